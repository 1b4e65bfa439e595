"""Graphs for the methods that make a kind of drawing."""

from __future__ import annotations

import itertools

import networkx as nx

from crossviz.examples.placing import on_circle, put, put_in_row, with_edges

_DINNER = {
    "Shop": ["Chop onions", "Peel potatoes", "Melt chocolate"],
    "Heat the oven": ["Roast", "Bake the cake", "Warm the plates"],
    "Chop onions": ["Simmer the sauce", "Roast"],
    "Peel potatoes": ["Roast"],
    "Melt chocolate": ["Bake the cake", "Ice the cake"],
    "Boil water": ["Simmer the sauce", "Melt chocolate", "Peel potatoes"],
    "Simmer the sauce": ["Taste"],
    "Taste": ["Season", "Serve"],
    "Season": ["Simmer the sauce"],
    "Roast": ["Serve", "Simmer the sauce"],
    "Warm the plates": ["Serve"],
    "Bake the cake": ["Ice the cake"],
    "Ice the cake": ["Dessert"],
    "Serve": ["Dessert"],
}


def dinner() -> nx.Graph:
    """The tasks of cooking a dinner, with an arc wherever one must come before another."""
    return on_circle(nx.DiGraph(_DINNER))


def polygon() -> nx.Graph:
    """A polygon cut into triangles, with its corners out of order."""
    graph = nx.empty_graph("afkdibglejch")
    nx.add_cycle(graph, "abcdefghijkl")
    return on_circle(with_edges(graph, "a-c c-e a-e e-g g-i e-i a-i i-k a-k"))


def decoder() -> nx.Graph:
    """A circuit whose eight gates each take each of three signals, or its negation. A signal's vertex is a net."""
    graph, nets = nx.Graph(), [(name, f"¬{name}") for name in "abc"]
    put_in_row(graph, [*itertools.chain(*nets)], 0, 7)
    nx.set_node_attributes(graph, True, "net")
    graph.add_edges_from(nets)
    for number, inputs in enumerate(itertools.product(*(pair[::-1] for pair in nets))):
        put(graph, f"y{number}", number + 4j)
        graph.add_edges_from((net, f"y{number}") for net in inputs)
    return graph
