"""The chart of crossings against k, which grows as the runs end."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from crossviz.gui.look import colour

_ALIGN = Qt.AlignmentFlag
_ROWS, _ROUND = 4, 25  # The lines of the grid lie at multiples of the second.


class Series(NamedTuple):
    title: str
    colour: str
    crossings: Mapping[int, int]  # By k, for the runs that have ended.


class GrowthChart(QWidget):
    """Two series of counts, the first as rings and the second as dots, with a line at the current k."""

    wanted = Signal(int)  # A k that was clicked.

    def __init__(self, sizes: range) -> None:
        super().__init__()
        self.series: Sequence[Series] = ()
        self._sizes, self._k = sizes, sizes[0]
        self.setMinimumSize(320, 150)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Chart of crossings against k")

    def show_series(self, series: Sequence[Series], k: int) -> None:
        self.series, self._k = series, k
        self.setAccessibleDescription(f"At k = {k}: " + "; ".join(map(self._entry, series)))
        self.update()

    def x_of(self, k: int) -> float:
        return self._axes.left() + self._axes.width() * (k - self._sizes[0]) / (len(self._sizes) - 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.wanted.emit(min(self._sizes, key=lambda k: abs(self.x_of(k) - event.position().x())))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        axes, most = self._axes, max((count for each in self.series for count in each.crossings.values()), default=0)
        row = _ROUND * max(1, math.ceil(most / (_ROUND * _ROWS)))

        def y_of(count: int) -> float:
            return axes.bottom() - axes.height() * count / (row * _ROWS)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for count in range(0, row * _ROWS + 1, row):
                painter.setPen(colour("rule"))
                painter.drawLine(QLineF(axes.left(), y_of(count), axes.right(), y_of(count)))
                _write(painter, str(count), axes.left() - 9, y_of(count), _ALIGN.AlignRight)
            for k in (k for k in self._sizes if k % 5 == 0 and abs(self.x_of(k) - self.x_of(self._k)) > 34):
                _write(painter, str(k), self.x_of(k), axes.bottom() + 14)
            _write(painter, "crossings", 0, 9, _ALIGN.AlignLeft)
            _write(painter, f"k = {self._k}", self.x_of(self._k), axes.bottom() + 14, ink="ink")
            painter.drawLine(QLineF(self.x_of(self._k), axes.top(), self.x_of(self._k), axes.bottom()))
            left = 90.0
            for place, series in enumerate(self.series):
                radius = 2.2 if place else 4
                painter.setPen(QPen(colour(series.colour), 1.5))
                painter.setBrush(colour(series.colour if place else "ground"))
                points = {k: QPointF(self.x_of(k), y_of(count)) for k, count in series.crossings.items()}
                for k in (k for k in points if k + 1 in points):
                    painter.drawLine(points[k], points[k + 1])
                for point in (*points.values(), QPointF(left, 9)):
                    painter.drawEllipse(point, radius, radius)
                _write(painter, self._entry(series), left + 9, 9, _ALIGN.AlignLeft, series.colour)
                left += painter.fontMetrics().horizontalAdvance(self._entry(series)) + 32

    @property
    def _axes(self) -> QRectF:
        return QRectF(self.rect()).adjusted(42, 30, -24, -24)

    def _entry(self, series: Series) -> str:
        return f"{series.title}: {series.crossings.get(self._k, '…')}"


def _write(
    painter: QPainter, text: str, x: float, y: float, side: Qt.AlignmentFlag = _ALIGN.AlignHCenter, ink: str = "muted"
) -> None:
    painter.setPen(colour(ink))
    painter.drawText(QRectF(x, y, 0, 0), side | _ALIGN.AlignVCenter | Qt.TextFlag.TextDontClip, text)
