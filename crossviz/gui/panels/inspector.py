"""The facts about what is selected."""

from __future__ import annotations

import html
import itertools
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QUrl, Signal
from PySide6.QtWidgets import QTextBrowser, QWidget

from crossviz.gui.look import button, colours, column_of
from crossviz.gui.panels.terms import explain, marked_up
from crossviz.narration.items import Condition, Details, Fact, Item

_MOST_LINKS = 12
_HELP = (
    "Click a vertex, an edge, a crossing or a face. Click it again for the cluster, bridge, piece or block that holds "
    "it, or right-click to list them all."
)


class Inspector(QWidget):
    picked = Signal(object)  # An item.
    witness_wanted = Signal(object)  # A condition.
    why_asked = Signal()
    closeup_wanted = Signal()
    outer_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.page = QTextBrowser(openLinks=False)
        self.page.setAccessibleName("Facts about the selection")
        self.page.document().setDocumentMargin(10)
        self.page.anchorClicked.connect(self._follow)
        self.page.highlighted.connect(lambda url: explain(url.toString(), self.page))
        self.why = button("Why was this edge set aside?", self.why_asked.emit)
        self.closeup = button("Open in a view of its own", self.closeup_wanted.emit)
        self.outer = button("Make this the outer face", self.outer_wanted.emit)
        self._links: list[Callable[[], None]] = []
        self._render: Callable[[], str] = str
        self._unfolded: set[str] = set()
        self._item: Item | None = None
        column_of(self.page, self.why, self.closeup, self.outer, on=self, margins=(2, 0, 2, 6), spacing=4)
        self.show_nothing(())

    def show_nothing(self, subjects: Sequence[Item]) -> None:
        def render() -> str:
            offer = f"<p><b>This step is about</b><br>{self._items('', subjects)}</p>" if subjects else ""
            return f'<p style="color: {colours()["muted"]}">{_HELP}</p>{offer}'

        self._show(None, None, render)

    def show_item(self, item: Item, details: Details | None, shown: Condition | None) -> None:
        """Show an item, with its `details` once worked out. `shown` is the condition whose witness is in view."""

        def render() -> str:
            heading = f"<h3>{html.escape(item.title)}</h3>"
            if details is None:
                return heading
            brief = [fact for fact in details.facts if fact.value]
            linked = [fact for fact in details.facts if fact.links and not fact.value]
            return heading + self._facts(brief) + self._conditions(details.conditions, shown) + self._facts(linked)

        self._show(item, details, render)

    def restyle(self) -> None:
        self._links, place = [], self.page.verticalScrollBar().value()
        self.page.setHtml(self._render())
        self.page.verticalScrollBar().setValue(place)

    def _show(self, item: Item | None, details: Details | None, render: Callable[[], str]) -> None:
        if item != self._item:
            self._unfolded = set()
            self.page.verticalScrollBar().setValue(0)
        self._item, self._render = item, render
        self.why.setVisible(details is not None and details.reason is not None)
        self.closeup.setVisible(details is not None and details.closeup is not None)
        self.outer.setVisible(item is not None and item.kind == "region")
        self.restyle()

    def _facts(self, facts: Sequence[Fact]) -> str:
        rows = (
            f'<tr><td style="color: {colours()["muted"]}; padding-right: 8px; white-space: pre">'
            + f"{html.escape(fact.name)}</td><td>"
            + "<br>".join(filter(None, [html.escape(fact.value), self._items(fact.name, fact.links)]))
            + "</td></tr>"
            for fact in facts
        )
        return f'<table cellpadding="1" style="margin-top: 6px">{"".join(rows)}</table>' if facts else ""

    def _items(self, name: str, items: Sequence[Item]) -> str:
        in_line = all(item.kind == "vertex" for item in items)
        most = len(items) if name in self._unfolded else _MOST_LINKS * (1 + in_line)
        links = [
            self._link(item.title.removeprefix("Vertex " if in_line else ""), partial(self.picked.emit, item))
            for item in items[:most]
        ]
        if len(items) > most:
            links.append(self._link(f"… and {len(items) - most:,} more", partial(self._unfold, name)))
        return (", " if in_line else "<br>").join(links)

    def _conditions(self, conditions: Sequence[Condition], shown: Condition | None) -> str:
        parts, theme = [], colours()
        for definition, members in itertools.groupby(conditions, lambda condition: condition.definition):
            group = list(members)
            verdict = "" if len(group) == 1 else ": met" if all(condition.holds for condition in group) else ": not met"
            heading = html.escape(definition) + verdict
            parts.append(f'<tr><td colspan="2" style="padding-top: 7px"><b>{heading}</b></td></tr>')
            for condition in group:
                sign, hue = ("✓", theme["good"]) if condition.holds else ("✗", theme["bad"])
                measured = f'<span style="color: {theme["muted"]}">{html.escape(condition.measured)}</span>'
                if condition.witness:
                    act = partial(self.witness_wanted.emit, None if condition is shown else condition)
                    measured += "<br>" + self._link("Hide witness" if condition is shown else "Show witness", act)
                parts.append(
                    f'<tr><td width="16" style="color: {hue}"><b>{sign}</b></td>'
                    f"<td>{marked_up(condition.claim)}<br>{measured}</td></tr>"
                )
        return f'<table cellpadding="1">{"".join(parts)}</table>' if parts else ""

    def _link(self, text: str, act: Callable[[], None]) -> str:
        self._links.append(act)
        return f'<a href="act:{len(self._links) - 1}" style="color: {colours()["accent"]}">{html.escape(text)}</a>'

    def _unfold(self, name: str) -> None:
        self._unfolded.add(name)
        self.restyle()

    def _follow(self, url: QUrl) -> None:
        if url.scheme() == "act":
            self._links[int(url.path())]()
        else:
            explain(url.toString(), self.page)
