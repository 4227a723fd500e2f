"""Is It on the Way?."""
