"""What of a step's marks is on screen. The scene is painted from this, and the header and the legend count in it."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.layout.input_layout import arc
from crossviz.model.half_edges import edge_of
from crossviz.model.split import Split
from crossviz.model.wording import counted, counted_or_no, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.narration.own import is_own
from crossviz.narration.phrases import Phrase
from crossviz.view.layers import ROLES, coats

DUAL_ROLES = "dual", "dual cycle"  # Their edges say where they lie, and keep their own look.
_RANKS = {name: place for place, name in enumerate(ROLES)}
_SLIVER = 1.5  # Pixels. So little of a halo, around another, is not seen.
_TOUCHING = 1e-6  # Lines that meet this close to an end of one only touch.


@dataclass(frozen=True, eq=False)
class Sight:
    """Marks on a layout, with these layers on. `regions` says that the marks' walls enclose something in it."""

    layout: Layout
    marks: Sequence[Mark]
    layers: Collection[str]
    regions: bool = False
    has_dots: bool = True  # Whether crossings get a dot, and not a gap or nothing.

    @cached_property
    def shown(self) -> list[Mark]:
        """The marks of the layers that are on, in painting order, other than those of users' layers."""
        shown = [mark for mark in self.marks if mark.role in _RANKS and ROLES[mark.role].layer in (None, *self.layers)]
        shown.sort(key=lambda mark: _RANKS[mark.role])
        return [_over_trees(mark, self.layout.split) for mark in shown] if self.layout.split else shown

    @cached_property
    def own(self) -> list[Mark]:
        """The marks of the users' layers that are on."""
        return [mark for mark in self.marks if mark.role not in _RANKS and mark.role in self.layers]

    @cached_property
    def hidden_edges(self) -> set[int]:
        return self._edges_in("absent")

    @cached_property
    def hidden_vertices(self) -> set[int]:
        return {vertex for mark in self.shown if mark.role == "absent" for vertex in mark.vertices}

    @cached_property
    def lines(self) -> dict[int, Mark]:
        """The mark that gives each edge its line, where one does."""
        lined = (mark for mark in self.shown if ROLES[mark.role].line and mark.role not in DUAL_ROLES)
        return {edge: mark for mark in lined for edge in mark.edges}

    @cached_property
    def dots(self) -> dict[int, Mark]:
        """The mark that gives each vertex its dot, where one does."""
        dotted = (mark for mark in self.shown if ROLES[mark.role].dot and mark.role not in DUAL_ROLES)
        return {vertex: mark for mark in dotted for vertex in mark.vertices}

    def sketches(self, *marks: Mark) -> list[Sketch]:
        names = dict.fromkeys(name for mark in marks for name in mark.sketches)
        return [self.layout.sketches[name] for name in names if name in self.layout.sketches]

    def has_region(self, mark: Mark) -> bool:
        """Whether the mark's walls enclose something. Those of faces that merge do so in their step's own view."""
        return mark.walls is not None and (self.regions or mark.role == "merging")

    def link(self, ends: tuple[int, int]) -> Points:
        return arc(self.layout.positions[ends[0]], self.layout.positions[ends[1]], 0.08)

    def painted(self, mark: Mark) -> Mark | None:
        """The part of a mark that can be seen in the look of its role, or None if there is none."""
        role = ROLES[mark.role]
        if role.layer not in (None, *self.layers):
            return None
        if mark.role == "crossing":
            return mark if len(self.crossings_of(mark)) and self.has_dots and self._marks_crossings else None
        edges = [edge for edge in mark.edges if edge not in self.hidden_edges]
        vertices = [vertex for vertex in mark.vertices if vertex not in self.hidden_vertices]
        if mark.role in self._covers:
            covered_edges, covered_vertices = self._covers[mark.role]
            edges = [edge for edge in edges if edge not in covered_edges]
            vertices = [vertex for vertex in vertices if vertex not in covered_vertices]
        elif not (role.halo or is_own(mark.role) or mark.role in (*DUAL_ROLES, "plain")):
            edges = [edge for edge in edges if edge in self.lines and self.lines[edge].role == mark.role]
            vertices = [vertex for vertex in vertices if vertex in self.dots and self.dots[vertex].role == mark.role]
        part = replace(
            mark,
            vertices=tuple(vertices),
            edges=tuple(edges),
            walls=mark.walls if mark.role in DUAL_ROLES or (self.has_region(mark) and mark.edges) else None,
            tags=tuple(tag for tag in mark.tags if edge_of(tag.end) not in self.hidden_edges),
            sketches=tuple(name for name in mark.sketches if _has_ink(self.layout.sketches.get(name))),
        )
        return part if vertices or edges or part.links or part.walls is not None or part.tags or part.sketches else None

    def amount(self, mark: Mark) -> int:
        """What a mark adds to its role's count: if it counts its members, only those that can be seen."""
        part = self.painted(mark)
        if part and mark.walls is None and mark.amount > 1:
            for whole, seen in ((mark.edges, part.edges), (mark.vertices, part.vertices)):
                if mark.amount == len(whole):
                    return len(seen)
        return mark.amount if part else 0

    @cached_property
    def crossings(self) -> Points:
        """The crossings that are marked: none, or all those that the header counts."""
        if not self._marks_crossings:
            return np.empty((0, 2))
        return np.concatenate([self.layout.crossings[self._solid], self._sketched_crossings])

    def crossings_of(self, mark: Mark) -> NDArray[np.int64]:
        """The numbers of the layout's crossings that count, and lie on an edge of the mark."""
        return np.flatnonzero(self._solid & self._on(set(mark.edges)))

    def crossings_in_words(self) -> str:
        """A sentence on the crossings in sight. It is empty if they have not been counted."""
        if not self.layout.counted:
            return ""
        solid, others = int(self._solid.sum()) + len(self._sketched_crossings), self._drawn & ~self._solid
        words = f"This picture has {counted_or_no(solid, 'crossing')}"
        kind = "pale edges" if (others <= self._on(self._edges_in("pale"))).all() else "edges set aside"
        apart = [f"{int(others.sum()):,} on {kind}"] if others.any() else []
        links = [self.link(ends) for mark in self.shown if ROLES[mark.role].line for ends in mark.links]
        if count := len(self._crossings_with(links)):
            apart.append(f"{count:,} on lines that stand for other parts")
        return f"{words}, {'plus' if solid else 'apart from'} {' and '.join(apart)}" if apart else words

    def legend(self) -> dict[str, str]:
        """The words for each role that can be seen, with its count."""
        seen: dict[str, list[Mark]] = {}
        for mark in (*self.own, *self.shown):
            if ROLES[mark.role].legend and (part := self.painted(mark)):
                seen.setdefault(mark.role, []).append(part if is_own(mark.role) else mark)
        if self.has_dots and len(self.crossings):
            seen.setdefault("crossing", [])
        entries = {role: self._entry(role, marks) for role, marks in seen.items()}
        return {role: entries[role] for role in sorted(entries, key=lambda role: _RANKS.get(role, -1))}

    def meant(self, phrase: Phrase) -> list[Mark]:
        """The marks that a phrase speaks of."""
        return [*phrase.marks, *(mark for mark in self.marks if mark.role in phrase.roles)]

    def lit(self, phrase: Phrase) -> Iterator[Mark]:
        """The marks that light up what a phrase speaks of."""
        for mark in self.meant(phrase):
            if mark.role == "crossing":
                numbers = np.flatnonzero(self._solid) if mark.role in phrase.roles else self.crossings_of(mark)
                yield from (Mark("selected", crossing=number) for number in numbers.tolist())
            elif part := self.painted(mark):
                edges = part.edges or tuple(edge_of(tag.end) for tag in part.tags if not part.vertices)
                walls = part.walls if ROLES[mark.role].tint else None
                yield replace(part, role="selected", edges=mark.edges if walls else edges, walls=walls, tags=())

    def _entry(self, role: str, marks: Sequence[Mark]) -> str:
        if is_own(role):
            vertices, edges = len({v for m in marks for v in m.vertices}), len({e for m in marks for e in m.edges})
            held = [counted_vertices(vertices)] * bool(vertices) + [counted(edges, "edge")] * bool(edges)
            return f"{ROLES[role].legend} ({', '.join(held)})"
        names = list(dict.fromkeys(mark.name for mark in marks if mark.name))
        if ROLES[role].layer is None:
            return ", ".join(names) or ROLES[role].legend
        count = len(self.crossings) if role == "crossing" else sum(map(self.amount, marks))
        words = names[0] if len(names) == 1 and all(mark.name for mark in marks) else ROLES[role].legend
        return f"{words} ({count:,})" if count else words

    def _edges_in(self, *roles: str) -> set[int]:
        return {edge for mark in self.shown if mark.role in roles for edge in mark.edges}

    def _on(self, edges: Collection[int]) -> NDArray[np.bool_]:
        return np.asarray(np.isin(self.layout.crossing_edges, list(edges)).any(axis=1))

    @cached_property
    def _covers(self) -> dict[str, tuple[set[int], set[int]]]:
        """For each role with a halo, the edges and vertices at which a later halo is as wide, and so hides it."""
        roles = dict.fromkeys(mark.role for mark in self.shown if ROLES[mark.role].halo and mark.role != "selected")
        covers = {}
        for role in roles:
            above = [name for name in roles if _RANKS[name] > _RANKS[role] and _width(name) + _SLIVER >= _width(role)]
            vertices = {vertex for mark in self.shown if mark.role in above for vertex in mark.vertices}
            covers[role] = self._edges_in(*above), vertices
        return covers

    @cached_property
    def _marks_crossings(self) -> bool:
        return any(mark.role == "crossing" for mark in self.shown)

    @cached_property
    def _drawn(self) -> NDArray[np.bool_]:
        return ~self._on(self.hidden_edges)

    @cached_property
    def _solid(self) -> NDArray[np.bool_]:
        """Which crossings count: not those of pale edges, nor those of edges set aside unless they are marked."""
        aside = self._on(self._edges_in("removed", "added")) & ~self._on(self._edges_in("crossing"))
        return self._drawn & ~aside & ~self._on(self._edges_in("pale"))

    @cached_property
    def _sketched_crossings(self) -> Points:
        sketches = self.sketches(*(mark for mark in self.shown if ROLES[mark.role].is_edge))
        return self._crossings_with([line for sketch in sketches for line in sketch.lines])

    def _crossings_with(self, lines: Sequence[Points]) -> Points:
        """The points at which these lines cross the edges in sight, or one another."""
        if not lines:
            return np.empty((0, 2))
        links = self.layout.links[~np.isin(self.layout.link_edges, list(self.hidden_edges))]
        ends = np.concatenate([self.layout.positions, *(line[[0, -1]] for line in lines)])
        found = []
        for line in lines:
            own = np.stack([line[:-1], line[1:]], axis=1)
            near = ((links.max(axis=1) >= line.min(axis=0)) & (links.min(axis=1) <= line.max(axis=0))).all(axis=1)
            found += [point for point in _meetings(own, links[near]) if np.hypot(*(ends - point).T).min() > _TOUCHING]
            links = np.concatenate([links, own])
        return np.reshape(found, (-1, 2))


def _meetings(links: Points, others: Points) -> Points:
    """The points at which the links meet the others. A point at a joint of two links is found once."""
    (start, stop), (other_start, other_stop) = (each.transpose(1, 0, 2) @ (1, 1j) for each in (links, others))
    along, across, offset = (stop - start)[:, None], other_stop - other_start, other_start - start[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        own, other = ((offset.conj() * way).imag / (along.conj() * across).imag for way in (across, along))
        points = (start[:, None] + own * along)[
            (own >= -1e-9) & (own <= 1 + 1e-9) & (other >= -1e-9) & (other <= 1 + 1e-9)
        ]
    distinct = points[~np.tril(np.abs(points - points[:, None]) < _TOUCHING, -1).any(axis=1)]
    return np.stack([distinct.real, distinct.imag], axis=1)


def _width(role: str) -> float:
    return coats(ROLES[role].halo[0])[0].size


def _has_ink(sketch: Sketch | None) -> bool:
    return sketch is not None and (bool(sketch.lines) or sketch.spot is not None)


def _over_trees(mark: Mark, split: Split) -> Mark:
    """The mark, widened so that a halo around a split vertex takes in its whole tree."""
    inner = [edge for vertex in mark.vertices for edge in split.trees.get(vertex, ())] if ROLES[mark.role].halo else []
    parts = dict.fromkeys(part for edge in inner for part in split.ends[edge])
    return replace(mark, vertices=(*mark.vertices, *parts), edges=(*mark.edges, *inner)) if inner else mark
