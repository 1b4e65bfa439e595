"""What is hidden or pale while the pieces are worked on one by one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from crossviz.layout.derived import Apart, Part
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.model.graph import Graph
from crossviz.narration.marks import Mark
from crossviz.structure.pieces import Block


@dataclass(frozen=True)
class Scenery:
    graph: Graph
    pieces: Sequence[ShownPiece]
    blocks: Sequence[Block]
    has_insets: bool = True  # A close-up has none, since a document would have to store their layouts.

    @cached_property
    def _parts(self) -> list[Part]:
        return [
            Part(
                (*map(shown.vertex, shown.piece.around), *shown.inner_vertices(shown.piece.edges)),
                shown.real_edges(shown.piece.edges),
                [ends for edge, ends in shown.piece.edges.items() if shown.is_link(edge)],
            )
            for shown in self.pieces
        ]

    @cached_property
    def outside(self) -> Mark:
        """The mark that hides all that belongs to no piece."""
        vertices = {vertex for part in self._parts for vertex in part.vertices}
        return self._hiding(vertices, set(self.piece_of))

    @cached_property
    def planar_blocks(self) -> Mark:
        """The mark that hides the planar blocks and the loops."""
        return self.all_but([edge for block in self.blocks if block.pieces for edge in block.edges])

    def all_but(self, edges: Collection[int]) -> Mark:
        """The mark that hides all but these edges and their ends."""
        return self._hiding({vertex for edge in edges for vertex in self.graph.edges[edge]}, set(edges))

    @cached_property
    def piece_of(self) -> dict[int, int]:
        """The number of the piece of each edge that belongs to one."""
        return {edge: shown.number for shown, part in zip(self.pieces, self._parts, strict=True) for edge in part.edges}

    def around(self, shown: ShownPiece) -> list[Mark]:
        """The marks that hide what is in no piece, and pale the other pieces but for the paths of this one's links."""
        trails = shown.trails(shown.piece.edges)
        edges, vertices = set(trails), {vertex for edge in trails for vertex in self.graph.edges[edge]}
        others = tuple(edge for edge, number in self.piece_of.items() if number != shown.number and edge not in edges)
        hidden = self._hiding(vertices.union(*(part.vertices for part in self._parts)), edges.union(self.piece_of))
        marks = hidden, Mark("pale", edges=others), Mark("stub", edges=trails)
        return [mark for mark in marks if mark.vertices or mark.edges]

    def apart(self, base: str) -> tuple[Apart, list[Mark]]:
        """A picture with the pieces side by side, and the marks that go with it."""
        homes = Counter(vertex for part in self._parts for vertex in part.vertices)
        names = {vertex: self.graph.short_name(vertex) for vertex, count in homes.items() if count > 1}
        copies = tuple(f"copy {n} {v}" for n, part in enumerate(self._parts) for v in part.vertices if v in names)
        poles = {*names, *(vertex for part in self._parts for link in part.links for vertex in link)}
        links = tuple(f"links {number}" for number in range(len(self._parts)))
        joints = Mark("focus", tuple(sorted(poles)), sketches=copies, name="where pieces were joined")
        return Apart(base, self._parts, names), [joints, Mark("stub", sketches=links), self.outside]

    def _hiding(self, vertices: set[int], edges: set[int]) -> Mark:
        """The mark that hides all but these vertices and edges."""
        other_vertices = tuple(vertex for vertex in range(len(self.graph.ids)) if vertex not in vertices)
        return Mark("absent", other_vertices, tuple(edge for edge in range(len(self.graph.edges)) if edge not in edges))
