"""One scene as a file."""

from __future__ import annotations

import warnings
from collections.abc import Sequence

from crossviz.figures.ipe import ipe_document
from crossviz.figures.legend import Entry, with_legend
from crossviz.figures.page import FigureWarning, Page, in_centimetres
from crossviz.figures.painter import render_image
from crossviz.figures.sheet import Sheet, Viewport, arrange, arrange_to_width
from crossviz.figures.tikz import tikz_document, tikz_picture
from crossviz.model.errors import InputError
from crossviz.model.wording import counted
from crossviz.view.scene import Scene
from crossviz.view.theme import THEMES, Theme


def render_view(scene: Scene, ending: str, theme: Theme = THEMES["light"], viewport: Viewport | None = None) -> bytes:
    """The content of an image, TikZ or Ipe file with all of the scene, or with the part in the viewport."""
    return _written(arrange(scene, viewport), scene, ending, theme)


def render_for_paper(scene: Scene, ending: str, page: Page, legend: Sequence[Entry] = ()) -> bytes:
    """The file of a whole scene, as the page asks for it.

    Raises `InputError` if it cannot be that narrow, or a formula cannot be typeset.
    """
    sheet = arrange(scene, math=page.math) if page.width is None else _of_width(scene, page.width, page.math)
    return _written(with_legend(sheet, legend, may_widen=page.width is None), scene, ending, THEMES["light"])


def _of_width(scene: Scene, width: float, math: bool) -> Sheet:
    sheet = arrange_to_width(scene, width, math)
    if sheet.width > width:
        fitting = int(10 * sheet.letters * width / sheet.width) / 10
        raise InputError(
            f"the figure cannot be {in_centimetres(width)} wide: at a font size of {sheet.letters:g}, its "
            f"{'boxes' if scene.layout.em else 'labels'} need {in_centimetres(sheet.width + 2)}; "
            f"choose that width, or a font size of {fitting:g}"
        )
    if sheet.crowded:
        trouble = f"At this width, {counted(sheet.crowded, 'label')} found no free place."
        warnings.warn(f"{trouble} Choose a greater width, a smaller font size, or no labels.", FigureWarning, 2)
    return sheet


def _written(sheet: Sheet, scene: Scene, ending: str, theme: Theme) -> bytes:
    for word in (*sheet.labels, *sheet.tags) if sheet.math else ():
        sheet.width_of(word)  # No formula may reach LaTeX unchecked.
    if ending in ("tex", "tikz"):
        return (tikz_document if ending == "tex" else tikz_picture)(sheet, theme).encode()
    return ipe_document(sheet, scene.roles, theme).encode() if ending == "ipe" else render_image(sheet, ending, theme)
