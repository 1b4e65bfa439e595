"""The method `search`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from crossviz.engine.attempts import Attempts, best_drawings
from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.heuristics.local_search import search
from crossviz.heuristics.narration import priced
from crossviz.heuristics.reduction import CoreDrawings, Reduction
from crossviz.heuristics.refinement import RefinementNarrator, first_move
from crossviz.heuristics.stages import PUT_BACK, conclude, take_to_cores
from crossviz.model.weights import written
from crossviz.model.wording import counted, listed
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Narrator, narrates
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.structure.core import Core

_SOURCE = "Handbook §2.5.5"


def run(job: Job) -> Outcome:
    parts = take_to_cores(job)
    return conclude(job, parts, narrated_search(job, parts), PUT_BACK, _SOURCE)


def narrated_search(job: Job, parts: Reduction, view: str = "canonical") -> CoreDrawings:
    """Anneal the cores, tell of it, and return the best drawings. `view` is the geometry that will show them."""
    job.begin("search")
    starts: dict[Core, Planarization] = {}

    def keep_start(core: Core, editor: Editor) -> None:
        if job.recorder is not None:
            starts[core] = editor.drawing()

    found = search(job, parts.cores, on_first_start=keep_start)
    _Narrator(job.graph, job.recorder).searched(job, parts, starts, found, view)
    return CoreDrawings(parts, best_drawings(found))


class _Narrator(Narrator):
    stage = "search"
    view = "start"

    @narrates
    def searched(
        self, job: Job, parts: Reduction, starts: Mapping[Core, Planarization], found: Sequence[Attempts], view: str
    ) -> None:
        if not found:
            return
        first, weights = CoreDrawings(parts, starts), parts.weights
        start = first.joined(job.control)
        job.offer("start", start)
        everything = [Mark("crossing", edges=tuple(start.routes))]
        caption = (
            "The search needs a drawing to improve, and makes one quickly: it draws as many edges as fit without a "
            "crossing, and then each other edge on its cheapest way. This one has "
            f"{self.at('crossing'):{priced(start.crossings, first.cost)}}."
        )
        self.tell("start", "A start", caption, "Handbook §2.5.1", focus=everything, crossings=start.crossings)
        if change := first_move(job, parts, first):
            mover = RefinementNarrator(job.graph, job.recorder)
            mover.stage, mover.scenery = self.stage, everything
            mover.moved(start, change, "start", self.offer("first move", change.drawing))
        largest = max(found, key=lambda tries: len(tries.core.edges))
        costs = largest.counted
        outcomes = [
            written(weights.at_least(cost) if weights and weights.unit else cost)
            + f" ({times} times)" * (1 < times < len(costs))
            for cost, times in sorted(Counter(costs).items())
        ]
        caption = (
            "Many small moves follow. So as not to get stuck, early ones may even add crossings. "
            f"{'On the largest core, t' if len(found) > 1 else 'T'}his annealing ran {counted(len(costs), 'time')}, "
            f"{'each from a start of its own, ' * (len(costs) > 1)}and ended with "
            f"{'a cost' if weights else 'a count'} of {listed(outcomes, most=7, conjunction='or')}."
            + " The best is shown." * (len(outcomes) > 1)
            + (" These are by rounded weights." if weights and weights.rounded else "")
            + (" That meets the lower bound." if min(costs) <= largest.core.bound else "")
        )
        fewest = None if weights else sum(min(tries.counted) for tries in found)
        if not weights and start.crossings <= sum(tries.core.bound for tries in found):
            caption = "The start already meets the lower bound, so no move could improve it. "
            caption += f"The annealing ran {counted(len(costs), 'time')}, and stopped at once."
        self.tell("anneal", "Annealing", caption, _SOURCE, focus=everything, crossings=fewest, view=view)
