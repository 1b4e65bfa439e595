"""A scene placed on paper, with its labels and tags. Lengths are points, which stand for the window's pixels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossviz.figures.formulas import line_width
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.lettering import LEADING, wrapped
from crossviz.model.options import FONT_SIZE
from crossviz.narration.roles import CROSSING
from crossviz.view.labels import place_key, place_labels, place_tags, tag_halves
from crossviz.view.layers import VERTEX
from crossviz.view.scene import Scene
from crossviz.view.shapes import Area, Dots, Shape, Word

RIM_WIDTH = 1.5  # Of a dot with an outline, at ordinary zoom.
VEIL_OPACITY = 0.6  # Of the ground behind a label that lies on an edge.
_UNIT, _LEAST_SIDE, _GREATEST_SIDE = 50, 400, 3000
_MARGIN = 0.5  # In the layout's units; the tint of an outer face reaches nearly so far.
_PADDING = 14
_LETTERS, _LEAST_LETTERS = FONT_SIZE, 3
_BOLDEST = 1.2  # Lines and dots stay in proportion to letters of a fixed size.
_GROWTH = 1.2 ** np.arange(9)  # The sizes that are tried for a figure whose labels lack room.
_GREATEST_FITTED_SCALE = 150
_TALLEST, _FITTINGS = 1.4, 8  # Of a figure with a chosen width: its height in widths, and the scales that are tried.
_OVERSCAN = 30  # What lies this far outside may still reach into the sheet.


class Viewport(NamedTuple):
    """A part of a layout, as a window shows it."""

    x: float  # The point of the layout that lies in the middle.
    y: float
    scale: float  # Points per unit.
    width: float
    height: float

    @classmethod
    def fitted(cls, scene: Scene, width: float, height: float) -> Viewport:
        low, high = scene.bounds
        greatest = 1.6 * _LETTERS / scene.layout.em if scene.layout.em else _GREATEST_FITTED_SCALE
        scale = min(*((np.array([width, height]) - _PADDING) / (high - low + 2 * _MARGIN)), greatest)
        x, y = ((low + high) / 2).tolist()
        return cls(x, y, float(scale), width, height)

    def grown(self, times: float) -> Viewport:
        return self._replace(scale=times * self.scale, width=times * self.width, height=times * self.height)

    def place(self, points: Points) -> Points:
        return (points - (self.x, self.y)) * (self.scale, -self.scale) + (self.width / 2, self.height / 2)


class Place(NamedTuple):
    """Where a vertex or a crossing lies on a sheet, for formats in which it can be referred to."""

    kind: str  # "v" or "crossing".
    name: str  # A vertex's id, or a crossing's number.
    x: float
    y: float
    half: tuple[float, float]
    is_box: bool = False


@dataclass(frozen=True)
class Sheet:
    """A scene's shapes and words, placed on paper. The origin is the top left corner, and y runs downwards."""

    width: float
    height: float
    shapes: list[Shape]
    factor: float  # For the sizes in the shapes' styles.
    letters: float  # The size of labels and tags.
    labels: list[Word]
    tags: list[Word]
    crowded: int = 0  # So many labels found no room.
    key: Sequence[tuple[str, tuple[float, float]]] = ()  # The colours and places of the groups' swatches.
    places: Sequence[Place] = ()
    math: bool = False  # Whether the formulas in its words are typeset.
    foot: float = np.inf  # The height at which its legend begins.

    def width_of(self, word: Word) -> float:
        return line_width(word.text, self.letters, word.bold, self.math)

    def scaled(self, times: float) -> Sheet:
        sized = replace(self, factor=times * self.factor, letters=times * self.letters)
        return _cut(sized, np.zeros(2), np.array([self.width, self.height]), times)


def arrange(scene: Scene, viewport: Viewport | None = None, math: bool = False) -> Sheet:
    """The whole scene, or the part in the viewport, at the font size and as large as all its labels need."""
    start = viewport or _whole(scene, math)
    for times in [_LETTERS / scene.layout.em / start.scale] if scene.layout.em else _GROWTH.tolist():
        if not (sheet := _through(scene, start.grown(times), _LETTERS, keeps_all=True, math=math)).crowded:
            break
    sheet = _with_key(sheet, scene, _PADDING) if viewport else _trimmed(_with_key(_trimmed(sheet), scene, None))
    return sheet.scaled(scene.look.font_size / _LETTERS) if scene.look and scene.look.font_size != _LETTERS else sheet


def arrange_to_width(scene: Scene, width: float, math: bool = False) -> Sheet:
    """The whole scene at the font size, on a sheet of this width. It is wider only if boxes or labels cannot fit."""
    times = scene.look.font_size / _LETTERS if scene.look else 1
    room, extent = width / times, np.maximum(np.subtract(*scene.bounds[::-1]), 1e-9)
    limits, around = np.array([room, _TALLEST * room]), _whole(scene, math)
    border = np.array([around.width, around.height]) - around.scale * extent

    def at(scale: float) -> Sheet:
        across, down = (scale * (extent + 2 * _MARGIN) + border).tolist()
        sheet = _through(scene, Viewport(around.x, around.y, scale, across, down), _LETTERS, keeps_all=True, math=math)
        return _trimmed(sheet, snug=True)

    scale = _LETTERS / scene.layout.em if scene.layout.em else min(*(limits / extent), room)
    sheet = at(scale)
    # Labels and margins do not shrink with the picture, and move as it does. So its scale is found by trying.
    for trial in range(0 if scene.layout.em else _FITTINGS):
        if (excess := np.array([sheet.width, sheet.height]) - limits).max() <= 0:
            break
        sheet = at(scale := max(scale / 2, scale - ((excess + 2**trial / 2) / extent)[excess > 0].max()))
    if sheet.width > room:
        return replace(sheet.scaled(times), width=max(times * sheet.width, np.nextafter(width, np.inf)))
    spare = (room - sheet.width) / 2
    sheet = _with_key(_cut(sheet, np.array([-spare, 0]), np.array([room - spare, sheet.height])), scene, None, room)
    key = sheet.labels[len(sheet.labels) - len(scene.key) :]
    sheet = replace(sheet, height=max([sheet.height, *(word.y + _LETTERS for word in key)]))
    needed = max((times * (word.x + sheet.width_of(word)) for word in key), default=0)
    return replace(sheet.scaled(times), width=max(width, needed))


def arrange_within(scene: Scene, viewport: Viewport, least_letters: float = 0, keeps_all: bool = False) -> Sheet:
    """The scene on a page that cannot grow. Letters shrink until all labels have room, or those without are left out.

    With `keeps_all`, they stay, for a page on which one can zoom.
    """
    if scene.layout.em:
        return _with_key(_through(scene, viewport, scene.layout.em * viewport.scale), scene, _PADDING)
    least = max(least_letters, _LEAST_LETTERS)
    letters = float(np.clip(viewport.scale / 3, least, max(_LETTERS, 7 * scene.factor(viewport.scale))))
    while (sheet := _through(scene, viewport, letters)).crowded and letters > least:
        letters = max(least, 0.75 * letters)
    sheet = _through(scene, viewport, letters, True) if keeps_all and sheet.crowded else sheet
    return _with_key(sheet, scene, _PADDING)


def _whole(scene: Scene, math: bool) -> Viewport:
    """A viewport around the whole scene, with room for labels on every side."""
    low, high = scene.bounds
    extent = high - low + 2 * _MARGIN
    lines = [wrapped(label) for label in scene.labels if not scene.layout.em]
    widths = [max((line_width(line, _LETTERS, math=math) for line in own), default=0) for own in lines] or [0]
    if scene.layout.em:
        scale = _LETTERS / scene.layout.em
    else:
        unit = np.clip(0.8 * np.quantile(widths, 0.75), _UNIT, 2 * _UNIT)  # Long labels get longer edges.
        greatest = np.inf if any(widths) else _GREATEST_SIDE / max(extent)
        scale = float(np.clip(unit, _LEAST_SIDE / max(*extent, 3), greatest))
    room = np.array([max(widths), LEADING * _LETTERS * max(map(len, lines), default=1)]) + 2 * _PADDING
    (x, y), (width, height) = ((low + high) / 2).tolist(), (extent * scale + 2 * room).tolist()
    return Viewport(x, y, scale, width, height)


def _trimmed(sheet: Sheet, snug: bool = False) -> Sheet:
    """The sheet, cut down to what is on it. If `snug`, the margin is just wide enough for the dots and halos."""
    inked = np.concatenate([points for shape in sheet.shapes for points in parts_of(shape)] or [np.zeros((1, 2))])
    padding, beside = _PADDING * max(0.4 if snug else 1, sheet.factor), 2 if snug else _PADDING / 2
    corners = [inked.min(axis=0) - padding, inked.max(axis=0) + padding]
    for word in (
        *sheet.labels,
        *(tag._replace(text=f" {tag.text} ", bold=True) if snug else tag for tag in sheet.tags),
    ):
        lines = 2.4 if sheet.math and "\\" in word.text else 1  # A fraction or a sum is taller than a line.
        half = np.array([sheet.width_of(word), lines * sheet.letters]) / 2
        corners += [(word.x + half[0] * word.flush_left, word.y) + way * (half + beside) for way in (-1, 1)]
    return _cut(sheet, np.min(corners, axis=0), np.max(corners, axis=0))


def _with_key(sheet: Sheet, scene: Scene, top: float | None, width: float | None = None) -> Sheet:
    """The sheet with the key to the groups' colours, at the height `top` or, with None, below the picture."""
    top, letters = sheet.height if top is None else top, sheet.letters
    width = (width or max(sheet.width, _LEAST_SIDE / 2)) - 2 * _PADDING
    dots, words = place_key(scene, _PADDING, top, width, letters, lambda title: sheet.width_of(Word(title, 0, 0)))
    swatches = [Dots(replace(each.style, size=letters / sheet.factor, least=0), each.points) for each in dots]
    key = [(each.style.colour, (float(each.points[0, 0]), float(each.points[0, 1]))) for each in dots]
    return replace(sheet, shapes=[*sheet.shapes, *swatches], labels=[*sheet.labels, *words], key=key)


def _through(scene: Scene, viewport: Viewport, letters: float, keeps_all: bool = False, math: bool = False) -> Sheet:
    size, factor = (viewport.width, viewport.height), scene.factor(viewport.scale)
    factor = min(factor, _BOLDEST) if keeps_all else factor
    choices = viewport.place(scene.tag_points)
    seen = np.flatnonzero(_near(choices[:, 0], choices[:, 0], size))
    halves = tag_halves([scene.tag_texts[tag] for tag in seen.tolist()], letters)
    spots = place_tags(choices[seen], halves, viewport.place(scene.dots), 0.7 * VERTEX.size * factor)
    tags = [Word(scene.tag_texts[tag], x, y) for tag, (x, y) in zip(seen.tolist(), spots.tolist(), strict=True)]
    shapes = list(_visible_shapes(scene, viewport, factor))
    sheet = Sheet(*size, shapes, factor, letters, [], tags, places=_places(scene, viewport, factor), math=math)
    if scene.layout.em:
        at = viewport.place(np.reshape([(word.x, word.y) for word in scene.words], (-1, 2)))
        words = zip(scene.words, at.tolist(), _near(at - 15 * letters, at + 15 * letters, size), strict=True)
        return replace(sheet, labels=[w._replace(x=x, y=y) for w, (x, y), seen in words if seen])

    def measure(line: str) -> tuple[float, float]:
        return line_width(line, letters, math=math), letters

    placed = list(
        place_labels(scene, viewport.place, size, 0.85 * VERTEX.size * factor, measure, (spots, halves), letters)
    )
    labels = [word for label, has_room in placed if has_room or keeps_all for word in label.words(LEADING * letters)]
    return replace(sheet, labels=labels, crowded=sum(not has_room for _, has_room in placed))


def _places(scene: Scene, viewport: Viewport, factor: float) -> list[Place]:
    """The vertices and crossings within the viewport. Crossings are numbered as in the planarization."""
    if scene.look is None:
        return []
    layout, dot, spot = scene.layout, (VERTEX.size + RIM_WIDTH) * factor / 2, CROSSING.scaled(factor) / 2
    halves = np.full_like(layout.positions, dot, float) if layout.boxes is None else layout.boxes * viewport.scale
    vertices = zip(scene.look.graph.ids, viewport.place(layout.positions).tolist(), halves.tolist(), strict=False)
    places = [Place("v", name, x, y, (w, h), layout.boxes is not None) for name, (x, y), (w, h) in vertices]
    crossings = enumerate(viewport.place(layout.crossings).tolist(), 1)
    places += [Place("crossing", str(number), x, y, (spot, spot)) for number, (x, y) in crossings]
    return [place for place in places if 0 <= place.x <= viewport.width and 0 <= place.y <= viewport.height]


def _visible_shapes(scene: Scene, viewport: Viewport, factor: float) -> Iterator[Shape]:
    size = viewport.width, viewport.height
    for shape in scene.shapes_at(viewport.scale, factor):
        if isinstance(shape, Dots):
            points = viewport.place(shape.points)
            if len(points := points[_near(points, points, size)]):
                yield Dots(shape.style, points)
            continue
        lines = map(viewport.place, parts_of(shape))
        if kept := [_confined(line, size) for line in lines if _near(line.min(axis=0), line.max(axis=0), size)]:
            yield type(shape)(shape.style, kept)


def parts_of(shape: Shape) -> list[Points]:
    if isinstance(shape, Dots):
        return [shape.points]
    return shape.outlines if isinstance(shape, Area) else shape.curves


def _near(low: Points, high: Points, size: tuple[float, float]) -> NDArray[np.bool_]:
    return np.asarray(((high >= -_OVERSCAN) & (low <= np.add(size, _OVERSCAN))).all(axis=-1))


def _confined(line: Points, size: tuple[float, float]) -> Points:
    """The line, unchanged within the sheet but never far outside it: TeX cannot count beyond some 16,000 points."""
    low, high = np.full(2, -_OVERSCAN), np.add(size, _OVERSCAN)
    if ((line >= low) & (line <= high)).all():
        return line
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = (np.array([low, high])[:, None] - line[:-1]) / np.diff(line, axis=0)
    whole = np.arange(len(line))
    stations = np.union1d(whole, (shares + whole[:-1, None])[(shares > 0) & (shares < 1)])
    confined: Points = np.stack([np.interp(stations, whole, axis) for axis in line.T], axis=1).clip(low, high)
    return confined


def moved_shape(shape: Shape, origin: Points, times: float) -> Shape:
    """The shape as seen from a new origin, and then enlarged. Its style keeps its sizes."""
    if isinstance(shape, Dots):
        return Dots(shape.style, times * (shape.points - origin))
    return type(shape)(shape.style, [times * (line - origin) for line in parts_of(shape)])


def _cut(sheet: Sheet, low: Points, high: Points, times: float = 1) -> Sheet:
    (left, top), (width, height) = low.tolist(), (times * (high - low)).tolist()
    labels, tags = (
        [word._replace(x=times * (word.x - left), y=times * (word.y - top)) for word in words]
        for words in (sheet.labels, sheet.tags)
    )
    shapes = [moved_shape(shape, low, times) for shape in sheet.shapes]
    places = [
        own._replace(x=times * (own.x - left), y=times * (own.y - top), half=(times * own.half[0], times * own.half[1]))
        for own in sheet.places
    ]
    return replace(sheet, width=width, height=height, shapes=shapes, labels=labels, tags=tags, places=places)
