"""The run of a method that is a user's function. Its answer is checked, and its crossings are counted here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import networkx as nx

from crossviz.engine.embedding import drawing_in
from crossviz.engine.job import Job
from crossviz.engine.network import Network, described
from crossviz.engine.record import Outcome
from crossviz.geometry.placed import placed
from crossviz.heuristics.narration import DrawingNarrator
from crossviz.heuristics.reduction import Reduction
from crossviz.model.errors import InputError
from crossviz.model.user_code import UserCode
from crossviz.model.wording import capitalized
from crossviz.plane.planarization import Planarization
from crossviz.run.story import Story, Told
from crossviz.run.user_positions import counted_drawing, points_in


def run(job: Job) -> Outcome:
    code = job.options.method
    assert isinstance(code, UserCode)
    network, story, who = Network(job.graph, code.network), Story.__new__(Story), code.called("method")

    def hear(heard: Told) -> None:
        job.control.checkpoint()
        step, picture = heard
        if picture:
            job.offer(step.view, picture)
        if job.recorder:
            job.recorder.tell(step)

    def encore(_: nx.Graph, again: Story) -> Any:
        for each in told:
            again._tell(each)
        return answer

    story._begin(network, hear)
    answer = code.ask("method", network.copy(), story)
    story._listener = None  # The function may have kept the story.
    told = list(story._told)
    job.begin("drawing")
    drawing, how = _drawing(job, answer, network, who)
    how = f"{capitalized(who)} has {how} crossviz has checked the drawing, and counted for itself."
    DrawingNarrator(job.graph, job.recorder).drawn(drawing.crossings, how, "", "The method's drawing")
    job.offer("canonical", drawing)
    count, cores = drawing.crossings, Reduction.of(job).cores
    return Outcome(count, count, lambda _: drawing, cores, encore=replace(code, function=encore, answers=None))


def _drawing(job: Job, answer: Any, network: Network, who: str) -> tuple[Planarization, str]:
    """The drawing that the answer gives, and words on what the method has done."""
    if isinstance(answer, nx.PlanarEmbedding):
        how = "given the order of the edges at each vertex and crossing."
        return drawing_in(answer, network.nodes, job.graph.edges, who), how
    if not isinstance(answer, Mapping):
        raise InputError(
            f"{who} must return a mapping from nodes to (x, y) or a PlanarEmbedding, not {described(answer)}"
        )
    layout, is_nudged = counted_drawing(points_in(answer, network, who), network, who, job.options.rng("nudge"))
    how = "placed the vertices, and the edges are straight."
    job.caveats.extend(["where three or more edges pass through one point, each pair counts"] * is_nudged)
    return placed(layout, job.graph.edges, job.control), how
