"""Names as they are typed anew in each row: spellings of one number, and cells that are no names at all."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from crossviz.formats.readers.records import Records

NO_SAVED_VALUE = "#FORMULA!"  # Stands in a sheet for a formula that was never worked out.
_ERRORS = ("#N/A", "#NV", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!")
SPREADSHEET_ERRORS = (*_ERRORS, "#WERT!", "#BEZUG!", "#ERROR!", NO_SAVED_VALUE)
_MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "None", "null", "NULL")
_WHOLE = re.compile(r"\d{1,15}(?:[.,]0+)?|\d(?:[.,]\d+)?[eE]\+\d{1,2}")
_FRACTION = re.compile(r"-?\d+[.,]0*[1-9]\d*")
_EXPONENT = re.compile(r"\d(\.\d+)?e\+\d\d")


def is_count(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 19


def plain_numbers(names: Collection[str]) -> dict[str, str]:
    """The plain spelling of each name that is written as 12.0 or 1.2e+01. Empty unless all are whole numbers."""
    plain = {}
    for name in names:
        if not (name.isdecimal() and name.isascii()):
            if not _WHOLE.fullmatch(name) or not (number := float(name.replace(",", "."))).is_integer():
                return {}
            plain[name] = str(int(number))
    return plain


def error_in(cell: str) -> str:
    if cell == NO_SAVED_VALUE:
        return "a formula has no saved value; open the workbook in a spreadsheet, and save it again"
    return f"a cell holds the spreadsheet's error {cell}; correct it, or delete the row"


def note_odd_names(records: Records) -> None:
    if fraction := next(filter(_FRACTION.fullmatch, records.vertices), None):
        records.notice(f"The vertex {fraction[:40]!r} looks like a weight; if it is one, pass --columns.")
    if broken := next((name for name in records.vertices if "\n" in name), None):
        records.notice(f"The name {broken[:40]!r} spans lines; check its quotation marks.")
    if missing := next((name for name in _MISSING if name in records.vertices), None):
        records.notice(f"{missing!r} was read as a vertex; if it stands for none, leave those cells empty.")
    spellings: dict[str, str] = {}
    for name in records.vertices:
        spelling = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
        if "." in spelling or "+" in spelling or spelling.startswith("0"):
            if _EXPONENT.fullmatch(spelling):  # As R and spreadsheets write 100000.
                spelling = f"{float(spelling):.15g}"
            spelling = re.sub(r"\.0?$|^0+(?=\d)", "", spelling)
        if (other := spellings.setdefault(spelling, name)) != name:
            records.notice(f"The names {other!a} and {name!a} look alike, and were kept as different vertices.")
            return


def shown(cells: list[str]) -> str:
    return ", ".join(repr(cell[:30]) for cell in cells[:4]) + (", …" if len(cells) > 4 else "")
