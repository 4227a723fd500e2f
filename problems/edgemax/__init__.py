"""Heaviest Edge."""
