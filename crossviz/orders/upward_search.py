"""The search for an upward drawing of a connected acyclic graph."""

from __future__ import annotations

import random
from collections.abc import Sequence

import numpy as np

from crossviz.model.graph import Pair, incidence, without
from crossviz.orders.upward import UpwardDrawing
from crossviz.runtime.control import Control
from crossviz.structure.blocks import hanging_trees

_HOT, _COLD = 0.6, 0.15


class UpwardSearch:
    """Trees that hang on the rest need no crossing. They are left out until `complete`."""

    def __init__(self, order: int, arcs: Sequence[Pair], rng: random.Random, control: Control) -> None:
        self._order, self._arcs, self._rng, self._control = order, arcs, rng, control
        self._hanging = hanging_trees(dict(enumerate(arcs)))
        self._core = without(dict(enumerate(arcs)), (arc for _, arc in self._hanging.values()))
        self._around = incidence(self._core)
        self.movers = [vertex for vertex in range(order) if vertex not in self._hanging]

    def built(self, vertices: Sequence[int]) -> UpwardDrawing:
        drawing = UpwardDrawing(self._order, self._arcs, self._rng, self._control)
        drawing.move(vertices)
        return drawing

    def building_order(self) -> list[int]:
        """Depth first along the arcs, so that each vertex fits above those before it.

        A source fits below anything. It waits for a successor, which tells where it should be.
        """
        arcs, rng = self._core, self._rng
        entered = {head for _, head in arcs.values()}
        missing = dict.fromkeys(self.movers, 0)
        for tail, head in arcs.values():
            missing[head] += tail in entered
        roots = [vertex for vertex in self.movers if not missing[vertex] and (vertex in entered or not arcs)]
        ready, found = rng.sample(roots, len(roots)), dict[int, None]()
        while ready:
            found[vertex := ready.pop()] = None
            for other, arc in rng.sample(pairs := self._around.get(vertex, []), len(pairs)):
                if other not in entered:
                    found[other] = None
                elif arcs[arc][0] == vertex:
                    missing[other] -= 1
                    ready += [other] * (not missing[other])
        return list(found)

    def anneal(self, drawing: UpwardDrawing, sweeps: int, floor: int) -> None:
        """It ends on the best drawing seen."""
        best, fewest = drawing.saved(), drawing.crossings
        for temperature in np.geomspace(_HOT, _COLD, sweeps).tolist():
            if fewest <= floor or self._control.out_of_time:
                break
            drawing.move(self._rng.sample(self.movers, len(self.movers)), temperature)
            if drawing.crossings <= fewest:
                best, fewest = drawing.saved(), drawing.crossings
        drawing.restore(best)

    def complete(self, drawing: UpwardDrawing) -> None:
        drawing.move(list(self._hanging)[::-1])
