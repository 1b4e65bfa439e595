"""A finished run takes on a final drawing that the user has changed."""

from __future__ import annotations

import contextlib
from dataclasses import replace

import numpy as np

from crossviz.engine.record import Outcome, Verdict
from crossviz.geometry.layout import Layout, Points
from crossviz.geometry.placed import placed
from crossviz.geometry.recount import recount
from crossviz.layout.diagram.by_hand import with_curve
from crossviz.layout.diagram.fitting import touching
from crossviz.model.errors import InputError
from crossviz.model.weights import Weights, written
from crossviz.model.wording import counted
from crossviz.narration.phrases import Referrer
from crossviz.narration.steps import Check, Step, untouched_view
from crossviz.view.playback import Playback

TITLE = "Touched up by hand"


def counted_anew(run: Playback, layout: Layout) -> Layout:
    """The layout with its crossings recounted. Raises `InputError` for a faulty drawing or a forbidden crossing."""
    found = recount(replace(layout, cells=[], split=run.final_layout().split), run.drawn_graph().edges)
    if found.faults:
        fault = found.faults[0]
        words = "two edges would overlap" if "overlap" in fault else "an edge would meet itself or a vertex"
        raise InputError(f"That would be no drawing: {words if 'edge ' in fault or 'overlap' in fault else fault}.")
    weights = Weights.of(run.graph, run.options)
    if weights and not weights.uncrossable.isdisjoint(found.layout.crossing_edges.ravel().tolist()):
        raise InputError("That would cross an edge that is not to be crossed.")
    return found.layout


def touch_up(run: Playback, layout: Layout) -> None:
    """Make a counted layout the final drawing, shown by a further step. The run's own steps keep their picture."""
    assert run.outcome is not None
    view, own = run.final_view, untouched_view(run.final_view)
    if run.is_touched_up:
        run.steps.pop()
    else:
        run.layouts[own], run.drawings[own] = run.layouts[view], run.final_drawing()
        run.steps = [replace(step, view=own) if step.view == view else step for step in run.steps]
    run.layouts[view], run.outcome = layout, _outcome(run, run.outcome, layout)
    run.drawings.pop(view, None)  # It is worked out when it is needed, and not at each move of the pointer.
    run.steps.append(_step(run, run.outcome, len(run.layouts[own].crossings)))
    run.go(run.last)


def best_reroute(run: Playback, edge: int) -> Layout:
    """The final drawing with the edge on its best new way. Raises `InputError` if each costs more than the present."""
    from crossviz.layout.diagram.rerouting import rerouted

    layout, edges, weights = run.final_layout(), run.drawn_graph().edges, Weights.of(run.graph, run.options)
    prices: Points = np.array([weights.whole.get(each, 0) if weights else 1 for each in range(len(edges))], float)

    def cost(drawn: Layout) -> float:
        is_own = drawn.crossing_edges == edge
        return float(prices[drawn.crossing_edges[is_own.any(axis=1)]].sum() - prices[edge] * is_own.sum())

    found = []
    for curve in rerouted(layout, edges, edge, prices):
        with contextlib.suppress(InputError):
            found.append(counted_anew(run, with_curve(layout, edge, curve)))
    best = min(found, key=lambda drawn: (not _is_clear(run, drawn), cost(drawn)), default=None)
    if best is None or cost(best) > cost(layout):
        raise InputError("No better way was found for this edge.")
    return best


def _outcome(run: Playback, before: Outcome, layout: Layout) -> Outcome:
    crossings, edges, weights = len(layout.crossings), run.drawn_graph().edges, Weights.of(run.graph, run.options)
    cost = weights.cost(map(tuple, layout.crossing_edges.tolist())) if weights else None
    old = before.verdict
    summary, is_optimal, bound = counted(crossings, "crossing"), crossings == old.lower_bound, f"{old.lower_bound:,}"
    if cost is not None:
        summary += f" at a cost of {written(cost)}"
        is_optimal, bound = cost == old.cost_lower_bound, written(old.cost_lower_bound or 0)
    summary += ", touched up by hand; " + ("optimal" if is_optimal else f"the lower bound is {bound}")
    verdict = Verdict(summary, old.lower_bound, old.basis, old.cost_lower_bound)
    return replace(
        before,
        crossings=crossings,
        drawing=lambda control: placed(layout, edges, control),
        area=None,
        judge=verdict,
        proof=None,
        cost=cost,
    )


def _step(run: Playback, outcome: Outcome, before: int) -> Step:
    writer = Referrer()
    caption = f"As you have changed it, the drawing has {writer.counted_crossings(outcome.crossings)}"
    caption += "." if before == outcome.crossings else f"; the run's own had {before:,}."
    if outcome.optimal:
        caption += " That meets the lower bound, so it is optimal."
    layout = run.final_layout()
    checks = () if layout.boxes is None else (Check("no box lies on a box or on an edge", _is_clear(run, layout)),)
    step = Step("drawing", "touch up", TITLE, caption, "", run.final_view, checks=checks, crossings=outcome.crossings)
    return step.worded_by(writer)


def _is_clear(run: Playback, layout: Layout) -> bool:
    if layout.boxes is None:
        return True
    ends = np.array(run.drawn_graph().edges, np.int64).reshape(-1, 2)
    return not len(touching(layout, ends, layout.boxes, layout.boxes, 1)[0])
