"""ICPC problem packages: reading, storing and writing them."""
