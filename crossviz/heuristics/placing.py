"""What the methods share that choose coordinates themselves: their pictures, a move between two, and their end."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.geometry.layout import Layout
from crossviz.geometry.placed import Placed, placed
from crossviz.geometry.recount import recount
from crossviz.heuristics.narration import DrawingNarrator, JobNarrator
from crossviz.model.errors import InputError
from crossviz.model.graph import MOST_CROSSINGS
from crossviz.narration.marks import Mark
from crossviz.structure.core import Core
from crossviz.support.control import Control

MOST_SHOWN = 20_000  # Crossings. Beyond these, a picture on the way to the result shows nothing, and takes long.
_MOVED = "vertex moved"  # A view. "first move" is that of the search, which may come before.


class PlacingNarrator(JobNarrator):
    """The steps of a method that chooses coordinates. Make one only for a listener: nothing else needs its pictures."""

    def picture(self, view: str, layout: Layout) -> Layout:
        layout = replace(layout, cells=[]) if layout.counted else recount(layout, self.graph.edges).layout
        self.offer(view, Placed(layout=layout))
        return layout

    def moved(
        self, vertex: int, view: str, old: Layout, new: Layout, way: str, source: str, *looks: Sequence[Mark]
    ) -> None:
        """Tell a vertex's move from `old`, which `view` shows, to `new`. `looks` are further marks for each picture."""
        edges = tuple(edge for edge, ends in enumerate(self.graph.edges) if vertex in ends)
        new, (before, after) = self.picture(_MOVED, new), looks or ((), ())
        had, has = (
            sum(not set(edges).isdisjoint(pair) for pair in each.crossing_edges.tolist()) for each in (old, new)
        )
        moved = Mark("moved", (vertex,), edges, name="the vertex that moves")
        focus = [moved, self.all_crossings]
        caption = (
            f"One move shows how the search works. {self.at(moved):The yellow vertex}, {self.name(vertex)}, has "
            f"{self.counted_crossings(had, edges)} on its edges. {way}"
        )
        self.tell("move", "A vertex leaves", caption, source, focus=[*focus, *before], view=view)
        caption = (
            f"In {self.at(moved):its new place}, its edges have {self.counted_crossings(has, edges)}. So the whole "
            f"drawing goes from {len(old.crossings):,} to {self.counted_crossings(len(new.crossings))}."
        )
        focus += after
        self.tell("move", "The vertex returns", caption, source, focus=focus, crossings=len(new.crossings), view=_MOVED)


def refuse_if_tangled(crossings: int, what: str) -> None:
    if crossings > MOST_CROSSINGS:
        raise InputError(f"{what} has {crossings:,} crossings, and the limit is {MOST_CROSSINGS:,}; try another method")


def conclude_placed(
    job: Job, layout: Callable[[Control], Layout], crossings: int, cores: Sequence[Core], how: str, source: str
) -> Outcome:
    """Tell the last stage, and return an outcome whose coordinates are worked out only when they are asked for."""

    @functools.lru_cache(1)
    def drawing(control: Control) -> Placed:
        found = placed(layout(control), job.graph.edges, control)
        assert found.crossings == crossings, (found.crossings, crossings)
        return found

    job.begin("drawing")
    DrawingNarrator(job.graph, job.recorder).drawn(crossings, how, source, "The method's drawing")
    if job.recorder is not None:
        job.offer("canonical", drawing(job.control))
    return Outcome(crossings, crossings, drawing, cores)
