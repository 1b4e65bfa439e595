"""The fixed drawing of a cluster, with a disc for its bridges in each face that holds some (CMT §3.2, §6)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from crossviz.methods.clusters.merging import MergedFaces
from crossviz.methods.clusters.model import Cluster
from crossviz.model.half_edges import direction_from, edge_of, is_target_end, twin
from crossviz.plane.planarization import Rotation, new_crossing, restricted


@dataclass
class ClusterDrawing:
    """The fixed drawing of a cluster, with its stubs and the discs that they lead to.

    A *stub* is the end of an E″ edge at the cluster, led from its terminal to the rim of its disc.
    In a type-1 cluster stubs may cross the edges E*, without which the cluster stays connected. Nothing else crosses.
    """

    rotation: Rotation  # With the stubs.
    routes: dict[int, list[int]]
    stubs: dict[int, list[int]] = field(default_factory=dict)  # Each stub's crossings, from the terminal outwards.
    discs: list[list[int]] = field(default_factory=list)  # The stubs of each, counter-clockwise around the cluster.

    @property
    def crossable(self) -> list[int]:
        """The cluster's edges that stubs cross: the paper's E**."""
        return [edge for edge, route in self.routes.items() if route]

    @property
    def crossings(self) -> int:
        return sum(map(len, self.routes.values()))


def draw_cluster(cluster: Cluster, guide: Rotation, bridges: Sequence[list[int]]) -> ClusterDrawing:
    """Make a cluster's fixed drawing, given the stubs of each bridge. A stub keeps its place in `guide` if it can."""
    if not cluster.edges:
        (vertex,) = cluster.vertices
        return ClusterDrawing({vertex: guide[vertex]}, {}, {stub: [] for stub in guide[vertex]}, [guide[vertex]])
    own = restricted(guide, cluster.edges, cluster.vertices)
    faces = MergedFaces(own)
    terminal_of = {end: vertex for vertex in cluster.terminals for end in guide[vertex]}
    corner_of = {}
    for terminal in cluster.terminals:
        corner = own[terminal][-1]
        for end in guide[terminal]:
            corner = corner_of[end] = end if edge_of(end) in cluster.edges else corner

    home: dict[int, int] = {}
    for stubs in bridges:
        legs = list(dict.fromkeys(terminal_of[stub] for stub in stubs))
        fit = faces.best_fit(legs, liked=[faces.after(corner_of[stub]) for stub in stubs])
        while fit.missed:
            assert cluster.type == 1, "stage 3 made every bridge of a type-2 cluster fit a face"
            faces.open(fit.wall)
            fit = faces.fit(fit.face, legs)
        home |= dict.fromkeys(stubs, fit.face)

    drawing = ClusterDrawing(own, {edge: [] for edge in cluster.edges})
    for terminal in cluster.terminals:
        drawing.rotation[terminal] = _with_stubs_at_home(guide[terminal], corner_of, home, faces)
    clockwise = {end: ends[place - 1] for ends in drawing.rotation.values() for place, end in enumerate(ends)}
    for first in home:
        if first not in drawing.stubs:
            rim, end = [first], clockwise[first]
            while end != first:
                along_edge = end not in home and edge_of(end) not in faces.opened
                rim += [] if along_edge else [end]
                end = clockwise[end ^ along_edge]
            _lead_to_disc(drawing, rim)
    return drawing


def _with_stubs_at_home(
    ends: list[int], corner_of: dict[int, int], home: dict[int, int], faces: MergedFaces
) -> list[int]:
    """A terminal's rotation, with each stub moved to the nearest corner in its bridge's face."""
    place = {end: index for index, end in enumerate(ends)}
    corners = [end for end in ends if end not in home]

    def position(end: int) -> tuple[int, bool, int]:
        if end not in home:
            return place[end], False, 0
        face = faces.current(home[end])
        if faces.after(corner_of[end]) == face:
            return place[corner_of[end]], True, (place[end] - place[corner_of[end]]) % len(ends)
        half = len(ends) // 2
        offsets = {c: (place[end] - place[c] + half) % len(ends) - half for c in corners if faces.after(c) == face}
        corner = min(offsets, key=lambda corner: abs(offsets[corner]))
        return place[corner], True, offsets[corner]

    return sorted(ends, key=position)


def _lead_to_disc(drawing: ClusterDrawing, rim: list[int]) -> None:
    """Add a disc to the drawing, and lead the stubs of one face to it.

    `rim` has the stubs and the ends of E* in their order around a face of the cluster without E*.
    The edges of E* are chords of that face that nest like brackets. The disc goes where no chord parts it from
    more than half of the stubs, and each stub crosses the chords around it.
    """
    is_stub = {end: edge_of(end) not in drawing.routes for end in rim}
    total, passed, start = sum(is_stub.values()), 0, 0
    opened_at: dict[int, tuple[int, int]] = {}
    for place, end in enumerate(rim):
        passed += is_stub[end]
        if not is_stub[end]:
            opening, before = opened_at.setdefault(edge_of(end), (place, passed))
            if 2 * (passed - before) > total:
                start = opening + 1
                break
    rim = rim[start:] + rim[:start]
    around: list[int] = []
    for end in rim:
        if is_stub[end]:
            drawing.stubs[end] = []
            for chord in reversed(around):
                crossing = new_crossing() * direction_from(chord) * direction_from(end)
                route = drawing.routes[edge_of(chord)]
                route.insert(0 if is_target_end(chord) else len(route), crossing)
                drawing.stubs[end].append(-crossing)
        elif around and around[-1] == twin(end):
            around.pop()
        else:
            around.append(end)
    drawing.discs.append([end for end in reversed(rim) if is_stub[end]])
