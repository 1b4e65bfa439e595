"""GEXF of any version. Hierarchies are flattened, and a dynamic graph is the union of its states."""

from __future__ import annotations

from collections.abc import Iterator

from crossviz.formats.readers.colors import color_in
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.standard.xml_walk import XmlWalk
from crossviz.formats.readers.text import Source

_TITLES = {"node": ("color", "shape", "group"), "edge": ("color", "label", "weight")}  # Of declared attributes.
_TIMES = {"start", "end", "timestamp"}
_DIRECTED = {"directed": True, "dir": True, "undirected": False, "und": False, "mutual": False}


def read_gexf(source: Source) -> Iterator[Records]:
    return _Walk(source).graphs()


class _Walk(XmlWalk):
    root = "GEXF"

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._nodes: list[tuple[str, dict[str, str]]] = []  # The open ones, with their attributes so far.
        self._edges: list[tuple[int, bool | None, dict[str, str]]] = []  # Likewise, with their directions.
        self._weights = (source.options.own_weights or "weight").lower()
        self._wanted = _TITLES | {"edge": (*_TITLES["edge"], self._weights)}
        self._class = self._title = ""  # Of the attribute that is being declared.
        self._titles: dict[tuple[str, str | None], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        records = self.records
        if tag in ("node", "edge"):
            self.require_graph(tag)
        if tag == "node":
            records.declare(self.line, attributes.get("id"), attributes.get("label", ""))
            group = attributes.get("pid", self._nodes[-1][0] if self._nodes else "")
            self._nodes.append((attributes["id"], {"group": group} if group else {}))
        elif tag == "position" and self.open[-2] == "node":
            records.describe(self._nodes[-1][0], x=attributes.get("x"), y=attributes.get("y"))
            records.y_up = True
        elif tag == "edge":
            own: dict[str, str] = {name: attributes[name] for name in ("label", "weight") if name in attributes}
            edge = records.connect(self.line, attributes.get("source"), attributes.get("target"))
            self._edges.append((edge, _DIRECTED.get(attributes.get("type", "").lower()), own))
        elif tag in ("graph", "edges") and "defaultedgetype" in attributes:
            records.directed = _DIRECTED.get(attributes["defaultedgetype"].lower(), False)
        elif tag == "attributes":
            self._class = attributes.get("class", "node")
        elif tag == "attribute":
            self._title = attributes.get("title", "").lower()
            self._titles[self._class, attributes.get("id")] = self._title
        elif tag in ("color", "shape", "parent", "attvalue"):
            self._describe(tag, attributes)
        if tag == "parent" or (tag == "node" and (len(self._nodes) > 1 or "pid" in attributes)):
            records.notice("The hierarchy was flattened; a group is a vertex.")
        if tag == "spell" or (tag in ("node", "edge") and attributes.keys() & _TIMES):
            records.ignore("times")

    def _describe(self, tag: str, attributes: dict[str, str]) -> None:
        owner = next((each for each in reversed(self.open) if each in _TITLES), None)
        if owner is None:
            return
        fields = self._nodes[-1][1] if owner == "node" else self._edges[-1][2]
        if tag == "color":
            fields["color"] = attributes.get("hex") or color_in(attributes) or ""
        elif tag == "attvalue":
            key = attributes.get("for", attributes.get("id", ""))
            if (title := self._titles.get((owner, key), key)) in self._wanted[owner]:
                fields.setdefault(title, attributes.get("value", ""))
                if attributes.keys() & _TIMES:
                    self.records.ignore("times")
        elif owner == "node" and tag == "shape":  # An edge's shape is the style of its line.
            fields["shape"] = attributes.get("value", "")
        elif owner == "node" and fields.setdefault("group", attributes.get("for", "")) != attributes.get("for", ""):
            self.records.ignore("all but the first group of a vertex")

    def characters(self, text: str) -> None:
        if self.open[-1] == "default" and self._title in self._wanted.get(self._class, ()):
            defaults = self._defaults[self._class]
            defaults[self._title] = defaults.get(self._title, "") + text

    def end(self, tag: str) -> None:
        if tag == "node":
            name, fields = self._nodes.pop()
            if fields := self._defaults[tag] | fields:
                self.records.describe(name, **fields)
        elif tag == "edge":
            edge, directed, fields = self._edges.pop()
            if (fields := self._defaults[tag] | fields) or directed is not None:
                self.records.names_weights, weight = True, fields.get(self._weights)
                self.records.describe_edge(edge, directed, weight, label=fields.get("label"), color=fields.get("color"))
