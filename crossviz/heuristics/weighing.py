"""What weights ask of a method beyond its cores: refusing impossible uncrossable edges, and adding weightless ones."""

from __future__ import annotations

import random
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, only
from crossviz.model.weights import Weights
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark
from crossviz.narration.obstruction import obstruction
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization, restricted, with_loops
from crossviz.plane.routing import UNCROSSABLE
from crossviz.structure.cofacial import NoCommonFace
from crossviz.structure.core import Core
from crossviz.structure.uncrossed import embed_uncrossable
from crossviz.support.control import Control

_MOST_NAMED = 30


def refuse_unless_drawable(job: Job, weights: Weights, cores: Sequence[Core]) -> None:
    """Raise an `InputError` if every drawing crosses an uncrossable edge. That is decided exactly."""
    graph, narrator = job.graph, _Narrator(job.graph, job.recorder)
    if witness := obstruction(only(graph.proper_edges, sorted(weights.uncrossable))):
        caption = (
            f"The edges that may not be crossed hold {narrator.at(*witness.marks):a coloured subdivision} of "
            f"{witness.name}. Every drawing of that has a crossing."
        )
        narrator.refused(caption, "Kuratowski's theorem", witness.marks)
        pairs = [" – ".join(_ids(graph, graph.edges[edge])) for edge in witness.edges]
        raise InputError(
            f"the edges that may not be crossed are not planar: they hold a subdivision of {witness.name}, with the "
            f"branch vertices {listed(_ids(graph, witness.corners))} and {counted(len(pairs), 'edge')}: "
            + listed(pairs, _MOST_NAMED)
        )
    for core in cores:
        try:
            if core.uncrossable:
                embed_uncrossable(core.edges, core.uncrossable, job.control)
        except NoCommonFace as parted:
            cause = "however the edges that may not be crossed are drawn, they part vertices that other edges must join"
            mark = Mark("focus", tuple(parted.vertices), name="vertices that cannot be joined")
            caption = f"{cause.capitalize()}, such as {narrator.at(mark):{narrator.names(parted.vertices)} (yellow)}."
            narrator.refused(caption, "Jordan's curve theorem", [mark])
            raise InputError(f"there is no drawing: {cause}, such as {listed(_ids(graph, parted.vertices))}") from None


def with_weightless(graph: Graph, drawing: Planarization, weights: Weights, control: Control) -> Planarization:
    """The drawing with the edges of weight 0 added, each across as few edges as it can."""
    if not weights.weightless:
        return drawing
    barred = dict.fromkeys(weights.uncrossable, UNCROSSABLE)
    proper = graph.proper_edges
    bare = Planarization(restricted(drawing.rotation, proper), {e: r for e, r in drawing.routes.items() if e in proper})
    editor = Editor(bare, proper, random.Random(0), control, barred)
    editor.insert(sorted(weights.weightless))
    editor.reroute(sorted(weights.weightless), to_the_end=True)
    return with_loops(graph, editor.drawing())


def _ids(graph: Graph, vertices: Sequence[int]) -> list[str]:
    return [f"'{graph.ids[vertex]}'" for vertex in vertices]


class _Narrator(Narrator):
    stage = "core"
    view = "input"

    @narrates
    def refused(self, caption: str, source: str, focus: Sequence[Mark]) -> None:
        checks = [Check("some drawing leaves those edges uncrossed", holds=False)]
        self.tell("shrink", "No drawing", caption, source, focus=focus, checks=checks)
