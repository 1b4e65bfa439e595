"""A Kuratowski subdivision, ready to be shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crossviz.model.graph import Edges, components, only
from crossviz.model.half_edges import source_end, target_end, vertex_at
from crossviz.narration.marks import Mark
from crossviz.plane.planarity import is_planar, kuratowski


@dataclass(frozen=True)
class Obstruction:
    """A subdivision of K5 or K3,3, with the marks that show it."""

    name: str
    corners: list[int]  # The branch vertices.
    edges: list[int]
    marks: tuple[Mark, ...]


def name_of(marks: Sequence[Mark]) -> str:
    return "K5" if len(marks[-1].vertices) == 5 else "K3,3"


def obstruction(edges: Edges) -> Obstruction | None:
    """A Kuratowski subdivision among the edges, or None if they are planar. A K3,3's sides get different tones."""
    if is_planar(edges):
        return None
    found = kuratowski(edges)
    corners = found.branch_vertices
    sides = [corners]
    if found.name == "K3,3":
        # With the other corners cut loose from their edges, the first one reaches just its three paths.
        loose = {
            edge: (u if u not in corners[1:] else ~source_end(edge), v if v not in corners[1:] else ~target_end(edge))
            for edge, (u, v) in only(edges, found.edges).items()
        }
        reached = components([corners[0], *(end for pair in loose.values() for end in pair)], loose)[0][0]
        far = [vertex_at(edges, ~end) for end in reached if end < 0]
        sides = [[corner for corner in corners if corner not in far], far]
    return Obstruction(found.name, corners, found.edges, subdivision_marks(found.edges, sides))


def subdivision_marks(edges: Sequence[int], sides: Sequence[Sequence[int]]) -> tuple[Mark, ...]:
    corners = (Mark("corner", tuple(side), tone=tone) for tone, side in enumerate(sides))
    return Mark("context", edges=tuple(edges)), *corners
