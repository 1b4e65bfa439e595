"""Runs on the twist, to hold plain insertion against the pipeline. They tell no steps, and so are quick."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from crossviz.engine.options import checked_options, over_example
from crossviz.engine.record import Record
from crossviz.engine.warmup import FOR_ANY_RUN, compile_ahead, further_kernels
from crossviz.examples import brought_options, example_graph
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.marks import Mark
from crossviz.support.control import Control
from crossviz.view.scene import Scene, compose
from crossviz.view.sight import Sight

_LAYERS = "planarizing", "clusters", "drawing"


class Trial(NamedTuple):
    """An unrefined run on the twist with k edges set aside: the pipeline's with this α, or without one insertion's."""

    k: int
    alpha: float | None = None

    @property
    def example(self) -> str:
        return f"twist:{self.k}"

    @property
    def keywords(self) -> dict[str, object]:
        """The options that differ from the example's own."""
        return {"method": "insertion"} if self.alpha is None else {"alpha": self.alpha, "refine": False}

    @property
    def options(self) -> Options:
        return checked_options(**over_example(self.keywords, brought_options(self.example)))


@dataclass(frozen=True)
class Picture:
    """The drawing that a trial ends on, with the edges set aside, the cut and the clusters."""

    scene: Scene
    legend: dict[str, str]
    crossings: int
    cut: int  # How many more edges the run has set aside.
    is_rigid: bool  # Whether it has a cluster of type 2.


def crossings_of(trial: Trial, control: Control) -> int:
    outcome = _run(trial, control).outcome
    assert outcome is not None
    return outcome.crossings


def picture_of(trial: Trial, control: Control) -> Picture:
    record = _run(trial, control)
    from crossviz.engine.final_picture import final_picture  # It loads numba; the window must not wait.
    from crossviz.layout.input_layout import input_layout

    graph, like = record.graph, input_layout(record.graph, control).positions
    _, layout = final_picture(graph, record.options, record.final_drawing(), control, like)
    marks = _marks(record)
    sight = Sight(layout, [*marks, Mark("crossing", edges=tuple(range(len(graph.edges))))], _LAYERS)
    cut = sum(len(mark.edges) for mark in marks if mark.role == "added")
    is_rigid = any(mark.role == "type 2" for mark in marks)
    return Picture(compose(sight, [""] * len(graph.ids)), sight.legend(), len(sight.crossings), cut, is_rigid)


def _run(trial: Trial, control: Control) -> Record:
    graph, options = Graph.from_networkx(example_graph(trial.example)), trial.options
    compile_ahead(control, [*FOR_ANY_RUN, *further_kernels(graph, options)])
    from crossviz.engine.job import Job
    from crossviz.run.solver import run

    return run(Job(graph, options, control))


def _marks(record: Record) -> list[Mark]:
    """The marks of the edges set aside at the start, of those that were cut, and of the clusters."""
    graph = record.graph
    assert record.outcome is not None and record.options.planarizing_set is not None
    given = set(graph.edges_between(record.options.planarizing_set, "the planarizing set"))
    marks = [Mark("removed", edges=tuple(given), amount=len(given), name="edges put back")]
    for piece in record.outcome.decomposition or ():
        aside = set(graph.edges_between([piece["edges"][number] for number in piece["augmented"]], "the piece"))
        marks.append(Mark("added", edges=tuple(aside - given), amount=len(aside - given), name="the bottleneck, cut"))
        for cluster in piece["clusters"]:
            inside = tuple(map(graph.ids.index, cluster["vertices"]))
            edges = tuple(e for e, ends in enumerate(graph.edges) if e not in aside and set(ends) <= set(inside))
            marks.append(Mark(f"type {cluster['type']}", inside, edges, name="clusters"))
    return marks
