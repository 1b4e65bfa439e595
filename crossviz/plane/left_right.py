"""The left-right planarity test (de Fraysseix and Rosenstiehl, as Brandes presents it), without recursion.

Graphs may have parallel edges but no loops. `ends` has shape (2m,): the vertex at each edge end.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from crossviz.model.half_edges import edge_of, twin
from crossviz.support.compiled import Array, inner_kernel, kernel

NONE = -1
# `tail` is the end that the depth-first search left by. `ref` and `side` place an edge relative to another.
ARC = np.dtype(
    [(name, np.int32) for name in ("tail", "low", "low2", "nesting", "low_arc", "ref", "side", "stack_bottom")]
)
# Two intervals of return edges that must lie on different sides.
CONFLICT = np.dtype([(name, np.int32) for name in ("left_low", "left_high", "right_low", "right_high")])


@kernel
def chain_by_vertex(order: Array, ends: Array, vertex_count: int) -> tuple[Array, Array]:
    """Linked lists (first by vertex, following by end) of the ends in `order`."""
    first = np.full(vertex_count, NONE, np.int32)
    following = np.full(len(ends), NONE, np.int32)
    for index in range(len(order) - 1, -1, -1):
        end = order[index]
        following[end] = first[ends[end]]
        first[ends[end]] = end
    return first, following


@kernel
def _outgoing_by_nesting(arcs: Array, ends: Array, vertex_count: int) -> tuple[Array, Array]:
    offset = 2 * vertex_count + 2
    start = np.zeros(2 * offset + 1, np.int32)
    for edge in range(len(arcs)):
        start[arcs[edge].nesting + offset + 1] += 1
    for key in range(1, len(start)):
        start[key] += start[key - 1]
    order = np.empty(len(arcs), np.int32)
    for edge in range(len(arcs)):
        key = arcs[edge].nesting + offset
        order[start[key]] = arcs[edge].tail
        start[key] += 1
    return chain_by_vertex(order, ends, vertex_count)


@kernel
def _orient(ends: Array, arcs: Array, height: Array, parent: Array) -> None:
    everything = np.empty(len(ends), np.int32)
    for end in range(len(ends)):
        everything[end] = end
    cursor, following = chain_by_vertex(everything, ends, len(height))
    for root in range(len(height)):
        if height[root] != NONE:
            continue
        height[root] = 0
        vertex = root
        while vertex != root or cursor[vertex] != NONE:
            end = cursor[vertex]
            if end == NONE:
                arc = arcs[parent[vertex]]
                vertex = ends[arc.tail]
            else:
                cursor[vertex] = following[end]
                arc = arcs[edge_of(end)]
                if arc.tail != NONE:
                    continue
                arc.tail = end
                arc.low = arc.low2 = height[vertex]
                head = ends[twin(end)]
                if height[head] == NONE:
                    parent[head] = edge_of(end)
                    height[head] = height[vertex] + 1
                    vertex = head
                    continue
                arc.low = height[head]
            arc.nesting = 2 * arc.low + (arc.low2 < height[vertex])
            if parent[vertex] != NONE:
                above = arcs[parent[vertex]]
                if arc.low < above.low:
                    above.low2 = min(above.low, arc.low2)
                    above.low = arc.low
                else:
                    above.low2 = min(above.low2, arc.low if arc.low > above.low else arc.low2)


@inner_kernel
def _swap_sides(pair: Any) -> None:
    pair.left_low, pair.right_low = pair.right_low, pair.left_low
    pair.left_high, pair.right_high = pair.right_high, pair.left_high


@inner_kernel
def _returns_above(arcs: Array, high: int, edge: int) -> bool:
    return bool(high != NONE and arcs[high].low > arcs[edge].low)


@inner_kernel
def _add_constraints(arcs: Array, stack: Array, size: int, edge: int, above: int) -> int:
    """Merge the return edges of `edge` with those of its earlier siblings. Returns the new stack size, or NONE."""
    left_low = left_high = right_low = right_high = NONE
    while size > arcs[edge].stack_bottom:
        size -= 1
        pair = stack[size]
        if pair.left_high != NONE:
            _swap_sides(pair)
        if pair.left_high != NONE:
            return NONE
        if arcs[pair.right_low].low > arcs[above].low:
            if right_high == NONE:
                right_high = pair.right_high
            else:
                arcs[right_low].ref = pair.right_high
            right_low = pair.right_low
        else:
            arcs[pair.right_low].ref = arcs[above].low_arc
    while size > 0:
        pair = stack[size - 1]
        if _returns_above(arcs, pair.right_high, edge):
            _swap_sides(pair)
        if _returns_above(arcs, pair.right_high, edge):
            return NONE
        if not _returns_above(arcs, pair.left_high, edge):
            break
        size -= 1
        if pair.right_high != NONE:
            if right_high == NONE:
                right_high = pair.right_high
            else:
                arcs[right_low].ref = pair.right_high
            right_low = pair.right_low
        if left_high == NONE:
            left_high = pair.left_high
        else:
            arcs[left_low].ref = pair.left_high
        left_low = pair.left_low
    if left_high == NONE and right_high == NONE:
        return size
    pair = stack[size]
    pair.left_low, pair.left_high, pair.right_low, pair.right_high = left_low, left_high, right_low, right_high
    return size + 1


@inner_kernel
def _drop_returns(arcs: Array, stack: Array, size: int, edge: int, level: int) -> int:
    """Leave the tree edge `edge`: forget the return edges that end at its tail, which has height `level`."""
    while size > 0:
        pair = stack[size - 1]
        while pair.left_high != NONE and arcs[pair.left_high].low == level:
            pair.left_high = arcs[pair.left_high].ref
        while pair.right_high != NONE and arcs[pair.right_high].low == level:
            pair.right_high = arcs[pair.right_high].ref
        if pair.left_high == NONE and pair.right_high == NONE:
            if pair.left_low != NONE:
                arcs[pair.left_low].side = -1
            size -= 1
            continue
        if pair.left_high == NONE and pair.left_low != NONE:
            arcs[pair.left_low].ref, arcs[pair.left_low].side = pair.right_low, -1
            pair.left_low = NONE
        if pair.right_high == NONE and pair.right_low != NONE:
            arcs[pair.right_low].ref, arcs[pair.right_low].side = pair.left_low, -1
            pair.right_low = NONE
        if arcs[edge].low < level:
            left, right = pair.left_high, pair.right_high
            arcs[edge].ref = left if right == NONE or _returns_above(arcs, left, right) else right
        break
    return size


@kernel
def _assign_sides(ends: Array, arcs: Array, height: Array, parent: Array) -> bool:
    first, following = _outgoing_by_nesting(arcs, ends, len(height))
    cursor = first.copy()
    stack = np.empty(len(arcs) + 1, CONFLICT)
    size = 0
    for root in range(len(height)):
        if height[root] != 0:
            continue
        vertex = root
        while vertex != root or cursor[vertex] != NONE:
            end = cursor[vertex]
            if end == NONE:
                edge = parent[vertex]
                vertex = ends[arcs[edge].tail]
                size = _drop_returns(arcs, stack, size, edge, height[vertex])
            else:
                cursor[vertex] = following[end]
                edge = edge_of(end)
                arcs[edge].stack_bottom = size
                if parent[ends[twin(end)]] == edge:
                    vertex = ends[twin(end)]
                    continue
                pair = stack[size]
                pair.left_low = pair.left_high = NONE
                pair.right_low = pair.right_high = arcs[edge].low_arc = edge
                size += 1
            if arcs[edge].low < height[vertex]:
                if arcs[edge].tail == first[vertex]:
                    arcs[parent[vertex]].low_arc = arcs[edge].low_arc
                else:
                    size = _add_constraints(arcs, stack, size, edge, parent[vertex])
                    if size == NONE:
                        return False
    return True


@kernel
def _resolve_sides(arcs: Array) -> None:
    chain = np.empty(len(arcs), np.int32)
    for edge in range(len(arcs)):
        length, link = 0, edge
        while arcs[link].ref != NONE:
            chain[length] = link
            length += 1
            link = arcs[link].ref
        for index in range(length - 1, -1, -1):
            arc = arcs[chain[index]]
            arc.side *= arcs[arc.ref].side
            arc.ref = NONE
        arcs[edge].nesting *= arcs[edge].side


@inner_kernel
def _link_after(following: Array, preceding: Array, anchor: int, end: int) -> None:
    following[end], preceding[end] = following[anchor], anchor
    preceding[following[anchor]] = end
    following[anchor] = end


@kernel
def _embed(ends: Array, arcs: Array, height: Array, parent: Array, following: Array) -> None:
    _resolve_sides(arcs)
    cursor, sibling = _outgoing_by_nesting(arcs, ends, len(height))
    preceding = following.copy()
    for vertex in range(len(height)):
        end = cursor[vertex]
        last = end if parent[vertex] == NONE else twin(arcs[parent[vertex]].tail)
        while end != NONE:
            if end != last:
                _link_after(following, preceding, last, end)
            last, end = end, sibling[end]
    left_of, right_of = cursor.copy(), cursor.copy()
    for root in range(len(height)):
        if height[root] != 0:
            continue
        vertex = root
        while vertex != root or cursor[vertex] != NONE:
            end = cursor[vertex]
            if end == NONE:
                vertex = ends[arcs[parent[vertex]].tail]
                continue
            cursor[vertex] = sibling[end]
            head = ends[twin(end)]
            if parent[head] == edge_of(end):
                left_of[vertex] = right_of[vertex] = end
                vertex = head
            elif arcs[edge_of(end)].side == 1:
                _link_after(following, preceding, right_of[head], twin(end))
            else:
                _link_after(following, preceding, preceding[left_of[head]], twin(end))
                left_of[head] = twin(end)


@kernel
def left_right(ends: Array, vertex_count: int, following: Array) -> bool:
    """Whether the graph is planar. If so, a `following` of shape (2m,) gets each end's successor at its vertex."""
    arcs = np.empty(len(ends) // 2, ARC)
    for edge in range(len(arcs)):
        arcs[edge].tail = arcs[edge].ref = NONE
        arcs[edge].side = 1
    height = np.full(vertex_count, NONE, np.int32)
    parent = np.full(vertex_count, NONE, np.int32)
    _orient(ends, arcs, height, parent)
    if not _assign_sides(ends, arcs, height, parent):
        return False
    if len(following):
        for end in range(len(ends)):
            following[end] = end
        _embed(ends, arcs, height, parent, following)
    return True
