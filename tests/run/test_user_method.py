"""`solve(method=f)`: the count is held against shapely, and each kind of wrong answer is refused with its witness."""

import itertools
import pickle
import random
import traceback
from math import cos, pi, sin

import networkx as nx
import pytest
from shapely import LineString

import crossviz
from crossviz.document.file import read_document
from tests.helpers.graphs import random_nested
from tests.helpers.judge import assert_sound
from tests.plug_in.crossviz_ring import ring

K4, K5 = nx.complete_graph(4), nx.complete_graph(5)


def embedding(**clockwise):
    made = nx.PlanarEmbedding()
    made.set_data({node: list(around) for node, around in clockwise.items()})
    return made


@pytest.mark.parametrize("seed", range(6))
def test_straight_edges_are_counted_as_shapely_counts_them(seed):
    rng = random.Random(seed)
    graph = random_nested(rng) if seed % 2 else nx.gnm_random_graph(14, 30, seed=seed)
    places = {node: (1e3**seed * rng.random(), 1e3**seed * rng.random()) for node in graph}
    lines = [({u, v}, LineString([places[u], places[v]])) for u, v in graph.edges() if u != v]
    crossings = sum(a.isdisjoint(b) and p.crosses(q) for (a, p), (b, q) in itertools.combinations(lines, 2))
    result = crossviz.solve(graph, method=lambda graph, story: places, effort="quick")
    assert result.crossings == crossings >= result.lower_bound
    assert_sound(result.to_dict(), graph)
    assert len({result.positions[node][0] / places[node][0] for node in graph}) == 1
    result.embedding().check_structure()


@pytest.mark.parametrize("order", [0, 1, 6, 12])
def test_edges_through_one_point_count_in_pairs(order):
    graph = nx.complete_graph(order)
    result = crossviz.solve(graph, method=lambda graph, story: nx.circular_layout(graph), effort="quick")
    assert result.crossings == len(list(itertools.combinations(graph, 4)))
    assert_sound(result.to_dict(), graph)
    result.embedding().check_structure()


@pytest.mark.parametrize("seed", range(5))
def test_an_embedding_keeps_its_crossings(seed):
    graph = random_nested(random.Random(seed))
    graph.add_node("alone")
    theirs = crossviz.solve(graph, method="bisection", vertices="dots")
    result = crossviz.solve(graph, method=lambda graph, story: theirs.embedding(), effort="quick")
    assert result.crossings == theirs.crossings
    assert_sound(result.to_dict(), graph)


def test_the_function_gets_a_copy_with_its_own_nodes_and_attributes():
    graph = nx.DiGraph([((0, 0), frozenset("a"), {"capacity": 3})])

    def method(copy, story):
        assert isinstance(copy, nx.DiGraph) and list(copy.edges(data=True)) == list(graph.edges(data=True))
        places = nx.circular_layout(copy)
        copy.clear()
        return places

    assert list(crossviz.solve(graph, method=method).positions) == list(graph) != []


@pytest.mark.parametrize(
    ("graph", "answer", "message"),
    [
        (K4, None, "must return a mapping .* not None"),
        (K4, {0: (0, 0), 1: (1, 0), 2: (0, 1)}, "no position for '3'"),
        (K4, {0: (0, 0), 1: (1, 0), 2: (0, 1), 3: (1, 1), 7: (2, 2)}, "names the vertex '7'"),
        (K4, {0: (0, 0), 1: (1, 0), 2: (0, 1), 3: (1, float("inf"))}, "puts '3' at"),
        (K4, {0: (0, 0), 1: (1, 0), 2: (0, 1), 3: (1, 0)}, "vertex '3' at the position of '1'"),
        (K4, {0: (0, 0), 1: (1, 0), 2: (0, 1), 3: (0.1, 0.9)}, "vertex '3' on the edge '1' – '2'"),
        (nx.complete_graph("abcd"), embedding(a="bcd", b="acd", c="abd", d="abc"), "not plane.* 2 faces.* 4"),
        (nx.cycle_graph("abc"), embedding(a="b", b="ac", c="b"), "lacks the edge 'a' – 'c'"),
        (nx.path_graph("abc"), embedding(a="bc", b="ac", c="ab"), "edge 'a' – 'c', which is not in the graph"),
        (nx.path_graph("ab"), embedding(a="bx", b="ax", x="ab"), "once more than the graph has it"),
        (nx.path_graph("ab"), embedding(a="bx", b="a", x="a"), "'x' is not in the graph, and with 1 neighbour"),
        (nx.path_graph("ab"), embedding(a="b"), "no other half"),
        (nx.path_graph("ab"), embedding(a="b", b="a", x="yz", y="xz", z="xy"), "closed curve"),
        (nx.path_graph("ab"), embedding(a="x", b="x", x="abyz", y="xz", z="xy"), "crosses itself at 'x'"),
    ],
)
def test_a_wrong_answer_is_refused_with_its_witness(graph, answer, message):
    with pytest.raises(crossviz.InputError, match=f"your method '<lambda>' .*{message}"):
        crossviz.solve(graph, method=lambda graph, story: answer)


@pytest.mark.parametrize("record", [False, True])
@pytest.mark.parametrize("kind", [ZeroDivisionError, crossviz.InputError, SystemExit, GeneratorExit])
def test_an_exception_keeps_its_own_traceback(record, kind):
    def faulty(graph, story):
        raise kind("mine")

    with pytest.raises(kind, match="mine") as caught:
        crossviz.solve(K5, method=faulty, record=record)
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"


@pytest.mark.parametrize("options", [{"refine": True}, {"pages": 1}, {"planarizer": "exact"}, {"face_solver": print}])
def test_options_of_other_methods_are_refused(options):
    with pytest.raises(crossviz.InputError, match="the method 'ring'"):
        crossviz.solve(K5, method=ring, **options)


def test_the_steps_are_all_kept_and_the_document_needs_no_second_call(tmp_path):
    calls = []

    def restless(graph, story):
        calls.append(places := nx.random_layout(graph, seed=len(calls)))
        for number in range(120):
            story.step(f"Step {number}", stage="Waiting", positions=places if number == 5 else None)
        return places

    result = crossviz.solve(K5, method=restless, time_limit=60)
    calls[0].clear()
    result.save(tmp_path / "a.crossviz")
    run = read_document(tmp_path / "a.crossviz").runs[0]
    assert len(calls) == 1 and run.outcome.crossings == result.crossings
    assert [step.title for step in run.steps[1:121]] == [f"Step {number}" for number in range(120)]
    assert "Your method 'restless'" in run.steps[121].caption


@pytest.mark.parametrize("record", [False, True])
def test_a_result_is_pickled_without_the_function(record, tmp_path):
    result = pickle.loads(pickle.dumps(crossviz.solve(K5, method=lambda *given: ring(*given), record=record)))
    assert [step.stage for step in result.steps][:2] == ["input", "Ordering"] * record
    result.save(tmp_path / "a.crossviz")
    run = read_document(tmp_path / "a.crossviz").runs[0]
    assert (run.outcome.crossings, len(run.steps)) == (5, len(result.steps) or 2)


def test_a_function_cannot_pass_for_a_built_in_method():
    def straight(graph, story):
        return nx.check_planarity(graph)[1]

    assert crossviz.solve(K4, method=straight).to_dict()["method"] == "my straight"


@pytest.mark.parametrize("shift", [1e5, 1e10, 1e12])
def test_a_drawing_far_from_the_origin_is_still_plane(shift, tmp_path):
    graph = nx.complete_graph(6)
    result = crossviz.solve(
        graph, method=lambda graph, story: {v: (shift + cos(v * pi / 3), sin(v * pi / 3)) for v in graph}
    )
    assert result.crossings == 15
    result.embedding().check_structure()
    result.save(tmp_path / "a.crossviz")
