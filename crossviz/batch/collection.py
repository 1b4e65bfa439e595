"""A batch from its inputs to its table."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from crossviz.batch import cluster
from crossviz.batch.inputs import files_of
from crossviz.batch.local import rows_from_processes
from crossviz.batch.table import Table, settings_of
from crossviz.batch.task import Row, Task, cause
from crossviz.engine.warmup import compile_ahead
from crossviz.formats.readers.options import ReadOptions
from crossviz.formats.reading import builders_in
from crossviz.model.options import Options
from crossviz.support.control import Control


@dataclass
class Tally:
    drawn: int = 0
    kept: int = 0  # From an earlier run.
    failed: int = 0


def run_batch(
    inputs: Sequence[str], output: str, options: Options, reading: dict[str, Any], scheduler: str | None = None
) -> Tally:
    ReadOptions.checked(**reading)
    files = files_of(inputs, output)
    with contextlib.ExitStack() as stack:
        client = None if scheduler is None else stack.enter_context(cluster.connect(scheduler))
        table = Table(output, settings_of(options, reading), options.is_weighted)
        bar = stack.enter_context(tqdm(total=len(files), unit=" graphs", disable=None, leave=False))
        batch = _Batch(table, options, reading, bar)
        tasks = (task for file in files for task in batch.tasks_in(file))
        if client is None:
            compile_ahead(Control())  # Once, not in each worker.
            rows = rows_from_processes(tasks, options.workers)
        else:
            rows = cluster.rows_from_cluster(tasks, client)
        for row in stack.enter_context(contextlib.closing(rows)):
            batch.record(row)
    return batch.tally


class _Batch:
    def __init__(self, table: Table, options: Options, reading: dict[str, Any], bar: tqdm[Any]) -> None:
        self._table, self._options, self._reading, self._bar = table, options, reading, bar
        self.tally = Tally()

    def tasks_in(self, file: Path) -> Iterator[Task]:
        """The tasks for the file's graphs that have no row yet. One that cannot be read gets its row at once."""
        name, builders, fault = self._table.name_of(file), [], None
        try:
            for build in builders_in(file, **self._reading):
                builders.append(build)
        except Exception as error:
            fault = cause(error)
        self._expect(len(builders) + (fault is not None) - 1)
        for number, build in enumerate(builders, 1):
            if self._table.has(name, number):
                self.tally.kept += 1
                self._expect(-1)  # Counted as done, it would spoil the estimate of the time left.
                continue
            try:
                graph = build().graph
            except Exception as error:
                self.record({"file": name, "number": number, "error": cause(error)})
            else:
                yield Task(name, number, replace(graph, original=None), self._options)
        if fault is not None:
            self.record({"file": name, "number": len(builders) + 1, "error": fault})

    def _expect(self, more: int) -> None:
        self._bar.total = (self._bar.total or 0) + more

    def record(self, row: Row) -> None:
        self._table.add(row)
        if "error" in row:
            self.tally.failed += 1
        else:
            self.tally.drawn += 1
        self._bar.update()
