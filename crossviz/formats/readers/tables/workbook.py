"""xlsx workbooks. Each sheet that holds something is a table, and a row's number is its line."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from typing import Any, NamedTuple

from crossviz.formats.readers.foreign import foreign_archive
from crossviz.formats.readers.headers import ROWS_ABOVE_HEADER, folded, vertex_columns
from crossviz.formats.readers.options import ReadOptions
from crossviz.formats.readers.records import Found, Records
from crossviz.formats.readers.sizes import check_sheet
from crossviz.formats.readers.tables.names import NO_SAVED_VALUE
from crossviz.formats.readers.tables.rows import Row, collected, has_edge_header
from crossviz.formats.readers.tables.table import table_records
from crossviz.formats.readers.tables.vertex_table import VertexTable, header_place
from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError
from crossviz.support.files import check_size

_VERTEX_SHEETS = ("nodes", "vertices")
_FILLED = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)[^>]*+(?<!/)>\s*+<(?!/)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")


class Sheet(NamedTuple):
    title: str
    source: Source
    rows: list[Row]
    hidden: bool

    @property
    def holds_vertices(self) -> bool:
        if has_edge_header(self.rows) or (place := header_place(self.rows)) is None:
            return False
        return folded(self.title) in _VERTEX_SHEETS or len(vertex_columns(self.rows[place][1])) > 1


class _Survey(NamedTuple):
    """What a workbook's XML shows, and openpyxl does not."""

    width: int | None  # Up to the last column with a value. Formatting may reach thousands of columns further.
    has_formulas: bool
    has_placeholders: bool  # XlsxWriter saves 0 for each formula, and asks the spreadsheet to work them out.


def read_workbook(name: str, data: bytes, options: ReadOptions) -> Iterator[Found]:
    sheets = sheets_in(name, data, options)
    vertices = next((sheet for sheet in sheets if sheet.holds_vertices and not sheet.hidden), None)
    if vertices and vertices is sheets[0]:
        vertices = None
    for sheet in sheets:
        if sheet is not vertices:
            yield partial(_records, sheet, vertices, len(sheets))


def sheets_in(name: str, data: bytes, options: ReadOptions) -> list[Sheet]:
    """The sheets that hold anything, the likeliest edges first, as notes and lists of vertices would pass for them."""
    import openpyxl

    sheets = []
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles.
            survey = _surveyed(name, data)
            opened = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
            book = opened(io.BytesIO(data), data_only=True)
            formulas = opened(io.BytesIO(data)) if survey.has_formulas else None
            for sheet in book.worksheets:
                source = Source(f"{name}, sheet '{sheet.title}'", "", options=options)
                if rows := collected(source, _rows(source, survey, sheet, formulas and formulas[sheet.title])):
                    sheets.append(Sheet(sheet.title, source, rows, sheet.sheet_state != "visible"))
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise InputError(f"{name}: the workbook is damaged ({error})") from None
    return sorted(sheets, key=_doubts)


def _doubts(sheet: Sheet) -> tuple[bool, ...]:
    is_narrow = all(len(cells) < 2 for _, cells in sheet.rows[:ROWS_ABOVE_HEADER])
    is_for_vertices = sheet.holds_vertices or folded(sheet.title) in _VERTEX_SHEETS
    return sheet.hidden, not has_edge_header(sheet.rows), is_narrow, is_for_vertices


def _records(sheet: Sheet, vertices: Sheet | None, count: int) -> Records:
    records = table_records(sheet.source, sheet.rows)
    records.title = sheet.title
    records.reading = f"a workbook with {records.reading}"
    read = f"the {'hidden ' * sheet.hidden}sheet '{sheet.title}'"
    if vertices and (table := VertexTable.of(vertices.source, vertices.rows)).fits(records):
        table.describe(records)
        records.notice(f"The edges are from {read}, and the vertices from '{vertices.title}'.")
    elif count > 1 or sheet.hidden:
        records.notice(f"Only {read} was read.")
    return records


def _surveyed(name: str, data: bytes) -> _Survey:
    from openpyxl.utils import column_index_from_string

    columns, has_formulas, has_placeholders = set[bytes](), False, False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise foreign_archive(name, archive.namelist())
        check_size(name, sum(member.file_size for member in archive.infolist()), "unzipped, ")
        for member in archive.infolist():
            with archive.open(member) as file:
                content = file.read(member.file_size).replace(b"\0", b"")
            if b"<!ENTITY" in content:
                raise InputError(f"{name}: the workbook declares XML entities, and those are never expanded")
            has_placeholders |= b'fullCalcOnLoad="1"' in content
            if b"sheetData>" in content:
                check_sheet(Source(name, ""), content)
                columns.update(_FILLED.findall(content))
                has_formulas |= bool(_FORMULA.search(content))
    width = max((column_index_from_string(letters.decode()) for letters in columns), default=None)
    return _Survey(width, has_formulas, has_placeholders)


def _rows(source: Source, survey: _Survey, sheet: Any, formulas: Any) -> Iterator[Row]:
    for each in filter(None, (sheet, formulas)):
        each.reset_dimensions()  # Some writers state a size that is too small.
    twins = formulas.iter_rows(max_col=survey.width) if formulas else repeat(())
    for line, (cells, twin) in enumerate(zip(sheet.iter_rows(max_col=survey.width), twins, strict=False), 1):
        if any(cell.data_type == "d" for cell in cells[:2]):
            source.notice("The first two columns hold dates; the spreadsheet may have made them out of names.")
        texts = [_text(cell.value) for cell in cells]
        for column, (cell, written) in enumerate(zip(cells, twin, strict=False)):
            is_unsaved = cell.data_type == "n" and (cell.value is None or (survey.has_placeholders and not cell.value))
            if written.data_type == "f" and is_unsaved:
                texts[column] = NO_SAVED_VALUE
        if any(texts):
            yield line, texts


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()
