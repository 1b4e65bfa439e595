"""Labels with mathematics between dollar signs. Every format takes the same formulas: those that matplotlib can set."""

from __future__ import annotations

import functools
import re

from matplotlib.textpath import text_to_path

from crossviz.figures.fonts import font, text_width
from crossviz.figures.latex import escaped
from crossviz.figures.settings import figure_settings
from crossviz.layout.diagram.lettering import FORMULA
from crossviz.model.errors import InputError
from crossviz.model.wording import shortened

PACKAGES = r"\usepackage{amsmath,amssymb}"
# matplotlib lets these pass, and LaTeX would stop at them or take them for commands of its own.
_NOT_FOR_LATEX = (
    (re.compile(r"[^ -~]"), "'{}' is not ASCII; use its command, such as \\alpha"),
    (re.compile(r"(?<!\\)[%#&]"), "'{}' needs a backslash before it"),
    (re.compile(r"\\text\s*\{[^}]*[\\{^_]"), "\\text may hold only plain words, and '{}' begins something else"),
    (re.compile(r"\\math(?:default|regular|bfit|scr)\b"), "LaTeX has no {}"),
)


def line_width(text: str, size: float, bold: bool = False, math: bool = False) -> float:
    """The width of a line. With `math` its formulas are typeset, and one that cannot be raises `InputError`."""
    parts = enumerate(FORMULA.split(text) if math else [text])
    return sum(size * _formula_width(part) if at % 2 else text_width(part, size, bold) for at, part in parts)


def for_matplotlib(text: str) -> str:
    """A line with formulas as matplotlib's source, in which any other dollar sign stays one."""
    return "".join(part if at % 2 else part.replace("$", r"\$") for at, part in enumerate(FORMULA.split(text)))


def for_latex(text: str, math: bool) -> str:
    """A line as LaTeX source. With `math`, its formulas stay as they are; `line_width` has checked them."""
    parts = enumerate(FORMULA.split(text) if math else [text])
    return "".join(part if at % 2 else escaped(part) for at, part in parts)


@functools.lru_cache(20_000)
def _formula_width(formula: str) -> float:
    refusal = f"cannot typeset the formula {shortened(formula, 80)}"
    for pattern, cause in _NOT_FOR_LATEX:
        if found := pattern.search(formula):
            raise InputError(f"{refusal}: {cause.format(found[0])}")
    try:
        with figure_settings():
            return float(text_to_path.get_text_width_height_descent(formula, font(1), True)[0])
    except RecursionError:
        raise InputError(f"{refusal}: it is nested too deeply") from None
    except ValueError as error:
        cause = re.sub(r"^\w+Exception: |(, found .*|\s*\(at char .*)", "", str(error).strip().splitlines()[-1])
        cause = "a brace or a command is incomplete" if cause.startswith("Expected end") else cause
        raise InputError(f"{refusal}: {shortened(cause, 120)}") from None
