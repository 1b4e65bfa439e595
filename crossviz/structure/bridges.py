"""The bridges of a subgraph, and their legs (CMT §2)."""

from __future__ import annotations

from collections.abc import Collection, Container
from dataclasses import dataclass

from crossviz.graph import Edges, components, only, vertices_of


@dataclass(frozen=True)
class Bridge:
    """A chord of the subgraph, or a component of the rest with the edges that attach it."""

    legs: list[int]
    edges: list[int]


def bridges(whole: Edges, vertices: Collection[int], own_edges: Container[int]) -> list[Bridge]:
    """The bridges in `whole` of the subgraph with these vertices and edges."""
    inside = set(vertices)
    outside = [vertex for vertex in vertices_of(whole) if vertex not in inside]
    parts = components(outside, only(whole, (edge for edge, pair in whole.items() if inside.isdisjoint(pair))))
    found = [Bridge([], list(edges)) for _, edges in parts]
    home = {vertex: bridge for bridge, (members, _) in zip(found, parts, strict=True) for vertex in members}
    for edge, (u, v) in whole.items():
        if u in inside and v in inside:
            if edge not in own_edges:
                found.append(Bridge([u, v], [edge]))
        elif u in inside or v in inside:
            leg, other = (u, v) if u in inside else (v, u)
            home[other].edges.append(edge)
            home[other].legs.append(leg)
    return [Bridge(sorted(set(bridge.legs)), bridge.edges) for bridge in found]
