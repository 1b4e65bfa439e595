"""How many annealing runs a core gets, how long they are, and when the rest can be spared."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass

from crossviz.engine.job import Job
from crossviz.heuristics.edge_order import LARGE_FROM
from crossviz.heuristics.race import MILD, Round
from crossviz.model.graph import vertices_of
from crossviz.plane.sweep import sweep_order
from crossviz.structure.core import Core

_MEDIUM = 120  # Edges. From here on, runs differ more, and need longer.
_CHEAP = 64  # Below this a run is so short that many more fit in.
_TINY = 42  # Below this, fewer are needed.
_DENSE = 6  # Edges for each vertex. A move then has so many faces to choose from that it needs little heat.
_FULL_FIELD_UP_TO = 3000  # Edges. In a larger core every start has about as many twists as any other.
_TRIAL, _AFTER_TRIAL = 8, 0.46  # The sweeps that tell a good start from a bad one, and a temperature that keeps it.
_TELLING = 400  # Crossings. Two runs hardly agree on so many by chance.
_NEARLY = 1.0003  # Runs that differ by one crossing in thousands agree.
_SWEPT_EDGES, _WIDEST_FRONT, _VERTICES_PER_FRONT_EDGE = range(90, 3001), 48, 4


@dataclass(frozen=True)
class Budget:
    """The annealing runs that one core gets: the ordinary ones, and after them those from a beam search."""

    runs: int
    rounds: Sequence[Round]  # Of each ordinary run.
    agreeing: int  # If so many runs have the least cost, more would hardly do better.
    beam_runs: int = 0

    @classmethod
    def of(cls, job: Job, core: Core) -> Budget:
        size, beam_runs = len(core.edges), job.by_effort(0, 12, 32)
        beam_runs = beam_runs if beam_runs and _is_long(core) else 0
        if size < _MEDIUM:
            runs, sweeps, agreeing = job.by_effort((2, 52, 2), (6, 65, 3), (14, 100, 5))
        else:
            runs, sweeps, agreeing = job.by_effort((2, 70, 2), (8, 95, 4), (20, 150, 8))
        if max(_MEDIUM, _DENSE * len(vertices_of(core.edges))) <= size <= LARGE_FROM:
            return cls(runs, [Round(1, sweeps * 4 // 5, MILD)], agreeing)
        if size > LARGE_FROM:
            return cls(
                2 * max(1, round(runs * LARGE_FROM / size / 4)), _rounds_for_large(job, size), agreeing, beam_runs
            )
        room, need = max(1, (_CHEAP / size) ** 5), (_CHEAP / _TINY) ** 5 * (size / _TINY) ** 4
        share = min(room, need, job.by_effort(1, 8, 4))
        runs = 2 * max(1, round(runs * share / 2))  # An even number keeps two threads busy.
        entrants = job.by_effort(1, 4, 6) if size >= _CHEAP else 1
        rounds = [Round(entrants, _TRIAL), Round(1, sweeps, _AFTER_TRIAL)] if entrants > 1 else [Round(1, sweeps)]
        return cls(runs, rounds, max(agreeing, runs // 2), beam_runs)

    def suffice(self, costs: Sequence[int], unit: float) -> bool:
        """Whether runs with these costs make further ones needless. `unit` is what a crossing usually costs."""
        least, swept = min(costs), costs[self.runs :]
        if self.beam_runs:  # In a long graph, runs often agree on a drawing with one bad joint.
            return len(swept) >= 2 and min(swept) > least + unit
        needed = self.agreeing // 2 if least >= _TELLING * unit else self.agreeing
        return sum(cost <= _NEARLY * least for cost in costs) >= max(2, needed)


def _is_long(core: Core) -> bool:
    if len(core.edges) not in _SWEPT_EDGES or core.uncrossable:
        return False
    order, widest = sweep_order(core.edges, random.Random(0), haste=1)
    return widest <= min(_WIDEST_FRONT, len(order) / _VERTICES_PER_FRONT_EDGE)


def _rounds_for_large(job: Job, size: int) -> list[Round]:
    """The rounds for a large core, short ones first: they show a twisted start, which no annealing would mend."""
    heats, final = job.by_effort(([(2, 15)], 30), ([(6, 15), (2, 50)], 120), ([(48, 15), (8, 60), (2, 150)], 300))
    thinned = [Round(int(entrants * min(1, _FULL_FIELD_UP_TO / size)), sweeps) for entrants, sweeps in heats]
    held = [heat for heat in thinned if heat.entrants > 1]
    return [*held, Round(1, final + sum(heat.sweeps for heat in thinned if heat not in held))]
