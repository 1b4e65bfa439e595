import doctest
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import crossviz
from crossviz.run import decomposition
from crossviz.run.recorded_step import RecordedStep

PUBLIC = [*(getattr(crossviz, name) for name in crossviz.__all__), RecordedStep, decomposition.Decomposition]


def test_the_table_of_the_papers_names_functions_that_exist():
    page = (Path(__file__).parents[1] / "docs" / "papers.md").read_text(encoding="utf-8")
    names = re.findall(r"`(\w+(?:\.\w+){2,})`", page)
    assert len(names) > 50
    assert all(callable(pkgutil.resolve_name(f"crossviz.{name}")) for name in names)


def test_the_docs_name_only_files_that_exist():
    root = Path(__file__).parents[1]
    files = {
        path.as_posix()
        for folder in ("crossviz", "tests", "benchmarks", "screenshots")
        for path in (root / folder).rglob("*.py")
    }
    named = {
        name for page in (root / "docs").glob("*.md") for name in re.findall(r"`([\w/]+\.py)`", page.read_text("utf-8"))
    }
    assert len(named) > 10
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


@pytest.mark.parametrize("public", PUBLIC, ids=lambda public: public.__name__)
def test_what_is_public_names_its_parameters_and_has_an_example_that_runs(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if public is crossviz.show:  # It would wait until the window is closed.
        monkeypatch.setattr("crossviz.gui.launch.open_window", lambda graph, options: None)
    members = {name: member for name, member in vars(public).items() if not name.startswith("_")}
    assert all(member.__doc__ for member in members.values())
    for function in filter(inspect.isfunction, (public, *members.values())):
        assert all(
            f" {name}: " in function.__doc__ for name in inspect.signature(function).parameters if name != "self"
        )
    runner = doctest.DocTestRunner()
    for example in doctest.DocTestFinder().find(public):
        runner.run(example)
    assert (runner.failures, runner.tries > 0) == (0, True)


def test_the_page_on_decompositions_prints_what_it_shows(capsys):
    page = (Path(__file__).parents[1] / "docs" / "decompositions.md").read_text(encoding="utf-8")
    examples, names = re.findall(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.DOTALL), {}
    for code, output in examples:
        exec(code, names)
        assert capsys.readouterr().out == output
    assert len(examples) == 2


def test_the_three_examples_of_extending_run_and_print_what_they_say(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[1] / "docs" / "extending.md").read_text(encoding="utf-8")
    examples, shown = re.findall(r"```python\n(.*?)```", page, re.DOTALL), []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("crossviz.gui.launch.open_window", lambda content, options: shown.append(content))
    for example in examples:
        exec(example, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", example)
    assert len(examples) == 3 and [document.runs[0].options.is_story for document in shown] == [True, False]
    assert {path.name for path in tmp_path.iterdir()} == {"matching.html", "ring.crossviz"}
