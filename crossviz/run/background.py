"""A run in background threads, told as events in a queue. Nothing here touches a widget."""

from __future__ import annotations

import os
import queue
import sysconfig
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from crossviz.document.model import Document
from crossviz.engine.options import final_view, missing_code, proves, require_code, with_plug_in
from crossviz.engine.record import Outcome
from crossviz.engine.registry import method_of
from crossviz.engine.warmup import BOUNDS, FOR_A_FIRST_DRAWING, FOR_ANY_RUN, compile_ahead, further_kernels
from crossviz.examples.naming import still_true
from crossviz.layout.derived import Derived
from crossviz.layout.input_layout import input_layout, with_crossings
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.user_code import origin_of
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.items import Closeup
from crossviz.narration.marks import Mark
from crossviz.narration.memo import Memo
from crossviz.narration.outline import Stages
from crossviz.narration.own import stages_with
from crossviz.narration.steps import Step
from crossviz.run.illustrator import Illustrator, LaidOut
from crossviz.support.compiled import Kernels
from crossviz.support.control import Cancelled, Control
from crossviz.support.waiting import join
from crossviz.view.last_steps import tell_of_figure
from crossviz.view.playback import Playback

if TYPE_CHECKING:
    from crossviz.plane.planarization import Planarization

_THREAD_NAME = "crossviz-run"
_LIBRARIES = str(Path(__file__).parents[1]) + os.sep, *map(sysconfig.get_path, ("purelib", "stdlib"))


@dataclass(frozen=True)
class Request:
    """What to run: a graph that is still to be loaded, and the options."""

    load: Callable[[], Graph | Document]  # A document's first run is shown as it was saved.
    options: Options
    earlier: Playback | None = None  # Its stages and layouts are used again where they still hold.
    closeup: Closeup | None = None


@dataclass(frozen=True)
class Opened:
    playback: Playback
    document: Document | None = None  # If the playback is that of its first run.


@dataclass(frozen=True)
class Working:
    task: str


@dataclass(frozen=True)
class Solved:
    """The event that the last step has been told; some layouts may still be on their way."""


@dataclass(frozen=True)
class Finished:
    summary: str
    outcome: Outcome | None = None  # A close-up has none.
    whole: bool = True  # False for a run that was saved before its end.


@dataclass(frozen=True)
class Failed:
    message: str
    bad_input: bool
    details: str = ""
    error: BaseException | None = None


Event = Opened | Working | Step | LaidOut | Solved | Finished | Failed


class BackgroundRun:
    """A run in threads of its own, which starts at once.

    A cancelled run just falls silent; any other ends with `Finished` or `Failed`.
    """

    def __init__(self, request: Request, control: Control | None = None) -> None:
        self.progress: float | None = None  # Of the current task; polled, so that it cannot flood the queue.
        self._options = request.options
        earlier = request.earlier
        self._memo = Memo(earlier.memo if earlier else None)
        self._events: queue.SimpleQueue[Event] = queue.SimpleQueue()
        self._control = control or Control()
        self._control.on_progress = lambda share: setattr(self, "progress", share)
        self._task = "Reading"
        self._stages: Stages = {}
        self._result_view, self._for_the_figure = "", list[Kernels]()
        self._illustrator: Illustrator | None = None
        self._thread = threading.Thread(target=self._work, args=(request,), name=_THREAD_NAME)
        self._thread.start()

    def events(self) -> Iterator[Event]:
        for _ in range(self._events.qsize()):
            yield self._events.get()

    def cancel(self) -> None:
        self._control.cancel()

    def settle_for_best(self) -> bool:
        """Let a search end now, with its best drawing so far. False if none is under way."""
        return self._control.budget.settle_for_best()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def join(self) -> None:
        join(self._thread)

    def begin(self, stage: str) -> None:
        self._announce(self._stages[stage].title)

    def tell(self, step: Step) -> None:
        self._events.put(step)

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        assert self._illustrator is not None
        if view == self._result_view:
            self._wait_for(self._for_the_figure)
        self._illustrator.offer(view, drawing)
        if view == self._result_view:
            self._wait_for([BOUNDS])

    def _wait_for(self, parts: Sequence[Kernels]) -> None:
        for number, part in enumerate(parts, 1):
            if part.is_cold:
                place = f" ({number} of {len(parts)})" * (len(parts) > 1)
                self._announce(f"On the first launch only: setting up {part.purpose}{place}")
                compile_ahead(self._control, [part], also=parts)

    def _announce(self, task: str) -> None:
        self._task, self.progress = task, None
        self._events.put(Working(task))

    def _work(self, request: Request) -> None:
        try:
            try:
                finished = self._open(request)
            finally:
                if self._illustrator:
                    self._illustrator.wait()
            self._events.put(finished)
        except Cancelled:
            pass
        except BaseException as error:  # A user's function may raise anything.
            self._events.put(_failure(error, self._task))

    def _open(self, request: Request) -> Finished:
        loaded = request.load()
        if isinstance(loaded, Graph):
            if not request.closeup:  # The user has asked for a run, which opening a document never does.
                self._options = with_plug_in(self._options)
                require_code(self._options)
            return self._run(loaded, request)
        self._options = replace(loaded.runs[0].options, threads=request.options.threads)
        if not (loaded.runs[0].has_begun or missing_code(self._options)):
            return self._run(loaded.graph, request)
        opened, finished = reopening(loaded, request.options.threads)
        self._events.put(opened)
        return finished

    def _run(self, graph: Graph, request: Request) -> Finished:
        options, earlier, closeup = self._options, request.earlier, request.closeup
        layout = earlier.layouts["input"] if earlier and earlier.graph is graph else input_layout(graph, self._control)
        look = replace(options, vertices="dots") if closeup else options
        self._illustrator = Illustrator(graph, look, layout, _known(earlier, options), self._control, self._events.put)
        stages = self._stages = closeup.stages if closeup else method_of(options).stages
        steps = [first_step(graph, options, closeup)]
        self._events.put(Opened(Playback(graph, options, stages, steps, {"input": layout}, closeup, self._memo)))
        # A time limit would run on while the rest is waited for.
        is_usual = method_of(options).starts_early and not proves(options) and options.time_limit is None
        self._result_view, self._for_the_figure = final_view(options), further_kernels(graph, look)
        self._wait_for(FOR_A_FIRST_DRAWING if is_usual else [*FOR_ANY_RUN, *self._for_the_figure])
        self._announce(f"Running {options.method}" if "method" in options.user_code else "Starting")
        from crossviz.engine.job import Job
        from crossviz.run.solver import run

        if not layout.counted:
            self._events.put(LaidOut("input", with_crossings(layout, graph)))
        if closeup:
            finished = Finished(closeup.run(options, self._control, self))
        else:
            outcome = run(Job(graph, options, self._control, self, self._memo)).outcome
            assert outcome is not None
            finished = Finished(outcome.verdict.summary, outcome)
        self._events.put(Solved())
        self._announce("Finding coordinates")
        self._illustrator.finish()
        return finished


def _failure(error: BaseException, task: str) -> Failed:
    """The event for an exception that is being handled. One from a user's function says where it was raised."""
    if who := origin_of(error):
        frames = traceback.extract_tb(error.__traceback__)
        place = next((each for each in frames[::-1] if not each.filename.startswith(_LIBRARIES)), frames[-1])
        what = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        message = f"{who} has stopped in {Path(place.filename).name}, line {place.lineno}: {what}"
        return Failed(message, isinstance(error, InputError), traceback.format_exc(), error)
    if isinstance(error, InputError):
        return Failed(str(error), bad_input=True, error=error)
    return Failed(f"{task} failed: {error!r}", False, traceback.format_exc(), error)


def _known(earlier: Playback | None, options: Options) -> list[LaidOut]:
    """The layouts that may serve again. A figure is made from one only if it was made by the same rules."""
    if earlier is None:
        return []
    before, last = earlier.options, final_view(options)
    is_alike = final_view(before) == last and (before.vertices, before.labels) == (options.vertices, options.labels)
    return [LaidOut(v, earlier.layouts[v], drawing) for v, drawing in earlier.drawings.items() if is_alike or v != last]


def reopening(document: Document, threads: int | None) -> tuple[Opened, Finished]:
    """All the events of the document's first run."""
    run = document.runs[0].copy()
    run.options = replace(run.options, threads=threads)
    words = run.outcome.verdict.summary if run.outcome else "Saved before its end. Ctrl+R runs it again."
    whole = run.outcome is not None or run.options.is_story
    return Opened(run, document), Finished(words, run.outcome, whole)


def enter(event: Event, run: Playback) -> None:
    """Add to the record what the event brings."""
    if isinstance(event, Step):
        run.steps.append(event)
        run.stages = stages_with(event, run.stages)
    elif isinstance(event, LaidOut):
        run.take_layout(event.view, event.layout, event.drawing)
    elif isinstance(event, Solved):
        run.solved = True
    elif isinstance(event, Finished):
        run.finished, run.outcome = event.whole, event.outcome
    if run.solved and isinstance(event, LaidOut | Solved):
        tell_of_figure(run)


def any_run_is_going() -> bool:
    return any(thread.name == _THREAD_NAME for thread in threading.enumerate())


def first_step(graph: Graph, options: Options, closeup: Closeup | None) -> Step:
    task = method_of(options).task
    caption = (
        f"The graph has {counted_vertices(len(graph.ids))} and {counted(len(graph.edges), 'edge')}. It is shown "
        f"{'at its own coordinates' if graph.positions else 'as a spring layout draws it'}. "
        f"The task is to draw it {task and task + ', and '}with as few crossings as can be."
    )
    about = still_true(graph.about, graph.name, options.keywords)
    caption = closeup.introduction if closeup else " ".join([caption, *graph.notes, about]).strip()
    crossings = Mark("crossing", edges=tuple(range(len(graph.edges))))
    return Step("input", "start", graph.name if closeup else "The graph", caption, "", "input", focus=(crossings,))
