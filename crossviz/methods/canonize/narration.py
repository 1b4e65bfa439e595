"""The steps by which a face takes its drawing from that of the search."""

from __future__ import annotations

from dataclasses import replace

from crossviz.heuristics.narration import JobNarrator
from crossviz.layout.planar.inset import Inset
from crossviz.methods.canonize.pulling import Choice, pulled_face
from crossviz.methods.canonize.spec import WIDEST
from crossviz.methods.clusters.face_disc import FaceDisc
from crossviz.methods.clusters.guiding import Pulled
from crossviz.methods.clusters.narration.faces import LARGEST_INSET, FaceNarrator
from crossviz.methods.clusters.narration.insets import inset_marks
from crossviz.model.half_edges import source_end
from crossviz.model.wording import counted_or_no
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import narrates
from crossviz.plane.planarization import Planarization

_SOURCE = "CMT §7.3"
_MOST_TERMS = 4  # Of a congestion that is worked out on screen.


class AimNarrator(JobNarrator):
    stage = "search"
    view = "searched"

    @narrates
    def aimed(self) -> None:
        caption = (
            "This drawing will now be made canonical: the graph is cut into clusters, each gets one fixed drawing, "
            "and the other edges run between them. That may add crossings. But the paper proves, by these very steps, "
            "that it never gets much worse. So a method that tries only canonical drawings loses little."
        )
        self.tell("aim", "Why make it canonical?", caption, _SOURCE, focus=[self.all_crossings])


class CanonizingNarrator(FaceNarrator):
    def solving(self, disc: FaceDisc, inset: Inset, view: str) -> None:
        assert self.solved.work.good is not None
        choice = pulled_face(disc.skeleton, disc.number, self.solved.work.good, self.job.control)
        self._guiding_paths(disc, choice)
        pulled = choice.taken
        if inset.has_stubs:
            return
        if pulled.contracted.crossings <= LARGEST_INSET:
            # The cluster of the rim stays where it is, for the faces that are filled already.
            rim = disc.point(disc.anchor)._replace(vertices=(), edges=(), name=disc.name(disc.anchor))
            points = {**inset.points, disc.anchor: rim}
            caption = (
                "Each edge is lengthened along its guiding path, so in the disc every cluster becomes a point. Even "
                "the rim's does, though it is still shown in full beside the disc. What has crossed a path now "
                "crosses all the edges that follow it. That makes "
                f"{self._crossings(pulled.contracted)}."
            )
            if not choice.trees and pulled.untangled.crossings and any(each.exits for each in pulled.paths.values()):
                caption += " Other guiding paths were tried, and did no better."
            picture = replace(inset, drawing=pulled.contracted, points=points, outside=None, gates=())
            self._show("pull", "Pulled together", caption, disc, picture, self.offer(f"{view}, pulled", picture))
        is_tangled = pulled.untangled.crossings < pulled.ordered.crossings
        if pulled.ordered.crossings <= LARGEST_INSET:
            caption = (
                "At each point, the edges are sorted into the order that its cluster needs. Each swap of two "
                "neighbours is a crossing. Then one point opens into "
                f"{self.at('rim'):the rim} again. "
                f"That makes {self._crossings(pulled.ordered)}."
            )
            picture, sorted_view = inset, view
            if is_tangled:
                picture = replace(inset, drawing=pulled.ordered.oriented(disc.anchor, disc.rotation[disc.anchor]))
                sorted_view = self.offer(f"{view}, sorted", picture)
            self._show("sort", "Edges sorted", caption, disc, picture, sorted_view)
        if is_tangled:
            caption = (
                "Two edges that cross twice swap what lies between, which saves both crossings. "
                f"This uncrossing leaves {self._crossings(inset.drawing)}."
            )
            self._show("sort", "Uncrossing", caption, disc, inset, view)

    def _guiding_paths(self, disc: FaceDisc, choice: Choice) -> None:
        spread, shown = choice.spread, self.shown
        focus, centres, paths, loads = self._paths(spread)
        own = shown.traced("plain", (), spread.contracted.routes)
        caption = (
            f"Back in the search's drawing, only {self.at(own):the edges of this face} and their paths are shown. "
        )
        if not loads:
            caption += (
                f"Each cluster meets them in just {self.at(centres):one vertex, its diamond}, and needs no pulling."
            )
            self.tell("skeleton", "No guiding path", caption, _SOURCE, focus=focus, view="searched")
            return
        caption += (
            f"To shrink a cluster, each edge is to be lengthened along {self.at(*paths):a violet guiding path} to "
            f"{self.at(centres):a diamond, the centre}. An edge is as thick as its load, the number of paths on it: "
            f"{'1 everywhere' if max(loads.values()) == 1 else f'up to {max(loads.values()):,}'} here."
        )
        self.tell("skeleton", "Guiding paths", caption, "CMT §7.1, §7.3", focus=focus, view="searched")
        costly = {edge: load for edge, load in loads.items() if choice.weights[edge]}
        risky = shown.named("focus", "where load costs crossings", (), costly)
        if len(costly) <= _MOST_TERMS:
            tags = (Tag(f"load {n}", source_end(e)) for edge, n in costly.items() for e in shown.real_edges([edge])[:1])
            risky = replace(risky, tags=tuple(tags))
        caption = (
            "Pulling can add crossings where a cluster's edge is crossed, or meets its neighbours in another order "
            "than in the cluster's fixed drawing. There, each path may cross each other one. "
        )
        if costly:
            congestion = sum(choice.weights[edge] * load**2 for edge, load in costly.items())
            caption += f"So each such place on {self.at(risky):the yellow edges} counts load × load. "
            terms = [
                f"{choice.weights[edge]} · " * (choice.weights[edge] > 1) + f"{load}²" for edge, load in costly.items()
            ]
            worked = f"{' + '.join(terms)} = " * (len(terms) <= _MOST_TERMS)
            caption += f"This congestion, {worked}{congestion:,}, is the least "
            is_exact = all(
                each.tried in (0, len(disc.skeleton.decomposition.clusters[cluster].vertices))
                for cluster, each in spread.paths.items()
            )
            caption += "for any centres and paths." if is_exact else "for the centres with most edges."
        else:
            caption += f"{self.at(*paths):These paths} avoid all such places, so their price, called congestion, is 0."
        self.tell("skeleton", "Least congestion", caption, "CMT Lemma 7.5", focus=[*focus, risky], view="searched")
        if choice.trees:
            focus, centres, paths, _ = self._paths(choice.trees)
            caption = (
                f"Low congestion limits the crossings, but need not give the fewest. Those paths would end in "
                f"{spread.untangled.crossings:,}. So {self.at(*paths):these violet ones} are tried too, each crossed "
                f"as little as it can be, to {self.at(centres):the best of a few terminals}. They end in "
                f"{choice.trees.untangled.crossings:,}"
            )
            is_fewer = choice.trees.untangled.crossings < spread.untangled.crossings
            caption += ", and are taken." if is_fewer else ", but cost less on virtual edges, and are taken."
            self.tell("skeleton", "Other paths do better", caption, "", focus=focus, view="searched")

    def _paths(self, pulled: Pulled) -> tuple[list[Mark], Mark, list[Mark], dict[int, int]]:
        """All marks of the picture of these guiding paths, those of the centres and of the paths, and the loads."""
        shown = self.shown
        loads = {edge: load for each in pulled.paths.values() for edge, load in each.loads.items()}
        paths = []
        for load in sorted(set(loads.values())):
            own = [edge for edge in loads if loads[edge] == load]
            paths.append(replace(shown.named("guiding", "", (), own), tone=min(load, WIDEST) - 1))
        if paths:
            name = "guiding paths: load " + " to ".join(map(str, sorted({min(loads.values()), max(loads.values())})))
            paths = [replace(mark, name=name) for mark in paths]
        centres = shown.named("centre", "centres", (each.centre for each in pulled.paths.values()))
        kept = {*loads, *pulled.contracted.routes}
        ends = {vertex for edge in kept for vertex in shown.piece.edges[edge]}
        marks = [
            *paths,
            centres,
            Mark("crossing", edges=shown.real_edges(kept)),
            shown.hidden(shown.piece.edges.keys() - kept),
            Mark("absent", tuple(shown.piece.around.keys() - ends)),
        ]
        return marks, centres, paths, loads

    def _crossings(self, drawing: Planarization) -> str:
        mark = Mark("crossing", edges=self.shown.real_edges(drawing.routes))
        return f"{self.at(mark):{counted_or_no(drawing.crossings, 'crossing')}}"

    def _show(self, line: str, title: str, caption: str, disc: FaceDisc, inset: Inset, view: str) -> None:
        focus = [
            Mark("crossing", edges=self.shown.real_edges(inset.drawing.routes)),
            *inset_marks(inset, self.shown, disc.number + self.shown.number),
        ]
        crossings = self.crossings + inset.drawing.crossings
        self.tell(line, title, caption, _SOURCE, focus=focus, crossings=crossings, view=view)
