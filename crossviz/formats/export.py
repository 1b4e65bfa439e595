"""Turning a finished run into the bytes of a file."""

from __future__ import annotations

from dataclasses import dataclass
from pkgutil import resolve_name

from crossviz.engine.record import Record
from crossviz.figures.page import FREE, Page
from crossviz.formats.table import Subject, formats_holding


@dataclass(frozen=True)
class Export:
    """A request to a writer: a finished run, what to save of it, and the file's ending."""

    record: Record
    subject: Subject  # The final drawing, or its planarization.
    ending: str
    page: Page = FREE  # For a figure.

    def to_bytes(self) -> bytes:
        data: bytes = resolve_name(str(formats_holding(self.subject)[self.ending].writer))(self)
        return data
