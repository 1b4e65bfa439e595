"""Changing the graph: vertices and edges come, go and move."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from crossviz.geometry.layout import Points
from crossviz.gui.runs import Runs
from crossviz.gui.tools.selection import Selection
from crossviz.gui.viewer import Viewer
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.elements import Edge, Vertex
from crossviz.view import drafts
from crossviz.view.picking import edge_at, vertex_at
from crossviz.view.playback import Framing, Playback

_ROOM = 36  # Pixels around a vertex that is added by key.
_UNTITLED, _EDITED = "untitled", " (edited)"


class DrawingTool:
    """The tool that edits the graph in the first pane's draft. Moving a vertex needs no draft, as the run stays."""

    def __init__(self, viewer: Viewer, runs: Runs, selection: Selection) -> None:
        self._viewer, self._runs, self._selection = viewer, runs, selection
        self._pane = viewer.first
        self._held = 0
        self._joins = False

    @property
    def _playback(self) -> Playback:
        assert self._pane.playback is not None
        return self._pane.playback

    @property
    def graph(self) -> Graph:
        return drafts.pinned(self._playback.graph, self._playback.layouts["input"].positions)

    def begin(self) -> None:
        self._pane.show_draft(drafts.graph_draft(self._playback, self._playback.layouts["input"]), smoothly=True)

    def finish(self) -> None:
        if draft := self._pane.draft:
            self._runs.resume(draft.graph, draft.options)

    def show(self, graph: Graph, options: Options, positions: Points) -> None:
        layout = drafts.counted_layout(graph, positions)
        self._pane.draft = drafts.graph_draft(replace(self._playback, graph=graph, options=options), layout)
        self._pane.refresh_in_place()

    def clear(self) -> None:
        self._commit(Graph((), (), (), (), _UNTITLED))
        self._pane.canvas.fit()

    def click(self, point: Points) -> None:
        layout, scale = self._playback.layout, self._pane.canvas.camera.scale
        if (vertex := vertex_at(layout, point, scale)) is not None:
            self._selection.select(Vertex(self.graph, vertex), quietly=True)
        elif (edge := edge_at(layout, point, scale)) is not None:
            self._selection.select(Edge(self.graph, edge), quietly=True)
        else:
            self._commit(drafts.with_vertex(self.graph, point), select=len(self.graph.ids))

    def grab(self, point: Points, joins: bool) -> bool:
        """Take hold of the vertex there, to move it or to draw an edge from it."""
        playback = self._pane.playback
        if playback is None or playback.view != "input":
            return False
        if (vertex := vertex_at(playback.layout, point, self._pane.canvas.camera.scale)) is not None:
            self._held, self._joins = vertex, joins
        return vertex is not None

    def drag(self, point: Points) -> None:
        if self._joins:
            self._pane.canvas.show_band((drafts.places(self.graph)[self._held], point))
        else:
            self._move(self._held, point)

    def drop(self, point: Points) -> None:
        self._pane.canvas.show_band(None)
        if not self._joins:
            self._finish_moving()
        elif (target := vertex_at(self._playback.layout, point, self._pane.canvas.camera.scale)) is not None:
            if target != self._held:  # Going back to the start gives up; a loop is made by name.
                self.join(self._held, target)
        else:
            new = len(self.graph.ids)
            self._commit(drafts.with_edge(drafts.with_vertex(self.graph, point), self._held, new), select=new)

    def add_vertex(self) -> None:
        """Add a vertex at a free place near the middle of the picture."""
        camera = self._pane.canvas.camera
        spot = drafts.free_spot(drafts.places(self.graph), np.array([camera.x, camera.y]), _ROOM / camera.scale)
        self._commit(drafts.with_vertex(self.graph, spot), select=len(self.graph.ids))
        self._pane.canvas.bring_into_view(spot)

    def join(self, source: int, target: int) -> None:
        self._commit(drafts.with_edge(self.graph, source, target), select=target)

    def delete(self, item: Vertex | Edge) -> None:
        without = drafts.without_vertex if isinstance(item, Vertex) else drafts.without_edge
        self._commit(without(self.graph, item.number))

    def nudge(self, vertex: int, right: float, up: float) -> None:
        self._move(vertex, drafts.places(self.graph)[vertex] + np.array([right, up]) / self._pane.canvas.camera.scale)
        self._finish_moving()

    def _finish_moving(self) -> None:
        """Record a vertex's move in the history. A rotation system that was read from the input layout follows it."""
        playback, before = self._playback, self._pane.history.current
        if before and playback.options.rotation == drafts.rotation_shown(before.graph, before.positions):
            options = replace(playback.options, rotation=drafts.rotation_shown(self.graph, drafts.places(self.graph)))
            if self._pane.draft:
                playback.options = options
            elif options != playback.options:
                self._viewer.activate(self._pane)
                self._runs.resume(playback.graph, options, Framing.like(playback))
                return
        self._runs.remember(self._pane)

    def _move(self, vertex: int, point: Points) -> None:
        playback, places = self._playback, drafts.places(self.graph)
        if not (places == point).all(axis=1).any():  # Two vertices at one place would void all coordinates.
            places[vertex] = point
            graph = drafts.pinned(playback.graph, places)
            layout = drafts.counted_layout(graph, places)
            for pane in self._viewer.panes:
                if pane.playback and not pane.playback.closeup:
                    drafts.rearrange(pane.playback, graph, layout)
                    pane.refresh_in_place()

    def _commit(self, graph: Graph, select: int | None = None) -> None:
        name = graph.name if graph.name == _UNTITLED else graph.name.removesuffix(_EDITED) + _EDITED
        graph = replace(graph, name=name, notices=(), reading="", about="")
        self._selection.select(None)
        self.show(graph, drafts.adapted(self._playback.options, graph), drafts.places(graph))
        self._runs.remember(self._pane)
        if select is not None:
            self._selection.select(Vertex(graph, select), quietly=True)
