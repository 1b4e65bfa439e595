"""The flags that several commands share, made from the tables of options."""

from __future__ import annotations

import argparse
import textwrap
from typing import Any, NoReturn

from crossviz.engine.method import AIMS
from crossviz.engine.options import OPTIONS, checked_options, methods_taking
from crossviz.engine.registry import METHODS, methods_for
from crossviz.formats.readers.options import READ_OPTIONS
from crossviz.model.errors import InputError
from crossviz.model.option import Option
from crossviz.model.options import SET_OPTIONS, Options
from crossviz.model.wording import listed


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, usage: str | None = None, description: str | None = None) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(
            prog, usage, description, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
        )

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def add_reading_options(parser: argparse.ArgumentParser, one_graph: bool = True) -> None:
    group = parser.add_argument_group("how to read")
    if one_graph:
        group.add_argument("--graph", type=int, metavar="N", help="which of a file's graphs, from 1; default: 1")
    for name, option in READ_OPTIONS.items():
        if name != "weights":  # The option of the run says it for reading too.
            group.add_argument(_flag(name), **_settings(option))


def given_reading_options(given: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(given, name) for name in ("graph", *READ_OPTIONS) if getattr(given, name, None) is not None}


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("how to draw")
    for name, option in OPTIONS.items():
        takers = methods_taking(name)
        settings = _settings(option, "" if len(takers) == len(METHODS) else f"for {listed(takers, most=len(takers))}: ")
        group.add_argument(_flag(name), **settings)
    lines = ["methods, by what you want:"]
    for aim in AIMS:
        lines.append(f"\n  {aim}")
        for name, method in methods_for(aim).items():
            lines.append(textwrap.fill(f"    {name:<11}{method.summary}", 78, subsequent_indent=" " * 15))
    parser.epilog = "\n".join(lines)


def given_options(given: argparse.Namespace) -> Options:
    from crossviz.formats.readers.tables.option_files import read_planarizing_set, read_rotation

    values = {name: getattr(given, name) for name in OPTIONS}
    for name, option in OPTIONS.items():
        read = {"edges": read_planarizing_set, "rotation": read_rotation}.get(option.kind)
        if read and values[name] is not None:
            values[name] = read(values[name])
    if getattr(given, "input", "").startswith("example:"):
        values |= _left_to_example(given.input.removeprefix("example:"), values)
    return checked_options(**values)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _settings(option: Option, prefix: str = "") -> dict[str, Any]:
    """For `add_argument`. An option that is not given stays None."""
    default = option.otherwise or ("off" if option.usual is False else option.usual)
    words = prefix + option.help + ("; repeat the flag for several" if option.kind == "vertices" else "")
    of_kind: dict[str, dict[str, Any]] = {
        "choice": {"choices": option.choices},
        "whole": {"type": int},
        "positive": {"type": float},
        "switch": {"action": "store_true" if option.usual is False else argparse.BooleanOptionalAction},
        "vertices": {"action": "append"},
    }
    named = {"metavar": option.metavar} if option.metavar else {}
    words += "" if default is None else f"; default: {default}"
    return {"default": None, "help": words, **named, **of_kind.get(option.kind, {})}


def _left_to_example(name: str, values: dict[str, Any]) -> dict[str, Any]:
    """An example's own options hold for its own method, and where the user has not chosen."""
    from crossviz.examples import example_options

    own = example_options(name)
    chosen = {option for option, value in values.items() if value is not None}
    chosen.update(SET_OPTIONS if chosen.intersection(SET_OPTIONS) else ())
    chosen.update(("mu", "alpha") if "preset" in chosen else ())
    is_own_method = values["method"] in (None, own.get("method", Options().method))
    return {option: value for option, value in own.items() if is_own_method and option not in chosen}
