"""How a caller watches and cancels a run."""

from __future__ import annotations

import copy
import threading
from collections.abc import Callable

from crossviz.support.time_budget import TimeBudget


class Cancelled(Exception):
    """The exception that ends a cancelled run at its next checkpoint."""


class Control:
    """The link between a run and its caller, who may be on another thread. It also carries the run's time budget."""

    def __init__(self, on_progress: Callable[[float], None] | None = None) -> None:
        self.budget, self.on_progress = TimeBudget(), on_progress
        self.on_bounds: Callable[[str, float, float], None] = lambda quantity, lower, upper: None  # Told by a proof.
        self._cancellations = [threading.Event()]  # Its own is the last.
        self._is_part = False

    def cancel(self) -> None:
        self._cancellations[-1].set()

    def checkpoint(self, progress: float | None = None) -> None:
        """Stop here if the run is cancelled or overdue. `progress` is the share of the current task that is done."""
        for cancellation in self._cancellations:
            if cancellation.is_set():
                raise Cancelled
        if not self._is_part:
            self.budget.enforce()
            if progress is not None and self.on_progress:
                self.on_progress(progress)

    def part(self) -> Control:
        """A control for a part of the work, with the same budget. It is cancelled with this one, or by itself."""
        part = copy.copy(self)
        part._cancellations, part._is_part = [*self._cancellations, threading.Event()], True
        return part

    def lasting(self, seconds: float) -> Control:
        """A control for a part of the work that is out of time after so many seconds."""
        part = self.part()
        part.budget = self.budget.lasting(seconds)
        return part
