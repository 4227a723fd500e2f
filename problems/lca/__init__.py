"""Lowest Common Ancestor."""
