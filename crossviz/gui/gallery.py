"""The built-in graphs, to choose from by their pictures."""

from __future__ import annotations

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QTabBar,
    QWidget,
)

from crossviz.examples import EXAMPLES, GROUPS, example_graph
from crossviz.gui.background_task import BackgroundTask
from crossviz.gui.look import column_of, plain_label, row_of, set_font
from crossviz.gui.thumbnails import input_scene, thumbnail
from crossviz.model.graph import Graph
from crossviz.model.wording import counted, counted_vertices
from crossviz.support.control import Control
from crossviz.view.scene import Scene

_THUMBNAIL, _CELL, _PREVIEW = QSize(132, 100), QSize(152, 138), QSize(300, 240)


class Gallery(QDialog):
    """A dialog that offers the built-in graphs by their input layouts, painted as the canvas paints them."""

    chosen = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.groups = QTabBar(expanding=False, drawBase=False)
        self.grid = QListWidget()
        self.sizes: list[QSpinBox] = []
        self.known, self.problem = plain_label(wrap=True, bold=True), plain_label(name="bad", wrap=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel)
        self._title, self._about, self._count = plain_label(), plain_label(wrap=True), plain_label(name="muted")
        self._preview, self._form = QLabel(), QFormLayout()
        self._names = list(EXAMPLES)
        self._thumbnails, self._previews = BackgroundTask(self), BackgroundTask(self)
        self._arrange()
        self.groups.currentChanged.connect(self._filter)
        self.grid.currentRowChanged.connect(self._describe)
        self.grid.itemDoubleClicked.connect(self.accept)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.accepted.connect(lambda: self.chosen.emit(self.name))
        self.grid.setCurrentRow(0)
        self.grid.setFocus()
        self._draw_thumbnail(0)

    @property
    def name(self) -> str:
        """The name of the example in view, with its sizes."""
        sizes = ",".join(str(box.value()) for box in self.sizes)
        return self._names[self.grid.currentRow()] + (sizes and f":{sizes}")

    def restyle(self) -> None:
        self._draw_preview()
        self._draw_thumbnail(0)

    def _arrange(self) -> None:
        for title in ("All", *GROUPS):
            self.groups.addTab(title)
        self.grid.setViewMode(QListWidget.ViewMode.IconMode)
        self.grid.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.grid.setMovement(QListWidget.Movement.Static)
        self.grid.setIconSize(_THUMBNAIL)
        self.grid.setGridSize(_CELL)
        self.grid.setWordWrap(True)
        self.grid.setAccessibleName("Examples")
        self.grid.verticalScrollBar().setSingleStep(20)
        for example in EXAMPLES.values():
            entry = QListWidgetItem(example.title, self.grid)
            entry.setSizeHint(_CELL - QSize(6, 6))
            entry.setToolTip(f"<p>{example.description}</p>")
        set_font(self._title, 17, bold=True)
        self._preview.setFixedSize(_PREVIEW)
        facts = self._preview, self._title, self._count, self._about, self.known
        for widget in facts:
            widget.setFixedWidth(_PREVIEW.width())
        shelf = column_of(self.groups, self.grid)
        details = column_of(*facts, self._form, self.problem, None, self.buttons)
        row_of(shelf, details, on=self, growing=shelf, spacing=14)
        self.setWindowTitle("Examples")
        self.resize(QSize(1130, 640).boundedTo(self.screen().availableSize() - QSize(20, 50)))

    def _filter(self, place: int) -> None:
        shown = [row for row, each in enumerate(EXAMPLES.values()) if not place or each.group == GROUPS[place - 1]]
        for row in range(self.grid.count()):
            self.grid.setRowHidden(row, row not in shown)
        self.grid.setCurrentRow(shown[0])

    def _describe(self, row: int) -> None:
        example = EXAMPLES[self._names[row]]
        self._title.setText(example.title)
        self._about.setText(example.description)
        while self._form.rowCount():
            self._form.removeRow(0)
        self.sizes = [QSpinBox(minimum=size.least, maximum=size.most) for size in example.sizes]
        before: QWidget = self.grid
        for size, box in zip(example.sizes, self.sizes, strict=True):
            box.setValue(size.default)
            box.valueChanged.connect(self._draw_preview)
            self._form.addRow(size.name, box)
            self.setTabOrder(before, box)
            before = box
        self._draw_preview()

    def _draw_preview(self) -> None:
        name, example = self.name, EXAMPLES[self._names[self.grid.currentRow()]]
        sizes = [box.value() for box in self.sizes]

        def tell(known: str, problem: str) -> None:
            self.buttons.button(QDialogButtonBox.StandardButton.Open).setEnabled(not problem)
            self.problem.setText(problem)
            self.known.setText(known)

        def deliver(scene: Scene) -> None:
            tell(example.known(*sizes), "")
            self._preview.setPixmap(thumbnail(scene, _PREVIEW, self.devicePixelRatioF(), dot=0.6))
            self._count.setText(f"{counted_vertices(len(scene.labels))}, {counted(len(scene.layout.curves), 'edge')}")

        self._previews.start(lambda control: _scene(name, control), deliver, lambda error: tell("", str(error)))

    def _draw_thumbnail(self, row: int) -> None:
        def deliver(scene: Scene) -> None:
            picture, icon = thumbnail(scene, _THUMBNAIL, self.devicePixelRatioF(), dot=0.36), QIcon()
            for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
                icon.addPixmap(picture, mode)
            self.grid.item(row).setIcon(icon)
            self._draw_thumbnail(row + 1)

        if row < len(self._names):
            self._thumbnails.start(lambda control: _scene(self._names[row], control), deliver)


def _scene(name: str, control: Control) -> Scene:
    return input_scene(Graph.from_networkx(example_graph(name)), control)
