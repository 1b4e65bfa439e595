"""Several attempts at each core, on all threads, with a result that does not depend on their number."""

from __future__ import annotations

import itertools
import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial

from crossviz.engine.job import Job
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core
from crossviz.support.waiting import result_of


@dataclass
class Attempts:
    """The attempts at one core. Of equally good ones, the earliest wins."""

    core: Core
    place: int  # Among the cores.
    count: int  # Planned.
    suffice: Callable[[Sequence[int]], bool] = lambda costs: False  # Whether these first attempts are enough.
    counted: list[int] = field(default_factory=list)  # The costs of the attempts that one thread would have made too.
    best: Editor | None = None
    _last: float = math.inf  # No attempt after this one is needed.
    _ahead: dict[int, Editor] = field(default_factory=dict)  # Those that ended before an earlier one.

    def is_needless(self, number: int) -> bool:
        return number > self._last

    def add(self, number: int, editor: Editor) -> None:
        self._ahead[number] = editor
        if editor.cost <= self.core.bound:
            self._last = min(self._last, number)
        while len(self.counted) in self._ahead and not self.is_needless(len(self.counted)):
            editor = self._ahead.pop(len(self.counted))
            self.counted.append(editor.cost)
            if self.best is None or editor.cost < self.best.cost:
                self.best = editor
            if self.suffice(self.counted):
                self._last = len(self.counted) - 1


@dataclass(frozen=True)
class Slot:
    """One attempt at a core, as it is handed to a thread."""

    tries: Attempts
    number: int
    seconds: float  # Its share of the time left.
    report: Callable[[float], None]  # Takes the share of the attempt that is done, and stops it if cancelled.


def attempt_all(
    job: Job,
    cores: Sequence[Core],
    counts: Sequence[int],
    attempt: Callable[[Slot], Editor],
    endless: bool = False,
    suffice: Callable[[int, Sequence[int]], bool] = lambda place, costs: False,
) -> list[Attempts]:
    """Make up to `counts` attempts at the cores, on all threads, and return the attempts at each core.

    Each core's first attempt is always made. With `endless`, more follow until the time is up.
    `suffice` takes a core's place and the costs of its first attempts, and may call off the others.
    """
    control, lock, workers = job.control, threading.Lock(), job.options.workers
    found = [Attempts(core, place, counts[place], partial(suffice, place)) for place, core in enumerate(cores)]
    # Small cores go first, so that what they leave of their time goes to the large ones.
    order = sorted(found, key=lambda tries: len(tries.core.edges))
    sizes_left = dict(
        zip((t.place for t in order[::-1]), itertools.accumulate(len(t.core.edges) for t in order[::-1]), strict=True)
    )
    rounds = itertools.count() if endless else range(max(counts, default=0))
    queue = ((tries, number) for number in rounds for tries in order if endless or number < tries.count)
    total, done = sum(len(tries.core.edges) * tries.count for tries in found), dict[int, float]()
    started, limit = time.monotonic(), control.budget.seconds_left

    def take() -> Slot | None:
        with lock:
            for tries, number in queue:
                if number and (control.budget.out_of_time or all(other.is_needless(number) for other in found)):
                    break
                if not tries.is_needless(number):
                    share = min(1, workers * len(tries.core.edges) / sizes_left[tries.place])
                    return Slot(tries, number, share * control.budget.seconds_left, reporter(len(tries.core.edges)))
        return None

    def reporter(size: int) -> Callable[[float], None]:
        key, before = threading.get_ident(), done.setdefault(threading.get_ident(), 0)

        def report(share: float) -> None:
            done[key] = before + size * share
            timed = (time.monotonic() - started) / limit if limit > 0 else 1
            control.checkpoint(min(1, timed if endless else max(timed, sum(list(done.values())) / total)))

        return report

    def work() -> None:
        while slot := take():
            editor, tries = attempt(slot), slot.tries
            slot.report(1)
            with lock:
                tries.add(slot.number, editor)

    if found:
        with control.budget.improving():
            on_threads(work, workers if endless else min(workers, sum(counts)), control.cancel)
    return found


def on_threads(work: Callable[[], None], count: int, stop: Callable[[], None]) -> None:
    if count == 1:
        work()
        return
    with ThreadPoolExecutor(count, "crossviz-search") as pool:
        try:
            for future in [pool.submit(work) for _ in range(count)]:
                result_of(future)
        except KeyboardInterrupt:
            stop()  # Ctrl+C reaches this thread only.
            raise


def best_drawings(found: Sequence[Attempts]) -> dict[Core, Planarization]:
    return {tries.core: tries.best.drawing() for tries in found if tries.best}
