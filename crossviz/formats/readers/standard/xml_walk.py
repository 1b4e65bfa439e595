"""Walking an XML file element by element, with line numbers, in any namespace and without entities."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from xml.parsers import expat

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_elements
from crossviz.formats.readers.text import Source

_CHUNK = 2**20
_REFERENCE = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|&(?!(?:amp|lt|gt|quot|apos);)([\w.:-]+);", re.DOTALL
)


class XmlWalk(ABC):
    root: str

    def __init__(self, source: Source) -> None:
        self.source = source
        self.open: list[str] = []
        self.records = Records(source)  # Of the graph that is open.
        self._finished: list[Records] = []
        self._text = source.text.lstrip()
        self._skipped_lines = source.text.count("\n", 0, len(source.text) - len(self._text))
        # expat fetches no DTD by itself, and refusing entities closes the other way in.
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self.characters
        self._parser.EntityDeclHandler = self._entity
        self._parser.SkippedEntityHandler = self._entity
        self._parser.EndDoctypeDeclHandler = self._refuse_references

    @abstractmethod
    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    @abstractmethod
    def end(self, tag: str) -> None: ...

    @abstractmethod
    def characters(self, text: str) -> None: ...

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def graphs(self) -> Iterator[Records]:
        check_elements(self.source, r"(?s)<!(?:--.*?(?:-->|\Z)|\[CDATA\[.*?(?:]]>|\Z))", r"{0}(?<=[<:]{0})\s++[\w:]++=")
        for start in range(0, len(self._text), _CHUNK):
            try:
                self._parser.Parse(self._text[start : start + _CHUNK], start + _CHUNK >= len(self._text))
            except expat.ExpatError as error:
                cause = f"the XML is damaged: {expat.ErrorString(error.code)}"
                raise self.source.error(error.lineno + self._skipped_lines, cause) from None
            yield from self._finished
            self._finished.clear()

    def require_graph(self, tag: str) -> None:
        if self.open[1] != "graph":
            raise self.source.error(self.line, f"this {tag} is outside any <graph>")

    def _entity(self, name: str, *_: object, line: int | None = None) -> None:
        cause = f"the file has the XML entity '{name}', and those are never expanded"
        raise self.source.error(line or self.line, cause)

    def _refuse_references(self) -> None:
        """Refuse references to unknown entities, which expat drops silently from attributes if there is a DTD."""
        for match in _REFERENCE.finditer(self.source.text):
            if match[1]:
                self._entity(match[1], line=1 + self.source.text.count("\n", 0, match.start()))

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2].lower()
        if not self.open and tag != self.root.lower():
            raise self.source.error(self.line, f"the XML root is <{qualified[:40]}>, so this is not {self.root}")
        self.open.append(tag)
        self.source.check_nesting(self.line, len(self.open))
        self.start(tag, attributes)

    def _end(self, _: str) -> None:
        self.end(self.open[-1])
        if self.open.pop() == "graph" and len(self.open) == 1:
            self._finished.append(self.records)
            self.records = Records(self.source)
