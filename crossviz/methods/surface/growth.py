"""A surface grown face by face from short cycles, which recovers a mesh that local search would never find."""

from __future__ import annotations

import random
from collections import deque

from crossviz.model.graph import Edges
from crossviz.model.half_edges import end_at, twin
from crossviz.plane.planarization import Rotation
from crossviz.support.control import Control

_MOST_REACHED = 150  # Vertices, in the search for one face.


def grown_rotation(edges: Edges, rng: random.Random, control: Control) -> Rotation:
    """A rotation system whose faces are grown as shortest cycles beside earlier ones. The rest is closed anyhow."""
    patch = _Patch(edges, rng)
    seeds, front = rng.sample(list(patch.vertex_at), 2 * len(edges)), deque[int]()
    while seeds:
        control.checkpoint()
        start = front.popleft() if front else seeds.pop()
        if start in patch.fan_from and (face := patch.shortest_face(start)):
            patch.add(face)
            front += (twin(end) for end in face)
    return patch.closed()


class _Patch:
    """The faces grown so far, which tie each vertex's ends into fans. A face lists the ends that it leaves by."""

    def __init__(self, edges: Edges, rng: random.Random) -> None:
        self.vertex_at = {end_at(edge, side): pair[side] for edge, pair in edges.items() for side in (0, 1)}
        self.fan_from = {end: [end] for end in self.vertex_at}  # By its first end, which no face has left by yet.
        self._fan_to = dict(self.fan_from)
        self._whole: Rotation = {}
        self._ends: Rotation = {}
        for end in rng.sample(list(self.vertex_at), len(self.vertex_at)):
            self._ends.setdefault(self.vertex_at[end], []).append(end)

    def shortest_face(self, start: int) -> list[int] | None:
        home = self.vertex_at[start]
        paths, reached = deque([[start]]), {home, self.vertex_at[twin(start)]}
        while paths and len(reached) < _MOST_REACHED:
            path = paths.popleft()
            arriving = twin(path[-1])
            for end in self._ends[self.vertex_at[arriving]]:
                if self._may_follow(arriving, end):
                    further = self.vertex_at[twin(end)]
                    if further == home and self._may_follow(twin(end), start):
                        return [*path, end]
                    if further not in reached:
                        reached.add(further)
                        paths.append([*path, end])
        return None

    def _may_follow(self, arriving: int, leaving: int) -> bool:
        """Whether a face may turn from one end to the other. A fan may close only with all the ends of its vertex."""
        fan = self.fan_from.get(leaving)
        return fan is not None and (fan[-1] != arriving or len(fan) == len(self._ends[self.vertex_at[leaving]]))

    def add(self, face: list[int]) -> None:
        for at, leaving in enumerate(face):
            before, after = self._fan_to.pop(twin(face[at - 1])), self.fan_from.pop(leaving)
            if before is after:
                self._whole[self.vertex_at[leaving]] = before
            else:
                before += after
                self._fan_to[after[-1]] = before

    def closed(self) -> Rotation:
        for first, fan in self.fan_from.items():
            self._whole.setdefault(self.vertex_at[first], []).extend(fan)
        return self._whole
