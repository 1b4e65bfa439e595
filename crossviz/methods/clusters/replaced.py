"""Stages 3 and 4 with a user's own routines: what those are given, and the checks of their answers."""

from __future__ import annotations

import itertools
from collections.abc import Sequence, Set

import networkx as nx

from crossviz.engine.embedding import drawing_in
from crossviz.engine.instance import Instance
from crossviz.engine.job import Job
from crossviz.engine.network import Network
from crossviz.methods.clusters.history import Progress
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.skeleton import Face
from crossviz.methods.clusters.spec import FACE_SOLVER
from crossviz.model.errors import InputError
from crossviz.model.graph import Edges, vertices_of
from crossviz.model.half_edges import edge_of, path_ends, source_end, target_end, twin
from crossviz.model.user_code import UserCode
from crossviz.plane.planarization import Planarization, Rotation, starting_at
from crossviz.plane.surgery import smoothed
from crossviz.structure.sparse_cut import Cut


class CutRoutine:
    """A user's `sparsest_cut`, asked about the parts of one piece."""

    def __init__(self, code: UserCode, shown: ShownPiece, progress: Progress) -> None:
        self._progress = progress
        self._code, self._piece, self._network = code, shown.piece, Network(shown.graph, code.network)

    def __call__(self, edges: Edges, terminals: Set[int]) -> Cut | None:
        self._progress.asked = list(edges)
        cut = self._checked_answer(edges, terminals)
        self._progress.asked = ()
        return cut

    def _checked_answer(self, edges: Edges, terminals: Set[int]) -> Cut | None:
        """The routine's cut, checked. It sees only real edges: a virtual one is a path through what it stands for."""
        network, piece, who = self._network, self._piece, self._code.called("cut routine")
        real: dict[int, tuple[int, int]] = {}
        for edge, poles in edges.items():
            behind = piece.block.tree.beyond(piece.node, [edge])
            real |= {edge_of(end): behind[edge_of(end)] for end in path_ends(behind, *poles)}
        cluster = nx.Graph((network.nodes[u], network.nodes[v]) for u, v in real.values())
        answer = self._code.ask("cut routine", cluster, {network.nodes[vertex] for vertex in terminals})
        if answer is None:
            return None
        side, members = set(network.vertices(answer, who)), vertices_of(edges)
        if strangers := sorted(side.difference(vertices_of(real))):
            raise InputError(
                f"{who} has returned a side with {network.names(strangers)}, outside the cluster that it was given, "
                f"of {network.names(members)}"
            )
        if terminals <= side or side.isdisjoint(terminals):
            raise InputError(
                f"{who} has returned a side that parts no terminals: it holds {'all' if side & terminals else 'none'} "
                f"of {network.names(sorted(terminals))}; return None if there is no cut"
            )
        if 2 * len(side & terminals) > len(terminals):
            side = set(members) - side
        severed = [edge for edge, (u, v) in edges.items() if (u in side) != (v in side)]
        return Cut([vertex for vertex in members if vertex in side], severed, len(side & terminals))


def solved_faces(job: Job, shown: ShownPiece, faces: Sequence[Face], progress: Progress) -> list[Planarization]:
    """The drawings that a user's `face_solver` makes of a piece's faces."""
    drawings = []
    for number, face in enumerate(faces):
        job.control.checkpoint(number / len(faces))
        progress.asked, progress.face = face.edges, face.rotation
        drawings.append(_solved_by(job.options[FACE_SOLVER], shown, number, face.rotation))
        progress.asked = ()
    return drawings


def _solved_by(code: UserCode, shown: ShownPiece, number: int, rotation: Rotation) -> Planarization:
    edges, who = list(shown.piece.edges), f"for {shown.part_title('face', number)}, {code.called('face solver')}"
    instance = Instance.of_face(rotation, edges)
    graph = nx.Graph(instance.edges)
    names = list(dict.fromkeys([*instance.rotation, *graph]))
    vertex = {name: place for place, name in enumerate(names)}
    links = [(vertex[u], vertex[v]) for u, v in instance.edges]
    answer = code.ask("face solver", graph, {name: list(others) for name, others in instance.rotation.items()})
    drawing = drawing_in(answer, names, links, who)
    leaving = {pair: source_end(link) for link, pair in enumerate(instance.edges)}
    leaving |= {(v, u): twin(end) for (u, v), end in leaving.items()}
    for name, others in instance.rotation.items():
        ends = [leaving[name, other] for other in others]
        if not (drawing.turns_like(vertex[name], ends) or drawing.turns_like(vertex[name], ends[::-1])):
            drawn = [others[ends.index(end)] for end in starting_at(drawing.rotation[vertex[name]], ends[0])]
            raise InputError(
                f"{who} has broken the rotation at '{name}': it has drawn the neighbours in the order "
                f"{' '.join(drawn)}, where {' '.join(others)} or the reverse was asked for"
            )
    # An instance's path begins at whichever end of its edge comes first, which need not be the source.
    order = {end: place for place, end in enumerate(itertools.chain(*rotation.values()))}
    paths = {}
    for place, path in instance.paths.items():
        is_forward = order[source_end(edges[place])] < order[target_end(edges[place])]
        paths[edges[place]] = [leaving[step] for step in itertools.pairwise(path if is_forward else path[::-1])]
    whole = smoothed(drawing, paths)
    return Planarization({cluster: whole.rotation[place] for place, cluster in enumerate(rotation)}, whole.routes)
