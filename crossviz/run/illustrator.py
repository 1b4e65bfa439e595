"""The layouts of a run's views. They are made backwards from the result, so that the picture stands still."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from crossviz.engine.options import final_view
from crossviz.geometry.layout import Layout
from crossviz.layout.derived import Derived
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.steps import VIEW_TITLES, plain_view
from crossviz.support.control import Cancelled, Control

if TYPE_CHECKING:
    from crossviz.plane.planarization import Planarization

# A view waits a second for the result. In a longer run it gets a layout of its own for the meantime.
_PAUSES, _PAUSE = 20, 0.05
_SECONDS_FOR_STEPS = 0.8


@dataclass(frozen=True)
class LaidOut:
    view: str
    layout: Layout
    drawing: Planarization | None = None


class Illustrator:
    """The maker of the layouts for the drawings that a method offers. It works on threads of its own."""

    def __init__(
        self,
        graph: Graph,
        options: Options,
        first: Layout,
        known: Iterable[LaidOut],
        control: Control,
        deliver: Callable[[LaidOut], None],
    ) -> None:
        """Start from the input layout `first`, and the layouts `known` from an earlier run with the same look."""
        self._graph, self._options, self._first, self._known = graph, options, first, list(known)
        self._control, self._meantime, self._deliver = control, control.part(), deliver
        self._offered: dict[str, Planarization | Derived] = {}
        self._waiting: dict[str, dict[str, Derived]] = {}  # By base.
        self._has_result, self._delivering = threading.Event(), threading.Lock()
        self._pool = ThreadPoolExecutor(1, "crossviz-layout")
        self._side = ThreadPoolExecutor(1, "crossviz-layout")
        self._jobs: list[Future[None]] = []
        self._early: dict[str, LaidOut] = {}
        self._done: dict[str, LaidOut] = {}

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        """Have a view laid out. One that is derived from a later view waits for that."""
        if isinstance(drawing, Derived) and drawing.base not in ("input", *self._offered):
            self._waiting.setdefault(drawing.base, {})[view] = drawing
            return
        self._begin(view, drawing)
        for derived in self._waiting.pop(view, {}).items():
            self.offer(*derived)

    def _begin(self, view: str, drawing: Planarization | Derived) -> None:
        from crossviz.geometry.placed import Placed

        self._offered[view] = drawing
        if view == final_view(self._options):
            with self._delivering:
                self._meantime.cancel()
                self._has_result.set()
        if self._has_result.is_set():
            self._jobs.append(self._pool.submit(self._lay_out_backwards, dict(self._offered)))
        elif isinstance(drawing, Placed):
            self._early[view] = LaidOut(view, drawing.layout, drawing)
            self._deliver(self._early[view])
        else:
            self._jobs.append(self._side.submit(self._lay_out_early, view, 0 if self._jobs else _PAUSES))

    def wait(self) -> None:
        """Wait for all layouts that were begun, so that even a failed run leaves its earlier stages to look at."""
        self._side.shutdown()
        self._pool.shutdown()

    def finish(self) -> None:
        self.wait()
        for job in self._jobs:
            job.result()

    def _lay_out_early(self, view: str, pauses: int) -> None:
        with contextlib.suppress(Cancelled):
            for _ in range(pauses):
                self._meantime.checkpoint()
                self._has_result.wait(_PAUSE)
            self._meantime.checkpoint()
            made = self._early[view] = self._made(view, self._offered[view], self._early, self._meantime)
            with self._delivering:
                self._meantime.checkpoint()
                self._deliver(made)

    def _lay_out_backwards(self, offered: Mapping[str, Planarization | Derived]) -> None:
        """Lay out the result, then the main views, then those of single steps. Derived ones follow their bases."""
        last = final_view(self._options)
        backwards = list(offered)[::-1]
        order = sorted(backwards, key=lambda v: (v != last, isinstance(offered[v], Derived), v not in VIEW_TITLES))
        for view in (view for view in order if view not in self._done):
            drawing = offered[view]
            if view == last and not isinstance(drawing, Derived):
                self._done[view] = self._result(view, drawing)
            else:
                self._done[view] = self._made(view, drawing, self._done, self._share_of_time())
            self._deliver(self._done[view])
            if not isinstance(drawing, Derived) and self._done[view].drawing is not drawing:
                # The figure is another drawing, or has boxes. The method's steps, and all other views, go by its own.
                self._done[view] = self._made(view, drawing, self._done, self._control)
                self._deliver(replace(self._done[view], view=plain_view(view)))

    def _share_of_time(self) -> Control:
        """A control with the time for one view other than the result, as that may have used up the spare time."""
        return self._control.lasting((self._control.budget.spare + _SECONDS_FOR_STEPS) / 3)

    def _result(self, view: str, drawing: Planarization) -> LaidOut:
        from crossviz.engine.final_picture import final_picture

        if same := next((each for each in self._known if each.view == view and each.drawing is drawing), None):
            return same
        self._known = []  # They lie near another result.
        control = self._control.lasting(self._control.budget.spare)
        shown, layout = final_picture(self._graph, self._options, drawing, control, self._first.positions)
        return LaidOut(view, layout, shown)

    def _made(
        self, view: str, drawing: Planarization | Derived, done: Mapping[str, LaidOut], control: Control
    ) -> LaidOut:
        from crossviz.engine.final_picture import split_in
        from crossviz.layout.planar.anchoring import mirrors_like
        from crossviz.layout.planar.drawing import lay_out, lay_out_near

        if isinstance(drawing, Derived):
            base = self._first if drawing.base == "input" else done[drawing.base].layout
            return LaidOut(view, drawing.drawn_on(base, control))
        for other in (*self._known, *done.values()):
            is_same = other.drawing is drawing or (other.view in done and other.drawing == drawing)
            if is_same and other.layout.boxes is None:
                return LaidOut(view, other.layout, drawing)
        # Its neighbour in the story, on the side that has been laid out.
        views = list(self._offered)
        place = views.index(view)
        sides = views[place + 1 :] + views[place::-1]
        near = next((done[other].layout for other in sides if other in done and done[other].drawing), None)
        split = split_in(self._graph, drawing)
        homes = split.whole if split else slice(len(self._graph.ids))  # A part starts out at its vertex.
        if near is None:
            layout = lay_out(drawing, control, self._first.positions[homes])
        else:
            # A cluster that no step turns over must not be seen to turn on the way to the canonical drawing.
            later = done.get("canonical") if view == "planar" else None
            mirrors = mirrors_like(drawing, later.drawing, later.layout) if later and later.drawing else None
            layout = lay_out_near(drawing, control, replace(near, positions=near.positions[homes]), mirrors)
        return LaidOut(view, replace(layout, split=split) if split else layout, drawing)
