"""Proves that a problem's tests, answers and limits are sound."""
