"""The command line. Each command imports only what it needs, so `solve` never loads Qt."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from crossviz.cli.arguments import Parser, add_options, add_reading_options, given_options, given_reading_options
from crossviz.cli.check import check
from crossviz.cli.console import plain_warnings
from crossviz.cli.inputs import INPUT_HELP, check_output, load, says_how_to_draw
from crossviz.cli.solve import solve
from crossviz.engine.warmup import cold, prepare
from crossviz.formats.origin import Origin
from crossviz.formats.readers.doubt import AmbiguousError
from crossviz.model.errors import InputError, WindowError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.wording import counted
from crossviz.narration.steps import VIEW_TITLES
from crossviz.support.files import write_whole
from crossviz.view.layers import LAYER_TITLES
from crossviz.view.theme import THEMES

if TYPE_CHECKING:
    from crossviz.document.model import Document

_USAGE = """crossviz [INPUT] [OPTIONS]                     open the window
       crossviz INPUT --screenshot F.png              run to the end, save the window, exit
       crossviz solve INPUT [OPTIONS] [-o FILE]...    draw without a window
       crossviz batch INPUT... [OPTIONS] -o F.csv     a row for each graph of files and folders
       crossviz check INPUT --decomposition F.json    check your own decomposition into clusters
       crossviz verify F.json                         recount a drawing file, or check a certificate
       crossviz checker [FOLDER]                      write check_certificate.py, for a referee
       crossviz examples                              list the built-in graphs
       crossviz prepare                               compile now, and not at the first launch"""


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    commands = {
        "solve": solve,
        "batch": _batch,
        "check": check,
        "verify": _verify,
        "checker": _checker,
        "examples": _examples,
        "prepare": _prepare,
    }
    # The matrices here are small, and idle BLAS threads spin on the cores that the search needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with plain_warnings():
            status = commands[words[0]](words[1:]) if words and words[0] in commands else _window(words)
        sys.stdout.flush()
    except (InputError, WindowError) as error:
        print(f"crossviz: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return status


def _window(words: list[str]) -> int:
    parser = Parser("crossviz", _USAGE, "Draw a graph with few crossings, and watch how.")
    parser.add_argument("input", nargs="?", metavar="INPUT", help=INPUT_HELP)
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    parser.add_argument("--screenshot", metavar="F.png", help="run to the end, save the window as an image, exit")
    parser.add_argument("--layers", metavar="A,B", help=f"of {', '.join(LAYER_TITLES)}")
    parser.add_argument("--step", metavar="N|last", help="the step to show; 0 is the input graph")
    parser.add_argument("--view", choices=list(VIEW_TITLES), help="the geometry to show")
    parser.add_argument("--theme", choices=list(THEMES), help="default: the one chosen last, or the system's")
    add_reading_options(parser)
    add_options(parser)
    given, extra = parser.parse_known_args(words)
    welcome = given.input is None and not any(value for name, value in vars(given).items() if name != "theme")
    given.input = "example:two-wheels" if given.input is None else given.input
    if extra and not extra[0].startswith("-") and not os.path.lexists(given.input) and ":" not in given.input:
        commands = "solve, batch, check, verify, checker, examples and prepare"
        raise InputError(f"'{given.input}' is neither a file nor one of the commands {commands}")
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if given.version:
        from importlib.metadata import version

        print(f"crossviz {version('crossviz')}")
        return 0
    if given.step not in (None, "last") and not (given.step.isdecimal() and len(given.step) < 20):
        raise InputError(f"--step takes a number from 0, or 'last', not '{given.step}'")
    if given.screenshot is not None:
        check_output(given.screenshot, given)
        if Path(given.screenshot).suffix.lower() != ".png":
            raise InputError(f"--screenshot writes a PNG image, so '{given.screenshot}' must end in .png")
    from crossviz.document.head import named_as_document
    from crossviz.gui.launch import open_window
    from crossviz.view.playback import Framing

    options, reading = given_options(given), given_reading_options(given)
    step = None if given.step in (None, "last") else int(given.step)
    framing = Framing.checked(given.layers, step, given.view, bool(options.user_code) or named_as_document(given.input))
    if given.input.startswith("example:") and given.step is None and given.screenshot is None:
        framing = replace(framing, stage="input")
    content: Graph | Document
    if given.input == "-" or given.input.startswith("example:"):
        content, origin = load(given), None
    else:
        origin = Origin(given.input, number=reading.pop("graph", 1), options=reading)
        if (document := origin.document()) is None:
            try:
                content, origin = origin.read()
            except AmbiguousError as error:
                if given.screenshot is not None:
                    raise
                return _ask_in_window(origin, error, options, given.theme)
        elif says_how_to_draw(given):
            content = document.graph
        else:
            content = document
            if given.step == "last" and document.runs[0].has_begun:
                framing = replace(framing, step=len(document.runs[0].steps) - 1)
    open_window(content, options, framing, given.screenshot, given.theme, origin, welcome)
    return 0


def _ask_in_window(origin: Origin, error: AmbiguousError, options: Options, theme: str | None) -> int:
    from crossviz.gui.launch import open_window

    try:
        open_window(None, options, theme=theme, origin=origin)
    except WindowError:
        raise error from None
    return 0


def _batch(words: list[str]) -> int:
    parser = Parser("crossviz batch", description="Count the crossings of many graphs. The same command resumes a run.")
    parser.add_argument("inputs", nargs="+", metavar="INPUT", help="a folder, or a file of one or many graphs")
    parser.add_argument("-o", "--output", metavar="F.csv", required=True, help="the table, with a row for each graph")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster, to run there instead of here")
    add_reading_options(parser, one_graph=False)
    add_options(parser)
    given = parser.parse_intermixed_args(words)
    if Path(given.output).suffix.lower() != ".csv":
        raise InputError(f"batch writes a CSV table, so '{given.output}' must end in .csv")
    check_output(given.output, given)
    from crossviz.batch.collection import run_batch

    tally = run_batch(given.inputs, given.output, given_options(given), given_reading_options(given), given.scheduler)
    kept = f", {tally.kept:,} kept from an earlier run" if tally.kept else ""
    failed = f", {tally.failed:,} failed (see the column 'error')" if tally.failed else ""
    print(f"{given.output}: {counted(tally.drawn, 'graph')} drawn{kept}{failed}")
    return 1 if tally.failed else 0


def _verify(words: list[str]) -> int:
    parser = Parser(
        "crossviz verify", description="Check a drawing file or a certificate; exit 1 if it claims too much."
    )
    parser.add_argument("file", metavar="F.json")
    path = parser.parse_args(words).file
    from crossviz.formats.readers.tables.option_files import parse_json
    from crossviz.formats.readers.text import read_source
    from crossviz.proof import check_certificate

    source = read_source(path)
    if isinstance(content := parse_json(source), dict) and content.get("format") == check_certificate.FORMAT:
        is_valid, statement = check_certificate.verdict(source.text)
        print(f"{path}: {statement}")
        return 0 if is_valid else 1
    from crossviz.formats.drawing_file import verify

    try:
        verdict = verify(content)
    except InputError as error:
        raise source.error(None, str(error)) from None
    print(f"{path}: {counted(verdict.crossings, 'crossing')}{'' if verdict.faults else ', as claimed'}")
    for fault in verdict.faults:
        print(f"  fault: {fault}")
    for caveat in verdict.caveats:
        print(f"  not proved: {caveat}")
    return 1 if verdict.faults else 0


def _checker(words: list[str]) -> int:
    parser = Parser("crossviz checker", description="Write the checker of certificates, which needs only Python.")
    parser.add_argument("folder", nargs="?", default=".", metavar="FOLDER", help="default: the current one")
    from crossviz.proof import check_certificate

    source = Path(check_certificate.__file__)
    path = Path(parser.parse_args(words).folder, source.name)
    write_whole(path, source.read_bytes())
    print(f"wrote {path}")
    return 0


def _examples(words: list[str]) -> int:
    Parser("crossviz examples", description="List the built-in graphs.").parse_args(words)
    from crossviz.examples import EXAMPLES, GROUPS

    print("Sizes follow a colon, as in example:bipartite:3,4. Known values are for the default sizes.")
    width = max(map(len, EXAMPLES))
    for group in GROUPS:
        print(f"\n{group}")
        for name, example in EXAMPLES.items():
            if example.group == group:
                sizes = (f"{size.name} = {size.default} ({size.least} to {size.most})" for size in example.sizes)
                known = example.known(*(size.default for size in example.sizes))
                facts = ". ".join(filter(None, (", ".join((example.title, *sizes)), known)))
                print(f"example:{name:<{width}}  {facts}. {example.description}")
    return 0


def _prepare(words: list[str]) -> int:
    Parser("crossviz prepare", description="Compile now what the first launch would.").parse_args(words)
    if cold():
        print("Translating the algorithms for this computer. It takes about a minute, and is needed only once…")
        sys.stdout.flush()
    print(f"Ready. The compiled code is in {prepare()}")
    return 0
