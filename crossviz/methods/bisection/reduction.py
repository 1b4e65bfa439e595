"""Vertices of high degree replaced by paths (CMS appendix E, Lemma 8)."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

from crossviz.methods.bisection.cuts import Cutter
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import Graph, Pair, components, incidence

MOST_DEGREE = 8  # A vertex of no more edges stays whole.


@dataclass(frozen=True)
class Reduced:
    """The graph without loops, with paths for vertices of high degree. Old numbers stay, and new ones follow."""

    origins: list[int]  # For each vertex, the one that it is a copy of.
    edges: dict[int, Pair]
    paths: dict[int, list[int]]

    @classmethod
    def of(cls, graph: Graph) -> Reduced:
        edges, origins = dict(graph.proper_edges), list(range(len(graph.ids)))
        # The order along a path is free. Breadth-first, neighbours that are close tend to be close on it.
        reached = (vertex for members, _ in components(origins, edges) for vertex in members)
        rank = {vertex: place for place, vertex in enumerate(reached)}
        paths, numbers = {}, itertools.count(len(graph.edges))
        for vertex, around in incidence(graph.proper_edges).items():
            if len(around) > MOST_DEGREE:
                path = paths[vertex] = [vertex, *range(len(origins), len(origins) + len(around) - 1)]
                origins += [vertex] * (len(around) - 1)
                for copy, (_, edge) in zip(path, sorted(around, key=lambda pair: rank[pair[0]]), strict=True):
                    source, target = edges[edge]
                    edges[edge] = (copy, target) if source == vertex else (source, copy)
                edges |= {next(numbers): pair for pair in itertools.pairwise(path)}
        return cls(origins, edges, paths)

    def contracted(self, root: Node, cutter: Cutter) -> Node:
        """The graph's own tree, with each path shrunk into its middle vertex on the spine. `cutter` is the graph's.

        The lemma leads the edges along the path and then uncrosses them. Half circles cross only where any curves
        above the spine must, so they do at least as well.
        """
        if not self.paths:
            return root
        place = {vertex: index for index, vertex in enumerate(root.order())}
        middles = {sorted(path, key=place.__getitem__)[len(path) // 2] for path in self.paths.values()}
        made: dict[Node, Node] = {}
        for node in reversed(root.top_down()):
            match [made[child] for child in node.children if child in made]:
                case [one, other]:
                    cut = cutter.between(one.vertices, other.vertices)
                    made[node] = Node(one.vertices | other.vertices, (one, other), cut)
                case [only]:
                    made[node] = only
                case _ if not node.children:
                    [copy] = node.vertices
                    if copy in middles or self.origins[copy] not in self.paths:
                        made[node] = Node(frozenset([self.origins[copy]]))
        return made[root]
