"""Path XOR."""
