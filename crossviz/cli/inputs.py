"""What the commands share: their input, and the check of where they write."""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from crossviz.cli.arguments import FLAGS, given_reading_options
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import PAINTING_OPTIONS

INPUT_HELP = "a graph file, a .crossviz document, - for standard input, or example:NAME"


def says_how_to_draw(given: argparse.Namespace) -> bool:
    """Whether an option for the run is given, in which case a document gives only its graph."""
    return any(getattr(given, name) is not None for name in FLAGS if name not in ("threads", *PAINTING_OPTIONS))


def load(given: argparse.Namespace) -> Graph:
    from crossviz.examples import example_graph
    from crossviz.formats.reading import read_file

    reading = given_reading_options(given)
    if not given.input.startswith("example:"):
        return read_file(given.input, **reading).graph
    reading.pop("weights", None)
    if reading:
        raise InputError(f"--{min(reading).replace('_', '-')} is for reading a file, and '{given.input}' is built in")
    return Graph.from_networkx(example_graph(given.input.removeprefix("example:")))


def check_output(path: str, given: argparse.Namespace) -> None:
    """Refuse a path in a missing folder, or that of an input. Call it before the run, so that a typo loses no work."""
    if not os.path.isdir(Path(path).parent):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
        raise InputError(f"cannot write {path}: there is no folder '{Path(path).parent}'")
    names = "input", "planarizing_set", "rotation", "uncrossable", "decomposition", "vertex_table"
    sources = [source for name in names if (source := getattr(given, name, None))]
    if os.path.realpath(path) in map(os.path.realpath, sources):
        raise InputError(f"cannot write {path}: it is one of the input files")
