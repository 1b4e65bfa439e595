"""The table of the options of a run. `methods.table` says which method takes which."""

from __future__ import annotations

import os
import random
from collections.abc import Mapping
from dataclasses import dataclass

from crossviz.model.attributes import FLOWS
from crossviz.model.option import Option

EFFORTS = ("quick", "normal", "thorough")
PRACTICAL_MU, PRACTICAL_ALPHA = 6, 0.25
SET_OPTIONS = ("planarizing_set", "planarizer", "apex")  # The ways to come by E′.
WEIGHT_OPTIONS = ("weights", "uncrossable")
PAINTING_OPTIONS = ("font_size", "marks")  # They change neither the run nor its coordinates.
FONT_SIZE = 10


@dataclass(frozen=True)
class Options:
    """How to draw. `methods.options.checked_options` makes these from what a user gives.

    Batch tables are resumed by the fields that differ from their defaults, in this order, so both must stay.
    """

    method: str = Option("choice", "Method", "how to draw", usual="clusters").field(filled_in=True)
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
    mu: int | None = Option(
        "whole", "μ", "the most terminals of a type-1 cluster", least=1, otherwise="the preset's"
    ).field()
    alpha: float | None = Option(
        "positive",
        "α",
        "how well-linked the terminals of a type-2 cluster must be",
        step=0.05,
        otherwise="the preset's",
    ).field()
    planarizing_set: tuple[tuple[str, str], ...] | None = Option(
        "edges", "E′", "your own planarizing set, as a list of vertex pairs", metavar="FILE"
    ).field()
    planarizer: str = Option(
        "choice",
        "Planarizer",
        "how the planarizing set is found: edge by edge, by balanced cuts, or as small as can be",
        ("greedy", "separator", "exact"),
        usual="greedy",
    ).field(filled_in=True)
    apex: tuple[str, ...] | None = Option(
        "vertices", "Apex", "vertices whose edges go into the planarizing set", metavar="ID"
    ).field()
    rotation: Mapping[str, tuple[str, ...]] | None = Option(
        "rotation", "Rotation", "each vertex's neighbours in circular order, as lines 'a: b c d'", metavar="FILE"
    ).field()
    embedding: str | None = Option(
        "choice", "Embedding", "the embedding in which an edge is inserted", ("variable", "fixed"), usual="variable"
    ).field()
    postprocess: str | None = Option(
        "choice",
        "Postprocess",
        "the edges that are inserted again",
        ("incremental", "none", "inserted", "most", "all"),
        usual="incremental",
    ).field()
    permutations: int | None = Option(
        "whole", "Permutations", "how many orders of insertion are tried", least=1, usual=1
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
    pages: int | None = Option(
        "whole", "Pages", "1 for chords of a circle, or 2 for both sides of a line", least=1, most=2, usual=2
    ).field()
    splittable: tuple[str, ...] | None = Option(
        "vertices",
        "May be split",
        "the vertices that may become trees",
        otherwise="the nets if there are any, or else all",
        metavar="ID",
    ).field()
    flow: str | None = Option(
        "choice", "Flow", "the way that the arcs point", FLOWS, otherwise="up, or down if the file gives another flow"
    ).field()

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
        """A stream of its own for each task, so that no result depends on which thread or stage ran first."""
        return random.Random(repr((self.seed, *purpose)))
