"""A first line that counts the vertices or the edges, and would pass for an edge."""

from __future__ import annotations

from typing import NamedTuple

from crossviz.formats.readers.doubt import Reading
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import is_count
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import Source

_READINGS = Reading("a first line of counts", {"header": True}), Reading("an edge in the first line", {"header": False})


class Counts(NamedTuple):
    lines: int
    order: int = 0  # If the vertices are counted.
    twice: bool = False  # Whether each edge is listed in both directions.

    def complete(self, records: Records) -> None:
        """Note the line of counts in the records, and add the counted vertices that no edge names."""
        records.reading += ", after a line of counts"
        records.both_directions |= self.twice
        missing = self.order - len(records.vertices)
        first = 0 if "0" in records.vertices else 1
        if missing > 0 and all(is_count(name) and int(name) < first + self.order for name in records.vertices):
            records.check_sizes(None, vertices=self.order)
            for number in range(first, first + self.order):
                records.mention(None, str(number))
        elif missing > 0:
            records.notice(f"The first line counts {self.order:,} vertices, but {missing:,} of them are never named.")


def counts_in(source: Source, rows: list[Row]) -> Counts | None:
    if source.options.header is False or len(rows) < 2 or len(rows[0][1]) > 3 or not all(map(is_count, rows[0][1])):
        return None
    numbers, below = list(map(int, rows[0][1])), len(rows) - 1
    if len(numbers) == 1:
        if rows[1][1] == [str(below - 1)] and all(len(cells) > 1 for _, cells in rows[2:]) and below > 1:
            return Counts(2, numbers[0])
        return _single(numbers[0], rows[1:])
    order, size = numbers[0], numbers[-1]
    if len(numbers) == 3:  # As a sparse matrix begins.
        return Counts(1, order) if numbers[1] == order and size == below > 2 and _fit(order, _ends(rows[1:])) else None
    if order == below > 2 and any(len(cells) > 2 for _, cells in rows):  # Perhaps a row for each vertex.
        entries = sum(len(cells) for _, cells in rows[1:])
        if size == order or {size, 2 * size} & {entries, entries - below} or entries == order**2:
            return Counts(1, order)
    if source.options.header:
        return Counts(1, order) if size == below else None
    return _pair(source, rows, order, size) if size > 0 and order > 1 else None


def _ends(rows: list[Row]) -> set[str]:
    return {cell for _, cells in rows for cell in cells[:2]}


def _fit(order: int, names: set[str]) -> bool:
    if not all(map(is_count, names)):
        return len(names) <= order
    return len(names) == order or max(map(int, names)) < order + ("0" not in names)


def _single(number: int, below: list[Row]) -> Counts | None:
    if not number or all(len(cells) == 1 for _, cells in below):
        return None
    names = _ends(below)
    if number == len(below) and len(names) != number:
        return Counts(1)
    return Counts(1, number) if _fit(number, names) else None


def _pair(source: Source, rows: list[Row], order: int, size: int) -> Counts | None:
    (line, first), below = rows[0], rows[1:]
    if len(below) not in (size, 2 * size) and (size <= order + 1 or abs(size - len(below)) > 1 + size // 4):
        return None
    names = _ends(below)
    twice = len(below) == 2 * size and size > 2
    if twice:
        pairs = {tuple(cells[:2]) for _, cells in below}
        twice = all(pair[::-1] in pairs for pair in pairs)
    if len(below) != size and not twice:
        if len(names) == order > 3 and first[1] not in names and size > order + 1 and _fit(order, names):
            cause = f"this line may count {order:,} vertices and {size:,} edges, but {len(below):,} rows follow"
            raise source.ambiguous(line, cause, *_READINGS)
        return None
    if not _fit(order, names):
        return None
    # As an edge, it would be the only loop, the only repeat, or the only one of its width, or would hang loose.
    repeats = any(cells[:2] in (first, first[::-1]) for _, cells in below)
    odd = (order == size or repeats) and size > 2
    loose = names.isdisjoint(first) or (len(names) == order and not names.issuperset(first))
    if odd or (loose and size > 1) or twice or all(len(cells) > 2 for _, cells in below):
        return Counts(1, order, twice)
    if size == 1 and not repeats:
        return None
    raise source.ambiguous(line, "this line may count the vertices and the edges, or be an edge itself", *_READINGS)
