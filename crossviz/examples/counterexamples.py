"""Graphs on which it is costly to set edges aside, draw the rest without crossings, and put the edges back.

Each has a function for its graph, and one for the edges to set aside.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence

import networkx as nx

from crossviz.examples.placing import put

Pairs = tuple[tuple[str, str], ...]
BRAID_SET = (("a4", "b4"), ("a4", "b5"), ("a4", "b6"))
BAD_EMBEDDING_SET = (("s", "t"),)


def twist(k: int) -> nx.Graph:
    """Two wheels, whose rims are joined by three edges in reverse order and by k edges in the same order."""
    # The three get room for their crossings, and the middle one is raised, or all would cross in one point.
    heights = [-1, -0.82, -0.42, *_evenly(k, -0.2)]
    return _two_wheels(heights, heights, [("a0", "b2"), ("a1", "b1"), ("a2", "b0"), *twist_set(k)])


def twist_set(k: int) -> Pairs:
    return tuple((f"a{place}", f"b{place}") for place in range(3, k + 3))


def braid() -> nx.Graph:
    """A graph of crossing number 2, which needs 6 if only the edges of `BRAID_SET` may cross others (CMS Figure 1)."""
    upper, swaps = [-1, -0.65, -0.3, 0.05], [("a0", "b1"), ("a1", "b0"), ("a2", "b3"), ("a3", "b2")]
    return _two_wheels([*upper, 1], [*upper, *_evenly(3, 0.4)], [*swaps, *BRAID_SET])


def _evenly(count: int, first: float) -> list[float]:
    return [first + (1 - first) * place / (count - 1) for place in range(count)]


def _two_wheels(left: Sequence[float], right: Sequence[float], joins: Iterable[tuple[str, str]]) -> nx.Graph:
    """Wheels with the hubs A and B, whose rims face each other with vertices at these heights, from −1 to 1."""
    graph = nx.Graph()
    for letter, side, heights in (("a", -1, left), ("b", 1, right)):
        rim, hub = [f"{letter}{place}" for place in range(len(heights))], letter.upper()
        for vertex, height in zip(rim, heights, strict=True):
            put(graph, vertex, complex(side * (0.6 + 0.8 * height**2), height))
        put(graph, hub, complex(side * 1.15))
        nx.add_cycle(graph, rim)
        nx.add_star(graph, [hub, *rim])
    graph.add_edges_from(joins)
    return graph


def flap(k: int, c: int) -> nx.Graph:
    """A vertex x, which walls of c paths part from k of its neighbours on either side (after CMT Figure 15).

    The rest is 3-connected, and in its one drawing each of the k edges crosses a wall. If x moves over to its
    neighbours instead, its three other edges cost c crossings in all.
    """
    left, right = ([f"{letter}{number + 1}" for number in range(c)] for letter in "lr")
    targets = [target for _, target in flap_set(k)]
    graph = _between_poles(["x", *left, *right], [-c - 2, *range(-c - 1, -1), *range(2, c + 2)], c + 2)
    depth = 0.6 * (c + 2)
    put(graph, "x", complex(-c - 2 - depth, depth))
    for place, target in enumerate(targets):
        put(graph, target, depth * (place + 0.6) / k * 1j)
    nx.add_path(graph, ["x", *left, targets[0]])
    nx.add_path(graph, ["p", *targets, "q"])
    nx.add_path(graph, right)
    nx.add_star(graph, [right[0], *targets])
    graph.add_edges_from(flap_set(k))
    return graph


def flap_set(k: int) -> Pairs:
    return tuple(("x", f"y{number + 1}") for number in range(k))


def bad_embedding(k: int) -> nx.Graph:
    """Parts between two poles, in an order in which the edge s–t costs k + 1 crossings (after Handbook Figure 2.18).

    With the part of s next to t, it costs one.
    """
    left, right = ([f"{letter}{number + 1}" for number in range(k)] for letter in "lr")
    graph = _between_poles([*left, "u", "s", "v", *right, "t"], range(-k - 1, k + 3), k + 2)
    put(graph, "s", -0.2j * (k + 2))
    put(graph, "t", (1.2 - 0.2j) * (k + 2))
    graph.add_edges_from([("u", "s"), ("s", "v"), *BAD_EMBEDDING_SET])
    return graph


def _between_poles(row: Sequence[str], places: Iterable[float], height: float) -> nx.Graph:
    """A row of vertices, each of which is joined to the pole p above it and to the pole q below."""
    graph = nx.Graph()
    put(graph, "p", -1j * height)
    put(graph, "q", 1j * height)
    for vertex, x in zip(row, places, strict=True):
        put(graph, vertex, complex(x))
    graph.add_edges_from(itertools.product("pq", row))
    return graph
