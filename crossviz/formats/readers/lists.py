"""Lists of neighbours, however they were written: what speaks for them, and their graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, count
from typing import Any

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source
from crossviz.model import limits
from crossviz.model.attributes import EdgeAttributes, attributes_in
from crossviz.model.wording import counted


@dataclass
class Lists:
    """A list of neighbours for each vertex, its owner. An edge may stand in the lists of both its ends, or of one."""

    owners: Sequence[str]
    around: Sequence[Sequence[str]]
    lines: Sequence[int] = ()
    details: dict[tuple[int, int], dict[str, Any]] = field(default_factory=dict)  # By list, and place in it.

    @classmethod
    def by_row(cls, around: Sequence[Sequence[str]], first: int, lines: Sequence[int] = ()) -> Lists:
        return cls(list(map(str, range(first, first + len(around)))), around, lines)

    @cached_property
    def entries(self) -> int:
        return sum(map(len, self.around))

    @cached_property
    def names(self) -> dict[str, int]:
        return dict(zip(dict.fromkeys(chain(self.owners, chain.from_iterable(self.around))), count()))

    @cached_property
    def has_distinct_owners(self) -> bool:
        return len(set(self.owners)) == len(self.owners)

    @property
    def is_closed(self) -> bool:
        """Whether every vertex has one list."""
        return self.has_distinct_owners and len(self.names) == len(self.owners)

    @property
    def is_simple(self) -> bool:
        pairs = zip(self.owners, self.around, strict=True)
        return all(len({owner, *others}) > len(others) for owner, others in pairs)

    @property
    def mirrored(self) -> int:
        """The number of entries that the other end's list confirms."""
        return 2 * self._tally[0]

    @property
    def is_symmetric(self) -> bool:
        return self.is_closed and 0 < self.mirrored == self.entries - self._tally[1]

    @property
    def size(self) -> int:
        """The number of edges. A loop may be listed twice, so with loops it is a lower bound."""
        return self.entries - self._tally[0] - self._tally[1] // 2

    @cached_property
    def _tally(self) -> tuple[int, int]:
        """The number of pairs of entries that mirror each other, and the number of entries that are loops."""
        import numpy as np

        number = self.names.__getitem__
        tails = np.repeat(np.fromiter(map(number, self.owners), np.int64), list(map(len, self.around)))
        heads = np.fromiter(map(number, chain.from_iterable(self.around)), np.int64)
        keys = np.minimum(tails, heads) * len(self.names) + np.maximum(tails, heads)
        (up, ups), (down, downs) = (np.unique(keys[way], return_counts=True) for way in (tails < heads, tails > heads))
        _, in_up, in_down = np.intersect1d(up, down, assume_unique=True, return_indices=True)
        return int(np.minimum(ups[in_up], downs[in_down]).sum()), int((tails == heads).sum())

    def is_graph_of(self, edges: Sequence[Sequence[str]]) -> bool:
        """Whether these rows, read as edges, give the same graph."""
        own = {frozenset((a, b)) for a, others in zip(self.owners, self.around, strict=True) for b in others}
        return len(own) == len(edges) and own == {frozenset(cells[:2]) for cells in edges}

    def check_sizes(self, source: Source) -> None:
        source.check_sizes(None, edges=self.entries // 2)
        if len(self.owners) + self.entries > limits.VERTICES:
            source.check_sizes(None, vertices=len(self.names))
        if self.entries > limits.EDGES:
            source.check_sizes(None, edges=self.size)

    def records(self, source: Source, reading: str, directed: bool = False) -> Records:
        """The graph of these lists, in which an entry and its mirror image are one undirected edge."""
        self.check_sizes(source)
        records = Records(source, reading)
        records.vertices = {name: name for name in self.names}
        waiting: dict[tuple[str, str], list[int]] = {}
        described: dict[int, dict[str, Any]] = {}
        for row, (owner, others) in enumerate(zip(self.owners, self.around, strict=True)):
            line = self.lines[row] if self.lines else None
            for place, other in enumerate(others):
                own = self.details.get((row, place))
                if earlier := waiting.get((other, owner)):
                    edge = earlier.pop(0 if len(earlier) < 100 else -1)
                    if not earlier:
                        del waiting[other, owner]
                    if own and described.setdefault(edge, own) != own:
                        records.note_merged(*(attributes_in(EdgeAttributes, each) for each in (described[edge], own)))
                else:
                    edge = records.connect(line, owner, other)
                    waiting.setdefault((owner, other), []).append(edge)
                    if own:
                        described[edge] = own
        single = [(ends, edge) for ends, edges in waiting.items() for edge in edges if ends[0] != ends[1]]
        for _, edge in single if directed else ():
            described[edge] = described.get(edge, {}) | {"directed": True}
        for edge, attributes in described.items():
            records.describe_edge(edge, **attributes)
        if single and len(records.edges) < self.entries:
            (owner, other), once = single[0][0], counted(len(single), "edge stands", "edges stand")
            records.notice(f"{once} in one list only: {owner[:40]!r} has {other[:40]!r}, but not the other way round.")
        return records
