"""First coordinates for a mesh, free of crossings but not yet pleasant."""

from __future__ import annotations

import math

import numpy as np

from crossviz.control import Control
from crossviz.geometry.layout import Indices, Points
from crossviz.geometry.mesh import Mesh
from crossviz.plane.faces import PlaneMap

_MOST_ROUNDS = 60
_EVEN_ENOUGH = 0.3  # The least area around a point, as a share of the mean.
_OUTER_CANDIDATES = 6


def place(mesh: Mesh, control: Control) -> None:
    """Tutte's embedding if rounding lets it be one, and otherwise a drawing on the grid, which cannot fail."""
    points = _tutte(*_triangulated(mesh, _outer_face(mesh.view)), control)
    mesh.points = grid_drawing(mesh) if points is None else points[: len(mesh.points)].copy()


def _outer_face(view: PlaneMap) -> int:
    """Of the largest faces, the one from which the rest is nested least deeply."""

    def total_depth(outer: int) -> int:
        depth = {outer: 0}
        node_depth: dict[int, int] = {}
        queue = [outer]
        for face in queue:
            for dart in view.faces[face]:
                node_depth.setdefault(view.origin[dart], depth[face])
                if view.face_of[dart ^ 1] not in depth:
                    depth[view.face_of[dart ^ 1]] = depth[face] + 1
                    queue.append(view.face_of[dart ^ 1])
        return sum(node_depth.values())

    largest = sorted(range(len(view.faces)), key=lambda face: -len(view.faces[face]))
    roomy = 0.8 * len(view.faces[largest[0]])
    return min((face for face in largest[:_OUTER_CANDIDATES] if len(view.faces[face]) >= roomy), key=total_depth)


def _triangulated(mesh: Mesh, outer: int) -> tuple[Indices, list[int]]:
    """Counter-clockwise triangles, and the points of their rim.

    Each face is lined with a ring of new points, so that the result is simple even where a boundary meets itself.
    """
    triangles: list[tuple[int, int, int]] = []
    rim: list[int] = []
    fresh = len(mesh.points)
    for number, face in enumerate(mesh.view.faces):
        walk = [point for dart in face for point in mesh.along(dart)[:-1]]
        ring = list(range(fresh, fresh + len(walk)))
        centre = ring[-1] + 1
        fresh = centre + (number != outer)
        rim = ring[::-1] if number == outer else rim
        for place in range(len(walk)):
            triangles += [(walk[place - 1], walk[place], ring[place - 1]), (ring[place - 1], walk[place], ring[place])]
            if number != outer:
                triangles.append((ring[place - 1], ring[place], centre))
    return np.array(triangles, np.int64), rim


def _tutte(triangles: Indices, rim: list[int], control: Control) -> Points | None:
    """Any positive spring weights give an embedding. Plain ones shrink nested parts exponentially, so the springs
    are weakened where it is crowded, round by round, until every point has its share of the area.
    """
    from scipy.sparse import csr_array, diags_array
    from scipy.sparse.linalg import splu

    size = int(triangles.max()) + 1
    points = np.zeros((size, 2))
    angles = np.linspace(0, 2 * math.pi, len(rim), endpoint=False)
    points[rim] = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    free = np.delete(np.arange(size), rim)
    one, other = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    strength, corners = np.ones(size), np.bincount(one)
    best = None
    for _ in range(_MOST_ROUNDS):
        control.checkpoint()
        springs = csr_array((np.sqrt(strength[one] * strength[other]), (one, other)), shape=(size, size))
        springs = (springs + springs.T)[free]
        system = (diags_array(springs.sum(axis=1)) - springs[:, free]).tocsc()
        factors = splu(system, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        points[free] = factors.solve(springs[:, rim] @ points[rim])
        (ax, ay), (bx, by) = ((points[triangles[:, corner]] - points[triangles[:, 0]]).T for corner in (1, 2))
        areas = ax * by - ay * bx
        share = np.bincount(one, np.repeat(np.abs(areas), 3)) / corners / np.abs(areas).mean()
        if areas.min() > 1e-13:
            best = points.copy()
            if np.quantile(share, 0.02) > _EVEN_ENOUGH and share.min() > _EVEN_ENOUGH / 10:
                break
        strength *= np.clip(share, 0.05, 4) ** 0.7
        strength /= strength.mean()
    return best


def grid_drawing(mesh: Mesh) -> Points:
    """Chrobak and Payne's drawing, from networkx."""
    import networkx as nx

    clockwise = {node: [mesh.neighbour(dart) for dart in ring[::-1]] for node, ring in enumerate(mesh.view.rings)}
    for path in mesh.paths:
        clockwise |= {path[place]: [path[place - 1], path[place + 1]] for place in range(1, len(path) - 1)}
    embedding = nx.PlanarEmbedding()
    embedding.set_data(clockwise)
    at = nx.combinatorial_embedding_to_pos(embedding)
    return np.array([at[point] for point in range(len(mesh.points))], float)
