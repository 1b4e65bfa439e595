"""The drawings of the 3-connected pieces (CMS Theorems 6 and 13), singly and as one drawing of the graph."""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from crossviz.engine.job import Job
from crossviz.heuristics.insertion import embed_rest
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.methods.insertion.composition import compose_core
from crossviz.methods.insertion.curves import with_curves
from crossviz.methods.insertion.tunnels import PlanarPart
from crossviz.model.graph import UnionFind, only, vertices_of, without
from crossviz.plane.planarization import Planarization, Rotation, restricted
from crossviz.structure.pieces import Piece
from crossviz.support.control import Control


@dataclass(frozen=True, eq=False)
class DrawnPiece:
    """A piece's drawing, with the embedding and the inserted edges that it was made from."""

    piece: Piece
    weights: Mapping[int, int]
    returned: list[int]  # The edges of its share of E′ that went back to make the planar part connected,
    late: list[int]  # and the others.
    planar_part: PlanarPart | None  # None where the best of all embeddings was found.
    embedding: Rotation
    drawing: Planarization
    tries: int = 1  # The embeddings of which this is the best.

    @property
    def cost(self) -> int:
        return self.drawing.cost(self.weights)


class Plan:
    """The drawn pieces, and the drawing of the whole graph that they compose."""

    def __init__(self, parts: Reduction, drawn: Sequence[DrawnPiece], control: Control) -> None:
        self.parts, self.drawn, self._control = parts, drawn, control
        self.whole = self.with_drawings({})

    def with_drawings(self, others: Mapping[Piece, Planarization]) -> CoreDrawings:
        """The drawing of the whole graph, with other drawings for some pieces."""
        found, cores = {entry.piece: entry for entry in self.drawn}, {}
        for core in self.parts.cores:
            drawings = {piece.node: others.get(piece, found[piece].drawing) for piece in core.block.pieces}
            cores[core] = compose_core(core, drawings, found[core.block.pieces[0]].weights, self._control)
        return CoreDrawings(self.parts, cores)


def draw_piece(job: Job, piece: Piece, share: list[int], weights: Mapping[int, int], rng: random.Random) -> DrawnPiece:
    """Draw the piece from a few embeddings, and keep the one that ends best. The paper starts from any one."""
    returned = _connecting(piece, sorted(share, key=lambda edge: (-weights.get(edge, 1), rng.random())))
    late = only(piece.edges, sorted(set(share).difference(returned)))
    kept = without(piece.edges, late)

    def drawn(part: PlanarPart | None, embedding: Rotation) -> DrawnPiece:
        drawing = with_curves(embedding, late, weights, rng, job.control)
        return DrawnPiece(piece, weights, returned, list(late), part, embedding, drawing)

    if len(share) == 1 and share[0] in piece.weights:
        editor = embed_rest(piece.edges, share, rng, job.control, weights)
        editor.variable = True
        editor.insert(share)
        return drawn(None, restricted(editor.drawing().rotation, kept))
    found: list[DrawnPiece] = []
    for _ in range(job.tries(len(piece.edges), 1, 4, 16)):
        part = PlanarPart(kept, set(vertices_of(late)), rng, job.control)
        found.append(drawn(part, part.embedding(part.flips)))
        if job.control.budget.out_of_time:
            break
    return replace(min(found, key=lambda attempt: attempt.cost), tries=len(found))


def _connecting(piece: Piece, share: list[int]) -> list[int]:
    groups, returned = UnionFind(), []
    for pair in without(piece.edges, share).values():
        groups.join(*pair)
    for edge in share:
        source, target = piece.edges[edge]
        if groups.find(source) != groups.find(target):
            groups.join(source, target)
            returned.append(edge)
    return returned
