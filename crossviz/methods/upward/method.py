"""The method `upward`."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.engine.repeats import best_of
from crossviz.heuristics.placing import conclude_placed
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.upward.feedback import forward_order
from crossviz.methods.upward.figure import Part, figure
from crossviz.methods.upward.narration import SOURCE, UpwardNarrator
from crossviz.methods.upward.search import searched
from crossviz.methods.upward.spec import flow_of
from crossviz.model.errors import InputError
from crossviz.model.graph import Pair, components, renumbered

_WAYS = {"up": "upwards", "down": "downwards", "right": "to the right", "left": "to the left"}


def run(job: Job) -> Outcome:
    graph = job.graph
    if graph.edges and not any(each.directed for each in graph.edge_attributes):
        if not graph.oriented:
            raise InputError(
                "the method 'upward' needs a directed graph, and this one is undirected; give it a DiGraph, a DOT "
                "digraph, or a list of edges with each tail first"
            )
        job.caveats.append("the file gives no directions, so each edge runs from the vertex that is named first")
    job.begin("cycles")
    arcs = _rising(job)
    against = tuple(edge for edge, arc in arcs.items() if arc != graph.tail_first(edge))
    narrator = UpwardNarrator(job) if job.recorder else None
    if narrator:
        narrator.reversed_arcs(against)
    job.begin("rising")
    parts = []
    for vertices, edges in components(range(len(graph.ids)), arcs):
        edges = dict(sorted(edges.items(), key=lambda item: item[1][0] == item[1][1]))
        parts.append(Part(vertices, list(edges), renumbered(vertices, edges)))
    parts.sort(key=lambda part: len(part.edges))
    runs = [searched(job, part) for part in parts]
    best = list(map(best_of, runs))
    crossings = sum(drawing.crossings for drawing in best)
    job.control.budget.expect(crossings)
    if narrator and parts:
        narrator.searched(parts, best, runs[-1])
    layout = partial(figure, graph, job.options, parts, best)
    others = ["loops"] * (len(graph.proper_edges) < len(graph.edges)) + ["the reversed ones"] * bool(against)
    which = f"every arc but {' and '.join(others)}" if others else "every arc"
    how = f"In this drawing, {which} runs {_WAYS[flow_of(graph, job.options)]} all the way."
    return replace(conclude_placed(job, layout, crossings, Reduction.of(job).cores, how, SOURCE), reversed=against)


def _rising(job: Job) -> dict[int, Pair]:
    """The ends of each edge, the lower one first. Among arcs, an edge without a direction may run either way."""
    graph, arcs = job.graph, job.graph.as_arcs()
    weights = Counter(graph.tail_first(edge) for edge in graph.proper_edges if arcs.of_edge(edge).directed)
    place = np.argsort(forward_order(len(graph.ids), weights, job.control) if graph.ids else []).tolist()
    return {edge: (u, v) if place[u] < place[v] else (v, u) for edge, (u, v) in enumerate(graph.edges)}
