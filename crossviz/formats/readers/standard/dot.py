"""DOT, by the whole of its grammar: chains, ports, and subgraphs as the ends of edges."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count, pairwise, product

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.standard.dot_body import prepared
from crossviz.formats.readers.standard.dot_looks import flow_of, group_of, style_of, vertex_looks
from crossviz.formats.readers.standard.dot_tokens import NAMES, Token, color_text, edge_label_text, label_text, tokens
from crossviz.formats.readers.text import Source
from crossviz.model.attributes import Original
from crossviz.model.errors import InputError

_End = Collection[str]  # The vertices on one side of an edge's mark.


def read_dot(source: Source) -> Iterator[Records]:
    source = prepared(source)
    parser, numbers = Parser(source), count(1)
    while parser.ahead.kind != "end":
        records = parser.graph()
        records.original = Original("dot", source.text, next(numbers))
        yield records


@dataclass
class Scope:
    """A graph or subgraph. One that is opened again by its name goes on where it was."""

    depth: int
    defaults: ChainMap[str, Token]
    edge_defaults: ChainMap[str, Token]
    attributes: dict[str, Token] = field(default_factory=dict)
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, Scope] = field(default_factory=dict)
    unnamed: list[Scope] = field(default_factory=list)  # Those with attributes, such as `rank`.

    def is_cluster(self, name: str) -> bool:
        declared = self.attributes["cluster"].text.lower() if "cluster" in self.attributes else ""
        return name.lower().startswith("cluster") or bool(name and declared in ("true", "yes", "1"))


class _Names(list[str]):
    """The vertices at one end of an edge statement."""

    ports: dict[str, Token]


class Parser:
    """A parser of DOT. After a call of `graph`, its public attributes hold all that the file says about that graph."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._tokens = tokens(source)
        self.ahead = next(self._tokens)

    def graph(self) -> Records:
        self._records = Records(self._source)
        self._records.y_up = True
        self.strict = self._took("strict")
        self._joined: dict[tuple[str, ...], int] = {}
        self.of_vertex: dict[str, dict[str, Token]] = {}
        self.of_edge: dict[int, dict[str, Token]] = {}
        self._groups: dict[str, str] = {}
        self.directed = self._records.directed = self._took("digraph")
        if not self.directed:
            self._expect("graph")
        if self.ahead.kind in NAMES:
            self._records.title = self._name().text
        self.root = Scope(0, ChainMap(), ChainMap())
        self._body(self.root)
        self._took(";")
        self.ends = list(self._records.edges)  # As written, before any is turned to follow its arrow.
        self._records.flow = flow_of(self.root.attributes)
        self._note_groups(self.root, "")
        for vertex, attributes in self.of_vertex.items():
            self._finish_vertex(vertex, attributes)
        for vertex, group in self._groups.items():
            self._records.describe(vertex, group=group)
        for edge, attributes in self.of_edge.items():
            self._finish_edge(edge, attributes)
        return self._records

    def _note_groups(self, scope: Scope, parent: str) -> None:
        for name, inner in (*scope.subgraphs.items(), *(("", inner) for inner in scope.unnamed)):
            if inner.is_cluster(name):
                self._records.groups.append(group_of(name, inner.attributes, parent))
            self._note_groups(inner, name if inner.is_cluster(name) else parent)

    def _finish_vertex(self, vertex: str, attributes: dict[str, Token]) -> None:
        position = attributes["pos"].text.rstrip("!").split(",") if "pos" in attributes else []
        label = label_text(attributes, vertex, self._records.title)
        looks = vertex_looks(attributes, vertex, self._records.title, self._records.flow)
        self._records.describe(vertex, label, *position[:2], **looks)

    def _finish_edge(self, edge: int, attributes: dict[str, Token]) -> None:
        records, texts = self._records, {key: value.text for key, value in attributes.items()}
        records.names_weights = True
        tail, head = records.edges[edge]
        label = edge_label_text(attributes, tail, "->" if self.directed else "--", head, records.title)
        way = texts.get("dir") or ("forward" if self.directed else "none")
        at_tail = way in ("back", "both") and texts.get("arrowtail") != "none"
        at_head = way in ("forward", "both") and texts.get("arrowhead") != "none"
        directed, color = records.follow_arrows(edge, at_tail, at_head), color_text(attributes.get("color"))
        if "invis" in texts.get("style", ""):
            records.notice("Invisible edges were read like the others.")
        weight = texts.get(self._source.options.weights or "weight")
        records.describe_edge(edge, directed, weight, label=label, color=color, style=style_of(attributes))

    def _body(self, scope: Scope) -> None:
        line = self.ahead.line
        self._source.check_nesting(line, scope.depth)
        self._expect("{")
        while not self._took("}"):
            if self.ahead.kind == "end":
                raise self._source.error(line, "the file ends before this '{' is closed")
            if self._took("node"):
                scope.defaults.update(self._attributes())
            elif self._took("edge"):
                scope.edge_defaults.update(self._attributes())
            elif self._took("graph"):
                scope.attributes |= self._attributes()
            elif not self._took(";"):
                self._statement(scope)

    def _statement(self, scope: Scope) -> None:
        line = self.ahead.line
        first = self._name() if self.ahead.kind in NAMES else None
        if first and self._took("="):
            scope.attributes[first.text] = self._name()
            return
        ends = [self._vertices(scope, first) if first else self._subgraph(scope)]
        while self.ahead.kind in ("--", "->"):
            self._expect("->" if self.directed else "--")
            ends.append(self._vertices(scope, self._name()) if self.ahead.kind in NAMES else self._subgraph(scope))
        attributes = self._attributes()
        if len(ends) > 1:
            for tails, heads in pairwise(ends):
                self._connect(line, scope, tails, heads, attributes)
        elif first:
            for vertex in ends[0]:
                self._describe(vertex, attributes)

    def _connect(self, line: int, scope: Scope, tails: _End, heads: _End, own: dict[str, Token]) -> None:
        """Join each tail to each head. In a strict graph, or with the same key, an edge that exists is updated."""
        self._records.check_sizes(line, edges=len(tails) * len(heads))
        key = own.get("key")
        name = [key.text] if key and not self.strict else []
        attributes = {**scope.edge_defaults, **own} if any(scope.edge_defaults.maps) else own
        for edge in product(tails, heads):
            place = len(self._records.edges)
            if self.strict or key:
                identity = (*(edge if self.directed else sorted(edge)), *name)
                if (earlier := self._joined.setdefault(identity, place)) != place:
                    self.of_edge[earlier] = self.of_edge.get(earlier, {}) | own
                    continue
            self._records.connect(line, *edge)
            ports = {
                name: names.ports[vertex]
                for name, names, vertex in (("tailport", tails, edge[0]), ("headport", heads, edge[1]))
                if isinstance(names, _Names) and vertex in names.ports
            }
            if attributes or ports:
                self.of_edge[place] = attributes | ports if ports else attributes

    def _vertices(self, scope: Scope, first: Token) -> _End:
        """Parse a node, or a list `a, b`, which Graphviz takes wherever the grammar has one node."""
        names, ports = [first], {}
        while True:
            parts = []
            while self._took(":"):
                parts.append(self._name().text)
            if parts:
                ports[names[-1].text] = Token("quoted", ":".join(parts), first.line)
            if not self._took(","):
                break
            names.append(self._name())
        for _, name, line in names:
            if name not in self._records.vertices:
                self._describe(self._records.mention(line, name), scope.defaults)
            scope.members[name] = None
        found = _Names(name.text for name in names)
        found.ports = ports
        return found

    def _subgraph(self, scope: Scope) -> _End:
        """Parse a subgraph and return its members, which will include those that the rest of the statement adds."""
        if self.ahead.kind not in ("subgraph", "{"):
            raise self._unexpected("a name or a subgraph")
        inner, name = Scope(scope.depth + 1, scope.defaults.new_child(), scope.edge_defaults.new_child()), ""
        if self._took("subgraph") and self.ahead.kind in NAMES:
            name = self._name().text
            inner = scope.subgraphs.setdefault(name, inner)
        self._body(inner)
        if not name and (inner.attributes or inner.subgraphs or inner.unnamed):
            scope.unnamed.append(inner)
        if inner.is_cluster(name):
            for vertex in inner.members:  # The innermost cluster closes first, and so keeps its members.
                self._groups.setdefault(vertex, name)
        scope.members |= inner.members
        return inner.members

    def _attributes(self) -> dict[str, Token]:
        attributes = {}
        while self._took("["):
            while not self._took("]"):
                key = self._name().text
                if self._took("="):
                    attributes[key] = self._name()
                if not self._took(","):
                    self._took(";")
        return attributes

    def _describe(self, vertex: str, attributes: Mapping[str, Token]) -> None:
        if attributes:
            self.of_vertex.setdefault(vertex, {}).update(attributes)

    def _name(self) -> Token:
        name = self.ahead
        if name.kind not in NAMES:
            raise self._unexpected("a name")
        self._expect(name.kind)
        pieces = [name.text]
        while name.kind != "name" and self._took("+"):
            pieces.append(self.ahead.text)
            if not (self._took("quoted") or self._took("html")):
                raise self._unexpected("a quoted string")
        return Token("quoted", "".join(pieces), name.line) if len(pieces) > 1 else name

    def _took(self, kind: str) -> bool:
        if self.ahead.kind != kind:
            return False
        self.ahead = next(self._tokens)
        return True

    def _expect(self, kind: str) -> None:
        if not self._took(kind):
            raise self._unexpected(f"'{kind}'")

    def _unexpected(self, wanted: str) -> InputError:
        found = "the end of the file" if self.ahead.kind == "end" else repr(self.ahead.text[:40])
        return self._source.error(self.ahead.line, f"expected {wanted}, but found {found}")
