"""Sums from the Root."""
