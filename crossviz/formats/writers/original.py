"""Which vertices and edges of a graph are still as its original file has them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from crossviz.formats.readers.records import Records
from crossviz.model.graph import Graph


class Kept(NamedTuple):
    """The vertices and edges that are still in the original file. Those that are unchanged need only their layout."""

    vertices: set[str]
    edges: dict[int, int]  # For each edge of the graph that is in the file, its place there.
    changed_edges: set[int]


def kept_of(graph: Graph, records: Records) -> Kept:
    """What the graph keeps of `records`, its original read again. Attributes and order tell parallel edges apart."""
    places: dict[frozenset[str], list[int]] = {}
    for place, ends in enumerate(records.edges):
        places.setdefault(frozenset(ends), []).append(place)
    before = records.finish(graph.name).graph
    free: dict[frozenset[str], dict[int, object]] = {}
    for edge, (u, v) in enumerate(before.edges):
        pair = frozenset((before.ids[u], before.ids[v]))
        free.setdefault(pair, {})[places[pair].pop(0)] = _facts(before, edge)
    kept = Kept({each[0] for each in set(_vertices(before)).intersection(_vertices(graph))}, {}, set())
    for must_agree in (True, False):
        for edge, (u, v) in enumerate(graph.edges):
            own, facts = free.get(frozenset((graph.ids[u], graph.ids[v])), {}), _facts(graph, edge)
            found = next((place for place in own if not must_agree or own[place] == facts), None)
            if edge not in kept.edges and found is not None:
                kept.edges[edge] = found
                kept.changed_edges.update([edge] * (own.pop(found) != facts))
    return kept


def _vertices(graph: Graph) -> Sequence[tuple[str, str, object]]:
    return [(name, graph.labels[vertex], graph.of_vertex(vertex)) for vertex, name in enumerate(graph.ids)]


def _facts(graph: Graph, edge: int) -> object:
    """What shows whether an edge has changed. Its weight is left out, as it may have been read from any attribute."""
    own = graph.of_edge(edge)
    return own._replace(backwards=None, weight=None), own.directed and graph.ids[graph.tail_first(edge)[0]]
