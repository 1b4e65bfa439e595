"""Rows of a table that are lists of neighbours. No mark tells them from edges, so the whole table is weighed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

from crossviz.formats.readers.doubt import BY_ROW, EDGES, FIRST_TWO, NEIGHBOURS
from crossviz.formats.readers.headers import heads_lists
from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import SPREADSHEET_ERRORS, error_in, is_count, plain_numbers
from crossviz.formats.readers.tables.notation import printed_attributes
from crossviz.formats.readers.tables.packed import unpacked
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import Source

OWNER_FIRST = "lists of neighbours, each after its vertex"
_PROBED = 30  # Rows, which show cheaply that a long table is no such lists.


def read_neighbour_rows(source: Source, rows: list[Row]) -> Records | None:
    """The graph of rows that are lists of neighbours. None if they are better read as edges."""
    demanded = source.options.format
    if rows and (source.options.header or (source.options.header is None and heads_lists(rows[0][1]))):
        if heads_lists(rows[0][1]):
            return _records(source, _unpacked(source, rows[1:]), f"{OWNER_FIRST}, below a header")
        rows = rows[1:]
    if not rows:
        return None
    if demanded == "neighbours-by-row":
        return _records(source, *numbered_lists(source, rows))
    if found := _in_blocks(source, rows):
        return _records(source, found, "networkx's multiline adjacency list")
    if symmetric := symmetric_lists(source, rows):
        return _records(source, *symmetric)
    if demanded == "neighbours":
        return _records(source, _unpacked(source, rows), OWNER_FIRST)
    if any(len(cells) > 2 for _, cells in rows) and are_lists(source, rows):
        return _records(source, _owner_first(rows), OWNER_FIRST)
    return None


def read_symmetric_rows(source: Source, rows: list[Row]) -> Records | None:
    """The graph of lists that confirm one another, which outweighs signs of a matrix, counts or an unknown header."""
    probed = [cells for _, cells in rows[:_PROBED]]
    if len(rows) < 4 or any(len(set(cells)) < len(cells) for cells in probed) or {2} >= set(map(len, probed)):
        return None
    if probed[0] == [str(len(rows) - 1)] and (found := symmetric_lists(source, rows[1:])):
        return _records(source, found[0], f"{found[1]}, after a line of counts")
    if found := symmetric_lists(source, rows):
        return _records(source, *found)
    top = set(probed[0])
    if not any(map(is_count, top)) and all(map(top.isdisjoint, probed[1:])):
        found = symmetric_lists(source, rows[1:])
    return found and _records(source, found[0], f"{found[1]}, below a header")


def _records(source: Source, lists: Lists, reading: str) -> Records:
    for error in SPREADSHEET_ERRORS:
        if error in lists.names:
            rows = zip(lists.lines, lists.owners, lists.around, strict=True)
            raise source.error(next(line for line, *names in rows if error in (names[0], *names[1])), error_in(error))
    if "" in lists.owners:
        raise source.error(lists.lines[lists.owners.index("")], "this row has neighbours, but no vertex before them")
    return lists.records(source, reading)


def _owner_first(rows: list[Row], skipped: int = 0) -> Lists:
    around = [_filled(cells[1 + skipped :]) for _, cells in rows]
    return Lists([cells[0] for _, cells in rows], around, [line for line, _ in rows])


def _filled(cells: list[str]) -> list[str]:
    return list(filter(None, cells)) if "" in cells else cells


def _unpacked(source: Source, rows: list[Row]) -> Lists:
    """The lists of rows that begin with their vertices, where a single cell may hold the whole list."""
    lists = _owner_first(rows)
    if all(len(cells) <= 2 for _, cells in rows):
        cells = ["".join(names) for names in lists.around]
        lists.around = unpacked(source, list(lists.lines), list(lists.owners), cells) or lists.around
    return lists


def _in_blocks(source: Source, rows: list[Row]) -> Lists | None:
    """The lists of a text that has each vertex with its degree, then a line for each neighbour with its attributes."""
    if "{" not in source.text or len(rows[0][1]) != 2 or all(len(cells) > 1 for _, cells in rows):
        return None
    owners, around, lines, details = [], [], list[int](), dict[tuple[int, int], dict[str, Any]]()
    left, printed = iter(rows), printed_attributes(source)
    for line, cells in left:
        if len(cells) != 2 or not is_count(cells[1]):
            return None
        block = list(islice(left, int(cells[1])))
        if len(block) < int(cells[1]) or any(len(row) > 1 for _, row in block):
            return None
        details |= {(len(lines), place): printed.get(at, {}) for place, (at, _) in enumerate(block)}
        owners.append(cells[0])
        around.append([row[0] for _, row in block])
        lines.append(line)
    return Lists(owners, around, lines, details)


def symmetric_lists(source: Source, rows: list[Row], by_row_only: bool = False) -> tuple[Lists, str] | None:
    """The reading in which each edge stands in the lists of both its ends, which hardly happens by chance."""
    if plain := plain_numbers({cell for _, cells in rows[:1000] for cell in cells if cell}):
        rows = [(line, [plain.get(cell, cell) for cell in cells]) for line, cells in rows]
    found = [(lists, reading) for lists, reading in _candidates(rows, by_row_only) if _is_symmetric(source, lists)]
    if not found or source.options.format == "neighbours":
        return found[0] if found else None
    (lists, _), widths = found[0], {len(cells) for _, cells in rows}
    if found[0][1] == OWNER_FIRST and any(reading.startswith("the") for _, reading in found):
        raise source.ambiguous(rows[0][0], "each row may begin with its own vertex, or not", NEIGHBOURS, BY_ROW)
    if widths in ({2}, {3}) and lists.is_graph_of([cells for _, cells in rows]):
        return None
    if widths == {2} and len(rows) > 3:
        raise source.ambiguous(rows[0][0], "the pairs may be edges, or each vertex's two neighbours", EDGES, BY_ROW)
    return None if widths == {2} or len(rows) < 3 else found[0]


def _is_symmetric(source: Source, lists: Lists) -> bool:
    lists.check_sizes(source)
    return lists.is_symmetric


def _candidates(rows: list[Row], by_row_only: bool) -> Iterator[tuple[Lists, str]]:
    if not by_row_only and any(len(cells) > 2 for _, cells in rows) and _has_distinct_starts(rows):
        if all(cells[1:2] == [str(len(cells) - 2)] for _, cells in rows):
            yield _owner_first(rows, skipped=1), "lists of neighbours, each after its vertex and its degree"
        yield _owner_first(rows), OWNER_FIRST
    if all(cells[:1] == [str(len(cells) - 1)] for _, cells in rows):
        yield from _by_row([(line, cells[1:]) for line, cells in rows], ", after its degree")
    yield from _by_row(rows)
    span = rows[-1][0] - rows[0][0] + 1
    if len(rows) < span < 2 * len(rows):  # An empty row is a vertex without edges.
        filled = dict(rows)
        yield from _by_row([(line, filled.get(line, [])) for line in range(rows[0][0], rows[-1][0] + 1)])


def _has_distinct_starts(rows: list[Row]) -> bool:
    return all(len({cells[0] for _, cells in some}) == len(some) for some in (rows[:1000], rows))


def _by_row(rows: list[Row], more: str = "", share: float = 1) -> Iterator[tuple[Lists, str]]:
    """The lists by row, from 0 or from 1, wherever this share of the first entries is mirrored and none is a loop."""
    for first in (0, 1):
        probed = [(row + first, cell) for row, (_, cells) in enumerate(rows[:_PROBED]) for cell in cells[:_PROBED]]
        if all(is_count(cell) and 0 <= int(cell) - first < len(rows) and int(cell) != own for own, cell in probed):
            mirrored = sum(str(own) in rows[int(cell) - first][1] for own, cell in probed)
            if mirrored >= share * len(probed):
                yield _numbered(rows, first, more)


def _numbered(rows: list[Row], first: int, more: str = "") -> tuple[Lists, str]:
    lists = Lists.by_row([_filled(cells) for _, cells in rows], first, [line for line, _ in rows if line])
    return lists, f"the neighbours of vertex i in row i{more}, counted from {first}"


def numbered_lists(source: Source, rows: list[Row]) -> tuple[Lists, str]:
    """The lists in rows that are known not to name their own vertices, and the words for how they were read."""
    if symmetric := next((each for each in _candidates(rows, True) if _is_symmetric(source, each[0])), None):
        return symmetric
    closed = [each for each in (_numbered(rows, 0), _numbered(rows, 1)) if each[0].is_closed]
    if not closed:
        cause = f"the neighbours in {len(rows):,} rows must be numbers from 0 to {len(rows) - 1:,}, or from 1 on"
        raise source.error(None, cause)
    return max(closed, key=lambda each: (each[0].is_simple, each[0].mirrored))


def refuse_nearly_symmetric(source: Source, rows: list[Row]) -> None:
    """Raise `AmbiguousError` if the rows look like lists with a mistake, which must not pass for weighted edges."""
    if len(rows) > 4 and any(lists.is_closed for lists, _ in _by_row(rows, share=0.7)):
        cause = "the rows may be lists of neighbours, but some edges stand in one list only"
        raise source.ambiguous(rows[0][0] or None, cause, BY_ROW, EDGES)


def are_lists(source: Source, rows: list[Row]) -> bool:
    """Whether rows that are not symmetric, some with more than two cells, are lists. Raises where it stays open."""
    refuse_nearly_symmetric(source, rows)
    if len(rows) < 2 or not _has_distinct_starts(rows):
        return False
    lists, widths = _owner_first(rows), {len(cells) for _, cells in rows}
    numbers = all(map(is_count, lists.names))
    in_order = (numbers or all(len(name) == 1 and name.isalpha() for name in lists.names)) and lists.is_simple
    one_sided, gapless = in_order and _is_one_sided(lists), in_order and _is_gapless(list(lists.names))
    if len(widths) > 1 or max(widths) > 4 or not numbers:  # Edges with weights look otherwise.
        if lists.is_closed and (len(widths) > 1 or max(widths) > 4):
            return True
        return len(rows) > 2 and one_sided and gapless and (max(widths) > 3 or not numbers)
    nearly_symmetric = len(rows) > 3 and 2 * lists.mirrored > lists.entries
    if (lists.is_simple and lists.is_closed) or (one_sided and (gapless or max(widths) > 3)) or nearly_symmetric:
        cause = "the numbers after the second may be weights, or further neighbours"
        edges = EDGES if max(widths) == 3 else FIRST_TWO
        if not nearly_symmetric or lists.is_simple or 4 * lists.mirrored > 3 * lists.entries:
            raise source.ambiguous(rows[0][0], cause, NEIGHBOURS, edges)
    return False


def _value(name: str) -> int:
    return int(name) if is_count(name) else ord(name)


def _is_one_sided(lists: Lists) -> bool:
    """Whether each edge stands once by a rule: at its lesser end, at its greater end, or on one side of two."""
    if set(lists.owners).isdisjoint(chain.from_iterable(lists.around)):
        return True
    pairs = zip(map(_value, lists.owners), lists.around, strict=True)
    return len({own < _value(other) for own, others in pairs for other in others}) == 1


def _is_gapless(names: Sequence[str]) -> bool:
    values = list(map(_value, names))
    return max(values) - min(values) + 1 == len(values)
