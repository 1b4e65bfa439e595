"""One run on screen: its events, its playback and its picture."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from PySide6.QtCore import Qt, QVariantAnimation, Signal
from PySide6.QtGui import QResizeEvent, QStandardItemModel
from PySide6.QtWidgets import QBoxLayout, QComboBox, QWidget

from crossviz.document.model import Document
from crossviz.geometry.layout import Layout
from crossviz.gui.canvas import Canvas
from crossviz.gui.look import NO_MARGINS, column_of, frame, row_of
from crossviz.gui.panels.status import RunStatus
from crossviz.gui.runner import Runner
from crossviz.layout.motion import Motion, moved_edges
from crossviz.model.errors import InputError
from crossviz.model.options import Options
from crossviz.narration.marks import Mark
from crossviz.narration.own import is_own
from crossviz.narration.steps import VIEW_TITLES, Step
from crossviz.run.background import Event, Failed, Finished, Opened, Request, Working, enter, reopening
from crossviz.view.history import History
from crossviz.view.playback import Framing, Playback, Zoom

_MOTION_MILLISECONDS = 650
_HEADER_IN_ONE_ROW_FROM = 460
_MOST_EDGES_MOVED = 1000  # More would not move smoothly.


class Pane(QWidget):
    """A canvas with its header, and the run that it shows."""

    opened = Signal()  # Another run has begun.
    reopened = Signal(object)  # The document whose first run is now on screen.
    changed = Signal()
    failed = Signal(object)

    def __init__(self, animated: bool) -> None:
        super().__init__()
        self.run: Playback | None = None
        self.draft: Playback | None = None  # Shown instead of the run while the user works on it.
        self.requested_options = Options()  # Of the newest run, even if that has not begun yet.
        self.history = History()
        self.follows_run = True  # Until the user picks a step, each stage is shown as it ends.
        self.canvas, self.runner, self.status = Canvas(), Runner(self), RunStatus(self.interrupt)
        self.views = QComboBox()
        self.views.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.views.addItem("Automatic")
        for view, title in VIEW_TITLES.items():
            self.views.addItem(title, view)
        self.views.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.views.setToolTip("The geometry under the layers (V)")
        self.views.setAccessibleName("Geometry")
        self.views.activated.connect(self.choose_view)
        self._animated = animated
        self._framing = self._next_framing = Framing()
        self._task = self._resting_status = self._announcement = ""
        self._highlight: tuple[Sequence[Mark], Sequence[Mark]] = (), ()
        self._lit: tuple[Step | None, Sequence[Mark]] = None, ()  # By a phrase of this step's caption.
        self._layout: Layout | None = None
        self._drawn: object = None
        self._motion: Motion | None = None
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_MOTION_MILLISECONDS)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self._settle)
        self.runner.news.connect(self._take)
        self.runner.refused.connect(self._fail)
        self.runner.progressed.connect(self.status.show_progress)

        self.header = frame("header")
        self._header_row = row_of(self.views, self.status, on=self.header, growing=self.status, margins=(10, 5, 12, 0))
        self._header_row.setAlignment(self.views, Qt.AlignmentFlag.AlignLeft)
        self.column = column_of(self.header, self.canvas, on=self, growing=self.canvas, margins=NO_MARGINS, spacing=0)

    @property
    def playback(self) -> Playback | None:
        return self.draft or self.run

    @property
    def moving(self) -> bool:
        return self._motion is not None

    def start(self, request: Request, framing: Framing | None = None) -> None:
        self.requested_options = request.options
        self._next_framing = framing or Framing()
        self.runner.start(request)
        self._show_status()

    def show_saved(self, document: Document, threads: int | None) -> None:
        self.runner.cancel()
        self._next_framing = Framing()
        self._take(list(reopening(document, threads)))

    def show_kept(self, kept: Playback) -> None:
        """Show a run from the history. Another state of the run on screen comes quietly, so the tool and zoom stay."""
        self.runner.cancel()
        run, kept = self.run, kept.copy()
        if run is None or run.memo is not kept.memo or self.draft:
            self._next_framing, kept.shows_pins = Framing(), False
            self._take([Opened(kept), Finished(kept.outcome.verdict.summary if kept.outcome else "", kept.outcome)])
            return
        vars(run).update(vars(kept), shows_pins=run.shows_pins)
        self.requested_options = run.options
        self.refresh(smoothly=False)

    def refresh_in_place(self) -> None:
        """Refresh without fitting or animation, as a layout that the user changes must not move under the pointer."""
        self.canvas.holds_still = True
        self.refresh(smoothly=False)
        self.canvas.holds_still = False

    def to_save(self) -> Playback | None:
        """The run or, if the graph is being edited and differs from the run's, the draft."""
        run, draft, camera = self.run, self.draft, self.canvas.camera
        if run is None:
            return None
        if draft and (draft.graph, draft.options) != (run.graph, run.options):
            return draft.copy()
        zoomed = self.canvas.is_moved and self._layout is run.layout
        saved = run.copy()
        saved.zoom = Zoom(camera.x, camera.y, camera.scale) if zoomed else None
        return saved

    def announce(self, words: str) -> None:
        """Show these words in place of the status, until an empty text withdraws them."""
        self._announcement = words
        self._show_status()

    def interrupt(self) -> None:
        """End a search on its best drawing so far, or cancel any other run."""
        if not self.runner.settle_for_best():
            self.cancel()

    def cancel(self) -> None:
        was_busy = self.runner.busy
        self.runner.cancel()
        if was_busy and not (self.run and self.run.finished):
            self._resting_status = "Cancelled. Ctrl+R runs it again."
        self.refresh()

    def clear(self) -> None:
        self.runner.cancel()
        self.stop()
        self.run = self.draft = self._layout = None

    def stop(self) -> None:
        self._animation.stop()
        self._motion = self._drawn = None
        self.canvas.stop_painting()

    def show_draft(self, draft: Playback | None, smoothly: bool = False) -> None:
        self.draft = draft
        self.refresh(smoothly)

    def go(self, index: int) -> None:
        if self.playback:
            self.playback.go(index)
            self.follows_run, self._framing = self.playback.index == self.playback.last, Framing()
            self.refresh()

    def choose_view(self, place: int) -> None:
        if self.playback:
            self.playback.chosen_view = self.views.itemData(place)
            self.refresh()

    def next_view(self) -> None:
        if self.playback:
            ready = [place for place, view in enumerate(VIEW_TITLES, 1) if view in self.playback.layouts]
            self.choose_view(next((place for place in ready if place > self.views.currentIndex()), 0))

    def highlight(self, selected: Sequence[Mark], witness: Sequence[Mark]) -> None:
        self._highlight = tuple(selected), tuple(witness)
        self.draw()

    def point_at(self, number: int | None) -> None:
        """Light up what this phrase of the caption speaks of, or with None nothing."""
        if playback := self.playback:
            phrases = () if number is None else playback.step.phrases[number : number + 1]
            self._lit = playback.step, tuple(mark for phrase in phrases for mark in playback.sight().lit(phrase))
            self.draw()

    def legend(self) -> dict[str, str]:
        return self.playback.sight(None, *self._highlight).legend() if self.playback else {}

    def refresh(self, smoothly: bool = True) -> None:
        self._show_status()
        if (playback := self.playback) is None:
            return
        self._show_views(playback)
        before, self._layout = self._layout, playback.layout
        if before is not self._layout:
            self._animation.stop()
            self._motion = self._drawn = None
            start = self.canvas.scene.layout if before and self.canvas.scene else None
            if smoothly and self._animated and start and _can_move(start, self._layout):
                self._motion = Motion(start, self._layout)
        self.changed.emit()  # First, so that a selection which this layout does not have is dropped.
        if self._motion and before is not self._layout:
            self._animation.start()
        self.draw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        narrow = self.width() < _HEADER_IN_ONE_ROW_FROM
        self._header_row.setDirection(QBoxLayout.Direction.TopToBottom if narrow else QBoxLayout.Direction.LeftToRight)

    def draw(self) -> None:
        if self.playback and self._motion is None and self.playback.layout is self._layout:
            (selected, witness), (step, lit) = self._highlight, self._lit
            highlight = (*selected, *(lit if step is self.playback.step else ())), witness
            wanted = self.playback.step, self.playback.layers, self.playback.view, self._layout, highlight
            further = self.playback.compared, self.playback.options, self.playback.shows_pins
            if (wanted, further) != self._drawn:
                self._drawn = wanted, further
                self.canvas.show_scene(self.playback.scene(None, *highlight))

    def _take(self, events: list[Event]) -> None:
        document = None
        for event in events:
            if isinstance(event, Opened):
                document = event.document
                self._begin(event.playback, document)
            run = self.run
            assert run is not None
            enter(event, run)
            if isinstance(event, Working):
                self._task = f"{event.task}…"
            elif isinstance(event, Finished):
                self._resting_status = event.summary
            elif isinstance(event, Failed):
                self._resting_status = "Stopped by an error"
                self._fail(event)
            is_live_step = isinstance(event, Step) and (run.is_proving or is_own(event.stage))
            if (is_live_step or isinstance(event, Working | Finished | Failed)) and self.follows_run:
                run.go(run.stage_ends().get(self._framing.stage or "", run.last))
            if isinstance(event, Finished):
                try:
                    self._framing.finish(run)
                except InputError as error:
                    self._fail(Failed(str(error), bad_input=True))
        self.refresh(smoothly=not self.follows_run)  # Moving pictures would take time from the run.
        if document:
            saved = document.runs[0]
            if saved.zoom and self.run and self.run.chosen_view == saved.chosen_view:
                self.canvas.look_at(saved.zoom.x, saved.zoom.y, saved.zoom.scale)
            self.reopened.emit(document)

    def _begin(self, run: Playback, document: Document | None) -> None:
        self.stop()
        self.canvas.forget_zoom()
        self._framing, self._task, self._highlight = self._next_framing, "Starting…", ((), ())
        run.chosen_layers = run.chosen_layers if self._framing.layers is None else self._framing.layers
        run.chosen_view = self._framing.view or run.chosen_view
        self.run, self.draft, self._layout, self.follows_run = run, None, None, document is None
        self.requested_options = run.options
        self.opened.emit()

    def _fail(self, failure: Failed) -> None:
        print(failure.details, end="", file=sys.stderr)
        self.failed.emit(failure)
        self._show_status()

    def _show_status(self) -> None:
        busy = self.runner.busy
        task = "Opening…" if self.runner.opening else self._task
        self.status.say(self._announcement or (task if busy else self._words_at_rest()), busy)

    def _words_at_rest(self) -> str:
        """The status while nothing runs: the run's summary over its last picture, and over another that one's count."""
        if (shown := self.playback) is None:
            return ""
        is_last = shown.shows_result or (shown.closeup and shown.index == shown.last)
        summary = shown.outcome.verdict.summary if shown.outcome else self._resting_status
        return summary if not self.draft and (is_last or not shown.finished) else shown.crossings_in_words()

    def _show_views(self, playback: Playback) -> None:
        model = self.views.model()
        assert isinstance(model, QStandardItemModel)
        for place, (view, title) in enumerate(VIEW_TITLES.items(), 1):
            layout = playback.layouts.get(view)
            model.item(place).setEnabled(layout is not None)
            self.views.setItemText(place, playback.method.drawing if view == "canonical" else title)
        shown = self.views.itemText(self.views.findData(playback.view)) or "This step's drawing"
        self.views.setItemText(0, f"{shown} (auto)")
        self.views.setCurrentIndex(self.views.findData(playback.chosen_view) if playback.chosen_view else 0)

    def _show_frame(self, share: float) -> None:
        if self.playback and self._motion:
            self.canvas.show_scene(self.playback.scene(self._motion.at(share), *self._highlight))

    def _settle(self) -> None:
        self._motion = None
        self.draw()


def _can_move(start: Layout, stop: Layout) -> bool:
    alike = len(start.positions) == len(stop.positions) and len(start.curves) == len(stop.curves)
    return alike and len(moved_edges(start, stop)) > 0 and len(start.curves) <= _MOST_EDGES_MOVED
