"""The trees of a run, each on a tab."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QTabWidget, QTreeWidget, QTreeWidgetItem

from crossviz.gui.background_task import BackgroundTask
from crossviz.narration.catalogue import Catalogue
from crossviz.narration.items import OUTLINE_TITLES, PLACEMENT, Item, Row

_ROWS_OPENED = 40


class Trees(QTabWidget):
    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.pages = {title: Tree(title) for title in OUTLINE_TITLES}
        self._wanted: Catalogue | None = None
        self._shown: Catalogue | None = None
        self._marked: Sequence[Item] = ()
        self._task = BackgroundTask(self)
        self.tabBar().setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMinimumWidth(240)
        for title, tree in self.pages.items():
            self.addTab(tree, title)
            tree.picked.connect(self.picked)
        self._show_tabs([PLACEMENT])

    def show_catalogue(self, catalogue: Catalogue | None) -> None:
        self._wanted = catalogue
        if catalogue is not self._shown and self.isVisible():
            self._shown = catalogue
            self._task.drop()
            self._fill({})
            if catalogue:
                self._task.start(lambda _: catalogue.trees, self._fill)

    def mark(self, items: Sequence[Item]) -> None:
        """Select in each tree the first of these items that it has. A tree with the very first comes to the front."""
        self._marked = items
        for tree in self.pages.values():
            tree.mark(next((item for item in items if tree.has(item)), None))
        homes = [tree for tree in self.pages.values() if items and tree.has(items[0])]
        if homes and self.currentWidget() not in homes:
            self.setCurrentWidget(homes[0])

    def showEvent(self, event: QShowEvent) -> None:
        self.show_catalogue(self._wanted)

    def _fill(self, rows: dict[str, list[Row]]) -> None:
        for title, tree in self.pages.items():
            tree.fill(rows.get(title, []), complete=bool(rows))
        if rows:
            self.tabBar().setVisible(any(rows.values()))
            self._show_tabs([title for title in self.pages if rows[title]] or [self.tabText(self.currentIndex())])
        self.mark(self._marked)

    def _show_tabs(self, titles: Sequence[str]) -> None:
        current = self.tabText(self.currentIndex())
        for place, title in enumerate(self.pages):
            self.setTabVisible(place, title in titles)
        self.setCurrentWidget(self.pages[current if current in titles else titles[0]])


class Tree(QTreeWidget):
    """A tree of items whose rows are made only when their parent opens, as a large graph has tens of thousands."""

    picked = Signal(object)

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setHeaderHidden(True)
        self.setIndentation(12)
        self.setUniformRowHeights(True)
        self.rows: dict[Item, QTreeWidgetItem] = {}
        self._parents: dict[Item, Item | None] = {}
        self._children: dict[Item | None, list[Item]] = {}
        self._items: list[Item] = []
        self._marking = False
        self.setAccessibleName(f"{title} tree")
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(220)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.itemExpanded.connect(lambda row: self._unfold(self._item(row)))
        self.itemSelectionChanged.connect(self._pick)

    def has(self, item: Item) -> bool:
        return item in self._parents

    def fill(self, rows: Sequence[Row], complete: bool) -> None:
        self.mark(None)
        self.rows, self._items, self._parents, self._children = {}, [], dict(rows), {}
        self.clear()
        for item, parent in rows:
            self._children.setdefault(parent, []).append(item)
        self._unfold(None)
        for item in self._items:  # Grows as rows open.
            if len(self._items) + len(self._children.get(item, ())) <= _ROWS_OPENED:
                self.rows[item].setExpanded(True)
        if complete and not rows:
            QTreeWidgetItem(self, ["This run has built no tree."]).setDisabled(True)

    def mark(self, item: Item | None) -> None:
        self._marking = True
        if item is None:
            self.clearSelection()
        else:
            ancestors = [self._parents[item]]
            while (last := ancestors[-1]) is not None:
                ancestors.append(self._parents[last])
            for ancestor in reversed(ancestors):
                self._unfold(ancestor)
            self.setCurrentItem(self.rows[item])
            self.scrollToItem(self.rows[item])
        self._marking = False

    def _item(self, row: QTreeWidgetItem) -> Item:
        place: int = row.data(0, Qt.ItemDataRole.UserRole)
        return self._items[place]

    def _unfold(self, parent: Item | None) -> None:
        for item in self._children.pop(parent, ()):
            text = f"{item.title}: {item.summary}" if item.summary else item.title
            holder = self.invisibleRootItem() if parent is None else self.rows[parent]
            row = self.rows[item] = QTreeWidgetItem(holder, [text])
            row.setData(0, Qt.ItemDataRole.UserRole, len(self._items))
            self._items.append(item)
            if item in self._children:
                row.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)

    def _pick(self) -> None:
        if not self._marking and (rows := self.selectedItems()):
            self.picked.emit(self._item(rows[0]))
