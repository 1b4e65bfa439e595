"""An upward drawing of an acyclic graph, open to moves, and its rows."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.links import edges_around
from crossviz.methods.upward.wires import (
    CROSSING,
    EVENTS,
    FULL,
    HEIGHTS,
    INS,
    OUTS,
    RIGHTMOST,
    WHO,
    Wires,
    move_vertices,
    sort_into_rows,
)
from crossviz.model.errors import InputError
from crossviz.model.graph import MOST_CROSSINGS, Pair
from crossviz.support.control import Control

_WORK_PER_CALL, _MOST_PER_CALL = 700_000, 300  # Arcs times events, and vertices.
_MOST_NODES = 20_000_000
_FROZEN = 0.01


@dataclass(frozen=True)
class Rows:
    """The rows of an upward drawing, from the bottom. An entry is a vertex, or ~arc for an arc that passes the row."""

    rows: list[list[int]]
    leaving: list[list[int]]  # Above each row, its arcs from left to right,
    arriving: list[list[int]]  # and the same arcs below the next row.


class UpwardDrawing:
    """An upward drawing of an acyclic graph. It starts empty, and `move` adds the vertices."""

    def __init__(self, order: int, arcs: Sequence[Pair], rng: random.Random, control: Control) -> None:
        self._rng, self._control, size = rng, control, len(arcs)
        ends = np.array(arcs, np.int64).reshape(-1, 2)
        firsts, around = edges_around(order, ends)
        self._degrees = np.diff(firsts)
        # The large arrays take memory only as far as they get used.
        most_events = order + 2 + min(4 * size * size, MOST_CROSSINGS)
        most_nodes = min(most_events + (order + 1) * (2 * size + 2), _MOST_NODES)
        events, spare, nodes = (
            np.empty(shape, np.int32) for shape in ((most_events, 4), (most_events, 4), (most_nodes, 3))
        )
        costs, ways, totals = (np.zeros(count * (size + 2), np.int32) for count in (1, 1, HEIGHTS))
        drawn, tally, heights = np.zeros(order, bool), np.zeros(4, np.int64), np.zeros((HEIGHTS + 1, 2), np.int64)
        self._wires = Wires(
            ends, firsts, around, around.copy(), drawn, events, tally, spare, costs, ways, nodes, totals, heights
        )

    @property
    def crossings(self) -> int:
        return int(self._wires.tally[EVENTS] - self._wires.drawn.sum())

    def move(self, vertices: Sequence[int] | NDArray[np.int64], temperature: float = _FROZEN) -> None:
        """Move each vertex to a cheap place, or add it if it is new. Each must fit between its drawn neighbours."""
        waiting = np.asarray(vertices, np.int64)
        while len(waiting):
            self._control.checkpoint()
            arcs = np.cumsum(self._degrees[waiting[:_MOST_PER_CALL]])
            batch = max(1, int(np.searchsorted(arcs, _WORK_PER_CALL // (int(self._wires.tally[EVENTS]) + 1000))))
            move_vertices(self._wires, waiting[:batch], temperature, self._rng.getrandbits(31))
            waiting = waiting[batch:]
            if self._wires.tally[FULL]:
                raise InputError(
                    f"this graph is too large for an upward drawing, which has passed {self.crossings:,} crossings"
                )

    def add_on_the_right(self, vertices: Sequence[int]) -> None:
        self._wires.tally[RIGHTMOST] = 1
        self.move(vertices)
        self._wires.tally[RIGHTMOST] = 0

    def saved(self) -> tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.bool_]]:
        wires = self._wires
        return wires.events[: wires.tally[EVENTS]].copy(), wires.leaving.copy(), wires.drawn.copy()

    def restore(self, saved: tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.bool_]]) -> None:
        wires = self._wires
        wires.events[: len(saved[0])], wires.leaving[:], wires.drawn[:] = saved
        wires.tally[EVENTS] = len(saved[0])

    def rows(self) -> Rows:
        """The drawing in rows, each vertex as low as it can be, then those with more arcs above than below as high."""
        events = self.saved()[0]
        keys = (events[:, WHO] == CROSSING).astype(np.int64)
        sort_into_rows(events, keys)
        rises = (events[:, OUTS] > events[:, INS]) | (events[:, WHO] == CROSSING)
        keys = np.where(rises, keys & 1, (keys.max(initial=0) | 1) - 1 - keys)[::-1].copy()
        events = np.ascontiguousarray(events[::-1, [0, 1, OUTS, INS]])
        sort_into_rows(events, keys)
        return self._read_rows(events[::-1, [0, 1, OUTS, INS]].tolist(), keys[::-1].tolist())

    def _read_rows(self, events: list[list[int]], keys: list[int]) -> Rows:
        found, wires, last = Rows([], [], []), list[int](), None
        firsts, leaving, widths = self._wires.firsts.tolist(), self._wires.leaving.tolist(), list[int]()
        for (who, place, ins, outs), key in zip(events, keys, strict=True):
            if who == CROSSING:
                wires[place], wires[place + 1] = wires[place + 1], wires[place]
                continue
            if key != last:
                found.arriving.extend([wires.copy()] * bool(found.rows))
                found.rows.append([~arc for arc in wires])
                found.leaving.append([])
                widths, last = [1] * len(wires), key
            # A vertex of this row stands for all the wires that leave it, which may be none.
            entry = int(np.searchsorted(np.cumsum([0, *widths]), place, "right")) - 1
            found.rows[-1][entry : entry + ins], widths[entry : entry + ins] = [who], [outs]
            wires[place : place + ins] = leaving[firsts[who] : firsts[who] + outs]
            found.leaving[-1] = wires.copy()
        found.arriving.extend([[]] * bool(found.rows))
        return found
