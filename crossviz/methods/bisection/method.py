"""The method `bisection`: the linear drawing that a decomposition tree with estimators induces (EGS Theorem 4.5)."""

from __future__ import annotations

import functools

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.geometry.placed import Placed, placed
from crossviz.heuristics.placing import refuse_if_tangled
from crossviz.layout.spine import linear_layout
from crossviz.methods.bisection.narration.drawings import SpineNarrator
from crossviz.methods.bisection.order import count_crossings
from crossviz.methods.bisection.reduction import Reduced
from crossviz.methods.bisection.stages import conclude, cutter_for, decomposition
from crossviz.support.control import Control


def run(job: Job) -> Outcome:
    graph, reduced = job.graph, Reduced.of(job.graph)
    cutter, tree = cutter_for(job, graph.proper_edges, "bifurcator"), decomposition(job, reduced)
    root = tree and reduced.contracted(tree, cutter)
    order = root.order() if root else []
    crossings = count_crossings(order, graph.proper_edges, job.control)
    refuse_if_tangled(crossings, "the linear drawing")

    @functools.lru_cache(1)
    def drawing(control: Control) -> Placed:
        return placed(linear_layout(order, graph.edges, job.options.rng("spine"), control), graph.edges, control)

    if root and job.recorder is not None:
        job.begin("spine")
        narrator = SpineNarrator(job, root, bool(reduced.paths), drawing(job.control))
        narrator.linear()
        job.begin("bifurcator")
        narrator.bifurcated(cutter)
        job.begin("drawing")
        narrator.circular()
    else:
        job.begin("drawing")
    return conclude(job, drawing, crossings, "The linear drawing is the result.", "EGS Theorem 4.5")
