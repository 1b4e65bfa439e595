"""The search for an upward drawing of a connected acyclic graph."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.repeats import best_of, repeated_runs
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.figure import Part
from crossviz.model.graph import Pair, incidence, without
from crossviz.model.half_edges import edge_of, source_end, target_end
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import starting_at
from crossviz.structure.arcs import reading_order
from crossviz.structure.blocks import hanging_trees
from crossviz.structure.bounds import counting_bound, simple
from crossviz.support.control import Control

_HOT, _COLD = 0.6, 0.15
_WORK = 250_000_000  # For one run: moves, times the events that each passes, times the wires. Some seconds.


class UpwardSearch:
    """One search for an upward drawing. Hanging trees need no crossing, and are left out until `complete`."""

    def __init__(self, order: int, arcs: Sequence[Pair], rng: random.Random, control: Control) -> None:
        self._order, self._arcs, self._rng, self._control = order, arcs, rng, control
        self._hanging = hanging_trees(dict(enumerate(arcs)))
        self._core = without(dict(enumerate(arcs)), (arc for _, arc in self._hanging.values()))
        self._around = incidence(self._core)
        self.movers = [vertex for vertex in range(order) if vertex not in self._hanging]
        self.is_guided = False  # Whether the start follows a planar embedding.

    def start(self, tries_embedding: bool) -> tuple[list[int], UpwardDrawing]:
        """The order in which the vertices came into a first drawing, and that drawing."""
        order, drawing = self._any_order(), UpwardDrawing(self._order, self._arcs, self._rng, self._control)
        drawing.move(order)
        self._control.budget.expect(drawing.crossings)
        if not (tries_embedding and drawing.crossings) or self._control.budget.out_of_time:
            return order, drawing
        guided, other = self._left_to_right(), UpwardDrawing(self._order, self._arcs, self._rng, self._control)
        other.add_on_the_right(guided)
        self.is_guided = other.crossings < drawing.crossings
        return (guided, other) if self.is_guided else (order, drawing)

    def _left_to_right(self) -> list[int]:
        """An order of the vertices along the arcs, and through a planar subgraph from its left to its right.

        If the graph stays planar with a floor under its sources and a roof over its sinks, each vertex then fits
        on the right of those before it without a crossing.
        """
        floor, roof, arcs = self._order, self._order + 1, self._core
        place, depth, height = reading_order(list(arcs.values())), Counter[int](), Counter[int]()
        for tail, head in (rising := sorted(arcs.values(), key=lambda arc: place[arc[0]])):
            depth[head] = max(depth[head], depth[tail] + 1)
        for tail, head in reversed(rising):
            height[tail] = max(height[tail], height[head] + 1)
        # The ends of the longest paths are the likeliest to lie on the outside.
        pillars = [(floor, vertex) for vertex, _ in height.most_common() if not depth[vertex]]
        pillars[1:1] = [(roof, floor), *((vertex, roof) for vertex, _ in depth.most_common() if not height[vertex])]
        arcs = {**arcs, **dict(enumerate(pillars, len(self._arcs)))}
        rejects = greedy_rejects(arcs, self._control)
        leaving: dict[int, list[int]] = {}
        for vertex, ends in embed_planar(without(arcs, rejects)).rotation.items():
            first = next((end for end in ends if end == target_end(edge_of(end))), ends[0])
            leaving[vertex] = [edge_of(end) for end in starting_at(ends, first) if end == source_end(edge_of(end))]
        for arc in rejects:
            leaving.setdefault(arcs[arc][0], []).append(arc)
        missing, found, stack = Counter(head for _, head in arcs.values()), [], [iter(leaving[floor])]
        while stack:
            if (arc := next(stack[-1], -1)) < 0:
                stack.pop()
            elif (head := arcs[arc][1]) != roof:
                missing[head] -= 1
                if not missing[head]:
                    found.append(head)
                    stack.append(iter(leaving.get(head, ())))
        return found

    def _any_order(self) -> list[int]:
        """A random order of the vertices, depth first along the arcs, so that each fits above those before it.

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
        """Move every vertex once a sweep, at falling temperatures, and keep the best that a sweep has ended on."""
        best, fewest = drawing.saved(), drawing.crossings
        for temperature in np.geomspace(_HOT, _COLD, sweeps).tolist():
            if fewest <= floor or self._control.budget.out_of_time:
                break
            drawing.move(self._rng.sample(self.movers, len(self.movers)), temperature)
            if drawing.crossings <= fewest:
                best, fewest = drawing.saved(), drawing.crossings
        drawing.restore(best)

    def complete(self, drawing: UpwardDrawing) -> None:
        drawing.move(list(self._hanging)[::-1])


def search_of(job: Job, part: Part, number: int) -> UpwardSearch:
    arcs = [(tail, head) for tail, head in part.ends if tail != head]
    return UpwardSearch(len(part.vertices), arcs, job.options.rng("upward", part.vertices[0], number), job.control)


def floor_of(part: Part) -> int:
    """A number of crossings that every drawing of the part has."""
    return counting_bound(simple({at: (u, v) for at, (u, v) in enumerate(part.ends) if u != v})).value


def searched(job: Job, part: Part) -> list[UpwardDrawing]:
    """The runs on one connected component. The best of them has its hanging trees too."""
    size, floor = len(part.ends), floor_of(part)

    def run(number: int) -> UpwardDrawing:
        search = search_of(job, part, number)
        _, drawing = search.start(tries_embedding=not number)
        sweep = 8 * (1 + size) * (len(part.vertices) + drawing.crossings)
        search.anneal(drawing, int(job.by_effort(0.4, 1, 4) * min(28, _WORK / sweep)), floor)
        return drawing

    runs = repeated_runs(job, job.tries(8 * size, 1, 3, 12) * (2 if size < 40 else 1), floor, run)
    search_of(job, part, 0).complete(best_of(runs))
    return runs
