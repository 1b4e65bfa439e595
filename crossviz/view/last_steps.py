"""The step that no method tells: its drawing becomes the figure."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from crossviz.engine.options import final_view
from crossviz.engine.record import Record
from crossviz.geometry.layout import Layout
from crossviz.narration.outline import ARGUE
from crossviz.narration.phrases import Referrer
from crossviz.narration.steps import Step, plain_view


def tell_of_figure(run: Record) -> None:
    """Add a step for a figure that is not the method's own drawing, and let the method's steps show that drawing.

    All the method's steps must be there. A second call changes nothing.
    """
    view = final_view(run.options)
    plain = plain_view(view)
    if plain in run.layouts and all(step.view != plain for step in run.steps):
        end = len(run.steps)
        # The verdict stays the last word, and its argument is shown on the figure.
        while run.steps[end - 1].stage == "drawing" and run.steps[end - 1].line in (ARGUE, "compare"):
            end -= 1
        earlier = [replace(step, view=plain) if step.view == view else step for step in run.steps[:end]]
        run.steps[:end] = [*earlier, _figure_step(run.layouts[plain], run.layouts[view], view)]


def without_symmetry(steps: Sequence[Step]) -> list[Step]:
    """The steps without their claim of symmetry, for a final drawing in which the user has turned a face outward."""
    caption = "Another drawing has as many crossings. It is shown with the outer face that you have chosen."
    return [
        replace(s, line="figure", title="The figure", caption=caption, phrases=()) if s.line == "symmetric" else s
        for s in steps
    ]


def _figure_step(plain: Layout, figure: Layout, view: str) -> Step:
    writer = Referrer()
    crossings = writer.counted_crossings(len(figure.crossings))
    if figure.boxes is None:
        line, title = "symmetric", "A symmetric drawing"
        caption = f"The graph is laid out anew, to bring out one of its symmetries. It has {crossings} too."
    else:
        line, title = "figure", "The figure"
        caption = f"The vertices become boxes that hold their names, in a layout with room for them and {crossings}."
    had, has = (Counter(map(frozenset, each.crossing_edges.tolist())) for each in (plain, figure))
    if has:
        caption += " The same pairs of edges cross as before." if had == has else " Other pairs of edges cross in it."
    return Step("drawing", line, title, caption, "", view, crossings=len(figure.crossings)).worded_by(writer)
