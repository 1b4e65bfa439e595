"""The layers' switches, and the legend of what is on screen."""

from __future__ import annotations

import itertools
from collections.abc import Container, Mapping, Sequence

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QToolTip, QWidget

from crossviz.gui.look import Scroller, colour, column_of, plain_label, set_font
from crossviz.gui.painting import Camera, Polygons, paint_shapes
from crossviz.narration.own import is_own
from crossviz.narration.roles import Role
from crossviz.view.layers import LAYER_TITLES, ROLES, layer_title
from crossviz.view.playback import Playback
from crossviz.view.swatch import SWATCH, swatch_scene


class LayerPanel(Scroller):
    chosen = Signal(object)  # The layers to show, or None for those of the stage.

    def __init__(self) -> None:
        super().__init__()
        self.switches: dict[str, QCheckBox] = {}
        self.keys: dict[str, str] = {}  # The layers listed, in their order, each with the digit that switches it.
        self.follow = QCheckBox("Layers follow the stage")
        self._compared = plain_label(name="muted", wrap=True)
        self._rows: dict[str, tuple[QWidget, QLabel, QLabel]] = {}
        self._sections: dict[str | None, QWidget] = {}
        self.follow.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        content, sections = QWidget(), map(self._section, (*LAYER_TITLES, None))
        self._column = column_of(*sections, None, self.follow, on=content, margins=(12, 8, 12, 6), spacing=6)
        self.follow.clicked.connect(lambda on: self.chosen.emit(None) if on else self._choose_checked())
        self.setWidget(content)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_state(self, playback: Playback, legend: Container[str]) -> None:
        counts, layers = playback.counts(), playback.layers
        self.follow.setChecked(playback.chosen_layers is None)
        if playback.offered_layers != list(self.keys):
            self._list(playback.offered_layers)
        for layer, switch in self.switches.items():
            switch.setChecked(layer in layers)
        self._compared.setText("Between the two runs' drawings" if playback.rival else "Before and after refinement")
        self._compared.setVisible("irregular" in layers)
        for name, row in self._rows.items():
            owner = ROLES[name].layer
            row[2].setText("" if owner is None or is_own(name) else f"{counts[name]:,}" if name in counts else "–")
            for widget in row:
                widget.setVisible(name in legend or is_own(name))

    def count_text(self, role: str) -> str:
        return self._rows[role][2].text()

    def _list(self, layers: Sequence[str]) -> None:
        """List just these layers, the first nine with a digit. A user's own gets its section now."""
        self.keys = {layer: str(number) * (number < 10) for number, layer in enumerate(layers, 1)}
        for layer in (layer for layer in layers if layer not in self.switches):
            self._column.insertWidget(0, self._section(layer))
        for layer in self.switches:
            self._sections[layer].setVisible(layer in layers)
        for place, layer in enumerate(layers):
            self._column.insertWidget(place, self._sections[layer])
            self.switches[layer].setToolTip(f"Show or hide this layer ({self.keys[layer]})".removesuffix(" ()"))
        for before, after in itertools.pairwise(layers):
            self.setTabOrder(self.switches[before], self.switches[after])

    def _choose_checked(self) -> None:
        self.chosen.emit(frozenset(layer for layer, switch in self.switches.items() if switch.isChecked()))

    def _section(self, layer: str | None) -> QWidget:
        section = self._sections[layer] = QWidget()
        grid = QGridLayout(section)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(1, 1)
        if layer:
            switch = self.switches[layer] = QCheckBox(layer_title(layer).replace("&", "&&"))
            set_font(switch, bold=True)
            switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            switch.clicked.connect(self._choose_checked)
            grid.addWidget(switch, 0, 0, 1, 3)
        if layer == "irregular":
            grid.addWidget(self._compared, 1, 0, 1, 3)
        for name, role in ({layer: ROLES[layer]} if layer and is_own(layer) else ROLES).items():
            if role.layer == layer and role.legend:
                row = self._rows[name] = _Swatch(role), plain_label(role.legend), plain_label()
                row[2].setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                place = grid.rowCount()
                for column, widget in enumerate(row):
                    widget.setToolTip(role.meaning)
                    grid.addWidget(widget, place, column)
        return section


class LegendStrip(QWidget):
    """The legend under the picture, of what is on screen now. Many entries get smaller letters, then a second line."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: Mapping[str, str] = {}
        self._boxes: dict[str, QRectF] = {}
        self.set_size(13)

    def set_size(self, pixels: int) -> None:
        self._size = pixels
        self.setFixedHeight(round(2.2 * pixels))

    def show_entries(self, entries: Mapping[str, str]) -> None:
        self.entries = entries
        self.setAccessibleDescription(", ".join(entries.values()))
        self.update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            meanings = [ROLES[name].meaning for name, box in self._boxes.items() if box.contains(event.pos())]
            QToolTip.showText(event.globalPos(), "".join(meanings), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        for pixels in range(self._size, 6, -1):
            font.setPixelSize(pixels)
            if self._arrange(QFontMetricsF(font), pixels):
                break
        zoom = pixels / 14
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour("ground"))
            painter.setFont(font)
            for name, box in self._boxes.items():
                _paint_swatch(painter, ROLES[name], box.left() + zoom * SWATCH / 2, box.center().y(), zoom)
                painter.setPen(colour("ink"))
                beside = box.adjusted(zoom * SWATCH + 3, 0, 0, 0)
                painter.drawText(beside, Qt.AlignmentFlag.AlignVCenter, self.entries[name])

    def _arrange(self, metrics: QFontMetricsF, pixels: int) -> bool:
        """Place the entries at this font size, and return whether all of them fit."""
        x, y, self._boxes = 12.0, 0.0, {}
        for name, words in self.entries.items():
            width = pixels / 14 * SWATCH + metrics.horizontalAdvance(words) + pixels
            x, y = (12.0, y + 1.25 * pixels) if x + width > self.width() else (x, y)
            self._boxes[name] = QRectF(x, y, width, 1.25 * pixels)
            x += width
        spare = self.height() - y - 1.25 * pixels
        for box in self._boxes.values():
            box.translate(0, spare / 2)
        return spare >= 0


class _Swatch(QWidget):
    def __init__(self, role: Role) -> None:
        super().__init__()
        self._role = role
        self.setFixedSize(SWATCH + 8, 17)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            _paint_swatch(painter, self._role, 6 + SWATCH / 2, 8.5, 1)


def _paint_swatch(painter: QPainter, role: Role, x: float, y: float, zoom: float) -> None:
    """Paint a role's sample around a pixel, with the same styles and painting code as the canvas."""
    width, height = painter.device().width(), painter.device().height()
    camera = Camera((width / 2 - x) / zoom, (y - height / 2) / zoom, zoom, width, height)
    list(paint_shapes(painter, swatch_scene(role), camera, Polygons(), 0.8 * zoom))
