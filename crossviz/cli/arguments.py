"""The flags that several commands share, made from the tables of options."""

from __future__ import annotations

import argparse
import textwrap
from typing import Any, NoReturn

from crossviz.engine.method import AIMS
from crossviz.engine.options import OPTIONS, checked_options, methods_taking, over_example
from crossviz.engine.plug_ins import installed, summary_of
from crossviz.engine.registry import METHODS, methods_for
from crossviz.formats.readers.options import READ_OPTIONS
from crossviz.model.errors import InputError
from crossviz.model.option import Option
from crossviz.model.options import Options
from crossviz.model.wording import listed

FLAGS = [name for name, option in OPTIONS.items() if option.kind != "function"]


class Parser(argparse.ArgumentParser):
    lists_methods = False

    def __init__(self, prog: str, usage: str | None = None, description: str | None = None) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(
            prog, usage, description, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
        )

    def format_help(self) -> str:
        """The help. Only now are the plug-ins loaded, for their summaries."""
        return super().format_help() + (f"\n{_methods_in_words()}\n" if self.lists_methods else "")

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


def add_options(parser: Parser) -> None:
    group = parser.add_argument_group("how to draw")
    for name in FLAGS:
        takers = methods_taking(name)
        prefix = "" if len(takers) == len(METHODS) else f"for {listed(takers, most=len(takers))}: "
        settings = _settings(OPTIONS[name], prefix)
        if name == "method":  # A plug-in may have any name.
            settings.update(choices=None, metavar="NAME")
        group.add_argument(_flag(name), **settings)
    parser.lists_methods = True


def _methods_in_words() -> str:
    groups = {aim: {name: method.summary for name, method in methods_for(aim).items()} for aim in AIMS}
    groups |= {"Plug-ins": {name: summary_of(name) for name in installed()}} if installed() else {}
    lines = ["methods, by what you want:"]
    for heading, summaries in groups.items():
        lines.append(f"\n  {heading}")
        lines += [
            textwrap.fill(f"    {n:<10} {words}", 78, subsequent_indent=" " * 15) for n, words in summaries.items()
        ]
    return "\n".join(lines)


def given_options(given: argparse.Namespace) -> Options:
    from crossviz.formats.readers.tables.option_files import read_json, read_planarizing_set, read_rotation

    values = {name: getattr(given, name) for name in FLAGS}
    for name, option in OPTIONS.items():
        read = {"edges": read_planarizing_set, "rotation": read_rotation, "decomposition": read_json}.get(option.kind)
        if read and values[name] is not None:
            values[name] = read(values[name])
    if getattr(given, "input", "").startswith("example:"):
        from crossviz.examples import brought_options

        values = over_example(values, brought_options(given.input.removeprefix("example:")))
    return checked_options(**values)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _settings(option: Option, prefix: str = "") -> dict[str, Any]:
    """The keywords of `add_argument` for an option. An option that is not given stays None."""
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
