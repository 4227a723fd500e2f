"""Says why a program failed: a small input that breaks it, or how its time grows."""
