"""Subtree Sums."""
