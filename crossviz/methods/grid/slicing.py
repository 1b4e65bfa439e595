"""The way for one more edge through a layout, on at most two new rows and two new columns (EGS Claim 6.1).

A coordinate that ends in .5 lies on a line that is yet to be sliced in. Such a line is free along its whole length.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Indices

Spot = tuple[float, float]
_BEND = 0.5  # As a share of what a crossing costs.
_SHORTLIST = 24


class Ray(NamedTuple):
    """The free stretch of a row or column that begins at an unused side of a vertex."""

    start: tuple[int, int]
    axis: int
    way: int
    stop: int  # The coordinate of the first thing in the way.

    @property
    def span(self) -> tuple[int, int]:
        return min(self.start[self.axis], self.stop), max(self.start[self.axis], self.stop)

    @property
    def line(self) -> int:
        return self.start[1 - self.axis]

    @property
    def stub(self) -> float:
        return self.start[self.axis] + self.way / 2

    def spot(self, along: float, across: float) -> Spot:
        return (across, along) if self.axis else (along, across)


def free_rays(start: Indices, linked: Indices, points: Indices, size: Indices) -> list[Ray]:
    """The rays from the unused sides of `start`. Wires join it to `linked`; `points` are all vertices and bends."""
    rays, taken = [], np.sign(linked - start)
    for axis in (0, 1):
        in_line = points[points[:, 1 - axis] == start[1 - axis], axis]
        before, after = in_line[in_line < start[axis]], in_line[in_line > start[axis]]
        for way, stop in ((-1, before.max(initial=-1)), (1, after.min(initial=size[axis]))):
            if way not in taken[:, axis]:
                rays.append(Ray((int(start[0]), int(start[1])), axis, way, int(stop)))
    return rays


def best_bends(sources: Sequence[Ray], targets: Sequence[Ray], wires: Indices) -> list[Spot]:
    """The bends of a way that slicing opens, with few crossings and bends. `wires` is (segment, end, axis)."""
    paths = [[a.start, *bends, b.start] for a in sources for b in targets if a != b for bends in _ways(a, b)]
    paths.sort(
        key=lambda path: (len(path), sum(abs(x - u) + abs(y - v) for (x, y), (u, v) in itertools.pairwise(path)))
    )
    del paths[_SHORTLIST:]
    links = np.sort([link for path in paths for link in itertools.pairwise(path)], axis=1)
    low, high = wires.min(axis=1), wires.max(axis=1)
    near = ((low < links[:, 1].max(axis=0)) & (high > links[:, 0].min(axis=0))).all(axis=1)
    crossed = ((links[:, None, 0] < high[near]) & (links[:, None, 1] > low[near])).all(axis=2).sum(axis=1)
    costs = np.bincount([number for number, path in enumerate(paths) for _ in path[1:]], crossed + _BEND)
    return paths[int(costs.argmin())][1:-1]


def _ways(one: Ray, other: Ray) -> Iterator[list[Spot]]:
    (low, high), (other_low, other_high) = one.span, other.span
    leaving = one.spot(one.stub, one.line)
    if one.axis != other.axis:
        if low < other.line < high and other_low < one.line < other_high:
            yield [one.spot(other.line, one.line)]
        yield [leaving, one.spot(one.stub, other.stub), one.spot(other.line, other.stub)]
        return
    low, high = max(low, other_low), min(high, other_high)
    if low < high and one.line == other.line:
        yield []
    elif low < high:
        yield from ([one.spot(gap, one.line), one.spot(gap, other.line)] for gap in (low + 0.5, high - 0.5))
    else:
        for gap in dict.fromkeys(line + side for line in (one.line, other.line) for side in (0.5, -0.5)):
            yield [leaving, one.spot(one.stub, gap), one.spot(other.stub, gap), one.spot(other.stub, other.line)]
