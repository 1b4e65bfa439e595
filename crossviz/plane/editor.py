"""Changing a planarization through the kernels, in calls short enough for Cancel."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from crossviz.control import Control
from crossviz.graph import Edges, vertices_of
from crossviz.plane import moves
from crossviz.plane.darts import DART, END, FACE, NONE, TALLY, Array, DartMap, lift_edge
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, new_crossing
from crossviz.plane.routing import insert_edge

UNCROSSABLE = 0
_DARTS_PER_CALL = 300_000  # Moves in one kernel call, times the size of the map: a few hundredths of a second.


class Editor:
    """A drawing of some of `edges` (no loops), open to insertions and local search.

    Crossing two edges costs the product of their `weights` (1 if not given). The vertices in `rotation` keep
    that circular order of their ends, up to a flip.
    """

    def __init__(
        self,
        drawing: Planarization,
        edges: Edges,
        rng: random.Random,
        control: Control,
        weights: Mapping[int, int] | None = None,
        rotation: Mapping[int, Sequence[int]] | None = None,
    ) -> None:
        self._control = control
        self._edges = list(edges)
        self._slot = {edge: slot for slot, edge in enumerate(edges)}
        self._vertices = list(dict.fromkeys([*drawing.rotation, *vertices_of(edges)]))
        self._shuffler = np.random.RandomState(rng.getrandbits(32))
        place = {vertex: index for index, vertex in enumerate(self._vertices)}
        ends = np.full(2 * len(edges), NONE, END)
        ends["vertex"] = [place[vertex] for pair in edges.values() for vertex in pair]
        for order in (rotation or {}).values():
            ends["rank"][[2 * self._slot[end >> 1] + (end & 1) for end in order]] = np.arange(len(order))
        weights = weights or {}
        weight = np.array([weights.get(edge, 1) for edge in edges], np.int64)
        tally = np.zeros(1, TALLY)
        tally["random"], tally["cost"] = rng.getrandbits(62), drawing.cost(weights)
        vertex_dart = np.full(len(place), NONE, np.int32)
        self._plane = DartMap(
            darts=self._load_darts(drawing, ends, vertex_dart),
            ends=ends,
            vertex_dart=vertex_dart,
            weight=weight,
            tally=tally,
            faces=None,
            buckets=np.empty(1 << int(weight.max(initial=1)).bit_length(), np.int32),
            path=None,
            star=np.zeros(len(edges), np.int64),
        )
        self._grow(len(edges) + 8)

    @property
    def cost(self) -> int:
        return int(self._plane.tally["cost"][0])

    def insert(self, edges: Iterable[int]) -> None:
        """Draw each edge in turn along a cheapest dual path."""
        for edge in edges:
            self._control.checkpoint()
            while not insert_edge(self._plane, 2 * self._slot[edge], NONE):
                self._grow(len(self._plane.darts) // 2)

    def remove(self, edges: Iterable[int]) -> None:
        for edge in edges:
            lift_edge(self._plane, self._slot[edge])

    def reroute(self, edges: Iterable[int] | None = None) -> None:
        """Reinsert the crossed ones of `edges` (default: all) until a round gains nothing."""
        slots = np.array([self._slot[edge] for edge in (self._edges if edges is None else edges)], np.int64)
        self._reserve(self.cost)
        while self.cost:
            before = self.cost
            for batch in self._batches(self._shuffler.permutation(slots)):
                moves.reroute_edges(self._plane, batch)
            if self.cost == before:
                break

    def retry_stars(self) -> None:
        """One round of star moves that keep the given rotations."""
        self._reserve(2 * self.cost)
        backup = self._copy()
        for batch in self._batches(self._sweeps(1)):
            moves.retry_stars(self._plane, backup, batch)

    def anneal(self, schedule: Iterable[tuple[float, int]], floor: int = 0) -> None:
        """Run star moves for each (temperature, sweeps), and end on the best drawing seen.

        The graph must be 2-connected and fully drawn. The search stops once it reaches the cost `floor`.
        """
        ceiling = 2 * self.cost + len(self._vertices)
        self._reserve(ceiling)
        best = self._copy()
        for temperature, sweeps in schedule:
            if best.tally["cost"][0] <= floor or self._control.out_of_time:
                break
            for batch in self._batches(self._sweeps(sweeps)):
                moves.anneal_stars(self._plane, best, batch, temperature, ceiling)
        # Labels and searches are numbered once for all, so that no old stamp can pass for a current one.
        for counter in ("labelling", "search", "random"):
            best.tally[counter] = self._plane.tally[counter]
        self._plane = best

    def drawing(self) -> Planarization:
        darts = self._plane.darts
        following, origin, slot_of = darts["next"].tolist(), darts["origin"].tolist(), darts["edge"].tolist()
        drawing = Planarization()
        for vertex, first in zip(self._vertices, self._plane.vertex_dart.tolist(), strict=True):
            ring = [] if first == NONE else [first]
            while ring and following[ring[-1]] != first:
                ring.append(following[ring[-1]])
            drawing.rotation[vertex] = [2 * self._edges[slot_of[dart]] + (dart & 1) for dart in ring]
        entries: dict[int, int] = {}
        for edge, dart in zip(self._edges, self._plane.ends["dart"][::2].tolist(), strict=True):
            if dart == NONE:
                continue
            route = drawing.routes[edge] = []
            while origin[dart + 1] == NONE:
                right = following[dart + 1]
                dart = following[right]
                left = following[dart]
                if dart not in entries:
                    other, entries[dart] = (right, -new_crossing()) if left & 1 else (left, new_crossing())
                    entries[other] = -entries[dart]
                route.append(entries[dart])
        return drawing

    def _load_darts(self, drawing: Planarization, ends: Array, vertex_dart: Array) -> Array:
        view = PlaneMap(drawing)
        darts = np.zeros(len(view.origin), DART)
        origin = np.array(view.origin, np.int32)
        darts["origin"] = np.where(origin < len(view.vertices), origin, NONE)
        darts["previous"] = view.previous
        darts["next"][darts["previous"]] = np.arange(len(darts))
        darts["edge"] = np.repeat([self._slot[edge] for edge in view.edge_of], 2)
        at_vertex = np.flatnonzero(darts["origin"] != NONE)
        ends["dart"][2 * darts["edge"][at_vertex] + (at_vertex & 1)] = at_vertex
        vertex_dart[: len(view.vertices)] = [ring[0] if ring else NONE for ring in view.rings[: len(view.vertices)]]
        return darts

    def _reserve(self, cost: int) -> None:
        """Make room for any drawing of at most this cost."""
        missing = len(self._edges) + 2 * cost + 1 - len(self._plane.darts) // 2
        if missing > 0:
            self._grow(missing)

    def _grow(self, segments: int) -> None:
        old, tally = self._plane.darts, self._plane.tally
        darts = np.zeros(len(old) + 2 * segments, DART)
        darts[: len(old)] = old
        darts["next"][len(old) :: 2] = [*range(len(old) + 2, len(darts), 2), tally["spare"][0]]
        tally["spare"] = len(old)
        tally["spare_count"] += segments
        face_bound = len(darts) // 2 + 1
        self._plane = self._plane._replace(
            darts=darts, faces=np.zeros(face_bound, FACE), path=np.zeros(face_bound, np.int64)
        )

    def _copy(self) -> DartMap:
        drawn = ("darts", "ends", "vertex_dart", "tally")
        return self._plane._replace(**{name: getattr(self._plane, name).copy() for name in drawn})

    def _sweeps(self, count: int) -> Array:
        return np.argsort(self._shuffler.random_sample((count, len(self._vertices)))).ravel().astype(np.int64)

    def _batches(self, items: Array) -> Iterator[Array]:
        size = max(1, _DARTS_PER_CALL // len(self._plane.darts))
        for start in range(0, len(items), size):
            self._control.checkpoint()
            if self._control.out_of_time:
                return
            yield items[start : start + size]
