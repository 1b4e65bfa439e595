"""Tables that have all the neighbours of a vertex in one cell, as in `a,b;c;d`."""

from __future__ import annotations

from collections import Counter

from crossviz.formats.readers.doubt import NEIGHBOURS, Reading
from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import is_count
from crossviz.formats.readers.tables.notation import items_in
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import NUMBER, Source

_WHOLE_CELLS = Reading("one name in each cell", {"format": "edges"})


def read_packed_lists(table: Records, rows: list[Row], ends: tuple[int, int]) -> Records | None:
    """The graph of rows with all neighbours in one cell, and the notices of `table`. None if each cell is one name."""
    source, (first, second) = table.source, ends
    if source.options.format == "edges" or not all(cells[first : first + 1] not in ([], [""]) for _, cells in rows):
        return None
    owners, cells = [row[first] for _, row in rows], [row[second] if second < len(row) else "" for _, row in rows]
    lines = [line for line, _ in rows]
    if (around := unpacked(source, lines, owners, cells)) is None:
        return None
    records = Lists(owners, around, lines).records(source, "lists of neighbours, each in one cell")
    for notice in table.notices:
        records.notice(notice)
    if any(cell and column not in ends for _, row in rows for column, cell in enumerate(row)):
        records.ignore("other columns")
    return records


def unpacked(source: Source, lines: list[int], owners: list[str], cells: list[str]) -> list[list[str]] | None:
    """The names in each cell, or None if each is one. Names hold marks too, so the parts must be known elsewhere."""
    left, right = "\n".join(owners), "\n".join(cells)
    mark = next((mark for mark in ";|, " if mark in right and mark not in left), "")
    if not mark:
        return None
    are_bracketed = all(cell[0] + cell[-1] in ("[]", "{}") for cell in cells if cell)
    parts = {cell: items_in(cell, mark == " ") if are_bracketed else _split(cell, mark) for cell in set(cells)}
    several = {cell: names for cell, names in parts.items() if len(names) > 1}
    if not several and not are_bracketed and source.options.format != "neighbours":
        return None
    uses = Counter(name for names in several.values() for name in set(names))
    known = set(owners).union(*(names for names in parts.values() if len(names) == 1))
    share = sum(name in known for name in uses) / max(len(uses), 1)
    are_numbers = all(map(is_count, uses)) and all(map(is_count, owners))
    are_short = all(len(name) < 3 for name in (*uses, *owners))
    if mark == "," and all(map(NUMBER.fullmatch, several)) and share < 1:  # Decimal commas.
        return None
    is_sure = share == 1 or are_bracketed or are_numbers or are_short or (share > 0 and mark in ";|")
    if is_sure or source.options.format == "neighbours":
        return [parts[cell] for cell in cells]
    is_long = max(map(len, several.values()), default=0) > 2 and len(set(owners)) == len(owners)
    if several and (mark in ";|" or share >= 0.5 or (mark == "," and is_long)):
        line, cell = next(pair for pair in zip(lines, cells, strict=True) if pair[1] in several)
        raise source.ambiguous(line, f"{cell[:40]!r} may be one name or several", NEIGHBOURS, _WHOLE_CELLS)
    return None


def _split(cell: str, mark: str) -> list[str]:
    return list(filter(None, map(str.strip, cell.split(mark))))
