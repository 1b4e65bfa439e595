"""Figures that keep the meaning of a diagram: boxes, arrows, labels, colours and groups, also on the way back out."""

import json
import random
import re
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
import shapely

import crossviz
from crossviz.engine.registry import METHODS
from crossviz.figures.run import render_run
from crossviz.formats.drawing_file import verify
from crossviz.narration.roles import CROSSING
from crossviz.view.layers import VERTEX
from crossviz.view.shapes import Arrows, Dots, Lines
from tests.helpers.documents import options_for
from tests.helpers.judge import assert_boxes_clear, assert_sound

STATES = """digraph ticket {
  rankdir=LR; label="A ticket"; node [shape=box, style=filled, tooltip="a state"];
  start [shape=point, label=""];
  subgraph cluster_work { label="At work"; Triaged [fillcolor=palegreen]; Fixing [URL="fixing.html"] }
  Closed [fillcolor=salmon, shape=doublecircle]; Log [shape=record, label="{Log|<a> when\\l who\\l}"];
  Note [shape=plaintext, label=<<table><tr><td><b>Why</b></td></tr><tr><td>a &amp; b</td></tr></table>>];
  { rank=same; Open; Note }
  start -> Open; Open -> Triaged [label="sort", penwidth=3]; Triaged -> Fixing [label="take"];
  Fixing -> Triaged [label="drop", color=red]; Fixing -> Closed [label="merge"]; Closed -> Open [label="reopen"];
  Fixing -> Fixing [label="push"]; Log:a -> Closed [dir=back, style=dashed]; Note -> Open [dir=none];
}"""
YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="x" for="node" attr.name="born" attr.type="int"/><key id="g" for="node" yfiles.type="nodegraphics"/>
<key id="k" for="edge" attr.name="kind" attr.type="string"><default>tie</default></key>
<key id="t" for="graph" attr.name="source" attr.type="string"/>
<graph edgedefault="directed"><data key="t">a census</data>
<node id="ann"><data key="x">1901</data><data key="g"><y:ShapeNode><y:Geometry x="0" y="0" width="200" height="90"/>
<y:Fill color="#FFCC00"/><y:NodeLabel>Ann</y:NodeLabel><y:Shape type="hexagon"/></y:ShapeNode></data></node>
<node id="bob"><data key="x">1931</data></node><node id="cy"/>
<edge id="one" source="bob" target="ann"><data key="k">son</data></edge><edge id="two" source="ann" target="cy"/>
<edge id="three" source="ann" target="bob"><data key="k">mother</data></edge></graph></graphml>"""
needs_graphviz = pytest.mark.skipif(not shutil.which("neato"), reason="Graphviz is not installed")


def read(tmp_path, text, ending="dot"):
    (tmp_path / f"in.{ending}").write_text(text, encoding="utf-8")
    return crossviz.read_graph(tmp_path / f"in.{ending}")


def saved(result, path):
    result.save(path)
    return path


def meaning(graph):
    vertices = {v: {k: x for k, x in data.items() if k not in "xy"} for v, data in graph.nodes(data=True)}
    edges = [(sorted((u, v)), sorted(data.items())) for u, v, data in graph.edges(data=True)]
    return vertices, sorted(edges, key=repr), graph.graph.get("flow"), graph.graph.get("groups")


def texts(path):
    return ElementTree.parse(path).findall(".//{*}text")


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    graph = read(tmp_path_factory.mktemp("states"), STATES)
    return graph, crossviz.solve(graph, effort="quick", record=True)


def named(seed, order, size):
    rng = random.Random(seed)
    names = ["".join(rng.choices("aeioulmnrst _", k=rng.choice([3, 9, 70]))) + f"x{v}" for v in range(order)]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(names)
    graph.add_edges_from(
        (*rng.choices(names, k=2), {"label": rng.choice([None, "yes", "a longer one"])}) for _ in range(size)
    )
    return graph


@pytest.mark.parametrize(("seed", "order", "size"), [(0, 1, 2), (1, 7, 16), (2, 12, 9), (3, 24, 50), (4, 90, 120)])
@pytest.mark.slow
def test_boxes_touch_nothing_and_keep_the_crossings(seed, order, size):
    graph = named(seed, order, size)
    drawing = crossviz.solve(graph, vertices="boxes", effort="quick").to_dict()
    assert_sound(drawing, graph)
    assert_boxes_clear(drawing)


@pytest.mark.parametrize(
    ("make", "most"),
    [(nx.davis_southern_women_graph, 100), pytest.param(nx.les_miserables_graph, 300, marks=pytest.mark.slow)],
)
@pytest.mark.slow
def test_boxes_stay_readable_in_a_tangled_graph(make, most):
    drawing = crossviz.solve(make(), method="search", effort="quick", vertices="boxes").to_dict()
    assert_boxes_clear(drawing)
    extent = np.ptp([point for edge in drawing["edges"] for point in edge["points"]], axis=0).max()
    assert extent < most * min(vertex["height"] for vertex in drawing["vertices"])


@pytest.mark.parametrize("method", METHODS)
def test_each_method_can_draw_boxes(method):
    graph = nx.relabel_nodes(
        nx.complete_bipartite_graph(3, 3), ["well", "gas", "power", "red", "green", "blue"].__getitem__
    )
    options = options_for(method, graph, vertices="boxes", effort="quick").keywords
    drawing = crossviz.solve(nx.DiGraph(graph.edges), **options).to_dict()
    assert_boxes_clear(drawing)
    assert verify(drawing).faults == []


@pytest.mark.parametrize(
    ("names", "has_boxes"),
    [("1 2 3", False), ("v1 v2 v3", False), ("node1 node2 node3", False), ("a b c", False), ("Open Fixing Shut", True)],
)
def test_auto_takes_boxes_where_names_mean_something(names, has_boxes):
    assert ("width" in crossviz.solve(nx.path_graph(names.split())).to_dict()["vertices"][0]) == has_boxes


def test_an_image_has_every_word(states, tmp_path):
    words = " ".join(text.text for text in texts(saved(states[1], tmp_path / "a.svg")))
    for wanted in (
        "At work",
        "Triaged",
        "Log",
        "when",
        "who",
        "Why",
        "a & b",
        "sort",
        "take",
        "drop",
        "push",
        "reopen",
    ):
        assert wanted in words
    assert "fill: #98fb98" in (tmp_path / "a.svg").read_text() and "stroke: #ff0000" in (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize("vertices", ["dots", "boxes"])
def test_no_label_is_cut_or_dropped_and_the_font_size_is_that_on_the_page(vertices, tmp_path):
    graph = nx.relabel_nodes(nx.wheel_graph(30), lambda v: f"example.org/acme/platform/service-number-{v:02}@v1.4.0")
    found = texts(saved(crossviz.solve(graph, vertices=vertices, font_size=14, effort="quick"), tmp_path / "a.svg"))
    assert all(name in "".join(text.text for text in found) for name in graph)
    assert {re.search(r"([\d.]+)px", text.get("style"))[1] for text in found} == {"14"}
    assert not texts(saved(crossviz.solve(graph, vertices=vertices, labels=False, effort="quick"), tmp_path / "b.svg"))


def test_each_arrow_ends_at_the_box_of_its_head(states):
    graph, result = states
    scene, drawing = result._record.scene(), result.to_dict()
    tips = [shapely.Point(shaft[0]) for shape in scene.shapes if isinstance(shape, Arrows) for shaft in shape.shafts]
    boxes = {
        v["id"]: shapely.box(*np.add((v["x"], v["y"]) * 2, np.outer((-0.5, 0.5), (v["width"], v["height"])).ravel()))
        for v in drawing["vertices"]
    }
    reached = sorted(min(boxes, key=lambda name: boxes[name].distance(tip)) for tip in tips)
    assert reached == ["Closed", "Fixing", "Fixing", "Log", "Open", "Open", "Triaged", "Triaged"]
    at = result.positions
    assert at["start"][0] < at["Open"][0] and graph.graph["flow"] == "right"


@pytest.mark.parametrize(("marks", "dots", "pieces"), [("dots", 1, 10), ("gaps", 0, 11), ("none", 0, 10)])
def test_crossings_are_marked_as_asked(marks, dots, pieces):
    shapes = crossviz.solve(nx.complete_graph(5), marks=marks, record=True)._record.scene().shapes
    assert sum(len(s.points) for s in shapes if isinstance(s, Dots) and s.style == CROSSING) == dots
    assert sum(len(s.curves) for s in shapes if isinstance(s, Lines)) == pieces
    assert CROSSING.size < 0.6 * VERTEX.size and not CROSSING.outline


def test_the_web_page_has_the_boxes_and_their_colours(states):
    page = render_run(states[1]._record, "html").decode()
    data = json.loads(re.search(r'id="data"[^>]*>(.*?)</script>', page, re.DOTALL)[1])
    assert {"#98fb98", "#fa8072"} <= {data["colours"][style[1]] for style in data["styles"] if style[0] == "plate"}
    assert {"reopen", "At work", "who"} <= {word[0] for word in data["words"][data["steps"][-1]["labels"]]}


def test_dot_comes_back_as_it_went_in(states, tmp_path):
    graph, result = states
    path = saved(result, tmp_path / "out.dot")
    assert meaning(again := crossviz.read_graph(path)) == meaning(graph)
    assert all("x" in data for _, data in again.nodes(data=True))
    text = path.read_text()
    for wanted in (
        '"URL"="fixing.html"',
        'tooltip="a state"',
        'penwidth="3"',
        'rank="same"',
        'label="A ticket"',
        "<b>Why</b>",
    ):
        assert wanted in text
    assert meaning(crossviz.read_graph(saved(crossviz.solve(again, effort="quick"), tmp_path / "2.dot"))) == meaning(
        graph
    )


@needs_graphviz
def test_neato_draws_a_diagram_with_its_arrows_and_apart(states, tmp_path):
    done = subprocess.run(
        ["neato", "-n2", "-Tjson", saved(states[1], tmp_path / "a.dot")], capture_output=True, check=True
    )
    drawn = json.loads(done.stdout)
    assert not done.stderr
    assert sum("_hdraw_" in edge or "_tdraw_" in edge for edge in drawn["edges"]) == 8
    assert sum("_ldraw_" in edge for edge in drawn["edges"]) == 6
    nodes = [each for each in drawn["objects"] if "pos" in each]
    at = np.array([each["pos"].split(",") for each in nodes], float)
    halves = 36 * np.array([(each["width"], each["height"]) for each in nodes], float)
    assert (np.abs(at[:, None] - at) < halves[:, None] + halves).all(axis=2).sum() == len(nodes) == 7


@needs_graphviz
@pytest.mark.parametrize(
    "setting", ['ratio=fill; size="6,4"', "ratio=2", "overlap=false; scale=2", "pack=true; splines=ortho"]
)
def test_neato_keeps_the_curves_whatever_the_file_asks_of_a_layout(setting, tmp_path):
    graph = read(tmp_path, f"graph {{ {setting}; a -- b -- c -- a; a -- b; x -- y }}", "dot")
    path = saved(crossviz.solve(graph, effort="quick"), tmp_path / "out.dot")
    drawn = json.loads(subprocess.run(["neato", "-n2", "-Tjson", path], capture_output=True, check=True).stdout)
    assert setting.split("=")[0] in drawn
    assert max(len(edge["pos"].split()) for edge in drawn["edges"]) > 16


@pytest.mark.parametrize("ending", ["dot", "graphml"])
def test_changes_to_a_graph_win_over_its_file(ending, tmp_path):
    graph = read(tmp_path, STATES if ending == "dot" else YED, ending)
    first, second, *_, last = graph
    graph.remove_node(last)
    graph.nodes[second].update(label="Changed", color="#123456")
    graph.add_edge(first, "new", directed=True, tail="new", label="added")
    again = crossviz.read_graph(saved(crossviz.solve(graph, effort="quick"), tmp_path / f"out.{ending}"))
    assert sorted(map(sorted, again.edges())) == sorted(map(sorted, graph.edges())) and set(again) == set(graph)
    assert (again.nodes[second]["label"], again.nodes[second]["color"]) == ("Changed", "#123456")
    assert {"directed": True, "tail": "new", "label": "added"}.items() <= again.edges[first, "new", 0].items()


def test_graphml_comes_back_as_it_went_in(tmp_path):
    result = crossviz.solve(read(tmp_path, YED, "graphml"), effort="quick")
    before, after = nx.read_graphml(tmp_path / "in.graphml"), nx.read_graphml(saved(result, tmp_path / "out.graphml"))
    assert after.graph == before.graph and list(after.edges) == list(before.edges)
    for u, v, data in before.edges(data=True):
        assert data.items() <= after.edges[u, v].items()
    assert dict(after.nodes(data="born")) == {"ann": 1901, "bob": 1931, "cy": None}
    assert after.nodes["ann"]["shape_type"] == "hexagon" and 'width="200"' in (tmp_path / "out.graphml").read_text()
    theirs = np.array([(d["x"], d["y"]) for _, d in crossviz.read_graph(tmp_path / "out.graphml").nodes(data=True)])
    ours = np.array(list(result.positions.values())) * (1, -1)
    assert np.allclose(theirs, ours * np.ptp(theirs) / np.ptp(ours), atol=0.01)


@pytest.mark.parametrize("ending", ["dot", "graphml"])
@pytest.mark.parametrize("vertices", ["dots", "boxes"])
def test_the_attributes_of_a_networkx_graph_are_written(ending, vertices, tmp_path):
    graph = nx.DiGraph([("b", "a", {"label": "up", "weight": 2.5, "color": "red"}), ("a", "b"), ("a", "c")])
    graph.nodes["a"].update(color="gold", group="north")
    result = crossviz.solve(graph, vertices=vertices, effort="quick")
    again = crossviz.read_graph(saved(result, tmp_path / f"a.{ending}"))
    assert {"color": "gold", "group": "north"}.items() <= again.nodes["a"].items()
    arcs = {(d["tail"], *{u, v} - {d["tail"]}): d for u, v, d in again.edges(data=True) if d["directed"]}
    assert arcs.keys() == set(graph.edges) and graph.edges["b", "a"].items() <= arcs["b", "a"].items()
