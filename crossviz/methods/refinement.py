"""Local search on a finished drawing: annealed star reinsertion in each piece, then edge reinsertion."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor

from crossviz.methods.job import Job
from crossviz.plane.editor import Editor
from crossviz.plane.planarization import Planarization
from crossviz.structure.bounds import piece_bound
from crossviz.structure.gluing import glue_block
from crossviz.structure.pieces import Block, Piece

_HOTTEST, _COOLEST, _LEVELS = 0.7, 0.25, 10


def cooling(sweeps: int, on_level: Callable[[float], None] | None = None) -> Iterator[tuple[float, int]]:
    for level in range(_LEVELS):
        if on_level:
            on_level(level / _LEVELS)
        yield _HOTTEST + (_COOLEST - _HOTTEST) * level / (_LEVELS - 1), sweeps // _LEVELS


def refine_pieces(job: Job, drawings: Mapping[Piece, Planarization]) -> dict[Piece, Planarization]:
    """Each piece's best drawing from several searches. `thorough` goes on with more until its time limit."""
    restarts, sweeps = job.by_effort((1, 60), (2, 150), (4, 800))
    best = dict(drawings)
    floors = {piece: piece_bound(piece) for piece in best}
    numbers = {piece: number for number, piece in enumerate(best)}

    def search(piece: Piece, start: Planarization, restart: int, progress: bool) -> Planarization:
        rng = job.options.rng("refine", numbers[piece], restart)
        editor = Editor(start, piece.edges, rng, job.control, piece.weights)
        editor.anneal(cooling(sweeps, job.control.checkpoint if progress else None), floors[piece])
        editor.reroute()
        return editor.drawing()

    with ThreadPoolExecutor(job.options.workers, "crossviz-search") as pool:
        for first in itertools.count(0, restarts):
            unsettled = [piece for piece in best if best[piece].cost(piece.weights) > floors[piece]]
            searches = [
                (piece, pool.submit(search, piece, best[piece], restart, (place, restart) == (0, first)))
                for place, piece in enumerate(unsettled)
                for restart in range(first, first + restarts)
            ]
            try:
                for piece, future in searches:
                    best[piece] = min(best[piece], future.result(), key=lambda d: d.cost(piece.weights))
            except KeyboardInterrupt:
                job.control.cancel()  # Ctrl+C reaches this thread only.
                raise
            uses_up_time = job.options.effort == "thorough" and job.options.time_limit is not None
            if not (unsettled and uses_up_time) or job.control.out_of_time:
                break
    return best


def refined_block(
    job: Job, block: Block, pieces: Mapping[Piece, Planarization], before: Planarization
) -> Planarization:
    """The block glued from its refined pieces, and never worse than `before`."""
    if not block.pieces:
        return before
    editor = Editor(glue_block(block, pieces, job.control), block.edges, job.options.rng("polish"), job.control)
    editor.reroute()
    return editor.drawing() if editor.cost < before.crossings else before
