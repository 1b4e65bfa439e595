"""A decomposition in real edges, dealt out to the pieces and judged there (CMT §3.1, §8)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property

from crossviz.methods.clusters.form import Form
from crossviz.methods.clusters.model import Cluster, FakeEdge, Thresholds
from crossviz.methods.clusters.own.judge import Claim, Finding, Judge, by_ends, edges_along
from crossviz.methods.clusters.spec import PRACTICAL_ALPHA, PRACTICAL_MU
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, breadth_first, components, incidence, only, without
from crossviz.model.half_edges import edge_of, path_ends
from crossviz.model.options import Options
from crossviz.model.wording import listed, shortened
from crossviz.plane.planarity import greedy_rejects
from crossviz.structure.flow import maximum_flow
from crossviz.structure.pieces import Block, Piece
from crossviz.support.control import Control

_WHO = "the decomposition"


@dataclass(frozen=True, eq=False)
class Dealt:
    """A decomposition in real edges, with what it claims for each piece."""

    planarizing: set[int]
    augmented: set[int]
    claims: dict[Piece, Claim]
    components: list[Cluster]  # Of the whole graph without E″.
    others: Claim  # For the clusters outside the pieces that have conditions to meet.
    judge: Judge


class Checker:
    """The judge of one graph's decompositions. It keeps the pieces, so that an editor can ask after each change."""

    def __init__(self, graph: Graph, blocks: Iterable[Block], options: Options | None = None) -> None:
        """`options` has the thresholds for a decomposition that names none."""
        self.graph, self._options = graph, options or Options()
        self.pieces = [piece for block in blocks for piece in block.pieces]
        self._between = by_ends(graph.proper_edges)
        self._pieces_at: dict[int, list[Piece]] = {}
        for piece in self.pieces:
            for vertex in piece.around:
                self._pieces_at.setdefault(vertex, []).append(piece)

    def checked(self, form: Form, control: Control) -> Dealt:
        """The decomposition with all its faults, whose witnesses are real edges."""
        dealt = self.dealt(form, control)
        judge = dealt.judge
        for piece, claim in dealt.claims.items():
            known = len(judge.findings)
            if dealt.planarizing <= dealt.augmented:  # Only "together" can undo that.
                judge.containment(piece.edges, set(piece.share(dealt.planarizing)) - claim.augmented, claim.where)
            judge.clusters(claim)
            judge.findings[known:] = [in_real_edges(each, piece, dealt.augmented) for each in judge.findings[known:]]
        judge.clusters(dealt.others)
        return dealt

    def dealt(self, form: Form, control: Control) -> Dealt:
        """The claims for the pieces, with only the faults that concern the graph as a whole or a list of clusters."""
        graph, edges, judge = self.graph, self.graph.proper_edges, Judge(self.graph, control)
        augmented = graph.edges_between(form["augmented"], f'"augmented" of {_WHO}')
        given = graph.edges_between(form["planarizing"], f'"planarizing" of {_WHO}') if "planarizing" in form else None
        judge.sets(edges, given, augmented)
        kept = without(edges, augmented)
        if given is None:
            given = set() if judge.findings else set(greedy_rejects(kept | only(edges, sorted(augmented)), control))
        own = self._piece_entries(form)
        claims = {piece: self._claim(piece, form | own.get(piece, {}), augmented) for piece in self.pieces}
        simple = only(edges, self._between.values())
        others = Claim(simple, augmented & simple.keys(), form.get("mu", self._mu), form.get("alpha", self._alpha))
        lone = [Cluster(1, [vertex], {}, []) for vertex in range(len(graph.ids)) if vertex not in others.around]
        whole = others.parts + lone
        entries = self._entries(judge, whole, others, form.get("clusters"))
        whole = self._typed(judge, whole, entries, claims, {p for p in own if "clusters" in own[p]}, others)
        for piece, entry in own.items():
            if "clusters" in entry:
                claim, known = claims[piece], len(judge.findings)
                meant = self._entries(judge, claim.parts, claim, entry["clusters"])
                judge.findings[known:] = [in_real_edges(each, piece, augmented) for each in judge.findings[known:]]
                claim.clusters = [
                    replace(part, type=said.get("type", part.type), fake_edges=self._fakes(judge, said, claim))
                    for part, said in zip(claim.parts, meant, strict=True)
                ]
        return Dealt(given, augmented, claims, whole, others, judge)

    @property
    def _mu(self) -> int:
        return int(self._options.own.get("mu", PRACTICAL_MU))

    @property
    def _alpha(self) -> float:
        return float(self._options.own.get("alpha", PRACTICAL_ALPHA))

    @cached_property
    def _in_planar_components(self) -> set[int]:
        parts = components(range(len(self.graph.ids)), self.graph.proper_edges)
        return {vertex for members, _ in parts if self._pieces_at.keys().isdisjoint(members) for vertex in members}

    def _vertices(self, names: Iterable[str]) -> list[int]:
        return [self.graph.vertex(name, _WHO) for name in names]

    def _piece_entries(self, form: Form) -> dict[Piece, Form]:
        found: dict[Piece, Form] = {}
        for number, entry in enumerate(form.get("pieces", ())):
            vertices = set(self._vertices(entry["vertices"]))
            fitting = [p for p in self._pieces_at.get(min(vertices, default=-1), ()) if p.around.keys() >= vertices]
            if len(fitting) != 1 or fitting[0] in found:
                raise InputError(f'decomposition["pieces"][{number}] must name the vertices of one further piece')
            found[fitting[0]] = entry
        return found

    def _claim(self, piece: Piece, said: Form, augmented: Set[int]) -> Claim:
        share, virtual = set(piece.share(augmented)), by_ends(only(piece.edges, piece.weights))
        for key, change in (("apart", share.add), ("together", share.discard)):
            for pair in said.get(key, ()):
                if (ends := frozenset(self._vertices(pair))) not in virtual:
                    names = listed([f"'{shortened(name)}'" for name in pair])
                    raise InputError(f'"{key}" of {_WHO} names {names}, but nothing hangs on the piece between them')
                change(virtual[ends])
        usual = Thresholds.of(self._options, piece.edges)
        where = f" in piece {self.pieces.index(piece) + 1}" if self.pieces[1:] else ""
        return Claim(piece.edges, share, said.get("mu", usual.mu), said.get("alpha", usual.alpha), where)

    def _entries(self, judge: Judge, parts: Sequence[Cluster], claim: Claim, given: list[Form] | None) -> list[Form]:
        """The entry of the user's list that is meant for each part, or an empty one."""
        if given is None:
            return [{} for _ in parts]
        groups, kept = [self._vertices(entry["vertices"]) for entry in given], without(claim.edges, claim.augmented)
        meant = judge.partition([part.vertices for part in parts], kept, groups, claim.where)
        return [given[meant[number]] if number in meant else {} for number in range(len(parts))]

    def _typed(
        self,
        judge: Judge,
        whole: Sequence[Cluster],
        entries: Sequence[Form],
        claims: dict[Piece, Claim],
        settled: Set[Piece],
        others: Claim,
    ) -> list[Cluster]:
        """Hand each component's type and fake edges down to its parts in the pieces, and return the components.

        Type 2 is asked of its largest part and of those with many terminals, as it may only touch a further piece.
        """
        home = {vertex: number for number, component in enumerate(whole) for vertex in component.vertices}
        shares: list[list[tuple[Piece, Cluster]]] = [[] for _ in whole]
        for piece, claim in claims.items():
            for part in claim.parts:
                shares[home[min(part.vertices)]].append((piece, part))
        typed = []
        for component, said, own in zip(whole, entries, shares, strict=True):
            if not own:
                is_judged = component.vertices[0] in self._in_planar_components
                kind, fakes = said.get("type", component.type if is_judged else 1), self._fakes(judge, said, others)
                typed.append(replace(component, type=kind, fake_edges=fakes))
                others.clusters += typed[-1:] if is_judged or kind == 2 or fakes else []
                continue
            largest = max((part for _, part in own), key=lambda part: len(part.vertices))
            asked: dict[Cluster, list[Form]] = {part: [] for _, part in own}
            for fake in said.get("fake_edges", ()):
                ends = set(self._vertices(fake["ends"]))
                holders = (part for _, part in own if ends.issubset(part.vertices))
                asked[max(holders, key=lambda part: len(part.vertices), default=largest)].append(fake)
            kinds = []
            for piece, part in own:
                kind = said.get("type", part.type)
                kinds.append(kind if kind == 1 or part is largest or asked[part] else part.type)
                if piece not in settled:
                    fakes = self._fakes(judge, {"fake_edges": asked[part]}, claims[piece])
                    claims[piece].clusters.append(replace(part, type=kinds[-1], fake_edges=fakes))
            typed.append(replace(component, type=max(kinds)))
        return typed

    def _fakes(self, judge: Judge, said: Form, claim: Claim) -> list[FakeEdge]:
        """The fake edges of an entry, each with its path in the edges of the claim."""
        found = []
        for fake in said.get("fake_edges", ()):
            (u, v), path = self._vertices(fake["ends"]), self._vertices(fake["path"])
            is_path = len(set(path)) == len(path) > 1 and edges_along(path, self._between) is not None
            if is_path and {path[0], path[-1]} == {u, v}:
                own = edges_along([vertex for vertex in path if vertex in claim.around], by_ends(claim.edges))
                found.append(FakeEdge((u, v), own or []))
            else:
                judge.fake_edge(FakeEdge((u, v), []), "has no path of the graph that leads from one end to the other")
        return found


def in_real_edges(finding: Finding, piece: Piece, augmented: Set[int]) -> Finding:
    """The finding with a cut or a path through what each virtual edge of its witness stands for."""
    through = cut_through if finding.rule == "well-linked" else path_through
    edges = sorted(real for edge in finding.edges for real in through(piece, edge, augmented))
    is_virtual = finding.rule == "well-linked" and len(edges) != len(finding.edges)
    note = " What hangs between two vertices counts as one edge." * is_virtual
    return finding._replace(message=finding.message + note, edges=edges)


def cut_through(piece: Piece, edge: int, removed: Set[int]) -> list[int]:
    """The fewest real edges that, together with `removed`, block every path through an edge of the piece."""
    if edge not in piece.weights:
        return [edge]
    real, (start, stop) = piece.block.tree.beyond(piece.node, [edge]), piece.edges[edge]
    flow = maximum_flow(real, [start], [stop], {each: int(each not in removed) for each in real})
    return [each for each in flow.cut if each not in removed]


def path_through(piece: Piece, edge: int, removed: Set[int]) -> list[int]:
    """The real edges of a path through an edge of the piece. It avoids `removed` if it can."""
    real, (start, stop) = piece.block.tree.beyond(piece.node, [edge]), piece.edges[edge]
    kept = without(real, removed)
    is_passable = stop in breadth_first(incidence(kept), start)
    return list(map(edge_of, path_ends(kept if is_passable else real, start, stop)))
