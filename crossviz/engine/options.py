"""Where the table of options meets the table of methods: which options go together, and what they amount to."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from crossviz.engine.registry import METHODS, method_of
from crossviz.model.errors import InputError
from crossviz.model.option import Option, checked_values, table_of
from crossviz.model.options import FIGURE_OPTIONS, Options
from crossviz.model.wording import listed

_FIELDS = table_of(Options)
_OWN = {each.name: each for method in METHODS.values() for each in method.options if isinstance(each, Option)}
# Those of the run, those of single methods, and then those of the figure.
OPTIONS = {name: each for name, each in _FIELDS.items() if name not in FIGURE_OPTIONS} | _OWN | _FIELDS
OPTIONS["method"] = replace(OPTIONS["method"], choices=tuple(METHODS))
_ACCEPTED_BY_ALL = ("preset",)  # Released programs may give it to a method that has no use for it.
_SPELLED_OUT = {"rotation": "rotation system", "uncrossable": "uncrossable edges"}


def checked_options(**given: Any) -> Options:
    """The options that a caller's keywords give, where None means the default."""
    values = checked_values(OPTIONS, given)
    own = {name: value for name in _OWN if (value := values.pop(name, None)) is not None}
    options = Options(**values, own=own)
    for name in refused_by(options.method):
        if options.keywords.get(name) != getattr(Options, name, None):
            choice = listed([f"'{method}'" for method in methods_taking(name)], conjunction="or")
            raise InputError(f"the method '{options.method}' takes no {_spelled(name)}; choose {choice}")
    if options.refine and not method_of(options).refinable:
        raise InputError(f"the method '{options.method}' cannot be refined, as that would give another kind of drawing")
    if options.planarizing_set is not None and options.apex is not None:
        raise InputError("give a planarizing set or apex vertices, not both")
    for name in method_of(options).needs:
        if name not in options.keywords:
            raise InputError(f"the method '{options.method}' needs a {_spelled(name)}: {OPTIONS[name].help}")
    return options


def methods_taking(option: str) -> list[str]:
    return [name for name, method in METHODS.items() if method.takes(option)] or list(METHODS)


def refused_by(method: str) -> list[str]:
    return [name for name in OPTIONS if method not in methods_taking(name) and name not in _ACCEPTED_BY_ALL]


def refines(options: Options) -> bool:
    return method_of(options).refines if options.refine is None else options.refine


def quantity_of(options: Options) -> str:
    """The name of what the run tries to make small."""
    quantity = method_of(options).quantity
    return quantity if isinstance(quantity, str) else quantity(options)


def final_view(options: Options) -> str:
    """Which of a run's drawings is its result."""
    return "refined" if refines(options) else "canonical"


def proves(options: Options) -> bool:
    """Whether the run holds a proof, which can take any time."""
    return method_of(options).proves or (options.planarizer == "exact" and not options.has_own_set)


def for_another_graph(options: Options) -> Options:
    """The options without those that name vertices or attributes, and without a method that needs one of those."""
    dropped: dict[str, Any] = {
        name: None for name, option in OPTIONS.items() if option.kind in ("attribute", "vertices", "edges", "rotation")
    }
    method = Options.method if dropped.keys() & method_of(options).needs else options.method
    return checked_options(**options.keywords | dropped | {"method": method})


def _spelled(name: str) -> str:
    return _SPELLED_OUT.get(name, name.replace("_", " "))
