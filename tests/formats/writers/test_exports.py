"""What `Result` writes for other programs."""

import json
import re
import shutil
import subprocess
from collections import Counter
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from shapely import LineString, Point, box

import crossviz
from tests.helpers.judge import crossed_pairs
from tests.helpers.latex import needs_latex

LABELS = ["<b>&$x_1%", "=1+1", 'a"b\\', "\\N &amp; \\input{x}", "<html><i>x", "Köln α--ω", "#~^|'`", "a\x00\ud800b"]
ENDINGS = ["json", "svg", "pdf", "png", "tex", "tikz", "graphml", "dot", "gv"]
YED = "{http://www.yworks.com/xml/graphml}"


@pytest.fixture(scope="module")
def result():
    """With bends, edges crossed more than once, a loop, a parallel edge and a lone vertex, named by the labels."""
    graph = nx.MultiGraph(nx.complete_graph(LABELS[:7]))
    graph.add_edges_from([LABELS[:2], LABELS[2:3] * 2])
    graph.add_node(LABELS[7])
    return crossviz.solve(graph, effort="quick")


def saved(result, path, **keywords):
    result.save(path, **keywords)
    return path


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def printable(label):
    return re.sub("[\x00\ud800]", "\ufffd", label)


def scale_of(positions, result):
    """Points per unit, which depend on the labels."""
    own = [[vertex["x"], vertex["y"]] for vertex in result.to_dict()["vertices"]]
    scale = round(np.ptp(positions, axis=0)[0] / np.ptp(own, axis=0)[0])
    assert 60 <= scale <= 240
    return scale


def yed_drawing(path):
    """As a drawing file, from yEd's graphics alone."""
    root, vertices, edges = ElementTree.parse(path).getroot(), {}, []
    for node in root.findall(".//{*}node"):
        box = {name: float(value) for name, value in node.find(f".//{YED}Geometry").items()}
        vertices[node.get("id")] = [round(box["x"] + box["width"] / 2, 3), -round(box["y"] + box["height"] / 2, 3)]
    for edge in root.findall(".//{*}edge"):
        bends = [[float(point.get("x")), -float(point.get("y"))] for point in edge.iter(f"{YED}Point")]
        source, target = edge.get("source"), edge.get("target")
        edges.append({"source": source, "target": target, "points": [vertices[source], *bends, vertices[target]]})
    return {"vertices": [{"id": name, "x": x, "y": y} for name, (x, y) in vertices.items()], "edges": edges}


def test_graphml_has_every_bend(result, tmp_path):
    written, own = yed_drawing(saved(result, tmp_path / "a.graphml")), result.to_dict()
    assert any(len(edge["points"]) > 2 for edge in own["edges"])
    scale = scale_of([[vertex["x"], vertex["y"]] for vertex in written["vertices"]], result)
    for theirs, ours in zip(written["edges"], own["edges"], strict=True):
        assert (theirs["source"], theirs["target"]) == (ours["source"], ours["target"])
        assert np.allclose(theirs["points"], scale * np.array(ours["points"]), atol=0.01)


def test_graphml_keeps_to_yworks_schema(result, tmp_path):
    root = ElementTree.parse(saved(result, tmp_path / "a.graphml")).getroot()
    orders = {
        "ShapeNode": ["Geometry", "Fill", "BorderStyle", "NodeLabel", "Shape"],
        "PolyLineEdge": ["Path", "LineStyle", "Arrows", "BendStyle"],
    }
    for tag, order in orders.items():
        assert [child.tag.removeprefix(YED) for child in root.find(f".//{YED}{tag}")] == order
    colours = {value for element in root.iter() for name, value in element.items() if name.lower().endswith("color")}
    assert colours
    assert all(re.fullmatch("#[0-9A-F]{6}", colour) for colour in colours)


def test_long_labels_in_dot_cover_no_label_and_no_vertex(tmp_path):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda number: f"The member number {number:03}")
    text = saved(crossviz.solve(graph, effort="quick"), tmp_path / "a.dot").read_text("utf-8")
    places = np.array(re.findall(r'pos="(.*?),(.*?)", label.*xlp="(.*?),(.*?)"', text), float)
    labels = [box(x - 55, y - 5, x + 55, y + 5) for x, y in places[:, 2:]]  # As wide as Helvetica sets them.
    shapes = labels + [Point(position).buffer(5) for position in places[:, :2]]
    assert len(labels) == 34
    assert not any(label.intersects(other) for place, label in enumerate(labels) for other in shapes[place + 1 :])


@pytest.mark.parametrize("ending", ["graphml", "dot"])
def test_loops_and_parallel_edges_come_back(tmp_path, ending):
    graph = nx.MultiGraph([*nx.complete_graph("abcde").edges, "aa", "aa", "ab", "ab", "ff"])
    read = crossviz.read_graph(saved(crossviz.solve(graph), tmp_path / f"a.{ending}"))
    assert sorted(map(sorted, read.edges())) == sorted(map(sorted, graph.edges()))


def test_graphml_keeps_labels_as_text(result, tmp_path):
    path, labels = saved(result, tmp_path / "a.graphml"), list(map(printable, LABELS))
    for graph in (nx.read_graphml(path), crossviz.read_graph(path)):
        assert list(graph.nodes(data="label")) == list(zip(labels, labels, strict=True))
        assert graph.number_of_edges() == 23
    shown = [label.text for label in ElementTree.parse(path).iter(f"{YED}NodeLabel")]
    assert [text.lstrip("\u200b") for text in shown] == labels
    assert not any(text.startswith("<html>") for text in shown)


def test_ids_that_must_be_respelt_stay_apart(tmp_path):
    result = crossviz.solve(nx.path_graph(["a\x00", "a\x01", "a\ufffd", "b\\", "b\\\\", "c\n", "c "]))
    assert nx.is_isomorphic(nx.read_graphml(saved(result, tmp_path / "a.graphml")), nx.path_graph(7))
    text = saved(result, tmp_path / "a.dot").read_text("utf-8")
    assert len(set(re.findall(r'^  ("[^"]*") \[pos', text, re.MULTILINE))) == 7


def test_dot_gives_each_edge_its_curve(result, tmp_path):
    text = saved(result, tmp_path / "a.dot").read_text("utf-8").replace("\\\n", "")
    scale = scale_of(np.array(re.findall(r'pos="([^ ,]*),([^ "]*)", label', text), float), result)
    for spline, edge in zip(re.findall(r' -- .*pos="(.*?)"', text), result.to_dict()["edges"], strict=True):
        points = np.array([point.split(",") for point in spline.split()], float)
        assert len(points) % 3 == 1
        assert np.allclose(points[::3], scale * np.array(edge["points"]), atol=0.01)
    assert r'label="\\N &amp;amp; \\input{x}"' in text
    assert r'label="a\"b\\"' in text


@needs("neato")
@pytest.mark.parametrize("planarization", [False, True])
def test_neato_draws_the_dot_file_as_it_is(result, tmp_path, planarization):
    path = saved(result, tmp_path / "a.gv", planarization=planarization)
    done = subprocess.run(["neato", "-n2", "-Tjson", path], capture_output=True, check=True)
    assert not done.stderr
    drawn, extra = json.loads(done.stdout), planarization * result.crossings
    assert (len(drawn["objects"]), len(drawn["edges"])) == (8 + extra, 23 + 2 * extra)
    texts = [op["text"] for node in drawn["objects"] for op in node.get("_ldraw_", []) if op["op"] == "T"]
    assert texts == list(map(printable, LABELS))
    theirs = np.array([node["pos"].split(",") for node in drawn["objects"][:8]], float)
    ours = np.array([[vertex["x"], vertex["y"]] for vertex in result.to_dict()["vertices"]])
    assert np.ptp(theirs - scale_of(theirs, result) * ours, axis=0).max() < 0.1


def test_tikz_keeps_labels_as_text(result, tmp_path):
    picture, document = (saved(result, tmp_path / name).read_text("utf-8") for name in ("a.tikz", "a.tex"))
    assert picture in document
    assert "documentclass" in document
    assert "documentclass" not in picture
    assert r"{\textless{}b\textgreater{}\&\$x\_1\%};" in picture
    assert r"\input" not in picture
    assert "{a??b}" in picture
    counts = Counter(re.findall(r"^\\(?:node|path)\[cv ([a-z ]+)", picture, re.MULTILINE))
    assert [counts[kind] for kind in ("vertex", "label", "edge", "crossing")] == [8, 8, 23, result.crossings]


@needs_latex("tikz")
def test_tikz_compiles_in_a_plain_article(result, tmp_path):
    result.save(tmp_path / "a.tikz")
    article = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{a.tikz}\end{document}"
    (tmp_path / "paper.tex").write_text(article)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout


def test_the_planarization_is_the_drawing_with_vertices_for_crossings(result):
    graph, drawing = result.planarization(), result.to_dict()
    crossings = [node for node, crossing in graph.nodes(data="crossing") if crossing]
    assert nx.is_planar(graph)
    assert list(graph) == LABELS + crossings
    assert [graph.degree(node) for node in crossings] == [4] * result.crossings
    for number, edge in enumerate(drawing["edges"]):
        own = nx.MultiGraph([(u, v) for u, v, origin in graph.edges(data="edge") if origin == number])
        path = nx.shortest_path(own, edge["source"], edge["target"])
        assert len(path) == len(own)
        curve, spots = LineString(edge["points"]), [Point(graph.nodes[n]["x"], graph.nodes[n]["y"]) for n in path]
        assert max(map(curve.distance, spots)) < 1e-6
        assert list(map(curve.project, spots)) == sorted(map(curve.project, spots))


def test_the_planarization_as_a_file_has_no_crossing(result, tmp_path):
    path = saved(result, tmp_path / "a.graphml", planarization=True)
    assert not crossed_pairs(yed_drawing(path))
    graph = nx.read_graphml(path)
    assert sum(crossing for _, crossing in graph.nodes(data="crossing")) == result.crossings
    assert {origin for *_, origin in graph.edges(data="edge")} == set(range(23))
    assert nx.is_isomorphic(graph, result.planarization())


def test_a_crossing_never_takes_the_id_of_a_vertex():
    assert len(crossviz.solve(nx.complete_graph(["crossing1", "crossing1_", "a", "b", "c"])).planarization()) == 6


def test_a_planarization_needs_a_graph_format(result, tmp_path):
    with pytest.raises(crossviz.InputError, match=r"planarization .* \.graphml"):
        result.save(tmp_path / "a.png", planarization=True)


def test_jupyter_gets_a_picture(result):
    assert set(map(printable, LABELS)) <= set(ElementTree.fromstring(result._repr_svg_()).itertext())


@pytest.mark.parametrize("order", [0, 1])
def test_graphs_without_edges_are_saved_too(order, tmp_path):
    result = crossviz.solve(nx.empty_graph(order))
    assert len(result.planarization()) == order
    for ending in ENDINGS:
        assert saved(result, tmp_path / f"a.{ending}").stat().st_size


@pytest.mark.parametrize("ending", ["svg", "pdf", "png"])
def test_an_image_is_the_same_whatever_the_user_set_for_plots(result, tmp_path, ending):
    plain = saved(result, tmp_path / f"a.{ending}").read_bytes()
    with matplotlib.rc_context({"savefig.bbox": "tight", "savefig.transparent": True, "text.usetex": True}):
        assert saved(result, tmp_path / f"b.{ending}").read_bytes() == plain
