"""The runs on the non-planar blocks, and the whole drawing that their trees give."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Mapping

from crossviz.engine.job import Job
from crossviz.engine.repeats import repeated_runs
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.minor.trees import Trees
from crossviz.plane.planarization import Planarization
from crossviz.structure.gluing import embed_openly, join_blocks
from crossviz.structure.pieces import Block
from crossviz.support.control import Control

_HOT, _COLD, _WORK_PER_EDGE, _ROUNDS = 0.45, 0.15, 300, 120
_MOST_SEGMENTS = 250_000  # Summed over the rounds of a run: some seconds.


def annealed(job: Job, name: int, start: Trees, floor: int) -> list[Trees]:
    segments, control = len(start.drawing.routes) + 2 * start.crossings, job.control
    rounds = max(4, int(job.by_effort(0.25, 1, 4) * min(_ROUNDS, _MOST_SEGMENTS / segments)))

    def run(number: int) -> Trees:
        rng, best, trees = job.options.rng("minor", name, number), start, copy.copy(start)
        for share in control.budget.paced(rounds):
            if best.crossings <= floor:
                break
            trees.shake(_HOT * (_COLD / _HOT) ** share, _WORK_PER_EDGE, rng, control)
            # Of two drawings with as many crossings, that with fewer parts is easier to read.
            best = min(best, copy.copy(trees), key=lambda each: (each.crossings, len(each.drawing.rotation)))
        return best

    return repeated_runs(job, job.tries(10 * segments, 1, 2, 4), floor, run)


def joined(parts: Reduction, found: Mapping[Block, Trees], control: Control) -> Planarization:
    graph = parts.graph
    fresh = zip(itertools.count(len(graph.ids)), itertools.count(len(graph.edges)))
    drawings = [found[block].whole(fresh) if block in found else embed_openly(block.edges) for block in parts.blocks]
    return join_blocks(graph, drawings, control)
