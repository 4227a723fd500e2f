"""Path Add, Path Sum."""
