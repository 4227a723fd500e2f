"""Best Stretch of a Path."""
