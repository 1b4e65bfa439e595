"""The steps of stage 4: the clusters' own drawings, the skeleton, and its faces as they are solved and filled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from crossviz.engine.job import Job
from crossviz.layout.planar.inset import Inset
from crossviz.methods.clusters.face_disc import DiscNarrator, FaceDisc, ends_of
from crossviz.methods.clusters.inspection.clusters import FaceItem, placement_rows
from crossviz.methods.clusters.inspection.conditions import Examiner
from crossviz.methods.clusters.inspection.instance import instance_closeup
from crossviz.methods.clusters.narration.insets import cluster_inset, face_inset, inset_marks, with_open_islands
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import VIRTUAL, ShownPiece, tagged
from crossviz.methods.clusters.spec import FACE_SOLVER
from crossviz.methods.clusters.stages import SolvedPiece
from crossviz.methods.clusters.what_if import without_flip
from crossviz.methods.rotation.solver import Solution
from crossviz.model.graph import Pair
from crossviz.model.half_edges import edge_of
from crossviz.model.wording import counted, counted_or_no, listed
from crossviz.narration.items import PLACEMENT, Outline
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Check, Narrator
from crossviz.plane.planarization import Planarization

# Each picture needs a layout.
_MOST_CLUSTER_DISCS, _MOST_FACE_DISCS = 3, 4
LARGEST_INSET = 600  # Vertices and crossings.


class FaceNarrator(Narrator):
    """The narrator of stage 4, which shows a face in a disc beside the skeleton. It counts in the canonical drawing."""

    stage = "faces"
    view = "canonical"
    solved: SolvedPiece
    shown: ShownPiece
    walls: frozenset[int]  # The real edges that bound the faces of the piece.

    def __init__(self, job: Job, scenery: Scenery, whole: Planarization) -> None:
        super().__init__(job.graph, job.recorder)
        self.job, self._scenery = job, scenery
        self.crossings = 0  # So far in this piece. The others are pale, and their crossings unmarked.
        self._whole, self._solver = whole, job.options[FACE_SOLVER]
        self._pairs: list[Pair] = []  # The crossings among the edges that show this piece, until they are seen.
        self._empty: dict[int, Mark] = {}  # For each face that is not filled yet, the mark that hides its edges.
        self._has_begun = False
        self._cluster_discs = _MOST_CLUSTER_DISCS if scenery.has_insets else 0
        self._face_discs = _MOST_FACE_DISCS if scenery.has_insets else 0

    def told(self, pieces: Sequence[SolvedPiece], fake_edges: Sequence[Mark]) -> None:
        for piece in pieces:
            self.solved, self.shown = piece, piece.work.shown
            found = self.solved.trial.skeleton.decomposition
            ends = {tuple(map(self.shown.vertex, fake.ends)) for c in found.clusters for fake in c.fake_edges}
            own = [mark for mark in fake_edges if mark.links[0] in ends]
            fake_edges = [mark for mark in fake_edges if mark not in own]
            self._piece(own)

    def _piece(self, fake_edges: Sequence[Mark]) -> None:
        shown, trial, self.crossings = self.shown, self.solved.trial, 0
        skeleton, around = trial.skeleton, self._scenery.around(self.shown)
        crossable = [edge for drawing in skeleton.drawings for edge in drawing.crossable]
        self.walls = frozenset(shown.surroundings).difference(
            shown.traced("focus", (), [*skeleton.decomposition.augmented, *crossable]).edges
        )
        own = set(shown.traced("focus", (), shown.piece.edges).edges)
        self._pairs = [pair for pair in self._whole.crossing_pairs() if own.issuperset(pair)]
        # A face that holds only links is tinted for as long as their paths are shown.
        around += [
            Mark("face", edges=shown.trails(face.edges), tone=n + shown.number, amount=0, walls=self.walls)
            for n, face in enumerate(skeleton.faces)
            if not shown.real_edges(face.edges)
        ]
        around += [Mark("crossing", edges=trails)] if (trails := shown.trails(shown.piece.edges)) else []
        self._empty = {number: shown.hidden(face.edges) for number, face in enumerate(skeleton.faces)}
        self.scenery = [*around, *self._empty.values()]
        self._count()
        discs = {number: self._disc(number, anchor) for number, anchor in skeleton.placement()}
        closeups = (instance_closeup(discs[n], self._solution(n)) for n in range(len(discs)))
        items = [FaceItem(shown, n, skeleton, self.walls, closeup) for n, closeup in enumerate(closeups)]
        worth = [n for n, face in enumerate(skeleton.faces) if len(face.edges) > 1 and discs[n].size <= LARGEST_INSET]
        # Of the faces that look alike, one is enough.
        kinds = {(len(skeleton.faces[n].edges), len(discs[n].islands)): n for n in reversed(worth)}
        pictured = sorted(kinds.values(), key=lambda n: -len(skeleton.faces[n].edges))[: self._face_discs]
        self._face_discs -= len(pictured)
        # Where the only face goes into a disc at once, the clusters need not be seen in their places before.
        self._skeleton(items, crossable, fake_edges, around, len(pictured) < len(discs) or len(discs) > 1)
        self._type_1_discs()
        for number, disc in discs.items():
            del self._empty[number]
            self.scenery = [*around, *self._empty.values()]
            if number in pictured:
                self._in_a_disc(disc, items[number])
            self._filled(number, items[number], number in pictured)
        if len(discs) > 1:
            caption = (
                f"The clusters of {shown.title} have stayed as they were, and the other edges run in "
                f"{self.at('face'):the tinted faces}. That makes "
                f"{self.at('crossing'):{counted_or_no(self.crossings, 'crossing')}}."
            )
            self.tell("fill", "Faces solved", caption, "CMT §3.5")

    def _solution(self, face: int) -> Solution | Planarization | None:
        """How the face was solved: by CMT §9, as just a drawing from a user's solver, or not at all."""
        trial = self.solved.trial
        return trial.solutions[face] if trial.solutions else trial.drawings[face] if self._solver else None

    def _disc(self, number: int, anchor: int) -> FaceDisc:
        trial = self.solved.trial
        clusters, face = trial.skeleton.decomposition.clusters, trial.skeleton.faces[number]
        inside = sum(len(clusters[cluster].vertices) for cluster in face.rotation if cluster != anchor)
        size = inside + trial.drawings[number].crossings + len(face.edges) // 2
        return FaceDisc(self.shown, trial.skeleton, number, anchor, size)

    def _type_1_discs(self) -> None:
        shown, skeleton = self.shown, self.solved.trial.skeleton
        drawn = enumerate(zip(skeleton.decomposition.clusters, skeleton.drawings, strict=True))
        pairs = [(n, c, d) for n, (c, d) in drawn if d.crossings and len(c.vertices) <= LARGEST_INSET]
        pairs.sort(key=lambda entry: (-entry[2].crossings, -len(entry[1].vertices)))
        for number, cluster, drawing in pairs[: self._cluster_discs]:
            inset = cluster_inset(shown, cluster, drawing, is_alone=len(skeleton.drawings) == 1 == shown.piece_count)
            if not (crossed := [e for e in drawing.crossable if inset.drawing.routes[e] and e in inset.paths]):
                continue
            self._cluster_discs -= 1
            stubs = Mark("stub", sketches=("stubs",))
            yellow = shown.named("focus", "the cluster's edges that are crossed", (), crossed)
            caption = (
                f"The same drawing of a cluster of type 1, with one face turned outward, in {self.at('rim'):a disc}. "
                f"No face touches all its terminals, so {self.at(stubs):the edges set aside} "
                f"cross {self.at(yellow):{counted(len(crossed), 'yellow edge')}} on their way out. They are few, so "
                "that stays cheap. These crossings are fixed from now on."
            )
            caption += " Its other terminals have their edges in inner faces." if len(drawing.discs) > 1 else ""
            focus = [yellow, Mark("crossing", edges=yellow.edges), *inset_marks(inset, shown)]
            view = self.offer(shown.part_title("cluster", number), inset)
            self.tell("skeleton", "Type-1 drawing", caption, "CMT Theorem 3.3, §6", focus=focus, view=view)

    def _skeleton(
        self,
        items: Sequence[FaceItem],
        crossable: list[int],
        fake_edges: Sequence[Mark],
        around: Sequence[Mark],
        is_worth_a_step: bool,
    ) -> None:
        """Tell how the clusters are placed, and for the first piece why. `around` is the scenery with E″ in sight."""
        shown, skeleton = self.shown, self.solved.trial.skeleton
        faces, found = skeleton.faces, skeleton.decomposition
        marks = [
            Mark("face", edges=shown.real_edges(f.edges), tone=n + shown.number, walls=self.walls)
            for n, f in enumerate(faces)
        ]
        added = [tagged(mark, f"face {n}") if faces[1:] else mark for n, mark in enumerate(marks, 1)]
        added += [replace(shown.tally("crossable", crossable), links=())] * bool(crossable)
        examiner = Examiner(shown, found.thresholds, found.guide)
        outlines = [Outline(PLACEMENT, lambda: placement_rows(examiner, skeleton, items))]
        has_step = is_worth_a_step or self._has_begun or bool(crossable or fake_edges)
        clusters = self.at("type 1", "type 2")
        if not self._has_begun:
            aside = self.at(shown.named("plain", "", (), found.augmented))
            caption = (
                f"{clusters:Each cluster} keeps its drawing from now on, and can only be moved or turned over as a "
                f"whole. So all that is left is to route {aside:the edges set aside}: a puzzle "
                f"of {counted(len(found.augmented), 'edge')}, however large the clusters are. In the paper's words, "
                "the clusters are the skeleton, and each face of it is an instance to be solved alone."
            )
            self._has_begun, scenery, self.scenery = True, self.scenery, around
            tell = partial(self.tell, "why", "Why fix the clusters?", caption, "CMT §3.5", layers=("planarizing",))
            tell(added=() if has_step else added, outlines=() if has_step else outlines, crossings=0, view="planar")
            self.scenery = scenery
        if has_step:
            caption = (
                f"{clusters:The clusters} of {shown.title} take their places, as its skeleton. The edges set aside "
                f"will run in {counted(len(faces), 'region')}, {self.at('face'):tinted}: the skeleton's faces."
            )
            if turned := sum(
                sign < 0 and bool(found.clusters[c].edges) for c, sign in self.solved.assembled.signs.items()
            ):
                caption += f" {counted(turned, 'cluster is', 'clusters are')} shown turned over already, "
                caption += "as the faces will need."
            caption += " The fake edges have done their work, and are gone." if fake_edges else ""
            if shown.real_edges(crossable):
                caption += f" A face reaches across {self.at('crossable'):the dotted edges}, which will be crossed."
            is_tree = sum(len(face.rotation) for face in faces) == len(faces) + len(found.clusters) - 1
            self.tell(
                "skeleton",
                "Skeleton",
                caption,
                "CMT §3.5, C.1",
                added=added,
                dropped=fake_edges,
                checks=[Check("no two faces share two clusters", is_tree)],
                outlines=outlines,
                crossings=self.crossings,
            )

    def _in_a_disc(self, disc: FaceDisc, item: FaceItem) -> None:
        shown, number, name = self.shown, disc.number, self.shown.part_title("face", disc.number)
        shrunk = face_inset(disc, self.solved.trial.drawings[number], self.walls)
        opened, turned = with_open_islands(shrunk, disc, self.solved.assembled)
        as_before = replace(opened, mirrored=[set(cluster.vertices) for cluster in turned])
        tone, face = number + shown.number, self.solved.trial.skeleton.faces[number]
        open_marks = inset_marks(opened, shown, tone)
        empty = [shown.hidden(face.edges), ends := ends_of(face.edges)]
        can_shrink = any(point.name for point in shrunk.points.values())
        caption = f"Face {number + 1}, taken out and stretched into a disc (inside out, if it was the outside). "
        caption += f"One cluster is {self.at('rim'):its rim}. "
        caption += f"Inside lie the others, as {counted(len(disc.islands), 'island')}. " if disc.islands else ""
        caption += f"Of its {len(face.edges):,} edges, only {self.at(ends):the ends} are there yet. Each has to "
        caption += "be joined to its partner inside the disc, with few crossings"
        caption += "." if all(disc.edge_names.values()) else "; they are too many to be given letters."
        stubs = (stub for each in self.solved.trial.skeleton.drawings for stub in each.stubs.items())
        if {edge_of(end) for end, route in stubs if route}.intersection(face.edges):
            caption += " Their crossings with clusters of type 1 are fixed already, and are left out here."
        first = self.offer(f"{name}, open", as_before) if can_shrink else self.offer(name, shrunk)
        tell_of_instance = partial(self.tell, "face", source="CMT §3.5", subjects=[item])
        focus = [*inset_marks(opened if can_shrink else shrunk, shown, tone, shows_stubs=False), *empty]
        tell_of_instance("Face instance", caption, focus=focus, view=first)
        if can_shrink:
            caption = (
                f"An island's drawing is fixed, and these edges stay outside it, so its inside makes no difference. "
                f"All that counts is the order in which {self.at(ends):the ends} leave it. So it may shrink to "
                f"{self.at('point'):a point} that keeps this circular order, or reverses it, since an island can be "
                "turned over. Such orders are a rotation system."
            )
            caption += " This picture has one reversed already, to suit the rim." if turned else ""
            focus = [*inset_marks(shrunk, shown, tone, shows_stubs=False), *empty]
            tell_of_instance("Islands shrink", caption, focus=focus, view=self.offer(name, shrunk))
        self.solving(disc, shrunk, name)
        if turned:
            met = Mark("crossing", edges=shown.real_edges(face.edges))
            own = [edge for cluster in turned for edge in cluster.edges]
            yellow = shown.named("focus", "to be turned over", (v for c in turned for v in c.vertices), own)
            caption = (
                f"The points open again. The solution has reversed the order at {self.at(yellow):what is yellow}, "
                "which still lies the old way round. So the edges there are twisted, and would have to cross it."
            )
            self.tell("draw", "Islands open", caption, "CMT §3.5", focus=[yellow, *open_marks, met], view=first)
            caption = (
                f"{self.at(yellow):What is yellow} is turned over like a pancake, with all that lies inside it. That "
                "changes nothing within, and now the edges fit. Only because stage 3 has cut it loose can it turn."
            )
            self.tell(
                "draw",
                "Island flipped",
                caption,
                "CMT §3.5",
                focus=[
                    replace(yellow, name="turned over"),
                    *open_marks,
                    met,
                ],
                crossings=self.crossings + opened.drawing.crossings,
                view=self.offer(f"{name}, flipped", opened),
                what_if=without_flip(self.solved, number, turned),
            )

    def solving(self, disc: FaceDisc, inset: Inset, view: str) -> None:
        """Tell the steps from the instance to its drawing, which `inset` shows as `view`."""
        if not inset.has_stubs:
            narrator = DiscNarrator(self.job, disc, inset, view)
            narrator.stage, narrator.earlier_crossings = self.stage, self.crossings
            narrator.scenery = [*inset_marks(inset, self.shown, disc.number + self.shown.number), *self.scenery]
            narrator.answered(self._solution(disc.number))

    def _filled(self, number: int, item: FaceItem, was_pictured: bool) -> None:
        trial = self.solved.trial
        edges = trial.skeleton.faces[number].edges
        real = self.shown.real_edges(edges)
        gain = len(pairs := self._count())
        focus = [yellow := self.shown.named("focus", f"the edges of face {number + 1}", (), edges)]
        added = [Mark("crossing", edges=real)]
        caption = "The drawing in the disc goes back into the skeleton. " if was_pictured else ""
        caption += f"Face {number + 1} gets {self.at(yellow):its {counted(len(edges), 'yellow edge')}}, "
        caption += f"with {self.at(Mark('crossing', edges=yellow.edges)):{counted_or_no(gain, 'crossing')}}"
        crossable = {real for each in trial.skeleton.drawings for real in self.shown.real_edges(each.crossable)}
        inside, through = trial.drawings[number].crossings, sum(not crossable.isdisjoint(pair) for pair in pairs)
        causes = {
            "that their order of ends has led to": min(inside, gain - through),
            "with edges of a type-1 cluster": through,
            "more as a virtual edge stands for several": gain - through - inside,
        }
        is_news = gain and not (was_pictured and gain == inside)
        caption += f": {listed([f'{n:,} {cause}' for cause, n in causes.items() if n > 0])}." if is_news else "."
        caption += VIRTUAL if len(yellow.edges) > len(edges) else ""
        if self._solver:
            caption += f" They run as {self._solver.called('face solver')} has drawn them."
        elif isinstance(solution := self._solution(number), Solution) and solution.is_known and not was_pictured:
            caption += " They run as in the guide, or nearly."
        self.tell(
            "fill",
            "Face filled",
            caption,
            "CMT §3.5",
            focus=focus,
            added=added,
            subjects=[item],
            crossings=self.crossings,
        )

    def _count(self) -> list[Pair]:
        """Add the crossings that have come into sight, and return them."""
        waiting = {edge for mark in self._empty.values() for edge in mark.edges}
        seen = [pair for pair in self._pairs if waiting.isdisjoint(pair)]
        self._pairs = [pair for pair in self._pairs if not waiting.isdisjoint(pair)]
        self.crossings += len(seen)
        return seen
