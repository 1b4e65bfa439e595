"""Kernels that add edges in their order, and keep each that leaves the graph planar.

Edges are tested in batches that grow while they fit. In a large graph an edge is first held against its surroundings,
as a test of the whole for each rejection would take quadratic time.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from crossviz.model.half_edges import edge_of, end_at, source_end, twin
from crossviz.plane.darts import NONE
from crossviz.plane.left_right import chain_by_vertex, left_right
from crossviz.support.compiled import Array, inner_kernel, kernel

# `reach` grows while `excess`, the edges tested in the whole less those tested in surroundings, is positive.
PROGRESS = np.dtype([(name, np.int64) for name in ("done", "screened", "batch", "reach", "excess")])
FIRST_REACH, _SCREENED_FROM = 128, 3000  # Edges.
_EDGES_TESTED_PER_CALL = 200_000


class Scratch(NamedTuple):
    """The work arrays for collecting the edges around one edge."""

    first: Array  # (vertices,) with `following`, each vertex's ends in rising order
    following: Array  # (2 * edges,)
    place: Array  # (vertices,) all NONE between calls
    queue: Array  # (edges + 2,)
    local: Array  # (2 * edges,) the ends of an edge's surroundings, renumbered
    members: Array  # (edges,) which edges those are


def scratch_for(ends: Array, order: int) -> Scratch:
    first, following = chain_by_vertex(np.arange(len(ends), dtype=np.int32), ends, order)
    return Scratch(first, following, np.full(order, NONE, np.int32), *np.empty((3, len(ends) + 2), np.int32))


@inner_kernel
def _surround(ends: Array, kept: Array, scratch: Scratch, edge: int, before: int, reach: int) -> tuple[int, int]:
    """Collect the edge and up to `reach` near, kept edges that come `before`. Returns how many ends and vertices."""
    queue, place, local = scratch.queue, scratch.place, scratch.local
    for side in range(2):
        vertex = ends[end_at(edge, side)]
        queue[side], place[vertex], local[side] = vertex, side, side
    count, size, done, scratch.members[0] = 2, 2, 0, edge
    while done < count and size < 2 * reach:
        end = scratch.first[queue[done]]
        while end != NONE and end < source_end(before) and size < 2 * reach:
            other = ends[twin(end)]
            if kept[edge_of(end)] and edge_of(end) != edge:
                if place[other] == NONE:
                    queue[count], place[other], count = other, count, count + 1
                if place[other] > done:
                    scratch.members[edge_of(size)], local[size], local[size + 1] = edge_of(end), done, place[other]
                    size += 2
            end = scratch.following[end]
        done += 1
    for index in range(count):
        place[queue[index]] = NONE
    return size, count


@kernel
def drop_culprits(ends: Array, kept: Array, cleared: Array, scratch: Scratch, edge: int, reach: int) -> int:
    """Drop each edge, from `edge` down, that alone makes its surroundings non-planar. Returns where to go on."""
    tested, no_embedding = 0, scratch.queue[:0]
    while edge >= 0 and tested < _EDGES_TESTED_PER_CALL:
        if kept[edge] and not cleared[edge]:
            size, count = _surround(ends, kept, scratch, edge, len(kept), reach)
            tested += size
            if left_right(scratch.local[:size], count, no_embedding):
                for index in range(size // 16):  # The nearest edges have nearly the same surroundings.
                    cleared[scratch.members[index]] = True
            else:
                kept[edge] = not left_right(scratch.local[2:size], count, no_embedding)
        edge -= 1
    return edge


@kernel
def extend(ends: Array, kept: Array, scratch: Scratch, progress: Array) -> None:
    """Add further edges for a while, if they fit. `progress` has one record, and `kept` is final before its `done`."""
    chosen, order, no_embedding = scratch.local, len(scratch.place), scratch.queue[:0]
    tested, is_large, at = 0, len(kept) >= _SCREENED_FROM, progress[0]
    while at.done < len(kept) and tested < _EDGES_TESTED_PER_CALL:
        stop, size = min(at.done + at.batch, len(kept)), 0
        if is_large and at.screened < stop:
            edge, at.screened = at.screened, at.screened + 1
            kept[edge] = True
            end = source_end(edge)
            if max(scratch.first[ends[end]], scratch.first[ends[twin(end)]]) < end:  # Not a pendant one.
                size, count = _surround(ends, kept, scratch, edge, edge, at.reach)
                kept[edge] = left_right(chosen[:size], count, no_embedding)
                tested += size // 2
                at.excess -= size // 2
            continue
        for end in range(2 * stop):
            chosen[size] = ends[end]
            size += kept[edge_of(end)]
        tested += stop
        at.excess += stop
        if left_right(chosen[:size], order, no_embedding):
            at.done, at.batch = stop, 2 * at.batch
        elif stop > at.done + 1:
            at.batch = max(1, (stop - at.done) // 4)
        else:
            kept[at.done] = False
            at.done = at.screened = stop  # The later edges were screened with this one in place.
            if at.excess > 0:
                at.reach, at.excess = min(len(kept), at.reach * 3 // 2), 0
