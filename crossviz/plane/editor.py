"""Changing a planarization through the kernels, in calls short enough for Cancel."""

from __future__ import annotations

import copy
import random
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from crossviz.model.errors import InputError
from crossviz.model.graph import MOST_CROSSINGS, Edges, vertices_of
from crossviz.model.half_edges import end_at, is_backward, renumbered_end, side_of, twin
from crossviz.plane import annealing, moves, variable
from crossviz.plane.darts import (
    DART,
    END,
    FACE,
    HEAP_ENTRY,
    NONE,
    TALLY,
    DartMap,
    copy_drawing,
    forget_faces,
    lift_edge,
)
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarization import Planarization, new_crossing
from crossviz.support.compiled import Array
from crossviz.support.control import Control

_DARTS_PER_CALL = 300_000  # Moves in one kernel call, times the size of the map: a few hundredths of a second.
_LEAST_BATCH = 8
_OVERTIME_BATCHES = 12  # In a small drawing, each is a whole round.
_DARTS_FOR_GAINS = 10_000_000  # Single moves tried, times the size of the map, which each of them copies.
_HEAP_FROM = 64  # The heaviest weight.


def refuse_too_many(crossings: int) -> None:
    if crossings > MOST_CROSSINGS:
        raise InputError(
            f"a first drawing has {crossings:,} crossings, and the limit is {MOST_CROSSINGS:,}; "
            "parallel edges count one by one, unless the option simple merges them"
        )


class Editor:
    """A drawing of some of `edges` (no loops), open to insertions and local search.

    Crossing two edges costs the product of their `weights` (1 if not given). An edge that weighs `UNCROSSABLE`
    is never crossed, and the caller sees to it that each edge inserted has a way around those. The vertices in
    `rotation` keep that circular order of their ends, up to a flip.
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
        self.variable = False  # Whether inserting an edge may change the embedding of the rest. Not with rotations.
        self._control = control
        self._edges = list(edges)
        self._slot = {edge: slot for slot, edge in enumerate(edges)}
        self._vertices = list(dict.fromkeys([*drawing.rotation, *vertices_of(edges)]))
        self._shuffler = np.random.default_rng(rng.getrandbits(32))
        place = {vertex: index for index, vertex in enumerate(self._vertices)}
        ends = np.full(2 * len(edges), NONE, END)
        ends["vertex"] = [place[vertex] for pair in edges.values() for vertex in pair]
        for order in (rotation or {}).values():
            ends["rank"][[renumbered_end(end, self._slot) for end in order]] = np.arange(len(order))
        weights = weights or {}
        weight = np.array([weights.get(edge, 1) for edge in edges], np.int64)
        heaviest = int(weight.max(initial=1))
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
            buckets=np.full(1 << heaviest.bit_length() if heaviest < _HEAP_FROM else 0, NONE, np.int32),
            heap=None,
            path=None,
            star=np.zeros(2 * len(edges), np.int64),
            homes=None,
        )
        self._grow(len(edges) + 64)

    @property
    def cost(self) -> int:
        return int(self._plane.tally["cost"][0])

    @property
    def order(self) -> int:
        return len(self._vertices)

    @property
    def segments(self) -> int:
        return len(self._plane.darts) // 2 - int(self._plane.tally["spare_count"][0])

    @property
    def crossings(self) -> int:
        return (self.segments - int(np.count_nonzero(self._plane.ends["dart"][::2] != NONE))) // 2

    @property
    def effort(self) -> tuple[int, int]:
        """The turns that vertices have had in annealing, and the work of all kinds, so far."""
        tally = self._plane.tally[0]
        return int(tally["turn"]), int(tally["work"])

    def most_crossed(self, count: int) -> list[int]:
        crossings = np.empty(len(self._edges), np.int64)
        moves.count_crossings(self._plane, crossings)
        return [self._edges[slot] for slot in np.argsort(-crossings, kind="stable")[:count]]

    def insert(self, edges: Iterable[int]) -> bool:
        """Draw each edge in turn along a cheapest dual path. Returns whether the embedding of the rest changed."""
        slots, reembedded = self._slots(edges), False
        count, crossings, started = len(slots), self.crossings, time.thread_time()
        while len(slots):
            self._control.checkpoint()
            if len(slots) < count:  # Later edges meet a fuller drawing, so they take no less.
                rest = len(slots) / (count - len(slots))
                gained, seconds = self.crossings - crossings, time.thread_time() - started
                self._control.budget.expect(self.crossings + int(rest * gained), rest * seconds)
            if self.variable:
                outcome = variable.insert_optimally(self._plane, slots[0])
                wanted, done = 1, int(outcome != variable.TOO_SMALL)
                reembedded |= outcome == variable.REEMBEDDED
            else:
                wanted = min(len(slots), self._batch_size)
                done = moves.insert_edges(self._plane, slots[:wanted])
            slots = slots[done:]
            if done < wanted:
                refuse_too_many(self.crossings)
                self._grow(len(self._plane.darts) // 2)
        return reembedded

    def remove(self, edges: Iterable[int]) -> None:
        for edge in edges:
            lift_edge(self._plane, self._slot[edge])

    def reroute(self, edges: Iterable[int] | None = None, patience: int = 1, to_the_end: bool = False) -> None:
        """Reinsert the crossed ones of `edges` (default: all) until `patience` rounds in a row gain nothing.

        With 0 that is one round. It also stops when the time is up or, with `to_the_end`, a little later.
        """
        chosen = None if edges is None else self._slots(edges)
        crossings = np.empty(len(self._edges), np.int64)
        if self.variable:
            self._reserve(self.cost)
        idle, overtime = 0, _OVERTIME_BATCHES if to_the_end and self._batch_size > _LEAST_BATCH else 0
        while before := self.cost:
            moves.count_crossings(self._plane, crossings)
            slots = np.flatnonzero(crossings > 0).astype(np.int64) if chosen is None else chosen
            for batch in self._batches(self._shuffler.permutation(slots)):
                if self._control.budget.out_of_time and (overtime := overtime - 1) < 0:
                    return
                self._reroute_batch(batch)
            idle = idle + 1 if self.cost == before else 0
            if idle >= patience:
                break

    def retry_stars(self) -> None:
        """Make one round of star moves that keep the given rotations."""
        self._reserve(2 * self.cost)
        backup = self._copy()
        for batch in self._batches(self._shuffler.permutation(self.order)):
            if self._control.budget.out_of_time:
                return
            moves.retry_stars(self._plane, backup, batch)

    def gains(self) -> Iterator[tuple[int | None, list[int]]]:
        """Reinsert single edges, and then stars, as long as that lowers the cost, and undo all other moves.

        After each gain it yields the vertex, if a star has moved, and the edges.
        """
        self._reserve(2 * self.cost)
        backup, crossings = self._copy(), np.empty(len(self._edges), np.int64)
        homes, tries = self._plane.ends["vertex"].reshape(-1, 2), _DARTS_FOR_GAINS // len(backup.darts)
        stars = False
        while cost := self.cost:
            moves.count_crossings(self._plane, crossings)
            crossed = np.argsort(-crossings, kind="stable")[: np.count_nonzero(crossings)]
            for number in (np.unique(homes[crossed]) if stars else crossed).tolist():
                self._control.checkpoint()
                if (tries := tries - 1) < 0 or self._control.budget.out_of_time:
                    return
                before, batch = self.cost, np.array([number], np.int64)
                if stars:
                    moves.retry_stars(self._plane, backup, batch)
                else:
                    moves.reroute_edges(self._plane, batch)
                if self.cost >= before or (self._plane.ends["dart"] == NONE).any():
                    copy_drawing(backup, self._plane)
                    continue
                copy_drawing(self._plane, backup)
                slots = np.flatnonzero((homes == number).any(axis=1)) if stars else batch
                yield self._vertices[number] if stars else None, [self._edges[slot] for slot in slots]
            if stars and self.cost == cost:
                return
            stars = self.cost == cost

    def snapshot(self) -> Callable[[], Planarization]:
        """A function that gives the drawing as it is now, so that it is converted only if someone asks for it."""
        frozen = copy.copy(self)
        frozen._plane = self._copy()
        return frozen.drawing

    def anneal(self, schedule: Iterable[tuple[float, int]], floor: int = 0, keep_best: bool = True) -> None:
        """Move stars at each temperature for so much work, and end on the best drawing seen, or else on the last.

        The graph must be 2-connected and fully drawn. The search stops at the cost `floor`.
        """
        vertices, best = self._shuffler.permutation(self.order), self._copy()
        for temperature, work in schedule:
            until = int(self._plane.tally["work"][0]) + work
            while not annealing.anneal(self._plane, best, vertices, temperature, until, floor):
                self._grow(len(self._plane.darts) // 4)
                self._insert_lifted()
                best = self._grown(best, len(self._plane.darts) - len(best.darts))
            if best.tally["cost"][0] <= floor:
                break
        if keep_best and best.tally["cost"][0] < self.cost:
            copy_drawing(best, self._plane)

    def drawing(self) -> Planarization:
        darts = self._plane.darts
        following, origin, slot_of = darts["next"].tolist(), darts["origin"].tolist(), darts["edge"].tolist()
        drawing = Planarization()
        for vertex, first in zip(self._vertices, self._plane.vertex_dart.tolist(), strict=True):
            ring = [] if first == NONE else [first]
            while ring and following[ring[-1]] != first:
                ring.append(following[ring[-1]])
            drawing.rotation[vertex] = [end_at(self._edges[slot_of[dart]], side_of(dart)) for dart in ring]
        entries: dict[int, int] = {}
        for edge, dart in zip(self._edges, self._plane.ends["dart"][::2].tolist(), strict=True):
            if dart == NONE:
                continue
            route = drawing.routes[edge] = []
            while origin[back := twin(dart)] == NONE:
                right = following[back]
                dart = following[right]
                left = following[dart]
                if dart not in entries:
                    other, entries[dart] = (right, -new_crossing()) if is_backward(left) else (left, new_crossing())
                    entries[other] = -entries[dart]
                route.append(entries[dart])
        return drawing

    def _reroute_batch(self, slots: Array) -> None:
        if self.variable:
            variable.reroute_optimally(self._plane, slots)
            return
        while (done := moves.reroute_edges(self._plane, slots)) < len(slots):
            self.insert([self._edges[slots[done]]])
            slots = slots[done + 1 :]

    def _insert_lifted(self) -> None:
        self.insert(self._edges[slot] for slot in np.flatnonzero(self._plane.ends["dart"][::2] == NONE))

    def _load_darts(self, drawing: Planarization, ends: Array, vertex_dart: Array) -> Array:
        view = PlaneMap(drawing)
        darts = np.zeros(len(view.origin), DART)
        origin = np.array(view.origin, np.int32)
        darts["origin"] = np.where(origin < len(view.vertices), origin, NONE)
        darts["previous"] = view.previous
        darts["next"][darts["previous"]] = np.arange(len(darts))
        darts["edge"] = np.repeat([self._slot[edge] for edge in view.edge_of], 2)
        at_vertex = np.flatnonzero(darts["origin"] != NONE)
        ends["dart"][end_at(darts["edge"][at_vertex], side_of(at_vertex))] = at_vertex
        vertex_dart[: len(view.vertices)] = [ring[0] if ring else NONE for ring in view.rings[: len(view.vertices)]]
        return darts

    def _reserve(self, cost: int) -> None:
        """Make room for any drawing of at most this cost."""
        refuse_too_many(self.cost)
        missing = len(self._edges) + 2 * cost + 1 - len(self._plane.darts) // 2
        if missing > 0:
            self._grow(missing)

    def _grow(self, segments: int) -> None:
        self._plane = self._grown(self._plane, 2 * segments)

    @staticmethod
    def _grown(plane: DartMap, more_darts: int) -> DartMap:
        old, tally = plane.darts, plane.tally
        darts = np.zeros(len(old) + more_darts, DART)
        darts[: len(old)] = old
        darts["next"][len(old) :: 2] = np.append(np.arange(len(old) + 2, len(darts), 2), tally["spare"])
        tally["spare"] = len(old)
        tally["spare_count"] += more_darts // 2
        bound = len(darts) + 1
        plane = plane._replace(
            darts=darts,
            faces=np.zeros(bound, FACE),
            heap=np.zeros(0 if len(plane.buckets) else 2 * bound, HEAP_ENTRY),
            path=np.zeros(bound, np.int64),
            homes=np.zeros(bound, np.int32),
        )
        forget_faces(plane)
        return plane

    def _copy(self) -> DartMap:
        drawn = ("darts", "ends", "vertex_dart", "tally")
        return self._plane._replace(**{name: getattr(self._plane, name).copy() for name in drawn})

    def _slots(self, edges: Iterable[int]) -> Array:
        return np.array([self._slot[edge] for edge in edges], np.int64)

    @property
    def _batch_size(self) -> int:
        return max(_LEAST_BATCH, _DARTS_PER_CALL // len(self._plane.darts))

    def _batches(self, items: Array) -> Iterator[Array]:
        for start in range(0, len(items), self._batch_size):
            self._control.checkpoint()
            yield items[start : start + self._batch_size]
