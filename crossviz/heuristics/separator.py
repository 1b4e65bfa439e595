"""The planarizer `separator`: balanced cuts until every part is planar (CMS Theorem 2)."""

from __future__ import annotations

import math
from collections.abc import Sequence, Set

from crossviz.engine.job import Job
from crossviz.model.graph import Edges, components, incidence, vertices_of, without
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import is_planar
from crossviz.structure.sparse_cut import sparsest_cut
from crossviz.support.control import Control


def separating_edges(job: Job, block: Edges) -> list[int]:
    """The edges of the cuts that make a block planar. Each round cuts every part that is still not planar."""
    narrator, removed = _Narrator(job.graph, job.recorder), list[int]()
    pending = [(1, block)]
    for round_number, part in pending:
        side = balanced_side(part, job.control)
        cut = [edge for edge, (u, v) in part.items() if (u in side) != (v in side)]
        planar, non_planar = list[Edges](), list[Edges]()
        for _, rest in components(vertices_of(part), without(part, cut)):
            (planar if is_planar(rest) else non_planar).append(rest)
        narrator.cut(round_number, part, side, cut, planar, len(non_planar))
        removed += cut
        pending += [(round_number + 1, rest) for rest in non_planar]
    return removed


def balanced_side(edges: Edges, control: Control) -> set[int]:
    """A third to two thirds of a connected graph's vertices, with few edges to the rest.

    A spectral sweep stands in for Arora, Rao and Vazirani. Then single vertices change sides while that helps.
    """
    control.checkpoint()
    around = incidence(edges)
    least = math.ceil(len(around) / 3)
    side = set(sparsest_cut(edges, list(around), least).side)
    moved = True
    while moved:
        control.checkpoint()
        moved = False
        for vertex, pairs in around.items():
            across = sum((other in side) != (vertex in side) for other, _ in pairs)
            if 2 * across > len(pairs) and (len(side) if vertex in side else len(around) - len(side)) > least:
                side ^= {vertex}
                moved = True
    return side


class _Narrator(Narrator):
    stage = "planarizing"
    view = "input"

    @narrates
    def cut(
        self, round_number: int, part: Edges, side: Set[int], cut: list[int], planar: Sequence[Edges], non_planar: int
    ) -> None:
        vertices = set(vertices_of(part))
        halves = side, vertices - side
        focus = [
            Mark("side", tuple(sorted(half)), tuple(e for e, (u, v) in part.items() if {u, v} <= half), tone=tone)
            for tone, half in enumerate(halves)
        ]
        focus.append(Mark("focus", edges=tuple(cut), name="the cut"))
        caption = (
            "Small parts are more often planar, so a part that is not is cut in two, through few edges. "
            if round_number == 1
            else "This part is still not planar, and is cut in turn. "
        )
        caption += (
            f"{self.at(focus[2]):The {counted(len(cut), 'yellow edge')}} between "
            f"{self.at(focus[0]):{counted(len(side), 'blue vertex', 'blue vertices')}} and "
            f"{self.at(focus[1]):{counted(len(halves[1]), 'orange vertex', 'orange vertices')}} "
            f"{'is' if len(cut) == 1 else 'are'} set aside. "
        )
        left = counted(non_planar, "non-planar part")
        caption += f"That leaves {left} to cut again." if non_planar else "Both sides are planar."
        added = [
            Mark("removed", edges=tuple(cut), amount=len(cut)),
            Mark("settled", edges=tuple(edge for rest in planar for edge in rest), amount=len(planar)),
        ]
        checks = [Check("neither side has more than two thirds", 3 * max(map(len, halves)) <= 2 * len(vertices))]
        self.tell("cut", "Balanced cut", caption, "CMS Theorem 2", focus=focus, added=added, checks=checks)
