"""The drawing in which every inner face is a regular polygon, for the graphs that have one."""

from __future__ import annotations

import cmath
import math

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.model.half_edges import twin
from crossviz.plane.faces import PlaneMap


def tiling(view: PlaneMap, outer: int) -> Points | None:
    """The nodes' places with sides of length 1, if the polygons fit round each node. They may still overlap."""
    inner = [face for face in range(len(view.faces)) if face != outer]
    if not inner or min(map(len, view.faces)) < 3:
        return None
    entry = view.faces[inner[0]][0]
    at = {view.origin[entry]: 0j}
    queue, seen = [(entry, 1 + 0j)], {outer, inner[0]}
    for dart, heading in queue:
        sides = len(view.faces[view.face_of[dart]])
        for _ in range(sides):
            head = at[view.origin[dart]] + heading
            if abs(at.setdefault(view.origin[twin(dart)], head) - head) > 1e-6:
                return None
            if view.face_of[twin(dart)] not in seen:
                seen.add(view.face_of[twin(dart)])
                queue.append((twin(dart), -heading))
            dart, heading = view.previous[twin(dart)], heading * cmath.rect(1, 2 * math.pi / sides)
    if len(at) < len(view.rings) or len(seen) < len(view.faces):
        return None
    return np.array([(at[node].real, at[node].imag) for node in range(len(at))])
