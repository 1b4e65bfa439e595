"""The chart of a run, with a mark at the current step. A click or a drag goes to another."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, Qt, Signal
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.look import colour, colours
from crossviz.support.control import Control
from crossviz.view.playback import Playback

if TYPE_CHECKING:
    from crossviz.figures.chart import Chart


class StepChart(QWidget):
    """A run's chart, for which matplotlib loads and draws in the background: during a proof, and once the run ends."""

    wanted = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._playback: Playback | None = None
        self._asked: object = None
        self._image: QImage | None = None
        self._axes = 0.0, 0.0, 1.0, 1.0
        self._task = BackgroundTask(self)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Chart of the run")

    def show_state(self, playback: Playback | None) -> None:
        if playback is not self._playback:
            self._playback, self._image, self._asked = playback, None, None
            self._task.drop()
        self._render()
        self.update()

    def x_of(self, index: int) -> float:
        assert self._playback is not None
        left, _, right, _ = self._axes
        return left + (right - left) * index / max(1, self._playback.last)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._image and self._playback:
            with QPainter(self) as painter:
                painter.drawImage(0, 0, self._image)
                painter.setPen(QPen(colour("ink"), 1))
                x = self.x_of(self._playback.index)
                painter.drawLine(QLineF(x, self._axes[1], x, self._axes[3]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._render()

    def showEvent(self, event: QShowEvent) -> None:
        self._render()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._image and self._playback:
            left, _, right, _ = self._axes
            self.wanted.emit(round((event.position().x() - left) / (right - left) * self._playback.last))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def _render(self) -> None:
        size, ratio, theme = (self.width(), self.height()), self.devicePixelRatioF(), colours()
        if not (self._playback and self.isVisible()) or min(size) < 60:
            return
        # The job under way goes on, or a fast proof would never get a picture.
        if (wanted := (size, ratio, theme, self._playback.last)) == self._asked or self._task.busy:
            return
        self._asked, tallies = wanted, self._playback.tallies()

        def work(_: Control) -> Chart:
            from crossviz.figures.chart import render_chart

            return render_chart(tallies, *size, ratio, theme)

        def deliver(chart: Chart) -> None:
            rgba, pixels, self._axes = chart
            self._image = QImage(rgba, *pixels, QImage.Format.Format_RGBA8888).copy()
            self._image.setDevicePixelRatio(ratio)
            self.update()
            self._render()

        self._task.start(work, deliver)
