import math
import random

import networkx as nx
import numpy as np
import pytest
import shapely

import crossviz
from crossviz.examples import example_graph
from crossviz.geometry.layout import Layout
from crossviz.geometry.nearness import near_pairs
from crossviz.geometry.recount import recount
from crossviz.layout.input_layout import input_layout
from crossviz.layout.planar import start
from crossviz.layout.planar.drawing import lay_out
from crossviz.model.graph import Graph
from crossviz.narration.steps import marks_after
from crossviz.support.control import Control
from tests.helpers.graphs import Recording, random_nested
from tests.helpers.judge import assert_sound, crossed_pairs


def test_near_pairs_agree_with_shapely():
    rng = np.random.RandomState(1)
    points, links, reach = rng.rand(80, 2) * (9, 2), rng.randint(0, 80, (60, 2)).astype(np.int64), rng.rand(60)
    expected = {
        (point, number)
        for number, link in enumerate(links)
        for point in set(range(80)) - set(link)
        if shapely.Point(points[point]).distance(shapely.LineString(points[link])) <= reach[number]
    }
    assert set(map(tuple, near_pairs(points, links, reach).tolist())) == expected


def test_the_recount_agrees_with_shapely():
    graph = Graph.from_networkx(nx.MultiGraph([*nx.gnm_random_graph(25, 60, seed=1).edges, (0, 1), (0, 1), (2, 2)]))
    layout = input_layout(graph, Control())
    document = {
        "vertices": [{"id": v, "x": x, "y": y} for v, (x, y) in enumerate(layout.positions.tolist())],
        "edges": [
            {"source": u, "target": v, "points": c} for (u, v), c in zip(graph.edges, layout.curves, strict=True)
        ],
    }
    found = recount(layout, graph.edges)
    assert sorted(map(tuple, found.layout.crossing_edges.tolist())) == sorted(crossed_pairs(document))
    assert len(found.layout.crossings) > 30
    assert not found.faults


@pytest.mark.parametrize(
    ("curves", "crossings", "fault"),
    [
        ([[(0, 0), (1, 1), (2, 2)], [(0, 2), (1, 1), (2, 0)]], 1, None),
        ([[(0, 0), (2, 2)], [(0, 2), (1, 1), (1, 1), (2, 0)]], 1, None),
        ([[(0, 0), (2, 0)], [(0, 0), (1, 1), (1, -1)]], 1, None),
        ([[(0, 0), (1, 1), (1, -1), (0, 0)]], 0, None),
        ([[(0, 0), (2, 0)], [(0, 0), (1, 0), (1, 1)]], 1, "overlap"),
        ([[(0, 0), (2, 0)], [(1, 0), (1, 1)]], 1, "a vertex lies on edge 0"),
        ([[(0, 0), (2, 2), (2, 0), (0, 2)]], 0, "meets itself"),
        ([[(0, 0), (2, 2)], [(0, 2), (2, 0)], [(1, 0), (1, 2)]], 3, "three edges"),
    ],
)
def test_the_recount_of_delicate_cases(curves, crossings, fault):
    spots = sorted({curve[end] for curve in curves for end in (0, -1)})
    edges = [(spots.index(curve[0]), spots.index(curve[-1])) for curve in curves]
    found = recount(Layout(np.array(spots, float), [np.array(curve, float) for curve in curves]), edges)
    assert len(found.layout.crossings) == crossings
    assert fault in " ".join(found.faults) if fault else not found.faults


def test_the_grid_drawing_stands_in_when_tuttes_fails(monkeypatch):
    monkeypatch.setattr(start, "_tutte", lambda *_: None)
    rng = random.Random(2)
    for graph in [*(random_nested(rng) for _ in range(5)), nx.path_graph(3), nx.MultiGraph([(0, 0)])]:
        assert_sound(crossviz.solve(graph, effort="quick").to_dict(), graph)


def test_deep_nesting_is_drawn_without_crossings():
    graph = nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(45))
    assert_sound(crossviz.solve(graph).to_dict(), graph)


def test_a_sparse_graph_is_legible():
    document = crossviz.solve(nx.gnm_random_graph(80, 115, seed=3)).to_dict()
    curves = [shapely.LineString(edge["points"]) for edge in document["edges"]]
    left, bottom, right, top = shapely.total_bounds(curves)
    clearance = min(
        shapely.Point(vertex["x"], vertex["y"]).distance(curve)
        for vertex in document["vertices"]
        for edge, curve in zip(document["edges"], curves, strict=True)
        if vertex["id"] not in (edge["source"], edge["target"])
    )
    assert 1000 * clearance / max(right - left, top - bottom) > 15


def test_a_files_coordinates_are_the_input_layout():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: {"x": 0, "y": 0}, 1: {"x": 50, "y": 0}, 2: {"x": 50, "y": 50}})
    positions = input_layout(Graph.from_networkx(graph), Control()).positions
    assert positions.tolist() == [[0, 0], [1, 0], [1, -1]]
    assert math.dist(*input_layout(Graph.from_networkx(nx.path_graph(9)), Control()).positions[[0, 8]]) > 7


def test_the_regions_of_the_faces_hold_their_edges_and_do_not_overlap():
    recording = Recording(example_graph("dumbbell"))
    layout = lay_out(recording.drawings["canonical"], Control())
    faces = [mark for mark in marks_after(recording.steps) if mark.role == "face"]
    regions = [layout.region(face.edges, face.walls) for face in faces]
    assert len(faces) > 2
    assert len({id(cell) for region in regions for cell in region}) == sum(map(len, regions))
    assert sum(cell.unbounded for cell in layout.cells) == 1
    for face, region in zip(faces, regions, strict=True):
        assert {edge for cell in region for edge, _ in cell.borders} - face.walls == set(face.edges)
