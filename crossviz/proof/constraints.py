"""A kernel that turns subdivisions into Kuratowski constraints on pairs of edges.

In any drawing of a subdivided K5 or K3,3, opposite paths cross an odd number of times (van Kampen). So for any even
set S of such pairs, some pair in S does not cross or some pair outside S does. With S empty that is the Handbook's
constraint (2.12) without assumed crossings; with other S it needs no order along the edges.
"""

from __future__ import annotations

import numpy as np

from crossviz.proof.descent import FACING, NONE, ODD
from crossviz.support.compiled import Array, kernel


@kernel
def parity_rows(subdivisions: Array, column: Array, values: Array) -> tuple[Array, Array, Array, Array]:
    """The fields of `Rows`: for each subdivision, the constraint that `values` come nearest to violating.

    `column` has shape (edges, edges).
    """
    edges, room = len(column), 0
    for found in subdivisions:
        room += int(np.count_nonzero(found[:edges])) ** 2 // 2
    first, need = np.zeros(len(subdivisions) + 1, np.int64), np.ones(len(subdivisions))
    columns, factors, size = np.empty(room, np.uint32), np.empty(room, np.int8), 0
    for row, found in enumerate(subdivisions):
        used, kind = np.flatnonzero(found[:edges]), 1 if found[-1] == NONE else 0
        doubtful, doubt = size, np.inf
        for count, edge in enumerate(used):
            for other in used[:count]:
                if ODD[found[other] & FACING[kind, found[edge]]]:
                    value = values[column[edge, other]]
                    columns[size], factors[size] = column[edge, other], -1 if value > 0.5 else 1
                    need[row] -= value > 0.5
                    if abs(value - 0.5) < doubt:
                        doubtful, doubt = size, abs(value - 0.5)
                    size += 1
        if need[row] % 2 == 0:
            need[row] -= factors[doubtful]
            factors[doubtful] *= -1
        first[row + 1] = size
    return first, columns[:size], factors[:size], need
