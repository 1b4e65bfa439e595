"""The steps from a surface down to the sphere."""

from __future__ import annotations

from collections.abc import Sequence, Set

from crossviz.heuristics.narration import numbered_ends
from crossviz.methods.surface.embedding import Surface
from crossviz.model.graph import components, only, vertices_of, without
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import is_planar

_SOURCE = "CMS appendix D"


def _named(genus: int) -> str:
    return ("the sphere", "the torus")[genus] if genus < 2 else f"a sphere with {genus:,} handles"


class SurfaceNarrator(Narrator):
    stage = "surface"
    view = "input"

    @narrates
    def embedded(self, surfaces: Sequence[Surface], is_given: bool) -> None:
        traced = [(surface, face) for surface in surfaces for face in surface.faces]
        surface, face = min(traced, key=lambda each: (len(set(each[1])) < 3, len(each[1])), default=(None, ()))
        turns = [Mark("context", edges=tuple(face))]
        if surface:
            turns += (numbered_ends("turn", v, surface.rotation[v]) for v in vertices_of(only(surface.edges, face)))
        order, size, faces = (sum(len(getattr(s, name)) for s in surfaces) for name in ("rotation", "edges", "faces"))
        genus = sum(surface.genus for surface in surfaces)
        caption = (
            f"Each vertex has an order of its edges, {'as given' if is_given else 'found by local search'}; a few are "
            "numbered. Always turning to the next edge walks round a face, like the violet one. "
            f"With {counted(faces, 'face')}, {counted_vertices(order)}"
            f" and {counted(size, 'edge')}{f' in {len(surfaces):,} components' if len(surfaces) > 1 else ''}, Euler's "
            f"formula gives genus {genus:,}: the graph lies on {_named(genus)} without a crossing."
        )
        if (order, size) != (len(self.graph.ids), len(self.graph.edges)):
            caption += " Loops and lone vertices are left out."
        self.tell("embed", "Surface", caption, f"{_SOURCE}; Handbook §2.6", focus=turns)

    @narrates
    def cut(self, surface: Surface, cut: list[int], rest: Surface, genus: int) -> None:
        """Tell how one handle is cut. `genus` is that of all components, before the cut."""
        faces = sorted({face for edge in cut for face in surface.dual[edge]})
        caption = (
            f"The green curve is a shortest one that goes round a handle of the surface. It runs through "
            f"{counted(len(faces), 'face')} (violet) and crosses {counted(len(cut), 'edge')} (yellow), now set aside. "
            f"Cutting along it and capping both holes removes a handle, and leaves {_named(genus - 1)}."
        )
        focus = [
            Mark("context", edges=tuple({edge: None for face in faces for edge in surface.faces[face]})),
            Mark("focus", edges=tuple(cut)),
            Mark("dual cycle", edges=tuple(cut), amount=len(cut)),
        ]
        checks = [
            Check("the genus falls by one", rest.genus == surface.genus - 1),
            Check("the rest stays connected", len(components(rest.rotation, rest.edges)) == 1),
        ]
        added = [Mark("removed", edges=tuple(cut), amount=len(cut))]
        self.tell("cut", "Handle cut", caption, _SOURCE, focus=focus, added=added, checks=checks)

    @narrates
    def reached_sphere(self, removed: Set[int]) -> None:
        caption = (
            f"Without the {counted(len(removed), 'dashed edge')}, the graph lies on the sphere, and so needs no "
            "crossing. They are called the planarizing set, E′, and the next stages insert them again."
            if removed
            else "There is no handle to cut, so no crossing is needed."
        )
        checks = [Check("the rest is planar", is_planar(without(self.graph.proper_edges, removed)))]
        self.tell("flat", "Sphere", caption, _SOURCE, checks=checks)
