"""Telling a document from other files, its version, and its graph: all that a reader of graphs needs."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from crossviz.document.kinds import (
    COUNT,
    FLAG,
    TEXT,
    Damage,
    Kind,
    Scope,
    checked,
    many,
    maybe,
    member,
    one_of,
    pair,
    plain,
    record,
    require,
)
from crossviz.model import limits
from crossviz.model.attributes import (
    FLOWS,
    TYPES,
    EdgeAttributes,
    Group,
    Original,
    VertexAttributes,
    as_json,
    as_number,
)
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, refuse_too_dense
from crossviz.model.wording import shortened
from crossviz.support.control import Control
from crossviz.support.files import beginning

ENDING = "crossviz"
FORMAT, VERSION = "crossviz-document", 3
_MARK = re.compile(rb'(?:\xef\xbb\xbf)?\s*\{[^{]{0,200}?"format"\s*:\s*"' + FORMAT.encode() + b'"')


def named_as_document(path: str | os.PathLike[str]) -> bool:
    return os.fspath(path).lower().endswith(f".{ENDING}")


def is_document(path: str | os.PathLike[str], data: bytes | None = None) -> bool:
    """Whether a file is a document, by its name or its beginning. `data` is its unzipped content, if at hand."""
    return named_as_document(path) or bool(_MARK.match(beginning(path) if data is None else data))


def parse(name: str, data: bytes) -> dict[str, Any]:
    """A document's JSON without the keys for its format, version and writer. Any unreadable version is refused."""
    try:
        tree = json.loads(data, object_hook=lambda found: found)  # The hook lets the window's thread take turns.
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: this is not a whole crossviz document: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{name}: this is not a crossviz document: it cannot be read as JSON") from None
    if not isinstance(tree, dict) or tree.pop("format", None) != FORMAT:
        raise InputError(f'{name}: this is not a crossviz document: "format" is not "{FORMAT}"')
    version, writer = tree.pop("version", None), tree.pop("written_by", None)
    if type(version) is not int or version < 1:
        raise InputError(f'{name}: the document is damaged: "version" is not a whole number from 1')
    if version > VERSION:
        by = f", written by {shortened(writer, 40)}" if isinstance(writer, str) else ""
        raise InputError(
            f"{name}: this document has format version {shortened(str(version))}{by}; "
            f"this crossviz reads up to version {VERSION}, so update it"
        )
    return tree


@contextmanager
def damage_reported(name: str) -> Iterator[None]:
    try:
        yield
    except Damage as damage:
        where = f" at {damage.where.removeprefix('.')}" if damage.where else ""
        raise InputError(f"{name}: the document is damaged{where}: {damage}") from None


def scope_of(tree: Any, control: Control) -> Scope:
    """The scope for reading an object whose numbers refer to its own "graph"."""
    return Scope(member(GRAPH, tree, "graph", Scope(Graph((), (), ()), control)), control)


def graph_in(name: str, data: bytes) -> Graph:
    with damage_reported(name):
        return scope_of(parse(name, data), Control()).graph


def as_damage(check: Callable[[], Any]) -> Any:
    try:
        return check()
    except InputError as error:
        raise Damage(str(error)) from None


def _check_graph(graph: Graph, _: Scope) -> None:
    order = len(graph.ids)
    require(order <= limits.VERTICES, f"the graph has more than the limit of {limits.VERTICES:,} vertices")
    require(len(graph.edges) <= limits.EDGES, f"the graph has more than the limit of {limits.EDGES:,} edges")
    require(len(set(graph.ids)) == order, "two vertices have the same id")
    require(len(graph.labels) == order, f"there are {order:,} ids, but {len(graph.labels):,} labels")
    require(graph.positions is None or len(graph.positions) == order, "each vertex needs one position")
    require(len(set(graph.positions or ())) == len(graph.positions or ()), "two vertices have the same position")
    require(len(graph.vertex_attributes) in (0, order), "each vertex needs its attributes, if one has them")
    require(len(graph.edge_attributes) in (0, len(graph.edges)), "each edge needs its attributes, if one has them")
    for edge, ends in enumerate(graph.edges):
        if max(ends) >= order:
            raise Damage(f"there is no vertex {max(ends):,}").under(edge).under("edges")
    as_damage(lambda: refuse_too_dense(graph.edges))


# A graph's own coordinates may have any size, as they are scaled before use.
_COORDINATE = plain(
    float, "a finite number", lambda v: (type(v) is float and math.isfinite(v)) or (type(v) is int and abs(v) < 1e300)
)
_AMOUNT = Kind(
    lambda value, _: as_json(value),
    plain(
        as_number, "a number", lambda v: v in ("inf", "-inf") or (type(v) is not str and as_number(v) is not None)
    ).read,
)


def _attributes(made: type) -> Kind:
    kinds = {str: TEXT, bool: FLAG, float: _AMOUNT}
    return many(record(made, **{name: maybe(kinds[each]) for name, each in TYPES[made].items()}))


GRAPH = checked(
    record(
        Graph,
        name=TEXT,
        ids=many(TEXT),
        labels=many(TEXT),
        edges=many(pair(COUNT)),
        positions=maybe(many(pair(_COORDINATE))),
        notices=many(TEXT),
        about=TEXT,
        vertex_attributes=_attributes(VertexAttributes),
        edge_attributes=_attributes(EdgeAttributes),
        flow=one_of((*FLOWS, "")),
        groups=many(record(Group, name=TEXT, label=TEXT, color=TEXT, parent=TEXT)),
        original=maybe(record(Original, format=TEXT, text=TEXT, number=COUNT)),
        oriented=FLAG,
    ),
    _check_graph,
)
