"""Isomorphisms and automorphisms of weighted multigraphs, by colour refinement and backtracking.

The search has a budget. So it may miss an isomorphism, but each one that it returns has been checked.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from crossviz.model.graph import Edges, UnionFind, incidence
from crossviz.support.control import Control

Permutation = dict[int, int]
Colours = dict[int, int]
_MOST_TRIES = 200  # Of one search.


class Network:
    """A weighted graph in the form that the search for isomorphisms needs."""

    def __init__(self, edges: Edges, weights: Mapping[int, int]) -> None:
        self.around = {
            vertex: [(other, weights.get(edge, 1)) for other, edge in steps]
            for vertex, steps in incidence(edges).items()
        }
        self.colours = self.refined(dict.fromkeys(self.around, 0))

    def refined(self, colours: Colours) -> Colours:
        """The colours, refined until equal ones have equal neighbourhoods. None depends on the vertices' numbers."""
        while True:
            finer = {
                vertex: hash((colours[vertex], *sorted((colours[other], weight) for other, weight in steps)))
                for vertex, steps in self.around.items()
            }
            if len(set(finer.values())) <= len(set(colours.values())):
                return finer
            colours = finer

    def singled(self, colours: Colours, vertex: int) -> Colours:
        return self.refined(colours | {vertex: 0})

    def maps_to(self, other: Network, image: Permutation) -> bool:
        return all(
            sorted((image[end], weight) for end, weight in steps) == sorted(other.around[image[vertex]])
            for vertex, steps in self.around.items()
        )


def isomorphism(one: Network, other: Network, start: tuple[Colours, Colours] | None = None) -> Permutation | None:
    """An isomorphism that keeps the colours in `start`, as the vertex of `other` for each of `one`, if one is found."""

    def choices(own: Colours, theirs: Colours) -> Iterator[tuple[Colours, Colours]]:
        for first in _cell(own)[:1]:
            singled = one.singled(own, first)
            yield from ((singled, other.singled(theirs, vertex)) for vertex in theirs if theirs[vertex] == own[first])

    stack = [iter([start or (one.colours, other.colours)])]
    for _ in range(_MOST_TRIES):
        while stack and (both := next(stack[-1], None)) is None:
            stack.pop()
        if not stack or both is None:
            break
        own, theirs = both
        if sorted(own.values()) == sorted(theirs.values()):
            image = dict(zip(sorted(own, key=own.__getitem__), sorted(theirs, key=theirs.__getitem__), strict=True))
            if one.maps_to(other, image):
                return image
            stack.append(choices(own, theirs))
    return None


def automorphisms(graph: Network, control: Control) -> list[tuple[int, list[Permutation]]]:
    """A chain of stabilizers, the smallest first: a vertex, and the further generators that move it.

    Those of each level fix the vertices of all later levels.
    """
    levels, colours = list[tuple[list[int], Colours, Colours]](), graph.colours
    while (cell := _cell(colours)) and len(levels) < len(colours):
        control.checkpoint()
        levels.append((cell, colours, colours := graph.singled(colours, cell[0])))
    chain, orbits = [], UnionFind()
    for (base, *others), colours, singled in reversed(levels):
        found: list[Permutation] = []
        for vertex in others:
            control.checkpoint()
            if orbits.find(vertex) == orbits.find(base) or control.budget.out_of_time:
                continue
            if image := isomorphism(graph, graph, (singled, graph.singled(colours, vertex))):
                found.append(image)
                for moved in image.items():
                    orbits.join(*moved)
        if found:
            chain.append((base, found))
    return chain


def _cell(colours: Colours) -> list[int]:
    """The vertices of the commonest colour, unless all colours differ."""
    ((colour, count),) = Counter(colours.values()).most_common(1)
    return [vertex for vertex in colours if colours[vertex] == colour and count > 1]
