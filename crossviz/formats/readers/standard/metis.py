"""METIS and Chaco: a line of counts, then a line for each vertex with its weights and its neighbours."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from crossviz.formats.readers.doubt import Reading
from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source
from crossviz.model import limits
from crossviz.model.errors import InputError

_HEADER = re.compile(r"(\d{1,18})\s+(\d{1,18})(?:\s+([01]{1,3})(?:\s+(\d{1,6}))?)?")
_COMMENTS = ("%", "#")


def read_metis(source: Source) -> Iterator[Records]:
    yield _records(source, *_lists(source))


def guess_metis(source: Source) -> Records | None:
    """The graph, if its counts and the symmetry of its lists show the text to be METIS, and not other numbers."""
    line, text = next(source.lines(_COMMENTS), (0, ""))
    if not (header := _HEADER.fullmatch(text)):
        return None
    order, size, newlines = int(header[1]), int(header[2]), source.text.count("\n")
    is_named = source.name.lower().removesuffix(".gz").endswith((".graph", ".metis"))
    widths = {len(text.split()) for _, text in islice(source.lines(_COMMENTS), 1, 1000)}
    is_ragged = len(widths) > 1 or max(widths, default=0) > 4
    if is_named and is_ragged and size + 1 != newlines > order // 2 and not _lists_own_rows(source):
        return next(read_metis(source))
    if not order // 2 <= newlines <= 2 * order + 1000 or not size:
        return None
    if order > limits.VERTICES or size > limits.EDGES:
        if order <= newlines < order + 1000 and (is_named or widths != {2}):
            source.check_sizes(line, order, size)
        return None
    try:
        lists, ignored = _lists(source)
    except InputError:
        return None
    if not header[3] and order == size and widths == {2} and not is_named:
        if lists.is_graph_of(lists.around):
            return None
        counted = Reading("edges after a line of counts", {"header": True})
        cause = "the pairs may be edges, or each vertex's two neighbours"
        raise source.ambiguous(line, cause, Reading("METIS", {"format": "metis"}), counted)
    return _records(source, lists, ignored) if order > 2 or is_named else None


def _lists_own_rows(source: Source) -> bool:
    """Whether the rows begin with their own vertices, as in other programs' files that have the same ending."""
    starts = [text.split()[0] for _, text in islice(source.lines(_COMMENTS), 1, 6)]
    return any(starts == [str(first + step) for step in range(len(starts))] for first in (0, 1, 2))


def _records(source: Source, lists: Lists, has_vertex_weights: bool) -> Records:
    records = lists.records(source, "METIS, with the neighbours of vertex i in row i")
    if has_vertex_weights:
        records.ignore("the vertices' sizes and weights")
    return records


def _lists(source: Source) -> tuple[Lists, bool]:
    lines = source.lines(_COMMENTS)
    start, text = next(lines, (1, ""))
    if not (header := _HEADER.fullmatch(text)):
        raise source.error(start, "expected the numbers of vertices and edges, such as '7 11' or '7 11 001'")
    order, size = int(header[1]), int(header[2])
    source.check_sizes(start, order, size)
    has_sizes, has_weights, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    leading = has_sizes + (int(header[4] or 1) or 1) * has_weights
    rows = []
    left = order * leading + 2 * size * (1 + weighted)  # The numbers that the header promises.
    for line, text in lines:
        rows.append((line, text.split(None, max(left, 0) + 1)))
        left -= len(rows[-1][1])
        if len(rows) > order or left < 0:
            raise source.error(
                line, f"the file goes on after the {order:,} vertices and {size:,} edges that it declares"
            )
    if left:
        raise source.error(start, f"this line declares {size:,} edges, but the lists are {left:,} numbers short")
    if len(rows) < order:
        rows = _with_empty_rows(source, start, rows, order)
    around = [words[leading :: 1 + weighted] for _, words in rows]
    lists = Lists.by_row(around, 1, [line for line, _ in rows])
    if weighted:
        weights = (enumerate(words[leading + 1 :: 2]) for _, words in rows)
        lists.details = {(row, place): {"weight": word} for row, own in enumerate(weights) for place, word in own}
    if not lists.is_closed:
        stray = list(lists.names)[order]
        line = next(line for line, names in zip(lists.lines, around, strict=True) if stray in names)
        raise source.error(line, f"there is no vertex {stray[:40]}: they are numbered 1 to {order}")
    if lists.mirrored != lists.entries:
        raise source.error(None, "METIS lists each edge at both its ends and has no loops, but this file does not")
    return lists, leading > 0


def _with_empty_rows(
    source: Source, start: int, rows: list[tuple[int, list[str]]], order: int
) -> list[tuple[int, list[str]]]:
    """The rows, with an empty one for each vertex without edges: an empty line, which editors drop at the end."""
    filled, last = dict(rows), rows[-1][0] if rows else start
    texts = enumerate(source.text.split("\n", last)[start:last], start + 1)
    rows = [(line, filled.get(line, [])) for line, text in texts if not text.lstrip().startswith(_COMMENTS)]
    if len(rows) > order:
        raise source.error(start, f"this line declares {order:,} vertices, but {len(rows):,} lines follow")
    return rows + [(last, [])] * (order - len(rows))
