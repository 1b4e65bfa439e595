"""The picture, with pan and zoom."""

from __future__ import annotations

import time
from collections.abc import Generator
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from crossviz.gui.painting import Camera, Polygons, paint_scene
from crossviz.story.layers import BACKGROUND
from crossviz.story.scene import Scene

_SLICE = 0.015  # Seconds of painting before the event loop gets its turn.
_MARGIN = 0.6  # Units around a fitted layout.
_GREATEST_FIT, _GREATEST_SCALE = 170, 1500


class Canvas(QWidget):
    """Scenes are painted into an image a slice at a time. Meanwhile the last image stands in, moved and scaled."""

    def __init__(self) -> None:
        super().__init__()
        self.scene: Scene | None = None
        self.camera = Camera(0, 0, 1, 1, 1)
        self._fitted = self.camera
        self._follows_layout = True
        self._polygons = Polygons()
        self._shown: tuple[QImage, Camera] | None = None
        self._job: Generator[None, None, None] | None = None
        self._grip: QPointF | None = None
        self._stale = False
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._paint_slice)
        self.setMinimumSize(320, 240)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setAccessibleName("Drawing")

    @property
    def painting(self) -> bool:
        return self._timer.isActive()

    def show_scene(self, scene: Scene) -> None:
        moved = self.scene is None or scene.layout is not self.scene.layout
        self.scene = scene
        if moved:
            self._polygons = Polygons()
            self.fit()
        self._repaint()

    def fit(self) -> None:
        self._follows_layout = True
        self._measure()
        self._repaint()

    def zoom(self, factor: float, around: QPointF | None = None) -> None:
        old = self.camera
        scale = min(max(old.scale * factor, self._fitted.scale / 4), _GREATEST_SCALE)
        offset = QPointF() if around is None else around - QPointF(old.width / 2, old.height / 2)
        shift = 1 / old.scale - 1 / scale
        self._move(replace(old, x=old.x + offset.x() * shift, y=old.y - offset.y() * shift, scale=scale))

    def finish_painting(self) -> None:
        while self.painting:
            self._paint_slice()

    def stop_painting(self) -> None:
        self._timer.stop()
        if self._job:
            self._job.close()
        self._job = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(BACKGROUND))
            if self._shown:
                image, camera = self._shown
                if not self._follows_layout:
                    painter.setTransform(camera.transform().inverted()[0] * self.camera.transform())
                painter.drawImage(0, 0, image)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._measure()
        self._repaint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.2 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()
        self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            dragged, self._grip = (event.position() - self._grip) / self.camera.scale, event.position()
            self._move(replace(self.camera, x=self.camera.x - dragged.x(), y=self.camera.y + dragged.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def _measure(self) -> None:
        if self.scene is not None:
            low, high = self.scene.layout.bounds
            (x, y), (across, up) = (low + high) / 2, high - low + 2 * _MARGIN
            scale = min((self.width() - 20) / across, (self.height() - 20) / up, _GREATEST_FIT)
            self._fitted = Camera(float(x), float(y), float(scale), self.width(), self.height())
        resized = replace(self.camera, width=self.width(), height=self.height())
        self.camera = self._fitted if self._follows_layout else resized

    def _move(self, camera: Camera) -> None:
        self._follows_layout, self.camera = False, camera
        self._repaint()
        self.update()

    def _repaint(self) -> None:
        """A painting under way is finished first, so that constant change cannot starve the screen."""
        self._stale = True
        self._timer.start()

    def _paint_slice(self) -> None:
        if self._job is None:
            if self.scene is None or not self._stale:
                self._timer.stop()
                return
            self._job, self._stale = self._painting(self.scene, self.camera), False
        deadline = time.perf_counter() + _SLICE
        for _ in self._job:
            if time.perf_counter() > deadline:
                return
        self._job = None
        self.update()

    def _painting(self, scene: Scene, camera: Camera) -> Generator[None, None, None]:
        ratio = self.devicePixelRatioF()
        image = QImage(round(camera.width * ratio), round(camera.height * ratio), QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        image.fill(QColor(BACKGROUND))
        with QPainter(image) as painter:
            painter.setFont(self.font())
            yield from paint_scene(painter, scene, camera, self._polygons)
        self._shown = image, camera
