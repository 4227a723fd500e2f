"""The pages that solvers use, a blueprint for each feature."""
