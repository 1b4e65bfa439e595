"""The order of a tree's children, which the paper leaves open, and the crossings of the linear drawing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import Edges, Pair
from crossviz.support.control import Control

_PASSES = 4


def ordered(root: Node, around: Mapping[int, list[Pair]], control: Control) -> Node:
    """The tree with siblings swapped, or a subtree mirrored, wherever that shortens the edges on the spine."""
    place = {vertex: index for index, vertex in enumerate(root.order())}
    nodes = root.top_down()

    def from_left(node: Node) -> list[Node]:
        return sorted(node.children, key=lambda child: place[min(child.vertices)])

    def growth(moved: Mapping[int, int]) -> int:
        return sum(
            (abs(moved[v] - moved.get(u, place[u])) - abs(place[v] - place[u])) * (1 if u in moved else 2)
            for v in moved
            for u, _ in around.get(v, ())
        )

    for node in [node for node in nodes if node.children] * _PASSES:
        control.checkpoint()
        left, right = (child.vertices for child in from_left(node))
        swapped = {v: place[v] + len(right) for v in left} | {v: place[v] - len(left) for v in right}
        turn = min(swapped.values()) + max(swapped.values())
        mirrored, both = ({v: turn - at[v] for v in swapped} for at in (place, swapped))
        place |= min({}, swapped, mirrored, both, key=growth)
    made: dict[Node, Node] = {}
    for node in reversed(nodes):
        made[node] = replace(node, children=tuple(made[child] for child in from_left(node)))
    return made[root]


def count_crossings(order: Sequence[int], edges: Edges, control: Control) -> int:
    """The number of pairs of edges that cross on one page, as their ends alternate in this order."""
    place = {vertex: index for index, vertex in enumerate(order)}
    spans = np.array(sorted(sorted((place[u], place[v])) for u, v in edges.values()), np.int64).reshape(-1, 2)
    starts, stops = spans.T
    crossings = 0
    for start, stop in spans.tolist():
        control.checkpoint()
        crossings += int((stops[np.searchsorted(starts, start, "right") : np.searchsorted(starts, stop)] > stop).sum())
    return crossings


def charges(root: Node, edges: Edges, control: Control) -> dict[int, Pair]:
    """The crossings charged to each edge, with their bound in Corollary 2.4. Within a cut, both edges pay."""
    place = {vertex: index for index, vertex in enumerate(root.order())}
    depth: dict[int, int] = {}
    above = {root: 0}  # The sum of the cuts on the way down to a node.
    for number, level in enumerate(root.levels()):
        for node in level:
            depth |= dict.fromkeys(node.cut, number)
            above |= dict.fromkeys(node.children, above[node] + len(node.cut))
    at_leaf = {vertex: total for node, total in above.items() if not node.children for vertex in node.vertices}
    rows = [(*sorted((place[u], place[v])), depth[edge]) for edge, (u, v) in edges.items()]
    starts, stops, depths = np.array(rows, np.int64).reshape(-1, 3).T
    found = {}
    for node, total in above.items():
        control.checkpoint()
        for edge in node.cut:
            start, stop = sorted(place[end] for end in edges[edge])
            crossing = np.sign(starts - start) * np.sign(starts - stop) * np.sign(stops - start) * np.sign(stops - stop)
            bound = sum(at_leaf[end] - total for end in edges[edge]) - len(node.cut)
            found[edge] = int(((crossing < 0) & (depths >= depth[edge])).sum()), bound
    return found
