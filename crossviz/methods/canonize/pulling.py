"""A face's drawing from that of the search, along the guiding paths that suit it best (CMT §7.4)."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from crossviz.methods.canonize.congestion import least_congested
from crossviz.methods.clusters.guiding import Pulled, pull_along, pull_together, usable_edges
from crossviz.methods.clusters.skeleton import Skeleton
from crossviz.model.graph import vertices_of
from crossviz.model.half_edges import vertex_at
from crossviz.plane.irregular import irregular
from crossviz.plane.planarization import Planarization, restricted
from crossviz.support.control import Control


class Choice(NamedTuple):
    """A face pulled together along the paths of least congestion, and along trees if those do better."""

    spread: Pulled
    weights: dict[int, int]  # Of the clusters' edges, for the congestion.
    trees: Pulled | None

    @property
    def taken(self) -> Pulled:
        return self.trees or self.spread


def pulled_face(skeleton: Skeleton, number: int, drawing: Planarization, control: Control) -> Choice:
    """The face's drawing. The congestion only bounds the crossings, so the trees that are crossed least get a try."""
    face, edges = skeleton.faces[number], skeleton.decomposition.piece.edges
    weights = _weights(skeleton, number, drawing)
    paths = {
        cluster: least_congested(
            usable_edges(skeleton, cluster), weights, [vertex_at(edges, s) for s in stubs], control
        )
        for cluster, stubs in face.rotation.items()
    }
    spread = pull_along(skeleton, number, drawing, paths)
    if not (cost := spread.untangled.cost(spread.weights)):
        return Choice(spread, weights, None)
    trees = pull_together(skeleton, number, drawing)
    return Choice(spread, weights, trees if trees.untangled.cost(spread.weights) < cost else None)


def _weights(skeleton: Skeleton, number: int, drawing: Planarization) -> dict[int, int]:
    """For each edge of the face's clusters: its crossings, and 1 each if it or an end of it is irregular.

    Crossings with edges that are erased for this face do no harm, and are left out.
    """
    face = skeleton.faces[number]
    usable = {cluster: usable_edges(skeleton, cluster) for cluster in face.rotation}
    kept = {*face.edges, *(edge for edges in usable.values() for edge in edges)}
    weights = Counter(edge for pair in drawing.crossing_pairs() if kept.issuperset(pair) for edge in pair)
    for cluster, edges in usable.items():
        fixed, given = (
            restricted(each.rotation, edges, vertices_of(edges)) for each in (skeleton.drawings[cluster], drawing)
        )
        vertices, twisted = map(set, irregular(fixed, given))
        weights.update({edge: (edge in twisted) + len(vertices.intersection(pair)) for edge, pair in edges.items()})
    return {edge: weights[edge] for edges in usable.values() for edge in edges}
