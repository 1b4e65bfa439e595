"""Starting runs: on another graph, with other options, beside the first, or back along the history."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from crossviz.document.model import Document
from crossviz.engine.options import (
    checked_options,
    for_another_graph,
    methods_taking,
    missing_code,
    over_example,
    refused_by,
    require_code,
    takes,
    with_plug_in,
)
from crossviz.engine.plug_ins import load_plug_in
from crossviz.engine.registry import METHODS, method_of
from crossviz.examples import brought_by
from crossviz.gui.pane import Pane
from crossviz.gui.viewer import Viewer
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import PAINTING_OPTIONS, SET_OPTIONS, Options
from crossviz.model.wording import listed, shortened
from crossviz.narration.items import Closeup
from crossviz.run.background import Failed, Request
from crossviz.view.drafts import rotation_shown
from crossviz.view.history import History, State
from crossviz.view.playback import Framing, Playback


class Runs(QObject):
    remembered = Signal()

    def __init__(self, viewer: Viewer, options: Options) -> None:
        super().__init__(viewer)
        self.options = options  # Of the first pane.
        self._users_options = options
        self._examples_options: Options | None = None
        self._beside: Options | None = None  # Of a run that is to follow the first one into the second pane.
        self.trouble: Failed | None = None
        self._viewer = viewer
        viewer.first.opened.connect(self._first_opened)
        viewer.first.reopened.connect(self._reopened)
        viewer.second.opened.connect(self._second_opened)
        viewer.caption.asked.connect(self.ask_what_if)
        viewer.options.edited.connect(self.change_option)
        for pane in viewer.panes:
            pane.failed.connect(self.report)

    def open(
        self,
        load: Callable[[], Graph | Document],
        options: Options,
        framing: Framing | None = None,
        beside: Options | None = None,
    ) -> None:
        """Run what `load` gives in the first pane, and with the options `beside` also in the second."""
        self._start(self._viewer.first, Request(load, options), framing)
        self._beside = beside

    def next_options(self, example: Mapping[str, object]) -> Options:
        """The options for another graph. Those that an example or a document brings last only as long as it does."""
        if self.options != self._examples_options:
            run, keywords = self._viewer.first.run, for_another_graph(self.options).keywords
            brought = brought_by(run.graph) if run else {}
            own = {name: value for name, value in keywords.items() if brought.get(name) != value}
            self._users_options = checked_options(**over_example({}, own))
        kept = {name: getattr(self._users_options, name) for name in ("seed", "effort", "time_limit", "threads")}
        self._examples_options = checked_options(**{**kept, **example}) if example else None
        return self._examples_options or self._users_options

    def resume(self, graph: Graph, options: Options, framing: Framing | None = None) -> None:
        """Run the active pane on this graph, and keep what still holds of the run before."""
        self._start(self._viewer.active, Request(lambda: graph, options, self._viewer.playback), framing)

    def restore(self, run: Playback) -> None:
        """Show a run of the history again, as it was."""
        self._forget_trouble()
        self._viewer.active.show_kept(run)
        self.options = self._viewer.first.requested_options

    def again(self) -> None:
        """Run the active pane again: from the start if its run had ended, or else from the stage where it stopped."""
        pane = self._viewer.active
        if run := pane.run:
            self._start(pane, Request(lambda: run.graph, run.options, None if run.finished else run, run.closeup))

    def change_option(self, name: str, value: object) -> None:
        pane = self._viewer.active
        if (run := pane.run) is None:
            return
        try:
            options = _changed(pane.requested_options, name, value, run)
            if name not in PAINTING_OPTIONS:
                require_code(with_plug_in(options))
        except InputError as error:  # Nothing changes if code is missing, or a plug-in fails to load.
            self.report(Failed(str(error), bad_input=True))
            self._viewer.options.show_again()
            return
        if name in PAINTING_OPTIONS and run.finished and not pane.runner.busy:
            pane.history.keep(run)
            run.options = pane.requested_options = options
            self.options = self._viewer.first.requested_options
            self.remember(pane)
            pane.refresh()
        elif options != run.options or pane.runner.busy or not run.finished:
            self._start(pane, Request(lambda: run.graph, options, run), Framing.like(run))
            if len(lost := missing_code(run.options)) > 1:
                names = listed([f"'{shortened(code.name)}'" for code in lost.values()])
                self._viewer.banner.say(f"This run does without {names}, as their code is missing. Undo goes back.")

    def compare(self) -> None:
        """Open a second run with the options that it had last or else the next seed; or close it."""
        viewer, run = self._viewer, self._viewer.first.run
        if viewer.is_comparing:
            viewer.close_second()
        elif run:
            last = viewer.second.history.current
            options = last.options if last else replace(run.options, seed=run.options.seed + 1)
            viewer.second.start(Request(lambda: run.graph, options, run), replace(Framing.like(run), beside=run))
            viewer.open_second()
            viewer.tabs.setCurrentWidget(viewer.options)

    def open_closeup(self, closeup: Closeup) -> None:
        viewer = self._viewer
        if run := viewer.active.run:
            outer = run.closeup
            part = closeup if outer is None else closeup.within(outer)
            viewer.second.start(Request(lambda: part.graph, replace(run.options, refine=False), closeup=part))
            viewer.open_second()

    def ask_what_if(self) -> None:
        if (run := self._viewer.active.playback) and run.step.what_if:
            self.open_closeup(run.step.what_if)

    def remember(self, pane: Pane) -> None:
        playback = pane.playback
        assert playback is not None
        pane.history.record(State.of(playback))
        self.remembered.emit()

    def report(self, failure: Failed) -> None:
        self.trouble = failure
        self._viewer.banner.say(failure.message)

    def _start(self, pane: Pane, request: Request, framing: Framing | None = None) -> None:
        self._forget_trouble()
        self._beside = None
        pane.start(request, framing)

    def _forget_trouble(self) -> None:
        self.trouble = None
        self._viewer.banner.hide()

    def _first_opened(self) -> None:
        run, other = self._viewer.first.run, self._viewer.second.run
        assert run is not None
        self.options = run.options
        self.remember(self._viewer.first)
        last = self._viewer.second.history.current
        if last and last.graph.structure != run.graph.structure:
            self._viewer.second.history = History()
        if other is None or other.closeup or other.graph.structure != run.graph.structure or self._beside:
            self._viewer.close_second()
        if self._beside:
            self._viewer.second.start(Request(lambda: run.graph, self._beside), Framing(stage="input"))
            self._viewer.open_second()

    def _reopened(self, document: Document) -> None:
        viewer, self._examples_options = self._viewer, self.options
        viewer.close_second()
        viewer.second.history = History()
        if len(document.runs) > 1:
            viewer.open_second()
            viewer.second.show_saved(Document(document.graph, document.runs[1:]), self.options.threads)
            viewer.activate(viewer.panes[document.active])

    def _second_opened(self) -> None:
        if self._viewer.is_comparing:
            self.remember(self._viewer.second)
        if self._beside is None:
            self._viewer.activate(self._viewer.second)
        self._beside = None


def _changed(options: Options, name: str, value: object, run: Playback) -> Options:
    """The options with one changed, and with the others that have to change with it."""
    if name == "uncrossable" and not takes(method_of(options), name):
        options = _changed(options, "method", methods_taking(name)[0], run)
    missing = missing_code(options)
    # The user gives up the routines that a document has only named, and all at once, as none can be run.
    gives_up = name in (*missing, "method") or (name in SET_OPTIONS and "planarizer" in missing)
    changes = dict.fromkeys(missing if gives_up else ()) | {name: value}
    if name == "method":
        method = method_of(Options(str(value) if value in METHODS else load_plug_in(str(value))))
        changes |= dict.fromkeys([*refused_by(method), *([] if method.refinable else ["refine"])])
        # What an example brings comes back with a method that takes it.
        brought, lacked = brought_by(run.graph), refused_by(method_of(options))
        changes |= {option: brought[option] for option in lacked if option in brought and takes(method, option)}
        if "rotation" in method.needs and not changes.get("rotation"):
            changes["rotation"] = run.options.rotation or rotation_shown(run.graph, run.layouts["input"].positions)
    elif name in ("planarizing_set", "apex"):
        changes = {"planarizing_set": None, "apex": None, "decomposition": None} | changes
    elif name == "preset":
        changes |= {"mu": None, "alpha": None}
    return checked_options(**options.keywords | changes)
