"""Runs one command under limits. Knows no language and no problem."""
