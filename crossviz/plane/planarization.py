"""A drawing on the sphere without coordinates: what every method returns."""

from __future__ import annotations

import itertools
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from crossviz.model.graph import Graph, Pair
from crossviz.model.half_edges import edge_of, is_target_end, renumbered_end, source_end, target_end, twin

Rotation = dict[int, list[int]]
"""Each vertex's edge ends in circular order."""

# Unique across drawings, so that drawings can be united without renaming. Nothing is ever ordered by them.
_crossing_names = itertools.count(1)


def new_crossing() -> int:
    return next(_crossing_names)


@dataclass
class Planarization:
    """A rotation system in which each crossing is a node of degree 4.

    Edge ends are numbered as in `model.half_edges`. `rotation[v]` lists the ends at `v` counter-clockwise.
    `routes[e]` lists the crossings of `e` from source to target: crossing `c` stands as `+c` on the edge that the
    other one passes from right to left, and as `-c` on that other one.
    Each connected part lies on a sphere of its own.
    """

    rotation: Rotation = field(default_factory=dict)
    routes: dict[int, list[int]] = field(default_factory=dict)

    @classmethod
    def uncrossed(cls, rotation: Rotation) -> Planarization:
        return cls(rotation, {edge_of(end): [] for ends in rotation.values() for end in ends})

    @property
    def crossings(self) -> int:
        return sum(map(len, self.routes.values())) // 2

    def edges(self) -> dict[int, Pair]:
        return edges_of(self.rotation)

    def crossing_pairs(self) -> list[Pair]:
        carrier = {entry: edge for edge, route in self.routes.items() for entry in route}
        return [(edge, carrier[-entry]) for entry, edge in carrier.items() if entry > 0]

    def cost(self, weights: Mapping[int, int]) -> int:
        return sum(weights.get(one, 1) * weights.get(other, 1) for one, other in self.crossing_pairs())

    def renumbered(self, vertices: Mapping[int, int], edges: Mapping[int, int]) -> Planarization:
        return Planarization(
            {vertices[v]: [renumbered_end(end, edges) for end in ends] for v, ends in self.rotation.items()},
            {edges[edge]: route for edge, route in self.routes.items()},
        )

    def mirrored(self) -> Planarization:
        return Planarization(
            {vertex: ends[::-1] for vertex, ends in self.rotation.items()},
            {edge: [-entry for entry in route] for edge, route in self.routes.items()},
        )

    def turns_like(self, vertex: int, order: Sequence[int]) -> bool:
        """Whether the ends at `vertex` follow the circular `order` counter-clockwise."""
        ends = self.rotation[vertex]
        return not ends or starting_at(ends, order[0]) == list(order)

    def oriented(self, vertex: int, order: Sequence[int]) -> Planarization:
        """This drawing or its mirror image: the one in which `vertex` turns like `order`."""
        return self if self.turns_like(vertex, order) else self.mirrored()

    def untangle(self) -> None:
        """Cut out each loop that an edge makes by crossing itself, as edges joined from parts can."""
        gone: set[int] = set()
        for route in self.routes.values():
            place: dict[int, int] = {}
            for index, entry in enumerate(route):
                if abs(entry) in gone:
                    continue
                if -entry in place:
                    gone.update(map(abs, route[place[-entry] : index]))
                place[entry] = index
        if gone:
            self.routes = {edge: [c for c in route if abs(c) not in gone] for edge, route in self.routes.items()}


def edges_of(rotation: Mapping[int, Sequence[int]]) -> dict[int, Pair]:
    at = {end: vertex for vertex, ends in rotation.items() for end in ends}
    return {edge_of(end): (at[end], at[twin(end)]) for end in sorted(at) if not is_target_end(end)}


def with_loops(graph: Graph, drawing: Planarization) -> Planarization:
    """Add the graph's loops to the drawing, each around nothing, and return it."""
    for edge, (source, target) in enumerate(graph.edges):
        if source == target:
            drawing.rotation[source] += [source_end(edge), target_end(edge)]
            drawing.routes[edge] = []
    return drawing


def restricted(rotation: Rotation, edges: Container[int], vertices: Iterable[int] | None = None) -> Rotation:
    """The rotation system that a subgraph inherits."""
    kept = rotation if vertices is None else vertices
    return {vertex: [end for end in rotation[vertex] if edge_of(end) in edges] for vertex in kept}


def starting_at(cycle: Sequence[int], first: int) -> list[int]:
    index = cycle.index(first)
    return [*cycle[index:], *cycle[:index]]
