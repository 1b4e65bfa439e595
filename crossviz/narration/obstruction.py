"""A Kuratowski subdivision, ready to be shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crossviz.model.graph import Edges, components, only, vertices_of
from crossviz.model.half_edges import source_end, target_end
from crossviz.narration.marks import Mark
from crossviz.plane.planarity import Kuratowski, is_planar, kuratowski

SUBDIVISION = "path", "corner"  # The roles of its marks.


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
    """A Kuratowski subdivision among the edges, or None if they are planar."""
    return None if is_planar(edges) else shown_subdivision(edges, kuratowski(edges))


def shown_subdivision(edges: Edges, found: Kuratowski) -> Obstruction:
    """A subdivision among these edges, with its marks. A K3,3's sides get different tones."""
    own, corners = only(edges, found.edges), found.branch_vertices
    sides = [corners]
    if found.name == "K3,3":
        reached = (vertices_of(path) for path in _paths(own, corners))
        far = [v for path in reached if corners[0] in path for v in path if v in corners[1:]]
        sides = [[corner for corner in corners if corner not in far], far]
    return Obstruction(found.name, corners, found.edges, subdivision_marks(own, sides))


def subdivision_marks(edges: Edges, sides: Sequence[Sequence[int]]) -> tuple[Mark, ...]:
    """A mark for each path between the corners, and then one for the corners of each side."""
    paths = _paths(edges, [corner for side in sides for corner in side])
    name = "K5" if len(sides) == 1 else "K3,3"
    return (
        *(Mark("path", edges=tuple(path), tone=tone, name=f"paths of the {name}") for tone, path in enumerate(paths)),
        *(Mark("corner", tuple(side), tone=tone, name=f"corners of the {name}") for tone, side in enumerate(sides)),
    )


def _paths(edges: Edges, corners: Sequence[int]) -> list[Edges]:
    """The parts into which the edges fall when they are cut loose from the corners."""
    loose = {
        edge: (~source_end(edge) if u in corners else u, ~target_end(edge) if v in corners else v)
        for edge, (u, v) in edges.items()
    }
    return [only(edges, part) for _, part in components(vertices_of(loose), loose)]
