"""How a piece, whose edges may be virtual, shows on the real graph or by itself."""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from functools import cached_property

from crossviz.model.graph import Edges, Graph, Pair, breadth_first, incidence, vertices_of, without
from crossviz.model.half_edges import edge_of, path_ends, source_end
from crossviz.narration.marks import Mark, Tag
from crossviz.plane.planarity import is_planar
from crossviz.structure.pieces import Piece

VIRTUAL = " A virtual edge counts once, and is shown as all that it stands for."


@dataclass(frozen=True, eq=False)
class ShownPiece:
    """A piece as marks on the input graph, where a virtual edge shows as the real edges that it stands for."""

    graph: Graph
    piece: Piece
    number: int
    piece_count: int
    removed: Set[int] = frozenset()  # E′, in real edges.

    @property
    def title(self) -> str:
        return "the piece" if self.piece_count == 1 else f"piece {self.number + 1}"

    @cached_property
    def alone(self) -> LonePiece:
        return LonePiece(self.graph, self.piece, self.number, self.piece_count)

    @cached_property
    def origins(self) -> tuple[list[list[int]], list[tuple[int, ...]]]:
        """What each vertex and each edge of the piece by itself stands for."""
        return [[v] for v in self.alone.vertex_numbers], [self.real_edges([edge]) for edge in self.piece.edges]

    def part_title(self, kind: str, number: int) -> str:
        return f"{kind} {number + 1}" + ("" if self.piece_count == 1 else f" of {self.title}")

    @cached_property
    def _real(self) -> dict[int, list[int]]:
        """The real edges that show each edge, unless it stands for another piece, which has marks of its own."""
        shown = {}
        for edge, poles in self.piece.edges.items():
            real = self.piece.block.tree.beyond(self.piece.node, [edge])
            if len(self.piece.block.pieces) == 1 or is_planar(real | {edge: poles}):
                shown[edge] = list(real)
        return shown

    @cached_property
    def _trails(self) -> dict[int, list[int]]:
        """The real edges of a path through what each link stands for. The path avoids E′ if it can."""
        trails = {}
        for edge in filter(self.is_link, self.piece.edges):
            real, (start, stop) = self.piece.block.tree.beyond(self.piece.node, [edge]), self.piece.edges[edge]
            around = incidence(kept := without(real, self.removed))
            is_passable = start in around and stop in breadth_first(around, start)
            trails[edge] = list(map(edge_of, path_ends(kept if is_passable else real, start, stop)))
        return trails

    def trails(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(real for edge in edges for real in self._trails.get(edge, ()))

    def traced(self, role: str, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> Mark:
        """A mark that shows each link as its path. That runs through other pieces, so it is for single steps only."""
        edges = list(edges)
        return Mark(role, tuple(map(self.vertex, vertices)), self.real_edges(edges) + self.trails(edges))

    def named(self, role: str, name: str, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> Mark:
        """A traced mark with a name for the legend. It counts its edges as the piece does, or else its vertices."""
        vertices, edges = list(vertices), list(edges)
        return replace(self.traced(role, vertices, edges), name=name, amount=len(edges or vertices))

    @property
    def surroundings(self) -> Iterable[int]:
        """The shown edges that can bound a face of the piece's skeleton."""
        return self.piece.block.edges

    def vertex(self, vertex: int) -> int:
        """The number that a vertex of the piece has in the graph shown."""
        return vertex

    def real_edges(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(real for edge in edges for real in self._real.get(edge, ()))

    def mark(self, role: str, vertices: Iterable[int] = (), edges: Iterable[int] = (), tone: int = 0) -> Mark:
        edges = list(edges)
        links = tuple(self.piece.edges[edge] for edge in edges if edge not in self._real)
        return Mark(role, tuple(map(self.vertex, vertices)), self.real_edges(edges), links, tone)

    def is_link(self, edge: int) -> bool:
        """Whether the edge is a link: a virtual edge that leads to other pieces."""
        return edge not in self._real

    def inner_vertices(self, edges: Iterable[int]) -> tuple[int, ...]:
        """The vertices that these edges stand for, other than their ends."""
        virtual = (edge for edge in edges if edge in self.piece.weights)
        inner = (v for real in self.real_edges(virtual) for v in self.graph.edges[real] if v not in self.piece.around)
        return tuple(dict.fromkeys(inner))

    def hidden(self, edges: Iterable[int]) -> Mark:
        edges = list(edges)
        return Mark("absent", self.inner_vertices(edges), self.real_edges(edges) + self.trails(edges))

    def path(self, edge: int) -> list[int]:
        """A path through what the edge stands for, as the end by which it leaves each vertex. A link has none."""
        real = {each: self.graph.edges[each] for each in self.real_edges([edge])}
        return path_ends(real, *self.piece.edges[edge]) if real else []

    def side(self, edges: Edges, vertices: Iterable[int], name: str = "one side of the cut") -> Mark:
        """The mark for one side of a cut through these edges."""
        side = set(vertices)
        return self.named("context", name, side, (edge for edge, pair in edges.items() if side.issuperset(pair)))

    def link(self, role: str, pairs: Iterable[Pair]) -> Mark:
        return Mark(role, links=tuple((self.vertex(u), self.vertex(v)) for u, v in pairs))

    def tally(self, role: str, edges: Iterable[int]) -> Mark:
        """A mark that the legend counts edge by edge."""
        edges = list(edges)
        return replace(self.mark(role, (), edges, self.number), amount=len(edges))


class LonePiece(ShownPiece):
    """A piece that is shown as a graph of its own, in which each virtual edge is one edge."""

    @cached_property
    def vertex_numbers(self) -> dict[int, int]:
        return {vertex: place for place, vertex in enumerate(sorted(vertices_of(self.piece.edges)))}

    @cached_property
    def edge_numbers(self) -> dict[int, int]:
        return {edge: place for place, edge in enumerate(self.piece.edges)}

    @cached_property
    def own_graph(self) -> Graph:
        return Graph(
            tuple(self.graph.ids[vertex] for vertex in self.vertex_numbers),
            tuple(self.graph.labels[vertex] for vertex in self.vertex_numbers),
            tuple((self.vertex(u), self.vertex(v)) for u, v in self.piece.edges.values()),
            name=f"Piece {self.number + 1}",
        )

    @cached_property
    def _real(self) -> dict[int, list[int]]:
        return {edge: [place] for edge, place in self.edge_numbers.items()}

    @property
    def surroundings(self) -> Iterable[int]:
        return range(len(self.piece.edges))

    def vertex(self, vertex: int) -> int:
        return self.vertex_numbers[vertex]

    def inner_vertices(self, edges: Iterable[int]) -> tuple[int, ...]:
        return ()


def tagged(mark: Mark, text: str) -> Mark:
    """The mark with the text on one of its edges, so that colour alone need not tell it from its like."""
    return replace(mark, tags=tuple(Tag(text, source_end(edge)) for edge in mark.edges[:1]))
