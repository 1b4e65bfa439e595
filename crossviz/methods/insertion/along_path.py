"""An edge routed along a path of a plane graph (CMS §2 and Proposition 2). It bounds what a shortest way costs."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from crossviz.model.half_edges import edge_of, twin, vertex_at
from crossviz.plane.planarization import Rotation, edges_of, starting_at

LEFT, RIGHT = 1, -1


@dataclass(frozen=True)
class Passing:
    """How a route gets past an inner vertex of its path."""

    vertex: int
    side: int
    crossed: list[int]  # The ends that leave the vertex on that side.


@dataclass(frozen=True)
class AlongPath:
    """A route in a thin strip around a path. Where it changes sides, it crosses an edge of the path."""

    path: Sequence[int]  # The end by which it leaves each vertex.
    passings: Sequence[Passing]

    @property
    def changes(self) -> list[int]:
        """The edges of the path that it crosses."""
        pairs = zip(self.path[1:], itertools.pairwise(self.passings), strict=False)
        return [edge_of(end) for end, (one, other) in pairs if one.side != other.side]

    @property
    def crossed(self) -> list[int]:
        return [*(edge_of(end) for passing in self.passings for end in passing.crossed), *self.changes]


def along_path(embedding: Rotation, path: Sequence[int], weights: Mapping[int, int]) -> AlongPath:
    """The cheapest route along this simple path."""
    edges = edges_of(embedding)
    best: dict[int, tuple[int, list[Passing]]] = {LEFT: (0, []), RIGHT: (0, [])}  # By the side that it ends on.
    for before, onward in itertools.pairwise(path):
        vertex = vertex_at(edges, onward)
        ring = starting_at(embedding[vertex], onward)
        back = ring.index(twin(before))
        found = {}
        for side, ends in ((LEFT, ring[1:back]), (RIGHT, ring[back + 1 :])):
            changed = best[-side][0] + weights.get(edge_of(before), 1), best[-side][1]
            cost, passings = min(best[side], changed, key=lambda way: way[0])
            found[side] = (
                cost + sum(weights.get(edge_of(end), 1) for end in ends),
                [*passings, Passing(vertex, side, ends)],
            )
        best = found
    return AlongPath(path, min(best.values(), key=lambda way: way[0])[1])
