"""Splitting a text into rows of cells, by its separator, quotation marks and comments."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from crossviz.formats.readers.headers import ROWS_ABOVE_HEADER, named_columns
from crossviz.formats.readers.tables.names import SPREADSHEET_ERRORS
from crossviz.formats.readers.tables.notation import bracketed_pairs
from crossviz.formats.readers.text import NUMBER, Source
from crossviz.model import limits

Row = tuple[int, list[str]]
Preview = Callable[[Source, list[Row]], None]
COMMENT_MARKS = ("#", "%", "//")
_COMMENT = re.compile(r"(#+|%+|//+)(\s|$)")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_QUOTED = re.compile(r'"[^"]*"')
_ATTRIBUTES = re.compile(r"""\s\{(?:['"].*)?\}$""")  # As networkx writes them.
_TRAILING_COMMENT = re.compile(r'\s#\s[^"]*$')
_STATED = re.compile(r'\s*"?sep=([^"\n])"?[^\w\n]*\n')
_RULE = re.compile(r"[\s|:+]*+---[-\s|:+]*+")  # Below the header of a Markdown table.
_PACKED = re.compile(r"[^,;]++,[^,]*+")  # A vertex, and its neighbours in one cell.
_SAMPLE = 1000


def split_rows(source: Source, preview: Preview | None = None) -> list[Row]:
    if not source.options.separator and (pairs := bracketed_pairs(source)):
        return collected(source, pairs, preview)
    stated = _STATED.match(source.text)
    separator = separator_of(source)
    if separator == " ":
        return collected(source, islice(_words(source), bool(stated), None), preview)
    return collected(source, _cells(source, separator), preview)


def has_edge_header(rows: list[Row], likely: bool = False) -> bool:
    return any(named_columns(cells, likely) for _, cells in rows[:ROWS_ABOVE_HEADER])


def separator_of(source: Source) -> str:
    stated = _STATED.match(source.text)
    return source.options.separator or (stated[1] if stated else _separator(source))


def collected(source: Source, rows: Iterable[Row], preview: Preview | None = None) -> list[Row]:
    """The rows that hold anything, without the empty columns on the left and the empty cells on the right.

    `preview` is shown the start of a long table, so that it can refuse the rest.
    """
    kept: list[Row] = []
    count = 0
    shared: dict[str, str] = {}  # One string for each name, however many rows repeat it.
    for line, cells in rows:
        count += len(cells) or 1
        _check_size(source, line, len(kept), count)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append((line, [shared.get(cell) or shared.setdefault(cell, _as_it_looks(cell)) for cell in cells]))
            if preview and len(kept) - ROWS_ABOVE_HEADER in limits.DENSITY_CHECKS:
                preview(source, _without_margin(kept))
    return _without_margin(kept)


def _without_margin(rows: list[Row]) -> list[Row]:
    if any(cells[0] for _, cells in rows):
        return rows
    margin = min((next(place for place, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows]


def _as_it_looks(cell: str) -> str:
    """The cell in a normal form. Names are typed anew in each row, and those that look alike must be one vertex."""
    return unicodedata.normalize("NFC", cell).replace("\xa0", " ")


def _check_size(source: Source, line: int | None, rows: int, cells: int) -> None:
    source.check_cells(line, cells)
    source.check_sizes(line, edges=rows - limits.VERTICES - 2 * ROWS_ABOVE_HEADER)  # The vertices may have rows too.


def _separator(source: Source) -> str:
    """The separator of the header, or else of the most rows. It is a space only if no other is in half of them."""
    sample = list(islice(source.lines(COMMENT_MARKS), _SAMPLE))
    for separator in "\t;,|":
        if any(
            named_columns(text[:10_000].replace('"', "").split(separator)) for _, text in sample[:ROWS_ABOVE_HEADER]
        ):
            return separator
    lines = [_QUOTED.sub("q", _bare(text)) for _, text in sample]
    best = max("\t;,", key=lambda separator: sum(separator in text for text in lines))
    if 2 * sum(best in text for text in lines) <= len(lines):
        are_words = all(len(text.split()) == 1 for text in lines)  # Then the other rows are vertices alone.
        return best if are_words and sum(best in text for text in lines) > 1 else " "
    if best == ";" and len({text.count(";") for text in lines}) > 1 and all(map(_PACKED.fullmatch, lines)):
        return ","
    if best == "\t":
        numbers = all(NUMBER.fullmatch(word) for text in lines for word in text.split())
        return " " if numbers and any(" " in text for text in lines) else best
    if best == "," and all(re.fullmatch(r"[^\s,]+\s+[^\s,]+\s+-?\d+(,\d+)?", text) for text in lines):
        raise source.error(sample[0][0], "the commas may be decimal marks; pass --separator space or comma")
    return best


def _bare(text: str) -> str:
    return _ATTRIBUTES.sub("", _TRAILING_COMMENT.sub("", text).rstrip()) if "#" in text or text[-1] == "}" else text


def _words(source: Source) -> Iterator[Row]:
    for line, text in source.lines():
        if text.startswith(COMMENT_MARKS) and not text.startswith(SPREADSHEET_ERRORS):
            _note_comment(source, line, text, text.split())
            continue
        if len(text) > limits.CELLS:
            _check_size(source, line, 0, text.count(" "))
        words = _WORD.findall(_bare(text))
        if any(bare.startswith('"') for _, bare in words):
            raise source.error(line, "a quotation mark is not closed in this row")
        yield line, [quoted.replace('""', '"').strip() or bare for quoted, bare in words]


def _note_comment(source: Source, line: int, text: str, cells: list[str]) -> None:
    could_be_edge = len(cells) == 2 and not _COMMENT.match(text) and not named_columns(cells)
    if could_be_edge and not any("as comments" in notice for notice in source.notices):
        source.notice(f"Rows like line {line} were skipped as comments; quote a name that begins with #, % or //.")


def _cells(source: Source, separator: str) -> Iterator[Row]:
    text, mark = source.text, re.escape(separator)
    cell = re.compile(rf' *+(?:"((?:[^"]++|"")*+)" *|(?!")([^{mark}\n]*))({mark}|\n|\Z)')
    stated = _STATED.match(text)
    place = stated.end() if stated else 0
    line, begun, below_header = 1 + text.count("\n", 0, place), False, False
    while place < len(text):
        end = text.find("\n", place) + 1 or len(text)
        row = text[place:end]
        _check_size(source, line, 0, row.count(separator))
        cells = row.split(separator)
        start = row.lstrip()
        # Below a header, `#tag,name` is an edge.
        is_marked = start.startswith(COMMENT_MARKS) and not start.startswith(SPREADSHEET_ERRORS)
        if is_marked and not (below_header and len(cells) > 1 and not _COMMENT.match(start)):
            if not begun and not _COMMENT.match(start) and named_columns(cells):
                yield line, [item.strip() for item in cells]
                below_header = True
            _note_comment(source, line, start, cells)
        elif not (separator == "|" and _RULE.fullmatch(row)):
            if '"' in row:
                cells, end = _quoted_cells(source, cell, separator, place, line)
            elif " # " in row and not any("part of" in notice for notice in source.notices):
                source.notice(f"In rows like line {line}, the text after # was read as part of its cell.")
            begun = begun or bool(start)
            below_header = below_header or (line <= _SAMPLE and bool(named_columns(cells)))
            yield line, [item.strip() for item in cells]
        line += text.count("\n", place, end)
        place = end


def _quoted_cells(
    source: Source, cell: re.Pattern[str], separator: str, place: int, line: int
) -> tuple[list[str], int]:
    """A row's cells and its end, which a quoted line break puts on a later line."""
    cells = []
    while match := cell.match(source.text, place):
        cells.append(match[2] if match[1] is None else match[1].replace('""', '"'))
        place = match.end()
        if match[3] != separator:
            return cells, place
    raise source.error(line, "a quotation mark is not closed at the end of its cell in this row")
