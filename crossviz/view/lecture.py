"""A run as something to show to others: which steps, and for how long each."""

from __future__ import annotations

import re
from collections.abc import Sequence

from crossviz.model.errors import InputError
from crossviz.narration.steps import Step
from crossviz.view.playback import Playback

_SECONDS_TO_LOOK, _WORDS_PER_SECOND = 1.5, 3.3
_FEWEST = 5  # Steps for `stages`.


def reading_seconds(step: Step) -> float:
    return _SECONDS_TO_LOOK + len(f"{step.title} {step.caption}".split()) / _WORDS_PER_SECOND


def ranges_of(choice: str) -> list[range]:
    """The numbers in a choice such as `3,7-12`. There are none in `all` and `stages`."""
    if choice.strip() in ("all", "stages"):
        return []
    ranges = []
    for part in choice.split(","):
        if not (found := re.fullmatch(r"\s*([0-9]{1,9})\s*(?:[-–]\s*([0-9]{1,9})\s*)?", part)):
            raise InputError(f"steps are chosen as all, as stages, or by numbers such as 3,7-12, not as '{choice}'")
        ranges.append(range(int(found[1]), int(found[2] or found[1]) + 1))
        if not ranges[-1]:
            raise InputError(f"the steps '{part.strip()}' run backwards")
    return ranges


def chosen_steps(playback: Playback, choice: str) -> Sequence[int]:
    """The steps that a choice such as `all`, `stages` or `3,7-12` names, in the order of the run and each once."""
    if ranges := ranges_of(choice):
        if (greatest := max(each[-1] for each in ranges)) > playback.last:
            raise InputError(f"there is no step {greatest}; this run has the steps 0 to {playback.last}")
        return sorted({index for each in ranges for index in each})
    return _summary(playback) if choice.strip() == "stages" else range(len(playback.steps))


def _summary(playback: Playback) -> list[int]:
    """The end of each stage, and the drawing before refinement. Too few are filled up in the widest gaps."""
    steps, chosen = playback.steps, set(playback.stage_ends().values())
    unrefined = [index for index, step in enumerate(steps) if step.stage == "drawing" and step.view == "canonical"]
    chosen |= set(unrefined[:1]) if "refined" in playback.layouts else set()
    while len(chosen) < min(_FEWEST, len(steps)):
        chosen.add(max(range(len(steps)), key=lambda index: min(abs(index - other) for other in chosen)))
    return sorted(chosen)
