import itertools
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.examples import EXAMPLES, GROUPS, example_graph
from tests.helpers.graphs import Recording


def sizes_of(name):
    key, _, written = name.partition(":")
    return [int(word) for word in written.split(",")] if written else [size.default for size in EXAMPLES[key].sizes]


def known(name):
    return EXAMPLES[name.partition(":")[0]].known(*sizes_of(name))


def extremes():
    for key, example in EXAMPLES.items():
        if example.sizes:
            for corner in itertools.product(*((size.least, size.most) for size in example.sizes)):
                yield f"{key}:{','.join(map(str, corner))}"


def planar_without(graph, *edges):
    rest = graph.copy()
    rest.remove_edges_from(edges)
    return nx.is_planar(rest)


def test_the_catalogue_is_in_gallery_order():
    assert len(EXAMPLES) >= 25
    assert tuple(group for group, _ in itertools.groupby(example.group for example in EXAMPLES.values())) == GROUPS
    for example in EXAMPLES.values():
        assert 0 < len(example.title) <= 22
        assert example.description.endswith(".")
        assert all(size.least <= size.default <= size.most for size in example.sizes)


def test_every_example_is_documented():
    page = (Path(__file__).parents[2] / "docs" / "examples.md").read_text(encoding="utf-8")
    assert [name for name in EXAMPLES if f"| `{name}" not in page] == []


@pytest.mark.parametrize("name", [*EXAMPLES, *extremes()])
def test_no_edge_runs_through_a_vertex(name):
    graph = example_graph(name)
    assert graph.name == name
    assert isinstance(known(name), str)
    if name.startswith(("patchwork", "les-miserables", "random")):
        return
    spots = np.array([complex(data["x"], data["y"]) for _, data in graph.nodes(data=True)])
    width = max(np.ptp(spots.real), np.ptp(spots.imag))
    for u, v in nx.convert_node_labels_to_integers(graph).edges:
        along, others = spots[v] - spots[u], np.delete(spots, [u, v]) - spots[u]
        assert np.all(abs(others - along * np.clip((others / along).real, 0, 1)) > width / 300)


@pytest.mark.parametrize(
    ("name", "reference"),
    [
        ("k5", nx.complete_graph(5)),
        ("k33", nx.complete_bipartite_graph(3, 3)),
        ("heawood", nx.heawood_graph()),
        ("moebius-kantor", nx.moebius_kantor_graph()),
        ("pappus", nx.pappus_graph()),
        ("desargues", nx.desargues_graph()),
        ("nauru", nx.LCF_graph(24, [5, -9, 7, -7, 9, -5], 4)),
        ("cube", nx.cubical_graph()),
        ("dodecahedron", nx.dodecahedral_graph()),
        ("grid", nx.grid_2d_graph(10, 10)),
        ("bipartite:2,5", nx.complete_bipartite_graph(2, 5)),
        ("hypercube:4", nx.grid_2d_graph(4, 4, periodic=True)),
        ("torus-grid:5,3", nx.cartesian_product(nx.cycle_graph(3), nx.cycle_graph(5))),
        ("generalized-petersen:5,3", nx.petersen_graph()),
        ("moebius-ladder:3", nx.complete_bipartite_graph(3, 3)),
    ],
)
def test_against_networkx(name, reference):
    assert nx.is_isomorphic(example_graph(name), reference)


def test_the_graphs_that_their_invariants_determine():
    mcgee = example_graph("mcgee")
    assert (len(mcgee), {degree for _, degree in mcgee.degree}, nx.girth(mcgee)) == (24, {3}, 7)
    assert nx.intersection_array(example_graph("coxeter")) == ([3, 2, 2, 1], [1, 1, 1, 2])


def test_the_random_graph_depends_on_its_seed_alone():
    first, again, other = (example_graph(f"random:20,3,{seed}") for seed in (1, 1, 2))
    assert (len(first), len(first.edges)) == (20, 30)
    assert list(first.edges) == list(again.edges) != list(other.edges)


@pytest.mark.parametrize("k", [1, 2, 3, 6])
def test_the_best_insertion_into_the_ring_of_walls_costs_2k(k):
    graph = example_graph(f"walls:{k}")
    graph.remove_edge("i1", "i6")
    planar, embedding = nx.check_planarity(graph)
    assert planar
    # 3-connected, so this embedding is the only one.
    assert all(nx.is_biconnected(nx.restricted_view(graph, [vertex], [])) for vertex in graph)
    face = {dart: frozenset(embedding.traverse_face(*dart)) for dart in embedding.edges}
    dual = nx.Graph((face[u, v], face[v, u]) for u, v in graph.edges)
    distance = nx.multi_source_dijkstra_path_length(dual, {around for around in dual if "i1" in around})
    assert min(distance[around] for around in dual if "i6" in around) == 2 * k


def test_the_ring_of_walls_needs_two_crossings():
    """Every larger ring holds a subdivision of this one."""
    graph = example_graph("walls:1")
    candidates = [edge for edge in graph.edges if planar_without(graph, edge)]
    for one, other in itertools.combinations(candidates, 2):
        crossed = graph.copy()
        nx.add_star(crossed, ["crossing", *one, *other])
        assert not planar_without(crossed, one, other)


def test_the_ring_of_walls_misleads_the_pipeline_if_its_one_edge_is_set_aside():
    result = crossviz.solve(example_graph("walls:3"), planarizing_set=[("i1", "i6")], refine=False)
    assert result.crossings == 6


@pytest.mark.parametrize("k", [2, 4])
def test_skewness_one(k):
    graph = example_graph(f"skewness-one:{k}")
    assert [edge for edge in graph.edges if planar_without(graph, edge)] == [("b", "z")]


@pytest.mark.parametrize(("name", "sides", "cut_rings"), [("cylinder", 2, set()), ("linked-cylinder", 1, {0, 1, 2, 3})])
def test_only_the_link_makes_the_run_cut_the_rings(name, sides, cut_rings):
    graph = example_graph(name)
    assert nx.number_connected_components(graph.subgraph(set(graph) - set(range(60)))) == sides
    (piece,) = crossviz.solve(graph, refine=False).to_dict()["decomposition"]
    removed = [piece["edges"][number] for number in piece["augmented"]]
    levels = [(int(u) // 15, int(v) // 15) for u, v in removed if u.isdecimal() and v.isdecimal()]
    assert {one for one, other in levels if one == other} == cut_rings


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "title", "times"),
    [
        ("k6", "Face filled", 3),
        ("moebius-kantor", "Face filled", 2),
        ("pappus", "Edge set aside", 3),
        ("nauru", "Type-2 cluster", 1),
        ("nauru", "A bottleneck", 1),
        ("desargues", "Islands shrink", 1),
        ("mcgee", "Island flipped", 1),
        ("mcgee", "Type-2 cluster", 1),
        ("tutte-coxeter", "Even cut", 1),
        ("hypercube", "Type-2 cluster", 1),
        ("coxeter", "A bottleneck", 1),
        ("coxeter", "Type-2 cluster", 2),
        ("skewness-one", "Edge set aside", 1),
    ],
)
def test_the_run_has_the_steps_that_the_description_counts(name, title, times):
    assert Recording(example_graph(name), refine=False).titles.count(title) == times


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("complete:4", "Crossing number 0"),
        ("complete:14", "Crossing number 315"),
        ("complete:15", "Conjectured crossing number 441"),
        ("bipartite:12,6", "Crossing number 180"),
        ("bipartite:8,10", "Crossing number 240"),
        ("bipartite:7,11", "Conjectured crossing number 225"),
        ("bipartite:9,9", "Conjectured crossing number 256"),
        ("torus-grid:12,7", "Crossing number 60"),
        ("torus-grid:8,8", "Conjectured crossing number 48"),
        ("hypercube:5", "Crossing number at most 56"),
        ("generalized-petersen:13,4", "Crossing number 7"),
        ("generalized-petersen:20,4", ""),
        ("random", ""),
    ],
)
def test_proofs_are_told_from_conjectures(name, statement):
    assert known(name) == statement


SIZED = [f"generalized-petersen:{n},{k}" for n in range(5, 13) for k in range(1, 5)]
SIZED += ["complete:7", "bipartite:5,3", "torus-grid:4,3", "walls:1", "skewness-one:1", "skewness-one:7"]


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in (*EXAMPLES, *SIZED) if re.match(r"Crossing number \d", known(name))])
def test_the_solver_agrees_with_the_proven_numbers(name):
    proven = int(known(name).split()[-1])
    result = crossviz.solve(example_graph(name))
    assert result.lower_bound <= proven == result.crossings


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("nope:3", "no example 'nope'; choose from two-wheels"),
        ("petersen:3", "takes no sizes"),
        ("bipartite:3", "takes 2 sizes, not 1: m from 1 to 12 and n from 1 to 12, as in bipartite:4,5"),
        ("complete:3,4", "takes 1 size, not 2"),
        *((f"complete:{word}", "n must be a whole number from 3 to 20") for word in ("", "2", "21", "-5", "4.0", "²")),
        pytest.param("complete:" + "9" * 5000, "from 3 to 20", id="huge"),
    ],
)
def test_bad_names_and_sizes(name, cause):
    with pytest.raises(crossviz.InputError, match=cause):
        example_graph(name)
