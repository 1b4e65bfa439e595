"""What the benchmarks measure in a picture, from its coordinates alone, with shapely.

Clearance is the least distance from a vertex to another one, or to an edge that does not end there, with the picture
fitted into a square of 1,000 pixels. A kink is the turn between two pieces of an edge's polyline.
"""

import time
from collections import Counter
from typing import NamedTuple

import networkx as nx
import numpy as np
import shapely

from crossviz.engine.job import Job
from crossviz.layout.planar.drawing import lay_out
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.run.solver import run
from crossviz.support.control import Control


class Picture(NamedTuple):
    positions: np.ndarray
    edges: list  # (source, target)
    curves: list
    seconds: float  # Of processor time, for the coordinates alone.
    claimed: int | None = None  # Crossings.


class Figures(NamedTuple):
    crossings: int
    clearance: float
    sharpest_crossing: float
    sharpest_kink: float
    straight_share: float
    valid: bool


def crossviz_picture(graph, refine=True):
    numbered = Graph.from_networkx(graph)
    drawing = run(Job(numbered, Options(refine=refine, threads=1), Control())).final_drawing()
    started = time.process_time()
    layout = lay_out(drawing, Control())
    return Picture(layout.positions, numbered.edges, layout.curves, time.process_time() - started, drawing.crossings)


def spring_picture(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    started = time.process_time()
    places = nx.spring_layout(graph, seed=0, weight=None)
    seconds = time.process_time() - started
    positions = np.array([places[vertex] for vertex in range(len(graph))])
    edges = [(u, v) for u, v in graph.edges() if u != v]
    return Picture(positions, edges, [positions[list(edge)] for edge in edges], seconds)


def measure(picture):
    lines = np.array([shapely.LineString(curve) for curve in picture.curves])
    steps = [np.diff(curve @ (1, 1j)) for curve in picture.curves]
    spots, angles, overlaps = Counter(), [], 0
    for one, other in shapely.STRtree(lines).query(lines, predicate="intersects").T:
        if one < other:
            common = lines[one] & lines[other]
            overlaps += common.length > 0
            shared = {tuple(picture.positions[v]) for v in set(picture.edges[one]) & set(picture.edges[other])}
            for spot in set(map(tuple, shapely.get_coordinates(common))) - shared:
                spots[spot] += 1
                angles.append(
                    np.angle(_heading(lines[one], steps[one], spot) / _heading(lines[other], steps[other], spot))
                )
    sharpest = np.degrees(np.arcsin(np.abs(np.sin(angles)))).min(initial=90)
    kink = max(np.abs(np.angle(step[1:] / step[:-1], deg=True)).max(initial=0) for step in steps)
    clearance = _clearance(picture, lines)
    is_sound = clearance > 0 and not overlaps and shapely.is_simple(lines).all()
    valid = is_sound and spots.total() == len(spots) == picture.claimed
    return Figures(spots.total(), clearance, sharpest, kink, np.mean([len(step) == 1 for step in steps]), valid)


def _heading(line, steps, spot):
    return steps[np.searchsorted(np.cumsum(np.abs(steps[:-1])), line.project(shapely.Point(spot)))]


def _clearance(picture, lines):
    dots = shapely.points(picture.positions)
    shapes = np.concatenate([lines, dots])
    ends = np.array([*picture.edges, *((vertex, vertex) for vertex in range(len(dots)))])
    left, bottom, right, top = shapely.total_bounds(shapes)
    size = max(right - left, top - bottom)
    # Some two of the vertices lie this close together.
    reach = 3 * size / np.sqrt(len(dots))
    vertices, near = shapely.STRtree(shapes).query(dots, predicate="dwithin", distance=reach)
    foreign = (ends[near] != vertices[:, None]).all(axis=1)
    return 1000 * shapely.distance(dots[vertices[foreign]], shapes[near[foreign]]).min(initial=size) / size
