"""The methods straight, upward, book and minor, each held to its promise by its coordinates alone."""

import itertools
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

import crossviz
from crossviz.cli import main
from crossviz.examples import example_graph, example_options
from crossviz.geometry.recount import recount
from crossviz.methods.book.constructions import hill_layout, zarankiewicz_layout
from tests.helpers.graphs import shuffled
from tests.helpers.judge import assert_boxes_clear, crossed_pairs

NETLIST = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NAND(a, b)\np = NAND(a, n)\nq = NAND(b, n)\ny = NAND(p, q)\n"


def hill(n):
    return (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4


def zarankiewicz(m, n):
    return (m // 2) * ((m - 1) // 2) * (n // 2) * ((n - 1) // 2)


def drawn(graph, method, **options):
    drawing = crossviz.solve(graph, method=method, **options).to_dict()
    assert drawing["lower_bound"] <= len(crossed_pairs(drawing)) == drawing["crossings"]
    return drawing


def random_arcs(seed):
    """With loops, parallel and opposite arcs, and often several components."""
    rng = random.Random(seed)
    graph = nx.empty_graph(rng.choice([1, 3, 6, 10, 16]), nx.MultiDiGraph)
    graph.add_edges_from(rng.choices(list(graph), k=2) for _ in range(int(len(graph) * rng.uniform(0.5, 3.5))))
    return graph


def assert_flows(drawing, axis=1, way=1):
    for edge in drawing["edges"]:
        rises = np.diff(np.array(edge["points"])[:, axis]) * way * (-1 if edge.get("reversed") else 1)
        assert edge["source"] == edge["target"] or (rises > 0).all()


def assert_minor_of(drawing, graph):
    """Contracting each tree gives the graph back."""
    whole = {vertex["id"]: vertex.get("part_of", vertex["id"]) for vertex in drawing["vertices"]}
    forest = nx.empty_graph(whole)
    forest.add_edges_from((edge["source"], edge["target"]) for edge in drawing["edges"] if "within" in edge)
    assert nx.is_forest(forest)
    assert sorted(whole[min(part)] for part in nx.connected_components(forest)) == sorted(map(str, graph))
    assert all(whole[e["source"]] == whole[e["target"]] == e["within"] for e in drawing["edges"] if "within" in e)
    own = [{whole[edge["source"]], whole[edge["target"]]} for edge in drawing["edges"] if "within" not in edge]
    assert own == [set(map(str, edge)) for edge in graph.edges()]


@pytest.mark.parametrize(("order", "crossings"), [(5, 1), (6, 3), (7, 9), (8, 19), (9, 36), (10, 62)])
def test_straight_reaches_the_rectilinear_crossing_number(order, crossings):
    drawing = drawn(shuffled(nx.complete_graph(order), random.Random(order)), "straight")
    assert (drawing["crossings"], {len(edge["points"]) for edge in drawing["edges"]}) == (crossings, {2})


def test_optimal_is_not_claimed_from_the_crossing_number_of_curves():
    assert not crossviz.solve(nx.complete_graph(8), method="straight").optimal


@pytest.mark.parametrize("seed", range(3))
def test_a_planar_graph_needs_no_crossing_with_straight_edges(seed):
    """Triangles nested in triangles leave very little room."""
    rng, graph, faces = random.Random(seed), nx.complete_graph(3), [(0, 1, 2)]
    for vertex in range(3, 45):
        face = faces.pop(rng.randrange(max(0, len(faces) - 3 - 9 * seed), len(faces)))
        graph.add_edges_from((vertex, corner) for corner in face)
        faces += [(vertex, *pair) for pair in itertools.combinations(face, 2)]
    drawing = drawn(shuffled(graph, rng), "straight")
    assert (drawing["crossings"], {len(edge["points"]) for edge in drawing["edges"]}) == (0, {2})


@pytest.mark.parametrize("seed", range(8))
def test_straight_bends_only_loops_and_parallel_edges(seed):
    edges = drawn(random_arcs(seed), "straight", effort="quick")["edges"]
    copies = Counter(pairs := [frozenset((edge["source"], edge["target"])) for edge in edges])
    assert all(
        len(e["points"]) == 2 or len(ends) == 1 or copies[ends] > 1 for e, ends in zip(edges, pairs, strict=True)
    )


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
    assert steps[1].caption.endswith("Loops do not count.") and "Every arc but loops runs" in steps[-1].caption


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


@pytest.mark.parametrize(
    ("graph", "crossings"),
    [
        *((nx.complete_graph(n), hill(n)) for n in (5, 8, 13)),
        *((nx.complete_bipartite_graph(m, n), zarankiewicz(m, n)) for m, n in ((3, 3), (4, 7), (9, 8))),
        (nx.grid_2d_graph(7, 9), 0),
        (nx.petersen_graph(), 2),
    ],
)
def test_two_pages(graph, crossings):
    drawing = drawn(shuffled(graph, random.Random(1)), "book")
    assert (drawing["crossings"], {vertex["y"] for vertex in drawing["vertices"]}) == (crossings, {0})
    assert all(len(set(np.sign(np.array(edge["points"])[1:-1, 1]))) <= 1 for edge in drawing["edges"])


@pytest.mark.parametrize("seed", range(4))
def test_an_outerplanar_graph_has_no_crossing_on_one_page(seed):
    rng, graph, rim = random.Random(seed), nx.path_graph(2), [(0, 1)]
    for vertex in range(2, 60):
        ends = rim.pop(rng.randrange(len(rim)))
        rim += [(end, vertex) for end in ends]
        graph.add_edges_from(rim[-2:])
    graph.remove_edges_from(rng.sample(list(graph.edges), 12 * seed))
    assert drawn(shuffled(graph, rng), "book", pages=1)["crossings"] == 0


@pytest.mark.parametrize("seed", range(4))
def test_one_page_against_all_orders(seed):
    graph = nx.gnm_random_graph(7, 10 + 2 * seed, seed=seed)

    def crossings(at):
        chords = sorted(sorted((at[u], at[v])) for u, v in graph.edges)
        return sum(a < c < b < d for (a, b), (c, d) in itertools.combinations(chords, 2))

    fewest = min(crossings((0, *rest)) for rest in itertools.permutations(range(1, 7)))
    assert drawn(graph, "book", pages=1)["crossings"] == fewest


@pytest.mark.parametrize(("seed", "pages"), list(itertools.product(range(6), (1, 2))))
def test_a_book_holds_any_multigraph(seed, pages):
    graph = random_arcs(seed)
    assert len(drawn(graph, "book", pages=pages, effort="quick")["edges"]) == len(graph.edges)


@pytest.mark.parametrize("n", range(5, 26))
def test_the_constructions_meet_their_formulas(n):
    edges = list(nx.complete_graph(n).edges)
    found = recount(hill_layout(n, edges), edges)
    assert (found.faults, len(found.layout.crossings)) == ([], hill(n))
    sides = range(m := 3 + n % 7), range(m, m + n)
    found = recount(zarankiewicz_layout(sides, edges := list(itertools.product(*sides))), edges)
    assert (found.faults, len(found.layout.crossings)) == ([], zarankiewicz(m, n))


@pytest.mark.parametrize(("name", "title"), [("hill", "Hill's"), ("zarankiewicz", "Zarankiewicz's")])
def test_the_gallery_shows_the_constructions(name, title):
    result = crossviz.solve(example_graph(name), record=True, **example_options(name))
    assert f"gives {result.crossings} crossings" in {s.title: s.caption for s in result.steps}[f"{title} construction"]


@pytest.mark.parametrize("seed", range(8))
def test_contracting_the_trees_gives_the_graph(seed):
    graph = nx.MultiGraph([*nx.complete_graph(6).edges, *random_arcs(seed).edges()])
    drawing = drawn(graph, "minor", effort="quick")
    assert_minor_of(drawing, graph)
    assert drawing["crossings"] <= crossviz.solve(graph, method="search", effort="quick").crossings


def test_splitting_beats_the_crossing_number_and_only_where_it_is_allowed():
    free, bound = (crossviz.solve(nx.complete_graph(7), method="minor", splittable=own) for own in (None, [2, 5]))
    assert free.lower_bound <= free.crossings == 3 < bound.crossings < 9
    assert set(bound.trees) <= {2, 5} and list(bound.positions) == list(range(7))


def test_splitting_gains_nothing_in_a_cubic_graph():
    result = crossviz.solve(nx.heawood_graph(), method="minor")
    assert (result.crossings, result.optimal, result.trees) == (3, True, {})


def test_nets_are_vertices_and_only_they_are_split(tmp_path):
    (tmp_path / "xor.bench").write_text(NETLIST)
    graph = crossviz.read_graph(tmp_path / "xor.bench", nets=True)
    nets = {node: set(graph[node]) for node, is_net in graph.nodes(data="net") if is_net}
    assert nets == {f"net {own[0]}": set(own) for own in ("anp", "bnq", "npq", "py", "qy")}
    decoder = example_graph("decoder")
    result = crossviz.solve(decoder, method="minor")
    assert result.trees and all(decoder.nodes[node]["net"] for node in result.trees)
    assert result.crossings < crossviz.solve(decoder, method="search").crossings


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--method book --pages 3", "pages"),
        ("--method search --pages 1", "pages"),
        ("--method minor --splittable nobody", "nobody"),
        ("--method straight --refine", "refine"),
        ("--method upward", "directed"),
    ],
)
def test_bad_options(flags, cause, capsys):
    assert main(["solve", "example:k6", *flags.split()]) == 2
    assert cause in capsys.readouterr().err
