"""The items of a run, indexed for questions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from crossviz.narration.decisions import ASIDE_ROLES, decision_of
from crossviz.narration.items import OUTLINE_TITLES, Item, Row
from crossviz.narration.steps import Step

_NARROWEST_FIRST = ("cluster", "bridge", "face", "piece", "node", "block")


@dataclass(frozen=True, eq=False)
class Catalogue:
    """The items that these steps tell of."""

    steps: tuple[Step, ...]

    @cached_property
    def trees(self) -> dict[str, list[Row]]:
        trees: dict[str, list[Row]] = {title: [] for title in OUTLINE_TITLES}
        for step in self.steps:
            for outline in step.outlines:
                trees[outline.title] += outline.rows
        return trees

    def around(self, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> list[Item]:
        """The items that hold one of these, the narrowest first."""
        keys = [*(("vertex", vertex) for vertex in vertices), *(("edge", edge) for edge in edges)]
        found = dict.fromkeys(item for key in keys for item in self._homes.get(key, ()))
        return sorted(found, key=lambda item: _NARROWEST_FIRST.index(item.kind))

    def neighbours(self, item: Item) -> list[Item]:
        """An item's parents and children in the trees."""
        return list(self._ties.get(item, ()))

    def history(self, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> list[int]:
        """The numbers of the steps that decide something about one of these, in order."""
        keys = [*(("vertex", vertex) for vertex in vertices), *(("edge", edge) for edge in edges)]
        return sorted({index for key in keys for index in self._histories.get(key, ())})

    @cached_property
    def entries(self) -> dict[int, tuple[int, str]]:
        """The step that put each edge of E″ there, with the role that the edge got."""
        entries: dict[int, tuple[int, str]] = {}
        for index, step in enumerate(self.steps):
            for mark in step.added:
                if mark.role in ASIDE_ROLES:
                    for edge in mark.edges:
                        entries.setdefault(edge, (index, mark.role))
        return entries

    @property
    def planarizing_set(self) -> frozenset[int]:
        return frozenset(edge for edge, (_, role) in self.entries.items() if role == "removed")

    @cached_property
    def _histories(self) -> dict[tuple[str, int], list[int]]:
        histories: dict[tuple[str, int], list[int]] = {}
        for index, step in enumerate(self.steps):
            for kind, members in zip(("vertex", "edge"), decision_of(step), strict=True):
                for member in members:
                    histories.setdefault((kind, member), []).append(index)
        return histories

    @cached_property
    def _ties(self) -> dict[Item, dict[Item, None]]:
        ties: dict[Item, dict[Item, None]] = {}
        for item, parent in (row for tree in self.trees.values() for row in tree):
            if parent is not None:
                ties.setdefault(item, {})[parent] = ties.setdefault(parent, {})[item] = None
        return ties

    @cached_property
    def _homes(self) -> dict[tuple[str, int], list[Item]]:
        told = [item for step in self.steps for item in step.subjects]
        homes: dict[tuple[str, int], list[Item]] = {}
        for item in dict.fromkeys([*told, *(row.item for tree in self.trees.values() for row in tree)]):
            if item.kind in _NARROWEST_FIRST:
                for kind, members in (("vertex", item.mark.vertices), ("edge", item.mark.edges)):
                    for member in members:
                        homes.setdefault((kind, member), []).append(item)
        return homes
