"""Named graphs, placed as in their usual pictures."""

from __future__ import annotations

import networkx as nx

from crossviz.examples.families import generalized_petersen
from crossviz.examples.placing import on_circle, polar, put


def petersen() -> nx.Graph:
    graph = nx.petersen_graph()
    for vertex in range(10):
        put(graph, vertex, polar(2 if vertex < 5 else 1, vertex / 5))
    return graph


def from_lcf(order: int, shifts: list[int], repeats: int) -> nx.Graph:
    return on_circle(nx.LCF_graph(order, shifts, repeats))


def coxeter() -> nx.Graph:
    """The Coxeter graph: 7-cycles a, b and c, with steps of 1, 2 and 3, and seven hubs d that each join all three."""
    graph = nx.Graph()
    for place in range(7):
        put(graph, f"d{place}", polar(3.1, place / 7))
        for letter, step, radius, shift in (("a", 1, 4, 0), ("b", 2, 2.4, -0.25), ("c", 3, 2.4, 0.25)):
            vertex = f"{letter}{place}"
            put(graph, vertex, polar(radius, (place + shift) / 7))
            graph.add_edges_from([(vertex, f"d{place}"), (vertex, f"{letter}{(place + step) % 7}")])
    return graph


def dodecahedron() -> nx.Graph:
    """The dodecahedron's Schlegel diagram: a pentagon outside a zigzag of ten vertices, and another inside."""
    graph = generalized_petersen(10, 2)
    for place in range(10):
        zigzag, pentagon = (1.9, 1) if place % 2 else (2.6, 4)
        put(graph, place, polar(zigzag, place / 10))
        put(graph, 10 + place, polar(pentagon, place / 10))
    return graph


def les_miserables() -> nx.Graph:
    """Characters who appear together in Hugo's novel, from Knuth's Stanford GraphBase (1993), without the weights."""
    return nx.Graph(list(nx.les_miserables_graph().edges))
