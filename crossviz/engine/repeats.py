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


def outcomes_in_words(runs: Sequence[Counted]) -> str:
    counts = sorted({run.crossings for run in runs})
    most = counted_or_no(counts[-1], "crossing")
    span = f"between {counts[0]:,} and {most}" if len(counts) > 1 else f"{most} each time"
    return f"ran {len(runs):,} times, and found {span}" if len(runs) > 1 else f"found {most}"
