"""A core or a piece shown on the real graph, with everything else hidden."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from crossviz.model.graph import Edges, Graph, breadth_first, incidence
from crossviz.narration.marks import Mark


class Tracing:
    """A virtual edge shows as one path through what it `stands_for`."""

    def __init__(self, graph: Graph, edges: Edges, stands_for: Callable[[int], Edges]) -> None:
        self._graph = graph
        self._paths: dict[int, list[int]] = {}
        for edge, (source, vertex) in edges.items():
            reached, self._paths[edge] = breadth_first(incidence(stands_for(edge)), source), []
            while vertex != source:
                vertex, real = reached[vertex]
                self._paths[edge].append(real)

    def real(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(real for edge in edges for real in self._paths[edge])

    def all_but(self, edges: Iterable[int]) -> Mark:
        """The mark that hides the rest of the graph."""
        shown = set(self.real(edges))
        present = {vertex for real in shown for vertex in self._graph.edges[real]}
        return Mark(
            "absent",
            tuple(vertex for vertex in range(len(self._graph.ids)) if vertex not in present),
            tuple(real for real in range(len(self._graph.edges)) if real not in shown),
        )
