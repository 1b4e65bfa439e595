"""The steps of stage 3."""

from __future__ import annotations

import itertools
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from crossviz.engine.job import Job
from crossviz.methods.clusters.face_disc import instance_names
from crossviz.methods.clusters.history import (
    ChainCut,
    Deletion,
    Event,
    Misfits,
    Missed,
    NoCut,
    Parts,
    Progress,
)
from crossviz.methods.clusters.inspection.clusters import ClusterItem, ComponentItem
from crossviz.methods.clusters.inspection.conditions import Examiner
from crossviz.methods.clusters.model import Cluster, Decomposition, Thresholds
from crossviz.methods.clusters.narration.deletions import reason_for
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import VIRTUAL, ShownPiece
from crossviz.methods.clusters.spec import FACE_SOLVER, SPARSEST_CUT
from crossviz.methods.clusters.stages import PieceWork, SolvedPiece
from crossviz.methods.clusters.what_if import without_deletion
from crossviz.model.errors import InputError
from crossviz.model.graph import Edges, incidence, only, vertices_of, without
from crossviz.model.half_edges import source_end
from crossviz.model.wording import capitalized, counted, listed, shortened
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.structure.sparse_cut import Cut

_ASIDE = "set aside so far"


class ClusterNarrator(Narrator):
    stage = "clusters"
    view = "planar"
    _work: PieceWork
    _shown: ShownPiece
    _limits: Thresholds
    _examiner: Examiner

    def __init__(self, job: Job, scenery: Scenery, real_planarizing: Container[int]) -> None:
        super().__init__(job.graph, job.recorder)
        self.fake_edges: list[Mark] = []
        self._scenery, self._real_planarizing = scenery, real_planarizing
        self._terminals: set[int] = set()  # Of all pieces, so that a pole counts once.
        self._numbers = itertools.count()
        self._candidates: dict[int, Mark] = {}  # Under each one's first vertex.
        self._out: list[Mark] = []
        code = job.options[SPARSEST_CUT]
        self._routine = capitalized(code.called("cut routine")) if code else ""
        self._has_routines = bool(code or job.options[FACE_SOLVER])
        self._asked: SolvedPiece | None = None  # The piece of which one may ask "what if not?".

    @narrates
    def told(self, solved: SolvedPiece) -> None:
        trial = solved.trial
        # With a user's routine, an answer would not be theirs. A document cannot nest one in a close-up.
        self._asked = solved if self._scenery.has_insets and not self._has_routines else None
        self._tell_history(solved.work, trial.skeleton.decomposition, trial.history)
        self._done(trial.skeleton.decomposition, trial.history, trial.tries)

    @narrates
    def stopped(self, work: PieceWork, progress: Progress, error: Exception) -> None:
        """Tell the work on a piece up to where a user's routine has failed, and show what that was given."""
        assert progress.found is not None
        self._tell_history(work, progress.found, progress.history)
        given = work.shown.named("focus", "what your code was given", (), progress.asked)
        fault = shortened(str(error) if isinstance(error, InputError) else f"it has raised {error!r}", 400)
        fault = f"{capitalized(fault)}."
        if progress.face is None:
            caption = f"{self._routine} was given {self.at(given):the yellow part}. {fault}"
            self.tell("cut", "Stopped at your routine", caption, "", focus=[given, *self._out])
            return
        self._done(progress.found, progress.history)
        self.stage, names = "faces", instance_names(work.shown, progress.found, progress.face)
        caption = (
            f"Your face solver was given {self.at(given):the yellow edges}, with each cluster as one vertex (tags C). "
            f"A loop or a parallel edge passes through vertices of its own (tags e). {fault}"
        )
        self.tell("draw", "Stopped at your solver", caption, "", focus=[given, names])

    def _turn_to(self, work: PieceWork, found: Decomposition) -> None:
        self._work, shown = work, work.shown
        self._shown, self._limits, self._numbers = shown, found.thresholds, itertools.count()
        self._examiner = Examiner(shown, found.thresholds, found.guide)
        self.scenery = self._scenery.around(shown)

    def _tell_history(self, work: PieceWork, found: Decomposition, history: Sequence[Event]) -> None:
        self._turn_to(work, found)
        self._start(found.planarizing)
        for before, event in itertools.pairwise([None, *history]):
            if isinstance(event, Deletion):
                self._deletion(event)
            elif isinstance(event, Parts):
                self._judged(event.components)
            elif isinstance(event, NoCut):
                self._no_cut(event)
            elif isinstance(event, Missed):
                self._missed(event)
            elif event:
                self._type_2(event, isinstance(before, Missed))

    def _start(self, planarizing: list[int]) -> None:
        shown = self._shown
        terminals = shown.named("terminal", "", vertices_of(only(shown.piece.edges, planarizing)))
        is_put_away = self._scenery.outside.edges and not shown.number
        caption = "What needs no crossing is put away for now. " if is_put_away else ""
        caption += (
            f"{self.at(terminals):The {terminals.amount:,} squares} are the terminals of {shown.title}: the ends of "
            "the edges set aside. The more terminals a part has, the more it matters which way round it lies. A part "
            f"with at most μ = {self._limits.mu:,} is left as it is; any other is examined."
        )
        rest = Mark("added", edges=self._new_edges(planarizing), amount=0)
        caption += f" With a virtual edge goes {self.at(rest):all that it stands for (dotted)}." if rest.edges else ""
        caption += VIRTUAL if not rest.edges and len(shown.real_edges(planarizing)) > len(planarizing) else ""
        if shown.trails(shown.piece.edges):
            caption += f" {self.at('stub'):A path through other pieces (dashed)} stands for each virtual edge to them."
        self.tell("terminals", "Terminals", caption, "CMT §3.1", added=[self._new_terminals(planarizing), rest])
        self._out = [Mark("pale", edges=shown.real_edges(planarizing), name=_ASIDE)]

    def _deletion(self, event: Deletion) -> None:
        shown, edges = self._shown, event.edges
        title, caption, source, context, name = reason_for(event, self._work, self._limits, self.at)
        if self._routine and isinstance(event.cause, Cut):
            title, caption = "Your cut", f"{self._routine} has found this cut. {caption}"
        cut = shown.named("focus", name, (), edges)
        if edges:
            caption += (
                f" {self.at(cut):{counted(len(edges), 'yellow edge')}} {'are' if edges[1:] else 'is'} set aside, "
            )
            caption += "and all ends there become terminals." + VIRTUAL * (len(cut.edges) > len(edges))
        else:
            caption += " Here that is no new edge."
        grown = Mark("added", edges=self._new_edges(edges), tone=shown.number, amount=len(edges))
        added = [grown, self._new_terminals(edges)]
        if isinstance(event.cause, ChainCut) and event.cause.fake_edge:
            self.fake_edges.append(shown.link("fake", [event.cause.tail.ends]))
            added.append(self.fake_edges[-1])
        # A bridge that the step is about must not be pale.
        lit = {edge for mark in context if mark.role == "context" for edge in mark.edges}
        out = [m if lit.isdisjoint(m.edges) else replace(m, edges=tuple(set(m.edges) - lit)) for m in self._out]
        part = [self._candidates.pop(event.component.vertices[0])] if event.component else []
        self.tell(
            "merge" if isinstance(event.cause, Misfits) else "cut",
            title,
            caption,
            source,
            focus=[*context, cut, *part, *out],
            added=added,
            subjects=[ComponentItem(self._examiner, event.component, 0)] if event.component else [],
            what_if=without_deletion(self._asked, event) if self._asked and event.component else None,
        )
        self._out.append(Mark("pale", edges=shown.real_edges(edges), name=_ASIDE))
        if event.component and isinstance(event.cause, ChainCut):
            rest = without(event.component.edges, event.cause.tail.edges)
            self._add_candidate(vertices_of(rest), rest)

    def _no_cut(self, event: NoCut) -> None:
        part, cut = event
        focus = [self._candidates[part.vertices[0]]]
        caption = (
            f"{self._routine} is given {self.at(*focus):the grey part}, with its {len(part.terminals)} terminals. "
        )
        if cut is None:
            caption += "It finds no cut, so the other rules get their turn."
        else:
            words, marks = self._measured("Its cut", part, cut)
            caption, focus = f"{caption}{words} So these edges stay.", focus + marks
        title = "Your cut is not sparse" if cut else "Your routine finds no cut"
        subjects = [ComponentItem(self._examiner, part, 0)]
        self.tell("cut", title, caption, "CMT §5.4", focus=[*focus, *self._out], subjects=subjects)

    def _missed(self, event: Missed) -> None:
        words, marks = self._measured("This cut", *event)
        caption = f"{self._routine} has missed a bottleneck, which the check of crossviz finds. "
        caption += f"{words} The run goes by your answer, and leaves the edges in."
        focus = [*marks, self._candidates[event.component.vertices[0]], *self._out]
        self.tell(
            "missed", "A cut was missed", caption, "CMT §5.4", focus=focus, checks=[Check("no bottleneck", False)]
        )

    def _measured(self, subject: str, part: Cluster, cut: Cut) -> tuple[str, list[Mark]]:
        side, edges = self._shown.side(part.edges, cut.side), self._shown.named("focus", "the cut", (), cut.edges)
        words = (
            f"{subject} has {self.at(edges):{counted(len(cut.edges), 'yellow edge')}} for "
            f"{counted(cut.terminals, 'terminal')} on {self.at(side):the violet side}. That is {cut.sparsity:.2g} for "
            f"each, and a bottleneck has under {self._limits.needed:.2g}."
        )
        return words, [side, edges]

    def _judged(self, parts: Sequence[Cluster]) -> None:
        small, large = ([part for part in parts if part.type == kind] for kind in (1, 2))
        grey = [self._add_candidate(part.vertices, part.edges) for part in large]
        if len(parts) == 1 and large:
            return  # It has held together, which the next step shows.
        mu, green = self._limits.mu, list(map(self._cluster, small))
        whole = self._shown.title if len(self._out) == 1 else "the part that was cut"
        caption = f"Without the edges set aside, {whole} "
        caption += f"falls into {self.at(*green, *grey):{len(parts):,} parts}. " if parts[1:] else "is one part. "
        if small:
            which = "It" if len(parts) == 1 else f"{len(small):,} of them"
            caption += (
                f"{self.at(*green):{which}} {'have' if small[1:] else 'has'} at most μ = {mu:,} terminals. So few "
                "ends are cheap to sort, however the inside is drawn, and it may still be turned over. Such a part "
                f"is a cluster of type 1, and {self.at('type 1'):all these are green}. "
            )
        if large:
            caption += f"{self.at(*grey):{counted(len(large), 'grey part')}} {'have' if large[1:] else 'has'} "
            caption += f"more than {mu:,}, and will be examined."
        lone = self._shown.named("context", "new clusters of one vertex", (p.vertices[0] for p in parts if not p.edges))
        few = Check(f"at most μ = {mu:,} terminals", all(self._examiner.few(cluster).holds for cluster in small))
        self.tell(
            "small",
            "Type-1 cluster" if small and not large else "Parts judged",
            caption.strip(),
            "CMT §3.1",
            focus=[lone, self._tagged(parts), *grey, *self._out],
            added=green,
            checks=[few] * bool(small),
            subjects=self._items(small),
        )

    def _checks_of_type_2(self, cluster: Cluster, missed: bool = False) -> list[Check]:
        return [
            Check("2-connected", self._examiner.connectivity(cluster).holds),
            Check("what is attached fits a face", self._examiner.bridge_consistency(cluster).holds),
            Check("no bottleneck", not missed and self._examiner.linkedness(cluster, exactly=False).holds),
        ]

    def _type_2(self, cluster: Cluster, missed: bool) -> None:
        del self._candidates[cluster.vertices[0]]
        mark = self._cluster(cluster)
        caption = f"{self.at(mark):The tagged part} " + (
            "is taken as it is. With the bottleneck that was missed, its drawing may be a poor one. "
            if missed
            else f"has {len(cluster.terminals)} terminals, but no bottleneck: turning any side of it over would tangle "
            "many of its own edges, so there is little to gain. No single vertex cuts it, and all that is attached "
            "to it fits in its faces. "
        )
        caption += f"It keeps its drawing, uncrossed, as {self.at('type 2'):a cluster of type 2 (blue)}."
        self.tell(
            "rigid",
            "Type-2 cluster",
            caption,
            "CMT §3.1",
            focus=[self._tagged([cluster]), *self._out],
            added=[mark],
            checks=self._checks_of_type_2(cluster, missed),
            subjects=self._items([cluster]),
        )

    def _done(self, found: Decomposition, history: Sequence[Event], tries: int = 1) -> None:
        marks = [[self._cluster(each) for each in found.clusters if each.type == kind] for kind in (2, 1)]
        kinds = [f"{self.at(*own):{len(own):,} of type {own[0].role[-1]}}" for own in marks if own]
        aside = self._shown.named("plain", "", (), found.augmented)
        caption = (
            f"{capitalized(self._shown.title)} has fallen into {counted(len(found.clusters), 'cluster')}: "
            f"{listed(kinds)}. {self.at(aside):The {counted(len(found.augmented), 'edge')} set aside}, "
            f"{len(found.planarizing):,} of them in stage 1, {'are' if found.augmented[1:] else 'is'} called E″. "
            "Each crossing will lie on such an edge."
        )
        caption += VIRTUAL if len(aside.edges) > len(found.augmented) else ""
        if tries > 1:
            caption += f" Of {tries:,} tries at this stage, this one lets the faces follow the guide best."
        if self._routine and not any(isinstance(event, Deletion | NoCut) and event.component for event in history):
            caption += f" {self._routine} was not asked, as no part had more than μ terminals."
        self.tell("done", "Acceptable clusters", caption, "CMT Theorem 3.1")

    def _tagged(self, parts: Sequence[Cluster]) -> Mark:
        """Tags that count each part's terminals. One lies at a vertex with many edges, as that is well inside."""
        tags = []
        for part in (part for part in parts if part.edges):
            inner = self._shown.real_edges(edge for _, edge in max(incidence(part.edges).values(), key=len))
            tags += [Tag(counted(len(part.terminals), "terminal"), source_end(edge)) for edge in inner[:1]]
        return Mark("plain", tags=tuple(tags))

    def _new_edges(self, edges: Iterable[int]) -> tuple[int, ...]:
        return tuple(edge for edge in self._shown.real_edges(edges) if edge not in self._real_planarizing)

    def _add_candidate(self, vertices: list[int], edges: Edges) -> Mark:
        mark = self._candidates[vertices[0]] = self._shown.traced("candidate", vertices, edges)
        return mark

    def _items(self, clusters: Sequence[Cluster]) -> list[ClusterItem]:
        return [ClusterItem(self._examiner, cluster, next(self._numbers)) for cluster in clusters]

    def _new_terminals(self, edges: Iterable[int]) -> Mark:
        new = tuple(v for v in vertices_of(only(self._shown.piece.edges, edges)) if v not in self._terminals)
        self._terminals.update(new)
        return replace(self._shown.mark("terminal", new), amount=len(new))

    def _cluster(self, cluster: Cluster) -> Mark:
        return replace(self._shown.mark(f"type {cluster.type}", cluster.vertices, cluster.edges), links=())
