"""The cluster pipeline, with each face drawn after the search's drawing instead of being solved."""

from __future__ import annotations

import random
from collections.abc import Mapping

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.methods.canonize.narration import AimNarrator, CanonizingNarrator
from crossviz.methods.canonize.pulling import pulled_face
from crossviz.methods.clusters.method import pipeline
from crossviz.methods.clusters.skeleton import Skeleton
from crossviz.methods.clusters.stages import PieceWork, Trial
from crossviz.methods.search.method import narrated_search
from crossviz.plane.planarization import Planarization


def run(job: Job) -> Outcome:
    options = job.options
    job.begin("search")
    parts, found = job.recall("searched", (options.seed, options.effort, options.time_limit), _search)
    job.begin("planarizing")
    return pipeline(job, parts, found, found, _CanonizedPiece, CanonizingNarrator)


def _search(job: Job) -> tuple[Reduction, CoreDrawings]:
    parts = Reduction.of(job)
    found = narrated_search(job, parts, "searched")
    if parts.cores:
        found.offer(job, "searched")
        AimNarrator(job).aimed()
    return parts, found


class _CanonizedPiece(PieceWork):
    def first_drawings(
        self, job: Job, skeleton: Skeleton, weights: Mapping[int, int], rng: random.Random
    ) -> list[Planarization]:
        assert self.good is not None
        choices = (pulled_face(skeleton, number, self.good, job.control) for number in range(len(skeleton.faces)))
        return [choice.taken.untangled for choice in choices]

    def finished(self, job: Job, trial: Trial, weights: Mapping[int, int]) -> Trial:
        return trial
