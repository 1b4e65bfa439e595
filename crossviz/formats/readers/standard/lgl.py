"""The Large Graph Layout's format: `# vertex`, then a line for each neighbour, perhaps with a weight."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from crossviz.formats.readers.doubt import EDGES, Reading
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_lines, check_names
from crossviz.formats.readers.text import NUMBER, Source

_OWNER = re.compile(r"#\s*([^\s#]\S*)")
_FIRST_WORD = re.compile(r"(?m)^[ \t]*+#?[ \t]*+(\S+)")


def read_lgl(source: Source) -> Iterator[Records]:
    check_lines(source, r"[ \t]*+[^\s#]", "edges")
    check_names(source, _FIRST_WORD)
    records, owner = Records(source, "LGL, with each vertex's neighbours below it"), None
    records.both_directions = True
    for line, text in source.lines():
        name, *weight = text.split()
        if match := _OWNER.fullmatch(text):
            owner = records.mention(line, match[1])
        elif owner is None or len(weight) > 1 or name.startswith("#"):
            raise source.error(line, f"expected '# vertex', or below that 'neighbour weight', but found {text[:40]!r}")
        elif weight:
            records.connect(line, owner, records.mention(line, name), weight=source.number(line, weight[0]))
        else:
            records.connect(line, owner, records.mention(line, name))
    yield records


def guess_lgl(source: Source) -> Records | None:
    """The graph, if the text looks like LGL. In a table, its vertices would be comments and its weights vertices."""
    sample = [text for _, text in islice(source.lines(), 2000)]
    owners = [match[1] for text in sample if (match := _OWNER.fullmatch(text))]
    rows = [text.split() for text in sample if not _OWNER.fullmatch(text)]
    if not rows or not _OWNER.fullmatch(sample[0]) or len(set(owners)) < max(2, len(owners)):
        return None
    if any(
        len(row) > 2 or re.search("^#|[,;:>]", row[0]) or (not NUMBER.fullmatch(row[-1]) and len(row) > 1)
        for row in rows
    ):
        return None
    names = {row[0] for row in rows}
    if len({name.isdecimal() for name in (*owners, *names)}) > 1:
        return None
    if len(owners) < 3 and names.isdisjoint(owners) and all(len(row) == 2 for row in rows):
        cause = "the lines with # may be comments, or vertices with their neighbours below"
        raise source.ambiguous(None, cause, Reading("LGL", {"format": "lgl"}), EDGES)
    return next(read_lgl(source))
