"""Background runs, brought onto the window's thread."""

from __future__ import annotations

import gc

from PySide6.QtCore import QObject, QTimer, Signal

from crossviz.run.background import BackgroundRun, Event, Failed, Finished, Opened, Request, any_run_is_going

_POLL_MILLISECONDS = 25
_IDLE_POLLS_BEFORE_COLLECTING = 80


class Runner(QObject):
    """A pane's background runs. A new one takes over only once its graph is read, so a bad file loses nothing."""

    news = Signal(list)  # Events of the current run, in order.
    refused = Signal(object)  # The `Failed` of a graph that could not be opened.
    progressed = Signal(object)  # A share from 0 to 1, or None if unknown.
    ended = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._current: BackgroundRun | None = None
        self._opening: BackgroundRun | None = None
        self._started: list[BackgroundRun] = []
        self._idle_polls = 0
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)
        self._timer.start()  # Also lets Python see Ctrl+C while Qt waits.

    @property
    def busy(self) -> bool:
        return bool(self._current or self._opening)

    @property
    def opening(self) -> bool:
        return self._opening is not None

    @property
    def has_threads(self) -> bool:
        return any(background.running for background in self._started)

    def start(self, request: Request) -> None:
        if self._opening:
            self._opening.cancel()
        self._opening = BackgroundRun(request)
        self._started.append(self._opening)

    def settle_for_best(self) -> bool:
        return not self._opening and self._current is not None and self._current.settle_for_best()

    def cancel(self) -> None:
        """Cancel all runs. The events that have arrived are still delivered, and none after them."""
        self._poll()
        for background in self._started:
            background.cancel()
        self._current = self._opening = None

    def join(self) -> None:
        self._timer.stop()
        for background in self._started:
            background.cancel()
            background.join()

    def _poll(self) -> None:
        events: list[Event] = []
        if self._opening and (events := list(self._opening.events())):
            if isinstance(events[0], Opened):
                if self._current:
                    self._current.cancel()
                self._current, self._opening = self._opening, None
            else:
                self._opening = None
                self.refused.emit(events.pop())
                if not self.busy:
                    self.ended.emit()
        if self._current:
            events += self._current.events()
            self.progressed.emit(self._current.progress)
        if events:
            if isinstance(events[-1], Finished | Failed):
                self._current = None
            self.news.emit(events)
            if not self.busy:
                self.ended.emit()
        self._tidy()

    def _tidy(self) -> None:
        self._started = [background for background in self._started if background.running]
        # A full collection stalls the window, so it waits for the other pane's run too.
        self._idle_polls = 0 if any_run_is_going() else self._idle_polls + 1
        if not gc.isenabled():
            gc.collect(2 if self._idle_polls == _IDLE_POLLS_BEFORE_COLLECTING else 0)
