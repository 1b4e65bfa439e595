"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import numpy as np

from crossviz.layout.diagram import box_laws, row_search
from crossviz.layout.forces import Frame, at_rest


def call_kernels() -> None:
    """Call the kernels directly, as a whole figure would also compile those of a plain layout."""
    reals, table, wholes, pairs = np.ones(0), np.ones((0, 3)), np.zeros(0, np.int64), np.zeros((0, 2), np.int64)
    frames = box_laws.Frames(np.zeros((0, 0), bool), np.zeros((0, 0), bool), table, reals, table)
    frame = Frame(pairs, reals, pairs, pairs, table, table, 1.0, 1.0, 1.0, 1.0, 1.0)
    laws = box_laws.Laws(table, pairs, table, pairs, pairs, table, pairs, table)
    box_laws.relax(frame, laws, box_laws.Contacts(pairs, reals, pairs, reals), frames, at_rest(table), 0, 0.0)
    problem = row_search.Problem(pairs, reals, reals, np.zeros(2, np.int64), wholes, np.ones((1, 2)), np.ones((1, 2)))
    flags = np.zeros(1, bool)
    state = row_search.State(np.ones((1, 2)), flags, np.ones((1, 3)), np.zeros(1, np.int64), wholes, flags)
    row_search.anneal_rows(problem, frames, state, 0, 1.0, 1.0, 0)
