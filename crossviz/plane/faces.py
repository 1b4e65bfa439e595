"""The segments and faces of a planarization, and shortest paths through its dual."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Container, Iterable

from crossviz.model.half_edges import backward_dart, forward_dart, segment_of, source_end, target_end, twin
from crossviz.plane.planarization import Planarization


class PlaneMap:
    """A read-only half-edge view of a planarization.

    Crossings cut edges into segments, whose darts are numbered as in `model.half_edges`.
    Nodes number the vertices first, then the crossings. A dart's face lies on its left and holds the corner
    between the dart and the next one counter-clockwise.
    """

    def __init__(self, drawing: Planarization) -> None:
        self.vertices = list(drawing.rotation)
        self.edge_of: list[int] = []
        self.segments: dict[int, range] = {}
        self._dart_of: dict[int, int] = {}
        leaving: dict[int, int] = {}
        for edge, route in drawing.routes.items():
            first = len(self.edge_of)
            self.segments[edge] = range(first, first + len(route) + 1)
            self.edge_of += [edge] * (len(route) + 1)
            self._dart_of[source_end(edge)] = forward_dart(first)
            self._dart_of[target_end(edge)] = backward_dart(first + len(route))
            for segment, entry in enumerate(route, first + 1):
                leaving[entry] = forward_dart(segment)
        self.rings = [[self._dart_of[end] for end in ends] for ends in drawing.rotation.values()]
        self.rings += [[out, leaving[-c], out - 1, leaving[-c] - 1] for c, out in leaving.items() if c > 0]
        self.origin = [0] * (2 * len(self.edge_of))
        self.previous = self.origin.copy()
        for node, ring in enumerate(self.rings):
            for index, dart in enumerate(ring):
                self.origin[dart] = node
                self.previous[dart] = ring[index - 1]
        self.faces: list[list[int]] = []
        self.face_of = [-1] * len(self.origin)
        for dart in range(len(self.origin)):
            if self.face_of[dart] < 0:
                self._walk_face(dart)

    def _walk_face(self, dart: int) -> None:
        boundary = []
        while self.face_of[dart] < 0:
            self.face_of[dart] = len(self.faces)
            boundary.append(dart)
            dart = self.previous[twin(dart)]
        self.faces.append(boundary)

    def dart_of(self, end: int) -> int:
        """The dart that leaves a vertex along this edge end."""
        return self._dart_of[end]

    def face_after(self, end: int) -> int:
        return self.face_of[self._dart_of[end]]

    def dual_path(
        self, sources: Iterable[int], targets: Container[int], price: Callable[[int], int | None]
    ) -> list[int]:
        """The darts that a cheapest curve crosses, each from left to right, between two sets of faces.

        `price` gives the cost of crossing an edge, or None if it may not be crossed.
        """
        entered: dict[int, int] = {}
        heap = [(0, face, -1) for face in sorted(sources)]
        while heap:
            distance, face, through = heapq.heappop(heap)
            if face in entered:
                continue
            entered[face] = through
            if face in targets:
                path = []
                while through >= 0:
                    path.append(through)
                    through = entered[self.face_of[through]]
                return path[::-1]
            for dart in self.faces[face]:
                beyond = self.face_of[twin(dart)]
                if beyond not in entered and (cost := price(self.edge_of[segment_of(dart)])) is not None:
                    heapq.heappush(heap, (distance + cost, beyond, dart))
        raise AssertionError("no curve joins these faces")
