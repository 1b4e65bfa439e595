"""What is selected, shown alike on both canvases, in the trees and in the inspector."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.viewer import Viewer
from crossviz.narration.elements import Edge, LayoutItem, Vertex
from crossviz.narration.items import Condition, Details, Item, Snapshot
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Step
from crossviz.support.control import Control
from crossviz.view.comparison import carried_over
from crossviz.view.playback import Playback

_LEGIBLE_SCALE = 40


class Selection(QObject):
    """The selected item, which belongs to the active pane's playback, with its details."""

    changed = Signal()

    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.item: Item | None = None
        self.details: Details | None = None
        self.condition: Condition | None = None  # The one whose witness is shown.
        self._viewer = viewer
        self._playback: Playback | None = None
        self._step: Step | None = None
        self._examined: Snapshot | None = None
        self._marks: list[Mark] = []
        self._carried: Playback | None = None  # Where the marks have been carried over to.
        self._tab_before: QWidget | None = None
        self._task = BackgroundTask(self)
        viewer.changed.connect(self._keep_up)
        viewer.trees.picked.connect(self.reveal)
        viewer.inspector.picked.connect(self.reveal)
        viewer.inspector.witness_wanted.connect(self._show_witness)
        viewer.inspector.why_asked.connect(self.go_to_reason)

    def select(self, item: Item | None, quietly: bool = False) -> None:
        """Select an item, or nothing. Unless `quietly`, the inspector is in front while something is selected."""
        viewer = self._viewer
        self.item, self.details, self.condition, self._examined = item, None, None, None
        self._task.drop()
        if item and not quietly and viewer.tabs.currentWidget() is not viewer.inspector:
            self._tab_before = viewer.tabs.currentWidget()
            viewer.tabs.setCurrentWidget(viewer.inspector)
        elif item is None and self._tab_before and viewer.tabs.currentWidget() is viewer.inspector:
            viewer.tabs.setCurrentWidget(self._tab_before)
            self._tab_before = None
        if item is None:
            viewer.trees.mark(())
        self._examine(urgent=not quietly)
        self._show()

    def reveal(self, item: Item) -> None:
        """Select an item, and move the picture if the item could not be seen."""
        self.select(item)
        playback, mark = self._viewer.playback, item.mark
        if playback and (ends := mark.vertices or [playback.graph.edges[edge][0] for edge in mark.edges]):
            small = isinstance(item, Vertex | Edge) and self._viewer.canvas.camera.scale < _LEGIBLE_SCALE / 2
            self._viewer.canvas.bring_into_view(playback.layout.positions[ends[0]], _LEGIBLE_SCALE if small else 0)

    def select_next(self, step: int) -> None:
        """Select the next or previous vertex or, if an edge is selected, edge."""
        if (playback := self._viewer.playback) and playback.graph.ids:
            graph, item = playback.graph, self.item
            number = item.number + step if isinstance(item, Vertex | Edge) else min(step, 0)
            kind, count = (Edge, len(graph.edges)) if isinstance(item, Edge) else (Vertex, len(graph.ids))
            self.reveal(kind(graph, number % count))

    def select_subject(self) -> None:
        """Select what the step is about or, where that is several things, the next of them."""
        if (playback := self._viewer.playback) and (subjects := playback.step.subjects):
            place = subjects.index(self.item) + 1 if self.item in subjects else 0
            self.select(subjects[place % len(subjects)])

    def go_to_reason(self) -> None:
        if self.details and self.details.reason is not None:
            self._viewer.step_bar.pause()
            self._viewer.go(self.details.reason)

    def _keep_up(self) -> None:
        before, playback = self._playback, self._viewer.playback
        if playback is None:
            return
        self._playback, item = playback, self.item
        stepped, self._step = playback.step is not self._step, playback.step
        if before is not playback:
            survives = isinstance(item, Vertex | Edge) and before and before.graph.structure == playback.graph.structure
            self.select(item if survives else None, quietly=True)
        elif isinstance(item, LayoutItem) and item.layout is not playback.layout:
            self.select(None)
        elif stepped and (item is None or self.condition):
            self._show_witness(None)
        else:
            self._highlight()
        if not self._viewer.active.runner.busy:
            self._examine(urgent=False)

    def _examine(self, urgent: bool) -> None:
        item, playback = self.item, self._viewer.playback
        if item is None or playback is None or (run := playback.snapshot()) == self._examined:
            return
        if self._examined and not isinstance(item, Vertex | Edge) and run.catalogue is self._examined.catalogue:
            return  # Only the layout has changed, on which its facts do not depend.
        self._examined = run

        def work(_: Control) -> tuple[Details, Sequence[Item]]:
            inside = run.catalogue.around(item.mark.vertices[:1] if not item.mark.edges else (), item.mark.edges[:1])
            return item.details(run), [item, *inside]

        def deliver(found: tuple[Details, Sequence[Item]]) -> None:
            self.details = found[0]
            self._viewer.trees.mark(found[1])
            self._show_witness(self.details.urgent if urgent else None)

        self._task.start(work, deliver)

    def _show_witness(self, condition: Condition | None) -> None:
        self.condition = condition
        self._show()

    def _show(self) -> None:
        if self.item:
            self._viewer.inspector.show_item(self.item, self.details, self.condition)
        else:
            self._viewer.inspector.show_nothing(self._step.subjects if self._step else ())
        self._marks = [(self.details and self.details.extent) or self.item.mark] if self.item else []
        self._carried = None
        self._highlight()
        self.changed.emit()

    def _highlight(self) -> None:
        pane, other = self._viewer.active, self._viewer.other(self._viewer.active)
        pane.highlight(self._marks, self.condition.witness if self.condition else ())
        if pane.playback and other.playback and self._carried is not other.playback:
            self._carried = other.playback
            other.highlight(carried_over(self._marks, pane.playback, other.playback), ())
