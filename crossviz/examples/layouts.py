"""Graphs for the methods that cut a graph up to lay it out."""

from __future__ import annotations

import itertools

import networkx as nx

from crossviz.examples.placing import grid, polar, put, with_edges


def comet() -> nx.Graph:
    """A ladder joined to a K6. The cheapest cut parts the two, though the K6 holds far more of the drawing."""
    graph, head = grid(5, 2), [f"k{number}" for number in range(1, 7)]
    for place, vertex in enumerate(head):
        put(graph, vertex, 6.3 - 0.5j + polar(1.5, (place + 4) / 6))
    graph.add_edges_from(itertools.combinations(head, 2))
    return with_edges(graph, "e1-k1 e2-k2")


def crossbar() -> nx.Graph:
    """A K3,3 that is fed by three long lines, and outweighs them."""
    graph = nx.Graph()
    for row in (1, 2, 3):
        line = [f"{letter}{row}" for letter in "abcdxy"]
        for column, vertex in zip((0, 1, 2, 3, 4, 6), line, strict=True):
            put(graph, vertex, complex(column, 1.5 * row))
        nx.add_path(graph, line)
    graph.add_edges_from(itertools.product(("x1", "x2", "x3"), ("y1", "y2", "y3")))
    return graph
