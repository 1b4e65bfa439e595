"""nauty's graph6, sparse6 and digraph6: a graph on each line, six bits to a character."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from math import isqrt

from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.text import Source

_HEADER = re.compile(r"^>>(?:graph|sparse|digraph)6<<")
_CODE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)")
_BAD_CHARACTER = "this is not graph6 or sparse6, which use only the characters from ? to ~"


def read_graph6(source: Source) -> Iterator[Found]:
    series: _Series | None = None
    for line, text in source.lines(("#",)):
        code = _HEADER.sub("", text)
        if code.startswith(";") and series:
            series.changes.append((line, code[1:]))
            yield partial(series.after, len(series.changes))
        elif code:
            series = _Series(source, line, code)
            yield partial(_decoded, source, line, code)


def begins_as_graph6(source: Source) -> bool:
    lines = [text for _, text in islice(source.lines(("#",)), 5)]
    return bool(lines) and is_graph6(lines[0]) and not any(re.search(r"[\s,]", text) for text in lines)


class _Series:
    """A graph, and the lines of incremental sparse6 after it. Each lists the edges to add or remove."""

    def __init__(self, source: Source, line: int, code: str) -> None:
        self._source, self._line, self._code = source, line, code
        self.changes: list[tuple[int, str]] = []
        # Where the last call ended, so that reading the graphs in turn decodes each line once.
        self._applied = self._order = 0
        self._edges: set[tuple[int, int]] = set()

    def after(self, count: int) -> Records:
        if not 0 < self._applied <= count:
            first = _decoded(self._source, self._line, self._code)
            self._applied, self._order = 0, len(first.vertices)
            self._edges = {(int(tail), int(head)) for tail, head in first.edges}
            if self._code[0] == "&" or len(self._edges) < len(first.edges):
                raise self._source.error(self.changes[0][0], "this line cannot change a digraph or a multigraph")
        records = Records(self._source)
        for line, body in self.changes[self._applied : count]:
            if not re.fullmatch("[?-~]*", body):
                raise self._source.error(line, _BAD_CHARACTER)
            self._edges ^= set(_sparse_edges(self._source, line, body, self._order))
            self._applied += 1
            records.check_sizes(line, edges=len(self._edges))
        line = self.changes[count - 1][0]
        records.number_vertices(line, self._order, first=0)
        for tail, head in sorted(self._edges, key=lambda edge: edge[::-1]):
            records.connect(line, str(tail), str(head))
        return records


def is_graph6(text: str) -> bool:
    match = _CODE.fullmatch(text)
    return bool(_HEADER.match(text) or (match and (match[1] == ":" or len(match[3]) == _length(match))))


def _order(match: re.Match[str]) -> int:
    digits = match[2][2:] if len(match[2]) == 8 else match[2].removeprefix("~")
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(match: re.Match[str]) -> int:
    order = _order(match)
    return ((order * order if match[1] == "&" else order * (order - 1) // 2) + 5) // 6


def _decoded(source: Source, line: int, code: str) -> Records:
    match = _CODE.fullmatch(code)
    if code.startswith(";"):
        raise source.error(line, "this line of incremental sparse6 has no graph before it to change")
    if not match:
        raise source.error(line, _BAD_CHARACTER)
    kind, order, body = match[1], _order(match), match[3]
    if kind != ":" and len(body) != _length(match):
        raise source.error(line, f"{order:,} vertices need {_length(match):,} characters, but there are {len(body):,}")
    records = Records(source)
    records.number_vertices(line, order, first=0)
    if kind == "&":
        records.directed = records.both_directions = True
    names = list(records.vertices)
    edges = _sparse_edges(source, line, body, order) if kind == ":" else _dense_edges(body, order, kind == "&")
    for tail, head in edges:
        if max(tail, head) >= order:
            raise source.error(line, "the bits that pad the last character are not zero")
        records.connect(line, names[tail], names[head])
    if kind == ":" and order == 1 and body:
        records.notice("Writers of sparse6 disagree on the loops of a lone vertex; they were read as nauty has them.")
    return records


def _dense_edges(body: str, order: int, directed: bool) -> Iterator[tuple[int, int]]:
    for letter in re.finditer("[^?]", body):
        for bit in range(6):
            if (ord(letter[0]) - 63) & (32 >> bit):
                place = 6 * letter.start() + bit
                column = (1 + isqrt(1 + 8 * place)) // 2
                yield divmod(place, order) if directed else (place - column * (column - 1) // 2, column)


def _sparse_edges(source: Source, line: int, body: str, order: int) -> Iterator[tuple[int, int]]:
    width = max(order - 1, 0).bit_length()
    current = pending = bits = 0
    for place, letter in enumerate(body, 1):
        pending, bits = pending << 6 | ord(letter) - 63, bits + 6
        while bits > width:
            bits -= width + 1
            group, pending = divmod(pending, 1 << bits)
            advance, other = divmod(group, 1 << width)
            current += advance
            if max(current, other) >= order:
                if place < len(body) and order > 1:  # Only the last character is padded.
                    raise source.error(line, f"an edge ends beyond the {order:,} vertices, so the line is damaged")
                return
            if other > current:
                current = other
            else:
                yield other, current
