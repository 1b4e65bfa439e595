"""The planarizing set E′: edges whose removal leaves a planar graph (Handbook §2.5.2)."""

from __future__ import annotations

import random
from collections.abc import Sequence

from crossviz.engine.job import Job
from crossviz.heuristics.edge_order import likely_planar_first
from crossviz.heuristics.exact_planarizer import fewest_edges
from crossviz.heuristics.insertion import embed_and_insert
from crossviz.heuristics.planarizing_narration import PlanarizingNarrator
from crossviz.heuristics.race import cooling
from crossviz.heuristics.separator import separating_edges
from crossviz.model.errors import InputError
from crossviz.model.graph import Edges, Graph, only, without
from crossviz.model.user_code import UserCode
from crossviz.model.wording import capitalized, counted, listed
from crossviz.narration.obstruction import obstruction
from crossviz.plane.planarity import greedy_rejects, is_planar
from crossviz.plane.planarization import Planarization
from crossviz.structure.blocks import biconnected_blocks
from crossviz.structure.covering import covering_edges


def planarizing_set(
    job: Job, view: str = "planar", like: Planarization | None = None, may_search: bool = True
) -> set[int]:
    """The set E′, shown at last in the geometry `view`.

    The greedy planarizer follows the drawing `like` or else, if it `may_search`, quick drawings of its own.
    """
    options = job.options
    search = options.planarizer, options.seed, options.effort, options.time_limit, may_search
    chosen_by = options.planarizing_set, options.apex, None if options.has_own_set else search
    return job.recall("planarizing", (view, chosen_by, like), lambda job: _planarizing_set(job, view, like, may_search))


def _planarizing_set(job: Job, view: str, like: Planarization | None, may_search: bool) -> set[int]:
    narrator = PlanarizingNarrator(job.graph, job.recorder)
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
                removed.update(_block_set(job, block, number, like, may_search, narrator))
    narrator.done(removed, view, is_guided=like is not None)
    return removed


def _users_set(graph: Graph, pairs: Sequence[tuple[str, str]], narrator: PlanarizingNarrator) -> set[int]:
    """The set of all edges between the user's pairs, as a parallel copy left behind would undo a removal."""
    removed = graph.edges_between(pairs, "the planarizing set")
    narrator.given(removed)
    _refuse_unless_planar(graph, removed, "the planarizing set", narrator)
    return removed


def _answer_of(planarizer: UserCode, graph: Graph, narrator: PlanarizingNarrator) -> set[int]:
    """The edges that a user's function sets aside, each with all others between its vertices."""
    from crossviz.engine.network import Network  # It loads networkx.

    network, who = Network(graph, planarizer.network), planarizer.called("planarizer")
    answer = planarizer.ask("planarizer", network.copy())
    pairs = (graph.edges[edge] for edge in network.edges(answer, who))
    removed = graph.edges_between(((graph.ids[u], graph.ids[v]) for u, v in pairs), who)
    narrator.given(removed, f"{capitalized(who)} has chosen")
    _refuse_unless_planar(graph, removed, who, narrator)
    return removed


def _apex_set(graph: Graph, names: Sequence[str], narrator: PlanarizingNarrator) -> set[int]:
    apices = {graph.vertex(name, "the option apex") for name in names}
    removed = {edge for edge, pair in graph.proper_edges.items() if not apices.isdisjoint(pair)}
    narrator.apices(sorted(apices), removed)
    _refuse_unless_planar(graph, removed, "removing the apex vertices", narrator)
    return removed


def _refuse_unless_planar(graph: Graph, removed: set[int], culprit: str, narrator: PlanarizingNarrator) -> None:
    if witness := obstruction(without(graph.proper_edges, removed)):
        narrator.refused(witness)
        corners = listed([f"'{graph.ids[vertex]}'" for vertex in witness.corners])
        raise InputError(
            f"{culprit} leaves a non-planar graph: a subdivision of {witness.name} remains, "
            f"with {counted(len(witness.edges), 'edge')} and the branch vertices {corners}"
        )


def _block_set(
    job: Job, block: Edges, number: int, like: Planarization | None, may_search: bool, narrator: PlanarizingNarrator
) -> list[int]:
    """The edges that the built-in planarizer sets aside in a non-planar block, which has this place among all."""
    planarizer, rng = job.options.planarizer, job.options.rng("planarizing", number)
    if planarizer == "separator":
        return separating_edges(job, block)
    if planarizer == "exact":
        rejected = fewest_edges(job, block, number, _fewest_rejects(block, job, rng, may_search)[0])
        order = "The smallest set found is shown edge by edge."
    elif like:
        rejected = _rejects_like(block, like, job, rng)
        order = "The edges are tried one by one, and one from each crossing of the guide comes last."
    else:
        rejected, order = _fewest_rejects(block, job, rng, may_search)
    narrator.rejected(block, rejected, order)
    return rejected


def _fewest_rejects(block: Edges, job: Job, rng: random.Random, may_search: bool) -> tuple[list[int], str]:
    """The smallest set that a few greedy passes leave out, and a sentence on the order of its pass."""
    tries = job.tries(len(block), 1, 2, 6)
    passes = []

    def clock(_: float) -> float:
        job.control.checkpoint()
        return job.control.budget.out_of_time

    for attempt in range(tries):
        job.control.checkpoint(attempt / tries)
        rejected = greedy_rejects(only(block, likely_planar_first(block, rng, job.control)), job.control)
        passes.append((rejected, "those that seem least in the way first"))
        if len(rejected) == 1 or job.control.budget.out_of_time:
            break
        if may_search:
            sketch = embed_and_insert(block, rejected, rng, job.control)
            sketch.anneal(cooling(sketch, 40, clock))
            culprits = covering_edges(sketch.drawing().crossing_pairs())
            rejected = greedy_rejects(without(block, culprits) | only(block, culprits[::-1]), job.control)
            passes.append((rejected, "those that cross in a quick trial drawing last"))
    rejected, order = min(passes, key=lambda each: len(each[0]))
    return (
        rejected,
        f"The edges are tried one by one, {order}{f' (the best of {len(passes)} orders)' * (len(passes) > 1)}.",
    )


def _rejects_like(block: Edges, drawing: Planarization, job: Job, rng: random.Random) -> list[int]:
    """A planarizing set from the drawing's crossings: if possible with an edge of each, and then a small one."""
    crossings = [pair for pair in drawing.crossing_pairs() if pair[0] in block]
    passes = []
    for _ in range(job.tries(len(block), 2, 6, 20)):
        culprits = covering_edges(rng.sample(crossings, len(crossings)))
        rejected = greedy_rejects(without(block, culprits) | only(block, culprits[::-1]), job.control)
        passes.append((sum(set(rejected).isdisjoint(pair) for pair in crossings), len(rejected), rejected))
    return min(passes)[2]
