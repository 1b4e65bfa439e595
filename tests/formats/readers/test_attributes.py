"""What a file says about its edges and vertices reaches networkx, the document and the drawing file."""

import json

import networkx as nx
import openpyxl
import pytest

import crossviz
from crossviz.formats.readers.colors import as_color
from tests.helpers.graphs import read_text

MATRIX_MARKET = "%%MatrixMarket matrix coordinate {}\n3 3 {}"
LEDA = "LEDA.GRAPH\nvoid\n{}\n{}\n2\n|{{}}|\n|{{}}|\n{}"
NODES = '<node id="1"/><node id="2"/>'
# In each, a red box 1 in the group g, and a blue edge from 2 to 1 with a label and a weight.
FULL = {
    "graphml": """<graphml><key id="c" attr.name="color"><default>#00F</default></key>
        <key id="w" for="edge" attr.name="Weight"><default>2.5</default></key><key id="l" attr.name="label"/>
        <graph edgedefault="directed"><node id="1"><data key="c">#FF0000</data><data key="shape">box</data>
        <data key="group">g</data></node><node id="2"/><edge source="2" target="1"><data key="l">A 7</data></edge>
        </graph></graphml>""",
    "yed": """<graphml><graph edgedefault="directed"><node id="g"><graph><node id="1"><data key="d"><y:ShapeNode>
        <y:Fill color="#FF0000" transparent="false"/><y:BorderStyle color="#000000"/><y:Shape type="box"/>
        </y:ShapeNode></data></node></graph></node><node id="2"/><edge source="1" target="2">
        <data key="weight">2.5</data><data key="e"><y:PolyLineEdge><y:LineStyle color="#0000FF80"/>
        <y:Arrows source="standard" target="none"/><y:EdgeLabel>A 7<y:LabelModel>no</y:LabelModel></y:EdgeLabel>
        </y:PolyLineEdge></data></edge></graph></graphml>""",
    "gexf": """<gexf><graph defaultedgetype="directed"><nodes><node id="g"><nodes><node id="1">
        <viz:color r="255" g="0" b="0" a="0.5"/><viz:shape value="box"/></node></nodes></node><node id="2"/></nodes>
        <edges><edge source="2" target="1" label="A 7" weight="2.5"><viz:color hex="#0000ff"/>
        <viz:shape value="dotted"/></edge></edges></graph></gexf>""",
    "gml": """graph [ node [ id 1 gid "g" graphics [ fill "#FF0000" type "box" ] ] node [ id 2 ]
        edge [ source 2 target 1 value 2.5 label "A 7" graphics [ fill "#0000FF" type "line" ] ] directed 1 ]""",
    "dot": """digraph { edge [color="#0000ff:green"]; subgraph g { cluster=true; node [shape=box]
        1 [color=green, fillcolor="0 1 1"] } 2 -> 1 [label="A 7", weight=2.5] }""",
    "pajek": '*Vertices 2\n1 "1" box bc Green ic RGB(1,0,0) group g\n*Arcs\n2 1 2.5 w 3 c RGB0000FF l "A 7"',
    "node-link": """{"directed": true, "nodes": [{"id": 1, "color": [1, 0, 0], "shape": "box", "group": "g"},
        {"id": 2}], "links": [{"source": 2, "target": 1, "label": "A 7", "value": 2.5, "color": "#00f"}]}""",
    "cytoscape": """{"directed": true, "elements": [{"group": "nodes", "data": {"id": "1", "parent": "g"},
        "style": {"background-color": "#f00", "shape": "box"}}, {"data": {"id": "2"}},
        {"data": {"source": "2", "target": "1", "label": "A 7", "weight": 2.5}, "style": {"line-color": "#00f"}}]}""",
    "jgf": """{"graph": {"nodes": {"1": {"metadata": {"color": "#f00", "shape": "box", "group": "g"}}, "2": {}},
        "edges": [{"source": "2", "target": "1", "directed": true, "relation": "A 7",
        "metadata": {"weight": 2.5, "color": "#00f"}}]}}""",
    "vis": """{"nodes": [{"id": 1, "color": {"background": "#f00"}, "shape": "box", "group": "g"}, {"id": 2}],
        "edges": [{"from": 1, "to": 2, "arrows": "from", "label": "A 7", "value": 2.5, "color": {"color": "#00f"}}]}""",
}
VERTEX = {"color": "#ff0000", "shape": "box", "group": "g"}
EDGE = {"directed": True, "label": "A 7", "weight": 2.5, "color": "#0000ff"}


def edges(graph):
    """Each from its tail, with `>` if it is directed, and then its label, weight and colour."""
    return sorted(
        " ".join(
            [data["tail"] + "->"[data.get("directed", False)] + (b if data["tail"] == a else a)]
            + [str(data[key]) for key in ("label", "weight", "color") if key in data]
        )
        for a, b, data in graph.edges(data=True)
    )


def ignored(graph):
    return next((notice[9:-1] for notice in graph.graph["notices"] if notice.startswith("Ignored: ")), None)


@pytest.mark.parametrize("name", FULL)
def test_attributes_reach_networkx_the_document_and_the_drawing_file(tmp_path, name):
    graph = read_text(FULL[name])
    result = crossviz.solve(graph)
    for ending in ("json", "crossviz"):
        result.save(tmp_path / f"saved.{ending}")
    for found in (graph, *map(crossviz.read_graph, tmp_path.glob("saved.*"))):
        assert list(found.edges(data=True)) == [("1", "2", {"tail": "2"} | EDGE)]
        assert found.nodes["1"].items() >= VERTEX.items()
        assert not found.nodes["2"].keys() & {"shape", "group"}
        assert ignored(found) is None
    drawing = json.loads((tmp_path / "saved.json").read_text())
    (edge,), vertices = drawing["edges"], {vertex["id"]: vertex for vertex in drawing["vertices"]}
    assert edge.items() >= ({"source": "2", "target": "1"} | EDGE).items()
    assert edge["points"][0] == [vertices["2"]["x"], vertices["2"]["y"]]
    assert vertices["1"].items() >= VERTEX.items()


def test_the_drawing_file_keeps_mixed_edges_and_infinite_weights():
    graph = read_text("digraph { a -> b [dir=none]; b -> a [weight=inf]; a -> a [weight=0] }")
    text = json.dumps(crossviz.solve(graph).to_dict(), allow_nan=False)
    assert edges(read_text(text)) == ["a-b", "a>a 0", "b>a inf"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            f'<graphml><graph edgedefault="directed">{NODES}<edge source="1" target="2" directed="false"/><node id="3">'
            '<graph edgedefault="undirected"><edge source="2" target="3"/><edge source="3" target="1" directed="1"/>'
            '</graph></node><edge source="2" target="1"/></graph></graphml>',
            ["1-2", "2-3", "2>1", "3>1"],
        ),
        (
            f'<graphml><graph edgedefault="directed">{NODES}<edge source="1" target="2"><data key="d">'
            '<y:Arrows source="none" target="none"/></data></edge></graph></graphml>',
            ["1-2"],
        ),
        (
            '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"><default>4</default></attribute>'
            f'</attributes>{NODES}<edge source="2" target="1" type="directed"/><edge source="1" target="2">'
            '<attvalues><attvalue for="0" value="3"/></attvalues></edge></graph></gexf>',
            ["1-2 3", "2>1 4"],
        ),
        (
            f'<gexf><graph defaultedgetype="directed">{NODES}<edge source="1" target="2" type="mutual"/>'
            "</graph></gexf>",
            ["1-2"],
        ),
        ("graph [ node [ id 1 ] edge [ source 1 target 1 weight 2 value 3 ] ]", ["1-1 2"]),
        ("graph { a -- b; edge [color=red]; { edge [weight=2]; b -- c } c -- d }", ["a-b", "b-c 2 red", "c-d red"]),
        (
            "digraph { a -> b [dir=back]; b -> c [arrowhead=none]; c -> d [dir=both arrowtail=none] }",
            ["b-c", "b>a", "c>d"],
        ),
        (r'graph { a -- b -- c [dir=forward label="\T to \H"] }', ["a>b a to b", "b>c b to c"]),
        ("strict graph { a -- b [label=x weight=1]; edge [color=red]; b -- a [weight=2] }", ["a-b x 2"]),
        ('*Vertices 3\n*Edges\n2 1 l "5 % up"\n2 3 -1 % c Red\n*Arcslist\n3 1', ["2-1 5 % up", "2-3 -1", "3>1"]),
        ("*Vertices 3\n*Matrix\n0 2 0\n2 0 0\n1 0 0", ["1-2 2", "3>1 1"]),
        ("*Vertices 2 1\n*Matrix\n1", ["1-2"]),
        (MATRIX_MARKET.format("real general", "3\n1 2 1.5\n2 1 1.5\n3 1 2D0"), ["1-2 1.5", "3>1 2"]),
        (MATRIX_MARKET.format("pattern general", "3\n1 1\n1 2\n2 1"), ["1-1", "1-2"]),
        (MATRIX_MARKET.format("integer symmetric", "1\n2 1 -4"), ["2-1 -4"]),
        ("%%MatrixMarket matrix array real general\n1 2\n5\n0", ["1-2 5"]),
        (",a,b,c\na,0,2,0\nb,2,0,0\nc,1,0,0", ["a-b 2", "c>a 1"]),
        ("1 1 0\n1 0 1\n0 1 0", ["1-1", "1-2", "2-3"]),
        ("&BP?", ["0>1", "1>2"]),
        ("Bg", ["0-1", "1-2"]),
        ("p sp 3 3\na 1 2 4\na 2 1 4\na 3 1 7", ["1-2 4", "3>1 7"]),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 3 1 5", ["1-2", "3-1 5"]),
        ("1 a\n2 b\n#\n2 1 a road", ["2-1 a road"]),
        (LEDA.format("int", -1, "1\n2 1 0 |{7}|"), ["2>1 7"]),
        (LEDA.format("string", -2, "1\n2 1 0 |{a road}|"), ["2-1 a road"]),
        (LEDA.format("int", -1, "2\n1 2 2 |{7}|\n2 1 1 |{7}|"), ["1-2 7"]),
        ("INPUT(a)\nc = NOT(b)\nb = NOT(a)", ["a>b", "b>c"]),
        ('[[1, 2, 0.5], [2, 3, {"label": "x"}]]', ["1-2 0.5", "2-3 x"]),
        (
            '{"options": {"type": "mixed"}, "edges": [{"source": 1, "target": 2, "undirected": true}, [2, 3]]}',
            ["1-2", "2>3"],
        ),
        ("Source;Target;Type;Label;Weight;Colour\na;b;Directed;x;1,5;red\nb;c;Undirected;;;", ["a>b x 1.5 red", "b-c"]),
        ("directed,to,from\nTRUE,a,b\nno,a,c", ["b>a", "c-a"]),
        ("a b 2\nb c inf\nc d NA", ["a-b 2", "b-c inf", "c-d"]),
        ("a -> b 2\nb <- c 1\nc -- d 3", ["a>b 2", "c-d 3", "c>b 1"]),
        ("a b {'weight': np.float64(2.0), 'label': \"it's\", 'color': 'red'}\nb c {}", ["a-b it's 2 red", "b-c"]),
        ("% asym positive\n2 1 3", ["2>1 3"]),
        ("# Directed graph\n# Nodes: 3 Edges: 3\n1 2\n2 1\n3 1", ["1-2", "3>1"]),
        ("name,interaction,weight\nA (pp) B,pp,2", ["A-B 2"]),
    ],
)
def test_edges(text, expected):
    graph = read_text(text)
    assert edges(graph) == expected
    assert ignored(graph) == ("other columns" if "interaction" in text else None)


@pytest.mark.parametrize(
    ("text", "expected", "dropped"),
    [
        ("graph { a -- b [colorscheme=blues9 color=3] }", ["a-b"], "colours that are neither a name nor RGB"),
        ("source,target,weight\na,b,heavy", ["a-b"], "weights that are not numbers"),
        ("source,target,year\na,b,1999", ["a-b"], "other columns"),
        ("source,target,type\na,b,friend", ["a-b"], "other columns"),
        ("a b 2 1999", ["a-b 2"], "other columns"),
        (",a,b\na,0,2\nb,3,0", ["a-b 2"], "differing weights of merged edges"),
        ("*Vertices 2\n*Matrix\n0 2\n3 0", ["1-2 2"], "differing weights of merged edges"),
        (MATRIX_MARKET.format("complex hermitian", "1\n2 1 0 1"), ["2-1"], "complex values"),
        ("p min 2 1\na 1 2 0 9 4", ["1>2 4"], "the edges' other numbers"),
    ],
)
def test_what_is_dropped_is_named(text, expected, dropped):
    graph = read_text(text)
    assert (edges(graph), ignored(graph)) == (expected, dropped)


def test_merged_edges_keep_the_attributes_of_the_first():
    graph = read_text("digraph { a -> b [label=x]; b -> a [label=y]; b -> c; b -> c }", simple=True)
    assert edges(graph) == ["a-b x", "b>c"]
    assert ignored(graph) == "differing directions of merged edges and differing labels of merged edges"


@pytest.mark.parametrize("weight", ["1,200", "1.200"])
def test_a_mark_that_may_group_thousands_is_pointed_out(weight):
    assert f"{weight} was read as decimal" in read_text(f"from;to;weight\na;b;{weight}\nb;c;2,5").graph["notices"][0]


def test_the_scopes_of_dots_defaults_and_clusters():
    graph = read_text("""graph { a; node [shape=box]; subgraph cluster_x { node [color=red]; a; b
        subgraph cluster_y { c } { d } } subgraph other { e } }""")
    assert {name: [data.get(key) for key in VERTEX] for name, data in graph.nodes(data=True)} == {
        "a": [None, None, "cluster_x"],
        "b": ["red", "box", "cluster_x"],
        "c": ["red", "box", "cluster_y"],
        "d": ["red", "box", "cluster_x"],
        "e": [None, "box", None],
    }


def test_workbooks(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Weight", "Source", "Target", "Directed", "Label"], [0.5, "b", "a", True, 7], [None, "a", "c"]):
        book.active.append(row)
    book.save(tmp_path / "graph.xlsx")
    assert edges(crossviz.read_graph(tmp_path / "graph.xlsx")) == ["a-c", "b>a 7 0.5"]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek])
def test_what_networkx_writes(tmp_path, write):
    graph = nx.DiGraph()
    graph.add_node("1", **VERTEX)
    graph.add_edge("2", "1", label="A 7", weight=2.5, color="#0000ff")
    write(graph, tmp_path / "graph")
    found = crossviz.read_graph(tmp_path / "graph")
    ((head, tail, data),) = found.edges(data=True)
    assert data == {"tail": tail} | EDGE
    assert found.nodes[head].items() >= VERTEX.items()


@pytest.mark.parametrize("text", ["#F80", "#FF8800", "#ff880080", "FF8800", "rgba(255, 136, 0, 0.5)", "255,136,0"])
def test_spellings_of_a_colour(text):
    assert as_color(text) == "#ff8800"


@pytest.mark.parametrize("text", ["#12", "3", "300,0,0", "1.2.3,0,0", "url(x)"])
def test_what_is_no_colour(text):
    assert as_color(text) is None
