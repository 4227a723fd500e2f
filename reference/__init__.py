"""Tree algorithms that run as plain Python and, through Numba, as machine code.

What is exported here is the public interface; docs/library.md describes it.
"""

from reference._native.functions import compilable, compiled
from reference.algebra import ADD_TO_SUM, MAXIMUM, MINIMUM, SUM, Action, Monoid
from reference.batch import run_batch
from reference.euler_tour import EdgeSums, EulerTour, build_edge_sums, build_euler_tour
from reference.fenwick_tree import FenwickTree, build_fenwick_tree
from reference.heavy_light import HeavyLightTree, tree_from_edges, tree_from_parents
from reference.lazy_segment_tree import LazySegmentTree, build_lazy_segment_tree
from reference.link_cut_tree import LinkCutTree, build_link_cut_tree, build_rooted_link_cut_tree
from reference.paths import BALANCED, HLD, PathEngine, Paths, build_paths
from reference.persistent_segment_tree import PersistentSegmentTree, build_persistent_segment_tree
from reference.segment_tree import SegmentTree, build_segment_tree
from reference.tree_dp import Recurrence, TreeDP, build_tree_dp

__all__ = [
    "ADD_TO_SUM",
    "BALANCED",
    "HLD",
    "MAXIMUM",
    "MINIMUM",
    "SUM",
    "Action",
    "EdgeSums",
    "EulerTour",
    "FenwickTree",
    "HeavyLightTree",
    "LazySegmentTree",
    "LinkCutTree",
    "Monoid",
    "PathEngine",
    "Paths",
    "PersistentSegmentTree",
    "Recurrence",
    "SegmentTree",
    "TreeDP",
    "build_edge_sums",
    "build_euler_tour",
    "build_fenwick_tree",
    "build_lazy_segment_tree",
    "build_link_cut_tree",
    "build_paths",
    "build_persistent_segment_tree",
    "build_rooted_link_cut_tree",
    "build_segment_tree",
    "build_tree_dp",
    "compilable",
    "compiled",
    "run_batch",
    "tree_from_edges",
    "tree_from_parents",
]
