"""Path Maximum."""
