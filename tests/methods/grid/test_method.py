import itertools
import json
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.cli import main
from crossviz.examples import example_graph
from crossviz.geometry.placed import placed
from crossviz.methods.grid.compaction import compacted
from crossviz.methods.grid.embedding import allot, embed
from crossviz.methods.grid.weights import areas, inflated, rebalanced, weighted
from crossviz.model.graph import Graph
from crossviz.support.control import Control
from tests.helpers.graphs import Recording, assert_drawing_of
from tests.helpers.judge import assert_sound
from tests.helpers.trees import assert_decomposition_tree, cutter_of, decomposed, random_multigraph

GRAPHS = [
    example_graph("crossbar"),
    nx.grid_2d_graph(6, 7),
    nx.random_regular_graph(4, 30, seed=1),
    nx.disjoint_union(nx.complete_graph(5), nx.path_graph(20)),
    nx.balanced_tree(3, 3),
]


def assert_on_grid(document):
    """Walks every wire one grid edge at a time."""
    vertices = {(vertex["x"], vertex["y"]) for vertex in document["vertices"]}
    used, passages = Counter(), {}
    for edge in document["edges"]:
        walk = [tuple(edge["points"][0])]
        for (x, y), (u, v) in itertools.pairwise(edge["points"]):
            assert {type(x), type(y), type(u), type(v)} == {int}
            assert (x == u) != (y == v)
            walk += [(x + n * np.sign(u - x), y + n * np.sign(v - y)) for n in range(1, abs(u - x) + abs(v - y) + 1)]
        used.update(map(frozenset, itertools.pairwise(walk)))
        for before, spot, after in zip(walk, walk[1:], walk[2:], strict=False):
            passages.setdefault(spot, []).append(before[0] == after[0] or before[1] == after[1])
    assert set(used.values()) <= {1}
    assert vertices.isdisjoint(passages)
    assert [straight for straight in passages.values() if straight[1:]] == [[True, True]] * document["crossings"]
    bends = {tuple(point) for edge in document["edges"] for point in edge["points"]}
    columns, rows = ({spot[axis] for spot in vertices | bends} for axis in (0, 1))
    assert (columns, rows) == (set(range(len(columns))), set(range(len(rows))))
    assert document["area"] == len(columns) * len(rows)


def balanced_tree(graph):
    root, edges = decomposed(graph)
    return inflated(rebalanced(weighted(root), cutter_of(edges)))


@pytest.mark.parametrize("seed", range(40))
def test_wires_are_edge_disjoint_grid_paths_that_meet_only_in_straight_crossings(seed):
    graph = random_multigraph(seed, most_degree=4)
    recording = Recording(graph, method="grid", seed=seed)
    document = recording.result.to_dict()
    assert_on_grid(document)
    assert_sound(document, graph)
    assert_drawing_of(recording.drawings["canonical"], dict(enumerate(recording.graph.edges)))
    assert all(check.holds for step in recording.steps for check in step.checks)


@pytest.mark.parametrize("graph", GRAPHS)
def test_weights_follow_definition_3_and_rebalancing_gives_the_properties_of_section_6(graph):
    root, edges = decomposed(graph)
    uneven = weighted(root)
    for node in uneven.top_down():
        below = node.top_down()
        longest = max(sum(len(other.cut) for other in below if vertex in other.vertices) for vertex in node.vertices)
        assert node.value == max(1, sum(child.value for child in node.children), longest**2)
    even = rebalanced(uneven, cutter_of(edges))
    assert even.value == uneven.value
    assert all(3 * child.value <= 2 * node.value for node in even.top_down() for child in node.children)
    final = inflated(even)
    assert_decomposition_tree(final, len(graph), edges)
    for node in final.top_down():
        weights = [child.value for child in node.children]
        assert node.value >= max(1, sum(weights))
        assert max(weights, default=0) <= 2 * min(weights, default=0)
        assert len(node.cut) ** 2 <= 4 * node.value


@pytest.mark.parametrize("graph", GRAPHS)
def test_each_subgraph_stays_in_its_rectangle_and_all_in_the_allotted_area(graph):
    own, root = Graph.from_networkx(graph), balanced_tree(graph)
    assert all(3 * min(shape) >= max(shape) - 1e-9 for shape in allot(root, areas(root, {})).values())
    embedding = embed(own, root, Control())
    for node, (low, high) in embedding.rectangles.items():
        wires = [embedding.wiring.paths[edge] for edge in node.cut]
        inner = [embedding.wiring.positions[list(node.vertices)], *map(embedding.rectangles.get, node.children), *wires]
        assert all(((low <= points) & (points <= high)).all() for points in inner)
    assert all(Counter(axis for axis, _ in lines) <= Counter({0: 2, 1: 2}) for lines in embedding.slices)
    assert (np.ptp(embedding.rectangles[root], axis=0) + 1).prod() <= embedding.allotted


@pytest.mark.parametrize("graph", GRAPHS)
def test_squeezing_and_compaction_shrink_the_area_and_keep_the_crossings(graph):
    own = Graph.from_networkx(graph)
    host = embed(own, balanced_tree(graph), Control()).wiring
    wirings = host, host.squeezed(), compacted(host.squeezed(), own.edges, Control())
    assert wirings[0].area > wirings[1].area > wirings[2].area
    pairs = [sorted(map(sorted, placed(w.layout(), own.edges, Control()).crossing_pairs())) for w in wirings]
    assert pairs[0] == pairs[1] == pairs[2]


def test_the_example_regroups_and_inflates():
    steps = Recording(example_graph("crossbar"), method="grid").steps
    [caption] = (step.caption for step in steps if step.title == "Rebalanced tree")
    assert "makes 1 new part" in caption
    assert "changes 1 weight" in caption


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([("hub", leaf) for leaf in range(5)], "the vertex 'hub' has degree 5;"),
        ([(0, 1), (1, 1), (1, 1)], "the vertex '1' has degree 5, a loop counting twice"),
        (list(nx.complete_graph(6).edges), r"the vertex '0' has degree 5 \(6 vertices have more than 4\)"),
    ],
)
def test_a_higher_degree_is_refused(edges, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(nx.MultiGraph(edges), method="grid")


def test_the_area_is_reported_unless_refinement_leaves_the_grid(tmp_path, capsys):
    path = tmp_path / "chip.json"
    assert main(["solve", "example:heawood", "--method", "grid", "-o", str(path)]) == 0
    document = json.loads(path.read_text(encoding="utf-8"))
    assert_on_grid(document)
    assert f"; area {document['area']}; crossing number between" in capsys.readouterr().out
    refined = crossviz.solve(example_graph("heawood"), method="grid", refine=True, threads=1)
    assert (refined.crossings, refined.crossings_before_refinement) == (3, document["crossings"])
    assert refined.area is None
    assert "area" not in refined.to_dict()


def test_the_planarization_keeps_the_grid():
    result = crossviz.solve(nx.complete_graph(5), method="grid")
    planar = result.planarization()
    assert nx.is_planar(planar)
    assert len(planar) == 5 + result.crossings
    assert all(data[axis] == pytest.approx(round(data[axis])) for _, data in planar.nodes(data=True) for axis in "xy")
