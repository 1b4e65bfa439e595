"""The picture of a graph before any crossing is avoided. It needs no compiled code, so it shows at once."""

from __future__ import annotations

import math
from collections import Counter

import numpy as np

from crossviz.geometry.layout import Layout, Points, lengthwise, packing
from crossviz.model.graph import Edges, Graph, breadth_first, components, incidence, renumbered
from crossviz.support.control import Control

_ALL_PIVOTS_UP_TO = 150
_PIVOTS = 40
_ROUNDS = 80
MOST_EDGES_RECOUNTED = 1000  # A larger graph's input layout may have millions of crossings.


def input_layout(graph: Graph, control: Control) -> Layout:
    positions = _own_positions(graph) if graph.positions else _stress_positions(graph, control)
    return straight_layout(graph, positions)


def with_crossings(layout: Layout, graph: Graph) -> Layout:
    """The layout with its crossings counted, unless the graph is too large. This does need compiled code."""
    from crossviz.geometry.recount import recount

    return recount(layout, graph.edges).layout if len(graph.edges) <= MOST_EDGES_RECOUNTED else layout


def straight_layout(graph: Graph, positions: Points) -> Layout:
    """The layout with straight edges between these positions. Only loops and parallel edges bend."""
    copies = Counter(frozenset(pair) for pair in graph.edges)
    drawn: Counter[frozenset[int]] = Counter()
    curves = []
    for source, target in graph.edges:
        ends = frozenset((source, target))
        if source == target:
            curves.append(_loop(positions[source], drawn[ends]))
        else:
            bow = (drawn[ends] - (copies[ends] - 1) / 2) * min(0.25, 1 / copies[ends])
            curves.append(arc(positions[source], positions[target], bow if source < target else -bow))
        drawn[ends] += 1
    return Layout(positions, curves)


def _own_positions(graph: Graph) -> Points:
    """The graph's own coordinates, scaled to edges of about one unit, and flipped, as editors count y downwards."""
    points = np.array(graph.positions, float) * (1, -1)
    points /= np.abs(points).max() or 1
    lengths = [math.dist(points[u], points[v]) for u, v in graph.proper_edges.values()]
    scaled: Points = points / (float(np.median(lengths or [0])) or 1 / math.sqrt(len(points)))
    return scaled


def _stress_positions(graph: Graph, control: Control) -> Points:
    parts = components(range(len(graph.ids)), graph.proper_edges)
    placed = [_stress(members, edges, control) for members, edges in parts]
    positions = np.zeros((len(graph.ids), 2))
    for (members, _), points, shift in zip(parts, placed, packing(placed), strict=True):
        positions[members] = points + shift
    return positions


def _stress(members: list[int], edges: Edges, control: Control) -> Points:
    """Places for a component: pivot MDS (Brandes and Pich), then stress majorization over its edges and the pivots."""
    size = len(members)
    if size < 3:
        return np.array([[0.0, 0.0], [1.0, 0.0]])[:size]
    local = dict(enumerate(renumbered(members, edges)))
    pivots, distances = _pivot_distances(local, size, size if size <= _ALL_PIVOTS_UP_TO else _PIVOTS)
    squares = distances**2
    squares -= squares.mean(axis=0) + squares.mean(axis=1)[:, None] - squares.mean()
    vectors, values, _ = np.linalg.svd(squares, full_matrices=False)
    points = vectors[:, :2] * np.sqrt(values[:2] / values[0])
    points *= distances.max() / np.ptp(points[:, 0])
    # Complex numbers halve the work. The jitter parts vertices that have the same distance to every pivot.
    at = (points + np.random.RandomState(0).normal(0, 0.1, points.shape)) @ np.array([1, 1j])
    ends = np.array(list(local.values()))
    one, other = np.concatenate([ends, ends[:, ::-1]]).T
    weights = np.where(distances > 0, (size / len(pivots)) ** 0.5 / np.maximum(distances, 1) ** 2, 0)
    total = weights.sum(axis=1) + np.bincount(one)
    for _ in range(_ROUNDS):
        control.checkpoint()
        if control.budget.out_of_time:
            break
        away = at[:, None] - at[pivots]
        wanted = (weights * (at[pivots] + distances * away / (np.abs(away) + 1e-12))).sum(axis=1)
        along = at[one] - at[other]
        np.add.at(wanted, one, at[other] + along / (np.abs(along) + 1e-12))
        at = 0.2 * at + 0.8 * wanted / total
    points = np.stack([at.real, at.imag], axis=1)
    turned: Points = points @ lengthwise(points)
    return turned


def _pivot_distances(edges: Edges, size: int, count: int) -> tuple[list[int], Points]:
    """The pivots, and every vertex's distance to each. Each next pivot is the vertex farthest from those before."""
    around = incidence(edges)
    pivots: list[int] = []
    columns = []
    nearest = np.full(size, math.inf)
    for _ in range(count):
        pivots.append(int(nearest.argmax()))
        depth = [0] * size
        for vertex, (parent, _) in breadth_first(around, pivots[-1]).items():
            depth[vertex] = depth[parent] + 1 if parent >= 0 else 0
        columns.append(depth)
        nearest = np.minimum(nearest, depth)
    return pivots, np.array(columns, float).T


def arc(start: Points, stop: Points, bow: float) -> Points:
    if not bow:
        return np.array([start, stop])
    share = np.linspace(0, 1, 13)[:, None]
    sideways = (stop - start)[::-1] * (-1, 1)
    return (1 - share) * start + share * stop + 2 * bow * share * (1 - share) * sideways


def _loop(at: Points, inner_loops: int) -> Points:
    angles = np.linspace(0, 2 * math.pi, 25)
    circle: Points = at + (0.15 + 0.05 * inner_loops) * np.stack([np.sin(angles), 1 - np.cos(angles)], axis=1)
    circle[-1] = at
    return circle
