"""A scene painted by Qt, in small portions so that a large one never blocks the window."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from crossviz.geometry.layout import Points
from crossviz.story.labels import place_labels
from crossviz.story.layers import INK, VERTEX, Style, size_factor
from crossviz.story.scene import Area, Dots, Lines, Scene

_LABELS_FROM_SCALE = 30  # Pixels per unit.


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


class Polygons:
    """Qt's copies of a layout's curves, which take longer to make than to paint."""

    def __init__(self) -> None:
        self._made: dict[int, tuple[Points, QPolygonF]] = {}

    def of(self, curve: Points) -> QPolygonF:
        if id(curve) not in self._made:  # Holding the array keeps its id from being reused.
            self._made[id(curve)] = curve, _polygon(curve)
        return self._made[id(curve)][1]


def paint_scene(painter: QPainter, scene: Scene, camera: Camera, polygons: Polygons) -> Iterator[None]:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    factor = size_factor(camera.scale)
    for shape in scene.shapes:
        painter.setTransform(QTransform() if isinstance(shape, Dots) else camera.transform())
        if isinstance(shape, Area):
            path = QPainterPath()
            for outline in shape.outlines:
                path.addPolygon(_polygon(outline))
            painter.fillPath(path, QColor(shape.style.colour))
            painter.strokePath(path, line_pen(Style(shape.style.colour, 1), 1))
            yield
        elif isinstance(shape, Lines):
            painter.setPen(line_pen(shape.style, factor, painter.device().devicePixelRatioF()))
            for curve in shape.curves:
                painter.drawPolyline(polygons.of(curve))
                yield
        else:
            pixels = camera.pixels(shape.points)
            inside = (np.abs(pixels - (camera.width / 2, camera.height / 2)) < max(camera.width, camera.height)).all(1)
            yield from paint_dots(painter, shape.style, pixels[inside].tolist(), factor)
    if camera.scale >= _LABELS_FROM_SCALE:
        yield from _paint_labels(painter, scene, camera, factor)


def line_pen(style: Style, factor: float, pixel_ratio: float = 1) -> QPen:
    pen = QPen(QColor(style.colour), max(style.size * factor, 0.7) * pixel_ratio)
    pen.setCosmetic(True)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap if style.dashes else Qt.PenCapStyle.RoundCap)
    if style.dashes:
        pen.setDashPattern(list(style.dashes))
    return pen


def paint_dots(painter: QPainter, style: Style, spots: list[list[float]], factor: float) -> Iterator[None]:
    painter.setPen(QPen(QColor(style.outline), 1.5 * factor) if style.outline else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(QColor(style.colour))
    radius = style.size * factor / 2
    for x, y in spots:
        if style.shape == "diamond":
            corners = [(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)]
            painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
        elif style.shape == "square":
            painter.drawRect(QRectF(x - radius, y - radius, 2 * radius, 2 * radius))
        else:
            painter.drawEllipse(QPointF(x, y), radius, radius)
        yield


def _paint_labels(painter: QPainter, scene: Scene, camera: Camera, factor: float) -> Iterator[None]:
    font = painter.font()
    font.setPixelSize(round(max(9, 9.5 * factor)))
    painter.resetTransform()
    painter.setFont(font)
    colour = QColor(INK)
    colour.setAlphaF(min(1, 0.35 + 0.35 * factor))
    painter.setPen(colour)
    metrics = QFontMetricsF(font)

    def measure(text: str) -> tuple[float, float]:
        return metrics.horizontalAdvance(text), metrics.capHeight() + 2

    pixels, gap = camera.pixels(scene.layout.positions), 0.7 * VERTEX.size * factor
    for text, x, y in place_labels(scene, pixels, (camera.width, camera.height), gap, measure):
        painter.drawText(QPointF(x - metrics.horizontalAdvance(text) / 2, y + metrics.capHeight() / 2), text)
        yield


def _polygon(curve: Points) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in curve.tolist()])
