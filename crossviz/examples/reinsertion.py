"""The graphs that show the algorithms of Chuzhoy, Makarychev and Sidiropoulos."""

from __future__ import annotations

import itertools

import networkx as nx

from crossviz.examples.placing import grid, polar, put, with_edges

_TUNNEL_BLOCKS = 7
TUNNEL_SET = (("u0", f"v{_TUNNEL_BLOCKS}"), ("v0", f"u{_TUNNEL_BLOCKS}"))


def tunnel() -> nx.Graph:
    """A row of wheels that can each turn over, closed into a Möbius band by the two edges of `TUNNEL_SET`."""
    graph, sectors = nx.Graph(), _TUNNEL_BLOCKS + 1
    for place in range(sectors):
        put(graph, f"u{place}", polar(5, (place + 0.5) / sectors))
        put(graph, f"v{place}", polar(2.5, (place + 0.5) / sectors))
    for one, other in itertools.pairwise(range(sectors)):
        put(graph, f"w{other}", polar(3.5, other / sectors))
        graph.add_edges_from((f"{rail}{one}", f"{rail}{other}") for rail in "uv")
        graph.add_edges_from((f"w{other}", f"{rail}{place}") for rail in "uv" for place in (one, other))
    graph.add_edges_from([("u0", "v0"), (f"u{_TUNNEL_BLOCKS}", f"v{_TUNNEL_BLOCKS}"), *TUNNEL_SET])
    return graph


def apex_grid() -> nx.Graph:
    graph = grid(6, 6)
    put(graph, "x", 2.5 - 2.5j)
    return with_edges(graph, "x-b3 x-d2 x-c5 x-e4 x-c3 x-e3 x-b4")


def knotted_grid() -> nx.Graph:
    """A grid with three knots, each of which is a square with both its diagonals."""
    return with_edges(grid(9, 6), "b2-c3 b3-c2 b4-c5 b5-c4 g3-h4 g4-h3")


def torus_rotation(m: int, n: int) -> dict[int, list[int]]:
    """The rotation system of `families.torus_grid` in which every square is a face."""
    steps = (1, 0), (0, 1), (-1, 0), (0, -1)
    return {i * n + j: [(i + di) % m * n + (j + dj) % n for di, dj in steps] for i in range(m) for j in range(n)}
