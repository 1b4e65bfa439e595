"""The batches of shapes that a scene is made of."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.narration.roles import Style

HEAD_LENGTH, _HEAD_WIDTH = 9.0, 6.4  # Of an arrowhead, in pixels at ordinary zoom.


@dataclass(frozen=True)
class Area:
    """A filled region in one style."""

    style: Style
    outlines: list[Points]  # Filled where an odd number of them enclose a spot.


@dataclass(frozen=True)
class Lines:
    """A batch of polylines in one style."""

    style: Style
    curves: list[Points]

    @cached_property
    def boxes(self) -> tuple[Points, Points]:
        """The lower left and the upper right corner of each curve."""
        starts = np.cumsum([0, *map(len, self.curves)])[:-1]
        points = np.concatenate([np.empty((0, 2)), *self.curves])
        return np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)


@dataclass(frozen=True)
class Plates(Lines):
    """Closed polylines, each filled. The style's size and dashes are those of its outline."""


@dataclass(frozen=True)
class Dots:
    """A batch of points in one style."""

    style: Style
    points: Points


@dataclass(frozen=True)
class Arrows:
    """Heads at the beginnings of curves. Like dots, they do not grow in step with the layout."""

    style: Style
    shafts: list[Points]
    setback: float  # From a curve's beginning to the tip, in pixels at ordinary zoom.

    def plates(self, pixel: float) -> Plates:
        """The arrowheads as filled triangles. `pixel` is the length in the layout of a pixel at ordinary zoom."""
        points, starts = np.concatenate(self.shafts), np.cumsum([0, *map(len, self.shafts)])
        along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        first, length = along[starts[:-1]], along[starts[1:] - 1] - along[starts[:-1]]
        size = pixel * max(1, self.style.size / 2) ** 0.6
        stations = first + np.minimum(pixel * self.setback + np.array([[0], [HEAD_LENGTH * size]]), length)
        tips, bases = np.interp(stations, along, points @ np.array([1, 1j]))
        corners = tips + (bases - tips) * (1 + 0.5j * _HEAD_WIDTH / HEAD_LENGTH * np.array([[1], [-1]]))
        heads = np.stack([tips, *corners, tips], axis=1)[tips != bases]
        style = Style(self.style.colour, layer=self.style.layer)
        return Plates(style, list(np.stack([heads.real, heads.imag], axis=2)))


class Word(NamedTuple):
    """One line of text."""

    text: str
    x: float  # Of its middle, or of its beginning if it is flush left.
    y: float
    on_edge: bool = False
    colour: str = "ink"
    bold: bool = False
    flush_left: bool = False


Shape = Area | Lines | Dots
