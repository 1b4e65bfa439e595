"""A sheet as a document of the drawing editor Ipe, with the picture's layers as its layers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from xml.sax.saxutils import escape

import numpy as np

from crossviz.figures.formulas import PACKAGES, for_latex
from crossviz.figures.latex import DEFINITIONS, FONTS
from crossviz.figures.sheet import RIM_WIDTH, VEIL_OPACITY, Sheet, parts_of
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.shapes import rounded
from crossviz.narration.own import as_given, is_own
from crossviz.narration.roles import CROSSING, Style
from crossviz.view.layers import BOX, CROSSING_GLOW, EDGE, ROLES, VERTEX
from crossviz.view.shapes import Area, Dots, Lines, Plates, Shape, Word
from crossviz.view.theme import Theme

_GRAPH, _HIGHLIGHTS, _LABELS, _LEGEND = "graph", "highlights", "labels", "legend"
_SQUARE = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])
_CORNERS = {"square": _SQUARE, "diamond": np.array([[-1.0, 0], [0, -1], [1, 0], [0, 1]])}


def ipe_document(sheet: Sheet, roles: Sequence[str], theme: Theme) -> str:
    """The content of an `.ipe` file whose paper is the sheet. `roles` are those of the marks on it."""
    writer, layers = _Writer(sheet, theme), _Layers(roles)
    if theme["ground"] != "#ffffff":
        writer.plate(_GRAPH, (_SQUARE + 1) * (sheet.width / 2, sheet.height / 2), fill=writer.colour("ground"))
    for shape in sheet.shapes:
        writer.shape(_LEGEND if _top(shape) > sheet.foot else layers.of(shape.style), shape)
    for word in sheet.labels:
        writer.label(_LEGEND if word.y > sheet.foot else _LABELS, word)
    for word in sheet.tags:
        writer.tag(_LABELS, word)
    names, size = list(dict.fromkeys([_GRAPH, *writer.layers])), _numbers(sheet.width, sheet.height)
    preamble = "\n".join([FONTS, *[PACKAGES] * sheet.math, DEFINITIONS])
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="crossviz">',
        f"<preamble>{escape(preamble)}</preamble>",
        '<ipestyle name="crossviz">',
        *(f'<color name="{name}" value="{value}"/>' for name, value in writer.colours.items()),
        f'<opacity name="veil" value="{VEIL_OPACITY}"/>',
        r'<textstyle name="cv-label" type="label" begin="\crossvizfont{}" end=""/>',
        f'<layout paper="{size}" origin="0 0" frame="{size}" crop="no"/>',
        "</ipestyle>",
        "<page>",
        *(f'<layer name="{name}"/>' for name in names),
        f'<view layers="{" ".join(names)}" active="{_GRAPH}"/>',
        *writer.objects,
        "</page>",
        "</ipe>",
    ]
    return "\n".join(lines) + "\n"


class _Layers:
    """The layer of each style. A style that no role lists, such as an arrowhead's, goes with those of its colour."""

    def __init__(self, roles: Sequence[str]) -> None:
        self._by_style: dict[Style, str] = {}
        self._by_colour: dict[str, str] = {}
        self._own: dict[str, str] = {}
        for name in roles:
            role = ROLES[name]
            if is_own(name):
                self._own[name] = self._unused(re.sub(r"[^\w-]+", "_", as_given(name)) or "_")
                continue
            for style in (*role.tint, *role.halo, *role.line, *role.dot):
                self._by_style[style] = self._by_colour[style.colour] = role.layer or _HIGHLIGHTS
            self._by_colour |= {style.outline: role.layer or _HIGHLIGHTS for style in role.halo if style.outline}
        self._by_style |= {CROSSING: "drawing", CROSSING_GLOW: "drawing"}
        self._by_colour |= dict.fromkeys((EDGE.colour, VERTEX.colour, BOX.colour, "ink"), _GRAPH)

    def of(self, style: Style) -> str:
        return self._own.get(style.layer) or self._by_style.get(style) or self._by_colour.get(style.colour, _GRAPH)

    def _unused(self, name: str) -> str:
        while name in (_GRAPH, _HIGHLIGHTS, _LABELS, _LEGEND, "drawing", *self._own.values()):
            name += "_"
        return name


class _Writer:
    """Ipe's objects in painting order, with the layers and colours that they use. In Ipe, y runs upwards."""

    def __init__(self, sheet: Sheet, theme: Theme) -> None:
        self._sheet, self._theme = sheet, theme
        self.objects: list[str] = []
        self.layers: dict[str, None] = {}
        self.colours: dict[str, str] = {}

    def colour(self, name: str) -> str:
        """The symbolic name of a colour, so that one edit of the style sheet changes all that has it."""
        own = "cv-" + name.replace(" ", "-").replace("#", "")
        self.colours[own] = " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(self._theme[name][1:]))
        return own

    def shape(self, layer: str, shape: Shape) -> None:
        style, factor = shape.style, self._sheet.factor
        colour, size = self.colour(style.colour), style.scaled(factor)
        pen = {"pen": _numbers(size), "join": "1", "cap": "0" if style.dashes else "1"}
        pen |= {"dash": f"[{_numbers(*(dash * size for dash in style.dashes))}] 0"} if style.dashes else {}
        rim = {"stroke": self.colour(style.outline)} if style.outline else {}
        if isinstance(shape, Area):
            course = "\n".join(f"{self._polyline(outline)} h" for outline in shape.outlines)
            self._add("path", layer, course, stroke=colour, fill=colour, pen="0.5", fillrule="eofill")
        elif isinstance(shape, Plates):
            for curve in shape.curves:
                self.plate(layer, curve[:-1], fill=colour, **(rim and rim | pen))
        elif isinstance(shape, Lines):
            for curve in shape.curves:
                self._add("path", layer, self._polyline(curve), stroke=colour, **pen)
        else:
            for course in self._dots(shape, size / 2):
                self._add("path", layer, course, fill=colour, **(rim and rim | {"pen": _numbers(RIM_WIDTH * factor)}))

    def plate(self, layer: str, corners: Points, **look: str) -> None:
        self._add("path", layer, f"{self._polyline(corners)} h", **look)

    def label(self, layer: str, word: Word) -> None:
        if word.on_edge:
            half = np.array([self._sheet.width_of(word), 0.8 * self._sheet.letters]) / 2
            self.plate(layer, _SQUARE * half + (word.x, word.y), fill=self.colour("ground"), opacity="veil")
        self._text(layer, word, self._sheet.letters)

    def tag(self, layer: str, word: Word) -> None:
        word, size = word._replace(colour="accent", bold=True), self._sheet.letters
        half = 0.9 * np.array([self._sheet.width_of(word), size]) / 2 + size / 5
        look = {"fill": self.colour("ground"), "stroke": self.colour("accent"), "pen": _numbers(size / 12)}
        self.plate(layer, np.add((word.x, word.y), rounded(half, np.full(2, size / 4))[:-1]), **look)
        self._text(layer, word, 0.9 * size)

    def _text(self, layer: str, word: Word, size: float) -> None:
        source = r"\bfseries{}" * word.bold + for_latex(word.text, self._sheet.math)
        look = {"stroke": self.colour(word.colour), "size": _numbers(size), "style": "cv-label", "type": "label"}
        look |= {"halign": "left" if word.flush_left else "center", "valign": "baseline"}
        place = self._point(word.x, word.y + 0.36 * size)
        self._add("text", layer, escape(source), pos=place, transformations="translations", **look)

    def _dots(self, dots: Dots, radius: float) -> Iterator[str]:
        for point in dots.points:
            if dots.style.shape == "circle":
                yield f"{_numbers(radius, 0, 0, radius)} {self._point(*point)} e"
            else:
                yield f"{self._polyline(point + radius * _CORNERS[dots.style.shape])} h"

    def _polyline(self, points: Iterable[Points]) -> str:
        return "\n".join(f"{self._point(*point)} {'l' if place else 'm'}" for place, point in enumerate(points))

    def _point(self, x: float, y: float) -> str:
        return _numbers(x, self._sheet.height - y)

    def _add(self, kind: str, layer: str, content: str, **attributes: str) -> None:
        self.layers[layer] = None
        spelled = "".join(f' {name}="{value}"' for name, value in attributes.items())
        self.objects.append(f'<{kind} layer="{layer}"{spelled}>{content}</{kind}>')


def _top(shape: Shape) -> float:
    return min((float(part[:, 1].min()) for part in parts_of(shape) if len(part)), default=0)


def _numbers(*values: float) -> str:
    return " ".join(f"{value:.2f}".rstrip("0").rstrip(".") for value in values)
