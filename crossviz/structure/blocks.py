"""The 2-connected blocks of a loop-free multigraph."""

from __future__ import annotations

from collections import Counter

from crossviz.model.graph import Edges, Pair, incidence, only, vertices_of


def biconnected_blocks(edges: Edges) -> list[dict[int, Pair]]:
    """Every maximal 2-connected subgraph and every bridge edge, the largest first."""
    around = incidence(edges)
    depth: dict[int, int] = {}
    low: dict[int, int] = {}
    pending: list[int] = []
    blocks = []
    for root in around:
        if root in depth:
            continue
        depth[root] = low[root] = 0
        stack = [(root, -1, 0, iter(around[root]))]
        while stack:
            vertex, entry, mark, rest = stack[-1]
            for neighbour, edge in rest:
                if neighbour not in depth:
                    depth[neighbour] = low[neighbour] = len(stack)
                    stack.append((neighbour, edge, len(pending), iter(around[neighbour])))
                    pending.append(edge)
                    break
                if edge != entry and depth[neighbour] < depth[vertex]:
                    pending.append(edge)
                    low[vertex] = min(low[vertex], depth[neighbour])
            else:
                stack.pop()
                if stack:
                    parent = stack[-1][0]
                    low[parent] = min(low[parent], low[vertex])
                    if low[vertex] >= depth[parent]:
                        blocks.append(only(edges, sorted(pending[mark:])))
                        del pending[mark:]
    return sorted(blocks, key=len, reverse=True)


def cut_vertices(blocks: list[dict[int, Pair]]) -> list[int]:
    homes = Counter(vertex for block in blocks for vertex in vertices_of(block))
    return [vertex for vertex, count in homes.items() if count > 1]


def hanging_trees(edges: Edges) -> dict[int, Pair]:
    """The leaves in the order in which they can be picked off, each with the (vertex, edge) that it hung on."""
    around = incidence(edges)
    degrees = {vertex: len(pairs) for vertex, pairs in around.items()}
    leaves, picked = [vertex for vertex in around if degrees[vertex] == 1], dict[int, Pair]()
    for leaf in leaves:
        if degrees[leaf]:  # Or it is all that is left of a tree.
            picked[leaf] = stem, _ = next(pair for pair in around[leaf] if pair[0] not in picked)
            degrees[stem] -= 1
            leaves += [stem] * (degrees[stem] == 1)
    return picked
