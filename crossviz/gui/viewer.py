"""The widgets that show a playback, kept in step with it."""

from __future__ import annotations

from PySide6.QtCore import QVariantAnimation
from PySide6.QtGui import QStandardItemModel
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QVBoxLayout, QWidget

from crossviz.geometry.motion import Motion
from crossviz.gui.canvas import Canvas
from crossviz.gui.caption import Caption
from crossviz.gui.layer_panel import LayerPanel
from crossviz.gui.look import RULE
from crossviz.gui.status import ErrorBanner
from crossviz.gui.step_bar import StepBar
from crossviz.story.playback import Playback
from crossviz.story.steps import VIEW_TITLES
from crossviz.wording import counted

_MOTION_MILLISECONDS = 550
_MOST_EDGES_MOVED = 600  # More would not move smoothly.


class Viewer(QWidget):
    def __init__(self, animated: bool) -> None:
        super().__init__()
        self.playback: Playback | None = None
        self.follows_run = True  # Until the user picks a step, each stage is shown as it ends.
        self.canvas, self.panel, self.caption, self.step_bar = Canvas(), LayerPanel(), Caption(), StepBar()
        self.banner = ErrorBanner()
        self.views = QComboBox()  # For the window to place.
        self.views.addItem("Automatic")
        for view, title in VIEW_TITLES.items():
            self.views.addItem(title, view)
        self.views.setMinimumContentsLength(26)
        self.views.setToolTip("The geometry under the layers (V)")
        self._animated = animated
        self._view: str | None = None
        self._drawn: object = None
        self._motion: Motion | None = None
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_MOTION_MILLISECONDS)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self._settle)
        self.step_bar.wanted.connect(self.go)
        self.panel.chosen.connect(self._choose_layers)
        self.views.activated.connect(self.choose_view)

        middle = QHBoxLayout()
        middle.addWidget(self.canvas, 1)
        middle.addWidget(_rule(QFrame.Shape.VLine))
        middle.addWidget(self.panel)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.banner)
        column.addLayout(middle, 1)
        for widget in (_rule(QFrame.Shape.HLine), self.caption, self.step_bar):
            column.addWidget(widget)

    @property
    def settled(self) -> bool:
        """Whether the picture on screen is the one that the playback asks for."""
        return self.playback is not None and self._motion is None and not self.canvas.painting

    def replace_playback(self, playback: Playback) -> None:
        self.stop()
        self.playback, self.follows_run, self._view = playback, True, None

    def stop(self) -> None:
        self._animation.stop()
        self._motion = None
        self.step_bar.pause()
        self.canvas.stop_painting()

    def go(self, index: int) -> None:
        if self.playback:
            self.playback.go(index)
            self.follows_run = self.playback.index == self.playback.last
            self.refresh()

    def choose_view(self, place: int) -> None:
        if self.playback:
            self.playback.chosen_view = self.views.itemData(place)
            self.refresh()

    def next_view(self) -> None:
        if self.playback:
            ready = [place for place, view in enumerate(VIEW_TITLES, 1) if view in self.playback.layouts]
            self.choose_view(next((place for place in ready if place > self.views.currentIndex()), 0))

    def refresh(self, smoothly: bool = True) -> None:
        playback = self.playback
        if playback is None:
            return
        self.caption.show_step(playback.step)
        self.step_bar.show_state(playback)
        self.panel.show_state(playback.layers, playback.chosen_layers is None, playback.counts())
        self._show_views(playback)
        before, self._view = self._view, playback.view
        moves = smoothly and self._animated and len(playback.graph.edges) <= _MOST_EDGES_MOVED
        if moves and before not in (None, self._view) and self.canvas.scene:
            self._animation.stop()
            self._motion = Motion(self.canvas.scene.layout, playback.layouts[playback.view])
            self._drawn = None
            self._animation.start()
        wanted = playback.step, playback.layers, playback.view, playback.layouts[playback.view]
        if self._motion is None and wanted != self._drawn:
            self._drawn = wanted
            self.canvas.show_scene(playback.scene())

    def _choose_layers(self, layers: frozenset[str] | None) -> None:
        if self.playback:
            self.playback.chosen_layers = layers
            self.refresh()

    def _show_views(self, playback: Playback) -> None:
        model = self.views.model()
        assert isinstance(model, QStandardItemModel)
        for place, (view, title) in enumerate(VIEW_TITLES.items(), 1):
            layout = playback.layouts.get(view)
            model.item(place).setEnabled(layout is not None)
            count = f": {counted(len(layout.crossings), 'crossing')}" if layout and layout.counted else ""
            self.views.setItemText(place, title + count)
        self.views.setItemText(0, f"Automatic: {VIEW_TITLES[playback.view].lower()}")
        self.views.setCurrentIndex(self.views.findData(playback.chosen_view) if playback.chosen_view else 0)

    def _show_frame(self, share: float) -> None:
        if self.playback and self._motion:
            self.canvas.show_scene(self.playback.scene(self._motion.at(share)))

    def _settle(self) -> None:
        self._motion = None
        self.refresh()


def _rule(shape: QFrame.Shape) -> QFrame:
    rule = QFrame(frameShape=shape)
    rule.setStyleSheet(f"color: {RULE}")
    if shape == QFrame.Shape.VLine:
        rule.setFixedWidth(1)
    else:
        rule.setFixedHeight(1)
    return rule
