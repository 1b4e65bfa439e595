"""What people add to a table, or move in it, without meaning another graph."""

from __future__ import annotations

import re

from crossviz.formats.readers.tables.names import plain_numbers, shown
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import NUMBER, Source

_UNIT = re.compile(r"[-–]?|\[.*\]|\(\D*\)")
_TOTAL = re.compile(r"(?i)(grand )?totals?:?|summe:?|sum:?|gesamt:?")
_EDGE = re.compile(r"(\S.*?) (<?-[->]|<-|→) (\S.*)")


def tidied(source: Source, rows: list[Row]) -> list[Row]:
    if source.options.columns or len(rows) < 2:
        return rows
    rows = _without_totals(source, _without_units(source, rows))
    return _owners_first(_with_plain_row_numbers(_spread_edges(_spread_bits(rows))))


def _without_units(source: Source, rows: list[Row]) -> list[Row]:
    line, cells = rows[1]
    if len(rows) < 4 or not all(map(_UNIT.fullmatch, cells)) or any(map(NUMBER.fullmatch, rows[0][1])):
        return rows
    if any(_UNIT.fullmatch(below[0]) for _, below in rows[2:10]):
        return rows
    source.notice(f"Line {line} ({shown(cells)}) was skipped as a row of units.")
    return [rows[0], *rows[2:]]


def _without_totals(source: Source, rows: list[Row]) -> list[Row]:
    """The rows without a last one of totals. Its numbers must be the sums, since a vertex may have that name."""
    line, (name, *sums) = rows[-1]
    if not _TOTAL.fullmatch(name) or not any(sums) or len(rows) < 4:
        return rows
    for column, stated in enumerate(sums, 1):
        above = (cells[column] for _, cells in rows[:-1] if column < len(cells))
        if stated and not abs(_number(stated) - sum(map(_number, filter(NUMBER.fullmatch, above)))) < 0.01:
            return rows
    source.notice(f"Line {line} was skipped as a row of totals.")
    return rows[:-1]


def _number(cell: str) -> float:
    return float(cell.replace(",", ".") if NUMBER.fullmatch(cell) else "nan")


def _spread_bits(rows: list[Row]) -> list[Row]:
    """The rows with a cell for each digit, if they are a matrix typed without separators, perhaps below its order."""
    below = rows[rows[0][1] == [str(len(rows) - 1)] :]
    if len(below) > 2 and all(len(c) == 1 and len(c[0]) == len(below) and not c[0].strip("01") for _, c in below):
        return [(line, list(cells[0])) for line, cells in below]
    return rows


def _spread_edges(rows: list[Row]) -> list[Row]:
    """The rows with three cells each, if they are a single column of cells such as `a -> b`."""
    spread = []
    for line, cells in rows:
        if len(cells) > 1 or not (edge := _EDGE.fullmatch(cells[0])) or _EDGE.fullmatch(edge[3]):
            return rows
        spread.append((line, list(edge.groups())))
    return spread


def _with_plain_row_numbers(rows: list[Row]) -> list[Row]:
    """The rows with plain numbers below an empty corner, where a spreadsheet has turned them into 1.0 or 1E+00."""
    if rows[0][1][0] or not (plain := plain_numbers([cells[0] for _, cells in rows[1:]])):
        return rows
    return [(line, [plain.get(cells[0], cells[0]), *cells[1:]]) for line, cells in rows]


def _owners_first(rows: list[Row]) -> list[Row]:
    """The rows with their cells swapped, if each has a list of neighbours in one cell before its vertex."""
    if any(len(cells) != 2 or " " in cells[1] for _, cells in rows) or not any(" " in cells[0] for _, cells in rows):
        return rows
    owners = {cells[1] for _, cells in rows}
    if len(owners) == len(rows) and all(owners.issuperset(cells[0].replace(",", " ").split()) for _, cells in rows):
        return [(line, cells[::-1]) for line, cells in rows]
    return rows
