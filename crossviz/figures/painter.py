"""A sheet painted by matplotlib."""

from __future__ import annotations

import io
import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text

from crossviz.figures.fonts import font, warn_of_missing_letters
from crossviz.figures.formulas import for_matplotlib
from crossviz.figures.settings import figure_settings
from crossviz.figures.sheet import RIM_WIDTH, VEIL_OPACITY, Sheet
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.lettering import FORMULA
from crossviz.view.shapes import Area, Dots, Lines, Plates
from crossviz.view.theme import Theme

POINTS_PER_INCH = 72
_MOST_PIXELS, _LONGEST_SIDE = 80_000_000, 30_000  # Viewers refuse a larger PNG.
_MARKERS = {"circle": "o", "square": "s", "diamond": "D"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}  # So that the same figure is the same file.


def render_image(sheet: Sheet, ending: str, theme: Theme) -> bytes:
    """The sheet as the content of an image file, whose `ending` is `svg`, `pdf` or `png`."""
    output = io.BytesIO()
    with figure_settings():
        figure = blank_figure(sheet.width, sheet.height, theme)
        paint_sheet(add_panel(figure, 0, 0, sheet.width, sheet.height), sheet, theme)
        most = min(math.sqrt(_MOST_PIXELS / sheet.width / sheet.height), _LONGEST_SIDE / max(sheet.width, sheet.height))
        figure.savefig(output, format=ending, dpi=min(2, most) * POINTS_PER_INCH, metadata=_UNDATED.get(ending))
    if ending != "svg":  # There, the viewer's fonts draw the letters.
        warn_of_missing_letters(text.get_text() for text in figure.findobj(Text))
    return output.getvalue()


def blank_figure(width: float, height: float, theme: Theme) -> Figure:
    return Figure((width / POINTS_PER_INCH, height / POINTS_PER_INCH), facecolor=theme["ground"])


def add_panel(figure: Figure, left: float, top: float, width: float, height: float) -> Axes:
    """A part of the figure, which counts in points from its own top left corner."""
    across, down = figure.get_size_inches() * POINTS_PER_INCH
    box = left / across, 1 - (top + height) / down, width / across, height / down
    axes = figure.add_axes(box, xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    return axes


def paint_sheet(axes: Axes, sheet: Sheet, theme: Theme) -> None:
    for shape in sheet.shapes:
        paint_shape(axes, shape, sheet.factor, theme)
    veil = {"boxstyle": "square,pad=0", "facecolor": theme["ground"], "alpha": VEIL_OPACITY, "linewidth": 0}
    for word in sheet.labels:
        label = write(axes, word.text, word.x, word.y, sheet.letters, theme[word.colour], word.bold)
        label.set(horizontalalignment="left" if word.flush_left else "center", bbox=veil if word.on_edge else None)
        if sheet.math and FORMULA.search(word.text):
            label.set(text=for_matplotlib(word.text), parse_math=True)
    plate = {"boxstyle": "round,pad=0.25", "facecolor": theme["ground"], "edgecolor": theme["accent"]}
    for text, x, y, *_ in sheet.tags:
        tag = write(axes, text, x, y, 0.9 * sheet.letters, theme["accent"], bold=True)
        tag.set(horizontalalignment="center", bbox=plate | {"linewidth": sheet.letters / 12})
        if sheet.math and FORMULA.search(text):
            tag.set(text=for_matplotlib(text), parse_math=True)


def write(axes: Axes, text: str, x: float, y: float, size: float, colour: str, bold: bool = False) -> Text:
    """Write a line that begins at `x` and has its middle at the height `y`. It is never read as mathematics."""
    return axes.text(x, y + 0.36 * size, text, fontproperties=font(size, bold, text), color=colour, parse_math=False)


def paint_shape(axes: Axes, shape: Area | Lines | Dots, factor: float, theme: Theme) -> None:
    """Paint a shape on top of those before it, for which all shapes get the same depth."""
    style, size = shape.style, shape.style.scaled(factor)
    if isinstance(shape, Area):
        rings = [Path(_turning(outline, place % 2 == 0)) for place, outline in enumerate(shape.outlines)]
        axes.add_artist(PathPatch(Path.make_compound_path(*rings), color=theme[style.colour], linewidth=0.5, zorder=1))
    elif isinstance(shape, Plates):
        plates = PolyCollection(shape.curves, linewidths=size, zorder=1, joinstyle="round")
        plates.set(facecolor=theme[style.colour], edgecolor=theme[style.outline] if style.outline else "none")
        plates.set(linestyle=(0, style.dashes) if style.dashes else "-")
        axes.add_collection(plates, autolim=False)
    elif isinstance(shape, Lines):
        lines = LineCollection(shape.curves, colors=theme[style.colour], linewidths=size, zorder=1, joinstyle="round")
        lines.set(linestyle=(0, style.dashes) if style.dashes else "-", capstyle="butt" if style.dashes else "round")
        axes.add_collection(lines, autolim=False)
    else:
        axes.plot(
            *shape.points.T,
            linestyle="",
            marker=_MARKERS[style.shape],
            markersize=size * (0.71 if style.shape == "diamond" else 1),
            markerfacecolor=theme[style.colour],
            markeredgecolor=theme[style.outline] if style.outline else "none",
            markeredgewidth=RIM_WIDTH * factor,
            zorder=1,
        )


def _turning(outline: Points, positively: bool) -> Points:
    """The outline, running the given way round: matplotlib leaves a hole only where two run opposite ways."""
    x, y = outline.T
    return outline if (x @ np.roll(y, -1) > y @ np.roll(x, -1)) == positively else outline[::-1]
