"""The steps of the planarization method. The first permutation on the largest core is told edge by edge."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from crossviz.engine.attempts import Attempts, best_drawings
from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.tracing import Tracing
from crossviz.methods.planarize.spec import EMBEDDING, POSTPROCESS
from crossviz.methods.planarize.walk_narration import Walk, WalkNarrator
from crossviz.model.graph import without
from crossviz.model.wording import counted, counted_or_no, listed
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization, starting_at
from crossviz.structure.core import Core

# Each insertion that is told may need a layout of its own.
_MOST_INSERTIONS_TOLD, _MOST_SEGMENTS_TOLD = 16, 2500
_MOST_WALKS, _MOST_EDGES_WALKED = 2, 400
_SOURCE = "Handbook §2.5.3"
_POSTPROCESSING = {
    "inserted": "Each inserted edge is",
    "most": "The most crossed quarter of the edges is",
    "all": "Every crossed edge is",
}


class Insertion(NamedTuple):
    """One inserted edge, with the drawings before and after it."""

    edge: int
    cost_before: int
    cost: int
    reembedded: bool
    before: Planarization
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
    _before: Planarization | None = None  # Of the insertion under way, if it is to be told.

    def inserting(self, editor: Editor) -> None:
        self._segments += editor.segments
        is_told = not self.told or (len(self.told) < _MOST_INSERTIONS_TOLD and self._segments <= _MOST_SEGMENTS_TOLD)
        self._before = editor.drawing() if is_told else None

    def inserted(self, editor: Editor, edge: int, cost_before: int, reembedded: bool) -> None:
        if self._before is not None:
            self.told.append(Insertion(edge, cost_before, editor.cost, reembedded, self._before, editor.drawing()))
        else:
            self.untold += 1


class SubgraphNarrator(Narrator):
    stage = "planarizing"
    view = "input"

    @narrates
    def found(self, cores: Sequence[Core], rejects: Sequence[list[int]]) -> None:
        pairs = list(zip(cores, rejects, strict=True))
        count = sum(map(len, rejects))
        if not cores:
            return
        added = [Mark("removed", edges=tuple(core.real_edges(edge))) for core, edges in pairs for edge in edges]
        caption = (
            "Edge after edge is kept, unless it would force a crossing. Of a few orders, the one that loses least is "
            f"taken. It sets aside {self.at('removed'):{counted(count, 'dashed edge')}} of the core"
            f"{'s' * (len(cores) > 1)}: the planarizing set, E′. The rest can then be drawn without a crossing."
        )
        checks = [Check("the rest is planar", all(is_planar(without(core.edges, edges)) for core, edges in pairs))]
        self.tell("aside", "Planar subgraph", caption, "Handbook §2.5.2", added=added, checks=checks)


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
        caption = "The edges set aside are taken out and the vertices move. What is left has no crossing: it is planar."
        caption += " A virtual edge shows as one path." if self._core.virtual else ""
        rest = self._tracing.all_but(journal.planar.routes)
        view = self.offer("insertion 0", self._whole(journal.planar))
        self.tell("start", "The rest is planar", caption, _SOURCE, focus=[rest], view=view)
        found = self._walks(told)
        walks = _best(found)
        stuck = next((place for place, walk in found.items() if walk.price and len(walk.visits) == 1), None)
        for place, insertion in enumerate(told):
            name = f"Edge {place + 1} of {len(told) + journal.untold}{' in the largest core' * (len(self._found) > 1)}"
            if place and is_incremental and not _is_same(told[place - 1].drawing, insertion.before):
                view = self.offer(f"before insertion {place + 1}", self._whole(insertion.before))
                self._lifted(told[place - 1], insertion, view)
            if place in walks:
                narrator = WalkNarrator(self.job, self._tracing, walks[place], view)
                (narrator.in_full if place == min(walks) else narrator.in_short)(name)
            view = views[place]
            opening = ""
            if place == stuck:
                opening += "No flip helps the next edge, as its ends lie in one rigid part. "
            elif insertion.reembedded:
                opening += "Parts flip, to suit the next edge. "
            self._insertion(insertion, view, opening + name, walks.get(place))
        self._summary(journal)

    def _lifted(self, last: Insertion, following: Insertion, view: str) -> None:
        """Tell what the postprocessing has changed between two insertions."""
        drawing, saved = following.before, last.cost - following.cost_before
        focus = [self._tracing.all_but(drawing.routes), Mark("crossing", edges=self._tracing.real(drawing.routes))]
        caption = "After each insertion, every crossed edge is lifted and inserted again, on a cheapest way. "
        if moved := _moved(last.drawing, drawing, last.edge):
            focus.append(yellow := Mark("focus", edges=self._tracing.real(moved), name="on a new way"))
            words, verb = ("the yellow edge", "crosses") if len(moved) == 1 else ("the yellow edges", "cross")
            caption += f"Now {self.at(yellow):{words}} no longer {verb} the same edges. "
        else:
            caption += "The same edges cross as before, but some lie in another order around a vertex. "
        if saved:
            caption += f"That saves {counted(saved, 'crossing')}."
        else:
            caption += "That is no cheaper, but a change may open a way for later edges."
        self.tell(
            "again", "Lifted and put back", caption, _SOURCE, focus=focus, crossings=following.cost_before, view=view
        )

    def _walks(self, told: Sequence[Insertion]) -> dict[int, Walk]:
        """The walks through the trees, by the places of their insertions."""
        if self.job.options[EMBEDDING] == "fixed":
            return {}
        small = {place: each for place, each in enumerate(told) if len(each.before.routes) <= _MOST_EDGES_WALKED}
        return {place: Walk(self.job, self._core, each.before, each.edge) for place, each in small.items()}

    def _whole(self, partial: Planarization) -> Planarization:
        """The whole graph around a partial drawing. Missing edges go in anyhow, and keep room free while hidden."""
        core = self._core
        editor = Editor(partial, core.edges, random.Random(0), self.job.control, core.weights)
        editor.insert(edge for edge in core.edges if edge not in partial.routes)
        drawings = best_drawings(self._found[1:]) | {core: editor.drawing()}
        return CoreDrawings(self._parts, drawings).joined(self.job.control)

    def _insertion(self, insertion: Insertion, view: str, name: str, walk: Walk | None) -> None:
        edge, drawing = insertion.edge, insertion.drawing
        own, shown = self._tracing.real([edge]), self._tracing.real(drawing.routes)
        crossed, gain = len(drawing.routes[edge]), insertion.cost - insertion.cost_before
        faces = len(drawing.routes) + 1 - len(drawing.rotation) + drawing.crossings - crossed
        dual = Mark("dual", edges=own, walls=frozenset(shown).difference(own), amount=faces - 1)
        yellow = Mark("focus", self._core.edges[edge], own, name="the edge that goes in")
        caption = (
            f"{name}, {self.at(yellow):between {self.names(self._core.edges[edge])} (yellow)}, takes a cheapest way "
            f"from face to face: a path in {self.at(dual):the dual graph (dotted)}, which has a square in each face "
            f"but the outside. Large squares mark those it passes. "
            f"It gets {self.at(Mark('crossing', edges=own)):{counted_or_no(crossed, 'crossing')}}"
        )
        caption += "" if gain == crossed else f", counted as {gain:,} with the weights of virtual edges"
        caption += ", the price found in the tree." if walk else "."
        focus = [self._tracing.all_but(drawing.routes), dual, yellow, Mark("crossing", edges=shown)]
        checks = [Check(f"it pays the tree's price, {walk.sum}", walk.weight * walk.price == gain)] if walk else []
        self.tell(
            "insert", "Edge inserted", caption, _SOURCE, focus=focus, checks=checks, crossings=insertion.cost, view=view
        )

    def _summary(self, journal: Journal) -> None:
        postprocess, first = self.job.options[POSTPROCESS], self._found[0].counted[0]
        costs, before = self._found[0].counted, journal.cost_before_postprocessing
        marked = [self._tracing.all_but(self._core.edges), Mark("crossing", edges=self._tracing.real(self._core.edges))]
        if journal.untold or postprocess == "incremental":
            caption = f"{counted(journal.untold, 'more edge')} went in likewise. " if journal.untold else ""
            if postprocess == "incremental":
                caption += "After each insertion, every crossed edge was lifted and inserted again while that helped. "
            caption += (
                f"With all edges in, the {'largest ' * (len(self._found) > 1)}core has {self._counted(journal.filled)}."
            )
            view = self.offer("inserted", self._whole(journal.filled))
            self.tell("insert", "All edges inserted", caption, _SOURCE, focus=marked, crossings=before, view=view)
        if postprocess in _POSTPROCESSING:
            caption = (
                f"{_POSTPROCESSING[postprocess]} lifted and inserted again, round after round while that helps. "
                f"Of {counted(before, 'crossing')}, this leaves {self._counted(journal.last)}."
            )
            view = self.offer("postprocessed", self._whole(journal.last))
            self.tell("again", "Postprocessing", caption, _SOURCE, focus=marked, crossings=first, view=view)
        if len(costs) > 1:
            caption = (
                f"The order of the insertions matters. {len(costs):,} random orders give "
                f"{listed([f'{cost:,}' for cost in costs], most=12)} crossings; the best is kept, with "
                f"{self._counted(best_drawings(self._found[:1])[self._core])}."
            )
            self.tell("permute", "Permutations", caption, _SOURCE, focus=marked, crossings=min(costs))

    def _counted(self, drawing: Planarization) -> str:
        """The crossings of a drawing of the core, as a phrase."""
        cost = drawing.cost(self._core.weights)
        words = f"{self.at('crossing'):{counted_or_no(drawing.crossings, 'crossing')}}"
        return words if cost == drawing.crossings else f"{words}, or {cost:,} with the weights of virtual edges"


def _pairs(drawing: Planarization) -> Counter[frozenset[int]]:
    return Counter(map(frozenset, drawing.crossing_pairs()))


def _is_same(one: Planarization, other: Planarization) -> bool:
    """Whether the same edges cross, and each vertex has its edges in the same order."""
    rings = (ring == starting_at(other.rotation[vertex], ring[0]) for vertex, ring in one.rotation.items() if ring)
    return _pairs(one) == _pairs(other) and all(rings)


def _moved(before: Planarization, after: Planarization, likeliest: int) -> list[int]:
    """A few edges that account for all crossings that have come or gone."""
    had, has = _pairs(before), _pairs(after)
    changed, moved = list((had - has) + (has - had)), []
    while changed:
        counts = Counter(edge for pair in changed for edge in pair)
        moved.append(max(counts, key=lambda edge: (counts[edge], edge == likeliest)))
        changed = [pair for pair in changed if moved[-1] not in pair]
    return moved


def _best(walks: Mapping[int, Walk]) -> dict[int, Walk]:
    """The walks to show: those that pay in the most nodes, and then the longest."""
    merits = {n: (sum(v.price > 0 for v in w.visits), len(w.visits)) for n, w in walks.items() if w.can_be_shown}
    return {place: walks[place] for place in sorted(merits, key=merits.__getitem__, reverse=True)[:_MOST_WALKS]}
