"""Reading graphs from a file or a pasted text. The functions' keywords are the fields of `ReadOptions`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from pkgutil import resolve_name
from typing import Any

from crossviz.document.head import is_document
from crossviz.formats.detection import format_by_content, format_by_ending, may_be_misnamed_table
from crossviz.formats.readers.doubt import AmbiguousError
from crossviz.formats.readers.foreign import refuse_foreign_bytes, refuse_foreign_text
from crossviz.formats.readers.graph_read import GraphRead
from crossviz.formats.readers.options import ReadOptions
from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.standard.document import read_document_graph
from crossviz.formats.readers.standard.plantri import binary_format
from crossviz.formats.readers.tables.plain_text import read_plain_text
from crossviz.formats.readers.tables.rows import split_rows
from crossviz.formats.readers.tables.vertex_table import VertexTable
from crossviz.formats.readers.tables.workbook import read_workbook, sheets_in
from crossviz.formats.readers.text import LimitError, Source, decode, plain
from crossviz.formats.table import READABLE, TABLES
from crossviz.model.errors import InputError
from crossviz.model.wording import counted
from crossviz.support.files import check_size, load, name_of

_PASTED = "pasted text"
_ZIP = b"PK\x03\x04"
_NESTED = ("json", "printed")


def read_file(path: str | os.PathLike[str], *, graph: int | None = None, **options: Any) -> GraphRead:
    """The file's graph with this number, from 1."""
    return _chosen(name_of(path), _in_file(path, ReadOptions.checked(**options)), graph)


def read_text(text: str, *, graph: int | None = None, **options: Any) -> GraphRead:
    """The graph with this number, from 1, in a text of any format but xlsx."""
    check_size(_PASTED, len(text))
    printable = text.rstrip("\0").encode(errors="replace").decode()  # A clipboard may hold half a surrogate pair.
    source = Source(_PASTED, plain(printable), options=ReadOptions.checked(**options))
    return _chosen(_PASTED, _with_vertex_table(_in_text(source), source.options), graph)


def builders_in(path: str | os.PathLike[str], **options: Any) -> Iterator[Callable[[], GraphRead]]:
    """A function to build each of the file's graphs, so that skipping is cheap and one fault spares the others."""
    name, number = name_of(path), 0
    for number, found in enumerate(_in_file(path, ReadOptions.checked(**options)), 1):
        yield partial(_built, name, found, number)
    if not number:
        raise InputError(f"{name}: the file holds no graph")


def _chosen(name: str, graphs: Iterable[Found], number: int | None) -> GraphRead:
    if number is not None and (type(number) is not int or number < 1):
        raise InputError(f"--graph takes a number from 1, not {number!r}")
    chosen, count = None, 0
    for count, found in enumerate(graphs, 1):
        if count == (number or 1):
            chosen = found
    if chosen is None:
        wanted = f"{counted(count, 'graph')}, so there is no graph {number}" if count else "no graph"
        raise InputError(f"{name}: the file holds {wanted}")
    read = replace(_built(name, chosen, number or 1), count=count)
    if count > 1 and number is None:
        notice = f"The file holds {count:,} graphs; the first was read, and --graph picks another."
        return replace(read, graph=replace(read.graph, notices=(*read.graph.notices, notice)))
    return read


def _built(name: str, found: Found, number: int) -> GraphRead:
    records = found if isinstance(found, Records) else found()
    return replace(records.finish(PurePath(name).name + (f" #{number}" if number > 1 else "")), number=number)


def _read_as(format_name: str, source: Source) -> Iterator[Found]:
    source.reading = READABLE[format_name].title
    graphs: Iterator[Found] = resolve_name(str(READABLE[format_name].reader))(source)
    return graphs


def _in_file(path: str | os.PathLike[str], options: ReadOptions) -> Iterator[Found]:
    return _with_vertex_table(_in_bytes(path, load(path), options), options)


def _with_vertex_table(graphs: Iterator[Found], options: ReadOptions) -> Iterator[Found]:
    if options.vertex_table is None:
        return graphs
    name, data = name_of(options.vertex_table), load(options.vertex_table)
    if data.startswith(_ZIP):
        sheets = sorted(sheets_in(name, data, ReadOptions()), key=lambda sheet: not sheet.holds_vertices)
        source, rows = (sheets[0].source, sheets[0].rows) if sheets else (Source(name, ""), [])
    else:
        source = decode(name, data, ReadOptions(encoding=options.encoding, separator=options.separator))
        rows = split_rows(source)
    table = VertexTable.of(source, rows)

    def described(found: Found) -> Records:
        records = found if isinstance(found, Records) else found()
        table.describe(records)
        return records

    return (described(found) if isinstance(found, Records) else partial(described, found) for found in graphs)


def _in_bytes(path: str | os.PathLike[str], data: bytes, options: ReadOptions) -> Iterator[Found]:
    name = name_of(path)
    if is_document(path, data):
        return read_document_graph(name, data, options)
    if data.startswith(_ZIP):
        return read_workbook(name, data, options)
    refuse_foreign_bytes(name, data)
    binary = Source(name, "", options=options, data=data)
    if code := binary_format(binary, options.format or format_by_ending(name)):
        return _read_as(code, binary)
    return _in_text(decode(name, data, options))


def _in_text(source: Source) -> Iterator[Found]:
    if not source.text or source.text.isspace():
        raise source.error(None, "the file is empty" if source.name != _PASTED else "it is empty")
    if chosen := source.options.format:
        is_nested = chosen in TABLES and not source.options.separator and format_by_content(source) in _NESTED
        return _read_as("json" if is_nested else chosen, source)
    by_ending, by_content = format_by_ending(source.name), format_by_content(source)
    if by_content != "mermaid":  # Its front matter is YAML.
        refuse_foreign_text(source)
    if source.options.describe_a_table and by_content in (None, "tgf", "graph6") and by_content != (by_ending or ""):
        return read_plain_text(source)
    if (by_content or by_ending) == "neighbours":
        return read_plain_text(source.with_options(format="neighbours", header=False if by_content else None))
    if by_content:
        # TGF has no mark of its own, so that is a guess even without an ending.
        if by_content != by_ending and (by_ending or by_content == "tgf"):
            source.notice(f"The content was read as {READABLE[by_content].title}; --format names another format.")
        return _read_as(by_content, source)
    if by_ending and may_be_misnamed_table(source, by_ending):
        try:
            graphs = list(read_plain_text(source))
        except (AmbiguousError, LimitError):
            raise
        except InputError:
            return _read_as(by_ending, source)
        source.notice(f"The content is not {READABLE[by_ending].title}, and was read as a table.")
        return iter(graphs)
    return _read_as(by_ending or "edges", source)
