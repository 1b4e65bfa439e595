"""Marks. A large run has thousands that each cover most of the graph, so those are stored as bits."""

from __future__ import annotations

import base64
from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from crossviz.document.kinds import (
    EDGE,
    END,
    NUMBER,
    TEXT,
    VERTEX,
    WHOLE,
    Damage,
    Kind,
    Scope,
    entry_of,
    many,
    maybe,
    one_of,
    pair,
    record,
    require,
)
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.own import is_own
from crossviz.view.layers import ROLES


def _set_of(member: Kind, count: Callable[[Scope], int]) -> Kind:
    """The kind of a set of numbers: a list in ascending order or, where that is shorter, a bit for each number."""
    listed = many(member)

    def write(members: Collection[int], scope: Scope) -> Any:
        if len(distinct := set(members)) < 8 + count(scope) // 24:
            return listed.write(sorted(distinct), scope)
        bits = np.zeros(count(scope), bool)
        bits[list(distinct)] = True
        return base64.b64encode(np.packbits(bits, bitorder="little").tobytes()).decode()

    def read(value: Any, scope: Scope) -> Any:
        if type(value) is not str:
            return listed.read(value, scope)
        try:
            packed = np.frombuffer(base64.b64decode(value, validate=True), np.uint8)
        except ValueError:
            raise Damage("expected a list, or bits in base64") from None
        require(len(packed) == (count(scope) + 7) // 8, f"expected {count(scope):,} bits")
        numbers = np.flatnonzero(np.unpackbits(packed, count=count(scope), bitorder="little"))
        # Sharing the integer objects takes a fifth of the memory.
        shared = scope.once(scope.graph, count, lambda: np.arange(count(scope)).astype(object))
        return tuple(shared[numbers])

    return Kind(write, read)


ROLE = one_of(ROLES, is_own)


def _mark(vertices: Kind, edges: Kind) -> Kind:
    return record(
        Mark,
        role=ROLE,
        vertices=vertices,
        edges=edges,
        links=many(pair(VERTEX)),
        tone=WHOLE,
        amount=WHOLE,
        walls=maybe(entry_of("walls")),
        tags=many(record(Tag, text=TEXT, end=END, reach=NUMBER)),
        sketches=many(TEXT),
        name=TEXT,
    )


_EDGE_SET = _set_of(EDGE, lambda scope: len(scope.graph.edges))
MARK = _mark(many(VERTEX), many(EDGE))
HIGHLIGHT = _mark(_set_of(VERTEX, lambda scope: len(scope.graph.ids)), _EDGE_SET)
"""A mark that is only ever painted, so that the order of its members means nothing."""
WALLS = many(Kind(_EDGE_SET.write, lambda value, scope: frozenset(_EDGE_SET.read(value, scope))), list)
