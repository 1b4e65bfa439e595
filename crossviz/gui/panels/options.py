"""The options of the active run. A change takes effect at once."""

from __future__ import annotations

import csv
from functools import partial
from typing import Any

from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QLabel, QLineEdit, QSpinBox, QWidget

from crossviz.engine.method import AIMS
from crossviz.engine.options import OPTIONS, refines, takes
from crossviz.engine.plug_ins import plug_in_names
from crossviz.engine.registry import methods_for
from crossviz.gui.look import NO_MARGINS, Scroller, button, plain_label, row_of
from crossviz.model.graph import Graph
from crossviz.model.option import Option
from crossviz.model.options import Options
from crossviz.model.user_code import UserCode
from crossviz.model.wording import capitalized, counted, listed, shortened
from crossviz.view.playback import Playback

_GREATEST = 2**31 - 1


class OptionPanel(Scroller):
    """A control for each option in the table that the active run's method takes."""

    edited = Signal(str, object)  # An option and its new value.
    set_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.controls = {name: self._control(name, option) for name, option in OPTIONS.items() if option.title}
        self.choose = button("Choose…", self.set_wanted.emit)
        self.automatic = button("Automatic", lambda: self.edited.emit("planarizing_set", None))
        self.find_rotation = button("Search for one instead", lambda: self.edited.emit("rotation", None))
        self.reuse = plain_label(name="muted", wrap=True)
        self._shown: Playback | None = None
        self._options: Options | None = None
        self._rows: list[tuple[str, QWidget]] = []

        content, set_buttons = QWidget(), QWidget()
        row_of(self.choose, self.automatic, on=set_buttons, margins=NO_MARGINS)
        form = self._form = QFormLayout(content)
        form.setContentsMargins(12, 12, 12, 8)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for name, control in self.controls.items():
            option = OPTIONS[name]
            control.setToolTip(capitalized(option.help))
            form.addRow("" if option.kind in ("switch", "attribute") else option.title, control)
            self._rows.append((name, control))
            buttons = {"planarizing_set": set_buttons, "rotation": self.find_rotation}.get(name)
            if option.kind == "function":
                buttons = button("Use the built-in one", partial(self.edited.emit, name, None))
            if buttons:
                form.addRow("", buttons)
                self._rows.append((name, buttons))
        form.addRow(self.reuse)
        self.setWidget(content)

    def show_state(self, playback: Playback, editable: bool) -> None:
        options, method = playback.options, playback.method
        self.setEnabled(editable)
        kept = [playback.stages[stage].title.lower() for stage in playback.memo.reused if stage in playback.stages]
        self.reuse.setText(
            f"Kept from the run before: {listed(kept)}." if kept else "A change runs only the stages that it affects."
        )
        self.reuse.setVisible(not options.user_code.get("method"))
        if playback is self._shown and options is self._options:  # The user may be typing.
            return
        self._shown, self._options = playback, options
        self.blockSignals(True)
        for name, control in self.controls.items():
            _show(control, OPTIONS[name], _in_force(playback, name), playback.graph)
        self.blockSignals(False)
        for name, row in self._rows:
            is_function = OPTIONS[name].kind == "function"
            is_unused = name not in options.own if is_function else options.is_story and name != "method"
            self._form.setRowVisible(row, takes(method, name) and not is_unused)
        self._form.setRowVisible(self.controls["refine"], method.refinable)
        about = "" if options.user_code.get("method") else f"{method.title}. {method.summary}"
        self.controls["method"].setToolTip(about)
        self.controls["planarizer"].setEnabled(not options.has_own_set)
        has_weights = any(each.weight is not None for each in playback.graph.edge_attributes)
        self.controls["weights"].setEnabled(has_weights or options.weights is not None)
        self.automatic.setEnabled(options.has_own_set)
        self.find_rotation.setEnabled(options.rotation is not None and "rotation" not in method.needs)

    def show_again(self) -> None:
        """Set the controls back to the options of the run, after a change that has come to nothing."""
        if self._shown:
            self._options = None
            self.show_state(self._shown, self.isEnabled())

    def _control(self, name: str, option: Option) -> QWidget:
        edit = partial(self.edited.emit, name)
        if option.kind == "choice":
            box = QComboBox(maxVisibleItems=20)
            if name == "method":
                box.setModel(_methods_by_aim(box))
            else:
                box.addItems(option.choices)
            box.textActivated.connect(edit)
            return box
        if option.kind in ("switch", "attribute"):
            # A graph that is open has one weight for each edge, whatever the attribute's name was.
            ticked, unticked = (True, False) if option.kind == "switch" else ("weight", None)
            switch = QCheckBox(option.title)
            switch.clicked.connect(lambda on: edit(ticked if on else unticked))
            return switch
        if option.kind == "vertices":
            line = QLineEdit(placeholderText="vertices, as in: a, b")
            line.editingFinished.connect(lambda: self._vertices_typed(name, line))
            return line
        if option.kind in ("whole", "positive"):
            number = _number_box(option)
            number.valueChanged.connect(lambda value: edit(value or (None if option.otherwise else 0)))
            return number
        return plain_label()

    def _vertices_typed(self, name: str, line: QLineEdit) -> None:
        if self._shown and line.isModified():
            line.setModified(False)
            self.edited.emit(name, _read(self._shown.graph, line.text()) or None)


class _DecimalBox(QDoubleSpinBox):
    """A field for a decimal number, which shows no trailing zeros."""

    def textFromValue(self, value: float) -> str:
        return f"{value:.{self.decimals()}f}".rstrip("0").rstrip(".")


def _methods_by_aim(parent: QWidget) -> QStandardItemModel:
    model = QStandardItemModel(parent)
    for aim in AIMS:
        model.appendRow(heading := QStandardItem(f"— {aim}"))
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        for name, method in methods_for(aim).items():
            model.appendRow(entry := QStandardItem(name))
            entry.setToolTip(f"{method.title}. {method.summary}")
    for name in ["— Plug-ins", *plug_in_names()] if plug_in_names() else ():
        model.appendRow(entry := QStandardItem(name))
        entry.setEnabled(name in plug_in_names())
    return model


def _number_box(option: Option) -> QSpinBox | QDoubleSpinBox:
    """A field for a numeric option. Where the default depends on something else, 0 stands for it."""
    least = 0 if option.otherwise else -_GREATEST if option.least is None else option.least
    box = QSpinBox(minimum=least) if option.kind == "whole" else _DecimalBox(decimals=4, singleStep=option.step)
    box.setMaximum(option.most or _GREATEST if option.kind == "whole" else 10**6)
    box.setSuffix(" s" if option.metavar == "SECONDS" else "")
    box.setSpecialValueText(option.otherwise)
    box.setKeyboardTracking(False)
    box.setLocale(QLocale.c())
    return box


def _in_force(playback: Playback, name: str) -> Any:
    options, option = playback.options, OPTIONS[name]
    usual = option.in_force(playback.graph, options) if option.in_force else option.usual
    return refines(options) if name == "refine" else options.keywords.get(name, usual)


def _show(control: QWidget, option: Option, value: Any, graph: Graph) -> None:
    match control:
        case QComboBox():
            is_listed = not isinstance(value, UserCode) or value.kind == "plug-in"
            control.setPlaceholderText(shortened(str(value)))
            control.setCurrentIndex(control.findText(str(value)) if is_listed else -1)
        case QCheckBox():
            control.setChecked(bool(value))
        case QLineEdit():
            control.setText(_written(graph, value or ()))
        case QSpinBox():
            control.setValue(min(max(value or 0, -_GREATEST), _GREATEST))
        case QDoubleSpinBox():
            control.setValue(max(value, 10 ** -control.decimals()) if value else 0)
        case QLabel() if value is None:
            control.setText(option.otherwise or "found automatically")
        case QLabel() if option.kind == "function":
            control.setText(shortened(str(value)))
        case QLabel():
            control.setText(f"yours, of {counted(len(value), 'edge')}" if option.kind == "edges" else "given")


def _read(graph: Graph, text: str) -> list[str]:
    """The ids of the vertices with these labels. A name that is not the label of just one vertex is taken as an id."""
    names = [name.strip() for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row]
    return [graph.ids[graph.labels.index(name)] if graph.labels.count(name) == 1 else name for name in names if name]


def _written(graph: Graph, ids: tuple[str, ...]) -> str:
    labels = dict(zip(graph.ids, graph.labels, strict=True))
    names = [labels[name] if name in labels and _read(graph, _quoted(labels[name])) == [name] else name for name in ids]
    return ", ".join(map(_quoted, names))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if "," in name or '"' in name else name
