"""A graph without its loops and with parallel edges as one, for the searches; and their result as a layout."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Indices, Layout, Points
from crossviz.geometry.links import repeated
from crossviz.geometry.recount import recount
from crossviz.model.graph import Pair


class Bundles:
    """A graph with parallel edges as one and loops set aside. A search places its vertices, then a bend per bundle."""

    def __init__(self, order: int, edges: Sequence[Pair]) -> None:
        self.order, self.edges = order, edges
        members: dict[Pair, list[int]] = {}
        for edge, (u, v) in enumerate(edges):
            members.setdefault((min(u, v), max(u, v)), []).append(edge)
        self.loops = {u: own for (u, v), own in members.items() if u == v}
        self.members = [own for (u, v), own in members.items() if u != v]
        self.ends: Indices = np.array([pair for pair in members if pair[0] != pair[1]], np.int64).reshape(-1, 2)
        self.weights: Points = np.array([len(own) for own in self.members], float)

    def layout(self, points: Points, bent: NDArray[np.bool_], crossings: int, width: float | Points) -> Layout | None:
        """The graph as counted polylines, or None unless they have just so many crossings, none plainly needless.

        Parallel edges are `width` apart, or less if they must be. There may be a width for each edge.
        """
        for share in (1, 0.5, 0.2, 0.05) if len(self.members) < len(self.edges) else (1,):
            found = recount(self._polylines(points, bent, np.full(len(self.edges), share) * width), self.edges)
            pairs = found.layout.crossing_edges
            if not found.faults and len(pairs) == crossings:
                ends = np.array(self.edges, np.int64).reshape(-1, 2)[pairs]
                needless = repeated(pairs).any() or (ends[:, 0, :, None] == ends[:, 1, None]).any()
                return None if needless else found.layout
        return None

    def _polylines(self, points: Points, bent: NDArray[np.bool_], widths: Points) -> Layout:
        at, paths = points @ np.array([1, 1j]), {}
        for bundle, ((u, v), own) in enumerate(zip(self.ends.tolist(), self.members, strict=True)):
            middle = at[self.order + bundle] if bent[bundle] else (at[u] + at[v]) / 2
            sideways = 1j * widths[own[0]] * (at[v] - at[u]) / (abs(at[v] - at[u]) or 1)
            for place, edge in enumerate(own):
                bends = [middle + (place - (len(own) - 1) / 2) * sideways] if bent[bundle] or len(own) > 1 else []
                paths[edge] = [at[self.edges[edge][0]], *bends, at[self.edges[edge][1]]]
        for vertex, own in self.loops.items():
            arms = [
                path[next_] for path in paths.values() for end, next_ in ((0, 1), (-1, -2)) if path[end] == at[vertex]
            ]
            for edge, (middle, spread) in zip(own, _gaps(np.angle(np.array(arms) - at[vertex]), len(own)), strict=True):
                tips = at[vertex] + 2 * widths[edge] * np.exp(1j * (middle + np.array([-spread, spread])))
                paths[edge] = [at[vertex], *tips, at[vertex]]
        curves = [np.array(paths[edge]).view(float).reshape(-1, 2) for edge in range(len(self.edges))]
        return Layout(points[: self.order].copy(), curves)


def _gaps(arms: Points, count: int) -> list[tuple[float, float]]:
    """The direction and half the opening of each of so many loops, side by side in the widest angles between arms."""
    starts = np.sort(arms) if len(arms) else np.array([-math.pi / 2])
    widths, loops = np.diff(starts, append=starts[0] + 2 * math.pi), np.zeros(len(starts), int)
    for _ in range(count):
        loops[(widths / (loops + 1)).argmax()] += 1
    return [
        (start + width * (place + 0.5) / held, min(0.4, width / held / 4))
        for start, width, held in zip(starts.tolist(), widths.tolist(), loops.tolist(), strict=True)
        for place in range(held)
    ]
