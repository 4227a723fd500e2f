"""Longest Path."""
