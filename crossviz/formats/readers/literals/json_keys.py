"""Which keys of a JSON graph hold its nodes, its links, their ends and the ids, where they are not the usual ones."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crossviz.formats.readers.headers import folded, is_list_name, named_columns, places_of
from crossviz.formats.readers.literals.structures import SEQUENCES, name_of
from crossviz.formats.readers.text import Source

Fields = dict[Any, Any]
NODE_KEYS, EDGE_KEYS = ("nodes", "vertices"), ("links", "edges")
_NODE_WORDS = (*NODE_KEYS, "vertexes", "v", "nodelist", "nodedataarray")
_EDGE_WORDS = (
    *EDGE_KEYS,
    "arcs",
    "e",
    "edgelist",
    "linklist",
    "linkdataarray",
    "connections",
    "relationships",
    "relations",
)
_SHORT_ENDS = (
    ("u", "v"),
    ("v", "w"),
    ("a", "b"),
    ("s", "t"),
    ("start", "end"),
    ("outv", "inv"),
    ("v1", "v2"),
    ("n1", "n2"),
)
_ID_WORDS = ("v", "node", "vertex", "number", "no", "nr")
GUESSED_NODES = object()  # Under this key, the key of a list that holds the nodes if the edges name its ids.
PAIR_KEYS = ("nodes", "vertices", "ends", "endpoints", "between", "pair")


def first_of(fields: Fields, keys: tuple[str, ...]) -> Any:
    return next((fields[key] for key in keys if fields.get(key) is not None), None)


def end_keys(source: Source, edge: Fields) -> tuple[Any, Any] | None:
    keys = list(edge)
    names = [folded(str(key)) for key in keys]
    chosen = source.options.columns
    places = places_of(names, [map(folded, chosen)]) if chosen else None
    places = places or named_columns(names) or named_columns(names, likely=True) or places_of(names, _SHORT_ENDS)
    return (keys[places[0]], keys[places[1]]) if places else None


def _objects(value: Any) -> list[Fields]:
    items = list(value.values()) if isinstance(value, dict) else value if isinstance(value, list) else []
    return items if items and all(isinstance(item, dict) for item in items[:100]) else []


def with_usual_keys(source: Source, graph: Fields) -> Fields:
    """A copy of the graph that has its lists of nodes and edges, if any are found, under the usual keys."""
    graph = dict(graph)
    if first_of(graph, EDGE_KEYS) is None:
        lists = {key: value for key, value in graph.items() if isinstance(value, list) and key not in NODE_KEYS}
        found = [key for key, items in lists.items() if _are_edge_objects(source, items)]
        found = found or [key for key, items in lists.items() if folded(str(key)) in _EDGE_WORDS and _are_edges(items)]
        if not found:
            return graph
        graph["edges"] = [edge for key in found for edge in graph.pop(key)]
    for key in EDGE_KEYS:
        if isinstance(graph.get(key), dict) and _are_edge_objects(source, graph[key]):
            graph[key] = _objects(graph[key])
    if not any(key in graph for key in NODE_KEYS):
        keys = [key for key, value in graph.items() if key not in EDGE_KEYS and isinstance(value, list | dict)]
        named = [key for key in keys if folded(str(key)) in _NODE_WORDS]
        others = [key for key in keys if isinstance(graph[key], list) and _objects(graph[key]) and key != "hyperedges"]
        if named:
            graph["nodes"] = graph.pop(named[0])
        elif len(others) == 1:
            graph[GUESSED_NODES] = others[0]
    return graph


def _are_edge_objects(source: Source, value: Any) -> bool:
    return bool((items := _objects(value)) and end_keys(source, items[0]))


def _are_edges(items: list[Any]) -> bool:
    return bool(items) and all(isinstance(item, (*SEQUENCES, dict)) for item in items)


def id_key(source: Source, nodes: list[Fields], ends: set[str], by_place: bool) -> Any:
    """The key of the nodes whose values the edges name. None if the edges name places in the list."""

    def fits(key: Any) -> bool:
        if any(node.get(key) is None or isinstance(node[key], dict) for node in nodes):
            return False
        values = {name_of(source, node[key]) for node in nodes}
        return len(values) == len(nodes) and values >= ends

    usual = next((key for key in ("id", "key") if any(key in node for node in nodes)), None)
    if usual and (not ends or fits(usual)):
        return usual
    keys = list(nodes[0]) if nodes else []
    likely = [key for key in keys if (word := folded(str(key))).endswith(("id", "key")) or word in _ID_WORDS]
    are_places = by_place and all(int(end[:18]) < len(nodes) for end in ends)
    others = [] if are_places else [key for key in ("name", "label", *keys) if key in keys]
    fitting = next((key for key in (*likely, *others) if fits(key)), None)
    named = None if by_place else next((key for key in ("name", "label") if any(key in node for node in nodes)), None)
    return fitting or usual or named


def list_key(nodes: Iterable[Any]) -> Any:
    """The key under which nodes list their own neighbours."""
    lists = (
        key for node in nodes if isinstance(node, dict) for key, value in node.items() if isinstance(value, list | dict)
    )
    more = (*_EDGE_WORDS, "children", "dependencies", "dependson", "deps", "imports", "friends", "to", "next", "out")
    return next((key for key in lists if is_list_name(str(key)) or folded(str(key)) in more), None)
