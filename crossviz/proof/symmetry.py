"""Isomorphism pruning (Margot 2002): once a set of crossings is ruled out, so are its images under automorphisms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from crossviz.model.graph import components
from crossviz.proof.crossings import Crossings
from crossviz.proof.relaxation import Relaxation
from crossviz.proof.trace import Image
from crossviz.structure.isomorphism import Network, automorphisms
from crossviz.support.compiled import Array

_MOST_EDGES = 400  # A larger graph counts as having no symmetry.
_MOST_ENTRIES = 4_000_000  # Automorphisms times edges. Of a larger group, a part is used.


class Symmetry:
    """The automorphisms of a problem's graph that keep the weights."""

    def __init__(self, problem: Crossings) -> None:
        self._problem, self._order = problem, len(problem.finder.vertex_names)
        self._chain = []
        if len(problem.ends) <= _MOST_EDGES:
            graph = Network(problem.finder.edges, dict(enumerate(problem.weight.tolist())))
            self._chain = automorphisms(graph, problem.finder.control)

    def orbits(self) -> list[list[int]]:
        """The orbits of the vertices."""
        moves = (moved for _, level in self._chain for image in level for moved in image.items())
        return [sorted(members) for members, _ in components(range(self._order), dict(enumerate(moves)))]

    def exclusions(self, node: Relaxation) -> Iterator[Image]:
        """The variables that would complete an image of a refuted case, given the node's last decision.

        The case that a variable is 1 always comes first. So each 0 among the decisions, with the 1s before it, is a
        refuted case; and every other refuted case holds one of these.
        """
        if not self._chain or not node.decisions:
            return
        problem, (vertices, edges) = self._problem, self._tables
        alive, supposed, is_open = np.arange(len(vertices)), list[int](), node.high.copy()
        missing = np.full(len(alive), -1)  # For each automorphism, the one image of `supposed` that is not 1 here.
        for place, (column, is_one) in enumerate(node.decisions, 1):
            if column >= len(problem.costs) and is_one:  # Orders are not mapped.
                return
            is_news = place == len(node.decisions) or (node.decisions[-1][1] and supposed)
            if column >= len(problem.costs) or not (is_one or is_news):
                continue
            one, other = problem.variable(column)
            images = problem.column[edges[one, alive], edges[other, alive]]
            is_absent = ~node.low[images]
            fits, lacking = ~is_absent | (missing < 0), np.where(is_absent, images, missing)
            if is_one:
                alive, missing = alive[fits], lacking[fits]
                supposed.append(column)
                continue
            found = np.flatnonzero(fits & (lacking >= 0) & is_open[lacking])
            excluded, first = np.unique(lacking[found], return_index=True)
            is_open[excluded] = False
            for fixed, element in zip(excluded.tolist(), alive[found[first]], strict=True):
                yield Image((*supposed, column), vertices[element].copy(), edges[:, element].copy(), fixed)

    @cached_property
    def _tables(self) -> tuple[Array, Array]:
        """The images of the vertices, of shape (automorphisms, vertices), and of the edges, (edges, automorphisms)."""
        identity, (low, high) = np.arange(self._order, dtype=np.int16), np.sort(self._problem.ends, axis=1).T
        vertices, generators = identity[None], list[Array]()
        for base, level in self._chain:
            generators += [np.array([image[v] for v in range(self._order)], np.int16) for image in level]
            cosets, seen = [identity], {base}
            for image in (generator[coset] for coset in cosets for generator in generators):
                if image[base] not in seen:
                    seen.add(image[base])
                    cosets.append(image)
            room = _MOST_ENTRIES // (len(vertices) * len(low))
            vertices = np.concatenate([coset[vertices] for coset in cosets[:room]])
        # Parallel edges are mapped in the order of their weights.
        ranked = np.lexsort((self._problem.weight, high, low)).astype(np.int16)
        first = np.zeros((self._order, self._order), np.int16)
        for place, edge in reversed(list(enumerate(ranked))):
            first[low[edge], high[edge]] = first[high[edge], low[edge]] = place
        rank = (np.argsort(ranked) - first[low, high]).astype(np.int16)
        return vertices, np.ascontiguousarray(ranked[first[vertices.T[low], vertices.T[high]] + rank[:, None]])
