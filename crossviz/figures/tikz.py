"""A sheet as TikZ, with named colours and styles at the top, where an author can change them."""

from __future__ import annotations

import re
import textwrap
import warnings
from collections import Counter
from collections.abc import Iterator

from crossviz.figures.formulas import PACKAGES, for_latex
from crossviz.figures.latex import DEFINITIONS, FONTS
from crossviz.figures.sheet import RIM_WIDTH, VEIL_OPACITY, Sheet
from crossviz.geometry.layout import Points
from crossviz.narration.roles import CROSSING, Style
from crossviz.view.layers import BOX, CROSSING_GLOW, EDGE, VERTEX
from crossviz.view.shapes import Area, Dots, Lines, Plates
from crossviz.view.theme import Theme

_STYLE_NAMES = {EDGE: "edge", VERTEX: "vertex", CROSSING: "crossing", CROSSING_GLOW: "crossing glow"}
_STYLE_NAMES |= {BOX: "box", Style(EDGE.colour): "arrowhead"}
_LONGEST = 16_000  # TeX cannot count much further, in points.
_KINDS = {Area: "area", Lines: "line", Plates: "plate", Dots: "dot"}
_OUTLINES = {"circle": "circle", "square": "rectangle", "diamond": "rectangle, rotate=45"}


def tikz_document(sheet: Sheet, theme: Theme) -> str:
    preamble = "\n".join([r"\documentclass[tikz]{standalone}", FONTS, *[PACKAGES] * sheet.math, r"\begin{document}"])
    return f"{preamble}\n{tikz_picture(sheet, theme)}\\end{{document}}\n"


def tikz_picture(sheet: Sheet, theme: Theme) -> str:
    """A `tikzpicture` to `\\input` into a document that loads TikZ. It defines nothing outside itself."""
    if (excess := max(sheet.width, sheet.height) / _LONGEST) > 1:
        sheet = sheet.scaled(1 / excess)
        warnings.warn(f"The figure is too large for TeX, so its font size became {sheet.letters:.2g}.", stacklevel=2)
    styles = _text_styles(sheet) | {"place": "inner sep=0, outer sep=0"}
    names: dict[str, str] = {}
    body: list[str] = []
    for shape in sheet.shapes:
        look = _look(shape, sheet.factor)
        name = names.setdefault(look, _STYLE_NAMES.get(shape.style, f"{_KINDS[type(shape)]} {len(names) + 1}"))
        styles[name] = look
        body += _commands(shape, f"cv {name}")
    for word in sheet.labels:
        chosen = {"cv veil": word.on_edge, f"text={_colour(word.colour)}": word.colour != "ink"}
        chosen |= {"cv bold": word.bold, "anchor=west": word.flush_left}
        options = ", ".join(["cv label", *filter(chosen.get, chosen)])
        body.append(f"\\node[{options}] at {_point(word.x, word.y)} {{{for_latex(word.text, sheet.math)}}};")
    body += [f"\\node[cv tag] at {_point(x, y)} {{{for_latex(text, sheet.math)}}};" for text, x, y, *_ in sheet.tags]

    used = {"ground", "ink", "accent", *(name for s in sheet.shapes for name in (s.style.colour, s.style.outline))}
    used |= {word.colour for word in sheet.labels}
    colours = sorted(filter(None, used))
    frame = f"(0,0) rectangle {_point(sheet.width, sheet.height)}"
    lines = [
        rf"% Drawn by crossviz. Needs \usepackage{{tikz}}{PACKAGES * sheet.math}.",
        r"\begin{tikzpicture}",
        DEFINITIONS,
        *(f"\\definecolor{{{_colour(name)}}}{{HTML}}{{{theme[name][1:].upper()}}}" for name in colours),
        r"\tikzset{",
        *(f"  cv {name}/.style={{{look}}}," for name, look in styles.items()),
        "}",
        r"\begin{scope}[x=1bp, y=-1bp, line join=round]",
        f"\\clip {frame};",
        *([] if theme["ground"] == "#ffffff" else [f"\\fill[{_colour('ground')}] {frame};"]),
        *body,
        *_named_nodes(sheet),
        r"\end{scope}",
        "% Annotations go here.",
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


def _named_nodes(sheet: Sheet) -> Iterator[str]:
    """An invisible node on each vertex and crossing, for annotations. An id that needs no change keeps its name."""
    names = [f"{kind}-{re.sub('[^A-Za-z0-9]+', '-', name).strip('-')}" for kind, name, *_ in sheet.places]
    kept = {name for name, place in zip(names, sheet.places, strict=True) if name == f"{place.kind}-{place.name}"}
    repeats = Counter(kept)
    for name, place in zip(names, sheet.places, strict=True):
        if name != f"{place.kind}-{place.name}":
            repeats[name] += 1
            name += f"--{repeats[name]}" * (repeats[name] > 1)
        width, height = (_length(2 * half) for half in place.half)
        size = f"minimum width={width}, minimum height={height}" if place.is_box else f"circle, minimum size={width}"
        yield f"\\node[cv place, {size}] ({name}) at {_point(place.x, place.y)} {{}};"


def _text_styles(sheet: Sheet) -> dict[str, str]:
    def font(size: float) -> str:
        return f"font=\\fontsize{{{round(size, 2):g}}}{{{round(size, 2):g}}}\\crossvizfont"

    ground, size = _colour("ground"), sheet.letters
    styles = {
        "label": f"text={_colour('ink')}, inner sep=0, text height=0.7em, text depth=0, {font(size)}",
        "veil": f"fill={ground}, fill opacity={VEIL_OPACITY}, text opacity=1",
    }
    if any(word.bold for word in sheet.labels):
        styles["bold"] = f"{font(size)}\\bfseries"
    if sheet.tags:
        styles["tag"] = (
            f"{_colour('accent')}, draw, fill={ground}, line width={_length(size / 12)}, "
            f"rounded corners={_length(size / 4)}, inner sep={_length(size / 4)}, {font(0.9 * size)}\\bfseries"
        )
    return styles


def _look(shape: Area | Lines | Dots, factor: float) -> str:
    style: Style = shape.style
    colour, size = _colour(style.colour), style.scaled(factor)
    if isinstance(shape, Area):
        return f"draw={colour}, fill={colour}, even odd rule, line width=0.5bp"
    if isinstance(shape, Lines):
        dashes = [f"{'off' if place % 2 else 'on'} {_length(dash * size)}" for place, dash in enumerate(style.dashes)]
        ends = f"dash pattern={' '.join(dashes)}" if dashes else "line cap=round"
        if isinstance(shape, Plates):
            rim = f", draw={_colour(style.outline)}, line width={_length(size)}, {ends}" if style.outline else ""
            return f"fill={colour}{rim}"
        return f"draw={colour}, line width={_length(size)}, {ends}"
    side = size * (0.71 if style.shape == "diamond" else 1)
    rim = f", draw={_colour(style.outline)}, line width={_length(RIM_WIDTH * factor)}" if style.outline else ""
    return f"{_OUTLINES[style.shape]}, inner sep=0, minimum size={_length(side)}, fill={colour}{rim}"


def _commands(shape: Area | Lines | Dots, style: str) -> Iterator[str]:
    if isinstance(shape, Area):
        yield _path(style, " ".join(f"{_polyline(outline)} -- cycle" for outline in shape.outlines))
    elif isinstance(shape, Plates):
        yield from (_path(style, f"{_polyline(curve[:-1])} -- cycle") for curve in shape.curves)
    elif isinstance(shape, Lines):
        yield from (_path(style, _polyline(curve)) for curve in shape.curves)
    else:
        yield from (f"\\node[{style}] at {_point(x, y)} {{}};" for x, y in shape.points.tolist())


def _path(style: str, course: str) -> str:
    """A path command, broken into short lines because TeX reads each into a buffer of fixed size."""
    return textwrap.fill(f"\\path[{style}] {course};", 120, subsequent_indent="  ", break_on_hyphens=False)


def _polyline(points: Points) -> str:
    return " -- ".join(_point(x, y) for x, y in points.tolist())


def _point(x: float, y: float) -> str:
    return f"({round(x, 2):g},{round(y, 2):g})"


def _length(points: float) -> str:
    return f"{round(points, 2):g}bp"


def _colour(name: str) -> str:
    return "cv" + name.title().replace(" ", "").replace("#", "")
