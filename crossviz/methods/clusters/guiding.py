"""A face's instance drawn after any drawing of the piece, by pulling each cluster together (CMT §7)."""

from __future__ import annotations

import heapq
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from crossviz.methods.clusters.skeleton import Skeleton
from crossviz.model.graph import Edges, Pair, incidence, without
from crossviz.model.half_edges import end_at, vertex_at
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import contract, sort_ends, subdrawing, uncross_pairs

_CENTRES_TRIED = 8


class GuidingTree(NamedTuple):
    """The guiding paths of a cluster, from its terminals on one face to a centre."""

    cost: int
    centre: int
    parents: dict[int, Pair]  # For each other vertex, the next one and the edge to it. Deeper vertices come first.


@dataclass(frozen=True)
class Pulled:
    """The drawings of a face in which each cluster is pulled together into one vertex, under the cluster's number."""

    trees: dict[int, GuidingTree]
    contracted: Planarization
    ordered: Planarization  # Each vertex has its rotation, or the reverse.
    weights: Mapping[int, int]

    @cached_property
    def untangled(self) -> Planarization:
        drawing = subdrawing(self.ordered, self.ordered.routes)
        uncross_pairs(drawing, self.weights)
        return drawing


def pull_together(skeleton: Skeleton, number: int, drawing: Planarization) -> Pulled:
    face, found = skeleton.faces[number], skeleton.decomposition
    edges, weights = found.piece.edges, found.piece.weights
    trees = {}
    for cluster, stubs in face.rotation.items():
        usable = without(found.clusters[cluster].edges, skeleton.drawings[cluster].crossable)
        trees[cluster] = _guiding_tree(usable, [vertex_at(edges, stub) for stub in stubs], drawing)
    part = subdrawing(drawing, {*face.edges, *(edge for tree in trees.values() for _, edge in tree.parents.values())})
    for tree in trees.values():
        for vertex, (parent, edge) in tree.parents.items():
            contract(part, vertex, end_at(edge, edges[edge][0] != vertex), parent)
    contracted = Planarization({cluster: part.rotation[tree.centre] for cluster, tree in trees.items()}, part.routes)
    ordered = subdrawing(contracted, contracted.routes)
    for cluster, stubs in face.rotation.items():
        sort_ends(ordered, cluster, stubs)
    return Pulled(trees, contracted, ordered, weights)


def _guiding_tree(edges: Edges, terminals: list[int], drawing: Planarization) -> GuidingTree:
    """The tree whose paths are crossed least, of those to a few centres. A terminal is listed once for each edge."""
    around, distinct = incidence(edges), list(dict.fromkeys(terminals))
    trees = []
    for centre in distinct[:: -(-len(distinct) // _CENTRES_TRIED)]:
        reached: dict[int, tuple[int, Pair]] = {}
        heap, missing = [(0, 0, centre, (-1, -1))], set(distinct)
        while missing:
            crossings, length, vertex, way = heapq.heappop(heap)
            if vertex not in reached:
                reached[vertex] = crossings, way
                missing.discard(vertex)
                for other, edge in around.get(vertex, ()):
                    heapq.heappush(heap, (crossings + len(drawing.routes[edge]), length + 1, other, (vertex, edge)))
        used, parents = set(distinct), {}
        for vertex, (_, way) in reversed(list(reached.items())[1:]):
            if vertex in used:
                parents[vertex] = way
                used.add(way[0])
        trees.append(GuidingTree(sum(reached[terminal][0] for terminal in terminals), centre, parents))
    return min(trees, key=lambda tree: tree.cost)
