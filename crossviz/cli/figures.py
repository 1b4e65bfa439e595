"""The flags of `solve` that make a figure for a paper."""

from __future__ import annotations

import argparse
import re
from pathlib import PurePath
from typing import TYPE_CHECKING

from crossviz.figures.page import Page
from crossviz.formats.table import formats_holding
from crossviz.model.errors import InputError

if TYPE_CHECKING:
    from crossviz.run.result import Result


def add_figure_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("a figure for a paper")
    group.add_argument("--step", metavar="N|last", help="-o writes this step, in place of the final drawing")
    group.add_argument("--layers", metavar="A,B", help="for --step: the layers to show; default: as in the window")
    group.add_argument("--legend", action="store_true", help="for --step: add the legend and the clusters' names")
    group.add_argument(
        "--width", metavar="8.5cm", help="of the figure, in cm, mm, in, pt or bp; letters keep their size"
    )
    group.add_argument("--math", action="store_true", help="typeset what labels have between dollar signs")


def check_figure_options(given: argparse.Namespace) -> None:
    """Refuse what can be refused before the run, so that a typo loses no work."""
    endings = f".{', .'.join(formats_holding('view'))}"
    for flag in ("step", "layers", "legend", "width", "math"):
        if getattr(given, flag) not in (None, False):
            if flag in ("layers", "legend") and given.step is None:
                raise InputError(f"--{flag} is for the step that --step names, which is missing")
            if not any(map(_is_figure, given.output)):
                raise InputError(f"--{flag} is for a figure, so it needs -o with a file that ends in {endings}")
    Page.checked(given.width, given.math)
    if given.step is not None:
        if not re.fullmatch("[0-9]{1,9}|last", given.step):
            raise InputError(f"--step takes a number from 0, or last, not '{given.step}'")
        if others := [path for path in given.output if not _is_figure(path) and not path.lower().endswith(".crossviz")]:
            raise InputError(f"cannot save a step as '{others[0]}'; end it in {endings}")


def save_output(result: Result, path: str, planarization: bool, given: argparse.Namespace) -> None:
    """Write a file of `-o` or `--planarization`. The flags for figures apply only if it is one."""
    if not _is_figure(path):
        result.save(path, planarization=planarization)
    elif given.step is None:
        result.save(path, width=given.width, math=given.math)
    else:
        last = len(result.steps) - 1
        if (number := last if given.step == "last" else int(given.step)) > last:
            raise InputError(f"there is no step {number}; this run has the steps 0 to {last}")
        layers = None if given.layers is None else [name.strip() for name in given.layers.split(",") if name.strip()]
        result.steps[number].save(path, width=given.width, layers=layers, legend=given.legend, math=given.math)


def _is_figure(path: str) -> bool:
    return PurePath(path).suffix.lower().removeprefix(".") in formats_holding("view")
