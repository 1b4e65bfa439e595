"""The example that a first launch shows."""

from __future__ import annotations

import networkx as nx

from crossviz.examples.placing import put, with_edges

# Greedy passes depend on the order of the vertices. With this one they keep the three edges at 5, 6 and 7.
_ORDER = "facdzeb61207534"


def two_wheels() -> nx.Graph:
    """Two wheels that three edges hold the wrong way round for the four other edges between them."""
    graph = nx.empty_graph(_ORDER)
    for hub, rim, side in (("0", "1234567", -1), ("z", "dcbafe", 1)):
        put(graph, hub, 4.3 * side)
        for place, vertex in enumerate(rim):
            height = 2 * place / (len(rim) - 1) - 1
            put(graph, vertex, side * (3 + 0.4 * height**2 + 1.6 * (abs(height) == 1)) + 3.6j * height)
        nx.add_cycle(graph, rim)
        graph.add_edges_from((hub, vertex) for vertex in rim)
    put(graph, "s", 6.4 - 2.2j)
    put(graph, "t", 6.4 - 3.9j)
    return with_edges(graph, "1-a 6-f 7-e 2-b 3-c 4-d 5-e d-s s-t t-d")
