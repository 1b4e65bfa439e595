"""Refinement: single moves for as long as they save crossings, and then the best drawing that annealing finds."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from crossviz.engine.attempts import best_drawings
from crossviz.engine.job import Job
from crossviz.heuristics.local_search import search
from crossviz.heuristics.narration import priced
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.model.wording import counted, counted_or_no
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Narrator, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core
from crossviz.structure.covering import covering_edges

_SOURCE = "Handbook §2.5.3"
_MOST_PICTURES, _EDGES_IN_PICTURES = 4, 1200  # Each group of moves needs a layout.


class Move(NamedTuple):
    core: Core
    vertex: int | None  # If it has moved with all its edges.
    edges: list[int]
    drawing: Callable[[], Planarization]  # Of the core, afterwards.


class Change(NamedTuple):
    """Some moves that the viewer sees as one change of the drawing. A change without moves is annealing's."""

    moves: Sequence[Move]
    drawing: Planarization  # Of the whole graph, afterwards.


def refine(
    job: Job, parts: Reduction, first: CoreDrawings, annealed: CoreDrawings | None = None, searcher: str = "A search"
) -> CoreDrawings:
    """Improve `first` by single moves and annealing. `annealed` is what the search has found, if it has run already."""
    moves = [move for core, drawing in first.drawings.items() for move in _single_moves(job, core, drawing)]
    descended = _after(parts, first, moves)
    found = annealed.drawings if annealed else best_drawings(search(job, parts.cores, descended.drawings))
    better = {c: d for c, d in found.items() if d.cost(c.weights) < descended.drawings[c].cost(c.weights)}
    last = CoreDrawings(parts, {**descended.drawings, **better}) if better else descended
    if job.recorder is not None:
        room = min(_MOST_PICTURES, _EDGES_IN_PICTURES // max(1, len(job.graph.edges))) + (not better)
        changes, state = [], first
        for group in _groups(moves, room):
            state = descended if group[-1] is moves[-1] else _after(parts, state, group)
            changes.append(Change(group, state.joined(job.control)))
        changes += [Change((), last.joined(job.control))] if state is not last else []
        RefinementNarrator(job.graph, job.recorder).refined(
            first.joined(job.control), changes, searcher, costs=(first.cost, last.cost)
        )
    last.offer(job, "refined")
    return last


def first_move(job: Job, parts: Reduction, start: CoreDrawings) -> Change | None:
    """One move that saves crossings, to show what a move is."""
    moves = (move for core, drawing in start.drawings.items() for move in _single_moves(job, core, drawing))
    move = next(moves, None) if len(job.graph.edges) <= _EDGES_IN_PICTURES else None
    return Change([move], _after(parts, start, [move]).joined(job.control)) if move else None


def _single_moves(job: Job, core: Core, drawing: Planarization) -> Iterator[Move]:
    """The moves that save crossings on a core, one after the other. With weights there are none."""
    # A gain can then add crossings, so all are left to annealing and told at once by their cost.
    if job.control.budget.out_of_time or job.weights:
        return
    editor = Editor(drawing, core.edges, job.options.rng("moves", core.name), job.control, core.weights)
    for vertex, edges in editor.gains():
        yield Move(core, vertex, edges, editor.snapshot())


def _after(parts: Reduction, before: CoreDrawings, moves: Sequence[Move]) -> CoreDrawings:
    latest = {move.core: move for move in moves}
    drawings = {**before.drawings, **{core: move.drawing() for core, move in latest.items()}}
    return CoreDrawings(parts, drawings) if moves else before


def _groups(moves: Sequence[Move], most: int) -> list[Sequence[Move]]:
    """The moves in at most so many groups: the first ones singly, and the later ones in ever larger groups."""
    count = min(most, len(moves))
    bounds = [0, *(max(n, round(len(moves) ** ((n - 1) / max(1, count - 1)))) for n in range(1, count)), len(moves)]
    return [moves[start:stop] for start, stop in itertools.pairwise(bounds)] if count else []


class RefinementNarrator(Narrator):
    stage = "drawing"
    view = "refined"

    @narrates
    def refined(
        self,
        first: Planarization,
        changes: Sequence[Change],
        searcher: str = "A search",
        costs: Sequence[float | None] = (None, None),
    ) -> None:
        """Tell the changes that lead from `first`, in the view "canonical", to the view "refined"."""
        before, view = first, "canonical"
        for number, change in enumerate(changes, 1):
            shown = "refined" if len(changes) == 1 else self.offer(f"move {number}", change.drawing)
            opening = "Refinement is free of the method's rules. " * (number == 1)
            if change.moves:
                self.moved(before, change, view, shown, opening)
            else:
                self._jumped(before, change.drawing, view, shown, opening + searcher)
            before, view = change.drawing, shown
        if len(changes) == 1:
            return  # Its own steps have said it all.
        if changes:
            caption = (
                f"Refinement has led from {priced(first.crossings, costs[0])} to {priced(before.crossings, costs[1])}."
            )
        elif first.crossings:
            caption = (
                "Refinement lifts an edge or a vertex and puts it back elsewhere. "
                f"Here it finds nothing better than {priced(first.crossings, costs[0])}."
            )
        else:
            caption = "There is no crossing, so refinement has nothing to improve."
        self.tell("move", "Refined drawing", caption, _SOURCE, crossings=before.crossings)

    def moved(self, before: Planarization, change: Change, old: str, new: str, opening: str = "") -> None:
        move, *more = change.moves
        edges = {real for each in change.moves for edge in each.edges for real in each.core.real_edges(edge)}
        vertices = tuple(m.vertex for m in change.moves if m.vertex is not None)
        mark = Mark("moved", vertices, tuple(sorted(edges)), name="what is lifted out and put back")
        moved, on_it = self.at(mark), self.at(Mark("crossing", edges=mark.edges))
        had, has = (sum(not edges.isdisjoint(pair) for pair in d.crossing_pairs()) for d in (before, change.drawing))
        saving = f"{counted(before.crossings - change.drawing.crossings, 'crossing')} fewer"
        if more:
            titles = f"{len(change.moves):,} moves", "All are back"
            leaving = (
                f"{moved:The yellow parts} have {on_it:{counted(had, 'crossing')}}. One by one, they are lifted out."
            )
            back = f"{moved:Each} returns by its cheapest way. These {len(change.moves):,} moves make {saving}."
        else:
            kind = "edge" if move.vertex is None else "vertex"
            if move.vertex is not None:
                what = f"vertex {self.name(move.vertex)}, with its edges,"
            else:
                what = f"{'edge' if len(edges) == 1 else 'part'} between {self.names(move.core.edges[move.edges[0]])}"
            titles = f"{'An' if kind == 'edge' else 'A'} {kind} leaves", f"The {kind} returns"
            leaving = f"{moved:The {what} (yellow)} has {on_it:{counted(had, 'crossing')}}. "
            leaving += "It is lifted out, to look for a cheaper way."
            back = (
                f"It returns by {moved:another way (yellow)}, with {on_it:{counted_or_no(has, 'crossing')}}: {saving}."
            )
        self.tell("move", titles[0], opening + leaving, _SOURCE, focus=[mark], view=old)
        self.tell("move", titles[1], back, _SOURCE, focus=[mark], crossings=change.drawing.crossings, view=new)

    def _jumped(self, before: Planarization, after: Planarization, old: str, new: str, searcher: str) -> None:
        had, has = (Counter((min(pair), max(pair)) for pair in d.crossing_pairs()) for d in (before, after))
        edges = tuple(sorted(covering_edges(sorted((had - has) + (has - had)))))
        mark = Mark("moved", edges=edges, amount=len(edges), name="the edges that take another way")
        caption = (
            f"{searcher} has found a better drawing, by many moves in a row, also some that save nothing. "
            f"Every crossing that comes or goes lies on {self.at(mark):the {counted(len(edges), 'yellow edge')}}."
        )
        self.tell("move", "Many moves at once", caption, "Handbook §2.5.5", focus=[mark], view=old)
        caption = (
            f"With {self.at(mark):the yellow edges} changed, there {'is' if after.crossings == 1 else 'are'} "
            f"{self.at('crossing'):{counted_or_no(after.crossings, 'crossing')}} in place of {before.crossings:,}."
        )
        self.tell(
            "move", "A better drawing", caption, "Handbook §2.5.5", focus=[mark], crossings=after.crossings, view=new
        )
