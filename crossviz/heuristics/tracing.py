"""A core or a piece shown on the real graph, with everything else hidden."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from crossviz.model.graph import Edges, Graph
from crossviz.model.half_edges import edge_of, is_target_end, path_ends, twin
from crossviz.narration.marks import Mark


class Tracing:
    """The real edges that show a core or a piece: for a virtual edge, one path through what it `stands_for`."""

    def __init__(self, graph: Graph, edges: Edges, stands_for: Callable[[int], Edges]) -> None:
        self._graph = graph
        self._paths = {edge: path_ends(stands_for(edge), target, source) for edge, (source, target) in edges.items()}

    def real(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(edge_of(end) for edge in edges for end in self._paths[edge])

    def ends(self, end: int) -> list[int]:
        """The real path for an edge from this end on, as the end by which it leaves each vertex."""
        path = self._paths[edge_of(end)]
        return path if is_target_end(end) else [twin(real) for real in reversed(path)]

    def all_but(self, edges: Iterable[int]) -> Mark:
        """The mark that hides all of the graph but these edges and their ends."""
        shown = set(self.real(edges))
        present = {vertex for real in shown for vertex in self._graph.edges[real]}
        return Mark(
            "absent",
            tuple(vertex for vertex in range(len(self._graph.ids)) if vertex not in present),
            tuple(real for real in range(len(self._graph.edges)) if real not in shown),
        )
