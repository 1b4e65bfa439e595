"""Sizes and colours, the same in every editor's format. Lengths are points."""

from __future__ import annotations

import unicodedata

from crossviz.formats.writers.diagram import Node
from crossviz.model.options import FONT_SIZE
from crossviz.narration.roles import CROSSING, Style
from crossviz.view.layers import VERTEX
from crossviz.view.theme import THEMES

COLOURS = {name: colour.upper() for name, colour in THEMES["light"].items()}  # yEd's schema wants capitals.


def node_style(node: Node) -> Style:
    return CROSSING if node.crossing else VERTEX


def label_width(label: str) -> float:
    """An estimate, since the editor chooses the font."""
    return FONT_SIZE * sum(1 if unicodedata.east_asian_width(letter) in "WF" else 0.7 for letter in label)
