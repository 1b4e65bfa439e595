"""A diagram drawn anew in rows, with its arrows along the flow and its groups together, and no more crossings."""

from __future__ import annotations

import math
import random

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.geometry.links import edges_around
from crossviz.layout.bundles import Bundles
from crossviz.layout.diagram.room import Needs
from crossviz.layout.diagram.row_search import Problem, State, anneal_rows
from crossviz.support.control import Control

MOST_VERTICES, MOST_EDGES = 80, 130
_WORK = 14_000_000  # Turns, times the size of the graph: about a second and a half.
_TURNS_PER_VERTEX = 900
_STAGES, _MOST_RUNS = 24, 8


def in_rows(plain: Layout, needs: Needs, rng: random.Random, control: Control) -> Layout | None:
    """The graph in rows, as polylines in ems. None if no run got down to the crossings of `plain`, also in ems."""
    order = len(needs.halves)
    bundles = Bundles(order, needs.edges)
    if not (len(bundles.ends) and order <= MOST_VERTICES and len(bundles.ends) <= MOST_EDGES):
        return None
    turned = [1 - needs.axis, needs.axis]
    labels = [half[needs.axis] for half in needs.labels.values()]
    pitch = 2 * float(np.quantile(needs.halves[:, needs.axis], 0.8) + np.quantile(labels or [0], 0.8)) + 3.2
    problem, own = _problem(bundles, needs, pitch), needs.frames
    margins = np.ascontiguousarray(own.margins[:, [*turned, *np.add(turned, 2)]]) / pitch
    frames = own._replace(margins=margins, title_widths=own.title_widths / pitch * needs.axis)
    turns = order * _TURNS_PER_VERTEX
    runs = min(_MOST_RUNS, max(2, round(_WORK / turns / (order + len(bundles.ends)))))
    best, least = None, math.inf
    for run in range(runs):
        # Every other run begins with the plain layout, which has no crossing too many but knows no flow.
        from_plain = run % 2 == 1
        state = _state(bundles, plain, turned, pitch)
        heats = np.geomspace(1.5 if from_plain else 3, 0.04, _STAGES)
        prices = np.geomspace(14 if from_plain else 4, 60, _STAGES)
        for heat, price in zip(heats.tolist(), prices.tolist(), strict=True):
            control.checkpoint()
            if control.budget.out_of_time:
                return best
            cost = anneal_rows(problem, frames, state, turns // _STAGES, heat, price, rng.getrandbits(31))
        found = bundles.layout(state.points[:, turned] * pitch, state.bent, len(plain.crossings), width=1.4)
        if found is not None and cost < least:
            best, least = found, cost
    return best


def _problem(bundles: Bundles, needs: Needs, pitch: float) -> Problem:
    arcs, ends = set(needs.arcs), bundles.ends
    ways = np.array([((u, v) in arcs) - ((v, u) in arcs) for u, v in ends.tolist()], float)
    cores = np.ascontiguousarray(needs.halves[:, [1 - needs.axis, needs.axis]]) / pitch
    halves = cores + np.array([0.9, 0.6]) / pitch
    halves[list(bundles.loops), 0] += 1.5 / pitch
    return Problem(ends, bundles.weights, ways, *edges_around(bundles.order, ends), halves, cores)


def _state(bundles: Bundles, plain: Layout, turned: list[int], pitch: float) -> State:
    curves = [plain.curves[own[0]] for own in bundles.members]
    points: Points = np.vstack([plain.positions, *(curve[len(curve) // 2] for curve in curves)])[:, turned] / pitch
    points = np.ascontiguousarray(points - points[: bundles.order].mean(axis=0))
    points[: bundles.order, 1] = np.rint(points[: bundles.order, 1])
    bent, size = np.array([len(curve) > 2 for curve in curves]), len(points)
    lists = np.zeros(bundles.order, np.int64), np.zeros(len(curves), np.int64)
    return State(points, bent, np.zeros((size, 3)), *lists, np.zeros(size, bool))
