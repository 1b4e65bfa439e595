"""GML, as leniently as its writers need: labels may be missing or equal, and edges may repeat."""

from __future__ import annotations

import contextlib
import re
from collections import deque
from collections.abc import Iterator
from enum import Enum
from itertools import chain, count
from typing import Any

from crossviz.formats.readers.markup import without_references, yed_label
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_elements
from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError

_TOKEN = re.compile(r'\s+|#[^\n]*|(?P<token>"[^"]*"|[\[\]"]|[^\s\[\]"]+)')
_TOKEN_WITH_ESCAPES = re.compile(_TOKEN.pattern.replace('"[^"]*"', r'"(?:[^"\\]++|\\(?s:.))*+"'))
_ELEMENT = r"{0}(?<!\w{0})\s*+\["
_SKIPPED = r'"[^"]*+"|#[^\n]*+'
_KEY = re.compile(r"[^\W\d][\w.-]*")
_INTEGER = re.compile(r"[-+]?\d{1,30}")
# The field that each entry of a node or an edge fills, and those that it fills only if nothing else does.
_FIELDS: dict[tuple[str, ...], str] = {("node", "label"): "label", ("node", "graphics", "type"): "shape"}
_FIELDS |= {("node", "graphics", axis): axis for axis in "xy"}
_FIELDS |= {(kind, "graphics", "fill"): "color" for kind in ("node", "edge")}
_FIELDS |= {("edge", key): key for key in ("label", "weight", "directed")}
_FALLBACKS: dict[tuple[str, ...], str] = {("node", "name"): "label", ("node", "gid"): "group"}
_FALLBACKS |= {("node", key): key for key in ("x", "y", "longitude", "latitude", "color", "shape", "group")}
_FALLBACKS |= {("node", "graphics", "center", axis): axis for axis in "xy"}
_FALLBACKS |= {(kind, "labelgraphics", "text"): "label" for kind in ("node", "edge")}
_FALLBACKS |= {("edge", "value"): "weight", ("edge", "color"): "color"}


class _Bracket(Enum):
    OPENS = "["
    CLOSES = "]"


class _Fields:
    """The fields of a node or an edge. `Label` may be the user's key, so it counts only without GML's own `label`."""

    def __init__(self) -> None:
        self.exact: dict[str, str] = {}
        self.loose: dict[str, str] = {}
        self.fallbacks: dict[str, str] = {}

    def merged(self) -> dict[str, str]:
        return self.fallbacks | self.loose | self.exact


def read_gml(source: Source) -> Iterator[Records]:
    check_elements(source, _SKIPPED, _ELEMENT)
    records: Records | None = None
    found = _Fields()
    described: dict[int, dict[str, Any]] = {}  # Put off, since `directed` may follow the edges.
    unnamed: list[tuple[int, dict[str, str]]] = []
    begun, weights = 0, source.options.own_weights or ""
    for line, path, key, value in _entries(source, _has_escapes(source)):
        if path == ("graph",) and value is _Bracket.OPENS:
            records, described, unnamed = Records(source), {}, []
            records.names_weights = True
        elif path in (("node",), ("edge",)):
            raise source.error(line, f"this {path[0]} is outside 'graph [ ... ]'")
        elif records is None or path[0] != "graph":
            continue
        elif path == ("graph",) and value is _Bracket.CLOSES:
            _declare_unnamed(records, unnamed)
            for edge, attributes in described.items():
                records.describe_edge(edge, **attributes)
            yield records
        elif path == ("graph", "edge", weights.lower()) and isinstance(value, str):
            (found.exact if key == weights else found.loose)["named weight"] = value
        elif path not in (("graph", "node"), ("graph", "edge")):
            _note(records, found, line, path[1:], key, value)
        elif value is _Bracket.OPENS:
            found, begun = _Fields(), line
        elif value is not _Bracket.CLOSES:
            if key.islower():
                raise source.error(line, f"expected '[' after '{path[1]}'")
        elif path[1] == "node":
            if "id" in (fields := found.merged()):
                _declare(records, begun, fields["id"], fields)
            else:
                unnamed.append((begun, fields))
        else:
            fields = found.merged()
            if weights:
                fields["weight"] = fields.get("named weight", "")
            if attributes := _of_edge(fields):
                described[len(records.edges)] = attributes
            records.connect(begun, fields.get("source"), fields.get("target"))


def _declare(records: Records, line: int, name: str, fields: dict[str, str]) -> None:
    looks = {key: fields[key] for key in ("color", "shape", "group") if key in fields}
    records.declare(line, name, yed_label(fields.get("label", "")), fields.get("x"), fields.get("y"), **looks)
    records.locate(name, fields.get("longitude"), fields.get("latitude"))


def _declare_unnamed(records: Records, nodes: list[tuple[int, dict[str, str]]]) -> None:
    """Declare the nodes that have no id, as GML allows for those without edges, by their labels or spare names."""
    spare = (f"node {number}" for number in count(1))
    for line, fields in nodes:
        names = chain([fields.get("label", "")], spare)
        _declare(records, line, next(name for name in names if name and name not in records.vertices), fields)


def _of_edge(fields: dict[str, str]) -> dict[str, str | bool]:
    found: dict[str, str | bool] = {name: fields[name] for name in ("weight", "color") if name in fields}
    if "label" in fields:
        found["label"] = yed_label(fields["label"])
    if "directed" in fields:
        found["directed"] = fields["directed"] == "1"
    return found


def _note(records: Records, found: _Fields, line: int, path: tuple[str, ...], key: str, value: str | _Bracket) -> None:
    """Keep what an entry says: of the graph in `records`, and of the node or edge that it stands in, in `found`."""
    fields = found.exact if key.islower() else found.loose
    if not isinstance(value, str):
        if path[-1] in ("node", "edge"):
            records.ignore("nodes and edges inside other lists")
    elif path in (("node", "id"), ("edge", "source"), ("edge", "target")):
        if fields.setdefault(path[1], value) != value and fields is found.exact:
            raise records.source.error(line, f"this {path[0]} has a second {path[1]}")
    elif path in _FIELDS and value:
        fields[_FIELDS[path]] = value
    elif path in _FALLBACKS:
        found.fallbacks.setdefault(_FALLBACKS[path], value)
    elif path == ("node", "isgroup") and value == "1":
        records.notice("Nested graphs were flattened; a group is a vertex.")
    elif path == ("directed",):
        records.directed = value == "1" or (records.directed and not key.islower())
    elif path in (("label",), ("name",)):
        records.title = value


def _has_escapes(source: Source) -> bool:
    """Whether the text parses only if `\\"` is a quote in a string. Some programs write that, though GML does not."""
    if '\\"' not in source.text:
        return False
    for escapes in (False, True):
        with contextlib.suppress(InputError):
            deque(_entries(source, escapes), maxlen=0)
            return escapes
    return False


def _entries(source: Source, escapes: bool) -> Iterator[tuple[int, tuple[str, ...], str, str | _Bracket]]:
    """Each key's line, the way to it in lower case, its own spelling and its value. A list comes at both brackets."""
    lists: list[tuple[str, int]] = []
    key: str | None = None
    spelt = ""
    line = 1
    for match in (_TOKEN_WITH_ESCAPES if escapes else _TOKEN).finditer(source.text):
        token = match["token"]
        if token == '"':
            raise source.error(line, "this quotation mark is never closed")
        if token is None:
            pass
        elif key is not None:
            if token == "]":
                raise source.error(line, f"'{key}' has no value")
            token = re.sub(r'\\(["\\])', r"\1", token) if escapes else token
            yield line, (*(name for name, _ in lists[:4]), key), spelt, _value(key, token)
            lists += [(key, line)] if token == "[" else []
            source.check_nesting(line, len(lists))
            key = None
        elif token == "]" and lists:
            closed, _ = lists.pop()
            yield line, (*(name for name, _ in lists[:4]), closed), closed, _Bracket.CLOSES
        elif _KEY.fullmatch(token):
            key, spelt = token.lower(), token
        else:
            raise source.error(line, f"expected a GML key, but found {token[:40]!r}")
        line += match[0].count("\n")
    if lists:
        raise source.error(lists[-1][1], f"the file ends before this '{lists[-1][0]} [' is closed")
    if key is not None:
        raise source.error(line, f"the file ends before '{key}' has a value")


def _value(key: str, token: str) -> str | _Bracket:
    if token == "[":
        return _Bracket.OPENS
    if key in ("id", "gid", "source", "target") and _INTEGER.fullmatch(token):
        return str(int(token))  # 01 and 1 are one id.
    return without_references(token[1:-1]) if token[0] == '"' else token
