"""One scene as a file."""

from __future__ import annotations

from crossviz.figures.painter import render_image
from crossviz.figures.sheet import Viewport, arrange
from crossviz.figures.tikz import tikz_document, tikz_picture
from crossviz.view.scene import Scene
from crossviz.view.theme import THEMES, Theme


def render_view(scene: Scene, ending: str, theme: Theme = THEMES["light"], viewport: Viewport | None = None) -> bytes:
    """The content of an image or TikZ file with all of the scene, or with the part in the viewport."""
    sheet = arrange(scene, viewport)
    if ending in ("tex", "tikz"):
        return (tikz_document if ending == "tex" else tikz_picture)(sheet, theme).encode()
    return render_image(sheet, ending, theme)
