"""The pictures of stage 4 that stand beside the graph, with the marks that go with them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from crossviz.layout.planar.inset import Gate, Inset, Point
from crossviz.methods.clusters.discs import ClusterDrawing
from crossviz.methods.clusters.face_disc import FaceDisc, runs_of
from crossviz.methods.clusters.model import Cluster
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.skeleton import Assembled
from crossviz.model.half_edges import direction_from, edge_of, end_at, side_of, twin
from crossviz.narration.marks import Mark
from crossviz.plane.planarization import Planarization, starting_at
from crossviz.plane.surgery import contract, subdrawing

_OUTSIDE = -1


def cluster_inset(shown: ShownPiece, cluster: Cluster, drawing: ClusterDrawing, is_alone: bool) -> Inset:
    """The picture of a cluster in its largest disc, beside the others or, if it `is_alone`, in their place.

    A terminal lies on the rim, unless its edges get there in several places or by crossing.
    """
    disc = max(drawing.discs, key=len)
    first = max(shown.piece.edges) + 1
    stub_end = {stub: end_at(first + place, side_of(stub)) for place, stub in enumerate(disc)}
    home = {end: vertex for vertex in cluster.terminals for end in drawing.rotation[vertex] if end in stub_end}
    whole = Planarization(
        {v: [stub_end.get(end, end) for end in ends] for v, ends in drawing.rotation.items()},
        drawing.routes | {edge_of(end): drawing.stubs[stub][:: direction_from(stub)] for stub, end in stub_end.items()},
    )
    whole.rotation[_OUTSIDE] = [twin(stub_end[stub]) for stub in reversed(disc)]
    runs = runs_of(disc[::-1], home)
    terminals = [terminal for terminal, _ in runs]
    on_rim = {t for t, run in runs if terminals.count(t) == 1 and not any(drawing.stubs[stub] for stub in run)}
    spare = {edge_of(stub_end[stub]) for terminal, run in runs if terminal in on_rim for stub in run[1:]}
    part, gates = subdrawing(whole, whole.routes.keys() - spare), []
    for terminal, run in runs:
        if terminal in on_rim:
            gates.append(Gate(starting_at(part.rotation[terminal], stub_end[run[0]])[1:], terminal, None, len(run)))
            contract(part, terminal, stub_end[run[0]], _OUTSIDE)
        else:
            gates.append(Gate([twin(stub_end[stub]) for stub in run], terminal, "", len(run)))
    points = {vertex: Point([vertex]) for vertex in cluster.vertices if vertex not in on_rim}
    size = len(cluster.vertices) + drawing.crossings
    return Inset(
        "planar", shown.graph.edges, part, points, _paths(shown, cluster.edges), size, _OUTSIDE, gates, alone=is_alone
    )


def face_inset(disc: FaceDisc, drawing: Planarization, walls: frozenset[int]) -> Inset:
    """The picture of a face with each island as a point, made from a `drawing` of its instance."""
    shown, edges = disc.shown, disc.skeleton.faces[disc.number].edges
    return Inset(
        "canonical",
        shown.graph.edges,
        drawing.oriented(disc.anchor, disc.rotation[disc.anchor]),
        {cluster: disc.point(cluster) for cluster in disc.islands},
        _paths(shown, edges),
        disc.size,
        disc.anchor,
        disc.gates,
        region=(shown.real_edges(edges), walls),
        to_draw=disc.edge_names,
    )


def with_open_islands(inset: Inset, disc: FaceDisc, assembled: Assembled) -> tuple[Inset, list[Cluster]]:
    """A face's picture with each island in full, as its solution needs it, and the islands that this turns over."""
    clusters, sign = disc.skeleton.decomposition.clusters, assembled.signs[disc.anchor]
    inner = [edge for cluster in disc.islands for edge in clusters[cluster].edges]
    part = subdrawing(assembled.drawing, {*inset.drawing.routes, *inner})
    part = part if sign > 0 else part.mirrored()
    vertices = [vertex for cluster in disc.islands for vertex in clusters[cluster].vertices]
    rotation = {vertex: part.rotation[vertex] for vertex in vertices} | {_OUTSIDE: disc.rotation[disc.anchor]}
    opened = replace(
        inset,
        drawing=Planarization(rotation, part.routes),
        points={vertex: Point([vertex]) for vertex in vertices},
        paths={**inset.paths, **_paths(disc.shown, inner)},
        outside=_OUTSIDE,
    )
    return opened, [clusters[c] for c in disc.islands if clusters[c].edges and assembled.signs[c] != sign]


def inset_marks(inset: Inset, shown: ShownPiece, tone: int | None = None, shows_stubs: bool = True) -> list[Mark]:
    """The marks of an inset's frame, and the one that hides what is off the paths through its virtual edges."""
    ends = [end for path in inset.paths.values() for end in path]
    on_path = {inset.ends[edge_of(end)][side_of(end)] for end in ends}
    named = [point for point in inset.points.values() if point.name]
    hidden = shown.hidden(inset.paths)
    vertices = (*(v for v in hidden.vertices if v not in on_path), *(v for point in named for v in point.vertices))
    gates, points = (f"gate {n}" for n in range(len(inset.gates))), [v for v, each in inset.points.items() if each.name]
    return [
        *([] if tone is None else [Mark("disc", sketches=("ground", "region"), tone=tone)]),
        Mark("leader", sketches=("leader", *(f"name {v}" for v in points if len(inset.points) > 1))),
        Mark("rim", sketches=("rim", *gates)),
        Mark("point", sketches=tuple(f"point {v}" for v in points)),
        Mark("stub", sketches=("stubs",) * shows_stubs),
        Mark(
            "absent",
            vertices,
            (
                *sorted(set(hidden.edges) - set(map(edge_of, ends))),
                *shown.trails(shown.piece.edges),
                *(edge for point in named for edge in point.edges),
            ),
        ),
    ]


def _paths(shown: ShownPiece, edges: Iterable[int]) -> dict[int, list[int]]:
    return {edge: shown.path(edge) for edge in edges if not shown.is_link(edge)}
