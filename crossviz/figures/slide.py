"""The pages of a lecture: its title, and a step with its picture, legend and caption."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from crossviz.figures.fonts import filled_lines, text_width
from crossviz.figures.painter import add_panel, blank_figure, paint_shape, paint_sheet, write
from crossviz.figures.sheet import Viewport, arrange_within
from crossviz.model.wording import counted, counted_vertices, shortened
from crossviz.narration.glossary import PAPERS
from crossviz.narration.outline import stage_heading
from crossviz.view.layers import ROLES
from crossviz.view.playback import Playback
from crossviz.view.swatch import SWATCH, swatch
from crossviz.view.theme import Theme

WIDTH, HEIGHT = 960, 540  # In points: a slide of 16 by 9.
_COLUMN = 370  # The words stand beside the picture, which leaves that about the shape that layouts aim at.
_MARGIN = 20
_TEXT_WIDTH = _COLUMN - 2 * _MARGIN
_TITLE, _CAPTION, _SMALL = 26, 20, 15  # For the back row.
_LEAST_LETTERS = 7  # Smaller labels would only blur the picture.
_LEADING = 1.27
_LEGEND_ROW = 22

Paragraph = tuple[str, float, str, bool]  # Its text, size and colour, and whether it is bold.


def title_page(playback: Playback, theme: Theme) -> Figure:
    graph, method = playback.graph, playback.method
    figure = blank_figure(WIDTH, HEIGHT, theme)
    size = f"{counted_vertices(len(graph.ids))} and {counted(len(graph.edges), 'edge')}"
    cited = [paper for paper in PAPERS if any(paper in step.source for step in playback.steps)]
    aims: list[Paragraph] = [(f"How can a graph of {size} be drawn with few crossings?", _TITLE, "ink", False)]
    aims.append((method.title, _TITLE, "accent", True))
    stages = [(stage_heading(name, playback.stages), each.purpose.lower()) for name, each in playback.stages.items()]
    paragraphs: list[Paragraph] = [
        (shortened(graph.name, 80) or "A graph", 38, "ink", True),
        *([(f"On a graph of {size}", _TITLE, "ink", False)] if playback.options.is_story else aims),
        *((": ".join(filter(None, words)), _CAPTION, "ink", False) for words in stages[1:]),
        *((f"{paper} is {PAPERS[paper]}", _SMALL, "muted", False) for paper in cited),
    ]
    _write(add_panel(figure, 30, 0, WIDTH - 60, HEIGHT), paragraphs, WIDTH - 100, 40, HEIGHT - _MARGIN, theme)
    return figure


def slide(playback: Playback, theme: Theme) -> Figure:
    figure, scene, step = blank_figure(WIDTH, HEIGHT, theme), playback.scene(), playback.step
    foot = _paint_legend(figure, playback, theme)
    sheet = arrange_within(scene, Viewport.fitted(scene, WIDTH - _COLUMN, foot), _LEAST_LETTERS)
    picture = add_panel(figure, 0, 0, sheet.width, sheet.height)
    paint_sheet(picture, sheet, theme)
    if sheet.crowded:
        write(picture, f"No room for {counted(sheet.crowded, 'label')}", 8, 10, _SMALL / 1.5, theme["muted"])

    column = add_panel(figure, WIDTH - _COLUMN, 0, _COLUMN, HEIGHT)
    column.axvspan(0, _COLUMN, color=theme["panel"], linewidth=0, zorder=0)
    done = playback.index / max(playback.last, 1)
    column.fill_between([0, done * _COLUMN], HEIGHT - 4, HEIGHT, color=theme["accent"], linewidth=0)
    paragraphs: list[Paragraph] = [
        (stage_heading(step.stage, playback.stages), _SMALL, "accent", True),
        (step.title, _TITLE, "ink", True),
        (step.caption, _CAPTION, "ink", False),
        *((f"{'✓' if c.holds else '✗'} {c.claim}", _SMALL, "good" if c.holds else "bad", False) for c in step.checks),
        (" · ".join(filter(None, (step.source, f"step {playback.index} of {playback.last}"))), _SMALL, "muted", False),
    ]
    _write(column, paragraphs, _TEXT_WIDTH, _MARGIN, HEIGHT - 6, theme)
    return figure


def _write(axes: Axes, paragraphs: Sequence[Paragraph], width: float, top: float, bottom: float, theme: Theme) -> None:
    """Write the paragraphs between `top` and `bottom`, in smaller letters if they are too long."""
    shrink = 1.0
    while True:
        lines, y = [], top
        for text, full_size, colour, bold in paragraphs:
            size = shrink * full_size
            for line in filled_lines(text, size, bold, width):
                lines.append((line, _MARGIN, y + _LEADING * size / 2, size, theme[colour], bold))
                y += _LEADING * size
            y += size / 2
        if y <= bottom or shrink < 0.2:
            break
        shrink *= 0.96
    for arguments in lines:
        write(axes, *arguments)


def _paint_legend(figure: Figure, playback: Playback, theme: Theme) -> float:
    """Paint the legend in two columns under the picture, and return the height at which it begins."""
    entries, half = playback.legend(), (WIDTH - _COLUMN) / 2
    height = _LEGEND_ROW * -(-len(entries) // 2) + 10
    axes = add_panel(figure, 0, HEIGHT - height, 2 * half, height)
    for place, (name, words) in enumerate(entries.items()):
        x, y = 8 + half * (place % 2), (place // 2 + 0.5) * _LEGEND_ROW
        for shape in swatch(ROLES[name], np.array([x + SWATCH / 2, y])):
            paint_shape(axes, shape, 0.9, theme)
        size = _SMALL * min(1, (half - SWATCH - 16) / text_width(words, _SMALL))
        write(axes, words, x + SWATCH + 6, y, size, theme["ink"])
    return HEIGHT - height
