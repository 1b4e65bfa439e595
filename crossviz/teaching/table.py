"""The kinds of exercise. It is plain data, so the window can list them before any compiled code loads."""

from __future__ import annotations

from pkgutil import resolve_name

from crossviz.teaching.exercise import Exercise
from crossviz.view.playback import Playback

EXERCISES = {
    "Make it planar": "planarity:MakePlanar",
    "Find the K5 or K3,3": "planarity:FindSubdivision",
    "Find a separation pair": "separation:FindPair",
    "Is this cluster acceptable?": "clusters:JudgeCluster",
    "Which face takes this edge?": "faces:FindFace",
    "Beat this drawing": "untangling:BeatDrawing",
}


def pose(title: str, run: Playback, turn: int = 0) -> Exercise:
    """The exercise of this kind on a finished run, or an `InputError` that says why not. `turn` picks a question."""
    exercise: Exercise = resolve_name(f"crossviz.teaching.{EXERCISES[title]}")(title, run, turn)
    return exercise
