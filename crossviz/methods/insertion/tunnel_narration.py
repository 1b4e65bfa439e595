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
from crossviz.model.wording import counted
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
        caption = f"This is {name} without the edges set aside, in one of its drawings without a crossing"
        caption += f": of {drawn.tries:,} tried, the one that ends best." if drawn.tries > 1 else "."
        caption += " A virtual edge shows as one path." if drawn.piece.weights else ""
        back = Mark("focus", edges=tracing.real(drawn.returned), amount=len(drawn.returned), name="edges given back")
        if drawn.returned:
            caption += f" To connect it, it gets {self.at(back):{counted(len(drawn.returned), 'yellow edge')}} back."
        caption += (
            " Next comes a look at its tunnels: chains of parts that can flip, and so may be twisted."
            if part.tunnels
            else " It has no tunnel, a chain of parts that could be twisted, so it stays."
        )
        focus = [hidden, *[back] * bool(drawn.returned)]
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
            f"{self.at('tunnel'):The {len(tunnel.links):,} blue and orange parts} form a tunnel: each hangs on two "
            "vertices inside the one before, and no edge set aside ends between them. An edge that has to get past "
            "them would pay for each twist."
        )
        if tunnel.flips:
            self.tell("tunnel", "Tunnel", caption, _SOURCE, focus=marks, view=self._view(drawn, part, done))
        for count, link in enumerate(tunnel.flips[:_MOST_FLIPS_SHOWN], done + 1):
            ends, is_edge = link.skeleton[link.entry], link.tree.nodes[link.node].kind == "P"
            yellow = Mark("focus", ends, tracing.real(link.own_edges), name="what flips")
            violet = Mark("context", edges=tracing.real(link.inner_edges), name="what lies further in")
            caption = (
                f"{self.at(yellow):The yellow {'edge' if is_edge else 'part'} between {self.names(ends)}} "
                f"{'closed' if is_edge else 'hid the ends of the next part from'} the face that runs through the "
                f"tunnel so far. It has now flipped, with {self.at(violet):all that lies further in (violet)}."
            )
            focus = [*marks, violet, yellow]
            self.tell("flip", "Block flipped", caption, _SOURCE, focus=focus, view=self._view(drawn, part, count))
        outcome = f"After {counted(len(tunnel.flips), 'flip')}," if tunnel.flips else f"{caption} This has none:"
        diamonds = f"{self.at('tunnel end'):the {len(tunnel.ends):,} ends of the parts (diamonds)}"
        gain = " So an edge can pass the whole tunnel without a crossing." if tunnel.flips else ""
        self.tell(
            "flip",
            "Straight tunnel",
            f"{outcome} {diamonds} share a face.{gain}",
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
