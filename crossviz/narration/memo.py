"""Finished stages, kept so that a run with other options repeats only those that the change affects."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar, cast

from crossviz.narration.steps import Recorder, Step

if TYPE_CHECKING:
    from crossviz.layout.derived import Derived
    from crossviz.plane.planarization import Planarization

Value = TypeVar("Value")


@dataclass
class _Tape:
    """A recorder that passes on what a stage tells, and keeps it."""

    listener: Recorder
    told: list[Step | tuple[str, Planarization | Derived]] = field(default_factory=list)

    def begin(self, stage: str) -> None:
        self.listener.begin(stage)

    def tell(self, step: Step) -> None:
        self.told.append(step)
        self.listener.tell(step)

    def offer(self, view: str, drawing: Planarization | Derived) -> None:
        self.told.append((view, drawing))
        self.listener.offer(view, drawing)


class Memo:
    """The results and steps of one run's finished stages. It starts as a copy of an earlier run's memo."""

    def __init__(self, earlier: Memo | None = None) -> None:
        self.reused: list[str] = []
        self._kept: dict[str, tuple[object, Any, list[Step | tuple[str, Planarization | Derived]]]] = {}
        self._kept |= earlier._kept if earlier else {}

    def forget(self, name: str) -> None:
        del self._kept[name]

    def recall(self, name: str, inputs: object, work: Callable[[Recorder], Value], listener: Recorder) -> Value:
        """Do the work, unless it was done with equal `inputs`: then `listener` hears the same as that time."""
        if name not in self._kept or self._kept[name][0] != inputs:
            tape = _Tape(listener)
            self._kept[name] = inputs, work(tape), tape.told
        else:
            self.reused.append(name)
            for entry in self._kept[name][2]:
                if isinstance(entry, Step):
                    listener.tell(entry)
                else:
                    listener.offer(*entry)
        return cast(Value, self._kept[name][1])
