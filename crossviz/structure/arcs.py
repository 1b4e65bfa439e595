"""Orders of a directed graph."""

from __future__ import annotations

from collections.abc import Collection

from crossviz.model.graph import Pair


def reading_order(arcs: Collection[Pair]) -> dict[int, int]:
    """A place for each vertex with arcs, by a depth-first search from the sources.

    Only an arc that closes a cycle runs backwards: in a flowchart, the one that goes back to the start of a loop.
    """
    heads: dict[int, list[int]] = {}
    for tail, head in arcs:
        heads.setdefault(tail, []).append(head)
    entered, seen, finished = {head for _, head in arcs}, set[int](), list[int]()
    for root in sorted(heads, key=lambda vertex: (vertex in entered, vertex)):
        stack = [] if root in seen else [(root, iter(heads[root]))]
        seen.add(root)
        while stack:
            if (head := next((each for each in stack[-1][1] if each not in seen), -1)) < 0:
                finished.append(stack.pop()[0])
            else:
                seen.add(head)
                stack.append((head, iter(heads.get(head, ()))))
    return {vertex: place for place, vertex in enumerate(reversed(finished))}
