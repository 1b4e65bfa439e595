"""The groups of a graph, and the frames around them. Lengths are ems."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.curves import box_gaps
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.lettering import size_of, wrapped
from crossviz.model.attributes import Group
from crossviz.model.graph import Graph

MARGIN = 0.8  # From a frame to what it holds.
MOST_FRAMES = 60  # With more groups than these, the layout does not try to keep each together.


@dataclass(frozen=True)
class Groups:
    """The groups of a graph's vertices, as arrays. A group comes after the one around it."""

    groups: list[Group]
    members: NDArray[np.bool_]  # (group, vertex), with those of the groups inside.
    nested: NDArray[np.bool_]  # (group, group): whether they are the same, or one is inside the other.
    margins: Points  # (group, side): from the members' boxes to the frame's left, bottom, right and top.
    title_widths: Points

    @classmethod
    def of(cls, graph: Graph, labelled: bool = True) -> Groups:
        homes = [each.group for each in graph.vertex_attributes]
        known = {name: Group(name, name) for name in homes if name} | {group.name: group for group in graph.groups}
        # In a nested graph, a group is also a vertex. Without edges, that vertex serves as the title.
        joined = {vertex for ends in graph.edges for vertex in ends}
        for vertex, name in enumerate(graph.ids if homes else ()):
            if name in known and vertex not in joined and known[name].label == name and homes[vertex] != name:
                known[name], homes[vertex] = Group(name, parent=homes[vertex] or ""), name
        lines = {name: _ancestry(name, known) for name in known}
        used = {outer for name in set(homes) if name for outer in lines[name]}
        groups = sorted((known[name] for name in known if name in used), key=lambda group: len(lines[group.name]))
        place = {group.name: number for number, group in enumerate(groups)}
        members, nested = np.zeros((len(groups), len(graph.ids)), bool), np.eye(len(groups), dtype=bool)
        for vertex, home in enumerate(homes):
            members[[place[outer] for outer in lines.get(home or "", ())], vertex] = True
        titles = np.array([size_of(wrapped(group.label * labelled), bold=True) for group in groups]).reshape(-1, 2)
        margins = np.zeros((len(groups), 4))
        for number, group in reversed(list(enumerate(groups))):
            margins[number] += np.add(MARGIN, (0, 0, 0, titles[number, 1]))
            around = [place[name] for name in lines[group.name][1:]]
            nested[number, around] = nested[around, number] = True
            margins[around[:1]] = np.maximum(margins[around[:1]], margins[number])
        return cls(groups, members, nested, margins, titles[:, 0] + 2 * MARGIN)

    def only(self, kept: NDArray[np.bool_]) -> Groups:
        groups = [group for group, stays in zip(self.groups, kept, strict=True) if stays]
        nested = np.ascontiguousarray(self.nested[kept][:, kept])
        return Groups(groups, self.members[kept], nested, self.margins[kept], self.title_widths[kept])

    def with_title_at_foot(self, group: int) -> Groups:
        margins = self.margins.copy()
        margins[group] = margins[group, [0, 3, 2, 1]]
        return replace(self, margins=margins)

    def frames(self, positions: Points, halves: Points) -> tuple[Points, Points]:
        """The centres and half sizes of the frames around the groups."""
        low = np.reshape([(positions - halves)[own].min(axis=0) for own in self.members], (-1, 2)) - self.margins[:, :2]
        top = np.reshape([(positions + halves)[own].max(axis=0) for own in self.members], (-1, 2)) + self.margins[:, 2:]
        return (low + top) / 2, np.maximum(top - low, self.title_widths[:, None] * (1, 0)) / 2

    def have_frames(self, positions: Points, halves: Points) -> NDArray[np.bool_]:
        """Whether each group can have a frame, which must hold nothing that is not in the group."""
        centres, sizes = self.frames(positions, halves)
        whole = ((box_gaps(centres[:, None], sizes[:, None], positions, halves) > 0) | self.members).all(axis=1)
        apart = (box_gaps(centres[:, None], sizes[:, None], centres, sizes) > 0) | self.nested | ~whole
        return np.asarray(whole & apart.all(axis=1))


def _ancestry(name: str, known: dict[str, Group]) -> list[str]:
    line = [name]
    while (parent := known[line[-1]].parent) in known and parent not in line:
        line.append(parent)
    return line
