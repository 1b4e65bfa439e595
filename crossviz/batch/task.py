"""The work for one row. It holds its graph, so a worker needs no access to the files."""

from __future__ import annotations

import functools
import time
from dataclasses import dataclass, replace

from crossviz.engine.options import with_plug_in
from crossviz.engine.registry import method_of
from crossviz.engine.warmup import FOR_ANY_RUN
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.support.compiled import Kernels
from crossviz.support.control import Control

Row = dict[str, object]
WORKER_LOST = "the process that drew this graph ended; it may have run out of memory"

# Loading counts against neither the seconds nor the time limit of the first graph, and is done only once.
_load = functools.cache(Kernels.load)


@dataclass(frozen=True)
class Task:
    file: str
    number: int  # Within the file, from 1.
    graph: Graph
    options: Options

    def row(self, **cells: object) -> Row:
        graph = self.graph
        return {
            "file": self.file,
            "number": self.number,
            "name": graph.name,
            "vertices": len(graph.ids),
            "edges": len(graph.edges),
            "notes": " ".join(graph.notes),
        } | cells


def perform(task: Task) -> Row:
    from crossviz.engine.job import Job
    from crossviz.run.result import Result
    from crossviz.run.solver import run

    for kernels in (*FOR_ANY_RUN, *method_of(task.options).kernels):
        _load(kernels)
    started = time.perf_counter()
    try:
        result = Result(run(Job(task.graph, with_plug_in(replace(task.options, threads=1)), Control())))
    except Exception as error:  # Whatever goes wrong with one graph costs one row.
        return task.row(error=cause(error))
    return task.row(
        crossings=result.crossings,
        lower_bound=result.lower_bound,
        optimal=result.optimal,
        **({"cost": result.cost, "cost_lower_bound": result.cost_lower_bound} if task.options.is_weighted else {}),
        area="" if result.area is None else result.area,
        seconds=f"{time.perf_counter() - started:.3f}",
    )


def cause(error: BaseException) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
