"""A user's own algorithm, told step by step."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from crossviz.document.file import write_document
from crossviz.document.head import ENDING
from crossviz.document.model import Document
from crossviz.engine.network import Network, described
from crossviz.formats.table import checked_ending
from crossviz.layout.input_layout import input_layout
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, usable_positions
from crossviz.model.options import Options
from crossviz.model.user_code import UserCode
from crossviz.model.wording import counted, counted_vertices
from crossviz.narration.marks import Mark
from crossviz.narration.outline import INPUT, Line, Stages
from crossviz.narration.own import line_for, own_layer, own_stage, stages_with
from crossviz.narration.steps import Step
from crossviz.run.user_positions import AtPoints, points_in
from crossviz.support.control import Control
from crossviz.support.files import write_whole
from crossviz.view.playback import Playback

if TYPE_CHECKING:
    import networkx as nx

Told = tuple[Step, AtPoints | None]  # A step, and its picture if that is a new one.


class Story:
    """The steps of your own algorithm on a graph, for `crossviz.show`, a document, slides or a web page.

    Args:
        graph: Any networkx graph. Later changes to it do not reach the story.
        title: The name of the window, the slides and the page. By default, that of the graph.

    >>> import crossviz, networkx as nx
    >>> story = crossviz.Story(nx.path_graph(4), title="A matching")
    >>> story.step("Take an edge", "Both its ends are free.", edges=[(0, 1)], layer="matching")
    >>> story
    Story('A matching', 1 step)
    """

    def __init__(self, graph: nx.Graph, title: str | None = None) -> None:
        numbered = Graph.from_networkx(graph)
        name = _text(title, "the title", numbered.name or "A story")
        self._begin(Network(replace(numbered, name=name), graph.copy()), None)

    def _begin(self, network: Network, listener: Callable[[Told], None] | None) -> None:
        """Start without a step. A listener hears each as it is told, as in the run of a user's method."""
        self._network, self._listener = network, listener
        self._told: list[Told] = []
        self._stages: Stages = {"input": INPUT._replace(lines=(Line("start", "Start from the graph"),))}
        self._layers: dict[str, str] = {}
        self._stage, self._view, self._hidden = "Steps", "input", list[Mark]()
        own = network.graph.positions
        self._points = np.array(own, float) * (1, -1) if own else np.full((len(network.nodes), 2), math.nan)
        for vertex, place in enumerate(() if own else network.attribute("pos")):  # Only some may have one.
            if found := usable_positions([place], y_up=False):
                self._points[vertex] = found[0]

    def step(
        self,
        title: str,
        caption: str = "",
        *,
        vertices: Iterable[Hashable] | None = None,
        edges: Iterable[Sequence[Any]] | None = None,
        layer: str | None = None,
        stage: str | None = None,
        positions: Mapping[Any, Iterable[float]] | None = None,
    ) -> None:
        """Add a step. If an argument is wrong, the story stays as it was.

        Args:
            title: A few words on what happens. The different titles of a stage are its lines in the outline.
            caption: Some sentences on what happens, and why.
            vertices: Nodes to mark at this step.
            edges: Edges to mark at this step, as pairs of nodes. In a multigraph a pair stands for all edges between
                its nodes, and (u, v, key) for one.
            layer: The name of a layer, in which the vertices and edges stay marked from now on.
            stage: The heading that the step stands under. By default, that of the step before.
            positions: New places (x, y) for some or all nodes, with y upwards, which hold from now on. From the
                first such step, a node is not shown until it has a place, here or as the graph's `pos`.

        Raises:
            InputError: It names the vertex, edge or position that cannot be used.
        """
        network, where = self._network, f"the step {described(title)}"
        title, caption = _text(title, "a step's title"), _text(caption, f"the caption of {where}", "")
        stage, layer = _text(stage, f"the stage of {where}", self._stage), _text(layer, f"the layer of {where}", "")
        marked = (
            tuple(network.vertices(() if vertices is None else vertices, where)),
            tuple(network.edges(() if edges is None else edges, where)),
        )
        picture = None if positions is None else self._moved(points_in(positions, network, where))
        focus, added = [Mark("focus", *marked)] * any(marked), []
        if layer and focus:
            added = [Mark(self._layers.setdefault(layer, own_layer(len(self._layers), layer)), *marked)]
        self._stage, name = stage, own_stage(stage)
        line = line_for(title, self._stages.get(name))
        step = Step(name, line, title, caption, "", self._view, (*focus, *self._hidden), tuple(added))
        self._tell((step, picture))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the steps so far to a file. If that fails, an existing file stays as it was.

        Args:
            path: It ends in .crossviz for a document, .html for a web page, .pdf for slides or .gif for an animation.

        >>> import crossviz, networkx as nx
        >>> crossviz.Story(nx.path_graph(4)).save("story.html")
        """
        if (ending := checked_ending(path, "run", (ENDING,))) == ENDING:
            write_document(path, self._document())
        else:
            from crossviz.figures.run import render_run  # It loads matplotlib.

            write_whole(path, render_run(self._document().runs[0], ending))

    def _tell(self, told: Told) -> None:
        self._told.append(told)
        self._stages = stages_with(told[0], self._stages)
        if self._listener:
            self._listener(told)

    def _moved(self, points: np.ndarray) -> AtPoints:
        """The picture in which the vertices with a point have moved there. Later steps are shown in it."""
        graph, self._points = self._network.graph, np.where(np.isnan(points), self._points, points)
        is_missing = np.isnan(self._points[:, 0])
        vertices = tuple(np.flatnonzero(is_missing).tolist())
        edges = tuple(np.flatnonzero(is_missing[np.array(graph.edges, int).reshape(-1, 2)].any(axis=1)).tolist())
        self._view, self._hidden = f"step {len(self._told) + 1}", [Mark("absent", vertices, edges)] * bool(vertices)
        return AtPoints("input", graph, self._points, counted=self._listener is not None)

    def _document(self) -> Document:
        graph = self._network.graph
        caption = f"The graph has {counted_vertices(len(graph.ids))} and {counted(len(graph.edges), 'edge')}."
        steps = [Step("input", "start", "The graph", caption, "", "input"), *(step for step, _ in self._told)]
        layouts = {"input": input_layout(graph, Control())}
        layouts |= {step.view: picture.drawn_on(None, Control()) for step, picture in self._told if picture}
        run = Playback(graph, Options(UserCode(graph.name, "story")), self._stages, steps, layouts)
        run.solved = run.finished = True
        return Document(graph, (run,))

    def _repr_html_(self) -> str:
        """The player of the steps, which Jupyter shows."""
        from crossviz.figures.run import framed_page

        return framed_page(self._document().runs[0])

    def __repr__(self) -> str:
        return f"Story({self._network.graph.name!r}, {counted(len(self._told), 'step')})"


def _text(given: object, what: str, usual: str | None = None) -> str:
    if given is None and usual is not None:
        return usual
    if not isinstance(given, str):
        raise InputError(f"{what} must be a string, not {described(given)}")
    return given or usual or ""
