"""Every format: samples with counted answers, files as people save them, faults, and limits."""

import gzip
import io
import json
import random
import tracemalloc
import zipfile

import networkx as nx
import openpyxl
import pytest

from crossviz import InputError, cli, read_graph
from crossviz.formats.reading import builders_in
from crossviz.model import limits
from crossviz.model.graph import Graph
from tests.helpers.graphs import read_text

# Each is a path on three vertices, whose labels are NAMES where the format has any.
NAMES = ["Köln", "New York", "Ulm"]
LABELLED = {
    "graphml": '<graphml><key id="k" attr.name="label"/><graph>\n<node id="a"><data key="k">Köln</data></node>\n'
    '<node id="New York"/><node id="Ulm"/>\n<edge source="a" target="New York"/>\n'
    '<edge source="New York" target="Ulm"/></graph></graphml>\n',
    "gexf": '<?xml version="1.0"?>\n<!-- by hand -->\n<gexf><graph><nodes>\n<node id="0" label="Köln"/>\n'
    '<node id="1" label="New York"/><node id="Ulm"/></nodes>\n<edges><edge source="0" target="1"/>\n'
    '<edge source="1" target="Ulm"/></edges></graph></gexf>\n',
    "gml": 'Creator "me"\ngraph [\nnode [ id 0 label "Köln" ]\nnode [ id 1 label "New York" ]\n'
    'node [ id 2 label "Ulm" ]\nedge [ source 0 target 1 ]\nedge [ source 1 target 2 ]\n]\n',
    "dot": '/* roads */\ngraph G {\nKöln -- "New " + "York" -- u // why\nu [label=<<b>Ulm</b>>]\n}\n',
    "net": '% roads\n*Vertices 3\n1 "Köln"\n2 "New York"\n3 Ulm\n*Edges\n1 2\n2 3\n',
    "tgf": "1 Köln\n2 New York\n3 Ulm\n#\n1 2\n2 3 a road\n",
    "gw": "LEDA.GRAPH\nstring\nint\n-2\n# nodes\n3\n|{Köln}|\n|{New York}|\n|{Ulm}|\n2\n1 2 0 |{}|\n2 3 0 |{}|\n",
    "json": '{"nodes": [{"name": "Köln"}, {"name": "New York"}, {"name": "Ulm"}],\n'
    '"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}\n',
    "edges": 'Köln "New York"\n"New York" Ulm\n',
    "csv": 'Roads from Köln to Ulm\n\nSOURCE;Target;Note\nKöln;"New York";"a ""b""\nc"\n;;\n# a; b\nNew York;Ulm\n',
    "tsv": "Roads\n\tKöln\tNew York\tUlm\nKöln\t0\t1\t\nNew York\t1\t0\t2,5\nUlm\t\t2,5\t0\n",
}
NUMBERED = {
    "mtx": "%%MatrixMarket matrix coordinate real general\n% roads\n3 3 3\n1 2 1.5\n2 1 1.5\n2 3 -1\n",
    "mm": "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n0\n1\n",
    "col": "c roads\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
    "gr": "p tw 3 2\n1 2\n2 3\n",
    "g6": "Bg\n",
    "s6": ">>sparse6<<:Bd\n",
    "d6": "&BP?\n",
    "bench": "# c\nINPUT(a)\nOUTPUT(c)\nb = NOT(a)\nc = DFF(b)\n",
    "paj": "*Network n\n*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n*Partition p\n*Vertices 3\n1\n1\n2\n",
    "txt": "0 1 0\n1 0 1\n0 1 0\n",
}
SAMPLES = LABELLED | NUMBERED


@pytest.fixture
def saved(tmp_path):
    def save(content, name="graph"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def notices(graph):
    return " ".join(graph.graph["notices"])


@pytest.mark.parametrize("ending", SAMPLES)
def test_each_format_however_it_is_saved_and_named(saved, ending):
    text = SAMPLES[ending]
    forms = [text.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")]
    forms += [text.replace("\n", newline).encode() for newline in ("\r", "\r\n", " \n\n")]
    graphs = [read_graph(saved(form, f"g.{ending}")) for form in [*forms, gzip.compress(forms[2])]]
    graphs += [read_graph(saved(text, name)) for name in ("g", "g.txt", "g.gml", "g.json.gz")]
    for graph in [*graphs, read_text(text)]:
        a, b, c = graph
        assert list(graph.edges()) == [(a, b), (b, c)]
        assert ending in NUMBERED or [label for _, label in graph.nodes(data="label")] == NAMES


XML_BODY = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'


@pytest.mark.parametrize(
    ("text", "vertices", "edges"),
    [
        ("graph { a -- b; subgraph cluster_x { c -- d } }", 4, 2),
        ("graph { a:n -- b:s; a -- {c d} }", 4, 3),
        ("digraph { {a b} -> subgraph s { c -> {d} } -> e:p:n [weight=2][x=y] }", 5, 7),
        ("graph { subgraph s { a } subgraph s { b } -- c; rank=same; d, e -- f }", 6, 4),
        ('strict graph { a -- b; "b" -- a; "node" -- -1.5 }', 4, 2),
        ("graph {}", 0, 0),
        ("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]", 2, 2),
        ('graph [ node [ id 0 label "Köln" ] node [ id 1 label "Köln" ] ]', 2, 0),
        ('graph [ comment "\n*Vertices 9\n" node [ id 0 ] ]', 1, 0),
        (f"<graphml><graph>{XML_BODY}</graph></graphml>", 2, 1),
        (f'<graphml xmlns="urn:variant"><graph>{XML_BODY}</graph></graphml>', 2, 1),
        (f"<gexf><graph>{XML_BODY}</graph></gexf>", 2, 1),
        (f'<gexf xmlns="urn:variant"><graph>{XML_BODY}</graph></gexf>', 2, 1),
        ("*Vertices 3\n", 3, 0),
        ("*Vertices 3\n*Arcs\n1 2\n*Arcs\n2 3\n", 3, 2),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", 3, 2),
        ("*Vertices 3 1\n*Matrix\n1 1\n", 3, 2),
        ("%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n", 3, 2),
        ("p edge 2 4\ne 1 2\ne 2 1\ne 1 2\ne 2 1\n", 2, 2),
        ("LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n2\n1 2 2 |{}|\n2 1 1 |{}|\n", 2, 1),
        ("% bip unweighted\n1 1\n1 2\n", 3, 2),
        ("1 2\n1 3\n#\n3 4\n", 4, 3),
        ("a b {'weight': 1, 'x': 2}\nb c {}\n", 3, 2),
        ("graph tree {}\ntree leaf {}\n", 3, 2),
        ("1 2 3\n2 5 1\n3 4 1\n", 5, 3),
        ("source,target\n#tag,b\nsource,target\nb,c\n", 3, 2),
        ("name,interaction\nA (pp) B,pp\n", 2, 1),
        ('"a" "b" "c"\n"a" 0 1 1\n"b" 1 0 0\n"c" 1 0 0\n', 3, 2),
        ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", 3, 2),
        ("[[1, 2], [2, 3]]", 3, 2),
        ("```csv\nRoads\n\nKöln,a b\nKo\u0308ln,a\xa0b\n```\n", 2, 2),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "0", "target": 1.0}]}', 2, 1),
        ('{"elements": [{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "a"}}]}', 1, 1),
        ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', 2, 1),
    ],
)
def test_nothing_is_dropped_or_invented(text, vertices, edges):
    graph = read_text(text)
    assert (len(graph), graph.number_of_edges()) == (vertices, edges)


@pytest.mark.parametrize(
    ("text", "y"),
    [
        ('graph { a [pos="1,2!"] }', -2),
        ('<gexf><graph><node id="a"><viz:position x="1" y="2"/></node></graph></gexf>', -2),
        ("graph [ node [ id 0 graphics [ x 1 y 2 ] ] ]", 2),
        ('*Vertices 1\n1 "a" 1 2 0.5 box', 2),
        ('{"nodes": [{"id": 0, "x": "1", "y": 2}], "links": []}', 2),
    ],
)
def test_coordinates_become_the_layout_the_right_way_up(text, y):
    assert Graph.from_networkx(read_text(text)).positions == ((1, y),)


def test_what_is_ignored_is_said_once():
    edge = '<edge source="a" target="b"><data key="weight">heavy</data></edge><hyperedge/>'
    text = f'<graphml><graph edgedefault="directed">{XML_BODY}{edge * 2}</graph></graphml>'
    repeats, ignored = read_text(text).graph["notices"]
    assert "--simple" in repeats
    assert ignored == "Ignored: hyperedges and weights that are not numbers."
    assert read_text(text, simple=True).number_of_edges() == 1


@pytest.mark.parametrize(
    ("content", "flag", "options", "edges"),
    [
        ("0 1 2\n1 0 3\n2 3 0\n", "--format", {"format": "matrix"}, ["1 2", "1 3", "2 3"]),
        ("0 1 2\n1 0 3\n2 3 0\n", "--format", {"format": "edges"}, ["0 1", "0 1", "2 3"]),
        ("name,x1,y1\na,2,0\nb,1,1\n", "--format two-mode", {"format": "two-mode"}, ["a x1", "b x1", "b y1"]),
        ("a pp b\n", "--columns", {"columns": "1,3"}, ["a b"]),
        ("id,u,v\n1,5,6\n2,6,7\n", "--columns", {"columns": ("U", "V")}, ["5 6", "6 7"]),
        ("3 2\n1 2\n1 3\n", "--header", {"header": True}, ["1 2", "1 3"]),
        ("0.5 1 2\n", "--columns", {"columns": (2, 3)}, ["1 2"]),
        ("a|b\n", "--separator", {"separator": "|"}, ["a b"]),
        ("a b 1,5\n", "--separator", {"separator": "space"}, ["a b"]),
        ("Boss,Clerk\na,b\n", "--header", {"header": True}, ["a b"]),
        ("s,t\n1,2\n2,3\n", "--no-header", {"header": False}, ["s t", "1 2", "2 3"]),
        ("Łódź Brno\n".encode("cp1250"), "--encoding", {"encoding": "cp1250"}, ["Łódź Brno"]),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(saved, content, flag, options, edges):
    try:
        said = notices(read_graph(saved(content)))
    except InputError as error:
        said = str(error)
    assert flag in said
    assert [" ".join(edge) for edge in read_graph(saved(content), **options).edges()] == edges


@pytest.mark.parametrize(
    "options",
    [
        {"format": "x"},
        {"encoding": "hex"},
        {"separator": "ab"},
        {"columns": "1"},
        {"columns": "0,1"},
        {"graph": 0},
        {"graph": 2},
        {"header": "no"},
        {"colour": 1},
    ],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        read_text("a b", **options)


@pytest.mark.parametrize(
    "content",
    [
        "A_\nBg\n",
        "graph { a -- b } digraph { a -> b -> c }",
        "graph [ node [ id 0 ] node [ id 1 ] ] graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] ]",
        f'<graphml><graph>{XML_BODY}</graph><graph>{XML_BODY}<node id="c"/></graph></graphml>',
        "*Network a\n*Vertices 2\n*Vector v\n*Vertices 2\n1\n1\n*Network b\n*Vertices 3\n",
        json.dumps([{"edges": [[1, 2]]}, {"edges": [[1, 2], [2, 3]]}]),
        pytest.param(workbook(a=[[1, 2]], b=[[1, 2], [2, 3]]), id="xlsx"),
    ],
)
def test_files_with_many_graphs(saved, content):
    path = saved(content)
    assert [len(build().graph.ids) for build in builders_in(path)] == [2, 3]
    first, second = read_graph(path), read_graph(path, graph=2)
    assert (len(first), len(second), second.graph["count"]) == (2, 3, 2)
    assert "--graph" in notices(first)


def test_a_bad_graph_spares_the_others(saved):
    path = saved("A_\nBgg\nBg\n", "some.g6")
    assert len(next(builders_in(path))().graph.ids) == 2
    _, bad, last = builders_in(path)
    assert len(last().graph.ids) == 3
    with pytest.raises(InputError, match="line 2"):
        bad()


def test_workbooks(saved):
    edges = [[None, "Roads"], [], [None, "Weight", "From", "To"], [None, 0.5, 1.0, " Köln"], [None, None, 1, 2]]
    graph = read_graph(saved(workbook(Nodes=[["Id", "Label"], [1, "a"]], Edges=edges)))
    assert list(graph.edges()) == [("1", "Köln"), ("1", "2")]
    assert "'Edges'" in notices(graph)
    matrix = workbook(m=[[None, "a", "b"], ["a", None, 1], ["b", 1, None]])
    assert list(read_graph(saved(gzip.compress(matrix))).edges()) == [("a", "b")]
    with pytest.raises(InputError, match="sheet 's', line 2: an edge needs two"):
        read_graph(saved(workbook(s=[["a", "b"], [None, "c"]])))
    with pytest.raises(InputError, match="workbook is damaged"):
        read_graph(saved(matrix[:-40]))


@pytest.mark.parametrize(
    ("ending", "old", "new", "message"),
    [
        ("dot", "}\n", "", "line 2: the file ends before"),
        ("dot", "-- u", "-> u", "line 3: expected '--'"),
        ("dot", "-- u", "-- 2u", "line 3: DOT does not allow '2u'"),
        ("gexf", 'target="Ulm"', 'target="x"', "line 7: this edge's target is 'x'"),
        ("gml", "target 2", "target 2 target 0", "line 7: this edge has a second target"),
        ("net", "2 3\n", "2 4\n", "line 8: there is no vertex 4"),
        ("net", "*Edges\n", "", "line 6: vertex 1 is described twice"),
        ("paj", "1 0 1\n", "", "line 3: this matrix has 6 of"),
        ("tgf", "2 3", "2 4", "line 6: this edge's target is '4'"),
        ("gw", "2 3 0 |{}|\n", "", "line 11: the file ends before edge 2"),
        ("gw", "|\n2\n", "|\n1\n", "line 12: the file goes on"),
        ("json", "]}", "]", "line 3: the JSON is damaged"),
        ("json", "2}", "3}", "edge 2 of the list ends at '3'"),
        ("csv", "York;Ulm", "York;Ulm;a;b", "line 8: this row has more cells"),
        ("csv", ";Ulm", ';"Ulm', "line 8: a quotation mark"),
        ("tsv", "0\t2,5\n", "0\t?\n", "line 4: expected a number"),
        ("tsv", "\nUlm", "\nUml", "line 5: no column of this adjacency matrix"),
        ("edges", '" Ulm', '" Ulm Bonn', "line 2: cannot tell"),
        ("mtx", "2 3 -1\n", "", "line 3: the file ends after 2"),
        ("mtx", "2 3 -1", "2 4 -1", "line 6: the entry 2, 4 is outside"),
        ("col", "e 3 2\n", "", "line 2: this line declares 4"),
        ("g6", "Bg", "Fg", "line 1: 7 vertices need 4 characters"),
        ("bench", "NOT(a)", "NOT(z)", "line 4: the signal 'z'"),
    ],
)
def test_damage_is_named_by_file_line_and_cause(saved, ending, old, new, message):
    with pytest.raises(InputError, match=rf"bad\.{ending}[,:] {message}"):
        read_graph(saved(SAMPLES[ending].replace(old, new), f"bad.{ending}"))


@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_no_entity_or_dtd_is_loaded(saved, root):
    dtd = saved('<!ENTITY e "x"><!ATTLIST node id CDATA "given">', "own.dtd").as_uri()
    for prolog, body, message in (
        (f'SYSTEM "{dtd}"', "<node/>", "has no id"),
        (f'SYSTEM "{dtd}"', "&e;", "entity 'e'"),
        (f'[<!ENTITY e SYSTEM "{dtd}">]', "&e;", "entity 'e'"),
    ):
        with pytest.raises(InputError, match=message):
            read_text(f"<!DOCTYPE {root} {prolog}><{root}><graph>{body}</graph></{root}>")


def zipped(content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", content)
    return file.getvalue()


def test_workbooks_may_not_declare_entities(saved):
    with pytest.raises(InputError, match="entities"):
        read_graph(saved(zipped('<!DOCTYPE a [<!ENTITY e "x">]><a/>')))


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 99999999999",
        "p edge 99999999999 0",
        "p edge 9 99999999999",
        "%%MatrixMarket matrix array real general\n99999999 99999999",
        "LEDA.GRAPH\nvoid\nvoid\n-1\n99999999999",
        ":~~~~~~~~",
        "graph " + "{" * 5000,
        "graph [" + " a [" * 5000,
        "<graphml>" + "<a>" * 5000,
        "graph {{{0} -- {0}}}".format("{" + " ".join(map(str, range(1500))) + "}"),
    ],
    ids=lambda text: text[:20],
)
def test_past_a_limit_the_refusal_is_small(text):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="limit"):
            read_text(text)
        assert tracemalloc.get_traced_memory()[1] < 5 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zipped])
def test_size_limits(saved, monkeypatch, pack):
    monkeypatch.setattr(limits, "BYTES", 2**20)
    with pytest.raises(InputError, match="larger than the limit of 1 MiB"):
        read_graph(saved(pack(b"1 2\n" * 2**19)))


def test_a_graph_too_dense_to_planarize_is_refused():
    with pytest.raises(InputError, match="too dense"):
        read_text("~?Ng" + "~" * (1000 * 999 // 12))
    with pytest.raises(InputError, match="too dense"):
        Graph.from_networkx(nx.lollipop_graph(250, 5000))
    Graph.from_networkx(nx.path_graph(30_000))


@pytest.mark.parametrize("ending", SAMPLES)
@pytest.mark.slow
def test_fuzzed_files_give_a_graph_or_an_input_error(saved, ending):
    rng = random.Random(ending)
    for _ in range(200):
        data = bytearray(SAMPLES[ending].encode())
        for _ in range(rng.randint(1, 3)):
            place, other = rng.randint(0, len(data)), rng.randint(0, len(data))
            pieces = [b"", rng.randbytes(1), bytes([rng.choice(b'"\n ,#[]{}<>0-')]), data[other : other + 25]]
            data[place : place + rng.randint(0, 4)] = rng.choice(pieces)
        try:
            Graph.from_networkx(read_graph(saved(bytes(data), rng.choice(["g", f"g.{ending}"]))))
        except InputError as error:
            assert "\n" not in str(error)


def test_the_command_line_passes_the_options_on(saved, capsys):
    assert cli.main(["solve", str(saved("a|x|b\nc\n")), "--separator", "|", "--columns", "1,3", "--simple"]) == 2
    assert "line 2" in capsys.readouterr().err
    assert cli.main(["solve", str(saved("A_\nBg\n")), "--graph", "3"]) == 2
    assert "no graph 3" in capsys.readouterr().err
    assert cli.main(["solve", "example:petersen", "--simple"]) == 2
