"""One-Colour Components."""
