"""Layouts in between two others, for moving from one view to the next."""

from __future__ import annotations

import numpy as np

from crossviz.geometry.layout import Layout, Points

_POINTS_PER_CURVE = 14


class Motion:
    """An eased interpolation between two layouts of one graph. The curves that they share stand still."""

    def __init__(self, start: Layout, stop: Layout) -> None:
        self._stop, self._moved = stop, moved_edges(start, stop)
        self._ends = [
            (each.positions, np.reshape([resampled(each.curves[e]) for e in self._moved], (-1, _POINTS_PER_CURVE, 2)))
            for each in (start, stop)
        ]

    def at(self, share: float) -> Layout:
        eased = share * share * (3 - 2 * share)
        positions, moving = (old + eased * (new - old) for old, new in zip(*self._ends, strict=True))
        curves = list(self._stop.curves)
        for edge, curve in zip(self._moved, moving, strict=True):
            curves[edge] = curve
        return Layout(positions, curves, sketches=self._stop.sketches)


def moved_edges(start: Layout, stop: Layout) -> list[int]:
    return [edge for edge, (old, new) in enumerate(zip(start.curves, stop.curves, strict=True)) if old is not new]


def resampled(curve: Points, count: int = _POINTS_PER_CURVE) -> Points:
    """The curve as `count` points, evenly spread along it."""
    travelled = np.append(0, np.cumsum(np.hypot(*np.diff(curve, axis=0).T)))
    stations = np.linspace(0, travelled[-1], count)
    return np.stack([np.interp(stations, travelled, axis) for axis in curve.T], axis=1)
