"""Annealing runs on the cores: where they start, and how they keep to the time."""

from __future__ import annotations

import math
import random
import statistics
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from crossviz.engine.attempts import Attempts, Slot, attempt_all
from crossviz.engine.job import Job
from crossviz.heuristics.budget import Budget
from crossviz.heuristics.edge_order import LARGE_FROM, likely_planar_first
from crossviz.heuristics.insertion import embed_and_insert
from crossviz.heuristics.race import MILD, Round, race
from crossviz.model.graph import breadth_first, incidence, only, without
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import embed_planar, greedy_rejects
from crossviz.plane.planarization import Planarization
from crossviz.plane.sweep import sweep_order, swept
from crossviz.structure.core import Core
from crossviz.structure.uncrossed import embed_uncrossable, leaves_ways

# How far to prefer the vertices near the start, and how much to trust the guess at crossings still to come.
_BEAM_STYLES = ((0.3, 0.5), (1, 0.6), (0.5, 0.25), (0.3, 0.8))
_BEAM, _AFTER_BEAM = 300, [Round(1, 50, MILD)]


def search(
    job: Job,
    cores: Sequence[Core],
    given: Mapping[Core, Planarization] | None = None,
    on_first_start: Callable[[Core, Editor], None] = lambda core, editor: None,
) -> list[Attempts]:
    """Anneal each core many times. Its first run starts from its `given` drawing, if any, so the best is no worse."""
    budgets = [Budget.of(job, core) for core in cores]

    def attempt(slot: Slot) -> Editor:
        core, started = slot.tries.core, time.monotonic()
        rng = job.options.rng("refine" if given else "search", slot.tries.place, slot.number)
        budget = budgets[slot.tries.place]
        number = slot.number % (budget.runs + budget.beam_runs)
        start: Callable[[Job, Core, random.Random], Editor] = subgraph_start
        rounds = budget.rounds
        if number >= budget.runs:
            start, rounds = partial(_swept_start, style=_BEAM_STYLES[number % len(_BEAM_STYLES)]), _AFTER_BEAM
        elif slot.number % 4 and len(core.edges) <= LARGE_FROM and not core.uncrossable:
            start = _grown_start

        def starts() -> Iterator[Editor]:
            if given and slot.number == 0:
                first = Editor(given[core], core.edges, rng, job.control, core.weights)
            else:
                first = start(job, core, rng)
            if slot.number == 0:
                on_first_start(core, first)
            yield first
            while True:
                yield start(job, core, rng)

        def clock(share: float) -> float:
            slot.report(min(share, 1))
            if job.control.budget.out_of_time or slot.tries.is_needless(slot.number):
                return math.inf
            return (time.monotonic() - started) / slot.seconds

        editor = race(starts(), rounds, clock, core.bound)
        editor.reroute(to_the_end=True)  # Which makes it a good drawing.
        return editor

    endless = job.options.effort == "thorough" and job.options.time_limit is not None
    units = [statistics.median(core.weights.get(edge, 1) for edge in core.edges) ** 2 for core in cores]
    counts = [budget.runs + budget.beam_runs for budget in budgets]

    def suffice(place: int, costs: Sequence[int]) -> bool:
        return not endless and budgets[place].suffice(costs, units[place])

    return attempt_all(job, cores, counts, attempt, endless, suffice)


def subgraph_start(job: Job, core: Core, rng: random.Random) -> Editor:
    order = likely_planar_first(core.edges, rng, job.control)
    order.sort(key=lambda edge: edge not in core.uncrossable)
    rejects = greedy_rejects(only(core.edges, order), job.control)
    if not core.uncrossable:
        return embed_and_insert(core.edges, rejects, rng, job.control, core.weights)
    drawing = embed_planar(without(core.edges, rejects))
    if not leaves_ways(drawing, core.edges, core.uncrossable):
        drawing = embed_uncrossable(only(core.edges, order), core.uncrossable, job.control)
    editor = Editor(drawing, core.edges, rng, job.control, core.weights)
    editor.insert(edge for edge in order if edge not in drawing.routes)
    return editor


def _grown_start(job: Job, core: Core, rng: random.Random) -> Editor:
    """A start grown edge by edge, breadth-first. Only in a small graph can annealing undo the twists that it has."""
    around = incidence(core.edges)
    reached = {vertex: place for place, vertex in enumerate(breadth_first(around, rng.choice(list(around))))}
    editor = Editor(Planarization(), core.edges, rng, job.control, core.weights)
    editor.insert(sorted(core.edges, key=lambda edge: max(reached[vertex] for vertex in core.edges[edge])))
    return editor


def _swept_start(job: Job, core: Core, rng: random.Random, style: tuple[float, float]) -> Editor:
    haste, foresight = style
    drawing = swept(core.edges, sweep_order(core.edges, rng, haste)[0], core.weights, _BEAM, foresight, job.control)
    return Editor(drawing, core.edges, rng, job.control, core.weights)
