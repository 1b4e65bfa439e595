"""Methods from other packages, on the command line and in `batch`."""

import csv
import gzip
import json
from pathlib import Path

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.document.file import read_document
from tests.helpers.commands import NO_DISPLAY, python


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_plug_in_solves_narrates_and_saves_and_its_document_opens_without_it(plug_ins, capsys):
    assert main(["solve", "example:k5", "--method", "ring", "-o", "a.crossviz", "-o", "a.json"]) == 0
    assert "5 crossings; crossing number between 1 and 5" in capsys.readouterr().out
    assert json.loads(Path("a.json").read_text())["method"] == "ring"
    assert crossviz.solve(nx.complete_graph(5), method="ring").crossings == 5
    words = ["-m", "crossviz", "solve", "a.crossviz", "-o", "b.json", "--run", "b.html"]
    assert python(*words, PYTHONPATH="").returncode == 0
    assert Path("a.json").read_text() == Path("b.json").read_text()
    assert "Visit a vertex" in Path("b.html").read_text(encoding="utf-8")


def test_batch_runs_a_plug_in_in_its_workers(plug_ins):
    Path("two.g6").write_text("D~{\nE~~w\n")
    assert main(["batch", "two.g6", "--method", "ring", "--threads", "1", "-o", "t.csv"]) == 0
    rows = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    assert [(row["crossings"], row["options"]) for row in rows] == [("5", "method=ring"), ("15", "method=ring")]


@pytest.mark.parametrize(
    ("name", "cause"), [("broken", "no_such_library"), ("quitter", "SystemExit"), ("number", "no function")]
)
def test_one_that_fails_to_load_is_named_and_the_rest_works(plug_ins, capsys, name, cause):
    assert main(["solve", "example:k5", "--method", name]) == 2
    said = capsys.readouterr().err
    assert f"plug-in '{name}'" in said and cause in said
    assert main(["solve", "example:k5", "--method", "ring"]) == main(["solve", "example:k5"]) == 0


def test_the_help_lists_them_and_no_built_in_method_is_replaced(plug_ins, capsys):
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    said = " ".join(capsys.readouterr().out.split())
    assert "ring Puts the vertices on a circle" in said and "no_such_library" in said and "has that name" in said
    assert crossviz.solve(nx.complete_graph(5), method="search").crossings == 1
    with pytest.raises(crossviz.InputError, match=r"no method 'rung'; choose from clusters, .* ring"):
        crossviz.solve(nx.complete_graph(5), method="rung")


@pytest.mark.parametrize("method", ["failing", {"name": "failing", "kind": "plug-in"}], ids=["plain", "plug-in"])
def test_no_document_makes_crossviz_load_a_plug_in(plug_ins, method):
    """Not even one that was saved before its first step, which would otherwise be run."""
    assert main(["solve", "example:k5", "--method", "ring", "-o", "a.crossviz"]) == 0
    tree = json.loads(gzip.decompress(Path("a.crossviz").read_bytes()))
    run = tree["runs"][0]
    del run["result"], run["story"]["steps"][1:]
    run["options"]["method"], run["view"]["step"] = method, 0
    Path("b.crossviz").write_text(json.dumps(tree))
    assert main(["solve", "b.crossviz"]) == 2
    opened = python("-m", "crossviz", "b.crossviz", "--screenshot", "b.png", **NO_DISPLAY)
    assert opened.returncode == (2 if method == "failing" else 0), opened.stderr
    assert not (plug_ins / "was loaded").exists()
    assert read_document("a.crossviz").runs[0].options.method.function is None
