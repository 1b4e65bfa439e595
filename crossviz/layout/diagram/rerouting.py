"""A new curve for one edge, with as few crossings as can be found while everything else stays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import Delaunay

from crossviz.geometry.curves import link_gaps, points_at, travelled
from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.nearness import meeting_links, near_pairs
from crossviz.model.graph import Pair

_ROOM = 0.12  # What the new curve keeps from vertices and bends if it can, as a share of a typical edge.
_GRID, _MOST_BESIDE_EDGE = 40, 60
_CROWDING = 3  # The price of each thing that a step comes too near, in such rooms.


class _Obstacles:
    """What a new curve for an edge should avoid: the other edges, and the vertices that are not the edge's own."""

    def __init__(self, layout: Layout, ends: Pair, edge: int, prices: Points) -> None:
        others = layout.link_edges != edge
        self.links, self._prices = layout.links[others].astype(float), prices[layout.link_edges[others]]
        self.room, self._ends = _ROOM * (layout.typical_length or 1), layout.positions[list(ends)]
        foreign = ~np.isin(np.arange(len(layout.positions)), ends)
        self._centres = layout.positions[foreign].astype(float)
        self._halves = np.full_like(self._centres, self.room / 3) if layout.boxes is None else layout.boxes[foreign]
        self._crossing = 10 * float(np.ptp(layout.bounds, axis=0).sum())  # More than any detour.

    def costs(self, steps: Points) -> Points:
        """The length of each straight step, given as (step, end, axis), plus the price of what it crosses or nears."""
        count = len(steps)
        points = np.concatenate([steps, self.links]).reshape(-1, 2)
        numbered = np.arange(len(points), dtype=np.int64).reshape(-1, 2)
        met = meeting_links(points, numbered)
        step, link = np.sort(met[met[:, 2] > 0, :2], axis=1).T
        step, link = step[(step < count) & (link >= count)], link[(step < count) & (link >= count)] - count
        lengths = np.hypot(*np.diff(steps, axis=1)[:, 0].T)
        costs = lengths + self._crossing * np.bincount(step, self._prices[link], count)
        bends = self.links[:, 0][(np.hypot(*(self.links[:, :1] - self._ends).T) > 3 * self.room).all(axis=0)]
        costs += _CROWDING * self.room * (np.bincount(self._near(steps, bends, self.room / 2)[1], minlength=count) > 0)
        vertex, step = self._near(steps, self._centres, float(np.hypot(*self._halves.T).max(initial=0)) + self.room)
        gaps = link_gaps(self._centres[vertex], self._halves[vertex], steps[step])
        fines = 3 * self._crossing * (gaps < 0) + _CROWDING * self.room * (gaps < self.room)
        return np.asarray(costs + np.bincount(step, fines, count))

    @staticmethod
    def _near(steps: Points, spots: Points, reach: float) -> Indices:
        """The pairs of a spot and a step within `reach` of each other, as a row of spots and a row of steps."""
        numbered = len(spots) + np.arange(2 * len(steps), dtype=np.int64).reshape(-1, 2)
        pairs = near_pairs(np.concatenate([spots, steps.reshape(-1, 2)]), numbered, np.full(len(steps), reach))
        found: Indices = pairs[pairs[:, 0] < len(spots)].T
        return found


def rerouted(layout: Layout, edges: Sequence[Pair], edge: int, prices: Points) -> list[Points]:
    """New curves to try for an edge that is no loop, the smoothest first. `prices` has the cost of crossing each."""
    obstacles = _Obstacles(layout, edges[edge], edge, prices)
    points = np.concatenate([layout.positions[list(edges[edge])], _waypoints(layout, obstacles.room)])
    triangles = Delaunay(points, qhull_options="QJ").simplices
    steps = np.unique(np.sort(np.concatenate([triangles[:, :2], triangles[:, 1:], triangles[:, ::2]])), axis=0)
    network = coo_array((obstacles.costs(points[steps]), tuple(steps.T)), shape=(len(points),) * 2).tocsr()
    before, path = dijkstra(network, directed=False, indices=1, return_predecessors=True)[1], [0]
    while path[-1] != 1:
        path.append(int(before[path[-1]]))
    line = _pulled_tight(points[path], obstacles)
    return [*(_rounded(line, share * obstacles.room) for share in (8, 3, 1) if len(line) > 2), line]


def _waypoints(layout: Layout, room: float) -> Points:
    """The points that a route may pass: on both sides of each edge, so that every face has some, and on a grid."""
    low, high = layout.bounds
    axes = np.linspace(low - 4 * room, high + 4 * room, _GRID).T
    found = [np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)]
    for curve in layout.curves:
        length = travelled(curve)[-1]
        count = int(np.clip(length / room, 3, _MOST_BESIDE_EDGE))
        stations = (np.arange(count) + 0.5) * length / count
        spots, along = points_at(curve, stations), points_at(curve, stations + room / 9) - points_at(curve, stations)
        across = along[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*along.T), 1e-300)[:, None]
        found += [spots + side * room * across for side in (-1, -0.3, 0.3, 1)]
    points = np.concatenate(found)
    return np.asarray(points + np.random.default_rng(0).uniform(-room / 50, room / 50, points.shape))


def _pulled_tight(line: Points, obstacles: _Obstacles) -> Points:
    """The line with shortcuts: from each point, straight on to the farthest one that this costs no more to reach."""
    spent, kept = np.append(0, obstacles.costs(np.stack([line[:-1], line[1:]], axis=1)).cumsum()), [0]
    while (here := kept[-1]) < len(line) - 1:
        costs = obstacles.costs(np.stack(np.broadcast_arrays(line[here], line[here + 1 :]), axis=1))
        kept.append(here + 1 + int(np.flatnonzero(costs <= spent[here + 1 :] - spent[here] + 1e-6).max(initial=0)))
    return line[kept]


def _rounded(line: Points, reach: float) -> Points:
    """The line with each corner replaced by a parabola that begins at most `reach` from it."""
    shares, parts = np.linspace(0, 1, 9)[:, None], [line[:1]]
    for before, corner, after in zip(line, line[1:], line[2:], strict=False):
        start, stop = (
            corner + (end - corner) * min(0.49, reach / np.hypot(*(end - corner))) for end in (before, after)
        )
        parts.append((1 - shares) ** 2 * start + 2 * shares * (1 - shares) * corner + shares**2 * stop)
    return np.concatenate([*parts, line[-1:]])
