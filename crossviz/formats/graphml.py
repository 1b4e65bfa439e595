"""GraphML, in any namespace, with yEd's labels and geometry. Nested graphs are flattened."""

from __future__ import annotations

from xml.parsers import expat

import networkx as nx

from crossviz.formats.records import EdgeRecord, VertexRecord, graph_from
from crossviz.formats.text import Source

_FIELDS = {"label": "label", "name": "label", "x": "x", "y": "y"}


def read_graphml(source: Source) -> nx.MultiGraph:
    reader = _Reader(source)
    try:
        reader.parser.Parse(source.text.lstrip(), True)
    except expat.ExpatError as error:
        cause = f"the XML is damaged: {expat.ErrorString(error.code)}"
        raise source.error(error.lineno + reader.skipped_lines, cause) from None
    if not reader.graphs:
        raise source.error(None, "this GraphML file holds no graph")
    return graph_from(source, reader.vertices, reader.edges, reader.graphs)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.vertices: list[VertexRecord] = []
        self.edges: list[EdgeRecord] = []
        self.graphs = 0
        self.skipped_lines = source.text[: len(source.text) - len(source.text.lstrip())].count("\n")
        self._source = source
        self._key_names: dict[str, str] = {}
        self._open: list[str] = []
        self._nodes: list[VertexRecord] = []
        self._data_depth = 0  # Inside <data> and <default>, elements belong to other vocabularies.
        self._field: tuple[str, int] | None = None
        self._text: list[str] = []
        # expat fetches no DTD by itself, and refusing entities closes the other way in.
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self._entity

    @property
    def _line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped_lines

    def _entity(self, name: str, *_: object) -> None:
        raise self._source.error(self._line, f"the file declares the XML entity '{name}', and those are never expanded")

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2]
        parent = self._open[-1] if self._open else None
        self._open.append(tag)
        if parent is None and tag.lower() != "graphml":
            raise self._source.error(self._line, f"the XML root is <{tag}>, so this is not GraphML")
        if self._data_depth or tag in ("data", "default"):
            self._data_depth += 1
            if self._nodes and self._open[-self._data_depth - 1] == "node":
                self._node_data(tag, attributes)
        elif tag == "key":
            self._key_names[attributes.get("id", "")] = attributes.get("attr.name", "")
        elif tag == "graph":
            self.graphs += len(self._open) == 2
        elif tag == "node":
            self._nodes.append(VertexRecord(self._line, attributes.get("id")))
            self.vertices += self._nodes[-1:] if self.graphs == 1 else []
        elif tag == "edge" and self.graphs == 1:
            self.edges.append(EdgeRecord(self._line, attributes.get("source"), attributes.get("target")))
        elif tag == "hyperedge":
            self._source.notice("Hyperedges were left out.")

    def _node_data(self, tag: str, attributes: dict[str, str]) -> None:
        node = self._nodes[-1]
        if tag == "data":
            key = attributes.get("key", "")
            name = self._key_names.get(key, key).lower()
            if name in _FIELDS and not (name == "name" and node.label):
                self._field, self._text = (_FIELDS[name], len(self._open)), []
        elif tag == "NodeLabel" and not node.label:
            self._field, self._text = ("label", len(self._open)), []
        elif tag == "Geometry" and not node.x:
            try:
                node.x, node.y = (
                    str(float(attributes[corner]) + float(attributes.get(size, 0)) / 2)
                    for corner, size in (("x", "width"), ("y", "height"))
                )
            except (KeyError, ValueError):
                self._source.notice("Some coordinates are not numbers, so the graph was laid out anew.")

    def _characters(self, text: str) -> None:
        if self._field and self._field[1] == len(self._open):
            self._text.append(text)

    def _end(self, _: str) -> None:
        if self._field and self._field[1] == len(self._open):
            if value := "".join(self._text).strip():
                setattr(self._nodes[-1], self._field[0], value)
            self._field = None
        tag = self._open.pop()
        if self._data_depth:
            self._data_depth -= 1
        elif tag == "node":
            self._nodes.pop()
