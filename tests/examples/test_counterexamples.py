import itertools

import networkx as nx
import pytest

import crossviz
from crossviz.cli.arguments import Parser, add_options, given_options
from crossviz.engine.options import checked_options, over_example
from crossviz.engine.registry import METHODS
from crossviz.examples import EXAMPLES, brought_options, example_graph, example_options
from crossviz.examples.rotations import as_placed
from crossviz.model.options import Options


def crossings(name, **given):
    return crossviz.solve(example_graph(name), **over_example(given, brought_options(name))).crossings


def crossing_number(name):
    result = crossviz.solve(example_graph(name), method="exact")
    assert result.optimal
    return result.crossings


def rest_of(name):
    rest = example_graph(name)
    rest.remove_edges_from(example_options(name)["planarizing_set"])
    return rest


def least_over_the_rest(name, embedding):
    """How many edges of the rest the edges set aside must cross in this embedding, by search in its dual graph."""
    face = {dart: frozenset(embedding.traverse_face(*dart)) for dart in embedding.edges}
    dual, total = nx.Graph((face[u, v], face[v, u]) for u, v in embedding.edges), 0
    for source, target in example_options(name)["planarizing_set"]:
        distance = nx.multi_source_dijkstra_path_length(dual, {around for around in dual if source in around})
        total += min(distance[around] for around in dual if target in around)
    return total


def options_of(*words):
    parser = Parser("crossviz")
    parser.add_argument("input")
    add_options(parser)
    return given_options(parser.parse_args(words))


@pytest.mark.parametrize(
    ("k", "row"), [(5, (10, 10, 3, 3)), (8, (28, 28, 3, 3)), (13, (78, 3, 3, 3)), (24, (276, 3, 3, 3))]
)
def test_the_twist_is_cut_once_alpha_exceeds_3_over_k(k, row):
    name = f"twist:{k}"
    pipeline = [crossings(name, alpha=alpha, refine=False) for alpha in (0.25, 0.75)]
    assert (crossings(name, method="insertion"), *pipeline, crossings(name, method="search", effort="quick")) == row
    assert len(example_graph(name)) == 2 * k + 8


@pytest.mark.parametrize("sizes", [(3, 4, 7), pytest.param(range(3, 41), marks=pytest.mark.slow)], ids=["few", "all"])
def test_the_twist_with_its_own_options(sizes):
    for k in sizes:
        assert crossings(f"twist:{k}", refine=False) == 3
        assert crossings(f"twist:{k}", method="insertion") == k * (k - 1) // 2


@pytest.mark.parametrize("name", ["twist:3", "twist:6", "braid", "flap:2,2", "flap"])
def test_the_rest_has_only_one_drawing(name):
    assert nx.is_planar(rest_of(name)) and nx.node_connectivity(rest_of(name)) == 3


def test_the_twist_needs_three_crossings():
    """Every larger twist holds a subdivision of this one."""
    assert crossing_number("twist:3") == 3


@pytest.mark.parametrize(
    "sizes",
    [[(4, 3)], pytest.param(list(itertools.product(range(2, 7), range(2, 6))), marks=pytest.mark.slow)],
    ids=["one", "all"],
)
def test_each_edge_behind_the_wall_costs_as_much_as_the_best_drawing(sizes):
    for k, c in sizes:
        name = f"flap:{k},{c}"
        assert crossing_number(name) == c
        assert least_over_the_rest(name, nx.check_planarity(rest_of(name))[1]) == crossings(name) == k * c


def test_six_crossings_if_the_rest_stays_uncrossed_and_two_at_best():
    assert least_over_the_rest("braid", nx.check_planarity(rest_of("braid"))[1]) == crossings("braid") == 6
    assert crossing_number("braid") == 2


@pytest.mark.parametrize("k", [1, 4, 8])
def test_the_embedding_as_drawn_costs_k_more_than_the_best(k):
    name, drawn = f"bad-embedding:{k}", nx.PlanarEmbedding()
    drawn.set_data(as_placed(rest_of(name))["rotation"])
    drawn.check_structure()
    assert least_over_the_rest(name, drawn) == k + 1
    assert crossings(name) == crossing_number(name) == 1


@pytest.mark.parametrize("name", [name for name in EXAMPLES if brought_options(name)])
def test_an_example_gives_each_method_the_options_that_it_takes(name):
    brought = brought_options(name)
    assert over_example({}, brought) == example_options(name)
    for method in METHODS.values():
        if set(method.needs) <= brought.keys():
            given = checked_options(**over_example({"method": method.name}, brought)).keywords
            assert given["method"] == method.name
            assert all(option in given for option in brought if method.takes(option))


def test_a_flag_wins_over_the_example(tmp_path):
    own = options_of("example:twist:8")
    assert len(own.planarizing_set) == 8 and own.own["alpha"] == 1
    assert options_of("example:twist:8", "--method", "search") == Options(method="search")
    assert options_of("example:twist:8", "--method", "insertion").planarizing_set == own.planarizing_set
    assert options_of("example:twist:8", "--alpha", "0.25").own["alpha"] == 0.25
    assert "alpha" not in options_of("example:twist:8", "--preset", "paper").own
    assert options_of("example:twist:8", "--planarizer", "exact").planarizing_set is None
    (tmp_path / "set").write_text("a0 b2\na1 b1\n")
    assert len(options_of("example:twist:8", "--planarizing-set", str(tmp_path / "set")).planarizing_set) == 2
