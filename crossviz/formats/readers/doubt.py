"""A file that can be read in several ways, and the options that choose among them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from crossviz.model.errors import InputError


class Reading(NamedTuple):
    """One way to read a file, as keywords of `ReadOptions`."""

    title: str
    options: Mapping[str, Any]

    @property
    def flags(self) -> str:
        return " ".join(
            f"--{name}" if value is True else f"--no-{name}" if value is False else f"--{name} {value}"
            for name, value in self.options.items()
        )


class AmbiguousError(InputError):
    """The error for a file that, even as a whole, leaves open which graph is meant. It lists the readings."""

    cause = ""
    readings: tuple[Reading, ...] = ()


EDGES = Reading("an edge in each row", {"format": "edges"})
FIRST_TWO = Reading("edges in the first two columns", {"columns": "1,2"})
NEIGHBOURS = Reading("lists of neighbours", {"format": "neighbours"})
BY_ROW = Reading("the neighbours of vertex i in row i", {"format": "neighbours-by-row"})
SIF = Reading("a vertex, a relation and its targets", {"format": "sif"})
MATRIX = Reading("an adjacency matrix", {"format": "matrix"})
ONE_MODE = Reading("a matrix whose rows and columns are the same vertices", {"format": "one-mode"})
TWO_MODE = Reading("a matrix whose rows and columns are different vertices", {"format": "two-mode"})
INCIDENCE = Reading("an incidence matrix, with a column for each edge", {"format": "incidence"})
