"""The order of the crossings along each edge, which turns a set of crossing pairs into a drawing (Handbook §2.4.2)."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from crossviz.model.graph import Edges, Pair
from crossviz.model.half_edges import is_backward, renumbered_end, segment_of
from crossviz.plane.planarity import embed, kuratowski
from crossviz.plane.planarization import Planarization, new_crossing
from crossviz.proof.claims import Obstruction, Order
from crossviz.proof.descent import PATHS
from crossviz.proof.rows import Rows
from crossviz.proof.subdivisions import paths_of
from crossviz.proof.trace import Cut
from crossviz.support.compiled import Array

Orders = dict[int, list[int]]
"""For each crossed edge, the edges that cross it, from its source to its target."""


class OrderingVariables:
    """A variable for an edge and two others that a solution lets cross it: 1 if the lower-numbered one comes first.

    Any drawing's orders extend to all edges, so a variable needs no tie to the two crossings.
    """

    def __init__(self, column: Array, count: int) -> None:
        self._column = column
        self.count = count  # Of all variables.
        self._variables: dict[tuple[int, int, int], int] = {}
        self.edges: list[tuple[int, int, int]] = []  # Of each variable.

    def __len__(self) -> int:
        return len(self._variables)

    def provide(self, partners: Orders) -> None:
        for edge, others in partners.items():
            for one, other in itertools.combinations(sorted(others), 2):
                if (edge, one, other) not in self._variables:
                    self._variables[edge, one, other] = self.count
                    self.edges.append((edge, one, other))
                    self.count += 1

    def cycle(self, partners: Orders, chosen: Array) -> Cut | None:
        """The 3-cycle constraint that these values violate, if any."""
        for edge, others in partners.items():
            for ring in itertools.permutations(others, 3):
                steps = [(edge, *pair) for pair in itertools.pairwise((*ring, ring[0]))]
                if all(self._precedes(*step, chosen) for step in steps):
                    return Cut(self._unless([], steps, []), Order((edge, *ring)))
        return None

    def orders(self, partners: Orders, chosen: Array) -> Orders:
        def place(edge: int, one: int) -> int:
            return sum(self._precedes(edge, other, one, chosen) for other in partners[edge] if other != one)

        return {edge: sorted(others, key=lambda one: place(edge, one)) for edge, others in partners.items()}

    def obstruction(self, planarized: Planarized) -> Cut:
        """The Kuratowski constraint of a non-planar planarization, with its crossing shadow."""
        corners, paths = paths_of(kuratowski(planarized.segments), planarized.segments)
        carriers = [{planarized.edge_of[segment] for segment in path} for path in paths]
        involved = set().union(*carriers)
        orders = {e: [f for f in others if f in involved] for e, others in planarized.orders.items() if e in involved}
        assumed = {int(self._column[edge, other]) for edge, others in orders.items() for other in others}
        ends = PATHS[len(corners) == 5]
        mending = {
            int(self._column[pair])
            for one, other in itertools.combinations(range(len(paths)), 2)
            if not set(ends[one]) & set(ends[other])
            for pair in itertools.product(carriers[one], carriers[other])
        }
        steps = [(edge, *pair) for edge, others in orders.items() for pair in itertools.pairwise(others)]

        def merged(segment: int) -> Pair:
            """The part of its edge between two assumed crossings."""
            edge = planarized.edge_of[segment]
            before = planarized.orders.get(edge, [])[: segment - planarized.edge_of.index(edge)]
            return edge, len(involved.intersection(before))

        routes = tuple((edge, tuple(others)) for edge, others in orders.items() if others)
        source = Obstruction(routes, tuple(tuple(dict.fromkeys(map(merged, path))) for path in paths))
        return Cut(self._unless(sorted(assumed), steps, sorted(mending - assumed - {-1})), source)

    def _precedes(self, edge: int, one: int, other: int, chosen: Array) -> bool:
        return bool(chosen[self._variables[edge, min(one, other), max(one, other)]]) == (one < other)

    def _unless(self, crossed: list[int], steps: Sequence[tuple[int, int, int]], mending: list[int]) -> Rows:
        """The row that if all `crossed` cross, and each step's crossings come in that order, one of `mending` does."""
        rising = [self._variables[edge, one, other] for edge, one, other in steps if one < other]
        falling = [self._variables[edge, other, one] for edge, one, other in steps if one > other]
        return Rows.one(mending + falling, crossed + rising, 1 - len(crossed) - len(rising))


class Planarized:
    """The graph with a node at each crossing. Its vertices must not be negative."""

    def __init__(self, edges: Edges, orders: Orders) -> None:
        self.orders = orders
        self.segments: dict[int, Pair] = {}
        self.edge_of: list[int] = []
        self._nodes: dict[frozenset[int], int] = {}
        for edge, (source, target) in edges.items():
            inner = [self._nodes.setdefault(frozenset((edge, f)), ~len(self._nodes)) for f in orders.get(edge, ())]
            for pair in itertools.pairwise([source, *inner, target]):
                self.segments[len(self.edge_of)] = pair
                self.edge_of.append(edge)

    def drawing(self) -> Planarization | None:
        """The graph's drawing with these crossings, or None if there is none. Edges that merely touch do not cross."""
        embedded = embed(self.segments)
        if embedded is None:
            return None
        drawing, entries = Planarization(), {}
        for node, ends in embedded.rotation.items():
            if node >= 0:
                drawing.rotation[node] = [renumbered_end(end, self.edge_of) for end in ends]
            elif self.edge_of[segment_of(ends[0])] == self.edge_of[segment_of(ends[2])]:
                # Two ends lead onward, and are neighbours. The second is to the left of the first.
                neighbours = itertools.pairwise((*ends, ends[0]))
                right, left = next(pair for pair in neighbours if not any(map(is_backward, pair)))
                entries[segment_of(right)] = new_crossing()
                entries[segment_of(left)] = -entries[segment_of(right)]
        for segment, edge in enumerate(self.edge_of):
            drawing.routes.setdefault(edge, []).extend([entries[segment]] if segment in entries else [])
        return drawing
