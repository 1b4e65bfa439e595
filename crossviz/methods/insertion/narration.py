"""The steps that route the edges, and put the graph together again."""

from __future__ import annotations

from collections import Counter

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.tracing import Tracing
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.insertion.path_narration import RoutedEdge, tell_routing
from crossviz.methods.insertion.piece import DrawnPiece, Plan
from crossviz.model.graph import Pair, without
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.elements import Edge
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates
from crossviz.structure.pieces import Piece

FINAL_VIEW = "insertion"  # The method's drawing, under a name that ties a step's dual graph to it.
_MOST_EDGES_TOLD = 40  # Each of their steps lists all that it hides.


def traced(job: Job, piece: Piece) -> Tracing:
    return Tracing(job.graph, piece.edges, lambda edge: piece.block.tree.beyond(piece.node, [edge]))


class CurveNarrator(JobNarrator):
    stage = "insertion"
    view = FINAL_VIEW

    @narrates
    def inserted(self, plan: Plan) -> None:
        total, number = sum(len(drawn.late) for drawn in plan.drawn), 0
        most, among, routed = 0, 0, list[RoutedEdge]()
        glued = list(plan.whole.joined(self.job.control).crossing_pairs())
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
                    title = f"Edge {number + place + 1} of {total:,}"
                    self._edge(drawn, tracing, place, partners[edge], title, glued)
                    routed.append(RoutedEdge.of(drawn, tracing, edge, partners[edge]))
            number += len(late)
        if routed:
            tell_routing(self, routed)
        shown = [ShownPiece(self.graph, d.piece, 0, 1).tally("inserted", d.late) for d in plan.drawn]
        caption = (
            f"{counted(total - _MOST_EDGES_TOLD, 'more edge')} went in likewise. " if total > _MOST_EDGES_TOLD else ""
        ) + (
            f"Ties between cheapest ways were broken alike for {self.at('inserted'):all inserted edges}, so two "
            f"of them share at most one stretch, and cross at most once. Here "
            f"{counted_or_no(among, 'pair')} of them {'cross' if among > 1 else 'crosses'}."
        )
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

    def _edge(
        self, drawn: DrawnPiece, tracing: Tracing, place: int, crossed: list[int], title: str, glued: list[Pair]
    ) -> None:
        """Tell of one edge. `glued` are the pairs that cross in the picture, where all pieces are put together."""
        edge, edges, weights = drawn.late[place], drawn.piece.edges, drawn.weights
        kept, own = without(edges, drawn.late), tracing.real([edge])
        earlier = sum(other not in kept for other in crossed)
        passed = counted_or_no(len(crossed) - earlier, "edge")
        gain = weights.get(edge, 1) * sum(weights.get(other, 1) for other in crossed)
        dual = Mark("dual", edges=own, walls=frozenset(tracing.real(kept)), amount=1 + len(kept) - len(drawn.embedding))
        yellow = Mark("focus", edges[edge], own, name="the edge that goes in")
        caption = (
            f"{title}, {self.at(yellow):between {self.names(edges[edge])} (yellow)}, takes a cheapest way from face to "
            f"face: a path in {self.at(dual):the dual graph (dotted)}, with large squares in the inner faces "
            "it passes. It pays no heed to other inserted edges. "
        )
        crosses = f"crosses {passed} of the planar part"
        crosses += (
            f", {'and' if len(crossed) > earlier else 'but'} {counted(earlier, 'inserted edge')}" if earlier else ""
        )
        shown, on_it = set(tracing.real([*kept, *drawn.late[: place + 1]])), Mark("crossing", edges=own)
        seen = sum(shown.issuperset(pair) and (pair[0] in own or pair[1] in own) for pair in glued)
        if seen != len(crossed):
            caption += f"In its piece alone, it {crosses}"
        else:
            caption += f"It {self.at(on_it):{crosses}}" if crossed else f"It {crosses}"
        caption += "." if gain == len(crossed) else f", which costs {gain:,} with the weights."
        if seen != len(crossed):
            caption += " Here the pieces are already glued together, which moves crossings, and leaves it "
            caption += f"{self.at(on_it):{counted_or_no(seen, 'crossing')}}."
        focus = [
            tracing.all_but([*kept, *drawn.late[: place + 1]]),
            dual,
            Mark("inserted", edges=tracing.real(drawn.late[: place + 1]), amount=place + 1),
            yellow,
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
        yellow = Mark("focus", tuple(poles), name="the ends of virtual edges")
        caption = (
            f"Each virtual edge gives way to what it stands for, between {self.at(yellow):its two ends (yellow)}. What "
            f"crossed it now crosses as many edges as it weighed, or fewer. The pieces' weighted cost of {cost:,} "
            f"becomes {self.at('crossing'):{counted_or_no(crossings, 'crossing')}}."
        )
        focus = [yellow, self.all_crossings]
        checks = [Check("the crossings are at most the weighted cost", crossings <= cost)]
        if poles:
            self.tell(
                "assemble", "Composition", caption, "CMS Theorem 14", focus=focus, checks=checks, crossings=crossings
            )
