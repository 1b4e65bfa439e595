"""The kinds of value in a document: how each becomes plain JSON, and how that is checked and read back."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.model.wording import shortened
from crossviz.narration.items import Closeup
from crossviz.support.control import Control

LARGEST = 1e150  # Products of numbers must not overflow.


class Damage(Exception):
    """What is wrong with a value. On its way out, it gathers the keys that lead there."""

    where = ""

    def under(self, key: str | int) -> Damage:
        self.where = (f"[{key}]" if isinstance(key, int) else f".{key}") + self.where
        return self


@dataclass
class Scope:
    """The graph that numbers refer to, and the things that are stored once and then referred to by number."""

    graph: Graph
    control: Control
    options: Options = field(default_factory=Options)
    outer: Scope | None = None  # This and the next are those of a close-up.
    part: Closeup | None = None  # With its origins in the input graph.
    known: dict[object, Any] = field(default_factory=dict)
    tables: dict[str, list[Any]] = field(default_factory=dict)
    numbers: dict[tuple[str, Any], int] = field(default_factory=dict)

    def once(self, owner: object, key: object, work: Callable[[], Any]) -> Any:
        """The result of slow `work`, which is done only once for each key of this very owner."""
        if (id(owner), key) not in self.known:
            self.known[id(owner), key] = work(), owner  # Keeping the owner keeps its id taken.
        return self.known[id(owner), key][0]

    def enter(self, table: str, thing: Any) -> int:
        things = self.tables.setdefault(table, [])
        number = self.numbers.setdefault((table, thing), len(things))
        if number == len(things):
            things.append(thing)
        return number


@dataclass(frozen=True)
class Kind:
    write: Callable[[Any, Scope], Any]
    read: Callable[[Any, Scope], Any]  # Raises `Damage`.


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise Damage(complaint)


def unexpected(wanted: str, value: object) -> Damage:
    found = {list: "a list", dict: "an object", type(None): "null"}.get(type(value)) or shortened(repr(value), 40)
    return Damage(f"expected {wanted}, but found {found}")


def plain(convert: Callable[[Any], Any], wanted: str, fits: Callable[[Any], object]) -> Kind:
    def read(value: Any, _: Scope) -> Any:
        if not fits(value):
            raise unexpected(wanted, value)
        return convert(value)

    return Kind(lambda value, _: convert(value), read)


TEXT = plain(str, "a text", lambda value: type(value) is str)
FLAG = plain(bool, "true or false", lambda value: type(value) is bool)
WHOLE = plain(int, "a whole number", lambda value: type(value) is int and abs(value) < 2**63)
COUNT = plain(int, "a whole number from 0", lambda value: type(value) is int and 0 <= value < 2**63)
NUMBER = plain(float, "a finite number", lambda value: type(value) in (int, float) and abs(value) < LARGEST)


def one_of(names: Collection[str], further: Callable[[str], bool] = lambda _: False) -> Kind:
    return plain(str, f"one of {', '.join(names)}", lambda v: type(v) is str and (v in names or further(v)))


def index(what: str, count: Callable[[Scope], int]) -> Kind:
    def read(value: Any, scope: Scope) -> int:
        if type(value) is not int or not 0 <= value < count(scope):
            raise unexpected(f"the number of {what}, below {count(scope):,}", value)
        return value

    return Kind(lambda value, _: int(value), read)


VERTEX = index("a vertex", lambda scope: len(scope.graph.ids))
EDGE = index("an edge", lambda scope: len(scope.graph.edges))
END = index("an edge's end", lambda scope: 2 * len(scope.graph.edges))


def entry_of(table: str) -> Kind:
    number = index(f'an entry of "{table}"', lambda scope: len(scope.tables[table]))
    return Kind(
        lambda thing, scope: scope.enter(table, thing),
        lambda value, scope: scope.tables[table][number.read(value, scope)],
    )


def many(kind: Kind, container: Callable[[Iterable[Any]], Any] = tuple, length: int | None = None) -> Kind:
    def write(members: Iterable[Any], scope: Scope) -> list[Any]:
        scope.control.checkpoint()
        return [kind.write(member, scope) for member in (sorted(members) if container is frozenset else members)]

    def read(value: Any, scope: Scope) -> Any:
        if type(value) is not list:
            raise unexpected("a list", value)
        if length not in (None, len(value)):
            raise Damage(f"expected a list of {length}, but it has {len(value):,}")
        scope.control.checkpoint()
        members: list[Any] = []
        try:
            for member in value:
                members.append(kind.read(member, scope))
        except Damage as damage:
            raise damage.under(len(members)) from None
        return container(members)

    return Kind(write, read)


def pair(kind: Kind) -> Kind:
    return many(kind, length=2)


def maybe(kind: Kind) -> Kind:
    return Kind(
        lambda value, scope: None if value is None else kind.write(value, scope),
        lambda value, scope: None if value is None else kind.read(value, scope),
    )


def checked(kind: Kind, check: Callable[[Any, Scope], None]) -> Kind:
    """A kind like `kind`, which also checks what it has read as a whole."""

    def read(value: Any, scope: Scope) -> Any:
        check(thing := kind.read(value, scope), scope)
        return thing

    return Kind(kind.write, read)


def only(value: Any, keys: Iterable[str]) -> None:
    """Raise `Damage` unless the value is an object with no other keys than these."""
    if type(value) is not dict:
        raise unexpected("an object", value)
    if unknown := value.keys() - keys:
        raise Damage(f'there is no key "{shortened(min(unknown), 40)}"')


def member(kind: Kind, value: Any, key: str, scope: Scope) -> Any:
    """Read one key of an object."""
    if type(value) is not dict:
        raise unexpected("an object", value)
    require(key in value, f'"{key}" is missing')
    try:
        return kind.read(value[key], scope)
    except Damage as damage:
        raise damage.under(key) from None


def named(kind: Kind) -> Kind:
    """The kind of an object with any keys, whose values are all of one kind."""

    def read(value: Any, scope: Scope) -> dict[str, Any]:
        if type(value) is not dict:
            raise unexpected("an object", value)
        return {key: member(kind, value, key, scope) for key in value}

    return Kind(lambda things, scope: {key: kind.write(thing, scope) for key, thing in things.items()}, read)


HELD: dict[type, dict[str, str]] = {}
"""For each class, the attribute behind each key. Tests hold this against the classes and the specification."""


def record(made: type, /, **keys: Kind | tuple[str, Kind]) -> Kind:
    """The kind of an object with these keys, each for the attribute of that name unless another is given.

    A key whose attribute has a default may be missing, so a field that is added with one leaves old documents valid.
    """
    fields = {key: entry if isinstance(entry, tuple) else (key, entry) for key, entry in keys.items()}
    HELD[made] = {key: attribute for key, (attribute, _) in fields.items()}
    defaults = _defaults(made)
    # Other defaults are written out, so that they may change without changing what a document says.
    blanks = {name: [] if value == () else value for name, value in defaults.items() if _is_blank(value)}

    def write(thing: Any, scope: Scope) -> dict[str, Any]:
        written = {}
        for key, (attribute, kind) in fields.items():
            value = kind.write(getattr(thing, attribute), scope)
            if attribute not in blanks or value != blanks[attribute]:
                written[key] = value
        return written

    def read(value: Any, scope: Scope) -> Any:
        only(value, fields)
        wanted = ((key, *entry) for key, entry in fields.items() if key in value or entry[0] not in defaults)
        return made(**{attribute: member(kind, value, key, scope) for key, attribute, kind in wanted})

    return Kind(write, read)


def _is_blank(default: object) -> bool:
    return default is None or (isinstance(default, tuple | str) and not default)


def _defaults(made: type) -> Mapping[str, object]:
    given = inspect.signature(made).parameters.values()
    return {each.name: each.default for each in given if each.default is not each.empty}
