"""Where the viewer is in a run, and what that looks like. The window only adapts this."""

from __future__ import annotations

import copy
import operator
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from crossviz.engine.record import Record
from crossviz.geometry.layout import Layout
from crossviz.model.errors import InputError
from crossviz.model.weights import uncrossable_edges
from crossviz.narration.catalogue import Catalogue
from crossviz.narration.items import Closeup, Snapshot
from crossviz.narration.marks import ON_ARRIVAL, Mark
from crossviz.narration.memo import Memo
from crossviz.narration.outline import ARGUE
from crossviz.narration.own import as_given, is_own
from crossviz.narration.steps import VIEW_TITLES, Step, main_view, marks_after, plain_view, untouched_view
from crossviz.view.irregular import irregular_marks
from crossviz.view.layers import LAYER_TITLES
from crossviz.view.look import Look
from crossviz.view.scene import Scene, compose
from crossviz.view.sight import Sight

if TYPE_CHECKING:
    from crossviz.plane.planarization import Planarization


class Tally(NamedTuple):
    """The counts after a step of a run, as its chart shows them."""

    stage: str
    set_aside: int  # |E″|, as the legend counts it.
    crossings: int
    bound: int  # No drawing has fewer crossings, as far as is known.


@dataclass(frozen=True)
class Zoom:
    """The point in the middle of the picture, and the pixels to a unit of length."""

    x: float
    y: float
    scale: float


@dataclass(eq=False)
class Playback(Record):
    """The record of a run, with the step, the layers and the geometry that someone has chosen to look at."""

    closeup: Closeup | None = None  # If this is a part of another run.
    memo: Memo = field(default_factory=Memo)
    index: int = 0
    chosen_layers: frozenset[str] | None = None  # None: those of the current stage.
    chosen_view: str | None = None  # None: the one that suits the current step.
    zoom: Zoom | None = None  # As it was saved. None: the whole picture.
    solved: bool = field(default=False, init=False)  # All steps are there.
    finished: bool = field(default=False, init=False)  # And so are all layouts.
    rival: Layout | None = field(default=None, init=False)  # The drawing of a run beside this one.
    shows_pins: bool = field(default=False, init=False)  # While the user touches the drawing up.
    _irregular: tuple[object, Sequence[Mark]] = field(default=(None, ()), init=False)
    _look: tuple[Sequence[object], Look] | None = field(default=None, init=False)
    _catalogue: Catalogue = field(default_factory=lambda: Catalogue(()), init=False)

    def copy(self) -> Playback:
        """A copy that another thread may use while this playback goes on."""
        own = copy.copy(self)
        own.steps, own.layouts, own.drawings = list(self.steps), dict(self.layouts), dict(self.drawings)
        return own

    @property
    def step(self) -> Step:
        return self.steps[self.index]

    @property
    def last(self) -> int:
        return len(self.steps) - 1

    @property
    def is_proving(self) -> bool:
        """Whether the newest step is one of a proof."""
        return self.steps[-1].bound is not None and self.steps[-1].stage != "drawing"

    @property
    def layout(self) -> Layout:
        return self.layouts[self.view]

    @property
    def whole_layout(self) -> Layout:
        """The layout shown or, if that is for single steps and hides a part, the canonical or else the input layout."""
        if main_view(self.view) in VIEW_TITLES:
            return self.layout
        return self.layouts.get("canonical", self.layouts["input"])

    @property
    def compared(self) -> tuple[Layout, Layout] | None:
        """The two drawings whose irregular vertices and edges can be marked."""
        if self.rival:
            return None if self.whole_layout.split else (self.whole_layout, self.rival)
        has_both = "canonical" in self.layouts and "refined" in self.layouts
        return (self.layouts["canonical"], self.layouts["refined"]) if has_both else None

    @property
    def catalogue(self) -> Catalogue:
        if len(self._catalogue.steps) != len(self.steps):
            self._catalogue = Catalogue(tuple(self.steps))
        return self._catalogue

    def take_layout(self, view: str, layout: Layout, drawing: Planarization | None) -> None:
        if drawing is not None:
            self.drawings[view] = drawing
        elif view == "input" and not np.array_equal(layout.positions, self.layouts[view].positions):
            return  # The count of an input layout in which the user has moved a vertex since.
        self.layouts[view] = layout

    def snapshot(self) -> Snapshot:
        return Snapshot(self.graph, self.layout, self.catalogue)

    def go(self, index: int) -> None:
        self.index = min(max(index, 0), self.last)

    def stage_ends(self) -> dict[str, int]:
        return {step.stage: index for index, step in enumerate(self.steps)}

    def match(self, other: Playback) -> int:
        """The step that best matches the other's, or if this run lacks that stage, the end of the one before."""
        stage, ends = other.step.stage, self.stage_ends()
        theirs, own = ([i for i, step in enumerate(run.steps) if step.stage == stage] for run in (other, self))
        if not own:
            return next((ends[step.stage] for step in other.steps[other.index :: -1] if step.stage in ends), 0)
        return own[-1] if other.index == theirs[-1] else own[min(other.index - theirs[0], len(own) - 1)]

    def next_stage_end(self) -> int:
        return min((end for end in self.stage_ends().values() if end > self.index), default=self.last)

    def previous_stage_end(self) -> int:
        return max((end for end in self.stage_ends().values() if end < self.index), default=0)

    @property
    def layers(self) -> frozenset[str]:
        if self.chosen_layers is not None:
            return self.chosen_layers
        is_refining = main_view(self.step.view) == "refined" or any(mark.role == "moved" for mark in self.step.focus)
        is_result = self.step.view in (self.final_view, untouched_view(self.final_view))
        is_whole_run = self.solved and not (self.closeup or self.options.is_story)
        is_last = is_whole_run and self.index >= self.last - self.is_touched_up
        at_the_end = is_refining or is_last or (is_result and plain_view(self.final_view) in self.layouts)
        wanted = ["drawing"] if at_the_end else self.stages[self.step.stage].layers
        if self.step.line == ARGUE and self.step.stage == "drawing":
            wanted = ["drawing", *["bounds"] * any(mark.role == "witness" for mark in self.step.focus)]
        layers = frozenset(self.offered_layers).intersection([*wanted, *self.step.layers])
        # The core has the colour of a cut's side, and its bold edges would cover an obstruction.
        is_in_the_way = "separator" in layers or any(mark.role == "corner" for mark in self.step.focus)
        return layers - {"core"} if is_in_the_way else layers

    @property
    def offered_layers(self) -> list[str]:
        """The layers that this run has: those of its stages, in their order, and then the further ones."""
        planarizes = "planarizing" in self.stages and not self.options.has_own_set
        further = {
            "separator": planarizes and self.options.planarizer == "separator",
            "bounds": any(m.role == "witness" for step in self.steps[-3:] for m in (*step.added, *step.focus)),
            "irregular": bool(self.rival or self.compared),  # With a rival, `compared` depends on the layers.
        }
        brought = (layer for stage in self.stages.values() for layer in stage.brings)
        layers = dict.fromkeys([*self.stages, *brought, *filter(further.get, further)])
        return [layer for layer in layers if layer in LAYER_TITLES or (is_own(layer) and layer not in self.stages)]

    @property
    def view(self) -> str:
        """The view wanted, or while its coordinates are being worked out, the nearest one before it."""
        wanted = self.chosen_view or self.step.view
        is_refined = self.chosen_view is None and main_view(wanted) == "refined"
        if is_refined and "faces" in self.layers and "faces" in self.stages:
            wanted = "canonical"  # Faces are regions only there.
        if wanted in self.layouts:
            return wanted
        main = list(VIEW_TITLES)
        before = main[main.index(wanted) :: -1] if wanted in main else (s.view for s in self.steps[self.index :: -1])
        return next((view for view in before if view in self.layouts), "input")

    def marks(self) -> list[Mark]:
        misplaced = self.step.view not in (*VIEW_TITLES, self.view)  # A dual graph belongs to its own drawing.
        focus = [mark for mark in self.step.focus if not (misplaced and mark.role == "dual")]
        focus = [mark for mark in focus if mark.role != "merging" or self.view == self.step.view]
        return [
            *marks_after(self.steps[: self.index + 1]),
            *focus,
            *self._irregular_marks(),
            *self._uncrossable_marks(),
            *[Mark("pinned", self.layout.pinned, amount=len(self.layout.pinned))] * self.shows_pins,
        ]

    def _uncrossable_marks(self) -> Sequence[Mark]:
        edges = uncrossable_edges(self.graph, self.options)
        return [Mark("uncrossable", edges=tuple(sorted(edges)), amount=len(edges))] if edges else ()

    def _irregular_marks(self) -> Sequence[Mark]:
        if "irregular" not in self.layers or not (pair := self.compared):
            return ()
        if self._irregular[0] != pair:
            self._irregular = pair, irregular_marks(self.graph.proper_edges, *pair)
        return self._irregular[1]

    def sight(self, moving: Layout | None = None, selected: Sequence[Mark] = (), witness: Sequence[Mark] = ()) -> Sight:
        """What this step shows. `moving` replaces the layout between views; a `witness` hides the step's focus."""
        marks = [mark for mark in self.marks() if not (witness and mark.role in ("context", "focus", "path", "corner"))]
        marks = [mark for mark in marks if not (moving and mark.role == "absent" and mark.tone == ON_ARRIVAL)]
        layout = moving or self.layout
        regions = main_view(self.view) == "canonical" and bool(layout.cells)
        has_dots = not self._is_final or self.look.marks(layout) == "dots"
        return Sight(layout, [*marks, *selected, *witness], self.layers, regions, has_dots)

    def scene(self, moving: Layout | None = None, selected: Sequence[Mark] = (), witness: Sequence[Mark] = ()) -> Scene:
        return compose(self.sight(moving, selected, witness), self.look.graph.labels, self.look, self._is_final)

    @property
    def look(self) -> Look:
        wanted = self.graph, self.options, self.layout.split
        if self._look is None or any(map(operator.is_not, self._look[0], wanted)):
            self._look = wanted, Look(self.drawn_graph(self.layout), self.options)
        return self._look[1]

    @property
    def _is_final(self) -> bool:
        return self.view in (self.final_view, untouched_view(self.final_view)) and self.closeup is None

    def counts(self) -> dict[str, int]:
        """The number so far of each role that has appeared, whether it is in sight or not."""
        counts: Counter[str] = Counter()
        for mark in self.marks():
            counts[mark.role] += mark.amount
        if counts.pop("crossing", 0) and self.layout.counted:
            counts["crossing"] = len(replace(self.sight(), layers={*self.layers, "drawing"}).crossings)
        return counts

    def legend(self) -> dict[str, str]:
        """The words for each role that is on screen now."""
        return self.sight().legend()

    def crossings_in_words(self) -> str:
        return self.sight().crossings_in_words()

    @property
    def shows_result(self) -> bool:
        """Whether the picture is the whole final drawing."""
        is_whole = not any(mark.role in ("absent", "pale") for mark in self.marks())
        return self.index == self.last and is_whole and self.layout is self.layouts.get(self.final_view)

    def tallies(self) -> list[Tally]:
        tallies, set_aside, crossings, bound = [], 0, 0, 0
        for step in self.steps:
            set_aside += sum(mark.amount for mark in step.added if mark.role in ("removed", "added"))
            crossings = crossings + step.gain if step.crossings is None else step.crossings
            bound = max(bound, step.bound or 0)
            tallies.append(Tally(step.stage, set_aside, crossings, bound))
        return tallies


@dataclass(frozen=True)
class Framing:
    """What to show of a run. None leaves the choice to the playback."""

    layers: frozenset[str] | None = None
    step: int | None = None
    view: str | None = None
    stage: str | None = None  # The run is followed no further than its end.
    beside: Playback | None = None  # It ends on the step that matches this one's.
    strict: bool = False  # Whether a view that the run does not have is an error.

    @classmethod
    def like(cls, playback: Playback) -> Framing:
        """The framing that shows another run as this playback is shown, for a run that takes its place."""
        stage = None if playback.index == playback.last else playback.step.stage
        return cls(playback.chosen_layers, view=playback.chosen_view, stage=stage)

    @classmethod
    def checked(cls, layers: str | None, step: int | None, view: str | None, any_layers: bool) -> Framing:
        """The framing that the command line asks for. With `any_layers`, only the run can tell which layers exist."""
        names = None if layers is None else frozenset(name.strip() for name in layers.split(",") if name.strip())
        if names and not any_layers:
            layers_named(names, ())
        return cls(names, step, view, strict=True)

    def finish(self, playback: Playback) -> None:
        """Bring a run that has ended to the framing's step and layers. Raises `InputError` for what the run lacks."""
        if self.layers and self.strict:
            playback.chosen_layers = layers_named(self.layers, playback.offered_layers)
        if self.beside is not None:
            playback.go(playback.match(self.beside))
        if self.step is not None:
            if self.step > playback.last:
                raise InputError(f"there is no step {self.step}; this run has the steps 0 to {playback.last}")
            playback.go(self.step)
        if self.view is not None and self.view not in playback.layouts and self.strict:
            views = ", ".join(view for view in VIEW_TITLES if view in playback.layouts)
            raise InputError(f"this run has no view '{self.view}'; it has {views}")


def layers_named(names: frozenset[str], offered: Sequence[str]) -> frozenset[str]:
    """The layers of these names, among ours and the users' own that a run offers."""
    known = {as_given(layer): layer for layer in (*LAYER_TITLES, *filter(is_own, offered))}
    if unknown := sorted(names - known.keys()):
        raise InputError(f"there is no layer '{unknown[0]}'; choose from {', '.join(known)}")
    return frozenset(map(known.__getitem__, names))
