"""The steps that take the graph apart, route the edges, and put it together again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.reduction import Reduction
from crossviz.heuristics.tracing import Tracing
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.insertion.piece import DrawnPiece, Plan
from crossviz.model.graph import vertices_of, without
from crossviz.model.wording import counted, counted_or_no, counted_vertices
from crossviz.narration.elements import Edge
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import is_planar
from crossviz.structure.pieces import Piece

FINAL_VIEW = "insertion"  # The method's drawing, under a name that ties a step's dual graph to it.
_MOST_EDGES_TOLD = 40  # Each of their steps lists all that it hides.


def traced(job: Job, piece: Piece) -> Tracing:
    return Tracing(job.graph, piece.edges, lambda edge: piece.block.tree.beyond(piece.node, [edge]))


class PieceNarrator(Narrator):
    stage = "blocks"
    view = "input"

    @narrates
    def reduced(self, parts: Reduction, shares: Sequence[tuple[Piece, list[int], Mapping[int, int]]]) -> None:
        planar = [Mark("planar block", edges=tuple(block.edges)) for block in parts.blocks if not block.pieces]
        poles = sorted({vertex for piece, _, _ in shares for edge in piece.weights for vertex in piece.edges[edge]})
        caption = "The grey parts need no crossing. " if planar else ""
        caption += "Pairs of vertices (yellow) cut the graph into parts that can be drawn one by one. " if poles else ""
        caption += (
            f"Crossings arise only in pieces, which no two vertices cut apart. There "
            f"{'are' if len(shares) > 1 else 'is'} {counted_or_no(len(shares), 'such piece')}."
        )
        focus = [Mark("focus", tuple(poles))] if poles else []
        self.tell("pieces", "Reduction to pieces", caption, "CMS C.1", focus=focus, added=planar)
        for number, (piece, share, weights) in enumerate(shares):
            shown, vertices = ShownPiece(self.graph, piece, number, len(shares)), vertices_of(piece.edges)
            caption = (
                f"{shown.title.capitalize()} (bold) has {counted_vertices(len(vertices))} and {len(piece.edges):,} "
                f"edges, {len(share):,} of them set aside."
            )
            added = [shown.mark("piece", vertices, without(piece.edges, piece.weights), number)]
            if piece.weights:
                added.append(shown.tally("virtual", piece.weights))
                caption += (
                    f" It has {counted(len(piece.weights), 'virtual edge')} (lighter), of weight at most "
                    f"{max(weights[edge] for edge in piece.weights):,}. A crossing costs the product of two weights."
                )
            checks = [Check("without its share of E′ it is planar", is_planar(without(piece.edges, share)))]
            self.tell("pieces", "Non-planar piece", caption, "CMS C.1, C.2", added=added, checks=checks)


class CurveNarrator(JobNarrator):
    stage = "insertion"
    view = FINAL_VIEW

    @narrates
    def inserted(self, plan: Plan) -> None:
        total, number = sum(len(drawn.late) for drawn in plan.drawn), 0
        most, among = 0, 0
        for drawn in plan.drawn:
            late, partners = set(drawn.late), {edge: list[int]() for edge in drawn.late}
            for one, other in drawn.drawing.crossing_pairs():  # A crossing counts for the edge that goes in later.
                last = max(late.intersection((one, other)))
                partners[last].append(one + other - last)
            meetings = Counter((edge, other) for edge in late for other in partners[edge] if other in late)
            most, among = max([most, *meetings.values()]), among + meetings.total()
            if told := drawn.late[: max(0, _MOST_EDGES_TOLD - number)]:
                tracing = traced(self.job, drawn.piece)
                for place, edge in enumerate(told):
                    self._edge(drawn, tracing, place, partners[edge], f"Edge {number + place + 1} of {total:,}")
            number += len(late)
        caption = (
            f"{counted(total - _MOST_EDGES_TOLD, 'more edge')} went in likewise. " if total > _MOST_EDGES_TOLD else ""
        ) + (
            "Ties between shortest paths were broken the same way for all edges, so two routes share at most one "
            f"stretch. Among themselves, the inserted edges have {counted_or_no(among, 'crossing')}."
        )
        shown = [ShownPiece(self.graph, d.piece, 0, 1).tally("inserted", d.late) for d in plan.drawn]
        self.tell(
            "insert",
            "All edges inserted",
            caption if total else "The graph is planar, so no edge has to be inserted.",
            "CMS §3.1",
            focus=[*shown, self.all_crossings],
            checks=[Check("no two inserted edges of a piece cross twice", most <= 1)],
            crossings=sum(drawn.cost for drawn in plan.drawn),
            view="canonical",
        )

    def _edge(self, drawn: DrawnPiece, tracing: Tracing, place: int, crossed: list[int], title: str) -> None:
        edge, edges, weights = drawn.late[place], drawn.piece.edges, drawn.weights
        kept, own = without(edges, drawn.late), tracing.real([edge])
        earlier = sum(other not in kept for other in crossed)
        passed = counted_or_no(len(crossed) - earlier, "edge")
        gain = weights.get(edge, 1) * sum(weights.get(other, 1) for other in crossed)
        caption = (
            f"{title}, between {self.names(edges[edge])} (yellow), takes a shortest way from face to face: a path in "
            f"the dual graph (dotted). It pays no heed to other inserted edges. It crosses {passed} of the planar part"
            + (f", {'and' if len(crossed) > earlier else 'but'} {counted(earlier, 'inserted edge')}" if earlier else "")
            + ("." if gain == len(crossed) else f", which costs {gain:,} with the weights.")
        )
        focus = [
            tracing.all_but([*kept, *drawn.late[: place + 1]]),
            Mark("dual", edges=own, walls=frozenset(tracing.real(kept)), amount=2 + len(kept) - len(drawn.embedding)),
            Mark("inserted", edges=tracing.real(drawn.late[: place + 1]), amount=place + 1),
            Mark("focus", edges[edge], own),
            Mark("crossing", edges=tracing.real(drawn.late[: place + 1])),
        ]
        subjects = [Edge(self.graph, edge)] if own == (edge,) else []
        self.tell("insert", "Edge inserted", caption, "CMS §3.1", focus=focus, subjects=subjects, gain=gain)


class CompositionNarrator(JobNarrator):
    stage = "drawing"
    view = "canonical"

    @narrates
    def composed(self, plan: Plan) -> None:
        pieces = [drawn.piece for drawn in plan.drawn]
        poles = sorted({vertex for piece in pieces for edge in piece.weights for vertex in piece.edges[edge]})
        cost, crossings = sum(drawn.cost for drawn in plan.drawn), plan.whole.crossings
        caption = (
            "Each virtual edge gives way to what it stands for, between its two ends (yellow). What crossed it now "
            f"crosses as many edges as it weighed, or fewer. The pieces' weighted cost of {cost:,} becomes "
            f"{counted(crossings, 'crossing')}."
        )
        focus = [Mark("focus", tuple(poles)), self.all_crossings]
        checks = [Check("the crossings are at most the weighted cost", crossings <= cost)]
        if poles:
            self.tell(
                "assemble", "Composition", caption, "CMS Theorem 14", focus=focus, checks=checks, crossings=crossings
            )
