"""Kernels that find what lies close together. A *link* is a straight line between two of the points."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from crossviz.geometry.contact import nearest_on_link
from crossviz.model.half_edges import segment_of
from crossviz.support.compiled import Array, lean_kernel


class Walks(NamedTuple):
    """The boundaries of a plane graph's faces, one after the other."""

    points: Array  # (2 links,)
    starts: Array  # (faces + 1,) where each begins in `points`
    faces: Array  # (2 links,) the face of a link's dart


def _all_rows(scan: Callable[[Array], int], guess: int, width: int) -> Array:
    """All the rows that a kernel finds. It fills an array and counts on past its end, so it may have to run again."""
    found = np.empty((guess, width), np.int64)
    while (count := scan(found)) > len(found):
        found = np.empty((count, width), np.int64)
    return found[:count]


@lean_kernel
def _scan_grid(
    points: Array, links: Array, reach: Array, grid: Array, filed: Array, starts: Array, found: Array
) -> int:
    left, bottom, side, columns, rows = grid[0], grid[1], grid[2], int(grid[3]), int(grid[4])
    count = 0
    for link in range(len(links)):
        start, stop, radius = links[link, 0], links[link, 1], reach[link]
        low_x = max(0, int((min(points[start, 0], points[stop, 0]) - radius - left) / side))
        high_x = min(columns - 1, int((max(points[start, 0], points[stop, 0]) + radius - left) / side))
        low_y = max(0, int((min(points[start, 1], points[stop, 1]) - radius - bottom) / side))
        high_y = min(rows - 1, int((max(points[start, 1], points[stop, 1]) + radius - bottom) / side))
        for row in range(low_y, high_y + 1):
            for slot in range(starts[row * columns + low_x], starts[row * columns + high_x + 1]):
                point = filed[slot]
                x, y, _ = nearest_on_link(points, point, start, stop)
                if x * x + y * y <= radius * radius and point != start and point != stop:
                    if count < len(found):
                        found[count, 0], found[count, 1] = point, link
                    count += 1
    return count


def near_pairs(points: Array, links: Array, reach: Array, among: int | None = None) -> Array:
    """The (point, link) pairs within the link's `reach`, but for its own ends. Only the first `among` points count."""
    low, sought = points.min(axis=0), points[:among]
    extent = points.max(axis=0) - low
    side = max(math.sqrt(extent[0] * extent[1] / len(sought)), extent.max() / len(sought), 1e-9)
    cells = ((sought - low) / side).astype(np.int64)
    columns, rows = (extent / side).astype(np.int64) + 1
    keys = cells[:, 1] * columns + cells[:, 0]
    filed = np.argsort(keys, kind="stable").astype(np.int64)
    starts = np.searchsorted(keys[filed], np.arange(columns * rows + 1)).astype(np.int64)
    grid = np.array([*low, side, columns, rows])
    return _all_rows(lambda found: _scan_grid(points, links, reach, grid, filed, starts, found), 32 * len(links), 2)


@lean_kernel
def _scan_faces(
    points: Array, links: Array, walks: Walks, reach: float, travelled: Array, last_link: Array, found: Array
) -> int:
    count = 0
    for dart in range(2 * len(links)):
        link, face = segment_of(dart), walks.faces[dart]
        start, stop = links[link, 0], links[link, 1]
        place, end = walks.starts[face], walks.starts[face + 1]
        while place < end:
            point = walks.points[place]
            x, y, _ = nearest_on_link(points, point, start, stop)
            if x * x + y * y <= reach * reach:
                if point != start and point != stop and last_link[point] != link:
                    last_link[point] = link
                    if count < len(found):
                        found[count, 0], found[count, 1] = point, link
                    count += 1
            else:
                # The boundary cannot come within reach sooner than by heading straight for the link.
                far_until, stride = travelled[place] + math.sqrt(x * x + y * y) - reach, 1
                while stride:
                    if place + stride < end and travelled[place + stride] < far_until:
                        place, stride = place + stride, 2 * stride
                    else:
                        stride //= 4
            place += 1
    return count


def facing_pairs(points: Array, links: Array, walks: Walks, reach: float) -> Array:
    """The (point, link) pairs within `reach` on a common face. In a plane graph, no others can be first to touch."""
    at = points.view(np.complex128)[walks.points, 0]
    travelled = np.cumsum(np.abs(np.diff(at, prepend=0)))

    def scan(found: Array) -> int:
        return _scan_faces(points, links, walks, reach, travelled, np.full(len(points), -1, np.int64), found)

    return _all_rows(scan, 16 * len(links), 2)


@lean_kernel
def _side_of(points: Array, start: int, stop: int, point: int) -> int:
    """The point's side of the line: 1 if surely left, -1 if surely right, 0 if rounding could have decided."""
    one = (points[stop, 0] - points[start, 0]) * (points[point, 1] - points[start, 1])
    other = (points[stop, 1] - points[start, 1]) * (points[point, 0] - points[start, 0])
    doubt = 1e-15 * (abs(one) + abs(other))
    return 1 if one - other > doubt else -1 if other - one > doubt else 0


@lean_kernel
def _sweep_links(points: Array, links: Array, order: Array, low: Array, high: Array, found: Array) -> int:
    count = 0
    for place in range(len(order)):
        a, b = links[order[place], 0], links[order[place], 1]
        for later in range(place + 1, len(order)):
            if low[later, 0] > high[place, 0]:
                break
            if low[later, 1] > high[place, 1] or high[later, 1] < low[place, 1]:
                continue
            c, d = links[order[later], 0], links[order[later], 1]
            first = _side_of(points, a, b, c) * _side_of(points, a, b, d)
            second = _side_of(points, c, d, a) * _side_of(points, c, d, b)
            if first <= 0 and second <= 0 and a != c and a != d and b != c and b != d:
                if count < len(found):
                    found[count, 0], found[count, 1], found[count, 2] = order[place], order[later], first * second
                count += 1
    return count


def meeting_links(points: Array, links: Array) -> Array:
    """Rows (link, link, sure) for the links without a common end that may meet. If sure, they cross properly."""
    low, high = points[links].min(axis=1), points[links].max(axis=1)
    order = np.argsort(low[:, 0], kind="stable").astype(np.int64)
    return _all_rows(lambda found: _sweep_links(points, links, order, low[order], high[order], found), len(links), 3)


def pair_distances(points: Array, links: Array, pairs: Array) -> Array:
    """The distance from the point to the link in each of these (point, link) pairs."""
    at = points @ np.array([1, 1j])
    start, stop = at[links[pairs[:, 1]]].T
    along, out = stop - start, at[pairs[:, 0]] - start
    return np.abs(out - along * np.clip((out * along.conj()).real / (np.abs(along) ** 2 + 1e-300), 0, 1))
