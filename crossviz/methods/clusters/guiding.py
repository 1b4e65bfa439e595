"""A face's instance drawn after any drawing of the piece, by pulling each cluster together (CMT §7)."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from crossviz.methods.clusters.skeleton import Skeleton
from crossviz.model.graph import Edges, Pair, incidence, without
from crossviz.model.half_edges import edge_of, end_at, twin, vertex_at
from crossviz.plane.planarization import Planarization
from crossviz.plane.surgery import contract, sort_ends, subdrawing, uncross_pairs

_CENTRES_TRIED = 8


class Guiding(NamedTuple):
    """The guiding paths of a cluster: one for each edge of a face that ends in it, from that terminal to a centre."""

    centre: int
    exits: dict[int, dict[int, int]]  # For each other vertex, the paths that leave by each end. Upstream comes first.
    tried: int  # The centres of which this one is the best.

    @property
    def loads(self) -> dict[int, int]:
        """The number of paths on each edge that has any."""
        return {edge_of(end): load for ends in self.exits.values() for end, load in ends.items()}


@dataclass(frozen=True)
class Pulled:
    """The drawings of a face in which each cluster is pulled together into one vertex, under the cluster's number."""

    paths: dict[int, Guiding]
    contracted: Planarization
    ordered: Planarization  # Each vertex has its rotation, or the reverse.
    weights: Mapping[int, int]

    @cached_property
    def untangled(self) -> Planarization:
        drawing = subdrawing(self.ordered, self.ordered.routes)
        uncross_pairs(drawing, self.weights)
        return drawing


def usable_edges(skeleton: Skeleton, cluster: int) -> Edges:
    return without(skeleton.decomposition.clusters[cluster].edges, skeleton.drawings[cluster].crossable)


def pull_together(skeleton: Skeleton, number: int, drawing: Planarization) -> Pulled:
    """Pull each cluster of the face together along a tree of paths that are crossed least, which is quickly found."""
    edges, trees = skeleton.decomposition.piece.edges, {}
    for cluster, stubs in skeleton.faces[number].rotation.items():
        terminals = [vertex_at(edges, stub) for stub in stubs]
        trees[cluster] = _guiding_tree(usable_edges(skeleton, cluster), terminals, drawing)
    return pull_along(skeleton, number, drawing, trees)


def pull_along(skeleton: Skeleton, number: int, drawing: Planarization, paths: dict[int, Guiding]) -> Pulled:
    """Lengthen each edge of the face along its guiding path, to the centre of the cluster."""
    face, piece = skeleton.faces[number], skeleton.decomposition.piece
    part = subdrawing(drawing, {*face.edges, *(edge for each in paths.values() for edge in each.loads)})
    for vertex, exits in (item for each in paths.values() for item in each.exits.items()):
        # Where paths part, the vertex is split, and each copy follows one edge.
        for end, bundle in _bundles(part.rotation[vertex], exits).items():
            part.rotation[vertex] = bundle
            contract(part, vertex, end, vertex_at(piece.edges, twin(end)))
    contracted = Planarization({cluster: part.rotation[each.centre] for cluster, each in paths.items()}, part.routes)
    ordered = subdrawing(contracted, contracted.routes)
    for cluster, stubs in face.rotation.items():
        sort_ends(ordered, cluster, stubs)
    return Pulled(paths, contracted, ordered, piece.weights)


def _bundles(ends: list[int], exits: Mapping[int, int]) -> dict[int, list[int]]:
    """The ends at a vertex, dealt out to its exits so that no two paths cross there (CMT Lemma 7.1).

    Each exit takes as many as its load. Ends and places in exits are matched like brackets, and keep their order.
    """
    if len(exits) == 1:
        return dict.fromkeys(exits, ends)
    owner, unmatched = {end: end for end in exits}, list[int]()
    for end in (each for each in ends for _ in range(exits.get(each, 1))):
        if unmatched and (unmatched[-1] in exits) != (end in exits):
            carried, way = sorted((unmatched.pop(), end), key=exits.__contains__)
            owner[carried] = way
        else:
            unmatched.append(end)
    return {way: [end for end in ends if owner[end] == way] for way in exits}


def _guiding_tree(edges: Edges, terminals: list[int], drawing: Planarization) -> Guiding:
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
        trees.append((sum(reached[terminal][0] for terminal in terminals), centre, reached))
    _, centre, reached = min(trees, key=lambda tree: tree[0])
    loads, exits = Counter(terminals), {}
    for vertex, (_, (parent, edge)) in reversed(list(reached.items())[1:]):
        if loads[vertex]:
            exits[vertex] = {end_at(edge, edges[edge][0] != vertex): loads[vertex]}
            loads[parent] += loads[vertex]
    return Guiding(centre, exits, len(trees))
