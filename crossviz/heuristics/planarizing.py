"""The planarizing set E′: edges whose removal leaves a planar graph (Handbook §2.5.2)."""

from __future__ import annotations

import random
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.edge_order import likely_planar_first
from crossviz.heuristics.exact_planarizer import fewest_edges
from crossviz.heuristics.insertion import embed_and_insert
from crossviz.heuristics.race import cooling
from crossviz.heuristics.separator import separating_edges
from crossviz.model.errors import InputError
from crossviz.model.graph import Edges, Graph, only, without
from crossviz.model.user_code import UserCode
from crossviz.model.wording import capitalized, counted, counted_or_no, listed
from crossviz.narration.elements import Edge
from crossviz.narration.marks import Mark
from crossviz.narration.obstruction import Obstruction, obstruction
from crossviz.narration.steps import Check, Narrator, narrates
from crossviz.plane.planarity import greedy_rejects, is_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.covering import covering_edges

_WITNESS_BUDGET = 12_000  # Edges times rejections up to which each rejection shows its Kuratowski subgraph.


def planarizing_set(job: Job, view: str = "planar", like: Planarization | None = None) -> set[int]:
    """The set E′, shown at last in the geometry `view`. The greedy planarizer follows the drawing `like`."""
    options = job.options
    search = options.planarizer, options.seed, options.effort, options.time_limit
    chosen_by = options.planarizing_set, options.apex, None if options.has_own_set else (search, like)
    return job.recall("planarizing", (view, chosen_by), lambda job: _planarizing_set(job, view, like))


def _planarizing_set(job: Job, view: str, like: Planarization | None) -> set[int]:
    narrator = _Narrator(job.graph, job.recorder)
    if job.options.planarizing_set is not None:
        removed = _users_set(job.graph, job.options.planarizing_set, narrator)
    elif job.options.apex is not None:
        removed = _apex_set(job.graph, job.options.apex, narrator)
    elif isinstance(planarizer := job.options.planarizer, UserCode):
        removed = _answer_of(planarizer, job.graph, narrator)
    else:
        removed = set()
        for number, block in enumerate(biconnected_blocks(job.graph.proper_edges)):
            if not is_planar(block):
                removed.update(_block_set(job, block, number, like, narrator))
    narrator.done(removed, view)
    return removed


def _users_set(graph: Graph, pairs: Sequence[tuple[str, str]], narrator: _Narrator) -> set[int]:
    """The set of all edges between the user's pairs, as a parallel copy left behind would undo a removal."""
    removed = graph.edges_between(pairs, "the planarizing set")
    narrator.given(removed)
    _refuse_unless_planar(graph, removed, "the planarizing set", narrator)
    return removed


def _answer_of(planarizer: UserCode, graph: Graph, narrator: _Narrator) -> set[int]:
    """The edges that a user's function sets aside, each with all others between its vertices."""
    from crossviz.engine.network import Network  # It loads networkx.

    network, who = Network(graph, planarizer.network), planarizer.called("planarizer")
    answer = planarizer.ask("planarizer", network.copy())
    pairs = (graph.edges[edge] for edge in network.edges(answer, who))
    removed = graph.edges_between(((graph.ids[u], graph.ids[v]) for u, v in pairs), who)
    narrator.given(removed, f"{capitalized(who)} has chosen")
    _refuse_unless_planar(graph, removed, who, narrator)
    return removed


def _apex_set(graph: Graph, names: Sequence[str], narrator: _Narrator) -> set[int]:
    apices = {graph.vertex(name, "the option apex") for name in names}
    removed = {edge for edge, pair in graph.proper_edges.items() if not apices.isdisjoint(pair)}
    narrator.apices(sorted(apices), removed)
    _refuse_unless_planar(graph, removed, "removing the apex vertices", narrator)
    return removed


def _refuse_unless_planar(graph: Graph, removed: set[int], culprit: str, narrator: _Narrator) -> None:
    if witness := obstruction(without(graph.proper_edges, removed)):
        narrator.refused(witness)
        corners = listed([f"'{graph.ids[vertex]}'" for vertex in witness.corners])
        raise InputError(
            f"{culprit} leaves a non-planar graph: a subdivision of {witness.name} remains, "
            f"with {counted(len(witness.edges), 'edge')} and the branch vertices {corners}"
        )


def _block_set(job: Job, block: Edges, number: int, like: Planarization | None, narrator: _Narrator) -> list[int]:
    """The edges that the built-in planarizer sets aside in a non-planar block, which has this place among all."""
    planarizer, rng = job.options.planarizer, job.options.rng("planarizing", number)
    if planarizer == "separator":
        return separating_edges(job, block)
    if planarizer == "exact":
        rejected = fewest_edges(job, block, number, _fewest_rejects(block, job, rng))
    else:
        rejected = _rejects_like(block, like, job, rng) if like else _fewest_rejects(block, job, rng)
    narrator.rejected(block, rejected)
    return rejected


def _fewest_rejects(block: Edges, job: Job, rng: random.Random) -> list[int]:
    """The smallest set that greedy passes in two kinds of order leave out. Each of its edges brings two terminals."""
    tries = job.tries(len(block), 1, 2, 6)
    passes = []

    def clock(_: float) -> float:
        job.control.checkpoint()
        return job.control.budget.out_of_time

    for attempt in range(tries):
        job.control.checkpoint(attempt / tries)
        passes.append(greedy_rejects(only(block, likely_planar_first(block, rng, job.control)), job.control))
        if len(passes[-1]) == 1 or job.control.budget.out_of_time:
            break
        sketch = embed_and_insert(block, passes[-1], rng, job.control)
        sketch.anneal(cooling(sketch, 40, clock))
        culprits = covering_edges(sketch.drawing().crossing_pairs())
        passes.append(greedy_rejects(without(block, culprits) | only(block, culprits[::-1]), job.control))
    return min(passes, key=len)


def _rejects_like(block: Edges, drawing: Planarization, job: Job, rng: random.Random) -> list[int]:
    """A planarizing set from the drawing's crossings: if possible with an edge of each, and then a small one."""
    crossings = [pair for pair in drawing.crossing_pairs() if pair[0] in block]
    passes = []
    for _ in range(job.tries(len(block), 2, 6, 20)):
        culprits = covering_edges(rng.sample(crossings, len(crossings)))
        rejected = greedy_rejects(without(block, culprits) | only(block, culprits[::-1]), job.control)
        passes.append((sum(set(rejected).isdisjoint(pair) for pair in crossings), len(rejected), rejected))
    return min(passes)[2]


class _Narrator(Narrator):
    stage = "planarizing"
    view = "input"

    @narrates
    def rejected(self, block: Edges, rejected: Sequence[int]) -> None:
        kept = without(block, rejected)
        for edge in rejected:
            caption = f"The yellow edge, between {self.names(block[edge])}, would force a crossing"
            focus = [Mark("focus", block[edge], (edge,))]
            if len(block) * len(rejected) <= _WITNESS_BUDGET and (witness := obstruction(kept | {edge: block[edge]})):
                caption += f": with the violet paths it forms a {witness.name}, and no drawing of that is free of them"
                focus += witness.marks
            caption += ". So it is set aside (dashed)."
            added, subjects = [Mark("removed", edges=(edge,))], [Edge(self.graph, edge)]
            self.tell(
                "aside", "Edge set aside", caption, "Handbook §2.5.2", focus=focus, added=added, subjects=subjects
            )

    @narrates
    def given(self, removed: set[int], opening: str = "This run was told") -> None:
        mark = Mark("removed", edges=tuple(sorted(removed)), amount=len(removed))
        caption = f"{opening} which edges to set aside: {counted_or_no(len(removed), 'dashed edge')}."
        self.tell("given", "Your set", caption, "CMT §3.1", added=[mark])

    @narrates
    def apices(self, vertices: Sequence[int], removed: set[int]) -> None:
        caption = (
            f"This run was told to set aside all edges at {self.names(vertices)} (yellow), the apex. "
            f"That is {counted(len(removed), 'edge')} (dashed)."
        )
        added = [Mark("removed", edges=tuple(sorted(removed)), amount=len(removed))]
        self.tell("given", "Apex vertices", caption, "CMS §1.1", focus=[Mark("focus", tuple(vertices))], added=added)

    @narrates
    def refused(self, witness: Obstruction) -> None:
        caption = f"Without the dashed edges, the violet paths still form a {witness.name}, so the rest is not planar."
        checks = [Check("the rest is planar", holds=False)]
        self.tell("given", "Set refused", caption, "Kuratowski's theorem", focus=witness.marks, checks=checks)

    @narrates
    def done(self, removed: set[int], view: str) -> None:
        checks = [Check("the rest is planar", is_planar(without(self.graph.proper_edges, removed)))]
        if not removed:
            caption = "The graph is planar: it can be drawn without a crossing, and no edge has to be set aside."
            self.tell("rest", "Planar part", caption, "CMT §3.1", checks=checks, view=view)
            return
        if view != "input":
            out = [Mark("absent", edges=tuple(sorted(removed)))]
            caption = "The dashed edges are taken out." if len(removed) > 1 else "The dashed edge is taken out."
            self.tell("rest", "Taken out", caption, "CMT §3.1", focus=out)
            caption = "The vertices move, and what is left has no crossing at all: it is planar."
            self.tell("rest", "The rest is planar", caption, "CMT §3.1", focus=out, checks=checks, view=view)
        caption = (
            f"Without the {counted(len(removed), 'dashed edge')}, the graph needs no crossing. "
            "What has been set aside is called the planarizing set, E′."
        )
        self.tell("rest", "Planar part", caption, "CMT §3.1", checks=checks, view=view)
