"""Tables, from text or from a sheet: edges, lists of neighbours or a matrix, and perhaps the vertices too."""

from __future__ import annotations

import re
from dataclasses import replace

from crossviz.formats.readers.headers import ROWS_ABOVE_HEADER, heads_lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.adjacency_matrix import read_matrix
from crossviz.formats.readers.tables.count_line import counts_in
from crossviz.formats.readers.tables.edge_table import KONECT, read_edge_table
from crossviz.formats.readers.tables.names import is_count
from crossviz.formats.readers.tables.neighbour_rows import read_neighbour_rows, read_symmetric_rows
from crossviz.formats.readers.tables.rows import Row, has_edge_header
from crossviz.formats.readers.tables.tidying import tidied
from crossviz.formats.readers.tables.vertex_table import refuse_vertices_alone, split_tables
from crossviz.formats.readers.text import NUMBER, Source
from crossviz.model.errors import InputError
from crossviz.model.graph import TooDenseError

LIST_FORMATS = ("neighbours", "neighbours-by-row")


def refuse_dense_start(source: Source, rows: list[Row]) -> None:
    if 7 * len({cells[0] for _, cells in rows}) > len(rows):  # Too many names for that to be likely.
        return
    try:
        read_edge_table(replace(source, notices=[]), rows)
    except TooDenseError:
        raise
    except InputError:
        pass  # Other faults are judged on the whole table.


def table_records(source: Source, rows: list[Row]) -> Records:
    rows, vertices = split_tables(source, rows)
    rows = _below_preamble(source, rows)
    rows, options = tidied(source, rows), source.options
    is_open = not (options.format or options.columns or vertices) and options.header is None
    if is_open and not KONECT.match(source.text) and (lists := read_symmetric_rows(source, rows)):
        return lists
    counts = None if source.options.columns or KONECT.match(source.text) else counts_in(source, rows)
    if counts:
        source, rows = source.with_options(header=False), rows[counts.lines :]
    records = _graph(source, rows)
    if counts:
        counts.complete(records)
    if vertices:
        vertices.describe(records)
    if not records.vertices:
        raise source.error(None, "the file holds no edge")
    return records


def _graph(source: Source, rows: list[Row]) -> Records:
    options = source.options
    if options.columns or not rows:
        return read_edge_table(source, rows)
    if options.format != "edges":
        if options.format not in LIST_FORMATS and (matrix := read_matrix(source, rows)):
            return matrix
        has_header = options.header is not False and has_edge_header(rows)
        if options.header is None and not options.format:
            refuse_vertices_alone(source, rows)
        if (not has_header or options.format == "neighbours-by-row") and (lists := _lists(source, rows)):
            return lists
    if options.header is not False and (bare := _without_row_names(rows)):
        records = read_edge_table(source.with_options(header=True), bare)
        records.reading += ", beside row numbers"
        return records
    return read_edge_table(source, rows)


def _lists(source: Source, rows: list[Row]) -> Records | None:
    top = rows[0][1]
    may_be_header = source.options.header is None and len(rows) > 2 and not any(map(NUMBER.fullmatch, top))
    if may_be_header and not heads_lists(top) and all(is_count(cells[0]) for _, cells in rows[1:]):
        if records := read_neighbour_rows(source, rows[1:]):
            records.reading += ", below a header"
        return records
    return read_neighbour_rows(source, rows)


def _below_preamble(source: Source, rows: list[Row]) -> list[Row]:
    """The rows without a title or export details that an empty row sets off, in a table that has no known header."""
    top = rows[:ROWS_ABOVE_HEADER]
    start = next((place for place in range(1, len(top)) if top[place][0] > top[place - 1][0] + 1), 0)
    if not start or source.options.header is False or has_edge_header(rows):
        return rows
    above, below = [cells for _, cells in rows[:start]], [cells for _, cells in rows[start : start + 1000]]
    names = {cell for cells in below for cell in cells}
    if any(NUMBER.fullmatch(cells[0]) or cells[0] in names or heads_lists(cells) or not cells[0] for cells in above):
        return rows
    is_title = all(len(cells) == 1 or cells[0].endswith(":") for cells in above)
    has_date = any(re.match(r"\d{4}-\d\d-\d\d", cell) for cells in above for cell in cells)
    numbers_below = len(below) > 2 and all(NUMBER.fullmatch(cell) for cells in below for cell in cells if cell)
    if not (is_title or (has_date and start > 1) or (numbers_below and start > 1)):
        return rows
    source.notice(f"The {'title' if is_title else 'text'} above line {rows[start][0]} was skipped.")
    return rows[start:]


def _without_row_names(rows: list[Row]) -> list[Row] | None:
    """The rows without the numbers that R and pandas add in a column with no name. None if there is no such column."""
    (line, header), below = rows[0], rows[1:]
    if not below or (any(map(is_count, header[1:2])) and header[0]) or len(header) < 2:
        return None
    unnamed = len(header) > 2 and header[0] in ("", "Unnamed: 0")
    if not unnamed and any(len(cells) != len(header) + 1 for _, cells in below):
        return None
    for column in (0,) if unnamed else (0, len(header)):
        numbers = [int(cells[column]) if is_count(cells[column]) else -1 for _, cells in below]
        counting = numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        if (unnamed and min(numbers) >= 0 and len(set(numbers)) == len(numbers)) or (counting and _is_header(rows)):
            rest = [(at, cells[:column] + cells[column + 1 :]) for at, cells in below]
            return [(line, header[unnamed:]), *rest]
    return None


def _is_header(rows: list[Row]) -> bool:
    words = set(rows[0][1])
    return all(words.isdisjoint(cells) for _, cells in rows[1:]) and not any(map(NUMBER.fullmatch, words))
