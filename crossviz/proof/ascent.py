"""Kernels that raise the dual of a linear programme one multiplier at a time (a proximal Lagrangian method).

Kuratowski constraints are dense, so a simplex method spends its time on factorising. A proof needs no exact solution,
only multipliers whose bound is high enough, and these sweeps find them many times sooner.
"""

from __future__ import annotations

import numpy as np

from crossviz.proof.rows import Rows
from crossviz.support.compiled import Array, lean_kernel

_DAMPING = 3  # Variables that a step may wake, beyond those that are moving already.


@lean_kernel
def sweep(rows: Rows, multipliers: Array, pull: Array, step: float, order: Array) -> None:
    """Meet each row in `order` as nearly as its multiplier allows. A variable's value is its `pull`, cut to [0, 1]."""
    for row in order:
        start, stop = rows.first[row], rows.first[row + 1]
        columns, factors = rows.columns[start:stop], rows.factors[start:stop]
        total, moving = np.float32(0), 0
        for place in range(len(columns)):
            value = pull[columns[place]]
            total += factors[place] * min(max(value, np.float32(0)), np.float32(1))
            moving += (value > 0) & (value < 1)
        change = max(-multipliers[row], (rows.need[row] - total) / (step * (moving + _DAMPING)))
        if change:
            multipliers[row] += change
            push = np.float32(change * step)
            for place in range(len(columns)):
                pull[columns[place]] += factors[place] * push


@lean_kernel
def reduce_costs(rows: Rows, multipliers: Array, costs: Array) -> None:
    for row in range(len(multipliers)):
        if multipliers[row]:
            for place in range(rows.first[row], rows.first[row + 1]):
                costs[rows.columns[place]] -= multipliers[row] * rows.factors[place]
