"""What the gallery says about an example."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import networkx as nx


@dataclass(frozen=True)
class Size:
    """A whole number that the user may choose, from `least` to `most` inclusive."""

    name: str
    least: int
    most: int
    default: int


@dataclass(frozen=True)
class Example:
    """A built-in graph and its entry in the gallery. `build`, `known` and `options` take a number for each size."""

    group: str
    title: str
    description: str  # What to watch for, at the default sizes and options.
    build: Callable[..., nx.Graph]
    sizes: tuple[Size, ...] = ()
    known: Callable[..., str] = lambda *sizes: ""
    options: Callable[..., dict[str, object]] | None = None  # For one that needs other options than the defaults.
    for_others: Mapping[str, object] = field(default_factory=dict)  # Options that only other methods than its own take.
