"""The shapes that a box can have. All are convex, and fill the rectangle that the layout keeps free for them."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Points


class Shape(NamedTuple):
    """How much larger than its text a shape is, and the words for it."""

    growth: tuple[float, float]
    in_dot: str
    in_yed: str
    others: str = ""  # Words of these and other formats that it also stands for.
    corners: tuple[tuple[float, float], ...] = ()  # In a square from -1 to 1, counter-clockwise.


_SQUARE = (-1, -1), (1, -1), (1, 1), (-1, 1)
_HEXAGON = (-0.72, -1), (0.72, -1), (1, 0), (0.72, 1), (-0.72, 1), (-1, 0)
_OCTAGON = (-0.7, -1), (0.7, -1), (1, -0.4), (1, 0.4), (0.7, 1), (-0.7, 1), (-1, 0.4), (-1, -0.4)
SHAPES = {
    "rounded": Shape((1, 1), "box", "roundrectangle", "mrecord round-rectangle round"),
    "box": Shape(
        (1, 1), "box", "rectangle", "rect square record box3d component folder tab msquare rectangle3d", _SQUARE
    ),
    "plain": Shape((1, 1), "plaintext", "rectangle", "none text underline", _SQUARE),
    "note": Shape((1.1, 1.1), "note", "rectangle", "", ((-1, -1), (1, -1), (1, 0.4), (0.8, 1), (-1, 1))),
    "ellipse": Shape((1.22, 1.25), "ellipse", "ellipse", "oval egg stadium"),
    "circle": Shape((1, 1), "circle", "ellipse", "disc mcircle"),
    "doublecircle": Shape((1, 1), "doublecircle", "ellipse"),
    "point": Shape((1, 1), "point", "ellipse"),
    "cylinder": Shape((1, 1.6), "cylinder", "roundrectangle", "database barrel"),
    "diamond": Shape((1.5, 1.9), "diamond", "diamond", "mdiamond rhombus", ((0, -1), (1, 0), (0, 1), (-1, 0))),
    "hexagon": Shape((1.2, 1.1), "hexagon", "hexagon", "", _HEXAGON),
    "octagon": Shape((1.1, 1.15), "octagon", "octagon", "doubleoctagon tripleoctagon septagon", _OCTAGON),
    "house": Shape((1.1, 1.5), "house", "trapezoid", "pentagon", ((-1, -1), (1, -1), (1, 0.4), (0, 1), (-1, 0.4))),
    "triangle": Shape((2.4, 2.4), "triangle", "triangle", "", ((-1, -1), (1, -1), (0, 1))),
    "invtriangle": Shape((2.4, 2.4), "invtriangle", "triangle2", "", ((0, -1), (1, 1), (-1, 1))),
    "trapezium": Shape((1.3, 1), "trapezium", "trapezoid", "", ((-1, -1), (1, -1), (0.7, 1), (-0.7, 1))),
    "invtrapezium": Shape((1.3, 1), "invtrapezium", "trapezoid2", "", ((-0.7, -1), (0.7, -1), (1, 1), (-1, 1))),
    "parallelogram": Shape((1.3, 1), "parallelogram", "parallelogram", "", ((-1, -1), (0.7, -1), (1, 1), (-0.7, 1))),
}
_NAMED = {word: name for name, shape in reversed(SHAPES.items()) for word in (shape.in_yed, *shape.others.split())}
_NAMED |= {name: name for name in SHAPES} | {"plaintext": "plain", "trapezoid": "trapezium"}
_CORNER, _LID, _SECOND_RING = 0.45, 0.35, 0.28  # In ems.


def shape_named(word: str | None) -> str | None:
    return _NAMED.get((word or "").lower())


def outline(shape: str, half: Points, em: float) -> Points:
    """The outline of a shape of this half size, as a closed polygon around the origin."""
    if corners := SHAPES[shape].corners:
        closed: Points = np.array([*corners, corners[0]]) * half
        return closed
    radii = {"rounded": np.minimum(half, _CORNER * em), "cylinder": np.array([half[0], _LID * em])}.get(shape, half)
    return rounded(half, radii, pieces=4 if shape == "rounded" else 12)


def rounded(half: Points, radii: Points, pieces: int = 4) -> Points:
    angles = (np.arange(4)[:, None] + np.linspace(0, 1, pieces + 1)).ravel() * math.pi / 2
    centres = np.repeat([(1, 1), (-1, 1), (-1, -1), (1, -1)], pieces + 1, axis=0) * (half - radii)
    points: Points = centres + radii * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    points = points[np.hypot(*(points - np.roll(points, 1, axis=0)).T) > 1e-9 * half.max()]
    return np.vstack([points, points[:1]])


def inner_lines(shape: str, half: Points, em: float) -> list[Points]:
    if shape == "doublecircle":
        return [outline("circle", half - _SECOND_RING * em, em)]
    if shape == "cylinder":
        angles = np.linspace(math.pi, 2 * math.pi, 25)
        return [np.stack([half[0] * np.cos(angles), half[1] + _LID * em * (np.sin(angles) - 1)], axis=1)]
    return []
