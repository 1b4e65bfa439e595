"""The steps by which a face takes its drawing from that of the search."""

from __future__ import annotations

from dataclasses import replace

from crossviz.layout.planar.inset import Inset
from crossviz.methods.clusters.face_disc import FaceDisc
from crossviz.methods.clusters.guiding import Pulled, pull_together
from crossviz.methods.clusters.narration.faces import LARGEST_INSET, FaceNarrator
from crossviz.methods.clusters.narration.insets import inset_marks
from crossviz.model.wording import counted_or_no
from crossviz.narration.marks import Mark

_SOURCE = "CMT §7.3"


class CanonizingNarrator(FaceNarrator):
    def solving(self, disc: FaceDisc, inset: Inset, view: str) -> None:
        assert self.solved.work.good is not None
        pulled = pull_together(disc.skeleton, disc.number, self.solved.work.good)
        self._guiding_paths(disc, pulled)
        if inset.has_stubs:
            return
        if pulled.contracted.crossings <= LARGEST_INSET:
            # The cluster of the rim stays where it is, for the faces that are filled already.
            rim = disc.point(disc.anchor)._replace(vertices=(), edges=(), name=disc.name(disc.anchor))
            points = {**inset.points, disc.anchor: rim}
            caption = (
                "Each vertex slides along its guiding path to the centre, and drags its edges along. What has crossed "
                "the path now crosses those. Every cluster has become a point, with "
                f"{counted_or_no(pulled.contracted.crossings, 'crossing')} among the edges."
            )
            picture = replace(inset, drawing=pulled.contracted, points=points, outside=None, gates=())
            self._show("pull", "Pulled together", caption, disc, picture, self.offer(f"{view}, pulled", picture))
        is_tangled = pulled.untangled.crossings < pulled.ordered.crossings
        if pulled.ordered.crossings <= LARGEST_INSET:
            caption = (
                "At each point, the edges are sorted into the order that its cluster needs. Each swap of two "
                "neighbours is a crossing. Then one point opens into the rim again. "
                f"That makes {counted_or_no(pulled.ordered.crossings, 'crossing')}."
            )
            picture, sorted_view = inset, view
            if is_tangled:
                picture = replace(inset, drawing=pulled.ordered.oriented(disc.anchor, disc.rotation[disc.anchor]))
                sorted_view = self.offer(f"{view}, sorted", picture)
            self._show("sort", "Edges sorted", caption, disc, picture, sorted_view)
        if is_tangled:
            caption = (
                "Two edges that cross twice swap what lies between, which saves both crossings. "
                f"This uncrossing leaves {counted_or_no(inset.drawing.crossings, 'crossing')}."
            )
            self._show("sort", "Uncrossing", caption, disc, inset, view)

    def _guiding_paths(self, disc: FaceDisc, pulled: Pulled) -> None:
        shown, trees = self.shown, pulled.trees.values()
        paths = [edge for tree in trees for _, edge in tree.parents.values()]
        kept = {*paths, *pulled.contracted.routes}
        caption = "Back in the search's drawing, only the edges of this face are kept. "
        caption += (
            "In each of its clusters, guiding paths (yellow) lead from the terminals to a centre (violet), "
            "with as few crossings as they can. The rest of the clusters is erased."
            if paths
            else "Each of its clusters meets them in one vertex (violet), so no guiding path is needed."
        )
        ends = {vertex for edge in kept for vertex in shown.piece.edges[edge]}
        focus = [
            shown.traced("focus", (), paths),
            shown.mark("context", (tree.centre for tree in trees)),
            Mark("crossing", edges=shown.real_edges(kept)),
            shown.hidden(shown.piece.edges.keys() - kept),
            Mark("absent", tuple(shown.piece.around.keys() - ends)),
        ]
        self.tell("skeleton", "Guiding paths", caption, "CMT §7.1, §7.3", focus=focus, view="searched")

    def _show(self, line: str, title: str, caption: str, disc: FaceDisc, inset: Inset, view: str) -> None:
        focus = [
            Mark("crossing", edges=self.shown.real_edges(inset.drawing.routes)),
            *inset_marks(inset, self.shown, disc.number + self.shown.number),
        ]
        crossings = self.crossings + inset.drawing.crossings
        self.tell(line, title, caption, _SOURCE, focus=focus, crossings=crossings, view=view)
