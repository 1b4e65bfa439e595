"""Kuratowski subdivisions that share no edge. Each needs a crossing of its own."""

from __future__ import annotations

from collections.abc import Iterator

from crossviz.model.graph import Edges, Pair, incidence, only
from crossviz.plane.planarity import Kuratowski, is_planar, kuratowski
from crossviz.support.control import Control

_FIRST_REACH, _GROWTH = 24, 2  # Edges.


def disjoint_subdivisions(edges: Edges, control: Control) -> Iterator[Kuratowski]:
    """Take out subdivisions greedily, until the rest is planar or time is up. Small ones go first, to leave more."""
    left, around, reach = dict(edges), incidence(edges), _FIRST_REACH
    while not is_planar(left):
        cleared: set[int] = set()
        for root in around:
            while root not in cleared:
                control.checkpoint()
                if control.budget.out_of_time:
                    return
                near, vertices = _surroundings(around, left, root, reach)
                if is_planar(only(left, near)):
                    # The nearest vertices have nearly the same surroundings.
                    cleared.update(vertices if len(near) < reach else vertices[: len(vertices) // 4 + 1])
                    continue
                found = kuratowski(only(left, near[::-1]))
                for edge in found.edges:
                    del left[edge]
                yield found
        reach *= _GROWTH


def _surroundings(around: dict[int, list[Pair]], left: Edges, root: int, reach: int) -> tuple[list[int], list[int]]:
    """The edges among the vertices nearest to the root, until there are `reach`; and those vertices."""
    queue, seen, inside, near = [root], {root}, dict[int, None](), list[int]()
    for vertex in queue:
        if len(near) >= reach:
            break
        inside[vertex] = None
        for neighbour, edge in around[vertex]:
            if edge in left and neighbour in inside:
                near.append(edge)
            elif edge in left and neighbour not in seen:
                seen.add(neighbour)
                queue.append(neighbour)
    return near, list(inside)
