"""Coordinates for the rows of an upward drawing. Lengths are ems, and all arcs rise."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.layout.bundles import Bundles
from crossviz.layout.diagram.wireframe import Wireframe
from crossviz.methods.upward.drawing import Rows
from crossviz.model.graph import Pair
from crossviz.support.control import Control

_BETWEEN, _BESIDE_ARC = 0.9, 0.55  # Half the room between two neighbours in a row.
_LEAST_GAP, _FOR_CROSSINGS, _LEAST_SLOPE, _MOST_GAP = 2.6, 0.3, 0.22, 16
_LOOP, _NEXT_LOOP = 2.0, 0.8
_STEPS, _SOFT, _MOST_STRETCH = 220, 1.5, 4
_FINISH = 2e-5  # Seconds for each entry of a row, from its place to a counted drawing.
_SMOOTHED_UP_TO = 6000  # Crossings.


@dataclass(frozen=True)
class Sizes:
    """Half the width and height of each vertex, and of the labels of some edges."""

    halves: Points
    labels: Mapping[int, Points]
    are_dots: bool  # These are scaled with the picture, which so is best seen if it is about square.


@dataclass
class _Row:
    """A row with the edges above and below it. An entry is a vertex, or ~edge for an edge that passes."""

    entries: list[int]
    leaving: list[int]  # The edges above it from left to right,
    arriving: list[int]  # and below it.
    labelled: set[int] = field(default_factory=set)  # These have their labels here, on their right.


def rising_layout(rows: Rows, edges: Sequence[Pair], sizes: Sizes, control: Control) -> Layout:
    """Points and curves for the rows of a drawing. Each edge but a loop runs from a lower row to a higher one.

    Edges pass a row upright, and so cross only between two rows, just as their two orders there say.
    """
    table = [_Row(row, rows.leaving[at], rows.arriving[at - 1]) for at, row in enumerate(rows.rows)]
    table = _with_middle_rows(table, edges, sizes)
    loops = Bundles(len(sizes.halves), edges).loops
    places = _across(table, edges, sizes, loops, control)
    polylines = _polylines(table, places, edges, sizes, loops)
    if sizes.are_dots:
        extent = np.ptp(polylines.bounds, axis=0) + 1
        stretch = np.clip(0.8 * extent[::-1] / extent, 1, _MOST_STRETCH)
        polylines = polylines.transformed(np.diag(stretch))
    if control.budget.out_of_time or not edges:
        return polylines
    wires = Wireframe(polylines, edges)
    if len(wires.crossing_links()) > _SMOOTHED_UP_TO:
        return polylines
    wires.straighten(3 if sizes.labels else math.inf, sizes.halves, 0.55)
    for height in (0.05, 0.4, 1.0) if sizes.labels else (0.05, 0.4, 1.0, 2.5):
        while not control.budget.out_of_time and wires.drop_bends(height, sizes.halves, 0.55):
            control.checkpoint()
    return wires.smoothed(sizes.halves + 0.3, rising=True) or polylines


def _with_middle_rows(table: list[_Row], edges: Sequence[Pair], sizes: Sizes) -> list[_Row]:
    """The rows with a further one halfway along each edge that needs room for a label, or has a parallel one."""
    level = {entry: at for at, row in enumerate(table) for entry in row.entries}
    copies, wanted = Counter(edges), dict[int, set[int]]()
    for edge, (tail, head) in enumerate(edges):
        if tail != head and (edge in sizes.labels or (copies[tail, head] > 1 and level[head] == level[tail] + 1)):
            wanted.setdefault((level[tail] + level[head] - 1) // 2, set()).update({edge} & sizes.labels.keys())
    whole = []
    for at, row in enumerate(table):
        whole.append(row)
        if at in wanted:
            whole.append(_Row([~edge for edge in row.leaving], row.leaving, row.leaving, wanted[at]))
    return whole


def _across(
    table: Sequence[_Row], edges: Sequence[Pair], sizes: Sizes, loops: Mapping[int, list[int]], control: Control
) -> list[Points]:
    """The x of each row's entries. Edges are pulled upright, long ones hardest, while rows keep order and room."""
    from scipy.optimize import isotonic_regression

    numbers = {key: at for at, key in enumerate((at, entry) for at, row in enumerate(table) for entry in row.entries)}
    left, right = np.array([_reach(table[at], entry, sizes, loops) for at, entry in numbers]).T
    springs = [
        [numbers.get((at + side, ~edge), numbers.get((at + side, edges[edge][side]))) for side in (0, 1)]
        for at, row in enumerate(table)
        for edge in row.leaving
    ]
    lower, upper = np.array(springs, np.int64).reshape(-1, 2).T
    level, passes = np.array([(at, entry < 0) for at, entry in numbers]).T
    stiffness, size = np.array([1.0, 1.5, 4.0])[passes[lower] + passes[upper]], len(numbers)
    packed = np.cumsum(left + right) - right
    apart = 10 * packed[-1] * level - packed  # One regression then serves for all rows.
    x = packed - (np.bincount(level, packed) / np.bincount(level))[level]
    ahead = x
    for step in range(_STEPS if springs else 0):
        control.checkpoint()
        if control.budget.seconds_left < _FINISH * size:
            break
        slant = ahead[upper] - ahead[lower]
        weight = stiffness / np.hypot(slant, _SOFT)
        mass = np.bincount(lower, weight, size) + np.bincount(upper, weight, size)
        pull = np.bincount(lower, weight * slant, size) - np.bincount(upper, weight * slant, size)
        x, before = isotonic_regression(ahead + pull / (2 * mass) + apart, weights=mass).x - apart, x
        ahead = x + step / (step + 4) * (x - before)
    # Even spacing would put three edges through one point.
    return np.split(x + np.random.default_rng(0).normal(0, 0.004, size), np.flatnonzero(np.diff(level)) + 1)


def _reach(row: _Row, entry: int, sizes: Sizes, loops: Mapping[int, list[int]]) -> tuple[float, float]:
    """The room that an entry of a row needs to its left and to its right."""
    if entry < 0:
        return _BESIDE_ARC, _BESIDE_ARC + (2 * sizes.labels[~entry][0] + 0.8 if ~entry in row.labelled else 0)
    own, half = loops.get(entry, ()), sizes.halves[entry, 0] + _BETWEEN
    words = sum(2 * sizes.labels[edge][0] + 0.4 for edge in own if edge in sizes.labels)
    return half, half + words + (_LOOP + _NEXT_LOOP * len(own) if own else 0)


def _polylines(
    table: Sequence[_Row], places: Sequence[Points], edges: Sequence[Pair], sizes: Sizes, loops: Mapping[int, list[int]]
) -> Layout:
    positions, paths = np.zeros_like(sizes.halves), [list[tuple[float, float]]() for _ in edges]
    top, leaving, was_whole = 0.0, dict[int, float](), True
    for row, xs in zip(table, places, strict=True):
        at = dict(zip(row.entries, xs.tolist(), strict=True))
        heights = [sizes.halves[entry, 1] + 0.35 for entry in row.entries if entry >= 0]
        half = max(heights or [0.1, *(sizes.labels[edge][1] + 0.1 for edge in row.labelled)])
        arriving = _ports(row.arriving, 1, at, edges, sizes)
        widest = max((abs(x - leaving[edge]) for edge, x in arriving.items()), default=0)
        swapped = sum(one != other for one, other in zip(leaving, arriving, strict=True))
        least = _LEAST_GAP / (1 if heights and was_whole else 2) + _FOR_CROSSINGS * swapped
        y = top + min(max(least, _LEAST_SLOPE * widest), _MOST_GAP) + half
        leaving, top, was_whole = _ports(row.leaving, 0, at, edges, sizes), y + half, bool(heights)
        for ports, height in ((arriving, y - half), (leaving, top)):
            for edge, x in ports.items():
                paths[edge].append((x, height))
        for vertex in (entry for entry in row.entries if entry >= 0):
            positions[vertex] = at[vertex], y
            x = at[vertex] + sizes.halves[vertex, 0] + _LOOP
            neck = x - 0.9
            for number, edge in enumerate(own := loops.get(vertex, ())):
                rise = min(half, 1.3) * 0.9 * (number + 1) / len(own)
                paths[edge] = [(neck, y - rise), (x, y - rise), (x, y + rise), (neck, y + rise)]
                x += _NEXT_LOOP + (2 * sizes.labels[edge][0] + 0.4 if edge in sizes.labels else 0)
    curves = [np.array([positions[u], *path, positions[v]]) for (u, v), path in zip(edges, paths, strict=True)]
    return Layout(positions, curves)


def _ports(
    order: Sequence[int], side: int, at: Mapping[int, float], edges: Sequence[Pair], sizes: Sizes
) -> dict[int, float]:
    """The x at which each of these edges meets the border of a row."""
    ports: dict[int, float] = {}
    for entry, own in itertools.groupby(order, lambda edge: ~edge if ~edge in at else edges[edge][side]):
        fan = list(own)
        step = min(1.2, 2 * (sizes.halves[entry, 0] + 0.4) / len(fan)) if entry >= 0 else 0
        ports |= {edge: at[entry] + step * (place - (len(fan) - 1) / 2) for place, edge in enumerate(fan)}
    return ports
