"""The first and last stages that the methods share."""

from __future__ import annotations

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.narration import CoreNarrator, DrawingNarrator
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.refinement import refine

PUT_BACK = "This is the best drawing found, with all that lies outside the core."


def take_to_cores(job: Job) -> Reduction:
    def work(job: Job) -> Reduction:
        parts = Reduction.of(job)
        CoreNarrator(job.graph, job.recorder).reduced(parts.blocks, parts.cores, parts.weights)
        return parts

    job.begin("core")
    return job.recall("core", job.weights, work)


def conclude(job: Job, parts: Reduction, first: CoreDrawings, how: str, source: str) -> Outcome:
    job.begin("drawing")
    return told_and_refined(job, parts, first, how, source)


def told_and_refined(job: Job, parts: Reduction, first: CoreDrawings, how: str, source: str) -> Outcome:
    if parts.weights:
        first.joined(job.control)  # Its crossings are counted on the whole drawing.
    DrawingNarrator(job.graph, job.recorder).drawn(first.crossings, how, source, "The method's drawing", first.cost)
    first.offer(job, "canonical")
    last = refine(job, parts, first) if job.refines else first
    return Outcome(last.crossings, first.crossings, last.joined, parts.cores, cost=last.cost)
