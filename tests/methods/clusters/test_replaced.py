"""The pipeline with a user's planarizer, cut routine or face solver."""

import itertools
import random
import traceback
from pathlib import Path

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.document.file import read_document
from crossviz.narration.memo import Memo
from crossviz.support.time_budget import OutOfTime
from tests.helpers.graphs import Recording, random_knotted, random_nested
from tests.helpers.judge import assert_sound

PETERSEN = nx.petersen_graph()


def twist(k=13):
    """Two wheels, joined by three edges in reverse order and k in the same. The three are a bottleneck."""
    graph = nx.Graph()
    for side in "ab":
        nx.add_cycle(graph, [(side, place) for place in range(k + 3)])
        graph.add_edges_from((side, (side, place)) for place in range(k + 3))
    aside = [(("a", place), ("b", place)) for place in range(3, k + 3)]
    graph.add_edges_from([*aside, *((("a", place), ("b", 2 - place)) for place in range(3))])
    return graph, {"planarizing_set": aside, "refine": False, "effort": "quick"}


def outside_a_tree(graph):
    tree = nx.minimum_spanning_tree(nx.Graph(graph))
    return (edge for edge in graph.edges if not tree.has_edge(*edge[:2]))


def one_wheel(cluster, terminals):
    side = {node for node in cluster if node[0] == "a"}
    return side if side & terminals and terminals - side else None


def by_rotation(graph, rotation):
    return crossviz.solve(graph, method="rotation", rotation=rotation, effort="quick").embedding()


def said(result):
    return " ".join(step.caption for step in result.steps)


@pytest.mark.parametrize("method", ["clusters", "canonize", "planarize", "insertion"])
def test_the_planarizers_edges_are_set_aside_and_a_step_says_whose_they_are(method):
    graph = nx.MultiGraph([*PETERSEN.edges, (0, 1), (2, 2)])
    result = crossviz.solve(graph, method=method, planarizer=outside_a_tree, effort="quick", record=True)
    assert "Your planarizer 'outside_a_tree' has chosen which edges to set aside: 6 dashed edges" in said(result)
    assert_sound(result.to_dict(), graph)


def test_a_cut_routine_decides_where_the_piece_is_cut():
    graph, options = twist()
    cut = crossviz.solve(graph, sparsest_cut=one_wheel, record=True, **options)
    assert cut.crossings == 3 and "Your cut routine 'one_wheel' has found this cut" in said(cut)
    assert sum(edge.reason == "sparse cut" for edge in cut.decomposition.pieces[0].augmented) == 3


@pytest.mark.parametrize("answer", [None, [("a", 5)]], ids=["none", "dense"])
def test_a_missed_cut_stays_and_is_shown(answer):
    """With α = 2, a wheel is not well-linked, and no other rule cuts it."""
    graph, options = twist(5)
    graph.remove_edges_from([(("a", place), ("b", 2 - place)) for place in range(3)])
    graph.add_edges_from([(("a", 0), ("b", 0)), ("a", "b")])
    options["planarizing_set"] += [(("a", 0), ("b", 0)), ("a", "b")]

    def lazy(cluster, terminals):
        return answer if answer and answer[0] in cluster else None

    result = crossviz.solve(graph, sparsest_cut=lazy, alpha=2, record=True, **options)
    assert "sparse cut" not in {edge.reason for edge in result.decomposition.pieces[0].augmented}
    assert "has missed a bottleneck" in said(result) and "there is no bottleneck" not in said(result)
    assert ("So these edges stay" in said(result)) == bool(answer)
    misses = [step.title for step in result.steps].count("A cut was missed")
    assert f"missed a sparse cut {misses} times" in result._outcome.verdict.summary
    assert_sound(result.to_dict(), graph)


@pytest.mark.parametrize("seed", range(6))
def test_all_three_on_graphs_of_many_pieces(seed):
    rng = random.Random(seed)
    graph, asked = (random_knotted if seed % 3 == 0 else random_nested)(rng), []

    def any_side(cluster, terminals):
        asked.append(cluster)
        assert all(graph.has_edge(*edge) for edge in cluster.edges) and terminals <= set(cluster)
        assert type(cluster) is nx.Graph and nx.is_connected(cluster)
        first, second = rng.sample(sorted(terminals), 2)
        return nx.minimum_cut(nx.Graph((u, v, {"capacity": 1}) for u, v in cluster.edges), first, second)[1][0]

    own = {"sparsest_cut": any_side, "face_solver": by_rotation} | ({"planarizer": outside_a_tree} if seed % 2 else {})
    result = crossviz.solve(graph, mu=1, alpha=1.5, refine=False, effort="quick", **own)
    assert asked
    assert_sound(result.to_dict(), graph)


def test_the_faces_come_as_instances_and_get_the_solvers_drawings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    faces = []

    def solver(graph, rotation):
        faces.append((graph.copy(), rotation, answer := by_rotation(graph, rotation)))
        return answer

    result = crossviz.solve(nx.desargues_graph(), face_solver=solver, refine=False, record=True)
    counts = [sum(is_crossing for _, is_crossing in answer.nodes(data="crossing")) for *_, answer in faces]
    assert [face.crossings for face in result.decomposition.faces] == counts and sum(counts) > 0
    assert "Your face solver 'solver' has drawn" in said(result) and "Edges that fit" not in [
        s.title for s in result.steps
    ]
    result.save("a.crossviz")
    assert main(["solve", "a.crossviz", "--instances", "faces", "-o", "a.json"]) == main(["verify", "a.json"]) == 0
    graph, rotation, _ = faces[0]
    assert nx.utils.edges_equal(nx.read_edgelist("faces/piece-1-face-1.edges").edges, graph.edges)
    assert Path("faces/piece-1-face-1.rotation").read_text() == "".join(
        f"{v}: {' '.join(o)}\n" for v, o in rotation.items()
    )
    run = read_document("a.crossviz").runs[0]
    items = [row.item for row in run.catalogue.trees["Placement"] if row.item.kind == "face"]
    assert all("Your drawing" in [s.title for s in item.details(run.snapshot()).closeup.run.steps] for item in items)


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"planarizer": lambda graph: [(0, 1)]}, "leaves a non-planar graph: a subdivision of K3,3 remains"),
        ({"planarizer": lambda graph: [(0, 2)]}, "names the edge '0' – '2', which is not in the graph"),
        ({"planarizer": lambda graph: None}, "must give a list of edges, not None"),
        ({"sparsest_cut": lambda cluster, terminals: terminals}, "holds all of '"),
        ({"sparsest_cut": lambda cluster, terminals: []}, "holds none of '"),
        ({"sparsest_cut": lambda cluster, terminals: ["nobody"]}, "names the vertex 'nobody'"),
        ({"sparsest_cut": lambda cluster, terminals: ["leaf"]}, "side with 'leaf', outside the cluster"),
        ({"face_solver": lambda graph, rotation: rotation}, "is no networkx PlanarEmbedding"),
        ({"face_solver": lambda graph, rotation: nx.PlanarEmbedding()}, "lacks the edge"),
        ({"face_solver": lambda g, r: crossviz.solve(g).embedding(), "mu": 99}, "broken the rotation at 'C1'"),
        ({"face_solver": "rotation"}, "must be a function"),
        ({"face_solver": by_rotation, "method": "canonize"}, "takes no face solver"),
    ],
)
def test_a_wrong_answer_is_refused_with_its_witness(own, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(nx.Graph([*PETERSEN.edges, (0, "leaf")]), **{"mu": 2} | own)


@pytest.mark.parametrize(
    ("stage", "record"), list(itertools.product(["planarizer", "sparsest_cut", "face_solver"], [False, True]))
)
def test_an_exception_keeps_its_own_traceback(stage, record):
    def faulty(*_):
        return 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        crossviz.solve(PETERSEN, mu=2, record=record, time_limit=60, **{stage: faulty})
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"


def test_no_stage_is_reused_for_another_function():
    graph, options = twist()
    memo = Memo()
    assert Recording(graph, memo, sparsest_cut=one_wheel, **options).result.crossings == 3
    again = Recording(graph, memo, sparsest_cut=lambda *_: None, **options)
    assert "Your cut" not in again.titles and "blocks" in memo.reused and "clusters" not in memo.reused


def test_a_document_has_the_answers_that_were_given_whatever_has_changed_since(tmp_path):
    graph = PETERSEN.copy()
    once = outside_a_tree(PETERSEN)
    result = crossviz.solve(graph, planarizer=lambda graph: once, refine=False)
    graph.add_node("later")
    result.save(tmp_path / "a.crossviz")
    assert "6 dashed edges" in read_document(tmp_path / "a.crossviz").runs[0].steps[3].caption


def test_a_time_limit_neither_discards_an_answer_nor_swallows_an_error():
    def hurried(graph):
        raise OutOfTime("of an inner run")

    assert (
        len(crossviz.solve(PETERSEN, planarizer=outside_a_tree, time_limit=1e-9).decomposition.pieces[0].planarizing)
        == 6
    )
    with pytest.raises(crossviz.InputError, match="of an inner run"):
        crossviz.solve(PETERSEN, planarizer=hurried, time_limit=60)


def test_an_error_in_a_generator_is_the_users():
    def faulty(graph):
        yield 0, 1
        raise KeyError("x")

    with pytest.raises(KeyError, match="raised in your planarizer 'faulty'"):
        crossviz.solve(PETERSEN, planarizer=faulty)
