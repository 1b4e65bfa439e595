"""A graph in which some vertices have become trees of parts."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from crossviz.model.attributes import EdgeAttributes, VertexAttributes
from crossviz.model.graph import Graph, Pair, UnionFind

_COLOURS = "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#8c564b", "#7b52c7", "#8a9a1b"


@dataclass(frozen=True)
class Split:
    """A split of vertices into trees, whose further parts and inner edges are numbered after the graph's own."""

    order: int  # Of the graph itself,
    size: int  # and its number of edges.
    ends: tuple[Pair, ...]  # Of all edges. One of the graph's own may now end at a part.

    @classmethod
    def of(cls, graph: Graph, ends: Sequence[Pair]) -> Split | None:
        return cls(len(graph.ids), len(graph.edges), tuple(ends)) if len(ends) > len(graph.edges) else None

    @cached_property
    def whole(self) -> list[int]:
        """The vertex that each vertex and each part belongs to."""
        trees = UnionFind()
        for u, v in self.ends[self.size :]:
            trees.join(*sorted((trees.find(u), trees.find(v))))
        return list(map(trees.find, range(self.order + len(self.ends) - self.size)))

    @cached_property
    def trees(self) -> dict[int, list[int]]:
        """The edges within each vertex that is split."""
        found: dict[int, list[int]] = {}
        for edge in range(self.size, len(self.ends)):
            found.setdefault(self.whole[self.ends[edge][0]], []).append(edge)
        return found

    def applied(self, graph: Graph) -> Graph:
        """The graph after the split. A tree is bold, in a strong colour that its vertex takes if it has none."""
        colours = dict(zip(self.trees, itertools.cycle(_COLOURS)))
        ids, owners = dict.fromkeys(graph.ids), self.whole[self.order :]
        for owner in owners:
            names = (f"{graph.ids[owner]}#{number}" for number in itertools.count(2))
            ids.setdefault(next(name for name in names if name not in ids))
        own = [graph.of_vertex(v)._replace(color=graph.of_vertex(v).color or colours.get(v)) for v in range(self.order)]
        parts = [VertexAttributes(colours[v], "point", graph.of_vertex(v).group, style="unlabelled") for v in owners]
        inner = [EdgeAttributes(color=colours[self.whole[u]], style="bold") for u, _ in self.ends[self.size :]]
        return replace(
            graph,
            ids=tuple(ids),
            labels=(*graph.labels, *[""] * len(owners)),
            edges=self.ends,
            positions=None,
            vertex_attributes=(*own, *parts),
            edge_attributes=(*map(graph.of_edge, range(self.size)), *inner),
        )
