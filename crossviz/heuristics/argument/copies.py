"""The arguments from copies of K5 and K3,3: those without a common edge, and those that overlap and have shares."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from crossviz.engine.job import Job
from crossviz.heuristics.argument.teller import Teller, amount, decimal, in_units
from crossviz.model.graph import only
from crossviz.model.half_edges import source_end
from crossviz.model.wording import counted
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.obstruction import SUBDIVISION, name_of, subdivision_marks
from crossviz.narration.steps import Narrator
from crossviz.plane.planarity import Kuratowski
from crossviz.proof.crossings import Crossings
from crossviz.proof.problem import Problem
from crossviz.proof.shares import Shares
from crossviz.proof.subdivisions import Witness, paths_of
from crossviz.structure.core import Core

Copy = tuple[Core, Kuratowski, int]
"""A subdivision in a core, with what its crossing adds to the bound."""

_SHOWN = 3  # So many copies get a step of their own, or one more if that is the last.
_COPIES = "copies of K5 or K3,3 (Kuratowski subdivisions)"  # The summary of a run has the latter name.
_SOURCE, _EARLIER = "§2.4.3", "the earlier copies"


def witness_marks(core: Core, witness: Witness) -> tuple[Mark, ...]:
    sides = [witness.corners] if witness.name == "K5" else [witness.corners[:3], witness.corners[3:]]
    return subdivision_marks(only(core.block.edges, core.real_paths(witness.edges)), sides)


def described(narrator: Narrator, marks: Sequence[Mark], witness: Witness) -> str:
    """The words for a subdivision within a sentence, which refer to its marks."""
    words = f"{narrator.at(*SUBDIVISION):the coloured {name_of(marks)}}"
    return words if witness.is_strict else f"{words} (some of its paths meet)"


def numbered_copy(core: Core, found: Kuratowski, number: int) -> Mark:
    edges = core.real_paths(found.edges)
    tag = Tag(str(number + 1), source_end(edges[0]))
    return Mark("witness", tuple(found.branch_vertices), edges, tone=number, tags=(tag,))


def by_disjoint_copies(teller: Teller, copies: Sequence[Copy], if_split: bool = False) -> str:
    """Tell why each of these copies adds to the bound, and return the reason as a clause."""
    single = len(copies) if len(copies) <= _SHOWN + 1 else _SHOWN
    used, total = list[int](), 0
    for number, (core, found, price) in enumerate(copies[:single], 1):
        corners, _ = paths_of(found, core.edges)
        marks = list(witness_marks(core, Witness(tuple(corners), tuple(found.edges), True)))
        paths, total = teller.at(*marks), total + price
        if used:
            marks.append(earlier := Mark("pale", edges=tuple(used), name=_EARLIER))
            caption = f"{paths:This {found.name}} needs a crossing too. It shares no edge with "
            caption += f"{teller.at(earlier):the pale {'copy' if number == 2 else 'copies'}}, so that is a new one. "
        else:
            caption = f"{paths:The coloured paths} form a copy of {found.name}, {_what(found.name)}. That cannot be "
            caption += f"drawn without a crossing, and longer paths {'or split vertices ' * if_split}do not help. "
        if price > 1 and teller.job.weights:
            caption += f"Even its lightest edges cross at {amount(teller.job, price)}. "
        elif price > 1:
            beside = {e for edge in found.edges if edge in core.weights for e in core.real_edges(edge)}
            beside -= set(core.real_paths(found.edges))
            marks.append(mates := Mark("context", edges=tuple(sorted(beside)), name="ways beside its paths"))
            caption += f"{teller.at(mates):The violet edges} run beside its paths, and make {price:,} crossings of it. "
        caption += f"So {'far, ' * (len(copies) > 1)}{teller.needs(total)}."
        title = f"A copy of {found.name}" if len(copies) == 1 else f"Copy {number} of {len(copies):,}"
        teller.say(title, caption, marks, price)
        used += core.real_paths(found.edges)
    if rest := [numbered_copy(core, found, n) for n, (core, found, _) in enumerate(copies) if n >= single]:
        more = sum(price for _, _, price in copies[single:])
        earlier = Mark("pale", edges=tuple(used), name=_EARLIER)
        caption = (
            f"{teller.at(*rest):{len(rest):,} more copies} share no edge with one another or with "
            f"{teller.at(earlier):the pale ones}, so each needs a crossing of its own. They add "
            f"{amount(teller.job, more)}, so {teller.needs(total + more)}."
        )
        teller.say("The other copies", caption, [*rest, earlier], more)
    if len(copies) == 1:
        return f"the graph holds a copy of {copies[0][1].name}, which cannot be drawn without a crossing"
    return f"the graph holds {len(copies):,} {_COPIES} without a common edge, and each needs a crossing"


def by_shares(teller: Teller, core: Core, shares: Shares, has_rules: bool = False) -> str:
    """Tell why the shares of overlapping copies add up to a bound, and return the reason as a clause.

    `has_rules` says that earlier steps have told of the copies as the rules of a proof.
    """
    job, count, total = teller.job, len(shares.shares), 0.0
    shown = shares.leading(count if count <= _SHOWN + 1 else _SHOWN)
    every = Mark("context", edges=core.real_paths(shares.edges), name="the edges of the copies")
    if count:
        need, one = ("must lose an edge", "edge") if teller.removes else ("needs a crossing", "crossing")
        caption = "The proof's rules came from" if has_rules else "A search has found"
        caption += (
            f" copies of K5 or K3,3. Each {need}, but one {one} may serve several. So each counts only with a share. "
            f"A linear program computes shares with a large sum that count no {one} twice. It gets by with "
            f"{count:,} of the copies, in {teller.at(every):the violet edges}."
        )
        teller.say("Copies that overlap", caption, [every], source=_SOURCE)
    for number, (witness, share) in enumerate(shown, 1):
        marks, added, total = witness_marks(core, witness), _rise(job, total, total + share), total + share
        copy, about = described(teller, marks, witness), "about " * _is_rounded(share, total)
        if number > 1:
            caption = (
                f"The same holds for {copy}. Its share is {about}{added}, which makes {in_units(job, total)} so far."
            )
        elif teller.removes:
            caption = f"An edge of {copy} must go. This copy's share is {about}{added}."
        else:
            caption = f"In any drawing, two paths of {copy} cross that have no corner in common. "
            caption += f"This copy's share is {about}{added}."
        teller.say(f"Copy {number} of {count:,}", caption, marks, source=_SOURCE)
    if count > len(shown):
        caption = (
            f"{count - len(shown):,} more such copies lie among {teller.at(every):the violet edges}. Their "
            f"shares add {_rise(job, total, shares.total)}, and all come to {in_units(job, shares.total)}."
        )
        teller.say("The other copies", caption, [every], source=_SOURCE)
    _added_up(teller, core, shares)
    how = f"whose shares add up to {in_units(job, shares.total)}" if shares.is_plain else "whose shares may be added"
    how += ", which rounds up" * (
        shares.is_plain and not job.weights and abs(shares.total - round(shares.total)) > 1e-6
    )
    how += ", and not every number can occur" * (shares.problem.rounded_up(shares.bound) >= shares.bound + 1)
    return f"a crossing is needed in each of {count:,} overlapping {_COPIES}, {how}"


def by_parity(teller: Teller, problem: Problem[Any], shown: int) -> None:
    """Tell why the bound `shown` rises to the next value that the optimum can have, if it does."""
    value = problem.rounded_up(shown)
    if value == shown:
        return
    if problem.unit == 1 and not teller.removes:
        kind = f"an {'odd' if value % 2 else 'even'} number"
        what = f"cost {kind} of units" if teller.job.weights else f"have {kind} of crossings"
        caption = (
            "In this graph, pulling an edge over a vertex always changes the count by an even number (Kleitman). So "
            f"all drawings without needless crossings {what}, as one with its vertices on a circle does. "
        )
    else:
        caption = f"By the weights of the edges, the best value is {problem.remainder:,} plus " * bool(
            problem.remainder
        )
        caption = caption or "By the weights of the edges, the best value is "
        caption += f"a multiple of {in_units(teller.job, problem.stride)}. "
    caption += f"That rules out {in_units(teller.job, shown)}, so {teller.needs(value)}."
    teller.say("Not every number can occur", caption, gain=value - shown, source=_SOURCE)


def _added_up(teller: Teller, core: Core, shares: Shares) -> None:
    job, problem, marks, caption = teller.job, shares.problem, [], ""
    if len(shares.shares):
        column, copies, load = shares.fullest()
        own = problem.variable(column) if isinstance(problem, Crossings) else (column,)
        thing, things = ("edge", "edge") if teller.removes else ("pair", "pair of edges")
        edges = core.real_paths(problem.finder.edge_names[edge] for edge in own)
        marks = [Mark("focus", edges=edges, name=f"the fullest {thing}")]
        most = "1" if (problem.costs[problem.costs > 0] == 1).all() and not job.weights else "its cost"
        fullest = f"{teller.at(*marks):the yellow {thing}} has {in_units(job, load)}"
        fullest += f", from {counted(copies, 'copy', 'copies')}"
        fullest += " (a path counts as one edge)" * (len(edges) > len(own))
        caption = f"Why may shares be added? Each {things}{', crossing here or not,' * (not teller.removes)} carries "
        caption += "the shares of the copies that " + ("hold it. " if teller.removes else "its crossing would serve. ")
        if shares.is_plain:
            caption += f"None carries more than {most}; {fullest}. "
            which, total = "edge removed" if teller.removes else "crossing", in_units(job, shares.bound)
            if most == "1":
                caption += f"So each {which} covers at most 1 of the {total}, and "
            else:
                caption += f"So all the shares, {total}, have to be paid for, and "
        else:
            caption += f"Whatever one carries beyond {most} is taken off; {fullest}. "
    if teller.removes and not marks:
        caption = (
            "By Euler's formula, a planar rest with many edges has many faces, so most of those must be small. But a "
            "small face needs a short cycle, of which there are few, and each edge borders only two faces. Counting "
            f"the short cycles gives {decimal(shares.bound)}, so "
        )
    elif not shares.is_plain:
        others = "Euler's formula for the short cycles" if teller.removes else "the subgraphs"
        helps = ["the rule that a copy's crossings are odd"] * shares.uses_parity + [others] * shares.has_others
        caption += f"With {' and '.join(helps)}, the bound is " if helps else "That leaves "
        caption += f"{in_units(job, shares.bound)}, so "
    whole = math.ceil(shares.bound - 1e-6)
    title = "The shares add up" if marks else "Too few short cycles" if teller.removes else "The subgraphs add up"
    teller.say(title, f"{caption}{teller.needs(whole)}.", marks, whole, _SOURCE)
    by_parity(teller, problem, whole)


def _what(name: str) -> str:
    return "five corners that are all joined" if name == "K5" else "three corners joined to three others"


def _rise(job: Job, before: float, after: float) -> str:
    """The difference of two sums as they are printed, so that the printed numbers add up."""
    low, high = (Decimal(in_units(job, each).replace(",", "") or 0) for each in (before, after))
    return f"{(high - low).normalize():,f}" if high > low else in_units(job, after - before)


def _is_rounded(*numbers: float) -> bool:
    return any(abs(float(decimal(each).replace(",", "")) - each) > 1e-6 for each in numbers)
