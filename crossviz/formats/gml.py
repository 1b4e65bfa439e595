"""GML, as leniently as its writers need: labels may be missing or equal, and edges may repeat."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

import networkx as nx

from crossviz.formats.records import EdgeRecord, VertexRecord, graph_from
from crossviz.formats.text import Source

_TOKEN = re.compile(r'\s+|#[^\n]*|(?P<token>"[^"]*"|[\[\]"]|[^\s\[\]"]+)')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_REFERENCE = re.compile(r"&#?\w{1,10};")
_VERTEX_FIELDS = {("id",): "id", ("label",): "label", ("graphics", "x"): "x", ("graphics", "y"): "y"}
_FALLBACK_FIELDS = {("name",): "label", ("labelgraphics", "text"): "label", ("x",): "x", ("y",): "y"}


def read_gml(source: Source) -> nx.MultiGraph:
    vertices: list[VertexRecord] = []
    edges: list[EdgeRecord] = []
    graphs = 0
    for line, path, value in _entries(source):
        if value is None and path == ("graph",):
            graphs += 1
        elif graphs != 1:
            continue
        elif value is None and path == ("graph", "node"):
            vertices.append(VertexRecord(line))
        elif value is None and path == ("graph", "edge"):
            edges.append(EdgeRecord(line))
        elif value is not None and path[:2] == ("graph", "node"):
            if path[2:] in _VERTEX_FIELDS:
                setattr(vertices[-1], _VERTEX_FIELDS[path[2:]], value)
            elif path[2:] in _FALLBACK_FIELDS and not getattr(vertices[-1], _FALLBACK_FIELDS[path[2:]]):
                setattr(vertices[-1], _FALLBACK_FIELDS[path[2:]], value)
        elif value is not None and path in (("graph", "edge", "source"), ("graph", "edge", "target")):
            setattr(edges[-1], path[2], value)
    if not graphs:
        raise source.error(None, "this GML file has no 'graph [ ... ]'")
    return graph_from(source, vertices, edges, graphs)


def _entries(source: Source) -> Iterator[tuple[int, tuple[str, ...], str | None]]:
    """Each key with its line, the first keys of the way to it, and its value; None where a list opens."""
    lists: list[tuple[str, int]] = []
    key: str | None = None
    line = 1
    for match in _TOKEN.finditer(source.text):
        token = match["token"]
        if token == '"':
            raise source.error(line, "this quotation mark is never closed")
        if token is None:
            pass
        elif key is not None:
            if token == "]":
                raise source.error(line, f"'{key}' has no value")
            yield line, (*(name for name, _ in lists[:4]), key), None if token == "[" else _value(token)
            lists += [(key, line)] if token == "[" else []
            key = None
        elif token == "]" and lists:
            lists.pop()
        elif _KEY.fullmatch(token):
            key = token.lower()
        else:
            raise source.error(line, f"expected a GML key, but found {token[:40]!r}")
        line += match[0].count("\n")
    if lists:
        raise source.error(lists[-1][1], f"the file ends before this '{lists[-1][0]} [' is closed")
    if key is not None:
        raise source.error(line, f"the file ends before '{key}' has a value")


def _value(token: str) -> str:
    return _REFERENCE.sub(lambda match: html.unescape(match[0]), token[1:-1]) if token[0] == '"' else token
