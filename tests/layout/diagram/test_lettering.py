"""Text as lines, and its size."""

import random
import unicodedata

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from crossviz.layout.diagram.lettering import LEADING, size_of, width_of, wrapped


@pytest.mark.parametrize("bold", [False, True])
@pytest.mark.parametrize("text", ["minimum", "Hello, middle", "Größe 1024", "MMMM mmmm"])
def test_a_line_is_as_wide_as_matplotlib_draws_it(text, bold):
    font = FontProperties(family="DejaVu Sans", weight="bold" if bold else "normal", size=100)
    width = text_to_path.get_text_width_height_descent(text, font, ismath=False)[0] / 100
    assert width_of(text, bold) == pytest.approx(width, abs=0.2)


@pytest.mark.parametrize("letters", ["abcdefg  ", "abc/_-@,; ", "m", "图形交叉", "e\u0301 "])
def test_wrapping_loses_no_letter_and_leaves_no_long_line(letters):
    rng = random.Random(0)
    for length in range(1, 150, 7):
        text = "x" + "".join(rng.choices(letters, k=length))
        lines = wrapped(text)
        assert "".join("".join(lines).split()) == "".join(text.split())
        assert size_of(lines)[0] < 30 and size_of(lines)[1] == LEADING * len(lines)
        assert not any(unicodedata.combining(line[0]) for line in lines)


def test_lines_break_between_words_and_are_about_equally_long():
    assert wrapped("one two three four five six seven") == ("one two three four", "five six seven")


def test_the_breaks_of_a_text_stay():
    assert wrapped(" one\ntwo ") == ("one", "two") and size_of(wrapped("")) == (0, 0)
