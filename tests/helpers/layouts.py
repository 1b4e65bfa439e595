"""Random layouts, and what shapely says about them."""

import itertools
from collections import Counter

import networkx as nx
import numpy as np
import shapely

from crossviz.geometry.layout import Layout
from crossviz.geometry.recount import recount
from crossviz.model.graph import Graph


def rectangle(centre, half):
    return shapely.box(*np.subtract(centre, half), *np.add(centre, half))


def scattered(seed, order=8, size=12, bends=0, spacing=8):
    """A simple graph, and a counted layout with its vertices near those of a grid and its edges a little crooked."""
    rng = np.random.default_rng(seed)
    graph = Graph.from_networkx(nx.gnm_random_graph(order, size, seed))
    at = spacing * (np.c_[np.divmod(rng.permutation(order), 3)] + rng.uniform(-0.3, 0.3, (order, 2)))
    curves = []
    for u, v in graph.edges:
        inner = np.linspace(at[u], at[v], bends + 2)[1:-1] + rng.normal(0, spacing / 40, (bends, 2))
        curves.append(np.vstack([at[u], inner, at[v]]))
    found = recount(Layout(at, curves), graph.edges)
    assert not found.faults
    return graph, found.layout


def crossing_pairs(layout):
    """How often each pair of curves meets, other than at a vertex."""
    lines, vertices = list(map(shapely.LineString, layout.curves)), shapely.MultiPoint(layout.positions)
    met = Counter()
    for (one, first), (other, second) in itertools.combinations(enumerate(lines), 2):
        met[one, other] = len(shapely.get_coordinates(first.intersection(second).difference(vertices)))
    return +met


def assert_joined(layout, edges):
    for curve, ends in zip(layout.curves, edges, strict=True):
        assert np.array_equal(curve[[0, -1]], layout.positions[list(ends)])


def least_box_gap(layout, edges, halves):
    """From a box to another, or to an edge that does not end at it."""
    boxes = list(map(rectangle, layout.positions, halves))
    gaps = [one.distance(other) for one, other in itertools.combinations(boxes, 2)]
    for curve, ends in zip(layout.curves, edges, strict=True):
        gaps += [box.distance(shapely.LineString(curve)) for vertex, box in enumerate(boxes) if vertex not in ends]
    return min(gaps)
