"""The choice of the face that lies outside."""

from __future__ import annotations

from crossviz.model.half_edges import twin
from crossviz.plane.faces import PlaneMap

_OUTER_CANDIDATES = 20
_STRAIGHT_CANDIDATES = 4
_SMALL, _MOST_NODES = 60, 1000


def outer_face(view: PlaneMap) -> int:
    """The face to put outside: of the largest, the one from which the rest is nested least deeply."""

    def total_depth(outer: int) -> int:
        depth = {outer: 0}
        node_depth: dict[int, int] = {}
        queue = [outer]
        for face in queue:
            for dart in view.faces[face]:
                node_depth.setdefault(view.origin[dart], depth[face])
                if (beyond := view.face_of[twin(dart)]) not in depth:
                    depth[beyond] = depth[face] + 1
                    queue.append(beyond)
        return sum(node_depth.values())

    # Trees that hang into a face make it long, but no better as a frame.
    sizes = [sum(view.face_of[twin(dart)] != number for dart in face) for number, face in enumerate(view.faces)]
    largest = sorted(range(len(sizes)), key=lambda face: (-sizes[face], -len(view.faces[face])))
    roomy = [face for face in largest[:_OUTER_CANDIDATES] if sizes[face] >= 0.5 * sizes[largest[0]]]
    return min(roomy, key=total_depth)


def straight_frames(view: PlaneMap, outer: int | None) -> list[int]:
    """The outer faces worth trying for a picture with straight edges only: large ones with few crossings."""
    vertices = len(view.vertices)
    is_small = len(view.rings) <= _SMALL
    if not is_small and not len(view.rings) == vertices <= _MOST_NODES:
        return []
    kinds: dict[tuple[int, int, int], int] = {}
    for face in range(len(view.faces)) if outer is None else [outer]:
        nodes = {view.origin[dart] for dart in view.faces[face]}
        corners = sum(node < vertices for node in nodes)
        if corners >= 3:
            kinds.setdefault((len(nodes) - corners, -corners, sum(len(view.rings[node]) for node in nodes)), face)
    ranked = sorted(kinds)
    if len(view.rings) > vertices or not ranked:
        return [kinds[kind] for kind in ranked[:_STRAIGHT_CANDIDATES]]
    # The face with the lowest degrees is where a mesh ends, such as the cap of a tube.
    cap = min(ranked, key=lambda kind: kind[2] / -kind[1])
    return list(dict.fromkeys([kinds[ranked[0]], kinds[cap]]))
