"""A graph or a planarizing set in the making, as a playback of one step."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Set
from dataclasses import replace
from typing import TypeVar

import numpy as np

from crossviz.engine.registry import method_of
from crossviz.engine.warmup import PLACING
from crossviz.geometry.layout import Layout, Points
from crossviz.layout.input_layout import straight_layout, with_crossings
from crossviz.model.attributes import EdgeAttributes, VertexAttributes
from crossviz.model.graph import Graph, incidence, unless_blank, without
from crossviz.model.options import Options
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.narration.phrases import Referrer
from crossviz.narration.steps import VIEW_TITLES, Check, Step
from crossviz.view.playback import Playback

Value = TypeVar("Value")
_FLIP = 1, -1  # A graph's coordinates count y downwards, as files do.


def pinned(graph: Graph, positions: Points) -> Graph:
    """The graph with these places of a layout as its own coordinates."""
    return replace(graph, positions=tuple((x, y) for x, y in (positions * _FLIP).tolist()))


def with_vertex(graph: Graph, point: Points) -> Graph:
    used = {*graph.ids, *graph.labels}
    name = next(name for name in map(str, itertools.count(1)) if name not in used)
    attributes = graph.vertex_attributes and (*graph.vertex_attributes, VertexAttributes())
    larger = replace(graph, ids=(*graph.ids, name), labels=(*graph.labels, name), vertex_attributes=attributes)
    return pinned(larger, np.vstack([places(graph), point]))


def with_edge(graph: Graph, source: int, target: int) -> Graph:
    """The graph with another edge, which is directed if all the others are, and weighs 1 if they all have weights."""
    directed = all(each.directed for each in graph.edge_attributes) or None
    weight = 1 if all(each.weight is not None for each in graph.edge_attributes) else None
    attributes = graph.edge_attributes and (*graph.edge_attributes, EdgeAttributes(directed, weight=weight))
    return replace(graph, edges=(*graph.edges, (source, target)), edge_attributes=attributes)


def without_edge(graph: Graph, edge: int) -> Graph:
    return _without_edges(graph, {edge})


def without_vertex(graph: Graph, vertex: int) -> Graph:
    rest = _without_edges(graph, {edge for edge, ends in enumerate(graph.edges) if vertex in ends})
    smaller = replace(
        rest,
        ids=_dropping(graph.ids, {vertex}),
        labels=_dropping(graph.labels, {vertex}),
        vertex_attributes=unless_blank(_dropping(graph.vertex_attributes, {vertex})),
        edges=tuple((u - (u > vertex), v - (v > vertex)) for u, v in rest.edges),
    )
    return pinned(smaller, np.delete(places(graph), vertex, axis=0))


def _without_edges(graph: Graph, edges: Set[int]) -> Graph:
    attributes = unless_blank(_dropping(graph.edge_attributes, edges))
    return replace(graph, edges=_dropping(graph.edges, edges), edge_attributes=attributes)


def _dropping(values: tuple[Value, ...], numbers: Set[int]) -> tuple[Value, ...]:
    return tuple(value for number, value in enumerate(values) if number not in numbers)


def places(graph: Graph) -> Points:
    """The places of a pinned graph's vertices, in the layout's coordinates."""
    points: Points = np.array(graph.positions or (), float).reshape(-1, 2) * _FLIP
    return points


def free_spot(taken: Points, centre: Points, room: float) -> Points:
    """The first point of a spiral around the centre that has so much room."""
    turns = (centre + room * math.sqrt(n) * np.array([math.cos(2.4 * n), math.sin(2.4 * n)]) for n in itertools.count())
    spot: Points = next(spot for spot in turns if np.hypot(*(taken - spot).T).min(initial=math.inf) > room)
    return spot


def adapted(options: Options, graph: Graph) -> Options:
    """The options for an edited, pinned graph: sets keep the edges that are left, and rotations follow the picture."""
    pairs = {frozenset((graph.ids[u], graph.ids[v])) for u, v in graph.edges}
    kept = tuple(pair for pair in options.planarizing_set or () if frozenset(pair) in pairs) or None
    protected = tuple(pair for pair in options.uncrossable or () if frozenset(pair) in pairs) or None
    weights = options.weights if graph.edge_attributes else None
    apex = tuple(name for name in options.apex or () if name in graph.ids) or None
    rotation = rotation_shown(graph, places(graph)) if "rotation" in method_of(options).needs else None
    options = replace(options, own={name: value for name, value in options.own.items() if name != "decomposition"})
    return replace(options, planarizing_set=kept, apex=apex, rotation=rotation, uncrossable=protected, weights=weights)


def rearrange(playback: Playback, graph: Graph, layout: Layout) -> None:
    """Give a playback the input layout that the user has made."""
    playback.graph, playback.layouts["input"] = graph, layout
    caption = f"{_size(graph)} It is shown as you have arranged it."
    playback.steps[0] = replace(playback.steps[0], caption=caption, phrases=())


def _size(graph: Graph) -> str:
    return f"The graph has {counted_vertices(len(graph.ids))} and {counted(len(graph.edges), 'edge')}."


def counted_layout(graph: Graph, positions: Points) -> Layout:
    layout = straight_layout(graph, positions)
    return layout if PLACING.is_cold else with_crossings(layout, graph)  # Compiling would freeze the window.


def graph_draft(like: Playback, layout: Layout) -> Playback:
    graph = like.graph
    crossings = Mark("crossing", edges=tuple(range(len(graph.edges))))
    step = Step("input", "start", "Drawing", _size(graph), "", "input", (crossings,))
    return Playback(graph, like.options, like.stages, [step], {"input": layout}, memo=like.memo)


def set_draft(chosen: Set[int], earlier: Playback) -> Playback:
    """A playback of one step that shows the chosen edges set aside, and checks whether they planarize the graph."""
    from crossviz.narration.obstruction import obstruction

    found = obstruction(without(earlier.graph.proper_edges, chosen))
    added, writer = (Mark("removed", edges=tuple(chosen), amount=len(chosen)),), Referrer()
    aside = f"{writer.at(*added):{counted(len(chosen), 'edge')} set aside (dashed)}" if chosen else "0 edges set aside"
    caption = f"{aside}. " + (
        f"The rest still holds {writer.at(*found.marks):a subdivision of {found.name} (coloured)}, so one of its edges "
        "has to go too."
        if found
        else "The rest is planar, so this is a planarizing set, E′."
    )
    focus, checks = found.marks if found else (), (Check("the rest is planar", not found),)
    view = earlier.view if earlier.view in VIEW_TITLES else "input"  # A step's own picture may hide edges.
    step = Step("planarizing", "given", "Your set", caption, "CMT §3.1", view, focus, added, (), checks).worded_by(
        writer
    )
    layers = frozenset({"planarizing"})
    return Playback(earlier.graph, earlier.options, earlier.stages, [step], earlier.layouts, chosen_layers=layers)


def parallel_edges(graph: Graph, edge: int) -> set[int]:
    """The edge and its copies, which a planarizing set can only hold together. A loop never belongs in one."""
    return {other for other, pair in graph.proper_edges.items() if set(pair) == set(graph.edges[edge])}


def named_pairs(graph: Graph, edges: Collection[int]) -> tuple[tuple[str, str], ...]:
    return tuple((graph.ids[u], graph.ids[v]) for u, v in (graph.edges[edge] for edge in sorted(edges)))


def rotation_shown(graph: Graph, positions: Points) -> dict[str, tuple[str, ...]]:
    """Each vertex's neighbours in the order in which straight edges would leave it."""
    at = positions @ np.array([1, 1j])
    return {
        graph.ids[vertex]: tuple(
            graph.ids[n] for n, _ in sorted(pairs, key=lambda p: (np.angle(at[p[0]] - at[vertex]), p))
        )
        for vertex, pairs in incidence(dict(enumerate(graph.edges))).items()
    }
