"""Faces of an embedded graph that merge as the edges between them go (CMT Lemma 5.12)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from crossviz.model.graph import UnionFind
from crossviz.model.half_edges import segment_of, source_end, target_end
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, Rotation

_FACES_TRIED = 8


class FaceFit(NamedTuple):
    """How well a face suits a bridge."""

    face: int
    missed: list[int]  # The legs that it does not touch.
    wall: list[int]  # The edges between it and the nearest of those.


class MergedFaces:
    """The faces of an embedding, which merge as edges are opened. A merged face has the number of one of its parts."""

    def __init__(self, rotation: Rotation, prices: Mapping[int, int] | None = None) -> None:
        """Start with no edge opened. `prices` says what each edge adds to the length of a wall; by default 1."""
        self._prices = prices or {}
        self.opened: set[int] = set()
        self._rotation = rotation
        self._view = PlaneMap(Planarization.uncrossed(rotation))
        self._groups = UnionFind()

    def after(self, end: int) -> int:
        """The face in the corner that follows this end counter-clockwise."""
        return self._groups.find(self._view.face_after(end))

    def current(self, face: int) -> int:
        return self._groups.find(face)

    def open(self, edges: Iterable[int]) -> None:
        for edge in edges:
            self.opened.add(edge)
            self._groups.join(self.after(source_end(edge)), self.after(target_end(edge)))

    def best_fit(self, legs: Sequence[int], liked: Sequence[int] = ()) -> FaceFit:
        """The face that suits a bridge best: with the most legs, then nearest to a further one, then most `liked`."""
        touched = Counter(face for leg in legs for face in dict.fromkeys(map(self.after, self._rotation[leg])))
        most, votes = max(touched.values()), Counter(liked)
        tied = sorted((face for face in touched if touched[face] == most), key=lambda face: -votes[face])
        return min((self.fit(face, legs) for face in tied[:_FACES_TRIED]), key=lambda fit: self.price(fit.wall))

    def price(self, edges: Iterable[int]) -> int:
        return sum(self._prices.get(edge, 1) for edge in edges if edge not in self.opened)

    def fit(self, face: int, legs: Iterable[int]) -> FaceFit:
        face = self.current(face)
        missed = [leg for leg in legs if face not in map(self.after, self._rotation[leg])]
        return FaceFit(face, missed, self.wall(face, missed) if missed else [])

    def wall(self, face: int, vertices: Iterable[int]) -> list[int]:
        """The cheapest edges whose removal brings one of these vertices onto `face`: a shortest dual path."""
        targets = {self._view.face_after(end) for vertex in vertices for end in self._rotation[vertex]}
        path = self._view.dual_path([face], targets, lambda edge: self.price([edge]))
        return [edge for edge in (self._view.edge_of[segment_of(dart)] for dart in path) if edge not in self.opened]
