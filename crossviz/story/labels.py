"""Where vertex labels go, for any painter."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.story.scene import Scene
from crossviz.wording import shortened

_DIRECTIONS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)], float)
_CELL = 4  # Pixels; labels and vertices claim squares of this side.


def place_labels(
    scene: Scene, pixels: Points, window: tuple[float, float], gap: float, measure: Callable[[str], tuple[float, float]]
) -> Iterator[tuple[str, float, float]]:
    """Each label that finds room, with its centre. `pixels` has the vertices' places in the window, y downwards.

    A label goes to the side of its vertex that lies farthest from the vertex's edges.
    """
    visible = np.flatnonzero(((pixels >= 0) & (pixels <= window)).all(axis=1)).tolist()
    headings: dict[tuple[float, ...], list[Points]] = {tuple(scene.layout.positions[v]): [] for v in visible}
    for curve in scene.layout.curves:
        for end, inner in ((0, 1), (-1, -2)):
            if (found := headings.get(tuple(curve[end].tolist()))) is not None:
                found.append((curve[inner] - curve[end]) * (1, -1))
    taken = {cell for v in visible for cell in _cells(pixels[v, 0], pixels[v, 1], gap, gap)}
    units = _DIRECTIONS / np.hypot(*_DIRECTIONS.T)[:, None]
    for vertex in visible:
        text = shortened(scene.labels[vertex])
        width, height = measure(text)
        edges = np.array(headings[tuple(scene.layout.positions[vertex])]).reshape(-1, 2)
        crowding = (units @ (edges.T / (np.hypot(*edges.T) + 1e-12))).max(axis=1, initial=-1)
        for side in np.argsort(crowding, kind="stable"):
            x, y = pixels[vertex] + gap * units[side] + _DIRECTIONS[side] * (width / 2, height / 2)
            cells = _cells(x, y, width, height)
            if taken.isdisjoint(cells) and width / 2 <= x <= window[0] - width / 2:
                taken.update(cells)
                yield text, x, y
                break


def _cells(x: float, y: float, width: float, height: float) -> list[tuple[int, int]]:
    columns = range(round((x - width / 2) / _CELL), round((x + width / 2) / _CELL))
    rows = range(round((y - height / 2) / _CELL), round((y + height / 2) / _CELL))
    return [(column, row) for column in columns for row in rows]
