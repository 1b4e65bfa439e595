"""A scene painted by Qt, in small portions so that a large one never blocks the window."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from crossviz.geometry.layout import Layout, Points
from crossviz.gui.look import colour
from crossviz.layout.diagram.lettering import LEADING, width_of
from crossviz.model.options import FONT_SIZE
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.roles import Style
from crossviz.view.boxing import Label
from crossviz.view.labels import place_key, place_labels, place_tags, tag_halves
from crossviz.view.layers import VERTEX
from crossviz.view.scene import Scene, compose
from crossviz.view.shapes import Area, Dots, Lines, Plates, Word
from crossviz.view.sight import Sight

_LABELS_FROM_SCALE = 20  # Pixels per unit.
_WORDS_FROM_SIZE, _MODEL_SIZE = 3, 48  # Font sizes. Words in boxes are set at the second, and then scaled.
_TAG_LETTERS = 11
_OVERSCAN = 30  # Pixels; what lies this far outside may still reach into the window.
_STAMPS_FROM = 400  # So many dots are copied from one image, which snaps them to whole pixels.


@dataclass(frozen=True)
class Camera:
    x: float  # The point of the layout that lies in the middle of the window.
    y: float
    scale: float  # Pixels per unit.
    width: int
    height: int

    def transform(self) -> QTransform:
        left, top = self.width / 2 - self.x * self.scale, self.height / 2 + self.y * self.scale
        return QTransform(self.scale, 0, 0, -self.scale, left, top)

    def pixels(self, points: Points) -> Points:
        return (points - (self.x, self.y)) * (self.scale, -self.scale) + (self.width / 2, self.height / 2)

    def point(self, pixel: QPointF) -> Points:
        right, down = (pixel.x() - self.width / 2) / self.scale, (pixel.y() - self.height / 2) / self.scale
        return np.array([self.x + right, self.y - down])

    def sees(self, low: Points, high: Points) -> list[int]:
        """The indices of those boxes, given by their corners, that are in view."""
        reach, centre = (np.array([self.width, self.height]) / 2 + _OVERSCAN) / self.scale, np.array([self.x, self.y])
        seen: list[int] = np.flatnonzero(((high >= centre - reach) & (low <= centre + reach)).all(axis=1)).tolist()
        return seen


class Polygons:
    """Qt's copies of a layout's curves, which take longer to make than to paint."""

    def __init__(self) -> None:
        self._made: dict[int, tuple[Points, QPolygonF]] = {}

    def of(self, curve: Points) -> QPolygonF:
        if id(curve) not in self._made:  # Holding the array keeps its id from being reused.
            self._made[id(curve)] = curve, _polygon(curve)
        return self._made[id(curve)][1]


def paint_scene(painter: QPainter, scene: Scene, camera: Camera, polygons: Polygons, boldness: float) -> Iterator[None]:
    factor, font = _factor(scene, camera, boldness), painter.font()
    yield from paint_shapes(painter, scene, camera, polygons, factor)
    if scene.layout.em:
        yield from _paint_fixed_words(painter, scene, camera, scene.layout.em * camera.scale)
    if camera.scale >= _LABELS_FROM_SCALE:
        texts, (tags, _) = _tags(scene, camera, boldness)
        if not scene.layout.em:
            painter.setFont(_sized(font, letter_size(scene, camera, boldness)))
            labels, leading = labels_shown(scene, camera, font, boldness), LEADING * painter.font().pixelSize()
            yield from _paint_words(painter, (word for label in labels for word in label.words(leading)))
        yield from _paint_tags(painter, texts, tags, boldness)
    painter.setFont(_sized(font, 12 * boldness))
    swatches, words = place_key(scene, 10, 4, camera.width - 20, 12 * boldness, painter.fontMetrics().horizontalAdvance)
    for swatch in swatches:
        yield from paint_dots(painter, swatch.style, swatch.points, 1)
    yield from _paint_words(painter, words)


def letter_size(scene: Scene, camera: Camera, boldness: float) -> float:
    """The font size of labels, in pixels."""
    if scene.layout.em:
        return scene.layout.em * camera.scale
    chosen = scene.look.font_size / FONT_SIZE if scene.look else 1
    return max(1, round(min(chosen, 20) * max(10 * boldness, 10.5 * _factor(scene, camera, boldness))))


def labels_shown(scene: Scene, camera: Camera, font: QFont, boldness: float) -> Iterator[Label]:
    """The movable labels on screen, placed in pixels. Among dots, more of them find room the closer one looks."""
    for label in scene.fixed_labels:
        x, y = camera.pixels(np.array([label.x, label.y])).tolist()
        yield label._replace(x=x, y=y)
    if scene.layout.em or camera.scale < _LABELS_FROM_SCALE:
        return
    letters = letter_size(scene, camera, boldness)
    metrics = QFontMetricsF(_sized(font, letters))
    measure = functools.cache(lambda line: (metrics.horizontalAdvance(line), metrics.capHeight() + 3))
    window, gap = (camera.width, camera.height), 0.85 * VERTEX.size * _factor(scene, camera, boldness)
    placed = place_labels(scene, camera.pixels, window, gap, measure, _tags(scene, camera, boldness)[1], letters)
    yield from (label for label, has_room in placed if has_room)


def _factor(scene: Scene, camera: Camera, boldness: float) -> float:
    return boldness * scene.factor(camera.scale / boldness)


def _tags(scene: Scene, camera: Camera, boldness: float) -> tuple[list[str], tuple[Points, Points]]:
    """The texts of the tags in view, with their places and half their sizes."""
    seen = camera.sees(scene.tag_points[:, 0], scene.tag_points[:, 0])
    texts, gap = [scene.tag_texts[tag] for tag in seen], 0.7 * VERTEX.size * _factor(scene, camera, boldness)
    halves = tag_halves(texts, _TAG_LETTERS * boldness)
    return texts, (place_tags(camera.pixels(scene.tag_points[seen]), halves, camera.pixels(scene.dots), gap), halves)


def _sized(font: QFont, pixels: float) -> QFont:
    sized = QFont(font)
    sized.setPixelSize(round(pixels))
    return sized


def paint_shapes(painter: QPainter, scene: Scene, camera: Camera, polygons: Polygons, factor: float) -> Iterator[None]:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for shape in scene.shapes_at(camera.scale, factor):
        painter.setTransform(QTransform() if isinstance(shape, Dots) else camera.transform())
        if isinstance(shape, Area):
            path = QPainterPath()
            for outline in shape.outlines:
                path.addPolygon(_polygon(outline))
            painter.fillPath(path, colour(shape.style.colour))
            painter.strokePath(path, line_pen(Style(shape.style.colour, 1), 1))
            yield
        elif isinstance(shape, Plates):
            rim = replace(shape.style, colour=shape.style.outline or shape.style.colour)
            pen = line_pen(rim, factor, painter.device().devicePixelRatioF())
            painter.setPen(pen if shape.style.outline else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(colour(shape.style.colour))
            for place in camera.sees(*shape.boxes):
                painter.drawPolygon(_polygon(shape.curves[place]))
                yield
        elif isinstance(shape, Lines):
            painter.setPen(line_pen(shape.style, factor, painter.device().devicePixelRatioF()))
            for place in camera.sees(*shape.boxes):
                painter.drawPolyline(polygons.of(shape.curves[place]))
                yield
        else:
            pixels = camera.pixels(shape.points[camera.sees(shape.points, shape.points)])
            paint = _stamp_dots if len(pixels) >= _STAMPS_FROM else paint_dots
            yield from paint(painter, shape.style, pixels, factor)
    painter.resetTransform()


def shapes_image(scene: Scene, camera: Camera, pixel_ratio: float, factor: float) -> QImage:
    """An image of the scene's shapes, without its words, painted all at once."""
    image = blank_image(camera.width, camera.height, pixel_ratio, colour("ground"))
    with QPainter(image) as painter:
        list(paint_shapes(painter, scene, camera, Polygons(), factor))
    return image


def line_pen(style: Style, factor: float, pixel_ratio: float = 1) -> QPen:
    pen = QPen(colour(style.colour), max(style.scaled(factor), 0.7) * pixel_ratio)
    pen.setCosmetic(True)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap if style.dashes else Qt.PenCapStyle.RoundCap)
    if style.dashes:
        pen.setDashPattern(list(style.dashes))
    return pen


def paint_dots(painter: QPainter, style: Style, spots: Points, factor: float) -> Iterator[None]:
    painter.setPen(QPen(colour(style.outline), 1.5 * factor) if style.outline else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(colour(style.colour))
    radius = style.scaled(factor) / 2
    for x, y in spots.tolist():
        if style.shape == "diamond":
            corners = [(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)]
            painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
        elif style.shape == "square":
            painter.drawRect(QRectF(x - radius, y - radius, 2 * radius, 2 * radius))
        else:
            painter.drawEllipse(QPointF(x, y), radius, radius)
        yield


def blank_image(width: float, height: float, pixel_ratio: float, fill: QColor) -> QImage:
    image = QImage(
        math.ceil(width * pixel_ratio), math.ceil(height * pixel_ratio), QImage.Format.Format_ARGB32_Premultiplied
    )
    image.setDevicePixelRatio(pixel_ratio)
    image.fill(fill)
    return image


def _stamp_dots(painter: QPainter, style: Style, spots: Points, factor: float) -> Iterator[None]:
    half, ratio = math.ceil(style.scaled(factor) / 2 + 1.5 * factor), painter.device().devicePixelRatioF()
    stamp = blank_image(2 * half, 2 * half, ratio, QColor(0, 0, 0, 0))
    with QPainter(stamp) as stamper:
        stamper.setRenderHint(QPainter.RenderHint.Antialiasing)
        list(paint_dots(stamper, style, np.array([[half, half]], float), factor))
    for x, y in np.rint(spots - half).astype(int).tolist():
        painter.drawImage(x, y, stamp)
        yield


def _paint_fixed_words(painter: QPainter, scene: Scene, camera: Camera, letters: float) -> Iterator[None]:
    if letters >= _WORDS_FROM_SIZE:
        at, zoom = np.reshape([(word.x, word.y) for word in scene.words], (-1, 2)), letters / _MODEL_SIZE
        reach = 15 * letters / camera.scale
        spots, font = (camera.pixels(at) / zoom).tolist(), _sized(painter.font(), _MODEL_SIZE)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        painter.setFont(font)
        painter.scale(zoom, zoom)
        seen = camera.sees(at - reach, at + reach)
        yield from _paint_words(painter, (scene.words[n]._replace(x=spots[n][0], y=spots[n][1]) for n in seen), True)
        painter.resetTransform()


def _paint_words(painter: QPainter, words: Iterable[Word], confined: bool = False) -> Iterator[None]:
    """Paint words. If `confined`, each is narrowed where the screen's font is wider than its box was made for."""
    font, veil = painter.font(), colour("ground")
    veil.setAlphaF(0.6)
    for word in words:
        font.setBold(word.bold)
        painter.setFont(font)
        metrics = QFontMetricsF(font)
        own, height = metrics.horizontalAdvance(word.text), metrics.capHeight()
        width = min(own, (width_of(word.text, word.bold) + 0.6) * font.pixelSize()) if confined else own
        painter.save()
        painter.translate(word.x - (0 if word.flush_left else width / 2), word.y + height / 2)
        if word.on_edge:
            painter.fillRect(QRectF(0, -1.2 * height, width, 1.4 * height), veil)
        painter.scale(width / own if own else 1, 1)
        painter.setPen(colour(word.colour))
        painter.drawText(QPointF(), word.text)
        painter.restore()
        yield


def _paint_tags(painter: QPainter, texts: list[str], spots: Points, boldness: float) -> Iterator[None]:
    font = _sized(painter.font(), _TAG_LETTERS * boldness)
    font.setBold(True)
    painter.setFont(font)
    metrics = QFontMetricsF(font)
    painter.setPen(QPen(colour("accent"), 1))
    painter.setBrush(colour("ground"))
    for text, (x, y) in zip(texts, spots.tolist(), strict=True):
        height = metrics.height() + 1
        box = QRectF(0, 0, max(height, metrics.horizontalAdvance(text) + 5), height)
        box.moveCenter(QPointF(x, y))
        painter.drawRoundedRect(box, 4, 4)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        yield


def fitted_camera(scene: Scene, width: int, height: int, margin: float, greatest_scale: float) -> Camera:
    """A camera that shows the whole scene, with a `margin` in pixels on each side."""
    low, high = scene.bounds
    (x, y), (across, up) = (low + high) / 2, (high - low) * 1.04 + 0.2
    scale = min(max(width - 2 * margin, 10) / across, max(height - 2 * margin, 10) / up, greatest_scale)
    return Camera(float(x), float(y), float(scale), width, height)


def rehearse_painting() -> None:
    """Paint a little scene for nobody, so that the fonts and the parts of numpy that load late are there."""
    positions = np.array([[0.0, 0], [1, 1]])
    marks = [Mark("crossing", edges=(0,), tags=(Tag("1", 0),))]
    scene = compose(Sight(Layout(positions, [positions]), marks, ["drawing"]), ["a", "′α✓"])
    with QPainter(image := blank_image(200, 200, 1, colour("ground"))) as painter:
        list(paint_scene(painter, scene, fitted_camera(scene, image.width(), image.height(), 9, 99), Polygons(), 1))


def _polygon(curve: Points) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in curve.tolist()])
