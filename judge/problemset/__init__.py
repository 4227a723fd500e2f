"""Loads, builds, caches, imports and exports problems."""
