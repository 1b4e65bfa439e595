"""A call of each kernel of the package, which compiles it."""

from __future__ import annotations

import numpy as np

from crossviz.layout.symmetric import orbit_search


def call_kernels() -> None:
    reals, pairs, flags, only = np.ones(0), np.zeros((0, 2), np.int64), np.zeros(1, bool), np.zeros(1, np.int64)
    orbits = orbit_search.Orbits(pairs, reals, only, np.ones(1), np.ones((1, 4)), only)
    drawing = orbit_search.Drawing(np.ones((1, 2)), flags, flags, reals)
    orbit_search.anneal_orbits(orbits, drawing, 0, 1.0, 1.0, 0)
    orbit_search.count_crossings(orbits, drawing)
