"""A whole document to and from its file."""

from __future__ import annotations

import gzip
import json
import os
from collections.abc import Iterator
from importlib import metadata
from typing import Any

from crossviz.document.head import FORMAT, GRAPH, VERSION, damage_reported, parse, scope_of
from crossviz.document.kinds import (
    COUNT,
    Kind,
    Scope,
    checked,
    many,
    record,
    require,
)
from crossviz.document.model import Document
from crossviz.document.runs import RUN
from crossviz.model import limits
from crossviz.model.errors import InputError
from crossviz.support.control import Control
from crossviz.support.files import load, name_of, write_whole

_LEVELS_IN_LINES = 5


def _check_document(document: Document, _: Scope) -> None:
    require(len(document.runs) in (1, 2), "there must be one run or two")
    require(document.active < len(document.runs), f"the active run is {document.active:,}, which is not there")


_OWN_GRAPH = Kind(GRAPH.write, lambda _, scope: scope.graph)  # It has been read for the scope already.
_DOCUMENT = checked(record(Document, graph=_OWN_GRAPH, active=COUNT, runs=many(RUN)), _check_document)


def read_document(path: str | os.PathLike[str], control: Control | None = None) -> Document:
    name = name_of(path)
    return _read(name, parse(name, load(path)), control or Control())


def write_document(
    path: str | os.PathLike[str],
    document: Document,
    control: Control | None = None,
    known: dict[object, Any] | None = None,
) -> None:
    """Write a document to its file, unless it could not be opened again.

    `known` gathers the details and close-ups that were worked out, and so speeds up the next saving of the same runs.
    """
    control = control or Control()
    tree = _DOCUMENT.write(document, Scope(document.graph, control, known={} if known is None else known))
    head = {"format": FORMAT, "version": VERSION, "written_by": f"crossviz {_release()}".strip()}
    data = "".join([*_lines(head | tree, _LEVELS_IN_LINES), "\n"]).encode()
    if len(data) > limits.BYTES:
        raise InputError(
            f"cannot write {os.fspath(path)}: unzipped, the document would be larger than the limit of "
            f"{limits.BYTES // 2**20} MiB; export the drawing instead"
        )
    _read(f"cannot write {os.fspath(path)}", parse("", data), control)
    packed = gzip.compress(data, compresslevel=4, mtime=0)
    control.checkpoint()
    write_whole(path, packed)


def _read(name: str, tree: dict[str, Any], control: Control) -> Document:
    with damage_reported(name):
        document: Document = _DOCUMENT.read(tree, scope_of(tree, control))
    return document


def _lines(value: Any, levels: int) -> Iterator[str]:
    """The value as bits of JSON, with a line for each step, mark and item. One call would stall the window's thread."""
    if levels and value and isinstance(value, dict):
        for place, (key, inner) in enumerate(value.items()):
            yield f"{',' if place else '{'}\n{json.dumps(key)}: "
            yield from _lines(inner, levels - 1)
        yield "}"
    elif levels and value and isinstance(value, list) and isinstance(value[0], dict):
        for place, inner in enumerate(value):
            yield ",\n" if place else "[\n"
            yield from _lines(inner, levels - 1)
        yield "]"
    else:
        yield json.dumps(value, separators=(",", ":"))


def _release() -> str:
    try:
        return metadata.version("crossviz")
    except metadata.PackageNotFoundError:
        return ""
