"""A vertex of a linear programme and its exact multipliers, from HiGHS."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from crossviz.proof.rows import Rows
from crossviz.support.compiled import Array

_ITERATIONS = 1000  # Of one call, which cannot be cancelled.


def solve(
    costs: Array, rows: Rows, low: Array, high: Array, fine: float, calls: Iterable[object]
) -> tuple[Array, Array] | None:
    """Solve a linear programme for its values and multipliers, or return None if `calls` runs out first.

    A row may fall short at the cost `fine`, so there is always a solution.
    """
    import highspy

    free = np.flatnonzero((low < high) & (np.bincount(rows.columns, minlength=len(costs)) > 0))
    place = np.full(len(costs), -1, np.int32)
    place[free] = np.arange(len(free))
    kept = place[rows.columns] >= 0
    first = np.concatenate([[0], np.cumsum(kept)])[rows.first]
    columns = np.insert(place[rows.columns[kept]], first[1:], len(free) + np.arange(rows.size))
    factors = np.insert(rows.factors[kept].astype(float), first[1:], 1)

    solver = highspy.Highs()
    solver.silent()
    for option, value in ("presolve", "off"), ("solver", "simplex"), ("simplex_iteration_limit", _ITERATIONS):
        solver.setOptionValue(option, value)
    count = len(free) + rows.size
    solver.addVars(count, np.zeros(count), np.append(np.ones(len(free)), np.full(rows.size, np.inf)))
    solver.changeColsCost(count, np.arange(count, dtype=np.int32), np.append(costs[free], np.full(rows.size, fine)))
    starts = (first[:-1] + np.arange(rows.size)).astype(np.int32)
    solver.addRows(rows.size, rows.shortfall(low), np.full(rows.size, np.inf), len(columns), starts, columns, factors)
    # The first run on a thread fixes how many threads HiGHS uses there, and the caller may want another number.
    solver.setOptionValue("threads", 1)
    with ThreadPoolExecutor(1, "crossviz-simplex") as own_thread:
        for _ in calls:
            own_thread.submit(solver.run).result()
            if solver.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    solution, values = solver.getSolution(), low.astype(float)
    values[free] = np.clip(solution.col_value[: len(free)], 0, 1)
    return values, np.maximum(solution.row_dual, 0)
