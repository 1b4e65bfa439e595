import errno
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import crossviz
from crossviz.formats.drawing_file import verify
from crossviz.formats.readers.tables.option_files import read_planarizing_set, read_rotation

GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd">
<graphml><key id="d0" for="node" attr.name="label"/><graph edgedefault="directed">
<edge source="a" target="b"/>
<node id="a"><data key="d0">Köln &amp; Bonn</data></node><node id="b"/><node id="c"/>
<edge source="b" target="a"/><edge source="c" target="c"/>
</graph></graphml>"""
GML = """Creator "x" directed 1
graph [ # a comment
  node [ id 0 label "K&ouml;ln &amp; Bonn" graphics [ x 1.5 y 2 ] ]
  node [ id 1 label "" ] node [ id 2 label "2" ]
  edge [ source 0 target 1 ] edge [ source 1 target 0 ] edge [ source 2 target 2 ]
]"""


@pytest.fixture
def read(tmp_path):
    def from_content(content, name="graph", reader=crossviz.read_graph):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return reader(tmp_path / name)

    return from_content


def pairs(graph):
    return sorted(sorted(edge) for edge in graph.edges())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text", [GRAPHML, GML])
def test_declared_graphs_are_read_however_they_are_saved(read, text, encoding, newline):
    graph = read(text.replace("\n", newline).encode(encoding))
    a, b, c = graph
    assert pairs(graph) == [[a, b], [a, b], [c, c]]
    assert [label for _, label in graph.nodes(data="label")] == ["Köln & Bonn", b, c]


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml, nx.write_edgelist, nx.write_weighted_edgelist])
def test_what_networkx_writes_is_read(tmp_path, write):
    graph = nx.MultiGraph([*nx.petersen_graph().edges, (0, 1), (3, 3)])
    nx.set_edge_attributes(graph, 1.5, "weight")
    write(graph, tmp_path / "graph")
    found = crossviz.read_graph(tmp_path / "graph")
    assert pairs(nx.relabel_nodes(found, dict(found.nodes(data="label")))) == pairs(nx.relabel_nodes(graph, str))


def test_yeds_groups_labels_and_geometry(read):
    graph = read("""<g:graphml xmlns:g="g" xmlns:y="y"><g:graph><g:node id="group"><g:graph><g:node id="n">
        <g:data key="d6"><y:ShapeNode><y:Geometry x="10" y="20" width="4" height="6"/>
        <y:NodeLabel>inner<y:LabelModel>no</y:LabelModel></y:NodeLabel></y:ShapeNode></g:data>
        </g:node></g:graph></g:node><g:edge source="n" target="group"/></g:graph></g:graphml>""")
    inner = {"label": "inner", "x": 12, "y": 23, "group": "group"}
    assert dict(graph.nodes(data=True)) == {"group": {"label": "group"}, "n": inner}


@pytest.mark.parametrize(
    "text",
    [
        '# comment\n"New York" Köln\n\nKöln Ulm  # why\n',
        "New York\tKöln\t1\nKöln\tUlm\t2.5\n",
        "New York, Köln\nKöln, Ulm\n",
        'A title\n\nWeight;TARGET;Source\n1,5;Köln;"New York"\n;;\n2;Ulm;Köln\n',
        "sep=|\nfrom|to\nNew York|Köln\nKöln|Ulm\n",
    ],
)
def test_edge_lists(read, text):
    assert pairs(read(text)) == [["Köln", "New York"], ["Köln", "Ulm"]]


@pytest.mark.parametrize(
    ("text", "edges", "notice"),
    [
        ("% sym unweighted\n2 3 3\n1 2\n2 3\n", 2, None),
        ("# Nodes: 2 Edges: 1\n1\t2\n2\t1\n", 1, "one edge"),
        ("1 2\n2 1\n", 2, "parallel"),
        ("u,v\n1,2\n2,3\n", 2, "header"),
        ("Ulm Bonn\nULM Trier\n", 2, "look alike"),
        ("Köln Bonn\n".encode("cp1252"), 1, "Windows-1252"),
        ("graph [ node [ id 1 ] ] graph [ ]", 0, "2 graphs"),
    ],
)
def test_assumptions_are_stated(read, text, edges, notice):
    graph = read(text)
    assert graph.number_of_edges() == edges
    assert notice in " ".join(graph.graph["notices"]) if notice else not graph.graph["notices"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (b"\x1f\x8b\x08\x00\x00\x00", "gzip data is damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "not a text file"),
        ("Köln Ulm\n".encode() + b"Ulm M\xfcnster\n", "line 2: this line is not UTF-8"),
        ("a b\nc,d\n", "line 2: an edge needs two vertices"),
        ("New York Boston\n", "line 1: cannot tell"),
        ("1 2 3\n2 3\n", "line 2: this row has 2 columns"),
        ("source,weight\na,1\n", "does not name both"),
        ("%%MatrixMarket matrix coordinate\n2 2 1\n1 2\n", "line 1: expected a banner"),
        (GRAPHML.replace('target="b"', 'target="z"'), "line 4: this edge's target is 'z'"),
        (GRAPHML.replace('id="c"', 'id="b"'), "line 5: a second node has the id 'b'"),
        (GRAPHML[:-12], "line 7: the XML is damaged"),
        ('<!DOCTYPE x [<!ENTITY e SYSTEM "other.txt">]><graphml>&e;</graphml>', "entity 'e'"),
        (GML[:-1], "line 2: the file ends before this 'graph \\[' is closed"),
        (GML.replace("source 2", ""), "line 5: this edge has no source"),
    ],
)
def test_bad_files_name_the_line_and_the_cause(read, content, message):
    with pytest.raises(crossviz.InputError, match=message):
        read(content)


def test_option_files(read):
    assert read("a b\nc d\n", reader=read_planarizing_set) == [("a", "b"), ("c", "d")]
    assert read("[[1, 2]]", reader=read_planarizing_set) == [[1, 2]]
    assert read('# x\na: b, "c d"\n"c d" a\n', reader=read_rotation) == {"a": ["b", "c d"], "c d": ["a"]}
    with pytest.raises(crossviz.InputError, match=r"line 2: .* twice"):
        read("a: b\na: c\n", reader=read_rotation)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"crossings": 1}, "claims 1 crossing, but has 2"),
        ({"lower_bound": 3}, "lower bound, 3, is above"),
        ({"lower_bound": 1}, "claims to be optimal"),
    ],
)
def test_verify_finds_false_claims(change, fault):
    (found,) = verify(crossviz.solve(nx.petersen_graph()).to_dict() | change).faults
    assert fault in found


@pytest.mark.parametrize(
    "change",
    [{"format": "x"}, {"version": 2}, {"edges": [1]}, {"crossings": None}, {"vertices": [{"id": "0", "x": 1e999}]}],
)
def test_verify_refuses_what_is_no_drawing_file(change):
    with pytest.raises(crossviz.InputError):
        verify(crossviz.solve(nx.path_graph(2)).to_dict() | change)


def test_saving_keeps_labels_as_text(tmp_path):
    labels = ["<b>&$x_1%", "$\\frac$", "=1+1", "a\x00b", "Köln"]
    graph = nx.complete_graph(5)
    nx.set_node_attributes(graph, dict(enumerate(labels)), "label")
    result = crossviz.solve(graph)
    for ending in ("json", "svg", "pdf", "PNG"):
        result.save(tmp_path / f"figure.{ending}")
    assert json.loads((tmp_path / "figure.json").read_text()) == result.to_dict()
    assert [vertex["label"] for vertex in result.to_dict()["vertices"]] == labels
    assert {label.replace("\x00", "\ufffd") for label in labels} <= set(
        ElementTree.parse(tmp_path / "figure.svg").getroot().itertext()
    )
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "figure.PNG").read_bytes().startswith(b"\x89PNG")


def test_a_failed_save_leaves_nothing_behind(tmp_path, monkeypatch):
    result, path, written = crossviz.solve(nx.path_graph(2)), tmp_path / "figure.json", []
    path.write_text("the old drawing")

    class FullDisk(io.FileIO):
        def write(self, data):
            written.append(super().write(data[: len(data) // 2]))
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", lambda self, mode: FullDisk(self, mode))
        with pytest.raises(crossviz.InputError, match=r"cannot write .*figure\.json: No space left"):
            result.save(path)
    assert sum(written) > 0
    assert path.read_text() == "the old drawing"
    assert list(tmp_path.iterdir()) == [path]


def test_saving_over_a_folder_is_refused(tmp_path):
    (tmp_path / "taken.json").mkdir()
    with pytest.raises(crossviz.InputError, match="cannot write"):
        crossviz.solve(nx.Graph()).save(tmp_path / "taken.json")
    assert [path.name for path in tmp_path.iterdir()] == ["taken.json"]
