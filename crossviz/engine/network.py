"""A graph as a user's code sees it: networkx objects go out, and their nodes and edges come back checked."""

from __future__ import annotations

import contextlib
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import networkx as nx

from crossviz.model.attributes import stated
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.wording import listed, shortened


class Network:
    """The tie between the numbers of a `Graph` and the nodes and edges of a networkx graph."""

    def __init__(self, graph: Graph, given: nx.Graph | None = None) -> None:
        """Tie `graph` to `given`, the user's own, or to a new one if the window has changed or replaced the graph."""
        self.graph = graph
        self._own = given if given is not None and _is_same(graph, given) else _built(graph)
        self.nodes: list[Hashable] = list(self._own)
        self._numbers = {node: number for number, node in enumerate(self.nodes)}

    def copy(self) -> nx.Graph:
        """A graph that the user's code is free to change."""
        return self._own.copy()

    def attribute(self, name: str) -> list[Any]:
        """Each vertex's value of a node attribute, or None."""
        return [value for _, value in self._own.nodes(data=name)]

    def vertex(self, node: Any, where: str) -> int:
        """The number of a node. `where` tells an error's reader who named it."""
        with contextlib.suppress(KeyError, TypeError):
            return self._numbers[node]
        return self.graph.vertex(node, where)

    def vertices(self, nodes: Any, where: str) -> list[int]:
        return list(dict.fromkeys(self.vertex(node, where) for node in _members(nodes, where, "vertices")))

    def edges(self, pairs: Any, where: str) -> list[int]:
        """The numbers of some edges. A pair stands for all edges between its nodes, unless a key follows it."""
        found: dict[int, None] = {}
        for pair in _members(pairs, where, "edges"):
            entry = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str | bytes) else ()
            if not 2 <= len(entry) <= 4:
                raise InputError(f"{where} gives {described(pair)} as an edge, which is no pair of vertices")
            u, v = (self.vertex(end, where) for end in entry[:2])
            keys = [key for key in entry[2:3] if self._own.is_multigraph() and isinstance(key, Hashable)]
            between = self._between.get((u, v)) or self._between.get((v, u), [])
            if not (own := [edge for edge, key in between if keys in ([], key)]):
                edge = f"{self.names([u])} – {self.names([v])}" + "".join(f" with the key {key!r}" for key in keys)
                raise InputError(f"{where} names the edge {edge}, which is not in the graph")
            found |= dict.fromkeys(own)
        return list(found)

    def names(self, vertices: Iterable[int]) -> str:
        return listed([f"'{shortened(self.graph.ids[vertex], 60)}'" for vertex in vertices], most=8)

    @cached_property
    def _between(self) -> dict[tuple[int, int], list[tuple[int, list[Any]]]]:
        """The edges between each pair of vertices, each with a list that holds its key in a multigraph."""
        between: dict[tuple[int, int], list[tuple[int, list[Any]]]] = {}
        for edge, pair in enumerate(self.graph.edges):
            own = between.setdefault(pair if self._own.is_directed() or pair[::-1] not in between else pair[::-1], [])
            keys = list(self._own[self.nodes[pair[0]]][self.nodes[pair[1]]]) if self._own.is_multigraph() else []
            own.append((edge, keys[len(own) : len(own) + 1]))
        return between


def described(answer: object) -> str:
    """A few words for something that a user's code has given."""
    return shortened(repr(answer), 60)


def _members(given: Any, where: str, what: str) -> Iterable[Any]:
    with contextlib.suppress(TypeError):
        if not isinstance(given, str | bytes):
            return iter(given)  # type: ignore[no-any-return]
    raise InputError(f"{where} must give a list of {what}, not {described(given)}")


def _is_same(graph: Graph, given: nx.Graph) -> bool:
    ends = [(graph.ids[u], graph.ids[v]) for u, v in graph.edges]
    return tuple(map(str, given)) == graph.ids and [(str(u), str(v)) for u, v in given.edges()] == ends


def _built(graph: Graph) -> nx.Graph:
    """The graph with the ids and attributes that `read_graph` gives. It is a multigraph only if it has to be."""
    is_simple = len(set(map(frozenset, graph.edges))) == len(graph.edges)
    network, ids = (nx.Graph if is_simple else nx.MultiGraph)(name=graph.name), graph.ids
    for vertex, name in enumerate(ids):
        place = {"pos": (graph.positions[vertex][0], -graph.positions[vertex][1])} if graph.positions else {}
        network.add_node(name, label=graph.labels[vertex], **place, **stated(graph.of_vertex(vertex)))
    for edge, (source, target) in enumerate(graph.edges):
        network.add_edge(ids[source], ids[target], tail=ids[graph.tail_first(edge)[0]], **stated(graph.of_edge(edge)))
    return network
