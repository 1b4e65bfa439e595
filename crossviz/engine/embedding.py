"""A networkx `PlanarEmbedding` from a user's code, checked and read as a drawing."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import networkx as nx

from crossviz.engine.network import described
from crossviz.model.errors import InputError
from crossviz.model.graph import Pair
from crossviz.model.half_edges import source_end, target_end
from crossviz.model.wording import counted, listed
from crossviz.plane.planarization import Planarization, new_crossing

Around = Mapping[Hashable, Sequence[Hashable]]  # Each node's neighbours, counter-clockwise.


def drawing_in(embedding: Any, nodes: Sequence[Hashable], edges: Sequence[Pair], who: str) -> Planarization:
    """The drawing that an embedding gives of these edges between these nodes. Errors speak of its author as `who`.

    Any further node is a bend if it has two neighbours, and a crossing if it has four.
    """
    try:
        return _read(_plane_rotation(embedding), nodes, edges)
    except InputError as error:
        raise InputError(f"{who} has returned a wrong embedding: {error}") from None


def _plane_rotation(embedding: Any) -> Around:
    if not isinstance(embedding, nx.PlanarEmbedding):
        raise InputError(f"{described(embedding)} is no networkx PlanarEmbedding")
    around = {}
    for node, neighbours in embedding.adj.items():
        try:
            around[node] = list(itertools.islice(embedding.neighbors_cw_order(node), len(neighbours) + 1))[::-1]
        except (KeyError, nx.NetworkXException):
            around[node] = []
        if len(around[node]) != len(neighbours) or set(around[node]) != set(neighbours):
            raise InputError(f"the neighbours of '{node}' have no circular order")
        for other in (other for other in neighbours if other == node or node not in embedding.adj[other]):
            raise InputError(f"the edge from '{node}' to '{other}' has no other half that leads back")
    after = {(u, v): (v, own[place - 1]) for v, own in around.items() for place, u in enumerate(own)}
    for part in nx.connected_components(nx.from_dict_of_lists(around)):
        darts = [(u, v) for u in part for v in around[u]]
        faces = nx.number_connected_components(nx.Graph((dart, after[dart]) for dart in darts))
        if darts and faces != (needed := 2 - len(part) + len(darts) // 2):
            members = _quoted([node for node in around if node in part])
            raise InputError(
                f"it is not plane, as the part with {members} has {counted(faces, 'face')}, where Euler's formula "
                f"asks for {needed:,}"
            )
    return around


def _read(around: Around, nodes: Sequence[Hashable], edges: Sequence[Pair]) -> Planarization:
    number = {node: vertex for vertex, node in enumerate(nodes)}
    for node in (node for node in around if node not in number and len(around[node]) not in (2, 4)):
        degree = counted(len(around[node]), "neighbour")
        raise InputError(f"its node '{node}' is not in the graph, and with {degree} it is no bend and no crossing")
    unused: dict[Pair, list[int]] = {}
    for edge, pair in reversed(list(enumerate(edges))):
        unused.setdefault((min(pair), max(pair)), []).append(edge)
    ends: dict[tuple[Hashable, Hashable], int] = {}  # By the first step of an edge from either of its vertices.
    paths: dict[int, list[Hashable]] = {}
    for start in ((node, other) for node in nodes for other in around.get(node, ())):
        if start not in ends:
            path = _followed(around, number, *start)
            u, v = number[path[0]], number[path[-1]]
            if not unused.get(key := (min(u, v), max(u, v))):
                how = "once more than the graph has it" if key in unused else "which is not in the graph"
                through = f" through {_quoted(path[1:-1])}" * (len(path) > 2)
                raise InputError(f"it draws the edge '{path[0]}' – '{path[-1]}'{through}, {how}")
            edge = unused[key].pop()
            path = paths[edge] = path if edges[edge][0] == u else path[::-1]
            ends[path[0], path[1]], ends[path[-1], path[-2]] = source_end(edge), target_end(edge)
    for u, v in (pair for pair, left in unused.items() if left):
        raise InputError(f"it lacks the edge '{nodes[u]}' – '{nodes[v]}'")
    rotation = {vertex: [ends[node, other] for other in around.get(node, ())] for vertex, node in enumerate(nodes)}
    return Planarization(rotation, _routes(around, number, dict(sorted(paths.items()))))


def _followed(around: Around, vertices: Mapping[Hashable, int], *start: Hashable) -> list[Hashable]:
    """The nodes along the edge that begins with the two nodes `start`, straight on through each bend and crossing."""
    path = list(start)
    while path[-1] not in vertices:
        own = around[path[-1]]
        path.append(own[own.index(path[-2]) - len(own) // 2])
    if len(set(inner := path[1:-1])) < len(inner):
        twice = next(node for node in inner if inner.count(node) > 1)
        raise InputError(f"the edge '{path[0]}' – '{path[-1]}' crosses itself at '{twice}'")
    return path


def _routes(
    around: Around, vertices: Mapping[Hashable, int], paths: Mapping[int, list[Hashable]]
) -> dict[int, list[int]]:
    onward: dict[Hashable, list[Hashable]] = {node: [] for node in around if node not in vertices}
    for node, after in (step for path in paths.values() for step in itertools.pairwise(path[1:])):
        onward[node].append(after)
    signed = {}
    for node, own in onward.items():
        if 2 * len(own) != len(around[node]):
            raise InputError(f"a closed curve runs through '{node}', and is no edge of the graph")
        if len(own) == 2:
            right, left = own if around[node][around[node].index(own[1]) - 1] == own[0] else own[::-1]
            signed[node, right] = new_crossing()
            signed[node, left] = -signed[node, right]
    return {edge: [signed[s] for s in itertools.pairwise(path[1:]) if s in signed] for edge, path in paths.items()}


def _quoted(nodes: Sequence[Hashable]) -> str:
    return listed([f"'{node}'" for node in nodes])
