"""A drawing with coordinates."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossviz.model.split import Split

Points = NDArray[np.float64]
Indices = NDArray[np.int64]
ASPECT = 1.4  # Of the area that components are packed into: about that of a window or a slide.
_FIT_TOLERANCE = 1.1
_WIDTHS = np.array([1, 1.1, 1.2, 1.35])  # Tried for a packing, as multiples of the width without any waste.
_COLUMNS = 400


@dataclass(frozen=True)
class Cell:
    """A face of the planarization. An unbounded one lies outside its outline."""

    outline: Points
    unbounded: bool
    borders: list[tuple[int, int]]  # (edge, the cell across it)
    gates: Points  # The middle of each border.

    def encloses(self, point: Points) -> bool:
        x, y = (self.outline - point).T
        passing = (y[:-1] > 0) != (y[1:] > 0)
        return bool(np.count_nonzero(passing & ((x[:-1] * y[1:] > x[1:] * y[:-1]) == (y[1:] > 0))) % 2)


@dataclass(frozen=True, eq=False)
class Sketch:
    """Something in the picture that is no part of the graph, such as a fork of a tree. A mark shows it by name."""

    lines: tuple[Points, ...] = ()
    spot: Points | None = None
    text: str = ""  # Stands on the spot.


class MovedLabel(NamedTuple):
    """Where the user has put the label of a vertex or an edge."""

    of_edge: bool
    number: int
    share: float  # How far along the edge its anchor is. That of a vertex's label is the vertex.
    right: float  # From the anchor to the label's middle, in font sizes.
    up: float


@dataclass(frozen=True, eq=False)
class Layout:
    """The coordinates of a drawing. A typical edge is about one unit long, and y points up."""

    positions: Points
    curves: list[Points]
    crossings: Points = field(default_factory=lambda: np.empty((0, 2)))
    crossing_edges: Indices = field(default_factory=lambda: np.empty((0, 2), np.int64))
    cells: list[Cell] = field(default_factory=list)
    counted: bool = False  # Whether `crossings` has been worked out.
    sketches: Mapping[str, Sketch] = field(default_factory=dict)
    boxes: Points | None = None  # Half the width and height of each vertex, unless vertices are dots.
    em: float | None = None  # The font size that the boxes are made for.
    moved_labels: tuple[MovedLabel, ...] = ()
    pinned: tuple[int, ...] = ()  # The vertices that tidying leaves in place.
    split: Split | None = None  # If it shows some vertices as trees. Their parts and edges come last.

    @cached_property
    def bounds(self) -> tuple[Points, Points]:
        lines = [*self.curves, *(line for sketch in self.sketches.values() for line in sketch.lines)]
        lines += [] if self.boxes is None else [self.positions - self.boxes, self.positions + self.boxes]
        everything = np.concatenate([self.positions, *lines]) if len(self.positions) else np.zeros((1, 2))
        return everything.min(axis=0), everything.max(axis=0)

    @cached_property
    def links(self) -> Points:
        """The straight pieces of all curves in order, as (link, end, axis)."""
        ends = [np.concatenate([np.empty((0, 2)), *(c[part] for c in self.curves)]) for part in (np.s_[:-1], np.s_[1:])]
        return np.stack(ends, axis=1)

    @cached_property
    def link_edges(self) -> Indices:
        """The edge that each of the links belongs to."""
        return np.repeat(np.arange(len(self.curves)), [len(curve) - 1 for curve in self.curves])

    @property
    def typical_length(self) -> float:
        """The median distance from one end of an edge to the other, or 0 if there are only loops."""
        chords = [math.dist(curve[0], curve[-1]) for curve in self.curves]
        return float(np.median([chord for chord in chords if chord] or [0]))

    def transformed(self, matrix: Points) -> Layout:
        """This layout turned, mirrored or scaled by the matrix, and without its cells. Boxes stay upright."""
        scale = math.sqrt(abs(np.linalg.det(matrix)))

        def moved(points: Points) -> Points:  # Not a matrix product, which may round equal points differently.
            return np.asarray(points[:, :1] * matrix[0] + points[:, 1:] * matrix[1], float)

        return replace(
            self,
            positions=moved(self.positions),
            curves=list(map(moved, self.curves)),
            crossings=moved(self.crossings),
            cells=[],
            boxes=None if self.boxes is None else scale * self.boxes,
            em=self.em and scale * self.em,
        )

    def region(self, edges: Iterable[int], walls: Container[int]) -> list[Cell]:
        """The cells that can be reached from these edges without crossing a wall."""
        beside = sorted({number for edge in edges for number in self._cells_beside[edge]})
        return [self.cells[number] for number in self.flood(beside, walls)]

    def flood(self, cells: Sequence[int], walls: Container[int]) -> list[int]:
        seen, queue = set(cells), list(cells)
        for number in queue:
            for edge, other in self.cells[number].borders:
                if other not in seen and edge not in walls:
                    seen.add(other)
                    queue.append(other)
        return queue

    @cached_property
    def _cells_beside(self) -> list[list[int]]:
        beside: list[list[int]] = [[] for _ in self.curves]
        for cell in self.cells:
            for edge, other in cell.borders:
                beside[edge].append(other)
        return beside


def distances_to(links: Points, point: Points) -> Points:
    offsets, along = point - links[:, 0], links[:, 1] - links[:, 0]
    shares = np.clip((offsets * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-300), 0, 1)
    distances: Points = np.hypot(*(offsets - shares[:, None] * along).T)
    return distances


def lengthwise(points: Points, like: Points | None = None, angles: Points | None = None) -> Points:
    """The turn, as a matrix to multiply by from the right, with which the points fill a window best.

    `like` has other places for the first points. Of the turns and flips that fit nearly as well, the one that comes
    closest to those is taken, so that a vertex stays on its side of the picture from one view to the next.
    `angles` limits the choice of turns.
    """
    angles = np.radians(np.arange(0, 360, 3)) if angles is None else angles
    cosines, sines = np.cos(angles), np.sin(angles)
    turns: Points = np.stack([cosines, sines, -sines, cosines], axis=1).reshape(-1, 2, 2)
    size = np.maximum(np.ptp(turns[..., 0] @ points.T, axis=1), ASPECT * np.ptp(turns[..., 1] @ points.T, axis=1))
    if like is not None:
        turns = turns[size <= _FIT_TOLERANCE * size.min()]
        turns = np.concatenate([turns, turns * (-1, 1)])
        size = -(turns * (points[: len(like)].T @ (like - like.mean(axis=0)))).sum(axis=(1, 2))
    best: Points = turns[np.argmin(size)]
    return best


def packing(parts: Sequence[Points], gap: float = 1.0) -> list[Points]:
    """The shift for each point set that packs its box among the others, the tallest first."""
    if len(parts) < 2:
        return [-part.min(axis=0) for part in parts]
    sizes = np.array([np.ptp(part, axis=0) + gap for part in parts])
    even = math.sqrt(ASPECT * sizes.prod(axis=1).sum())
    tries = [_skyline(sizes, width) for width in np.unique(np.maximum(even * _WIDTHS, sizes[:, 0].max()))]
    corners = min(tries, key=lambda corners: max((corners + sizes).max(axis=0) * (1, ASPECT)))
    return [
        np.array([x - part[:, 0].min(), -y - part[:, 1].max()]) for part, (x, y) in zip(parts, corners, strict=True)
    ]


def _skyline(sizes: Points, width: float) -> Points:
    """The top left corner of each box, with y counted downwards: as high up as there is room, and then leftmost."""
    corners = np.zeros_like(sizes)
    column = width / _COLUMNS
    filled = np.zeros(_COLUMNS)
    for number in np.lexsort(-sizes.T):
        span = min(_COLUMNS, math.ceil(sizes[number, 0] / column))
        tops = np.lib.stride_tricks.sliding_window_view(filled, span).max(axis=1)
        left = int(np.argmax(tops <= tops.min() + 1e-6))
        corners[number] = left * column, tops[left]
        filled[left : left + span] = tops[left] + sizes[number, 1]
    return corners


def side_by_side(
    parts: Sequence[tuple[Sequence[int], Sequence[int], Layout]], gap: float, extents: Sequence[Points] = ()
) -> Layout:
    """One uncounted layout from those of the components, each with the numbers of its vertices and edges."""
    positions, curves = np.zeros((sum(len(vertices) for vertices, _, _ in parts), 2)), dict[int, Points]()
    shifts = packing(extents or [np.array(layout.bounds) for _, _, layout in parts], gap)
    for (vertices, edges, layout), shift in zip(parts, shifts, strict=True):
        positions[list(vertices)] = layout.positions + shift
        curves |= {edge: curve + shift for edge, curve in zip(edges, layout.curves, strict=True)}
    return Layout(positions, [curves[edge] for edge in range(len(curves))])
