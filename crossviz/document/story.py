"""Steps, with their marks, items and close-ups. An item is known only through its interface, whatever its class."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from crossviz.document.head import GRAPH, scope_of
from crossviz.document.kinds import (
    COUNT,
    EDGE,
    FLAG,
    TEXT,
    VERTEX,
    WHOLE,
    Damage,
    Kind,
    Scope,
    entry_of,
    many,
    maybe,
    member,
    named,
    one_of,
    only,
    record,
    require,
)
from crossviz.document.marks import HIGHLIGHT, MARK, ROLE, WALLS
from crossviz.document.pictures import DRAWING, LAYOUT
from crossviz.document.stand_ins import Listener, Replay, SavedItem
from crossviz.document.upgrade import line_by_title, stages_named
from crossviz.engine.registry import method_of
from crossviz.geometry.layout import Layout
from crossviz.layout.input_layout import input_layout
from crossviz.narration.catalogue import Catalogue
from crossviz.narration.elements import Edge, Vertex
from crossviz.narration.items import OUTLINE_TITLES, Closeup, Condition, Details, Fact, Item, Outline, Row, Snapshot
from crossviz.narration.marks import Mark
from crossviz.narration.outline import Line, Stage, Stages
from crossviz.narration.phrases import Phrase
from crossviz.narration.steps import Check, Step

_DEEPEST_CLOSEUP = 8
_EDGES_IN_WHAT_IFS = 1000
_LINE = record(Line, name=TEXT, text=TEXT, always=FLAG)
_STAGE = record(
    Stage,
    name=TEXT,
    title=TEXT,
    purpose=TEXT,
    layers=many(TEXT),
    lines=many(_LINE),
    brings=many(TEXT),
    number=maybe(COUNT),
)


def _read_stages(value: Any, scope: Scope) -> Stages:
    if type(value) is list and all(type(name) is str for name in value):
        return stages_named(value, method_of(scope.options))
    return {stage.name: stage for stage in many(_STAGE).read(value, scope)}


def check_stages(stages: Stages, steps: Sequence[Step]) -> None:
    require(stages.keys() >= {"input", *(step.stage for step in steps)}, "a step belongs to none of the stages")


STAGES = Kind(lambda stages, scope: many(_STAGE).write(stages.values(), scope), _read_stages)
_LISTED_ITEM = entry_of("items")


def _write_item(item: Item, scope: Scope) -> Any:
    if type(item) is Vertex or type(item) is Edge:
        return {item.kind: int(item.number)}
    return _LISTED_ITEM.write(item, scope)


def _read_item(value: Any, scope: Scope) -> Any:
    if type(value) is not dict:
        return _LISTED_ITEM.read(value, scope)
    only(value, ["edge" if "edge" in value else "vertex"])
    if "edge" in value:
        return Edge(scope.graph, member(EDGE, value, "edge", scope))
    return Vertex(scope.graph, member(VERTEX, value, "vertex", scope))


ITEM = Kind(_write_item, _read_item)
_ROWS = many(record(Row, item=ITEM, parent=maybe(ITEM)))


def _read_rows(value: Any, scope: Scope) -> Callable[[], Sequence[Row]]:
    rows = _ROWS.read(value, scope)
    return lambda: rows


_OUTLINE = record(
    Outline,
    title=one_of(OUTLINE_TITLES),
    rows=("grow", Kind(lambda grow, scope: _ROWS.write(grow(), scope), _read_rows)),
)
_PLAIN_STEP = record(
    Step,
    stage=TEXT,
    line=TEXT,
    title=TEXT,
    caption=TEXT,
    source=TEXT,
    geometry=("view", TEXT),
    focus=many(entry_of("marks")),
    added=many(entry_of("marks")),
    dropped=many(entry_of("marks")),
    checks=many(record(Check, claim=TEXT, holds=FLAG)),
    subjects=many(ITEM),
    outlines=many(_OUTLINE),
    gain=WHOLE,
    crossings=maybe(COUNT),
    bound=maybe(COUNT),
    phrases=many(record(Phrase, start=COUNT, stop=COUNT, marks=many(entry_of("marks")), roles=many(ROLE))),
    layers=many(TEXT),
    what_if=maybe(Kind(lambda *given: _write_closeup(*given), lambda *given: _read_closeup(*given))),
)


def _read_step(value: Any, scope: Scope) -> Any:
    if type(value) is dict and "line" not in value:
        value = value | {"line": line_by_title(*(member(TEXT, value, key, scope) for key in ("stage", "title")))}
    return _PLAIN_STEP.read(value, scope)


_STEP = Kind(_PLAIN_STEP.write, _read_step)
_FACADE = record(SavedItem, kind=TEXT, title=TEXT, summary=TEXT, mark=MARK)


def _affordable(steps: Sequence[Step]) -> Iterator[Step]:
    """The steps, with an answer to "what if not?" for the first ones only, as each has to be worked out to be saved."""
    edges = 0
    for step in steps:
        edges += len(step.what_if.graph.edges) if step.what_if else 0
        yield replace(step, what_if=None) if step.what_if and edges > _EDGES_IN_WHAT_IFS else step


def _write_story(steps: Sequence[Step], outer: Scope) -> dict[str, Any]:
    scope = replace(outer, tables={"walls": [], "marks": [], "items": []}, numbers={})
    written = many(_STEP).write(_affordable(steps), scope)
    # Only the details of vertices, edges and what is placed in a layout depend on that, and those are not stored.
    nowhere = Layout(np.zeros((len(scope.graph.ids), 2)), [np.zeros((2, 2))] * len(scope.graph.edges))
    run = Snapshot(scope.graph, nowhere, Catalogue(tuple(steps)))
    # The table grows meanwhile, by the items that details link to.
    details = [
        _DETAILS.write(scope.once(steps[-1], item, partial(item.details, run)), scope) for item in scope.tables["items"]
    ]
    items = many(_FACADE).write(scope.tables["items"], scope)
    marks = many(MARK).write(scope.tables["marks"], scope)
    walls = WALLS.write(scope.tables["walls"], scope)
    return {"steps": written, "marks": marks, "walls": walls, "items": items, "details": details}


def _read_story(value: Any, outer: Scope) -> tuple[Step, ...]:
    only(value, ["steps", "marks", "walls", "items", "details"])
    scope = replace(outer, tables={})
    for table, kind in (("walls", WALLS), ("marks", many(MARK)), ("items", many(_FACADE))):
        scope.tables[table] = member(kind, value, table, scope)
    steps: tuple[Step, ...] = member(many(_STEP), value, "steps", scope)
    items = scope.tables["items"]
    for item, details in zip(items, member(many(_DETAILS, length=len(items)), value, "details", scope), strict=True):
        item.known = details
    _check_order(steps)
    return steps


def _check_order(steps: Sequence[Step]) -> None:
    standing: set[Mark] = set()
    planted: set[tuple[str, Item]] = set()
    for number, step in enumerate(steps):
        try:
            for mark in step.dropped:
                require(mark in standing, "it drops a mark that no earlier step has added")
                standing.remove(mark)
            standing.update(step.added)
            for outline in step.outlines:
                for item, parent in outline.rows:
                    require(parent is None or (outline.title, parent) in planted, "a row comes before its parent")
                    require((outline.title, item) not in planted, "an item has two rows in one tree")
                    planted.add((outline.title, item))
        except Damage as damage:
            raise damage.under(number).under("steps") from None


STORY = Kind(_write_story, _read_story)
_REPLAY = record(Replay, summary=TEXT, story=("steps", STORY), drawings=named(DRAWING), layouts=maybe(named(LAYOUT)))


def _write_replay(run: Callable[..., str], scope: Scope) -> Any:
    def listen() -> Replay:
        heard = Listener()
        summary = run(replace(scope.options, refine=False), scope.control, heard)
        layouts = None
        if heard.derived:
            base = input_layout(scope.graph, scope.control)
            layouts = {view: each.drawn_on(base, scope.control) for view, each in heard.derived.items()}
        return Replay(summary, tuple(heard.steps), heard.drawings, layouts)

    # A face is reached from the whole run and again from its piece's close-up.
    assert scope.part is not None
    origins = (tuple(map(tuple, each)) for each in (scope.part.vertex_origins, scope.part.edge_origins))
    return _REPLAY.write(scope.once(scope.options, (scope.graph, scope.part.introduction, *origins), listen), scope)


def _in_outer(kind: Kind) -> Kind:
    return Kind(kind.write, lambda value, scope: kind.read(value, scope.outer or scope))


_CLOSEUP = record(
    Closeup,
    graph=GRAPH,
    stages=STAGES,
    introduction=TEXT,
    vertex_origins=_in_outer(many(many(VERTEX))),
    edge_origins=_in_outer(many(many(EDGE))),
    run=Kind(_write_replay, _REPLAY.read),
)


def _write_closeup(closeup: Closeup, outer: Scope) -> Any:
    part = closeup.within(outer.part) if outer.part else closeup
    return _CLOSEUP.write(closeup, replace(outer, graph=closeup.graph, part=part))


def _read_closeup(value: Any, outer: Scope) -> Closeup:
    depth, scope = 0, outer
    while scope.outer:
        depth, scope = depth + 1, scope.outer
    require(depth < _DEEPEST_CLOSEUP, f"close-ups are nested more deeply than the limit of {_DEEPEST_CLOSEUP} levels")
    closeup: Closeup = _CLOSEUP.read(value, replace(scope_of(value, outer.control), outer=outer))
    require(len(closeup.vertex_origins) == len(closeup.graph.ids), "each vertex needs its origins")
    require(len(closeup.edge_origins) == len(closeup.graph.edges), "each edge needs its origins")
    assert isinstance(closeup.run, Replay)
    check_stages(closeup.stages, closeup.run.steps)
    return closeup


_CONDITION = record(Condition, definition=TEXT, claim=TEXT, measured=TEXT, holds=FLAG, witness=many(HIGHLIGHT))
_PLAIN_DETAILS = record(
    Details,
    facts=many(record(Fact, name=TEXT, value=TEXT, links=many(ITEM))),
    conditions=many(_CONDITION),
    urgent=maybe(_CONDITION),
    extent=maybe(HIGHLIGHT),
    closeup=maybe(Kind(_write_closeup, _read_closeup)),
)


def _read_details(value: Any, scope: Scope) -> Details:
    """Read an item's details. The urgent condition becomes one of the others, as the inspector goes by identity."""
    details: Details = _PLAIN_DETAILS.read(value, scope)
    written = value.get("conditions", [])
    if value.get("urgent") in written:
        return replace(details, urgent=details.conditions[written.index(value["urgent"])])
    return details


_DETAILS = Kind(_PLAIN_DETAILS.write, _read_details)
