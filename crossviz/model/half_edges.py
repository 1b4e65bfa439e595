"""How half-edges are numbered. Python code and kernels share these names, and numba is not needed to import them.

Edge `e` has two *ends*: `2e` at its source, which is side 0, and `2e + 1` at its target, which is side 1.
Crossings cut edges into segments, whose two *darts* are numbered alike: `2s` runs along the edge and `2s + 1` back.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar

from crossviz.model.graph import Edges, breadth_first, incidence

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Index = TypeVar("Index", int, "NDArray[np.int64]")


def twin(end: Index) -> Index:
    """The other end of the same edge, or the other dart of the same segment."""
    return end ^ 1


def edge_of(end: Index) -> Index:
    return end >> 1


def side_of(end: Index) -> Index:
    return end & 1


def source_end(edge: int) -> int:
    return 2 * edge


def target_end(edge: int) -> int:
    return 2 * edge + 1


def end_at(edge: Index, side: Index) -> Index:
    return 2 * edge + side


# Kernels can call these, under any of their names. They may use only the operators that `support.compiled` traces.
FOR_KERNELS = twin, edge_of, side_of, source_end, target_end, end_at
is_target_end = is_backward = side_of  # For use as a condition.
segment_of, forward_dart, backward_dart, dart_at = edge_of, source_end, target_end, end_at


def direction_from(end: int) -> int:
    """The direction of leaving by this end or dart: 1 from the edge's source to its target, and -1 the other way."""
    return -1 if end & 1 else 1


def vertex_at(edges: Edges, end: int) -> int:
    return edges[end >> 1][end & 1]


def renumbered_end(end: int, numbers: Mapping[int, int] | Sequence[int]) -> int:
    """The end on the same side of the edge that `numbers` gives for this end's edge."""
    return 2 * numbers[end >> 1] + (end & 1)


def path_ends(edges: Edges, vertex: int, target: int) -> list[int]:
    """A shortest path, as the end by which it leaves each vertex."""
    reached, ends = breadth_first(incidence(edges), target), []
    while vertex != target:
        onward, edge = reached[vertex]
        ends.append(2 * edge + (edges[edge][0] != vertex))
        vertex = onward
    return ends
