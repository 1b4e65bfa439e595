"""The steps of the planarization method. The first permutation on the largest core is told edge by edge."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from crossviz.engine.attempts import Attempts, best_drawings
from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.tracing import Tracing
from crossviz.methods.planarize.spec import POSTPROCESS
from crossviz.model.graph import without
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core

# Each insertion that is told may need a layout of its own.
_MOST_INSERTIONS_TOLD, _MOST_SEGMENTS_TOLD = 16, 2500
_SOURCE = "Handbook §2.5.3"
_POSTPROCESSING = {
    "inserted": "Each inserted edge is",
    "most": "The most crossed quarter of the edges is",
    "all": "Every crossed edge is",
}


class Insertion(NamedTuple):
    """One inserted edge, with the drawing that resulted."""

    edge: int
    cost_before: int
    cost: int
    reembedded: bool
    drawing: Planarization


@dataclass
class Journal:
    """What a permutation did, kept until the other blocks have drawings to show it among."""

    told: list[Insertion] = field(default_factory=list)
    untold: int = 0
    cost_before_postprocessing: int = 0
    # Of the core: without the edges to insert, with all of them, and after postprocessing.
    planar: Planarization = field(default_factory=Planarization)
    filled: Planarization = field(default_factory=Planarization)
    last: Planarization = field(default_factory=Planarization)
    _segments: int = 0

    def inserted(self, editor: Editor, edge: int, cost_before: int, reembedded: bool) -> None:
        self._segments += editor.segments
        if not self.told or (len(self.told) < _MOST_INSERTIONS_TOLD and self._segments <= _MOST_SEGMENTS_TOLD):
            self.told.append(Insertion(edge, cost_before, editor.cost, reembedded, editor.drawing()))
        else:
            self.untold += 1


class SubgraphNarrator(Narrator):
    stage = "planarizing"
    view = "input"

    @narrates
    def found(self, cores: Sequence[Core], rejects: Sequence[list[int]]) -> None:
        pairs = list(zip(cores, rejects, strict=True))
        count = sum(map(len, rejects))
        caption = (
            "Edge after edge is kept, unless it would force a crossing. "
            f"This sets aside {counted(count, 'edge')} of the core{'s' * (len(cores) > 1)} (dashed): "
            "the planarizing set, E′."
        )
        checks = [Check("the rest is planar", all(is_planar(without(core.edges, edges)) for core, edges in pairs))]
        if cores:
            added = [Mark("removed", edges=tuple(core.real_edges(edge))) for core, edges in pairs for edge in edges]
            self.tell("rest", "Planar subgraph", caption, "Handbook §2.5.2", added=added, checks=checks)


class InsertionNarrator(JobNarrator):
    stage = "insertion"
    view = "canonical"

    def __init__(self, job: Job, parts: Reduction, found: Sequence[Attempts]) -> None:
        super().__init__(job)
        self._parts, self._found = parts, found
        self._core = parts.cores[0]
        self._tracing = Tracing(job.graph, self._core.edges, self._core.real_edges)

    def inserted(self, journal: Journal) -> None:
        told, views = journal.told, dict[int, str]()
        is_incremental = self.job.options[POSTPROCESS] == "incremental"
        # While nothing else moves, one drawing serves several steps, with the later edges hidden.
        for place in reversed(range(len(told))):
            if place + 1 < len(told) and not (told[place + 1].reembedded or is_incremental):
                views[place] = views[place + 1]
            else:
                views[place] = f"insertion {place + 1}"
                self.job.offer(views[place], self._whole(told[place].drawing))
        caption = "The dashed edges are taken out and the vertices move. What is left has no crossing: it is planar."
        rest = self._tracing.all_but(journal.planar.routes)
        view = self.offer("insertion 0", self._whole(journal.planar))
        self.tell("start", "The rest is planar", caption, _SOURCE, focus=[rest], view=view)
        for place, insertion in enumerate(told):
            self._insertion(insertion, views[place], place + 1, len(told) + journal.untold)
        self._summary(journal)

    def _whole(self, partial: Planarization) -> Planarization:
        """The whole graph around a partial drawing. Missing edges go in anyhow, and keep room free while hidden."""
        core = self._core
        editor = Editor(partial, core.edges, random.Random(0), self.job.control, core.weights)
        editor.insert(edge for edge in core.edges if edge not in partial.routes)
        drawings = best_drawings(self._found[1:]) | {core: editor.drawing()}
        return CoreDrawings(self._parts, drawings).joined(self.job.control)

    def _insertion(self, insertion: Insertion, view: str, number: int, total: int) -> None:
        edge, drawing = insertion.edge, insertion.drawing
        own, shown = self._tracing.real([edge]), self._tracing.real(drawing.routes)
        crossed, gain = len(drawing.routes[edge]), insertion.cost - insertion.cost_before
        caption = (
            f"Edge {number} of {total}{' in the largest core' * (len(self._found) > 1)}, "
            f"between {self.names(self._core.edges[edge])} (yellow), takes a cheapest way from face to face. "
            "That is a path in the dual graph (dotted), which has a square in each inner face. "
            f"It crosses {counted(crossed, 'edge')}"
            + ("." if gain == crossed else f", which changes the count by {gain:+,}, weights and all.")
            + (
                " The path passes a separation pair or cut vertex, so the embedding changed."
                if insertion.reembedded
                else ""
            )
        )
        focus = [
            self._tracing.all_but(drawing.routes),
            Mark(
                "dual",
                edges=own,
                walls=frozenset(shown).difference(own),
                amount=len(drawing.routes) + 1 - len(drawing.rotation) + drawing.crossings - crossed,
            ),
            Mark("focus", self._core.edges[edge], own),
            Mark("crossing", edges=shown),
        ]
        self.tell("insert", "Edge inserted", caption, _SOURCE, focus=focus, crossings=insertion.cost, view=view)

    def _summary(self, journal: Journal) -> None:
        postprocess, first = self.job.options[POSTPROCESS], self._found[0].counted[0]
        costs, before = self._found[0].counted, journal.cost_before_postprocessing
        marked = [Mark("crossing", edges=self._tracing.real(self._core.edges))]
        if journal.untold or postprocess == "incremental":
            caption = f"{counted(journal.untold, 'more edge')} went in likewise. " if journal.untold else ""
            if postprocess == "incremental":
                caption += "After each insertion, every crossed edge was lifted and inserted again while that helped. "
            caption += (
                f"With all edges in, the {'largest ' * (len(self._found) > 1)}core has {counted(before, 'crossing')}."
            )
            view = self.offer("inserted", self._whole(journal.filled))
            self.tell("insert", "All edges inserted", caption, _SOURCE, focus=marked, crossings=before, view=view)
        if postprocess in _POSTPROCESSING:
            caption = (
                f"{_POSTPROCESSING[postprocess]} lifted and inserted again, round after round while that helps. "
                f"This takes the crossings from {before:,} to {first:,}."
            )
            view = self.offer("postprocessed", self._whole(journal.last))
            self.tell("again", "Postprocessing", caption, _SOURCE, focus=marked, crossings=first, view=view)
        if len(costs) > 1:
            caption = (
                f"The order of the insertions matters. {len(costs):,} random orders give "
                f"{listed([f'{cost:,}' for cost in costs], most=12)} crossings; the best is kept, with {min(costs):,}."
            )
            self.tell("permute", "Permutations", caption, _SOURCE, focus=marked, crossings=min(costs))
