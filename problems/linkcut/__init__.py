"""A Tree That Changes."""
