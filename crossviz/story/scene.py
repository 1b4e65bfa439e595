"""Marks on a layout, as batches of shapes in painting order. Painters need to know nothing else."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from crossviz.geometry.input_layout import arc
from crossviz.geometry.layout import Cell, Layout, Points
from crossviz.story.layers import CROSSING, CROSSING_GLOW, EDGE, ROLES, VERTEX, Style
from crossviz.story.steps import Mark

_HALO_AROUND_VERTEX = 9
_MARGIN = 0.45  # Of an unbounded region around the drawing.


@dataclass(frozen=True)
class Area:
    style: Style
    outlines: list[Points]  # Filled where an odd number of them enclose a spot.


@dataclass(frozen=True)
class Lines:
    style: Style
    curves: list[Points]


@dataclass(frozen=True)
class Dots:
    style: Style
    points: Points


@dataclass(frozen=True, eq=False)
class Scene:
    layout: Layout
    labels: Sequence[str]
    shapes: list[Area | Lines | Dots]


def compose(
    layout: Layout, labels: Sequence[str], marks: Sequence[Mark], layers: Collection[str], regions: bool = False
) -> Scene:
    """`regions` says that this is the geometry in which the marks' walls enclose something."""
    rank = {name: place for place, name in enumerate(ROLES)}
    shown = sorted((mark for mark in marks if ROLES[mark.role].layer in (None, *layers)), key=lambda m: rank[m.role])
    shapes: list[Area | Lines | Dots] = [*(_areas(layout, shown) if regions else ()), *_halos(layout, shown)]
    crossings = marked_crossings(layout, shown)
    shapes.append(Dots(CROSSING_GLOW, crossings))

    edge_styles = dict.fromkeys(range(len(layout.curves)), EDGE)
    vertex_styles = dict.fromkeys(range(len(layout.positions)), VERTEX)
    links: dict[tuple[int, int], Style] = {}
    for mark in shown:
        role = ROLES[mark.role]
        if role.line:
            edge_styles.update(dict.fromkeys(mark.edges, _toned(role.line, mark)))
            links.update(dict.fromkeys(mark.links, _toned(role.line, mark)))
        if role.dot:
            vertex_styles.update(dict.fromkeys(mark.vertices, _toned(role.dot, mark)))
    shapes += [Lines(style, [layout.curves[edge] for edge in edges]) for style, edges in _by_style(edge_styles)]
    shapes += [Lines(replace(s, dashes=s.dashes or (5, 2)), [_link(layout, link)]) for link, s in links.items()]
    shapes.append(Dots(CROSSING, crossings))
    shapes += [Dots(style, layout.positions[vertices]) for style, vertices in _by_style(vertex_styles)]
    return Scene(layout, labels, shapes)


def marked_crossings(layout: Layout, marks: Sequence[Mark]) -> Points:
    edges = [edge for mark in marks if mark.role == "crossing" for edge in mark.edges]
    crossings: Points = layout.crossings[np.isin(layout.crossing_edges, edges).any(axis=1)]
    return crossings


def _toned(styles: tuple[Style, ...], mark: Mark) -> Style:
    return styles[mark.tone % len(styles)]


def _by_style(styles: dict[int, Style]) -> Iterator[tuple[Style, list[int]]]:
    groups: dict[int, list[int]] = {}
    for item, style in styles.items():
        groups.setdefault(id(style), []).append(item)  # Styles are shared constants, and slow to hash.
    return ((styles[items[0]], items) for items in sorted(groups.values(), key=lambda items: styles[items[0]].size))


def _link(layout: Layout, ends: tuple[int, int]) -> Points:
    return arc(layout.positions[ends[0]], layout.positions[ends[1]], 0.08)


def _halos(layout: Layout, marks: Sequence[Mark]) -> Iterator[Lines | Dots]:
    groups: dict[Style, list[Mark]] = {}
    for mark in marks:
        if ROLES[mark.role].halo:
            groups.setdefault(_toned(ROLES[mark.role].halo, mark), []).append(mark)
    for style, members in groups.items():
        curves = [layout.curves[edge] for mark in members for edge in mark.edges]
        yield Lines(style, curves + [_link(layout, link) for mark in members for link in mark.links])
        points = layout.positions[[vertex for mark in members for vertex in mark.vertices]]
        yield Dots(replace(style, size=style.size + _HALO_AROUND_VERTEX), points)


def _areas(layout: Layout, marks: Sequence[Mark]) -> Iterator[Area]:
    for mark in marks:
        if mark.walls is not None:
            for cell in layout.region(mark.edges, mark.walls):
                outlines = [cell.outline, _surroundings(cell)] if cell.unbounded else [cell.outline]
                yield Area(_toned(ROLES[mark.role].tint, mark), outlines)


def _surroundings(cell: Cell) -> Points:
    """A rounded outline a margin away from the cell's convex hull."""
    angles = np.linspace(0, 2 * np.pi, 97)
    directions = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    outline: Points = cell.outline[(cell.outline @ directions.T).argmax(axis=0)] + _MARGIN * directions
    return outline
