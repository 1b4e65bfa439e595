"""Kernels for how links, points and boxes lie to each other."""

from __future__ import annotations

import math

from crossviz.support.compiled import Array, inner_kernel


@inner_kernel
def crossing_share(points: Array, a: int, b: int, c: int, d: int) -> float:
    """How far along the link from a to b it crosses that from c to d, or -1 if it does not."""
    ux, uy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    cx, cy, dx, dy = points[c, 0] - points[a, 0], points[c, 1] - points[a, 1], points[d, 0], points[d, 1]
    dx, dy = dx - points[a, 0], dy - points[a, 1]
    if (ux * cy > uy * cx) == (ux * dy > uy * dx):
        return -1.0
    share = (cx * dy - cy * dx) / (ux * (dy - cy) - uy * (dx - cx))
    return float(share) if 0 <= share < 1 and a != c and a != d and b != c and b != d else -1.0


@inner_kernel
def nearest_on_link(points: Array, point: int, start: int, stop: int) -> tuple[float, float, float]:
    """The vector from the link's nearest spot to the point, and how far along the link that spot is."""
    ux, uy = points[stop, 0] - points[start, 0], points[stop, 1] - points[start, 1]
    x, y = points[point, 0] - points[start, 0], points[point, 1] - points[start, 1]
    share = min(1.0, max(0.0, (x * ux + y * uy) / (ux * ux + uy * uy + 1e-300)))
    return x - share * ux, y - share * uy, share


@inner_kernel
def gap_to_link(points: Array, halves: Array, box: int, start: int, stop: int) -> tuple[float, float, float]:
    """How far a box is from a link, negative if they meet, and the direction in which it gets clear."""
    ux, uy = points[stop, 0] - points[start, 0], points[stop, 1] - points[start, 1]
    x, y = points[box, 0] - points[start, 0] - ux / 2, points[box, 1] - points[start, 1] - uy / 2
    gap, away_x, away_y = gap_between(x, y, halves[box, 0] + abs(ux) / 2, halves[box, 1] + abs(uy) / 2)
    length = math.sqrt(ux * ux + uy * uy) + 1e-300
    across = (ux * y - uy * x) / length
    beside = abs(across) - (abs(uy) * halves[box, 0] + abs(ux) * halves[box, 1]) / length
    if beside < gap:
        return gap, away_x, away_y
    side = math.copysign(1 / length, across)
    return beside, -uy * side, ux * side


@inner_kernel
def gap_between(x: float, y: float, width: float, height: float) -> tuple[float, float, float]:
    """Two boxes' gap and the way to part them, from the vector between their centres and their summed half sizes."""
    across, up = abs(x) - width, abs(y) - height
    if across > 0 and up > 0:
        gap = math.sqrt(across * across + up * up)
        return gap, math.copysign(across / gap, x), math.copysign(up / gap, y)
    return (across, math.copysign(1.0, x), 0.0) if across > up else (up, 0.0, math.copysign(1.0, y))
