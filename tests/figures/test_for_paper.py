"""Figures for a paper: their width, legend and formulas, TikZ's named nodes, Ipe's format, and the flags for them."""

import pickle
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import crossviz
from crossviz import InputError
from crossviz.cli import main
from crossviz.figures.page import FigureWarning
from tests.helpers.latex import needs_latex

SAMPLES = Path(__file__).parents[1] / "samples" / "version-3"
CM = 72 / 2.54


def labelled(*labels, **options):
    return crossviz.solve(nx.path_graph(labels), **{"method": "planarize", "vertices": "dots"} | options)


def texts(path):
    return ["".join(map(str.strip, text.itertext())) for text in ElementTree.parse(path).findall(".//{*}text")]


@pytest.fixture(scope="module")
def result():
    graph = nx.petersen_graph()
    nx.set_node_attributes(graph, {node: f"$v_{{{node}}}$" for node in graph}, "label")
    return crossviz.solve(graph, record=True, mu=2, effort="quick")


@pytest.fixture(scope="module")
def step(result):
    return [step for step in result.steps if step.stage == "clusters"][-1]


@pytest.mark.parametrize(("width", "points"), [("8.5cm", 8.5 * CM), ("5 in", 360), ("345pt", 345 * 72 / 72.27)])
def test_a_figure_has_its_width_and_keeps_its_font_size(step, tmp_path, width, points):
    for ending in ("svg", "png", "ipe"):
        step.save(tmp_path / f"a.{ending}", width=width, legend=True, math=ending != "svg")
    svg, ipe = (ElementTree.parse(tmp_path / name).getroot() for name in ("a.svg", "a.ipe"))
    assert float(svg.get("width").removesuffix("pt")) == pytest.approx(points, abs=0.01)
    assert float(ipe.find(".//layout").get("paper").split()[0]) == pytest.approx(points, abs=0.01)
    assert all(" 10px" in text.get("style") for text in svg.findall(".//{*}text") if "$" in text.text)
    inked = np.array(Image.open(tmp_path / "a.png").convert("L")) < 250
    assert inked.shape[1] == pytest.approx(2 * points, abs=1) and inked.sum() == inked[1:-1, 1:-1].sum()
    assert np.ptp(np.flatnonzero(inked.any(axis=0))) > 0.85 * 2 * points


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::crossviz.figures.page.FigureWarning")
@pytest.mark.parametrize("name", ["book", "grid", "minor", "story", "surface", "upward"])
def test_any_step_fits_a_column(name, tmp_path):
    for step in crossviz.load(SAMPLES / f"{name}.crossviz").steps[::3]:
        step.save(tmp_path / "a.ipe", width="9cm", legend=True)
        page = ElementTree.parse(tmp_path / "a.ipe")
        width, height = map(float, page.find(".//layout").get("paper").split())
        points = np.array(re.findall(r"(\S+) (\S+) [mle]$", "\n".join(p.text for p in page.iter("path")), re.M), float)
        assert width == pytest.approx(9 * CM, abs=0.01) and ((points >= 0) & (points <= (width, height))).all()


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(1), nx.path_graph(2)], ids=len)
def test_the_smallest_graphs_have_a_width_too(graph, tmp_path):
    crossviz.solve(graph).save(tmp_path / "a.pdf", width="3in")
    width, height = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+)", (tmp_path / "a.pdf").read_bytes()).groups()
    assert float(width) == pytest.approx(216) and float(height) < 1.5 * 216


def test_what_cannot_fit_is_refused_with_a_font_size_that_does(tmp_path):
    names = "A rather long name", "and another one", "and yet a third"
    with pytest.raises(InputError, match="boxes need") as refusal:
        labelled(*names, vertices="boxes").save(tmp_path / "a.svg", width="2cm")
    assert not (tmp_path / "a.svg").exists()
    fitting = float(str(refusal.value).split()[-1])
    labelled(*names, vertices="boxes", font_size=fitting).save(tmp_path / "a.svg", width="2cm")
    assert set(texts(tmp_path / "a.svg")) == set(names)
    with pytest.warns(FigureWarning, match="found no free place"):
        crossviz.solve(nx.grid_2d_graph(6, 6), method="planarize").save(tmp_path / "a.tikz", width="4cm")


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"width": 8.5}, "unit"),
        ({"width": "-3cm"}, "unit"),
        ({"width": "0cm"}, "between"),
        ({"layers": ["nope"]}, "no layer 'nope'"),
        ({"layers": "clusters"}, "list of names"),
        ({"math": "yes"}, "math must be"),
        ({"legend": "yes"}, "legend must be"),
    ],
)
def test_a_bad_wish_is_named(step, tmp_path, keywords, cause):
    with pytest.raises(InputError, match=cause):
        step.save(tmp_path / "a.svg", **keywords)


def test_the_legend_and_the_names_follow_the_layers(result, step, tmp_path):
    def words(step, **keywords):
        step.save(tmp_path / "a.svg", **keywords)
        return [text for text in texts(tmp_path / "a.svg") if "$" not in text]

    names = {f"C{number}" for number, _ in enumerate(result.decomposition.clusters, 1)}
    assert len(names) > 1 and words(step) == []
    for own in (step, pickle.loads(pickle.dumps(result)).steps[step.number]):
        assert {text for text in words(own, legend=True) if re.fullmatch(r"C\d+", text)} == names
    aside = words(step, legend=True, layers=["planarizing"])
    assert aside and all("set aside" in text for text in aside)
    assert words(step, legend=True, layers=[]) == []


def test_formulas_are_typeset_only_with_math(tmp_path):
    long = r"$\alpha_{1,2} + \beta_{3,4} + \gamma_{5,6} + \delta_{7,8}$"
    drawn = labelled("$v_{0,0}$", "$5 or $6", "50% of $x$ & $", long)
    for ending in ("svg", "tikz", "ipe"):
        drawn.save(tmp_path / f"plain.{ending}")
        drawn.save(tmp_path / f"math.{ending}", math=True)
    assert "$v_{0,0}$" in texts(tmp_path / "plain.svg")
    letters = [sorted(text.replace("\xa0", "")) for text in texts(tmp_path / "math.svg")]  # They come font by font.
    assert all(sorted(text) in letters for text in ("v0,0", "$5 or $6", "50%ofx&$"))
    for ending in ("tikz", "ipe"):
        plain, math = ((tmp_path / f"{name}.{ending}").read_text("utf-8") for name in ("plain", "math"))
        assert r"\$v\_\{0,0\}\$" in plain and "$v_{0,0}$" not in plain
        assert all(part in math for part in ("$v_{0,0}$", r"\$5 or \$6", r"50\% of $x$ \&", long))
    with pytest.raises(InputError, match=r"for figures.*not for \.json"):
        drawn.save(tmp_path / "a.json", math=True)


@pytest.mark.parametrize("formula", [r"$\nosuch$", "$v_{0$", "$a_b_c$", r"$\input{a}$", r"$\text{\input a}$", "$a&b$"])
@pytest.mark.parametrize("vertices", ["dots", "boxes"])
def test_a_formula_that_cannot_be_typeset_is_named(formula, vertices, tmp_path):
    drawn = labelled(formula, "b", vertices=vertices)
    for ending in ("png", "tikz", "ipe"):
        with pytest.raises(InputError, match=re.escape(f"cannot typeset the formula {formula}: ") + r"\S"):
            drawn.save(tmp_path / f"a.{ending}", math=True)
    assert not list(tmp_path.iterdir())


def test_tikz_names_each_vertex_once(tmp_path):
    labelled((0, 1), "0-1", "0.1", "}%", "ü", 7).save(tmp_path / "a.tikz")
    names = re.findall(r"cv place, [^]]*\] \((.*?)\) at", (tmp_path / "a.tikz").read_text("utf-8"))
    assert names == ["v-0-1--2", "v-0-1", "v-0-1--3", "v-", "v---2", "v-7"]


@needs_latex("tikz")
def test_latex_finds_the_width_and_the_named_nodes(result, tmp_path):
    result.steps[-1].save(tmp_path / "a.tikz", width="8.5cm", legend=True, math=True)
    note = r"\tikzset{every picture/.append style={execute at end picture={\draw[->] (v-7) -- (crossing-2);}}}"
    body = note + r"\sbox0{\input{a.tikz}}\typeout{WIDTH \the\wd0}"
    (tmp_path / "p.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}" + body + r"\end{document}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "p.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert float(re.search(r"WIDTH ([\d.]+)pt", done.stdout)[1]) == pytest.approx(8.5 / 2.54 * 72.27, abs=0.1)


def test_ipe_has_our_layers_and_a_users(step, tmp_path):
    step.save(tmp_path / "a.ipe", legend=True)
    page = ElementTree.parse(tmp_path / "a.ipe").find("page")
    names = {layer.get("name") for layer in page.iter("layer")}
    assert names == {"graph", "clusters", "planarizing", "labels", "legend"}
    assert len(page.findall("path[@layer='planarizing']")) == len(step.set_aside)
    story = crossviz.Story(nx.path_graph(4))
    story.step("One", edges=[(0, 1)], layer='my "<set>')
    story.step("Two", edges=[(1, 2), (2, 3)], layer="graph")
    story.save(tmp_path / "s.crossviz")
    crossviz.load(tmp_path / "s.crossviz").steps[-1].save(tmp_path / "s.ipe")
    page = ElementTree.parse(tmp_path / "s.ipe").find("page")
    assert [len(page.findall(f"path[@layer='{name}']")) for name in ("my_set_", "graph_")] == [1, 2]
    assert page.findall("path[@layer='highlights']")


@needs_latex("xcolor", "iperender")
def test_ipe_draws_the_same_picture(step, tmp_path, monkeypatch):
    monkeypatch.setenv("IPELATEXDIR", str(tmp_path))
    for ending in ("ipe", "png"):
        step.save(tmp_path / f"a.{ending}", width="4in", legend=True, math=True)
    command = ["iperender", "-png", "-nocrop", "-resolution", "144", "a.ipe", "ipe.png"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    ours = Image.open(tmp_path / "a.png").convert("RGB")
    theirs = Image.open(tmp_path / "ipe.png").convert("RGB").crop((0, 0, *ours.size))
    one, other = (np.array(image.reduce(6), float)[:-1, :-1].ravel() for image in (ours, theirs))
    assert np.corrcoef(one, other)[0, 1] > 0.9  # The fonts differ.


def test_the_command_exports_one_step(result, step, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    result.save("run.crossviz")
    flags = ["--step", str(step.number), "--width", "8cm", "--math", "--legend", "--layers", "clusters"]
    assert main(["solve", "run.crossviz", *flags, "-o", "a.tikz"]) == 0
    crossviz.load("run.crossviz").steps[step.number].save(
        "b.tikz", width="8cm", math=True, legend=True, layers=["clusters"]
    )
    assert Path("a.tikz").read_bytes() == Path("b.tikz").read_bytes()
    assert main(["solve", "example:complete:5", "--step", "last", "-o", "k5.ipe"]) == 0
    assert main(["solve", str(SAMPLES / "story.crossviz"), "--step", "1", "-o", "story.svg"]) == 0
    assert main(["solve", "run.crossviz", "--width", "3in", "-o", "a.svg", "-o", "a.json"]) == 0
    assert texts("k5.ipe") == list("01234") and ElementTree.parse("a.svg").getroot().get("width") == "216pt"
    for words, cause in [
        ("--step 999 -o x.svg", "no step 999"),
        ("--step -1 -o x.svg", "number from 0"),
        ("--step 0", "needs -o"),
        ("--step 1 -o x.svg -o x.json", "cannot save a step"),
        ("--legend -o x.svg", "--step"),
        ("--width 8 -o x.svg", "unit"),
    ]:
        assert main(["solve", "run.crossviz", *words.split()]) == 2 and cause in capsys.readouterr().err
    assert not list(tmp_path.glob("x.*"))
