"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import numpy as np

from crossviz.methods.straight import annealing


def call_kernels() -> None:
    reals, wholes = np.ones(0), np.zeros(0, np.int64)
    chords = annealing.Chords(reals, reals, wholes.reshape(0, 2), wholes, wholes, wholes, np.ones((5, 0)), wholes)
    annealing.anneal_chords(chords, annealing.Prices(1.0, 1.0, 1.0, 1.0, True), wholes, 1.0, 0)
    annealing.count_at_vertices(chords, wholes)
