"""The commands that export: each asks for a file, and writes it in the background."""

from __future__ import annotations

import gc
import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QInputDialog, QProgressDialog, QWidget

from crossviz.formats.export import Export
from crossviz.formats.table import Subject, checked_ending, formats_holding
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.look import colours
from crossviz.gui.preferences import Preferences
from crossviz.gui.viewer import Viewer
from crossviz.model.errors import InputError
from crossviz.support.control import Control
from crossviz.support.files import write_whole
from crossviz.view.lecture import chosen_steps
from crossviz.view.playback import Playback

_TICK_MILLISECONDS, _TICKS_PER_COLLECTION = 100, 20

Render = Callable[[str, Control], bytes]


class Exporting(QObject):
    """The commands that export the view, the drawing or the run of the active pane."""

    def __init__(self, window: QWidget, viewer: Viewer, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._viewer, self._preferences = window, viewer, preferences
        self._folder: Path | None = None
        self._share: float | None = None
        self._ticks = 0
        self._dialog: QProgressDialog | None = None
        self._task = BackgroundTask(self)
        self._task.failed.connect(self._stop)
        self._timer = QTimer(self, interval=_TICK_MILLISECONDS)
        self._timer.timeout.connect(self._tick)

    @property
    def finished_run(self) -> Playback | None:
        run = self._viewer.playback
        return run if run and run.finished else None

    @property
    def has_drawing(self) -> bool:
        return bool(self.finished_run and self.finished_run.outcome)

    def view(self) -> None:
        canvas, theme = self._viewer.canvas, colours()
        if (scene := canvas.scene) is None:
            return
        camera = canvas.camera if canvas.is_moved else None

        def render(ending: str, control: Control) -> bytes:
            from crossviz.figures.sheet import Viewport
            from crossviz.figures.view import render_view

            part = Viewport(camera.x, camera.y, camera.scale, camera.width, camera.height) if camera else None
            return render_view(scene, ending, theme, part)

        self._export("view", render)

    def drawing(self, subject: Subject = "drawing") -> None:
        if self.finished_run and self.has_drawing:
            run = self.finished_run.copy()
            self._export(subject, lambda ending, _: Export(run, subject, ending).to_bytes())

    def run(self) -> None:
        if self.finished_run is None:
            return
        run, theme = self.finished_run.copy(), colours()
        if (steps := self._ask_for_steps(run)) is None:
            return

        def render(ending: str, control: Control) -> bytes:
            from crossviz.figures.run import render_run

            return render_run(run, ending, theme, control, steps)

        self._export("run", render)

    def _ask_for_steps(self, run: Playback) -> str | None:
        self._viewer.step_bar.pause()
        question = f"Which of the steps 0 to {run.last}? Type all, stages (a summary), or numbers such as 3,7-12."
        trouble, offered = "", ["all", "stages", str(run.index)]
        while True:
            choice, given = QInputDialog.getItem(self._window, "Export the run", trouble + question, offered)
            try:
                return choice if given and chosen_steps(run, choice) else None
            except InputError as error:
                trouble, offered = f"Sorry, {error}.\n", [choice, *offered[-3:]]

    def _export(self, subject: Subject, render: Render) -> None:
        if not (path := self._ask(subject)):
            return

        def work(control: Control) -> None:
            control.on_progress = lambda share: setattr(self, "_share", share)
            data = render(checked_ending(path, subject), control)
            control.checkpoint()
            write_whole(path, data)

        self._folder, self._share = Path(path).parent, None
        self._dialog = QProgressDialog(f"Exporting the {subject}…", "Cancel", 0, 0, self._window)
        self._dialog.setWindowTitle("Export")
        self._dialog.setWindowModality(Qt.WindowModality.WindowModal)
        self._dialog.canceled.connect(self._stop)
        self._dialog.show()
        self._viewer.banner.hide()
        self._timer.start()
        self._task.start(work, lambda _: self._stop(), self._refuse)

    def _ask(self, subject: Subject) -> str | None:
        self._viewer.step_bar.pause()
        name = file_stem(self._viewer.playback.graph.name) if self._viewer.playback else ""
        # Never the input's own name, which an export as GraphML would replace.
        proposal = (self._folder or self._preferences.folder) / f"{name}-{subject}".lstrip("-")
        kinds = {ending: kind.title for ending, kind in formats_holding(subject).items() if ending == kind.endings[0]}
        return ask_where(self._window, f"Export the {subject}", proposal, kinds)

    def _tick(self) -> None:
        self._ticks += 1
        if self._ticks % _TICKS_PER_COLLECTION == 0 and not gc.isenabled():
            gc.collect()  # Each page leaves megabytes in cycles, and only this thread may collect.
        if self._dialog and self._share is not None:
            self._dialog.setMaximum(100)
            self._dialog.setValue(int(99 * self._share))

    def _refuse(self, error: InputError) -> None:
        self._stop()
        self._viewer.banner.say(str(error))

    def _stop(self) -> None:
        self._task.drop()
        self._timer.stop()
        if dialog := self._dialog:
            self._dialog = None
            dialog.hide()
            dialog.deleteLater()


def file_stem(name: str) -> str:
    """A file name, without its ending, for a file about the graph of this name."""
    return "-".join(re.findall(r"\w+", re.sub(r"\.\w+| \(edited\)$", "", name))[:6])


def ask_where(parent: QWidget, title: str, proposal: Path, kinds: Mapping[str, str]) -> str | None:
    """Ask for a file to write, and return its path, or None if cancelled. `kinds` has a title for each ending."""
    filters = {f"{kind} (*.{ending})": ending for ending, kind in kinds.items()}
    dialog = QFileDialog(parent, title, str(proposal.parent))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(proposal.name)
    path = _chosen(dialog)
    dialog.deleteLater()
    return path


def _chosen(dialog: QFileDialog) -> str | None:
    """The path chosen, with an ending added where Qt takes the end of a name such as `alpha 0.25` for one."""
    while dialog.exec():
        path = dialog.selectedFiles()[0]
        if Path(path).suffix[1:].isalpha():
            return path
        if not os.path.lexists(path := f"{path}.{dialog.defaultSuffix()}"):
            return path
        dialog.selectFile(path)  # Nobody has agreed to replace that one.
    return None
