"""The method `planarize`: a planar subgraph of each core, and the other edges inserted one by one (Figure 2.16)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from crossviz.engine.attempts import Slot, attempt_all, best_drawings
from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.edge_order import LARGE_FROM, likely_planar_first
from crossviz.heuristics.insertion import embed_rest
from crossviz.heuristics.planarizing import planarizing_set
from crossviz.heuristics.reduction import CoreDrawings
from crossviz.heuristics.stages import PUT_BACK, conclude, take_to_cores
from crossviz.methods.planarize.narration import InsertionNarrator, Journal, SubgraphNarrator
from crossviz.methods.planarize.spec import EMBEDDING, PERMUTATIONS, POSTPROCESS
from crossviz.model.graph import incidence, only
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import greedy_rejects
from crossviz.structure.core import Core

MOST_CROSSED_SHARE = 0.25  # Of the edges, for the postprocessing `most`.
_PATIENCE = 2  # A round that gains nothing still moves edges between equal routes, which can open a way.


def run(job: Job) -> Outcome:
    options, parts = job.options, take_to_cores(job)
    job.begin("planarizing")
    if options.planarizer == "greedy" and not options.has_own_set:
        rejects = [_planar_subgraph(job, core, place) for place, core in enumerate(parts.cores)]
        SubgraphNarrator(job.graph, job.recorder).found(parts.cores, rejects)
    else:
        removed = planarizing_set(job, view="input")
        rejects = [core.share(removed) for core in parts.cores]

    job.begin("insertion")
    journal = Journal() if job.recorder else None

    def attempt(slot: Slot) -> Editor:
        is_told = (slot.tries.place, slot.number) == (0, 0)
        return _permutation(job, slot, rejects[slot.tries.place], journal if is_told else None)

    found = attempt_all(job, parts.cores, [options[PERMUTATIONS]] * len(parts.cores), attempt)
    if journal and found:
        InsertionNarrator(job, parts, found).inserted(journal)
    best = CoreDrawings(parts, best_drawings(found))
    return conclude(job, parts, best, PUT_BACK, "Handbook §2.5.4")


def _planar_subgraph(job: Job, core: Core, place: int) -> list[int]:
    """The lightest set of edges that a few greedy passes leave out."""
    rng, around = job.options.rng("subgraph", place), incidence(core.edges)
    # Heavy edges go first, and then those between vertices of small degree.
    rank = {e: len(around[u]) + len(around[v]) - 100 * core.weights.get(e, 1) for e, (u, v) in core.edges.items()}
    is_small, passes = len(core.edges) <= LARGE_FROM, list[list[int]]()
    for _ in range(job.by_effort(2, 5, 40) if is_small else job.tries(len(core.edges), 1, 2, 8)):
        order = (
            sorted(rank, key=lambda e: rank[e] + 3 * rng.random())
            if is_small
            else likely_planar_first(core.edges, rng, job.control)
        )
        passes.append(greedy_rejects(only(core.edges, order), job.control))
        if len(passes[-1]) == 1 or job.control.budget.out_of_time:
            break
    return min(passes, key=lambda edges: sum(core.weights.get(edge, 1) for edge in edges))


def _permutation(job: Job, slot: Slot, rejects: Sequence[int], journal: Journal | None) -> Editor:
    core, options = slot.tries.core, job.options
    rng = options.rng("permutation", slot.tries.place, slot.number)
    order, postprocess = rng.sample(rejects, len(rejects)), options[POSTPROCESS]
    editor = embed_rest(core.edges, rejects, rng, job.control, core.weights)
    editor.variable = options[EMBEDDING] != "fixed"
    if journal:
        journal.planar = editor.drawing()
    for count, edge in enumerate(order):
        slot.report(count / len(order))
        before = editor.cost
        if journal:
            journal.inserting(editor)
        reembedded = editor.insert([edge])
        if journal:
            journal.inserted(editor, edge, before, reembedded)
        if postprocess == "incremental":
            editor.reroute()
    if journal:
        journal.cost_before_postprocessing, journal.filled = editor.cost, editor.drawing()
    if postprocess == "most":
        while (before := editor.cost) and not job.control.budget.out_of_time:
            editor.reroute(editor.most_crossed(math.ceil(MOST_CROSSED_SHARE * len(core.edges))), patience=0)
            if editor.cost == before:
                break
    elif postprocess in ("inserted", "all"):
        editor.reroute(order if postprocess == "inserted" else None, _PATIENCE)
    if journal:
        journal.last = editor.drawing()
    return editor
