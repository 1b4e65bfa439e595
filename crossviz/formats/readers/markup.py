"""The plain text of labels that are written in HTML, or with its character references."""

from __future__ import annotations

import html
import re
from html.entities import html5

_REFERENCE = re.compile(r"&(#\d{1,8};|#[xX][\da-fA-F]{1,8};|\w+;)")


def without_references(text: str) -> str:
    """The text with its character references decoded. Only whole ones count: a browser finds `&not` in `&notes;`."""
    return _REFERENCE.sub(
        lambda match: html.unescape(match[0]) if match[1][0] == "#" else html5.get(match[1], match[0]), text
    )


def without_tags(text: str) -> str:
    spaced = re.sub(r"(?i)</?(?:br|td|p|div|li)\b[^<>]*>", " ", text)
    return " ".join(without_references(re.sub(r"<[^<>]*>", "", spaced)).split())


def yed_label(text: str) -> str:
    return without_tags(text) if text.startswith("<html>") else text
