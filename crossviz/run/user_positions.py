"""Coordinates from a user's code: checked, and made into the picture of a step or into a counted drawing."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from crossviz.engine.network import Network, described
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.derived import Derived
from crossviz.layout.input_layout import arc, straight_layout, with_crossings
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.support.control import Control

_LARGEST = 1e100
_TOUCHING, _NUDGE = 1e-9, 1e-6  # Of a typical edge.
_FARTHEST = 1e6  # Typical edges from the origin. Beyond that, rounding would swallow a nudge.
_HIDDEN, _BOW, _MOST_PAIRS = 0.04, 0.3, 2_000_000
_BUNDLE_WIDTHS = 0.1, 5e-3, 2e-4, 1e-5, 5e-7, 2e-8


def points_in(positions: Any, network: Network, where: str) -> Points:
    """A point for each vertex from a mapping of nodes to (x, y), with nan for a vertex that it leaves out."""
    if not isinstance(positions, Mapping):
        raise InputError(f"{where} must give a mapping from nodes to (x, y), not {described(positions)}")
    points = np.full((len(network.nodes), 2), math.nan)
    for node, place in positions.items():
        vertex = network.vertex(node, where)
        try:
            x, y = map(float, () if isinstance(place, str | bytes) else place)
        except (TypeError, ValueError, OverflowError):
            x = y = math.nan
        if not abs(x) + abs(y) < _LARGEST:
            raise InputError(
                f"{where} puts {network.names([vertex])} at {described(place)}, which is no (x, y) of usual numbers"
            )
        points[vertex] = x, y
    return points


@dataclass(frozen=True, eq=False)
class AtPoints(Derived):
    """The picture of a step, with straight edges between given points. It shows whatever they are."""

    graph: Graph
    points: Points  # nan for a vertex that is not shown.
    counted: bool

    def drawn_on(self, base: Layout | None, control: Control) -> Layout:
        points, is_missing = _in_units(self.graph, self.points), np.isnan(self.points[:, 0])
        points[is_missing] = 0 if is_missing.all() else points[~is_missing].mean(axis=0)
        layout = straight_layout(self.graph, points)
        if not self.counted:  # A method's picture has to be the one that is counted.
            layout = _around_vertices(layout, self.graph, points[~is_missing])
        return with_crossings(layout, self.graph) if self.counted and not is_missing.any() else layout


def _around_vertices(layout: Layout, graph: Graph, shown: Points) -> Layout:
    """The layout with a bow in each edge that would pass through a vertex, and so look like two edges."""
    if len(shown) * len(graph.edges) > _MOST_PAIRS:
        return layout
    spots, curves = shown @ np.array([1, 1j]), list(layout.curves)
    for edge, curve in enumerate(curves):
        start, stop = curve[[0, -1]] @ np.array([1, 1j])
        if len(curve) == 2 and start != stop:
            at = (spots - start) / (stop - start)
            if ((abs(at.real - 0.5) < 0.49) & (abs(at.imag * (stop - start)) < _HIDDEN)).any():
                curves[edge] = arc(curve[0], curve[1], _BOW)
    return replace(layout, curves=curves)


def counted_drawing(points: Points, network: Network, who: str, rng: random.Random) -> tuple[Layout, bool]:
    """The drawing with straight edges between the points, and whether they were nudged to tell crossings apart."""
    from crossviz.geometry.recount import recount  # These load numba, which a story does not need.
    from crossviz.layout.bundles import Bundles
    from crossviz.layout.chords import estimated_crossings
    from crossviz.plane.editor import refuse_too_many

    graph = network.graph
    points, bundles = _in_units(graph, points), Bundles(len(points), graph.edges)
    _refuse_unless_apart(points, bundles.ends, network, who)
    refuse_too_many(estimated_crossings(graph, points))
    simple = Graph(graph.ids, graph.labels, tuple(map(tuple, bundles.ends.tolist())))
    straight = recount(straight_layout(simple, points), simple.edges).layout
    spots = straight.crossings
    # Rounding must not decide in which order an edge meets its crossings.
    is_nudged = any(len(np.unique(np.floor(spots / _TOUCHING + s), axis=0)) < len(spots) for s in (0.3, 0.8))
    if is_nudged:
        points = points + np.random.default_rng(rng.getrandbits(32)).uniform(-_NUDGE, _NUDGE, points.shape)
        straight = recount(straight_layout(simple, points), simple.edges).layout
    crossings = round(bundles.weights[straight.crossing_edges].prod(axis=1).sum())
    rounded = recount(straight_layout(graph, points), graph.edges)
    if not rounded.faults and len(rounded.layout.crossings) == crossings:
        return rounded.layout, is_nudged
    for width in _BUNDLE_WIDTHS:  # Loops and parallel edges keep so close that they add no crossing.
        if layout := bundles.layout(points, np.zeros(len(bundles.ends), bool), crossings, width):
            return layout, is_nudged
    raise InputError(f"{who} has returned positions that are too crowded to tell the edges apart")


def _refuse_unless_apart(points: Points, ends: Any, network: Network, who: str) -> None:
    from crossviz.geometry.nearness import near_pairs

    if len(missing := np.flatnonzero(np.isnan(points[:, 0]))):
        raise InputError(f"{who} has returned no position for {network.names(missing.tolist())}")
    spots = np.repeat(np.arange(len(points), dtype=np.int64), 2).reshape(-1, 2)
    for links in (each for each in (spots, ends) if len(each)):
        for vertex, link in near_pairs(points, links, np.full(len(links), _TOUCHING))[:1].tolist():
            u, v = (network.names([end]) for end in links[link].tolist())
            place = f"at the position of {u}" if links is spots else f"on the edge {u} – {v}"
            raise InputError(f"{who} has put the vertex {network.names([vertex])} {place}, so this is no drawing")


def _in_units(graph: Graph, points: Points) -> Points:
    """The points scaled so that a typical edge is about one unit long. A power of two does so without rounding."""
    lengths = [length for u, v in graph.proper_edges.values() if (length := math.dist(points[u], points[v])) > 0]
    placed = points[~np.isnan(points[:, 0])]
    extent = np.ptp(placed, axis=0).max() if len(placed) else 0
    unit = max(np.median(lengths) if lengths else extent / math.sqrt(len(placed) or 1), extent / _FARTHEST) or 1
    is_far = len(placed) and np.abs(placed).max() > _FARTHEST * unit
    scaled: Points = np.ldexp(points - (placed.min(axis=0) if is_far else 0), -round(math.log2(unit)))
    return scaled
