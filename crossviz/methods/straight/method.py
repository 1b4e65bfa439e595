"""The method `straight`: the search's curves are pulled straight, and the vertices then move."""

from __future__ import annotations

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.geometry.layout import Layout, side_by_side
from crossviz.heuristics.placing import conclude_placed, refuse_if_tangled
from crossviz.heuristics.stages import take_to_cores
from crossviz.layout.bundles import Bundles
from crossviz.layout.planar.drawing import lay_out
from crossviz.methods.search.method import narrated_search
from crossviz.methods.straight.narration import SOURCE, StraightNarrator
from crossviz.methods.straight.parts import straightened
from crossviz.model.errors import InputError
from crossviz.model.graph import components, renumbered

_MOST_EDGES = 20_000  # Each move of a vertex looks at all of them.
_SHARE_FOR_CURVES = 0.35  # Of the time limit, for their search, and again of the rest for their layout.


def run(job: Job) -> Outcome:
    graph, control = job.graph, job.control
    if len(graph.edges) > _MOST_EDGES:
        raise InputError(f"the method 'straight' takes up to {_MOST_EDGES:,} edges, and this has {len(graph.edges):,}")
    cores = take_to_cores(job)
    with control.budget.using(_SHARE_FOR_CURVES):
        drawing = narrated_search(job, cores, "curves").joined(control)
    job.begin("straightening")
    curved = lay_out(drawing, control.lasting(_SHARE_FOR_CURVES * control.budget.seconds_left))
    narrator = StraightNarrator(job) if job.recorder else None
    if narrator:
        narrator.pulled(curved)
    crossed = np.bincount(curved.crossing_edges[:, 0], minlength=len(graph.edges))
    parts = []
    for vertices, edges in components(range(len(graph.ids)), dict(enumerate(graph.edges))):
        own = Layout(curved.positions[vertices], [curved.curves[edge] for edge in edges])
        bundles = Bundles(len(vertices), renumbered(vertices, edges))
        floor = int(crossed[list(edges)].sum())
        parts.append((vertices, list(edges), straightened(job, vertices[0], bundles, own, floor)))
    crossings = sum(part.crossings for _, _, part in parts)
    refuse_if_tangled(crossings, "the straight drawing")
    layout = side_by_side([(vertices, edges, part.layout) for vertices, edges, part in parts], gap=1)
    if narrator:
        narrator.annealed([part for _, _, part in parts], layout)
    has_bows = len(set(map(frozenset, graph.proper_edges.values()))) < len(graph.edges)
    how = "Every edge is straight" + (", but for loops and parallel edges, which bow to be seen." if has_bows else ".")
    return conclude_placed(job, lambda _: layout, crossings, cores.cores, how, SOURCE)
