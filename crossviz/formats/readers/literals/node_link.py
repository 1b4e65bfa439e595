"""Node-link JSON, as networkx, d3, Cytoscape.js, graphology, vis.js, JGF and the drawing file have it."""

from __future__ import annotations

import unicodedata
from typing import Any

from crossviz.formats.readers.colors import from_channels
from crossviz.formats.readers.literals.json_keys import (
    EDGE_KEYS,
    GUESSED_NODES,
    NODE_KEYS,
    PAIR_KEYS,
    Fields,
    end_keys,
    first_of,
    id_key,
)
from crossviz.formats.readers.literals.structures import SEQUENCES, name_of
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source
from crossviz.model.attributes import as_number

_DESCRIBING = {"directed", "undirected", "arrows", "label", "relation", "weight", "value", "color", "colour", "style"}
_NESTED = {"data", "attributes", "metadata"}
_LOOKS = {"color", "colour", "shape", "group", "parent", "style"}


def node_link_records(source: Source, graph: Fields) -> Records:
    nodes = first_of(graph, NODE_KEYS)
    lists = [graph[key] for key in EDGE_KEYS if graph.get(key) is not None]
    has_edges = bool(lists) and all(isinstance(edges, list) for edges in lists)
    if not has_edges or not isinstance(nodes, list | tuple | dict | None):
        raise source.error(None, 'this JSON is not a node-link graph, which has lists "nodes", and "links" or "edges"')
    if len(lists) > 1 and all(lists) and lists[0] != lists[1]:
        raise source.error(None, 'the graph has both "links" and "edges"; remove one of them')
    records = Records(source, "a list of edges" if nodes is None else "lists of nodes and edges")
    records.y_up = graph.get("format") == "crossviz-drawing"
    kind = _fields(graph.get("options")).get("type")  # In graphology's mixed graphs, the exceptions say so.
    records.directed = graph.get("directed") is True or kind in ("directed", "mixed")
    if graph.get("hyperedges"):
        records.ignore("hyperedges")
    if graph.get("decomposition"):
        hint = " 'crossviz verify' checks it." if records.y_up else ""
        records.notice(f"Only the graph is read, and the file's decomposition is not used.{hint}")
    source.check_sizes(None, len(nodes or ()), len(lists[0] or lists[-1]))
    items = list(map(_edge, lists[0] or lists[-1]))
    edges = [_ends(records, place, edge) for place, edge in enumerate(items, 1)]
    used = {*NODE_KEYS, *EDGE_KEYS, "hyperedges", "decomposition"}
    if guessed := graph.get(GUESSED_NODES):
        key = id_key(source, graph[guessed], {name_of(source, end) for edge in edges for end in edge}, False)
        if key is not None and {name_of(source, node.get(key)) for node in graph[guessed]} >= {
            name_of(source, edge[0]) for edge in edges
        }:
            nodes, used = graph[guessed], used | {guessed}
    records.ignore_fields(
        str(key) for key, value in graph.items() if isinstance(value, list) and value and key not in used
    )
    if nodes is None:
        for item, edge in zip(items, edges, strict=True):
            tail, head = (records.mention(None, name_of(source, end)) for end in edge)
            _connect(records, tail, head, item)
        return records
    if isinstance(nodes, dict):
        nodes = [_fields(node) | {"id": name} for name, node in nodes.items()]
    names, composed = _declare(records, list(map(_node, nodes)), edges), dict[str, str]()
    for place, edge in enumerate(edges, 1):
        ends = [name_of(source, end) for end in edge]
        if any(end not in names for end in ends):  # An accent may be a character of its own in one place only.
            composed = composed or {unicodedata.normalize("NFC", name): name for name in names}
            ends = [end if end in names else composed.get(unicodedata.normalize("NFC", end), end) for end in ends]
        if missing := [end for end in ends if end not in names]:
            raise source.error(None, f"edge {place:,} of the list ends at {missing[0][:60]!r}, which is no node's id")
        _connect(records, names[ends[0]], names[ends[1]], items[place - 1])
    return records


def _connect(records: Records, tail: str, head: str, edge: Fields) -> None:
    fields, place = _fields(edge), records.connect(None, tail, head)
    records.names_weights, name = True, records.source.options.own_weights
    if _DESCRIBING.isdisjoint(fields) and name not in fields:
        return
    directed = False if fields.get("undirected") is True else fields.get("directed")
    if isinstance(arrows := fields.get("arrows"), str | dict):  # vis.js has "to, from", or an object with those keys.
        ends = [end in arrows and (isinstance(arrows, str) or _is_on(arrows[end])) for end in ("from", "to")]
        directed = records.follow_arrows(place, *ends)
    weight = fields.get(name) if name else fields.get("weight", fields.get("value"))
    records.describe_edge(
        place,
        directed=bool(directed) if directed in (0, 1) else None,
        label=_text(records.source, fields.get("label", fields.get("relation"))),
        weight=weight if isinstance(weight, int | float | None) else str(weight),
        color=_color(records.source, fields, "line-color"),
    )


def _is_on(arrow: Any) -> bool:
    return bool(arrow.get("enabled", True) if isinstance(arrow, dict) else arrow)


def _looks(source: Source, node: Fields) -> dict[str, str | None]:
    if _LOOKS.isdisjoint(node):
        return {}
    # To Cytoscape.js, an element's own "group" says only that it is a node.
    group = _fields(node.get("data")).get("group") if node.get("group") == "nodes" else node.get("group")
    return {
        "color": _color(source, node, "background-color"),
        "shape": _text(source, _fields(node.get("style")).get("shape", node.get("shape"))),
        "group": _text(source, node.get("parent") if group is None else group),
    }


def _color(source: Source, fields: Fields, style: str) -> str | None:
    """The colour of a node or an edge, which Cytoscape.js has under the name `style`.

    vis.js may have an object of colours, and matplotlib's are fractions.
    """
    color = _fields(fields.get("style")).get(style) or fields.get("color", fields.get("colour"))
    if isinstance(color, dict):
        color = first_of(color, ("background", "color"))
    if isinstance(color, list):
        return from_channels(color[:3], full=1) or from_channels(color[:3]) or "?"
    return _text(source, color)


def _text(source: Source, value: Any) -> str | None:
    return name_of(source, value) if type(value) in (str, int, float) else None


def unwrapped(document: Fields) -> Fields:
    if document.keys() & {*NODE_KEYS, *EDGE_KEYS}:
        return document
    inner = first_of(document, ("elements", "graph"))
    # Cytoscape.js allows one list of both kinds.
    if isinstance(inner, list) and all(isinstance(item, dict) for item in inner):
        return {
            "nodes": [item for item in inner if not _is_edge(_fields(item))],
            "edges": [item for item in inner if _is_edge(_fields(item))],
        }
    return inner if isinstance(inner, dict) else {}


def _is_edge(element: Fields) -> bool:
    return element.get("group") == "edges" or ("source" in element and element.get("group") != "nodes")


def _node(item: Any) -> Fields:
    if isinstance(item, SEQUENCES) and len(item) == 2 and isinstance(item[1], dict):  # As networkx prints it.
        return item[1] | {"id": item[0]}
    if not isinstance(item, dict):
        return {"id": item}
    # In graphology, an id among the attributes is the user's own data.
    return _fields(item) | ({"id": item["key"]} if "key" in item and "id" not in item else {})


def _declare(records: Records, nodes: list[Fields], edges: list[tuple[Any, Any]]) -> dict[str, str]:
    """Declare the nodes, and return the vertex for each name that edges may use: an id or, as in d3, a place."""
    source = records.source
    numbers_only = all(name_of(source, end).isdecimal() for edge in edges for end in edge)
    by_place = numbers_only and not any(isinstance(end, str) for edge in edges for end in edge)
    key = id_key(source, nodes, {name_of(source, end) for edge in edges for end in edge}, by_place)
    if key not in (None, "id", "key", "name", "label"):
        records.reading += f', with the ids under "{key}"'
    for place, node in enumerate(nodes):
        if key and node.get(key) is None:
            raise source.error(None, f'node {place + 1:,} of the list has no "{key}"')
        name = name_of(source, node[key] if key else place)
        records.declare(None, name)
        _describe(records, name, node)
    if not key and edges and any(type(node.get("name")) is int for node in nodes):
        records.notice("The edges' numbers were read as places in the list of nodes, from 0, and not as names.")
    if key and edges and numbers_only and not any(name.lstrip("-").isdecimal() for name in records.vertices):
        records.notice("The edges' numbers were read as places in the list of nodes, from 0.")
        return {str(place): name for place, name in enumerate(records.vertices)}
    return {name: name for name in records.vertices}


def declare_nodes(records: Records, nodes: list[Any]) -> None:
    """Add or describe these nodes, in a graph whose edges have made most of its vertices already."""
    for node in map(_node, nodes):
        if (name := first_of(node, ("id", "name"))) is None:
            raise records.source.error(None, 'a node of the list has no "id"')
        _describe(records, records.mention(None, name_of(records.source, name)), node)


def _describe(records: Records, name: str, node: Fields) -> None:
    label, position = first_of(node, ("label", "name", "Label", "Name", "text")), first_of(node, ("position", "pos"))
    if isinstance(position, SEQUENCES) and len(position) > 1:
        position = {"x": position[0], "y": position[1]}
    point = position if isinstance(position, dict) else node
    if label is not None or "x" in point or not _LOOKS.isdisjoint(node):
        shown = name_of(records.source, label) if isinstance(label, str | int | float) else ""
        records.describe(name, shown, point.get("x"), point.get("y"), **_looks(records.source, node))


def _edge(item: Any) -> Fields:
    """An edge's fields. A list has the ends, and perhaps a weight, Sage's label, or networkx's key and attributes."""
    if not isinstance(item, SEQUENCES):
        return item if isinstance(item, dict) else {}
    if len(item) == 4 and isinstance(item[3], dict):
        item = (*item[:2], item[3])
    if len(item) not in (2, 3):
        return {}
    rest = item[2] if len(item) == 3 else None
    if not isinstance(rest, dict):
        is_label = isinstance(rest, str) and as_number(rest) is None
        rest = {} if rest is None else {"label" if is_label else "weight": rest}
    return rest | {"source": item[0], "target": item[1]}


def _ends(records: Records, place: int, edge: Fields) -> tuple[Any, Any]:
    fields, source = _fields(edge), records.source
    if "source" in fields and "target" in fields and not source.options.columns:
        ends = [fields["source"], fields["target"]]
    elif keys := end_keys(source, fields):
        ends = [fields[key] for key in keys]
    else:
        ends = next((fields[key] for key in PAIR_KEYS if isinstance(fields.get(key), SEQUENCES)), [])
    # A d3 simulation replaces the ends by the nodes themselves.
    ends = [first_of(end, ("id", "index", "name")) if isinstance(end, dict) else end for end in ends]
    if len(ends) != 2 or None in ends:
        advice = "; --columns names other keys" if fields and not ends else ""
        raise source.error(None, f'edge {place:,} of the list needs a "source" and a "target"{advice}')
    return ends[0], ends[1]


def _fields(item: Any) -> Fields:
    if not isinstance(item, dict):
        return {}
    inner = None if _NESTED.isdisjoint(item) else first_of(item, ("data", "attributes", "metadata"))
    return inner | item if isinstance(inner, dict) else item
