"""The built-in problems, one folder each, and the `kit` that they are written with."""
