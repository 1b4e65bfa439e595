"""The steps from a surface down to the sphere."""

from __future__ import annotations

import random
from collections.abc import Sequence, Set

from crossviz.heuristics.narration import JobNarrator
from crossviz.methods.surface.embedding import Surface
from crossviz.methods.surface.sketch import MOST_HOLES, SurfacesBeside
from crossviz.model.graph import components, only, vertices_of, without
from crossviz.model.wording import counted, counted_or_no, ordinal
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Check, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization, Rotation, restricted, with_loops

_SOURCE = "CMS appendix D"
_SHOWN_UP_TO = 300  # Edges. Further pictures of a larger graph would take long, and show little.


def _named(genus: int) -> str:
    return ("a sphere", "a doughnut, or torus")[genus] if genus < 2 else f"a pretzel with {genus:,} holes"


class SurfaceNarrator(JobNarrator):
    stage = "surface"
    view = "input"

    @narrates
    def embedded(self, surfaces: Sequence[Surface], is_given: bool) -> None:
        if not surfaces:
            return
        self._walked(surfaces, is_given)
        order, size, faces = (sum(len(getattr(s, name)) for s in surfaces) for name in ("rotation", "edges", "faces"))
        genus = sum(surface.genus for surface in surfaces)
        if len(self.graph.edges) <= _SHOWN_UP_TO:
            self.view = self.offer("surface", SurfacesBeside("input", self.graph, genus))
        marks, surface = self._surface(genus)
        flat = f"{2 * len(surfaces):,}" + f" for these {len(surfaces):,} components" * (len(surfaces) > 1)
        caption = (
            f"Fill in every face, and the graph lies on a surface without a crossing. Which one? By Euler, vertices − "
            f"edges + faces is {flat} on a sphere, and 2 less for each handle. Here {order:,} − {size:,} + {faces:,} = "
            f"{f'{order - size + faces:,}'.replace('-', '−')}. That means {counted_or_no(genus, 'handle')}: {surface}."
        )
        if (order, size) != (len(self.graph.ids), len(self.graph.edges)):
            caption += " Loops and lone vertices are left out."
        self.tell("embed", "Surface", caption, f"{_SOURCE}; Handbook §2.6", focus=marks)

    def _walked(self, surfaces: Sequence[Surface], is_given: bool) -> None:
        traced = ((surface, face) for surface in surfaces for face in surface.faces)
        surface, face = min(traced, key=lambda each: (len(set(each[1])) < 3, len(each[1])))
        vertex = max(vertices_of(only(surface.edges, face)), key=lambda each: len(surface.rotation[each]))
        # Bare numbers would pass for the names of vertices.
        tags = tuple(Tag(ordinal(place), end) for place, end in enumerate(surface.rotation[vertex], 1))
        turns = Mark("turn", (vertex,), tags=tags)
        walk = Mark("context", edges=tuple(face), name="the border of a face")
        caption = (
            f"Each vertex has an order of its edges, as tagged at {self.at(turns):the blue one}. "
            + ("These orders came with the graph. " if is_given else "A search has chosen them, to get many faces. ")
            + f"Walk along an edge, and always go on by the next in order. That leads round a face, like "
            f"{self.at(walk):the violet one}, whatever this picture looks like."
        )
        self.tell("embed", "Faces", caption, "Handbook §2.6", focus=[walk, turns])

    def _surface(self, genus: int) -> tuple[list[Mark], str]:
        """The mark of the surface's sketch, if there is one, and words for the surface."""
        if self.view == "input" or genus > MOST_HOLES:
            return [], _named(genus)
        mark = Mark("surface", sketches=(f"surface {genus}",), amount=0, name=_named(genus))
        return [mark], f"{self.at(mark):{_named(genus)}}"

    @narrates
    def cut(self, surface: Surface, cut: list[int], rest: Surface, genus: int) -> None:
        """Tell how one handle is cut. `genus` is that of all components, before the cut."""
        faces = sorted({face for edge in cut for face in surface.dual[edge]})
        border = tuple({edge: None for face in faces for edge in surface.faces[face] if edge not in cut})
        marks, _ = self._surface(genus)
        curve = Mark("dual cycle", edges=tuple(cut), amount=len(cut), sketches=(f"ring {genus}",) * bool(marks))
        crossed = Mark("focus", edges=tuple(cut), name="the edges in its way")
        caption = (
            "A handle has no place in the plane, so it is cut through, where that costs the fewest edges. "
            f"{self.at(curve):The green curve} goes round it, from face to face, and meets "
            f"{self.at(crossed):{counted(len(cut), 'yellow edge')}}, now set aside. With both stumps capped, "
            f"{counted_or_no(genus - 1, 'handle')} {'are' if genus > 2 else 'is'} left."
        )
        focus = [*marks, Mark("context", edges=border, name="the faces on its way"), crossed, curve]
        checks = [
            Check("there is one handle fewer", rest.genus == surface.genus - 1),
            Check("the rest stays connected", len(components(rest.rotation, rest.edges)) == 1),
        ]
        added = [Mark("removed", edges=tuple(cut), amount=len(cut))]
        self.tell("cut", "Handle cut", caption, _SOURCE, focus=focus, added=added, checks=checks)

    @narrates
    def reached_sphere(self, rotation: Rotation, removed: Set[int]) -> None:
        rest, is_shown = without(self.graph.proper_edges, removed), self.view != "input"
        if is_shown:
            rings = {vertex: rotation.get(vertex, []) for vertex in range(len(self.graph.ids))}
            flat = Planarization.uncrossed(restricted(rings, rest, rings))
            editor = Editor(flat, self.graph.proper_edges, random.Random(0), self.job.control)
            editor.insert(sorted(removed))
            self.view = self.offer("flat", with_loops(self.graph, editor.drawing()))
        flat_words = f"can be spread out flat without a crossing{', as here' * is_shown}"
        caption = f"There is no handle to cut, so the graph {flat_words}."
        if removed:
            caption = (
                f"Without {self.at('removed'):the {counted(len(removed), 'dashed edge')}}, the graph lies on a sphere, "
                f"and so {flat_words}. What was cut is called the planarizing set, E′, and the next stages put it back."
            )
        self.tell("flat", "Sphere", caption, _SOURCE, checks=[Check("the rest is planar", is_planar(rest))])
