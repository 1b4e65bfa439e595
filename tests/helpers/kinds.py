"""Graphs and slow, obvious counts of crossings for the methods straight, upward, book and minor."""

import itertools
import random

import networkx as nx
import shapely

import crossviz
from tests.helpers.judge import crossed_pairs


def hill(n):
    return (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4


def zarankiewicz(m, n):
    return (m // 2) * ((m - 1) // 2) * (n // 2) * ((n - 1) // 2)


def drawn(graph, method, **options):
    drawing = crossviz.solve(graph, method=method, **options).to_dict()
    assert drawing["lower_bound"] <= len(crossed_pairs(drawing)) == drawing["crossings"]
    return drawing


def random_arcs(seed):
    """With loops, parallel and opposite arcs, and often several components."""
    rng = random.Random(seed)
    graph = nx.empty_graph(rng.choice([1, 3, 6, 10, 16]), nx.MultiDiGraph)
    graph.add_edges_from(rng.choices(list(graph), k=2) for _ in range(int(len(graph) * rng.uniform(0.5, 3.5))))
    return graph


def random_acyclic(seed):
    """The order and the arcs of a connected graph, with some parallel ones. Each runs to a higher number."""
    rng = random.Random(seed)
    order = rng.randint(6, 14)
    arcs = [(rng.randrange(head), head) for head in range(1, order)]
    arcs += [tuple(sorted(rng.sample(range(order), 2))) for _ in range(2 * order)]
    return order, rng.sample(arcs, len(arcs))


def alternating_pairs(order, edges, pages):
    """The pairs of edges that cross in a book."""
    place = {vertex: at for at, vertex in enumerate(order)}
    spans = sorted((*sorted((place[u], place[v])), edge) for edge, (u, v) in enumerate(edges))
    pairs = itertools.combinations(spans, 2)
    return [(one, other) for (a, b, one), (c, d, other) in pairs if a < c < b < d and pages[one] == pages[other]]


def crossing_segments(points, edges):
    """The pairs of straight edges that cross."""
    lines = [shapely.LineString([points[u], points[v]]) for u, v in edges]
    return [
        (one, other) for one, other in itertools.combinations(range(len(edges)), 2) if lines[one].crosses(lines[other])
    ]


def crossings_in(layout, edges):
    """The judge's pairs of crossing edges in a layout."""
    vertices = [{"id": vertex, "x": x, "y": y} for vertex, (x, y) in enumerate(layout.positions.tolist())]
    curves = [
        {"source": u, "target": v, "points": curve.tolist()} for (u, v), curve in zip(edges, layout.curves, strict=True)
    ]
    return crossed_pairs({"vertices": vertices, "edges": curves})
