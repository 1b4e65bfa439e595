"""The steps that choose the embedding of each piece's planar part."""

from __future__ import annotations

import random

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.tracing import Tracing
from crossviz.methods.insertion.curves import with_curves
from crossviz.methods.insertion.narration import FINAL_VIEW, traced
from crossviz.methods.insertion.piece import DrawnPiece, Plan
from crossviz.methods.insertion.tunnels import Link, PlanarPart, Tunnel, share_a_face
from crossviz.model.graph import only, without
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, narrates

# The embedding before a flip needs a layout of its own.
_MOST_FLIPS_SHOWN, _MOST_SEGMENTS_SHOWN = 8, 2500
_MOST_PIECES_TOLD = _MOST_TUNNELS_TOLD = 20
_SOURCE = "CMS B.3"


class TunnelNarrator(JobNarrator):
    stage = "tunnels"
    view = FINAL_VIEW

    def __init__(self, job: Job, plan: Plan) -> None:
        super().__init__(job)
        self._plan = plan
        segments = len(job.graph.edges) + 2 * plan.whole.crossings
        self._most_views = min(_MOST_FLIPS_SHOWN, _MOST_SEGMENTS_SHOWN // max(1, segments))
        self._views: dict[tuple[DrawnPiece, Link], str] = {}

    @narrates
    def embedded(self) -> None:
        pieces = self._plan.drawn
        if not pieces:
            self.tell(
                "embed", "Embedding", "Any embedding of a planar graph will do.", "CMS Theorem 5", view="canonical"
            )
            return
        self._plan.whole.offer(self.job, FINAL_VIEW)
        for number, drawn in enumerate(pieces[:_MOST_PIECES_TOLD], 1):
            self._piece(drawn, "the piece" if len(pieces) == 1 else f"piece {number}")
        if (untold := len(pieces) - _MOST_PIECES_TOLD) > 0:
            self.tell("embed", "Other pieces", f"The same is done for {counted(untold, 'more piece')}.", _SOURCE)

    def _piece(self, drawn: DrawnPiece, name: str) -> None:
        tracing, part = traced(self.job, drawn.piece), drawn.planar_part
        hidden = tracing.all_but(without(drawn.piece.edges, drawn.late))
        if part is None:
            caption = (
                f"Only a virtual edge keeps {name} from being planar. Of all embeddings of the rest, this is one in "
                "which that edge costs least."
            )
            self.tell("best", "Best embedding", caption, "CMS Theorem 13", focus=[hidden])
            return
        caption = f"This is {name} without the edges set aside, in one of its drawings without a crossing."
        caption += " A virtual edge shows as one path." if drawn.piece.weights else ""
        if drawn.returned:
            caption += f" To connect it, it gets {counted(len(drawn.returned), 'edge')} back (yellow)."
        caption += (
            f" It has {counted(len(part.tunnels), 'tunnel')} that could be twisted."
            if part.tunnels
            else " It has no tunnel that could be twisted, so it stays."
        )
        focus = [hidden, *([Mark("focus", edges=tracing.real(drawn.returned))] if drawn.returned else [])]
        self.tell("embed", "Embedding", caption, "CMS §3.1, Theorem 7", focus=focus, view=self._view(drawn, part, 0))
        done = 0
        for tunnel in part.tunnels[:_MOST_TUNNELS_TOLD]:
            self._tunnel(drawn, part, tunnel, done, tracing, hidden)
            done += len(tunnel.flips)
        if (untold := len(part.tunnels) - _MOST_TUNNELS_TOLD) > 0:
            caption = f"The same is done for {counted(untold, 'more tunnel')}."
            self.tell("tunnel", "Other tunnels", caption, _SOURCE, focus=[hidden])

    def _tunnel(
        self, drawn: DrawnPiece, part: PlanarPart, tunnel: Tunnel, done: int, tracing: Tracing, hidden: Mark
    ) -> None:
        """Tell how one tunnel is straightened, after `done` earlier flips in the piece."""
        marks = [hidden, Mark("tunnel end", tuple(tunnel.ends), amount=len(tunnel.ends))]
        marks += [Mark("tunnel", edges=tracing.real(link.own_edges), tone=n) for n, link in enumerate(tunnel.links)]
        caption = (
            f"The blue and orange parts form a tunnel: {len(tunnel.links):,} two-ended blocks, each inside the one "
            "before, with no terminal between them. An edge that has to get past them would pay for each twist."
        )
        if tunnel.flips:
            self.tell("tunnel", "Tunnel", caption, _SOURCE, focus=marks, view=self._view(drawn, part, done))
        for count, link in enumerate(tunnel.flips[:_MOST_FLIPS_SHOWN], done + 1):
            ends, is_edge = link.skeleton[link.entry], link.tree.nodes[link.node].kind == "P"
            caption = (
                f"The edge between {self.names(ends)} (yellow) closed the face that runs through the tunnel so far. "
                "It is now flipped to the other side, together with all that lies further in (violet)."
                if is_edge
                else f"The two-ended block between {self.names(ends)} (yellow) hid the next one's ends from the face "
                "that runs through the tunnel so far. It is now flipped, with all that lies further in (violet)."
            )
            inner, own = tracing.real(link.inner_edges), tracing.real(link.own_edges)
            focus = [*marks, Mark("context", edges=inner), Mark("focus", ends, own)]
            self.tell("flip", "Block flipped", caption, _SOURCE, focus=focus, view=self._view(drawn, part, count))
        outcome = (
            f"After {counted(len(tunnel.flips), 'flip')}, the" if tunnel.flips else f"{caption} This has none: the"
        )
        self.tell(
            "flip",
            "Straight tunnel",
            f"{outcome} {counted_vertices(len(tunnel.ends))} that end its two-ended blocks (diamonds) share a face.",
            _SOURCE,
            focus=marks,
            checks=[Check("the ends lie on one face", share_a_face(drawn.embedding, tunnel.ends))],
            view=self._view(drawn, part, done + len(tunnel.flips)),
        )

    def _view(self, drawn: DrawnPiece, part: PlanarPart, done: int) -> str:
        """The view of the embedding after `done` flips. The edges of E′ stay hidden in it, but keep room free."""
        flips = part.flips
        if done == len(flips):
            return FINAL_VIEW
        key = drawn, flips[done]
        if key not in self._views and len(self._views) < self._most_views:
            self._views[key] = f"tunnels {len(self._views) + 1}"
            late, control = only(drawn.piece.edges, drawn.late), self.job.control
            drawing = with_curves(part.embedding(flips[:done]), late, drawn.weights, random.Random(0), control)
            self._plan.with_drawings({drawn.piece: drawing}).offer(self.job, self._views[key])
        return self._views.get(key, FINAL_VIEW)
