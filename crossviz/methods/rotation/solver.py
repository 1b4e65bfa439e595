"""The recursion of CMT §9."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from crossviz.engine.job import Job
from crossviz.methods.rotation.base import Wheels, polish, solve_directly
from crossviz.methods.rotation.division import Division, Split, along_cut, along_skeleton, even_side
from crossviz.methods.rotation.loops import CutLoops
from crossviz.methods.rotation.paths import non_transversal_paths
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization, Rotation, edges_of
from crossviz.structure.recursion import Call, evaluate

_SKELETONS_TRIED = 3  # For each way to split the vertex.
_EDGES_FOR_FULL_EFFORT = 300  # Larger instances get fewer tries, so that time grows about linearly.


@dataclass(frozen=True)
class Limits:
    """The thresholds that decide whether and how an instance is divided."""

    degree: float  # A vertex above it is split.
    cut: float  # A cut below it is small.
    group: int  # The skeleton is the first, middle and last of this many consecutive paths.
    margin: int  # No skeleton path starts on the first or last so many edges, so that both halves keep some.
    length: float  # Nor is one as long as this.
    half: float  # The fewest edges in a half.

    @classmethod
    def of(cls, preset: str, size: int) -> Limits:
        """The limits for `size` edges. That stands for the paper's χ, the unknown optimum plus the number of edges."""
        if preset == "practical":
            return cls(degree=8, cut=max(3, size // 6), group=3, margin=0, length=math.inf, half=max(4, size / 6))
        return cls(size**0.95, size**0.9, 200 * math.ceil(size**0.25), int(size**0.9 / 3), 10 * size**0.1, 0)


@dataclass(frozen=True)
class Plan:
    """A way to divide an instance. With a small cut it has no paths."""

    split: Split
    division: Division
    limits: Limits
    paths: list[list[int]]
    skeleton: list[list[int]]
    is_even: bool = False  # Whether its cut is chosen for balance, and is no minimum cut.


@dataclass(frozen=True)
class Node:
    """An instance in the tree of the recursion, with its drawing."""

    rotation: Rotation
    drawing: Planarization
    plan: Plan | None = None
    halves: tuple[Node, ...] = ()
    refusal: Limits | None = None  # If it has a vertex to split, but no division kept to these.


@dataclass(frozen=True)
class Solution:
    """A drawing in which each vertex has its rotation, or the reverse, and how it was found."""

    drawing: Planarization
    loops: CutLoops  # The recursion works with each loop cut in two.
    root: Node
    is_direct: bool  # Whether a drawing of the undivided instance has beaten the recursion's,
    is_known: bool = False  # and whether that is the one that the solver was given.


def solve_rotation(
    rotation: Rotation, weights: Mapping[int, int], job: Job, rng: random.Random, known: Planarization | None = None
) -> Solution:
    """Draw the instance with each rotation kept up to a flip. `known` is a drawing to beat."""
    loops = CutLoops(rotation)
    solver = _Solver(loops.cut_weights(weights), job, rng, len(edges_of(rotation)))
    root = evaluate(solver.solve(loops.cut_rotation(rotation)))
    drawings = [loops.mended(root.drawing), *filter(None, [known])]
    if root.plan and not known and solver.size <= _EDGES_FOR_FULL_EFFORT:
        drawings.append(loops.mended(solver.directly(root.rotation)))
    best = min(drawings, key=lambda drawing: drawing.cost(weights))
    return Solution(best, loops, root, best is not drawings[0], best is known)


def improve_rotation(
    drawing: Planarization, weights: Mapping[int, int], job: Job, rng: random.Random, patience: int
) -> Planarization:
    """The drawing after local search that keeps each rotation up to a flip. Without a gain it stays as it is."""
    loops = CutLoops(drawing.rotation)
    start = loops.cut_drawing(drawing)
    editor = Editor(start, start.edges(), rng, job.control, loops.cut_weights(weights), start.rotation)
    polish(editor, patience)
    return min(drawing, loops.mended(editor.drawing()), key=lambda each: each.cost(weights))


@dataclass
class _Solver:
    weights: Mapping[int, int]
    job: Job
    rng: random.Random
    size: int  # Of the whole instance.

    def solve(self, rotation: Rotation) -> Call[Node]:
        self.job.control.checkpoint()
        preset = self.job.options.preset
        limits = Limits.of(preset, self.size if preset == "paper" else _size(rotation))
        vertex = max(rotation, key=lambda vertex: len(rotation[vertex]), default=None)
        if (
            vertex is None
            or len(rotation[vertex]) <= max(3, limits.degree)
            or self.job.control.budget.out_of_time
            or Wheels(rotation).is_planar()
        ):
            return Node(rotation, self.directly(rotation))
        half = len(rotation[vertex]) // 2
        count = min(half, self._share(self.job.by_effort(2, 4, 16), rotation))
        # The paper halves the vertex's ends anywhere. Where that is done decides how even the two sides are.
        splits = [Split.at(rotation, vertex, number * half // count) for number in range(count)]
        plan = _best(plan for split in splits for plan in self._plans(split, limits))
        if plan is None and preset != "paper":
            plan = _best(Plan(s, along_cut(s, even_side(s)), limits, [], [], is_even=True) for s in splits)
        if plan is None:
            return Node(rotation, self.directly(rotation), refusal=limits)
        halves = []
        for instance in plan.division.halves:
            halves.append((yield self.solve(instance)))
        united = plan.division.united([half.drawing for half in halves])
        editor = Editor(united, edges_of(rotation), self.rng, self.job.control, self.weights, rotation)
        editor.insert(plan.division.deleted)
        polish(editor)
        return Node(rotation, editor.drawing(), plan, tuple(halves))

    def directly(self, rotation: Rotation) -> Planarization:
        tries = self._share(self.job.by_effort(1, 2, 12), rotation)
        return solve_directly(rotation, self.weights, tries, self.rng, self.job.control)

    def _share(self, tries: int, rotation: Rotation) -> int:
        return max(1, tries * _EDGES_FOR_FULL_EFFORT // max(_size(rotation), _EDGES_FOR_FULL_EFFORT))

    def _plans(self, split: Split, limits: Limits) -> Iterator[Plan]:
        self.job.control.checkpoint()
        flow = split.flow()
        if flow.value < limits.cut:
            yield Plan(split, along_cut(split), limits, [], [])
            return
        paths = non_transversal_paths(split.rotation, edges_of(split.rotation), flow, split.vertex)
        ends = split.rotation[split.vertex]
        inner = set(ends[limits.margin : len(ends) - limits.margin])
        usable = [path for path in paths if path[0] in inner and len(path) < limits.length]
        firsts = range(len(usable) - limits.group + 1)
        for first in sorted(firsts, key=lambda first: abs(2 * first - firsts[-1]))[:_SKELETONS_TRIED]:
            skeleton = [usable[first + offset] for offset in (0, (limits.group - 1) // 2, limits.group - 1)]
            if division := along_skeleton(split, skeleton):
                yield Plan(split, division, limits, paths, skeleton)


def _best(plans: Iterable[Plan]) -> Plan | None:
    even = (plan for plan in plans if _smaller_half(plan) >= plan.limits.half)
    return max(even, key=lambda plan: 2 * _smaller_half(plan) - len(plan.division.deleted), default=None)


def _size(rotation: Rotation) -> int:
    """The number of edges. Two that a vertex merely joins, such as the halves of a loop, count as one."""
    return sum(len(ends) for ends in rotation.values() if len(ends) != 2) // 2


def _smaller_half(plan: Plan) -> int:
    return min(map(_size, plan.division.halves))
