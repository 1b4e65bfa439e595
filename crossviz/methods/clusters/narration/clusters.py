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
    FirstStageSet,
    Misfits,
    Missed,
    NoCut,
    Parts,
    Peel,
    Pole,
    Progress,
    TreeCut,
)
from crossviz.methods.clusters.inspection.clusters import ClusterItem, ComponentItem
from crossviz.methods.clusters.inspection.conditions import Examiner
from crossviz.methods.clusters.model import Cluster, Decomposition, Thresholds
from crossviz.methods.clusters.narration.scenery import Scenery
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.spec import SPARSEST_CUT
from crossviz.methods.clusters.stages import Trial
from crossviz.model.errors import InputError
from crossviz.model.graph import Edges, only, vertices_of, without
from crossviz.model.half_edges import source_end
from crossviz.model.wording import capitalized, counted, listed, shortened
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.structure.separators import Separation
from crossviz.structure.sparse_cut import Cut

_FIRST_STAGE = (
    ("Ẽ₁", "every edge at an end of a fake edge of a marked block, one that branches or holds a terminal"),
    ("Ẽ₂", "every edge at a cut vertex of the planar part"),
    ("Ẽ₃", "the edges that cut each chain of unmarked blocks into stretches with few terminals"),
    ("Ẽ₄", "the edges at the terminals of marked blocks, then dual paths until each bridge has its legs in one face"),
)


class ClusterNarrator(Narrator):
    stage = "clusters"
    view = "planar"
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

    @narrates
    def told(self, shown: ShownPiece, trial: Trial) -> None:
        self._tell_history(shown, trial.skeleton.decomposition, trial.history)
        self._done(trial.skeleton.decomposition, trial.history)

    @narrates
    def stopped(self, shown: ShownPiece, progress: Progress, error: Exception) -> None:
        """Tell the work on a piece up to where a user's routine has failed, and show what that was given."""
        assert progress.found is not None
        self._tell_history(shown, progress.found, progress.history)
        focus = [shown.traced("focus", (), progress.asked)]
        fault = shortened(str(error) if isinstance(error, InputError) else f"it has raised {error!r}", 400)
        fault = f"{capitalized(fault)}."
        if progress.face is None:
            caption = f"{self._routine} was given the yellow part. {fault}"
            self.tell("cut", "Stopped at your routine", caption, "", focus=[*focus, *self._out])
            return
        self._done(progress.found, progress.history)
        self.stage, names = "faces", instance_names(shown, progress.found, progress.face)
        caption = "Your face solver was given the yellow edges, with each cluster as one vertex (tags C). A loop or "
        caption += f"a parallel edge passes through vertices of its own (tags e). {fault}"
        self.tell("draw", "Stopped at your solver", caption, "", focus=[*focus, names])

    def _tell_history(self, shown: ShownPiece, found: Decomposition, history: Sequence[Event]) -> None:
        self._shown, self._limits, self._numbers = shown, found.thresholds, itertools.count()
        self._examiner = Examiner(shown, found.thresholds, found.guide)
        self.scenery = self._scenery.around(shown)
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
        caption = (
            "What belongs to no piece is put away for now. " if self._scenery.outside.edges and not shown.number else ""
        )
        caption += (
            f"The squares are the {len(vertices_of(only(shown.piece.edges, planarizing)))} terminals of {shown.title}: "
            "the ends of the edges set aside. More edges will now be set aside, until each part left is a cluster: one "
            f"with at most μ = {self._limits.mu:,} terminals (type 1), or one so rigid that it need not be crossed "
            "(type 2). All edges set aside are then called E″."
        )
        rest = tuple(edge for edge in shown.real_edges(planarizing) if edge not in self._real_planarizing)
        caption += " With a virtual edge goes all that it stands for (dotted)." if rest else ""
        if shown.trails(shown.piece.edges):
            caption += " A virtual edge that leads to other pieces is shown as a path through them (dashed orange)."
        added = [self._new_terminals(planarizing), Mark("added", edges=rest, amount=0)]
        self.tell("terminals", "Terminals", caption, "CMT §3.1", added=added)
        self._out = [Mark("pale", edges=shown.real_edges(planarizing))]

    def _deletion(self, event: Deletion) -> None:
        shown, edges = self._shown, event.edges
        title, reason, source, context = self._explained(event)
        new = tuple(edge for edge in shown.real_edges(edges) if edge not in self._real_planarizing)
        grown = Mark("added", edges=new, tone=shown.number, amount=len(edges))
        verdict = f"{counted(len(edges), 'edge')} (yellow) {'is' if len(edges) == 1 else 'are'} set aside."
        if not shown.piece.weights.keys().isdisjoint(edges):
            verdict += " A virtual edge counts once."
        added = [grown, self._new_terminals(edges)]
        if isinstance(event.cause, ChainCut) and event.cause.fake_edge:
            self.fake_edges.append(shown.link("fake", [event.cause.tail.ends]))
            added.append(self.fake_edges[-1])
        # A bridge that the step is about must not be pale.
        lit = {edge for mark in context for edge in mark.edges}
        out = [
            mark if lit.isdisjoint(mark.edges) else Mark("pale", edges=tuple(set(mark.edges) - lit))
            for mark in self._out
        ]
        self.tell(
            "merge" if isinstance(event.cause, Misfits) else "cut",
            title,
            f"{reason} {verdict if edges else 'Here that is no new edge.'}",
            source,
            focus=[*context, shown.traced("focus", (), edges), *self._candidates.values(), *out],
            added=added,
            subjects=[ComponentItem(self._examiner, event.component, 0)] if event.component else [],
        )
        self._out.append(Mark("pale", edges=shown.real_edges(edges)))
        if event.component:
            del self._candidates[event.component.vertices[0]]
            if isinstance(event.cause, ChainCut):
                rest = without(event.component.edges, event.cause.tail.edges)
                self._add_candidate(vertices_of(rest), rest)

    def _explained(self, event: Deletion) -> tuple[str, str, str, list[Mark]]:
        """The words for a deletion: a title, the reason and its source, with the marks that the reason points at."""
        shown, limits = self._shown, self._limits
        edges, terminals = (event.component.edges, len(event.component.terminals)) if event.component else ({}, 0)
        match event.cause:
            case Pole(vertex):
                reason = (
                    f"This piece will be glued to the others at its pole {self._name(vertex)} (violet), and crossings "
                    "will move onto the edges there. Only edges that are set aside may be crossed."
                )
                return "Edges at a pole", reason, "CMT §8, Lemma 8.5", [shown.traced("context", [vertex])]
            case FirstStageSet(number):
                name, meaning = _FIRST_STAGE[number - 1]
                reason = f"The paper first takes {meaning}, and calls that {name}."
                return f"First rule {number} of 4", reason, "CMT §5.2", []
            case TreeCut(cut):
                reason = (
                    f"The grey part is a tree, so it is not rigid, and it has too many terminals: {terminals}. "
                    f"One edge parts {cut.terminals} of them (violet side) from the others."
                )
                return "Tree cut", reason, "CMT §5.4", [shown.side(edges, cut.side)]
            case Peel(block):
                reason = (
                    f"The grey part has too many terminals, {terminals}, and is not rigid: some of it hangs on the "
                    "violet block by a single vertex. That is peeled off."
                )
                return "Cut vertices", reason, "CMT §5.4, cases 1 and 3", [shown.traced("context", (), block)]
            case Misfits([bridge], missed):
                reason = (
                    f"The violet bridge is attached to the grey part at {len(bridge.legs)} vertices, its legs. No face "
                    f"touches them all: the best misses {listed([self._name(leg) for leg in missed])}. "
                    "So the walls on a short way there are opened, and the faces merge."
                )
                return "Face merge", reason, "CMT Lemma 5.12", [shown.traced("context", bridge.legs, bridge.edges)]
            case Misfits(misfits):
                reason = (
                    f"The {len(misfits):,} violet bridges are attached to the grey part, and fit in none of its faces. "
                    "For one after the other, the walls on a short way are opened, and the faces merge."
                )
                context = shown.traced("context", (), (edge for bridge in misfits for edge in bridge.edges))
                return "Face merges", reason, "CMT Lemma 5.12", [context]
            case Separation() as cut:
                size = len(cut.separator)
                reason = (
                    f"{listed([self._name(v) for v in cut.separator])} (violet) alone "
                    f"{'separates' if size == 1 else 'separate'} {cut.terminals} terminals from the rest of the "
                    f"grey part, so that side could {'move' if size == 1 else 'flip'} without it."
                    + (" The definition allows that, but the paper cuts here to keep such pairs few." * (size == 2))
                )
                return f"{size}-vertex cut", reason, f"CMT §5.4, case {size}", [shown.traced("context", cut.separator)]
            case ChainCut(tail, fake_edge):
                reason = (
                    f"A chain of {tail.chain_length} two-ended blocks, more than {limits.chain}, could flip at each "
                    "joint. To keep such joints few, the paper cuts it off, here between "
                    f"{listed([self._name(end) for end in tail.ends])}."
                )
                reason += " A fake edge (blue dashes) stands for a path through it (violet)." if fake_edge else ""
                context = shown.traced("context", tail.ends, fake_edge.path if fake_edge else tail.edges)
                return "Fake edge" if fake_edge else "Chain cut", reason, "CMT §5.4, case 3", [context]
            case Cut() as sparse:
                reason = (
                    f"The grey part has a bottleneck: {sparse.terminals} of its {terminals} terminals (violet side) "
                    f"are tied to the others by just {counted(len(sparse.edges), 'edge')}. That is "
                    f"{sparse.sparsity:.2g} for each, the cut's sparsity, and {limits.needed:.2g} "
                    "is needed."
                )
                context = shown.side(edges, sparse.side)
                if self._routine:
                    return "Your cut", f"{self._routine} has found this cut. {reason}", "CMT §5.4", [context]
                return "Sparse cut", reason, "CMT §5.4", [context]

    def _no_cut(self, event: NoCut) -> None:
        part, cut = event
        focus = [mark for first, mark in self._candidates.items() if first == part.vertices[0]]
        caption = f"{self._routine} is given the grey part, with its {len(part.terminals)} terminals. "
        if cut is None:
            caption += "It finds no cut, so the other rules get their turn."
        else:
            focus += self._cut_marks(part, cut)
            caption += f"{self._measured('Its cut', cut)} So these edges stay."
        subjects = [ComponentItem(self._examiner, part, 0)]
        self.tell(
            "cut",
            "Your cut is not sparse" if cut else "Your routine finds no cut",
            caption,
            "CMT §5.4",
            focus=[*focus, *self._out],
            subjects=subjects,
        )

    def _missed(self, event: Missed) -> None:
        caption = f"{self._routine} has missed a bottleneck, which the check of crossviz finds. "
        caption += f"{self._measured('This cut', event.cut)} The run goes by your answer, and leaves the edges in."
        focus = [*self._cut_marks(*event), *self._candidates.values(), *self._out]
        self.tell("missed", "A cut was missed", caption, "CMT §5.4", focus=focus, checks=[Check("well-linked", False)])

    def _cut_marks(self, part: Cluster, cut: Cut) -> list[Mark]:
        return [self._shown.side(part.edges, cut.side), self._shown.traced("focus", (), cut.edges)]

    def _measured(self, subject: str, cut: Cut) -> str:
        return (
            f"{subject} has {counted(len(cut.edges), 'edge')} (yellow) for {counted(cut.terminals, 'terminal')} "
            f"(violet side). That is {cut.sparsity:.2g} for each, and a bottleneck has under {self._limits.needed:.2g}."
        )

    def _judged(self, parts: Sequence[Cluster]) -> None:
        small, large = ([part for part in parts if part.type == kind] for kind in (1, 2))
        for part in large:
            self._add_candidate(part.vertices, part.edges)
        mu = self._limits.mu
        if len(parts) == 1 and large and len(self._out) > 1:
            return  # It has held together, which the next step shows.
        if len(parts) == 1:
            caption = (
                "Without the pale edges, which are set aside, it is one part with "
                f"{counted(len(parts[0].terminals), 'terminal')}. "
            )
            caption += f"That is at most μ = {mu:,}: a cluster of type 1 (green)." if small else ""
            caption += f"That is more than μ = {mu:,}, so it is still to be judged (grey)." if large else ""
        else:
            caption = f"Without the pale edges, which are set aside, it falls into {len(parts):,} parts. "
            if small:
                caption += f"{len(small):,} {'has' if len(small) == 1 else 'have'} at most μ = {mu:,} terminals"
                caption += f": {'a cluster' if len(small) == 1 else 'clusters'} of type 1 (green). "
            if large:
                caption += f"{len(large):,} {'has' if len(large) == 1 else 'have'} over {mu:,} terminals, and "
                caption += f"{'is' if len(large) == 1 else 'are'} still to be judged (grey). "
            caption += "Tags count the terminals."
        tags = [
            Tag(f"{len(part.terminals)} {'≤' if part.type == 1 else '>'} {mu}", source_end(edge))
            for part in parts
            for edge in self._shown.real_edges(part.edges)[:1]
        ]
        caption = caption if tags else caption.removesuffix(" Tags count the terminals.")
        lone = self._shown.traced("context", (part.vertices[0] for part in parts if not part.edges))
        self.tell(
            "small",
            "Type-1 cluster" if small and not large else "Parts judged",
            caption + (" Lone vertices are violet." if lone.vertices else ""),
            "CMT §3.1",
            focus=[replace(lone, tags=tuple(tags)), *self._candidates.values(), *self._out],
            added=[self._cluster(cluster) for cluster in small],
            checks=[Check(f"at most μ = {mu:,} terminals", all(self._examiner.few(c).holds for c in small))]
            * bool(small),
            subjects=self._items(small),
        )

    def _type_2(self, cluster: Cluster, missed: bool) -> None:
        del self._candidates[cluster.vertices[0]]
        checks = [
            Check("2-connected", self._examiner.connectivity(cluster).holds),
            Check("bridges fit", self._examiner.bridge_consistency(cluster).holds),
            Check("well-linked", not missed and self._examiner.linkedness(cluster, exactly=False).holds),
        ]
        caption = (
            f"The blue part, of {len(cluster.vertices):,} vertices, is rigid. No single vertex cuts it, all that is "
            f"attached to it fits in its faces, and its {len(cluster.terminals)} terminals are well-linked: there is "
            "no bottleneck. It is a cluster of type 2, and keeps its drawing, uncrossed."
        )
        if missed:
            caption = (
                f"The blue part, of {len(cluster.vertices):,} vertices, is taken as a cluster of type 2, and keeps its "
                "drawing, uncrossed. With the bottleneck that was missed, that drawing may be a poor one."
            )
        self.tell(
            "rigid",
            "Type-2 cluster",
            caption,
            "CMT §3.1",
            focus=[*self._candidates.values(), *self._out],
            added=[self._cluster(cluster)],
            checks=checks,
            subjects=self._items([cluster]),
        )

    def _done(self, found: Decomposition, history: Sequence[Event]) -> None:
        rigid = sum(cluster.type == 2 for cluster in found.clusters)
        caption = (
            f"{self._shown.title.capitalize()} has fallen into {counted(len(found.clusters), 'cluster')}: "
            f"{rigid or 'none'} of type 2 (blue) and {len(found.clusters) - rigid or 'none'} of type 1 (green). "
            f"The dashed and dotted edges are set aside: {len(found.augmented):,} in E″, of which "
            f"{len(found.planarizing):,} came from E′. Each crossing will lie on one of them."
        )
        if self._routine and not any(isinstance(event, Deletion | NoCut) and event.component for event in history):
            caption += f" {self._routine} was not asked, as no part had more than μ terminals."
        self.tell("done", "Acceptable clusters", caption, "CMT Theorem 3.1")

    def _name(self, vertex: int) -> str:
        return self.name(self._shown.vertex(vertex))

    def _add_candidate(self, vertices: list[int], edges: Edges) -> None:
        self._candidates[vertices[0]] = self._shown.traced("candidate", vertices, edges)

    def _items(self, clusters: Sequence[Cluster]) -> list[ClusterItem]:
        return [ClusterItem(self._examiner, cluster, next(self._numbers)) for cluster in clusters]

    def _new_terminals(self, edges: Iterable[int]) -> Mark:
        new = tuple(v for v in vertices_of(only(self._shown.piece.edges, edges)) if v not in self._terminals)
        self._terminals.update(new)
        return replace(self._shown.mark("terminal", new), amount=len(new))

    def _cluster(self, cluster: Cluster) -> Mark:
        return replace(self._shown.mark(f"type {cluster.type}", cluster.vertices, cluster.edges), links=())
