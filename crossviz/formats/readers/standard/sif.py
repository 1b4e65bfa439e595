"""Cytoscape's simple interaction format: a vertex, a relation, and the vertices that it has the relation to."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from itertools import islice

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_words, chunks_of
from crossviz.formats.readers.text import Source
from crossviz.model import limits

_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with"}  # Cytoscape's own.


def read_sif(source: Source) -> Iterator[Records]:
    _check_sizes(source)
    records, seen = Records(source, "Cytoscape's SIF, with the relation between the ends"), set()
    for line, (name, *rest) in _rows(source):
        records.mention(line, name)
        if len(rest) == 1:
            raise source.error(line, "expected 'source relation target'; for rows of two ends, pass --format edges")
        for other in rest[1:]:
            if (entry := (name, rest[0], other)) in seen:
                records.ignore("repeated entries")
            else:
                seen.add(entry)
                records.connect(line, name, records.mention(line, other), label=rest[0])
    yield records


def _rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The cells of each line, with its number. If the file has any tab, spaces belong to the names."""
    separator = "\t" if "\t" in source.text else None
    for line, text in source.lines(("# ",)):
        yield line, list(filter(None, map(str.strip, unicodedata.normalize("NFC", text).split(separator))))


def _check_sizes(source: Source) -> None:
    if len(source.text) < 4 * limits.VERTICES:
        return
    separator, edges, names = "\t" if "\t" in source.text else None, 0, set[str]()
    check_words(source, source.text)
    for chunk in chunks_of(source.text):
        for text in set(chunk.split("\n")):
            if len(cells := text.strip().split(separator)) > 2 and text[0] != "#":
                del cells[1]
                edges += len(cells) - 1
                names.update(cells)
            elif len(cells) == 1:
                names.update(cells)
        source.check_sizes(None, len(names) - ("" in names), edges)


def is_edge_list(source: Source) -> bool:
    return all(len(cells) == 2 for _, cells in islice(_rows(source), 1000))


def guess_sif(source: Source) -> Records | None:
    rows = [cells for _, cells in islice(_rows(source), 1000) if len(cells) > 1]
    if not rows or not all(len(cells) > 2 and cells[1] in _RELATIONS for cells in rows):
        return None
    return next(read_sif(source)) if len(rows) > 2 or "\t" in source.text else None
