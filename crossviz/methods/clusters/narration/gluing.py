"""The steps that make the canonical drawing of the pieces' drawings."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.methods.clusters.narration.reasons import ReasonNarrator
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
        self._scenery, self._why = scenery, ReasonNarrator(job, has_work=True)

    def glued(
        self, pieces: Sequence[SolvedPiece], whole: Planarization, plain: int, guide: Planarization | None
    ) -> None:
        """Tell how the pieces make `whole`. With E′ just put back, the graph had `plain` crossings."""
        scenery, pairs = self._scenery, whole.crossing_pairs()
        crossed = {edge for pair in pairs for edge in pair}
        between = sorted(crossed - scenery.piece_of.keys())
        at_poles = (edge for piece in pieces for edge in piece.work.shown.real_edges(piece.passed))
        passed = sorted(crossed.intersection(at_poles))
        everything = [Mark("crossing", edges=tuple(whole.routes))]
        if len(pieces) == 1:
            self._why.drawing([scenery.outside], whole.crossings, self.view)
        if len(pieces) > 1:
            own = sum(scenery.piece_of.get(one, -1) == scenery.piece_of.get(other) for one, other in pairs)
            picture, marks = scenery.apart("canonical")
            caption = (
                f"Each piece has its drawing now. Side by side, their own edges have {counted_or_no(own, 'crossing')}."
            )
            if any(part.links for part in picture.parts):
                caption += f" {self.at('stub'):The virtual edges (dashed)} may have more."
            view = self.offer("canonical, apart", picture)
            self._why.drawing(marks, own, view)
            self.tell(
                "assemble", "Pieces drawn", caption, _SOURCE, focus=[*marks, *everything], crossings=own, view=view
            )
            joints = Mark("focus", marks[0].vertices, name="where the pieces meet")
            caption = "The pieces are glued together again"
            caption += f" at {self.at(joints):the yellow vertices}." if joints.vertices else "."
            if whole.crossings > own:
                caption += " What has crossed a virtual edge now passes all that it stood for."
            caption += f" That adds {counted_or_no(whole.crossings - own, 'crossing')}."
            if between:
                caption += f" That crosses {counted(len(between), 'edge')} between the pieces, now counted in E″ too."
            if passed:
                further = counted(len(passed), "further edge")
                caption += f" Your E″ leaves no way through, so {further} at a joint had to be crossed."
            added = [*everything, Mark("added", edges=(*between, *passed), amount=len(between) + len(passed))]
            focus = [joints, scenery.planar_blocks]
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
        aside, rigid = {*between, *passed}, set[int]()
        for piece in pieces:
            found, shown = piece.trial.skeleton.decomposition, piece.work.shown
            aside.update(shown.real_edges(found.augmented))
            rigid.update(shown.real_edges(edge for c in found.clusters if c.type == 2 for edge in c.edges))
        checks = [
            Check("each crossing lies on an edge of E″", not any(aside.isdisjoint(pair) for pair in pairs)),
            Check(
                f"no cluster of type 2 is crossed{', but where pieces meet' * bool(passed)}",
                rigid.isdisjoint(crossed - set(passed)),
            ),
        ]
        caption = "The planar blocks come back, and cross nothing. " if pieces and scenery.planar_blocks.edges else ""
        count = f"{self.at('crossing'):{counted_or_no(whole.crossings, 'crossing')}}"
        caption += f"Every edge is drawn, with {count}: the canonical drawing."
        caption += f" {_compared(whole.crossings, plain, guide)}" if pieces else ""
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


def _compared(crossings: int, plain: int, guide: Planarization | None) -> str:
    """Sentences on how the canonical drawing stands against putting E′ straight back, and against the guide."""
    least = min(plain, guide.crossings) if guide else plain
    if crossings > least:
        other = "the guide has" if least < plain else "putting E′ straight back gave"
        return (
            f"That is more than the {least:,} that {other}. The clusters had to keep their drawings, and the "
            "edges their order at each cluster: the price of rules that are made for the worst graphs."
        )
    if crossings < plain:
        return f"Putting E′ straight back gave {plain:,}. Cutting parts loose and placing them anew has saved the rest."
    return "Putting E′ straight back gave as many, so on this graph nothing was gained."
