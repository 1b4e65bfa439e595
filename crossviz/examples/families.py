"""Graphs whose size the user chooses."""

from __future__ import annotations

import itertools
import math

import networkx as nx

from crossviz.examples.placing import on_circle, polar, put, put_in_row

# For each dimension, how much longer each axis is than the one before: these keep vertices clear of foreign edges.
_AXIS_GROWTH = {2: 1.0, 4: 1.0, 5: 1.17, 6: 1.51}


def complete(n: int) -> nx.Graph:
    return on_circle(nx.complete_graph(n))


def bipartite(m: int, n: int) -> nx.Graph:
    graph = nx.Graph()
    upper, lower = ([f"{letter}{number + 1}" for number in range(count)] for letter, count in (("a", m), ("b", n)))
    for row, y in ((upper, 0), (lower, 0.6 * max(m, n))):
        put_in_row(graph, row, complex(1 - len(row), 2 * y), complex(len(row) - 1, 2 * y))
    graph.add_edges_from(itertools.product(upper, lower))
    return graph


def hypercube(dimension: int) -> nx.Graph:
    axes = _projected_axes(dimension)
    graph = nx.hypercube_graph(dimension)
    for bits in graph:
        put(graph, bits, sum(itertools.compress(axes, bits), 0j))
    return nx.relabel_nodes(graph, lambda bits: "".join(map(str, bits)))


def _projected_axes(dimension: int) -> list[complex]:
    """The hypercube's axes in the plane: the usual oblique view of a cube, or else a fan over half a turn."""
    if dimension == 3:
        return [1, 0.45 - 0.35j, -1j]
    return [polar(_AXIS_GROWTH[dimension] ** axis, 0.25 - axis / (2 * dimension)) for axis in range(dimension)]


def torus_grid(m: int, n: int) -> nx.Graph:
    """Cm × Cn as concentric rings. The spokes are bowed, to leave room for the edges that close them into cycles."""
    graph = nx.grid_2d_graph(m, n, periodic=True)
    short, long = sorted((m, n))
    for vertex in graph:
        across, along = vertex if m <= n else vertex[::-1]
        outwards = across / (short - 1)
        bow = 0.2 * math.sin(math.pi * outwards)
        put(graph, vertex, polar(0.6 + outwards, (along + bow) / long))
    return nx.convert_node_labels_to_integers(graph)


def generalized_petersen(n: int, k: int) -> nx.Graph:
    """A rim 0 … n − 1, with spokes to the vertices n … 2n − 1, each of which is joined to the k-th next."""
    graph = nx.Graph()
    for vertex in range(2 * n):
        put(graph, vertex, polar(1 if vertex < n else 0.62, vertex / n))
    for place in range(n):
        graph.add_edges_from([(place, (place + 1) % n), (place, n + place), (n + place, n + (place + k) % n)])
    return graph


def moebius_ladder(rungs: int) -> nx.Graph:
    return on_circle(nx.circulant_graph(2 * rungs, [1, rungs]))


def random_graph(n: int, degree: int, seed: int) -> nx.Graph:
    """A graph chosen uniformly among those with n vertices and this mean degree."""
    return nx.gnm_random_graph(n, n * degree // 2, seed=seed)
