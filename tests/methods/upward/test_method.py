"""The method `upward`, held to its promise by its coordinates alone."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

import crossviz
from crossviz.cli import main
from crossviz.examples import example_graph
from tests.helpers.judge import assert_boxes_clear
from tests.helpers.kinds import drawn, random_arcs


def assert_flows(drawing, axis=1, way=1):
    for edge in drawing["edges"]:
        rises = np.diff(np.array(edge["points"])[:, axis]) * way * (-1 if edge.get("reversed") else 1)
        assert edge["source"] == edge["target"] or (rises > 0).all()


@pytest.mark.parametrize("seed", range(16))
def test_upward_arcs_rise_and_the_fewest_are_reversed(seed):
    graph = random_arcs(seed)
    drawing = drawn(graph, "upward", effort="quick")
    assert_flows(drawing)
    assert [(edge["source"], edge["target"]) for edge in drawing["edges"]] == [
        (str(u), str(v)) for u, v in graph.edges()
    ]
    if len(graph) <= 6:
        fewest = min(sum(at[u] > at[v] for u, v in graph.edges()) for at in itertools.permutations(graph))
        assert sum(edge.get("reversed", False) for edge in drawing["edges"]) == fewest


@pytest.mark.parametrize("seed", range(4))
def test_a_large_graph_that_can_rise_without_a_crossing_does(seed):
    """A grid from one corner, and a triangulation of random points with its edges pointing up."""
    points = np.random.default_rng(seed).random((150, 2))
    points = points[points[:, 1].argsort()]
    mesh = nx.Graph(pair for own in Delaunay(points).simplices.tolist() for pair in itertools.combinations(own, 2))
    arcs = list(map(sorted, (mesh if seed % 2 else nx.grid_2d_graph(15, 18)).edges))
    random.Random(seed).shuffle(arcs)
    assert drawn(nx.DiGraph(arcs), "upward")["crossings"] == 0


def test_the_captions_do_not_claim_that_a_loop_rises():
    steps = crossviz.solve(nx.DiGraph([(0, 1), (1, 1)]), method="upward", record=True).steps
    assert steps[1].caption.endswith("Loops do not count.") and "every arc but loops runs" in steps[-1].caption


def test_of_a_loop_in_a_flowchart_the_arc_back_to_its_start_is_reversed():
    edges = drawn(example_graph("dinner"), "upward")["edges"]
    assert [edge["source"] for edge in edges if "reversed" in edge] == ["Season"]


def test_a_planar_graph_may_need_a_crossing_to_rise():
    """An upward drawing has room for an uncrossed edge from its source to its sink, which gives a bound."""
    cube, poles = nx.DiGraph(map(sorted, nx.hypercube_graph(3).edges)), ((0, 0, 0), (1, 1, 1))
    bound = crossviz.solve(nx.Graph([*cube.edges, poles]), method="exact", uncrossable=[poles]).crossings
    result = crossviz.solve(cube, method="upward")
    assert (result.crossings, result.optimal) == (bound, False)


@pytest.mark.parametrize(("flow", "axis", "way"), [("down", 1, -1), ("right", 0, 1), ("left", 0, -1)])
def test_the_flow_can_turn_with_boxes_and_labels(flow, axis, way):
    graph = nx.MultiDiGraph(example_graph("dinner"))
    graph.add_edges_from([("Taste", "Taste")] * 2 + [("Shop", "Roast")] * 2)
    nx.set_edge_attributes(graph, "and then", "label")
    drawing = drawn(graph, "upward", flow=flow)
    assert_flows(drawing, axis, way)
    assert_boxes_clear(drawing)


def test_upward_needs_directions_and_takes_those_of_a_plain_list(tmp_path, capsys):
    with pytest.raises(crossviz.InputError, match="needs a directed graph"):
        crossviz.solve(nx.petersen_graph(), method="upward")
    (tmp_path / "arcs.txt").write_text("a b\nc a\n")
    assert main(["solve", str(tmp_path / "arcs.txt"), "--method", "upward"]) == 0
    assert "gives no directions" in capsys.readouterr().out
    at = crossviz.solve(crossviz.read_graph(tmp_path / "arcs.txt"), method="upward").positions
    assert at["c"][1] < at["a"][1] < at["b"][1]


def test_bad_options(capsys):
    assert main(["solve", "example:k6", "--method", "upward"]) == 2
    assert "directed" in capsys.readouterr().err
