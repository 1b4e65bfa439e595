"""The steps by which edges are set aside."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.model.graph import Edges, without
from crossviz.model.wording import counted
from crossviz.narration.elements import Edge
from crossviz.narration.marks import Mark
from crossviz.narration.obstruction import Obstruction, obstruction
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import is_planar

_WITNESS_BUDGET = 12_000  # Edges times rejections up to which each rejection shows its Kuratowski subgraph.


class PlanarizingNarrator(Narrator):
    stage = "planarizing"
    view = "input"

    @narrates
    def rejected(self, block: Edges, rejected: Sequence[int], order: str) -> None:
        """Tell why each of these edges cannot stay. `order` is a sentence on how they were chosen."""
        kept = without(block, rejected)
        for edge in rejected:
            focus = [Mark("focus", edges=(edge,), name="the edge that does not fit")]
            added = Mark("removed", edges=(edge,))
            caption = f"{order} " if edge == rejected[0] else ""
            caption += f"{self.at(*focus):The yellow edge}, between {self.names(block[edge])}, "
            if len(block) * len(rejected) <= _WITNESS_BUDGET and (witness := obstruction(kept | {edge: block[edge]})):
                caption += f"would complete {self._subdivision(witness)}, and that has a crossing however it is drawn."
                focus += witness.marks
            else:
                caption += "cannot join those that are kept without a crossing."
            caption += f" So it is {self.at(added):set aside (dashed)}."
            subjects = [Edge(self.graph, edge)]
            self.tell(
                "aside", "Edge set aside", caption, "Handbook §2.5.2", focus=focus, added=[added], subjects=subjects
            )

    @narrates
    def given(self, removed: set[int], opening: str = "This run was told") -> None:
        mark = _aside(removed)
        which = f"{self.at(mark):{counted(len(removed), 'dashed edge')}}" if removed else "none"
        self.tell("given", "Your set", f"{opening} which edges to set aside: {which}.", "CMT §3.1", added=[mark])

    @narrates
    def apices(self, vertices: Sequence[int], removed: set[int]) -> None:
        apex, mark = Mark("focus", tuple(vertices), name="the apex"), _aside(removed)
        which = f"{self.at(mark):{counted(len(removed), 'dashed edge')}}" if removed else "no edge"
        caption = (
            f"This run was told to set aside all edges at {self.at(apex):the apex (yellow)}, {self.names(vertices)}. "
            f"That is {which}."
        )
        self.tell("given", "Apex vertices", caption, "CMS §1.1", focus=[apex], added=[mark])

    @narrates
    def refused(self, witness: Obstruction) -> None:
        caption = f"The rest still holds {self._subdivision(witness)}, so it is not planar."
        checks = [Check("the rest is planar", holds=False)]
        self.tell("given", "Set refused", caption, "Kuratowski's theorem", focus=witness.marks, checks=checks)

    @narrates
    def done(self, removed: set[int], view: str, is_guided: bool) -> None:
        checks = [Check("the rest is planar", is_planar(without(self.graph.proper_edges, removed)))]
        if not removed:
            caption = "The graph is planar: it can be drawn without a crossing, and no edge has to be set aside."
        else:
            edges = f"{self.at('removed'):the {counted(len(removed), 'dashed edge')}}"
            caption = (
                f"Without {edges}, the graph needs no crossing"
                if view == "input"
                else f"The vertices move until every crossing lies on {edges}"
            )
            caption += ": the rest is planar. What has been set aside is called the planarizing set, E′."
        if removed and view != "input":
            choice = "follows the guide" if is_guided else "suits those edges best of a few that were tried"
            caption += f" If the rest can be drawn in several ways, this one {choice}."
        self.tell("rest", "Planar part", caption, "CMT §3.1", checks=checks, view=view)

    def _subdivision(self, witness: Obstruction) -> str:
        among = "five corners, each" if witness.name == "K5" else "three round corners, each"
        others = "the other four" if witness.name == "K5" else "three pointed ones"
        return f"a {witness.name}: {self.at('corner'):{among}} joined to {others} by {self.at('path'):coloured paths}"


def _aside(removed: set[int]) -> Mark:
    return Mark("removed", edges=tuple(sorted(removed)), amount=len(removed))
