"""LEDA's native format: a header, then counted lists of nodes and edges."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source
from crossviz.model.attributes import EdgeAttributes, attributes_in
from crossviz.model.wording import counted

_DATA = re.compile(r"\|\{(.*)\}\|")
_NUMBERS = ("int", "integer", "long", "short", "unsigned", "float", "double", "real")


def read_leda(source: Source) -> Iterator[Records]:
    lines = source.lines(("#",))
    line = 1

    def take(what: str) -> str:
        nonlocal line
        line, text = next(lines, (line, ""))
        if not text:
            raise source.error(line, f"the file ends before {what}")
        return text

    if take("its header").upper() != "LEDA.GRAPH":
        raise source.error(line, "expected 'LEDA.GRAPH'")
    take("the type of its nodes")
    meaning = "weight" if take("the type of its edges").lower() in _NUMBERS else "label"
    records = Records(source)
    text = take("the number of nodes")
    records.directed = text != "-2"
    if text in ("-1", "-2"):  # Old files have no such line, and are directed.
        text = take("the number of nodes")
    order = source.whole(line, text, "the number of nodes")
    records.number_vertices(line, order)
    for vertex in records.vertices:
        match = _DATA.fullmatch(take(f"node {vertex} of {order}"))
        if not match:
            raise source.error(line, f"expected node {vertex} of {order}, written as '|{{label}}|'")
        records.describe(vertex, match[1])
    text = take("the number of edges")
    size = source.whole(line, text, "the number of edges")
    records.check_sizes(line, edges=size)
    # The edges that earlier ones name as their reversals: the ends, and the earlier one's place and data.
    awaited: dict[int, tuple[tuple[str, str], int, dict[str, str]]] = {}
    for edge in range(1, size + 1):
        text = take(f"edge {edge} of {size}")
        tail, head, reversal = [*text.split(), "", ""][:3]
        ends = records.numbered(line, tail), records.numbered(line, head)
        data = {meaning: match[1]} if (match := _DATA.search(text)) and match[1] else {}
        if edge in awaited and awaited[edge][0] == ends:
            _, place, first = awaited.pop(edge)
            records.describe_edge(place, directed=False, **first)
            if data != first:
                records.note_merged(attributes_in(EdgeAttributes, first), attributes_in(EdgeAttributes, data))
            records.notice("An edge and its declared reversal were read as one edge.")
            continue
        if reversal.isdecimal() and source.whole(line, reversal, "an edge") > edge:
            awaited[int(reversal)] = ends[::-1], len(records.edges), data
        records.connect(line, *ends, **data)
    line, text = next(lines, (line, ""))
    if re.fullmatch(r"\d+\s+\d+\s+\d+(\s+\|\{.*)?|LEDA\.GRAPH", text):
        raise source.error(line, f"the file goes on after the {counted(size, 'edge')} that it declares")
    if text:
        records.ignore("drawing attributes after the edges")
    yield records
