"""What a newcomer reads, and the lecture that can be taken away."""

import html
import json
import re

import networkx as nx
import pytest
from PIL import Image

import crossviz
from crossviz.cli import main
from crossviz.engine.options import checked_options
from crossviz.engine.registry import METHODS
from crossviz.examples import example_graph, example_options
from crossviz.figures.run import render_run
from crossviz.figures.slide import slide
from crossviz.geometry.recount import recount
from crossviz.model.graph import Graph
from crossviz.narration.glossary import MEANINGS, PAPERS
from crossviz.run.recording import record_run
from crossviz.view.lecture import chosen_steps, reading_seconds
from crossviz.view.term_pictures import term_picture
from crossviz.view.theme import THEMES
from tests.helpers.browser import PROGRAM, Browser

EXPLAINED = {
    "E′": "planarizing set, E′",
    "E″": "called E″",
    "μ": "at most μ = ",
    "α": "Less than α = ",
    "φ": "estimator φ",
}
HOSTILE = ["</script><b>", "a&amp;b", '"><img src=x onerror=alert(1)>', "<!--", "{title}"]


def recorded(name, **options):
    options = checked_options(**example_options(name) | options)
    return record_run(Graph.from_networkx(example_graph(name)), options)


@pytest.fixture(scope="module", params=METHODS)
def run(request):
    return recorded(METHODS[request.param].example, method=request.param)


@pytest.fixture
def browser(tmp_path):
    if PROGRAM is None:
        pytest.skip("chromium is not installed")
    made = Browser(tmp_path / "profile")
    yield made
    made.close()


def test_a_run_can_be_followed(run):
    """In one test, as each worker would otherwise make the run anew."""
    assert [s.title for s in run.steps if s.line not in [line.name for line in run.stages[s.stage].lines]] == []
    entries = run.outline()
    assert sorted(index for entry in entries for index in entry.steps) == list(range(len(run.steps)))

    said = " ".join(f"{step.title} {step.caption}" for step in run.steps)
    for symbol in set(re.findall(r"E′|E″|E\*|[α-ωΑ-Ω]", said)):
        assert said.index(symbol) == said.index(EXPLAINED[symbol]) + EXPLAINED[symbol].index(symbol)

    summary = chosen_steps(run, "stages")
    assert 5 <= len(summary) + 1 <= 12 and set(run.stage_ends().values()) <= set(summary)
    assert all(reading_seconds(step) > len(step.caption.split()) / 4 for step in run.steps)

    longest = max(range(len(run.steps)), key=lambda index: len(run.steps[index].caption))
    run.go(longest)
    assert sorted(text.get_fontsize() for text in slide(run, THEMES["light"]).axes[-1].texts)[-4] >= 16
    assert len(render_run(run, "html")) < 2e6


def test_the_header_and_the_legend_are_those_of_the_picture():
    run = recorded("cylinder")
    places = {step.title: index for index, step in enumerate(run.steps)}
    run.go(0)
    assert (
        run.crossings_in_words()
        == f"This picture has {len(recount(run.layout, run.graph.edges).layout.crossings)} crossings"
    )
    assert list(run.legend()) == ["crossing"] and not run.shows_result
    run.go(places["Skeleton"])
    assert run.crossings_in_words() == "This picture has no crossing" and "crossing" not in run.legend()
    run.go(places["Planar part"])
    assert re.fullmatch(r"This picture has no crossing, apart from \d+ on edges set aside", run.crossings_in_words())
    assert list(run.legend()) == ["removed"]
    run.go(places["Parts judged"])
    assert "pale" in run.legend() and "removed" not in run.legend()  # Its edges are among the pale ones.
    run.go(run.last)
    assert run.shows_result


def test_each_term_has_a_picture_that_is_true():
    assert {term for term in MEANINGS if term_picture(term) is None} == set(PAPERS)
    crossings = {"crossing": 1, "crossing number": 1, "K5": 5, "planar": 0, "embedding": 0, "face": 0, "refinement": 0}
    assert {term: len(term_picture(term).layout.crossings) for term in crossings} == crossings


def test_solve_writes_the_chosen_steps(tmp_path):
    pdf, gif, page = (tmp_path / f"run.{ending}" for ending in ("pdf", "gif", "html"))
    assert (
        main(["solve", "example:petersen", *(f"--run={path}" for path in (pdf, gif, page)), "--steps", "3,7-8,3"]) == 0
    )
    assert len(re.findall(rb"/Type /Page\b", pdf.read_bytes())) == 1 + 3
    with Image.open(gif) as animation:
        assert animation.n_frames == 3
    data = json.loads(re.search(r'application/json">(.*?)</script>', page.read_text(encoding="utf-8"))[1])
    assert [step["number"] for step in data["steps"]] == [3, 7, 8]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--run a.svg", ".gif"),
        ("--steps 3", "--run, which is missing"),
        ("--run a.pdf --steps 5-2", "backwards"),
        ("--run a.pdf --steps first", "3,7-12"),
        ("--run a.pdf --steps 1-999", "no step 999"),
        ("--run a.pdf -o a.pdf", "both"),
    ],
)
def test_a_run_that_cannot_be_written_is_refused(flags, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", "example:complete:5", *flags.split()]) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.glob("a.*"))


def test_jupyter_gets_the_player_of_a_recorded_result():
    assert crossviz.solve(nx.complete_graph(5))._repr_html_() is None
    result = crossviz.solve(nx.complete_graph(5), record=True)
    page = html.unescape(re.fullmatch(r'<iframe [^<]* srcdoc="([^"]*)"></iframe>', result._repr_html_())[1])
    assert page.startswith("<!DOCTYPE html>") and page.count('"caption":') == len(result.steps)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["split", "dinner", "hill:6"])
def test_the_web_page_moves_between_pictures_of_any_kind(name, browser, tmp_path):
    run, path = recorded(name), tmp_path / "run.html"
    path.write_bytes(render_run(run, "html"))
    browser.open(path)
    for key in ["ArrowRight"] * run.last + ["Home", "End"]:
        browser.key(key)
        browser.wait_for("state.frame === null")
        assert "NaN" not in browser.value("byId('picture').innerHTML")
    assert (browser.text("#caption"), browser.heard("Runtime.exceptionThrown")) == ([run.steps[-1].caption], [])


def test_the_web_page_plays_in_a_browser(browser, tmp_path):
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate(HOSTILE)))
    graph.name = "</title><i>"
    run, path = record_run(Graph.from_networkx(graph), checked_options()), tmp_path / "run.html"
    path.write_bytes(render_run(run, "html"))
    browser.open(path)
    assert browser.value("document.title") == graph.name and browser.text("img, i") == []
    assert {"</script><b>", "a&amp;b", "<!--", "{title}"} <= set(browser.text("#picture text"))
    for step in run.steps:
        assert browser.text("#caption") == [step.caption]
        assert len(browser.text("[aria-current=true]")) == 1
        browser.key("ArrowRight")

    def picture():
        browser.wait_for("state.frame === null")
        return browser.value("byId('picture').innerHTML")

    last = picture()
    between = browser.value("go(0), state.frame !== null && byId('picture').innerHTML")
    assert between and between not in (last, picture())

    browser.point_at("dfn")
    assert MEANINGS["graph"] in browser.text("#term")[0] and browser.text("#term path")

    with_crossings, red = picture(), THEMES["light"]["crossing"]
    browser.point_at("[name=drawing]", click=True)
    assert red in with_crossings and red not in picture() and browser.text("#legend span") == []
    browser.key("0")
    assert picture() == with_crossings

    browser.point_at("#outline h3:nth-of-type(4) + button", click=True)
    assert browser.text("#title") == ["Why not just put the edges back?"]
    browser.wait_for("document.activeElement === document.body")
    browser.key(" ")
    assert browser.text("#play") == ["Pause"] and browser.text("#title") == ["Terminals"]
    assert browser.heard("Runtime.exceptionThrown") == []
    assert [event["request"]["url"] for event in browser.heard("Network.requestWillBeSent")] == [path.as_uri()]
