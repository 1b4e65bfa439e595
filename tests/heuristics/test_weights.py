"""Weighted crossings, and edges that may not be crossed."""

import csv
import itertools
import json
import math
import random

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.formats.drawing_file import verify
from crossviz.model.graph import only
from crossviz.model.options import Options
from crossviz.plane.editor import Editor
from crossviz.plane.faces import PlaneMap
from crossviz.plane.planarity import is_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.cofacial import NoCommonFace, common_face, embed_cofacially
from crossviz.structure.uncrossed import embed_uncrossable, leaves_ways
from crossviz.support.control import Control
from tests.helpers.graphs import Recording, assert_drawing_of, numbered, random_biconnected, random_nested, weighted
from tests.helpers.judge import crossed_pairs

INF = math.inf


def cost_in(document):
    """From the coordinates."""
    weights = [float(edge["weight"]) for edge in document["edges"]]
    return sum(weights[one] * weights[other] for one, other in crossed_pairs(document))


def least_cost(edges, most, depth=0):
    """By trying each pair of a Kuratowski subgraph. `edges` are (u, v, weight); `most` bounds the crossings."""
    is_planar, found = nx.check_planarity(nx.Graph([edge[:2] for edge in edges]), counterexample=depth < most)
    if is_planar or depth == most:
        return 0 if is_planar else INF
    best, own = INF, [edge for edge in edges if found.has_edge(*edge[:2]) and edge[2] < INF]
    for one, other in itertools.combinations(own, 2):
        if not {*one[:2]} & {*other[:2]} and one[2] * other[2] < best:
            halves = [(("crossing", depth), end, edge[2]) for edge in (one, other) for end in edge[:2]]
            rest = [edge for edge in edges if edge not in (one, other)]
            best = min(best, one[2] * other[2] + least_cost(rest + halves, most, depth + 1))
    return best


@pytest.mark.parametrize("choices", [(2, 3), (0.5, 0.6, 0.7), (0, 1, 1, 1), (10, 11, INF), (1000, 1001, 1300)])
def test_the_least_cost_of_k5_is_that_of_its_cheapest_pair(choices):
    """Each drawing has a crossing between edges without a common end, and any such pair can be the only one."""
    rng = random.Random(1)
    for _ in range(3):
        graph = weighted(nx.complete_graph(5), rng.choices(choices, k=10))
        result = crossviz.solve(graph, method="exact", weights="w", effort="quick")
        assert result.cost == pytest.approx(least_cost(list(graph.edges(data="w")), 1))
        assert (result.optimal, result.cost_lower_bound) == (True, result.cost)


def test_weights_count_like_bundles_of_parallel_edges():
    rng = random.Random(2)
    for base in (nx.petersen_graph(), nx.complete_graph(6), nx.gnm_random_graph(11, 24, seed=3)):
        graph = weighted(base, rng.choices((1, 2, 3, 5), k=99))
        bundled = nx.MultiGraph([(u, v) for u, v, weight in graph.edges(data="w") for _ in range(weight)])
        proved = crossviz.solve(graph, method="exact", weights="w")
        assert proved.optimal
        assert proved.cost == crossviz.solve(bundled, method="search").crossings == cost_in(proved.to_dict())


def test_exact_improves_on_a_poor_start_without_crossing_what_it_may_not(monkeypatch):
    graph = weighted(nx.petersen_graph(), [3, INF, 2, 5, INF, 4, 1, 3, INF, 2, 5, 4, 3, 2, INF])
    best = crossviz.solve(graph, method="search", weights="w").cost
    monkeypatch.setattr(Editor, "anneal", lambda *_: None)
    monkeypatch.setattr(Editor, "reroute", lambda *_, **__: None)
    assert crossviz.solve(graph, method="search", weights="w", effort="quick").cost > best
    proved = crossviz.solve(graph, method="exact", weights="w", effort="quick")
    assert (proved.cost, proved.optimal, cost_in(proved.to_dict())) == (best, True, best)


def test_weights_far_apart_do_not_slow_the_proof():
    graph = weighted(nx.desargues_graph(), random.Random(1).choices((1, 1000), k=30), "weight")
    recording = Recording(graph, method="exact", weights="weight", effort="quick")
    assert (recording.result.cost, recording.result.optimal) == (6, True)
    assert "Two cases" not in recording.titles


def test_any_weights_on_nested_graphs_give_a_drawing_of_the_cost_claimed():
    rng, drawn = random.Random(3), 0
    for number in range(40):
        choices = rng.choice([(1, 2, 7), (0, 1, 2), (1, 1, INF), (0, 1, INF), (0.1, math.pi, 1e9), (1, 500, INF)])
        graph = weighted(random_nested(rng), rng.choices(choices, k=999))
        try:
            result = crossviz.solve(graph, method="search", weights="w", effort="quick", refine=number % 4 == 0)
        except crossviz.InputError as error:
            assert "may not be crossed" in str(error)
            continue
        drawing, weights = result._record.final_drawing(), [weight for *_, weight in graph.edges(data="w")]
        assert_drawing_of(drawing, dict(enumerate(result._record.graph.edges)))
        assert result.cost == pytest.approx(sum(weights[a] * weights[b] for a, b in drawing.crossing_pairs()))
        assert result.cost_lower_bound <= result.cost
        assert result.lower_bound <= result.crossings == drawing.crossings
        drawn += 1
    assert drawn > 30


def embeddings(edges):
    around = {}
    for edge, pair in edges.items():
        for side, vertex in enumerate(pair):
            around.setdefault(vertex, []).append(2 * edge + side)
    orders = [[[first, *order] for order in itertools.permutations(rest)] for first, *rest in around.values()]
    for rings in itertools.product(*orders):
        view = PlaneMap(Planarization.uncrossed(dict(zip(around, rings, strict=True))))
        if len(around) - len(edges) + len(view.faces) == 2:
            yield [{view.vertices[view.origin[dart]] for dart in face} for face in view.faces]


def test_common_faces_are_found_just_if_some_embedding_has_them():
    rng, answers = random.Random(4), []
    while len(answers) < 600:
        graph = random_biconnected(rng, rng.randint(3, 6), longest=2)
        edges = numbered(graph, rng)
        if math.prod(math.factorial(degree - 1) for _, degree in graph.degree) > 600 or not is_planar(edges):
            continue
        every = list(embeddings(edges))
        for _ in range(15):
            faces = [rng.choice(rng.choice(every)) for _ in range(rng.randint(3, 12))]
            sets = [
                frozenset(rng.sample(sorted(face), rng.randint(max(2, len(face) - 3), len(face)))) for face in faces
            ]
            answers.append(any(all(any(each <= face for face in faces) for each in sets) for faces in every))
            try:
                rotation = embed_cofacially(edges, sets, Control())
            except NoCommonFace:
                assert not answers[-1]
            else:
                assert_drawing_of(drawing := Planarization.uncrossed(rotation), edges)
                assert None not in [common_face(PlaneMap(drawing), rotation, each) for each in sets]
    assert 20 < answers.count(False) < 300


def test_the_uncrossed_edges_of_any_drawing_can_all_be_protected():
    rng = random.Random(5)
    for _ in range(150):
        edges = numbered(random_biconnected(rng, rng.randint(8, 25), longest=2), rng)
        editor = Editor(Planarization(), edges, rng, Control())
        editor.insert(edges)
        share = rng.choice([0.6, 0.85, 1])
        clear = {edge for edge, route in editor.drawing().routes.items() if not route and rng.random() < share}
        drawing = embed_uncrossable(edges, clear, Control())
        assert_drawing_of(drawing, only(edges, drawing.routes))
        assert clear <= drawing.routes.keys()
        assert leaves_ways(drawing, edges, clear)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([], "no edge has a number in the attribute 'w'"),
        ([1] * 9, "a weight is missing: the edge '3' – '4' lacks"),
        (["heavy", math.nan] + [1] * 8, "the edge '0' – '1' lacks a number in the attribute 'w', and so does one"),
        ([1] * 9 + [-2], "'3' – '4' has the negative weight -2"),
        ([1e200] * 10, "the limit is"),
        ([INF] * 10, "subdivision of K5, with the branch vertices '0', '1', '2', '3' and '4' and 10 edges: '0' – '1',"),
        ([INF] * 9 + [1], "they part vertices that other edges must join, such as '3' and '4'"),
    ],
)
def test_unusable_weights_are_refused(weights, message):
    with pytest.raises(crossviz.InputError, match=message):
        crossviz.solve(weighted(nx.complete_graph(5), weights), method="search", weights="w")


def test_other_methods_say_that_they_take_no_weights_and_ignore_them_otherwise():
    graph = weighted(nx.complete_graph(5), [INF] * 10, "weight")
    with pytest.raises(crossviz.InputError, match="'clusters' takes no weights; choose 'search' or 'exact'"):
        crossviz.solve(graph, weights="weight")
    result = crossviz.solve(graph, method="search")
    assert (result.cost, "cost" in result.to_dict()) == (1, False)


def test_the_steps_tell_costs_from_crossings():
    recording = Recording(weighted(nx.complete_graph(6), [2] * 15, "weight"), method="exact", weights="weight")
    captions = " ".join(step.caption for step in recording.steps)
    assert "3 crossings at a cost of 12" in captions
    assert "No drawing costs less than this one, 12" in captions
    assert "crossing number" not in captions
    assert {step.crossings for step in recording.steps if step.stage == "drawing"} == {3, None}


def test_verify_recounts_the_cost():
    document = crossviz.solve(nx.complete_graph(6), method="search", uncrossable=[(0, 1), (2, 1)]).to_dict()
    assert (document["cost"], cost_in(document), verify(document).faults) == (3, 3, [])
    assert verify(document | {"cost": 2}).faults == ["it claims a cost of 2, but has 3"]
    assert "optimal" in verify(document | {"cost_lower_bound": 2}).faults[0]
    document["edges"][crossed_pairs(document)[0][0]]["weight"] = "inf"
    assert "may not be crossed" in verify(document).faults[0]


def write_csv(graph, path):
    rows = (f"{u},{v},{data['weight']},{data['toll']}" for u, v, data in graph.edges(data=True))
    path.write_text("\n".join(["source,target,weight,toll", *rows]))


def write_dot(graph, path):
    path.write_text(
        f"graph {{ {' '.join(f'{u} -- {v} [weight=9, toll={w}]' for u, v, w in graph.edges(data='toll'))} }}"
    )


def write_json(graph, path):
    links = [{"source": u, "target": v, **data} for u, v, data in graph.edges(data=True)]
    path.write_text(json.dumps({"nodes": [{"id": vertex} for vertex in graph], "links": links}))


WRITERS = {"csv": write_csv, "dot": write_dot, "json": write_json, "txt": nx.write_edgelist}
WRITERS |= {"graphml": nx.write_graphml, "gml": nx.write_gml, "gexf": nx.write_gexf}
TOLLS = [2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 1.5]


@pytest.mark.parametrize("ending", WRITERS)
def test_any_attribute_of_a_file_can_be_the_weight(ending, tmp_path):
    path = tmp_path / f"k5.{ending}"
    WRITERS[ending](weighted(weighted(nx.complete_graph(5), TOLLS, "toll"), [9] * 10, "weight"), path)
    for name, weights in (("toll", TOLLS), ("weight", [9] * 10), ("other", [None] * 10)):
        assert [weight for *_, weight in crossviz.read_graph(path, weights=name).edges(data=name)] == weights


def test_the_commands_take_weights(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_csv(weighted(weighted(nx.complete_graph(5), TOLLS, "toll"), [9] * 10, "weight"), tmp_path / "k5.csv")
    options = ["--method", "exact", "--weights", "toll"]
    assert main(["solve", "k5.csv", *options, "-o", "k5.crossviz"]) == 0
    assert main(["solve", "k5.crossviz", "-o", "k5.json"]) == main(["verify", "k5.json"]) == 0
    assert capsys.readouterr().out.count("1 crossing at a cost of 3; optimal") == 2
    assert json.loads((tmp_path / "k5.json").read_text())["cost"] == 3
    assert main(["batch", "k5.csv", *options, "--threads", "1", "-o", "rows.csv"]) == 0
    (row,) = csv.DictReader((tmp_path / "rows.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["crossings"], row["cost"], row["optimal"]) == ("1", "3", "true")
    (tmp_path / "plain.txt").write_text("a b 1.5\nb c 2.5\nc a 0.5\n")
    assert main(["solve", "plain.txt", *options]) == 2
    assert "attribute 'toll'" in capsys.readouterr().err


def test_an_edge_is_marked_in_the_window_and_stays_uncrossed(user):
    playback = user.open(nx.petersen_graph(), Options(effort="quick"))
    edge = int(playback.layout.crossing_edges[0, 0])
    user.click(user.on_edge(edge))
    playback = user.key("N")
    assert playback.options.method == "search"
    assert user.painted("crossable") == {edge}
    assert edge not in playback.layout.crossing_edges
    assert user.commands.named["The edge is not to be crossed"].isChecked()
    assert user.key("N").options.uncrossable is None
    assert user.painted("crossable") == set()
