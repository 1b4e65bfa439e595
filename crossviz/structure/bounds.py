"""Lower bounds on the crossing number from a graph's size alone (Handbook §2.2.1)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from crossviz.model.graph import Edges, Pair, incidence, only, vertices_of, without
from crossviz.structure.pieces import Piece

EULER, CROSSING_LEMMA, KURATOWSKI = "Euler's formula", "the crossing lemma", "Kuratowski's theorem"
DISJOINT, FRACTIONAL = "edge-disjoint Kuratowski subdivisions", "overlapping Kuratowski subdivisions"
SKEWNESS = "the skewness"


class LowerBound(NamedTuple):
    """A lower bound, and what it rests on."""

    value: int
    reason: str
    evidence: Callable[[], Any] | None = None  # Gives the copies for a certificate, if the size alone does not.
    grounds: Any = None  # For the steps that argue it: the `Proof` that has reached it, or the cores if it is for all.


def strongest(*bounds: LowerBound) -> LowerBound:
    """The highest of the bounds. Of equal ones it is the first, so list the simplest first."""
    return max(bounds, key=lambda bound: bound.value)


def piece_bound(piece: Piece) -> LowerBound:
    return strongest(counting_bound(piece.edges), LowerBound(1, KURATOWSKI))


def block_bound(pieces: Sequence[Piece], shared: Sequence[int]) -> LowerBound:
    """A block's bound. Without `shared`, the virtual edges between its pieces, the pieces' bounds add up."""
    alone = strongest(*map(piece_bound, pieces))
    if len(pieces) == 1:
        return alone
    apart = [counting_bound(without(piece.edges, shared)) for piece in pieces]
    return strongest(alone, LowerBound(sum(bound.value for bound in apart), strongest(*apart).reason))


def counting_bound(edges: Edges) -> LowerBound:
    """The best bound on a simple graph's crossings from Euler's formula and the crossing lemma."""
    order, size = len(vertices_of(edges)), len(edges)
    if size < 9:
        return LowerBound(0, EULER)
    linear = sum(layered_excess(order, size))
    cubic = math.ceil(Fraction(4 * size**3, 135 * order**2) - Fraction(9 * order, 10))  # (2.4)
    return strongest(LowerBound(euler_excess(edges), EULER), LowerBound(max(linear, cubic), CROSSING_LEMMA))


def layered_excess(order: int, size: int) -> list[int]:
    """The edges beyond each (k + 3)(n - 2), above which one is crossed more than k times (Theorem 2.7)."""
    return [excess for times in range(5) if (excess := size - (times + 3) * (order - 2)) > 0]


def euler_excess(edges: Edges) -> int:
    """The number of edges beyond the most of a simple planar graph of girth g: g (n - 2) / (g - 2), or n - 1."""
    if len(edges) < 9:
        return 0
    order, girth = len(vertices_of(edges)), _girth(edges)
    return max(0, len(edges) - max(order - 1, girth * (order - 2) // (girth - 2)))


def genus_bound(edges: Edges) -> int:
    """A bound on the crossings of a simple 2-connected graph that holds also if vertices are split.

    A crosscap for each crossing gives a surface that holds the split graph, and so the graph. Euler's formula bounds
    the crosscaps that it needs, and those of several blocks add up.
    """
    girth = _girth(edges)
    return math.ceil(Fraction(len(edges) * (girth - 2), girth)) - len(vertices_of(edges)) + 2


def simple(edges: Edges) -> dict[int, tuple[int, int]]:
    """The graph with only one of each bundle of parallel edges."""
    return only(edges, {frozenset(pair): edge for edge, pair in edges.items()}.values())


def shortest_cycle(edges: Edges) -> list[int]:
    """The edges of a shortest cycle of a simple graph, or none if it is a forest."""
    around, best = incidence(edges), list[int]()
    girth = len(around) + 1
    for root in around:
        if girth == 3:
            break
        depth, reached = {root: 0}, {root: (root, -1)}
        queue = [(root, -1)]
        for vertex, entry in queue:
            if 2 * depth[vertex] + 1 >= girth:
                break
            for neighbour, edge in around[vertex]:
                if neighbour not in depth:
                    depth[neighbour], reached[neighbour] = depth[vertex] + 1, (vertex, edge)
                    queue.append((neighbour, edge))
                elif edge != entry and depth[vertex] + depth[neighbour] + 1 < girth:
                    # A walk whose halves meet before the root gives way to its cycle at a later root.
                    best = [edge, *_way_back(reached, vertex), *_way_back(reached, neighbour)]
                    girth = len(best)
    return best


def _way_back(reached: dict[int, Pair], vertex: int) -> Iterator[int]:
    while reached[vertex][1] >= 0:
        vertex, edge = reached[vertex]
        yield edge


def _girth(edges: Edges) -> int:
    return len(shortest_cycle(edges)) or len(vertices_of(edges))
