"""The entry of an option in a table. Its flag, check, help and control in the window all follow from that."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from crossviz.model.errors import InputError
from crossviz.model.user_code import UserCode

Kind = Literal[
    "choice",
    "whole",
    "positive",
    "switch",
    "text",
    "attribute",
    "vertices",
    "edges",
    "rotation",
    "decomposition",
    "function",
]


@dataclass(frozen=True)
class Option:
    """The type, range, default and help of one option."""

    kind: Kind
    title: str  # Beside its control in the window. Without one, it has none.
    help: str
    choices: Sequence[str] = ()
    name: str = ""  # Of a method's own option. The others are named by their fields.
    least: int | None = None  # Of a whole number.
    most: int | None = None
    step: float = 1  # Of the arrows on its control.
    usual: Any = None  # The value that holds if none is given,
    otherwise: str = ""  # or, where that depends on something else, what holds in words.
    in_force: Callable[[Any, Any], Any] | None = None  # Works that out from the graph and the options.
    metavar: str | None = None
    takes_function: bool = False  # In Python, in place of one of its choices.
    convert: Callable[[Any], Any] | None = None  # Checks and converts, in place of the check of its kind.

    def field(self, *, filled_in: bool = False) -> Any:
        """The field of a dataclass. Unless it is `filled_in` with the usual value, None stands for that."""
        return field(default=self.usual if filled_in else None, metadata={"option": self})

    def checked(self, name: str, value: Any) -> Any:
        if self.convert:
            return self.convert(value)
        words = name.replace("_", " ")
        if (self.takes_function or self.kind == "function") and (callable(value) or isinstance(value, UserCode)):
            return value if isinstance(value, UserCode) else UserCode.of(value)
        if self.kind == "function":
            raise InputError(f"{name} must be a function, not {value!r}")
        if self.kind == "choice":
            if not isinstance(value, str) or value not in self.choices:
                raise InputError(f"there is no {words} {value!r}; choose from {', '.join(self.choices)}")
            return value
        if self.kind == "whole":
            if isinstance(value, bool) or not isinstance(value, numbers.Integral):
                raise InputError(f"{words} must be a whole number, not {value!r}")
            if self.least is not None and value < self.least:
                raise InputError(f"{words} must be at least {self.least}, not {value}")
            if self.most is not None and int(value) > self.most:
                raise InputError(f"{words} must be at most {self.most}, not {value}")
            return int(value)
        if self.kind == "positive":
            if isinstance(value, bool) or not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
                raise InputError(f"{words} must be a positive number, not {value!r}")
            return float(value)
        if self.kind == "switch":
            if value not in (True, False):
                raise InputError(f"{words} must be True or False, not {value!r}")
            return bool(value)
        if self.kind == "text":
            if not isinstance(value, str):
                raise InputError(f"{words} must be a string, not {value!r}")
            return value
        if self.kind == "attribute":
            if not isinstance(value, str) or not value:
                raise InputError(f"{words} must be the name of an attribute, not {value!r}")
            return value
        if self.kind == "vertices":
            return tuple(dict.fromkeys(_names(value, f"the {words} vertices"))) or None
        return _pairs(value, f"the {words}") if self.kind == "edges" else _rotation(value)


def table_of(options: type[Any]) -> dict[str, Option]:
    """The entries behind the fields of a dataclass."""
    return {each.name: each.metadata["option"] for each in fields(options) if each.metadata}


def checked_values(table: Mapping[str, Option], given: Mapping[str, Any]) -> dict[str, Any]:
    """A caller's keywords, without those that are None, which asks for the default."""
    for name in given:
        if name not in table:
            raise InputError(f"there is no option '{name}'; the options are {', '.join(table)}")
    return {name: table[name].checked(name, value) for name, value in given.items() if value is not None}


def _pairs(value: object, what: str) -> tuple[tuple[str, str], ...]:
    pairs = [_names(pair, f"an entry of {what}") for pair in _items(value, what)]
    for pair in pairs:
        if len(pair) != 2:
            raise InputError(f"an entry of {what} must be a pair of vertices, not {pair!r}")
    return tuple((source, target) for source, target in pairs)


def _rotation(value: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(value, Mapping):
        raise InputError(f"the rotation system must map each vertex to its neighbours, not be a {type(value).__name__}")
    return {str(vertex): _names(around, f"the rotation at '{vertex}'") for vertex, around in value.items()}


def _names(value: object, what: str) -> tuple[str, ...]:
    return tuple(map(str, _items(value, what)))


def _items(value: object, what: str) -> list[object]:
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InputError(f"{what} must be a list, not {value!r}")
    return list(value)
