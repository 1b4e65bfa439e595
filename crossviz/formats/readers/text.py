"""Decoding bytes to text, in one place for every format."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from crossviz.formats.readers.doubt import AmbiguousError, Reading
from crossviz.formats.readers.options import ReadOptions
from crossviz.model import limits
from crossviz.model.errors import InputError
from crossviz.support.files import load, name_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_FENCE = re.compile(r"(\s*+)```\w*(?=\n)")
_LINE = re.compile(r"\S[^\n]*")
NUMBER = re.compile(r"[-+]?(\d++([.,]\d*+)?|\.\d++)([eE][-+]?\d++)?")


class LimitError(InputError):
    """The error for a file that is too large, after which no other reading is tried."""


@dataclass
class Source:
    """A file's text, with plain newlines, and what its reader should tell the user."""

    name: str
    text: str
    notices: list[str] = field(default_factory=list)
    options: ReadOptions = field(default_factory=ReadOptions)
    reading: str = ""  # How it is understood, unless its reader has more to say.
    data: bytes = b""  # In place of the text, for binary formats.

    def with_options(self, **changes: Any) -> Source:
        """A copy of this source with other options, which shares its list of notices."""
        return replace(self, options=replace(self.options, **changes))

    def error(self, line: int | None, cause: str, kind: type[InputError] = InputError) -> InputError:
        return kind(f"{self.name}: {cause}" if line is None else f"{self.name}, line {line}: {cause}")

    def ambiguous(self, line: int | None, cause: str, *readings: Reading) -> AmbiguousError:
        choices = ", or ".join(f"{reading.flags} for {reading.title}" for reading in readings)
        error = AmbiguousError(*self.error(line, f"{cause}; pass {choices}").args)
        error.cause, error.readings = cause, readings
        return error

    def notice(self, message: str) -> None:
        if message not in self.notices:
            self.notices.append(message)

    def lines(self, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
        """The lines that hold something, trimmed, with their numbers."""
        number, counted_to = 1, 0
        for match in _LINE.finditer(self.text):
            number += self.text.count("\n", counted_to, match.start())
            counted_to = match.end()
            if not match[0].startswith(comments):
                yield number, match[0].rstrip()

    def whole(self, line: int, word: str, what: str) -> int:
        if not (word.isdecimal() and len(word) < 40):
            raise self.error(line, f"expected {what} as a whole number, but found {word[:40]!r}")
        return int(word)

    def number(self, line: int | None, word: str) -> float:
        if not NUMBER.fullmatch(word):
            raise self.error(line, f"expected a number, but found {word[:40]!r}")
        return float(word.replace(",", "."))

    def check_sizes(self, line: int | None, vertices: int = 0, edges: int = 0) -> None:
        if vertices > limits.VERTICES:
            raise self.error(line, f"the graph has more than the limit of {limits.VERTICES:,} vertices", LimitError)
        if edges > limits.EDGES:
            raise self.error(line, f"the graph has more than the limit of {limits.EDGES:,} edges", LimitError)

    def check_cells(self, line: int | None, cells: int) -> None:
        if cells > limits.CELLS:
            raise self.error(line, f"the table has more than the limit of {limits.CELLS:,} cells", LimitError)

    def check_nesting(self, line: int | None, depth: int) -> None:
        if depth > limits.NESTING:
            raise self.error(line, f"this is nested more deeply than the limit of {limits.NESTING} levels")


def read_source(path: str | os.PathLike[str]) -> Source:
    """The decoded text of a file, or of standard input for the path `-`."""
    return decode(name_of(path), load(path), ReadOptions())


def decode(name: str, data: bytes, options: ReadOptions) -> Source:
    source = Source(name, "", options=options)
    try:
        text = data.decode(options.encoding) if options.encoding else _decoded(data, source)
    except (UnicodeError, LookupError) as error:
        raise source.error(None, f"its text cannot be decoded ({error}); name its --encoding") from None
    if "\0" in text:
        raise source.error(None, "this is not a text file or an xlsx workbook; unpack it, or save it as one of those")
    source.text = plain(text)
    return source


def plain(text: str) -> str:
    """The text with one kind of newline, and without byte-order marks, which joined files have in their middle too."""
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    fence = _FENCE.match(text)  # Copied from Markdown. Its newlines stay, for the line numbers.
    if fence and text.rstrip().endswith("\n```"):
        return fence[1] + text[fence.end() :].rstrip().removesuffix("```")
    return text


def _decoded(data: bytes, source: Source) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if len(data) % 2 == 0 and data[:4].count(0) == 2 and data[0:1] != data[1:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return data.decode(declared[1].decode())
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        if b"\0" not in data and not data.decode("utf-8", "ignore").isascii():
            line = data.count(b"\n", 0, error.start) + 1
            raise source.error(
                line, "this line is not UTF-8, but other text in the file is; save it as UTF-8, or name its --encoding"
            ) from None
        source.notice("The file is not UTF-8 and was read as Windows-1252; if names look wrong, name its --encoding.")
        return data.decode("latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252")
