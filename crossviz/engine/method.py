"""The row that describes a method. It is plain data, so the window can read it before any algorithm loads."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from crossviz.model.option import Option
from crossviz.model.options import Options
from crossviz.narration.outline import Stages
from crossviz.narration.roles import Layer
from crossviz.support.compiled import Kernels

CROSSING_NUMBER = "crossing number"
OWN = "Your own"  # The aim of users' methods.
AIMS = PAPER, FEWEST, PROOF, KIND = "Understand a paper", "The fewest crossings", "A proof", "A kind of drawing"


@dataclass(frozen=True)
class Method:
    """One way of drawing a graph. Code outside its package goes by these fields, and never by its name."""

    name: str
    title: str
    summary: str
    aim: str  # What a user wants of it.
    _: KW_ONLY
    rank: int  # Lists have the methods in this order.
    example: str  # One that shows it well.
    stages: Stages
    code: str = ""  # A function from a `Job` to an `Outcome`, if that is not `run` in the package's `method.py`.
    options: tuple[str | Option, ...] = ()  # Names of fields of `Options`, and its own. Unlisted fields are for all.
    needs: tuple[str, ...] = ()  # The options without which it cannot run.
    layers: tuple[Layer, ...] = ()  # Those that it declares, with their roles.
    kernels: tuple[Kernels, ...] = ()  # Its own, which are compiled when it first runs.
    refines: bool = False  # Unless the user says otherwise.
    proves: bool = False  # It gives certificates. A proof can take any time, so Ctrl+C settles for what it has.
    starts_early: bool = False  # On a first launch, it need not wait for all the kernels that any run may use.
    reads_arcs: bool = False  # It takes edges as directed where their file has left that open.
    splits_vertices: bool = False  # The usual lower bounds then do not hold.
    # The best that may replace its drawing if time is too short. None if neither would keep its promise.
    stand_in: Literal["insertion", "chords"] | None = None
    # When its figure may be any other drawing with as few crossings: whenever the result is just what a search found.
    redraws: Literal["always", "if refined", "never"] = "if refined"
    figure: str = ""  # A function that makes the figure from its coordinates, where the usual one would spoil them.
    drawing: str = "The method's drawing"  # The title of the drawing before refinement.
    task: str = ""  # What it promises of its drawing, to follow "The task is to draw it".
    quantity: str | Callable[[Options], str] = CROSSING_NUMBER  # What it tries to make small.

    @property
    def refinable(self) -> bool:
        return self.quantity == CROSSING_NUMBER and self.aim != OWN

    def takes(self, option: str) -> bool:
        """Whether the row lists the option of this name."""
        return any(option == (each if isinstance(each, str) else each.name) for each in self.options)
