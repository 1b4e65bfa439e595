"""Stage 3: E′ grows to E″ until every component is an acceptable cluster (CMT §5)."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable

from crossviz.engine.job import Job
from crossviz.methods.clusters.chains import Tail, tails
from crossviz.methods.clusters.first_stage import first_stage_sets
from crossviz.methods.clusters.history import (
    Cause,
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
from crossviz.methods.clusters.merging import MergedFaces
from crossviz.methods.clusters.model import Cluster, Decomposition, FakeEdge, Thresholds
from crossviz.methods.clusters.shown_piece import ShownPiece
from crossviz.methods.clusters.spec import SPARSEST_CUT
from crossviz.model.graph import Edges, components, only, vertices_of, without
from crossviz.plane.planarization import Planarization, restricted
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.bridges import bridges
from crossviz.structure.planar_cut import can_search, cut_sparser_than
from crossviz.structure.separators import one_vertex_cut, two_vertex_cut
from crossviz.structure.sparse_cut import Cut, sparsest_cut, tree_cuts

# Edges. In a larger component, examining all of it again after each face merge would take quadratic time.
_MENDED_TOGETHER_FROM = 800
_PRICE_OF_UNCROSSED = 3  # In a wall, beside 1 for an edge that is crossed in the guide.

Found = tuple[Cause, list[int]] | None


def decompose(
    job: Job,
    shown: ShownPiece,
    planarizing: list[int],
    guide: Planarization,
    rng: random.Random,
    pole: int | None,
    progress: Progress,
) -> tuple[Decomposition, list[Event]]:
    """A piece's clusters, and the events that led to them. All edges at the `pole` go into E″."""
    piece, limits = shown.piece, Thresholds.of(job.options, shown.piece.edges)
    splitter = _Splitter(job, shown, guide, limits, rng, progress)
    decomposition = Decomposition(piece, limits, guide, planarizing, splitter.removed, splitter.clusters)
    progress.found, progress.history, progress.face = decomposition, splitter.history, None
    splitter.remove(planarizing, "planarizing set")
    if pole is not None:
        splitter.delete(Pole(pole), sorted(edge for _, edge in piece.around[pole]), "pole")
    if limits.paper:
        for number, found in enumerate(first_stage_sets(piece, planarizing, limits.mu, job.control), 1):
            splitter.delete(FirstStageSet(number), sorted(found), "first stage")
    splitter.run()
    return decomposition, splitter.history


class _Splitter:
    """A run of stage 3 on a piece. Each rule returns the edges that it wants in E″ with their cause, or None.

    Where a rule has a choice, it leans to the edges that are crossed in the guide, since only E″ may be crossed later.
    """

    def __init__(
        self,
        job: Job,
        shown: ShownPiece,
        guide: Planarization,
        limits: Thresholds,
        rng: random.Random,
        progress: Progress,
    ) -> None:
        self.removed: dict[int, str] = {}  # With the reason for each.
        self.clusters: list[Cluster] = []
        self.history: list[Event] = []
        self._control = job.control
        self._whole, self._around = shown.piece.edges, shown.piece.around
        self._routine: Callable[[Edges, set[int]], Cut | None] | None = None
        if code := job.options[SPARSEST_CUT]:
            from crossviz.methods.clusters.replaced import CutRoutine  # It loads networkx.

            self._routine = CutRoutine(code, shown, progress)
        self._guide = guide
        self._limits = limits
        self._rng = rng
        self._terminals: set[int] = set()
        self._candidates: list[Cluster] = []
        self._settled = 0

    def remove(self, edges: Iterable[int], reason: str) -> None:
        gone = only(self._whole, edges)
        self.removed |= {edge: reason for edge in gone if edge not in self.removed}
        self._terminals.update(vertices_of(gone))

    def delete(self, cause: Cause, edges: list[int], reason: str, component: Cluster | None = None) -> None:
        self.history.append(Deletion(cause, [edge for edge in edges if edge not in self.removed], component))
        self.remove(edges, reason)

    def run(self) -> None:
        order = len(vertices_of(self._whole))
        self._sort_out(vertices_of(self._whole), self._whole)
        rules = [
            ("sparse cut", self._sparse_cut),
            ("cut vertex", self._cut_vertex),
            ("bridge", self._misfit_bridge),
            ("separation pair", self._separation_pair),
            *([] if self._routine else [("sparse cut", self._hidden_cut)]),
        ]
        while self._candidates:
            self._control.checkpoint(self._settled / order)
            candidate = self._candidate = self._candidates.pop()
            edges, terminals = candidate.edges, set(candidate.terminals)
            for reason, rule in rules:
                if found := rule(edges, terminals):
                    self.delete(*found, reason, candidate)
                    self._sort_out(candidate.vertices, edges)
                    break
            else:
                self._accept_type_2(candidate)

    def _terminals_of(self, edges: Edges) -> set[int]:
        return self._terminals.intersection(vertices_of(edges))

    def _sort_out(self, vertices: list[int], edges: Edges) -> None:
        """Sort the components that are left of a part: those with few terminals are done, and the others wait."""
        parts = []
        for members, own in components(vertices, only(edges, (edge for edge in edges if edge not in self.removed))):
            terminals = sorted(self._terminals.intersection(members))
            parts.append(Cluster(2 if len(terminals) > self._limits.mu else 1, members, own, terminals))
            (self.clusters if parts[-1].type == 1 else self._candidates).append(parts[-1])
            self._settled += len(members) * (parts[-1].type == 1)
        self.history.append(Parts(parts))

    def _violating_cut(self, edges: Edges, terminals: set[int]) -> Cut | None:
        if self._limits.sparse * (len(terminals) // 2) <= 1:  # Even a cut of one edge would be dense enough.
            return None
        cut = sparsest_cut(edges, terminals)
        return cut if cut.sparsity < self._limits.sparse else None

    def _any_violating_cut(self, edges: Edges, terminals: set[int]) -> Cut | None:
        return self._violating_cut(edges, terminals) or self._exact_cut(edges, terminals)

    def _sparse_cut(self, edges: Edges, terminals: set[int]) -> Found:
        cut = (self._routine or self._violating_cut)(edges, terminals)
        if cut and cut.sparsity < self._limits.needed:
            return cut, cut.edges
        if self._routine:
            self.history.append(NoCut(self._candidate, cut))
            if missed := self._any_violating_cut(edges, terminals):
                self.history.append(Missed(self._candidate, missed))
        return None

    def _hidden_cut(self, edges: Edges, terminals: set[int]) -> Found:
        """A sparse cut that the spectral sweep has missed. The exact search is slower, so it comes last."""
        cut = self._exact_cut(edges, terminals)
        return None if cut is None else (cut, cut.edges)

    def _exact_cut(self, edges: Edges, terminals: set[int]) -> Cut | None:
        if not can_search(len(edges), len(terminals), self._limits.alpha):
            return None
        rotation = restricted(self._guide.rotation, edges, vertices_of(edges))
        return cut_sparser_than(rotation, terminals, self._limits.alpha)

    def _cut_vertex(self, edges: Edges, terminals: set[int]) -> Found:
        core, *others = biconnected_blocks(edges)
        if self._limits.paper and (separation := one_vertex_cut(edges, terminals, least=2)):
            return separation, separation.edges
        if len(core) == 1:
            cut = max(tree_cuts(edges, terminals), key=self._merit)
            return TreeCut(cut), cut.edges
        if not others:
            return None
        inside = set(vertices_of(core))
        return Peel(core), [edge for edge, pair in without(edges, core).items() if not inside.isdisjoint(pair)]

    def _merit(self, cut: Cut) -> float:
        return cut.terminals * (1 + 2 * len(self._guide.routes[cut.edges[0]])) * (1 + self._rng.random())

    def _misfit_bridge(self, edges: Edges, terminals: set[int]) -> Found:
        vertices = vertices_of(edges)
        prices = {edge: 1 if self._guide.routes[edge] else _PRICE_OF_UNCROSSED for edge in edges}
        faces = MergedFaces(restricted(self._guide.rotation, edges, vertices), prices)
        misfits = []
        for bridge in bridges(self._around, vertices, edges):
            self._control.checkpoint()
            if (fit := faces.best_fit(bridge.legs)).missed:
                misfits.append((bridge, fit))
        if not misfits:
            return None
        misfits.sort(key=lambda misfit: faces.price(misfit[1].wall) * (1 + self._rng.random()))
        if len(edges) < _MENDED_TOGETHER_FROM or len(misfits) == 1:
            bridge, fit = misfits[0]
            return Misfits([bridge], fit.missed), fit.wall
        for bridge, _ in misfits:
            fit = faces.best_fit(bridge.legs)
            while fit.missed:
                self._control.checkpoint()
                faces.open(fit.wall)
                fit = faces.fit(fit.face, bridge.legs)
        return Misfits([bridge for bridge, _ in misfits], misfits[0][1].missed), sorted(faces.opened)

    def _separation_pair(self, edges: Edges, terminals: set[int]) -> Found:
        separation = two_vertex_cut(edges, terminals, least=self._limits.side)
        return None if separation is None else (separation, separation.edges)

    def _accept_type_2(self, candidate: Cluster) -> None:
        fake_edges = []
        for tail in list(tails(candidate.edges, self._limits.chain)):
            if self._can_cut_off(candidate.edges, tail):
                fake_edge = None if tail.joined else FakeEdge(tail.ends, tail.path())
                fake_edges += [fake_edge] if fake_edge else []
                self.delete(ChainCut(tail, fake_edge), tail.attachments, "chain", candidate)
                self._sort_out([vertex for vertex in vertices_of(tail.edges) if vertex not in tail.ends], tail.edges)
                edges = without(candidate.edges, tail.edges)
                candidate = Cluster(2, vertices_of(edges), edges, sorted(self._terminals_of(edges)), list(fake_edges))
        self.history.append(candidate)
        self.clusters.append(candidate)
        self._settled += len(candidate.vertices)

    def _can_cut_off(self, edges: Edges, tail: Tail) -> bool:
        """Whether cutting off the tail breaks no rule. The paper's constants guarantee that, but small ones do not."""
        fallen = self._terminals_of(tail.edges) | set(vertices_of(only(edges, tail.attachments)))
        rest = without(edges, tail.edges)
        terminals = self._terminals_of(rest) | set(tail.ends)
        is_small = len(fallen - set(tail.ends)) <= self._limits.mu
        return is_small and not self._any_violating_cut(rest, terminals)
