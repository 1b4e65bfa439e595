"""The order in which edges try to join a planar subgraph. A stray edge that gets in early twists all that follows."""

from __future__ import annotations

import random

import numpy as np

from crossviz.model.graph import Edges, Pair, breadth_first, incidence
from crossviz.plane.planarity import local_culprits
from crossviz.support.control import Control

LARGE_FROM = 300  # Edges.
_WEEDED_FROM = 3000  # In so large a graph a few stray edges look short, and each could tear it across.
_SMOOTHINGS, _DIMENSIONS, _TRUSTED_SHARE = 100, 24, 0.72


def likely_planar_first(edges: Edges, rng: random.Random, control: Control) -> list[int]:
    return _short_cycles_first(edges, rng) if len(edges) <= LARGE_FROM else _slack_edges_first(edges, rng, control)


def _short_cycles_first(edges: Edges, rng: random.Random) -> list[int]:
    """The edges on triangles, then those on 4-cycles, then the rest; each group breadth-first from a random vertex."""
    around = incidence(edges)
    neighbours = {vertex: {other for other, _ in pairs} for vertex, pairs in around.items()}
    reached = {vertex: place for place, vertex in enumerate(breadth_first(around, rng.choice(list(around))))}

    def rank(edge: int) -> Pair:
        u, v = sorted(edges[edge], key=lambda vertex: len(around[vertex]))
        on_triangle = not neighbours[u].isdisjoint(neighbours[v])
        on_square = on_triangle or any(len(neighbours[w] & neighbours[v]) > 1 for w in neighbours[u] - {v})
        return -on_triangle - on_square, max(reached[u], reached[v])

    return sorted(edges, key=rank)


def _slack_edges_first(edges: Edges, rng: random.Random, control: Control) -> list[int]:
    """The edges that come out short when random coordinates are averaged over neighbours, and then the others.

    A stray edge stays longer than those around it. The short edges go breadth-first, and the others by length.
    """
    from scipy.sparse import csr_array

    around = incidence(edges)
    place = {vertex: index for index, vertex in enumerate(breadth_first(around, rng.choice(list(around))))}
    pairs = np.array([(place[u], place[v]) for u, v in edges.values()])
    degree = np.bincount(pairs.ravel())
    shares = (0.5 / degree[pairs.ravel()]).astype(np.float32)
    averaging = csr_array((shares, (pairs.ravel(), pairs[:, ::-1].ravel())))
    points = np.random.default_rng(rng.getrandbits(32)).standard_normal((len(place), _DIMENSIONS), np.float32)
    for _ in range(_SMOOTHINGS):
        control.checkpoint()
        points = points / 2 + averaging @ points
        points -= points.mean(axis=0)  # In a dense graph the points would meet, to within rounding.
    length = np.linalg.norm(points[pairs[:, 0]].astype(float) - points[pairs[:, 1]], axis=1)
    usual = np.bincount(pairs.ravel(), np.repeat(length, 2)) / degree
    strain = length / (usual[pairs].sum(axis=1) + 1e-300)
    late, numbers = strain > np.quantile(strain, _TRUSTED_SHARE), list(edges)
    if len(edges) >= _WEEDED_FROM:
        trusted = {numbers[index]: edges[numbers[index]] for index in np.argsort(strain)[: np.sum(~late)].tolist()}
        late |= np.isin(numbers, local_culprits(trusted, control))
    return [numbers[index] for index in np.lexsort((np.where(late, strain, pairs.max(axis=1)), late)).tolist()]
