"""Saving the document, and asking before what is unsaved gets lost."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from crossviz.document.head import ENDING, named_as_document
from crossviz.document.model import Document
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.exporting import ask_where, file_stem
from crossviz.gui.preferences import Preferences
from crossviz.gui.runs import Runs
from crossviz.gui.viewer import Viewer
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.wording import shortened
from crossviz.support.control import Control
from crossviz.view.playback import Playback

Load = Callable[[], Graph | Document]
_MOST_HOMES = 2000  # Well above the depth of undo.
_BUTTON = QMessageBox.StandardButton


@dataclass(eq=False)
class _Work:
    """One graph that was opened or begun, through all of its edits."""

    kept: Document  # As it was opened or last saved.
    path: str | None = None


class Saving(QObject):
    """The commands that save, with the file of the document on screen and whether that has changed since."""

    changed = Signal()
    saved = Signal(str)

    def __init__(self, window: QWidget, viewer: Viewer, runs: Runs, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._viewer, self._preferences = window, viewer, preferences
        self._work: _Work | None = None
        # Undo reaches back into graphs opened before, and Save must then not write one over another's file.
        self._homes: dict[int, tuple[Graph, _Work]] = {}
        self._arrived: list[tuple[Graph | Document, str | None]] = []
        self._known: dict[object, Any] = {}
        self._afterwards: Callable[[], object] | None = None
        self._question: QMessageBox | None = None
        self._task = BackgroundTask(self)
        self._task.failed.connect(self._stop)
        viewer.first.opened.connect(self._opened)
        viewer.changed.connect(self._keep_up)
        runs.remembered.connect(self._note_home)

    @property
    def busy(self) -> bool:
        return self._task.busy

    @property
    def name(self) -> str:
        if self._work and self._work.path:
            return Path(self._work.path).name
        return (playback.graph.name if (playback := self._viewer.first.playback) else "") or "graph"

    @property
    def modified(self) -> bool:
        """Whether there are unsaved changes. With no document yet, only a graph, set or drawing made by hand counts."""
        if self._work is None or (now := self._document()) is None:
            return False
        kept = self._work.kept
        if self._work.path is None:
            own_sets = {run.options.planarizing_set for run in now.runs} - {None, kept.runs[0].options.planarizing_set}
            is_touched_up = any(run.is_touched_up for run in now.runs)
            return bool(now.graph.ids) and (now.graph != kept.graph or bool(own_sets) or is_touched_up)
        return now.graph != kept.graph or len(now.runs) != len(kept.runs) or any(map(_differs, now.runs, kept.runs))

    def noting(self, load: Load, path: str | None) -> Load:
        """Wrap `load`, so that what it loads counts as another piece of work even if it equals the one shown."""
        arrived = self._arrived = []

        def noted() -> Graph | Document:
            arrived.append((loaded := load(), path))
            return loaded

        return noted

    def begin_anew(self) -> None:
        if document := self._document():
            self._begin(_Work(document))

    def save(self) -> None:
        if self._work and self._work.path:
            self._write(self._work.path)
        else:
            self.save_as()

    def save_as(self) -> None:
        if self._work is None:
            return
        self._viewer.step_bar.pause()
        proposal = self._work.path or self._preferences.folder / f"{file_stem(self.name) or 'graph'}.{ENDING}"
        path = ask_where(self._window, "Save as", Path(proposal), {ENDING: "crossviz document"})
        if path and named_as_document(path):
            self._write(path)
            return
        self._afterwards = None
        if path:
            self._viewer.banner.say(f"cannot save a document as '{path}'; end it in .{ENDING}, or use File ▸ Export")

    def cancel(self) -> None:
        self._task.drop()
        self._stop()
        self._viewer.banner.say("The saving was cancelled.")

    def once_safe(self, proceed: Callable[[], object]) -> None:
        """Go on when nothing is left that the user would want to keep; never, if they cancel or the saving fails."""
        if self.busy:
            self._afterwards = proceed
        elif not self.modified:
            proceed()
        elif self._question is None:
            self._ask(proceed)

    def _ask(self, proceed: Callable[[], object]) -> None:
        self._viewer.step_bar.pause()
        text, buttons = f"Save the changes to “{shortened(self.name, 60)}”?", _BUTTON.Save | _BUTTON.Discard
        box = QMessageBox(QMessageBox.Icon.Warning, "Unsaved changes", text, buttons | _BUTTON.Cancel, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setInformativeText("They will be lost otherwise.")
        box.button(_BUTTON.Discard).setText("Don't save")
        box.setDefaultButton(_BUTTON.Save)

        def answered(answer: int) -> None:
            self._question = None
            if answer == _BUTTON.Save:
                self._afterwards = proceed
                self.save()
            elif answer == _BUTTON.Discard:
                proceed()
            box.deleteLater()  # Only now, or the file dialog's event loop would delete it in the middle of its click.

        box.finished.connect(answered)
        self._question = box
        box.open()

    def _document(self) -> Document | None:
        viewer = self._viewer
        if (first := viewer.first.to_save()) is None:
            return None
        second = viewer.second.to_save() if viewer.is_comparing else None
        if second is None:
            return Document(first.graph, (first,))
        return Document(first.graph, (first, second), viewer.panes.index(viewer.active))

    def _write(self, path: str) -> None:
        work, document, known = self._work, self._document(), self._known
        assert work and document

        def write(control: Control) -> None:
            from crossviz.document.file import write_document

            write_document(path, document, control, known)

        def written(_: None) -> None:
            afterwards = self._afterwards
            work.kept, work.path = document, str(Path(path).absolute())
            self.saved.emit(path)
            self._stop()
            if afterwards:
                self.once_safe(afterwards)

        def refused(error: InputError) -> None:
            self._viewer.banner.say(f"{error}. Nothing was saved, and no file was changed.")
            self._stop()

        self._viewer.banner.hide()
        self._task.start(write, written, refused)
        self._viewer.first.announce("Saving…")
        self.changed.emit()

    def _stop(self) -> None:
        self._afterwards = None
        self._viewer.first.announce("")
        self.changed.emit()

    def _opened(self) -> None:
        run, self._known = self._viewer.first.run, {}
        loaded, path = self._arrived[0] if self._arrived else (None, None)
        if run and isinstance(loaded, Document) and loaded.graph is run.graph:
            self._arrived = []
            self._begin(_Work(loaded, path and str(Path(path).absolute())))
        elif run and (loaded is run.graph or self._work is None):
            self._arrived = []
            self.begin_anew()

    def _begin(self, work: _Work) -> None:
        self._work = work
        if playback := self._viewer.first.playback:
            self._homes[id(playback.graph)] = playback.graph, work
        self._note_home()
        self.changed.emit()

    def _note_home(self) -> None:
        self._follow_undo()
        if self._work and (state := self._viewer.first.history.current):
            self._homes.pop(id(state.graph), None)
            self._homes[id(state.graph)] = state.graph, self._work
            if len(self._homes) > _MOST_HOMES:
                del self._homes[next(iter(self._homes))]

    def _follow_undo(self) -> None:
        if (playback := self._viewer.first.playback) and id(playback.graph) in self._homes:
            self._work = self._homes[id(playback.graph)][1]

    def _keep_up(self) -> None:
        self._follow_undo()
        self.changed.emit()


def _differs(now: Playback, kept: Playback) -> bool:
    """Whether a run differs from the saved one. The step, layers and zoom are saved, but not worth a question."""
    if replace(now.options, threads=None) != replace(kept.options, threads=None):
        return True
    return kept.has_begun and _progress(now) != _progress(kept)


def _progress(run: Playback) -> object:
    outer_faces = {
        name: [number for number, cell in enumerate(layout.cells) if cell.unbounded]
        for name, layout in run.layouts.items()
    }
    own_figure = run.is_touched_up and run.final_layout()
    return len(run.steps), run.outcome, run.outcome and run.outcome.verdict, outer_faces, own_figure
