"""Fold each path with the maximum."""

from problems._engines import set_and_fold_engines
from reference import MAXIMUM

ENGINES = set_and_fold_engines(MAXIMUM)
