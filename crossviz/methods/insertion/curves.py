"""Edges routed through a fixed embedding so that no two of them cross twice (CMS §3.1)."""

from __future__ import annotations

import bisect
import itertools
import random
from collections.abc import Iterator, Mapping

from crossviz.model.graph import Edges, Pair
from crossviz.model.half_edges import end_at, twin
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, Rotation, new_crossing
from crossviz.support.control import Control

_NOISE_BITS, _LENGTH_BITS = 64, 96  # No path is long enough for its noise to outweigh one crossing.

# A curve enters and leaves each face by a *gate*. Gate 2d is the corner at which dart d starts, and gate 2d + 1 is
# the dart itself. A curve is the list of its gates: in and out of its first face, in and out of the next, and so on.


def with_curves(
    embedding: Rotation, late: Edges, weights: Mapping[int, int], rng: random.Random, control: Control
) -> Planarization:
    """A drawing in which each `late` edge takes a shortest dual path of the connected `embedding`, blind to the rest.

    A little noise on the lengths makes shortest paths unique, so two of them share at most one stretch.
    """
    view = PlaneMap(Planarization.uncrossed(embedding))
    length = {edge: weights.get(edge, 1) << _LENGTH_BITS | rng.getrandbits(_NOISE_BITS) for edge in view.edge_of}
    corners = {v: {view.face_after(end): 2 * view.dart_of(end) for end in ends} for v, ends in embedding.items()}
    curves: dict[int, list[int]] = {}
    for edge, (source, target) in late.items():
        control.checkpoint(len(curves) / len(late))
        path = view.dual_path(corners[source], corners[target], length.__getitem__)
        first = view.face_of[path[0]] if path else min(corners[source].keys() & corners[target].keys())
        last = view.face_of[twin(path[-1])] if path else first
        between = (2 * side + 1 for dart in path for side in (dart, twin(dart)))
        curves[edge] = [corners[source][first], *between, corners[target][last]]
    return _Lanes(view, curves, control).drawing(embedding)


class _Lanes:
    """The order of the curves in each gate, along the boundary of its face.

    Curves that share a gate are followed until they part or reach a gate that has its order. So two curves swap
    sides at most once on their common stretch, and only if they must.
    """

    def __init__(self, view: PlaneMap, curves: Mapping[int, list[int]], control: Control) -> None:
        self._view, self._curves, self._control = view, curves, control
        self._place = {2 * dart + k: 2 * at + k for face in view.faces for at, dart in enumerate(face) for k in (0, 1)}
        self._users: dict[int, list[Pair]] = {}  # (edge, index in its curve)
        for edge, gates in curves.items():
            for index, gate in enumerate(gates):
                self._users.setdefault(gate, []).append((edge, index))
        self._rank: dict[Pair, int] = {}
        for gate in sorted(self._users, key=lambda gate: gate & 1):  # Corners first: a walk can end in one.
            control.checkpoint()
            users = self._users[gate]
            if users[0] not in self._rank:
                users.sort(key=lambda user: list(self._turns(*user)))
                self._rank |= {user: rank for rank, user in enumerate(users)}
                if gate & 1:
                    behind = self._users[gate ^ 2] = [(e, at + (1 if at & 1 else -1)) for e, at in reversed(users)]
                    self._rank |= {user: rank for rank, user in enumerate(behind)}

    def _turns(self, edge: int, index: int) -> Iterator[int]:
        """A curve's turns from a gate on, as a sort key: of two that do not cross, the later has the nearer exit."""
        gates, step = self._curves[edge], -1 if index & 1 else 1
        for at in range(index, -1 if index & 1 else len(gates), 2 * step):
            around = 2 * len(self._view.faces[self._view.face_of[gates[at] >> 1]])
            yield -((self._place[gates[at + step]] - self._place[gates[at]]) % around)
            if (edge, at + step) in self._rank:
                yield -self._rank[edge, at + step]
                return

    def drawing(self, embedding: Rotation) -> Planarization:
        view, inside = self._view, self._crossings_in_faces()
        drawing = Planarization.uncrossed(embedding)
        passed: dict[Pair, int] = {}
        for edge, gates in self._curves.items():
            route = drawing.routes[edge] = inside[edge, 0]
            for at in range(1, len(gates) - 1, 2):
                entry = -new_crossing() if gates[at] & 2 else new_crossing()
                passed[edge, at] = passed[edge, at + 1] = -entry
                route += [entry, *inside[edge, at + 1]]
        for segment, edge in enumerate(view.edge_of):
            drawing.routes[edge] = [passed[user] for user in self._users.get(4 * segment + 1, ())]

        def joined_by(end: int) -> list[int]:
            return [end, *(end_at(edge, at > 0) for edge, at in self._users.get(2 * view.dart_of(end), [])[::-1])]

        drawing.rotation = {v: [new for end in ends for new in joined_by(end)] for v, ends in embedding.items()}
        return drawing

    def _crossings_in_faces(self) -> dict[Pair, list[int]]:
        """The crossings of each curve within each face, in their order along it."""
        # With a face's boundary as a line, each curve is an arch over it, the higher the later it comes down.
        arches: dict[int, list[tuple[Pair, Pair, Pair, int]]] = {}
        for edge, gates in self._curves.items():
            for at in range(0, len(gates), 2):
                start, stop = ((self._place[gates[i]], self._rank[edge, i]) for i in (at, at + 1))
                arch = min(start, stop), max(start, stop), (edge, at), 1 if start < stop else -1
                arches.setdefault(self._view.face_of[gates[at] >> 1], []).append(arch)
        met: dict[Pair, list[int]] = {}
        for face in arches.values():
            aloft: list[tuple[Pair, Pair, int]] = []  # The lowest first.
            for rise, fall, name, way in sorted(face):
                self._control.checkpoint()
                del aloft[: bisect.bisect(aloft, (rise,))]
                met[name] = []
                for _, lower, its_way in aloft[: bisect.bisect(aloft, (fall,))]:
                    met[lower].append(new_crossing() * way * its_way)
                    met[name].append(-met[lower][-1])
                bisect.insort(aloft, (fall, name, way))
        return {name: met[name][::way] for _, _, name, way in itertools.chain(*arches.values())}
