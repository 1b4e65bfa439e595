"""First coordinates for a mesh, free of crossings but not yet pleasant."""

from __future__ import annotations

import itertools
import math

import numpy as np

from crossviz.geometry.layout import Indices, Points
from crossviz.layout.planar.mesh import Mesh
from crossviz.layout.planar.schnyder import schnyder_points
from crossviz.support.control import Control

_MOST_ROUNDS = 20
_LOST, _THINNEST, _EVEN_ENOUGH = 1e-16, 1e-8, 0.2  # Areas of triangles, as shares of the mean.
_LAST_RING = 12
_ROUND_SECONDS = 4e-6  # For each triangle.


def place(mesh: Mesh, control: Control, outer: int) -> bool:
    """Give the mesh Tutte's embedding. Returns whether rounding and the time left let it be one."""
    if control.budget.seconds_left < 6 * _ROUND_SECONDS * len(mesh.links):
        return False
    points = _tutte(*_triangulated(mesh, outer), control)
    if points is not None:
        mesh.points = points[: len(mesh.points)].copy()
    return points is not None


def place_on_grid(mesh: Mesh, outer: int) -> None:
    """Give the mesh Schnyder's drawing, which is quick and cannot fail, but has long edges and sharp angles."""
    triangles, rim = _triangulated(mesh, outer)
    cap = np.c_[rim, np.roll(rim, 1), np.full(len(rim), triangles.max(initial=max(rim)) + 1)]
    mesh.points = schnyder_points(np.concatenate([triangles, cap]))[: len(mesh.points)].copy()


def _triangulated(mesh: Mesh, outer: int) -> tuple[Indices, list[int]]:
    """The mesh's faces as counter-clockwise triangles, and the points of their rim.

    A face is lined with a ring of new points, so that the result is simple even where a boundary meets itself.
    Further rings, each half as long, leave room for the trees that hang into a large face.
    """
    triangles: list[tuple[int, int, int]] = []
    rim: list[int] = []
    fresh = itertools.count(len(mesh.points))
    walks = mesh.walks()
    passed = walks.points.tolist()
    for number, (start, stop) in enumerate(itertools.pairwise(walks.starts.tolist())):
        walk = passed[start:stop]
        size = len(walk)
        while (len(walk) > _LAST_RING and number != outer) or len(set(walk)) < len(walk):
            ring = list(itertools.islice(fresh, size))
            for place, point in enumerate(walk):
                before, beside = (ring[at % len(walk) * size // len(walk)] for at in (place - 1, place))
                triangles.append((walk[place - 1], point, before))
                triangles += [(before, point, beside)] if before != beside else []
            walk, size = ring, size // 2
        if number == outer:
            rim = walk[::-1]
        else:
            centre = next(fresh)
            triangles += [(walk[place - 1], point, centre) for place, point in enumerate(walk)]
    return np.fromiter(itertools.chain.from_iterable(triangles), np.int64).reshape(-1, 3), rim


def _tutte(triangles: Indices, rim: list[int], control: Control) -> Points | None:
    """The most even of several Tutte embeddings, or None if there is none. Any positive spring weights give one.

    Plain ones shrink nested parts exponentially, so the springs are weakened where it is crowded, round by round.
    """
    springs = _Springs(triangles, rim)
    corners = np.bincount(triangles.ravel())
    best, best_evenness = None, 0.0
    for done in range(min(_MOST_ROUNDS, 8 + len(triangles) // 400)):
        control.checkpoint()
        if control.budget.seconds_left < _ROUND_SECONDS * len(triangles) * (1 if done else 2):
            break
        points = springs.balance()
        if points is None:
            break
        (ax, ay), (bx, by) = ((points[triangles[:, corner]] - points[triangles[:, 0]]).T for corner in (1, 2))
        share = (ax * by - ay * bx) * len(triangles) / (2 * math.pi)
        if share.min() > _THINNEST and (evenness := float(np.quantile(share, 0.05))) > best_evenness:
            best, best_evenness = points, evenness
            if evenness > _EVEN_ENOUGH:
                break
        if not done and np.median(share) < _LOST:
            springs.weaken_inwards()
            continue
        crowding = np.repeat(np.log(np.clip(np.nan_to_num(np.abs(share)), 1e-12, 1e4)), 3)
        around = np.bincount(springs.one, crowding) / corners
        springs.log_weights += 0.6 * (around[springs.one] + around[springs.other]) / 2 + 0.4 * crowding
    return best


class _Springs:
    """A spring for each side of each triangle, with the rim held on a circle."""

    def __init__(self, triangles: Indices, rim: list[int]) -> None:
        self.one, self.other = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
        self.log_weights = np.zeros(len(self.one))
        self._size, self._rim = int(triangles.max()) + 1, rim
        self._free = np.delete(np.arange(self._size), rim)
        self._ordering = "MMD_AT_PLUS_A"

    def weaken_inwards(self) -> None:
        """Weaken the springs by their depth, for a nesting so deep that rounding hides where it is crowded."""
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import dijkstra

        steps = csr_matrix((np.ones(len(self.one)), (self.one, self.other)), shape=(self._size, self._size))
        depth = dijkstra(steps, directed=False, indices=self._rim, min_only=True)
        self.log_weights = -(depth[self.one] + depth[self.other]) * np.log(depth.max()) * 1.25

    def balance(self) -> Points | None:
        from scipy.sparse import csr_array, diags_array
        from scipy.sparse.linalg import splu

        points = np.zeros((self._size, 2))
        angles = np.linspace(0, 2 * math.pi, len(self._rim), endpoint=False)
        points[self._rim] = np.stack([np.cos(angles), np.sin(angles)], axis=1)
        rows, columns = np.append(self.one, self.other), np.append(self.other, self.one)
        # Each point's equation has a scale of its own, because the weights span more than a float can.
        logs, strongest = np.tile(self.log_weights, 2), np.full(self._size, -math.inf)
        np.maximum.at(strongest, rows, logs)
        weights = np.exp(np.maximum(logs - strongest[rows], -30))
        springs = csr_array((weights, (rows, columns)), shape=(self._size, self._size))[self._free]
        system = (diags_array(springs.sum(axis=1)) - springs[:, self._free]).tocsc()
        try:
            factors = splu(
                system, self._ordering, diag_pivot_thresh=0, relax=1, panel_size=1, options={"SymmetricMode": True}
            )
        except RuntimeError:  # The weights have come to differ by more than rounding can tell.
            return None
        points[self._free] = factors.solve(springs[:, self._rim] @ points[self._rim])
        # Finding an order of elimination costs more than eliminating, so it is kept.
        self._free, self._ordering = self._free[np.argsort(factors.perm_c)], "NATURAL"
        return points
