"""What a graph's original DOT file says, to be written again."""

from __future__ import annotations

from dataclasses import dataclass, field

from crossviz.formats.readers.standard.dot import Parser, Scope
from crossviz.formats.readers.text import Source
from crossviz.formats.writers.dot_words import as_read, label, quoted
from crossviz.formats.writers.original import Kept, kept_of
from crossviz.model.attributes import as_number
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.view.look import Look


@dataclass
class Subgraph:
    """A graph or subgraph that is to be written, with its attributes already spelt as DOT."""

    name: str = ""
    attributes: dict[str, str | None] = field(default_factory=dict)
    members: list[str] = field(default_factory=list)
    inner: list[Subgraph] = field(default_factory=list)


@dataclass
class DotOriginal:
    """The parsed DOT file that a graph came from. Made without arguments, it stands for any other origin."""

    root: Subgraph = field(default_factory=Subgraph)
    parser: Parser | None = None
    kept: Kept = field(default_factory=lambda: Kept(set(), {}, set()))

    @classmethod
    def of(cls, graph: Graph) -> DotOriginal | None:
        if graph.original is None or graph.original.format != "dot":
            return None
        try:
            parser = Parser(Source(graph.name, graph.original.text))
            for _ in range(graph.original.number - 1):
                parser.graph()
            records = parser.graph()
            return cls(_subgraph(records.title, parser.root), parser, kept_of(graph, records))
        except InputError:  # A document or a networkx graph may hold any text.
            return None

    def of_vertex(self, name: str) -> dict[str, str | None]:
        return as_read(self.parser.of_vertex.get(name, {})) if self.parser else {}

    def number(self, vertex: str, key: str) -> float:
        """The value of a vertex's numeric attribute, kept within 0 to 1000. It is 0 if the file does not give it."""
        token = self.parser.of_vertex.get(vertex, {}).get(key) if self.parser else None
        return min(max((token and as_number(token.text)) or 0, 0), 1000)

    def of_edge(self, edge: int) -> dict[str, str | None]:
        return as_read(self.parser.of_edge.get(self.kept.edges.get(edge, -1), {})) if self.parser else {}

    def first_end(self, edge: int) -> str | None:
        """The id of the end that the file names first. None if the edge is new, or has been changed."""
        is_kept = edge in self.kept.edges and edge not in self.kept.changed_edges
        return self.parser.ends[self.kept.edges[edge]][0] if self.parser and is_kept else None


def _subgraph(name: str, scope: Scope) -> Subgraph:
    inner = [*scope.subgraphs.items(), *(("", each) for each in scope.unnamed)]
    return Subgraph(name, as_read(scope.attributes), list(scope.members), [_subgraph(*each) for each in inner])


def clusters_of(look: Look) -> list[Subgraph]:
    """The outermost clusters for the groups of a graph that did not come from DOT."""
    made, outermost = dict[str, Subgraph](), list[Subgraph]()
    for group, colour in zip(look.groups.groups, look.group_colours, strict=True):
        attributes = {"cluster": "true", "label": label(group.label) if group.label else None, "color": quoted(colour)}
        siblings = made[group.parent].inner if group.parent in made else outermost
        made[group.name] = Subgraph(group.name, attributes)
        siblings.append(made[group.name])
    for name, described in zip(look.graph.ids, look.graph.vertex_attributes, strict=False):
        if described.group in made:
            made[described.group].members.append(name)
    return outermost
