import json
import sys

import pytest
from PySide6.QtGui import QImage

import crossviz
from crossviz.cli import main
from crossviz.examples import EXAMPLES, GROUPS
from crossviz.view.theme import THEMES
from tests.helpers.commands import NO_DISPLAY, python

K5 = "".join(f"{u} {v}\n" for u in range(5) for v in range(u))


def test_solve_then_verify(tmp_path, capsys):
    graph, drawing = tmp_path / "k5.txt", tmp_path / "k5.json"
    graph.write_text(K5)
    assert main(["solve", str(graph), "--seed", "2", "-o", str(drawing), "-o", str(tmp_path / "k5.svg")]) == 0
    assert "5 vertices, 10 edges\n1 crossing (1 before refinement); optimal" in capsys.readouterr().out
    document = json.loads(drawing.read_text())
    assert document == crossviz.solve(crossviz.read_graph(graph), seed=2).to_dict()
    assert main(["verify", str(drawing)]) == 0
    drawing.write_text(json.dumps(document | {"crossings": 0}))
    assert main(["verify", str(drawing)]) == 1
    assert "claims 0 crossings, but has 1" in capsys.readouterr().out


def test_solve_writes_the_planarization(tmp_path):
    assert main(["solve", "example:k5", "--planarization", str(tmp_path / "planar.dot")]) == 0
    planar = crossviz.read_graph(tmp_path / "planar.dot")
    assert (planar.number_of_nodes(), planar.number_of_edges()) == (6, 12)


def test_solve_reads_standard_input_and_imports_no_qt(tmp_path):
    program = "import sys, crossviz.cli as c; c.main(sys.argv[1:]); print([m for m in sys.modules if 'PySide' in m])"
    done = python("-c", program, "solve", "-", "-o", tmp_path / "k5.png", stdin=K5)
    assert "1 crossing" in done.stdout
    assert done.stdout.endswith("[]\n")


def test_option_files_reach_the_method(tmp_path, capsys):
    for name, text in {
        "star": "c 1\nc 2\nc 3\nc 4\n1 3\n2 4\n",
        "rotation": "c: 1 2 3 4\n",
        "set": "0 1\n2 3\n4 5",
    }.items():
        (tmp_path / name).write_text(text)
    assert (
        main(["solve", str(tmp_path / "star"), "--method", "rotation", "--rotation", str(tmp_path / "rotation")]) == 0
    )
    assert "\n1 crossing; the graph is planar" in capsys.readouterr().out
    assert main(["solve", "example:k6", "--planarizing-set", str(tmp_path / "set"), "--no-refine"]) == 0


def test_no_output_replaces_an_input(tmp_path, capsys):
    chosen = tmp_path / "set.json"
    chosen.write_text("[[0, 1], [2, 3], [4, 5]]")
    assert main(["solve", "example:k6", "--planarizing-set", str(chosen), "-o", str(chosen)]) == 2
    assert "one of the input files" in capsys.readouterr().err
    assert json.loads(chosen.read_text()) == [[0, 1], [2, 3], [4, 5]]


def test_examples_are_listed(capsys):
    assert main(["examples"]) == 0
    lines = capsys.readouterr().out.splitlines()
    entries = {line.split()[0]: line for line in lines if line.startswith("example:")}
    assert list(entries) == [f"example:{name}" for name in EXAMPLES]
    assert set(GROUPS) <= set(lines)
    assert "n = 8 (3 to 20). Crossing number 18." in entries["example:complete"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve", "INPUT"),
        ("solve missing.gml", "cannot read missing.gml"),
        ("solve example:nope", "no example 'nope'"),
        ("solve example:k6 --mu x", "--mu"),
        ("solve example:k6 --alpha -1", "positive"),
        ("solve example:k6 -o a.doc", "cannot save a drawing as"),
        ("solve example:k6 -o no/folder/a.svg", "no folder"),
        ("verify missing.json", "cannot read"),
        ("slove k5.txt", "'slove' is neither a file nor"),
        ("missing.gml", "cannot read missing.gml"),
        ("example:k6 --screenshot a.jpg", ".png"),
        ("example:k6 --screenshot a.png --layers faces,x", "no layer 'x'"),
        ("example:k6 --screenshot a.png --step -1", "--step"),
        ("example:k6 --screenshot a.png --step 999", "no step 999"),
    ],
)
def test_bad_input_is_one_message_and_exit_2(words, cause, capsys, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    assert main(words.split()) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert cause in message
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_the_message_points_to_solve():
    done = python("-m", "crossviz", **NO_DISPLAY)
    assert done.returncode == 1
    assert "no display" in done.stderr
    assert "crossviz solve" in done.stderr


def test_a_missing_library_is_named(tmp_path):
    (tmp_path / "PySide6.py").write_text("raise ImportError('libEGL.so.1: cannot open shared object file')")
    done = python("-m", "crossviz", PYTHONPATH=str(tmp_path))
    (message,) = done.stderr.splitlines()
    assert "libEGL.so.1" in message
    assert "crossviz solve" in message


@pytest.mark.slow
def test_a_screenshot_shows_the_layers_asked_for(tmp_path):
    colours = {}
    for layer in ("clusters", "drawing"):
        path = tmp_path / f"{layer}.png"
        done = python("-m", "crossviz", "example:cylinder", "--screenshot", path, "--layers", layer, **NO_DISPLAY)
        assert (done.returncode, done.stderr) == (0, "")
        image = QImage(str(path))
        colours[layer] = {image.pixelColor(x, y).name() for x in range(0, 900, 3) for y in range(100, 700, 3)}
    assert THEMES["light"]["type 2"] in colours["clusters"] - colours["drawing"]


def test_the_warm_up_leaves_no_kernel_to_compile():
    program = """
import networkx as nx, numba.core.event, crossviz
from crossviz.formats.drawing_file import verify
with numba.core.event.install_recorder("numba:compile") as recorder:
    verify(crossviz.solve(nx.complete_graph(9)).to_dict())
print(len(recorder.buffer))
"""
    assert python("-c", program).stdout == "0\n"


def test_numpy_is_not_loaded_before_its_threads_are_limited():
    assert python("-c", "import sys, crossviz.cli; sys.exit('numpy' in sys.modules)").returncode == 0
