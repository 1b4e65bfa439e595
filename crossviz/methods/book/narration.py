"""The steps from any order of the vertices to a good one."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

import numpy as np

from crossviz.engine.job import Job
from crossviz.engine.repeats import annealing_in_words
from crossviz.geometry.layout import Layout
from crossviz.heuristics.placing import MOST_SHOWN, PlacingNarrator
from crossviz.layout.spine import CIRCLE, circular_layout, linear_layout
from crossviz.methods.bisection.order import count_crossings
from crossviz.methods.book import blocks as kinds
from crossviz.methods.book.blocks import BookBlock, Spine, drawing_from, nested
from crossviz.methods.book.constructions import GUIDES, bipartite_sides, hill_layout, zarankiewicz_layout
from crossviz.methods.book.spec import PAGES
from crossviz.model.wording import capitalized, counted
from crossviz.narration.marks import Mark
from crossviz.support.control import Control

SOURCE, _CONSTRUCTIONS = "Handbook §2.2", "Handbook §2.2.1"
_VERTICES_TRIED, _CONSTRUCTED_UP_TO = 12, 300  # Edges.
_BETTER = "A better order"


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
        plain = Spine(given, [0] * len(graph.edges), count_crossings(given, graph.proper_edges, job.control))
        spine = self.at("spine")
        caption = (
            f"The vertices go on {spine:a circle} as they come, and the edges are straight. "
            if is_circle
            else f"The vertices go on {spine:a line}, the spine of a book, as they come. Each edge is a half circle, "
            "for now on the page above. "
        )
        caption += "Two edges cross if their ends alternate, and this order takes no care of that."
        self._show("given", "Any order", caption, SOURCE, "as given", plain)
        if not blocks:
            return
        start, largest = nested(job, blocks, [block.start for block in blocks]), blocks[0]
        whole = "the largest block" if blocks[1:] else "the graph"
        title, caption, source, marks = self._start_in_words(largest, whole)
        caption += " Other blocks fit in between." * (len(blocks) > 1)
        if title == _BETTER and start.crossings >= plain.crossings:
            title = "Another order"
        sequel = " The given order happened to be better." * (start.crossings > plain.crossings)
        sequel += " No move could save one." * (0 < start.crossings <= sum(block.floor for block in blocks))
        picture = self._show("start", title, caption, source, "start", start, marks, sequel)
        if picture and best.crossings < start.crossings:
            self._first_move(blocks, start, picture)
        if start.crossings > sum(block.floor for block in blocks):
            caption = f"Vertices move many times{'' if is_circle else ', and edges change pages'}. "
            searched = next(block for block in blocks if block.start.crossings > block.floor)
            caption += annealing_in_words(searched.runs, "block that needs it" * (len(blocks) > 1))
            focus = self._looks(best)
            self.tell("anneal", "Annealing", caption, SOURCE, focus=focus, crossings=best.crossings, view="canonical")

    def _start_in_words(self, block: BookBlock, whole: str) -> tuple[str, str, str, list[Mark]]:
        """The title, caption, source and marks of the step that shows a block's start."""
        if not block.runs:
            return _BETTER, "Each part is too small to need a crossing.", SOURCE, []
        if block.start.kind == kinds.OUTER_FACE:
            caption = (
                f"The edges of {whole} are taken one by one, as long as some order keeps them from crossing. That "
                f"order goes on {self.at('spine'):the circle}, and any other edges cross where they must."
            )
            return _BETTER, caption, SOURCE, []
        if block.start.kind == kinds.HILL:
            caption = (
                "Where most pairs are joined, the order hardly matters, but the pages do. Imagine the spine bent into "
                "a ring: edges of like direction would seldom cross. So half of all directions go "
                f"{self.at('page above'):above}, and the others {self.at('page below'):below}."
            )
            return "Hill's pattern on two pages", caption, _CONSTRUCTIONS, []
        if block.start.kind == kinds.ZARANKIEWICZ:
            side = np.flatnonzero(bipartite_sides(block.bundles.ends, block.bundles.order) == 0).tolist()
            mark = Mark("context", tuple(block.vertices[vertex] for vertex in side), name="one kind of vertex")
            caption = (
                f"Each edge of {whole} joins {self.at(mark):a violet vertex} to a plain one. Both kinds are halved, "
                "and the four groups take turns along the spine. So only edges between the same two groups can cross."
            )
            return "Zarankiewicz's pattern on two pages", caption, _CONSTRUCTIONS, [mark]
        late = tuple(block.edges[edge] for bundle in block.start.late for edge in block.bundles.members[bundle])
        mark = Mark("focus", edges=late, name="edges that come last")
        yellow = f"{self.at(mark):{counted(len(late), 'yellow edge')}}"
        caption = (f"Apart from {yellow}, which must fit in afterwards, {whole}" if late else capitalized(whole)) + (
            f" is planar. {self.at('spine'):The spine} follows a round trip through a flat drawing of it, so that "
            "edges inside the trip can take one page, and those outside the other."
        )
        return _BETTER, caption, SOURCE, [mark]

    def _construction(self) -> None:
        """The textbook's drawing, if the graph is complete or complete bipartite."""
        edges, order = self.graph.edges, len(self.graph.ids)
        pairs, far = set(map(frozenset, self.graph.proper_edges.values())), {sum(ends) for ends in edges if 0 in ends}
        near = sorted(set(range(order)) - far)
        if len(edges) > min(len(pairs), _CONSTRUCTED_UP_TO):
            return
        guides = self.at(mark := Mark("spine", sketches=(GUIDES,)))
        if len(pairs) == math.comb(order, 2):
            title, layout = "Hill's construction", hill_layout(order, edges)
            caption = (
                f"Hill drew a complete graph with half of its vertices on each of {guides:two circles}. The edges run "
                "inside, outside, or the short way round between the two."
            )
        elif pairs == {frozenset((u, v)) for u in near for v in far}:
            title, layout = "Zarankiewicz's construction", zarankiewicz_layout((near, sorted(far)), edges)
            caption = (
                f"Zarankiewicz drew a complete bipartite graph with each side on one of {guides:two axes}, half of it "
                "in each direction, and with straight edges."
            )
        else:
            return
        crossings = len(self.picture("construction", layout).crossings)
        caption += f" That gives {self.counted_crossings(crossings)}, and no better drawing of any kind is known."
        caption += " Can a book drawing match it?"
        self.tell("recall", title, caption, _CONSTRUCTIONS, focus=[mark, self.all_crossings], view="construction")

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

    def _show(
        self,
        line: str,
        title: str,
        caption: str,
        source: str,
        view: str,
        spine: Spine,
        marks: Sequence[Mark] = (),
        sequel: str = "",
    ) -> Layout | None:
        if spine.crossings > MOST_SHOWN:
            return None
        picture = self.picture(view, spine_layout(self.job, spine, self.job.control))
        caption += f" That gives {self.counted_crossings(spine.crossings)}.{sequel}"
        focus = [*self._looks(spine), *marks]
        self.tell(line, title, caption, source, focus=focus, crossings=spine.crossings, view=view)
        return picture

    def _looks(self, spine: Spine) -> list[Mark]:
        marks = [Mark("spine", sketches=(CIRCLE,)), self.all_crossings]
        for page, role in enumerate(("page above", "page below") if self.job.options[PAGES] != 1 else ()):
            edges = tuple(edge for edge in self.graph.proper_edges if spine.pages[edge] == page)
            marks.append(Mark(role, edges=edges, amount=len(edges)))
        return marks
