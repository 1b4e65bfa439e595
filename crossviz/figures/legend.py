"""What lets a figure stand without the window: its legend, and the names of its clusters."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from crossviz.figures.fonts import filled_lines, text_width
from crossviz.figures.sheet import Sheet, moved_shape
from crossviz.geometry.curves import points_at, travelled
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.lettering import LEADING
from crossviz.narration.items import Index
from crossviz.view.layers import ROLES
from crossviz.view.playback import Playback
from crossviz.view.scene import Scene
from crossviz.view.shapes import Word
from crossviz.view.sight import Sight
from crossviz.view.swatch import SWATCH, swatch

Entry = tuple[str | None, str]  # The role whose swatch it has, if any, and its words.
_CLUSTER_ROLES = "type 1", "type 2"
_LEAST_WIDTH = 16  # In font sizes, of a figure that is free to grow.


def with_legend(sheet: Sheet, entries: Sequence[Entry], may_widen: bool) -> Sheet:
    """The sheet with a swatch and the words for each role below it, in as many columns as fit."""
    if not entries:
        return sheet
    letters, size = sheet.letters, max(0.06 * sheet.letters, 0.9 * sheet.factor)
    margin, indent = letters / 4, size * SWATCH + letters / 2
    width = max(sheet.width, _LEAST_WIDTH * letters * may_widen)
    widest = indent + max(text_width(words, letters) for _, words in entries) + letters
    columns = min(max(1, int((width - 2 * margin + letters) // widest)), len(entries))
    shapes, labels, top = list(sheet.shapes), list(sheet.labels), sheet.height + margin
    least_height = max(LEADING * letters, 17 * sheet.factor)
    for first in range(0, len(entries), columns):
        lines_in_row, y = 1, top + least_height / 2
        for column, (role, words) in enumerate(entries[first : first + columns]):
            left = margin + column * widest
            middle = np.array([left + size * SWATCH / 2, y])
            sample = swatch(ROLES[role], np.zeros(2)) if role else ()
            shapes += [moved_shape(shape, -middle / size, size) for shape in sample]
            lines = list(filled_lines(words, letters, False, max(letters, width - margin - left - indent)))
            labels += [
                Word(line, left + indent, y + row * LEADING * letters, flush_left=True)
                for row, line in enumerate(lines)
            ]
            lines_in_row = max(lines_in_row, len(lines))
        top += least_height + (lines_in_row - 1) * LEADING * letters + margin / 2
    return replace(sheet, width=width, height=top + margin, shapes=shapes, labels=labels, foot=sheet.height)


def explained(run: Playback) -> tuple[Scene, list[Entry]]:
    """The scene of the run's step with a name on each cluster in sight, and the entries of its legend."""
    scene, sight = run.scene(), run.sight()
    entries: list[Entry] = list(sight.legend().items())
    named = dict(_cluster_tags(sight, run.catalogue, scene.tag_points.shape[1]))
    if not named:
        return scene, entries
    first = min(named, key=lambda title: (len(title), title))
    entries.append((None, f"{_short(first)} is {first.lower()}{', and so on' * (len(named) > 1)}"))
    texts, points = [*scene.tag_texts, *map(_short, named)], np.concatenate([scene.tag_points, list(named.values())])
    return replace(scene, tag_texts=texts, tag_points=points), entries


def _short(title: str) -> str:
    """The tag C3 for "Cluster 3", or C2.3 for "Cluster 3 of piece 2". The whole title would hide much of a figure."""
    return "C" + ".".join(reversed(re.findall("[0-9]+", title)))


def _cluster_tags(sight: Sight, catalogue: Index, choices: int) -> Iterator[tuple[str, Points]]:
    """The title of each cluster in sight, with places for its tag: the middles of its longest edges."""
    for mark in sight.shown:
        if mark.role not in _CLUSTER_ROLES or not (part := sight.painted(mark)) or not part.vertices:
            continue
        around = (item for item in catalogue.around(mark.vertices[:1]) if item.kind == "cluster")
        if item := next((item for item in around if set(item.mark.vertices) == set(mark.vertices)), None):
            curves = sorted((sight.layout.curves[edge] for edge in part.edges), key=lambda own: -travelled(own)[-1])
            middles = [points_at(curve, travelled(curve)[-1:] / 2)[0] for curve in curves[:choices]]
            places = np.resize(middles or sight.layout.positions[list(part.vertices)], (choices, 2))
            yield (
                item.title,
                places + 1e-6 * np.arange(choices)[:, None],
            )  # With equal choices, a tag would not give way.
