import copy
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crossviz
from crossviz.examples import EXAMPLES, example_graph, example_options
from crossviz.formats.drawing_file import verify
from crossviz.narration.steps import marks_after
from tests.helpers.graphs import Recording, assert_drawing_of, random_nested, random_triconnected, shuffled
from tests.helpers.judge import assert_sound, crossed_pairs

OPTIONS = st.fixed_dictionaries(
    {
        "preset": st.sampled_from(["practical", "paper"]),
        "mu": st.sampled_from([None, 1, 2, 4, 9]),
        "alpha": st.sampled_from([None, 0.01, 0.5, 1, 2]),
        "refine": st.booleans(),
        "seed": st.integers(0, 99),
        "effort": st.just("quick"),
    }
)
RNG = st.integers(0, 10**6).map(random.Random)


def assert_sound_run(graph, options):
    recording = Recording(graph, **options)
    document = recording.result.to_dict()
    assert_sound(document, graph)
    assert not verify(document).faults
    for drawing in recording.drawings.values():
        assert_drawing_of(drawing, dict(enumerate(recording.graph.edges)))
    assert all(check.holds for step in recording.steps for check in step.checks)
    return recording


@pytest.mark.slow
@settings(max_examples=70)
@given(RNG, OPTIONS)
def test_random_multigraphs(rng, options):
    order = rng.randint(1, 16)
    graph = nx.empty_graph(order, rng.choice([nx.MultiGraph, nx.MultiDiGraph]))
    graph.add_edges_from((rng.randrange(order), rng.randrange(order)) for _ in range(rng.randint(order, 3 * order)))
    assert_sound_run(graph, options)


@pytest.mark.slow
@settings(max_examples=40)
@given(RNG, OPTIONS)
def test_random_graphs_of_several_pieces(rng, options):
    assert_sound_run(random_nested(rng), options)


@pytest.mark.slow
@settings(max_examples=100)
@given(RNG, OPTIONS)
def test_random_triconnected_graphs(rng, options):
    recording = assert_sound_run(
        shuffled(random_triconnected(rng, rng.randint(4, 30)), rng), options | {"refine": False}
    )
    if options["preset"] == "paper":
        assert "Face merge" not in recording.titles, "Ẽ₄ alone must make every bridge fit"


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(3),
        nx.path_graph(2),
        nx.MultiGraph([(0, 0)] * 3),
        nx.MultiDiGraph([(0, 1), (1, 0)] * 3),
        nx.star_graph(30),
        nx.icosahedral_graph(),
        nx.grid_2d_graph(5, 6),
    ],
)
def test_planar_graphs_get_no_crossing(graph):
    result = assert_sound_run(graph, {}).result
    assert (result.crossings, result.crossings_before_refinement, result.optimal) == (0, 0, True)


@pytest.mark.parametrize(
    ("graph", "crossings"),
    [
        (nx.complete_graph(5), 1),
        (nx.complete_graph(8), 18),
        (nx.complete_bipartite_graph(4, 5), 8),
        (nx.petersen_graph(), 2),
        (nx.heawood_graph(), 3),
        (nx.hypercube_graph(4), 8),
        (nx.grid_2d_graph(3, 5, periodic=True), 5),
        (nx.MultiGraph(list(nx.complete_graph(5).edges) * 2), 4),
    ],
)
def test_known_crossing_numbers_are_reached(graph, crossings):
    assert crossviz.solve(graph).crossings == crossings


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_is_drawn_soundly(name):
    assert_sound_run(example_graph(name), {"refine": False})


@pytest.mark.parametrize(
    ("name", "title", "times"),
    [
        ("cylinder", "Type-2 cluster", 1),
        ("k5", "Type-1 cluster", 1),
        ("dumbbell", "A bottleneck", 1),
        ("shortcuts", "Face merge", 1),
        ("shortcuts", "Face filled", 3),
        ("telescope", "Fake edge", 1),
        ("petersen", "Type-1 drawing", 1),
        ("mcgee", "Island flipped", 1),
        ("tassels", "Islands shrink", 1),
        ("tassels", "Even cut", 1),
        ("torus", "Face instance", 1),
        ("petals", "Small cut", 3),
        ("strands", "Three-path skeleton", 1),
        ("strands", "Vertex split", 2),
        ("patchwork", "Pieces part", 1),
    ],
)
@pytest.mark.slow
def test_which_example_shows_which_branch(name, title, times):
    assert Recording(example_graph(name), **example_options(name)).titles.count(title) >= times


def cylindrical_grid_with_short_edges(seed):
    rng = random.Random(seed)
    graph = nx.grid_2d_graph(16, 16, periodic=(True, False))
    for around, along in rng.sample([(around, along) for around in range(16) for along in range(1, 13)], 6):
        graph.add_edge((around, along), ((around + rng.randint(1, 2)) % 16, along + 2))
    return graph


@pytest.mark.parametrize("graph", [example_graph("cylinder"), *map(cylindrical_grid_with_short_edges, range(3))])
def test_one_uncrossed_type_2_cluster_holds_most_of_a_cylinder(graph):
    document = crossviz.solve(graph, refine=False).to_dict()
    (piece,) = document["decomposition"]
    largest = max(piece["clusters"], key=lambda cluster: len(cluster["vertices"]))
    assert largest["type"] == 2
    assert len(largest["vertices"]) > len(graph) / 2
    removed = {frozenset(piece["edges"][i]) for i in piece["augmented"]}
    for edge in (document["edges"][number] for pair in crossed_pairs(document) for number in pair):
        ends = frozenset((edge["source"], edge["target"]))
        assert ends in removed or not ends <= set(largest["vertices"])


def test_captions_count_a_chord_as_one_edge():
    recording = Recording(example_graph("torus"))
    (piece,) = recording.result.to_dict()["decomposition"]
    chords = max(len(face["edges"]) for face in piece["faces"])
    captions = [step.caption for step in recording.steps]
    assert any(f"Of its {chords} edges" in caption for caption in captions)
    assert any(f"gets its {chords} yellow edges" in caption for caption in captions)


def test_the_papers_constants_leave_only_type_1_clusters():
    (piece,) = crossviz.solve(example_graph("cylinder"), preset="paper").to_dict()["decomposition"]
    assert piece["mu"] > 10_000
    assert {cluster["type"] for cluster in piece["clusters"]} == {1}


def test_the_marks_are_what_the_algorithm_used():
    recording = Recording(example_graph("telescope"))
    (piece,) = recording.result.to_dict()["decomposition"]
    graph, marks = recording.graph, marks_after(recording.steps)

    def shown(*roles):
        pairs = (graph.edges[edge] for mark in marks if mark.role in roles for edge in mark.edges)
        return {frozenset(graph.ids[vertex] for vertex in pair) for pair in pairs}

    assert shown("removed") == {frozenset(piece["edges"][i]) for i in piece["planarizing"]}
    assert shown("removed", "added") == shown("face") == {frozenset(piece["edges"][i]) for i in piece["augmented"]}
    assert [(f"type {c['type']}", c["vertices"]) for c in piece["clusters"]] == [
        (mark.role, [graph.ids[vertex] for vertex in mark.vertices]) for mark in marks if mark.role.startswith("type")
    ]


def test_in_the_planar_view_every_crossing_involves_the_planarizing_set():
    rng = random.Random(1)
    for _ in range(20):
        graph = nx.gnm_random_graph(30, 50, rng)
        recording = Recording(graph, effort="quick")
        removed = {edge for mark in marks_after(recording.steps) if mark.role == "removed" for edge in mark.edges}
        assert all(removed & set(pair) for pair in recording.drawings["planar"].crossing_pairs())


def test_a_users_planarizing_set_is_used():
    chosen = [(0, 1), (2, 3), (5, 4), (0, 2)]
    (piece,) = crossviz.solve(nx.complete_graph(6), planarizing_set=chosen).to_dict()["decomposition"]
    assert {frozenset(map(int, piece["edges"][i])) for i in piece["planarizing"]} == set(map(frozenset, chosen))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"planarizing_set": []}, "subdivision of K3,3 remains.*branch vertices '"),
        ({"planarizing_set": [(0, 2)]}, "'0' – '2', which is not in the graph"),
        ({"planarizing_set": [(0, 77)]}, "vertex '77'"),
        ({"planarizing_set": [(0, 1, 2)]}, "a pair"),
        ({"method": "magic"}, "no method 'magic'"),
        ({"method": "rotation"}, "needs a rotation system"),
        ({"mu": 0}, "at least 1"),
        ({"alpha": float("nan")}, "positive number"),
        ({"seed": "1"}, "whole number"),
        ({"colour": "red"}, "no option 'colour'"),
    ],
)
def test_bad_options_name_their_cause(options, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(nx.petersen_graph(), **options)


def test_the_result_depends_on_the_seed_alone_and_the_graph_is_left_unchanged():
    graph = nx.gnm_random_graph(24, 55, seed=1)
    before = copy.deepcopy(graph)
    first = crossviz.solve(graph, seed=3, threads=1).to_dict()
    assert first == crossviz.solve(graph, seed=3, threads=4).to_dict() == Recording(graph, seed=3).result.to_dict()
    assert first != crossviz.solve(graph, seed=4).to_dict()
    assert nx.utils.graphs_equal(graph, before)


def test_a_time_limit_that_has_run_out_still_gives_a_drawing():
    graph = nx.gnm_random_graph(20, 50, seed=2)
    assert_sound(crossviz.solve(graph, time_limit=1e-9, effort="thorough").to_dict(), graph)


def test_a_deep_spqr_tree_needs_no_recursion():
    graph = nx.disjoint_union(nx.complete_graph(5), nx.ladder_graph(1500))
    graph.add_edges_from([(0, 5), (1, 1505)])
    assert crossviz.solve(graph).crossings == 1
