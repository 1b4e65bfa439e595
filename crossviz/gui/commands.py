"""The menus. Every command has its place in a menu, and most have a key."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from crossviz.gui.help import show_glossary, show_shortcuts
from crossviz.gui.look import button
from crossviz.gui.toolbar import Toolbar
from crossviz.gui.twist.words import TITLE as WHY
from crossviz.gui.window import Window
from crossviz.narration.elements import Edge, Region, Vertex
from crossviz.teaching.table import EXERCISES
from crossviz.view.layers import LAYER_TITLES

_TOOLS = {
    "select": ("Select", "S", "Click to inspect, and move the vertices of the input layout or the final drawing"),
    "draw": ("Draw", "D", "Add and delete vertices and edges"),
    "set": ("Set aside", "P", "Choose the edges to set aside: the planarizing set"),
    "outer": ("Outer face", "O", "Click a face to make it the outer one"),
    "touch": ("Touch up", "E", "Change the final drawing by hand"),
}
_ARROWS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, 1), "Down": (0, -1)}
_PAN, _NUDGE = 80, 12  # Pixels.


class Commands(QObject):
    """The commands in a window's menus and toolbar, each kept enabled and ticked as it should be."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self.named: dict[str, QAction] = {}
        self._window = window
        self._layer_keys: dict[str, str] = {}
        self._layer_actions: dict[str, QAction] = {}
        self._enabled: dict[QAction, Callable[[], object]] = {}
        self._checked: dict[QAction, Callable[[], object]] = {}
        self._touch_up_buttons: dict[QAction, QWidget] = {}
        titles = "&File", "&Edit", "&Inspect", "&View", "&Steps", "E&xercises", "&Help"
        self._menus = [window.menuBar().addMenu(title) for title in titles]
        file, edit, inspect, view, steps, self.exercises, help_menu = self._menus
        self._file_menu(file)
        self._edit_menu(edit)
        self._inspect_menu(inspect)
        for title in EXERCISES:
            begin = partial(window.tools.practice.begin, title)
            self._add(self.exercises, title, begin, enabled=lambda: window.tools.can_practise and not window.presenting)
        # A slip of the finger, or a remote's keys for a blank screen, must not change what is being presented.
        self._off_stage = {action for menu in (edit, *edit.findChildren(QMenu)) for action in menu.actions()}
        self._off_stage |= {self.named[name] for name in ("New", "Paste a graph", "Compare", "Next vertex or edge")}
        self._view_menu(view)
        steps.addActions(list(window.viewer.step_bar.commands.values()))
        window.addActions(steps.actions())
        self._add(help_menu, f"&{WHY}", window.show_twist, "Ctrl+T")
        self._add(help_menu, "&Shortcuts", lambda: show_shortcuts(window, self._menus), "F1", "?")
        help_menu.addAction(self.named["Methods"])
        self._add(help_menu, "&Terms", lambda: show_glossary(window), "Shift+F1")
        self.toolbar = Toolbar(window, self.named, self.exercises)
        on_first_screen = "New", "Open", "Examples", "Methods", "Paste a graph", "Quit", "Shortcuts", "Terms", WHY
        self._on_first_screen = {self.named[name] for name in (*on_first_screen, "As the system", "Light", "Dark")}
        for signal in (window.saving.changed, window.tools.changed, window.selection.changed, window.runs.remembered):
            signal.connect(self.refresh)
        window.rearranged.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        self._list_layers()
        for action in self.named.values():
            is_off = self._window.presenting and action in self._off_stage
            is_off |= bool(self._window.welcome) and action not in self._on_first_screen
            action.setEnabled(not is_off and bool(self._enabled.get(action, lambda: True)()))
        for action in self._window.viewer.step_bar.commands.values():
            action.setEnabled(not self._window.welcome)
        for action, checked in self._checked.items():
            action.setChecked(bool(checked()))
        for action, own in self._touch_up_buttons.items():
            own.setVisible(self._window.tools.tool == "touch")
            own.setEnabled(action.isEnabled())
        self.toolbar.refresh()

    def _add(
        self,
        menu: QMenu,
        text: str,
        act: Callable[[], object],
        *keys: str,
        enabled: Callable[[], object] | None = None,
        checked: Callable[[], object] | None = None,
        tip: str = "",
    ) -> QAction:
        action = self.named[text.replace("&", "").rstrip("…")] = QAction(text, self, checkable=checked is not None)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setToolTip(action.iconText() + (f" ({keys[0]})" if keys else "") + (tip and f"\n{tip}"))
        if "Esc" not in keys:  # That one asks where the focus is.
            action.triggered.connect(self._window.focus.rest)
        action.triggered.connect(lambda: act())
        action.triggered.connect(self.refresh)
        menu.addAction(action)
        self._window.addAction(action)  # So that the key works while the menus are hidden.
        self._enabled |= {action: enabled} if enabled else {}
        self._checked |= {action: checked} if checked else {}
        return action

    def _file_menu(self, menu: QMenu) -> None:
        window, opening, add = self._window, self._window.opening, partial(self._add, menu)
        add("&New", window.start_afresh, "Ctrl+N", tip="Start from an empty canvas")
        add("&Open…", opening.ask_for_file, "Ctrl+O")
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        add("&Examples…", window.show_gallery, "Ctrl+E")
        add("&Paste a graph", opening.paste, "Ctrl+V")
        menu.addSeparator()
        add("Read in another &way…", opening.read_otherwise, enabled=lambda: opening.has_other_readings)
        add("Add a table of &vertices…", opening.ask_for_vertex_table, enabled=lambda: opening.origin is not None)
        add(
            "A vertex for each ne&t",
            opening.switch_nets,
            enabled=lambda: opening.is_netlist,
            checked=lambda: opening.has_nets,
        )
        back, on = (partial(opening.has_neighbour, offset) for offset in (-1, 1))
        add("Choose a &graph of the file…", opening.ask_for_number, "Ctrl+G", enabled=lambda: back() or on())
        add("Previous graph of the file", partial(opening.leaf, -1), "[", enabled=back)
        add("Next graph of the file", partial(opening.leaf, 1), "]", enabled=on)
        menu.addSeparator()

        def can_save() -> bool:
            return window.viewer.first.run is not None and not window.saving.busy

        add("&Save", window.saving.save, "Ctrl+S", enabled=can_save)
        add("Sa&ve as…", window.saving.save_as, "Ctrl+Shift+S", enabled=can_save)
        self._export_menu(menu.addMenu("E&xport"))
        menu.addSeparator()
        add("Met&hods…", window.show_methods, "Ctrl+M")
        add("Run &again", window.tools.run, "Ctrl+R")
        add(
            "Run or check what you have &made",
            window.tools.run,
            "Return",
            "Enter",
            enabled=lambda: window.viewer.active.draft,
        )
        add("&Cancel the run, selection or tool", window.escape, "Esc")
        menu.addSeparator()
        add("&Quit", window.close, "Ctrl+Q")

    def _export_menu(self, menu: QMenu) -> None:
        exporting, add = self._window.exporting, partial(self._add, menu)
        add("Export the &view…", exporting.view, "Ctrl+Shift+E", enabled=lambda: self._window.viewer.playback)
        add("Export the &drawing…", exporting.drawing, "Ctrl+Shift+D", enabled=lambda: exporting.has_drawing)
        planarization = partial(exporting.drawing, "planarization")
        add("Export the &planarization…", planarization, enabled=lambda: exporting.has_drawing)
        add("Export the &run…", exporting.run, "Ctrl+Shift+R", enabled=lambda: exporting.finished_run)

    def _edit_menu(self, menu: QMenu) -> None:
        window, tools, add = self._window, self._window.tools, partial(self._add, menu)
        add("&Undo", partial(tools.travel, -1), "Ctrl+Z", enabled=partial(tools.can_travel, -1))
        add("&Redo", partial(tools.travel, 1), "Ctrl+Shift+Z", "Ctrl+Y", enabled=partial(tools.can_travel, 1))
        menu.addSeparator()
        for tool, (text, key, tip) in _TOOLS.items():
            in_use = partial(lambda tool: tools.tool == tool, tool)
            add(text, partial(tools.choose, tool), key, enabled=partial(tools.can_use, tool), checked=in_use, tip=tip)
        menu.addSeparator()

        def has(kind: type) -> Callable[[], bool]:
            return lambda: isinstance(tools.editable_selection, kind)

        add("&Add a vertex", tools.add_vertex, "A", "Ins")
        add("&Join the vertex to…", window.ask_for_neighbour, "J", enabled=has(Vertex))
        add("&Delete", tools.delete_selection, "Del", "Backspace", enabled=lambda: tools.editable_selection)
        moves = menu.addMenu("&Move the vertex")
        for key, (x, y) in _ARROWS.items():
            act = partial(tools.nudge_selection, _NUDGE * x, _NUDGE * y)
            self._add(moves, f"Move {key.lower()}", act, f"Alt+{key}", enabled=has(Vertex))
        add(
            "Set the edge aside, or take it back",
            tools.toggle_selection,
            "X",
            enabled=lambda: has(Edge)() or (tools.tool == "exercise" and window.selection.item),
        )
        add(
            "The edge is &not to be crossed",
            tools.toggle_protection,
            "N",
            enabled=lambda: tools.can_protect_selection,
            checked=lambda: tools.is_selection_protected,
        )
        add(
            "Make the face the outer one",
            tools.make_selection_outer,
            "Shift+O",
            enabled=lambda: isinstance(window.selection.item, Region),
        )
        self._touch_up_menu(menu.addMenu("&Final drawing"))

    def _touch_up_menu(self, menu: QMenu) -> None:
        """Add the commands that touch up the final drawing to the menu, and as buttons to the tool's bar."""
        tools, hand, hint = self._window.tools, self._window.tools.touch_up, self._window.viewer.hint

        def on_edge() -> bool:
            return hand.edge is not None

        def use(act: Callable[[], None]) -> None:
            tools.choose("touch")
            act()

        commands: list[tuple[str, str, Callable[[], None], Callable[[], object], str]] = [
            ("&Straighten", "Shift+S", hand.straighten, on_edge, "Make the selected edge straight"),
            ("&Reroute", "R", hand.reroute, on_edge, "Give the selected edge a way with the fewest crossings"),
            ("&Pin", "K", hand.switch_pin, lambda: hand.vertex is not None, "Pin the selected vertex, or free it"),
            ("T&urn", "Q", partial(hand.turn, 90), lambda: hand.run, "Turn the drawing by 90°, or with Shift by 15°"),
            ("Turn a &little", "Shift+Q", partial(hand.turn, 15), lambda: hand.run, ""),
            ("&Mirror", "M", partial(hand.turn, 0, True), lambda: hand.run, "Swap left and right"),
            ("&Tidy", "Y", hand.tidy, lambda: hand.run, "Smooth the picture; crossings and pinned vertices stay"),
        ]
        for text, key, act, enabled, tip in commands:
            action = self._add(menu, text, partial(use, act), key, enabled=enabled, tip=tip)
            if tip:
                own = self._touch_up_buttons[action] = button(action.iconText(), action.trigger)
                own.setToolTip(action.toolTip())
                hint.add(own, before_last=True)

    def _inspect_menu(self, menu: QMenu) -> None:
        window, selection, add = self._window, self._window.selection, partial(self._add, menu)
        viewer = window.viewer
        add("&Find a vertex", window.start_finding, "Ctrl+F", "/")
        add("&Next vertex or edge", partial(selection.select_next, 1), ".")
        add("&Previous vertex or edge", partial(selection.select_next, -1), ",")
        add(
            "What this &step is about",
            selection.select_subject,
            "I",
            enabled=lambda: viewer.playback and viewer.playback.step.subjects,
        )
        menu.addSeparator()
        why, closeup = viewer.inspector.why, viewer.inspector.closeup
        add("&Why was this edge set aside?", selection.go_to_reason, "W", enabled=lambda: not why.isHidden())
        add("What &if not?", window.runs.ask_what_if, "Shift+W", enabled=lambda: not viewer.caption.what_if.isHidden())
        add("Open in a &view of its own", window.open_closeup, "Z", enabled=lambda: not closeup.isHidden())
        menu.addSeparator()
        add(
            "&Compare",
            window.runs.compare,
            "B",
            enabled=lambda: not viewer.active.draft,
            checked=lambda: viewer.is_comparing,
            tip="A second run beside this one, with options of its own",
        )
        add("&Other pane", lambda: viewer.activate(viewer.other(viewer.active)), "F6", enabled=lambda: viewer.is_split)
        add("C&lose the second pane", viewer.close_second, "Ctrl+W", enabled=lambda: viewer.is_split)

    def _view_menu(self, menu: QMenu) -> None:
        window, viewer, add = self._window, self._window.viewer, partial(self._add, menu)
        add("&Fit", lambda: viewer.canvas.fit(), "F", tip="Zoom so that the whole picture is in sight")
        add("Zoom &in", lambda: viewer.canvas.zoom(1.3), "Ctrl++", "Ctrl+=")
        add("Zoom &out", lambda: viewer.canvas.zoom(1 / 1.3), "Ctrl+-")
        pans = menu.addMenu("P&an")
        for key, (x, y) in _ARROWS.items():
            act = partial(lambda x, y: viewer.canvas.pan(-_PAN * x, _PAN * y), x, y)
            self._add(pans, f"Pan {key.lower()}", act, f"Ctrl+{key}")
        add("Next &geometry", viewer.next_view, "V")
        self._layers, follow = menu.addMenu("&Layers"), viewer.panel.follow
        self._add(self._layers, "Layers follow the stage", follow.click, "0", checked=follow.isChecked)
        menu.addSeparator()
        tips = {"trees": "List how the method has taken the graph apart; click a part to see it"}
        for text, part, key in (("&Trees", "trees", "T"), ("Side &panel", "panel", "L"), ("&Chart", "chart", "C")):
            is_shown = partial(getattr, window.preferences, part)
            add(text, partial(window.toggle_part, part), key, checked=is_shown, tip=tips.get(part, ""))
        for number, (title, page) in enumerate(viewer.pages.items(), 1):
            add(f"Go to {title.lower()}", partial(window.go_to_tab, page), f"Ctrl+{number}")
        menu.addSeparator()
        themes, group = menu.addMenu("T&heme"), QActionGroup(self)
        for text, theme in (("As the &system", ""), ("&Light", "light"), ("&Dark", "dark")):
            in_force = partial(lambda theme: window.theme == theme, theme)
            group.addAction(self._add(themes, text, partial(window.choose_theme, theme), checked=in_force))
        present = partial(window.toggle_presenting, from_the_start=True)
        add("P&resent", present, "F5", tip="Full screen, with large captions, from the first step. Esc leaves it")
        add("Present from this step", window.toggle_presenting, "Shift+F5", "F11")

    def _list_layers(self) -> None:
        """List the layers in their menu as the panel does."""
        keys, last = self._window.viewer.panel.keys, self.named["Layers follow the stage"]
        if keys == self._layer_keys:
            return
        self._layer_keys = keys
        for layer in (layer for layer in keys if layer not in self._layer_actions):
            switch = self._window.viewer.panel.switches[layer]
            action = self._add(self._layers, LAYER_TITLES.get(layer, layer), switch.click, checked=switch.isChecked)
            action.setText(switch.text())
            self._layer_actions[layer] = action
        for layer, action in self._layer_actions.items():
            action.setShortcut(QKeySequence(keys.get(layer, "")))
            action.setVisible(layer in keys)
        self._layers.insertActions(last, [self._layer_actions[layer] for layer in keys])

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._window.preferences.recent:
            text = f"{Path(path).name}  –  {Path(path).parent}".replace("&", "&&")
            self.recent.addAction(text, partial(self._window.opening.open, self._window.preferences.origin_of(path)))
        if self.recent.isEmpty():
            self.recent.addAction("None yet").setEnabled(False)
