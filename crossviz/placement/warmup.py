"""Calling each kernel of the package once, without those of `geometry`, which another process may be compiling."""

from __future__ import annotations

import numpy as np

from crossviz.placement import forces, orbit_search, row_search, straight_search


def call_box_kernels() -> None:
    reals, table, wholes, pairs = np.ones(0), np.ones((0, 3)), np.zeros(0, np.int64), np.zeros((0, 2), np.int64)
    frames = forces.Frames(np.zeros((0, 0), bool), np.zeros((0, 0), bool), table, reals, table)
    laws = forces.Laws(
        table, pairs, reals, pairs, pairs, table, pairs, reals, pairs, pairs, table, pairs, table, 1, wholes, table, 0.0
    )
    forces.relax(laws, forces.Contacts(pairs, reals, pairs, reals), frames, table, table, 0, 1.0, 0.0)
    problem = row_search.Problem(pairs, reals, reals, np.zeros(2, np.int64), wholes, np.ones((1, 2)), np.ones((1, 2)))
    flags = np.zeros(1, bool)
    state = row_search.State(np.ones((1, 2)), flags, np.ones((1, 3)), np.zeros(1, np.int64), wholes, flags)
    row_search.anneal_rows(problem, frames, state, 0, 1.0, 1.0, 0)


def call_symmetry_kernels() -> None:
    reals, pairs, flags, only = np.ones(0), np.zeros((0, 2), np.int64), np.zeros(1, bool), np.zeros(1, np.int64)
    orbits = orbit_search.Orbits(pairs, reals, only, np.ones(1), np.ones((1, 4)), only, 0.0)
    drawing = orbit_search.Drawing(np.ones((1, 2)), flags, flags, reals)
    orbit_search.anneal_orbits(orbits, drawing, 0, 1.0, 1.0, 0)
    orbit_search.count_crossings(orbits, drawing)


def call_straight_kernels() -> None:
    reals, wholes = np.ones(0), np.zeros(0, np.int64)
    chords = straight_search.Chords(reals, reals, wholes.reshape(0, 2), wholes, wholes, wholes, np.ones((5, 0)), wholes)
    straight_search.anneal_chords(chords, straight_search.Prices(1.0, 1.0, 1.0, 1.0, True), wholes, 1.0, 0)
    straight_search.count_at_vertices(chords, wholes)
