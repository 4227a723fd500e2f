"""Sum each path. A query names one end, and its row is padded with 0: the root, the other end."""

from problems._engines import set_and_fold_engines
from reference import SUM

ENGINES = set_and_fold_engines(SUM)
