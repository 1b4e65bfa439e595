"""The two promises to users, held against the release 5310de4.

These tests use the public interface alone, and pass on that release as they stand. Its samples are never remade.
"""

import csv
import inspect
import io
import json
import shutil
import sys
from pathlib import Path

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from tests.helpers.commands import NO_DISPLAY, flags, keys_of, python

SAMPLES = Path(__file__).parents[1] / "samples" / "5310de4"
DOCUMENTS = SAMPLES.parent / "version-1"
METHODS = ("clusters", "search", "planarize", "insertion", "bisection", "grid", "surface", "rotation", "exact")
FORMATS = "graphml gexf gml dot pajek mtx graph6 dimacs tgf leda json bench edges matrix"
LAYERS = "planarizing,blocks,clusters,faces,drawing,rotation,core,insertion,tunnels,surface,separator,tree,grid,proof"
ENDINGS = ("json", "svg", "pdf", "png", "tex", "tikz", "graphml", "dot", "gv", "crossviz")
K5 = nx.complete_graph(5)
K5_ROTATION = {vertex: list(K5[vertex]) for vertex in K5}
CHOICES = [
    *({"method": method} for method in METHODS if method != "rotation"),
    *({"effort": effort} for effort in ("quick", "normal", "thorough")),
    *({"method": method, "preset": preset} for method in ("clusters", "search") for preset in ("practical", "paper")),
    *({"planarizer": planarizer} for planarizer in ("greedy", "separator", "exact")),
    *({"method": "planarize", "embedding": embedding} for embedding in ("variable", "fixed")),
    *({"method": "planarize", "postprocess": kind} for kind in ("incremental", "none", "inserted", "most", "all")),
    {"method": "planarize", "permutations": 3},
    {"method": "search", "planarizer": "greedy"},
    {"seed": -4, "threads": 1, "time_limit": 30, "mu": 4, "alpha": 0.5},
    {"refine": False},
    {"method": "grid", "refine": True},
]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the samples, as the working folder."""
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "samples"))
    Path("k5.txt").write_text("".join(f"{u} {v}\n" for u, v in K5.edges))
    return Path.cwd()


def test_the_public_names():
    assert {"InputError", "Result", "WindowError", "read_graph", "show", "solve"} <= set(crossviz.__all__)
    assert issubclass(crossviz.InputError, ValueError) and issubclass(crossviz.WindowError, RuntimeError)
    assert isinstance(crossviz.solve(graph=K5), crossviz.Result)


@pytest.mark.parametrize("options", CHOICES, ids=str)
def test_each_option_as_a_keyword_and_as_a_flag(options, folder):
    result = crossviz.solve(crossviz.read_graph("k5.txt"), **options)
    assert main(["solve", "k5.txt", *flags(options), "--output", "k5.json"]) == 0
    assert json.loads(Path("k5.json").read_text()) == result.to_dict()
    assert result.crossings >= result.lower_bound == 1


def test_the_options_that_name_vertices(folder):
    Path("rotation.txt").write_text("".join(f"{v}: {' '.join(map(str, K5[v]))}\n" for v in K5))
    for keywords, words in [
        ({"planarizing_set": [(0, 1), (2, 3), (0, 4)]}, ["--planarizing-set", "set.txt"]),
        ({"apex": [0, 1]}, ["--apex", "0", "--apex", "1"]),
        ({"method": "rotation", "rotation": K5_ROTATION}, ["--method", "rotation", "--rotation", "rotation.txt"]),
        ({"method": "surface", "rotation": K5_ROTATION}, ["--method", "surface", "--rotation", "rotation.txt"]),
    ]:
        assert main(["solve", "k5.txt", *words, "-o", "k5.json"]) == 0
        assert json.loads(Path("k5.json").read_text()) == crossviz.solve(K5, **keywords).to_dict()


def test_none_is_the_default_and_an_unknown_keyword_is_bad_input(folder):
    names = "method seed effort time_limit threads refine preset mu alpha planarizing_set planarizer apex rotation"
    nothing = dict.fromkeys([*names.split(), "embedding", "postprocess", "permutations"])
    assert crossviz.solve(K5, **nothing).to_dict() == crossviz.solve(K5).to_dict()
    inspect.signature(crossviz.show).bind(graph=K5, **nothing)
    reading = dict.fromkeys(["graph", "simple", "format", "encoding", "separator", "header", "columns"])
    assert len(crossviz.read_graph(path="k5.txt", **reading)) == 5
    for function, subject in ((crossviz.solve, K5), (crossviz.show, K5), (crossviz.read_graph, "k5.txt")):
        with pytest.raises(crossviz.InputError, match="sead"):
            function(subject, sead=1)


def test_any_attributes_of_a_networkx_graph_are_accepted():
    graph = nx.DiGraph(K5.edges)
    for node, odd in zip(graph, [None, [1], {"a": 1}, float("nan"), object()], strict=True):
        graph.nodes[node].update(pos=odd, color=odd, shape=odd, group=odd)
        for _, _, data in graph.edges(node, data=True):
            data.update(weight=odd, label=odd, color=odd, directed=odd, tail=odd)
    assert json.loads(json.dumps(crossviz.solve(graph).to_dict(), allow_nan=False))["crossings"] == 1


def test_the_members_of_a_result(folder):
    result = crossviz.solve(K5)
    assert (result.crossings, result.crossings_before_refinement, result.lower_bound) == (1, 1, 1)
    assert result.optimal is True and result.area is None
    assert crossviz.solve(K5, method="grid").area > 0
    assert result._repr_svg_().startswith("<svg")
    planar = result.planarization()
    assert isinstance(planar, nx.MultiGraph) and (len(planar), planar.number_of_edges()) == (6, 12)
    assert all({"label", "x", "y", "crossing"} <= data.keys() for _, data in planar.nodes(data=True))
    assert {edge for _, _, edge in planar.edges(data="edge")} == set(range(10))
    for ending in ENDINGS:
        result.save(path=folder / f"k5.{ending}")
        assert (folder / f"k5.{ending}").stat().st_size
    result.save("planar.graphml", planarization=True)
    assert main(["solve", "k5.txt", "--planarization", "planar.dot"]) == 0
    assert len(crossviz.read_graph("planar.graphml")) == len(crossviz.read_graph("planar.dot")) == 6


def test_reading_as_keywords_and_as_flags(folder, capsys):
    Path("t.txt").write_bytes("n;von;nach\n1;Łódź;b\n2;b;Łódź\n".encode("cp1250"))
    options = {"format": "edges", "encoding": "cp1250", "separator": "semicolon", "header": True, "simple": True}
    graph = crossviz.read_graph("t.txt", columns="von,nach", **options)
    assert isinstance(graph, nx.MultiGraph) and list(graph.edges()) == [("Łódź", "b")]
    assert graph.nodes["b"]["label"] == "b" and isinstance(graph.graph["notices"], list)
    assert main(["solve", "t.txt", "--columns", "2,3", *flags(options)]) == 0
    assert main(["solve", "k5.txt", "--no-header"]) == main(["solve", "graphs/three.g6", "--graph", "3"]) == 0
    said = capsys.readouterr().out
    assert "2 vertices, 1 edge" in said and "5 vertices, 10 edges" in said and "10 vertices, 15 edges" in said
    assert crossviz.read_graph("graphs/three.g6", graph=2).graph["count"] == 3
    Path("p.dot").write_text('graph { a [pos="1,2"]; b [pos="3,4"]; a -- b }')
    placed = crossviz.read_graph("p.dot")
    assert placed.graph["y_up"] and (placed.nodes["a"]["x"], placed.nodes["a"]["y"]) == (1, 2)


@pytest.mark.parametrize("name", FORMATS.split())
def test_each_format_is_still_known(name, folder):
    assert main(["solve", "example:k5", "--format", name]) == 2  # Past the parser, which would list the choices.
    with pytest.raises(crossviz.InputError) as unknown:
        crossviz.read_graph("k5.txt", format="?")
    assert name in str(unknown.value)


def test_the_commands_and_their_exit_statuses(folder, capsys, monkeypatch):
    assert main(["--version"]) == main(["examples"]) == main(["verify", "grid.json"]) == 0
    assert main(["solve", "example:complete:6"]) == 0
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"a b\n")))
    assert main(["solve", "-"]) == 0
    Path("false.json").write_text(json.dumps(json.loads(Path("grid.json").read_text()) | {"crossings": 0}))
    assert main(["verify", "false.json"]) == 1
    assert main(["solve", "missing.txt"]) == main(["solve", "k5.txt", "--effort", "huge"]) == 2
    assert main(["batch", "graphs", "-o", "t.csv", "--scheduler"]) == 2
    assert "--scheduler: expected one argument" in capsys.readouterr().err

    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(sys.stdout, "write", interrupt)
    assert main(["solve", "k5.txt"]) == 130


def test_the_flags_of_the_window(folder):
    shown = ["--layers", f"{LAYERS},bounds,irregular", "--step", "last", "--view", "planar", "--theme", "dark"]
    assert python("-m", "crossviz", "k5.txt", "--screenshot", "k5.png", *shown, **NO_DISPLAY).returncode == 0
    assert Path("k5.png").read_bytes().startswith(b"\x89PNG")
    for view in ("input", "canonical", "refined"):
        assert main(["--version", "--view", view, "--theme", "light", "--step", "0"]) == 0
    if sys.platform == "linux":
        assert python("-m", "crossviz", **NO_DISPLAY).returncode == 1


@pytest.mark.parametrize("method", METHODS)
def test_a_document_of_each_method_gives_its_drawing(method, folder, capsys):
    path = str(DOCUMENTS / f"{method}.crossviz")
    assert main(["solve", path, "-o", "saved.json", "-o", "again.crossviz"]) == main(["verify", "saved.json"]) == 0
    assert f"({method}, as saved)" in capsys.readouterr().out
    assert main(["solve", "again.crossviz", "-o", "again.json"]) == 0
    drawing = json.loads(Path("saved.json").read_text())
    assert drawing == json.loads(Path("again.json").read_text())
    assert [vertex["id"] for vertex in drawing["vertices"]] == list(crossviz.read_graph(path))


@pytest.mark.parametrize("method", ["clusters", "grid"])
def test_a_drawing_file_is_read_and_keeps_its_keys(method, folder):
    assert main(["verify", f"{method}.json"]) == 0
    graph = crossviz.read_graph(f"{method}.json")
    assert list(graph) == ["Köln", "x", "y", "z", "=b", "c"] and graph.number_of_edges() == 9
    then = json.loads(Path(f"{method}.json").read_text())
    now = crossviz.solve(crossviz.read_graph("graphs/wells.csv"), method=method).to_dict()
    assert keys_of(then) <= keys_of(now) and (now["format"], now["version"]) == ("crossviz-drawing", 1)
    ends = [[(edge["source"], edge["target"]) for edge in drawing["edges"]] for drawing in (then, now)]
    assert ends[0] == ends[1]


@pytest.mark.parametrize(
    ("table", "words", "kept", "rows", "status"),
    [
        ("plain.csv", "graphs", 2, 4, 0),
        (
            "options.csv",
            "graphs --method planarize --seed 3 --effort quick --time-limit 60 --refine --planarizer separator "
            "--embedding fixed --postprocess all --permutations 2 --simple --encoding utf-8",
            2,
            4,
            0,
        ),
        ("set.csv", "graphs/three.g6 --planarizing-set set.txt --mu 4 --alpha 0.5 --preset paper --no-refine", 1, 3, 1),
        ("apex.csv", "graphs/three.g6 --method insertion --apex 0 --apex 1", 1, 3, 0),
    ],
)
@pytest.mark.slow
def test_a_half_finished_table_is_resumed(table, words, kept, rows, status, folder, capsys):
    before = Path(table).read_text().splitlines()[: kept + 1]
    assert main(["batch", *words.split(), "--threads", "1", "-o", table]) == status
    assert f"{kept} kept from an earlier run" in capsys.readouterr().out
    after = Path(table).read_text().splitlines()
    assert after[: kept + 1] == before and len(after) == rows + 1
    assert len({row["options"] for row in csv.DictReader(after)}) == 1


def test_the_window_remembers_what_it_remembered(launch, tmp_path):
    path = Path(shutil.copy(SAMPLES / "window.json", tmp_path))
    window = launch(animated=False, memory=path).window
    assert window.theme == "dark" and window.viewer.trees.isVisible() and not window.viewer.chart.isVisible()
    window.close_unasked()
    then, now = (json.loads(file.read_text()) for file in (SAMPLES / "window.json", path))
    assert all(now[key] == then[key] for key in ("theme", "trees", "panel", "chart", "recent", "reading"))
