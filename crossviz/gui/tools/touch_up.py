"""Changing the final drawing by hand."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QPointF

from crossviz.engine.warmup import BOXES, compile_ahead
from crossviz.geometry.layout import Layout, Points
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.painting import labels_shown, letter_size
from crossviz.gui.runs import Runs
from crossviz.gui.tools.selection import Selection
from crossviz.gui.viewer import Viewer
from crossviz.layout.diagram.lettering import size_of
from crossviz.model.errors import InputError
from crossviz.narration.elements import Edge, Vertex
from crossviz.support.control import Control
from crossviz.view.picking import edge_at, vertex_at
from crossviz.view.playback import Playback


class TouchUp(QObject):
    """The tool that changes the active run's final drawing. Its modules load numba, so it imports them on use."""

    def __init__(self, viewer: Viewer, runs: Runs, selection: Selection) -> None:
        super().__init__(viewer)
        self._viewer, self._runs, self._selection = viewer, runs, selection
        self._follow: Callable[[Points], Layout] | None = None  # While something is held.
        self._task = BackgroundTask(self)
        for pane in viewer.panes:
            pane.opened.connect(self._task.drop)

    @property
    def run(self) -> Playback | None:
        """The active pane's run, if it has a final drawing and no draft covers it."""
        pane = self._viewer.active
        return pane.run if pane.run and pane.run.finished and pane.run.outcome and not pane.draft else None

    @property
    def vertex(self) -> int | None:
        item = self._selection.item
        return item.number if self.run and isinstance(item, Vertex) else None

    @property
    def edge(self) -> int | None:
        """The selected edge, unless it is a loop."""
        item = self._selection.item
        return item.number if self.run and isinstance(item, Edge) and item.number in item.graph.proper_edges else None

    @property
    def is_dragging(self) -> bool:
        return self._follow is not None

    def show_result(self) -> None:
        if run := self.run:
            run.chosen_view = run.chosen_layers = None
            self._viewer.go(run.last)

    def show_pins(self, on: bool) -> None:
        for pane in self._viewer.panes:
            if pane.run:
                pane.run.shows_pins = on
                pane.refresh()

    def grab(self, point: Points, only_vertices: bool) -> bool:
        """Take hold of the vertex, the label or the edge there."""
        run, scale = self.run, self._viewer.canvas.camera.scale
        if run is None or not run.shows_result or self._viewer.active.moving:
            return False
        from crossviz.layout.diagram import by_hand

        layout, edges = run.final_layout(), run.drawn_graph().edges
        if (vertex := vertex_at(layout, point, scale)) is not None:
            offset = layout.positions[vertex] - point
            self._follow = lambda to: by_hand.with_vertex_at(layout, edges, vertex, to + offset)
        elif only_vertices:
            return False
        elif label := self._label_at(point):
            owner, offset, em = label
            self._follow = lambda to: by_hand.with_label_at(layout, owner, to + offset, em)
        elif (edge := edge_at(layout, point, scale, reach=8)) is not None:
            self._follow = partial(by_hand.bent, layout, edge, point)
        else:
            return False
        self._task.drop()
        self._viewer.active.history.keep(run)
        return True

    def drag(self, point: Points) -> None:
        """Move what is held to the point. Where that would be no drawing, the picture stays as it just was."""
        with contextlib.suppress(InputError):
            self._show(self._follow(point) if self._follow else None)

    def drop(self, point: Points) -> None:
        follow, self._follow = self._follow, None
        self._commit(lambda: follow(point) if follow else None, is_begun=True)

    def nudge(self, right: float, up: float) -> None:
        from crossviz.layout.diagram.by_hand import with_vertex_at

        if (run := self.run) and (vertex := self.vertex) is not None:
            layout, shift = run.final_layout(), np.array([right, up]) / self._viewer.canvas.camera.scale
            place = layout.positions[vertex] + shift
            self._commit(partial(with_vertex_at, layout, run.drawn_graph().edges, vertex, place))

    def switch_pin(self) -> None:
        from crossviz.layout.diagram.by_hand import with_pin_switched

        if self.run and self.vertex is not None:
            self._commit(partial(with_pin_switched, self.run.final_layout(), self.vertex))

    def straighten(self) -> None:
        from crossviz.layout.diagram.by_hand import with_curve

        if self.run and self.edge is not None:
            layout = self.run.final_layout()
            self._commit(partial(with_curve, layout, self.edge, layout.curves[self.edge][[0, -1]]))

    def reroute(self) -> None:
        from crossviz.view.touching_up import best_reroute

        if self.run and (edge := self.edge) is not None:
            self._work_out("Rerouting…", lambda run, _: best_reroute(run, edge))

    def turn(self, degrees: float, mirrored: bool = False) -> None:
        from crossviz.layout.diagram.by_hand import turned

        if run := self.run:
            graph, labelled = run.drawn_graph(), run.options.labels is not False
            self._commit(partial(turned, run.final_layout(), graph, labelled, degrees, mirrored))
            self._viewer.canvas.fit()

    def tidy(self) -> None:
        def work(run: Playback, control: Control) -> Layout:
            from crossviz.layout.diagram.by_hand import tidied

            compile_ahead(control, [BOXES])
            layout = tidied(run.final_layout(), run.drawn_graph(), run.options.labels is not False, control)
            if layout is None:
                raise InputError("This picture could not be tidied without changing its crossings.")
            return layout

        self._work_out("Tidying…", work)

    def _work_out(self, words: str, work: Callable[[Playback, Control], Layout]) -> None:
        if (run := self.run) is None:
            return
        own = run.copy()

        def deliver(found: Layout) -> None:
            self._viewer.active.refresh()
            if self.run is run and run.final_layout() is own.final_layout():
                self._commit(lambda: found)

        def refuse(error: InputError) -> None:
            self._viewer.active.refresh()
            self._viewer.banner.say(str(error))

        self._task.start(partial(work, own), deliver, refuse)
        self._viewer.active.status.say(words, busy=False)

    def _commit(self, change: Callable[[], Layout | None], is_begun: bool = False) -> None:
        if (run := self.run) is None:
            return
        if not is_begun:
            self._viewer.active.history.keep(run)
            self.show_result()
        try:
            self._show(change())
            self._viewer.banner.hide()
        except InputError as error:
            self._viewer.banner.say(str(error))
        self._runs.remember(self._viewer.active)

    def _show(self, layout: Layout | None) -> None:
        from crossviz.view.touching_up import counted_anew, touch_up

        if layout is not None and (run := self.run):
            touch_up(run, counted_anew(run, layout))
            self._viewer.active.refresh_in_place()

    def _label_at(self, point: Points) -> tuple[int, Points, float] | None:
        """The label at a point: its owner, the way from there to its middle, and its font size in layout units."""
        canvas = self._viewer.canvas
        assert canvas.scene is not None
        camera, letters = canvas.camera, letter_size(canvas.scene, canvas.camera, canvas.boldness)
        for label in labels_shown(canvas.scene, camera, canvas.font(), canvas.boldness):
            half = letters * np.array(size_of(label.text.split("\n"))) / 2
            if (np.abs(camera.pixels(point) - (label.x, label.y)) <= half).all():
                return label.owner, camera.point(QPointF(label.x, label.y)) - point, letters / camera.scale
        return None
