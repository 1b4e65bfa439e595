"""A table of vertices: in the file of the edges, on another sheet, or in a file of its own."""

from __future__ import annotations

import re
from typing import NamedTuple

from crossviz.formats.readers.headers import ID_WORDS, ROWS_ABOVE_HEADER, folded, named_columns, vertex_columns
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import SPREADSHEET_ERRORS, error_in, plain_numbers, shown
from crossviz.formats.readers.tables.rows import Row, has_edge_header
from crossviz.formats.readers.text import Source
from crossviz.model.wording import counted_vertices

_SECTION = re.compile(r"(?i)\W*(?:(nodes|vertices)|edges|links|arcs)(?: ?(?:table|list))?\W*")
_SPELLINGS = {spelt for word in ID_WORDS for spelt in (word, word.upper(), word.title())}


class VertexTable(NamedTuple):
    source: Source
    rows: list[Row]
    columns: dict[str, int]  # By attribute; one is the "id".

    @classmethod
    def of(cls, source: Source, rows: list[Row]) -> VertexTable:
        """The table of vertices in these rows. Without a known header, its columns are an id and a label."""
        if (place := header_place(rows)) is not None:
            return cls(
                source, [row for row in rows[place + 1 :] if row[1] != rows[place][1]], vertex_columns(rows[place][1])
            )
        if rows and named_columns(rows[0][1]):
            raise source.error(rows[0][0], "this is a table of edges, where one of vertices was expected")
        return cls(source, rows, {"id": 0, "label": 1})

    def column(self, name: str) -> list[str]:
        place = self.columns[name]
        return [cells[place] if place < len(cells) else "" for _, cells in self.rows]

    def fits(self, records: Records) -> bool:
        return not records.vertices.keys().isdisjoint(self._ids(set(records.vertices)))

    def describe(self, records: Records) -> None:
        """Add to the records the vertices without edges, and the attributes of all."""
        source, named = self.source, set(records.vertices)
        ids = self._ids(named)
        plain = {name: number for name, number in plain_numbers(ids).items() if name not in named}
        used, seen = set(self.columns.values()), set()
        for name, (line, cells) in zip(ids, self.rows, strict=True):
            name = plain.get(name, name)
            if not name or name in SPREADSHEET_ERRORS:
                raise source.error(line, error_in(name) if name else f"the vertex {shown(cells)} has no id")
            if name in seen:
                raise source.error(line, f"a second vertex has the id {name[:60]!r}")
            seen.add(name)
            given = {key: cells[place] for key, place in self.columns.items() if place < len(cells) and key != "id"}
            if not set(given.values()).isdisjoint(SPREADSHEET_ERRORS):
                records.ignore("cells with a spreadsheet's error")
                given = {key: cell for key, cell in given.items() if cell not in SPREADSHEET_ERRORS}
            records.locate(records.mention(line, name), given.pop("longitude", None), given.pop("latitude", None))
            records.describe(name, **given)
            if any(cell and place not in used for place, cell in enumerate(cells)):
                records.ignore("other columns of the vertices")
        for notice in source.notices:
            records.source.notice(notice)
        if named and named.isdisjoint(seen):
            raise source.error(None, f"no id in this table of vertices is an edge's end, such as {min(named)[:40]!r}")
        if unlisted := named - seen:
            records.notice(
                f"The table of vertices lacks {counted_vertices(len(unlisted))}, such as {min(unlisted)[:40]!r}."
            )
        records.reading += ", and a table of vertices"

    def _ids(self, named: set[str]) -> list[str]:
        """The column by which the edges name the vertices: the ids, or the labels if only those are named."""
        ids = self.column("id")
        by_label = "label" in self.columns and named.isdisjoint(ids) and not named.isdisjoint(self.column("label"))
        return self.column("label") if by_label else ids


def header_place(rows: list[Row]) -> int | None:
    return next((place for place, (_, cells) in enumerate(rows[:ROWS_ABOVE_HEADER]) if vertex_columns(cells)), None)


def refuse_vertices_alone(source: Source, rows: list[Row]) -> None:
    place = header_place(rows)
    if place is None or has_edge_header(rows) or has_edge_header(rows, likely=True):
        return
    line, header = rows[place]
    columns, below = vertex_columns(header), rows[place + 1 :]
    is_described = len(columns) > 1 or len(header) == 1
    is_used_again = any(set(header) & set(row) for _, row in below)
    if is_described and "interaction" not in map(folded, header) and not is_used_again:
        advice = "open the table of edges, and pass this one with --vertex-table; if two columns are edges' ends"
        raise source.error(line, f"this is a table of vertices, without edges; {advice}, name them with --columns")


def split_tables(source: Source, rows: list[Row]) -> tuple[list[Row], VertexTable | None]:
    """The rows of the edges, and the vertices that stand above, below or beside them."""
    for edges, vertices in filter(None, (_by_titles(rows), _by_headers(rows), _side_by_side(rows))):
        return edges, VertexTable.of(source, vertices)
    return rows, None


def _by_titles(rows: list[Row]) -> tuple[list[Row], list[Row]] | None:
    def title(place: int) -> re.Match[str] | None:
        return _SECTION.fullmatch(rows[place][1][0]) if len(rows[place][1]) == 1 else None

    if not rows or not (first := title(0)):
        return None
    second = next((place for place in range(1, len(rows)) if (it := title(place)) and bool(it[1]) != bool(first[1])), 0)
    parts = rows[1:second], rows[second + 1 :]
    return None if not second else (parts[1], parts[0]) if first[1] else parts


def _by_headers(rows: list[Row]) -> tuple[list[Row], list[Row]] | None:
    def is_set_off(place: int) -> bool:
        return rows[place][0] > rows[place - 1][0] + 1

    def before(place: int) -> list[Row]:
        """The rows above this place, without the title of the table that follows."""
        has_title = place > 1 and len(rows[place - 1][1]) == 1 and is_set_off(place - 1) and not is_set_off(place)
        return rows[: place - has_title]

    top = next((place for place, row in enumerate(rows[:ROWS_ABOVE_HEADER]) if named_columns(row[1])), len(rows))
    start = header_place(rows)
    if start is not None and start < top:
        for place in range(start + 2, len(rows)):
            cells = rows[place][1]
            if cells[-1][-1].isdecimal() and not is_set_off(place):
                continue
            if named_columns(cells) or (is_set_off(place) and named_columns(cells, likely=True)):
                vertices = before(place)
                return (rows[place:], vertices) if _describes(vertices[start:], rows[place + 1 :]) else None
        return None
    candidates = (place for place, (_, cells) in enumerate(rows) if place > 1 and not _SPELLINGS.isdisjoint(cells))
    for place, _ in zip(candidates, range(5), strict=False):
        columns, is_apart = vertex_columns(rows[place][1]), is_set_off(place) or is_set_off(place - 1)
        if columns and (is_apart or "label" in columns) and _describes(rows[place:], rows[:place]):
            return before(place), rows[place:]
    return None


def _describes(vertices: list[Row], edges: list[Row]) -> bool:
    """Whether the ids below this header are distinct, and most edges have one."""
    column = vertex_columns(vertices[0][1])["id"]
    ids = [cells[column] for _, cells in vertices[1:] if column < len(cells)]
    known = {cell for _, cells in vertices[1:] for cell in cells}
    return 0 < len(ids) < 2 * len(set(ids)) and 2 * sum(not known.isdisjoint(cells) for _, cells in edges) >= len(edges)


def _side_by_side(rows: list[Row]) -> tuple[list[Row], list[Row]] | None:
    if not rows or "" not in rows[0][1][1:]:
        return None
    header = rows[0][1]
    gap = header.index("", 1)
    start = next(place for place in range(gap, len(header)) if header[place])
    parts = [_part(rows, slice(gap)), _part(rows, slice(start, None))]
    for edges, vertices in (parts, parts[::-1]):
        if edges and vertices and named_columns(edges[0][1]) and vertex_columns(vertices[0][1]):
            return edges, vertices
    return None


def _part(rows: list[Row], columns: slice) -> list[Row]:
    cut = ((line, cells[columns]) for line, cells in rows)
    return [(line, cells[: max(i for i, cell in enumerate(cells) if cell) + 1]) for line, cells in cut if any(cells)]
