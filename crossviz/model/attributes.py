"""What a graph's source says about its vertices and edges, beyond their names and ends.

A new attribute is a field here. From the field's name and type it reaches networkx graphs, documents and the
drawing file; a reader passes it to `Records` as a keyword.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar, get_args, get_type_hints


class VertexAttributes(NamedTuple):
    """A vertex's attributes, each None where the graph's source does not give it."""

    color: str | None = None  # A name, or #rrggbb.
    shape: str | None = None  # In the source's own words, such as "box".
    group: str | None = None
    rows: str | None = None  # Of a record or a table. Line feeds part the rows, tabs the cells, and U+2028 their lines.
    style: str | None = None  # Some of: outlined, rounded, dashed, dotted, bold, unlabelled.
    net: bool | None = None  # It stands for a net of a circuit, or a hyperedge.


class EdgeAttributes(NamedTuple):
    """An edge's attributes, each None where the graph's source does not give it."""

    directed: bool | None = None
    label: str | None = None
    weight: float | None = None
    color: str | None = None
    style: str | None = None  # Some of: dashed, dotted, bold.
    two_way: bool | None = None  # It has an arrowhead at each end, and so is not directed.
    backwards: bool | None = None  # Its tail, the end that the source names first, is the second in `Graph.edges`.


class Group(NamedTuple):
    """What a source says about a group that vertices name."""

    name: str
    label: str = ""
    color: str = ""
    parent: str = ""  # The name of the group around it.


class Original(NamedTuple):
    """The file that a graph came from. A writer of the same format takes from it what the graph does not hold."""

    format: str
    text: str
    number: int = 1  # Of the graph within the file.


FLOWS = ("down", "right", "up", "left")
LINE_IN_CELL = "\u2028"
Attributes = TypeVar("Attributes", VertexAttributes, EdgeAttributes)
TYPES: dict[type, dict[str, type]] = {
    kind: {name: get_args(hint)[0] for name, hint in get_type_hints(kind).items()}
    for kind in (VertexAttributes, EdgeAttributes)
}


def attributes_in(kind: type[Attributes], given: Mapping[str, Any]) -> Attributes:
    """The attributes made of the usable values in `given`. Others are left out, as networkx may hold anything."""
    return kind(**converted(kind, given))


def converted(kind: type[Attributes], given: Mapping[str, Any]) -> dict[str, Any]:
    """The given values that `kind` has a field for, each in the field's type, or None if it has no such meaning."""
    types = TYPES[kind]
    return {name: _CONVERSIONS[types[name]](value) for name, value in given.items() if name in types}


def all_of(kind: Any, given: object) -> tuple[Any, ...]:
    """Each listed value that fits `kind`, a `Group` or an `Original`, perhaps as the plain list that JSON makes."""
    types = list(get_type_hints(kind).values())
    values = given if isinstance(given, list | tuple) else ()
    return tuple(kind(*each) for each in values if isinstance(each, list | tuple) and list(map(type, each)) == types)


def stated(attributes: VertexAttributes | EdgeAttributes) -> dict[str, Any]:
    """The attributes that are given, by name, as other programs should see them."""
    pairs = zip(attributes._fields, attributes, strict=True)
    return {name: value for name, value in pairs if value is not None and name != "backwards"}


def as_json(value: Any) -> Any:
    """The value as JSON can hold it: infinite numbers become the texts "inf" and "-inf"."""
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def as_number(value: Any) -> float | None:
    """The number that a value is or spells, or None. A whole number stays whole."""
    try:
        number = float(value.replace(",", ".") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        return None
    if isinstance(value, bool) or math.isnan(number):
        return None
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _as_text(value: Any) -> str | None:
    is_usable = isinstance(value, str) or (isinstance(value, numbers.Real) and as_number(value) is not None)
    return (str(value).strip() or None) if is_usable else None


def _as_flag(value: Any) -> bool | None:
    return True if str(value).lower() in ("true", "1") else None


_CONVERSIONS: dict[type, Callable[[Any], Any]] = {str: _as_text, float: as_number, bool: _as_flag}
