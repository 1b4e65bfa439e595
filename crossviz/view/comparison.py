"""Two playbacks side by side: two runs on one graph, or a run and a part of it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from crossviz.engine.options import OPTIONS, takes
from crossviz.geometry.layout import Layout
from crossviz.model.option import Option
from crossviz.model.wording import counted, listed, shortened
from crossviz.narration.marks import Mark
from crossviz.view.playback import Playback


def pane_title(run: Playback) -> str:
    if run.closeup:
        return f"{run.graph.name}, by itself"
    options = run.options
    parts = [run.method.name, f"seed {options.seed}"]
    for name, option in OPTIONS.items():
        value = options.keywords.get(name)
        is_unused = not takes(run.method, name) or (name == "planarizer" and options.has_own_set)
        if option.title and name not in ("method", "seed") and value not in (None, option.usual) and not is_unused:
            parts.append(_in_words(name, option, value))
    return " · ".join(parts)


def _in_words(name: str, option: Option, value: Any) -> str:
    match option.kind:
        case "switch":
            return name if value else f"no {name}"
        case "vertices":
            return f"{name} {listed([shortened(vertex) for vertex in value], most=3)}"
        case "edges":
            return f"given {option.title} of {counted(len(value), 'edge')}"
        case "rotation":
            return "given rotation"
        case "whole" | "positive":
            return f"{option.title.lower()} = {value:.10g}"
    return str(value)


def follow(leader: Playback, follower: Playback) -> int:
    """Give the follower the leader's layers and geometry, and return its step that matches the leader's best."""
    follower.chosen_layers, follower.chosen_view = leader.chosen_layers, leader.chosen_view
    return follower.match(leader)


def rival_drawing(run: Playback, other: Playback | None) -> Layout | None:
    """The drawing of the other playback that this one's can be held against."""
    is_comparable = other and not (run.closeup or other.closeup) and other.graph.edges == run.graph.edges
    return other.whole_layout if other and is_comparable and not other.whole_layout.split else None


def carried_over(marks: Iterable[Mark], source: Playback, target: Playback) -> list[Mark]:
    """The same vertices and edges in the other playback. Regions and crossings belong to one drawing, and stay."""
    carried = []
    for mark in marks:
        vertices, edges, links = mark.vertices, mark.edges, () if source.closeup or target.closeup else mark.links
        if part := source.closeup:
            vertices, edges = _whole(vertices, part.vertex_origins), _whole(edges, part.edge_origins)
        if part := target.closeup:
            vertices, edges = _parts(vertices, part.vertex_origins), _parts(edges, part.edge_origins)
        carried.append(Mark(mark.role, vertices, edges, links, mark.tone))
    return carried


def _whole(members: Iterable[int], origins: Sequence[Sequence[int]]) -> tuple[int, ...]:
    return tuple(origin for member in members for origin in origins[member])


def _parts(members: Iterable[int], origins: Sequence[Sequence[int]]) -> tuple[int, ...]:
    wanted = set(members)
    return tuple(part for part, stands_for in enumerate(origins) if not wanted.isdisjoint(stands_for))
