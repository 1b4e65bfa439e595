"""Every step of every method shows what its caption speaks of, and counts what is painted."""

from dataclasses import replace

import networkx as nx
import pytest

from crossviz.engine.options import checked_options
from crossviz.engine.registry import METHODS
from crossviz.examples import EXAMPLES
from crossviz.model.graph import Graph
from crossviz.narration.marks import Mark
from crossviz.narration.phrases import Phrase, stretches
from crossviz.narration.steps import Narrator
from crossviz.run.recording import record_run
from tests.helpers.graphs import Listener
from tests.helpers.honesty import example_run, faults, faults_of, random_run

SEEDS = [3, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (0, 1, 2, 4, 6, 7))]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", METHODS)
def test_on_a_random_graph(method, seed):
    assert faults_of(random_run(method, seed)) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "options", [{"guide": False}, {"preset": "paper"}, {"mu": 2}, {"planarizer": "separator"}], ids=str
)
@pytest.mark.parametrize("seed", [0, 2, 3])
def test_with_other_options(seed, options):
    assert faults_of(random_run("clusters", seed, **options)) == []


@pytest.mark.parametrize(
    "name", [name if name == "two-wheels" else pytest.param(name, marks=pytest.mark.slow) for name in EXAMPLES]
)
def test_on_an_example(name):
    assert faults_of(example_run(name)) == []


@pytest.fixture(scope="module")
def k5():
    return record_run(Graph.from_networkx(nx.complete_graph(5)), checked_options(guide=False))


@pytest.mark.parametrize(
    ("caption", "focus", "phrase", "fault"),
    [
        ("The yellow edge.", [], None, "refers to no mark"),
        ("The yellow edge.", [Mark("absent", edges=(0,))], Mark("focus", edges=(0,)), "cannot be seen"),
        ("The violet edge.", [Mark("focus", edges=(0,), name="it")], Mark("context", edges=(0,)), "cannot be seen"),
        ("The violet edge.", [], Mark("focus", edges=(0,)), "nothing that is violet"),
        ("2 yellow edges.", [], Mark("focus", edges=(0,)), "is said of [1]"),
        ("The yellow edge.", [Mark("focus", edges=(1,), name="it")], Mark("focus", edges=(0,)), "only some"),
        ("An edge.", [Mark("focus", edges=(0,))], None, "no name"),
    ],
)
def test_the_check_finds_a_planted_fault(k5, caption, focus, phrase, fault):
    run = k5.copy()
    run.index, marks = 1, [phrase] if phrase else []
    phrases = tuple(Phrase(0, len(caption), (mark,)) for mark in marks)
    run.steps[1] = replace(run.steps[1], caption=caption, focus=(*focus, *marks), phrases=phrases)
    assert any(fault in each for each in faults(run))


def test_a_name_cannot_pose_as_a_reference():
    graph = Graph.from_networkx(nx.Graph([("\x020\x1fa\x03", "{b}")]))
    listener, mark = Listener(graph), Mark("focus", (0,))
    narrator = Narrator(graph, listener)
    narrator.stage = narrator.view = "input"
    narrator.tell("start", "", f"{narrator.at(mark):The crossing at {narrator.name(1)}} and {narrator.name(0)}.", "")
    (step,) = listener.steps
    assert step.caption == "The crossing at {b} and \ufffd0 a\ufffd." and step.phrases == (Phrase(0, 19, (mark,)),)
    assert list(stretches(step.caption, step.phrases))[:3] == [
        ("The ", None, 0),
        ("crossing", "crossing", 0),
        (" at {b}", None, 0),
    ]


def test_a_subdivision_is_shown_twice_with_the_same_corners_and_paths():
    for network, name in ((nx.petersen_graph(), "K3,3"), (nx.complete_graph(5), "K5")):
        run = record_run(Graph.from_networkx(network), checked_options(guide=False))
        run.go([step.title for step in run.steps].index("Edge set aside"))
        scene, marks = run.scene(), run.marks()
        book = scene.textbook
        assert book.name == name and set(book.curves) == {
            e for mark in marks if mark.role == "path" for e in mark.edges
        }
        for edge, curve in book.curves.items():
            assert [point.tolist() for point in curve] == [book.spots[v].tolist() for v in run.graph.edges[edge]]
        assert book.card[:, 0].min() > run.layout.bounds[1][0] and scene.bounds[1][0] >= book.card[:, 0].max()
