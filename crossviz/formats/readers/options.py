"""What a user can say about a file, where its content leaves a doubt."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any

from crossviz.formats.table import READABLE
from crossviz.model.errors import InputError
from crossviz.model.option import Option, checked_values, table_of

_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def _encoding(name: Any) -> str:
    try:
        "a".encode(name)
    except (LookupError, TypeError, ValueError):
        raise InputError(f"--encoding takes a name such as utf-8, cp1250 or shift-jis, not {name!r}") from None
    return str(name)


def _separator(name: object) -> str:
    separator = _SEPARATORS.get(name, name) if isinstance(name, str) else ""
    if len(separator) != 1 or separator in '"\r\n':
        raise InputError(f"--separator takes one character, or tab, space, comma or semicolon, not {name!r}")
    return separator


def _columns(given: object) -> tuple[str, str]:
    parts = given.split(",") if isinstance(given, str) else given
    names = [str(part).strip() for part in parts] if isinstance(parts, list | tuple) else []
    if len(names) != 2 or not all(names) or names[0] == names[1]:
        raise InputError(f"--columns takes two different names or numbers, such as 1,3, not {given!r}")
    return names[0], names[1]


def _path(given: object) -> str:
    if not isinstance(given, str | os.PathLike) or not os.fspath(given):
        raise InputError(f"--vertex-table takes the path of a file, not {given!r}")
    return os.fsdecode(given)


@dataclass(frozen=True)
class ReadOptions:
    """The table of the options for reading. Batch tables list them in this order, so it must stay."""

    format: str | None = Option(
        "choice", "", ", ".join(READABLE), tuple(READABLE), otherwise="told from the content", metavar="NAME"
    ).field()
    encoding: str | None = Option(
        "text", "", "such as cp1250", otherwise="Unicode, or else Windows-1252", metavar="NAME", convert=_encoding
    ).field()
    separator: str | None = Option(
        "text", "", "of a table's cells; also tab, space, comma or semicolon", metavar="CHARACTER", convert=_separator
    ).field()
    header: bool | None = Option("switch", "", "whether a table's first row is a header").field()
    columns: tuple[str, str] | None = Option(
        "text", "", "the names or numbers, from 1, of the columns with the edges' ends", metavar="A,B", convert=_columns
    ).field()
    simple: bool = Option("switch", "", "merge repeated edges", usual=False).field(filled_in=True)
    weights: str | None = Option("attribute", "", "the column or attribute with the weights", metavar="NAME").field()
    vertex_table: str | None = Option(
        "text", "", "a second file, with a row for each vertex", metavar="FILE", convert=_path
    ).field()
    nets: bool = Option("switch", "", "read a netlist with a vertex for each net", usual=False).field(filled_in=True)

    @property
    def own_weights(self) -> str | None:
        """The name under which the weights stand, unless it is the usual one."""
        return None if self.weights == "weight" else self.weights

    @classmethod
    def checked(cls, **given: Any) -> ReadOptions:
        return cls(**checked_values(READ_OPTIONS, given))

    @property
    def describe_a_table(self) -> bool:
        return (self.separator, self.header, self.columns) != (None, None, None)


READ_OPTIONS = table_of(ReadOptions)
