"""What a scene with boxes holds besides its edges: the boxes with their text, edge labels, and the groups."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from crossviz.geometry.curves import link_gaps
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.diagram.edge_labels import place_edge_labels
from crossviz.layout.diagram.groups import MARGIN
from crossviz.layout.diagram.lettering import LEADING, size_of, wrapped
from crossviz.layout.diagram.shapes import inner_lines, outline, rounded
from crossviz.narration.roles import Style
from crossviz.view.layers import PIXELS_PER_EM
from crossviz.view.look import Look
from crossviz.view.shapes import Dots, Lines, Plates, Word

_PATCH = 0.45  # In ems, around the box of a vertex whose group has no frame.


class Label(NamedTuple):
    """A text that has found its place."""

    text: str  # Its lines.
    x: float  # Of its middle.
    y: float
    on_edge: bool
    owner: int  # A vertex, or ~edge.

    def words(self, leading: float, bold: bool = False) -> Iterator[Word]:
        """The label's lines as words, `leading` apart, which is negative where y points up."""
        lines = self.text.split("\n")
        for row, line in enumerate(lines):
            yield Word(line, self.x, self.y + leading * (row - (len(lines) - 1) / 2), self.on_edge, bold=bold)


class Grouping(NamedTuple):
    """The shapes, titles and key that show a graph's groups."""

    shapes: list[Plates | Dots]
    titles: list[Word]
    key: list[tuple[str, str]]  # The title and colour of each group that has no frame.


def box_shapes(layout: Layout, look: Look, vertices: Sequence[int]) -> Iterator[Lines]:
    assert layout.boxes is not None and layout.em is not None
    em, styles = layout.em, {look.box_styles[vertex]: list[int]() for vertex in vertices}
    for vertex in vertices:
        styles[look.box_styles[vertex]].append(vertex)
    for style, own in styles.items():
        boxes = [(look.boxes[vertex], layout.positions[vertex], layout.boxes[vertex]) for vertex in own]
        yield Plates(style, [at + outline(box.shape, half, em) for box, at, half in boxes])
        inner = [at + line for box, at, half in boxes for line in inner_lines(box.shape, half, em)]
        inner += [at + em * np.reshape(rule, (2, 2)) for box, at, _ in boxes for rule in box.rules]
        if inner:
            yield Lines(Style(style.outline or "ink", 0.9), inner)


def box_halos(layout: Layout, style: Style, vertices: Sequence[int]) -> Plates:
    assert layout.em is not None
    return Plates(Style(style.colour), _around(layout, vertices, style.size / 2 / PIXELS_PER_EM * layout.em))


def box_words(layout: Layout, look: Look, vertices: Sequence[int]) -> Iterator[Word]:
    em = layout.em or 0
    for vertex in vertices:
        (x, y), fill = layout.positions[vertex].tolist(), look.box_styles[vertex].colour
        colour = f"on {fill}" if fill.startswith("#") else "ink"
        for line in look.boxes[vertex].lines:
            yield Word(line.text, x + em * line.x, y + em * line.y, False, colour, line.bold, line.flush_left)


def edge_labels(layout: Layout, look: Look, edges: Sequence[int], em: float) -> Iterator[tuple[Label, bool]]:
    """The edges' labels in the layout's coordinates, each with whether it is clear of vertices and other labels."""
    graph = look.graph
    placed = place_edge_labels(layout, dict(enumerate(graph.edges)), {e: look.edge_labels[e] for e in edges}, em)
    for edge, (centre, _, is_clear, on_edge) in placed.items():
        x, y = centre.tolist()
        yield Label("\n".join(wrapped(graph.of_edge(edge).label or "")), x, y, on_edge, ~edge), is_clear


def grouping(layout: Layout, look: Look) -> Grouping:
    """What shows the groups: a frame where that would hold nothing else, or else a colour behind each vertex."""
    groups, found = look.groups, Grouping([], [], [])
    framed = np.zeros(len(groups.groups), bool)
    if layout.boxes is not None and layout.em and groups.groups:
        em, in_ems = layout.em, (layout.positions / layout.em, layout.boxes / layout.em)
        framed = groups.have_frames(*in_ems)
        for number in np.flatnonzero(framed).tolist():
            text, colour = groups.groups[number].label * look.labelled, look.group_colours[number]
            centre, half = (em * each[number] for each in groups.frames(*in_ems))
            title = list(_title(layout, text, centre, half, 1))
            if title and title[0].on_edge and groups.nested[number].sum() == 1:
                other = groups.with_title_at_foot(number)
                lower = [em * each[number] for each in other.frames(*in_ems)]
                below = list(_title(layout, text, lower[0], lower[1], -1))
                if not below[0].on_edge and (other.have_frames(*in_ems) >= framed).all():
                    groups, title, (centre, half) = other, below, lower
            style = Style(f"tint {colour}", 1, outline=f"line {colour}")
            found.shapes.append(Plates(style, [centre + rounded(half, np.full(2, 0.5 * em))]))
            found.titles.extend(title)
    homes: dict[str | None, list[int]] = {}
    for vertex, attributes in enumerate(look.graph.vertex_attributes):
        homes.setdefault(attributes.group, []).append(vertex)
    for group, colour, has_frame in zip(groups.groups, look.group_colours, framed, strict=True):
        if (own := homes.get(group.name)) and not has_frame:
            found.key.append((" ".join(wrapped(group.label or group.name)), colour))
            if layout.em:
                found.shapes.append(Plates(Style(colour), _around(layout, own, _PATCH * layout.em)))
            elif coloured := [vertex for vertex in own if look.dot_styles[vertex].colour != colour]:
                found.shapes.append(Dots(Style(colour, 18), layout.positions[coloured]))
    return found if look.labelled else found._replace(key=[])


def _title(layout: Layout, text: str, centre: Points, half: Points, side: int) -> Iterator[Word]:
    """A group's title at the top (1) or the foot (-1) of its frame, where the least edge runs through it."""
    if (lines := wrapped(text)) and (em := layout.em):
        size = em * np.array(size_of(lines, bold=True)) / 2
        inner = half - size - em * np.array([MARGIN, MARGIN / 2])
        choices = centre + inner * np.c_[[-1, 1, 0, -0.5, 0.5], np.full(5, side)]
        gaps = link_gaps(choices[:, None], size, layout.links).min(axis=1, initial=0.3 * em)
        x, y = choices[gaps.argmax()].tolist()
        yield from Label("\n".join(lines), x, y, bool(gaps.max() < 0), 0).words(-LEADING * em, bold=True)


def _around(layout: Layout, vertices: Sequence[int], margin: float) -> list[Points]:
    assert layout.boxes is not None
    halves = layout.boxes[list(vertices)] + margin
    return [layout.positions[v] + rounded(h, np.minimum(h, 2 * margin)) for v, h in zip(vertices, halves, strict=True)]
