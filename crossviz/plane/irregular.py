"""Where two rotation systems of one graph differ: their irregular vertices and edges (CMS §2)."""

from __future__ import annotations

from collections.abc import Mapping

from crossviz.model.half_edges import edge_of, twin

Orders = Mapping[int, list[int]]
"""Each vertex's edge ends in circular order."""


def irregular(one: Orders, other: Orders) -> tuple[list[int], list[int]]:
    """The vertices whose order differs by more than a reflection, and the irregular edges.

    Those are the first and last of each path through vertices of degree 2 of whose two ends just one is reflected.
    """
    vertices, is_reflected = [], {}
    for vertex, ends in one.items():
        if len(ends) > 2:
            at = other[vertex].index(ends[0])
            theirs = other[vertex][at + 1 :] + other[vertex][:at]
            if ends[1:] in (theirs, theirs[::-1]):
                is_reflected[vertex] = ends[1:] != theirs
            else:
                vertices.append(vertex)
    home, edges = {end: vertex for vertex, ends in one.items() for end in ends}, set()
    for vertex, reflected in is_reflected.items():
        for first in one[vertex]:
            last = twin(first)
            while len(one[home[last]]) == 2:
                last = twin(sum(one[home[last]]) - last)
            if is_reflected.get(home[last], reflected) != reflected:
                edges.add(edge_of(first))
    return sorted(vertices), sorted(edges)
