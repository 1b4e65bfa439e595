"""The runs on one connected component."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crossviz.engine.job import Job
from crossviz.engine.repeats import best_of, repeated_runs
from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.figure import Part
from crossviz.methods.upward.search import UpwardSearch
from crossviz.structure.bounds import counting_bound, simple

_WORK = 250_000_000  # For one run: moves, times the events that each passes, times the wires. Some seconds.


@dataclass(frozen=True)
class Searched:
    """The best run has its hanging trees too."""

    runs: Sequence[UpwardDrawing]

    @property
    def best(self) -> UpwardDrawing:
        return best_of(self.runs)


def search_of(job: Job, part: Part, number: int) -> UpwardSearch:
    arcs = [(tail, head) for tail, head in part.ends if tail != head]
    return UpwardSearch(len(part.vertices), arcs, job.options.rng("upward", part.vertices[0], number), job.control)


def searched(job: Job, part: Part) -> Searched:
    size = len(part.ends)
    floor = counting_bound(simple({at: (u, v) for at, (u, v) in enumerate(part.ends) if u != v})).value

    def run(number: int) -> UpwardDrawing:
        search = search_of(job, part, number)
        _, drawing = search.start(tries_embedding=not number)
        sweep = 8 * (1 + size) * (len(part.vertices) + drawing.crossings)
        search.anneal(drawing, int(job.by_effort(0.4, 1, 4) * min(28, _WORK / sweep)), floor)
        return drawing

    found = Searched(repeated_runs(job, job.tries(8 * size, 1, 3, 12) * (2 if size < 40 else 1), floor, run))
    search_of(job, part, 0).complete(found.best)
    return found
