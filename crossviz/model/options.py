"""The options of a run. Those that belong to one method are declared in its `spec.py`."""

from __future__ import annotations

import os
import random
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from crossviz.model.option import Option
from crossviz.model.user_code import UserCode

EFFORTS = ("quick", "normal", "thorough")
SET_OPTIONS = ("planarizing_set", "planarizer", "apex")  # The ways to come by E′.
WEIGHT_OPTIONS = ("weights", "uncrossable")
FIGURE_OPTIONS = ("vertices", "labels", "font_size", "marks")
PAINTING_OPTIONS = ("font_size", "marks")  # They change neither the run nor its coordinates.
FONT_SIZE = 10


@dataclass(frozen=True)
class Options:
    """The options that say how to draw a graph. `engine.options.checked_options` makes these from what a user gives."""

    method: str | UserCode = Option("choice", "Method", "how to draw", usual="clusters", takes_function=True).field(
        filled_in=True
    )
    seed: int = Option("whole", "Seed", "the same seed gives the same drawing", usual=0).field(filled_in=True)
    effort: str = Option("choice", "Effort", "how long to search", EFFORTS, usual="normal").field(filled_in=True)
    time_limit: float | None = Option(
        "positive",
        "Time limit",
        "after so many seconds, searching and proving end with the best that they have",
        step=10,
        otherwise="none",
        metavar="SECONDS",
    ).field()
    threads: int | None = Option("whole", "", "how many to use", least=1, otherwise="one for each core").field()
    refine: bool | None = Option(
        "switch", "Refine by local search", "improve the method's drawing by local search", otherwise="the method's"
    ).field()
    preset: str = Option(
        "choice", "Preset", "the thresholds of the cluster pipeline", ("practical", "paper"), usual="practical"
    ).field(filled_in=True)
    planarizing_set: tuple[tuple[str, str], ...] | None = Option(
        "edges", "E′", "your own planarizing set, as a list of vertex pairs", metavar="FILE"
    ).field()
    planarizer: str | UserCode = Option(
        "choice",
        "Planarizer",
        "how the planarizing set is found: edge by edge, by balanced cuts, or as small as can be",
        ("greedy", "separator", "exact"),
        usual="greedy",
        takes_function=True,
    ).field(filled_in=True)
    apex: tuple[str, ...] | None = Option(
        "vertices", "Apex", "vertices whose edges go into the planarizing set", metavar="ID"
    ).field()
    rotation: Mapping[str, tuple[str, ...]] | None = Option(
        "rotation", "Rotation", "each vertex's neighbours in circular order, as lines 'a: b c d'", metavar="FILE"
    ).field()
    weights: str | None = Option(
        "attribute",
        "Use the edges' weights",
        "the edge attribute that prices crossings: one costs the product of two weights, and inf forbids it",
        metavar="NAME",
    ).field()
    uncrossable: tuple[tuple[str, str], ...] | None = Option(
        "edges",
        "Not to be crossed",
        "edges that may not be crossed, as a list of vertex pairs",
        otherwise="none",
        metavar="FILE",
    ).field()
    vertices: str | None = Option(
        "choice",
        "Vertices",
        "how the final drawing shows vertices; auto takes boxes where the names carry the meaning",
        ("auto", "dots", "boxes"),
        usual="auto",
    ).field()
    labels: bool | None = Option(
        "switch", "Show labels", "write the labels of vertices and edges", usual=True, otherwise="on"
    ).field()
    font_size: float | None = Option(
        "positive", "Font size", "of the labels on the page, in points", usual=FONT_SIZE, metavar="POINTS"
    ).field()
    marks: str | None = Option(
        "choice",
        "Crossings",
        "how the final drawing marks crossings; auto takes gaps among boxes, and otherwise dots",
        ("auto", "dots", "gaps", "none"),
        usual="auto",
    ).field()
    own: Mapping[str, Any] = field(default_factory=dict)  # Those that are given of the method's own options.

    def __getitem__(self, option: Option) -> Any:
        """The value that is given for one of a method's own options, or else its usual one."""
        return self.own.get(option.name, option.usual)

    @property
    def keywords(self) -> dict[str, Any]:
        """The options under the keywords of `solve`. Those that are None are left out."""
        return {
            name: value for name, value in {**vars(self), **self.own}.items() if name != "own" and value is not None
        }

    @property
    def user_code(self) -> dict[str, UserCode]:
        """The options that a user's own code stands for."""
        return {name: value for name, value in self.keywords.items() if isinstance(value, UserCode)}

    @property
    def is_story(self) -> bool:
        """Whether the options are those of a user's story, which has steps and no method."""
        return isinstance(self.method, UserCode) and self.method.kind == "story"

    @property
    def has_own_set(self) -> bool:
        """Whether the user has settled E′, which leaves the planarizer nothing to do."""
        return self.planarizing_set is not None or self.apex is not None

    @property
    def is_weighted(self) -> bool:
        return self.weights is not None or bool(self.uncrossable)

    @property
    def workers(self) -> int:
        return self.threads or os.cpu_count() or 1

    def rng(self, *purpose: object) -> random.Random:
        """A random stream of its own for each task, so that no result depends on which thread or stage ran first."""
        return random.Random(repr((self.seed, *purpose)))
