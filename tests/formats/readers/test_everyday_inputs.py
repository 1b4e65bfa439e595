"""Graphs as people type them and programs print them: the right graph, or a refusal that says what to do."""

import io
import struct

import networkx as nx
import openpyxl
import pytest

import crossviz
from crossviz.formats.readers.doubt import AmbiguousError
from crossviz.model import limits
from tests.helpers.graphs import read_text


def spelt(graph):
    """The edges in order, and then the vertices that have none."""
    return " ".join([*sorted("-".join(sorted(edge)) for edge in graph.edges()), *sorted(nx.isolates(graph))])


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


LETTERS, NUMBERS = "a-b a-c b-c", "1-2 1-3 2-3"
TEXTS = {
    "a -> b, c\nb -> c\nc ->": LETTERS,
    "a;b,c\nb;c": LETTERS,
    "b c\ta\na c\tb\na b\tc": LETTERS,
    "New York: Boston, Los Angeles\nBoston: Los Angeles": "Boston-Los Angeles Boston-New York Los Angeles-New York",
    "1. 2 3\n2. 1 3\n3. 1 2": NUMBERS,
    "1 (2 3)\n2 (1 3)\n3 (1 2)": NUMBERS,
    "1:2\t3\t4\n2:3": "1-2 1-3 1-4 2-3",
    "0 -> 1 -> 2 -> NULL\n1 -> 0 -> NULL\n2 -> 0 -> NULL": "0-1 0-2",
    "1 2 5\n1 3 2\n2 3 7": NUMBERS,
    "4\n0 1\n1 2": "0-1 1-2 3",
    "defaultdict(<class 'list'>, {1: [2, 3], 2: [3]})": NUMBERS,
    "V = {1,2,3,4}\nE = {{1,2},{2,3}}": "1-2 2-3 4",
    "Graph[{1, 2, 3}, {1 \\[DirectedEdge] 2}]": "1-2 3",
    "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    3    4": "1-2 2-3 3-4",
    "   source target\n0      a      b\n1      b      c": "a-b b-c",
    "G = nx.Graph()\nG.add_node(3)\nG.add_edge('a', 'b', weight=2)": "a-b 3",
    "edge(a,b).\nedge(b,c).": "a-b b-c",
    "3 bc,ca,ab": LETTERS,
    "3 3 1\n2 5 3 6\n1 5 3 7\n1 6 2 7": NUMBERS,
    "4 2\n2\n1 3\n2\n\n": "1-2 2-3 4",
    "% two weights for each vertex\n3 2 10 2\n1 1 2\n1 1 1 3\n1 1 2": "1-2 2-3",
    "# a\nb\nc\n# b\nc": LETTERS,
    "1 0\n2 0\n3 0\n#\n1 0 1 2\n2 0 2 3": "1-2 2-3",
    "\nGraph 1, order 4.\n  0 : 1;\n  1 : 0\n 2;\n  2 : 1;\n  3 : ;\n": "0-1 1-2 3",
    "\nGraph 1, order 4.\n4 2\n0 1  1 2\n": "0-1 1-2 3",
    "\nGraph 1, order 3.\n010\n101\n010\n": "0-1 1-2",
    "\n!Graph 1.\nn=3 $=0 g\n  0 : 1;\n  1 : 0 2;\n  2 : 1.\n$$\n": "0-1 1-2",
    "flowchart LR\n a & b --> c\n subgraph one\n d(x) -.-> e{y?}\n end\n e -- yes --> a": "a-c a-e b-c d-e",
    "stateDiagram-v2\n a --> b\n b --> c : go\n c --> a": LETTERS,
    "a -> {b c}; b -> c [label=x];": LETTERS,
    "digraph\xa0{ a\xa0-> b }": "a-b",
    '"a -> b"\n"b -> c"': "a-b b-c",
    '{"vertices":[{"key":"a"},{"key":"b"}],"connections":[{"from":"a","to":"b"}]}': "a-b",
    '{"nodes":[{"id":"\xe9"},{"id":"b"}],"links":[{"source":"e\u0301","target":"b"}]}': "b-\xe9",
    '"","from","to"\n"1","a","b"\n"2","b","c"': "a-b b-c",
    "source,target,note\nc,,alone\na,b,x": "a-b c",
    "source,target,weight\n,,[km]\na,b,1\nb,c,2\nTotal,,3": "a-b b-c",
    "source,target,weight\na,b,1\nb,c,2\nTotal,a,3": "Total-a a-b b-c",
    "id,label\n1,A\n2,B\n3,C\n\nsource,target\n1,2": "1-2 3",
    "who,p,q,r\na,1,0,1\nb,0,1,0": "a-p a-r b-q",
    "c,b,a,\n1,1,0,a\n1,0,1,b\n0,1,1,c": LETTERS,
    ",a,b,c,Remarks\na,0,1,1,seen\nb,1,0,1,seen\nc,1,1,0,seen": LETTERS,
    'graph [ node [ id 1 Id 7 ] node [ id 2 Id 7 ] edge [ source 1 target 2 Source "x" ] ]': "1-2",
}


@pytest.mark.parametrize("text", TEXTS)
def test_a_text_gives_its_graph_and_says_how(text):
    graph = read_text(text)
    assert spelt(graph) == TEXTS[text]
    assert graph.graph["reading"].startswith("Read as ")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[(0, 1), (1, 2), ...]", r"\.\.\.|…|cut|shortened|left out"),
        ("f(a,b)\nf(b,c)", "hardly the names"),
        ("G.add_edge(1, 2)\nG.remove_edge(1, 2)", "line 2: expected a call"),
        ("Id,Label\n1,Ann\n2,Bob", "--vertex-table"),
        (",Ann,Bob,Cy\nAnne,0,1,1\nBob,1,0,1\nCy,1,1,0", "'Anne'"),
        ("source,target\na,#N/A", "line 2: .*#N/A"),
        ("sequenceDiagram\n A->>B: hi", "sequenceDiagram"),
        ("@startuml\nA -> B\n@enduml", "PlantUML"),
        ("g1 := Graph<3|[\n{2},\n{3},\n{}]>;", "Magma"),
        ("nodes:\n  - a\n  - b\nedges:\n  - [a, b]", "YAML"),
        ("<mxfile><diagram/></mxfile>", "draw.io"),
    ],
)
def test_a_refusal_names_its_cause(text, said):
    with pytest.raises(crossviz.InputError, match=said):
        read_text(text)


@pytest.mark.parametrize(
    ("text", "flag", "options", "graph"),
    [
        ("5 4\n1 2\n2 3\n3 4\n4 1", "--header", {"header": True}, "1-2 1-4 2-3 3-4 5"),
        ("a b\nb c\nc a d", "--format neighbours", {"format": "neighbours"}, "a-b a-c b-c c-d"),
        ("a binds b c\nb binds c", "--format sif", {"format": "sif"}, LETTERS),
        ("1 1 0\n1 0 1\n0 1 1\n0 0 0", "--format incidence", {"format": "incidence"}, f"{NUMBERS} 4"),
    ],
)
def test_an_open_question_names_the_flag_that_settles_it(text, flag, options, graph):
    with pytest.raises(AmbiguousError, match=flag):
        read_text(text)
    assert spelt(read_text(text, **options)) == graph


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a", b">>planar_code<<" + bytes([3, 2, 3, 0, 3, 1, 0, 1, 2, 0])),
        ("a.pc", bytes([3, 2, 3, 0, 3, 1, 0, 1, 2, 0])),
        ("a", b">>planar_code le<<\0" + struct.pack("<10H", 3, 2, 3, 0, 3, 1, 0, 1, 2, 0)),
        ("a", b">>planar_code be<<\0" + struct.pack(">10H", 3, 2, 3, 0, 3, 1, 0, 1, 2, 0)),
        ("a", b">>multi_code<<" + bytes([3, 2, 3, 0, 3, 0])),
        ("a.mc", bytes([3, 2, 3, 0, 3, 0])),
    ],
)
def test_binary_codes(saved, name, content):
    assert spelt(crossviz.read_graph(saved(name, content))) == NUMBERS
    with pytest.raises(crossviz.InputError, match="cut short"):
        crossviz.read_graph(saved(name, content[:-2]))


def test_a_second_file_describes_the_vertices(saved):
    edges, vertices = saved("e.csv", "Source,Target\n1,2"), saved("v.csv", "Id,Label\n1,Ann\n2,Bob\n3,Cy")
    graph = crossviz.read_graph(edges, vertex_table=vertices)
    assert (spelt(graph), dict(graph.nodes(data="label"))) == ("1-2 3", {"1": "Ann", "2": "Bob", "3": "Cy"})


def test_a_workbook_is_read_as_it_is_seen(saved):
    def read():
        book.save(content := io.BytesIO())
        return crossviz.read_graph(saved("a.xlsx", content.getvalue()))

    book = openpyxl.Workbook()
    hidden, seen = book.active, book.create_sheet("seen")
    for sheet, edge in ((hidden, ["x", "y"]), (seen, ["a", "b"])):
        sheet.append(["source", "target"])
        sheet.append(edge)
    hidden.sheet_state, seen["XFD900"].number_format = "hidden", "0.00"
    assert spelt(read()) == "a-b"
    seen["B2"] = "=A2&1"
    with pytest.raises(crossviz.InputError, match="no saved value"):
        read()


SIZED = {  # A vertex, an edge, and the whole.
    "txt": ("", "{} {}", "{}"),
    "csv": ("", "{},{}", "source,target\n{}"),
    "sif": ("", "{} pp {}", "{}"),
    "lgl": ("", "# {}\n{}", "{}"),
    "mmd": ("", "{} --> {}", "graph TD\n{}"),
    "pl": ("", "edge({}, {}).", "{}"),
    "adj": ("", "{}: {}", "{}"),
    "dot": ("", '{} -- {} [label="a -- b"]', "graph {{ {} }}"),
    "gml": ('node [ id {} label "node [" ]', "edge [ source {} target {} ] # edge [", "graph [ {}\n]"),
    "xml": (
        '<node id="{}"/><!-- <node id="x"/> -->',
        '<edge source="{}" target="{}"/>',
        "<graphml><graph>{}</graph></graphml>",
    ),
}


@pytest.mark.parametrize("ending", SIZED)
@pytest.mark.parametrize(("limit", "most"), [("EDGES", 3000), ("VERTICES", 3001)])
def test_counting_ahead_refuses_only_what_is_past_a_limit(saved, monkeypatch, ending, limit, most):
    vertex, edge, whole = SIZED[ending]
    lines = [*map(vertex.format, range(1, 3002)), *map(edge.format, range(1, 3001), range(2, 3002))]
    path = saved(f"a.{ending}", whole.format("\n".join(filter(None, lines))))
    monkeypatch.setattr(limits, "VERTICES", 3001)
    monkeypatch.setattr(limits, limit, most)
    assert crossviz.read_graph(path).size() == 3000
    monkeypatch.setattr(limits, limit, most - 1)
    with pytest.raises(crossviz.InputError, match=f"limit of {most - 1:,} {limit.lower()}"):
        crossviz.read_graph(path)
