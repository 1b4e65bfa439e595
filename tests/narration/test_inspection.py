"""Items, conditions, close-ups and stage reuse, held against networkx and against plain runs."""

import itertools
import random

import networkx as nx
import pytest

from crossviz.engine.registry import METHODS
from crossviz.examples import example_graph
from crossviz.layout.input_layout import input_layout
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.elements import Edge, Vertex
from crossviz.narration.memo import Memo
from crossviz.narration.obstruction import obstruction
from crossviz.support.control import Control
from crossviz.view.playback import Playback
from tests.helpers.graphs import Listener, Recording, assert_drawing_of, numbered, random_nested, random_triconnected

EXAMPLES = ["cylinder", "dumbbell", "telescope", "tassels", "patchwork", "torus"]

STAGES = {**METHODS["clusters"].stages, **METHODS["rotation"].stages}


def graphs():
    rng = random.Random(5)
    yield from map(example_graph, EXAMPLES)
    for _ in range(6):
        yield random_nested(rng)
        yield random_triconnected(rng, 30)


def playback_of(graph, steps):
    return Playback(graph, Options(), STAGES, steps, {"input": input_layout(graph, Control())})


@pytest.fixture(scope="module")
def runs():
    recordings = [Recording(graph, refine=False) for graph in graphs()]
    return [(recording, playback_of(recording.graph, recording.steps)) for recording in recordings]


def heard(closeup):
    listener = Listener(closeup.graph)
    closeup.run(Options(), Control(), listener)
    return listener


def items(playback, kind):
    told = [item for step in playback.steps for item in step.subjects]
    listed = [row.item for tree in playback.catalogue.trees.values() for row in tree]
    return [item for item in dict.fromkeys(told + listed) if item.kind == kind]


@pytest.mark.slow
def test_the_block_cut_tree_is_that_of_networkx(runs):
    for _, playback in runs:
        graph, rows = nx.Graph(playback.graph.proper_edges.values()), playback.catalogue.trees["Block-cut"]
        blocks = {frozenset(item.mark.vertices) for item, _ in rows if item.kind == "block"}
        assert blocks == set(map(frozenset, nx.biconnected_components(graph)))
        assert sorted(item.number for item, _ in rows if item.kind == "vertex") == sorted(nx.articulation_points(graph))
        assert all(set(item.mark.vertices) & set(parent.mark.vertices) for item, parent in rows if parent)


@pytest.mark.slow
def test_parents_come_first_and_each_item_has_its_facts(runs):
    for _, playback in runs:
        run = playback.snapshot()
        for rows in playback.catalogue.trees.values():
            seen = {None}
            for item, parent in rows:
                assert (parent in seen, item in seen) == (True, False)
                assert item.details(run).facts
                seen.add(item)
        assert set(items(playback, "cluster")) <= {row.item for row in playback.catalogue.trees["Placement"]}
        assert Vertex(run.graph, 0).details(run).facts


def test_a_cluster_and_its_bridges_share_out_a_3_connected_graph():
    recording = Recording(example_graph("cylinder"))
    playback = playback_of(recording.graph, recording.steps)
    for cluster in items(playback, "cluster"):
        bridges = [bridge for bridge in items(playback, "bridge") if bridge.owner == cluster]
        parts = [cluster.mark, *(bridge.details(playback.snapshot()).extent for bridge in bridges)]
        assert sorted(edge for part in parts for edge in part.edges) == list(range(len(recording.graph.edges)))


def test_conditions_agree_with_networkx(runs):
    verdicts = set()
    for _, playback in runs:
        for item in items(playback, "cluster") + items(playback, "component"):
            details, cluster = item.details(playback.snapshot()), item.cluster
            graph = nx.Graph(cluster.edges.values())
            connected, separators = (next(c for c in details.conditions if word in c.claim) for word in ("2-c", "2-s"))
            assert connected.holds == (len(graph) > 2 and nx.is_biconnected(graph))
            if connected.holds and len(graph) < 40:
                graph.add_edges_from(fake.ends for fake in cluster.fake_edges)
                pairs = [
                    p for p in itertools.combinations(graph, 2) if not nx.is_connected(graph.subgraph({*graph} - {*p}))
                ]
                assert int(separators.measured) == len({vertex for pair in pairs for vertex in pair})
            assert all(bool(condition.witness) != condition.holds for condition in details.conditions)
            assert item.kind == "component" or details.urgent is None
            verdicts |= {(condition.claim[:6], condition.holds) for condition in details.conditions}
    assert {(claim, False) for claim in ("At mos", "No fak", "Termin", "2-conn", "Each b")} <= verdicts


def test_a_closeup_repeats_what_the_run_did(runs):
    for recording, playback in runs:
        pieces = recording.result._outcome.decomposition
        for face in items(playback, "face"):
            listed = pieces[face.shown.number]["faces"][face.number]
            part = heard(face.closeup)
            assert (len(part.graph.edges), part.steps[-1].crossings) == (len(listed["edges"]), listed["crossings"])
        for piece in items(playback, "piece"):
            part = heard(piece.closeup)
            assert_drawing_of(part.drawings["canonical"], dict(enumerate(part.graph.edges)))
            alone = playback_of(part.graph, part.steps)
            if len(pieces) == 1:  # Otherwise the run also looks to the other pieces.
                assert alone.tallies()[-1].set_aside == len(pieces[0]["augmented"])
            for index in range(len(part.steps)):
                alone.go(index)
                assert alone.scene().shapes


def test_the_tallies_add_up_to_the_drawing_file():
    for name in ("cylinder", "torus", "petersen", "tassels"):
        recording = Recording(example_graph(name))
        tallies, document = playback_of(recording.graph, recording.steps).tallies(), recording.result.to_dict()
        assert tallies[-1][1:] == (
            len(document["decomposition"][0]["augmented"]),
            document["crossings"],
            recording.result.lower_bound,
        )
        assert tallies[recording.titles.index("Faces solved")].crossings == document["crossings_before_refinement"]


def test_an_obstruction_is_a_subdivision_with_the_sides_told_apart():
    names = set()
    for seed in range(30):
        edges = numbered(nx.gnm_random_graph(8, 17 + seed % 8, seed=seed), random.Random(seed))
        if (found := obstruction(edges)) is None:
            assert nx.is_planar(nx.Graph(edges.values()))
            continue
        core = nx.Graph(edges[edge] for edge in found.edges)
        for vertex in set(core) - set(found.corners):
            core.add_edge(*core[vertex])
            core.remove_node(vertex)
        sides = [mark.vertices for mark in found.marks if mark.role == "corner"]
        pairs = itertools.product(*sides) if found.name == "K3,3" else itertools.combinations(sides[0], 2)
        assert set(map(frozenset, core.edges)) == set(map(frozenset, pairs))
        names.add(found.name)
    assert "K3,3" in names


def test_every_edge_of_an_automatic_set_is_kept_out(runs):
    for _, playback in runs:
        for edge, (_, role) in playback.catalogue.entries.items():
            urgent = Edge(playback.graph, edge).details(playback.snapshot()).urgent
            assert (role == "removed") == bool(
                urgent and any(edge in m.edges for m in urgent.witness if m.role == "path")
            )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "kept"),
    [
        ({}, 8),
        ({"refine": False}, 7),
        ({"mu": 3}, 4),
        ({"alpha": 0.6}, 4),
        ({"preset": "paper", "guide": True}, 4),
        ({"preset": "paper"}, 0),
        ({"seed": 1}, 0),
        ({"effort": "quick"}, 0),
    ],
)
def test_a_run_that_reuses_stages_equals_a_fresh_one(change, kept):
    graph, first = example_graph("tassels"), Memo()
    Recording(graph, first)
    again, fresh = Recording(graph, memo := Memo(first), **change), Recording(graph, **change)
    assert len(memo.reused) == kept
    assert [step.caption for step in again.steps] == [step.caption for step in fresh.steps]
    assert again.result.to_dict() == fresh.result.to_dict()


def test_no_stage_is_reused_on_another_graph():
    Recording(nx.complete_graph(5), first := Memo())
    assert Recording(nx.complete_graph(6), memo := Memo(first)).result.crossings == 3
    assert not memo.reused


def test_vertices_are_found_by_the_best_kind_of_match():
    graph = Graph(("n1", "n2", "n3", "Paris"), ("Paris Nord", "paris", "Lyon", "Nice"), ())
    assert [graph.search(text) for text in ("paris", "Paris", "LYON", "ari", "n3", " ")] == [
        [1],
        [3],
        [2],
        [0, 1, 3],
        [2],
        [],
    ]
