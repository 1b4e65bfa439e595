"""Where a graph was read from, so that the others there can be read in the same way."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from crossviz.formats.readers.doubt import AmbiguousError
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph

if TYPE_CHECKING:
    from crossviz.document.model import Document
    from crossviz.formats.readers.graph_read import GraphRead

_REACH = 500  # So many graphs on either side are kept at hand; a file may hold millions.


class Choice(NamedTuple):
    title: str
    graph: Graph
    origin: Origin


class Doubt(NamedTuple):
    """The graphs that an ambiguous file may hold."""

    name: str
    cause: str
    choices: list[Choice]


@dataclass(frozen=True)
class Origin:
    """A file or a pasted text, how to read it, and which of its graphs is meant."""

    path: str | None = None
    text: str = ""  # Without a path.
    options: Mapping[str, Any] = field(default_factory=dict)
    number: int = 1
    count: int = 1
    _at_hand: Mapping[int, Callable[[], GraphRead]] = field(default_factory=dict, compare=False, repr=False)
    _stamp: object = field(default=None, compare=False, repr=False)  # Of the file that those came from.

    def document(self) -> Document | None:
        """The document in this file. None if it is no document, or is to be read in a special way and so as a graph."""
        from crossviz.document.head import is_document

        if self.path is None or self.options or self.number != 1 or not is_document(self.path):
            return None
        from crossviz.document.file import read_document

        return read_document(self.path)

    def read(self) -> tuple[Graph, Origin]:
        """The graph, and its origin with the count filled in."""
        from crossviz.formats.reading import read_file, read_text

        origin = self._surveyed()
        if self.number in origin._at_hand:
            found, count = origin._at_hand[self.number](), origin.count
        else:
            options = {**self.options, "graph": self.number}
            found = read_text(self.text, **options) if self.path is None else read_file(self.path, **options)
            count = found.count
        graph = found.graph
        if count == 1:
            return graph, replace(origin, count=1, _at_hand={})
        name = f"{graph.name.removesuffix(f' #{self.number}')} (graph {self.number:,} of {count:,})"
        notice = f"The file holds {count:,} graphs: Ctrl+G chooses one, and the keys [ and ] leaf through them."
        return replace(graph, name=name, notices=(notice, *graph.notices)), replace(origin, count=count)

    def doubt(self, error: AmbiguousError) -> Doubt:
        """The graphs that the error leaves to choose from, without the readings that turn out to fail."""
        return Doubt(Path(self.path).name if self.path else "The pasted text", error.cause, self._choices(error))

    def _choices(self, error: AmbiguousError, before: str = "") -> list[Choice]:
        choices = []
        for reading in error.readings:
            origin = Origin(self.path, self.text, {**self.options, **reading.options}, self.number)
            try:
                choices.append(Choice(before + reading.title, *origin.read()))
            except AmbiguousError as further:
                choices += [] if before else origin._choices(further, f"{reading.title}, and ")
            except InputError:
                continue
        return choices

    def _surveyed(self) -> Origin:
        """This origin with its graph and those nearby at hand. The file is read only if it changed or they are not."""
        from crossviz.formats.reading import builders_in

        if self.path is None or (stamp := _stamp_of(self.path)) is None:
            return replace(self, _at_hand={})
        if stamp == self._stamp and self.number in self._at_hand:
            return self
        at_hand, count = {}, 0
        for count, build in enumerate(builders_in(self.path, **self.options), 1):
            if abs(count - self.number) <= _REACH:
                at_hand[count] = build
        return replace(self, count=count, _at_hand=at_hand, _stamp=stamp)


def _stamp_of(path: str) -> object:
    """A value that changes when the file does. None for what can be read only once, or not at all."""
    try:
        status = Path(path).stat()
        return (status.st_ino, status.st_size, status.st_mtime_ns) if Path(path).is_file() else None
    except (OSError, ValueError):
        return None
