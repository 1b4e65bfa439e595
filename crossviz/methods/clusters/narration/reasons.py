"""The step with which each stage opens: what it gains, in everyday words and then in the paper's."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.methods.clusters.spec import DECOMPOSITION, is_guided
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.narration.steps import narrates
from crossviz.plane.planarization import Planarization


class ReasonNarrator(JobNarrator):
    """The narrator of the stages' reasons. It is silent on a planar graph, which leaves them nothing to gain."""

    def __init__(self, job: Job, has_work: bool, guide: Planarization | None = None) -> None:
        super().__init__(job)
        self.recorder = job.recorder if has_work else None
        self._guide = guide

    @narrates
    def planarizing(self) -> None:
        self.stage, self.view = "planarizing", "input"
        caption = (
            "Finding the best drawing is very hard, but a graph that needs no crossing is easy to draw. So first the "
            "edges that are in the way are set aside. A few are enough: one from each crossing of the best drawing "
            "would do. In the words of the paper that this method follows, they are "
            "a planarizing set, E′."
        )
        if self._guide is None:
            is_wanted = is_guided(self.job.options)
            caption += " This graph is too large or dense to search for a guide first." if is_wanted else ""
        self.tell("why", "Why set edges aside?", caption, "CMT §1")
        if self._guide is not None:
            caption = (
                "This is not in the paper: a search by trial and error has already found a drawing with "
                f"{self.at('crossing'):{counted(self._guide.crossings, 'crossing')}}, the guide. Where the paper "
                "leaves a choice, this run follows the guide, and says so. To see the pipeline on its own feet, "
                "switch the guide off in the options. The next step goes back to the drawing that was given."
            )
            view = self.offer("guide", self._guide)
            self.tell("guide", "The guide", caption, "", focus=[self.all_crossings], view=view, layers=("drawing",))

    @narrates
    def blocks(self) -> None:
        self.stage, self.view = "blocks", "planar"
        caption = (
            f"{self.at('removed'):The dashed edges} have to come back, but not all of the graph is in their way. Parts "
            "that hang on one or two vertices can be drawn by themselves, and glued on at the end. What is left holds "
            "together so firmly that it is easier to reason about. In the paper's words, it is 3-connected."
        )
        self.tell("why", "Why take the graph apart?", caption, "CMT §8")

    @narrates
    def clusters(self, plain: int) -> None:
        self.stage, self.view = "clusters", "planar"
        caption = (
            f"Put straight back, {self.at('removed'):the dashed edges} cause "
            f"{self.at('crossing'):{counted_or_no(plain, 'crossing')}}. "
        )
        caption += (
            "Here the guide has helped. Without one, a part may lie the wrong way round, and cost any number of "
            "crossings. "
            if self._guide
            else "That may be far too many: a part may lie the wrong way round for them, and be held there. "
        )
        caption += (
            "So this stage cuts loose what may have to be turned over. In the paper's words, it sets more edges "
            "aside, until every part left is an acceptable cluster."
        )
        caption += " Here your decomposition says which." if self.job.options[DECOMPOSITION] else ""
        title = "Why not just put the edges back?"
        self.tell("why", title, caption, "CMT §1, Appendix A", focus=[self.all_crossings], layers=("drawing",))

    @narrates
    def drawing(self, focus: Sequence[Mark], crossings: int, view: str) -> None:
        """Open stage 5 on this picture of the pieces."""
        self.stage = "drawing"
        caption = (
            "This stage puts the whole graph together. The paper proves that on every graph, the result is near the "
            "best if the faces are solved well: it is an approximation algorithm. That guarantee is the pipeline's "
            "worth; on ordinary graphs, plain search does better. This run only illustrates it, as it uses quick rules "
            f"of thumb{'' if self.job.options.preset == 'paper' else ', and thresholds that suit small graphs'}."
        )
        title, source = "What has been gained?", "CMT Theorems 1.1 and 1.3"
        self.tell("why", title, caption, source, focus=[*focus, self.all_crossings], crossings=crossings, view=view)
