"""A √2-bifurcator from a drawing (EGS §5): its planar graph is halved again and again."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction

from crossviz.methods.bisection.cuts import Cutter, Part
from crossviz.methods.bisection.tree import Node
from crossviz.model.graph import incidence
from crossviz.plane.faces import PlaneMap
from crossviz.structure.recursion import Call, evaluate


def bifurcator(view: PlaneMap, cutter: Cutter) -> tuple[Node, Part]:
    """The tree from halving a drawing, and the nodes in the drawing's first half.

    `cutter` is that of its graph, whose vertices, one or more, count from 0.
    """
    halves = list[Part]()
    segments = enumerate(zip(view.origin[::2], view.origin[1::2], strict=True))
    planar = replace(cutter, around=incidence({s: (u, v) for s, (u, v) in segments if u != v}))

    def halve(points: Part) -> Call[Node | None]:
        vertices = frozenset(view.vertices[point] for point in points if point < len(view.vertices))
        if len(vertices) < 2:
            return Node(vertices) if vertices else None
        side = planar.balanced(points, Fraction(len(points) // 2, len(points)))
        assert side is not None
        halves.append(side)
        one: Node | None = yield halve(side)
        other: Node | None = yield halve(points - side)
        if one and other:
            return Node(vertices, (one, other), cutter.between(one.vertices, other.vertices))
        return one or other

    root = evaluate(halve(frozenset(range(len(view.rings)))))
    assert root is not None
    return root, halves[0] if halves else frozenset()


def least_factor(root: Node) -> float:
    """The least F for which no cut at depth i has more than F / √2^i edges."""
    return max(len(node.cut) * math.sqrt(2) ** depth for depth, level in enumerate(root.levels()) for node in level)
