"""One run of the annealing: rounds in which ever fewer drawings are cooled ever more slowly."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from crossviz.plane.editor import Editor

_HOTTEST, _COOLEST, _FROZEN = 0.52, 0.21, 0.01
MILD = 0.35  # Mends a drawing here and there, and keeps its plan.
_WORK_PER_SWEEP = 130  # For each segment. A dense graph needs more, and so gets fewer sweeps.
_MOST_WORK_PER_CALL = 1_000_000  # A hundredth of a second or two.
_LEAST_CALLS = 12

Clock = Callable[[float], float]
"""A function from the share of the work that is done to the share of the time that is gone."""


class Round(NamedTuple):
    """How many drawings are annealed in one round, and for how long."""

    entrants: int
    sweeps: int  # So many turns for each vertex.
    hottest: float = _HOTTEST


def race(field: Iterable[Editor], rounds: Sequence[Round], clock: Clock, bound: int) -> Editor:
    """The winner of rounds whose best drawings enter the next. A round's share of the time is its share of the work."""
    total, done = sum(entrants * sweeps for entrants, sweeps, _ in rounds), 0
    for entrants, sweeps, hottest in rounds:
        closes, ranked = done + entrants * sweeps, []
        for editor in islice(field, entrants):
            own_clock = _clock_for_part(clock, done / total, sweeps / total, closes / total)
            editor.anneal(cooling(editor, sweeps, own_clock, hottest), bound)
            ranked.append(editor)
            done += sweeps
            if editor.cost <= bound:
                return editor
            if clock(done / total) >= closes / total:
                break
        field, done = sorted(ranked, key=lambda editor: editor.cost), closes
    return next(iter(field))


def _clock_for_part(clock: Clock, begins: float, length: float, closes: float) -> Clock:
    """The clock of one entrant, which has the time until its round closes."""
    gone = clock(begins)
    return lambda share: (clock(begins + share * length) - gone) / (closes - gone) if gone < closes else math.inf


def cooling(editor: Editor, sweeps: int, clock: Clock, hottest: float = _HOTTEST) -> Iterator[tuple[float, int]]:
    """Falling temperatures, each with its work. They are in proportion to what a crossing costs on average."""
    (first_turn, first_work), turns = editor.effort, sweeps * editor.order
    while True:
        turn, work = editor.effort
        most_work = _WORK_PER_SWEEP * sweeps * editor.segments
        share = max((turn - first_turn) / turns, (work - first_work) / most_work)
        if (share := max(share, clock(share))) >= 1:
            break
        work_for_all_turns = turns * (work - first_work + 100) / (turn - first_turn + 10)
        yield (
            max(1, editor.cost / max(1, editor.crossings)) * hottest * (_COOLEST / hottest) ** share,
            int(min(min(most_work, work_for_all_turns) / _LEAST_CALLS, _MOST_WORK_PER_CALL)),
        )
    if share < math.inf:
        yield _FROZEN, min(_WORK_PER_SWEEP * editor.segments, _MOST_WORK_PER_CALL)
