"""A face's instance as a disc: one cluster is the rim, the others are islands, and E″ runs between them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_uppercase

from crossviz.engine.instance import Instance
from crossviz.engine.job import Job
from crossviz.layout.planar.inset import Gate, Inset, Point
from crossviz.methods.clusters.model import Decomposition
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.skeleton import Skeleton
from crossviz.methods.clusters.spec import FACE_SOLVER
from crossviz.methods.rotation.narration import RotationNarrator
from crossviz.methods.rotation.solver import Solution
from crossviz.model.half_edges import edge_of, is_target_end, side_of, source_end, twin, vertex_at
from crossviz.model.wording import capitalized, counted_or_no
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Check
from crossviz.plane.planarization import Planarization, Rotation

_MOST_NAMED = 14


def runs_of(ends: Sequence[int], home: Mapping[int, int]) -> list[tuple[int, list[int]]]:
    """A circular order of ends, cut wherever their home changes, with that home."""
    start = next((place for place, end in enumerate(ends) if home[end] != home[ends[place - 1]]), 0)
    return [(vertex, list(run)) for vertex, run in itertools.groupby([*ends[start:], *ends[:start]], home.__getitem__)]


@dataclass(frozen=True)
class FaceDisc:
    shown: ShownPiece
    skeleton: Skeleton
    number: int
    anchor: int  # The cluster that the face hangs from.
    size: int  # The nodes of its largest picture.

    @property
    def rotation(self) -> Rotation:
        return self.skeleton.faces[self.number].rotation

    @property
    def islands(self) -> list[int]:
        return [cluster for cluster in self.rotation if cluster != self.anchor]

    @cached_property
    def gates(self) -> list[Gate]:
        """The places on the rim, with their terminals as the piece numbers them."""
        edges, ends = self.skeleton.decomposition.piece.edges, self.rotation[self.anchor]
        runs = runs_of(ends, {end: vertex_at(edges, end) for end in ends})
        return [Gate(run, terminal, self.shown.graph.short_name(terminal)) for terminal, run in runs]

    @property
    def edge_names(self) -> dict[int, str]:
        """A capital for each edge that no vertex is called by, or nothing for any if they are too many to read."""
        edges, taken = self.skeleton.faces[self.number].edges, {label.upper() for label in self.shown.graph.labels}
        names = [letter for letter in ascii_uppercase if letter not in taken] + [
            f"#{n}" for n in range(1, 1 + _MOST_NAMED)
        ]
        return dict(zip(edges, names, strict=False)) if len(edges) <= _MOST_NAMED else dict.fromkeys(edges, "")

    def name(self, cluster: int) -> str:
        first, *others = self.skeleton.decomposition.clusters[cluster].vertices
        return f"cluster {cluster + 1}" if others else self.shown.graph.short_name(first)

    def point(self, cluster: int) -> Point:
        """The point that an island shrinks to."""
        own = self.skeleton.decomposition.clusters[cluster]
        vertices = [*own.vertices, *self.shown.inner_vertices(own.edges)]
        return Point(vertices, self.shown.real_edges(own.edges), self.name(cluster) if own.edges else "")


def instance_names(shown: ShownPiece, found: Decomposition, rotation: Rotation) -> Mark:
    """Tags with the names that a user's solver has for a face's clusters, and for its loops and parallel edges."""
    edges, tags = list(shown.piece.edges), []
    instance, ends = Instance.of_face(rotation, edges), range(2 * len(shown.graph.edges))
    end_at = {shown.graph.edges[edge_of(end)][side_of(end)]: end for end in ends}
    for name, cluster in zip(instance.rotation, (found.clusters[number] for number in rotation), strict=True):
        own = [source_end(edge) for edge in shown.real_edges(cluster.edges)]
        tags.append(Tag(f"as {name}", own[0]) if own else Tag(f"as {name}", end_at[cluster.vertices[0]], 0.2))
    for place, path in instance.paths.items():
        real = shown.traced("focus", (), [edges[place]]).edges
        tags += [Tag(" ".join(path[1:-1]), source_end(real[0]))] if len(path) > 2 else []
    return Mark("plain", tags=tuple(tags))


def ends_of(edges: Iterable[int]) -> Mark:
    """The mark for the loose ends of these edges in an inset."""
    return Mark("end", sketches=tuple(f"end {edge} {side}" for edge in edges for side in (0, 1)))


class DiscNarrator(RotationNarrator):
    """The narrator of a face's recursion, in pictures like `inset`, whose vertices are the clusters of a face."""

    def __init__(self, job: Job, disc: FaceDisc, inset: Inset, prefix: str) -> None:
        super().__init__(job)
        self._disc, self._inset, self._prefix = disc, inset, prefix
        self._solver = job.options[FACE_SOLVER]

    def answered(self, solution: Solution | Planarization | None) -> None:
        """Tell the recursion, or in one step the drawing of a user's solver."""
        if isinstance(solution, Solution):
            self.solved(solution)
        elif solution:
            focus, checks = [self.shown("crossing", (), list(solution.routes))], [Check("rotations kept", True)]
            caption = (
                f"{capitalized(self._solver.called('face solver'))} has drawn the edges in the disc, with "
                f"{self.at(*focus):{counted_or_no(solution.crossings, 'crossing')}}. The rim and each island keep "
                "their order of edges, or reverse it."
            )
            count = self.earlier_crossings + solution.crossings
            self.tell(
                "draw", "Your drawing", caption, "", focus=focus, checks=checks, crossings=count, view=self._prefix
            )

    def still_to_draw(self, edges: Iterable[int]) -> list[Mark]:
        return [ends_of(edges)]

    def node_name(self, node: int) -> str:
        if node == self._disc.anchor:
            return "the rim, which counts as one vertex"
        return self._disc.name(node) if self._disc.islands[1:] else "the island"

    def shown(self, role: str, nodes: Sequence[int], edges: Sequence[int], tone: int = 0) -> Mark:
        points, paths = self._inset.points, self._inset.paths
        ends = [end for edge in edges for end in paths[edge]]
        vertices = [v for node in nodes if node in points and not points[node].name for v in points[node].vertices]
        if role == "absent":
            vertices += [self._inset.ends[edge_of(end)][side_of(end)] for edge in edges for end in paths[edge][1:]]
        sketches = tuple("rim" if node == self._disc.anchor else f"point {node}" for node in nodes)
        return Mark(role, tuple(vertices), tuple(map(edge_of, ends)), tone=tone, amount=len(edges), sketches=sketches)

    def shown_end(self, end: int) -> int:
        path = self._inset.paths[edge_of(end)]
        return twin(path[-1]) if is_target_end(end) else path[0]

    def bare(self, drawing: Planarization, hidden: Set[int]) -> list[int]:
        return []  # The rim and the islands stay in sight.

    def picture(self, drawing: Planarization, number: int | None) -> str:
        if number is None:
            return self._prefix
        turned = drawing.oriented(self._disc.anchor, self._disc.rotation[self._disc.anchor])
        return self.offer(f"{self._prefix}, division {number}", replace(self._inset, drawing=turned))
