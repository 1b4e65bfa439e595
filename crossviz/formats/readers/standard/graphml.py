"""GraphML, with yEd's labels, geometry, colours, shapes and arrows. Nested graphs are flattened."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from crossviz.formats.readers.colors import color_in
from crossviz.formats.readers.markup import yed_label
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.standard.xml_walk import XmlWalk
from crossviz.formats.readers.text import Source
from crossviz.model.attributes import Original

_Place = tuple[dict[str, str], str]  # The fields of a node or an edge, and the name of one.
_SHARED = {name: name for name in ("label", "color", "r", "g", "b")} | {"colour": "color"}
_OF_NODES = {name: name for name in ("x", "y", "longitude", "latitude", "shape", "group")}
_FIELDS = {  # The field for each name of a key.
    "node": _SHARED | _OF_NODES | {"name": "label"},
    "edge": _SHARED | {"weight": "weight", "value": "value", "edge label": "label"},
}


def read_graphml(source: Source) -> Iterator[Records]:
    for number, records in enumerate(_Walk(source).graphs(), 1):
        records.original = Original("graphml", source.text, number)
        yield records


class _Walk(XmlWalk):
    root = "GraphML"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._weights = (source.options.own_weights or "").lower()
        self._fields = _FIELDS | {"edge": _FIELDS["edge"] | ({self._weights: "named weight"} if self._weights else {})}
        self._key_names: dict[str, str] = {}
        self._key: dict[str, str] = {}  # The one that is open.
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._nodes: list[dict[str, str]] = []  # The fields of the open ones.
        self._edges: list[tuple[int, bool, dict[str, str]]] = []  # Likewise, with their places and directions.
        self._directed = [False]  # The default of each open graph.
        self._data_depth = 0  # Inside <data> and <default>, elements belong to other vocabularies.
        self._field: tuple[int, tuple[_Place, ...]] | None = None  # Its depth, and where it goes.
        self._pieces: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._data_depth or tag in ("data", "default"):
            self._data_depth += 1
            owner = self.open[-self._data_depth - 1]
            if owner == "node":
                self._node_data(tag, attributes)
            elif owner == "edge":
                self._edge_data(tag, attributes)
            elif owner == "key" and tag == "default":
                name, domain = self._key.get("attr.name", "").lower(), self._key.get("for", "all")
                kinds = [kind for kind in _FIELDS if domain in (kind, "all") and name in self._fields[kind]]
                self._gather(*((self._defaults[kind], self._fields[kind][name]) for kind in kinds))
        elif tag == "key":
            self._key = attributes
            self._key_names[attributes.get("id", "")] = attributes.get("attr.name", attributes.get("id", ""))
        elif tag == "graph":
            self.records.title = self.records.title or attributes.get("id", "")
            default = attributes.get("edgedefault")
            self._directed.append(default == "directed" if default else self._directed[-1])
            if len(self.open) == 2:
                self.records.directed, self.records.oriented = self._directed[-1], not default
        elif tag == "node":
            self.require_graph(tag)
            self.records.declare(self.line, attributes.get("id"))
            self._nodes.append({"id": attributes["id"]} | ({"group": self._nodes[-1]["id"]} if self._nodes else {}))
        elif tag == "edge":
            self.require_graph(tag)
            edge = self.records.connect(self.line, attributes.get("source"), attributes.get("target"))
            own = attributes.get("directed")
            self._edges.append((edge, self._directed[-1] if own is None else own.lower() in ("true", "1"), {}))
        elif tag in ("hyperedge", "locator"):
            self.records.ignore("hyperedges" if tag == "hyperedge" else "links to other files")

    def _key_name(self, attributes: dict[str, str]) -> str:
        key = attributes.get("key", "")
        return self._key_names.get(key, key).lower()

    def _node_data(self, tag: str, attributes: dict[str, str]) -> None:
        node = self._nodes[-1]
        if tag == "data":
            name = self._key_name(attributes)
            if name in _FIELDS["node"] and not (name == "name" and "label" in node):
                self._gather((node, _FIELDS["node"][name]))
        elif tag in ("nodelabel", "label.text", "label"):
            self._label(node, tag, attributes)
        elif tag == "fill" and "color" in attributes and attributes.get("transparent") != "true":
            node.setdefault("color", attributes["color"])  # The first, since a group has a second look for when closed.
        elif tag in ("shape", "genericnode") and (shape := attributes.get("type") or attributes.get("configuration")):
            node.setdefault("shape", shape)
        elif "x" not in node and (tag == "geometry" or (tag == "rectd" and self.open[-2] == "data")):
            box = {name.lower(): value for name, value in attributes.items()}
            with contextlib.suppress(KeyError, ValueError):
                for corner, size in (("x", "width"), ("y", "height")):
                    node[corner] = str(float(box[corner]) + float(box.get(size, 0)) / 2)

    def _edge_data(self, tag: str, attributes: dict[str, str]) -> None:
        edge = self._edges[-1][2]
        if tag == "data" and (field := self._fields["edge"].get(self._key_name(attributes))):
            self._gather((edge, field))
        elif tag in ("edgelabel", "label.text", "label"):
            self._label(edge, tag, attributes)
        elif tag == "linestyle":
            edge |= {"color": attributes["color"]} if "color" in attributes and "color" not in edge else {}
            edge |= {"style": attributes["type"]} if attributes.get("type") in ("dashed", "dotted") else {}
        elif tag == "arrows":
            edge |= {end: attributes.get(end, "none") for end in ("source", "target")}

    def _label(self, fields: dict[str, str], tag: str, attributes: dict[str, str]) -> None:
        """Take this label of yEd's, unless there is one already. <Label> and <Label.Text> are yEd Live's."""
        if "label" not in fields and tag != "label":
            self._gather((fields, "label"))
        elif "Text" in attributes:
            fields.setdefault("label", attributes["Text"])

    def _gather(self, *places: _Place) -> None:
        """Begin to collect the open element's text, as the value of these fields."""
        self._field, self._pieces = (len(self.open), places), []

    def characters(self, text: str) -> None:
        if self._field and self._field[0] == len(self.open):
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        if self._field and self._field[0] == len(self.open):
            if value := "".join(self._pieces).strip():
                for fields, name in self._field[1]:
                    fields[name] = yed_label(value) if tag in ("nodelabel", "edgelabel") else value
            self._field = None
        if self._data_depth:
            self._data_depth -= 1
        elif tag == "node":
            node = self._defaults[tag] | self._nodes.pop()
            looks = {"color": color_in(node), "shape": node.get("shape"), "group": node.get("group")}
            self.records.describe(node["id"], node.get("label", ""), node.get("x"), node.get("y"), **looks)
            self.records.locate(node["id"], node.get("longitude"), node.get("latitude"))
        elif tag == "edge":
            self._end_edge(*self._edges.pop())
        elif tag == "graph":
            self._directed.pop()
            if len(self.open) > 2:
                self.records.notice("Nested graphs were flattened; a group is a vertex.")

    def _end_edge(self, place: int, directed: bool, own: dict[str, str]) -> None:
        edge = self._defaults["edge"] | own
        if "target" in edge:  # yEd calls every graph directed, so only its arrows tell.
            directed = self.records.follow_arrows(place, edge["source"] != "none", edge["target"] != "none")
        if edge or directed != self.records.directed:
            self.records.names_weights, label = True, edge.get("label")
            weight = edge.get("named weight") if self._weights else edge.get("weight", edge.get("value"))
            looks = {"color": color_in(edge), "style": edge.get("style")}
            self.records.describe_edge(place, directed=directed, label=label, weight=weight, **looks)
