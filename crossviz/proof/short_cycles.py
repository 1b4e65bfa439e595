"""Euler's formula as constraints on a maximal planar subgraph, which can have only so many short faces.

Such a subgraph with m edges has m - n + 2 faces. The boundary of each holds a cycle, and an edge borders on at most
two. A variable for each short cycle is half the number of faces that it stands for, and all other faces are long. On
sparse graphs this bounds the skewness about twice as high as Kuratowski constraints do.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from crossviz.model.graph import Edges, Pair, incidence
from crossviz.proof.rows import Rows
from crossviz.structure.bounds import simple
from crossviz.support.control import Control

_CYCLES_PER_EDGE, _MOST_CYCLES = 10, 3000
_LONGEST = 14


def face_rows(edges: Edges, control: Control) -> tuple[Rows, int]:
    """Euler's rows for edges numbered from 0, each with a variable that removes it, and how many variables follow."""
    plain, most = simple(edges), min(_MOST_CYCLES, _CYCLES_PER_EDGE * len(edges))
    around, cycles, long = incidence(plain), list[list[int]](), 3
    while long <= _LONGEST and not control.budget.out_of_time:
        more = list(itertools.islice(_cycles(around, long, control), most + 1 - len(cycles)))
        if len(cycles) + len(more) > most:
            break
        cycles, long = cycles + more, long + 1
    through: dict[int, list[int]] = {edge: [] for edge in plain}
    for column, cycle in enumerate(cycles, len(edges)):
        for edge in cycle:
            through[edge].append(column)
    need = (long - 2) * len(plain) - long * (len(around) - 2)
    factors = np.array([long - 2] * len(plain) + [2 * (long - len(cycle)) for cycle in cycles], np.int8)
    euler = Rows.one([*plain, *range(len(edges), len(edges) + len(cycles))], [], need)._replace(factors=factors)
    return Rows.joined(euler, *(Rows.one([], [edge, *own], -1) for edge, own in through.items() if own)), len(cycles)


def _cycles(around: dict[int, list[Pair]], length: int, control: Control) -> Iterator[list[int]]:
    """Each cycle of this length once, as its edges."""
    for root in around:
        control.checkpoint()
        depth, level = {root: 0}, [root]  # The root is a cycle's least vertex.
        for distance in range(1, length // 2 + 1):
            level = list({other for at in level for other, _ in around[at] if other > root and other not in depth})
            depth.update(dict.fromkeys(level, distance))
        walks = [([root], list[int]())]
        while walks:
            vertices, used = walks.pop()
            left = length - len(used) - 1
            for neighbour, edge in around[vertices[-1]]:
                if not left and neighbour == root and used[0] < edge:
                    yield [*used, edge]
                elif depth.get(neighbour, length) <= left and neighbour not in vertices:
                    walks.append(([*vertices, neighbour], [*used, edge]))
