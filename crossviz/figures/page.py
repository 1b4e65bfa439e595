"""What a paper asks of a figure: its width, and whether labels are mathematics."""

from __future__ import annotations

import re
from typing import NamedTuple

from crossviz.model.errors import InputError
from crossviz.model.wording import shortened

_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 72 / 72.27, "bp": 1}  # As in TeX.
_LENGTH = re.compile(rf"\s*([0-9]+\.?[0-9]*|\.[0-9]+)\s*({'|'.join(_POINTS)})\s*")
_NARROWEST, _WIDEST = 2, 200  # Centimetres.


class FigureWarning(UserWarning):
    """The warning that a figure is too narrow for all its labels to have room."""


class Page(NamedTuple):
    """The wishes for a figure. With the defaults, it is as large as its labels need, and they are plain text."""

    width: float | None = None  # In points, 72 to the inch.
    math: bool = False

    @classmethod
    def checked(cls, width: object, math: object) -> Page:
        """The page for a user's keywords. Raises `InputError` if they cannot be used."""
        return cls(None if width is None else _points(width), checked_switch("math", math))


FREE = Page()


def checked_switch(name: str, value: object) -> bool:
    if value not in (None, True, False):
        raise InputError(f"{name} must be True or False, not {shortened(repr(value), 60)}")
    return bool(value)


def in_centimetres(points: float) -> str:
    return f"{points / _POINTS['cm']:.1f}cm"


def _points(width: object) -> float:
    if not (isinstance(width, str) and (found := _LENGTH.fullmatch(width))):
        units = ", ".join(_POINTS)
        raise InputError(f"width takes a number with a unit ({units}), such as '8.5cm', not {shortened(repr(width))}")
    points = float(found[1]) * _POINTS[found[2]]
    if not _NARROWEST <= round(points / _POINTS["cm"], 6) <= _WIDEST:
        raise InputError(f"width must lie between {_NARROWEST}cm and {_WIDEST}cm, and {shortened(width)} does not")
    return points
