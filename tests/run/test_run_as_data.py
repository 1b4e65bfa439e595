"""A run as data: what its steps decide, histories, differences, documents, SPQR trees and collections."""

import itertools
import pickle
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from shapely import LineString

import crossviz
from crossviz import InputError

SAMPLES = Path(__file__).parents[1] / "samples"


def bag(edges, name=lambda node: node):
    return Counter(frozenset(map(name, edge)) for edge in edges)


def two_pieces():
    """Two copies of K6 on a shared pair, the first with every edge subdivided, so that its edges are all virtual."""
    graph = nx.complete_graph([0, 1, *"abcd"])
    for u, v in list(itertools.combinations(range(6), 2))[1:]:
        nx.add_path(graph, [u, (u, v), v])
    return graph


@pytest.fixture(scope="module")
def run():
    graph = two_pieces()
    return graph, crossviz.solve(graph, record=True, effort="quick")


def test_steps_decide_about_real_vertices_and_edges(run):
    graph, result = run
    assert [step.number for step in result.steps] == list(range(len(result.steps)))
    assert (result.steps[0].vertices, result.steps[0].edges, result.steps[0].set_aside) == ((), (), ())
    for before, step in itertools.pairwise(result.steps):
        assert set(step.vertices) <= set(graph) and {*step.edges, *step.set_aside} <= set(graph.edges)
        assert set(before.set_aside) <= set(step.set_aside) <= {*before.set_aside, *step.edges}
    first = [step for step in result.steps if step.stage == "planarizing"]
    assert nx.is_planar(nx.restricted_view(graph, [], first[-1].set_aside))
    assert not nx.is_planar(nx.restricted_view(graph, [], first[-1].set_aside[1:]))
    assert all(len(step.edges) == 1 and not step.vertices for step in first if step.title == "Edge set aside")
    decided = {frozenset(step.vertices) for step in result.steps}
    assert all(frozenset(cluster.vertices) in decided for cluster in result.decomposition.clusters)


def test_a_history_has_the_steps_that_name_its_subject(run):
    graph, result = run
    for u, v in graph.edges:
        assert list(result.history(edge=(v, u))) == [step for step in result.steps if (u, v) in step.edges]
    for node in graph:
        assert list(result.history(vertex=node)) == [step for step in result.steps if node in step.vertices]
    assert result.history(vertex=0)


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ({}, "either"),
        ({"vertex": 0, "edge": (0, 1)}, "either"),
        ({"vertex": 99}, "vertex '99'"),
        ({"edge": ("a", 2)}, "edge 'a' – '2'"),
        ({"edge": "ab"}, "pair"),
        ({"edge": 3}, "pair"),
    ],
)
def test_a_history_of_nothing_is_refused(run, asked, cause):
    with pytest.raises(InputError, match=cause):
        run[1].history(**asked)


@pytest.mark.parametrize("method", ["clusters", "search", "book"])
def test_crossing_pairs_are_the_curves_that_cross(method):
    result = crossviz.solve(nx.complete_graph(6), method=method, effort="quick")
    lines = enumerate(map(LineString, result.curves))
    crossing = [(i, j) for (i, one), (j, other) in itertools.combinations(lines, 2) if one.crosses(other)]
    assert sorted(result.crossing_pairs) == crossing and len(crossing) == result.crossings


def test_a_difference_splits_the_edges_that_the_steps_set_aside(run):
    graph, first = run
    given = [(2, (2, 3)), (4, (4, 5)), (0, (0, 3)), (1, (1, 5)), ("a", "b"), ("c", "d"), (0, "b"), (1, "d")]
    given += [(0, "c"), (1, (1, 2))]
    turned = nx.Graph([edge[::-1] for edge in list(graph.edges)[::-1]])
    second = crossviz.solve(turned, planarizing_set=given, record=True, effort="quick")
    mine, theirs = (bag([s for s in each.steps if s.stage == "clusters"][-1].set_aside) for each in (first, second))
    found = first.diff(second)
    assert (bag(found.shared), bag(found.only_first), bag(found.only_second)) == (
        mine & theirs,
        mine - theirs,
        theirs - mine,
    )
    assert found.only_second and set(found.only_second) <= set(graph.edges)


def test_what_needs_steps_or_another_result_says_so(run):
    k5 = nx.complete_graph(5)
    plain, inserted = crossviz.solve(k5), crossviz.solve(k5, method="planarize", planarizing_set=[(0, 1)], record=True)
    assert inserted.diff(inserted).shared == ((0, 1),)
    for other, cause in [
        (run[1], "different graphs"),
        (crossviz.solve(nx.cycle_graph(5)), "between '0' and '2'"),
        (crossviz.solve(k5, method="search"), "second result sets no edges aside"),
        (crossviz.solve(k5, method="planarize"), "record=True"),
        (k5, "another Result"),
    ]:
        with pytest.raises(InputError, match=cause):
            plain.diff(other)
    with pytest.raises(InputError, match="record=True"):
        plain.history(vertex=0)


def test_a_saved_run_comes_back_and_can_be_shown(run, tmp_path, monkeypatch):
    result, shown = run[1], []
    result.save(tmp_path / "run.crossviz")
    loaded = crossviz.load(tmp_path / "run.crossviz")
    for again in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert (again.crossings, again.crossing_pairs) == (result.crossings, result.crossing_pairs)
        for new, old in zip(again.steps, result.steps, strict=True):
            assert (new.title, new.vertices) == (old.title, tuple(map(str, old.vertices)))
            assert (bag(new.edges), bag(new.set_aside)) == (bag(old.edges, str), bag(old.set_aside, str))
    assert result.diff(loaded) == result.diff(result) and result.diff(loaded).shared
    monkeypatch.setattr("crossviz.gui.launch.open_window", lambda content, options: shown.append(content))
    crossviz.show(loaded)
    assert len(shown[0].runs[0].steps) == len(result.steps)


@pytest.mark.parametrize(
    "path", sorted(SAMPLES.glob("version-*/*.crossviz")), ids=lambda p: f"{p.parent.name} {p.stem}"
)
def test_a_document_of_any_version_loads(path):
    result, graph = crossviz.load(path), crossviz.read_graph(path)
    assert result.steps and repr(result).startswith("Result(")
    assert all(graph.has_edge(*edge) for step in result.steps for edge in (*step.edges, *step.set_aside))
    assert all(set(step.vertices) <= set(graph) for step in result.steps)
    if path.stem in ("story", "unfinished"):
        assert len(pickle.loads(pickle.dumps(result)).steps) == len(result.steps)
        for member in ("crossings", "positions", "crossing_pairs"):
            with pytest.raises(InputError, match="no final drawing"):
                getattr(result, member)
    else:
        assert len(result.crossing_pairs) == result.crossings
        if result.decomposition:
            assert result.diff(result).shared
            for piece in result.decomposition.pieces:
                assert all(edge.reason for edge in piece.augmented)
                assert all(edge.virtual or graph.has_edge(*edge.ends) for edge in piece.edges)


@pytest.mark.slow
def test_a_run_with_a_picture_of_what_if_can_be_pickled():
    result = crossviz.solve(crossviz.read_graph(SAMPLES / "version-3" / "unfinished.crossviz"), record=True)
    assert any(step.what_if for step in result._record.steps)
    assert pickle.loads(pickle.dumps(result)).steps[-1].set_aside == result.steps[-1].set_aside


def test_what_is_no_document_is_refused(tmp_path):
    (tmp_path / "a.txt").write_text("a b\n")
    for path, cause in [
        (tmp_path / "a.txt", "crossviz document"),
        (tmp_path / "no.crossviz", "no.crossviz"),
        (3, "path"),
    ]:
        with pytest.raises(InputError, match=cause):
            crossviz.load(path)


def test_the_parts_of_a_decomposition_print_as_one_line(run):
    found = run[1].decomposition
    assert all(len(repr(part)) < 100 for part in (*found.pieces, *found.clusters, *found.faces))
    assert repr(found.pieces[0]).startswith("<Piece: vertices 6, edges 15, planarizing 3,")


@pytest.mark.parametrize("seed", range(8))
def test_an_spqr_tree_meets_its_definition(seed):
    whole = nx.relabel_nodes(nx.gnm_random_graph(14, 22, seed=seed), lambda node: (node, "x"))
    graph = nx.MultiGraph(whole.subgraph(max(nx.biconnected_components(whole), key=len)))
    graph.add_edge(*next(iter(graph.edges())))
    tree, real = crossviz.spqr_tree(graph), []
    assert nx.is_tree(tree)
    for node, data in tree.nodes(data=True):
        skeleton, edges = data["skeleton"], data["skeleton"].edges(keys=True, data="virtual")
        is_right = {
            "S": nx.is_isomorphic(nx.Graph(skeleton), nx.cycle_graph(skeleton.number_of_edges())),
            "P": len(skeleton) == 2 and len(edges) >= 3,
            "R": len(skeleton) >= 4 and nx.node_connectivity(nx.Graph(skeleton)) >= 3,
        }
        assert is_right[data["kind"]]
        assert all(data["kind"] == "R" or tree.nodes[other]["kind"] != data["kind"] for other in tree[node])
        links = {link["key"]: set(link["pair"]) for link in tree[node].values()}
        assert {key: {u, v} for u, v, key, virtual in edges if virtual} == links
        real += [(u, v) for u, v, _, virtual in edges if not virtual]
    assert bag(real) == bag(graph.edges())


def test_an_spqr_tree_needs_one_block():
    for graph, cause in [
        (nx.path_graph(3), "'1' is a cut vertex"),
        (nx.Graph([(0, 1), (2, 3)]), "2 components"),
        (nx.Graph(), "no edge"),
        (None, "networkx graph"),
    ]:
        with pytest.raises(InputError, match=cause):
            crossviz.spqr_tree(graph)


def test_the_graphs_of_a_file_come_one_by_one(tmp_path):
    graphs, path = [nx.gnm_random_graph(7, 9, seed=seed) for seed in range(3)], tmp_path / "some.g6"
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    found = crossviz.read_graphs(path, simple=True)
    assert next(found).graph["number"] == 1
    assert [bag(graph.edges()) for graph in found] == [bag(graph.edges, str) for graph in graphs[1:]]
    with pytest.raises(InputError, match=r"none\.g6"):
        crossviz.read_graphs(tmp_path / "none.g6")
    with pytest.raises(InputError, match="graph"):
        crossviz.read_graphs(path, graph=2)
