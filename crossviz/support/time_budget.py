"""How a run keeps to its time limit."""

from __future__ import annotations

import contextlib
import functools
import math
import time
from collections.abc import Iterator
from typing import Literal

from crossviz.model.errors import InputError

# Seconds after the limit. Three are promised, of which starting the program and writing a file take their part.
_LATE, _DUE, _OVERDUE = 0.8, 1.6, 2.2
# Seconds for each segment of a drawing: for joining its parts and any layout at all, and for the best layout.
_PLAIN_FINISH, _FULL_FINISH = 2e-5, 1e-3
_STRAIGHT_DRAWING = 1.2e-4  # Seconds for each edge: the last resort of a method that is given up.
_USUAL_PROBE = 1.2e-3  # Seconds for the loop in `pace`, on a machine for which such estimates hold.
_MOST_FOR_LAYOUT = 0.2  # Of the limit.
_EARLY_HURRY, _EARLY_END, _LEAST_EARLY = 0.4, 0.6, 0.5  # Two shares of the limit, and seconds.


class OutOfTime(InputError):
    """The error for a time limit within which not even a first drawing can be made."""


@functools.cache
def pace() -> float:
    """How many times as long as estimated the work takes on this machine."""
    times = []
    for _ in range(3):
        started = time.perf_counter()
        sum(number * number for number in range(20_000))
        times.append(time.perf_counter() - started)
    return min(4, max(1, min(times) / _USUAL_PROBE))


class TimeBudget:
    """The time that a run has left, shared out among improving, the lower bound and the layout.

    A time limit acts in three ways. Improving ends when `out_of_time` turns true, which is early enough to finish a
    drawing of the expected size. The bound and the layout then share the `spare` time. And if there is still no drawing
    well after the limit, `enforce` raises `OutOfTime`.
    """

    def __init__(self) -> None:
        self.has_settled = self._improving = False
        self.start_clock(None)

    def enforce(self) -> None:
        """Raise `OutOfTime` if a drawing has been demanded and is overdue."""
        if self._alarm and self._alarm.rings():
            raise self.refusal("there was none when the time was up")

    def start_clock(self, seconds: float | None, edges: int = 0) -> None:
        self._limit, self._started = math.inf if seconds is None else seconds, time.monotonic()
        self._deadline = self._hurry = self._started + self._limit
        self._due = self._deadline + _DUE
        self._edges = self._segments = edges
        self._alarm: _Alarm | None = None
        self._tried = False

    def demand_drawing(self, give_up: Literal["early", "late", "last"] = "last") -> None:
        """Enforce the limit until `has_drawing` is called. All but the last attempt leave time for a cheaper one."""
        self._hurry = self._started + self._limit * (_EARLY_HURRY if give_up == "early" else 1)
        if self._limit == math.inf or self.has_settled:
            return
        last_resort = self._deadline - max(0, _STRAIGHT_DRAWING * pace() * self._edges - _LATE)
        if give_up == "early":
            grace = max(_LEAST_EARLY, self._limit * (_EARLY_END - _EARLY_HURRY))
            self._alarm = _Alarm(min(self._hurry, last_resort), grace)
        elif give_up == "late":  # After an earlier attempt, there may be no grace left.
            self._alarm = _Alarm(
                last_resort, min(_LATE, last_resort + _LATE - time.monotonic()) if self._tried else _LATE
            )
        else:
            self._alarm = _Alarm(self._deadline, _OVERDUE)
        self._tried |= give_up == "early"

    def has_drawing(self) -> None:
        self._alarm, self._hurry = None, math.inf

    def expect(self, crossings: int, seconds: float = 0) -> None:
        """Keep time for finishing a drawing with so many crossings. Making it will take `seconds` more, at least."""
        segments = self._edges + 2 * crossings
        self.require(seconds + _PLAIN_FINISH * pace() * segments, crossings)
        self._segments = max(self._segments, segments)

    def require(self, seconds: float, crossings: int = 0) -> None:
        """Raise `OutOfTime` at once, if a drawing is demanded and needs more time than there is."""
        if self._alarm and seconds > max(_LATE, self._deadline + _OVERDUE - time.monotonic()):
            size = f"has some {float(f'{crossings:.2g}'):,.0f} crossings, and " if crossings else ""
            raise self.refusal(f"it {size}takes {math.ceil(time.monotonic() - self._started + seconds):,} s or more")

    def refusal(self, reason: str) -> OutOfTime:
        return OutOfTime(f"the time limit of {self._limit:g} s is too short for a first drawing: {reason}")

    def lasting(self, seconds: float) -> TimeBudget:
        """A budget for a part of the work, which is out of time after so many seconds."""
        part = TimeBudget()
        part.has_settled = self.has_settled
        part._deadline = part._due = time.monotonic() + seconds
        return part

    @contextlib.contextmanager
    def using(self, share: float) -> Iterator[None]:
        """Within the `with` block, let improving end after this share of the time that is left for it."""
        before, self._hurry = self._hurry, min(self._hurry, time.monotonic() + share * self.seconds_left)
        try:
            yield
        finally:
            self._hurry = before

    def paced(self, steps: int) -> Iterator[float]:
        """The share of a schedule at each of its steps, from 0 to 1. It keeps up with the clock, and ends with it."""
        allowed = self.seconds_left
        for step in range(steps):
            if (left := self.seconds_left) <= 0:
                return
            yield max(step / (steps - 1), 1 - left / allowed if allowed < math.inf else 0)

    def call_time(self) -> None:
        """End all improving now, as the time that is left is of no use."""
        self._deadline = -math.inf

    @contextlib.contextmanager
    def improving(self) -> Iterator[None]:
        """Mark a stretch in which a best drawing so far is at hand, so that the user may settle for it."""
        self._improving = True
        try:
            yield
        finally:
            self._improving = False

    def settle_for_best(self) -> bool:
        """Let the run end with the drawing that is being improved, as it is. Returns whether there was one."""
        settles = self._improving and not self.out_of_time
        if settles:
            self.has_settled, self._deadline, self._alarm = True, -math.inf, None
            self._due = min(self._due, time.monotonic() + _DUE)
        return settles

    @property
    def _finish(self) -> float:
        return _PLAIN_FINISH * pace() * self._segments if self._due < math.inf else 0

    @property
    def seconds_left(self) -> float:
        """The seconds that are left for improving the drawing."""
        layout = min(_FULL_FINISH * self._segments - _DUE, _MOST_FOR_LAYOUT * self._limit)
        ends = min(self._hurry, self._deadline - self._finish - max(0, layout))
        return ends - time.monotonic()

    @property
    def out_of_time(self) -> bool:
        """Whether optional improvements have to end. What a valid drawing needs goes on."""
        return self.seconds_left <= 0

    @property
    def spare(self) -> float:
        """The seconds that the result can still wait for more than the plainest finish."""
        return self._due - self._finish - time.monotonic()


class _Alarm:
    """An alarm for so many seconds of work beyond a moment. On a busy machine, a late drawing is better than none."""

    def __init__(self, moment: float, seconds: float) -> None:
        self._moment, self._seconds = moment, seconds
        self._worked = time.process_time()

    def rings(self) -> bool:
        if (beyond := time.monotonic() - self._moment) < 0:
            self._worked = time.process_time()
        return beyond > self._seconds and time.process_time() - self._worked > self._seconds
