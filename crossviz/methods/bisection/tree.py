"""Decomposition trees (EGS §2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from crossviz.methods.bisection.cuts import Part
from crossviz.methods.bisection.separator import Separator


@dataclass(frozen=True, eq=False)
class Node:
    """A set of vertices in a decomposition tree, with the cut that divides it between its children."""

    vertices: Part
    children: tuple[Node, ...] = ()  # None or two.
    cut: tuple[int, ...] = ()
    value: float = 1  # The estimator φ, or in the trees of §6 the weight.
    # How step 4 of test-decompose came to the cut: the second side of each but the last failed, and the next cuts it.
    rebalancing: tuple[Separator, ...] = ()

    def top_down(self) -> list[Node]:
        """This node and all below it, level by level."""
        nodes = [self]
        for node in nodes:
            nodes += node.children
        return nodes

    def levels(self) -> Iterator[list[Node]]:
        level = [self]
        while level:
            yield level
            level = [child for node in level for child in node.children]

    def order(self) -> list[int]:
        """The vertices as the leaves hold them, from left to right."""
        order, stack = list[int](), [self]
        while stack:
            node = stack.pop()
            stack += node.children[::-1]
            order += () if node.children else node.vertices
        return order
