"""A view and a whole run as files."""

import copy
import io
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageColor

from crossviz import InputError
from crossviz.figures.run import render_run
from crossviz.figures.sheet import Viewport
from crossviz.figures.slide import slide
from crossviz.figures.view import render_view
from crossviz.formats.table import checked_ending
from crossviz.geometry.layout import Layout
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.roles import Style
from crossviz.narration.steps import Step
from crossviz.run.recording import record_run
from crossviz.support.control import Cancelled, Control
from crossviz.view.lecture import reading_seconds
from crossviz.view.scene import Scene, compose
from crossviz.view.shapes import Area
from crossviz.view.sight import Sight
from crossviz.view.theme import THEMES

SQUARE = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])


@pytest.fixture(scope="module")
def finished_run():
    return record_run(Graph.from_networkx(nx.complete_graph(5)), Options())


@pytest.fixture
def short_run(finished_run):
    playback = copy.copy(finished_run)
    playback.steps, playback.index = playback.steps[:3], 0
    return playback


def square(labels="abcd"):
    layout = Layout(SQUARE[:4], [SQUARE[side : side + 2] for side in range(4)])
    return compose(Sight(layout, [Mark("removed", edges=(0,), tags=(Tag("F$1", 0),))], ["planarizing"]), labels)


def texts(svg):
    return {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}


def test_a_view_keeps_its_theme_and_tags():
    dark = THEMES["dark"]
    assert texts(render_view(square(), "svg", dark)) == {*"abcd", "F$1"}
    image = Image.open(io.BytesIO(render_view(square(), "png", dark))).convert("RGB")
    assert image.getpixel((0, 0)) == ImageColor.getrgb(dark["ground"])
    tikz = render_view(square(), "tikz", dark).decode()
    assert all(part in tikz for part in (r"{F\$1}", r"\fill[cvGround]", dark["removed"][1:].upper(), "dash pattern"))


def test_long_labels_at_the_border_are_not_cut_off():
    scene = square([letter * 24 for letter in "WMQD"])
    assert texts(render_view(scene, "svg")) >= set(scene.labels)
    inked = np.array(Image.open(io.BytesIO(render_view(scene, "png"))).convert("L")) < 250
    bare = Image.open(io.BytesIO(render_view(square(), "png")))
    assert inked.shape[1] > bare.width  # The labels do stand outside the drawing.
    assert inked.sum() == inked[4:-4, 4:-4].sum()


def test_a_viewport_keeps_only_what_it_shows():
    corner = Viewport(1, 1, 50_000, 300, 200)
    assert texts(render_view(square(), "svg", viewport=corner)) == {"c"}
    assert Image.open(io.BytesIO(render_view(square(), "png", viewport=corner))).size == (600, 400)
    tikz = render_view(square(), "tikz", viewport=corner).decode()
    assert np.abs(np.array(re.findall(r"\(([-\d.e+]+),([-\d.e+]+)\)", tikz), float)).max() < 400


@pytest.mark.parametrize("way", [1, -1])
def test_an_outer_face_is_tinted_around_the_drawing_only(way):
    ring = Area(Style("ink"), [SQUARE[::way], 2 * SQUARE])
    scene = Scene(Layout(np.empty((0, 2)), []), [], [ring], [], np.empty((0, 1, 2)))
    image = Image.open(io.BytesIO(render_view(scene, "png", viewport=Viewport(0, 0, 10, 50, 50)))).convert("L")
    assert image.getpixel((50, 50)) == 255
    assert image.getpixel((20, 50)) < 100


def test_a_run_as_pdf_has_a_title_and_a_page_for_each_step(short_run):
    shares = []
    pdf = render_run(short_run, "pdf", control=Control(shares.append))
    assert len(re.findall(rb"/Type /Page\b", pdf)) - 1 == len(shares) == 3
    assert short_run.index == 0


def test_a_run_as_gif_has_a_frame_for_each_step(short_run):
    animation = Image.open(io.BytesIO(render_run(short_run, "gif", THEMES["dark"])))
    assert (animation.n_frames, animation.size) == (3, (1280, 720))
    assert animation.info["duration"] == pytest.approx(1000 * reading_seconds(short_run.step), abs=10)
    assert animation.convert("RGB").getpixel((0, 0)) == ImageColor.getrgb(THEMES["dark"]["ground"])


def test_a_long_caption_stays_whole_and_on_its_page(short_run):
    caption = "<b>&$x_1% $\\frac$ " * 80 + "W" * 90
    short_run.steps = [Step("input", "start", "=1+1", caption, "", "input")]
    figure = slide(short_run, THEMES["light"])
    figure.draw_without_rendering()
    lines = figure.axes[-1].texts
    assert ("=1+1" + caption).replace(" ", "") in "".join(line.get_text() for line in lines).replace(" ", "")
    assert all(figure.bbox.contains(*corner) for line in lines for corner in line.get_window_extent().corners())


def test_the_export_of_a_run_can_be_cancelled(short_run):
    control = Control(lambda share: control.cancel())
    with pytest.raises(Cancelled):
        render_run(short_run, "pdf", control=control)


def test_what_cannot_be_exported_is_named(short_run):
    with pytest.raises(InputError, match=r"view as 'a\.gif'.*\.svg"):
        checked_ending("a.gif", "view")
    with pytest.raises(InputError, match=r"run as 'a\.svg'.*\.gif"):
        checked_ending("a.svg", "run")
