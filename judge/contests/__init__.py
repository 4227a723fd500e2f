"""The rules of contests and homework, as pure functions."""
