"""The method `grid`: a VLSI layout from the decomposition tree of `bisection` (EGS Theorem 6.6)."""

from __future__ import annotations

from collections import Counter

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.geometry.placed import placed
from crossviz.methods.bisection.reduction import Reduced
from crossviz.methods.bisection.stages import conclude, cutter_for, decomposition
from crossviz.methods.bisection.tree import Node
from crossviz.methods.grid.compaction import compacted
from crossviz.methods.grid.embedding import embed
from crossviz.methods.grid.narration import GridNarrator, WeightNarrator
from crossviz.methods.grid.weights import inflated, rebalanced, weighted
from crossviz.methods.grid.wiring import Wiring
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.wording import counted, counted_vertices, shortened


def run(job: Job) -> Outcome:
    _refuse_high_degree(job.graph)
    root = decomposition(job, Reduced.of(job.graph))
    wiring = _wiring(job, root) if root else Wiring(np.empty((0, 2), np.int64), [])
    drawing = placed(wiring.layout(), job.graph.edges, job.control)
    columns, rows = wiring.size
    how = f"The layout takes {counted(columns, 'column')} and {counted(rows, 'row')}: an area of {wiring.area:,}."
    job.begin("drawing")
    return conclude(job, lambda _: drawing, drawing.crossings, how, "EGS Theorem 6.6", wiring.area)


def _wiring(job: Job, root: Node) -> Wiring:
    job.begin("weights")
    weighing, uneven = WeightNarrator(job), weighted(root)
    weighing.weighted(uneven)
    even = rebalanced(uneven, cutter_for(job, job.graph.proper_edges, "weights"))
    root = inflated(even)
    weighing.rebalanced(uneven, even, root)

    job.begin("grid")
    narrator, embedding = GridNarrator(job), embed(job.graph, root, job.control)
    narrator.embedded(root, embedding)
    squeezed = embedding.wiring.squeezed()
    narrator.squeezed(squeezed)
    wiring = compacted(squeezed, job.graph.edges, job.control)
    narrator.compacted(squeezed, wiring)
    return wiring


def _refuse_high_degree(graph: Graph) -> None:
    degrees = Counter(end for pair in graph.edges for end in pair)
    if high := sorted(vertex for vertex, degree in degrees.items() if degree > 4):
        loops = ", a loop counting twice" if (high[0], high[0]) in graph.edges else ""
        others = f" ({counted_vertices(len(high))} have more than 4)" if high[1:] else ""
        raise InputError(
            f"the method 'grid' needs degrees of at most 4, but the vertex '{shortened(graph.ids[high[0]])}' has "
            f"degree {degrees[high[0]]:,}{loops}{others}; the method 'bisection' takes any degree"
        )
