"""Corners of each format, and texts that would pass for another graph than they mean."""

import tracemalloc

import networkx as nx
import pytest

from crossviz import InputError
from crossviz.formats.reading import builders_in
from crossviz.model import limits
from crossviz.model.graph import refuse_too_dense
from tests.helpers.graphs import read_text

MATRIX_MARKET = "%%MatrixMarket matrix coordinate {} general\n3 3 2\n1 2 {}\n2 3 {}"


def edges(graph):
    return " ".join(sorted("".join(sorted(edge)) for edge in graph.edges()))


def graphml(node, keys=""):
    return f'<graphml xmlns:y="y">{keys}<graph><node id="a"><data key="d">{node}</data></node></graph></graphml>'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # As Graphviz reads them.
        ("graph { subgraph s {a} -- subgraph s {b} }", "aa ab ab bb"),
        ("graph { a -- b [key=1]; b -- a [key=1]; a -- b [key=2] }", "ab ab"),
        ("digraph { a -> b [key=1]; b -> a [key=1] }", "ab ab"),
        ("graph [ node [ id 01 ] node [ id +2 ] edge [ source 1 target 2 ] ]", "12"),
        ("*Vertices 3\n*Arcslist\n1 2 3 % why\n*Edgeslist\n2 3 [1-4,7-*]", "12 13 23"),
        (MATRIX_MARKET.format("real", "1.5D+00", "0.0D+00"), "12"),
        (MATRIX_MARKET.format("real", "nan", "-Infinity"), "12 23"),
        (MATRIX_MARKET.format("unsigned-integer", 1, 7), "12 23"),
        ('"a b"\n"a c"\nd\n#\n"a b" "a c"\nd "a b" a road', "a ba c a bd"),
        ("p edge 2 1\ne 1 2\ns col 2\nb 2\nl 1 1", "12"),
        ("p ocr 2 2 3\n1 3\n2 4\n1 4", "13 14 24"),
        ("p ocr 1 1 1 1\n2\n1\n1 2", "12"),
        ("INPUT(a)\nb = DFFRSE(a, gnd, vdd)", "ab"),
        ("INPUT(a)\nb = AND(a, gnd)\ngnd = gnd", "ab bgnd"),
        ('{"nodes": [{"key": "a", "attributes": {"id": 7}}], "edges": [{"source": "a", "target": "a"}]}', "aa"),
        ('{"nodes": ["a", "b"], "edges": [{"from": "a", "to": "b", "source": "b"}]}', "ab"),
        ('{"elements": [{"group": "nodes", "data": {"id": "a", "source": "a survey"}}]}', ""),
        ("[[0, 1, 5], [1, 2, 1], [2, 0, 1]]", "01 02 12"),
        ("1 -- 2\n2 -- 3", "12 23"),
        ("a -> b 2.5\nb -> c 1", "ab bc"),
        ("(1, 2)\n(2, 3)", "12 23"),
        ("[1,2],\n[2,3]", "12 23"),
        ("[('a', 'b'), ('b', 'c')]", "ab bc"),
        ("{{1, 2}, {2, 3}}", "12 23"),
        ("| source | target |\n|:---|---:|\n| 1 | 2 |", "12"),
        (",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0", "ab bc"),
        (",a,A\na,0,1\nA,1,0", "Aa"),
        ("GO:1,b\nGO:2,b", "GO:1b GO:2b"),
    ],
)
def test_edges(text, expected):
    assert edges(read_text(text)) == expected


@pytest.mark.parametrize(
    ("text", "label", "position"),
    [
        ("graph { subgraph s {} node [label=X]; subgraph s {a} }", "X", None),
        (r'graph { a [label="<f0> left|{<f1> a\|b|c}"]; a [shape=record] }', "left a|b c", None),
        ('graph { a [label="<f0> a|b"] }', "<f0> a|b", None),
        ('graph { a [label="" xlabel=Ulm pos="1,2,3!"] }', "Ulm", (1, 2)),
        ("graph { a [label=<x> + <y>] }", "xy", None),
        ('graph [ node [ id 1 label "&notes; &auml;&#228;" graphics [ center [ x 1 y 2 ] ] ] ]', "&notes; ää", (1, 2)),
        ('graph [ node [ id 1 label "<html><b>A</b><br>B" ] ]', "A B", None),
        (r'graph [ node [ id 1 label "a \"b\" \\ \c" ] ]', r'a "b" \ \c', None),
        (r'graph [ node [ id 1 label "C:\\d\" ] ]', "C:\\\\d\\", None),
        ('"a b" "A B"\n#\n"a b" "a b"', "A B", None),
        ("p edge 1 0\nd 3 L2\nv 1 0.5 7", "1", (1, 0.5)),
        ("p sp 1 0\nv 1 0.5 7", "1", (0.5, 7)),
        (graphml("", '<key id="l" for="node" attr.name="label"><default>D</default></key>'), "D", None),
        (graphml("", '<key id="l" for="edge" attr.name="label"><default>D</default></key>'), "a", None),
        (graphml("own", '<key id="d" attr.name="label"><default>D</default></key>'), "own", None),
        (graphml("<y:NodeLabel>&lt;html>&lt;b>A&lt;/b></y:NodeLabel>"), "A", None),
        (graphml("<y:Label><y:Label.Text>A</y:Label.Text></y:Label>"), "A", None),
        (graphml('<y:RectD X="0" Y="1" Width="2" Height="2"/>'), "a", (1, 2)),
        ("<!DOCTYPE graphml><!-- &c; -->" + graphml("<y:NodeLabel><![CDATA[&c;]]></y:NodeLabel>"), "&c;", None),
        ("*Vertices 1\n1 New York 0.5 0.25 box", "New York", (0.5, 0.25)),
        ("*Vertices 1\n1 a ic Red [2-4]", "a", None),
        ('*Vertices 1\n1 "K&#246;ln [2]"', "Köln [2]", None),
    ],
)
def test_labels_and_positions(text, label, position):
    ((_, data),) = read_text(text).nodes(data=True)
    data.pop("shape", None)
    data.pop("color", None)
    data.pop("rows", None)
    assert data == {"label": label} | (dict(zip("xy", position, strict=True)) if position else {})


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("graph { a -- b [style=invis] }", "Invisible"),
        ("graph [ node [ id 1 isGroup 1 ] ]", "a group is a vertex"),
        ('<gexf><graph><node id="a"><parents><parent for="a"/></parents></node></graph></gexf>', "hierarchy"),
        ('{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 0, "target": 0}]}', "not as names"),
        (MATRIX_MARKET.format("pattern", 0, 3), "the banner does not declare"),
        ("1,100000\n1e+05,2", "read as whole numbers"),
    ],
)
def test_notices(text, notice):
    assert notice in " ".join(read_text(text).graph["notices"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE graphml SYSTEM "g.dtd">\n<graphml><graph><node id="K&ouml;ln"/></graph></graphml>', "2: .*'ouml'"),
        ('<svg width="3">\n</svg >', "root is <svg>"),
        ("nodedef>name VARCHAR,label VARCHAR\na,A", "GDF"),
        ("*Vertices 2\n*Partition p\n*Vertices 2\n1\n1\n*Vertices 2\n*Edges\n1 2", "7: .*no network"),
        ("p hs 4 2\n1 2 3\n2 3 4", "problem line of a graph"),
        ("p other 4 1\n1 2 3 4", "expected an edge"),
        ("LEDA.GRAPH\nvoid\nvoid\n-2\n1\n|{}|\n0\n1 1 0", "goes on"),
        (":DaY~_N", "beyond the 5 vertices"),
        (">>sparse6<<;o", "no graph before it"),
        ("1 pp 2\n2 pp 3", "--columns"),
        ("1 -- 2\n2 3 1", "--columns"),
        ("0 1 0 0\n1 0 1 1\n0 1 0 1", "not square"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read_text(text)


@pytest.mark.parametrize("lines", [nx.generate_gml, nx.generate_graphml])
def test_longitudes_and_latitudes_make_a_map(lines):
    network = nx.Graph([(0, 2), (2, 1), (1, 3), (3, 4)])
    network.add_node(5)
    for vertex, place in {0: (10, 50), 1: (20, 70), 3: (20, 70), 5: (0, 50)}.items():
        network.add_node(vertex, Longitude=place[0], Latitude=place[1])
    graph = read_text("\n".join(lines(nx.convert_node_labels_to_integers(network, ordering="sorted"))))
    at = {data["label"]: complex(data["x"], data["y"]) for _, data in graph.nodes(data=True)}
    assert [at["0"], at["1"], at["2"]] == pytest.approx([5 + 50j, 10 + 70j, 7.5 + 60j])
    assert len(set(at.values())) == 6 and graph.graph["y_up"]
    assert "put nearby (3 of them)" in graph.graph["notices"][0]


def test_incremental_sparse6_in_any_order(tmp_path):
    """The connected graphs on four vertices, from nauty's `geng -c 4` and `copyg -i`."""
    (tmp_path / "g.s6").write_text(":CwI\n;ov\n;y\n;pv\n;y\n;f\n;!\n;f\n")
    expected = [nx.relabel_nodes(nx.from_graph6_bytes(code), str) for code in b"CF CU CV C] C^ C~".split()]
    builders = list(builders_in(tmp_path / "g.s6"))
    for number in (0, 1, 2, 5, 5, 3, 4, 1):
        assert edges(builders[number]().to_networkx()) == edges(expected[number])
    for build in builders[6:]:
        with pytest.raises(InputError, match="line 7"):
            build()


@pytest.mark.parametrize(
    ("top", "row"),
    [("", "{} {}\n"), ("From,To\n", "v{},v{}\n"), ("*Vertices 1000\n*Edges\n", "{} {}\n")],
)
def test_a_dense_graph_is_refused_without_being_read_to_its_end(monkeypatch, top, row):
    monkeypatch.setattr("crossviz.model.graph.MOST_CROSSINGS", 1000)
    monkeypatch.setattr(limits, "DENSITY_CHECKS", {3000})
    text = top + "".join(row.format(a, b) for a in range(1, 301) for b in range(a + 1, 301))
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="pasted text: the graph is too dense"):
            read_text(text)
        assert tracemalloc.get_traced_memory()[1] < 3 * 2**20
    finally:
        tracemalloc.stop()


def test_the_first_look_at_the_density_is_enough_for_k1000():
    with pytest.raises(InputError, match="too dense"):
        refuse_too_dense([(a, b) for a in range(100) for b in range(a + 1, 1000)][: min(limits.DENSITY_CHECKS)])


def test_the_densest_complete_graph_that_is_taken():
    refuse_too_dense(list(nx.complete_graph(220).edges))
    with pytest.raises(InputError, match="too dense"):
        refuse_too_dense(list(nx.complete_graph(221).edges))
