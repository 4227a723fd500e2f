"""What each language is, and how its source files are read."""
