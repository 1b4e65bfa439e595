"""What a click or a drag on the picture does, and the commands that act on the selection."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtWidgets import QMenu

from crossviz.geometry.layout import Points
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.pane import Pane
from crossviz.gui.runs import Runs
from crossviz.gui.tools.drawing import DrawingTool
from crossviz.gui.tools.practice import Practice
from crossviz.gui.tools.selection import Selection
from crossviz.gui.tools.touch_up import TouchUp
from crossviz.gui.viewer import Viewer
from crossviz.model.weights import uncrossable_edges
from crossviz.narration.elements import Edge, Region, Vertex
from crossviz.narration.steps import Step
from crossviz.run.illustrator import LaidOut
from crossviz.support.control import Control
from crossviz.view import drafts
from crossviz.view.last_steps import without_symmetry
from crossviz.view.picking import cell_at, edge_at, items_at
from crossviz.view.playback import Framing, Playback

_HINTS = {
    "draw": "Click to add a vertex. Drag from a vertex to draw an edge, or with Shift to move it. "
    "Click and press Delete to remove.",
    "set": "Click edges to set them aside, or to take them back.",
    "touch": "Drag a vertex, an edge or a label.",
    "outer": "Click a face to make it the outer one.",
}


class Tools(QObject):
    changed = Signal()

    def __init__(self, viewer: Viewer, runs: Runs, selection: Selection) -> None:
        super().__init__(viewer)
        self.tool = "select"
        self.drawing = DrawingTool(viewer, runs, selection)
        self.practice, self.touch_up = Practice(viewer), TouchUp(viewer, runs, selection)
        self._viewer, self._runs, self._selection = viewer, runs, selection
        self._chosen: set[int] = set()
        self._chosen_for: Playback | None = None  # The run in which a set was left unfinished.
        self._undos: list[Callable[[], None]] = []  # Of sets and outer faces, which come before the history.
        self._task = BackgroundTask(self)
        self.clear_button = viewer.hint.add_button("Clear", lambda: self._show_set(set()))
        self.run_button = viewer.hint.add_button("Run (Enter)", self.run)
        self._leave_button = viewer.hint.add_button("", lambda: self.choose("select"))
        runs.remembered.connect(self._undos.clear)
        viewer.options.set_wanted.connect(lambda: self.choose("set"))
        viewer.inspector.outer_wanted.connect(self.make_selection_outer)
        for pane in viewer.panes:
            pane.opened.connect(partial(self._opened, pane))
            pane.canvas.clicked.connect(self._click)
            pane.canvas.double_clicked.connect(self._double_click)
            pane.canvas.customContextMenuRequested.connect(self._list_items)
            pane.canvas.grabs = self._grabs
            pane.canvas.dragged.connect(self._drag)
            pane.canvas.dropped.connect(self._drop)
        self.practice.posed.connect(self._exercise_posed)
        self.practice.leave_wanted.connect(lambda: self.choose("select"))

    @property
    def can_practise(self) -> bool:
        run = self._viewer.first.run
        return bool(run and run.finished and self.tool != "draw")

    def can_use(self, tool: str) -> bool:
        run = self._viewer.active.run
        if run is None or tool in ("select", "draw") or tool == self.tool:
            return run is not None
        if self.tool == "draw":
            return False
        if tool == "touch":
            return bool(run.finished and run.outcome)
        if tool == "outer":
            return any(run.layouts[view].cells for view in run.drawings)
        has_its_set = not {"blocks", "insertion"}.isdisjoint(run.stage_ends()) or not self._viewer.active.runner.busy
        return run.method.takes("planarizing_set") and not run.closeup and has_its_set

    def choose(self, tool: str) -> None:
        """Switch to a tool. Leaving the drawing tool runs the graph; leaving the planarizing set keeps it for later."""
        pane = self._viewer.active
        if tool == self.tool or not self.can_use(tool) or pane.run is None:
            self.changed.emit()
            return
        if self.tool == "draw":
            self.drawing.finish()
        elif self.tool == "set":
            pane.show_draft(None)
        self.practice.end()
        if tool == "draw":
            self._viewer.close_second()
            self._viewer.first.cancel()  # Which may still deliver a run, and so has to come first.
        if "set" in (tool, self.tool):
            self._undos.clear()
        self._enter(tool)
        self._viewer.step_bar.pause()
        if tool == "draw":
            self.drawing.begin()
        elif tool == "set":
            self._selection.select(self._selection.item if isinstance(self._selection.item, Edge) else None, True)
            found = set(pane.run.catalogue.planarizing_set)
            self._show_set(self._chosen if self._chosen_for is pane.run else found, remember=False)
        elif tool == "touch":
            self.touch_up.show_result()
        elif tool == "outer" and not (pane.run.layout.cells and pane.run.view in pane.run.drawings):
            pane.choose_view(max(0, *(pane.views.findData(v) for v in pane.run.drawings if pane.run.layouts[v].cells)))

    def run(self) -> None:
        pane = self._viewer.active
        if self.tool == "set" and pane.run:
            if self.run_button.isEnabled():
                pairs = drafts.named_pairs(pane.run.graph, self._chosen)
                self.choose("select")
                self._runs.change_option("planarizing_set", pairs)
        elif self.tool == "draw":
            self.choose("select")
        elif self.tool == "exercise":
            self.practice.check()
        else:
            self._runs.again()

    def travel(self, steps: int) -> None:
        """Undo with -1, redo with 1."""
        pane = self._viewer.active
        if steps < 0 and self._undos:
            self._undos.pop()()
        elif self.can_travel(steps) and pane.playback:
            state = pane.history.move(steps)
            if self.tool == "draw":
                self.drawing.show(state.graph, state.options, state.positions)
            elif state.run:
                self._runs.restore(state.run)
            else:
                self._runs.resume(state.graph, state.options, Framing.like(pane.playback))
        self.changed.emit()

    def can_travel(self, steps: int) -> bool:
        pane = self._viewer.active
        has_history = self.tool not in ("set", "exercise") and pane.run is not None and not pane.run.closeup
        return bool(steps < 0 and self._undos) or (has_history and pane.history.can_move(steps))

    def start_afresh(self) -> None:
        """Switch to the drawing tool, with an empty canvas."""
        self.choose("draw")
        if self.tool == "draw":
            self.drawing.clear()

    def add_vertex(self) -> None:
        self.choose("draw")
        if self.tool == "draw":
            self.drawing.add_vertex()

    def join(self, source: int, target: int) -> None:
        self.choose("draw")
        self.drawing.join(source, target)

    def delete_selection(self) -> None:
        if item := self.editable_selection:
            self.choose("draw")
            self.drawing.delete(item)

    def nudge_selection(self, right: float, up: float) -> None:
        first = self._viewer.first
        if not (isinstance(item := self.editable_selection, Vertex) and first.playback):
            return
        if self.tool == "exercise":
            shift = np.array([right, up]) / first.canvas.camera.scale
            self.practice.move(item.number, first.playback.layout.positions[item.number] + shift)
        elif self.tool == "touch":
            self.touch_up.nudge(right, up)
        elif self.tool != "set":
            if first.playback.view != "input":
                first.choose_view(first.views.findData("input"))
            self.drawing.nudge(item.number, right, up)

    @property
    def editable_selection(self) -> Vertex | Edge | None:
        item, playback = self._selection.item, self._viewer.playback
        return item if isinstance(item, Vertex | Edge) and playback and not playback.closeup else None

    def toggle_selection(self) -> None:
        """Set the selected edge aside or take it back. In an exercise, pick what is selected."""
        if self.tool == "exercise":
            self.practice.pick(self._selection.item)
        elif isinstance(item := self.editable_selection, Edge) and self.can_use("set"):
            self.choose("set")
            self._toggle(item.number)

    @property
    def can_protect_selection(self) -> bool:
        """Whether the selected edge can be marked uncrossable. Loops and edges of infinite weight are so already."""
        item, run = self.editable_selection, self._viewer.active.run
        if not isinstance(item, Edge) or run is None or self.tool != "select":
            return False
        is_infinite = run.options.weights and run.graph.of_edge(item.number).weight == math.inf
        return item.number in run.graph.proper_edges and not is_infinite

    @property
    def is_selection_protected(self) -> bool:
        item, playback = self.editable_selection, self._viewer.playback
        return bool(
            isinstance(item, Edge) and playback and item.number in uncrossable_edges(playback.graph, playback.options)
        )

    def toggle_protection(self) -> None:
        """Mark the selected edge as not to be crossed, or lift the mark. A method that cannot gives way to `search`."""
        pane = self._viewer.active
        if isinstance(item := self.editable_selection, Edge) and pane.run and self.can_protect_selection:
            graph = pane.run.graph
            marked = uncrossable_edges(graph, replace(pane.requested_options, weights=None))
            pairs = drafts.named_pairs(graph, marked ^ drafts.parallel_edges(graph, item.number))
            self._runs.change_option("uncrossable", pairs or None)

    def make_selection_outer(self) -> None:
        if isinstance(self._selection.item, Region):
            self._make_outer(self._selection.item.number)

    def _enter(self, tool: str) -> None:
        if (tool == "touch") != (self.tool == "touch"):
            self.touch_up.show_pins(tool == "touch")
        self.tool = tool
        hint = self._viewer.hint
        hint.say(_HINTS.get(tool, ""))
        hint.setVisible(tool in _HINTS)
        self.clear_button.setVisible(tool == "set")
        self.run_button.setVisible(tool in ("draw", "set"))
        self.run_button.setEnabled(True)
        self._leave_button.setVisible(tool != "draw")
        self._leave_button.setText("Leave" if tool == "set" else "Done")
        for pane in self._viewer.panes:
            pane.canvas.setCursor(Qt.CursorShape.ArrowCursor if tool == "select" else Qt.CursorShape.CrossCursor)
        self.changed.emit()

    def _opened(self, pane: Pane) -> None:
        self._task.drop()
        self._undos.clear()
        self._viewer.other(pane).show_draft(None)
        self.practice.end()
        self._enter("select")

    def _exercise_posed(self) -> None:
        self._viewer.active.show_draft(None)
        self._viewer.close_second()
        self._viewer.step_bar.pause()
        self._selection.select(None)
        self._undos.clear()
        self._enter("exercise")

    def _drag(self, point: Points) -> None:
        if self.touch_up.is_dragging:
            self.touch_up.drag(point)
        else:
            (self.practice if self.tool == "exercise" else self.drawing).drag(point)

    def _drop(self, point: Points) -> None:
        if self.touch_up.is_dragging:
            self.touch_up.drop(point)
        elif self.tool != "exercise":
            self.drawing.drop(point)

    def _grabs(self, point: Points, shifted: bool) -> bool:
        is_off_stage = not self._viewer.first.header.isHidden()  # A slip must not change what is being presented.
        if self.tool in ("select", "touch") and is_off_stage and self.touch_up.grab(point, self.tool == "select"):
            return True
        if self._viewer.active is not self._viewer.first:
            return False
        if self.tool == "exercise":
            return self.practice.grab(point)
        return self.tool in ("select", "draw") and self.drawing.grab(point, joins=self.tool == "draw" and not shifted)

    def _click(self, point: Points) -> None:
        playback, scale = self._viewer.playback, self._viewer.canvas.camera.scale
        if playback is None or self._viewer.active.moving or self.sender() is not self._viewer.canvas:
            return
        if self.tool == "draw":
            self.drawing.click(point)
        elif self.tool == "exercise":
            self.practice.click(point)
        elif self.tool == "set":
            if (edge := edge_at(playback.layout, point, scale, reach=9)) is not None:
                self._toggle(edge)
        elif self.tool == "outer":
            if (cell := cell_at(playback.layout, point)) is not None:
                self._make_outer(cell)
        else:
            hits, selected = items_at(playback, point, scale), self._selection.item
            if selected in hits:
                hits = hits[hits.index(selected) + 1 :]
            elif selected and hits and isinstance(hits[0], Region):
                hits = []  # A click on blank ground lets go.
            if self.tool == "touch":
                hits = [item for item in hits if isinstance(item, Vertex | Edge)]
            self._selection.select(hits[0] if hits else None, quietly=self.tool == "touch")

    def _double_click(self, point: Points) -> None:
        playback, canvas = self._viewer.playback, self._viewer.canvas
        if self.tool == "select" and playback and not items_at(playback, point, canvas.camera.scale):
            canvas.fit()

    def _list_items(self, pixel: QPoint) -> None:
        playback, canvas = self._viewer.playback, self._viewer.canvas
        hits = items_at(playback, canvas.camera.point(QPointF(pixel)), canvas.camera.scale) if playback else []
        if hits and self.sender() is canvas:
            menu = QMenu(canvas)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for item in hits[:20]:
                menu.addAction(item.title.replace("&", "&&"), partial(self._selection.select, item))
            menu.popup(canvas.mapToGlobal(pixel))

    def _toggle(self, edge: int) -> None:
        assert self._viewer.playback is not None
        self._show_set(self._chosen ^ drafts.parallel_edges(self._viewer.playback.graph, edge))

    def _show_set(self, chosen: set[int], remember: bool = True) -> None:
        pane = self._viewer.active
        assert pane.playback is not None
        self._undos += [partial(self._show_set, self._chosen, remember=False)] if remember else []
        self._chosen_for = pane.run
        self._chosen, draft = chosen, drafts.set_draft(chosen, pane.run or pane.playback)
        self.run_button.setEnabled(draft.step.checks[0].holds)
        pane.show_draft(draft)
        self.changed.emit()

    def _make_outer(self, cell: int) -> None:
        pane = self._viewer.active
        run = pane.run
        assert run is not None
        if run.view not in run.drawings or not run.layout.cells:
            pane.status.say("This step's own picture has no outer face to choose.", busy=False)
            return
        drawing, like = run.drawings[run.view], run.layouts["input"].positions
        old = LaidOut(run.view, run.layout, drawing)
        outer = [*(number for number, other in enumerate(old.layout.cells) if other.unbounded), cell]

        def work(control: Control) -> LaidOut:
            from crossviz.engine.final_picture import final_picture

            look = replace(run.options, vertices="dots" if old.layout.boxes is None else "boxes")
            shown, layout = final_picture(run.graph, look, drawing, control, like, outer)
            return LaidOut(old.view, layout, shown)

        def swap(before: LaidOut, after: LaidOut, steps: list[Step]) -> None:
            run.steps = steps
            for view in [view for view, layout in run.layouts.items() if layout is before.layout]:
                run.take_layout(view, after.layout, after.drawing)
            pane.refresh()

        def deliver(new: LaidOut) -> None:
            self._undos.append(partial(swap, new, old, run.steps))
            swap(old, new, without_symmetry(run.steps) if old.layout is run.layouts.get(run.final_view) else run.steps)

        self._task.start(work, deliver)
        pane.status.say("Turning the face outward…", busy=False)
