"""Text whose technical terms explain themselves."""

from __future__ import annotations

import html
from collections.abc import Container, Sequence

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QCursor, QImage, QPixmap
from PySide6.QtWidgets import QToolTip, QWidget

from crossviz.gui.look import colours
from crossviz.gui.painting import fitted_camera, shapes_image
from crossviz.narration.glossary import MEANINGS
from crossviz.narration.phrases import Phrase, stretches
from crossviz.view.layers import size_factor
from crossviz.view.swatch import ground_of
from crossviz.view.term_pictures import term_picture

_SCHEME = "term:"
_PICTURE_SIZE = 120, 84
_TERMS = list(MEANINGS)


def marked_up(text: str, names: Container[str] = (), phrases: Sequence[Phrase] = ()) -> str:
    """The text as rich text in which its terms and phrases are links, and nothing of the text itself is markup."""
    parts = []
    for stretch, term, number in stretches(text, phrases, names):
        link = f"{_SCHEME}{_TERMS.index(term) if term else ''}/{'' if number is None else number}"
        style = f"color: {colours()['accent' if term else 'ink']}; text-decoration: none"
        style += "" if number is None else f"; background-color: {ground_of(phrases[number], colours())}"
        is_plain = term is None and number is None
        parts.append(
            html.escape(stretch) if is_plain else f'<a href="{link}" style="{style}">{html.escape(stretch)}</a>'
        )
    return "".join(parts)


def phrase_in(link: str) -> int | None:
    number = link.partition("/")[2]
    return int(number) if link.startswith(_SCHEME) and number else None


def explain(link: str, widget: QWidget) -> None:
    """Show what the link's term means, or with any other link, hide that."""
    if not link.startswith(_SCHEME) or not (number := link.removeprefix(_SCHEME).partition("/")[0]):
        QToolTip.hideText()
        return
    place = QCursor.pos() if widget.underMouse() else widget.mapToGlobal(widget.rect().topLeft())
    QToolTip.showText(place, f"<table>{term_row(_TERMS[int(number)])}</table>", widget)


def term_row(term: str) -> str:
    """A row of an HTML table, with a term's picture beside its meaning."""
    picture = ""
    if image := term_image(term, *_PICTURE_SIZE, pixel_ratio=2):
        QPixmap.fromImage(image).save(png := QBuffer(), "PNG")
        encoded = bytes(png.data().toBase64().data()).decode()
        picture = f'<img src="data:image/png;base64,{encoded}" width="{_PICTURE_SIZE[0]}">'
    words = f"<b>{html.escape(term)}</b><br>{html.escape(MEANINGS[term])}"
    return f'<tr><td style="padding-right: 10px">{picture}</td><td valign="middle">{words}</td></tr>'


def term_image(term: str, width: int, height: int, pixel_ratio: float) -> QImage | None:
    if (scene := term_picture(term)) is None:
        return None
    camera = fitted_camera(scene, width, height, 8, 99)
    return shapes_image(scene, camera, pixel_ratio, max(0.7, size_factor(camera.scale)))
