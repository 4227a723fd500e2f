"""Worn Trails."""
