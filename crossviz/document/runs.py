"""A run in a document: its options, result, steps and geometries, and where the viewer was."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from crossviz.document.head import as_damage
from crossviz.document.kinds import (
    COUNT,
    EDGE,
    LARGEST,
    NUMBER,
    TEXT,
    Kind,
    Scope,
    many,
    maybe,
    member,
    named,
    one_of,
    only,
    plain,
    record,
    require,
)
from crossviz.document.pictures import GEOMETRY, Geometry
from crossviz.document.story import STAGES, STORY, check_stages
from crossviz.engine.options import OPTIONS, checked_options
from crossviz.engine.record import Outcome, Verdict
from crossviz.engine.registry import METHODS
from crossviz.geometry.layout import Layout
from crossviz.model.options import Options
from crossviz.model.user_code import UserCode
from crossviz.model.wording import counted
from crossviz.narration.outline import Stages
from crossviz.narration.own import is_own
from crossviz.narration.steps import VIEW_TITLES, Step
from crossviz.view.layers import LAYER_TITLES
from crossviz.view.playback import Playback, Zoom

_DEEPEST_DATA = 10
_OPTIONS = [name for name in OPTIONS if name != "threads"]


def _read_data(value: Any, _: Scope) -> Any:
    """Accept any JSON value that can be copied and written again."""
    level = [value]
    for _depth in range(_DEEPEST_DATA):
        require(all(abs(each) < LARGEST for each in level if type(each) in (int, float)), "a number is too large")
        lists = (each.values() if type(each) is dict else each for each in level if type(each) in (dict, list))
        level = list(chain.from_iterable(lists))
    require(not level, f"it is nested more deeply than {_DEEPEST_DATA} levels")
    return value


_AS_IT_IS = Kind(lambda value, _: value, _read_data)
_USER_CODE = record(UserCode, name=TEXT, kind=one_of(("function", "plug-in", "story")))


def _write_options(options: Options, scope: Scope) -> dict[str, Any]:
    """The options under the keywords of `solve`, but for the threads, which belong to the machine."""
    given = {name: dict(v) if isinstance(v, Mapping) else v for name, v in options.keywords.items() if name in _OPTIONS}
    return given | {name: _USER_CODE.write(code, scope) for name, code in options.user_code.items()}


def _read_options(value: Any, scope: Scope) -> Any:
    given = named(_AS_IT_IS).read(value, scope)
    only(given, _OPTIONS)
    for name, option in OPTIONS.items():
        if type(given.get(name)) is dict and (option.takes_function or option.kind == "function"):
            given[name] = member(_USER_CODE, given, name, scope)
        elif name == "method" and name in given:
            member(one_of(METHODS), given, name, scope)  # Any other name would load a plug-in.
    return as_damage(lambda: checked_options(**given))


_COST = plain(
    lambda value: value, "a number from 0", lambda value: type(value) in (int, float) and 0 <= value < LARGEST
)
_PLAIN_OUTCOME = record(
    Outcome,
    crossings=COUNT,
    crossings_before_refinement=COUNT,
    decomposition=maybe(many(named(_AS_IT_IS), list)),
    area=maybe(COUNT),
    cost=maybe(_COST),
    reversed=many(EDGE),
)
_VERDICT = record(Verdict, summary=TEXT, lower_bound=COUNT, basis=many(TEXT), cost_lower_bound=maybe(_COST))


def _write_outcome(outcome: Outcome, scope: Scope) -> Any:
    return _VERDICT.write(outcome.verdict, scope) | _PLAIN_OUTCOME.write(outcome, scope)


def _read_outcome(value: Any, scope: Scope) -> Outcome:
    """Read an outcome and its verdict, whose keys stand in one object."""
    found = named(_AS_IT_IS).read(value, scope)
    verdict = _VERDICT.read({key: found.pop(key) for key in Verdict._fields if key in found}, scope)
    outcome: Outcome = _PLAIN_OUTCOME.read(found, scope)
    return replace(outcome, judge=verdict)


@dataclass(frozen=True)
class View:
    """The step, layers, geometry and zoom that the viewer was at. None leaves the choice to the window."""

    step: int
    layers: frozenset[str] | None = None
    geometry: str | None = None
    zoom: Zoom | None = None


@dataclass(frozen=True)
class StoredRun:
    """A playback in the shape that it has in the file."""

    options: Options
    view: View
    stages: Stages
    story: tuple[Step, ...]
    geometries: tuple[Geometry, ...]
    result: Outcome | None = None

    @classmethod
    def of(cls, run: Playback) -> StoredRun:
        names: dict[Layout, list[str]] = {}
        if run.is_touched_up:
            run.final_drawing()
        for name, layout in run.layouts.items():
            names.setdefault(layout, []).append(name)
        geometries = []
        for layout, own in names.items():
            # A drawing serves for turning a face outward, and as a result.
            is_needed = bool(layout.cells) or not set(own).isdisjoint(("canonical", run.final_view))
            geometries.append(Geometry(tuple(own), layout, run.drawings.get(own[0]) if is_needed else None))
        stored = tuple(geometry.sparing(geometries[:place]) for place, geometry in enumerate(geometries))
        view = View(run.index, run.chosen_layers, run.chosen_view, run.zoom)
        return cls(run.options, view, run.stages, tuple(run.steps), stored, run.outcome)


_VIEW = record(
    View,
    step=COUNT,
    layers=maybe(many(one_of(LAYER_TITLES, is_own), frozenset)),
    geometry=maybe(one_of(VIEW_TITLES)),
    zoom=maybe(record(Zoom, x=NUMBER, y=NUMBER, scale=NUMBER)),
)
_RUN_OPTIONS = Kind(_write_options, _read_options)
_STORED_RUN = record(
    StoredRun,
    options=_RUN_OPTIONS,
    result=maybe(Kind(_write_outcome, _read_outcome)),
    view=_VIEW,
    stages=STAGES,
    story=STORY,
    geometries=many(GEOMETRY),
)


def _read_run(value: Any, scope: Scope) -> Playback:
    stored: StoredRun = _STORED_RUN.read(value, replace(scope, options=member(_RUN_OPTIONS, value, "options", scope)))
    run, view = Playback(scope.graph, stored.options, stored.stages, list(stored.story)), stored.view
    run.index, run.chosen_layers, run.chosen_view, run.zoom = view.step, view.layers, view.geometry, view.zoom
    run.outcome = stored.result
    run.solved = run.finished = run.outcome is not None or run.options.is_story
    geometries: list[Geometry] = []
    for geometry in stored.geometries:
        geometries.append(geometry.filled(geometries))
    for geometry in geometries:
        for name in geometry.names:
            require(name not in run.layouts, "two geometries have the same name")
            run.layouts[name] = geometry.layout
            run.drawings |= {} if geometry.drawing is None else {name: geometry.drawing}
    _check_run(run)
    return run


def _check_run(run: Playback) -> None:
    require(run.steps, "a run needs a step")
    check_stages(run.stages, run.steps)
    require(run.index < len(run.steps), f"the view is at step {run.index:,}, which is not there")
    require(run.zoom is None or run.zoom.scale > 0, "the scale of the zoom must be positive")
    require("input" in run.layouts, 'the geometry "input" is missing')
    if run.outcome:
        require(run.final_view in run.drawings, "the final drawing is missing")
        claim = f"the result has {counted(run.outcome.crossings, 'crossing')}, but its drawing has not"
        require(run.final_drawing().crossings == run.outcome.crossings, claim)


RUN = Kind(lambda run, scope: _STORED_RUN.write(StoredRun.of(run), replace(scope, options=run.options)), _read_run)
