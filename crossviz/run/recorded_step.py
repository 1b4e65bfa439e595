"""A step of a run, as a Python program gets it."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from crossviz.engine.record import Record
from crossviz.figures.page import FREE, Page, checked_switch
from crossviz.formats.table import checked_ending
from crossviz.geometry.layout import Layout
from crossviz.model.errors import InputError
from crossviz.model.graph import Point
from crossviz.narration.decisions import decision_of, set_aside_after
from crossviz.narration.own import as_given
from crossviz.support.files import write_whole
from crossviz.view.playback import Playback, layers_named


class RecordedStep:
    """A step of a recorded run, as `Result.steps` lists them.

    Attributes:
        number: Its place in `Result.steps`, as the window counts it. Step 0 shows the input.
        stage: The name of its stage, such as "clusters".
        geometry: The name of the layout that shows it, such as "planar".
        title: A few words on what happens.
        caption: The sentences that the window shows under the picture.
        source: The passage of the paper that it follows, or "".

    >>> import crossviz, networkx as nx
    >>> first, *_, last = crossviz.solve(nx.complete_graph(5), record=True).steps
    >>> first.stage, last.stage, last.geometry
    ('input', 'drawing', 'refined')
    """

    def __init__(self, record: Record, number: int, nodes: Sequence[Hashable]) -> None:
        step = record.steps[number]
        self.number, self.stage, self.geometry = number, as_given(step.stage), step.view
        self.title, self.caption, self.source = step.title, step.caption, step.source
        self._playback = Playback(
            record.graph, record.options, record.stages, record.steps, record.layouts, index=number
        )
        self._playback.solved = record.outcome is not None or record.options.is_story
        self._nodes = nodes

    @property
    def positions(self) -> dict[Any, Point]:
        """The (x, y) of each of the graph's own nodes, as the window shows them at this step."""
        return positions_by_node(self._playback.layout, self._nodes)

    @property
    def vertices(self) -> tuple[Any, ...]:
        """The nodes that it decides something about, such as those of a new cluster, or one that moves."""
        vertices = decision_of(self._playback.step).vertices
        return tuple(self._nodes[vertex] for vertex in vertices if vertex < len(self._nodes))

    @property
    def edges(self) -> tuple[tuple[Any, Any], ...]:
        """The edges that it decides something about, such as those that it sets aside or draws, as pairs of nodes."""
        return self._pairs(decision_of(self._playback.step).edges)

    @property
    def set_aside(self) -> tuple[tuple[Any, Any], ...]:
        """All edges that are set aside by the end of this step, as pairs of nodes. Drawing one does not remove it."""
        return self._pairs(set_aside_after(self._playback.steps[: self.number + 1]))

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        width: str | None = None,
        layers: Iterable[str] | None = None,
        legend: bool = False,
        math: bool = False,
    ) -> None:
        """Write the step's picture. If that fails, an existing file stays as it was.

        Args:
            path: It ends in .svg, .pdf, .png, .tex, .tikz or .ipe.
            width: Of the figure, such as "8.5cm". The letters keep their size.
            layers: The names of those to show, such as ["planarizing", "clusters"]. By default, as in the window.
            legend: Add the legend below the picture, and its name to each cluster.
            math: Typeset what labels have between dollar signs.

        Raises:
            InputError: An argument cannot be used, the figure cannot be so narrow, or a formula cannot be typeset.

        >>> import crossviz, networkx as nx
        >>> crossviz.solve(nx.complete_graph(5), record=True).steps[1].save("step.svg")
        """
        ending, page = checked_ending(path, "view"), Page.checked(width, math)
        write_whole(path, self._picture(ending, page, layers, checked_switch("legend", legend)))

    def _repr_svg_(self) -> str:
        """The step's picture as SVG, which Jupyter shows."""
        image = self._picture("svg", FREE).decode()
        return image[image.index("<svg") :]

    def __repr__(self) -> str:
        return f"RecordedStep(number={self.number}, stage={self.stage!r}, title={self.title!r})"

    def _pairs(self, edges: Iterable[int]) -> tuple[tuple[Any, Any], ...]:
        ends = self._playback.graph.edges  # The trees of split vertices have further edges, which are left out.
        return tuple((self._nodes[ends[edge][0]], self._nodes[ends[edge][1]]) for edge in edges if edge < len(ends))

    def _picture(self, ending: str, page: Page, layers: Iterable[str] | None = None, legend: bool = False) -> bytes:
        from crossviz.figures.legend import explained  # These load matplotlib, which a count does not need.
        from crossviz.figures.view import render_for_paper

        run = self._playback.copy()
        if layers is not None:
            if isinstance(layers, str | bytes) or not isinstance(layers, Iterable):
                raise InputError(f"layers takes a list of names, not {layers!r}")
            run.chosen_layers = layers_named(frozenset(map(str, layers)), run.offered_layers)
        scene, entries = explained(run) if legend else (run.scene(), [])
        return render_for_paper(scene, ending, page, entries)


def positions_by_node(layout: Layout, nodes: Sequence[Hashable]) -> dict[Any, Point]:
    return {node: (x, y) for node, (x, y) in zip(nodes, layout.positions[: len(nodes)].tolist(), strict=True)}
