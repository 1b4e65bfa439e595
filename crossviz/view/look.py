"""How a graph's own attributes, and the options for the figure, make it look."""

from __future__ import annotations

import functools
from dataclasses import dataclass, replace
from functools import cached_property

from crossviz.geometry.layout import Layout, Points
from crossviz.layout.diagram.boxes import Box, boxes_of
from crossviz.layout.diagram.edge_labels import label_halves
from crossviz.layout.diagram.groups import Groups
from crossviz.layout.diagram.shapes import shape_named
from crossviz.model.graph import Graph
from crossviz.model.options import FONT_SIZE, Options
from crossviz.narration.roles import DotShape, Style
from crossviz.view.colours import as_rgb, group_colour
from crossviz.view.layers import BOX, EDGE, VERTEX

_DASHES = {"dashed": (4.0, 2.6), "dotted": (1.0, 1.8)}
_DOT_SHAPES: dict[str | None, DotShape] = {"box": "square", "diamond": "diamond"}


@dataclass(frozen=True, eq=False)
class Look:
    """The styles, boxes and groups that a graph's attributes give it: the same in any layout, and worked out once."""

    graph: Graph
    options: Options

    @property
    def labelled(self) -> bool:
        return self.options.labels is not False

    @property
    def font_size(self) -> float:
        return self.options.font_size or FONT_SIZE

    def marks(self, layout: Layout) -> str:
        chosen = self.options.marks or "auto"
        return chosen if chosen != "auto" else "dots" if layout.boxes is None else "gaps"

    def rgb(self, name: str | None) -> str | None:
        return as_rgb(name, x11=self.graph.original is not None and self.graph.original.format == "dot")

    @cached_property
    def boxes(self) -> list[Box]:
        return boxes_of(self.graph, self.labelled)

    @cached_property
    def edge_labels(self) -> dict[int, Points]:
        return label_halves(self.graph) if self.labelled else {}

    @cached_property
    def groups(self) -> Groups:
        return Groups.of(self.graph, self.labelled)

    @cached_property
    def group_colours(self) -> list[str]:
        return [self.rgb(group.color) or group_colour(number) for number, group in enumerate(self.groups.groups)]

    @cached_property
    def heads(self) -> dict[int, tuple[int, ...]]:
        """The edges with arrowheads, each with the sides that have one: 0 for its source, and 1 for its target."""
        return {
            edge: (0, 1) if each.two_way else (int(not each.backwards),)
            for edge, each in enumerate(self.graph.edge_attributes)
            if each.directed or each.two_way
        }

    @cached_property
    def edge_styles(self) -> dict[int, Style]:
        described = enumerate(self.graph.edge_attributes)
        return {edge: _edge_style(self.rgb(each.color), each.style or "") for edge, each in described}

    @cached_property
    def dot_styles(self) -> dict[int, Style]:
        """Each vertex's dot, in its own colour or else its group's. Shapes show only if they tell vertices apart."""
        graph = self.graph
        tones = {group.name: tone for group, tone in zip(self.groups.groups, self.group_colours, strict=True)}
        shapes = [_DOT_SHAPES.get(shape_named(each.shape), "circle") for each in graph.vertex_attributes]
        shapes = shapes if len(set(shapes)) > 1 else ["circle"] * len(shapes)
        return {
            vertex: _dot_style(self.rgb(each.color) or tones.get(each.group or ""), shape)
            for vertex, (each, shape) in enumerate(zip(graph.vertex_attributes, shapes, strict=True))
        }

    @cached_property
    def box_styles(self) -> list[Style]:
        own = map(self.graph.of_vertex, range(len(self.boxes)))
        return [_box_style(self.rgb(a.color), a.style or "", box.shape) for a, box in zip(own, self.boxes, strict=True)]


def _drawn(style: Style, words: str) -> Style:
    dashes = next((_DASHES[word] for word in words.split() if word in _DASHES), ())
    return replace(style, size=style.size * (1.9 if "bold" in words else 1), dashes=dashes)


@functools.lru_cache(4096)
def _edge_style(colour: str | None, words: str) -> Style:
    return _drawn(replace(EDGE, colour=f"line {colour}" if colour else EDGE.colour), words) if colour or words else EDGE


@functools.lru_cache(4096)
def _dot_style(colour: str | None, shape: DotShape) -> Style:
    style = replace(VERTEX, colour=colour or VERTEX.colour, shape=shape, size=VERTEX.size + 3 * (shape == "diamond"))
    return VERTEX if style == VERTEX else style


@functools.lru_cache(4096)
def _box_style(colour: str | None, words: str, shape: str) -> Style:
    if shape == "point":
        return Style(f"line {colour}" if colour else "ink")
    if colour and "outlined" in words:
        return _drawn(replace(BOX, colour="ground", outline=f"line {colour}"), words)
    if shape == "plain":
        return Style(colour or "ground")
    return _drawn(replace(BOX, colour=colour or BOX.colour), words)
