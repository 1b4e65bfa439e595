"""A node of a decomposition tree, as an item."""

from __future__ import annotations

from dataclasses import dataclass, field

from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.elements import Edge, Vertex
from crossviz.narration.items import Condition, Details, Fact, Item, Snapshot
from crossviz.narration.marks import Mark


@dataclass(frozen=True)
class PartItem(Item):
    """A set of vertices in a decomposition tree, which can be selected and inspected."""

    kind = "part"
    sketch: str  # Of its spot in the drawn tree, which also tells it from all others.
    name: str = field(compare=False)
    size: int = field(compare=False)  # Each vertex of a path that replaces one counts.
    cut: int = field(compare=False)
    vertices: tuple[int, ...] = field(compare=False)
    edges: tuple[int, ...] = field(compare=False)  # Those of the cut that the graph itself has.
    value: str = field(compare=False)
    conditions: tuple[Condition, ...] = field(compare=False)

    @property
    def title(self) -> str:
        return self.name

    @property
    def summary(self) -> str:
        words = [counted_vertices(self.size), f"cut {self.cut:,}", self.value]
        return ", ".join(filter(None, words)) if self.size > 1 else ""

    @property
    def mark(self) -> Mark:
        return Mark("selected", self.vertices, self.edges, sketches=(self.sketch,))

    def details(self, run: Snapshot) -> Details:
        facts = [Fact("Holds", counted_vertices(self.size), [Vertex(run.graph, vertex) for vertex in self.vertices])]
        if self.size > 1:
            facts.append(Fact("Cut", counted(self.cut, "edge"), [Edge(run.graph, edge) for edge in self.edges]))
        facts += [Fact("Value", self.value)] if self.value else []
        return Details([*facts, Fact("Next to", links=run.catalogue.neighbours(self))], self.conditions)
