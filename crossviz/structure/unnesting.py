"""A block's drawing flipped at its separation pairs, so that the large faces grow and little is nested."""

from __future__ import annotations

import itertools
from collections.abc import Mapping

from crossviz.model.half_edges import forward_dart, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, starting_at
from crossviz.support.control import Control

# A long chain of separation pairs would take quadratic time, so the darts visited are limited.
_MOST_STEPS = 10_000_000


def unnested(
    drawing: Planarization, weight: Mapping[int, float], anchor: int | None, control: Control
) -> Planarization:
    """The drawing with the same crossings, each face in turn made as heavy as flips can make it, heaviest first.

    A face weighs as much as the vertices on it. `anchor`, where the block hangs, outweighs all others.
    """
    view = PlaneMap(drawing)
    if len(view.faces) < 3:
        return drawing
    total = sum(weight.values()) + drawing.crossings
    flipper = _Flipper(view, [total if vertex == anchor else weight[vertex] for vertex in view.vertices])
    for face in sorted(range(len(view.faces)), key=flipper.weight_of, reverse=True):
        flipper.grow(face, control)
    end_of = {view.dart_of(end): end for ends in drawing.rotation.values() for end in ends}
    return Planarization(
        {vertex: [end_of[dart] for dart in flipper.rings[node]] for node, vertex in enumerate(view.vertices)},
        {
            edge: [
                -entry if flipper.is_mirrored(view.origin[forward_dart(segment)]) else entry
                for segment, entry in zip(view.segments[edge][1:], route, strict=True)
            ]
            for edge, route in drawing.routes.items()
        },
    )


class _Flipper:
    """An embedding open to flips: two faces that share two vertices enclose a part, whose mirroring swaps its sides."""

    def __init__(self, view: PlaneMap, weights: list[float]) -> None:
        self._view = view
        self.rings = [list(ring) for ring in view.rings]
        self._weights = weights + [0.5] * (len(view.rings) - len(weights))
        self._face_of = list(view.face_of)
        self._walks = [list(face) for face in view.faces]
        self._grown: set[int] = set()
        self._steps_left = _MOST_STEPS

    def is_mirrored(self, crossing: int) -> bool:
        return self.rings[crossing] != self._view.rings[crossing]

    def weight_of(self, face: int) -> float:
        return self._weight_along(self._walks[face])

    def _weight_along(self, darts: list[int]) -> float:
        return sum(self._weights[self._view.origin[dart]] for dart in darts)

    def grow(self, face: int, control: Control) -> None:
        self._grown.add(face)
        while self._steps_left > 0 and control.budget.spare > 0 and self._flip_towards(face):
            control.checkpoint()

    def _flip_towards(self, face: int) -> bool:
        """Make flips of separate parts, those first that gain most for the face. Returns whether there was one."""
        origin, walk = self._view.origin, self._walks[face]
        shared: dict[int, list[tuple[int, int]]] = {}
        for place, dart in enumerate(walk):
            if origin[dart] < len(self._view.vertices):
                self._steps_left -= len(self.rings[origin[dart]])
                for leaving in self.rings[origin[dart]]:
                    if self._face_of[leaving] not in self._grown:
                        shared.setdefault(self._face_of[leaving], []).append((place, leaving))
        offers = []
        for other, corners in shared.items():
            if len(corners) > 1:
                behind = self._walks[other]
                index = {dart: place for place, dart in enumerate(behind)}
                for (start, last), (stop, first) in itertools.pairwise([*corners, corners[0]]):
                    near, far = _stretch(walk, start, stop), _stretch(behind, index[first], index[last])
                    self._steps_left -= len(near) + len(far)
                    if (gain := self._weight_along(far[1:]) - self._weight_along(near[1:])) > 1e-6:
                        offers.append((gain, other, near, far))
        moved: set[int] = set()
        poles: set[frozenset[int]] = set()
        for _, other, near, far in sorted(offers, reverse=True):
            pair = frozenset((origin[near[0]], origin[far[0]]))
            if moved.isdisjoint(near) and pair not in poles:
                moved.update(near)
                poles.add(pair)
                self._flip(face, other, near, far)
        return bool(offers)

    def _flip(self, face: int, other: int, near: list[int], far: list[int]) -> None:
        """Mirror what lies between the stretch `near` of one face and the stretch `far` of the other."""
        origin = self._view.origin
        darts: list[int] = []
        for first, last in ((twin(far[-1]), near[0]), (twin(near[-1]), far[0])):
            ring = starting_at(self.rings[origin[first]], first)
            count = ring.index(last) + 1
            self.rings[origin[first]] = ring[:count][::-1] + ring[count:]
            darts += ring[:count]
        seen = {origin[near[0]], origin[far[0]]}
        for dart in darts:
            if (node := origin[twin(dart)]) not in seen:
                seen.add(node)
                self.rings[node].reverse()
                darts += self.rings[node]
        self._steps_left -= len(darts)
        for inner in {self._face_of[dart] for dart in darts} - {face, other}:
            self._walks[inner] = _backwards(self._walks[inner])
        across = {face: other, other: face}
        for dart, beside in [(dart, self._face_of[twin(dart)]) for dart in darts]:
            self._face_of[dart] = across.get(beside, beside)
        for changed, lost, won in ((face, near, far), (other, far, near)):
            self._walks[changed] = _backwards(won) + starting_at(self._walks[changed], lost[0])[len(lost) :]


def _stretch(cycle: list[int], start: int, stop: int) -> list[int]:
    return cycle[start:stop] if start < stop else cycle[start:] + cycle[:stop]


def _backwards(walk: list[int]) -> list[int]:
    return [twin(dart) for dart in reversed(walk)]
