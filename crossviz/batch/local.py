"""Tasks on this machine, in processes of their own: one that dies takes only its graph with it."""

from __future__ import annotations

import contextlib
import multiprocessing
import signal
from collections.abc import Generator, Iterator
from multiprocessing.connection import Connection, wait

from crossviz.batch.task import WORKER_LOST, Row, Task, perform
from crossviz.support.waiting import SLICE

_MOST_HANDLES = 60  # Windows waits for at most 63 at once.


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()

    def give(self, task: Task) -> None:
        self.task = task
        with contextlib.suppress(OSError):  # If it has died, reading the pipe will tell.
            self.pipe.send(task)

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def rows_from_processes(tasks: Iterator[Task], most_workers: int) -> Generator[Row, None, None]:
    idle: list[_Worker] = []
    busy: list[_Worker] = []
    upcoming = next(tasks, None)
    try:
        while upcoming or busy:
            while upcoming and len(busy) < most_workers:
                busy.append(idle.pop() if idle else _Worker())
                busy[-1].give(upcoming)
                upcoming = next(tasks, None)
            ready = _ready([worker.pipe for worker in busy])
            for worker in [worker for worker in busy if worker.pipe in ready]:
                try:
                    row = worker.pipe.recv()
                    idle.append(worker)
                except (EOFError, OSError):
                    row = worker.task.row(error=WORKER_LOST)
                    worker.stop()
                busy.remove(worker)
                yield row
    finally:
        for worker in idle + busy:
            worker.stop()


def _ready(pipes: list[Connection]) -> list[object]:
    """The pipes that can be read, as soon as there is one."""
    groups = [pipes[start : start + _MOST_HANDLES] for start in range(0, len(pipes), _MOST_HANDLES)]
    seconds = SLICE if len(groups) == 1 else 0.002
    while True:
        if ready := [pipe for group in groups for pipe in wait(group, seconds)]:
            return list(ready)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches every process; the parent ends this one.
    with contextlib.suppress(EOFError, OSError):
        while True:
            pipe.send(perform(pipe.recv()))
