"""The crossing number as an integer programme: a variable for each pair of edges without a common end."""

from __future__ import annotations

import itertools
import random
from collections.abc import Mapping, Sequence

import numpy as np

from crossviz.model.graph import Edges, only
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import Planarization
from crossviz.plane.routing import UNCROSSABLE
from crossviz.proof.claims import Claim, Copy, Parity
from crossviz.proof.constraints import parity_rows
from crossviz.proof.descent import CORNERS, NONE, Prices
from crossviz.proof.ordering import OrderingVariables, Orders, Planarized
from crossviz.proof.problem import Problem
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.subdivisions import Finder
from crossviz.proof.trace import SCALE, Combination, Cut, Refute, Trace, objects
from crossviz.support.compiled import Array
from crossviz.support.control import Control

_EDGE_PRICE = 0.005


class Crossings(Problem[Planarization]):
    """The crossing number's programme. Some best drawing is *good*: edges cross at most once, adjacent ones never."""

    is_traced = True

    def __init__(self, edges: Edges, weights: Mapping[int, int], rng: random.Random, control: Control) -> None:
        self.finder = Finder(edges, np.random.default_rng(rng.getrandbits(64)), control, min(150, 3 * len(edges)))
        self._edges, self._weights, self._rng = edges, weights, rng
        self.ends = np.array(list(self.finder.edges.values()))
        self.weight = np.array([weights.get(edge, 1) for edge in edges], np.int64)
        self._apart = (self.ends[:, None, :, None] != self.ends[None, :, None, :]).all(axis=(2, 3))
        self._one, self._other = np.nonzero(np.tril(self._apart))
        self.column = np.full(self._apart.shape, -1, np.int32)
        self.column[self._one, self._other] = self.column[self._other, self._one] = np.arange(len(self._one))
        self.costs = (self.weight[self._one] * self.weight[self._other]).astype(float)
        if UNCROSSABLE in self.weight:
            self.barred = self.costs == 0
        self.orderings = OrderingVariables(self.column, len(self.costs))
        self.unit = int(np.gcd.reduce(self.costs.astype(np.int64)))
        self.stride, self.remainder = self._residue()

    def cost(self, solution: Planarization) -> int:
        return solution.cost(self._weights)

    def usual_price(self, solution: Planarization) -> float:
        if solution.crossings:
            return self.cost(solution) / solution.crossings
        return float(1 / (1 / self.costs[self.costs > 0]).mean())  # Mostly the cheap pairs will cross.

    def loads(self, values: Array) -> Array:
        values, count = values[: len(self._one)], len(self._edges)
        return np.bincount(self._one, values, count) + np.bincount(self._other, values, count)

    def sums(self, of_edges: Array) -> Array:
        """The sum, for each pair of edges, of its two edges' numbers in this array."""
        return of_edges[self._one].astype(int) + of_edges[self._other]

    def variable(self, column: int) -> tuple[int, ...]:
        """The edges behind a column, as a certificate names them."""
        if column >= len(self.costs):
            return self.orderings.edges[column - len(self.costs)]
        return int(self._other[column]), int(self._one[column])

    def claim(self, bound: int, trace: Trace) -> Claim:
        """The claim of this bound. An uncrossable edge gets a weight that is too dear, but keeps unit and parity."""
        weights = [2 * self.unit * (bound + 1) if weight == UNCROSSABLE else weight for weight in self.weight.tolist()]
        return Claim(list(self.finder.edges.values()), weights, bound, trace, self.variable, self.barred is not None)

    def copies(self, bound: int, trace: Trace) -> list[Copy]:
        """The claim, as a copy in the graph that the problem was made of."""
        return [Copy(self.claim(bound, trace), self.finder.vertex_names, [[edge] for edge in self.finder.edge_names])]

    def rounding(self, copies: Sequence[Copy]) -> Trace:
        """A trace of what these copies in the problem's graph show, rounded up to a cost a good drawing can have."""
        vertex, edge = {name: place for place, name in enumerate(self.finder.vertex_names)}, self.finder.numbers
        rows = [
            Copy(copy.claim, [vertex[v] for v in copy.vertices], [[edge[e] for e in region] for region in copy.regions])
            for copy in copies
        ]
        return Trace(Refute(Combination(rows, [SCALE] * len(rows))))

    def unweighted(self, edges: Edges) -> Crossings:
        """The problem for a subgraph, without weights."""
        return Crossings(edges, {}, self._rng, self.finder.control)

    def sources(self, rows: Rows, subdivisions: Array) -> Array:
        row, edge = np.nonzero(subdivisions[:, :-CORNERS])
        entries = (edge << 10 | subdivisions[row, edge]).astype(np.int32)
        paths = _split(entries, np.searchsorted(row, range(rows.size + 1)))
        negated = np.flatnonzero(rows.factors < 0)
        crossed = _split(rows.columns[negated], np.searchsorted(negated, rows.first))
        return objects(list(map(Parity, paths, crossed, (subdivisions[:, -1] == NONE).tolist())))

    def separate(self, node: Relaxation) -> tuple[Rows, Array]:
        rng, count = self.finder.rng, len(self._edges)
        used = np.flatnonzero(node.values[: len(self._one)] > 2e-3)
        edges, partners = np.append(self._one[used], self._other[used]), np.append(self._other[used], self._one[used])
        order = np.argsort(edges, kind="stable")
        values = np.tile(node.values[used], 2)[order]
        turns = values > rng.uniform(0.45, 0.7)
        # A small price on each edge that can still be crossed favours short rows, which are stronger too.
        open_pairs = self.loads(node.high)
        own = _EDGE_PRICE * (0.1 + open_pairs / max(1, open_pairs.mean())) * rng.uniform(0.5, 1.5, count)
        first = np.searchsorted(edges[order], np.arange(count + 1))
        prices = Prices(own, first, partners[order], np.where(turns, 1 - values, values), turns.astype(np.uint8))
        found = self.finder.cheap(prices, node.subdivisions)
        return Rows(*parity_rows(found, self.column, node.values)), found

    def plain_rows(self, subdivisions: Array) -> Rows:
        return Rows(*parity_rows(subdivisions, self.column, np.zeros(len(self.costs))))

    def examine(self, node: Relaxation) -> Planarization | Cut:
        partners: Orders = {}
        for column in np.flatnonzero(node.values[: len(self._one)] > 0.5):
            one, other = int(self._one[column]), int(self._other[column])
            partners.setdefault(one, []).append(other)
            partners.setdefault(other, []).append(one)
        self.orderings.provide(partners)
        node.widen(self.orderings.count)
        chosen = node.values > 0.5
        if cycle := self.orderings.cycle(partners, chosen):
            return cycle
        planarized = Planarized(self.finder.edges, self.orderings.orders(partners, chosen))
        drawing = planarized.drawing()
        if drawing is None:
            return self.orderings.obstruction(planarized)
        return drawing.renumbered(dict(enumerate(self.finder.vertex_names)), dict(enumerate(self.finder.edge_names)))

    def guess(self, node: Relaxation) -> Planarization:
        """Keep the edges that the relaxation crosses least, and route the others through them."""
        control = self.finder.control
        loads = self.loads(node.values) + self.finder.rng.uniform(0, 0.2, len(self._edges))
        order = [self.finder.edge_names[edge] for edge in np.argsort(loads, kind="stable")]
        late = greedy_rejects(only(self._edges, order), control)
        kept = only(self._edges, (edge for edge in order if edge not in late))
        editor = Editor(embed_planar(kept), self._edges, self._rng, control, self._weights)
        editor.insert(late)
        editor.reroute(to_the_end=True)
        return editor.drawing()

    def _residue(self) -> tuple[int, int]:
        """The stride and remainder of all good drawings' costs, if no pull over a vertex alters parity (Kleitman)."""
        unit = self.unit
        costs = np.where(self._apart, np.outer(self.weight, self.weight) // unit % 2, 0)
        at_vertex = np.zeros((len(self.finder.vertex_names), len(costs)), np.int64)
        for side in range(2):
            np.add.at(at_vertex, self.ends[:, side], costs)
        if (at_vertex % 2).any():
            return unit, 0
        # One good drawing has the vertices on a circle.
        low, high = np.sort(self.ends, axis=1).T
        crossed = (low[:, None] < low) & (low < high[:, None]) & (high[:, None] < high)
        return 2 * unit, unit * int(costs[crossed].sum() % 2)


def _split(entries: Array, first: Array) -> list[bytes]:
    data = entries.tobytes()
    return [data[start:stop] for start, stop in itertools.pairwise((first * entries.itemsize).tolist())]
