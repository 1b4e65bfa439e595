"""Maximum flows and minimum edge cuts in undirected multigraphs."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from crossviz.model.graph import Edges, Pair, incidence


@dataclass(frozen=True)
class Flow:
    """A maximum flow, with the minimum cut that proves it."""

    value: int
    amount: dict[int, int]  # Negative where it runs from an edge's target to its source.
    source_side: set[int]
    cut: list[int]


def maximum_flow(
    edges: Edges, sources: Collection[int], sinks: Collection[int], capacity: Mapping[int, int] | None = None
) -> Flow:
    """A maximum flow, by shortest augmenting paths: the cuts here are small, so few do. Capacities default to 1."""
    around = incidence(edges)
    limit = capacity or {}
    amount = dict.fromkeys(edges, 0)

    def direction(edge: int, tail: int) -> int:
        return 1 if edges[edge][0] == tail else -1

    def room(edge: int, tail: int) -> int:
        return limit.get(edge, 1) - direction(edge, tail) * amount[edge]

    value = 0
    while True:
        reached: dict[int, Pair] = dict.fromkeys(sources, (-1, -1))
        queue = list(reached)
        for vertex in queue:
            if vertex in sinks:
                break
            for neighbour, edge in around.get(vertex, ()):
                if neighbour not in reached and room(edge, vertex):
                    reached[neighbour] = (vertex, edge)
                    queue.append(neighbour)
        else:
            cut = [edge for edge, (u, v) in edges.items() if (u in reached) != (v in reached)]
            return Flow(value, amount, set(reached), cut)
        path = []
        while vertex not in sources:
            vertex, edge = reached[vertex]
            path.append((edge, vertex))
        gain = min(room(edge, tail) for edge, tail in path)
        for edge, tail in path:
            amount[edge] += direction(edge, tail) * gain
        value += gain
