"""What a Python program gets from `solve`."""

import pickle
import random

import networkx as nx
import numpy as np
import pytest
from shapely import LineString

import crossviz
from crossviz.engine.registry import METHODS
from tests.helpers.graphs import random_triconnected


def with_a_long_way_round():
    """K5 whose edge (0, 1) is a path, with nodes that are no strings."""
    graph = nx.relabel_nodes(nx.complete_graph(5), lambda vertex: (vertex, "v"))
    graph.remove_edge((0, "v"), (1, "v"))
    nx.add_path(graph, [(1, "v"), 7.5, frozenset(), (0, "v")])
    return graph


def tangled():
    graph = nx.MultiGraph(nx.petersen_graph())
    graph.add_edges_from([(0, 1), (3, 3), (3, 3), ("crossing1", 2), ("bend1", 2)])
    graph.add_node("alone")
    return graph


@pytest.mark.parametrize("graph", [with_a_long_way_round(), nx.DiGraph(with_a_long_way_round().edges), tangled()])
def test_curves_join_the_positions_of_the_callers_nodes(graph):
    result = crossviz.solve(graph)
    assert list(result.positions) == list(graph)
    for (u, v), curve in zip(graph.edges(), result.curves, strict=True):
        assert np.allclose(curve[[0, -1]], [result.positions[u], result.positions[v]])
    lines = [LineString(curve) for curve in result.curves]
    assert sum(a.crosses(b) for at, a in enumerate(lines) for b in lines[:at] if not a.touches(b)) >= result.crossings


def test_changing_a_curve_does_not_change_what_is_saved():
    result = crossviz.solve(nx.complete_graph(5))
    before = result.to_dict()
    result.curves[0][:] = 0
    assert result.to_dict() == before


@pytest.mark.parametrize(
    ("graph", "method"),
    [(with_a_long_way_round(), "clusters"), (tangled(), "search"), (nx.petersen_graph(), "grid"), (nx.Graph(), None)],
)
def test_the_embedding_is_planar_and_has_a_node_for_each_crossing(graph, method):
    result = crossviz.solve(graph, method=method)
    embedding = result.embedding()
    embedding.check_structure()
    crossings = [node for node, is_crossing in embedding.nodes(data="crossing") if is_crossing]
    assert len(crossings) == result.crossings
    assert all(embedding.out_degree(node) == 4 and node not in graph for node in crossings)
    assert all(embedding.out_degree(node) == degree for node, degree in graph.degree)
    assert all(np.allclose(embedding.nodes[node]["pos"], result.positions[node]) for node in graph)


def test_the_embedding_turns_clockwise_as_the_curves_do():
    graph = nx.icosahedral_graph()
    result = crossviz.solve(graph)
    heading = {}
    for (u, v), curve in zip(graph.edges, result.curves, strict=True):
        heading[u, v], heading[v, u] = (curve[1] - curve[0]) @ [1, 1j], (curve[-2] - curve[-1]) @ [1, 1j]
    for u in graph:
        around = list(result.embedding().neighbors_cw_order(u))
        assert around == sorted(
            around, key=lambda v: np.angle(heading[u, around[0]] / heading[u, v]).round(9) % (2 * np.pi)
        )


@pytest.mark.parametrize("seed", range(4))
def test_the_decomposition_fits_together_and_needs_no_coordinates(seed, monkeypatch):
    monkeypatch.setattr("crossviz.layout.planar.drawing.lay_out", None)
    graph = nx.relabel_nodes(random_triconnected(random.Random(seed), 30), lambda vertex: (vertex,))
    (piece,) = crossviz.solve(graph).decomposition.pieces
    assert nx.utils.edges_equal([edge.ends for edge in piece.edges], graph.edges)
    assert nx.is_planar(nx.Graph(edge.ends for edge in piece.edges if edge not in piece.planarizing))
    assert {edge for edge in piece.edges if edge.reason} == set(piece.augmented)
    assert {edge for edge in piece.edges if edge.reason == "planarizing set"} == set(piece.planarizing)
    assert all(f'"{edge.reason}"' in type(edge).__doc__ for edge in piece.augmented)
    rest = nx.restricted_view(graph, [], [edge.ends for edge in piece.augmented])
    assert {frozenset(c.vertices) for c in piece.clusters} == set(map(frozenset, nx.connected_components(rest)))
    for cluster in piece.clusters:
        assert nx.utils.edges_equal([edge.ends for edge in cluster.edges], rest.subgraph(cluster.vertices).edges)
        assert set(cluster.terminals) == {v for v in cluster.vertices if rest.degree[v] < graph.degree[v]}
    assert sorted(edge.ends for face in piece.faces for edge in face.edges) == sorted(e.ends for e in piece.augmented)


def test_a_virtual_edge_stands_for_what_hangs_between_its_ends():
    (piece,) = crossviz.solve(with_a_long_way_round()).decomposition.pieces
    assert [(set(edge.ends), edge.weight) for edge in piece.virtual_edges] == [({(0, "v"), (1, "v")}, 1)]


def test_only_clusters_has_a_decomposition_and_a_planar_graph_has_no_piece():
    assert crossviz.solve(nx.complete_graph(5), method="search").decomposition is None
    assert crossviz.solve(nx.path_graph(3)).decomposition.pieces == ()


@pytest.mark.parametrize("method", [name for name, method in METHODS.items() if not method.needs])
@pytest.mark.slow
def test_recorded_steps_survive_pickling_and_end_on_the_result(method, tmp_path):
    graph = nx.DiGraph(with_a_long_way_round().edges)
    plain, result = crossviz.solve(graph, method=method), crossviz.solve(graph, method=method, record=True)
    assert plain.steps == ()
    assert result.to_dict() == plain.to_dict() == pickle.loads(pickle.dumps(plain)).to_dict()
    assert result.steps[-1].positions == result.positions
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.decomposition, copy.lower_bound) == (result.decomposition, result.lower_bound)
    for step, again in zip(result.steps, copy.steps, strict=True):
        assert (step.stage in METHODS[method].stages, list(step.positions)) == (True, list(graph))
        assert (step.title, step.caption, step.positions) == (again.title, again.caption, again.positions)
    result.steps[1].save(tmp_path / "own.svg")
    copy.steps[1].save(tmp_path / "copy.svg")
    copy.steps[-1].save(tmp_path / "last.svg")
    assert (
        (tmp_path / "own.svg").read_text() == (tmp_path / "copy.svg").read_text() != (tmp_path / "last.svg").read_text()
    )
    copy.save(tmp_path / "copy.crossviz")
    assert len(crossviz.read_graph(tmp_path / "copy.crossviz")) == len(graph)


def test_a_step_is_not_saved_under_an_ending_that_holds_no_picture(tmp_path):
    with pytest.raises(crossviz.InputError, match=r"step\.gif.*\.svg"):
        crossviz.solve(nx.complete_graph(5), record=True).steps[0].save(tmp_path / "step.gif")


def test_the_first_step_has_the_shape_of_networkxs_pos():
    graph = nx.complete_graph(5)
    given = {vertex: (vertex, vertex**2) for vertex in graph}
    nx.set_node_attributes(graph, given, "pos")
    shown = np.array(list(crossviz.solve(graph, record=True).steps[0].positions.values()))
    shown -= shown[0]
    assert np.allclose(shown / shown[1, 0], list(given.values()))


def test_directions_reach_the_drawing_file():
    undirected = nx.MultiGraph([("a", "b", {"tail": "b", "directed": True, "weight": 2.5, "label": "x"})])
    for graph in (undirected, nx.DiGraph([("b", "a", {"weight": 2.5, "label": "x"})])):
        drawing = crossviz.solve(graph).to_dict()
        (edge,) = drawing["edges"]
        assert [edge[key] for key in ("source", "directed", "weight", "label")] == ["b", True, 2.5, "x"]
        assert edge["points"][0] == next([v["x"], v["y"]] for v in drawing["vertices"] if v["id"] == "b")
