"""The `judge` command: one thin module for each subcommand."""
