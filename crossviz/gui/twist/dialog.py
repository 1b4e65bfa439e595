"""The twist, drawn by plain insertion and by the pipeline side by side, with k and α to play with."""

from __future__ import annotations

import itertools
import math
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QDialog, QFrame, QLabel, QPushButton, QSlider, QWidget

from crossviz.engine.warmup import FOR_ANY_RUN, cold
from crossviz.examples import EXAMPLES
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.canvas import Canvas
from crossviz.gui.look import column_of, plain_label, row_of
from crossviz.gui.panels.layers import LegendStrip
from crossviz.gui.twist import words
from crossviz.gui.twist.chart import GrowthChart, Series
from crossviz.model.wording import counted
from crossviz.run.background import Failed
from crossviz.run.twist import Picture, Trial, crossings_of, picture_of

_TWIST = EXAMPLES["twist"]
_SIZES = range(3, 25)  # With more, the chart would be too flat where α makes a difference.
_FIRST_K = 8  # Few enough edges to follow each with the eye.
_ALPHA_STEPS = 20
_WIDTH_OF_WORDS = 2600  # Pixels, in one line and with the margins.


class TwistDialog(QDialog):
    """The window “Why not just put the edges back?”. One thread draws its pictures, and then fills its chart."""

    runs_wanted = Signal(object, object)  # The trials of the pipeline and of insertion, to go through step by step.
    example_wanted = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.left, self.right = Side("Put the edges back"), Side("The pipeline")
        self.k = _slider("k, the number of dashed edges", _SIZES[0], _SIZES[-1], _FIRST_K)
        self.alpha = _slider("α, the threshold for a bottleneck", 1, _ALPHA_STEPS, _ALPHA_STEPS)
        self.chart = GrowthChart(_SIZES)
        self.watch = QPushButton("&Watch both, step by step", default=True)
        self.others: dict[str, QPushButton] = {}
        self._k_label, self._alpha_label = plain_label(bold=True), plain_label(bold=True)
        self._counts: dict[Trial, int] = {}
        self._task = BackgroundTask(self)
        self._arrange()
        self._task.failed.connect(self._fail)
        self.k.valueChanged.connect(self._go_on)
        self.alpha.valueChanged.connect(self._go_on)
        self.chart.wanted.connect(self.k.setValue)
        self.watch.clicked.connect(self.accept)
        self.watch.clicked.connect(lambda: self.runs_wanted.emit(*reversed(self.trials)))

    @property
    def trials(self) -> tuple[Trial, Trial]:
        """Those of the left and of the right side, as the sliders stand."""
        return Trial(self.k.value()), Trial(self.k.value(), self.alpha.value() / _ALPHA_STEPS)

    def restyle(self) -> None:
        for side in (self.left, self.right):
            side.canvas.stop_painting()
            side.canvas.redraw()

    def showEvent(self, event: QShowEvent) -> None:
        self.k.setFocus()
        self.restyle()
        self._go_on()

    def hideEvent(self, event: QHideEvent) -> None:
        self._task.drop()
        for side in (self.left, self.right):
            side.canvas.stop_painting()

    def _go_on(self) -> None:
        """Show what is known, and start the run that is missed most: a picture, or the point nearest to this k."""
        (plain, piped), sides = self.trials, (self.left, self.right)
        self._k_label.setText(f"k = {piped.k}")
        self._alpha_label.setText(f"α = {piped.alpha:g}")
        titles = ("putting back", "removed", None), ("the pipeline", "accent", piped.alpha)
        series = [
            Series(title, ink, {trial.k: count for trial, count in self._counts.items() if trial.alpha == alpha})
            for title, ink, alpha in titles
        ]
        self.chart.show_series(series, piped.k)
        stale = [(side, trial) for side, trial in zip(sides, self.trials, strict=True) if not side.expect(trial)]
        nearest = sorted(_SIZES, key=lambda k: abs(k - piped.k))
        points = (Trial(k, alpha) for k in nearest for alpha in (plain.alpha, piped.alpha))
        if stale:
            self._task.start(partial(picture_of, stale[0][1]), partial(self._drawn, *stale[0]))
        elif point := next((trial for trial in points if trial not in self._counts), None):
            self._task.start(partial(crossings_of, point), partial(self._counted, point))
        else:
            self._task.drop()

    def _drawn(self, side: Side, trial: Trial, picture: Picture) -> None:
        side.show_picture(trial, picture)
        self._counted(trial, picture.crossings)

    def _counted(self, trial: Trial, crossings: int) -> None:
        self._counts[trial] = crossings
        self._go_on()

    def _fail(self, failure: Failed) -> None:
        self.right.why.setText(failure.message)

    def _arrange(self) -> None:
        close = QPushButton("Close")
        close.clicked.connect(self.reject)
        for name, example in EXAMPLES.items():
            if example.group == _TWIST.group and example is not _TWIST:
                other = self.others[name] = QPushButton(example.title)
                other.setToolTip(f"<p>{example.description}</p>")
                other.clicked.connect(self.accept)
                other.clicked.connect(lambda _=False, name=name: self.example_wanted.emit(name))
        controls = column_of(
            _row(self._k_label, "dashed edges"),
            self.k,
            _row(self._alpha_label, "a bottleneck has fewer than α edges for each dashed one"),
            self.alpha,
            None,
            plain_label(words.WORTH, wrap=True),
            spacing=4,
        )
        below, pair = row_of(controls, self.chart, spacing=24), row_of(self.left, self.right, spacing=10)
        for row in (below, pair):
            row.setStretch(0, 1)
            row.setStretch(1, 1)
        self.chart.setFixedHeight(160)
        buttons = row_of(
            self.watch, None, plain_label("Other traps for putting back:"), *self.others.values(), None, close
        )
        column_of(plain_label(words.TASK, wrap=True, size=15), pair, below, buttons, on=self, growing=pair, spacing=10)
        for before, after in itertools.pairwise((self.k, self.alpha, self.watch, *self.others.values(), close)):
            self.setTabOrder(before, after)
        self.setWindowTitle(words.TITLE)
        self.resize(QSize(1180, 820).boundedTo(self.screen().availableSize() - QSize(20, 50)))


class Side(QFrame):
    """One of the two drawings, with its count above it, and its legend and its reason below."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setObjectName("side")
        self.canvas, self.legend = Canvas(), LegendStrip()
        self.count, self.why = plain_label(bold=True, size=20), plain_label(wrap=True, size=14)
        self.trial: Trial | None = None
        self._crossings = 0
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.setAccessibleName(title)
        self.why.setAlignment(Qt.AlignmentFlag.AlignTop)
        heading = row_of(plain_label(title, bold=True, size=17), None, self.count)
        parts = heading, self.canvas, self.legend, self.why
        column_of(*parts, on=self, growing=self.canvas, margins=(10, 6, 10, 4), spacing=2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        # Room for the longest words, so that the pictures keep their size as the words change.
        self.why.setFixedHeight(18 * max(5, math.ceil(_WIDTH_OF_WORDS / self.width())))

    def expect(self, trial: Trial) -> bool:
        """Return whether this trial is on screen, and if not, say that it is on its way."""
        is_shown = trial == self.trial
        waiting = "Setting up, once only…" if self.trial is None and cold(FOR_ANY_RUN) else "Drawing…"
        self.count.setText(counted(self._crossings, "crossing") if is_shown else waiting)
        self.why.setEnabled(is_shown)
        return is_shown

    def show_picture(self, trial: Trial, picture: Picture) -> None:
        self.trial, self._crossings, (k, alpha) = trial, picture.crossings, trial
        self.canvas.forget_zoom()
        self.canvas.show_scene(picture.scene)
        self.legend.show_entries(picture.legend)
        self.why.setText(words.of_insertion(k, picture) if alpha is None else words.of_pipeline(k, alpha, picture))


def _slider(name: str, least: int, most: int, value: int) -> QSlider:
    slider = QSlider(Qt.Orientation.Horizontal)
    slider.setRange(least, most)
    slider.setValue(value)
    slider.setPageStep(5)
    slider.setAccessibleName(name)
    return slider


def _row(value: QLabel, meaning: str) -> QBoxLayout:
    value.setMinimumWidth(62)
    return row_of(value, plain_label(meaning, name="muted"), None)
