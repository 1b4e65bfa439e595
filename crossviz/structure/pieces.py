"""A graph taken apart into the non-planar 3-connected pieces that hold all its crossings (CMS Theorem 12)."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from crossviz.model.graph import Edges, Graph, Pair, breadth_first, incidence, only, without
from crossviz.model.weights import Weights
from crossviz.plane.planarity import is_planar
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.flow import maximum_flow
from crossviz.structure.recursion import Call, evaluate
from crossviz.structure.spqr import SpqrNode, SpqrTree, spqr_tree
from crossviz.support.control import Control

Measure = Callable[[SpqrNode, Pair, Mapping[int, int]], int]
"""A number for a skeleton between two poles, from the numbers of its edges (all but the one joining the poles)."""


class Block:
    """A 2-connected block with its SPQR tree, rooted at its largest piece."""

    def __init__(self, edges: Edges, fresh: Iterator[int], weights: Weights | None = None) -> None:
        self.edges, self.given = edges, weights
        self._fresh = fresh
        self._cuts: dict[Pair, int] = {}
        nodes = [] if is_planar(edges) else self.tree.nodes
        non_planar = [place for place, node in enumerate(nodes) if node.kind == "R" and not is_planar(node.skeleton)]
        self.pieces = [Piece(self, place) for place in sorted(non_planar, key=lambda at: -len(nodes[at].skeleton))]

    @cached_property
    def tree(self) -> SpqrTree:
        return spqr_tree(self.edges, self._fresh)

    def weight(self, node: int, edge: int) -> int:
        """The least weight of real edges that a curve must cross to pass this skeleton edge."""
        whole = self.given.whole if self.given else {}
        return evaluate(self._measure(node, edge, _least_cut, lambda real: whole.get(real, 1), self._cuts))

    def is_passable(self, node: int, edge: int, removed: Container[int], known: dict[Pair, int]) -> bool:
        """Whether a path without `removed` edges runs through this skeleton edge. Calls share `known`."""
        return bool(evaluate(self._measure(node, edge, _joins, lambda real: real not in removed, known)))

    def _measure(
        self, node: int, edge: int, combine: Measure, of_real: Callable[[int], int], known: dict[Pair, int]
    ) -> Call[int]:
        """Fold the part of the tree that lies across `edge` into a number; `known` remembers the results."""
        if edge not in self.tree.links:
            return of_real(edge)
        if (node, edge) not in known:
            other = self.tree.across(node, edge)
            part = self.tree.nodes[other]
            values = {}
            for further in part.skeleton:
                if further != edge:
                    values[further] = yield self._measure(other, further, combine, of_real, known)
            known[node, edge] = combine(part, part.skeleton[edge], values)
        return known[node, edge]


@dataclass(frozen=True, eq=False)
class Piece:
    """A non-planar R node. It is simple, 3-connected, and drawn by itself."""

    block: Block
    node: int

    @property
    def edges(self) -> dict[int, Pair]:
        return self.block.tree.nodes[self.node].skeleton

    @cached_property
    def around(self) -> dict[int, list[Pair]]:
        return incidence(self.edges)

    @cached_property
    def weights(self) -> dict[int, int]:
        """The weights of the virtual edges. A real edge weighs 1."""
        return {edge: self.block.weight(self.node, edge) for edge in self.edges if edge in self.block.tree.links}

    def share(self, removed: Container[int]) -> list[int]:
        """The edges whose ends no path outside `removed` joins. If that planarizes the graph, these do the piece."""
        known: dict[Pair, int] = {}
        return [edge for edge in self.edges if not self.block.is_passable(self.node, edge, removed, known)]


def take_apart(graph: Graph, control: Control, weights: Weights | None = None) -> list[Block]:
    """The blocks of the graph without its loops and weightless edges, the largest first."""
    fresh = itertools.count(len(graph.edges))
    blocks = []
    for edges in biconnected_blocks(without(graph.proper_edges, weights.weightless if weights else ())):
        control.checkpoint()
        block = Block(edges, fresh, weights)
        for piece in block.pieces:
            for edge in piece.edges:  # Weighed now, where a run can be cancelled; the block remembers.
                control.checkpoint()
                block.weight(piece.node, edge)
        blocks.append(block)
    return blocks


def _least_cut(node: SpqrNode, poles: Pair, weights: Mapping[int, int]) -> int:
    if node.kind == "R":
        return maximum_flow(only(node.skeleton, weights), poles[:1], poles[1:], weights).value
    return min(weights.values()) if node.kind == "S" else sum(weights.values())


def _joins(node: SpqrNode, poles: Pair, passable: Mapping[int, int]) -> int:
    around = incidence(only(node.skeleton, (edge for edge, flag in passable.items() if flag)))
    return poles[1] in breadth_first(around, poles[0])
