"""The method `exact`: the search's drawing, then a proof that none is better, or a better one."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.proving import MOST_EDGES, prove_all
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.stages import PUT_BACK, conclude, take_to_cores
from crossviz.methods.exact.narration import ProofNarrator
from crossviz.methods.search.method import narrated_search
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.proof.certificate import LostTraceError, written_proof
from crossviz.proof.claims import Copy, sized_copies
from crossviz.proof.counting import CrossingProof
from crossviz.proof.crossings import Crossings
from crossviz.proof.tree import News
from crossviz.structure.bounds import LowerBound
from crossviz.structure.core import Core

BRANCH_AND_CUT, COUNTING = "branch and cut", "counting over subgraphs"


def run(job: Job) -> Outcome:
    parts = take_to_cores(job)
    # A thorough search would use up the time, which the proof needs more.
    hasty = replace(job, options=replace(job.options, time_limit=None))
    start = narrated_search(hasty, parts, view="searched")
    start.offer(job, "searched")

    job.begin("proof")
    outcome = conclude(job, parts, improve_and_prove(job, parts, start), PUT_BACK, "Handbook §2.4.3")
    return replace(outcome, proof=partial(_written, parts, job.proved))


def improve_and_prove(job: Job, parts: Reduction, start: CoreDrawings) -> CoreDrawings:
    """The best drawings after branch and cut on each core. The bounds reached go into `job.proved`."""
    proofs: dict[Core, CrossingProof] = {}
    with job.control.budget.improving():
        for place, (core, drawing) in enumerate(start.drawings.items()):
            if core.bound == drawing.cost(core.weights):
                continue
            if len(core.edges) > MOST_EDGES:
                job.caveats.append(f"no proof is tried on a core of over {MOST_EDGES:,} edges")
            elif not job.control.budget.out_of_time:
                problem = Crossings.on(core, job.options.rng("proof", place), job.control)
                proofs[core] = CrossingProof(problem, drawing, core.bound)
        narrator = ProofNarrator(job, parts, start, proofs)
        narrator.opened()

        def hear(core: Core, news: News) -> None:
            narrator.heard(core, news)
            lower, upper = narrator.bounds()
            if job.weights:
                job.control.on_bounds("least cost", job.weights.at_least(lower), job.weights.at_least(upper))
            else:
                job.control.on_bounds("crossing number", lower, upper)

        prove_all(proofs, job.control, hear)
    narrator.closed()
    job.proved.update({core.name: _bound(core, proof) for core, proof in proofs.items()})
    better = {core: _good(job, core, p.best) for core, p in proofs.items() if p.best is not start.drawings[core]}
    return CoreDrawings(parts, {**start.drawings, **better}) if better else start


def _bound(core: Core, proof: CrossingProof) -> LowerBound:
    problem, lower, trace = proof.problem, proof.lower, proof.trace
    is_as_given = lower == problem.rounded_up(core.bound)

    def evidence() -> list[Copy]:
        return problem.copies(lower, problem.rounding(sized_copies(core)) if is_as_given else trace)

    return LowerBound(lower, COUNTING if lower == proof.counted else BRANCH_AND_CUT, evidence, proof)


def _written(parts: Reduction, proved: Mapping[int, LowerBound]) -> str | None:
    """The proof as JSON, or None if its trace is lost. Call it after the verdict puts the best bounds in `proved`."""
    evidence = {core: proved[core.name].evidence or partial(sized_copies, core) for core in parts.cores}
    try:
        return json.dumps(
            written_proof(parts.graph, parts.weights, {core: copies() for core, copies in evidence.items()})
        )
    except LostTraceError:
        return None


def _good(job: Job, core: Core, drawing: Planarization) -> Planarization:
    """The drawing with its edges rerouted while that gains, as a solution of the proof need not be a local optimum."""
    editor = Editor(drawing, core.edges, job.options.rng("good"), job.control, core.weights)
    editor.reroute(to_the_end=True)
    return editor.drawing()
