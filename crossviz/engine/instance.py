"""A face of the skeleton as a simple graph with rotations, as files and users' solvers get it."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from crossviz.model.half_edges import edge_of
from crossviz.plane.planarization import Rotation


class Instance(NamedTuple):
    """A face in names. Its loops and parallel edges get inner vertices, so that neighbours tell all edges apart."""

    paths: dict[int, list[str]]  # For each edge of the face, its vertices from the end that comes first.
    rotation: dict[str, list[str]]  # For each cluster, its neighbours in circular order.

    @classmethod
    def of(cls, around: Mapping[int, Sequence[int]]) -> Instance:
        """The instance whose clusters have these edges around them."""
        named = {f"C{cluster + 1}": edges for cluster, edges in around.items()}
        ends: dict[int, list[tuple[str, int]]] = {}
        for vertex, edges in named.items():
            for place, edge in enumerate(edges):
                ends.setdefault(edge, []).append((vertex, place))
        rotation, paths, joined = {vertex: [""] * len(edges) for vertex, edges in named.items()}, {}, set()
        for edge, ((source, leaving), (target, arriving)) in sorted(ends.items()):
            inner = [f"e{edge}a", f"e{edge}b"] if source == target else [f"e{edge}"] * ((source, target) in joined)
            joined.add((source, target))
            path = paths[edge] = [source, *inner, target]
            rotation[source][leaving], rotation[target][arriving] = path[1], path[-2]
        return cls(paths, rotation)

    @classmethod
    def of_face(cls, rotation: Rotation, edges: Sequence[int]) -> Instance:
        """The instance of a face with this rotation system, in a piece with these edges."""
        index = {edge: place for place, edge in enumerate(edges)}
        return cls.of({cluster: [index[edge_of(end)] for end in ends] for cluster, ends in rotation.items()})

    @property
    def edges(self) -> list[tuple[str, str]]:
        return [pair for path in self.paths.values() for pair in itertools.pairwise(path)]
