"""A user's own algorithm as a story."""

import json
import re

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.cli import main
from crossviz.document.file import read_document
from crossviz.narration.own import as_given
from crossviz.view.shapes import Dots, Lines
from tests.helpers.browser import PROGRAM, Browser
from tests.helpers.documents import portrait


def matching(graph):
    story, matched = crossviz.Story(graph, title="Greedy <b>matching</b>"), set()
    for u, v in graph.edges():
        if matched.isdisjoint((u, v)):
            matched |= {u, v}
            story.step("Take & keep", f"{u}, $x$ </script>", edges=[(u, v)], layer="drawing", stage="clusters")
        else:
            story.step("Skip", edges=[(v, u)])
    story.step("Count", vertices=matched, layer="matched", stage="Counting")
    return story


def reopened(story, tmp_path):
    story.save(tmp_path / "story.crossviz")
    return read_document(tmp_path / "story.crossviz").runs[0]


def painted(run, index, layer):
    """How many edges and vertices the scene paints for the layer."""
    run.go(index)
    own = [shape for shape in run.scene().shapes if as_given(shape.style.layer) == layer]
    lines, dots = ([shape for shape in own if isinstance(shape, kind)] for kind in (Lines, Dots))
    return sum(len(shape.curves) for shape in lines), sum(len(shape.points) for shape in dots)


def test_a_story_has_its_own_steps_stages_and_layers_even_with_our_names(tmp_path):
    story = matching(nx.path_graph(5))
    run = reopened(story, tmp_path)
    assert portrait(run) == portrait(story._document().runs[0])
    assert [step.title for step in run.steps] == ["The graph", "Take & keep", "Skip", "Take & keep", "Skip", "Count"]
    assert [(as_given(e.stage), e.text, e.steps) for e in run.outline()][1:] == [
        ("clusters", "Take & keep", (1, 3)),
        ("clusters", "Skip", (2, 4)),
        ("Counting", "Count", (5,)),
    ]
    assert list(map(as_given, run.offered_layers)) == ["drawing", "matched"]
    assert [painted(run, index, "drawing")[0] for index in range(6)] == [0, 1, 1, 2, 2, 2]
    assert painted(run, 5, "matched") == (0, 4)
    assert {"drawing (2 edges)", "matched (4 vertices)"} < set(run.legend().values())
    run.chosen_layers = frozenset(run.offered_layers[1:])
    assert (painted(run, 5, "drawing"), painted(run, 5, "matched")) == ((0, 0), (0, 4))


def test_a_story_as_slides_an_animation_and_a_page_also_from_its_document(tmp_path, capsys):
    story = matching(nx.path_graph(3))
    for ending in ("pdf", "gif", "html", "crossviz"):
        story.save(tmp_path / f"a.{ending}")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == 5
    assert (tmp_path / "a.gif").read_bytes().startswith(b"GIF") and "<iframe" in story._repr_html_()
    assert main(["solve", str(tmp_path / "a.crossviz"), "--run", str(tmp_path / "b.html")]) == 0
    assert (tmp_path / "a.html").read_bytes() == (tmp_path / "b.html").read_bytes()
    assert main(["solve", str(tmp_path / "a.crossviz"), "-o", str(tmp_path / "a.svg")]) == 2
    assert "choose a method" in capsys.readouterr().err
    assert main(["solve", str(tmp_path / "a.crossviz"), "--method", "search"]) == 0
    with pytest.raises(crossviz.InputError, match="html"):
        story.save(tmp_path / "a.svg")


def test_positions_hold_from_their_step_on_and_a_vertex_without_one_is_not_shown(tmp_path):
    story = crossviz.Story(nx.path_graph("abc"))
    story.step("Two", positions={"a": (0, 0), "b": np.array([4, 0])})
    story.step("Wait")
    story.step("Three", positions={"c": (4, 4)})
    run = reopened(story, tmp_path)
    run.go(2)
    assert [(mark.vertices, mark.edges) for mark in run.marks() if mark.role == "absent"] == [((2,), (1,))]
    run.go(3)
    assert run.layout.positions.tolist() == [[0, 0], [1, 0], [1, 1]] and not run.marks()


def test_edges_are_found_by_direction_and_by_key():
    def marked(graph, *edges):
        story = crossviz.Story(graph)
        story.step("", edges=edges)
        return story._document().runs[0].steps[1].focus[0].edges

    multigraph = nx.MultiGraph([(0, 1, "x"), (0, 1, "y"), (1, 1, 0)])
    assert (marked(multigraph, (1, 0)), marked(multigraph, (1, 0, "y"), (1, 1))) == ((0, 1), (1, 2))
    assert marked(multigraph, *multigraph.edges(keys=True, data=True)) == (0, 1, 2)
    arcs = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    assert (marked(arcs, (1, 0)), marked(arcs, (2, 1)), marked(arcs, (0, 1, {}))) == ((1,), (2,), (0,))
    assert marked(nx.grid_2d_graph(2, 2), ((0, 0), (0, 1))) == (1,)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"vertices": [9]}, "the step 'T' names the vertex '9'"),
        ({"vertices": 1}, "list of vertices"),
        ({"vertices": [[1]]}, "names the vertex"),
        ({"edges": [(0, 2)]}, "'0' – '2', which is not in the graph"),
        ({"edges": (0, 1)}, "0 as an edge"),
        ({"positions": {0: (0, float("nan"))}}, "which is no"),
        ({"positions": {0: "12"}}, "which is no"),
        ({"positions": [(0, 0)]}, "mapping"),
        ({"layer": 3}, "must be a string"),
    ],
)
def test_a_wrong_step_is_named_and_changes_nothing(arguments, message):
    story = crossviz.Story(nx.path_graph(3))
    with pytest.raises(crossviz.InputError, match=message):
        story.step("T", **{"stage": "S", "layer": "L", "vertices": [0]} | arguments)
    run = story._document().runs[0]
    assert (len(run.steps), list(run.stages), run.offered_layers) == (1, ["input"], [])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(1), nx.MultiDiGraph([(0, 0), (0, 1), (0, 1), (1, 0)])])
def test_odd_graphs_and_vertices_in_one_place(graph, tmp_path):
    story = crossviz.Story(graph)
    story.step("All", vertices=graph, edges=graph.edges, layer="all", positions=dict.fromkeys(graph, (3, 3)))
    for ending in ("html", "pdf"):
        story.save(tmp_path / f"a.{ending}")
    assert len(reopened(story, tmp_path).steps) == 2


def test_many_layers_and_titles_do_not_swell_the_page_or_the_outline(tmp_path):
    story = crossviz.Story(nx.path_graph(150))
    for vertex in range(150):
        story.step(f"Visit {vertex}", vertices=[vertex], layer=f"level {vertex // 5}")
    story.save(tmp_path / "a.html")
    data = json.loads(re.search(r'\{"paths".*\}', (tmp_path / "a.html").read_text(encoding="utf-8"))[0])
    assert (len(data["steps"]), len(data["layers"]), len(data["outline"])) == (151, 30, 10)
    assert {len(step["choices"]) for step in data["steps"]} == {1}


@pytest.mark.skipif(PROGRAM is None, reason="chromium is not installed")
def test_the_web_page_switches_the_layers_and_keeps_text_as_text(tmp_path):
    matching(nx.path_graph(5)).save(tmp_path / "a.html")
    browser = Browser(tmp_path / "profile")
    try:
        browser.open(tmp_path / "a.html")
        browser.key("ArrowRight")
        assert browser.text("#caption") == ["0, $x$ </script>"]
        browser.key("End")
        shapes = browser.value("document.querySelectorAll('#picture path').length")
        assert "drawing (2 edges)" in browser.text("#legend span")
        browser.key("1")
        assert browser.value("document.querySelectorAll('#picture path').length") == shapes - 1
        assert browser.text("#legend span") == ["matched (4 vertices)", "marked at this step"]
        assert not browser.heard("Runtime.exceptionThrown")
    finally:
        browser.close()


def test_an_edge_bows_around_a_vertex_in_its_way_and_any_pos_counts(tmp_path):
    graph = nx.cycle_graph(3)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (0, 1)}, "pos")
    story = crossviz.Story(graph)
    story.step("In a column", positions={2: (0, 2)})
    story.step("Far apart", positions={0: (1e-100, 0), 1: (0, 1e-100), 2: (1e90, 0)})
    run = reopened(story, tmp_path)
    run.go(1)
    assert [len(curve) > 2 for curve in run.layout.curves] == [False, True, False] and not run.marks()
