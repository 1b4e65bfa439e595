"""The command `solve`."""

from __future__ import annotations

import argparse
import contextlib
import json
import os
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from crossviz.cli.arguments import Parser, add_options, add_reading_options, given_options, given_reading_options
from crossviz.cli.console import attended
from crossviz.cli.figures import add_figure_options, check_figure_options, save_output
from crossviz.cli.inputs import INPUT_HELP, check_output, load, says_how_to_draw
from crossviz.engine.options import proves, require_code
from crossviz.engine.registry import method_of
from crossviz.engine.warmup import FOR_ANY_RUN, cold, compile_ahead, further_kernels
from crossviz.formats.table import Subject, checked_ending, formats_holding
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.options import PAINTING_OPTIONS, Options
from crossviz.model.wording import counted, counted_vertices
from crossviz.support.control import Control
from crossviz.support.files import write_whole

if TYPE_CHECKING:
    from crossviz.engine.record import Record


def solve(words: list[str]) -> int:
    parser = Parser("crossviz solve", description="Draw a graph with few crossings, without a window.")
    parser.add_argument("input", metavar="INPUT", help=INPUT_HELP)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        action="append",
        default=[],
        help=f"{_endings('drawing')}, or a .crossviz document",
    )
    parser.add_argument(
        "--planarization", metavar="FILE", help=f"with crossings as vertices: {_endings('planarization')}"
    )
    parser.add_argument("--certificate", metavar="F.json", help="for exact: a proof of the bound that others can check")
    parser.add_argument("--instances", metavar="DIR", help="for clusters and canonize: each face's graph and rotations")
    parser.add_argument("--run", metavar="FILE", action="append", default=[], help=f"the steps: {_endings('run')}")
    parser.add_argument("--steps", metavar="3,7-12|stages", help="those that --run writes; default: all")
    add_figure_options(parser)
    add_reading_options(parser)
    add_options(parser)
    given = parser.parse_args(words)
    from crossviz.formats.origin import Origin

    options = given_options(given)
    origin = Origin(given.input, options=given_reading_options(given))
    document = None if given.input.startswith("example:") else origin.document()
    graph = document.graph if document else load(given)
    saved = document.runs[document.active] if document and not says_how_to_draw(given) else None
    if saved:
        painting = {name: value for name in PAINTING_OPTIONS if (value := getattr(options, name)) is not None}
        saved.options = replace(saved.options, **painting)
        options = replace(saved.options, threads=options.threads)
    from crossviz.document.file import write_document
    from crossviz.document.head import named_as_document
    from crossviz.formats.writers.instances import has_instances, write_instances
    from crossviz.run.result import Result, output_ending

    outputs = [(path, False) for path in given.output]
    if given.planarization is not None:
        outputs.append((given.planarization, True))
    for path, planarization in outputs:
        output_ending(path, planarization)
        check_output(path, given)
    if given.certificate is not None:
        _check_certificate_output(given, options)
        saved = None  # A document does not hold the proof.
    if given.instances is not None:
        _check_instances_output(given, options)
        saved = saved if saved and saved.outcome and has_instances(saved.outcome.decomposition) else None
    _check_run_outputs(given)
    check_figure_options(given)
    with_steps = bool(given.run) or given.step is not None or any(map(named_as_document, given.output))
    record: Record
    control = Control()
    if saved and saved.outcome:
        record, line = saved, f"{saved.outcome.verdict.summary} ({options.method}, as saved)"
    elif saved and options.is_story and (given.step is not None or all(named_as_document(path) for path, _ in outputs)):
        record, line = saved, f"a story of {counted(saved.last, 'step')}"
    else:
        require_code(options)
        record, line = _draw(graph, options, with_steps, control)
    print(f"{graph.name}: {counted_vertices(len(graph.ids))}, {counted(len(graph.edges), 'edge')}")
    print(line)
    for path, planarization in outputs:
        if document and record is saved and output_ending(path, planarization) == "crossviz":
            write_document(path, document)  # With the other run of a comparison.
        else:
            save_output(Result(record), path, planarization, given)
        print(f"wrote {path}")
    if given.certificate is not None:
        write_whole(
            given.certificate, (json.dumps(Result(record).certificate(), separators=(",", ":")) + "\n").encode()
        )
        print(f"wrote {given.certificate}")
    if given.instances is not None:
        assert record.outcome is not None
        faces = write_instances(Path(given.instances), record.outcome.decomposition or ())
        print(f"wrote {counted(faces, 'instance')} to {given.instances}")
    for path in given.run:
        from crossviz.figures.run import render_run
        from crossviz.view.playback import Playback

        assert isinstance(record, Playback)
        write_whole(path, render_run(record, checked_ending(path, "run"), steps=given.steps or "all"))
        print(f"wrote {path}")
    for notice in graph.notes:
        print(f"note: {notice}", file=sys.stderr)
    return 130 if control.budget.has_settled else 0


def _draw(graph: Graph, options: Options, with_steps: bool, control: Control) -> tuple[Record, str]:
    """Run the method, and return its record and a line about it."""
    from crossviz.engine.job import Job
    from crossviz.run.recording import record_run
    from crossviz.run.solver import run

    needed = *FOR_ANY_RUN, *further_kernels(graph, options)
    if cold(needed) and sys.stderr.isatty():
        print("Compiling, on this first run only…", file=sys.stderr)
    compile_ahead(Control(), needed)
    started = time.perf_counter()
    with attended(control) if proves(options) else contextlib.nullcontext():
        record = record_run(graph, options, control) if with_steps else run(Job(graph, options, control))
    assert record.outcome is not None
    return record, f"{record.outcome.verdict.summary} ({options.method}, {time.perf_counter() - started:.2f} s)"


def _check_run_outputs(given: argparse.Namespace) -> None:
    from crossviz.view.lecture import ranges_of

    if given.steps is not None:
        if not given.run:
            raise InputError("--steps chooses the steps for --run, which is missing")
        ranges_of(given.steps)
    for path in given.run:
        checked_ending(path, "run")
        _check_further_output(path, "run", given)


def _check_certificate_output(given: argparse.Namespace, options: Options) -> None:
    from crossviz.run.result import require_certificates

    path = given.certificate
    require_certificates(options)
    if Path(path).suffix.lower() != ".json":
        raise InputError(f"--certificate writes JSON, so '{path}' must end in .json")
    _check_further_output(path, "certificate", given)


def _check_further_output(path: str, what: str, given: argparse.Namespace) -> None:
    if os.path.realpath(path) in map(os.path.realpath, given.output):
        raise InputError(f"cannot write both the drawing and the {what} to {path}")
    check_output(path, given)


def _check_instances_output(given: argparse.Namespace, options: Options) -> None:
    if "faces" not in method_of(options).stages:
        raise InputError(f"--instances writes the faces of clusters and canonize, and {options.method} has none")
    if os.path.lexists(given.instances) and not os.path.isdir(given.instances):  # noqa: PTH112
        raise InputError(f"--instances takes a folder, and '{given.instances}' is a file")
    check_output(given.instances, given)


def _endings(subject: Subject) -> str:
    return ", ".join(f".{ending}" for ending in formats_holding(subject))
