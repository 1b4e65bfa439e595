"""Where the table of options meets the table of methods: which options go together, and what they amount to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from crossviz.engine.method import Method
from crossviz.engine.plug_ins import load_plug_in, plug_in_names
from crossviz.engine.registry import METHODS, method_of
from crossviz.model.errors import InputError
from crossviz.model.option import Option, checked_values, table_of
from crossviz.model.options import FIGURE_OPTIONS, SET_OPTIONS, Options
from crossviz.model.user_code import UserCode
from crossviz.model.wording import listed

_FIELDS = table_of(Options)
_OWN = {each.name: each for method in METHODS.values() for each in method.options if isinstance(each, Option)}
# Those of the run, those of single methods, and then those of the figure.
OPTIONS = {name: each for name, each in _FIELDS.items() if name not in FIGURE_OPTIONS} | _OWN | _FIELDS
OPTIONS["method"] = replace(OPTIONS["method"], choices=tuple(METHODS))
_ACCEPTED_BY_ALL = ("preset",)  # Released programs may give it to a method that has no use for it.
_SPELLED_OUT = {"sparsest_cut": "cut routine", "rotation": "rotation system", "uncrossable": "uncrossable edges"}


def checked_options(**given: Any) -> Options:
    """The options that a caller's keywords give, where None means the default."""
    if isinstance(name := given.get("method"), str) and name not in METHODS:
        given["method"] = load_plug_in(name)
    values = checked_values(OPTIONS, given)
    if isinstance(code := values.get("method"), UserCode) and code.kind == "function" and code.name in METHODS:
        values["method"] = replace(code, name=f"my {code.name}")  # Or its drawing file would pass for the method's.
    own = {name: value for name in _OWN if (value := values.pop(name, None)) is not None}
    options = Options(**values, own=own)
    for name in refused_by(method_of(options)):
        if options.keywords.get(name) != getattr(Options, name, None):
            choice = listed([f"'{method}'" for method in methods_taking(name)], conjunction="or")
            raise InputError(f"the method '{options.method}' takes no {_spelled(name)}; choose {choice}")
    if options.refine and not method_of(options).refinable:
        why = "it is shown as it comes" if options.user_code else "that would give another kind of drawing"
        raise InputError(f"the method '{options.method}' cannot be refined, as {why}")
    if options.planarizing_set is not None and options.apex is not None:
        raise InputError("give a planarizing set or apex vertices, not both")
    if "decomposition" in own:
        _refuse_beside_decomposition(options)
    for name in method_of(options).needs:
        if name not in options.keywords:
            raise InputError(f"the method '{options.method}' needs a {_spelled(name)}: {OPTIONS[name].help}")
    return options


def _refuse_beside_decomposition(options: Options) -> None:
    for name in (*SET_OPTIONS, "sparsest_cut"):
        if options.keywords.get(name) != getattr(Options, name, None):
            raise InputError(f"a decomposition settles which edges are set aside, so it takes no {_spelled(name)}")
    for name in ("mu", "alpha"):
        theirs, given = options.own["decomposition"].get(name), options.own.get(name)
        if None not in (theirs, given) and theirs != given:
            raise InputError(f"{name} is {given:g}, but the decomposition has {theirs:g}; give only one")


def over_example(given: Mapping[str, Any], brought: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords that a user gives, and those of an example that the method takes and that the user has left open."""
    chosen = {name: value for name, value in given.items() if value is not None}
    settled = {*(SET_OPTIONS if chosen.keys() & SET_OPTIONS else ()), *(("mu", "alpha") if "preset" in chosen else ())}
    settled.update((*SET_OPTIONS, "mu", "alpha") if "decomposition" in chosen else ())
    name = chosen.get("method", brought.get("method", Options.method))
    method = method_of(Options(load_plug_in(name) if isinstance(name, str) and name not in METHODS else name))
    settled.update(refused_by(method), () if method.refinable else ["refine"])
    return {name: value for name, value in brought.items() if name not in settled} | chosen


def methods_taking(option: str) -> list[str]:
    return [name for name, method in METHODS.items() if method.takes(option)] or list(METHODS)


def takes(method: Method, option: str) -> bool:
    """Whether the option has an effect on the method, as its row lists it or no row does."""
    return method.takes(option) or not any(other.takes(option) for other in METHODS.values())


def refused_by(method: Method) -> list[str]:
    return [name for name in OPTIONS if not takes(method, name) and name not in _ACCEPTED_BY_ALL]


def with_network(options: Options, network: Any, keeps_answers: bool = False) -> Options:
    """The options, with a user's functions set to get this networkx graph as it is now, with its own nodes."""
    own = network.copy() if options.user_code else None
    bound = {
        n: replace(code, network=own, answers=[] if keeps_answers else None) for n, code in options.user_code.items()
    }
    return checked_options(**options.keywords | bound)


def with_plug_in(options: Options) -> Options:
    """The options of a saved or pickled run, with its plug-in loaded again if that is installed."""
    code = options.method
    is_wanted = isinstance(code, UserCode) and code.kind == "plug-in" and code.name in plug_in_names()
    return replace(options, method=load_plug_in(str(code))) if is_wanted else options


def missing_code(options: Options) -> dict[str, UserCode]:
    """What keeps these options from being run: the functions that a document has only named, or a story."""
    return {name: code for name, code in options.user_code.items() if code.function is None}


def require_code(options: Options) -> None:
    """Raise an `InputError` that says what to do, if code is missing."""
    if options.is_story:
        raise InputError(
            "these steps were told by a program, and cannot be run here; choose a method to draw the graph"
        )
    if missing := missing_code(options):
        names = listed([code.called(_spelled(name)).replace("your", "the", 1) for name, code in missing.items()])
        raise InputError(
            f"this run cannot be repeated without the code of {names}, which a document does not hold; "
            "choose another in the tab Options, or with a flag such as --method"
        )


def refines(options: Options) -> bool:
    return method_of(options).refines if options.refine is None else options.refine


def quantity_of(options: Options) -> str:
    """The name of what the run tries to make small."""
    quantity = method_of(options).quantity
    return quantity if isinstance(quantity, str) else quantity(options)


def final_view(options: Options) -> str:
    """The name of the view whose drawing is the run's result."""
    return "refined" if refines(options) else "canonical"


def proves(options: Options) -> bool:
    """Whether the run holds a proof, which can take any time."""
    return method_of(options).proves or (options.planarizer == "exact" and not options.has_own_set)


def for_another_graph(options: Options) -> Options:
    """The options without those that name vertices or attributes, and without a method that needs one of those."""
    kinds = "attribute", "vertices", "edges", "rotation", "decomposition"
    dropped: dict[str, Any] = {name: None for name, option in OPTIONS.items() if option.kind in kinds}
    dropped |= dict.fromkeys(missing_code(options))
    method = Options.method if dropped.keys() & {"method", *method_of(options).needs} else options.method
    return checked_options(**options.keywords | dropped | {"method": method})


def _spelled(name: str) -> str:
    return _SPELLED_OUT.get(name, name.replace("_", " "))
