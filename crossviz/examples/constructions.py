"""The graphs that the papers argue with."""

from __future__ import annotations

import cmath
import itertools
import math

import networkx as nx

from crossviz.examples.placing import hang_knot, polar, put, put_in_row, with_edges

# The right half of the ring of walls: its poles w1 to w4, and the inner and outer end of the walls W1 to W3.
_POLES = (-5j, 4.2 - 1.4j, 7 + 3j, 4.8j)
_WALL_ENDS = ((2 - 2.2j, 7.4 - 5.6j), (3.6 + 1.1j, 6.5 - 1.2j), (3.4 + 2.4j, 4.8 + 7.4j))


def cylinder() -> nx.Graph:
    """The cylindrical grid of CMT Figure 1(a), with a K5 for each of X and X′."""
    graph = nx.Graph()
    rings = _add_rings(graph, around=15, count=4, radius=2.8)
    hang_knot(graph, "x", rings[0][::3], centre=0, first_turn=0)
    hang_knot(graph, "x′", rings[-1][6:1:-1], centre=cmath.rect(8.5, math.pi / 30), first_turn=4 / 15 + 0.1)
    return graph


def linked_cylinder() -> nx.Graph:
    """The cylinder with an edge from X to X′, which makes them one bridge whose legs share no face of the cylinder."""
    return with_edges(cylinder(), "x2-x′4")


def _add_rings(graph: nx.Graph, around: int, count: int, radius: float) -> list[list[int]]:
    """Add a cylindrical grid, and return its cycles from the innermost out."""
    rings = [list(range(level * around, (level + 1) * around)) for level in range(count)]
    for level, ring in enumerate(rings):
        for place, vertex in enumerate(ring):
            put(graph, vertex, polar(radius + level, place / around))
        nx.add_cycle(graph, ring)
    for inner, outer in itertools.pairwise(rings):
        graph.add_edges_from(zip(inner, outer, strict=True))
    return rings


def ring_of_walls(k: int) -> nx.Graph:
    """The Handbook's G′m (§2.5.1) for m = 2k. Wall j runs from its inner end ij to its outer end ej.

    Inserting i1–i6 into the planar rest costs m crossings, yet two suffice once walls 1 and 6 are turned over.
    """
    graph = nx.Graph()
    for number, spot in enumerate([*_POLES, *map(_mirrored, _POLES[2:0:-1])], 1):
        put(graph, f"w{number}", spot)
    left_ends = [(_mirrored(inner), _mirrored(outer)) for inner, outer in reversed(_WALL_ENDS)]
    ends = dict(enumerate([*_WALL_ENDS, *left_ends], 1))
    for wall, (inner, outer) in ends.items():
        spine = [f"i{wall}", *(f"{wall}.{place}" for place in range(1, 2 * k)), f"e{wall}"]
        put_in_row(graph, spine, inner, outer)
        nx.add_path(graph, spine)
        graph.add_edges_from(itertools.product((f"w{wall}", f"w{wall % 6 + 1}"), spine))
    for wall, first in ((3, 1), (4, k + 1)):
        splits = [f"h{number}" for number in range(first, first + k)]
        path = [f"i{wall}", *splits, "w4"]
        graph.remove_edge(path[0], path[-1])
        put_in_row(graph, path, ends[wall][0], _POLES[3])
        nx.add_path(graph, path)
        graph.add_edges_from(("w1", split) for split in splits)
        # Not in the Handbook's list. Without them, i1–i6 slips behind all the splits with four crossings.
        graph.add_edges_from((f"{wall}.1", split) for split in splits)
    # Nor is e3–e4, without which w1 and w4 would separate a graph that is meant to be 3-connected.
    return with_edges(graph, "e1-w3 e6-w5 i2-i3 i5-i4 e3-e4 i1-i6")


def _mirrored(spot: complex) -> complex:
    return -spot.conjugate()


def skewness_one(k: int) -> nx.Graph:
    """K3,3 with every edge but b–z replaced by k paths. It is planar without b–z, and has crossing number k.

    One path chosen at random from each bundle gives a subdivided K3,3. That has a crossing, and keeps any given
    crossing with probability at most 1/k, so there are at least k. Crossing one bundle with b–z takes exactly k.
    """
    corners = {"a": -6 - 5j, "b": 6 + 5j, "c": 2.4 - 2j, "x": 6 - 5j, "y": -6 + 5j, "z": -2.4 - 2j}
    graph = nx.Graph()
    for corner, spot in corners.items():
        put(graph, corner, spot)
    for one, other in itertools.product("abc", "xyz"):
        if (one, other) == ("b", "z"):
            graph.add_edge(one, other)
            continue
        middles = [f"{one}{other}{number + 1}" for number in range(k)]
        centre, along = (corners[one] + corners[other]) / 2, corners[other] - corners[one]
        sideways = 0.7j * along / abs(along)
        put_in_row(graph, middles, centre - sideways, centre + sideways)
        graph.add_edges_from(itertools.product((one, other), middles))
    return graph
