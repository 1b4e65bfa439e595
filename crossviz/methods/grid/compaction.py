"""A grid layout pushed together, one direction at a time. The crossings stay as they are."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.layout import Indices
from crossviz.methods.grid.wiring import Wiring
from crossviz.model.graph import Pair, components
from crossviz.support.control import Control

_ROUNDS = 5


def compacted(wiring: Wiring, edges: Sequence[Pair], control: Control) -> Wiring:
    for _ in range(_ROUNDS if len(wiring.positions) else 0):
        before = wiring.area, wiring.length
        for _ in "xy":
            control.checkpoint()
            wiring = (wiring if control.budget.out_of_time else _narrowed(wiring, edges)).transposed()
        if (wiring.area, wiring.length) >= before:
            break
    return wiring


def _narrowed(wiring: Wiring, edges: Sequence[Pair]) -> Wiring:
    """The wiring pushed together sideways. What vertical wires join moves as one *bar*; bars in a row keep order."""
    order, numbers = len(wiring.positions), itertools.count(len(wiring.positions))
    points = np.concatenate([wiring.positions, *(path[1:-1] for path in wiring.paths)])
    paths = [[u, *(next(numbers) for _ in path[2:]), v] for (u, v), path in zip(edges, wiring.paths, strict=True)]
    x, y = points.T.tolist()
    links = [link for path in paths for link in itertools.pairwise(path)]
    upright = dict(enumerate((a, b) for a, b in links if x[a] == x[b]))
    bars = sorted((members for members, _ in components(range(len(x)), upright)), key=lambda bar: x[bar[0]])
    bar_of = {point: number for number, bar in enumerate(bars) for point in bar}
    spans = [(min(y[point] for point in bar), max(y[point] for point in bar)) for bar in bars]

    gaps: dict[Pair, int] = {}
    last = np.full(max(y) + 1, -1)
    for bar, (low, high) in enumerate(spans):
        gaps |= {(left, bar): 1 for left in np.unique(last[low : high + 1]).tolist() if left >= 0}
        last[low : high + 1] = bar
    pull = np.zeros(len(bars))
    for a, b in (link for link in links if x[link[0]] != x[link[1]]):
        left, right = sorted((bar_of[a], bar_of[b]))
        pull[[left, right]] += (-1, 1)
        is_jog = spans[left][1] == spans[right][0] or spans[left][0] == spans[right][1]
        if is_jog and max(a, b) >= order and (left, right) in gaps:
            gaps[left, right] = 0
    points[:, 0] = _solved(gaps, pull.tolist())[[bar_of[point] for point in range(len(x))]]
    return Wiring(points[:order], [_straightened(points[path]) for path in paths])


def _solved(gaps: dict[Pair, int], pull: list[float]) -> Indices:
    """A column for each bar, for the least width and then the shortest wires."""
    # Such a linear program has whole-numbered corners.
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    least: Indices = np.zeros(len(pull), np.int64)
    for (left, right), gap in gaps.items():  # By their right bars, from left to right.
        least[right] = max(least[right], least[left] + gap)
    if not gaps:
        return least
    entries = np.tile((1, -1), len(gaps)), (np.repeat(np.arange(len(gaps)), 2), np.ravel(list(gaps)))
    matrix = csr_array(entries, shape=(len(gaps), len(pull)))
    found = linprog(pull, matrix, [-gap for gap in gaps.values()], bounds=(0, least.max()), method="highs-ds")
    columns: Indices = np.rint(found.x).astype(np.int64)
    return columns


def _straightened(path: Indices) -> Indices:
    path = path[np.append(True, np.diff(path, axis=0).any(axis=1))]
    turns = np.diff(np.sign(np.diff(path, axis=0)), axis=0).any(axis=1)
    straightened: Indices = path[np.concatenate([[True], turns, [True]])]
    return straightened
