"""The search for a straight drawing of one connected component."""

from __future__ import annotations

import random
from dataclasses import dataclass

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.repeats import best_of, repeated_runs
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.bundles import Bundles
from crossviz.methods.straight.annealing import Prices
from crossviz.methods.straight.drawing import StraightDrawing, straight_curves, with_trees
from crossviz.model.graph import renumbered, without
from crossviz.structure.blocks import hanging_trees

_SWEEPS, _POLISHING_SWEEPS = 700, 160
_WORK = 120_000_000  # The most for one run: two or three seconds.
_ROOM, _ROOM_IF_DENSE = 0.011, 0.003  # As shares of the picture. The best dense drawings have very thin triangles.
_HOT, _COLD = 0.3, 0.1


@dataclass(frozen=True)
class Straightened:
    """A component's result. Without runs, its chords were as good as its curves."""

    layout: Layout
    crossings: int
    runs: tuple[StraightDrawing, ...] = ()
    is_from_grid: bool = False


def straightened(job: Job, name: int, bundles: Bundles, curved: Layout, crossings: int) -> Straightened:
    """Straighten a component's `curved` layout, aiming at its `crossings`, which straight edges can hardly beat."""
    if all(len(curved.curves[own[0]]) == 2 for own in bundles.members if len(own) == 1):
        return Straightened(curved, crossings)
    rng, control = job.options.rng("straight", name), job.control
    drawing = StraightDrawing(curved.positions, bundles.ends, bundles.weights, rng, control)
    runs: list[StraightDrawing] = []
    if drawing.crossings > crossings:
        points, runs = _annealed(job, name, bundles, curved.positions, crossings)
        drawing = StraightDrawing(points, bundles.ends, bundles.weights, rng, control)
    if is_from_grid := drawing.crossings > crossings == 0:
        drawing = StraightDrawing(_on_grid(bundles), bundles.ends, bundles.weights, rng, control)
    order = bundles.order
    prices = Prices(0.35 / order**0.5, 0.05, 0.002, 0.06 * order**0.5, may_add=False)
    drawing.anneal(prices, 0.02, 0.0005, _turns(job, drawing, order * _POLISHING_SWEEPS))
    layout = straight_curves(bundles, drawing.points, drawing.crossings)
    return Straightened(layout, drawing.crossings, tuple(runs), is_from_grid)


def _annealed(job: Job, name: int, bundles: Bundles, start: Points, floor: int) -> tuple[Points, list[StraightDrawing]]:
    """The best points that annealing finds from `start`, and all its runs."""
    # A few small trees would only be in the way, and so come last. Large ones would find no room then.
    edges = {number: (u, v) for number, (u, v) in enumerate(bundles.ends.tolist())}
    hanging = hanging_trees(edges)
    hanging = hanging if 3 * len(hanging) <= bundles.order else {}
    kept = [vertex for vertex in range(bundles.order) if vertex not in hanging]
    edges = without(edges, (edge for _, edge in hanging.values()))
    ends, weights = np.array(renumbered(kept, edges), np.int64), bundles.weights[list(edges)]
    is_dense = len(ends) > 3 * len(kept)
    prices = Prices(_ROOM_IF_DENSE if is_dense else _ROOM * min(1, 10 / len(kept) ** 0.5), 0.05, 0.05, 0.0, True)

    def fresh(rng: random.Random) -> StraightDrawing:
        return StraightDrawing(start[kept], ends, weights, rng, job.control)

    wanted = max(len(kept), 30 * is_dense) * _SWEEPS
    turns = _turns(job, first := fresh(random.Random(0)), wanted)

    def run(number: int) -> StraightDrawing:
        drawing, heat = fresh(job.options.rng("straight", name, number)), min(1, 0.3 + turns / wanted)
        drawing.anneal(prices, heat * _HOT * (1 + 2 * is_dense * (number % 2)), heat * _COLD, turns, floor)
        return drawing

    most = job.by_effort(1, 4, 12) * (3 if len(kept) <= 16 else 1)
    count = min(most, max(2, job.by_effort(1, 3, 24) * _WORK // (turns * first.turn_work)))
    runs, points = repeated_runs(job, count, floor, run), start.copy()
    points[kept] = best_of(runs).points
    return with_trees(points, bundles.ends[list(edges)], hanging), runs


def _turns(job: Job, drawing: StraightDrawing, wanted: int) -> int:
    return 1 + int(job.by_effort(0.3, 1, 3) * min(wanted, _WORK / drawing.turn_work))


def _on_grid(bundles: Bundles) -> Points:
    """Grid points at which a planar graph's straight edges do not cross. There always are such (Chrobak and Payne)."""
    import networkx as nx

    places = nx.combinatorial_embedding_to_pos(nx.check_planarity(nx.Graph(bundles.ends.tolist()))[1])
    return np.array([places[vertex] for vertex in range(bundles.order)], float)
