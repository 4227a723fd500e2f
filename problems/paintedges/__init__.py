"""Painted Edges."""
