"""Where vertex labels go, for any painter."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator

import numpy as np

from crossviz.geometry.layout import Layout, Points
from crossviz.story.scene import Scene
from crossviz.wording import shortened

_DIRECTIONS = ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))
_CELL = 4  # Pixels; labels and vertices claim squares of this side.


def place_labels(
    scene: Scene, pixels: Points, window: tuple[float, float], gap: float, measure: Callable[[str], tuple[float, float]]
) -> Iterator[tuple[str, float, float]]:
    """Each label that finds room, with its centre. `pixels` has the vertices' places in the window, y downwards.

    A label goes to the side of its vertex that lies farthest from the vertex's edges.
    """
    visible = np.flatnonzero(((pixels >= 0) & (pixels <= window)).all(axis=1)).tolist()
    spots, sides = pixels.tolist(), _freest_sides(scene.layout)
    taken = {cell for vertex in visible for cell in _cells(spots[vertex][0], spots[vertex][1], gap, gap)}
    for vertex in visible:
        text = shortened(scene.labels[vertex])
        width, height = measure(text)
        for across, down in (_DIRECTIONS[side] for side in sides[vertex]):
            reach = gap / math.hypot(across, down)
            x, y = spots[vertex][0] + across * (reach + width / 2), spots[vertex][1] + down * (reach + height / 2)
            cells = _cells(x, y, width, height)
            if taken.isdisjoint(cells) and width / 2 <= x <= window[0] - width / 2:
                taken.update(cells)
                yield text, x, y
                break


@functools.lru_cache(maxsize=4)
def _freest_sides(layout: Layout) -> list[list[int]]:
    """For each vertex, the directions by how far they lie from its edges."""
    vertex_at = {tuple(spot): vertex for vertex, spot in enumerate(layout.positions.tolist())}
    stubs = np.array([curve[[0, 1, -1, -2]] for curve in layout.curves]).reshape(-1, 2, 2)
    headings = (stubs[:, 1] - stubs[:, 0]) @ np.array([1, -1j])
    closeness = np.cos(np.angle(headings)[:, None] - np.angle(np.array(_DIRECTIONS) @ np.array([1, 1j])))
    crowding = np.full((len(layout.positions), len(_DIRECTIONS)), -1.0)
    np.maximum.at(crowding, np.array([vertex_at[tuple(spot)] for spot in stubs[:, 0].tolist()], int), closeness)
    sides: list[list[int]] = np.argsort(crowding, kind="stable").tolist()
    return sides


def _cells(x: float, y: float, width: float, height: float) -> list[tuple[int, int]]:
    columns = range(round((x - width / 2) / _CELL), round((x + width / 2) / _CELL))
    rows = range(round((y - height / 2) / _CELL), round((y + height / 2) / _CELL))
    return [(column, row) for column in columns for row in rows]
