"""How a piece, whose edges may be virtual, shows on the real graph."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from crossviz.graph import Graph
from crossviz.plane.planarity import is_planar
from crossviz.story.steps import Mark, Recorder
from crossviz.structure.pieces import Piece


@dataclass(frozen=True)
class ShownPiece:
    graph: Graph
    recorder: Recorder | None
    piece: Piece
    number: int
    piece_count: int

    @property
    def title(self) -> str:
        return "the piece" if self.piece_count == 1 else f"piece {self.number + 1}"

    @cached_property
    def _real(self) -> dict[int, list[int]]:
        """A virtual edge shows as what it stands for, unless that holds another piece, with marks of its own."""
        shown = {}
        for edge, poles in self.piece.edges.items():
            real = self.piece.block.tree.beyond(self.piece.node, [edge])
            if len(self.piece.block.pieces) == 1 or is_planar(real | {edge: poles}):
                shown[edge] = list(real)
        return shown

    def real_edges(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(real for edge in edges for real in self._real.get(edge, ()))

    def mark(self, role: str, vertices: Iterable[int] = (), edges: Iterable[int] = (), tone: int = 0) -> Mark:
        edges = list(edges)
        links = tuple(self.piece.edges[edge] for edge in edges if edge not in self._real)
        return Mark(role, tuple(vertices), self.real_edges(edges), links, tone)

    def tally(self, role: str, edges: Iterable[int]) -> Mark:
        """A mark that the legend counts edge by edge."""
        edges = list(edges)
        return replace(self.mark(role, (), edges, self.number), amount=len(edges))
