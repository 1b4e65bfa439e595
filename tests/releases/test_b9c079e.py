"""The two promises to users, held against what the release b9c079e added to 5310de4.

These tests use the public interface alone, and pass on that release as they stand. Its samples are never remade.
`names.json` lists its flags, keywords, choices, layers and examples.
"""

import csv
import inspect
import json
import pickle
import shutil
from pathlib import Path

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from tests.helpers.commands import NO_DISPLAY, flags, keys_of, python

SAMPLES = Path(__file__).parents[1] / "samples" / "b9c079e"
DOCUMENTS = SAMPLES.parent / "version-2"
NAMES = json.loads((SAMPLES / "names.json").read_text())
K5 = nx.complete_graph(5)
CHOICES = [
    *({"method": method} for method in ("canonize", "straight", "upward", "book", "minor")),
    *({"method": "upward", "flow": flow} for flow in NAMES["choices"]["flow"]),
    *({"method": "book", "pages": pages} for pages in (1, 2)),
    *({"method": "search", "vertices": look} for look in NAMES["choices"]["vertices"]),
    *({"method": "search", "marks": marks} for marks in NAMES["choices"]["marks"]),
    {"method": "search", "labels": False, "font_size": 14},
    {"method": "canonize", "planarizer": "separator", "preset": "paper", "mu": 4, "alpha": 0.5},
    {"method": "book", "preset": "paper", "planarizer": "greedy", "refine": False},
]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the samples, as the working folder."""
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "samples"))
    Path("k5.txt").write_text("".join(f"{u} {v}\n" for u, v in K5.edges))
    return Path.cwd()


@pytest.mark.parametrize("command", NAMES["flags"])
def test_each_command_keeps_its_flags_and_their_choices(command, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "5000")  # Or a choice could be broken at its hyphen.
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    words = set(capsys.readouterr().out.translate(str.maketrans("[]{},|:;", " " * 8)).split())
    assert set(NAMES["flags"][command]) <= words
    if "--method" in NAMES["flags"][command]:
        assert {choice for choices in NAMES["choices"].values() for choice in choices} <= words


def test_each_keyword_is_still_there_and_none_is_its_default(folder):
    for function, subject in ((crossviz.solve, K5), (crossviz.read_graph, "k5.txt")):
        first, *keywords = NAMES["keywords"][function.__name__]
        assert next(iter(inspect.signature(function).parameters)) == first
        assert function(**{first: subject}, **dict.fromkeys(keywords)) is not None
    inspect.signature(crossviz.show).bind(graph=K5, **dict.fromkeys(NAMES["keywords"]["solve"][1:-1]))


def test_each_example_is_still_there_with_its_sizes(capsys):
    assert main(["examples"]) == 0
    assert {f"example:{name}" for name in NAMES["examples"]} <= set(capsys.readouterr().out.split())
    for name, sizes in NAMES["examples"].items():
        if sizes:
            example = f"example:{name}:{','.join(map(str, sizes))}"
            assert main(["solve", example, "--method", "planarize"]) == 0


@pytest.mark.parametrize("options", CHOICES, ids=str)
def test_each_option_as_a_keyword_and_as_a_flag(options, folder):
    result = crossviz.solve(crossviz.read_graph("k5.txt"), **options)
    assert main(["solve", "k5.txt", *flags(options), "-o", "k5.json"]) == 0
    assert json.loads(Path("k5.json").read_text()) == result.to_dict()


def test_weights_and_vertices_that_may_split(folder):
    graph = crossviz.read_graph("graphs/weighted.csv", weights="length")
    result = crossviz.solve(graph, method="exact", weights="length", uncrossable=[("a", "b")])
    assert (result.cost, result.cost_lower_bound, result.optimal) == (2, 2, True)
    words = ["--method", "exact", "--weights", "length", "--uncrossable", "uncrossable.txt"]
    assert main(["solve", "graphs/weighted.csv", *words, "-o", "now.json"]) == 0
    assert json.loads(Path("now.json").read_text()) == result.to_dict()
    split = crossviz.solve(nx.complete_graph(7), method="minor", splittable=[0, 1])
    assert split.trees and set(split.trees) <= {0, 1}
    assert main(["solve", "k5.txt", "--method", "minor", "--splittable", "0", "--splittable", "1"]) == 0
    assert main(["solve", "k5.txt", "--method", "straight", "--refine"]) == 2


def test_reading_keeps_attributes_vertex_tables_and_nets(folder):
    Path("a.dot").write_text('digraph { a [shape=box]; b -> a [label=A7, weight=2.5, color="#F00"] }')
    graph = crossviz.read_graph("a.dot")
    assert graph.edges["a", "b", 0] == {"tail": "b", "directed": True, "label": "A7", "weight": 2.5, "color": "#ff0000"}
    assert graph.nodes["a"]["shape"] == "box" and isinstance(graph.graph["reading"], str)
    Path("names.csv").write_text("id,label\n0,zero\n")
    assert crossviz.read_graph("k5.txt", vertex_table="names.csv").nodes["0"]["label"] == "zero"
    Path("c.bench").write_text("INPUT(a)\nINPUT(b)\nOUTPUT(c)\nc = AND(a, b)\nd = OR(a, c)\ne = OR(a, d)\n")
    assert any(net for _, net in crossviz.read_graph("c.bench", nets=True).nodes(data="net"))
    assert main(["solve", "k5.txt", "--vertex-table", "names.csv"]) == main(["solve", "c.bench", "--nets"]) == 0


def test_the_members_of_a_result_and_of_its_steps(folder):
    result = pickle.loads(pickle.dumps(crossviz.solve(K5, record=True)))
    assert (result.cost, result.cost_lower_bound, result.trees) == (1, 1, {})
    assert list(result.positions) == list(K5) and [curve.shape[1] for curve in result.curves] == [2] * 10
    embedding = result.embedding()
    assert isinstance(embedding, nx.PlanarEmbedding) and embedding.nodes["crossing1"].keys() >= {"pos", "crossing"}
    stages = ["input", "planarizing", "blocks", "clusters", "faces", "drawing"]
    assert list(dict.fromkeys(step.stage for step in result.steps)) == stages
    step = result.steps[-1]
    assert step.geometry == "refined" and step.title and step.caption and isinstance(step.source, str)
    assert step.positions == result.positions
    for ending in ("svg", "pdf", "png", "tex", "tikz"):
        step.save(path=f"step.{ending}")
        assert Path(f"step.{ending}").stat().st_size
    assert "<iframe" in crossviz.solve(K5, record=True)._repr_html_() and not crossviz.solve(K5).steps


def test_the_members_of_a_decomposition():
    found = crossviz.solve(nx.petersen_graph()).decomposition
    (piece,) = found.pieces
    assert (list(found.clusters), list(found.faces)) == (list(piece.clusters), list(piece.faces))
    assert (len(piece.vertices), len(piece.edges), len(piece.virtual_edges)) == (10, 15, 0)
    assert (piece.mu, piece.alpha) == (6, 0.25) and set(piece.planarizing) <= set(piece.augmented)
    edge = piece.planarizing[0]
    assert (len(edge.ends), edge.virtual, edge.weight, edge.reason) == (2, False, 1, "planarizing set")
    for name in ("type", "vertices", "edges", "terminals", "crossable", "fake_edges"):
        assert hasattr(piece.clusters[0], name)
    assert all(hasattr(piece.faces[0], name) for name in ("clusters", "edges", "crossings"))
    assert crossviz.solve(K5, method="search").decomposition is None


@pytest.mark.parametrize("name", ["certificate.json", "weighted-certificate.json"])
def test_a_certificate_stays_valid_and_a_false_one_does_not(name, folder):
    assert main(["verify", name]) == main(["checker"]) == main(["checker", "graphs"]) == 0
    assert python("check_certificate.py", name).returncode == 0
    Path("false.json").write_text(json.dumps(json.loads(Path(name).read_text()) | {"lower_bound": 99}))
    assert main(["verify", "false.json"]) == python("graphs/check_certificate.py", "false.json").returncode == 1


def test_a_new_certificate_has_the_same_format(folder):
    assert main(["solve", "example:complete:6", "--method", "exact", "--certificate", "now.json"]) == 0
    then, now = (json.loads(Path(name).read_text()) for name in ("certificate.json", "now.json"))
    assert keys_of(then) <= keys_of(now) and (now["format"], now["version"]) == (then["format"], 1)
    assert crossviz.solve(K5, method="exact").certificate()["lower_bound"] == 1
    with pytest.raises(crossviz.InputError):
        crossviz.solve(K5).certificate()
    assert main(["solve", "k5.txt", "--certificate", "no.json"]) == 2


def test_lectures_instances_and_prepare(folder):
    runs = [word for ending in ("pdf", "html", "gif") for word in ("--run", f"run.{ending}")]
    assert main(["solve", "k5.txt", *runs, "--steps", "0,2-3", "--instances", "faces"]) == 0
    assert main(["solve", "k5.txt", "--run", "stages.html", "--steps", "stages"]) == main(["prepare"]) == 0
    assert all(Path(name).stat().st_size for name in ("run.pdf", "run.html", "run.gif", "stages.html"))
    face = "faces/piece-1-face-1"
    assert main(["solve", f"{face}.edges", "--method", "rotation", "--rotation", f"{face}.rotation"]) == 0


def test_the_layers_of_the_window(folder):
    shown = ["--method", "book", "--layers", ",".join(NAMES["layers"])]
    assert python("-m", "crossviz", "k5.txt", "--screenshot", "k5.png", *shown, **NO_DISPLAY).returncode == 0


@pytest.mark.parametrize("name", [*NAMES["choices"]["method"], "comparison", "weights", "touched-up"])
def test_a_document_gives_its_drawing_and_its_steps(name, folder, capsys):
    path = str(DOCUMENTS / f"{name}.crossviz")
    assert main(["solve", path, "-o", "saved.json", "-o", "again.crossviz", "--run", "saved.html", "--steps", "1"]) == 0
    assert ", as saved)" in capsys.readouterr().out
    assert main(["solve", "again.crossviz", "-o", "again.json", "--run", "again.html", "--steps", "1"]) == 0
    assert main(["verify", "saved.json"]) == 0
    assert all(Path(f"saved.{end}").read_bytes() == Path(f"again.{end}").read_bytes() for end in ("json", "html"))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("clusters", "graphs/wells.csv"),
        ("upward", "graphs/wells.csv --method upward"),
        ("minor", "example:decoder"),
        ("weighted", "graphs/weighted.csv --method exact --weights length"),
    ],
)
def test_a_drawing_file_is_read_and_keeps_its_keys(name, words, folder):
    assert main(["verify", f"{name}.json"]) == main(["solve", *words.split(), "-o", "now.json"]) == 0
    then, now = (json.loads(Path(file).read_text(encoding="utf-8")) for file in (f"{name}.json", "now.json"))
    assert keys_of(then) <= keys_of(now) and now["version"] == 1
    assert crossviz.read_graph(f"{name}.json").number_of_edges() == len(then["edges"])


@pytest.mark.parametrize(
    ("table", "words", "rows"),
    [
        ("plain.csv", "graphs/three.g6 graphs/wells.csv", 4),
        (
            "book.csv",
            "graphs/three.g6 --method book --pages 1 --seed 2 --vertices dots --no-labels --font-size 12 --marks none",
            3,
        ),
        ("minor.csv", "graphs/three.g6 --method minor --splittable 0 --splittable 1 --effort quick --marks gaps", 3),
        ("upward.csv", "graphs/wells.csv graphs/weighted.csv --method upward --flow left --vertices boxes", 2),
        (
            "pipeline.csv",
            "graphs/three.g6 --method canonize --refine --preset paper --mu 4 --alpha 0.5 --planarizer separator "
            "--vertices dots",
            3,
        ),
        (
            "planarize.csv",
            "graphs/three.g6 --method planarize --apex 0 --apex 1 --embedding fixed --postprocess none "
            "--permutations 2 --font-size 8",
            3,
        ),
        (
            "weights.csv",
            "graphs/weighted.csv copy.csv --method search --weights length --uncrossable uncrossable.txt",
            2,
        ),
    ],
)
@pytest.mark.slow
def test_a_half_finished_table_is_resumed(table, words, rows, folder, capsys):
    before = Path(table).read_text(encoding="utf-8").splitlines()[:2]
    assert main(["batch", *words.split(), "--threads", "1", "-o", table]) == 0
    assert "1 kept from an earlier run" in capsys.readouterr().out
    after = Path(table).read_text(encoding="utf-8").splitlines()
    assert after[:2] == before and len(after) == rows + 1
    assert len({row["options"] for row in csv.DictReader(after)}) == 1


def test_the_window_remembers_what_it_remembered(launch, tmp_path):
    path = Path(shutil.copy(SAMPLES / "window.json", tmp_path))
    window = launch(animated=False, memory=path).window
    assert window.theme == "light" and window.viewer.chart.isVisible()
    window.close_unasked()
    then, now = (json.loads(file.read_text()) for file in (SAMPLES / "window.json", path))
    assert all(now[key] == then[key] for key in then.keys() - {"geometry", "splitter"})
