"""The theme in force, icons, and small shared widgets."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette
from PySide6.QtWidgets import QApplication, QBoxLayout, QFrame, QLabel, QLayout, QPushButton, QScrollArea, QWidget

from crossviz.support.resources import RESOURCES
from crossviz.view.theme import THEMES, Theme

NO_MARGINS = 0, 0, 0, 0
_PROPERTY = "crossviz theme"
_Role = QPalette.ColorRole
_TEXT_ROLES = _Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText
_PALETTE = {
    **dict.fromkeys(_TEXT_ROLES, "ink"),
    _Role.Base: "ground",
    _Role.AlternateBase: "panel",
    _Role.ToolTipBase: "control",
    _Role.PlaceholderText: "muted",
    _Role.Highlight: "accent",
    _Role.HighlightedText: "ground",
    _Role.Link: "accent",
}
_STYLE_SHEET = """
    QToolBar {{ background: {panel}; border: none; border-bottom: 1px solid {rule}; spacing: 2px; padding: 3px; }}
    QToolBar QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 1px; }}
    QToolBar QToolButton::menu-indicator {{ image: none; }}
    QToolBar::separator {{ background: {rule}; width: 1px; margin: 4px; }}
    #stage, #line {{ border: 1px solid transparent; border-radius: 3px; text-align: left; background: transparent; }}
    #stage {{ margin-top: 3px; padding: 0 2px; font-weight: bold; }}
    #stage:checked {{ color: {accent}; }}
    #line {{ padding: 0 0 0 14px; }}
    #card, #side {{ background: {ground}; border: 1px solid {rule}; border-radius: 5px; }}
    #card:hover, #card:focus {{ border: 2px solid {accent}; }}
    #method {{ font-size: 15px; font-weight: bold; }}
    #purpose {{ color: {muted}; font-style: italic; padding-left: 12px; }}
    QToolBar QToolButton:hover, QToolBar QToolButton:focus, #stage:hover, #stage:focus, #line:hover, #line:focus {{
        border-color: {accent};
    }}
    QToolBar QToolButton:checked, #line:checked {{ background: {accent}; color: {ground}; }}
    QToolBar QToolButton:checked:focus, #line:checked:focus {{ border-color: {ink}; }}
    QToolTip {{ color: {ink}; background: {control}; border: 1px solid {disabled}; padding: 4px; }}
    QTabWidget::pane {{ border: none; border-top: 1px solid {rule}; }}
    QTabBar::tab {{ padding: 6px 8px; color: {muted}; border-bottom: 2px solid transparent; }}
    QTabBar::tab:selected {{ color: {ink}; border-bottom-color: {accent}; }}
    QTabBar::tab:focus {{ background: {hint ground}; }}
    QSplitter::handle, #rule {{ background: {rule}; }}
    QCheckBox::indicator:unchecked {{ border: 1px solid {disabled}; border-radius: 2px; background: {ground}; }}
    QTreeView, QTextBrowser {{ background: {panel}; border: none; }}
    QTreeView::item {{ padding: 2px; }}
    QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
    QListView {{ border: 1px solid {disabled}; }}
    #muted {{ color: {muted}; }}
    #accent {{ color: {accent}; }}
    #header, #welcome {{ background: {ground}; }}
    #title {{ background: {panel}; }}
    #title[active="true"], #hint {{ background: {hint ground}; }}
    #error {{ background: {bad ground}; }}
    #error QLabel, #bad {{ color: {bad}; }}
"""


def dress(theme: str | None = None) -> None:
    """Give the application this theme or, with None, the system's."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if theme is None:
        theme = "dark" if application.styleHints().colorScheme() == Qt.ColorScheme.Dark else "light"
    if application.property(_PROPERTY) == theme:
        return
    application.setProperty(_PROPERTY, theme)
    palette = QPalette(colour("control"), colour("panel"))
    for role, name in _PALETTE.items():
        palette.setColor(role, colour(name))
    for role in _TEXT_ROLES:
        palette.setColor(QPalette.ColorGroup.Disabled, role, colour("disabled"))
    application.setStyleSheet("")  # Widgets under a style sheet keep their old palette.
    application.setStyle("Fusion")
    application.setPalette(palette)
    application.setStyleSheet(_STYLE_SHEET.format_map(colours()))


def lend_look() -> Callable[[], None]:
    """Return a function that restores the application's look: a caller of `crossviz.show` may have its own windows."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    sheet, palette, theme = application.styleSheet(), application.palette(), application.property(_PROPERTY)
    application.setStyleSheet("")
    style = application.style().name()
    application.setProperty(_PROPERTY, None)

    def restore() -> None:
        application.setStyleSheet("")
        application.setStyle(style)
        application.setPalette(palette)
        application.setStyleSheet(sheet)
        application.setProperty(_PROPERTY, theme)

    return restore


def colours() -> Theme:
    application = QApplication.instance()
    return THEMES[(application and application.property(_PROPERTY)) or "light"]


def colour(name: str) -> QColor:
    return QColor(colours()[name])


def icon(name: str) -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))


def inked_icon(name: str) -> QIcon:
    """The icon of this name, in the colours that the theme gives the text of a button."""
    inked, mode, state = QIcon(), QIcon.Mode, QIcon.State
    uses = {"ink": (mode.Normal, state.Off), "ground": (mode.Normal, state.On), "disabled": (mode.Disabled, state.Off)}
    for ink, use in uses.items():
        pixmap = icon(name).pixmap(88, 88)
        with QPainter(pixmap) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
            painter.fillRect(pixmap.rect(), colour(ink))
        inked.addPixmap(pixmap, *use)
    return inked


def plain_label(text: str = "", name: str = "", wrap: bool = False, bold: bool = False, size: int = 0) -> QLabel:
    """A label that never reads a text such as `<b>` as markup. `name` picks a rule of the style sheet."""
    label = QLabel()
    label.setObjectName(name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    set_font(label, size, bold)
    return label


def set_font(widget: QWidget, pixels: int | None = None, bold: bool = False) -> None:
    """Set a widget's font by style sheet, as a font set directly would not outlast a change of theme."""
    rules = [*([f"font-size: {pixels}px"] if pixels else []), *(["font-weight: bold"] if bold else [])]
    sheet = f"{widget.metaObject().className()} {{ {'; '.join(rules)} }}" if rules else ""
    if widget.styleSheet() != sheet:
        widget.setStyleSheet(sheet)


def button(text: str, act: Callable[[], object]) -> QPushButton:
    """A push button that a click does not give the focus, so that Space still plays."""
    made = QPushButton(text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.clicked.connect(lambda: act())
    return made


def frame(name: str) -> QFrame:
    made = QFrame()
    made.setObjectName(name)
    return made


class Scroller(QScrollArea):
    """A scroll area without a frame, which resizes its content and never takes the focus."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QScrollArea.Shape.NoFrame)


def _lined_up(
    direction: QBoxLayout.Direction,
    *parts: QWidget | QLayout | None,
    on: QWidget | None = None,
    growing: QWidget | QLayout | None = None,
    margins: tuple[int, int, int, int] | None = None,
    spacing: int = -1,
) -> QBoxLayout:
    """A layout of these parts, `on` a widget or for another layout. The spare room goes to `growing`, or to a None."""
    layout = QBoxLayout(direction, on)
    layout.setSpacing(spacing)
    if margins:
        layout.setContentsMargins(*margins)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLayout):
            layout.addLayout(part, int(part is growing))
        else:
            layout.addWidget(part, int(part is growing))
    return layout


row_of = partial(_lined_up, QBoxLayout.Direction.LeftToRight)
column_of = partial(_lined_up, QBoxLayout.Direction.TopToBottom)
