"""Fold each path with XOR."""

from problems._engines import set_and_fold_engines
from reference import Monoid

ENGINES = set_and_fold_engines(Monoid(0, lambda left, right: left ^ right, commutative=True))
