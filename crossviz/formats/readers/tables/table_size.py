"""The vertices and edges of a long table, counted before its rows are kept."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import repeat
from operator import itemgetter

from crossviz.formats.readers.sizes import check_words, chunks_of
from crossviz.formats.readers.tables.edge_table import ends_of
from crossviz.formats.readers.tables.rows import COMMENT_MARKS, separator_of, split_rows
from crossviz.formats.readers.text import Source
from crossviz.model import limits
from crossviz.model.errors import InputError

_SAMPLE = 1000
_SECOND_TABLE = re.compile(r'(?i)\n\s*\n"?(?:id|name|label|nodes?|vertex|vertices)\b')


def check_table(source: Source) -> None:
    """Refuse a long table that is past a limit. Its first rows show which columns hold the ends."""
    text = source.text
    if len(text) < 4 * limits.VERTICES:
        return
    separator = separator_of(source)
    if separator == " " and "{" not in text[:10_000] and '"' not in text[:10_000]:
        if text.count(" ") + text.count("\t") > limits.CELLS // 2:
            check_words(source, text, separators="")
    elif '"' not in text:
        source.check_cells(None, text.count(separator))
    if text.count("\n") < limits.VERTICES // 2 or not (sample := re.match(rf"(?:[^\n]*+\n){{{_SAMPLE}}}", text)):
        return
    try:
        start = replace(source, text=sample[0], notices=[]).with_options(separator=separator)
        rows, (first, second) = ends_of(start, split_rows(start))
    except InputError:
        return
    names = {cell for _, cells in rows for cell in (*cells[first : first + 1], *cells[second : second + 1])}
    edges = len(rows)
    for chunk in chunks_of(text, sample.end()):
        if _SECOND_TABLE.search(chunk):
            return
        try:
            tails, heads = _ends_in(chunk, separator, len(rows[-1][1]), (first, second))
        except csv.Error:
            return
        names.update(tails, heads)
        edges += len(tails)
        source.check_sizes(None, len(names), edges)


def _ends_in(chunk: str, separator: str, width: int, ends: tuple[int, int]) -> list[list[str]]:
    has_comments = any(mark in chunk for mark in COMMENT_MARKS)
    if not has_comments and '"' not in chunk and (separator == " " or " " not in chunk):
        cells = chunk.split() if separator == " " else chunk.rstrip("\n").replace("\n", separator).split(separator)
        columns = [cells[end::width] for end in ends]
        if len(cells) == width * chunk.count("\n") and all(map(all, columns)):  # Far quicker than a list for each row.
            return columns
    lines = [line for line in chunk.split("\n") if not (has_comments and line.lstrip().startswith(COMMENT_MARKS))]
    (first, second), widest = ends, max(ends)
    rows: Iterator[list[str]] = map(str.split, lines, repeat(None if separator == " " else separator))
    if '"' in chunk:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    full = [(row[first], row[second]) for row in rows if len(row) > widest and row[first] and row[second]]
    return [list(map(str.strip, map(itemgetter(side), full))) for side in (0, 1)]
