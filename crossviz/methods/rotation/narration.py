"""The steps of CMT §9's recursion."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Collection, Iterable, Sequence, Set
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from crossviz.engine.job import Job
from crossviz.heuristics.narration import JobNarrator, numbered_ends
from crossviz.methods.rotation.arrivals import arrivals, fewest_to_cross
from crossviz.methods.rotation.division import Division
from crossviz.methods.rotation.solver import Node, Plan, Solution
from crossviz.model.half_edges import edge_of, end_at, side_of
from crossviz.model.wording import counted, counted_or_no, counted_vertices
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Check, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization, Rotation, edges_of, restricted

_MOST_DIVISIONS, _NODES_IN_PICTURES = 7, 900  # Each division that is told needs a layout.
_MOST_SINGLE_EDGES = 3  # Of an instance. Those of its parts, if it is divided, come together.
_FROM_GUIDE = "The guide's drawing of this face has been tried too, after some tidying."

Lift = Callable[[Planarization], Planarization]
"""A function that puts a drawing of a part into the whole instance, beside the parts that are done."""


class _Frame(NamedTuple):
    """A drawing of the whole instance. The edges that are not drawn yet go through it anyhow, and stay hidden."""

    view: str
    drawing: Planarization


class RotationNarrator(JobNarrator):
    """The steps of the recursion on the input graph. A subclass shows an instance whose vertices stand for more."""

    stage = "rotation"
    view = "canonical"
    earlier_crossings = 0  # Those that count besides the instance's.
    _solution: Solution

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._numbers = itertools.count(1)
        self._divisions_left = 0
        self._rotation_marks: list[Mark] = []
        self.put_away: list[Mark] = []  # The numbers of the rotations, which would hide a division.

    def node_name(self, node: int) -> str:
        return f"vertex {self.name(node)}"

    def shown(self, role: str, nodes: Sequence[int], edges: Sequence[int], tone: int = 0) -> Mark:
        return Mark(role, tuple(node for node in nodes if node < len(self.graph.ids)), tuple(edges), tone=tone)

    def shown_end(self, end: int) -> int:
        return end

    def bare(self, drawing: Planarization, hidden: Set[int]) -> list[int]:
        """The nodes to hide with these edges."""
        return [node for node, ends in drawing.rotation.items() if ends and all(edge_of(end) in hidden for end in ends)]

    def still_to_draw(self, edges: Iterable[int]) -> list[Mark]:
        """The marks that stand for edges which are not drawn yet."""
        return []

    def picture(self, drawing: Planarization, number: int | None) -> str:
        """The view of a drawing of the instance. Only the solution has no number."""
        return "canonical" if number is None else self.offer(f"division {number}", drawing)

    @narrates
    def rotations(self, rotation: Rotation) -> None:
        added = [numbered_ends("rotation", vertex, ends) for vertex, ends in rotation.items() if len(ends) > 3]
        self._rotation_marks = added
        numbers = f"{self.at(*added):The numbers}" if added else "Numbers would"
        caption = (
            f"{numbers} give the rotation at {counted_vertices(len(added))}: the circular order that the edges must "
            "have there, clockwise or counter-clockwise. At a vertex of up to three edges, every order will do."
        )
        self.tell("fix", "Rotations", caption, "CMT §9", added=added)

    @narrates
    def solved(self, solution: Solution) -> None:
        self._solution, root = solution, solution.root
        if not solution.drawing.routes:
            return
        nodes = len(root.drawing.routes) + root.drawing.crossings
        self._divisions_left = min(_MOST_DIVISIONS, _NODES_IN_PICTURES // nodes)
        last = _Frame(self.picture(solution.drawing, None), solution.drawing)
        if not (root.plan and self._divisions_left):
            self._base_case(root, last, set())
            return
        self._node(root, lambda drawing: drawing, self._frame(root.drawing) if solution.is_direct else last, set())
        if solution.is_direct:
            caption = _FROM_GUIDE if solution.is_known else "The instance has also been drawn as a whole, undivided."
            caption += f" That is better, with {self._crossings_of(last, root.drawing.routes)}, and is kept."
            self._show("draw", "Drawn as a whole", caption, "CMT §9.3", last, set(root.drawing.routes), (), [])

    def _node(self, node: Node, lift: Lift, after: _Frame, done: Set[int]) -> None:
        """Tell how a node is solved. `after` shows its drawing, and `done` has the edges that are drawn already."""
        if not (node.plan and self._divisions_left):
            self._base_case(node, after, done)
            return
        self._divisions_left -= 1
        division, (first, second) = node.plan.division, node.halves
        united = division.united([first.drawing, second.drawing])
        frame = self._frame(lift(self._completed(united, node.rotation)))
        self._divided(node.plan, frame, done, set(node.drawing.routes))
        nothing = Planarization({vertex: [] for vertex in second.rotation})
        self._node(first, partial(_beside, lift, division, 0, nothing), frame, done)
        self._node(second, partial(_beside, lift, division, 1, first.drawing), frame, {*done, *first.drawing.routes})
        caption = f"The two sides are joined at {self.node_name(division.vertex)}. "
        focus, drawn = [self._yellow("back in", division.deleted)], {*done, *node.drawing.routes}
        if division.deleted:
            caption += f"{self.at(*focus):What was set aside (yellow)} goes back in by the cheapest ways, which may "
            caption += "cross either side. Local search tidies up. "
        caption += f"This part now has {self._crossings_of(after, node.drawing.routes)}."
        self._show("join", "Sides joined", caption, "CMT Lemma 9.2", after, drawn, (), focus, [_respects(node)])

    def _divided(self, plan: Plan, frame: _Frame, done: Set[int], own: Set[int]) -> None:
        split, division = plan.split, plan.division
        first, second = (split.rotation[node] for node in (split.vertex, split.twin))
        loop_of = self._solution.loops.loop_of
        tags = tuple(
            Tag(f"to {text}", self.shown_end(end_at(loop_of.get(edge_of(end), edge_of(end)), side_of(end))), 0.6)
            for text, ends in (("A", first), ("B", second))
            for end in ends
        )
        has_grown = not {*first, *second} <= {*self._solution.root.rotation.get(split.vertex, ())}
        where = self.node_name(split.vertex) + (" and the path that has shrunk into it" if has_grown else "")
        hub, sorted_ends = self._yellow("the vertex that is split", (), [split.vertex]), Mark("plain", tags=tags)
        caption = (
            f"{len(tags)} edge ends meet at {self.at(hub):{where}}, more than {plan.limits.degree:.3g}. Smaller "
            f"puzzles are easier, so it is split into two copies, A and B. A gets {len(first)} consecutive ends and "
            f"B the others, as {self.at(sorted_ends):the tags} say."
        )
        self._show("split", "Vertex split", caption, "CMT §9.4", frame, done, own, [hub, sorted_ends])
        cut = self._yellow("set aside", division.deleted)
        deleted = f"{self.at(cut):{self._count(division.deleted)} (yellow)}"
        if plan.paths:
            paths = self._yellow("paths from A to B", _edges(plan.paths))
            caption = (
                f"No small cut parts A from B: {len(plan.paths)} {self.at(paths):yellow paths} join them without "
                "sharing an edge. Where two of them meet in a vertex, they only touch."
            )
            self._show("divide", "Large cut", caption, "CMT §9.4.2, Lemma 9.5", frame, done, own, [paths, sorted_ends])
            paths = self._yellow("the wall", _edges(plan.skeleton))
            caption = (
                f"{self.at(paths):Three neighbouring paths (yellow)} form a wall between the instance's left and "
                "right. In a good drawing little crosses it. The paper calls it a skeleton of paths."
            )
            title, source = "Three-path skeleton", "CMT §9.4.2, step 2"
            self._show("divide", title, caption, source, frame, done, own, [paths, sorted_ends])
            title, source = "Cut along the paths", "CMT §9.4.2, step 3"
            caption, focus = f"What lies on the wall or across it, {deleted}, is set aside.", []
        else:
            title, source, focus = "Even cut" if plan.is_even else "Small cut", "CMT §9.4.1", [sorted_ends]
            caption = f"A cut of {deleted} parts A from B, and is set aside."
            caption += " It is chosen so that both sides keep many edges." if plan.is_even else ""
            caption = caption if division.deleted else "No path joins A to B, so nothing has to be set aside."
        halves = [list(edges_of(half)) for half in division.halves]
        sides = [self._mark("half", edges, tone=tone) for tone, edges in enumerate(halves)]
        self._show("divide", title, caption, source, frame, done, own, [*focus, *sides, cut])
        one, other = (
            f"{self.at(side):{self._count(half)}}" if half else "no edge"
            for side, half in zip(sides, halves, strict=True)
        )
        caption = (
            f"Two sides are left, of {one} and {other}. Neither needs to cross the other, so each is solved alone."
        )
        self._show("divide", "Two sides", caption, source, frame, done, {*halves[0], *halves[1]}, sides)

    def _base_case(self, node: Node, frame: _Frame, done: Set[int]) -> None:
        """Tell how the edges of a part that is not divided on screen come in: the free ones, and then the others."""
        own, is_whole = self._whole(node.drawing.routes), node is self._solution.root
        if not own:
            return
        free, late = arrivals(frame.drawing, own)
        if self._solution.is_known and is_whole:
            how = "The ways are those of the guide, after some tidying."
        elif node.plan and not (is_whole and self._solution.is_direct):
            how = "The ways come from dividing it as before, and joining the sides again."
        else:
            how = "The ways come from trying a few orders, and rerouting each edge for as long as that helps."
        singly = late[: _MOST_SINGLE_EDGES * is_whole] if len(late) > 1 else late
        groups = [free, *([edge] for edge in singly), *filter(None, [late[len(singly) :]])]
        drawn: list[int] = []
        for group in groups:
            mark, before = self._yellow("drawn at this step", group), self._crossings(frame, drawn)
            least = fewest_to_cross(frame.drawing, drawn, group[0]) if len(group) == 1 else None
            drawn += group
            gain, edges = self._crossings(frame, drawn) - before, f"{self.at(mark):{self._count(group)} (yellow)}"
            crossings = f"{self.at(replace(mark, role='crossing')):{counted_or_no(gain, 'crossing')}}"
            if group is free:
                title = "Edges that fit"
                caption = f"{'The' if is_whole else 'On this side, the'} first {edges} can be drawn with {crossings}, "
                caption = (
                    caption if late else f"All {edges}{'' if is_whole else ' of this side'} fit, with {crossings}, "
                )
                caption += f"while each vertex keeps its order of edges, or reverses it. {how}"
            elif len(group) > 1:
                title = "The other edges"
                caption = (
                    f"The last {edges} find their ends walled off, or stand in one another's way. They add {crossings}."
                )
            else:
                title = "An edge finds its way"
                caption = f"{self.at(mark):The yellow edge} must leave each end at its place in the order. "
                caption += (
                    f"Those places are walled off from each other, and no way has fewer than its {crossings}."
                    if least == gain
                    else f"Its way was chosen with all the edges in view, and has {crossings} so far."
                )
            focus = [mark, *self.still_to_draw(edge for edge in own if edge not in drawn)]
            checks = [_respects(node)] * (group is groups[-1])
            self._show("draw", title, caption, "CMT §9.3", frame, {*done, *drawn}, (), focus, checks)

    def _show(
        self,
        line: str,
        title: str,
        caption: str,
        source: str,
        frame: _Frame,
        drawn: Set[int],
        waiting: Collection[int],
        focus: Sequence[Mark],
        checks: Sequence[Check] = (),
    ) -> None:
        """Tell a step that shows the `drawn` and `waiting` edges alone, and counts the crossings of the drawn ones."""
        hidden = frame.drawing.routes.keys() - self._whole([*drawn, *waiting])
        marks = [
            *focus,
            self._mark("crossing", drawn),
            self.shown("absent", self.bare(frame.drawing, hidden), sorted(hidden)),
        ]
        dropped = self._rotation_marks if waiting and not self.put_away else []
        self.put_away += dropped
        crossings = self.earlier_crossings + self._crossings(frame, drawn)
        self.tell(
            line,
            title,
            caption,
            source,
            focus=marks,
            dropped=dropped,
            checks=checks,
            crossings=crossings,
            view=frame.view,
        )

    def _frame(self, drawing: Planarization) -> _Frame:
        whole = self._solution.loops.mended(self._completed(drawing, self._solution.root.rotation))
        return _Frame(self.picture(whole, next(self._numbers)), whole)

    def _completed(self, drawing: Planarization, rotation: Rotation) -> Planarization:
        edges = edges_of(rotation)
        editor = Editor(drawing, edges, random.Random(0), self.job.control, rotation=rotation)
        editor.insert(missing := [edge for edge in edges if edge not in drawing.routes])
        editor.reroute(missing)
        return editor.drawing()

    def _crossings(self, frame: _Frame, edges: Iterable[int]) -> int:
        whole = set(self._whole(edges))
        return sum(whole.issuperset(pair) for pair in frame.drawing.crossing_pairs())

    def _crossings_of(self, frame: _Frame, edges: Iterable[int]) -> str:
        """The words for the crossings among these edges, which nothing else in sight crosses."""
        return f"{self.at(self._mark('crossing', edges)):{counted_or_no(self._crossings(frame, edges), 'crossing')}}"

    def _yellow(self, name: str, edges: Iterable[int], nodes: Sequence[int] = ()) -> Mark:
        return replace(self._mark("focus", edges, nodes), name=name)

    def _mark(self, role: str, edges: Iterable[int], nodes: Sequence[int] = (), tone: int = 0) -> Mark:
        return self.shown(role, nodes, self._whole(edges), tone)

    def _whole(self, edges: Iterable[int]) -> list[int]:
        """These edges as a viewer sees them: the two halves into which the solver cuts a loop are one edge."""
        return sorted({self._solution.loops.loop_of.get(edge, edge) for edge in edges})

    def _count(self, edges: Iterable[int]) -> str:
        return counted(len(self._whole(edges)), "edge")


def _beside(lift: Lift, division: Division, side: int, other: Planarization, drawing: Planarization) -> Planarization:
    return lift(division.united([other, drawing] if side else [drawing, other]))


def _edges(paths: Iterable[list[int]]) -> list[int]:
    return [edge_of(end) for path in paths for end in path]


def _respects(node: Node) -> Check:
    drawing, wanted = node.drawing, restricted(node.rotation, node.drawing.routes)
    kept = all(drawing.turns_like(v, ends) or drawing.turns_like(v, ends[::-1]) for v, ends in wanted.items() if ends)
    return Check("every rotation is respected", kept)
