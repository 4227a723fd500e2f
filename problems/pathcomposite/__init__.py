"""Functions Along a Path."""
