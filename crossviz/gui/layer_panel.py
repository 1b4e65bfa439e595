"""The layers' switches, each above its legend and counts."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from PySide6.QtCore import QLineF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QScrollArea, QWidget

from crossviz.gui.look import plain_label
from crossviz.gui.painting import line_pen, paint_dots
from crossviz.story.layers import CROSSING, CROSSING_GLOW, EDGE, LAYER_TITLES, ROLES, Role


class LayerPanel(QScrollArea):
    chosen = Signal(object)  # The layers to show, or None for those of the stage.

    def __init__(self) -> None:
        super().__init__()
        self.switches: dict[str, QCheckBox] = {}
        self.follow = QCheckBox("Layers follow the stage")
        self._rows: dict[str, tuple[QWidget, QLabel, QLabel]] = {}
        content = QWidget()
        grid = QGridLayout(content)
        grid.setContentsMargins(14, 12, 14, 8)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        for number, (layer, title) in enumerate(LAYER_TITLES.items(), 1):
            switch = self.switches[layer] = QCheckBox(title)
            switch.setStyleSheet("font-weight: bold")
            switch.setToolTip(f"Show or hide this layer ({number})")
            switch.clicked.connect(self._choose_checked)
            grid.addWidget(switch, grid.rowCount(), 0, 1, 3)
            self._add_legend(grid, layer)
        self._add_legend(grid, None)
        grid.setRowStretch(grid.rowCount(), 1)
        grid.addWidget(self.follow, grid.rowCount(), 0, 1, 3)
        self.follow.clicked.connect(lambda on: self.chosen.emit(None) if on else self._choose_checked())
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(content.sizeHint().width() + self.fontMetrics().horizontalAdvance("00,000"))

    def show_state(self, layers: Collection[str], following: bool, counts: Mapping[str, int]) -> None:
        self.follow.setChecked(following)
        for layer, switch in self.switches.items():
            switch.setChecked(layer in layers)
        for name, row in self._rows.items():
            owner = ROLES[name].layer
            row[2].setText("" if owner is None else f"{counts[name]:,}" if name in counts else "–")
            for widget in row:
                widget.setEnabled(name in counts and owner in (None, *layers))

    def count_text(self, role: str) -> str:
        return self._rows[role][2].text()

    def _choose_checked(self) -> None:
        self.chosen.emit(frozenset(layer for layer, switch in self.switches.items() if switch.isChecked()))

    def _add_legend(self, grid: QGridLayout, layer: str | None) -> None:
        for name, role in ROLES.items():
            if role.layer == layer:
                row = self._rows[name] = _Swatch(role), plain_label(role.legend), plain_label()
                row[2].setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                place = grid.rowCount()
                for column, widget in enumerate(row):
                    widget.setToolTip(role.meaning)
                    grid.addWidget(widget, place, column)
        grid.setRowMinimumHeight(grid.rowCount(), 7)


class _Swatch(QWidget):
    """A sample of the role, from the same styles and painting code as the canvas."""

    def __init__(self, role: Role) -> None:
        super().__init__()
        self._role = role
        self.setFixedSize(44, 18)

    def paintEvent(self, event: QPaintEvent) -> None:
        role, stroke = self._role, QLineF(10, 9, 38, 9)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1 if self.isEnabled() else 0.35)
            if role.tint:
                painter.fillRect(QRectF(6, 0, 36, 18), QColor(role.tint[0].colour))
            for style in [*role.halo[:1], *([EDGE] if role.halo else role.line[:1])]:
                painter.setPen(line_pen(style, 0.85, self.devicePixelRatioF()))
                painter.drawLine(stroke)
            for style in [CROSSING_GLOW, CROSSING] if CROSSING in role.dot else role.dot[:1]:
                list(paint_dots(painter, style, [[24, 9]], 1))
