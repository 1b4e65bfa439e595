"""`crossviz.check`, against the definitions and with planted faults."""

import itertools
import json
import random
from collections import Counter

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.formats.drawing_file import verify
from tests.helpers.graphs import is_triconnected
from tests.helpers.judge import bridge_legs, least_sparsity


def rules(graph, mine):
    return {fault.rule for fault in crossviz.check(graph, mine)}


def face_sets(graph):
    """The faces of each plane embedding, from all rotation systems."""
    orders = [[(own[0], *rest) for rest in itertools.permutations(own[1:])] for own in (list(graph[v]) for v in graph)]
    for choice in itertools.product(*orders):
        after = {(own[i - 1], v): (v, own[i]) for v, own in zip(graph, choice, strict=True) for i in range(len(own))}
        faces = []
        while after:
            dart, face = next(iter(after)), set()
            while dart in after:
                face.add(dart[0])
                dart = after.pop(dart)
            faces.append(face)
        if len(graph) - len(graph.edges) + len(faces) == 2:
            yield faces


def by_definition(graph, mine):
    rest = nx.restricted_view(graph, [], mine["augmented"])
    broken = set()
    for cluster in mine["clusters"]:
        inside = nx.Graph(rest.subgraph(cluster["vertices"]))
        terminals = set(inside) & set(itertools.chain(*mine["augmented"]))
        if cluster["type"] == 1:
            broken |= {"terminals"} if len(terminals) > mine["mu"] else set()
            continue
        if len(inside) < 3 or not nx.is_biconnected(inside):
            return None
        legs = list(map(set, bridge_legs(graph, inside)))
        if not any(all(any(own <= face for face in faces) for own in legs) for faces in face_sets(inside)):
            broken.add("bridge")
        if len(terminals) > 1 and least_sparsity(inside, terminals) < mine["alpha"]:
            broken.add("well-linked")
    return broken


def assert_witness(graph, mine, fault):
    rest = nx.Graph(nx.restricted_view(graph, [], mine["augmented"]))
    assert all(graph.has_edge(*edge) for edge in fault.edges)
    if fault.rule == "planarity":
        assert not nx.is_planar(nx.Graph(fault.edges)) and all(rest.has_edge(*edge) for edge in fault.edges)
    if fault.rule == "connectivity" and not fault.edges and rest.degree[fault.vertices[0]]:
        assert set(fault.vertices) <= set(nx.articulation_points(rest))
    if fault.rule == "bridge":
        assert set(fault.vertices) <= set(nx.Graph(fault.edges)) and not any(
            rest.has_edge(*e) for e in fault.edges if set(e) & set(fault.vertices)
        )
    if fault.rule == "well-linked":
        assert set(map(frozenset, nx.edge_boundary(rest, fault.vertices))) == set(map(frozenset, fault.edges))
        assert len(fault.edges) < mine["alpha"] * len(set(fault.vertices) & set(itertools.chain(*mine["augmented"])))


@pytest.mark.parametrize("verdicts", [120, pytest.param(1500, marks=pytest.mark.slow)])
def test_the_verdict_is_that_of_brute_force(verdicts):
    rng, seen = random.Random(1), Counter()
    while seen.total() < verdicts:
        graph = nx.gnm_random_graph(order := rng.randint(6, 9), rng.randint(3 * order // 2 + 1, 2 * order), rng)
        if min(dict(graph.degree).values()) < 3 or max(dict(graph.degree).values()) > 4 or not is_triconnected(graph):
            continue
        for _ in range(10):
            aside = {*rng.sample(list(graph.edges), rng.randint(1, 4)), *graph.edges(range(rng.randint(0, 2)))}
            rest = nx.restricted_view(graph, [], aside)
            kinds = {True: (1, 2, 2, 2), False: (1,) * 15 + (2,)}
            clusters = [{"type": rng.choice(kinds[len(c) > 2]), "vertices": c} for c in nx.connected_components(rest)]
            mine = {
                "augmented": aside,
                "clusters": clusters,
                "mu": rng.randint(3, 6),
                "alpha": rng.choice([0.5, 1, 1.5]),
            }
            faults = crossviz.check(graph, mine)
            found = {fault.rule for fault in faults}
            assert ("planarity" in found) != nx.is_planar(rest)
            if "planarity" not in found:
                wanted = by_definition(graph, mine)
                assert ("connectivity" in found if wanted is None else found == wanted) and not faults.caveats
            for fault in faults:
                assert_witness(graph, mine, fault)
            seen.update(found or ["none"])
    assert seen.keys() == {"none", "planarity", "terminals", "connectivity", "bridge", "well-linked"}


def test_bridges_that_each_fit_may_not_fit_together():
    graph = nx.complete_bipartite_graph(2, 4)  # Of its four paths, only two can be next to the first.
    chords = [(2, 3), (2, 4), (2, 5)]
    graph.add_edges_from([*chords, (3, 4), (4, 5)])
    (fault,) = crossviz.check(graph, {"augmented": [*chords, (3, 4), (4, 5)], "mu": 1})
    assert fault.rule == "bridge" and "suits the other bridges" in fault.message


def dressed(graph):
    """The graph with a loop, a parallel edge, a pendant triangle and a vertex by itself."""
    graph, (u, v) = nx.MultiGraph(graph), next(iter(graph.edges))
    graph.add_edges_from([(u, u), (u, v), (u, "x"), ("x", "y"), ("y", u)])
    graph.add_node("z")
    return graph


@pytest.mark.parametrize("seed", range(3))
def test_planted_faults_are_found(seed):
    graph = dressed(nx.random_regular_graph(4, 24, seed))
    good = crossviz.solve(graph, effort="quick", refine=False).decomposition.to_dict()
    assert crossviz.check(graph, good) == []
    largest, *others = sorted(good["clusters"], key=lambda cluster: -len(cluster["vertices"]))
    first, *members = largest["vertices"]
    kept = next(edge for edge in graph.edges() if len(set(edge)) == 2 and edge not in good["augmented"])

    def faults(**changes):
        return [(fault.rule, fault.vertices) for fault in crossviz.check(graph, good | changes)]

    assert faults(planarizing=[*good["planarizing"], kept]) == [("containment", kept)]
    assert rules(graph, good | {"planarizing": good["planarizing"][1:]}) == {"planarity"}
    assert faults(clusters=[largest | {"vertices": members}, *others]) == [("partition", (first,))]
    assert faults(clusters=[largest, *others, {"vertices": [first]}]) == [("partition", (first,))]
    assert rules(graph, good | {"clusters": [largest | {"vertices": members}, *others, {"vertices": [first]}]}) == {
        "partition"
    }
    joined = [largest | {"vertices": [first, *members, "z"]}, *(each for each in others if each["vertices"] != ["z"])]
    assert faults(clusters=joined) == [("partition", ("z",))]
    assert rules(graph, good | {"mu": 1, "clusters": [each | {"type": 1} for each in good["clusters"]]}) == {
        "terminals"
    }
    assert "connectivity" in rules(graph, good | {"clusters": [each | {"type": 2} for each in good["clusters"]]})
    assert "well-linked" in rules(graph, {"augmented": good["augmented"], "mu": 1, "alpha": 9})


def test_a_witness_runs_through_what_hangs_between_two_vertices():
    plain = nx.circular_ladder_graph(8)
    plain.add_edges_from(chords := [(0, 12), (2, 14)])
    graph = nx.Graph(chords)
    for u, v in set(plain.edges) - set(chords):
        graph.add_edges_from((end, (u, v, copy)) for end in (u, v) for copy in (0, 1))
    bridge, cut = crossviz.check(graph, {"augmented": chords, "mu": 3, "alpha": 2.5})
    assert (bridge.rule, cut.rule) == ("bridge", "well-linked") and "counts as one edge" in cut.message
    rest = nx.restricted_view(graph, [], [*chords, *cut.edges])
    assert set(cut.vertices) == nx.node_connected_component(rest, cut.vertices[0]) & set(plain) != set(plain)


def with_fakes(*fakes, kind=2):
    graph = nx.wheel_graph(9)
    aside = [(1, "p"), (3, "q"), (5, "p"), (7, "q"), (2, "r"), (4, "r"), (6, "r")]
    graph.add_edges_from([*aside, ("p", "q")])
    wheel = {"type": kind, "vertices": range(9), "fake_edges": [{"ends": (p[0], p[-1]), "path": p} for p in fakes]}
    return graph, {"augmented": aside, "mu": 8, "clusters": [wheel, {"vertices": ["p", "q"]}, {"vertices": ["r"]}]}


@pytest.mark.parametrize(
    ("fakes", "words"),
    [
        ([[1, "p", "q", 3], [4, "r", 6]], None),
        ([[1, "p", "q", 3], [5, "p", "q", 7]], "another fake edge uses"),
        ([[1, "p", "q", 3], [2, "r", 4]], "not planar with its fake edges"),
        ([[1, "q", 3]], "no path of the graph"),
        ([[1, 0, 3]], "does not stay within"),
        ([[1, 2]], "must be simple"),
        ([[8, 1, "p", 5]], "two terminals"),
    ],
)
def test_fake_edges(fakes, words):
    messages = [fault.message for fault in crossviz.check(*with_fakes(*fakes))]
    assert [words in message for message in messages] == [True] * bool(words)


def test_a_cluster_of_type_1_has_no_fake_edge():
    assert rules(*with_fakes([4, "r", 6], kind=1)) == {"fake edge"}


def test_a_heuristic_is_owned_up_to():
    graph = nx.wheel_graph(161)
    graph.add_edges_from(aside := [(hub, rim) for hub in "ab" for rim in range(1, 161)])
    faults = crossviz.check(
        graph,
        {
            "augmented": aside,
            "mu": 160,
            "clusters": [{"type": 2, "vertices": range(161)}, {"vertices": ["a"]}, {"vertices": ["b"]}],
        },
    )
    assert faults == [] and ["Only a heuristic" in caveat for caveat in faults.caveats] == [True]


def test_many_separators_are_mentioned():
    graph = nx.ladder_graph(30)
    graph.add_edges_from(aside := [(0, 29), (30, 59), (0, 59), (29, 30)])
    faults = crossviz.check(graph, {"augmented": aside, "mu": 3})
    assert faults == [] and ["2-separators" in caveat for caveat in faults.caveats] == [True]


@pytest.mark.parametrize(
    ("mine", "words"),
    [
        ([], "must be a dict"),
        ({}, 'needs the key "augmented"'),
        ({"augmented": [], "cluster": []}, 'unknown key "cluster"'),
        ({"augmented": "01"}, "must be a list"),
        ({"augmented": [(0, 1, 2)]}, "must be a pair"),
        ({"augmented": [(0, 2)]}, "'0' – '2', which is not in the graph"),
        ({"augmented": [], "clusters": [{"vertices": [77]}]}, "vertex '77'"),
        ({"augmented": [], "clusters": [{"vertices": [], "type": 3}]}, "at most 2"),
        ({"augmented": [], "alpha": 0}, "positive number"),
        ({"augmented": [], "pieces": [{"vertices": []}]}, "one further piece"),
        ({"augmented": [], "pieces": [{"vertices": [0], "apart": [(0, 1)]}]}, "nothing hangs"),
    ],
)
def test_what_is_no_decomposition_is_refused(mine, words):
    with pytest.raises(crossviz.InputError, match=words):
        crossviz.check(nx.petersen_graph(), mine)


def test_the_command(tmp_path, capsys):
    path = tmp_path / "mine.json"
    for aside, status, words in (([[0, 1]], 0, "acceptable"), ([], 1, "planarity: Without E″, a subdivision of K5")):
        path.write_text(json.dumps({"augmented": aside}))
        assert main(["check", "example:k5", "--decomposition", str(path)]) == status
        assert words in capsys.readouterr().out
        assert main(["solve", "example:k5", "--decomposition", str(path)]) == 2 * status


def test_verify_holds_the_decomposition_to_the_rules(tmp_path):
    graph = nx.wheel_graph(16)
    graph.add_edges_from(aside := [(hub, rim) for hub in "abc" for rim in range(1, 16)])
    document = crossviz.solve(graph, planarizing_set=aside, effort="quick").to_dict()
    assert verify(document).faults == []
    (piece,) = document["decomposition"]
    clusters = piece["clusters"]
    for changes, words in (
        ({"clusters": [*clusters, clusters[0]]}, "more than one cluster"),
        ({"clusters": [each | {"type": 1} for each in clusters]}, "15 terminals, and μ is 6"),
        ({"planarizing": []}, "'planarity'"),
        ({"edges": piece["edges"][1:]}, "no further non-planar"),
    ):
        assert words in verify(document | {"decomposition": [piece | changes]}).faults[0]
    assert "but 0 are listed" in verify(document | {"decomposition": []}).faults[0]
    (tmp_path / "drawing.json").write_text(json.dumps(document))
    assert "decomposition is not used" in crossviz.read_graph(tmp_path / "drawing.json").graph["notices"][0]
