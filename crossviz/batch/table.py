"""The CSV file of a batch, which is also all that is needed to resume it."""

from __future__ import annotations

import csv
import hashlib
import io
import json
import os
from collections.abc import Iterable
from pathlib import Path

from crossviz.batch.task import Row
from crossviz.model.errors import InputError
from crossviz.model.options import Options
from crossviz.support.files import write_whole

COLUMNS = (
    "file",
    "number",
    "name",
    "vertices",
    "edges",
    "crossings",
    "lower_bound",
    "optimal",
    "area",
    "seconds",
    "options",
    "notes",
    "error",
)
_COST_COLUMNS = ("cost", "cost_lower_bound")  # They follow the others, and only with weights.
# A table is resumed by the text of its options, so those of released versions keep their order.
_RELEASED_ORDER = """seed effort time_limit refine preset mu alpha planarizing_set planarizer apex rotation embedding
    postprocess permutations weights uncrossable vertices labels font_size marks pages splittable flow"""
_FORMULA_STARTS = ("=", "+", "-", "@")


class Table:
    """A batch's CSV file. Opening it keeps an earlier run's rows, but drops those with an error to try them again."""

    def __init__(self, path: str, settings: str, is_weighted: bool = False) -> None:
        self._columns = COLUMNS + _COST_COLUMNS * is_weighted
        self.path, self._settings = path, settings
        kept = [row for row in self._earlier_rows() if not row["error"]]
        for row in kept:
            if row["options"] != _cell(settings):
                raise InputError(
                    f"{path} holds rows made with '{row['options']}', not '{settings}'; "
                    "give the same options to resume it, or choose another output file"
                )
        self._finished = {(row["file"], row["number"]) for row in kept}
        write_whole(path, b"".join(map(_line, [self._columns, *(row.values() for row in kept)])))

    def name_of(self, file: Path) -> str:
        """A file's path relative to the table, so that a run resumes from any folder, and after both have moved."""
        try:
            return Path(os.path.relpath(file, Path(self.path).parent)).as_posix()
        except ValueError:  # On another drive.
            return file.absolute().as_posix()

    def has(self, file: str, number: int) -> bool:
        return (_cell(file), str(number)) in self._finished

    def add(self, row: Row) -> None:
        cells = row | {"options": self._settings}
        try:
            with Path(self.path).open("ab") as file:
                file.write(_line(_cell(cells.get(column, "")) for column in self._columns))
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {error.strerror}; the same command resumes the run") from None

    def _earlier_rows(self) -> list[dict[str, str]]:
        try:
            data = Path(self.path).read_bytes()
        except FileNotFoundError:
            return []
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}") from None
        if not data:
            return []
        whole_lines = data[: data.rfind(b"\n") + 1]  # A run may have been killed in the middle of a row.
        try:
            lines = [line for line in csv.reader(io.StringIO(whole_lines.decode("utf-8-sig"))) if line]
        except (UnicodeError, csv.Error):
            lines = []
        header = tuple(lines[0]) if lines else ()
        if header not in (COLUMNS, COLUMNS + _COST_COLUMNS) or any(len(line) != len(header) for line in lines):
            raise InputError(f"{self.path} exists, and is not a table as batch writes it; choose another output file")
        return [dict(zip(header, line, strict=True)) for line in lines[1:]]


def is_table(file: Path) -> bool:
    header = _line(COLUMNS).rstrip()
    if file.suffix.lower() != ".csv":
        return False
    try:
        with file.open("rb") as opened:
            return header in opened.read(len(header) + 3)  # A spreadsheet may have added a byte-order mark.
    except OSError:
        return False


def settings_of(options: Options, reading: dict[str, object]) -> str:
    """A text of all that decides the rows: the method, and each other option that is not at its default."""
    given, usual = options.keywords, Options().keywords
    names = dict.fromkeys([*_RELEASED_ORDER.split(), *sorted(given)])
    chosen = {"method": options.method} | {
        n: given[n] for n in names if n != "threads" and given.get(n) != usual.get(n)
    }
    for name in chosen.keys() & {"planarizing_set", "rotation", "uncrossable", "decomposition"}:
        chosen[name] = hashlib.sha256(repr(chosen[name]).encode()).hexdigest()[:8]
    if options.apex is not None:
        chosen["apex"] = json.dumps(options.apex, ensure_ascii=False, separators=(",", ":"))
    return " ".join(f"{name}={value}" for name, value in (chosen | reading).items())


def _cell(value: object) -> str:
    """One line of text that no spreadsheet takes for a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    text = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in str(value))
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def _line(cells: Iterable[str]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().encode()
