"""The skewness as an integer programme (Handbook §2.5.2): a variable for each edge, 1 if it is removed."""

from __future__ import annotations

import random
from collections.abc import Mapping

import numpy as np

from crossviz.model.graph import Edges, only
from crossviz.plane.planarity import greedy_rejects, is_planar
from crossviz.proof.descent import Prices
from crossviz.proof.problem import Problem
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.short_cycles import face_rows
from crossviz.proof.subdivisions import Finder
from crossviz.proof.trace import Cut
from crossviz.structure.bounds import euler_excess
from crossviz.structure.pieces import Piece
from crossviz.support.compiled import Array
from crossviz.support.control import Control

_DESCENTS = 30
_TRADES = 10
_EDGE_PRICE = 0.003  # Of two subdivisions that are equally violated, the smaller says more.


class Skewness(Problem[list[int]]):
    """The skewness's programme: each Kuratowski subdivision must lose an edge. A solution lists the edges removed."""

    is_sparse, spare_rows, patience = True, 100, 1

    def __init__(self, edges: Edges, weights: Mapping[int, int], rng: random.Random, control: Control) -> None:
        self.finder = Finder(edges, np.random.default_rng(rng.getrandbits(64)), control, _DESCENTS)
        self._edges, self._weights = edges, weights
        self._wandering: list[int] = []  # Where the last guess ended.
        self.known_rows, self.fractional = face_rows(self.finder.edges, control)
        self.costs = np.array([weights.get(edge, 1) for edge in edges] + [0] * self.fractional, float)
        self.unit = self.stride = int(np.gcd.reduce(self.costs.astype(np.int64)))

    def add_piece(self, piece: Piece, edges: list[int]) -> None:
        """Add Euler's formula for this piece, as it says more of each piece than of them all together."""
        super().add_piece(piece, edges)
        own = [edge for edge in edges if edge in piece.edges]
        for members, skeleton in (edges, piece.edges), (own, only(piece.edges, own)):
            if excess := euler_excess(skeleton):
                row = Rows.one([self.finder.numbers[edge] for edge in members], [], excess)
                self.known_rows = Rows.joined(self.known_rows, row)

    def cost(self, solution: list[int]) -> int:
        return sum(self._weights.get(edge, 1) for edge in solution)

    def separate(self, node: Relaxation) -> tuple[Rows, Array]:
        count = len(self._edges)
        no_pairs = np.zeros(count + 1, np.int64), np.empty(0, np.int64), np.empty(0), np.empty(0, np.uint8)
        own = node.values[:count] + _EDGE_PRICE * self.finder.rng.uniform(0.5, 1.5, count) * (0.1 + node.high[:count])
        found = self.finder.cheap(Prices(own, *no_pairs), node.subdivisions)
        return self.plain_rows(found), found

    def plain_rows(self, subdivisions: Array) -> Rows:
        return Rows.sums(subdivisions[:, : len(self._edges)] > 0)

    def examine(self, node: Relaxation) -> list[int] | Cut:
        removed = node.values[: len(self._edges)] >= 0.5
        kept = np.flatnonzero(~removed).tolist()
        if is_planar(only(self.finder.edges, kept)):
            return [self.finder.edge_names[edge] for edge in np.flatnonzero(removed)]
        return Cut(self.plain_rows(self.finder.within(kept)[None]))

    def guess(self, node: Relaxation) -> list[int]:
        """Keep the edges that the relaxation takes least from, and then trade them for others while that is no loss."""
        rng, count, names = self.finder.rng, len(self._edges), self.finder.edge_names
        order = np.argsort(node.values[:count] + rng.uniform(0, 0.05, count), kind="stable")
        removed = self._rejects([names[edge] for edge in order])
        if self._wandering and self.cost(self._wandering) < self.cost(removed):
            removed = self._wandering
        for _ in range(_TRADES):
            forced, *others = rng.permutation(removed).tolist()
            kept = rng.permutation(np.setdiff1d(names, removed)).tolist()
            removed = min(self._rejects([forced, *kept, *others]), removed, key=self.cost)
        self._wandering = removed
        return removed

    def _rejects(self, order: list[int]) -> list[int]:
        return greedy_rejects(only(self._edges, order), self.finder.control)
