"""A decomposition tree turned into one with balanced weights (EGS §6.2), and the areas that it allots (§6.1)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from crossviz.methods.bisection.cuts import Cutter
from crossviz.methods.bisection.tree import Node
from crossviz.structure.recursion import Call, evaluate

ALPHA = 2 * math.sqrt(3)


def weighted(root: Node) -> Node:
    """A copy of the tree with the weights of Definition 3."""
    made: dict[Node, Node] = {}
    heaviest_path: dict[Node, int] = {}  # CW
    for node in reversed(root.top_down()):
        children = tuple(made[child] for child in node.children)
        heaviest_path[node] = len(node.cut) + max((heaviest_path[child] for child in node.children), default=0)
        weight = max(1, _weight(children), heaviest_path[node] ** 2)
        made[node] = Node(node.vertices, children, node.cut, weight)
    return made[root]


def rebalanced(root: Node, cutter: Cutter) -> Node:
    """A tree on the same leaves in which no node outweighs two thirds of its parent (§6.2.2)."""

    def rebalance(trees: list[Node]) -> Call[Node]:
        cutter.control.checkpoint()
        if len(trees) == 1 and not trees[0].children:
            return trees[0]
        first, second = _halves(trees)
        one: Node = yield rebalance(first)
        other: Node = yield rebalance(second)
        cut = cutter.between(one.vertices, other.vertices)
        return Node(one.vertices | other.vertices, (one, other), cut, _weight(trees))

    return evaluate(rebalance([root]))


def _halves(trees: list[Node]) -> tuple[list[Node], list[Node]]:
    """The trees regrouped into two sets of similar weight, by steps 1 to 3 of the procedure in §6.2.2."""
    total = _weight(trees)
    sums = list(itertools.accumulate(tree.value for tree in trees))
    place = next(place for place, held in enumerate(sums) if 3 * held >= total)
    if 3 * sums[place] <= 2 * total:
        return trees[: place + 1], trees[place + 1 :]
    heavy, hanging = trees[place], []
    while 3 * heavy.value >= 2 * trees[place].value:
        light, heavy = sorted(heavy.children, key=lambda child: child.value)
        hanging.append(light)
    light_flank, heavy_flank = sorted((trees[:place], trees[place + 1 :]), key=_weight)
    light_share, heavy_share = sorted(([heavy], hanging), key=_weight)
    return light_flank + heavy_share, heavy_flank + light_share


def inflated(root: Node) -> Node:
    """A copy of the tree in which each node has at least half its sibling's weight."""
    made: dict[Node, Node] = {}
    for node in reversed(root.top_down()):
        least = max((child.value for child in node.children), default=0) / 2
        children = tuple(replace(made[child], value=max(child.value, least)) for child in node.children)
        made[node] = replace(node, children=children)
    return made[root]


def is_super_additive(root: Node) -> bool:
    return all(_weight(node.children) <= node.value for node in root.top_down())


def is_balanced(root: Node) -> bool:
    pairs = (sorted(child.value for child in node.children) for node in root.top_down() if node.children)
    return all(heavy <= 2 * light for light, heavy in pairs)


def areas(root: Node, loops: Mapping[int, Sequence[int]]) -> dict[Node, float]:
    """The area A(t) of each node. The loops at a vertex count as its leaf's cut."""
    area: dict[Node, float] = {}
    for node in reversed(root.top_down()):
        inner = sum(area[child] for child in node.children) or 1
        area[node] = (math.sqrt(inner) + ALPHA * len(routed_at(node, loops))) ** 2
    return area


def routed_at(node: Node, loops: Mapping[int, Sequence[int]]) -> Sequence[int]:
    return node.cut if node.children else loops.get(min(node.vertices), ())


def _weight(trees: Sequence[Node]) -> float:
    return sum(tree.value for tree in trees)
