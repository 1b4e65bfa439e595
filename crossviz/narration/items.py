"""What a user can select, and what is known about it. Details are worked out only when someone asks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol

from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.marks import Mark
from crossviz.narration.outline import Stages
from crossviz.support.control import Control

if TYPE_CHECKING:
    from crossviz.geometry.layout import Layout


class Item(ABC):
    """Something that a user can select and inspect, such as a vertex or a cluster. Equal items are the same thing."""

    kind: ClassVar[str]

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    def summary(self) -> str:
        """A few words to follow the title in a tree."""
        return ""

    @property
    @abstractmethod
    def mark(self) -> Mark:
        """The vertices and edges at which a click finds it."""

    @abstractmethod
    def details(self, run: Snapshot) -> Details: ...


class Index(Protocol):
    """What an item may ask about the others. `Catalogue` answers it from the steps."""

    def around(self, vertices: Iterable[int] = (), edges: Iterable[int] = ()) -> list[Item]: ...

    def neighbours(self, item: Item) -> list[Item]: ...

    @property
    def entries(self) -> dict[int, tuple[int, str]]: ...

    @property
    def steps(self) -> Sequence[Any]: ...  # Each a `Step`, which holds items and so is defined after them.


@dataclass(frozen=True)
class Snapshot:
    """A run as far as it has got. It never changes, so another thread may ask about it."""

    graph: Graph
    layout: Layout
    catalogue: Index


@dataclass(frozen=True)
class Fact:
    name: str
    value: str = ""
    links: Sequence[Item] = ()


@dataclass(frozen=True)
class Condition:
    definition: str  # The heading that it stands under.
    claim: str
    measured: str
    holds: bool
    witness: tuple[Mark, ...] = ()


@dataclass(frozen=True)
class Closeup:
    """A part of a run, as a graph with a run of its own."""

    graph: Graph
    stages: Stages
    introduction: str
    vertex_origins: Sequence[Sequence[int]]  # What each of its vertices stands for in the input graph.
    edge_origins: Sequence[Sequence[int]]
    run: Callable[[Options, Control, Any], str]  # It tells its steps to a `Recorder`, and returns a summary.

    def within(self, outer: Closeup) -> Closeup:
        """This close-up, found inside `outer`, with its origins traced on into the input graph."""
        vertices = [[origin for own in part for origin in outer.vertex_origins[own]] for part in self.vertex_origins]
        edges = [[origin for own in part for origin in outer.edge_origins[own]] for part in self.edge_origins]
        return replace(self, vertex_origins=vertices, edge_origins=edges)


@dataclass(frozen=True)
class Details:
    facts: Sequence[Fact]
    conditions: Sequence[Condition] = ()
    urgent: Condition | None = None  # The failure whose witness shows unasked.
    extent: Mark | None = None  # All of the item, where that is more than its mark.
    reason: int | None = None  # For an edge of E″, the step that put it there.
    closeup: Closeup | None = None


class Row(NamedTuple):
    item: Item
    parent: Item | None


@dataclass(frozen=True, eq=False)
class Outline:
    """A tree of items, or some of its rows. Parents come before their children."""

    title: str
    grow: Callable[[], Sequence[Row]]

    @cached_property
    def rows(self) -> Sequence[Row]:
        return self.grow()


BLOCK_CUT, SPQR, PLACEMENT = "Block-cut", "SPQR", "Placement"
DECOMPOSITION, BIFURCATOR, BALANCED = "Decomposition", "Bifurcator", "Balanced"
OUTLINE_TITLES = BLOCK_CUT, SPQR, PLACEMENT, DECOMPOSITION, BIFURCATOR, BALANCED
