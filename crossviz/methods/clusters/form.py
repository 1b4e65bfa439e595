"""The form in which a user gives a decomposition. It is kept as plain JSON, with each vertex as its id."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from crossviz.model.errors import InputError
from crossviz.model.option import Option
from crossviz.model.wording import listed, shortened

Form = dict[str, Any]
Reader = Callable[[Any, str], Any]


def checked_form(value: object) -> Form:
    """The decomposition with ids for its nodes. Raises `InputError` if it does not have the form of one."""
    if isinstance(value, Mapping) and value.get("format") == "crossviz-drawing":
        raise InputError("this is a drawing file and not a decomposition; 'crossviz verify' checks the one in it")
    edges = _many(_pair)
    fake = _record({"ends": _pair, "path": _many(_name)}, "ends", "path")
    clusters = _many(_record({"type": _type, "vertices": _many(_name), "fake_edges": _many(fake)}, "vertices"))
    shared = {"clusters": clusters, "mu": _mu, "alpha": _alpha}
    piece = _record({"vertices": _many(_name), "apart": edges, "together": edges, **shared}, "vertices")
    whole = _record({"planarizing": edges, "augmented": edges, **shared, "pieces": _many(piece)}, "augmented")
    form: Form = whole(value, "decomposition")
    return form


def _record(readers: Mapping[str, Reader], *needed: str) -> Reader:
    def read(value: Any, where: str) -> Form:
        if not isinstance(value, Mapping):
            hint = "; give its to_dict()" if hasattr(value, "to_dict") else ""
            raise InputError(f'{where} must be a dict with the key "{needed[0]}", not a {type(value).__name__}{hint}')
        for key in value:
            if key not in readers:
                keys = listed(list(readers), most=len(readers))
                raise InputError(f'{where} has the unknown key "{shortened(str(key))}"; the keys are {keys}')
        for key in needed:
            if value.get(key) is None:
                raise InputError(f'{where} needs the key "{key}"')
        return {
            key: each(value[key], f'{where}["{key}"]') for key, each in readers.items() if value.get(key) is not None
        }

    return read


def _many(reader: Reader) -> Reader:
    def read(value: Any, where: str) -> list[Any]:
        if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
            raise InputError(f"{where} must be a list, not {shortened(repr(value), 60)}")
        return [reader(item, f"{where}[{place}]") for place, item in enumerate(value)]

    return read


def _pair(value: Any, where: str) -> list[str]:
    ends: list[str] = _many(_name)(value, where)
    if len(ends) != 2:
        raise InputError(f"{where} must be a pair of vertices, not {shortened(repr(value), 60)}")
    return ends


def _name(value: Any, _: str) -> str:
    """A node's id. No node is a list, so a list is a tuple that has been through JSON."""

    def node(item: Any, depth: int) -> Any:
        return tuple(node(each, depth - 1) for each in item) if isinstance(item, list) and depth else item

    return str(node(value, 8))


def _type(value: Any, where: str) -> int:
    return int(Option("whole", "", "", least=1, most=2).checked(where, value))


def _mu(value: Any, where: str) -> int:
    return int(Option("whole", "", "", least=1).checked(where, value))


def _alpha(value: Any, where: str) -> float:
    return float(Option("positive", "", "").checked(where, value))
