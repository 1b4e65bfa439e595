"""A drawing that has a given symmetry by construction."""

from __future__ import annotations

import math
import random

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.layout.bundles import Bundles
from crossviz.layout.symmetric.automorphisms import Symmetry
from crossviz.layout.symmetric.orbit_search import Drawing, Orbits, anneal_orbits, count_crossings
from crossviz.model.graph import incidence

_STAGES = 12


class SymmetricDrawing:
    """A drawing that has a symmetry by construction. It starts at random, or as near to `start` as that allows."""

    def __init__(
        self, bundles: Bundles, symmetry: Symmetry, may_bend: bool, rng: random.Random, start: Points | None = None
    ) -> None:
        self.symmetry, self._rng = symmetry, rng
        images, matrices = _elements(bundles, symmetry)
        size, order = images.shape[1], bundles.order
        firsts = images.min(axis=0)
        # A point lies where all elements that keep it in place agree: on an axis, or at the centre.
        reaching = images[:, firsts] == np.arange(size)
        maps = np.einsum("gp,gij->pij", reaching / reaching.sum(axis=0), matrices)
        maps[np.abs(maps) < 1e-12] = 0
        is_free = (firsts == np.arange(size)) & maps.any(axis=(1, 2))
        # An edge along an axis cannot bend and stay symmetric.
        on_axis = (images[:, bundles.ends] == bundles.ends).all(axis=2).sum(axis=0) > 1
        chosen = np.random.default_rng(rng.getrandbits(32)).normal(0, 0.4 * math.sqrt(order), (size, 2))
        chosen[:order] = chosen[:order] if start is None else start
        aside = on_axis & symmetry.lopsided
        if symmetry.lopsided:
            line = _lined_up(bundles.ends[on_axis], rng)
            chosen[line, 1] = np.arange(len(line)) - len(line) / 2
            aside &= np.ptp(chosen[bundles.ends, 1], axis=1) > 1
            maps[order:][aside] = np.eye(2)
        is_free[order:] &= (may_bend & ~on_axis) | aside
        free = np.flatnonzero(is_free).astype(np.int64)
        free = np.concatenate([free, free[free < order]])  # Vertices move more often than bends.
        sizes = (np.ones(size) if symmetry.lopsided else np.bincount(firsts, minlength=size)) / symmetry.order
        self._orbits = Orbits(bundles.ends, bundles.weights, firsts, sizes, maps.reshape(-1, 4).copy(), free)
        self.points: Points = np.ascontiguousarray(np.einsum("pij,pj->pi", maps, chosen[firsts]))
        self._drawing = Drawing(self.points, np.zeros(size, bool), np.zeros(size, bool), np.zeros(2 * size))
        self.bent = self._drawing.bent[order:]
        self.bent |= aside
        self.freedom = len(free)
        # What one turn costs, in pairs of things looked at.
        self.turn_work = (size + order) * (2 + 2 * len(bundles.ends) / order)

    @property
    def crossings(self) -> int:
        return round(count_crossings(self._orbits, self._drawing))

    def search(self, turns: int) -> None:
        """Anneal from a high temperature, with so many turns for each free orbit."""
        self._anneal(turns, np.geomspace(20, 1, _STAGES), np.geomspace(40, 60, _STAGES))

    def polish(self, turns: int) -> None:
        self._anneal(turns, np.geomspace(0.5, 1e-6, _STAGES), np.full(_STAGES, 100.0))

    def _anneal(self, turns: int, temperatures: Points, prices: Points) -> None:
        each = 1 + turns * self.freedom // _STAGES
        for temperature, price in zip(temperatures.tolist(), prices.tolist(), strict=True):
            anneal_orbits(self._orbits, self._drawing, each, temperature, price, self._rng.getrandbits(31))


def _lined_up(ends: np.ndarray, rng: random.Random) -> list[int]:
    """The vertices of these edges in a random order, in which a neighbour follows wherever one is left."""
    around = incidence(dict(enumerate(map(tuple, ends.tolist()))))
    left, line = rng.sample(sorted(around), len(around)), list[int]()
    while left:
        near = [vertex for vertex in left if line and any(other == line[-1] for other, _ in around[vertex])]
        if not near and rng.random() < 0.5:
            line.reverse()
        line.append(near[0] if near else min(left, key=lambda vertex: len(around[vertex])))
        left.remove(line[-1])
    return line


def _elements(bundles: Bundles, symmetry: Symmetry) -> tuple[np.ndarray, Points]:
    """Where each element of the group takes each point, and the elements' matrices."""
    fold, turn, mirror, _ = symmetry
    maps = [np.arange(bundles.order, dtype=np.int64)]
    for _ in range(fold - 1):
        maps.append(turn[maps[-1]])
    angles = 2 * math.pi * np.arange(fold) / fold
    matrices = np.stack([np.cos(angles), -np.sin(angles), np.sin(angles), np.cos(angles)], axis=1).reshape(-1, 2, 2)
    if mirror is not None:
        maps, matrices = [*maps, *(each[mirror] for each in maps)], np.concatenate([matrices, matrices * (-1, 1)])
    bend_between = np.zeros((bundles.order, bundles.order), np.int64)
    bend_between[tuple(bundles.ends.T)] = bundles.order + np.arange(len(bundles.ends))
    bend_between += bend_between.T
    return np.array([np.append(each, bend_between[tuple(each[bundles.ends].T)]) for each in maps]), matrices
