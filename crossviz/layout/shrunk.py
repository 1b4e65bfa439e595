"""A picture in which parts that hang between two vertices have collapsed into single edges."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from crossviz.geometry.layout import Layout, Points, distances_to
from crossviz.layout.derived import Derived
from crossviz.layout.input_layout import arc
from crossviz.layout.motion import resampled
from crossviz.model.graph import Pair, vertices_of
from crossviz.model.half_edges import direction_from, edge_of
from crossviz.support.control import Control

_BOWS = 0, 0.15, -0.15, 0.3, -0.3, 0.5, -0.5, 0.8, -0.8
_MOST_STRAIGHTENED = 60
_STATIONS = 61
_CLEARANCE = 0.12  # From other edges, as a share of the way to the nearer end.


@dataclass(frozen=True)
class Hanging:
    """A part that meets the rest in its two poles."""

    poles: Pair
    edges: Mapping[int, Pair]
    path: Sequence[int]  # Through it, as the end by which it leaves each vertex from the first pole on.
    carrier: int  # The edge of the path that becomes the virtual edge.

    @property
    def inner_vertices(self) -> list[int]:
        return [vertex for vertex in vertices_of(self.edges) if vertex not in self.poles]


@dataclass(frozen=True, eq=False)
class Shrunk(Derived):
    """Each part lies flat on one curve between its poles. Its carrier has all of that curve, and a step hides the rest.

    The curve is a gentle arc if one has room, and else that of the part's path. So it gains no crossing.
    """

    parts: Sequence[Hanging]
    hidden: Collection[int]  # Further edges that need no room.

    def drawn_on(self, base: Layout, control: Control) -> Layout:
        positions, curves = base.positions.copy(), list(base.curves)
        owner = np.arange(len(curves))  # The edge that takes over each edge's crossings, or -1.
        owner[[*self.hidden, *(edge for part in self.parts for edge in part.edges)]] = -1
        for part in self.parts:
            owner[[edge_of(end) for end in part.path]] = part.carrier
        links, link_owners = base.links, owner[base.link_edges]
        for number, part in enumerate(self.parts):
            control.checkpoint()
            pieces = [base.curves[edge_of(end)][:: direction_from(end)] for end in part.path]
            line = np.concatenate([pieces[0], *(piece[1:] for piece in pieces[1:])])
            others = (link_owners >= 0) & (link_owners != part.carrier) if number < _MOST_STRAIGHTENED else None
            if others is not None and (clear := _clear_arc(line[0], line[-1], links[others])) is not None:
                line, owner[list(part.edges)] = clear, -1
                links = np.concatenate([links[others], np.stack([line[:-1], line[1:]], axis=1)])
                link_owners = np.append(link_owners[others], [part.carrier] * (len(line) - 1))
            stations = resampled(line, _STATIONS)
            at = {part.poles[0]: 0, part.poles[1]: _STATIONS - 1}
            for vertex in part.inner_vertices:
                at[vertex] = 1 + int(np.hypot(*(stations[1:-1] - base.positions[vertex]).T).argmin())
                positions[vertex] = stations[at[vertex]]
            for edge, (source, target) in part.edges.items():
                curves[edge] = stations[np.linspace(at[source], at[target], 9).round().astype(int)]
            curves[part.carrier] = line[:: direction_from(next(e for e in part.path if edge_of(e) == part.carrier))]
        pairs = owner[base.crossing_edges]
        kept = (pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1])
        changed = {"crossings": base.crossings[kept], "crossing_edges": pairs[kept]}
        return replace(base, positions=positions, curves=curves, cells=[], **changed)


def _clear_arc(start: Points, stop: Points, links: Points) -> Points | None:
    """The flattest arc between two points that keeps away from the links, if there is one."""
    length = float(np.hypot(*(stop - start)))
    near = links[distances_to(links, (start + stop) / 2) < length]
    shares = np.linspace(0, 1, _STATIONS)
    needed = length * np.clip(_CLEARANCE * np.minimum(shares, 1 - shares), 0, 0.04)
    for bow in _BOWS:
        line = arc(start, stop, bow)
        stations = zip(resampled(line, _STATIONS)[1:-1], needed[1:-1], strict=True)
        if all(distances_to(near, at).min(initial=np.inf) > room for at, room in stations) and not _meets(line, near):
            return line
    return None


def _meets(line: Points, links: Points) -> bool:
    """Whether the line crosses a link properly."""
    own, other = (line @ (1, 1j))[:, None], links @ (1, 1j)

    def parts(start: np.ndarray, stop: np.ndarray, one: np.ndarray, two: np.ndarray) -> np.ndarray:
        way = (stop - start).conj()
        return np.asarray((way * (one - start)).imag * (way * (two - start)).imag < -1e-18)

    return bool((parts(own[:-1], own[1:], *other.T) & parts(other[:, 0], other[:, 1], own[:-1], own[1:])).any())
