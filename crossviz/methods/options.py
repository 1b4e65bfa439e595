"""Where the table of options meets the table of methods: which options go together, and what they amount to."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from crossviz.methods.table import METHODS
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph
from crossviz.model.option import checked_values, table_of
from crossviz.model.options import Options
from crossviz.model.wording import listed

OPTIONS = table_of(Options)
OPTIONS["method"] = replace(OPTIONS["method"], choices=tuple(METHODS))
_ACCEPTED_BY_ALL = ("preset",)  # Released programs may give it to a method that has no use for it.
_SPELLED_OUT = {"rotation": "rotation system", "uncrossable": "uncrossable edges"}


def checked_options(**given: Any) -> Options:
    """Options from a caller's keywords. None means the default."""
    options = Options(**checked_values(OPTIONS, given))
    for name in refused_by(options.method):
        if getattr(options, name) != getattr(Options, name):
            choice = listed([f"'{method}'" for method in methods_taking(name)], conjunction="or")
            raise InputError(f"the method '{options.method}' takes no {_spelled(name)}; choose {choice}")
    if options.refine and not METHODS[options.method].refinable:
        raise InputError(f"the method '{options.method}' cannot be refined, as that would give another kind of drawing")
    if options.planarizing_set is not None and options.apex is not None:
        raise InputError("give a planarizing set or apex vertices, not both")
    for name in METHODS[options.method].needs:
        if getattr(options, name) is None:
            raise InputError(f"the method '{options.method}' needs a {_spelled(name)}: {OPTIONS[name].help}")
    return options


def methods_taking(option: str) -> list[str]:
    return [name for name, method in METHODS.items() if option in method.options] or list(METHODS)


def refused_by(method: str) -> list[str]:
    return [name for name in OPTIONS if method not in methods_taking(name) and name not in _ACCEPTED_BY_ALL]


def refines(options: Options) -> bool:
    return METHODS[options.method].refines if options.refine is None else options.refine


def quantity_of(options: Options) -> str:
    """The name of what the run tries to make small."""
    return METHODS[options.method].quantity.format(pages="one" if options.pages == 1 else "two")


def flow_of(graph: Graph, options: Options) -> str:
    """Of an upward drawing. It lies on its side only if the user asks for that."""
    return options.flow or ("up" if graph.flow in ("", "up") else "down")


def final_view(options: Options) -> str:
    """Which of a run's drawings is its result."""
    return "refined" if refines(options) else "canonical"


def proves(options: Options) -> bool:
    """Whether the run holds a proof, which can take any time."""
    return METHODS[options.method].proves or (options.planarizer == "exact" and not options.has_own_set)


def for_another_graph(options: Options) -> Options:
    """Without the options that name vertices or attributes, and without a method that needs one of those."""
    dropped: dict[str, Any] = {
        name: None for name, option in OPTIONS.items() if option.kind in ("attribute", "vertices", "edges", "rotation")
    }
    method = Options.method if dropped.keys() & METHODS[options.method].needs else options.method
    return replace(options, method=method, **dropped)


def _spelled(name: str) -> str:
    return _SPELLED_OUT.get(name, name.replace("_", " "))
