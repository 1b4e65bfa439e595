"""The panes and the panels around them, kept in step with the active pane."""

from __future__ import annotations

import functools

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.canvas import Canvas
from crossviz.gui.look import NO_MARGINS, button, column_of, frame, row_of
from crossviz.gui.pane import Pane
from crossviz.gui.panels.caption import ORDINARY_SIZE, Caption
from crossviz.gui.panels.chart import StepChart
from crossviz.gui.panels.inspector import Inspector
from crossviz.gui.panels.layers import LayerPanel, LegendStrip
from crossviz.gui.panels.options import OptionPanel
from crossviz.gui.panels.outline import OutlinePanel
from crossviz.gui.panels.status import Banner, SnugLabel
from crossviz.gui.panels.step_bar import StepBar
from crossviz.gui.panels.trees import Trees
from crossviz.narration.outline import stage_heading
from crossviz.view.comparison import follow, pane_title, rival_drawing
from crossviz.view.playback import Playback

_TREES_WIDTH, _PANEL_WIDTH, _CHART_HEIGHT = 270, 290, 120
_WIDE = 1500  # From this width on, side panels leave most of the window to the picture.


class Viewer(QWidget):
    """Two panes with their panels. The second holds another run on the same graph, or a part of the first run."""

    changed = Signal()
    rearranged = Signal()  # `show_parts` has to be called again.
    options_wanted = Signal()

    def __init__(self, animated: bool) -> None:
        super().__init__()
        self.first, self.second = self.panes = Pane(animated), Pane(animated)
        self.active = self.first
        self.caption, self.step_bar, self.chart, self.legend = Caption(), StepBar(), StepChart(), LegendStrip()
        self.panel, self.inspector, self.options, self.trees = LayerPanel(), Inspector(), OptionPanel(), Trees()
        self.outline = OutlinePanel()
        self.banner, self.hint, self.exercise_bar = Banner("error"), Banner("hint"), Banner("hint")
        self.panel_gives_way = False  # To two panes in a narrow window, until it is asked for.
        self._is_wide = False
        self.banner.add_button("Dismiss", self.banner.hide)
        self.tabs = QTabWidget()
        self.pages: dict[str, QWidget] = {
            "Method": self.outline,
            "Layers": self.panel,
            "Inspector": self.inspector,
            "Options": self.options,
        }
        for title, page in self.pages.items():
            self.tabs.addTab(page, title)
        self.tabs.tabBar().setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.tabs.setMinimumWidth(260)
        self._titles = {pane: _Title() for pane in self.panes}
        for pane, heading in self._titles.items():
            heading.row.addWidget(button("Options", functools.partial(self._ask_for_options, pane)))
        self._titles[self.second].row.addWidget(button("Close", self.close_second))
        self._arrange()
        self.caption.pointed.connect(lambda number: self.active.point_at(number))
        self.step_bar.wanted.connect(self.go)
        self.chart.wanted.connect(self.step_bar.jump)
        self.outline.wanted.connect(self.step_bar.jump)
        self.panel.chosen.connect(self._choose_layers)
        for pane in self.panes:
            pane.changed.connect(functools.partial(self._pane_changed, pane))
            pane.opened.connect(self.step_bar.pause)
            pane.canvas.pressed.connect(functools.partial(self.activate, pane))
            pane.views.activated.connect(functools.partial(self._view_chosen, pane))

    @property
    def playback(self) -> Playback | None:
        return self.active.playback

    @property
    def canvas(self) -> Canvas:
        return self.active.canvas

    @property
    def is_split(self) -> bool:
        return not self.second.isHidden()

    @property
    def is_comparing(self) -> bool:
        return self.second.run is not None and self.second.run.closeup is None

    @property
    def settled(self) -> bool:
        """Whether all that is on screen is what the playbacks ask for."""
        waiting = any(task.busy for task in self.window().findChildren(BackgroundTask))
        return self.playback is not None and not (waiting or any(p.moving or p.canvas.painting for p in self.panes))

    def other(self, pane: Pane) -> Pane:
        return self.second if pane is self.first else self.first

    def activate(self, pane: Pane) -> None:
        if pane is not self.active and pane.playback and not self.active.draft:
            self.active = pane
            self.step_bar.pause()
            self.refresh()

    def open_second(self) -> None:
        self.second.show()
        self._let_panel_give_way(not self._is_wide)
        half = (self.first.width() + self.second.width()) // 2
        self._pair.setSizes([half, half])
        self.refresh()

    def close_second(self) -> None:
        if self.is_split:
            self.second.clear()
            self.second.hide()
            self._let_panel_give_way(False)
            self.active = self.first
            self.refresh()

    def go(self, index: int) -> None:
        self.active.go(index)
        self._link()

    def next_view(self) -> None:
        self.active.next_view()
        self._link()

    def present(self, screen_height: int | None) -> None:
        """Present on a screen of this height, with the picture, its count and large captions, or with None stop.

        The caller hides the side panels.
        """
        on = screen_height is not None
        self.caption.set_size(max(20, screen_height // 36) if screen_height else ORDINARY_SIZE)
        self.legend.set_size(max(17, screen_height // 48) if screen_height else 13)
        self.step_bar.present(on)
        for pane in self.panes:
            pane.views.setVisible(not on)
            pane.status.set_size(max(24, screen_height // 30) if screen_height else None)
            pane.canvas.boldness = max(1.15, screen_height / 750) if screen_height else 1
            pane.canvas.fit()
        self.refresh()

    def show_parts(self, trees: bool, panel: bool, chart: bool) -> None:
        """Show or hide the side panels. Only a wide window gives the trees a column of their own."""
        home = self._left if self._is_wide else self._right
        if self.trees.parent() is not home:
            home.insertWidget(0, self.trees)
        shown: dict[QWidget, bool] = {self.trees: trees, self.tabs: panel, self.chart: chart}
        for part, on in shown.items():
            part.setVisible(on)
        self._left.setVisible(trees and self._is_wide)
        self._right.setVisible((panel or chart or (trees and not self._is_wide)) and not self.panel_gives_way)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._is_wide != (self.width() >= _WIDE):
            self._is_wide = not self._is_wide
            self._let_panel_give_way(self.panel_gives_way and not self._is_wide)

    def restyle(self) -> None:
        self.step_bar.restyle()
        self.inspector.restyle()
        for pane in self.panes:
            pane.canvas.stop_painting()
            pane.canvas.redraw()
        self.refresh()

    def refresh(self) -> None:
        for pane in self.panes:
            if pane.run and pane.run.rival is not (rival := rival_drawing(pane.run, self.other(pane).run)):
                pane.run.rival = rival
                pane.draw()
        for pane, title in self._titles.items():
            title.show_state(pane_title(pane.run) if pane.run else "", self.is_split, pane is self.active)
        if (playback := self.playback) is None:
            return
        legend, stage = self.active.legend(), stage_heading(playback.step.stage, playback.stages)
        heading = "Exercise" if self.exercise_bar.isVisibleTo(self) else stage
        self.caption.show_step(playback.step, heading, playback.graph.labels)
        self.step_bar.show_state(playback)
        self.step_bar.setVisible(not self.active.draft)
        self.outline.show_state(self.active.run or playback, bool(self.active.draft))
        self.panel.show_state(playback, legend)
        self.legend.show_entries(legend)
        self.options.show_state(playback, editable=not (playback.closeup or self.active.draft))
        complete = None if self.active.runner.busy or self.active.draft else playback
        self.chart.show_state(playback if playback.is_proving else complete)
        self.trees.show_catalogue(complete.catalogue if complete else None)
        self.changed.emit()

    def _let_panel_give_way(self, on: bool) -> None:
        self.panel_gives_way = on
        self.rearranged.emit()

    def _ask_for_options(self, pane: Pane) -> None:
        self.activate(pane)
        self.options_wanted.emit()

    def _pane_changed(self, pane: Pane) -> None:
        if pane is self.active or not pane.runner.busy:
            self.refresh()
        else:
            self.changed.emit()

    def _choose_layers(self, layers: frozenset[str] | None) -> None:
        if self.playback:
            self.playback.chosen_layers = layers
            self.active.refresh()
            self._link()

    def _view_chosen(self, pane: Pane, _: int) -> None:
        self.activate(pane)
        self._link()

    def _link(self) -> None:
        other = self.other(self.active)
        leader, follower = self.playback, other.run
        if leader and follower and not (self.active.draft or leader.closeup or follower.closeup):
            other.go(follow(leader, follower))

    def _arrange(self) -> None:
        for pane, title in self._titles.items():
            pane.column.insertWidget(0, title)
        self._pair = _splitter(Qt.Orientation.Horizontal, *self.panes)
        middle, rule = QWidget(), frame("rule")
        rule.setFixedHeight(1)
        above, below = (self.banner, self.hint, self.exercise_bar), (self.legend, rule, self.caption, self.step_bar)
        column_of(*above, self._pair, *below, on=middle, growing=self._pair, margins=NO_MARGINS, spacing=0)
        self._left = _splitter(Qt.Orientation.Vertical)
        self._right = _splitter(Qt.Orientation.Vertical, self.trees, self.tabs, self.chart)
        self.chart.setFixedHeight(_CHART_HEIGHT)
        self._right.setSizes([260, 400, _CHART_HEIGHT])
        self.splitter = _splitter(Qt.Orientation.Horizontal, self._left, middle, self._right)
        self.splitter.setStretchFactor(1, 1)
        self.splitter.setSizes([_TREES_WIDTH, 700, _PANEL_WIDTH])
        column_of(self.splitter, on=self, margins=NO_MARGINS)
        self.second.hide()


def _splitter(orientation: Qt.Orientation, *parts: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, handleWidth=1, childrenCollapsible=False)
    for part in parts:
        splitter.addWidget(part)
    return splitter


class _Title(QWidget):
    """A pane's heading, which says which run it shows and whether the controls act on it."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("title")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setFixedHeight(30)
        self._text = SnugLabel()
        self.row = row_of(self._text, on=self, growing=self._text, margins=(12, 2, 4, 2))
        self.hide()

    def show_state(self, text: str, visible: bool, active: bool) -> None:
        self._text.setText(f"▶ {text}" if active else text)
        self.setVisible(visible)
        if self.property("active") != active:
            self.setProperty("active", active)
            self.style().polish(self)
            self.update()
