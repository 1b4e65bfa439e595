"""Faces of an embedded graph that merge as the edges between them go (CMT Lemma 5.12)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from crossviz.graph import UnionFind
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, Rotation


class MergedFaces:
    """A merged face goes by the number of one of its parts."""

    def __init__(self, rotation: Rotation) -> None:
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
            self._groups.join(self.after(2 * edge), self.after(2 * edge + 1))

    def best_for(self, legs: Iterable[int], liked: Sequence[int] = ()) -> int:
        """The face that touches the most legs; among those, the one most often in `liked`."""
        touched = Counter(face for leg in legs for face in dict.fromkeys(map(self.after, self._rotation[leg])))
        votes = Counter(liked)
        return max(touched, key=lambda face: (touched[face], votes[face]))

    def missed_by(self, face: int, legs: Iterable[int]) -> list[int]:
        face = self.current(face)
        return [leg for leg in legs if face not in map(self.after, self._rotation[leg])]

    def wall(self, face: int, vertices: Iterable[int]) -> list[int]:
        """The fewest edges whose removal brings one of these vertices onto `face`: a shortest dual path."""
        targets = {self._view.face_after(end) for vertex in vertices for end in self._rotation[vertex]}
        path = self._view.dual_path([face], targets, lambda edge: int(edge not in self.opened))
        return [edge for edge in (self._view.edge_of[dart >> 1] for dart in path) if edge not in self.opened]
