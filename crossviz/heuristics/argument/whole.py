"""The argument for a result's lower bound, put together from those for its blocks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from crossviz.heuristics.argument.copies import Copy, by_disjoint_copies, by_parity, by_shares
from crossviz.heuristics.argument.counting import Counted, by_counting, by_euler_if_split, counted_parts
from crossviz.heuristics.argument.teller import Teller, amount, decimal, in_units
from crossviz.heuristics.narration import JobNarrator
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark
from crossviz.plane.planarity import Kuratowski, kuratowski
from crossviz.proof.claims import least_price
from crossviz.proof.counting import CrossingProof
from crossviz.proof.shares import Shares
from crossviz.proof.tree import Proof
from crossviz.structure.bounds import (
    DISJOINT,
    KURATOWSKI,
    SKEWNESS,
    LowerBound,
    counting_bound,
    genus_bound,
)
from crossviz.structure.core import Core

_ARGUED, _LISTED = 2, 6  # So many parts get their own steps, and their own term in the sum.
_SOUGHT_UP_TO = 2000  # Edges of a core. In a larger one, the search for a copy takes seconds and cannot be stopped.


class _Part(NamedTuple):
    """Edges that no other part has, with their bound and the function that tells why it holds."""

    edges: Sequence[int]
    value: int
    argue: Callable[[], str]


def argued(teller: Teller, bounds: Mapping[Core, LowerBound], found: Mapping[Core, Sequence[Kuratowski]]) -> str:
    """Tell why the cores need these bounds, and return the reason as a clause. `found` has disjoint subdivisions."""
    parts, copies = list[_Part](), list[Copy]()
    for core, bound in bounds.items():
        if bound.value == 1 and not found.get(core) and len(core.edges) > _SOUGHT_UP_TO:
            parts.append(_by_planarity_test(teller, core))
        elif bound.value == 1:
            copies.append((core, _some_copy(core, found), 1))
        elif bound.reason == DISJOINT:
            copies += [(core, each, least_price(core, each)) for each in found[core]]
        elif isinstance(bound.grounds, Proof):
            parts.append(_Part(list(core.block.edges), bound.value, partial(_by_proof, teller, core, bound.grounds)))
        elif bound.reason == SKEWNESS:
            parts.append(_Part(list(core.block.edges), bound.value, partial(_by_skewness, teller, core, bound.value)))
        else:
            parts += _by_counting(teller, core)
    return _together(teller, parts, copies)


def argued_if_split(teller: Teller, bound: LowerBound) -> str:
    """Tell why a bound holds however vertices are split, and return the reason as a clause."""
    parts, copies = list[_Part](), list[Copy]()
    for core in bound.grounds:
        piece = max(core.block.pieces, key=lambda piece: genus_bound(piece.edges))
        is_one = bound.reason == KURATOWSKI or genus_bound(piece.edges) <= 1
        if is_one and len(core.edges) > _SOUGHT_UP_TO:
            parts.append(_by_planarity_test(teller, core))
        elif is_one:
            copies.append((core, _some_copy(core, {}), 1))
        else:
            argue = partial(by_euler_if_split, teller, Counted(core, piece, piece.edges))
            parts.append(_Part(list(core.block.edges), genus_bound(piece.edges), argue))
    return _together(teller, parts, copies, if_split=True)


def over_subgraphs(teller: JobNarrator, proof: CrossingProof) -> tuple[str, Mark]:
    """The words for the bound that counting over subgraphs has given, and the mark of the vertices left out."""
    bounds, names = proof.subgraph_bounds, proof.problem.finder.vertex_names
    mark = Mark("focus", tuple(names[vertex] for vertex in proof.deleted), name="left out in turn")
    each = f"{min(bounds):,}" if min(bounds) == max(bounds) else f"{min(bounds):,} to {max(bounds):,}"
    times = int(proof.survivals(proof.deleted).max())
    caption = (
        f"Leave out one of {teller.at(mark):the {len(mark.vertices)} yellow vertices} at a time. Smaller proofs show "
        f"that the rest needs {each} crossings, or {sum(bounds):,} in all. A crossing vanishes with any end of its "
        f"edges, so it is counted at most {counted(times, 'time')}. "
    )
    if not teller.job.weights and (proof.problem.costs == 1).all():
        caption += f"That leaves {sum(bounds):,} / {times} = {decimal(sum(bounds) / times)}. "
    return caption, mark


def _together(teller: Teller, parts: list[_Part], copies: Sequence[Copy], if_split: bool = False) -> str:
    if copies:
        edges = [edge for core, each, _ in copies for edge in core.real_paths(each.edges)]
        argue = partial(by_disjoint_copies, teller, copies, if_split)
        parts.append(_Part(edges, sum(price for _, _, price in copies), argue))
    if len(parts) == 1:
        return parts[0].argue()
    parts.sort(key=lambda part: -part.value)
    start, total = teller.known, sum(part.value for part in parts)
    for number, part in enumerate(parts[:_ARGUED], 1):
        teller.opening = f"{teller.opening} Part {number} of {len(parts):,}.".strip()
        part.argue()
    marks = [Mark("witness", edges=tuple(part.edges), tone=n, name="parts") for n, part in enumerate(parts)]
    terms = [f"{teller.at(mark):{in_units(teller.job, part.value)}}" for mark, part in zip(marks, parts, strict=True)]
    if len(parts) > _LISTED:
        rest = sum(part.value for part in parts[_LISTED - 1 :])
        terms[_LISTED - 1 :] = [f"{teller.at(*marks[_LISTED - 1 :]):{in_units(teller.job, rest)}} (the others)"]
    caption = "The other parts get their bounds in such ways too. " * (len(parts) > _ARGUED)
    caption += (
        f"{teller.at(*marks):The {len(parts):,} coloured parts} share no edge, so no crossing lies within two of them, "
        f"and their bounds add up: {' + '.join(terms)}. So {teller.needs(total)}."
    )
    teller.say("The parts add up", caption, marks, start + total - teller.known)
    return f"{len(parts):,} parts without a common edge each need crossings of their own, which add up"


def _some_copy(core: Core, found: Mapping[Core, Sequence[Kuratowski]]) -> Kuratowski:
    """A subdivision in the core. Those that the packing has found are small."""
    return found[core][0] if found.get(core) else kuratowski(core.edges)


def _by_planarity_test(teller: Teller, core: Core) -> _Part:
    edges = tuple(core.block.edges)

    def argue() -> str:
        caption = (
            f"The test for planarity fails on {teller.at(Mark('plain', edges=edges)):these edges}, so they hold a copy "
            f"of K5 or K3,3. It would take too long to find one among so many. Still, {teller.needs(1)}."
        )
        teller.say("Not planar", caption, teller.all_but(edges), 1)
        return "the graph is not planar"

    return _Part(edges, 1, argue)


def _by_counting(teller: Teller, core: Core) -> list[_Part]:
    parts = counted_parts(core)
    return [
        _Part(
            list(core.block.edges) if len(parts) == 1 else core.real_paths(part.edges),
            counting_bound(part.edges).value,
            partial(by_counting, teller, part),
        )
        for part in parts
    ]


def _by_proof(teller: Teller, core: Core, proof: Proof[Any]) -> str:
    block = teller.at(Mark("plain", edges=tuple(core.block.edges)))
    scenery = teller.all_but(core.block.edges)
    if isinstance(proof, CrossingProof) and proof.lower == proof.counted:
        caption, mark = over_subgraphs(teller, proof)
        caption += f"So {teller.needs(proof.lower)}{_skipped(proof)}."
        teller.say("Counting over subgraphs", caption, [*scenery, mark], proof.lower, "§2.4.3")
        return "each drawing holds drawings of smaller graphs, whose proved crossings add up"
    if proof.grounds:
        return by_shares(teller, core, Shares.simplest(proof.problem, proof.grounds), isinstance(proof, CrossingProof))
    if proof.is_branched:
        less = amount(teller.job, proof.lower - proof.problem.stride)
        caption = (
            f"The proof has assumed a drawing of {block:these edges} with {less} or less, and gone through all cases "
            "of which edges cross. In each, the copies of K5 and K3,3 forced more than that, as in the steps called "
            f"Contradiction. So {teller.needs(proof.lower)}{_skipped(proof)}."
        )
        teller.say("No case is left", caption, scenery, proof.lower, "§2.4.3")
        return "the proof has gone through all cases of a better drawing, and each ends in a contradiction"
    found = [(core, _some_copy(core, {}), 1)] if core.bound == 1 else []
    clause = _together(teller, [] if found else _by_counting(teller, core), found)
    by_parity(teller, proof.problem, core.bound)
    return f"{clause}, and not every number can occur"


def _skipped(proof: Proof[Any]) -> str:
    """The words for a bound that was rounded up further than to a whole number."""
    if proof.problem.stride == 1:
        return ""
    return (
        f", as the best value for this graph is always {'odd' if proof.lower % 2 else 'even'}"
        if proof.problem.unit == 1
        else ", as the weights allow no value between"
    )


def _by_skewness(teller: Teller, core: Core, value: int) -> str:
    block = teller.at(Mark("plain", edges=tuple(core.block.edges)))
    caption = (
        f"Take any drawing of {block:these edges}, and erase one edge at each crossing. What is left is planar. But "
        f"the proof for the planarizing set has shown that at least {value:,} edges must go for that. Each was erased "
        f"for a crossing, so {teller.needs(value)}."
    )
    teller.say("A crossing for each edge that must go", caption, teller.all_but(core.block.edges), value, "§2.5.2")
    return f"at least {value:,} edges must go to make the graph planar, and a crossing accounts for only one"
