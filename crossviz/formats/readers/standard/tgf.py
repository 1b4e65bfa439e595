"""The Trivial Graph Format: vertices with their labels, a line with `#`, then edges."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_lines
from crossviz.formats.readers.text import Source
from crossviz.model import limits

_DIVIDER = re.compile(r"^[ \t]*#[ \t]*$", re.MULTILINE)
_QUOTED = re.compile('"[^"]*"')
_ID = re.compile(r'(?:"([^"]++)"(?!\S)|(\S++))\s*+')


def read_tgf(source: Source) -> Iterator[Records]:
    records = Records(source)
    dividers = [match.start() for match in islice(_DIVIDER.finditer(source.text), 100)]
    check_lines(source, r"[ \t]*+[^\s#]", "vertices", stop=dividers[0] if dividers else 0)
    check_lines(source, r"[ \t]*+[^\s#]", "edges", start=dividers[-1] if dividers else len(source.text))
    in_edges = is_bare = False
    for line, text in source.lines():
        if text == "#":
            is_bare = not records.vertices and len(dividers) == 1
            in_edges = in_edges or is_bare or bool(records.vertices)
        elif text.startswith("# "):
            continue
        elif in_edges:
            tail, head, label = _ends(text)
            for name in filter(None, (tail, head)) if is_bare else ():
                records.mention(line, name)
            records.connect(line, tail, head or None, label=label[1:-1] if _QUOTED.fullmatch(label) else label)
        else:
            name, label = _first_id(text)
            is_quoted = text[0] == '"' and _QUOTED.fullmatch(label)
            records.declare(line, name, label[1:-1] if is_quoted else label)
    if not dividers:
        raise source.error(None, "no line '#' divides vertices from edges; for an edge list, pass --format edges")
    yield records


def _first_id(text: str) -> tuple[str, str]:
    """The first id in the text, and the rest of the line. An id in quotes may hold spaces."""
    match = _ID.match(text)
    return (match[1] or match[2], text[match.end() :]) if match else ("", "")


def _ends(text: str) -> tuple[str, str, str]:
    tail, rest = _first_id(text)
    return tail, *_first_id(rest)


def is_tgf(source: Source) -> bool:
    """Whether a line `#` parts distinct names from edges among just those, as an edge list's comment seldom does."""
    if not (divider := _DIVIDER.search(source.text)):
        return False
    if source.text.count("\n", 0, divider.start()) > limits.VERTICES and not _DIVIDER.search(
        source.text, divider.end()
    ):
        starts = [text.split()[0] for _, text in islice(source.lines(), 10_000)]
        if len(set(starts)) == len(starts):  # Too many vertices, which its reader says at once.
            return True
    lines = (text for _, text in source.lines(("# ",)))
    names = set()
    for text in lines:
        if text == "#":
            break
        if (name := _first_id(text)[0]) in names or text.startswith(("#", "%")):
            return False
        names.add(name)
    edges = [names.issuperset(_ends(text)[:2]) for text in islice(lines, 10_000)]
    # Most, not all, so that a damaged file gets the error of its own format.
    return bool(names) and (2 * sum(edges) > len(edges) or (not edges and not set("".join(names)) & set(",;")))
