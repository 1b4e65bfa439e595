"""The drawings of all pieces, as one drawing of the graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.methods.insertion.composition import compose_core
from crossviz.methods.insertion.piece import DrawnPiece
from crossviz.plane.planarization import Planarization
from crossviz.structure.pieces import Piece
from crossviz.support.control import Control


class Plan:
    """The drawn pieces, and the drawing of the whole graph that they compose."""

    def __init__(self, parts: Reduction, drawn: Sequence[DrawnPiece], control: Control) -> None:
        self.parts, self.drawn, self._control = parts, drawn, control
        self.whole = self.with_drawings({})

    def with_drawings(self, others: Mapping[Piece, Planarization]) -> CoreDrawings:
        """The whole, with other drawings for some pieces."""
        found, cores = {entry.piece: entry for entry in self.drawn}, {}
        for core in self.parts.cores:
            drawings = {piece.node: others.get(piece, found[piece].drawing) for piece in core.block.pieces}
            cores[core] = compose_core(core, drawings, found[core.block.pieces[0]].weights, self._control)
        return CoreDrawings(self.parts, cores)
