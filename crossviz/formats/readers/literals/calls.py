"""The reader of a call or a fact on each line, such as `G.add_edge(1, 2)` or a logic program's `edge(a, b).`"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_lines, check_names
from crossviz.formats.readers.tables.rows import COMMENT_MARKS
from crossviz.formats.readers.text import Source

_ATOM = r"""(?:"[^"\n]*+"|'[^'\n]*+'|[\w.+-]++)"""
_START = r"(?:\w++\.)?(?:add_?)?"
_EDGE = re.compile(
    rf"(?i){_START}(edge|arc|link)\( *({_ATOM}) *, *({_ATOM}) *(?:, *(?:weight *= *)?({_ATOM}) *)?\)[.;]?"
)
_VERTEX = re.compile(rf"(?i){_START}(?:node|vertex)\( *({_ATOM}) *\)[.;]?")
_NEW_GRAPH = re.compile(r"import .*|from \S+ import .*|[\w ]+= *(?:new )?[\w.]*Graph\(\d*\);?")


def are_calls(source: Source) -> bool:
    return any(_EDGE.fullmatch(text) for _, text in islice(source.lines(COMMENT_MARKS), 200))


def read_calls(source: Source) -> Iterator[Records]:
    check_lines(source, rf"[ \t]*+{_START}(?i:edge|arc|link)\(", "edges")
    check_names(source, re.compile(rf"\( *({_ATOM})"))
    records = Records(source)
    for line, text in source.lines(COMMENT_MARKS):
        if edge := _EDGE.fullmatch(text):
            ends = (records.mention(line, end.strip("\"'")) for end in edge.group(2, 3))
            records.connect(line, *ends, weight=edge[4], directed=edge[1].lower() == "arc" or None)
        elif vertex := _VERTEX.fullmatch(text):
            records.mention(line, vertex[1].strip("\"'"))
        elif _NEW_GRAPH.fullmatch(text):
            records.directed |= "DiGraph" in text
        else:
            raise source.error(line, f"expected a call such as add_edge(1, 2), but found {text[:40]!r}; no code is run")
    yield records
