"""The steps that make the canonical drawing of the pieces' drawings."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.stages import SolvedPiece
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator
from crossviz.plane.planarization import Planarization

_SOURCE = "CMT §8; CMS C.2"


class GlueNarrator(Narrator):
    stage = "drawing"
    view = "canonical"

    def __init__(self, job: Job, scenery: Scenery) -> None:
        super().__init__(job.graph, job.recorder)
        self._scenery = scenery

    def glued(self, pieces: Sequence[SolvedPiece], whole: Planarization) -> None:
        scenery, pairs = self._scenery, whole.crossing_pairs()
        crossed = {edge for pair in pairs for edge in pair}
        between = sorted(crossed - scenery.piece_of.keys())
        everything = [Mark("crossing", edges=tuple(whole.routes))]
        if len(pieces) > 1:
            own = sum(scenery.piece_of.get(one, -1) == scenery.piece_of.get(other) for one, other in pairs)
            picture, marks = scenery.apart("canonical")
            caption = f"Each piece has its drawing now. Side by side, they have {counted_or_no(own, 'crossing')}"
            has_links = any(part.links for part in picture.parts)
            caption += ", without those of the virtual edges (dashed orange)." if has_links else "."
            view = self.offer("canonical, apart", picture)
            self.tell("assemble", "Pieces drawn", caption, _SOURCE, focus=marks, crossings=own, view=view)
            caption = "The pieces are glued together again" + (" at the yellow vertices." if marks[0].vertices else ".")
            if whole.crossings > own:
                caption += " What has crossed a virtual edge now passes all that it stood for."
            caption += f" That adds {counted_or_no(whole.crossings - own, 'crossing')}."
            if between:
                caption += f" That crosses {counted(len(between), 'edge')} between the pieces, now counted in E″ too."
            added = [*everything, Mark("added", edges=tuple(between), amount=len(between))]
            focus = [Mark("focus", marks[0].vertices), scenery.planar_blocks]
            self.tell(
                "assemble",
                "Pieces glued",
                caption,
                "CMT Lemma 8.5",
                focus=focus,
                added=added,
                crossings=whole.crossings,
            )
            everything = []
        aside, rigid = set(between), set[int]()
        for piece in pieces:
            found, shown = piece.trial.skeleton.decomposition, piece.work.shown
            aside.update(shown.real_edges(found.augmented))
            rigid.update(shown.real_edges(edge for c in found.clusters if c.type == 2 for edge in c.edges))
        checks = [
            Check("each crossing lies on an edge of E″", not any(aside.isdisjoint(pair) for pair in pairs)),
            Check("no cluster of type 2 is crossed", rigid.isdisjoint(crossed)),
        ]
        caption = "The planar blocks come back, and cross nothing. " if pieces and scenery.planar_blocks.edges else ""
        caption += (
            f"Every edge is drawn, with {counted_or_no(whole.crossings, 'crossing')}. This is the canonical drawing."
        )
        self.tell(
            "assemble",
            "Canonical drawing",
            caption,
            _SOURCE,
            added=everything,
            checks=checks * bool(pieces),
            crossings=whole.crossings,
        )
        self.offer("canonical", whole)
