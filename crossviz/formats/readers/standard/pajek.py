"""Pajek networks and project files: edges, arcs, their lists and matrices, in one or two modes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from crossviz.formats.readers.colors import from_channels
from crossviz.formats.readers.markup import without_references
from crossviz.formats.readers.records import ONE_EDGE, Records
from crossviz.formats.readers.sizes import check_lines
from crossviz.formats.readers.text import NUMBER, Source
from crossviz.model.attributes import EdgeAttributes

_VERTEX = re.compile(r'(\S+)\s*(?:"(.*?)"(?!\S)|(\S*))(.*)')
_OTHER_OBJECTS = {"partition", "vector", "permutation", "cluster", "hierarchy"}
_LINKS = {"edges", "arcs", "edgeslist", "arcslist", "matrix"}
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_PARAMETERS = {"x_fact", "y_fact", "s_size", "phi", "ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font"}
# With the names that networkx writes.
_OF_VERTEX = {"ic": "color", "color": "color", "shape": "shape", "group": "group"}
_OF_EDGE = {"c": "color", "color": "color", "l": "label", "label": "label"}
_WORD = re.compile(r'"(.*?)"(?!\S)|%.*|(\S+)')
_KEY = re.compile(r"[a-z]{1,2}\d?|font?|fos|lphi", re.IGNORECASE)
_TIMES = re.compile(r"\[[-\d,*\s]+\]$")


@dataclass
class _Section:
    line: int
    keyword: str
    rest: str
    rows: Iterator[tuple[int, str]]


def read_pajek(source: Source) -> Iterator[Records]:
    for heading in re.finditer(r"(?i)\*(?:edges|arcs)\b.*\n", source.text):
        end = source.text.find("\n*", heading.end())
        check_lines(source, r"[ \t]*+\d", "edges", heading.end(), end if end >= 0 else None)
    records: Records | None = None
    title, first_mode, in_network = "", 0, True
    for section in _sections(source):
        if section.keyword == "network":
            title, in_network = section.rest.strip('"'), True
        elif section.keyword in _OTHER_OBJECTS:
            in_network = False  # These have *Vertices lines of their own.
            if records:
                records.ignore("partitions and vectors")
        elif section.keyword == "vertices":
            if in_network:
                yield from [records] if records else []
                records = Records(source)
                records.title = title
                first_mode = _read_vertices(records, section)
        elif section.keyword not in _LINKS:
            raise source.error(section.line, f"'*{section.keyword[:40]}' is not a Pajek section that crossviz reads")
        elif records is None:
            raise source.error(section.line, "'*Vertices' must come before the edges")
        elif not in_network:
            raise source.error(section.line, "these edges belong to no network; is '*Network' missing above?")
        elif section.keyword == "matrix":
            _read_matrix(records, section, first_mode)
        else:
            _read_links(records, section)
    yield from [records] if records else []


def _sections(source: Source) -> Iterator[_Section]:
    lines = source.lines(("%", "#"))
    heading: tuple[int, str] | None = None

    def rows() -> Iterator[tuple[int, str]]:
        nonlocal heading
        heading = None
        for line, text in lines:
            if text.startswith("*"):
                heading = line, text
                return
            yield line, text

    if sum(1 for _ in rows()):
        source.notice("The text above the first section was skipped.")
    while heading:
        keyword, rest = [*heading[1][1:].split(None, 1), "", ""][:2]
        section = _Section(heading[0], keyword.lower(), rest, rows())
        yield section
        for _ in section.rows:
            pass


def _read_vertices(records: Records, section: _Section) -> int:
    """Read a section of vertices, and return the size of the first mode, or 0 where there is only one."""
    source = records.source
    sizes = [source.whole(section.line, word, "the number of vertices") for word in section.rest.split()[:2] or [""]]
    records.number_vertices(section.line, sizes[0])
    if sizes[-1] > sizes[0]:
        raise source.error(section.line, "the first mode has more vertices than the network")
    described = set()
    for line, text in section.rows:
        match = _VERTEX.match(_without_times(records, text))
        assert match
        vertex, label, after = records.numbered(line, match[1]), match[2] or match[3] or "", match[4].split()
        if vertex in described:
            raise source.error(line, f"vertex {vertex} is described twice; is '*Edges' missing above?")
        described.add(vertex)
        if match[2] is None:
            if label.startswith('"'):
                raise source.error(line, "this quotation mark is not closed")
            more = list(takewhile(_may_be_in_label, after))  # Some writers do not quote.
            label, after = " ".join([label, *more]), after[len(more) :]
        x, y = [*after, None, None][:2]
        records.describe(vertex, without_references(label), x, y, **_parameters(" ".join(after), _OF_VERTEX))
    return sizes[1] if len(sizes) > 1 else 0


def _parameters(text: str, meanings: dict[str, str]) -> dict[str, str]:
    """The attributes among a line's keys and values. A vertex's shape stands without a key."""
    found = {}
    words = (quoted or bare for quoted, bare in _WORD.findall(text))
    for word in map(str.lower, words):
        if word in meanings:
            found[meanings[word]] = without_references(next(words, ""))
        elif word in _PARAMETERS:
            next(words, "")
        elif word in _SHAPES and "shape" in meanings:
            found["shape"] = word
    if (color := found.get("color", "")).startswith("RGB("):  # Its channels run from 0 to 1.
        found["color"] = from_channels(color[4:-1].split(","), full=1) or color
    return found


def _may_be_in_label(word: str) -> bool:
    return not (word in _SHAPES or word in _PARAMETERS or NUMBER.fullmatch(word))


def _without_times(records: Records, text: str) -> str:
    start, _, last = text.rpartition(" [")
    if not start or not _TIMES.match(f"[{last}"):
        return text
    records.ignore("times")
    return start


def _read_links(records: Records, section: _Section) -> None:
    directed = section.keyword.startswith("arcs")
    for line, text in section.rows:
        attributes: dict[str, str] = {}
        words = _without_times(records, text.partition(" %")[0]).split()
        if re.fullmatch(r"\d+:", words[0]):  # The number of a relation.
            words = words[1:] or words
        if section.keyword.endswith("list"):
            words = [word.removeprefix("-") for word in words]  # A sign only styles the line.
        elif len(words) < 2:
            raise records.source.error(line, "an edge needs two vertices")
        elif len(words) > 2:
            if len(words) > 3:
                attributes = _parameters(text, _OF_EDGE)
            if words[2].lower() not in _OF_EDGE and (len(words) == 3 or not _KEY.fullmatch(words[2])):
                attributes["weight"] = words[2]
            words = words[:2]
        tail = records.numbered(line, words[0])
        for word in words[1:]:
            records.connect(line, tail, records.numbered(line, word), directed=directed, **attributes)


def _read_matrix(records: Records, section: _Section, first_mode: int) -> None:
    height, width = first_mode or len(records.vertices), len(records.vertices) - first_mode
    entries: dict[tuple[int, int], float] = {}
    joined: dict[tuple[int, int], int] = {}  # The place of each entry's edge, unless its mirror image came first.
    count = 0
    for line, text in section.rows:
        for word in text.split():
            if count == height * width:
                raise records.source.error(line, f"the matrix has more than {height} × {width} entries")
            row, column = count // width + 1, first_mode + count % width + 1
            count += 1
            if value := records.source.number(line, word):
                if (column, row) not in entries:
                    joined[row, column] = records.connect(line, str(row), str(column))
                entries[row, column] = value
    if count < height * width:
        raise records.source.error(section.line, f"this matrix has {count:,} of its {height} × {width} entries")
    weighted = any(value != 1 for value in entries.values())
    symmetric = bool(first_mode) or all(pair[::-1] in entries for pair in entries)
    for (row, column), edge in joined.items():
        value, mirrored = entries[row, column], entries.get((column, row)) if row != column else None
        records.describe_edge(edge, directed=not (symmetric or mirrored), weight=value if weighted else None)
        if mirrored:
            records.notice(ONE_EDGE)
            records.note_merged(EdgeAttributes(weight=value), EdgeAttributes(weight=mirrored))
