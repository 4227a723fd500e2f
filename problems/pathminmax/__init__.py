"""Lightest and Heaviest Edge."""
