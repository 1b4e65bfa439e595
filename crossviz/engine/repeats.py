"""Independent runs of one search, on all threads, with a result that does not depend on their number."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from crossviz.engine.attempts import on_threads
from crossviz.engine.job import Job
from crossviz.model.wording import counted_or_no


class Counted(Protocol):
    @property
    def crossings(self) -> int: ...


Run = TypeVar("Run", bound=Counted)


def repeated_runs(job: Job, count: int, floor: int, run: Callable[[int], Run]) -> list[Run]:
    """Make up to `count` runs, until one gets down to `floor` crossings. The first is made even if the time is up."""
    found, numbers, needed = dict[int, Run](), itertools.count(), [count]

    def work() -> None:
        while (number := next(numbers)) < min(needed) and not (number and job.control.budget.out_of_time):
            found[number] = run(number)
            needed.extend([number + 1] * (found[number].crossings <= floor))
            job.control.checkpoint(len(found) / count)

    with job.control.budget.improving():
        on_threads(work, min(count, job.options.workers), job.control.cancel)
    return [found[number] for number in sorted(found) if number < min(needed)]


def best_of(runs: Sequence[Run]) -> Run:
    return min(runs, key=lambda run: run.crossings)


def annealing_in_words(runs: Sequence[Counted], part: str = "") -> str:
    """Why annealing takes bad moves, and what its runs have found. They are those on the largest `part`, if any."""
    counts = sorted({run.crossings for run in runs})
    found = f"found {counted_or_no(counts[-1], 'crossing')}"
    if counts[1:]:
        found = f"ran {len(runs):,} times, and found between {counts[0]:,} and {counts[-1]:,}; the best is shown"
    elif runs[1:]:
        found = f"ran {len(runs):,} times, and {found} each time"
    opening = f"On the largest {part}, this" if part else "This"
    return f"So as not to get stuck, early moves may even add crossings. {opening} annealing {found}."
