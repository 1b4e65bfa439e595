"""The picture, with pan and zoom. What a click or a drag means is left to the tools."""

from __future__ import annotations

import time
from collections.abc import Callable, Generator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from crossviz.geometry.layout import Points
from crossviz.gui.look import colour
from crossviz.gui.painting import Camera, Polygons, blank_image, fitted_camera, line_pen, paint_scene
from crossviz.narration.roles import Style
from crossviz.view.scene import Scene

_SLICE = 0.008  # Seconds of painting before the event loop gets its turn.
_MARGIN = 20
_GREATEST_EM = 22  # The font size in boxes, when the picture is fitted.
_GREATEST_FIT, _GREATEST_SCALE, _EMPTY_SCALE = 260, 4000, 70


class Canvas(QWidget):
    """A widget that paints scenes into an image a slice at a time, while the last image stands in, moved and scaled."""

    # Each but the first carries a point of the layout.
    pressed = Signal()
    clicked = Signal(object)
    double_clicked = Signal(object)
    dragged = Signal(object)
    dropped = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.scene: Scene | None = None
        self.camera = Camera(0, 0, 1, 1, 1)
        self.boldness = 1.0
        self.paintings = 0  # Finished so far.
        self.holds_still = False  # Then a new layout is not fitted.
        self.grabs: Callable[[Points, bool], bool] = lambda point, shifted: False  # If not, the drag pans.
        self._fitted = self.camera
        self._follows_layout = True
        self._is_zoomed = False  # By the user.
        self._pivot: int | None = None
        self._polygons = Polygons()
        self._shown: tuple[QImage, Camera] | None = None
        self._job: Generator[None, None, None] | None = None
        self._grip: QPointF | None = None
        self._gesture: str | None = None
        self._band: tuple[Points, Points] | None = None
        self._stale = self._shifted = False
        self._timer = QTimer(self, interval=0)
        self._timer.timeout.connect(self._paint_slice)
        self.setMinimumSize(240, 160)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Drawing")

    @property
    def painting(self) -> bool:
        return self._timer.isActive()

    @property
    def is_moved(self) -> bool:
        """Whether the picture has been panned or zoomed since it was last fitted to the layout."""
        return not self._follows_layout

    def show_scene(self, scene: Scene) -> None:
        """Show a scene. Another layout of the same graph keeps the user's zoom, and the middle vertex its place."""
        before, self.scene = self.scene, scene
        if before is None or scene.layout is not before.layout:
            self._polygons = Polygons()
            is_kept = before is not None and self._is_zoomed and len(before.labels) == len(scene.labels) > 0
            if before is not None and is_kept and not self.holds_still:
                old, middle = before.layout.positions, (self.camera.x, self.camera.y)
                vertex = np.hypot(*(old - middle).T).argmin() if self._pivot is None else self._pivot
                x, y = (middle + scene.layout.positions[vertex] - old[vertex]).tolist()
                self._pivot, self.camera = int(vertex), replace(self.camera, x=x, y=y)
            self._follows_layout = not (self.holds_still or is_kept)
            self._measure()
        elif bool(scene.copies) != bool(before.copies):  # A second picture has come or gone.
            self._measure()
        self.redraw()

    def forget_zoom(self) -> None:
        """Have the next layout fitted whatever the user's zoom, as it is that of another graph."""
        self._is_zoomed = False

    def show_band(self, ends: tuple[Points, Points] | None) -> None:
        """Show the edge that is being drawn as a line between these ends, or with None hide it."""
        self._band = ends
        self.update()

    def fit(self) -> None:
        self._follows_layout, self._is_zoomed = True, False
        self._measure()
        self.redraw()

    def zoom(self, factor: float, around: QPointF | None = None) -> None:
        old = self.camera
        scale = self._within_reach(old.scale * factor)
        offset = QPointF() if around is None else around - QPointF(old.width / 2, old.height / 2)
        shift = 1 / old.scale - 1 / scale
        self._move(replace(old, x=old.x + offset.x() * shift, y=old.y - offset.y() * shift, scale=scale))

    def pan(self, right: float, down: float) -> None:
        """Move the picture by so many pixels."""
        camera = self.camera
        self._move(replace(camera, x=camera.x - right / camera.scale, y=camera.y + down / camera.scale))

    def look_at(self, x: float, y: float, scale: float) -> None:
        self._move(replace(self.camera, x=x, y=y, scale=self._within_reach(scale)))

    def bring_into_view(self, point: Points, least_scale: float = 0) -> None:
        x, y = self.camera.pixels(point)
        if self.camera.scale < least_scale or not self.rect().contains(int(x), int(y)):
            scale = max(self.camera.scale, least_scale)
            self._move(replace(self.camera, x=float(point[0]), y=float(point[1]), scale=scale))

    def redraw(self) -> None:
        """Paint anew, after finishing any painting under way, so that constant change cannot starve the screen."""
        self._stale = True
        self._timer.start()

    def finish_painting(self) -> None:
        while self.painting:
            self._paint_slice()

    def stop_painting(self) -> None:
        self._timer.stop()
        if self._job:
            self._job.close()
        self._job = None

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:  # The window has moved to another screen.
            self.redraw()
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour("ground"))
            if self._shown:
                image, camera = self._shown
                if not self._follows_layout and camera != self.camera:
                    painter.setTransform(camera.transform().inverted()[0] * self.camera.transform())
                painter.drawImage(0, 0, image)
            if self._band:
                painter.resetTransform()
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(line_pen(Style("accent", 2), 1, self.devicePixelRatioF()))
                painter.drawLine(QLineF(*(QPointF(*self.camera.pixels(end)) for end in self._band)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._measure()
        self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.2 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.pressed.emit()
        if event.button() != Qt.MouseButton.RightButton:
            self._grip, self._shifted = event.position(), Qt.KeyboardModifier.ShiftModifier in event.modifiers()
            self._gesture = None if event.button() == Qt.MouseButton.LeftButton else "pan"

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None:
            return
        moved = event.position() - self._grip
        if self._gesture is None and moved.manhattanLength() >= QApplication.startDragDistance() / 2:
            self._gesture = "drag" if self.grabs(self.camera.point(self._grip), self._shifted) else "pan"
        if self._gesture == "drag":
            self.dragged.emit(self.camera.point(event.position()))
        elif self._gesture == "pan":
            self._grip = event.position()
            self.pan(moved.x(), moved.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, self._grip = self._grip, None
        if grip is not None and self._gesture != "pan":
            (self.dropped if self._gesture else self.clicked).emit(self.camera.point(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        self.double_clicked.emit(self.camera.point(event.position()))

    def _within_reach(self, scale: float) -> float:
        return min(max(scale, min(self._fitted.scale, _EMPTY_SCALE) / 4), _GREATEST_SCALE)

    def _measure(self) -> None:
        if self.scene is not None:
            greatest = _GREATEST_FIT * self.boldness if self.scene.layout.curves else _EMPTY_SCALE
            greatest = _GREATEST_EM * self.boldness / self.scene.layout.em if self.scene.layout.em else greatest
            self._fitted = fitted_camera(self.scene, self.width(), self.height(), _MARGIN * self.boldness, greatest)
        resized = replace(self.camera, width=self.width(), height=self.height())
        self.camera = self._fitted if self._follows_layout else resized

    def _move(self, camera: Camera) -> None:
        self._follows_layout, self._is_zoomed, self._pivot, self.camera = False, True, None, camera
        self.redraw()
        self.update()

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
        image = blank_image(camera.width, camera.height, self.devicePixelRatioF(), colour("ground"))
        with QPainter(image) as painter:
            painter.setFont(self.font())
            yield from paint_scene(painter, scene, camera, self._polygons, self.boldness)
        self._shown, self.paintings = (image, camera), self.paintings + 1
