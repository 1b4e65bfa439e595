"""The steps from any order of the vertices to a good one."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.repeats import outcomes_in_words
from crossviz.geometry.layout import Layout
from crossviz.heuristics.placing import MOST_SHOWN, PlacingNarrator
from crossviz.layout.spine import CIRCLE, circular_layout, linear_layout
from crossviz.methods.bisection.order import count_crossings
from crossviz.methods.book import blocks as kinds
from crossviz.methods.book.blocks import BookBlock, Spine, drawing_from, nested
from crossviz.methods.book.constructions import hill_layout, zarankiewicz_layout
from crossviz.methods.book.spec import PAGES
from crossviz.model.wording import counted_or_no
from crossviz.narration.marks import Mark
from crossviz.support.control import Control

SOURCE, _CONSTRUCTIONS = "Handbook §2.2", "Handbook §2.2.1"
_VERTICES_TRIED, _CONSTRUCTED_UP_TO = 12, 300  # Edges.
_STARTS = {
    kinds.HILL: (
        "Hill's pattern on two pages",
        "Number the vertices along the spine. An edge goes below if the sum of its ends, modulo the number of "
        "vertices, is in the lower half. A complete graph then has as many crossings as in Hill's construction.",
    ),
    kinds.ZARANKIEWICZ: (
        "Zarankiewicz's pattern on two pages",
        "Each side of the bipartite graph is halved, and the four groups take turns along the spine. The edges from "
        "a group to the next lie on one page.",
    ),
    kinds.CYCLE: (
        "A better order",
        "The new order comes from a tour of all vertices in a planar subgraph. The edges on one side of the tour go "
        "above, and those on its other side below. Each edge beyond that subgraph takes the better page.",
    ),
    kinds.OUTER_FACE: (
        "A better order",
        "The new order is that around a large subgraph which has no crossing with all its vertices on the outside.",
    ),
}


def spine_layout(job: Job, spine: Spine, control: Control) -> Layout:
    rng, edges = job.options.rng("spine"), job.graph.edges
    if job.options[PAGES] == 1:
        return circular_layout(spine.order, edges, rng, control)
    return linear_layout(spine.order, edges, rng, control, spine.pages)


class BookNarrator(PlacingNarrator):
    stage = "pages"
    view = "as given"

    def searched(self, blocks: Sequence[BookBlock], best: Spine) -> None:
        job, graph, is_circle = self.job, self.graph, self.job.options[PAGES] == 1
        if blocks and blocks[0].start.kind in (kinds.HILL, kinds.ZARANKIEWICZ):
            self._construction()
        given = list(range(len(graph.ids)))
        caption = (
            "The vertices go on a circle as they come. The edges are chords, and two cross if their ends alternate."
            if is_circle
            else "The vertices go on a line, the spine of a book, as they come. Each edge is a half circle on the page "
            "above. Two edges on one page cross if their ends alternate."
        )
        plain = Spine(given, [0] * len(graph.edges), count_crossings(given, graph.proper_edges, job.control))
        self._show("given", "Any order", caption, SOURCE, "as given", plain)
        if not blocks:
            return
        start, largest = nested(job, blocks, [block.start for block in blocks]), blocks[0]
        title, caption = _STARTS[largest.start.kind]
        if not largest.runs:
            title, caption = "A better order", "Each part is too small to need a crossing."
        caption += " Each further block follows the vertex that it hangs on." * (len(blocks) > 1)
        source = _CONSTRUCTIONS if largest.start.kind in (kinds.HILL, kinds.ZARANKIEWICZ) else SOURCE
        picture = self._show("start", title, caption, source, "start", start)
        if picture and best.crossings < start.crossings:
            self._first_move(blocks, start, picture)
        if start.crossings and largest.runs:
            caption = (
                f"Vertices move many times{'' if is_circle else ', and edges change pages'}, at first even if that "
                f"adds crossings. {'On the largest block, t' if len(blocks) > 1 else 'T'}his annealing "
                f"{outcomes_in_words(largest.runs)}."
            )
            self._tell("anneal", "Annealing", caption, SOURCE, "canonical", best)

    def _construction(self) -> None:
        """The textbook's drawing, if the graph is complete or complete bipartite."""
        edges, order = self.graph.edges, len(self.graph.ids)
        pairs, far = set(map(frozenset, self.graph.proper_edges.values())), {sum(ends) for ends in edges if 0 in ends}
        near = sorted(set(range(order)) - far)
        if len(edges) > min(len(pairs), _CONSTRUCTED_UP_TO):
            return
        if len(pairs) == math.comb(order, 2):
            title, layout = "Hill's construction", hill_layout(order, edges)
            caption = (
                "Hill drew a complete graph with half of its vertices on each of two circles. The edges run inside, "
                "outside, or the short way round between the two."
            )
        elif pairs == {frozenset((u, v)) for u in near for v in far}:
            title, layout = "Zarankiewicz's construction", zarankiewicz_layout((near, sorted(far)), edges)
            caption = (
                "Zarankiewicz drew a complete bipartite graph with each side on an axis, half of it in each "
                "direction, and with straight edges."
            )
        else:
            return
        crossings = len(self.picture("construction", layout).crossings)
        caption += f" That gives {counted_or_no(crossings, 'crossing')}, and no better drawing of any kind is known."
        self.tell("recall", title, caption, _CONSTRUCTIONS, focus=[self.all_crossings], view="construction")

    def _first_move(self, blocks: Sequence[BookBlock], start: Spine, picture: Layout) -> None:
        block, pages = blocks[0], self.job.options[PAGES]
        crossed = drawing_from(self.job, block.bundles, block.start, pages).at_edges()
        for vertex in np.argsort(-np.bincount(block.bundles.ends.ravel(), np.repeat(crossed, 2)))[:_VERTICES_TRIED]:
            drawing = drawing_from(self.job, block.bundles, block.start, pages)
            drawing.move(np.array([vertex], np.int64), 0.01, random.Random(0))
            if drawing.crossings < block.start.crossings:
                after = nested(self.job, blocks, [drawing, *(other.start for other in blocks[1:])])
                way = "It tries every gap" + (
                    "." if pages == 1 else " of the spine, with each edge on its better page."
                )
                layout, looks = spine_layout(self.job, after, self.job.control), map(self._looks, (start, after))
                self.moved(block.vertices[vertex], "start", picture, layout, way, SOURCE, *looks)
                return

    def _show(self, line: str, title: str, caption: str, source: str, view: str, spine: Spine) -> Layout | None:
        if spine.crossings > MOST_SHOWN:
            return None
        picture = self.picture(view, spine_layout(self.job, spine, self.job.control))
        caption += f" That gives {counted_or_no(spine.crossings, 'crossing')}."
        self._tell(line, title, caption, source, view, spine)
        return picture

    def _tell(self, line: str, title: str, caption: str, source: str, view: str, spine: Spine) -> None:
        self.tell(line, title, caption, source, focus=self._looks(spine), crossings=spine.crossings, view=view)

    def _looks(self, spine: Spine) -> list[Mark]:
        marks = [Mark("spine", sketches=(CIRCLE,)), self.all_crossings]
        for page, role in enumerate(("page above", "page below") if self.job.options[PAGES] != 1 else ()):
            edges = tuple(edge for edge in self.graph.proper_edges if spine.pages[edge] == page)
            marks.append(Mark(role, edges=edges, amount=len(edges)))
        return marks
