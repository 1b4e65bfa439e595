"""Edge lists: a row for each edge, separated by spaces, tabs, commas or semicolons, with or without a header."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator

from crossviz.formats.text import Source

Row = tuple[int, list[str]]
_HEADERS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("sourceid", "targetid"),
    ("sourcenode", "targetnode"),
    ("fromnodeid", "tonodeid"),
)
_ROWS_ABOVE_HEADER = 10
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_ATTRIBUTES = re.compile(r"\s\{.*\}\s*$")  # As networkx writes them.
_COMMENT = re.compile(r"\s*(#|%|//)")
_TRAILING_COMMENT = re.compile(r'\s#\s[^"]*$')
_SNAP_SIZES = re.compile(r"^#\s*Nodes:\s*\d+\s+Edges:\s*\d+", re.MULTILINE)
_KONECT_HEADER = re.compile(r"%\s*(sym|asym)\b")


def read_edge_list(source: Source) -> list[tuple[str, str]]:
    rows, columns = _table(source)
    edges = []
    for line, cells in rows:
        if len(cells) <= max(columns) or not all(cells[column] for column in columns):
            raise source.error(line, f"an edge needs two vertices, but this row has {_shown(cells)}")
        edges.append((cells[columns[0]], cells[columns[1]]))
    _note_lookalikes(source, edges)
    if _SNAP_SIZES.search(source.text):
        source.notice("In a SNAP list, the two directions of a pair are one edge.")
        return list({frozenset(edge): edge for edge in edges}.values())
    return edges


def _note_lookalikes(source: Source, edges: list[tuple[str, str]]) -> None:
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(name for edge in edges for name in edge):
        other = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if other != name:
            source.notice(f"The names {other!a} and {name!a} look alike, and were kept as different vertices.")
            return


def _table(source: Source) -> tuple[list[Row], tuple[int, int]]:
    """The rows that are edges, and the two columns that hold their ends."""
    lines = [(number, text) for number, text in enumerate(source.text.split("\n"), 1) if text.strip()]
    stated = re.fullmatch(r"sep=(.)\s*", lines[0][1]) if lines else None
    lines = lines[1:] if stated else lines
    plain = [(number, text) for number, text in lines if not _COMMENT.match(text)]
    for place, (number, text) in enumerate(plain[:_ROWS_ABOVE_HEADER]):
        for separator in stated[1] if stated else "\t;, ":
            if columns := _named_columns(next(_split(source, [(number, text)], separator), (0, []))[1]):
                if place:
                    source.notice(f"The rows above the header in line {number} were skipped.")
                return list(_rows_below_header(source, lines, number, separator)), columns
    separator = stated[1] if stated else _separator([text for _, text in plain])
    rows = list(_split(source, plain, separator))
    if separator != " " and rows and {"source", "target"} & {cell.lower() for cell in rows[0][1]}:
        raise source.error(rows[0][0], "this looks like a header, but does not name both 'source' and 'target'")
    if _KONECT_HEADER.match(source.text) and len(rows) > 1 and rows[0][1][:1] == [str(len(rows) - 1)]:
        rows = rows[1:] if len(rows[0][1]) == 3 != len(rows[1][1]) else rows  # It gives the sizes.
    numeric = [all(map(_NUMBER.fullmatch, cells[:2])) for _, cells in rows]
    if len(rows) > 2 and all(numeric[1:]) and not any(map(_NUMBER.fullmatch, rows[0][1])):
        source.notice(f"Line {rows[0][0]} was taken as a header.")
        rows = rows[1:]
    _refuse_unclear_columns(source, rows)
    return rows, (0, 1)


def _rows_below_header(source: Source, lines: list[tuple[int, str]], header: int, separator: str) -> Iterator[Row]:
    """In a table, a row that begins like a comment is data if it has several cells: `#tag,name` is an edge."""
    for number, text in lines:
        if number > header and not (_COMMENT.match(text) and (separator == " " or separator not in text)):
            yield from _split(source, [(number, text)], separator)


def _separator(lines: list[str]) -> str:
    """The one found in the most rows; spaces only where no other is in half of them."""
    best = max("\t;,", key=lambda separator: sum(separator in line.strip() for line in lines))
    all_words = best == "\t" and all(_NUMBER.fullmatch(word) for line in lines for word in line.split())
    return best if 2 * sum(best in line.strip() for line in lines) > len(lines) and not all_words else " "


def _split(source: Source, lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    for number, text in lines:
        if separator == " ":
            words = _WORD.findall(_ATTRIBUTES.sub("", _TRAILING_COMMENT.sub("", text)))
            cells = [quoted or bare for quoted, bare in words]
        else:
            if text.count('"') % 2:
                raise source.error(number, "a quotation mark is not closed in this row")
            try:
                cells = [cell.strip() for cell in next(csv.reader([text], delimiter=separator, skipinitialspace=True))]
            except csv.Error as error:
                raise source.error(number, str(error)) from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [re.sub(r"[\s_]", "", cell).lower() for cell in cells]
    return next(((names.index(a), names.index(b)) for a, b in _HEADERS if a in names and b in names), None)


def _refuse_unclear_columns(source: Source, rows: list[Row]) -> None:
    """Without a header, only weights may follow the two vertices. Anything else would be a guess."""
    advice = "add a header that names the columns 'source' and 'target'"
    widths = {len(cells) for _, cells in rows}
    if widths == {len(rows)} and len(rows) > 2 and all(cell in "01" for _, cells in rows for cell in cells):
        raise source.error(rows[0][0], "this looks like an adjacency matrix, not an edge list")
    for line, cells in rows:
        weights = (cell for cell in cells[2:] if not _ATTRIBUTES.match(f" {cell}"))
        if len(cells) > 4 or not all(map(_NUMBER.fullmatch, weights)):
            cause = (
                f"cannot tell which two of {_shown(cells)} are the edge's ends; quote names with spaces, or {advice}"
            )
            raise source.error(line, cause)
        if 2 <= len(cells) != len(rows[0][1]) >= 2:
            raise source.error(line, f"this row has {len(cells)} columns and the first has {len(rows[0][1])}; {advice}")
    if max(widths, default=0) > 2:
        source.notice("Columns after the first two were ignored.")


def _shown(cells: list[str]) -> str:
    return ", ".join(repr(cell[:30]) for cell in cells[:4]) + (", …" if len(cells) > 4 else "")
