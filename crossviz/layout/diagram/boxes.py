"""Whether vertices are boxes, and what each box holds. Lengths are ems, from the middle of the box, with y upwards."""

from __future__ import annotations

import functools
import itertools
import math
import re
from typing import NamedTuple

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.layout.diagram.lettering import LEADING, size_of, width_of, wrapped
from crossviz.layout.diagram.shapes import SHAPES, shape_named
from crossviz.model.attributes import LINE_IN_CELL, VertexAttributes
from crossviz.model.graph import Graph
from crossviz.model.options import Options

_PADDING = 0.65, 0.4  # Around a text, on each side.
_POINT, _LEAST = 0.35, 0.9  # Half sizes.
_MOST_VERTICES, _MOST_CROSSINGS = 500, 500  # Beyond these, nobody reads a figure name by name.
_FEW_CROSSINGS, _MOST_PER_VERTEX = 60, 2  # With more crossings than both, boxes would be specks in the tangle.
_WORD = re.compile(r"[^\W\d_]{2}|[\u2e80-\ud7ff]")


class Line(NamedTuple):
    """One line of text in a box."""

    text: str
    x: float
    y: float
    bold: bool = False
    flush_left: bool = False  # Then `x` is where it begins, and otherwise its middle.


class Box(NamedTuple):
    """A vertex with its name inside."""

    shape: str
    half: tuple[float, float]
    lines: tuple[Line, ...] = ()
    rules: tuple[tuple[float, float, float, float], ...] = ()  # Between the cells of a table, from x, y to x, y.


def wants_boxes(graph: Graph, options: Options, crossings: int) -> bool:
    if options.vertices in ("dots", "boxes") or not graph.ids:
        return options.vertices == "boxes" and bool(graph.ids)
    most = min(_MOST_CROSSINGS, max(_FEW_CROSSINGS, _MOST_PER_VERTEX * len(graph.ids)))
    if options.labels is False or len(graph.ids) > _MOST_VERTICES or crossings > most:
        return False
    shapes = {shape_named(each.shape) for each in graph.vertex_attributes}
    if shapes == {"point"}:
        return False
    if "doublecircle" in shapes or any(each.rows for each in graph.vertex_attributes):
        return True
    is_diagram = graph.groups or any(each.directed and each.label for each in graph.edge_attributes)
    if is_diagram and any(letter.isalpha() for label in graph.labels for letter in label):
        return True
    # Names such as node1, node2 and node3 are still numbers.
    words = [re.sub(r"\d+", "", label) for label in graph.labels if _WORD.search(label)]
    return 2 * len(words) > len(graph.ids) and len(set(words)) > max(1, math.sqrt(len(words)) / 2)


def boxes_of(graph: Graph, labelled: bool = True) -> list[Box]:
    return [box_for(label if labelled else "", graph.of_vertex(vertex)) for vertex, label in enumerate(graph.labels)]


def halves_of(boxes: list[Box]) -> Points:
    return np.array([box.half for box in boxes], float).reshape(-1, 2)


@functools.lru_cache(20_000)
def box_for(label: str, attributes: VertexAttributes, wraps: bool = True) -> Box:
    style, shape = (attributes.style or "").split(), shape_named(attributes.shape) or "rounded"
    shape = "rounded" if shape == "box" and "rounded" in style else shape
    if "unlabelled" in style and shape in ("point", "plain"):
        return Box(shape, (_POINT, _POINT))
    label = "" if "unlabelled" in style else label
    shape = "rounded" if shape == "point" else shape  # It could not hold its name.
    rows = attributes.rows or ""
    if _letters(rows) != _letters(label):  # The label has been changed since.
        rows = ""
    if "\n" in rows or "\t" in rows:
        return _table("rounded" if shape == "rounded" else "box", rows)
    texts = wrapped(rows or label) if wraps else tuple((rows or label).splitlines())
    across, down = (size / 2 for size in size_of(texts))
    half = [
        (size + room) * more for size, room, more in zip((across, down), _PADDING, SHAPES[shape].growth, strict=True)
    ]
    if shape in ("circle", "doublecircle"):
        half = [math.hypot(across, down) + (0.35 if shape == "circle" else 0.55)] * 2
    lift = {"triangle": -0.4, "invtriangle": 0.4, "cylinder": -0.15, "house": -0.2}.get(shape, 0) * half[1]
    lines = tuple(Line(text, 0, lift + down - LEADING * (row + 0.5)) for row, text in enumerate(texts))
    return Box(shape, (max(*half[:1], _LEAST), max(half[1], _LEAST)), lines)


def _letters(text: str) -> str:
    return "".join(text.split())


def _table(shape: str, text: str) -> Box:
    """The box of a table. Rows with equally many cells share their columns. A first row of one cell is the heading."""
    rows = [
        [[line for part in cell.split(LINE_IN_CELL) for line in wrapped(part)] for cell in row.split("\t")]
        for row in text.split("\n")
    ]
    has_heading = len(rows) > 1 and len(rows[0]) == 1
    columns: dict[int, Points] = {}
    for number, row in enumerate(rows):
        needs = [max((width_of(line, has_heading and not number) for line in cell), default=0) for cell in row]
        columns[len(row)] = np.maximum(columns.get(len(row), 0), np.add(needs, 2 * _PADDING[0]))
    heights = [LEADING * max(1, *map(len, row)) + 1.4 * _PADDING[1] for row in rows]
    right, top = max(float(widths.sum()) for widths in columns.values()) / 2, sum(heights) / 2
    lines, rules, y = [], [], top
    for number, (row, height) in enumerate(zip(rows, heights, strict=True)):
        widths, is_heading = columns[len(row)], has_heading and not number
        borders = (np.append(0, widths.cumsum()) / widths.sum() * 2 * right - right).tolist()
        rules += [(-right, y, right, y)] * bool(number) + [(x, y, x, y - height) for x in borders[1:-1]]
        for cell, (start, stop) in zip(row, itertools.pairwise(borders), strict=True):
            flush = len(rows) > 1 and not is_heading
            x, first = start + _PADDING[0] if flush else (start + stop) / 2, y - (height - LEADING * len(cell)) / 2
            lines += [Line(line, x, first - LEADING * (at + 0.5), is_heading, flush) for at, line in enumerate(cell)]
        y -= height
    return Box(shape, (right, top), tuple(lines), tuple(rules))
