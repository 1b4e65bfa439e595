"""A planarization as networkx objects."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from itertools import count, pairwise
from typing import TYPE_CHECKING

import numpy as np

from crossviz.formats.writers.diagram import Diagram, unused
from crossviz.geometry.layout import Points

if TYPE_CHECKING:
    import networkx as nx


def as_networkx(diagram: Diagram) -> nx.MultiGraph:
    """The diagram as a MultiGraph. Every attribute is a plain value, so that networkx's own writers take it."""
    import networkx as nx

    graph = nx.MultiGraph(name=diagram.name)
    for name, label, position, crossing in diagram.nodes:
        graph.add_node(name, label=label, x=float(position[0]), y=float(position[1]), crossing=crossing)
    for curve in diagram.curves:
        graph.add_edge(diagram.nodes[curve.source].id, diagram.nodes[curve.target].id, edge=curve.edge)
    return graph


def as_embedding(diagram: Diagram, vertices: Sequence[Hashable]) -> nx.PlanarEmbedding:
    """The diagram as an embedding, in the order in which curves leave each node. `vertices` names the first nodes."""
    import networkx as nx

    embedding, taken, bends = nx.PlanarEmbedding(), {node.id for node in diagram.nodes}, count(1)
    names = [*vertices, *(node.id for node in diagram.nodes[len(vertices) :])]
    for name, node in zip(names, diagram.nodes, strict=True):
        embedding.add_node(name, pos=tuple(node.position.tolist()), crossing=node.crossing)
    angles: dict[Hashable, dict[Hashable, float]] = {name: {} for name in names}  # Towards each neighbour.
    for source, target, points, _ in diagram.curves:
        first, last = names[source], names[target]
        shares = (1 / 3, 2 / 3) if source == target else (1 / 2,) if last in angles[first] else ()
        path = [first, *(unused(f"bend{next(bends)}", taken) for _ in shares), last]
        for name, share in zip(path[1:], shares, strict=False):
            embedding.add_node(name, pos=_along(points, share), crossing=False)
        for u, v in pairwise(path):
            angles.setdefault(u, {})[v] = _heading(points)
            angles.setdefault(v, {})[u] = _heading(points[::-1])
    embedding.set_data({name: sorted(around, key=around.__getitem__, reverse=True) for name, around in angles.items()})
    return embedding


def _heading(points: Points) -> float:
    x, y = points[1] - points[0]
    return math.atan2(y, x)


def _along(points: Points, share: float) -> tuple[float, ...]:
    places = np.linspace(0, 1, len(points))
    return tuple(float(np.interp(share, places, axis)) for axis in points.T)
