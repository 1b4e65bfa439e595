"""The method `book`."""

from __future__ import annotations

from functools import partial

from crossviz.engine.job import Job
from crossviz.engine.record import Outcome
from crossviz.engine.repeats import best_of
from crossviz.heuristics.placing import conclude_placed, refuse_if_tangled
from crossviz.heuristics.reduction import Reduction
from crossviz.methods.book.blocks import drawn_block, nested
from crossviz.methods.book.narration import SOURCE, BookNarrator, spine_layout
from crossviz.methods.book.spec import PAGES
from crossviz.model.errors import InputError
from crossviz.structure.blocks import biconnected_blocks

_MOST_EDGES = 30_000  # Of a block, where each edge is compared with each other one.


def run(job: Job) -> Outcome:
    job.begin("pages")
    pages, parts = job.options[PAGES], biconnected_blocks(job.graph.proper_edges)
    if parts and len(parts[0]) > _MOST_EDGES:
        raise InputError(
            f"the method 'book' takes blocks of up to {_MOST_EDGES:,} edges, and one has {len(parts[0]):,}"
        )
    cores = Reduction.of(job).cores
    blocks = [drawn_block(job, edges, pages) for edges in parts[::-1]][::-1]  # The small ones need little time.
    spine = nested(job, blocks, [best_of(block.runs) if block.runs else block.start for block in blocks])
    refuse_if_tangled(spine.crossings, "the book drawing")
    job.control.budget.expect(spine.crossings)
    if job.recorder is not None:
        BookNarrator(job).searched(blocks, spine)
    how = "The vertices lie on a line, and the edges above or below it." if pages == 2 else "The edges are chords."
    return conclude_placed(job, partial(spine_layout, job, spine), spine.crossings, cores, how, SOURCE)
