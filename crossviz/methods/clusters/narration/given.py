"""The steps of stage 3 when the clusters are the user's."""

from __future__ import annotations

from collections.abc import Sequence

from crossviz.methods.clusters.history import Event
from crossviz.methods.clusters.inspection.conditions import Examiner
from crossviz.methods.clusters.model import Cluster, Decomposition
from crossviz.methods.clusters.narration.clusters import ClusterNarrator
from crossviz.methods.clusters.stages import PieceWork
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check
from crossviz.plane.planarization import restricted


class GivenNarrator(ClusterNarrator):
    """The narrator of a decomposition that the run has not made, but only checked."""

    def _tell_history(self, work: PieceWork, found: Decomposition, history: Sequence[Event]) -> None:
        self._turn_to(work, found)
        self._set_aside(found)
        if small := [cluster for cluster in found.clusters if cluster.type == 1]:
            self._small(small)
        for cluster in (cluster for cluster in found.clusters if cluster.type == 2):
            self._rigid(cluster, self._examiner)

    def _set_aside(self, found: Decomposition) -> None:
        shown, further = self._shown, len(found.augmented) - len(found.planarizing)
        grown = Mark("added", edges=self._new_edges(found.augmented), tone=shown.number, amount=further)
        ends = {vertex for cluster in found.clusters for vertex in cluster.terminals}
        terminals, aside = shown.named("terminal", "", sorted(ends)), shown.named("plain", "", (), found.augmented)
        caption = "What needs no crossing is put away for now. " * bool(
            self._scenery.outside.edges and not shown.number
        )
        caption += (
            f"This run cuts nothing itself: the decomposition is yours. In {shown.title} it sets "
            f"{self.at(aside):{counted(len(found.augmented), 'edge')}} aside. Their ends are the terminals, "
            f"{self.at(terminals):the {len(ends):,} squares}."
        )
        if not shown.piece.weights.keys().isdisjoint(found.augmented):
            caption += " A virtual edge counts once, and is shown as what it stands for."
        added = [grown, self._new_terminals(found.augmented)]
        self.tell("terminals", "Your decomposition", caption, "CMT §3.1", added=added)
        self._out = [Mark("pale", edges=shown.real_edges(found.augmented), name="set aside")]

    def _small(self, small: Sequence[Cluster]) -> None:
        mu, green = self._limits.mu, list(map(self._cluster, small))
        caption = (
            f"Your decomposition has {self.at(*green):{counted(len(small), 'cluster')}} of type 1 here, with at most "
            f"μ = {mu:,} terminals{' each' * bool(small[1:])}. With so few edges to the outside, a wrong order of "
            f"those costs little. {self.at('type 1'):Such clusters are green}."
        )
        lone = self._shown.named("context", "clusters of one vertex", (c.vertices[0] for c in small if not c.edges))
        self.tell(
            "small",
            "Your clusters of type 1",
            caption,
            "CMT §3.1",
            focus=[lone, self._tagged(small), *self._out],
            added=green,
            checks=[Check(f"at most μ = {mu:,} terminals", all(self._examiner.few(each).holds for each in small))],
            subjects=self._items(small),
        )

    def _rigid(self, cluster: Cluster, examiner: Examiner) -> None:
        mark, fakes = self._cluster(cluster), self._shown.link("fake", [fake.ends for fake in cluster.fake_edges])
        self.fake_edges += [fakes] if fakes.links else []
        caption = (
            f"{self.at(mark):The tagged part} is {self.at('type 2'):a cluster of type 2 (blue)} in your decomposition. "
            "The check has found no bottleneck in it, and no single vertex that cuts it. "
        )
        drawn, needed = (
            restricted(each.rotation, cluster.edges, cluster.vertices) for each in (self._work.guide, examiner.guide)
        )
        caption += (
            "All that is attached to it fits in its faces, so it keeps this drawing."
            if drawn == needed
            else "What is attached to it fits in its faces only in another drawing, which it gets in the next stage."
        )
        if fakes.links:
            caption += f" It comes with {self.at(fakes):{counted(len(fakes.links), 'fake edge')}}."
        self.tell(
            "rigid",
            "Your cluster of type 2",
            caption,
            "CMT §3.1",
            focus=[self._tagged([cluster]), *self._out],
            added=[mark, fakes] if fakes.links else [mark],
            checks=self._checks_of_type_2(cluster),
            subjects=self._items([cluster]),
        )
