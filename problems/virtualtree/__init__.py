"""Compressed Trees."""
