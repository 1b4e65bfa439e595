"""The Rome graphs' own format: `vertex 0` lines, a line with `#`, then `edge 0 source target` lines."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_lines
from crossviz.formats.readers.text import Source

_BEGINNING = re.compile(r"(?:\s*+\d++[ \t]++0[ \t]*+\n)++\s*+#\s*+(?:\d++[ \t]++0[ \t]++\d++[ \t]++\d++\s|\Z)")


def is_rome(source: Source) -> bool:
    return "#" in source.text and bool(_BEGINNING.match(source.text) or _BEGINNING.match(source.text[:1000] + "\n"))


def read_rome(source: Source) -> Iterator[Records]:
    divider = max(source.text.find("#"), 0)
    check_lines(source, r"[ \t]*+\d", "vertices", stop=divider)
    check_lines(source, r"[ \t]*+\d", "edges", start=divider)
    records, in_edges = Records(source), False
    for line, text in source.lines():
        words = text.split()
        if text == "#" and not in_edges:
            in_edges = True
            continue
        if len(words) != 2 + 2 * in_edges or not all(map(str.isdecimal, words)):
            expected = "an edge such as '1 0 2 3'" if in_edges else "a vertex such as '1 0', or '#'"
            raise source.error(line, f"expected {expected}, but found {text[:40]!r}")
        if words[1] != "0":
            records.ignore("the second number of each line")
        if in_edges:
            records.connect(line, words[2], words[3])
        else:
            records.declare(line, words[0])
    yield records
