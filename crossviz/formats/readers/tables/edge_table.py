"""Rows that are edges: which row is the header, which two columns hold the ends, and which the attributes."""

from __future__ import annotations

import re
from typing import Any

from crossviz.formats.readers.doubt import EDGES, FIRST_TWO, INCIDENCE, NEIGHBOURS, SIF, TWO_MODE, Reading
from crossviz.formats.readers.headers import ROWS_ABOVE_HEADER, attribute_columns, folded, named_columns, places_of
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.tables.names import (
    NO_SAVED_VALUE,
    SPREADSHEET_ERRORS,
    error_in,
    is_count,
    note_odd_names,
    plain_numbers,
    shown,
)
from crossviz.formats.readers.tables.notation import are_connected, arrowheads, printed_attributes
from crossviz.formats.readers.tables.packed import read_packed_lists
from crossviz.formats.readers.tables.rows import Row
from crossviz.formats.readers.text import NUMBER, Source

Columns = tuple[int, int]
_SNAP = re.compile(r"^#\s*(Nodes:\s*\d+\s+Edges:\s*\d+|FromNodeId\s+ToNodeId)", re.MULTILINE | re.IGNORECASE)
_SNAP_DIRECTED = re.compile(r"^#\s*Directed\b", re.MULTILINE | re.IGNORECASE)
_DIRECTED = {"directed": True, "undirected": False, "mutual": False}
_FLAGS = _DIRECTED | {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_INDEX_WORDS = ("", "id", "index", "edge", "edgeid")
_NO_NUMBERS = ("NaN", "nan", "NA", "n/a", "inf", *SPREADSHEET_ERRORS)  # They may stand among weights.
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b")
_ADVICE = "name the two with --columns, or add a header with 'source' and 'target'"


def read_edge_table(source: Source, rows: list[Row], lone: bool = True) -> Records:
    """The graph of a table with an edge in each row. `lone` is whether a row may hold a vertex without an edge."""
    records = Records(source, "an edge in each row")
    records.both_directions = bool(_SNAP.search(source.text, 0, 5000))
    konect = KONECT.match(source.text)
    kind = konect[1] if konect else ""
    if kind and len(rows) > 1 and rows[0][1][0] == str(len(rows) - 1) and len(rows[0][1]) == 3 != len(rows[1][1]):
        rows = rows[1:]  # It gives the sizes.
    arrows = {}
    if not source.options.columns and all(are_connected(cells) for _, cells in rows):
        arrows = {line: arrowheads(cells[1]) for line, cells in rows}
        rows = [(line, [cells[0], *cells[2:]]) for line, cells in rows]
    rows, columns, header = _body(records, rows)
    if header:
        records.reading += f", from {shown(header[columns[0] :][:1])} to {shown(header[columns[1] :][:1])}"
    if not arrows and (lists := read_packed_lists(records, rows, columns)):
        return lists
    records.directed = kind == "asym" or bool(_SNAP_DIRECTED.search(source.text, 0, 5000))
    records.oriented = not (kind or arrows or "undirected" in source.text[:5000].lower())
    if kind == "bip":
        records.notice("The two sides of this bipartite list are numbered apart, so their ids begin with L and R.")
    left, right = ("L", "R") if kind == "bip" else ("", "")
    rows, (first, second) = _respelt(records, rows, columns), columns
    edges, singles = [], []
    for row in rows:
        line, cells = row
        if len(cells) > max(columns) and cells[first] and cells[second]:
            records.connect(
                line, records.mention(line, left + cells[first]), records.mention(line, right + cells[second])
            )
            edges.append(row)
        else:
            records.mention(line, next(filter(None, cells)))
            singles.append(row)
    for error in filter(records.vertices.__contains__, SPREADSHEET_ERRORS):
        raise source.error(next(line for line, cells in rows if error in cells), error_in(error))
    if not header and not source.options.separator:
        _refuse_cut_names(source, edges, columns)
    if singles:
        _check_lone_vertices(records, singles, rows[0][0], columns, header, lone and not kind)
    _describe_edges(records, edges, columns, header, arrows)
    note_odd_names(records)
    return records


def _refuse_cut_names(source: Source, edges: list[Row], ends: Columns) -> None:
    """Refuse a bracket that opens in one end and closes in the other: it shows a notation that was not understood."""
    for line, cells in edges[:1000]:
        first, second = (cells[end] for end in ends)
        if any(first.count(a) > first.count(b) and second.count(b) > second.count(a) for a, b in ("()", "[]", "{}")):
            raise source.error(line, f"{shown(cells)} are hardly the names of two vertices; if so, pass --separator")


def ends_of(source: Source, rows: list[Row]) -> tuple[list[Row], Columns]:
    """The rows that are edges, and the columns of their ends."""
    if all(are_connected(cells) for _, cells in rows):
        return rows, (0, 2)
    return _body(Records(source), rows)[:2]


def _respelt(records: Records, rows: list[Row], ends: Columns) -> list[Row]:
    """The rows with plain whole numbers as ends, where pandas wrote 2.0 in a column with a gap, or numpy 2.0e+00."""
    names = {cells[column] for _, cells in rows for column in ends if column < len(cells)} - {""}
    plain = plain_numbers(names)
    if any(_THOUSANDS.fullmatch(name) for name in plain):
        return rows
    if names.isdisjoint(plain.values()) and not any("e" in name.lower() for name in plain):
        return rows
    records.notice(f"Names such as {min(plain)[:40]} were read as whole numbers.")
    return [
        (line, [plain.get(cell, cell) if at in ends else cell for at, cell in enumerate(cells)]) for line, cells in rows
    ]


def _check_lone_vertices(
    records: Records, singles: list[Row], top: int, ends: Columns, header: list[str], allowed: bool
) -> None:
    """Note that rows with one name were read as vertices, or refuse one that seems meant to be more."""
    source, joined = records.source, {name for edge in records.edges for name in edge}
    allowed = allowed and bool(header or (joined and not source.options.columns))
    letters = set("".join(joined))
    for line, cells in singles:
        (place, name), *others = ((place, cell) for place, cell in enumerate(cells) if cell)
        is_two = any(mark in name and mark not in letters for mark in ",;|\t" + " " * (not header))
        # Below a merged cell, the source is empty too. A tree's root has no parent.
        lacks_source = place == ends[1] and line != top and "parent" not in map(folded, header)
        # A second end or a weight speaks of an edge, and a remark does not.
        more = any(at in ends or NUMBER.fullmatch(cell) or not header for at, cell in others)
        if not allowed or more or place not in ends or is_two or lacks_source:
            hint = "; if that is two, pass --separator" if len(cells) == 1 else ""
            raise source.error(line, f"an edge needs two vertices, but this row has {shown(cells)}{hint}")
        if line == top and not header and name not in joined and not is_count(name) and len(name) > 2:
            cause = f"{shown(cells)} may be a title, or a vertex without edges"
            raise source.error(line, f"{cause}; put # before a title, or pass --format neighbours")
    records.notice(f"Rows with one name, such as line {singles[0][0]}, were read as vertices and give no edge.")


def _describe_edges(
    records: Records, rows: list[Row], ends: Columns, header: list[str], arrows: dict[int, tuple[bool, bool]]
) -> None:
    """Give the edges the attributes in their rows. Row i is that of edge i."""
    printed = printed_attributes(records.source)
    width = max((len(cells) for _, cells in rows), default=0)
    if width <= 2 and not printed and not arrows:
        return
    records.names_weights, weights = True, records.source.options.own_weights
    named = attribute_columns(header, ends, weights)
    if "weight" not in named and not weights and max(ends) == 1 and not any(header[2:3]):
        thirds = [cells[2] for _, cells in rows if len(cells) > 2 and not cells[2].startswith("{")]
        named |= {"weight": 2} if thirds and all(map(_is_weight, filter(None, thirds))) else {}
    if "weight" in named:
        records.reading += f", with weights in column {named['weight'] + 1}"
        _note_thousands(records, [cells[named["weight"]] for _, cells in rows if len(cells) > named["weight"]])
    # A column "type" may as well hold kinds of relations.
    directions = _FLAGS if "directed" in named and folded(header[named["directed"]]) != "type" else _DIRECTED
    for edge, (line, cells) in enumerate(rows):
        given: dict[str, Any] = {name: cells[column] for name, column in named.items() if column < len(cells)}
        for name in [name for name, cell in given.items() if cell in SPREADSHEET_ERRORS]:
            if given.pop(name) == NO_SAVED_VALUE:
                records.ignore("formulas without a saved value")
            else:
                records.ignore("cells with a spreadsheet's error")
        if word := given.pop("directed", None):
            given["directed"] = directions.get(word.lower())
            if given["directed"] is None:
                records.ignore("other columns")
        if line in arrows:
            given["directed"] = records.follow_arrows(edge, *arrows[line])
        if line in printed:
            given = printed[line] | given
        if given:
            records.describe_edge(edge, **given)
    used = {*ends, *named.values()}
    if width > len(used) and any(
        cell and column not in used and not (cell[0] == "{" and cell[-1] == "}" and not header)
        for _, cells in rows
        for column, cell in enumerate(cells)
    ):
        records.ignore("other columns")


def _note_thousands(records: Records, weights: list[str]) -> None:
    """Warn that a weight such as 1,200 or 1.200 may be a whole number, if the column has commas."""
    if any("," in weight for weight in weights) and (doubt := next(filter(_THOUSANDS.fullmatch, weights), None)):
        records.notice(f"The mark in weights such as {doubt} was read as decimal; write thousands without one.")


def _body(records: Records, rows: list[Row]) -> tuple[list[Row], Columns, list[str]]:
    """The rows that are edges, the two columns that hold their ends, and the header if there is one."""
    source, options = records.source, records.source.options
    if not rows:
        return rows, (0, 1), []
    for place, (line, cells) in enumerate(rows[:ROWS_ABOVE_HEADER] if options.header is not False else []):
        columns = _header_columns(source, rows, place)
        unpacked = None if columns or options.columns else _cytoscape_rows(source, rows, place)
        if columns or unpacked:
            if place:
                records.notice(f"The rows above the header in line {line} were skipped.")
            if unpacked:
                return unpacked, (0, 1), ["source", "target", *cells]
            return _below_header(source, cells, rows[place + 1 :]), columns or (0, 1), cells
    rows = _below_title(records, rows)
    columns = _numbered_columns(source, rows[0])
    header = _unnamed_header(records, rows, columns)
    if header and not options.columns and len(header) > 2 and folded(header[0]) in _INDEX_WORDS:
        raise source.error(rows[0][0], f"cannot tell which columns hold the edges' ends; {_ADVICE}")
    if header:
        return _below_header(source, header, rows[1:]), columns, header
    if not options.columns:
        _refuse_unclear_columns(source, rows)
    return rows, columns, []


def _below_title(records: Records, rows: list[Row]) -> list[Row]:
    """The rows without a title of single cells, which must be set off by an empty row unless --header is given."""
    start = next((place for place, (_, cells) in enumerate(rows[:ROWS_ABOVE_HEADER]) if len(cells) > 1), 0)
    if not start or (rows[start][0] == rows[start - 1][0] + 1 and not records.source.options.header):
        return rows
    records.notice(f"The title above line {rows[start][0]} was skipped.")
    return rows[start:]


def _header_columns(source: Source, rows: list[Row], place: int) -> Columns | None:
    cells = rows[place][1]
    if chosen := source.options.columns:
        if all(name.isdecimal() for name in chosen):
            return _numbered_columns(source, rows[0]) if named_columns(cells) else None
        return places_of(list(map(folded, cells)), [map(folded, chosen)])
    below = rows[place + 1 :]
    if columns := named_columns(cells):
        # A title such as "Roads from Ulm to Bonn" has the words, but the next row is too short for it.
        return None if below and len(below[0][1]) <= max(columns) > 1 else columns
    columns = named_columns(cells, likely=True)
    return columns if columns and not _used_again([cells[column] for column in columns], below) else None


def _used_again(names: list[str], rows: list[Row]) -> bool:
    return any(name in cells for _, cells in rows for name in names)


def _below_header(source: Source, header: list[str], rows: list[Row]) -> list[Row]:
    """The rows without the header that joined files repeat. Refuses a row too wide, as a name may be cut in two."""
    for line, cells in rows:
        if len(cells) > len(header) and not all(map(NUMBER.fullmatch, cells[len(header) :])):
            raise source.error(line, f"this row has more cells than the header's {len(header)}; quote its names")
    if len({len(cells) > len(header) for _, cells in rows if cells != header}) > 1:
        line = next(line for line, cells in rows if len(cells) > len(header))
        raise source.error(line, f"this row has more cells than the header's {len(header)}")
    if rows and len(rows[0][1]) > len(header) and not source.options.columns:
        raise source.error(rows[0][0], "the rows have more cells than the header; number the ends' --columns")
    return [row for row in rows if row[1] != header]


def _cytoscape_rows(source: Source, rows: list[Row], place: int) -> list[Row] | None:
    """The rows of Cytoscape's edge table, each after the ends that it has only in the name `A (interaction) B`."""
    header = [folded(cell) for cell in rows[place][1]]
    if "name" not in header or "interaction" not in header:
        return None
    edges = []
    for line, cells in rows[place + 1 :]:
        fields = dict(zip(header, cells, strict=False))
        ends = fields.get("name", "").split(f" ({fields.get('interaction', '')}) ")
        if len(ends) != 2:
            raise source.error(line, f"the name is not 'A (interaction) B', so the ends are unclear; {_ADVICE}")
        edges.append((line, [*ends, *cells]))
    return edges


def _numbered_columns(source: Source, first: Row) -> Columns:
    chosen = source.options.columns or ("1", "2")
    if not all(name.isdecimal() and len(name) < 10 and int(name) for name in chosen):
        cause = f"no header has the columns {chosen[0]!r} and {chosen[1]!r}; this row has {shown(first[1])}"
        raise source.error(first[0], f"{cause}, and numbers count from 1")
    return int(chosen[0]) - 1, int(chosen[1]) - 1


def _unnamed_header(records: Records, rows: list[Row], columns: Columns) -> list[str] | None:
    """The first row, if it is a header whose words are not known."""
    source, (line, cells), below = records.source, rows[0], rows[1:]
    if source.options.header is not None:
        return cells if source.options.header else None
    ends = [cells[column] for column in columns if column < len(cells)]
    if len(ends) < 2 or any(map(NUMBER.fullmatch, ends)) or not below or _used_again(ends, below):
        return None
    if {"source", "target"} & set(map(folded, cells)) and not source.options.columns:
        cause = "this looks like a header, but does not name both 'source' and 'target'"
        raise source.error(line, f"{cause}; pass --columns, or --no-header")
    if len(below) > 1 and any(
        not NUMBER.fullmatch(cell) and all(column < len(row) and NUMBER.fullmatch(row[column]) for _, row in below)
        for column, cell in enumerate(cells)
    ):
        records.notice(
            f"Line {line} was taken as a header, with the ends under {shown(ends)}; see --no-header, --columns."
        )
        return cells
    records.notice(f"Line {line} ({shown(ends)}) was read as an edge; if it is a header, pass --header.")
    return None


def _refuse_unclear_columns(source: Source, rows: list[Row]) -> None:
    """Refuse a table without a header unless only weights follow the two vertices. Anything else would be a guess."""
    width, chosen = next((len(cells) for _, cells in rows if len(cells) > 1), 0), source.options.format == "edges"
    bits = all(len(cells) > 2 and {"0", "1", "-1"}.issuperset(cells) for _, cells in rows)
    if bits and len(rows) > 1 and not chosen:
        cause = "this looks like an adjacency matrix, but is not square"
        raise source.ambiguous(rows[0][0], cause, TWO_MODE, INCIDENCE, EDGES if width < 5 else FIRST_TWO)
    relation_between = _has_relation_between(rows)
    for line, cells in rows:
        if are_connected(cells):
            raise source.error(line, f"cannot tell which two of {shown(cells)} are the edge's ends; {_ADVICE}")
        if relation_between or len(cells) > 4 or not all(map(_is_weight, filter(None, cells[2:]))):
            cause = f"cannot tell which two of {shown(cells)} are the edge's ends (a name with spaces needs quotes)"
            outer = Reading("edges in the first and the third column", {"columns": "1,3"})
            raise source.ambiguous(line, cause, NEIGHBOURS, FIRST_TWO, outer, SIF)
        if 2 <= len(cells) != width and not chosen:
            cause = f"this row has {len(cells)} columns and the first has {width}"
            raise source.ambiguous(line, cause, NEIGHBOURS, EDGES)


def _has_relation_between(rows: list[Row]) -> bool:
    """Whether all rows are like `1 pp 2` in Cytoscape's SIF, where the last number would pass for a weight."""
    return all(
        len(cells) > 2 and cells[0].isdecimal() and cells[2].isdecimal() and not NUMBER.fullmatch(cells[1])
        for _, cells in rows
    )


def _is_weight(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) or cell.startswith("{") or cell in _NO_NUMBERS
