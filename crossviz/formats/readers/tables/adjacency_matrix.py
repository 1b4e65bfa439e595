"""Rows that are a matrix, with names above, on the left, both or neither."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter

from crossviz.formats.readers.doubt import EDGES, FIRST_TWO, INCIDENCE, MATRIX, ONE_MODE, TWO_MODE
from crossviz.formats.readers.headers import (
    ROWS_ABOVE_HEADER,
    attribute_columns,
    heads_lists,
    named_columns,
    vertex_columns,
)
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import SPREADSHEET_ERRORS, error_in, is_count
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import NUMBER, Source

MATRIX_FORMATS = ("matrix", "one-mode", "two-mode", "incidence")
_NO_ENTRY = {"", "0", "-", "na", "n/a", "nan", "false", "no", "."}
_ENTRY = {"1", "x", "true", "yes"}


@dataclass
class _Matrix:
    row_names: list[str]
    column_names: list[str]
    rows: list[Row]
    named_twice: bool = False
    kind: str = "one-mode"


def read_matrix(source: Source, rows: list[Row]) -> Records | None:
    """The graph of rows that are a matrix. None if they are better read as edges."""
    for place, (line, cells) in enumerate(rows[:ROWS_ABOVE_HEADER]):
        if matrix := _with_last_column_apart(source, rows[place:]) or _matrix_in(source, rows[place:]):
            records = _incidences(source, matrix) if matrix.kind == "incidence" else _records(source, matrix)
            if place:
                records.notice(f"The rows above the matrix in line {line} were skipped.")
            return records
        if len(cells) > 1:
            break
    if source.options.format in MATRIX_FORMATS:
        cause = "this is not an adjacency matrix: it must be square, with the same names for rows and columns"
        raise source.error(rows[0][0] or None if rows else None, cause)
    return None


def _matrix_in(source: Source, rows: list[Row]) -> _Matrix | None:
    chosen, top = source.options.format, rows[0][1]
    matrix = None if chosen in ("two-mode", "incidence") else _shaped(source, rows)
    if matrix and (chosen in MATRIX_FORMATS or matrix.named_twice or _is_plainly_matrix(source, matrix, top)):
        return matrix
    return _named_apart(source, rows) if len(top) > 1 else None  # A title is one cell.


def _with_last_column_apart(source: Source, rows: list[Row]) -> _Matrix | None:
    """The matrix in a block of 0 and 1 whose last column holds the rows' names, or remarks. None if there is none."""
    (line, top), below = rows[0], rows[1:]
    width = max((len(cells) for _, cells in rows[:100]), default=0)
    if width < 4 or len(below) < 3 or named_columns(top) or any(map(NUMBER.fullmatch, top)):
        return None
    if not all(_is_mark(cell) for _, cells in below for cell in cells[1 : width - 1]):
        return None
    padded = [(at, cells + [""] * (width - len(cells))) for at, cells in rows]
    if all(_is_mark(cells[-1]) for _, cells in padded[1:]):
        return None
    if all(_is_mark(cells[0]) for _, cells in below):
        return _matrix_in(source, [(at, [cells[-1], *cells[:-1]]) for at, cells in padded])
    if any(NUMBER.fullmatch(cells[-1]) for _, cells in padded) or top[-1] in {cells[0] for _, cells in below}:
        return None
    if matrix := _matrix_in(source, [(at, cells[:-1]) for at, cells in padded]):
        source.notice(f"The column {top[-1][:40]!r} in line {line} holds no entries, and was left out.")
    return matrix


def _is_mark(cell: str) -> bool:
    return cell.lower() in _NO_ENTRY or cell.lower() in _ENTRY


def _named_apart(source: Source, rows: list[Row]) -> _Matrix | None:
    """The matrix in rows whose columns have other names than the rows have. None if they are no such matrix."""
    (line, top), below, chosen = rows[0], rows[1:], source.options.format
    is_bare = source.options.header is False or (not source.options.header and all(map(NUMBER.fullmatch, top)))
    if is_bare or not below:
        return _unnamed(rows, chosen) if chosen in ("two-mode", "incidence") else None
    if chosen not in MATRIX_FORMATS and (len(top) < 3 or named_columns(top) or heads_lists(top)):
        return None
    names = top if {len(cells) for _, cells in below[:1000]} == {len(top) + 1} else top[1:]  # R leaves out the corner.
    if chosen not in MATRIX_FORMATS and not _all_entries([(0, cells[1:1000]) for _, cells in below[:100]]):
        return None
    matrix = _Matrix([cells[0] for _, cells in below], names, [(at, cells[1:]) for at, cells in below], kind="two-mode")
    is_square = len(names) == len(below)
    if chosen in MATRIX_FORMATS[1:]:
        if chosen == "one-mode":
            return _Matrix(matrix.row_names, matrix.row_names, matrix.rows) if is_square else None
        matrix.kind = chosen
        return matrix
    known = set(_spelt_as(matrix.row_names, names))
    strays = [(at, cells[0]) for at, cells in below if cells[0] not in known]
    if len(names) > 2 and 2 * len(strays) < len(below) and (not top[0] or _is_sparse(matrix)):
        if strays:
            raise source.error(
                strays[0][0], f"no column of this adjacency matrix has the row's name {strays[0][1][:40]!r}"
            )
        if extra := sorted(known.difference(matrix.row_names)):
            raise source.error(line, f"no row of this adjacency matrix has the column's name {extra[0][:40]!r}")
    is_distinct = len(set(matrix.row_names)) == len(below) and len(set(names)) == len(names) and all(names)
    if len(strays) < len(below) or not is_distinct:
        return None
    return matrix if chosen or _has_two_modes(source, matrix, line, top) else None


def _unnamed(rows: list[Row], kind: str) -> _Matrix:
    height, width = len(rows), max(len(cells) for _, cells in rows)
    left = [f"{'L' * (kind == 'two-mode')}{number}" for number in range(1, height + 1)]
    return _Matrix(left, [f"R{number}" for number in range(1, width + 1)], rows, kind=kind)


def _is_empty(cell: str) -> bool:
    return cell.lower() in _NO_ENTRY or (bool(NUMBER.fullmatch(cell)) and not float(cell.replace(",", ".")))


def _is_sparse(matrix: _Matrix) -> bool:
    """Whether a fifth or more of the first rows' entries are empty. Edges and their weights have hardly any zeros."""
    filled = sum(not _is_empty(cell) for _, cells in matrix.rows[:100] for cell in cells)
    return 5 * filled <= 4 * len(matrix.rows[:100]) * len(matrix.column_names)


def _has_two_modes(source: Source, matrix: _Matrix, line: int, top: list[str]) -> bool:
    """Whether rows and columns without a common name are a two-mode or incidence matrix. Raises if it stays open."""
    width, are_numbered = len(matrix.column_names), all(map(is_count, matrix.row_names))
    entries = {cell.lower() for _, cells in matrix.rows for cell in cells if not _is_empty(cell)}
    if len(matrix.rows) < 2 or not entries or len(vertex_columns(top)) > 1 or attribute_columns(top, (0, 1)):
        return False
    if any(len(cells) > width for _, cells in matrix.rows) or named_columns(top, likely=True):
        return False
    marks = entries <= _ENTRY | {"-1", "1.0"}
    if not marks and ((are_numbered and width < 4) or not (_is_sparse(matrix) or not (top[0] or are_numbered))):
        return False
    if width < 3 and top[0] and (are_numbered or not marks):
        raise source.ambiguous(line, "the table may be a matrix, or edges with weights", TWO_MODE, EDGES)
    ones = {
        (row, at) for row, (_, cells) in enumerate(matrix.rows) for at, cell in enumerate(cells) if not _is_empty(cell)
    }
    if width == len(matrix.rows) > 2 and all((b, a) in ones and a != b for a, b in ones):
        raise source.ambiguous(
            line, "the matrix is symmetric, but its rows and columns differ in name", ONE_MODE, TWO_MODE
        )
    if width > 2 < len(matrix.rows) and sorted(at for _, at in ones) == sorted([*range(width)] * 2):
        if "-1" not in entries:
            raise source.ambiguous(line, "each column has two entries, so it may be an edge", INCIDENCE, TWO_MODE)
        matrix.kind = "incidence"
    return True


def _shaped(source: Source, rows: list[Row]) -> _Matrix | None:
    top, below = rows[0][1], rows[1:]
    demanded = source.options.format in MATRIX_FORMATS
    if len(top) < len(below) and not demanded:
        return None
    left = [cells[0] for _, cells in below]
    right_of_names = [(line, cells[1:]) for line, cells in below]
    widths = {len(cells) for _, cells in below}
    if source.options.header is not False and below:
        # R leaves out the corner cell.
        for names in ([] if NUMBER.fullmatch(top[0]) else top[1:], top if widths == {len(top) + 1} else []):
            names = _spelt_as(left, names)
            if sorted(names) == sorted(left) and (len(names) > 1 or demanded or not top[0]):
                return _Matrix(left, names, right_of_names, named_twice=_all_entries(right_of_names))
        if top[:1] == ["0"] and top[1:] == left and len({"0", *left}) > len(left) > 2:  # A corner that is a number.
            return _Matrix(left, left, right_of_names)
        if widths == {len(top)} == {len(below)} and len(set(top)) == len(top) and all(top):
            return _Matrix(top, top, below)
    widths.add(len(top))
    if widths == {len(rows)}:
        numbers = [str(number) for number in range(1, len(rows) + 1)]
        return _Matrix(numbers, numbers, rows)
    if widths == {len(rows) + 1} and (not NUMBER.fullmatch(top[0]) or _count_up([top[0], *left])):
        return _Matrix([top[0], *left], [top[0], *left], [(rows[0][0], top[1:]), *right_of_names])
    return None


def _count_up(names: list[str]) -> bool:
    return len(names) > 3 and any(names == list(map(str, range(first, first + len(names)))) for first in (0, 1))


def _spelt_as(row_names: list[str], names: list[str]) -> list[str]:
    """The columns' names in the rows' spelling, despite capitals, R's X or V before a number, or its dot for space."""

    def key(name: str) -> str:
        return re.sub(r"^[xv](?=\d)", "", re.sub(r"\W", ".", name.casefold()))

    spellings = {key(name): name for name in row_names[: len(names) + 1]}
    return [spellings.get(key(name), name) for name in names] if len(spellings) == len(row_names) else names


def _all_entries(rows: list[Row]) -> bool:
    """Whether most cells can be entries of a matrix. Not all must be, so that a damaged matrix is told as one."""
    known = [bool(NUMBER.fullmatch(cell)) or _is_mark(cell) for _, cells in rows for cell in cells]
    return 4 * sum(known) >= 3 * len(known)


def _is_plainly_matrix(source: Source, matrix: _Matrix, top: list[str]) -> bool:
    """Whether a square of numbers is surely a matrix. Raises if it may as well be incidences or weighted edges."""
    order = len(matrix.rows)
    entries = [cells for _, cells in matrix.rows]
    if order < 3 or named_columns(top) or any(len(cells) != order for cells in entries):
        return False
    distinct = set().union(*entries)
    if not all(map(NUMBER.fullmatch, distinct)):
        return False
    numbers = {cell: float(cell.replace(",", ".")) for cell in distinct}
    values = [[numbers[cell] for cell in cells] for cells in entries]
    columns = [list(column) for column in zip(*values, strict=True)]
    hollow, symmetric = not any(values[place][place] for place in range(order)), values == columns
    if set(numbers.values()) <= {0, 1}:
        if not (hollow or symmetric) and all(sum(column) == 2 for column in columns):
            cause = "each column has two entries, so it may be an edge"
            raise source.ambiguous(matrix.rows[0][0] or None, cause, INCIDENCE, MATRIX)
        return True
    if order > 4 and (hollow or symmetric):
        return True
    if hollow and symmetric and (order > 3 or matrix.row_names[0] != "1"):
        return True
    if hollow or symmetric:
        cause = "this may be an adjacency matrix or a list of weighted edges"
        raise source.ambiguous(matrix.rows[0][0] or None, cause, MATRIX, EDGES if order < 4 else FIRST_TWO)
    return order > 4 and _is_sparse(matrix) and min(numbers.values()) >= 0


def _entries(source: Source, matrix: _Matrix) -> Iterator[tuple[int | None, str, int, float]]:
    """The entries that are not zero, each as its line, its row's name, its column and its value."""
    for name, (number, cells) in zip(matrix.row_names, matrix.rows, strict=True):
        line = number or None
        if len(cells) > len(matrix.column_names):
            raise source.error(line, f"this row has {len(cells)} entries for {len(matrix.column_names)} columns")
        for column, cell in enumerate(cells):
            if cell == "0" or cell.lower() in _NO_ENTRY:
                continue
            if cell in SPREADSHEET_ERRORS:
                raise source.error(line, error_in(cell))
            if value := 1 if cell.lower() in _ENTRY else source.number(line, cell):
                yield line, name, column, value


def _records(source: Source, matrix: _Matrix) -> Records:
    two_modes, others = matrix.kind == "two-mode", matrix.column_names
    records = Records(
        source, "a two-mode matrix, which joins its rows to its columns" if two_modes else "an adjacency matrix"
    )
    records.both_directions, records.directed = True, not two_modes
    for name, (line, _) in zip(matrix.row_names, matrix.rows, strict=True):
        records.declare(line or None, name)
    if two_modes and not records.vertices.keys().isdisjoint(others):
        records.notice("Rows and columns share names, so the ids of the columns begin with R.")
        others = [f"R{name}" for name in others]
    for name in others if two_modes else ():
        records.declare(None, name)
    values = []
    for at, name, column, value in _entries(source, matrix):
        records.connect(at, name, others[column])
        values.append(value)
    if any(value != 1 for value in values):  # Ones alone say only which edges there are.
        for edge, value in enumerate(values):
            records.describe_edge(edge, weight=value)
    return records


def _incidences(source: Source, matrix: _Matrix) -> Records:
    """The graph of an incidence matrix. An edge runs from its negative entry, and a loop has the single entry 2."""
    records = Records(source, "an incidence matrix, with a column for each edge")
    for name, (line, _) in zip(matrix.row_names, matrix.rows, strict=True):
        records.declare(line or None, name)
    columns: list[list[tuple[float, str]]] = [[] for _ in matrix.column_names]
    for _, name, column, value in _entries(source, matrix):
        columns[column] += [(1, name)] * 2 if value == 2 else [(value, name)]
    for number, ends in enumerate(columns, 1):
        if len(ends) != 2 or any(abs(value) != 1 for value, _ in ends):
            raise source.error(None, f"column {number:,} of this incidence matrix does not have two entries of 1 or -1")
        (sign, tail), (other, head) = sorted(ends, key=itemgetter(0))
        records.connect(None, tail, head, directed=sign != other)
    return records
