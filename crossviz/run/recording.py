"""Runs with all their steps, and documents of them, without a window."""

from __future__ import annotations

from dataclasses import replace

from crossviz.document.model import Document
from crossviz.engine.options import checked_options, missing_code
from crossviz.engine.record import Record
from crossviz.formats.drawing_file import drawing_file
from crossviz.geometry.layout import Layout
from crossviz.layout.input_layout import input_layout, with_crossings
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.marks import Mark
from crossviz.narration.outline import Stages, run_of
from crossviz.narration.steps import Step
from crossviz.run.background import BackgroundRun, Failed, Opened, Request, enter, first_step
from crossviz.support.control import Control
from crossviz.view.playback import Playback


def record_run(graph: Graph, options: Options, control: Control | None = None) -> Playback:
    """Run as the window does, with all steps and layouts, and end on the last step."""
    background = BackgroundRun(Request(lambda: graph, options), control)
    try:
        background.join()
    finally:
        background.cancel()  # For Ctrl+C.
    events = list(background.events())
    if isinstance(last := events[-1], Failed):
        assert last.error is not None
        raise last.error
    assert isinstance(events[0], Opened)
    run = events[0].playback
    for event in events:
        enter(event, run)
    run.go(run.last)
    run.layouts = dict(sorted(run.layouts.items()))  # They arrive in any order, and equal runs should give equal files.
    return run


def document_of(record: Record) -> Document:
    return Document(record.graph, (record if isinstance(record, Playback) else _with_steps(record),))


def _with_steps(record: Record) -> Playback:
    """The run with its steps, for which it is repeated. That is sound only if it ends on the same drawing."""
    assert record.outcome is not None
    replayed = {name: code.replayed() for name, code in record.options.user_code.items()}
    replayed |= {"method": record.outcome.encore} if record.outcome.encore else {}
    if not missing_code(record.options) and (record.options.time_limit is None or record.outcome.encore):
        again = record_run(record.graph, checked_options(**record.options.keywords | replayed))
        if drawing_file(again) == drawing_file(record):
            again.options = record.options
            return again
    if record.steps:  # Those of a result that was pickled.
        return _ended(record, record.stages, record.steps, record.layouts)
    graph, view, outcome = record.graph, record.final_view, record.outcome
    caption = f"The drawing has {outcome.verdict.summary}. The steps that led to it were not kept."
    crossings = (Mark("crossing", edges=tuple(range(len(graph.edges)))),)
    last = Step("drawing", "assemble", "The drawing", caption, "", view, added=crossings, crossings=outcome.crossings)
    layouts = {"input": with_crossings(input_layout(graph, Control()), graph), view: record.final_layout()}
    return _ended(record, run_of(), [first_step(graph, record.options, None), last], layouts)


def _ended(record: Record, stages: Stages, steps: list[Step], layouts: dict[str, Layout]) -> Playback:
    drawings = {record.final_view: record.final_drawing()}
    layouts = {view: layout if view in drawings else replace(layout, cells=[]) for view, layout in layouts.items()}
    run = Playback(record.graph, record.options, stages, steps, layouts, drawings=drawings, outcome=record.outcome)
    run.index, run.solved, run.finished = run.last, True, True
    return run
