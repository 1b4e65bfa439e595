"""The method `minor`: the search's drawing, improved by splitting vertices."""

from __future__ import annotations

import functools
from collections import Counter
from itertools import chain

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.engine.repeats import best_of
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.heuristics.stages import take_to_cores
from crossviz.methods.minor.narration import SOURCE, MinorNarrator
from crossviz.methods.minor.spec import SPLITTABLE
from crossviz.methods.minor.trees import Trees, annealed, joined
from crossviz.methods.search.method import narrated_search
from crossviz.structure.bounds import EULER, KURATOWSKI, LowerBound, genus_bound
from crossviz.structure.gluing import expand_core

_SHARE_FOR_SEARCH = 0.3  # Of the time limit.


def run(job: Job) -> Outcome:
    graph, control, chosen = job.graph, job.control, job.options[SPLITTABLE]
    everything = range(len(graph.ids))
    nets = [vertex for vertex in everything if graph.of_vertex(vertex).net]
    splittable = {graph.vertex(name, "the option splittable") for name in chosen} if chosen else {*(nets or everything)}
    parts = take_to_cores(job)
    with control.budget.using(_SHARE_FOR_SEARCH):
        unsplit = narrated_search(job, parts, "unsplit")
    unsplit.offer(job, "unsplit")
    job.begin("splitting")
    starts, runs, bounds, useful = {}, {}, {}, set[int]()
    for core in sorted(parts.cores, key=lambda core: len(core.edges)):
        block, degrees = core.block, Counter(chain(*core.block.edges.values()))
        own = {vertex for vertex, degree in degrees.items() if degree > 3 and vertex in splittable}
        useful |= own
        starts[block] = start = Trees(graph, block.edges, expand_core(core, unsplit.drawings[core], control), own)
        bounds[block] = max(1, *(genus_bound(piece.edges) for piece in block.pieces))
        runs[block] = annealed(job, core.name, start, bounds[block]) if own else [start]
    best = {block: best_of(each) for block, each in runs.items()}
    crossings, drawing = sum(trees.crossings for trees in best.values()), functools.partial(joined, parts, best)
    whole = drawing(control) if job.recorder is not None else None
    if whole:
        kind = "that you have chosen" if chosen else "that are nets" if nets else ""
        MinorNarrator(job).split(
            parts, unsplit.crossings, starts, runs, sorted(useful), kind, whole, sum(bounds.values())
        )
    job.begin("drawing")
    if whole:
        is_split = len(whole.routes) > len(graph.edges)
        how = "In this drawing, " + ("each thick tree is one vertex." if is_split else "no vertex is split.")
        DrawingNarrator(graph, job.recorder).drawn(crossings, how, SOURCE, "The method's drawing")
        job.offer("canonical", whole)
    if not useful:  # Splitting a vertex of degree 3 gains nothing, so the bounds for plain drawings hold.
        return Outcome(crossings, crossings, drawing, parts.cores)
    bound = LowerBound(sum(bounds.values()), EULER if max(bounds.values()) > 1 else KURATOWSKI, grounds=parts.cores)
    return Outcome(crossings, crossings, drawing, own_bound=bound)
