"""The first and the last stage of the methods `bisection` and `grid`."""

from __future__ import annotations

from collections.abc import Callable

from crossviz.engine.attempts import best_drawings
from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.geometry.placed import Placed
from crossviz.heuristics.local_search import search
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.refinement import Change, RefinementNarrator
from crossviz.methods.bisection.cuts import Cutter
from crossviz.methods.bisection.decompose import Decomposer
from crossviz.methods.bisection.narration.tree import TreeNarrator
from crossviz.methods.bisection.order import ordered
from crossviz.methods.bisection.reduction import Reduced
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import Edges, incidence
from crossviz.structure.restriction import core_drawing
from crossviz.support.control import Control


def cutter_for(job: Job, edges: Edges, purpose: str) -> Cutter:
    return Cutter(incidence(edges), job.options.rng(purpose), job.control, job.by_effort(1, 2, 8))


def decomposition(job: Job, reduced: Reduced) -> Node | None:
    """The ordered tree with estimators. The empty graph has none."""

    def work(job: Job) -> Node | None:
        narrator, cutter = TreeNarrator(job, reduced), cutter_for(job, reduced.edges, "tree")
        if not reduced.origins:
            return None
        narrator.reduced()
        root = Decomposer(cutter).tree(frozenset(range(len(reduced.origins))), len(reduced.edges), narrator.guessed)
        root = ordered(root, cutter.around, job.control)
        narrator.built(root)
        return root

    job.begin("tree")
    return job.recall("tree", (job.options.seed, job.options.effort), work)


def conclude(
    job: Job, drawing: Callable[[Control], Placed], crossings: int, how: str, source: str, area: int | None = None
) -> Outcome:
    """Tell the last stage, and return the outcome. It keeps the drawing's coordinates and area unless it is refined."""
    parts, narrator = Reduction.of(job), DrawingNarrator(job.graph, job.recorder)
    narrator.drawn(crossings, how, source, "The method's drawing")
    if job.recorder is None and not job.refines:
        return Outcome(crossings, crossings, drawing, parts.cores, area=area)
    own = drawing(job.control)
    job.offer("canonical", own)
    if not job.refines:
        return Outcome(crossings, crossings, lambda _: own, parts.cores, area=area)
    starts = {core: core_drawing(own, core) for core in parts.cores}
    better = CoreDrawings(parts, best_drawings(search(job, parts.cores, starts)) if starts else {})
    # A virtual edge's weight can make even the start cost more than the drawing that it came from.
    best = better.joined if better.crossings < crossings else lambda _: own
    fewest = min(better.crossings, crossings)
    if job.recorder is not None:
        changes = [Change((), best(job.control))] * (fewest < crossings)
        RefinementNarrator(job.graph, job.recorder).refined(own, changes)
        job.offer("refined", best(job.control))
    return Outcome(fewest, crossings, best, parts.cores)
