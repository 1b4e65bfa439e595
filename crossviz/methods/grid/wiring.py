"""Layouts on the grid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from crossviz.geometry.layout import Indices, Layout, Sketch

LATTICE = "lattice"


@dataclass(frozen=True, eq=False)
class Wiring:
    """A layout with vertices on grid points and edges along grid lines."""

    positions: Indices
    paths: list[Indices]  # The source, the bends and the target of each edge.

    @property
    def points(self) -> Indices:
        return np.concatenate([self.positions, *self.paths])

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of columns and of rows."""
        columns, rows = np.ptp(self.points, axis=0) + 1 if len(self.positions) else (0, 0)
        return int(columns), int(rows)

    @property
    def area(self) -> int:
        return self.size[0] * self.size[1]

    @property
    def length(self) -> int:
        return sum(int(np.abs(np.diff(path, axis=0)).sum()) for path in self.paths)

    def layout(self) -> Layout:
        """The layout in real numbers, with its rows and columns as the sketch `LATTICE`. It must begin at 0."""
        columns, rows = self.size
        lines = [[(x, 0), (x, rows - 1)] for x in range(columns)] + [[(0, y), (columns - 1, y)] for y in range(rows)]
        sketches = {LATTICE: Sketch(tuple(np.array(lines, float)))}
        return Layout(self.positions.astype(float), [path.astype(float) for path in self.paths], sketches=sketches)

    def squeezed(self) -> Wiring:
        """The wiring without the rows and columns that hold no vertex and no bend."""
        used = [np.unique(axis) for axis in self.points.T]

        def ranks(points: Indices) -> Indices:
            return np.stack([np.searchsorted(used[axis], points[:, axis]) for axis in (0, 1)], axis=1)

        return Wiring(ranks(self.positions), list(map(ranks, self.paths)))

    def transposed(self) -> Wiring:
        return Wiring(self.positions[:, ::-1], [path[:, ::-1] for path in self.paths])
