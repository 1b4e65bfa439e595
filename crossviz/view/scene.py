"""Marks on a layout, as batches of shapes in painting order. Painters need to know nothing else."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from crossviz.geometry.layout import Cell, Layout, Points, Sketch
from crossviz.layout.diagram.lettering import LEADING, width_of
from crossviz.layout.input_layout import arc
from crossviz.model.half_edges import direction_from, edge_of
from crossviz.model.wording import shortened
from crossviz.narration.marks import Mark, Tag
from crossviz.narration.own import is_own
from crossviz.narration.roles import (
    CROSSING,
    DUAL_CYCLE,
    DUAL_CYCLE_GATE,
    DUAL_EDGE,
    DUAL_VERTEX,
    DUAL_VISITED,
    Role,
    Style,
)
from crossviz.view import boxing
from crossviz.view.dual import dual_of
from crossviz.view.layers import CROSSING_GLOW, EDGE, PIXELS_PER_EM, ROLES, VERTEX, coats, size_factor
from crossviz.view.look import Look
from crossviz.view.shapes import Area, Arrows, Dots, Lines, Plates, Shape, Word
from crossviz.view.sight import Sight
from crossviz.view.strokes import strokes
from crossviz.view.textbook import Textbook, textbook_of

_HALO_AROUND_VERTEX = 9
_TAG_CHOICES = np.array([1, 1.25, 0.75, 1.5, 1.75, 0.55, 2])
_MARGIN = 0.45  # Of an unbounded region around the drawing.
_CARD = Style("panel", 1, outline="rule")


@dataclass(frozen=True, eq=False)
class Scene:
    """Everything that a painter draws for one picture: shapes in painting order, labels and tags."""

    layout: Layout
    labels: Sequence[str]
    shapes: list[Shape | Arrows]
    tag_texts: Sequence[str]
    tag_points: Points  # (tag, choice, axis): places along its edge, the best first.
    look: Look | None = None
    labelled_edges: Sequence[int] = ()
    writing: Sequence[Word] = ()  # In boxes and frames. Its font size is the layout's `em`.
    key: Sequence[tuple[str, str]] = ()  # The title and colour of each group that only its colour shows.
    textbook: Textbook | None = None
    dot_sizes: Mapping[int, float] = field(default_factory=dict)  # Of the vertices that a mark has given a dot.
    crossings: Points = field(default_factory=lambda: np.empty((0, 2)))  # Those that are marked.
    roles: Sequence[str] = ()  # Of the marks that are shown.

    @cached_property
    def dots(self) -> Points:
        """The places that no tag should hide."""
        return np.concatenate([self.spots, self.crossings])

    @property
    def copies(self) -> Mapping[int, Points]:
        """The second places of the vertices that are shown twice."""
        return self.textbook.spots if self.textbook else {}

    @cached_property
    def spots(self) -> Points:
        """The places of the vertices, and then those of their copies."""
        return (
            np.reshape([*self.layout.positions, *self.copies.values()], (-1, 2))
            if self.copies
            else self.layout.positions
        )

    def factor(self, scale: float) -> float:
        """The factor for the sizes in the shapes' styles, at so many pixels to a unit."""
        return size_factor(scale) if self.layout.em is None else scale * self.layout.em / PIXELS_PER_EM

    def shapes_at(self, scale: float, factor: float) -> Iterator[Shape]:
        return (shape.plates(factor / scale) if isinstance(shape, Arrows) else shape for shape in self.shapes)

    @cached_property
    def fixed_labels(self) -> list[boxing.Label]:
        """The edges' labels in a scene of boxes. A scene of dots has none, as there their places depend on the zoom."""
        if self.look is None or self.layout.em is None:
            return []
        return [label for label, _ in boxing.edge_labels(self.layout, self.look, self.labelled_edges, self.layout.em)]

    @cached_property
    def words(self) -> list[Word]:
        """All words that have a fixed place in the layout."""
        leading = -LEADING * (self.layout.em or 0)
        return [*self.writing, *(word for label in self.fixed_labels for word in label.words(leading))]

    @cached_property
    def bounds(self) -> tuple[Points, Points]:
        """The lower left and upper right corner of the layout, with the frames and words that stick out."""
        corners = [*self.layout.bounds, *(s.spot for s in self.layout.sketches.values() if s.spot is not None)]
        plates = [shape for shape in self.shapes if isinstance(shape, Plates)]
        corners += [point for shape in plates for part in shape.boxes for point in part]
        for word in (word for word in self.words if not word.flush_left):
            half = (self.layout.em or 0) * np.array([width_of(word.text, word.bold), LEADING]) / 2
            corners += [np.add((word.x, word.y), way * half) for way in (-1, 1)]
        return np.min(corners, axis=0), np.max(corners, axis=0)


def compose(sight: Sight, labels: Sequence[str], look: Look | None = None, final: bool = False) -> Scene:
    """The scene of what is in sight.

    The graph's own colours, groups and edge labels show unless a layer needs the room and the colours. In the
    `final` drawing, the look also decides how crossings are marked.
    """
    layout, layers, shown = sight.layout, sight.layers, sight.shown
    edges, vertices = sight.hidden_edges, sight.hidden_vertices
    is_plain = set(layers) <= {"drawing"}
    groups = boxing.grouping(layout, look) if look and is_plain else boxing.Grouping([], [], [])
    shapes: list[Shape | Arrows] = [*groups.shapes, *_areas(sight), *_halos(sight)]
    sketched = _sketched(sight)
    shapes += [shape for shape in sketched if isinstance(shape, Lines)]
    shapes += [shape for mark in shown if mark.role == "dual" for shape in _dual(layout, mark)]
    marking = look.marks(layout) if look and final else "glow"
    shapes += [Dots(CROSSING_GLOW, sight.crossings)] if marking == "glow" else []

    edge_styles = dict.fromkeys(range(len(layout.curves)), EDGE)
    vertex_styles = dict.fromkeys(range(len(layout.positions)), VERTEX)
    if look and is_plain:
        edge_styles |= look.edge_styles
        vertex_styles |= look.dot_styles if layout.boxes is None else {}
    edge_styles |= {edge: _toned(ROLES[mark.role].line, mark) for edge, mark in sight.lines.items()}
    vertex_styles |= {vertex: _toned(ROLES[mark.role].dot, mark) for vertex, mark in sight.dots.items()}
    if edges or vertices:
        edge_styles = {edge: style for edge, style in edge_styles.items() if edge not in edges}
        vertex_styles = {vertex: style for vertex, style in vertex_styles.items() if vertex not in vertices}
        labels = ["" if vertex in vertices else label for vertex, label in enumerate(labels)]
    if look:
        overlaid = [(role.line[0], members) for role, members in _by_role(sight.own, "edges", edges)]
        shapes += strokes(layout, look, [*_by_style(edge_styles), *overlaid], gaps=marking == "gaps")
    else:
        shapes += [Lines(style, [layout.curves[edge] for edge in edges]) for style, edges in _by_style(edge_styles)]
    links = {link: _toned(ROLES[m.role].line, m) for m in shown if ROLES[m.role].line for link in m.links}
    shapes += [Lines(replace(s, dashes=s.dashes or (5, 2)), [sight.link(link)]) for link, s in links.items()]
    shapes += [shape for mark in shown if mark.role == "dual cycle" for shape in _dual_cycle(layout, mark)]
    shapes += [shape for shape in sketched if isinstance(shape, Dots)]
    shapes += [Dots(CROSSING, sight.crossings)] if marking in ("glow", "dots") else []

    spots, writing = layout.positions, groups.titles
    if look and layout.boxes is not None:
        shapes += boxing.box_shapes(layout, look, list(vertex_styles))
        writing += boxing.box_words(layout, look, list(vertex_styles))
        spots = spots + layout.boxes * (-1, 1)  # A mark's dot sits on the corner of the box.
        vertex_styles = {vertex: style for vertex, style in vertex_styles.items() if style is not VERTEX}
    shapes += [Dots(style, spots[vertices]) for style, vertices in _by_style(vertex_styles)]
    shapes += [Dots(role.dot[0], spots[members]) for role, members in _by_role(sight.own, "vertices", vertices)]

    labels = labels if look is None or look.labelled else [""] * len(labels)
    has_room = layout.em or all(layer == "drawing" or is_own(layer) for layer in layers)
    labelled = [edge for edge in look.edge_labels if edge in edge_styles] if look and has_room else []
    tags = [tag for mark in shown for tag in mark.tags if edge_of(tag.end) not in edges]
    words = [(tag.text, _tag_points(layout, tag)) for tag in tags]
    # The text of a leader or a loose end only names something nearby, and may give way.
    # The slight spread of its choices says so.
    loose = sight.sketches(*(mark for mark in shown if mark.role in ("leader", "end")))
    spread = 1e-6 * _TAG_CHOICES[:, None] * np.ones(2)
    words += [(s.text, s.spot + spread * (s in loose)) for s in sight.sketches(*shown) if s.spot is not None and s.text]
    tag_points = np.reshape([points for _, points in words], (-1, len(_TAG_CHOICES), 2))
    scene = Scene(layout, labels, shapes, [text for text, _ in words], tag_points, look, labelled, writing, groups.key)
    scene = replace(
        scene,
        dot_sizes={v: _toned(ROLES[mark.role].dot, mark).size for v, mark in sight.dots.items()},
        crossings=sight.crossings,
        roles=list(dict.fromkeys(mark.role for mark in (*shown, *sight.own))),
    )
    textbook = textbook_of(layout, sight.marks, look.graph.edges) if look else None
    return _with_textbook(scene, sight, textbook) if textbook else scene


def _with_textbook(scene: Scene, sight: Sight, textbook: Textbook) -> Scene:
    """The scene with the subdivision once more, on its card and with the marks that it has in the graph."""
    vertices, edges = ({old: new for new, old in enumerate(each)} for each in (textbook.spots, textbook.curves))
    marks = [
        Mark(
            mark.role,
            tuple(vertices[vertex] for vertex in mark.vertices if vertex in vertices),
            tuple(edges[edge] for edge in mark.edges if edge in edges),
            tone=mark.tone,
        )
        for mark in sight.shown
        if mark.role in ("path", "corner", "focus", "removed", "selected")
    ]
    own = Layout(np.array(list(textbook.spots.values())), list(textbook.curves.values()))
    shapes = [Plates(_CARD, [textbook.card]), *compose(Sight(own, marks, sight.layers), ()).shapes]
    title = np.full((1, len(_TAG_CHOICES), 2), textbook.title)
    em, names = scene.layout.em, (shortened(scene.labels[vertex], 12) for vertex in vertices)
    words = [Word(name, x, y + 1.2 * em, True) for name, (x, y) in zip(names, own.positions, strict=True)] if em else []
    return replace(
        scene,
        shapes=[*scene.shapes, *shapes],
        tag_texts=[*scene.tag_texts, f"the same {textbook.name}, tidied"],
        tag_points=np.concatenate([scene.tag_points, title]),
        writing=[*scene.writing, *words],
        textbook=textbook,
    )


def _dual(layout: Layout, mark: Mark) -> list[Lines | Dots]:
    if not (layout.cells and mark.walls):
        return []
    dual = dual_of(layout, mark.walls, mark.edges)
    return [Lines(DUAL_EDGE, dual.curves), Dots(DUAL_VERTEX, dual.vertices), Dots(DUAL_VISITED, dual.visited)]


def _dual_cycle(layout: Layout, mark: Mark) -> list[Lines | Dots]:
    """A closed curve through the middles of the mark's edges, in their order, with a dot at each."""
    curves = [layout.curves[edge] for edge in mark.edges]
    gates = np.array([(curve[(len(curve) - 1) // 2] + curve[len(curve) // 2]) / 2 for curve in curves])
    x, y = gates.T
    outwards = -0.45 if np.roll(x, 1) @ y > np.roll(y, 1) @ x else 0.45
    arcs = [arc(gates[at - 1], gate, outwards) for at, gate in enumerate(gates) if len(gates) > 1]
    return [Lines(DUAL_CYCLE, arcs), Dots(DUAL_CYCLE_GATE, gates)]


def _spots(sketches: Sequence[Sketch]) -> Points:
    return np.reshape([sketch.spot for sketch in sketches if not sketch.lines and sketch.spot is not None], (-1, 2))


def _sketched(sight: Sight) -> list[Lines | Dots]:
    """The lines and dots of the marks' sketches. Only a sketch's last mark gives it a line, as several would blend."""
    found = [(mark, ROLES[mark.role], sketches) for mark in sight.shown if (sketches := sight.sketches(mark))]
    last = {id(sketch): mark for mark, role, own in found if role.line for sketch in own}
    lines = [
        Lines(_toned(role.line, mark), [line for sketch in own if last[id(sketch)] is mark for line in sketch.lines])
        for mark, role, own in found
        if role.line
    ]
    return [*lines, *(Dots(_toned(r.dot, m), _spots(own)) for m, r, own in found if r.dot)]


def _toned(styles: tuple[Style, ...], mark: Mark) -> Style:
    return styles[mark.tone % len(styles)]


def _by_style(styles: dict[int, Style]) -> Iterator[tuple[Style, list[int]]]:
    groups: dict[int, list[int]] = {}
    for item, style in styles.items():
        groups.setdefault(id(style), []).append(item)  # Styles are shared constants, and slow to hash.
    return ((styles[items[0]], items) for items in sorted(groups.values(), key=lambda items: styles[items[0]].size))


def _by_role(marks: Sequence[Mark], part: str, hidden: Set[int]) -> list[tuple[Role, list[int]]]:
    """Each role among the marks, with the "vertices" or the "edges" that have it and are not hidden."""
    members: dict[str, set[int]] = {}
    for mark in marks:
        members.setdefault(mark.role, set()).update(getattr(mark, part))
    return [(ROLES[name], sorted(own - hidden)) for name, own in members.items() if own - hidden]


def _tag_points(layout: Layout, tag: Tag) -> Points:
    curve = layout.curves[edge_of(tag.end)][:: direction_from(tag.end)]
    travelled = np.append(0, np.cumsum(np.hypot(*np.diff(curve, axis=0).T)))
    stations = min(tag.reach, 0.3 * travelled[-1]) * _TAG_CHOICES
    return np.stack([np.interp(stations, travelled, axis) for axis in curve.T], axis=1)


def _halos(sight: Sight) -> Iterator[Lines | Dots]:
    layout, no_edges, no_vertices = sight.layout, sight.hidden_edges, sight.hidden_vertices
    groups: dict[Style, list[Mark]] = {}
    for mark in sight.shown:
        if ROLES[mark.role].halo:
            groups.setdefault(_toned(ROLES[mark.role].halo, mark), []).append(mark)
    for style, members in groups.items():
        curves = [layout.curves[edge] for mark in members for edge in mark.edges if edge not in no_edges]
        curves += [sight.link(link) for mark in members for link in mark.links]
        curves += [line for sketch in sight.sketches(*members) for line in sketch.lines]
        vertices = [vertex for mark in members for vertex in mark.vertices if vertex not in no_vertices]
        crossings = layout.crossings[[mark.crossing for mark in members if mark.crossing is not None]]
        points = np.concatenate([layout.positions[vertices], crossings, _spots(sight.sketches(*members))])
        for coat in coats(style):
            yield Lines(coat, curves)
            if layout.boxes is not None and vertices:
                yield boxing.box_halos(layout, coat, vertices)
            yield Dots(replace(coat, size=coat.size + _HALO_AROUND_VERTEX, least=2 * coat.least), points)


def _areas(sight: Sight) -> Iterator[Area]:
    layout = sight.layout
    for mark in sight.shown:
        if tint := ROLES[mark.role].tint:
            outlines = [line for sketch in sight.sketches(mark) for line in sketch.lines]
            yield from [Area(_toned(tint, mark), outlines)] if outlines else []
        cells = layout.region(mark.edges, mark.walls or ()) if sight.has_region(mark) and tint else []
        for cell in cells if mark.cell is None else [layout.cells[mark.cell]]:
            outlines = [cell.outline, _surroundings(cell)] if cell.unbounded else [cell.outline]
            yield Area(_toned(tint, mark), outlines)


def _surroundings(cell: Cell) -> Points:
    """A rounded outline a margin away from the cell's convex hull."""
    angles = np.linspace(0, 2 * np.pi, 97)
    directions = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    outline: Points = cell.outline[(cell.outline @ directions.T).argmax(axis=0)] + _MARGIN * directions
    return outline
