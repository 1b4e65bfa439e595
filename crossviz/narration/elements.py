"""The items that every drawing has: vertices, edges, crossings and faces."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from crossviz.geometry.layout import Layout
from crossviz.model.graph import Graph, without
from crossviz.model.half_edges import edge_of
from crossviz.model.weights import written
from crossviz.model.wording import counted, shortened
from crossviz.narration.items import Condition, Details, Fact, Item, Snapshot
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Step


@dataclass(frozen=True)
class Vertex(Item):
    kind = "vertex"
    graph: Graph = field(compare=False)
    number: int

    @property
    def title(self) -> str:
        return f"Vertex {self.graph.short_name(self.number)}"

    @property
    def mark(self) -> Mark:
        return Mark("selected", (self.number,))

    def details(self, run: Snapshot) -> Details:
        graph, label = run.graph, run.graph.labels[self.number]
        edges = [edge for edge, pair in enumerate(graph.edges) if self.number in pair]
        names = {"Label": label, "Id": graph.ids[self.number]}
        facts = [
            Fact(kind, shortened(text, 400)) for kind, text in names.items() if text != graph.short_name(self.number)
        ]
        facts.append(Fact("Degree", f"{sum(graph.edges[edge].count(self.number) for edge in edges):,}"))
        marks = [mark for step in run.catalogue.steps for mark in step.added if self.number in mark.vertices]
        if roles := [role for role in ("cut vertex", "terminal") if any(mark.role == role for mark in marks)]:
            facts.append(Fact("Role", ", ".join(roles)))
        rotation = [edge_of(tag.end) for mark in marks if mark.role == "rotation" for tag in mark.tags]
        facts.append(Fact("Part of", links=run.catalogue.around(vertices=[self.number])))
        facts.append(Fact("Rotation" if rotation else "Edges", links=[Edge(graph, e) for e in rotation or edges]))
        return Details(facts)


@dataclass(frozen=True)
class Edge(Item):
    kind = "edge"
    graph: Graph = field(compare=False)
    number: int

    @property
    def title(self) -> str:
        return f"Edge {' – '.join(map(self.graph.short_name, self.graph.edges[self.number]))}"

    @property
    def mark(self) -> Mark:
        return Mark("selected", edges=(self.number,))

    def details(self, run: Snapshot) -> Details:
        graph, layout = run.graph, run.layout
        facts = [Fact("Ends", links=[Vertex(graph, end) for end in dict.fromkeys(graph.edges[self.number])])]
        if (weight := graph.of_edge(self.number).weight) is not None:
            facts.append(Fact("Weight", written(weight)))
        step, role = run.catalogue.entries.get(self.number, (None, ""))
        if step is not None:
            which = "E′, and so in E″" if role == "removed" else "E″, but not in E′"
            facts.append(Fact("Set", f"in {which}; step {step}: {run.catalogue.steps[step].title}"))
        elif any(told.stage == "planarizing" for told in run.catalogue.steps):
            facts.append(Fact("Set", "not in E″"))
        if layout.counted:
            own = np.flatnonzero((layout.crossing_edges == self.number).any(axis=1)).tolist()
            facts.append(Fact("Crossed", counted(len(own), "time"), [Crossing(graph, layout, place) for place in own]))
        facts.append(Fact("Part of", links=run.catalogue.around(edges=[self.number])))
        sides = [place for place, cell in enumerate(layout.cells) if any(e == self.number for e, _ in cell.borders)]
        facts.append(Fact("Borders on", links=[Region(graph, layout, place) for place in sides]))
        obstacle = self._obstacle(run, run.catalogue.steps[step]) if step is not None and role == "removed" else None
        return Details(facts, [obstacle] if obstacle else [], obstacle, reason=step)

    def _obstacle(self, run: Snapshot, step: Step) -> Condition:
        """The reason why the edge is in E′: the subdivision that its step showed, or else one looked for now."""
        from crossviz.narration.obstruction import SUBDIVISION, name_of, obstruction

        marks = tuple(mark for mark in step.focus if mark.role in (*SUBDIVISION, "context"))
        if not marks:
            entries = run.catalogue.entries.items()
            # A virtual edge is set aside, and comes back, with all that it stands for.
            own = next((m.edges for m in step.added if m.amount == 1 and self.number in m.edges), (self.number,))
            others = [edge for edge, (_, role) in entries if role == "removed" and edge not in own]
            found = obstruction(without(run.graph.proper_edges, others))
            marks = found.marks if found else ()
        if not marks:
            return Condition(
                "Why it is in E′", "It would fit into the rest", "so E′ is larger than it needs to be", True
            )
        witness = (*marks, Mark("focus", edges=(self.number,), name="the edge set aside"))
        measured = f"it completes a subdivision of {name_of(marks)}"
        return Condition("Why it is in E′", "It does not fit into the rest", measured, False, witness)


def drawn_edge(graph: Graph, layout: Layout, edge: int) -> Edge | Vertex:
    """The item for an edge of a layout: the edge itself or, within the tree of a split vertex, that vertex."""
    split = layout.split
    return Vertex(graph, split.whole[split.ends[edge][0]]) if split and edge >= split.size else Edge(graph, edge)


@dataclass(frozen=True)
class LayoutItem(Item):
    """An item that exists in one layout only."""

    graph: Graph = field(compare=False)
    layout: Layout
    number: int


class Crossing(LayoutItem):
    kind = "crossing"

    @property
    def title(self) -> str:
        return f"Crossing {self.number + 1}"

    @property
    def mark(self) -> Mark:
        return Mark(
            "selected", edges=tuple(edge for edge in self._edges if edge < len(self.graph.edges)), crossing=self.number
        )

    @property
    def _edges(self) -> list[int]:
        return list(self.layout.crossing_edges[self.number].tolist())

    def details(self, run: Snapshot) -> Details:
        edges = self._edges
        aside = sum(edge in run.catalogue.entries for edge in edges)
        facts = [Fact("Edges", links=[drawn_edge(run.graph, self.layout, edge) for edge in edges])]
        facts += [Fact("In E″", ("neither", "one of the two", "both")[aside])] if run.catalogue.entries else []
        return Details([*facts, Fact("Part of", links=run.catalogue.around(edges=edges))])


class Region(LayoutItem):
    """A face of the drawing, as opposed to one of the skeleton."""

    kind = "region"

    @property
    def title(self) -> str:
        return "Outer face" if self.layout.cells[self.number].unbounded else f"Drawn face {self.number + 1}"

    @property
    def mark(self) -> Mark:
        return Mark("selected", cell=self.number)

    def details(self, run: Snapshot) -> Details:
        borders = self.layout.cells[self.number].borders
        edges = list(dict.fromkeys(drawn_edge(run.graph, self.layout, edge) for edge, _ in borders))
        return Details([Fact("Sides", f"{len(borders):,}"), Fact("Edges", links=edges)])
