"""Proofs of crossing numbers that use symmetry, and count over subgraphs.

A drawing of a graph holds one of the graph without each vertex, and a crossing is in all but four of those. So a bound
for these subgraphs gives one for the graph: K7 has 9 crossings, hence K8 has 8 · 9 / 4 = 18. The subgraphs are proved
in the same way, and isomorphic ones only once. Their bounds also become rows of the relaxation.
"""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from crossviz.model.graph import Edges, components, vertices_of
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import subdrawing
from crossviz.proof.claims import Claim, Copy
from crossviz.proof.crossings import Crossings
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.rows import Rows
from crossviz.proof.symmetry import Symmetry
from crossviz.proof.trace import objects
from crossviz.proof.tree import News, Proof
from crossviz.structure.isomorphism import Network, Permutation, isomorphism
from crossviz.support.compiled import Array

# Counting is tried where the subgraphs are of few kinds, and much easier than the graph: it is small, or has twins.
_MOST_ORBITS, _SMALL = 5, 16
_FIRST_ROUNDS, _FIRST_ROUNDS_OF_SUBGRAPHS = 60, 10  # At the root, before counting is considered.
_MOST_ROWS = 300  # For subgraphs of subgraphs.
_USED = 0.02  # A lower value counts as 0.


class Subgraph(NamedTuple):
    """The graph without a vertex, as the image of a graph that has a proof."""

    proof: CrossingProof
    image: Permutation


class CrossingProof(Proof[Planarization]):
    """A proof of a crossing number. Its vertices and edges have the numbers of the problem's finder, but in `best`."""

    problem: Crossings

    def __init__(
        self, problem: Crossings, best: Planarization, lower: int = 0, subproofs: list[CrossingProof] | None = None
    ) -> None:
        super().__init__(problem, best, lower)
        self._first_rounds = _FIRST_ROUNDS if subproofs is None else _FIRST_ROUNDS_OF_SUBGRAPHS
        self.subproofs = [] if subproofs is None else subproofs  # Shared by a proof and all those below it.
        self.deleted: list[int] = []  # The vertices that are counted over.
        self.counted = 0  # The bound that counting gave,
        self.subgraph_bounds: list[int] = []  # from these.
        self.mirrored = 0  # The cases that a symmetry has ruled out.
        self._copies: list[Copy] = []  # Behind rows of the root.
        self._inside: Array = None  # (copies, pairs) whether both edges are in the copy.
        self._claim: Claim | None = None

    def claim(self) -> Claim:
        """The claim of the lower bound, which must be above the one that the proof began with."""
        if self._claim is None or self._claim.trace is not self.trace:
            self._claim = self.problem.claim(self.lower, self.trace)
        return self._claim

    def cut_at_root(self) -> Iterator[News]:
        rounds = super().cut_at_root()
        yield from itertools.islice(rounds, self._first_rounds)
        self.deleted = [] if self.finished else self._worth_deleting()
        if not self.deleted:
            yield from rounds

    def branch(self) -> Iterator[News]:
        if self.deleted:
            yield from self._count()
            yield from super().cut_at_root()
        yield from super().branch()

    def _choose(self, node: Relaxation) -> int:
        """The pair to branch on, which is one that lies in the same subgraphs as the crossings supposed so far.

        Crossings that crowd into the same subgraphs soon leave too few for the others. K5,5 depends on this.
        """
        pairs = len(self.problem.costs)
        used = (node.values > _USED)[:pairs] & (node.low < node.high)[:pairs]
        if not (self._copies and used.any()):
            return super()._choose(node)
        crowding = self._inside[:, node.low[:pairs]].sum(axis=1) @ self._inside
        return int(np.where(used, crowding + node.values[:pairs], 0).argmax())

    def _exclude(self, node: Relaxation) -> None:
        for step in self._symmetry.exclusions(node):
            node.exclude(step)
            self.mirrored += 1

    @cached_property
    def _symmetry(self) -> Symmetry:
        return Symmetry(self.problem)

    @cached_property
    def _network(self) -> Network:
        return Network(self.problem.finder.edges, {})

    @cached_property
    def _edge_between(self) -> dict[frozenset[int], int]:
        return {frozenset(pair): edge for edge, pair in self.problem.finder.edges.items()}

    def _worth_deleting(self) -> list[int]:
        """The vertices that promise the highest bound, judged by the best drawing, if the root's is lower."""
        orbits, edges = self._symmetry.orbits(), self.problem.finder.edges
        order = len(self.problem.finder.vertex_names)
        if len(orbits) > _MOST_ORBITS or len(self._edge_between) < len(edges):
            return []
        crossed = Counter(vertex for pair in self._drawing().crossing_pairs() for e in pair for vertex in edges[e])
        hopes: dict[int, int] = {}
        for orbit in orbits:
            hope = self.best.crossings - max(crossed[vertex] for vertex in orbit)
            hopes |= dict.fromkeys(orbit, hope if _can_be_proved(self._without(orbit[0])) else 0)
        twins = [orbit for orbit in orbits if self._are_twins(orbit)]
        choices = [*orbits, list(range(order))] if order <= _SMALL else [*twins, list(itertools.chain(*twins))]

        def promise(vertices: list[int]) -> float:
            return sum(hopes[vertex] for vertex in vertices) * self._share(vertices)

        best = max(choices, key=promise)
        return best if promise(best) > self.root.bound + 0.1 else []

    def survivals(self, vertices: Sequence[int]) -> Array:
        """For each pair of edges, in how many of the graphs without one of these vertices it lies."""
        return len(vertices) - self.problem.sums(np.isin(self.problem.ends, vertices).sum(axis=1))

    def _share(self, vertices: Sequence[int]) -> float:
        """The multiplier for the rows of the graph without each of these; 0 if some crossing is in all of them."""
        survives = self.survivals(vertices)
        return float((self.problem.costs / survives.clip(1)).min()) if survives.max() < len(vertices) else 0

    def _are_twins(self, orbit: list[int]) -> bool:
        first, *others = ({end for end, _ in self._network.around[vertex]} for vertex in orbit)
        return any(first ^ each <= {orbit[0], vertex} for vertex, each in zip(orbit[1:], others, strict=True))

    def _without(self, vertex: int) -> Edges:
        return {edge: pair for edge, pair in self.problem.finder.edges.items() if vertex not in pair}

    def _drawing(self) -> Planarization:
        finder = self.problem.finder
        return self.best.renumbered({name: v for v, name in enumerate(finder.vertex_names)}, finder.numbers)

    def _count(self) -> Iterator[News]:
        """Prove the subgraphs and count over them. The bound rises with theirs, so a stopped proof has its gain."""
        drawing, subgraphs = self._drawing(), []
        for vertex in sorted(self.deleted, key=lambda vertex: subdrawing(drawing, self._without(vertex)).crossings):
            if _can_be_proved(edges := self._without(vertex)):
                subgraphs.append(self._subgraph(edges, drawing))
            yield News("round")
        for proof in dict.fromkeys(proof for proof, _ in subgraphs):
            bound = proof.lower
            for _ in () if proof.finished else proof.run():
                yield from self._recount(subgraphs) if proof.lower > bound else [News("round")]
                bound = proof.lower
                if self.finished:
                    return
        yield from self._recount(subgraphs)
        copies = {}
        for proof, image in subgraphs:
            for copy in self._whole(proof), *proof._copies:
                mapped = self._mapped(copy, image)
                copies[frozenset(mapped.vertices)] = mapped
        self._copies = sorted(copies.values(), key=lambda copy: -len(copy.vertices))[:_MOST_ROWS]
        self._inside = self._add_rows(self.root, self._copies)

    def _subgraph(self, edges: Edges, drawing: Planarization) -> Subgraph:
        network = Network(edges, {})
        for proof in self.subproofs:
            if image := isomorphism(proof._network, network):
                return Subgraph(proof, image)
        problem = self.problem.unweighted(edges)
        self.subproofs.append(CrossingProof(problem, subdrawing(drawing, edges), 0, self.subproofs))
        return Subgraph(self.subproofs[-1], dict(enumerate(problem.finder.vertex_names)))

    def _recount(self, subgraphs: list[Subgraph]) -> Iterator[News]:
        node = Relaxation.of(self.problem.costs, self.problem.finder.width)
        self._add_rows(node, [self._mapped(self._whole(proof), image) for proof, image in subgraphs])
        node.multipliers = node.multipliers + self._share(self.deleted)
        node.certify()
        if rises := self._rise_to(node):
            self.counted, self.subgraph_bounds = self.lower, [proof.lower for proof, _ in subgraphs]
        yield News("count" if rises else "round")

    @staticmethod
    def _whole(proof: CrossingProof) -> Copy:
        return Copy(proof.claim(), range(len(proof.problem.finder.vertex_names)), ())

    def _mapped(self, copy: Copy, image: Permutation) -> Copy:
        vertices = [image[vertex] for vertex in copy.vertices]
        regions = [[self._edge_between[frozenset((vertices[u], vertices[v]))]] for u, v in copy.claim.edges]
        return Copy(copy.claim, vertices, regions)

    def _add_rows(self, node: Relaxation, copies: list[Copy]) -> Array:
        """Add a row for each copy to the node. Returns the pairs that are in each copy."""
        inside = np.zeros((len(copies), len(self.problem.costs)), bool)
        for row, copy in zip(inside, copies, strict=True):
            row[:] = self.problem.sums(np.isin(np.arange(len(self.problem.ends)), copy.regions)) == 2
        bounds = np.array([copy.claim.bound for copy in copies], float)
        node.add(Rows.sums(inside)._replace(need=bounds), sources=objects(copies))
        return inside


def _can_be_proved(edges: Edges) -> bool:
    return len(components(vertices_of(edges), edges)) == 1 and not is_planar(edges)
