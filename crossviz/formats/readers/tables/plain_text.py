"""Text that bears no format's mark: what people type, METIS, LGL, SIF, and tables."""

from __future__ import annotations

from collections.abc import Iterator

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_numbered_lists
from crossviz.formats.readers.standard.lgl import guess_lgl
from crossviz.formats.readers.standard.metis import guess_metis
from crossviz.formats.readers.standard.sif import guess_sif
from crossviz.formats.readers.tables.rows import split_rows
from crossviz.formats.readers.tables.table import refuse_dense_start, table_records
from crossviz.formats.readers.tables.table_size import check_table
from crossviz.formats.readers.tables.typed import read_typed
from crossviz.formats.readers.text import Source


def read_plain_text(source: Source) -> Iterator[Records]:
    options = source.options
    if not (options.format or options.describe_a_table):
        for guess in (guess_metis, guess_lgl, guess_sif):
            if records := guess(source):
                return iter([records])
        check_numbered_lists(source)
    if (options.format == "neighbours" or not options.describe_a_table) and (typed := read_typed(source)):
        return iter(typed)
    check_table(source)
    return iter([table_records(source, split_rows(source, refuse_dense_start))])
