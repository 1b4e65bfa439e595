"""Edges as they are painted: from box to box, with arrowheads, and with gaps where they pass under others."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from crossviz.geometry.curves import points_at, station_of, stretch, travelled, way_out
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.diagram.shapes import outline
from crossviz.narration.roles import Style
from crossviz.view.layers import PIXELS_PER_EM, VERTEX
from crossviz.view.look import Look
from crossviz.view.shapes import HEAD_LENGTH, Arrows, Lines

_GAP = 0.3  # In ems, to each side of the edge above.
_RIM = 0.75  # Half the width of a vertex's outline, in pixels.


def strokes(
    layout: Layout, look: Look, styles: Sequence[tuple[Style, list[int]]], gaps: bool
) -> Iterator[Lines | Arrows]:
    """The edges' lines and arrowheads, with or without `gaps` at crossings. `styles` has the edges of each style."""
    under = _gaps(layout) if gaps else {}
    setback = _RIM + (VERTEX.size / 2 if layout.em is None else 0)
    for style, edges in styles:
        lines, shafts = [], []
        for edge in edges:
            curve, heads = layout.curves[edge], look.heads.get(edge, ())
            if layout.em is None and edge not in under:
                lines.append(curve)
            else:
                start, stop = between_boxes(layout, look, edge)
                curve, inset = stretch(curve, start, stop), 0.8 * HEAD_LENGTH * (layout.em or 0) / PIXELS_PER_EM
                start, stop = start + inset * (0 in heads), stop - inset * (1 in heads)
                lines += _pieces(layout.curves[edge], start, stop, under.get(edge, ()))
            shafts += [curve[:: -1 if side else 1] for side in heads]
        yield Lines(style, lines)
        if shafts:
            yield Arrows(style, shafts, setback)


def between_boxes(layout: Layout, look: Look, edge: int) -> tuple[float, float]:
    """The distances along an edge at which it leaves the box of its source, and enters that of its target."""
    curve, length = layout.curves[edge], float(travelled(layout.curves[edge])[-1])
    if layout.boxes is None or layout.em is None:
        return 0, length
    source, target = (outline(look.boxes[end].shape, layout.boxes[end], layout.em) for end in look.graph.edges[edge])
    start, stop = way_out(curve, source), length - way_out(curve[::-1], target)
    return (start, stop) if start < stop else (length / 2, length / 2)


def _pieces(curve: Points, start: float, stop: float, gaps: Sequence[tuple[float, float]]) -> Iterator[Points]:
    for low, high in [*sorted(gaps), (stop, stop)]:
        if start < min(low, stop):
            yield stretch(curve, start, min(low, stop))
        start = max(start, high)


def _gaps(layout: Layout) -> Mapping[int, list[tuple[float, float]]]:
    """The stretches left out of each edge where it passes under an earlier one. A sharp crossing needs a longer gap."""
    low, high = layout.bounds
    em = layout.em or min(0.2, float(max(high - low)) / 32)
    gaps: dict[int, list[tuple[float, float]]] = {}
    for point, edges in zip(layout.crossings, np.sort(layout.crossing_edges).tolist(), strict=True):
        headings = []
        for edge in edges:
            station = station_of(layout.curves[edge], point)
            before, after = points_at(layout.curves[edge], station + np.array([-0.1, 0.1]) * em) @ np.array([1, 1j])
            headings.append(np.angle(after - before))
        half = 1.2 * _GAP * em / max(abs(np.sin(headings[0] - headings[1])), 0.4)
        gaps.setdefault(edges[1], []).append((station - half, station + half))
    return gaps
