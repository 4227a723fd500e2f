"""Turns a source and a problem into a report."""
