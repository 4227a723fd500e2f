"""Steps Along a Path."""
