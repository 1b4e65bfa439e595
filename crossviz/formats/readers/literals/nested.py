"""JSON, and what programs print: finding out which kind of graph the nested lists and objects hold."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from crossviz.formats.readers.foreign import refuse_foreign_json
from crossviz.formats.readers.headers import folded, is_list_name, named_columns
from crossviz.formats.readers.literals.json_keys import (
    EDGE_KEYS,
    NODE_KEYS,
    end_keys,
    first_of,
    id_key,
    list_key,
    with_usual_keys,
)
from crossviz.formats.readers.literals.node_link import declare_nodes, node_link_records, unwrapped
from crossviz.formats.readers.literals.printed import Printed, parse_printed
from crossviz.formats.readers.literals.structures import SEQUENCES, name_of, read_mapping, read_rows
from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.sizes import check_nested_lists
from crossviz.formats.readers.tables.option_files import parse_json
from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError

_WRAPPING = ("graph", "data", "network", "matrix", "adjacencymatrix", "adjmatrix", "result", *EDGE_KEYS)


def read_nested(source: Source) -> Iterator[Found]:
    return graphs_in(source, parse(source))


def parse(source: Source) -> Printed:
    check_nested_lists(source)
    try:
        source.reading = "JSON"
        return Printed(parse_json(source))
    except InputError as error:
        source.reading = "printed values"
        try:
            return parse_printed(source)
        except InputError:
            if re.match(r'[\s\[]*+\{\s*+"[^"]*+"\s*+:', source.text) or source.name.lower().endswith(".json"):
                raise error from None
            raise


def graphs_in(source: Source, printed: Printed) -> Iterator[Found]:
    document = printed.value
    refuse_foreign_json(source, document)
    if isinstance(document, dict) and isinstance(document.get("graphs"), list):
        document = document["graphs"]
    several = isinstance(document, list) and any(_is_graph(item) for item in document[:1000])
    for graph in document if several or document == [] else [document]:
        yield partial(_described, source, printed._replace(value=graph))


def _is_graph(item: Any) -> bool:
    """Whether an item of a list is a whole graph, and not a node that lists its own edges."""
    if not isinstance(item, dict) or not item.keys() & {*EDGE_KEYS, "graph"}:
        return False
    edges = item.get("edges", item.get("links"))
    return bool(item.keys() & {*NODE_KEYS, "graph"}) or not (item.keys() & {"id", "name"} and _are_names(edges))


def _are_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str | int) for item in value)


def _described(source: Source, printed: Printed) -> Records:
    records = _records(source, printed.value, printed.directed)
    records.reading = f"{source.reading} with {records.reading}"
    for what in printed.ignored:
        records.ignore(what)
    return records


def _records(source: Source, value: Any, directed: bool) -> Records:
    found = None
    if isinstance(value, SEQUENCES):
        found = _from_list(source, list(value), directed)
    elif isinstance(value, dict):
        found = _from_object(source, value, directed)
    if found is None:
        kinds = 'a node-link graph, which has lists "nodes", and "links" or "edges"'
        raise source.error(None, f"this is not {kinds}, nor a list of edges, lists of neighbours or a matrix")
    return found


def _from_list(source: Source, items: list[Any], directed: bool) -> Records | None:
    if not items or not isinstance(items[0], (*SEQUENCES, dict)):
        return None
    if _are_vertices_and_edges(items):
        return node_link_records(source, {"nodes": list(items[0]), "edges": list(items[1]), "directed": directed})
    if isinstance(items[0], dict) and items[0]:
        if "data" in items[0]:
            return node_link_records(source, unwrapped({"elements": items}))
        if not end_keys(source, items[0]) and list_key(items):
            return _from_nodes(source, items, directed)
    elif records := read_rows(source, items, directed):
        return records
    return node_link_records(source, {"edges": items, "directed": directed})


def _are_vertices_and_edges(items: list[Any]) -> bool:
    """Whether the items are a list of vertices and a list of edges, as in G = (V, E)."""
    if len(items) != 2 or not all(items) or not isinstance(items[1], SEQUENCES):
        return False
    return _are_names(list(items[0])) and all(isinstance(edge, (*SEQUENCES, dict)) for edge in items[1])


def _from_object(source: Source, document: dict[Any, Any], directed: bool) -> Records | None:
    graph = with_usual_keys(source, unwrapped(document) or document)
    directed = directed or document.get("directed") is True
    edges = [graph[key] for key in EDGE_KEYS if graph.get(key) is not None]
    nodes = first_of(graph, NODE_KEYS)
    are_lists = bool(edges) and all(isinstance(each, list) for each in edges)
    if are_lists and (nodes is not None or not _are_names(edges[0]) or not edges[0]):
        return node_link_records(source, graph | ({"directed": True} if directed and "directed" not in graph else {}))
    inner = [key for key, value in graph.items() if isinstance(value, list | dict) and key not in NODE_KEYS and value]
    wrapped = [key for key in inner if folded(str(key)) in _WRAPPING or is_list_name(str(key))]
    if "adjacency" in wrapped and "graph" in wrapped:  # networkx has the graph's own attributes there.
        wrapped.remove("graph")
    if len(wrapped) == 1 and not _are_names(graph[wrapped[0]]):
        return _from_wrapped(source, graph, wrapped[0], nodes, directed)
    if isinstance(nodes, list) and list_key(nodes):
        return _from_nodes(source, nodes, directed)
    if isinstance(nodes, dict):
        return read_mapping(source, nodes, directed)
    if nodes is not None and not all(map(_are_names, document.values())):
        return None
    if listed := _edges_by_column(document) or _edges_by_ends(document):
        return node_link_records(source, {"edges": listed, "directed": directed})
    records = read_mapping(source, document, directed)
    if records and source.reading == "JSON":
        json.loads(source.text, object_pairs_hook=partial(_refuse_repeated_keys, source))
    return records


def _edges_by_column(document: dict[Any, Any]) -> list[Any]:
    """The edges of a table that is stored column by column, as pandas writes it. Empty if it is no such table."""
    ends = named_columns(list(map(str, document)))
    if not ends or not all(isinstance(column, list | dict) for column in document.values()):
        return []
    columns = [list(column.values()) if isinstance(column, dict) else column for column in document.values()]
    names = set(map(str, columns[ends[0]] + columns[ends[1]]))
    if len(set(map(len, columns))) > 1 or not names.isdisjoint(map(str, document)):
        return []
    return [dict(zip(document, row, strict=True)) for row in zip(*columns, strict=True)]


def _edges_by_ends(document: dict[Any, Any]) -> list[Any]:
    """The edges of a dictionary such as `{(1, 2): 5}`. Empty if its keys are no pairs, or are a grid's vertices."""
    for key, data in document.items():
        has_neighbours = isinstance(data, SEQUENCES) or (isinstance(data, dict) and tuple in map(type, data))
        if type(key) is not tuple or len(key) != 2 or has_neighbours:
            return []
    return [(*ends, data) for ends, data in document.items()]


def _refuse_repeated_keys(source: Source, pairs: list[tuple[str, Any]]) -> None:
    """Raise an error if a JSON object has a key twice, as the parser would keep only that vertex's last list."""
    seen: set[str] = set()
    for key, _ in pairs:
        if key in seen:
            raise source.error(None, f"the key {key[:40]!r} stands twice in one object")
        seen.add(key)


def _from_wrapped(source: Source, graph: dict[Any, Any], key: Any, nodes: Any, directed: bool) -> Records | None:
    """The graph of a matrix or of lists under one key, perhaps beside the nodes, as in networkx's adjacency_data."""
    value, names = graph[key], [key for key in ("labels", "names") if isinstance(graph.get(key), list)]
    nodes = graph[names[0]] if nodes is None and names else nodes
    records: Records | None
    if not isinstance(nodes, list) or isinstance(value, dict):
        records = _records(source, value, directed)
        if isinstance(nodes, list):
            declare_nodes(records, nodes)
    elif len(nodes) != len(value) or not all(isinstance(row, list) for row in value):
        raise source.error(None, f'"{key}" must have a list for each of the {len(nodes):,} nodes')
    else:
        ids = [
            name_of(source, node.get("id", node.get("name", place)) if isinstance(node, dict) else node)
            for place, node in enumerate(nodes)
        ]
        if all(len(row) == len(nodes) and all(type(entry) in (int, float, bool) for entry in row) for row in value):
            value = [{name: entry for name, entry in zip(ids, row, strict=True) if entry} for row in value]
        elif not any(map(str.isdecimal, ids)):
            value = [[ids[at] if type(at) is int and 0 <= at < len(ids) else at for at in row] for row in value]
        if len(set(ids)) < len(ids):
            raise source.error(None, "two nodes have the same id")
        if records := read_mapping(source, dict(zip(ids, value, strict=True)), directed):
            fields = (node if isinstance(node, dict) else {} for node in nodes)
            declare_nodes(records, [own | {"id": name} for name, own in zip(ids, fields, strict=True)])
    if records:
        records.ignore_fields(map(str, graph.keys() - {key, *NODE_KEYS, *names, "directed", "multigraph", "graph"}))
    return records


def _from_nodes(source: Source, nodes: list[Any], directed: bool) -> Records | None:
    """The graph of nodes that each list their own neighbours. None if they are not such nodes."""
    key = list_key(nodes)
    own = id_key(source, nodes, set(), by_place=False) if all(isinstance(node, dict) for node in nodes) else None
    if own is None or any(node.get(own) is None for node in nodes):
        return None
    mapping = {name_of(source, node[own]): node.get(key) or [] for node in nodes}
    if len(mapping) < len(nodes):
        raise source.error(None, f'two nodes have the same "{own}"')
    if records := read_mapping(source, mapping, directed):
        fields = [{name: node[name] for name in node if name not in (key, own)} | {"id": node[own]} for node in nodes]
        declare_nodes(records, fields)
    return records
