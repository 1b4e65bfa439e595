import dataclasses
import gzip
import json
import random
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import crossviz
from crossviz.cli import main
from crossviz.document.file import read_document, write_document
from crossviz.document.head import VERSION
from crossviz.document.kinds import HELD
from crossviz.engine.options import OPTIONS, checked_options
from crossviz.engine.record import Outcome
from crossviz.engine.registry import METHODS
from crossviz.examples import EXAMPLES, example_graph, example_options
from crossviz.figures.run import render_run
from crossviz.figures.view import render_view
from crossviz.formats.drawing_file import verify
from crossviz.layout.planar.drawing import lay_out
from crossviz.model import limits
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.user_code import UserCode
from crossviz.narration.items import Details
from crossviz.narration.marks import Mark
from crossviz.run.recording import document_of, record_run
from crossviz.run.result import Result
from crossviz.support.control import Control
from crossviz.view.playback import Playback
from tests.helpers.documents import (
    CURRENT,
    SAMPLE,
    SAMPLES,
    edited,
    keys_used,
    names_in_use,
    options_for,
    portrait,
    sample_tree,
)
from tests.helpers.graphs import suited

EXPORTS = [(ending, False) for ending in ("json", "svg", "pdf", "png", "tikz", "graphml", "dot")] + [("graphml", True)]


def playbacks(document):
    return [run.copy() for run in document.runs]


def record(graph, options):
    return document_of(record_run(graph, options))


def result_of(document):
    return Result(document.runs[document.active])


def assert_reopens(graph, options, folder):
    document = record(Graph.from_networkx(graph), options)
    write_document(folder / "first.crossviz", document)
    again = read_document(folder / "first.crossviz")
    assert portrait(*playbacks(again)) == portrait(*playbacks(document))
    assert result_of(again).to_dict() == result_of(document).to_dict()
    write_document(folder / "second.crossviz", again)
    assert (folder / "second.crossviz").read_bytes() == (folder / "first.crossviz").read_bytes()
    return document, again


def assert_exports_alike(graph, options, live, reopened, folder):
    solved = crossviz.solve(graph, **options.keywords)
    for ending, planarization in EXPORTS:
        for name, result in (("solved", solved), ("reopened", result_of(reopened))):
            result.save(folder / f"{name}.{ending}", planarization=planarization)
        assert (folder / f"reopened.{ending}").read_bytes() == (folder / f"solved.{ending}").read_bytes(), ending
    runs = [*playbacks(live), *playbacks(reopened)]
    for index in range(len(runs[0].steps)):
        for run in runs:
            run.go(index)
        assert len({render_view(run.scene(), "tikz") for run in runs}) == 1


@pytest.mark.parametrize("method", OPTIONS["method"].choices)
def test_each_method_reopens_as_it_was(method, tmp_path):
    graph = nx.grid_2d_graph(3, 4, periodic=True)
    options = options_for(method, graph, effort="quick", refine=METHODS[method].refinable)
    assert_reopens(suited(method, graph), options, tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("method", OPTIONS["method"].choices)
def test_each_method_exports_the_same_from_its_document(method, tmp_path):
    graph = nx.MultiGraph(nx.complete_bipartite_graph(3, 3))
    graph.add_edges_from([] if method == "rotation" else [(0, 3), (6, 6), (6, 7)])
    options = options_for(method, graph, effort="quick", refine=False)
    graph = suited(method, graph)
    assert_exports_alike(graph, options, *assert_reopens(graph, options, tmp_path), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, example in EXAMPLES.items() if example.options])
def test_each_example_with_options_of_its_own_reopens(name, tmp_path):
    assert_reopens(example_graph(name), checked_options(**example_options(name)), tmp_path)


@pytest.mark.parametrize("ending", ["pdf", "gif"])
def test_sketches_are_on_the_slides_of_a_reopened_run(ending):
    (run,) = playbacks(read_document(CURRENT / "grid.crossviz"))
    run.go(next(index for index, step in enumerate(run.steps) if run.layouts[step.view].sketches))
    run.steps, run.solved = [dataclasses.replace(run.step, focus=tuple(run.marks()), added=(), dropped=())], False
    with_sketches = render_run(run, ending)
    run.layouts = {name: dataclasses.replace(layout, sketches={}) for name, layout in run.layouts.items()}
    assert len(render_run(run, ending)) != len(with_sketches)


@pytest.mark.parametrize("seed", range(4))
def test_multigraphs_of_any_shape_reopen(seed, tmp_path):
    rng, graph = random.Random(seed), nx.MultiGraph()
    graph.add_nodes_from(range(seed**2 // 2 + seed))
    graph.add_edges_from(rng.choices(list(graph), k=2) for _ in range(3 * len(graph)))
    assert_reopens(graph, Options(effort="quick", own={"mu": 3}), tmp_path)


def test_clusters_with_their_conditions_and_close_ups_reopen(tmp_path):
    assert_reopens(example_graph("cylinder"), Options(effort="quick"), tmp_path)


def test_saving_again_works_nothing_out_again(tmp_path, monkeypatch):
    document, known = record(Graph.from_networkx(nx.petersen_graph()), Options()), {}
    write_document(tmp_path / "first.crossviz", document, known=known)
    monkeypatch.setattr("crossviz.engine.job.Job.begin", None)
    monkeypatch.setattr("crossviz.narration.catalogue.Catalogue.neighbours", None)
    write_document(tmp_path / "second.crossviz", document, known=known)
    assert (tmp_path / "second.crossviz").read_bytes() == (tmp_path / "first.crossviz").read_bytes()


def test_a_document_holds_every_field():
    """If this fails, give the new field a key in its `record(…)` in crossviz/document/, and in docs/documents.md."""

    def names(made):
        return {field.name for field in dataclasses.fields(made)} if dataclasses.is_dataclass(made) else {*made._fields}

    never_stored = {Mark: {"cell", "crossing"}, Details: {"reason"}}  # Only selections and edges have them.
    never_stored[Graph] = {"reading"}  # The first caption has it.
    never_stored[Outcome] = {
        "drawing",
        "cores",
        "judge",
        "own_bound",
        "proof",
        "encore",
    }  # The first four give the rest.
    never_stored[UserCode] = {"function", "network", "answers"}
    for made, held in HELD.items():
        if made.__name__ != "SavedItem":
            assert names(made) - {*held.values()} == never_stored.get(made, set()), made
    through_saved_run = {"options", "stages", "steps", "layouts", "drawings", "index", "chosen_layers", "chosen_view"}
    through_saved_run |= {"outcome", "zoom"}
    public = {name for name in names(Playback) if not name.startswith("_")}
    assert public - through_saved_run == {
        "graph",
        "solved",
        "finished",
        "closeup",
        "memo",
        "rival",
        "spare",
        "shows_pins",
    }


def test_each_key_is_in_the_specification():
    specification = (Path(__file__).parents[2] / "docs" / "documents.md").read_text(encoding="utf-8")
    assert [key for keys in HELD.values() for key in keys if f"`{key}`" not in specification] == []


def test_the_samples_use_every_key_and_option():
    """If this fails before a release, extend tests/samples/make.py and run it. After one, raise `VERSION` first."""
    wanted = {(made, attribute) for made, keys in HELD.items() for attribute in keys.values()}
    wanted |= {(Options, option.name) for option in dataclasses.fields(Options) if option.name != "threads"}
    assert wanted - keys_used(map(read_document, CURRENT.glob("*.crossviz"))) == set()
    assert names_in_use() == set((CURRENT / "names.txt").read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*/*.crossviz")), ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_each_sample_opens_and_loses_nothing(path, tmp_path):
    document = read_document(path)
    for run in playbacks(document):
        use(run)
    if document.runs[document.active].outcome:
        assert verify(result_of(document).to_dict()).faults == []
    write_document(tmp_path / "again.crossviz", document)
    old, new = (json.loads(gzip.decompress(each.read_bytes())) for each in (path, tmp_path / "again.crossviz"))
    assert holds_all_of(new["graph"], old["graph"]) and holds_all_of(new["runs"], old["runs"])


@pytest.mark.parametrize("method", METHODS)
def test_a_step_of_version_2_gets_the_line_that_it_carries_out(method):
    table = (Path(__file__).parent / "lines_of_version_2.tsv").read_text(encoding="utf-8")
    rows = [row.split("\t") for row in table.splitlines()]
    run = read_document(SAMPLES / "version-2" / f"{method}.crossviz").runs[0]
    names = {(name, line.text): line.name for name, stage in run.stages.items() for line in stage.lines}
    found = {(e.stage, names[e.stage, e.text], run.steps[i].title) for e in run.outline() for i in e.steps}
    assert found == {tuple(rest) for own, *rest in rows if own == method}


def holds_all_of(new, old):
    if isinstance(old, dict):
        return all(holds_all_of(new[key], old[key]) for key in old)
    if isinstance(new, dict) and isinstance(old, str):  # Before version 3, a stage was only its name.
        return new["name"] == old
    return len(new) == len(old) and all(map(holds_all_of, new, old)) if isinstance(old, list) else new == old


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_each_version_keeps_its_names_and_its_meaning(version):
    folder = SAMPLES / f"version-{version}"
    assert set((folder / "names.txt").read_text(encoding="utf-8").splitlines()) <= names_in_use()
    document = read_document(folder / "comparison.crossviz")
    first, second = playbacks(document)
    assert (document.graph.labels[:2], len(document.graph.edges), document.active) == (("Köln", "<b>&$x_1%"), 20, 1)
    assert (first.options.own, second.options.own["embedding"]) == ({"mu": 3, "alpha": 0.25}, "fixed")
    assert len(first.options.planarizing_set) == 3
    assert (first.index, first.layers, first.view) == (3, {"clusters", "planarizing"}, "canonical")
    assert document.runs[0].zoom.scale == 150
    details = [row.item.details(first.snapshot()) for tree in first.catalogue.trees.values() for row in tree]
    assert any(each.conditions for each in details) and any(each.closeup for each in details)
    for active, run in enumerate((first, second)):
        drawing = result_of(dataclasses.replace(document, active=active)).to_dict()
        assert (verify(drawing).faults, drawing["crossings"]) == ([], 2)
        use(run)


def use(run):
    portrait(run)
    run.tallies()
    for index in range(len(run.steps)):
        run.go(index)
        run.scene(), run.counts()
    for drawing in list(run.drawings.values())[:1]:
        assert len(lay_out(drawing, Control(), outer=[1]).crossings) == drawing.crossings


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("version", VERSION + 1, f"format version {VERSION + 1}, written by crossviz .*reads up to version {VERSION}"),
        ("version", "1", '"version" is not a whole number'),
        ("format", "crossviz-drawing", "not a crossviz document"),
        ("colour", "red", 'there is no key "colour"'),
        ("graph.edges.2", [0, 12], r"at graph.edges\[2\]: there is no vertex 12"),
        ("graph.ids.1", "0", "the same id"),
        ("graph.labels", [], "12 ids, but 0 labels"),
        ("runs", [], "one run or two"),
        ("runs.0.options.method", "os.system", "at runs.0..options.method: expected one of clusters"),
        ("runs.0.options.alpha", 10**400, "options.alpha: a number is too large"),
        ("runs.0.options.threads", 10**6, 'there is no key "threads"'),
        ("runs.0.result.decomposition.0.mu", json.loads("[" * 600 + "]" * 600), "nested more deeply"),
        ("runs.0.story.colour", "red", 'story: there is no key "colour"'),
        ("runs.0.story.steps.0.subjects", [{"edge": 0, "vertex": 0}], 'there is no key "vertex"'),
        ("runs.0.view.step", 999, "step 999"),
        ("runs.0.view.zoom.scale", float("nan"), "a finite number"),
        ("runs.0.result.crossings", 1, "the result has 1 crossing"),
        ("runs.0.story.marks.0.edges", [-1], r"marks\[0\].edges\[0\]: expected the number of an edge, below 20"),
        ("runs.0.story.walls.0", "AA==", "expected 20 bits"),
        ("runs.0.story.marks.0.role", "x", "expected one of"),
        ("runs.0.story.steps.0.dropped", [1], "drops a mark"),
        ("runs.0.story.steps.0.outlines", [{"title": "SPQR", "rows": [{"item": 0, "parent": 0}]}], "before its parent"),
        ("runs.0.geometries.0.layout.positions", "AAAA", "expected points"),
        ("runs.0.geometries.0.layout.curves", lambda curves: curves[1:], "20 edges, but 19 curves"),
        ("runs.0.geometries.0.drawing.rotation.1", lambda ends: ends[::-1], "do not fit into the plane"),
        ("runs.0.geometries.0.drawing.routes.0", [77], "once as c, once as -c"),
    ],
)
def test_a_damaged_document_is_refused_with_place_and_cause(path, value, message, tmp_path):
    with pytest.raises(crossviz.InputError, match=f"edited.crossviz: .*{message}"):
        read_document(edited(tmp_path, path, value))


def test_a_dual_graph_survives_faces_that_do_not_fit_together():
    (run,) = playbacks(read_document(CURRENT / "planarize.crossviz"))
    for name, layout in run.layouts.items():
        cells = [dataclasses.replace(cell, unbounded=True) for cell in layout.cells]
        run.layouts[name] = dataclasses.replace(layout, cells=cells)
    use(run)


def test_any_edit_is_refused_or_leaves_a_run_that_works(tmp_path):
    rng, kinds, pending, refused = random.Random(0), {}, [("", sample_tree())], 0
    for path, value in pending:
        inner = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
        pending += [(f"{path}.{key}".lstrip("."), each) for key, each in inner]
        kinds.setdefault("".join(letter for letter in path if not letter.isdigit()), []).append(path)
    for paths in rng.sample(list(kinds.values())[1:], 30):
        value = rng.choice([None, -1, 0, 3, 10**30, 0.5, True, "", "x", [], [0], [[]], {}])
        try:
            document = read_document(edited(tmp_path, rng.choice(paths), value))
        except crossviz.InputError:
            refused += 1
        else:
            use(playbacks(document)[0])
    assert 15 < refused < 30


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SAMPLE.read_bytes()[:2000], "cut short"),
        (b'{"format": "crossviz-document",\n"version": 1, ', "line 2: this is not a whole"),
        (b"[" * 100_000, "not a crossviz document"),
        (b"\x80\x04\x95 a pickle", "not a crossviz document"),
        (b"", "not a whole"),
    ],
    ids=range(5),
)
def test_what_is_no_document_is_refused(content, message, tmp_path):
    (tmp_path / "bad.crossviz").write_bytes(content)
    for read in (read_document, crossviz.read_graph):
        with pytest.raises(crossviz.InputError, match=message):
            read(tmp_path / "bad.crossviz")


def test_the_size_limit_holds_for_opening_and_for_saving(tmp_path, monkeypatch):
    document = read_document(SAMPLE)
    monkeypatch.setattr(limits, "BYTES", SAMPLE.stat().st_size + 1)
    with pytest.raises(crossviz.InputError, match="unzipped, the file is larger"):
        read_document(SAMPLE)
    with pytest.raises(crossviz.InputError, match="would be larger"):
        write_document(tmp_path / "large.crossviz", document)
    assert not list(tmp_path.iterdir())


def test_solve_writes_a_document_without_qt(tmp_path):
    script = "import sys; from crossviz.cli import main; sys.exit(main(sys.argv[1:]) or 'PySide6' in sys.modules)"
    outputs = ["-o", tmp_path / "a.crossviz", "-o", tmp_path / "a.json"]
    subprocess.run([sys.executable, "-c", script, "solve", "example:petersen", *outputs], check=True)
    drawing = result_of(read_document(tmp_path / "a.crossviz")).to_dict()
    assert drawing == json.loads((tmp_path / "a.json").read_text())
    assert drawing == crossviz.solve(example_graph("petersen")).to_dict()


def test_solve_exports_the_saved_drawing_unless_told_how_to_draw(tmp_path, monkeypatch, capsys):
    (tmp_path / "renamed.json").write_bytes(SAMPLE.read_bytes())
    with monkeypatch.context() as patch:
        patch.setattr("crossviz.run.solver.run", None)
        patch.setattr("crossviz.layout.planar.drawing.lay_out", None)
        outputs = ["-o", str(tmp_path / "saved.json"), "-o", str(tmp_path / "saved.svg")]
        assert main(["solve", str(tmp_path / "renamed.json"), "--threads", "1", *outputs]) == 0
    assert "(planarize, as saved)" in capsys.readouterr().out
    assert json.loads((tmp_path / "saved.json").read_text()) == result_of(read_document(SAMPLE)).to_dict()
    assert main(["solve", str(SAMPLE), "--method", "search"]) == 0
    assert "20 edges\n2 crossings; optimal, by Euler's formula (search" in capsys.readouterr().out
    assert main(["solve", str(SAMPLE), "--simple"]) == 0
    assert "19 edges" in capsys.readouterr().out


def test_a_document_is_a_graph_file_too(tmp_path):
    graph, read = read_document(SAMPLE).graph, Graph.from_networkx(crossviz.read_graph(SAMPLE))
    assert (read.structure, read.positions) == (graph.structure, graph.positions)
    assert main(["batch", str(SAMPLE), "--threads", "1", "-o", str(tmp_path / "table.csv")]) == 0
    assert ",12,20,2," in (tmp_path / "table.csv").read_text()


@pytest.mark.parametrize(("options", "has_steps"), [({}, True), ({"method": "search", "time_limit": 30}, False)])
def test_a_result_saves_its_own_drawing(options, has_steps, tmp_path):
    result = crossviz.solve(nx.complete_graph(6), **options)
    result.save(tmp_path / "k6.crossviz")
    document = read_document(tmp_path / "k6.crossviz")
    assert result_of(document).to_dict() == result.to_dict()
    assert (len(document.runs[0].steps) > 2) == has_steps
    use(*playbacks(document))
