"""The chosen steps of a run as slides, as an animation or as a web page."""

from __future__ import annotations

import html
import io
import itertools
from collections.abc import Iterator, Sequence

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from PIL import Image

from crossviz.figures.fonts import warn_of_missing_letters
from crossviz.figures.painter import POINTS_PER_INCH
from crossviz.figures.settings import figure_settings
from crossviz.figures.slide import WIDTH, slide, title_page
from crossviz.figures.web_page import web_page
from crossviz.model.wording import shortened
from crossviz.support.control import Control
from crossviz.view.lecture import chosen_steps, reading_seconds
from crossviz.view.playback import Playback
from crossviz.view.theme import THEMES, Theme

_FRAME_WIDTH = 1280  # Pixels.


def render_run(
    playback: Playback, ending: str, theme: Theme = THEMES["light"], control: Control | None = None, steps: str = "all"
) -> bytes:
    """The run as a `pdf`, `gif` or `html` file, in the playback's layers and geometry. The playback keeps its step.

    `control` hears of the progress, and can cancel between two steps. `chosen_steps` reads `steps`.
    """
    chosen = chosen_steps(playback, steps)
    visits = _visits(playback, chosen, control or Control())
    if ending == "html":
        return web_page(playback, visits, theme).encode()
    output = io.BytesIO()
    slides = (slide(visit, theme) for visit in visits)
    with figure_settings():
        if ending == "pdf":
            with PdfPages(output, metadata={"Title": shortened(playback.graph.name, 200), "CreationDate": None}) as pdf:
                for figure in itertools.chain([title_page(playback, theme)], slides):
                    pdf.savefig(figure)
        else:
            first, *others = map(_frame, slides)
            durations = [round(1000 * reading_seconds(playback.steps[index]), -1) for index in chosen]
            first.save(output, "GIF", save_all=True, append_images=others, duration=durations, loop=0)
    warn_of_missing_letters([playback.graph.name, *playback.graph.labels])
    return output.getvalue()


def framed_page(playback: Playback) -> str:
    """The web page for a notebook, in a frame that keeps its keys and styles to itself."""
    page = html.escape(render_run(playback, "html").decode())
    style = "width: 100%; height: 640px; border: 1px solid #d3d9e1"
    return f'<iframe sandbox="allow-scripts" title="The steps of the run" style="{style}" srcdoc="{page}"></iframe>'


def _visits(playback: Playback, chosen: Sequence[int], control: Control) -> Iterator[Playback]:
    own = playback.copy()
    for place, index in enumerate(chosen):
        control.checkpoint(place / len(chosen))
        own.go(index)
        yield own


def _frame(figure: Figure) -> Image.Image:
    figure.set_dpi(POINTS_PER_INCH * _FRAME_WIDTH / WIDTH)
    rgba, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    return Image.frombytes("RGBA", size, rgba).convert("RGB").quantize(dither=Image.Dither.NONE)
