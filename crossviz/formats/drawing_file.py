"""The drawing file: writing it, and holding one against its own coordinates."""

from __future__ import annotations

import copy
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from crossviz.engine.options import refines
from crossviz.engine.record import Record
from crossviz.formats.canonical import canonical_faults
from crossviz.formats.export import Export
from crossviz.geometry.layout import Layout, Points
from crossviz.geometry.placed import in_whole_numbers
from crossviz.geometry.recount import recount
from crossviz.methods.clusters.own.entries import judged_entries
from crossviz.model.attributes import EdgeAttributes, VertexAttributes, as_json, as_number, stated
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, Pair
from crossviz.model.options import Options
from crossviz.model.weights import as_fraction, cost_of, uncrossable_edges, written
from crossviz.model.wording import counted

FORMAT, VERSION = "crossviz-drawing", 1
_LARGEST = 1e150  # Products of coordinates must not overflow.


@dataclass(frozen=True)
class Verification:
    """The crossings and faults that a recount has found in a drawing file."""

    crossings: int
    faults: list[str]
    caveats: Sequence[str] = ()  # On conditions of its decomposition that are neither broken nor proved.


def write_drawing_file(export: Export) -> bytes:
    return (json.dumps(drawing_file(export.record)) + "\n").encode()


def drawing_file(record: Record) -> dict[str, Any]:
    graph, options, outcome, layout = record.drawn_graph(), record.options, record.outcome, record.final_layout()
    assert outcome is not None
    layout = layout if outcome.area is None else in_whole_numbers(layout)
    # Without refinement, a decomposition claims that the drawing is canonical for it.
    pieces = None if record.is_touched_up and not refines(options) else outcome.decomposition
    further, owners = _weights_in_force(graph, options) | {edge: {"reversed": True} for edge in outcome.reversed}, {}
    if split := layout.split:
        further |= {edge: {"within": graph.ids[vertex]} for vertex, own in split.trees.items() for edge in own}
        owners = {part: {"part_of": graph.ids[vertex]} for part, vertex in enumerate(split.whole) if part != vertex}
    return {
        "format": FORMAT,
        "version": VERSION,
        "method": str(options.method),
        "seed": options.seed,
        "refined": refines(options),
        "crossings": outcome.crossings,
        "crossings_before_refinement": outcome.crossings_before_refinement,
        "lower_bound": outcome.verdict.lower_bound,
        "optimal": outcome.optimal,
        **({"touched_up": True} if record.is_touched_up else {}),
        **(
            {} if outcome.cost is None else {"cost": outcome.cost, "cost_lower_bound": outcome.verdict.cost_lower_bound}
        ),
        **({} if outcome.area is None else {"area": outcome.area}),
        "vertices": [
            {"id": graph.ids[vertex], "label": graph.labels[vertex], "x": x, "y": y}
            | _size(layout, vertex)
            | _keys(graph.of_vertex(vertex))
            | owners.get(vertex, {})
            for vertex, (x, y) in enumerate(layout.positions.tolist())
        ],
        "edges": [
            _edge(graph, edge, curve, record.method.reads_arcs) | further.get(edge, {})
            for edge, curve in enumerate(layout.curves)
        ],
        **({} if pieces is None else {"decomposition": copy.deepcopy(pieces)}),
    }


def _weights_in_force(graph: Graph, options: Options) -> dict[int, dict[str, Any]]:
    """The edges' weights where they are not the graph's own, so that `cost` always follows from those in the file."""
    if not options.uncrossable:
        return {}
    ones = {edge: {"weight": 1} for edge in range(len(graph.edges)) if options.weights is None}
    return ones | {edge: {"weight": as_json(math.inf)} for edge in uncrossable_edges(graph, options)}


def _size(layout: Layout, vertex: int) -> dict[str, float]:
    if layout.boxes is None:
        return {}
    width, height = (2 * layout.boxes[vertex]).tolist()
    return {"width": width, "height": height}


def _edge(graph: Graph, edge: int, curve: Points, reads_arcs: bool) -> dict[str, Any]:
    """An edge's entry in the file. A directed edge runs from its tail, and in an upward drawing every edge does."""
    attributes = graph.of_edge(edge)
    way = -1 if (attributes.directed or reads_arcs) and attributes.backwards else 1
    source, target = graph.edges[edge][::way]
    course = {"source": graph.ids[source], "target": graph.ids[target], "points": curve[::way].tolist()}
    return course | _keys(attributes)


def _keys(attributes: VertexAttributes | EdgeAttributes) -> dict[str, Any]:
    return {name: as_json(value) for name, value in stated(attributes).items()}


def verify(document: Any) -> Verification:
    """Recount a drawing file, and list its false claims as faults. Raises `InputError` if it is no drawing file."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f'this is not a drawing file: "format" is not "{FORMAT}"')
    if document.get("version") != VERSION:
        raise InputError(f"this drawing file has version {document.get('version')!r}; this crossviz reads {VERSION}")
    claimed = _field(document, "crossings", int, "the file")
    bound = _field({"lower_bound": 0} | document, "lower_bound", int, "the file")
    layout, edges = _geometry(document)
    found = recount(layout, edges)
    crossings, faults = len(found.layout.crossings), found.faults
    if crossings != claimed:
        faults.append(f"it claims {counted(claimed, 'crossing')}, but has {crossings:,}")
    if bound > crossings:
        faults.append(f"its lower bound, {bound:,}, is above its {counted(crossings, 'crossing')}")
    elif "cost" in document:
        faults += _cost_faults(document, found.layout.crossing_edges.tolist())
    elif document.get("optimal") and bound < crossings:
        faults.append(f"it claims to be optimal, but its lower bound is only {bound:,}")
    if document.get("refined") is False and "decomposition" in document:
        faults += canonical_faults(document, set(found.layout.crossing_edges.ravel().tolist()))
    if "decomposition" not in document:
        return Verification(crossings, faults)
    ids = tuple(vertex["id"] for vertex in document["vertices"])
    judge = judged_entries(Graph(ids, ids, tuple(edges)), document["decomposition"])
    faults += [f"its decomposition breaks the rule '{each.rule}'. {each.message}" for each in judge.findings]
    return Verification(crossings, faults, judge.caveats)


def _cost_faults(document: dict[str, Any], crossings: list[list[int]]) -> list[str]:
    claimed, bound = document["cost"], document.get("cost_lower_bound", 0)
    if not all(type(value) in (int, float) and 0 <= value < _LARGEST for value in (claimed, bound)):
        raise InputError('the file needs "cost" and "cost_lower_bound" as numbers from 0')
    weights = {}
    for edge in sorted({edge for pair in crossings for edge in pair}):
        weight = as_number(document["edges"][edge].get("weight"))
        if weight == math.inf:
            return [f"edge {edge} may not be crossed, but is"]
        if weight is None or not 0 <= weight < math.sqrt(_LARGEST):
            raise InputError(f'edge {edge} needs "weight" as a number from 0, or "inf"')
        weights[edge] = as_fraction(weight)
    cost = cost_of((weights[one], weights[other]) for one, other in crossings)
    if not math.isclose(cost, claimed):
        return [f"it claims a cost of {written(claimed)}, but has {written(cost)}"]
    if bound > claimed:
        return [f"the lower bound of its cost, {written(bound)}, is above that cost"]
    if document.get("optimal") and bound < claimed:
        return [f"it claims to be optimal, but the lower bound of its cost is only {written(bound)}"]
    return []


def _geometry(document: dict[str, Any]) -> tuple[Layout, list[Pair]]:
    number: dict[str, int] = {}
    positions = [np.empty((0, 2))]
    for place, vertex in enumerate(_field(document, "vertices", list, "the file")):
        where = f"vertex {place}"
        if number.setdefault(_field(vertex, "id", str, where), place) != place:
            raise InputError(f"{where} repeats the id '{vertex['id']}'")
        positions.append(_points([[vertex.get("x"), vertex.get("y")]], 1, where))
    edges, curves = [], []
    for place, edge in enumerate(_field(document, "edges", list, "the file")):
        where = f"edge {place}"
        source, target = (_field(edge, role, str, where) for role in ("source", "target"))
        if missing := {source, target} - number.keys():
            raise InputError(f"{where} ends at '{min(missing)}', which is not among the vertices")
        edges.append((number[source], number[target]))
        curves.append(_points(_field(edge, "points", list, where), 2, where))
    return Layout(np.concatenate(positions), curves), edges


def _field(record: object, name: str, kind: type, where: str) -> Any:
    if not isinstance(record, dict) or type(record.get(name)) is not kind:
        wanted = {int: "a whole number", str: "a string", list: "a list"}[kind]
        raise InputError(f'{where} needs "{name}" as {wanted}')
    return record[name]


def _points(rows: list[Any], least: int, where: str) -> Points:
    if len(rows) < least or not all(
        isinstance(row, list) and len(row) == 2 and all(type(v) in (int, float) and abs(v) < _LARGEST for v in row)
        for row in rows
    ):
        raise InputError(f"{where} needs {'x and y' if least == 1 else 'two or more points [x, y]'} as finite numbers")
    return np.array(rows, float)
