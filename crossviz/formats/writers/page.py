"""The final drawing at the size at which an editor shows it. Lengths are points, and y runs upwards."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from crossviz.formats.export import Export
from crossviz.formats.writers.diagram import Curve, Diagram, diagram_of
from crossviz.formats.writers.label_places import arranged
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.layout.diagram.fitting import fitted
from crossviz.model.options import FONT_SIZE
from crossviz.view.layers import VERTEX
from crossviz.view.look import Look
from crossviz.view.theme import THEMES


def hex_colour(name: str) -> str:
    return THEMES["light"][name].upper()  # yEd's schema wants capitals.


@dataclass(frozen=True)
class Page:
    """A diagram with room for its boxes or labels."""

    diagram: Diagram
    look: Look
    font_size: float
    halves: Points | None  # Of the vertices' boxes.
    sides: list[str]  # Among dots, the side of its node on which each label stands.
    edge_labels: dict[int, Points]  # Their middles.

    def heads(self, curve: Curve) -> tuple[int, ...]:
        """The ends of the curve, 0 or 1, that have an arrowhead. A segment has only those that are at a vertex."""
        ends = curve.source, curve.target
        return tuple(
            side for side in self.look.heads.get(curve.edge, ()) if not self.diagram.nodes[ends[side]].crossing
        )

    def label(self, curve: Curve) -> str | None:
        """The label of the curve's edge, if the curve is the whole edge or its first segment."""
        return None if self.diagram.nodes[curve.source].crossing else self.look.graph.of_edge(curve.edge).label

    def frames(self) -> dict[str, tuple[Points, Points]]:
        """Two corners for each group that has a frame."""
        groups = self.look.groups
        if self.halves is None or not groups.groups:
            return {}
        at = np.array([node.position for node in self.diagram.nodes[: len(self.halves)]])
        in_ems = at / self.font_size, self.halves / self.font_size
        found = zip(groups.groups, groups.have_frames(*in_ems), *groups.frames(*in_ems), strict=True)
        size = self.font_size
        return {group.name: (size * (at - half), size * (at + half)) for group, whole, at, half in found if whole}


def page_of(export: Export, look: Look, font_size: float, halves: Points | None) -> Page:
    """The page for the export's drawing. `halves` has the boxes that the editor will draw, in ems, or None for dots."""
    layout, graph = export.record.final_layout(), look.graph
    diagram, sides = diagram_of(export.record, export.subject == "planarization"), list[str]()
    if halves is None:
        scale, sides = arranged(diagram, [node.label * look.labelled for node in diagram.nodes])
        em = FONT_SIZE / scale
    else:
        em = layout.em or (layout.typical_length or 1) / 3
    if graph.ids and (halves is not None or look.edge_labels):
        dots = np.full_like(layout.positions, VERTEX.size / FONT_SIZE / 2, float)
        layout = fitted(layout, graph.edges, dots if halves is None else halves, look.edge_labels, em)
        em = layout.em or em
    placed, factor = place_edge_labels(layout, dict(enumerate(graph.edges)), look.edge_labels, em), font_size / em
    spots = {edge: factor * label.centre for edge, label in placed.items()}
    sizes = None if halves is None else font_size * halves
    return Page(diagram.scaled(factor), look, font_size, sizes, sides, spots)
