"""DOT with every position given, which `neato -n2` draws as it is. y runs upwards."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from crossviz.formats.export import Export
from crossviz.formats.writers.diagram import Curve, Node
from crossviz.formats.writers.dot_original import DotOriginal, Subgraph, clusters_of
from crossviz.formats.writers.dot_words import attribute_list, label, name, point, quoted
from crossviz.formats.writers.label_places import label_middle
from crossviz.formats.writers.page import hex_colour, page_of
from crossviz.formats.writers.spelling import distinct_ids
from crossviz.geometry.curves import points_at, stretch, travelled, way_out
from crossviz.geometry.layout import Points
from crossviz.layout.diagram.boxes import Box, box_for
from crossviz.layout.diagram.lettering import LEADING
from crossviz.layout.diagram.shapes import SHAPES, outline, shape_named
from crossviz.model.options import FONT_SIZE
from crossviz.narration.roles import CROSSING
from crossviz.view.colours import as_rgb
from crossviz.view.layers import EDGE, VERTEX
from crossviz.view.look import Look

_POINTS_PER_INCH = 72
_USUAL_FONT, _ARROW, _SECOND_RING = 14, 10, 4  # Graphviz's own, in points.
_AROUND_TABLE = 0.3  # In ems.
_RANKDIRS = {"down": "TB", "right": "LR", "up": "BT", "left": "RL"}

Attributes = dict[str, str | None]


def write_dot(export: Export) -> bytes:
    return "\n".join([*_Writer(export).lines(), ""]).encode()


class _Writer:
    """The writer of one DOT file. A graph from DOT keeps its own attributes and look; any other gets the figure's."""

    def __init__(self, export: Export) -> None:
        self._look = look = Look(export.record.drawn_graph(), export.record.options)
        graph, original = look.graph, DotOriginal.of(look.graph) if export.subject == "drawing" else None
        self._original = original or DotOriginal()
        are_points = {shape_named(each.shape) for each in graph.vertex_attributes} == {"point"}
        has_boxes = export.record.final_layout().boxes is not None
        has_boxes |= bool(original) and look.options.vertices != "dots" and not are_points
        self._font = look.options.font_size or (_USUAL_FONT if original and has_boxes else FONT_SIZE)
        self._boxes = [self._box(vertex) for vertex in range(len(graph.ids))] if has_boxes else []
        halves = np.reshape([box.half for box in self._boxes], (-1, 2)) if has_boxes else None
        self._page = page_of(export, look, self._font, halves)
        nodes = self._page.diagram.nodes
        spelt = distinct_ids([node.id for node in nodes], name)
        self._ids = {node.id: quoted(each) for node, each in zip(nodes, spelt, strict=True)}
        self._directed = bool(look.heads or (original and original.parser and original.parser.directed))

    def lines(self) -> Iterator[str]:
        diagram, parser, root = self._page.diagram, self._original.parser, self._original.root
        title = root.name if parser else diagram.name
        is_strict = parser and parser.strict and len(self._original.kept.edges) == len(diagram.curves)
        words = ["strict"] * bool(is_strict) + ["digraph" if self._directed else "graph"]
        yield "// Draw with: neato -n2 -Tpdf -O FILE"
        yield " ".join([*words, *[quoted(name(title))] * bool(title), "{"])
        own: Attributes = {"outputorder": "edgesfirst", "pad": "0.2", "rankdir": _RANKDIRS.get(self._look.graph.flow)}
        # Any other layout would move everything again.
        own = root.attributes | {"layout": "nop2" if "layout" in root.attributes else None} if parser else own
        if "ratio" in own:  # To meet it, neato would drop the curves, unless there is a background. This one is blank.
            own = {"_background": quoted("c 5 -black")} | own
        for kind, attributes in (("graph", own), *self._defaults()):
            yield from [f"  {kind} {attribute_list(attributes)};"] * any(attributes.values())
        for vertex, node in enumerate(diagram.nodes):
            yield f"  {self._ids[node.id]} {attribute_list(self._node(vertex, node))};"
        frames = self._page.frames()
        for subgraph in root.inner if parser else clusters_of(self._look):
            yield from self._subgraph(subgraph, frames, "  ")
        yield from map(self._edge, diagram.curves)
        yield "}"

    def _defaults(self) -> Iterator[tuple[str, Attributes]]:
        ink, size = quoted(hex_colour("ink")), f"{self._font:g}"
        dots: Attributes = {} if self._boxes else {"shape": "point", "width": _inches(VERTEX.size)}
        if self._original.parser:
            font: Attributes = {"fontsize": size if self._font != _USUAL_FONT else None}
            yield from (("node", dots | font), ("edge", font))
            return
        font = {"fontname": "Helvetica", "fontsize": size, "fontcolor": ink}
        yield (
            "node",
            dots | {"color": ink, "fillcolor": quoted(hex_colour("panel" if self._boxes else "ground"))} | font,
        )
        yield "edge", {"color": quoted(hex_colour(EDGE.colour)), "penwidth": str(EDGE.size)} | font

    def _box(self, vertex: int) -> Box:
        """The box of a vertex, as large as Graphviz needs it, which wraps no line."""
        graph, original = self._look.graph, self._original
        own, key = graph.of_vertex(vertex), graph.ids[vertex]
        box = box_for(
            graph.labels[vertex], own._replace(shape=own.shape or "ellipse") if original.parser else own, False
        )
        half = np.add(box.half, _AROUND_TABLE * bool(own.rows)) * ((original.number(key, "fontsize") / self._font) or 1)
        given = np.array([original.number(key, "width"), original.number(key, "height")])
        across, up = np.maximum(half, given * _POINTS_PER_INCH / 2 / self._font).tolist()
        return box._replace(half=(across, up))

    def _node(self, vertex: int, node: Node) -> Attributes:
        place: Attributes = {"pos": quoted(point(node.position))}
        if node.crossing:
            colour = quoted(hex_colour(CROSSING.colour))
            looks = {"shape": "point", "width": _inches(CROSSING.size), "color": colour, "fillcolor": colour}
            return place | {"crossing": "true"} | looks
        given = self._original.of_vertex(node.id)
        own = place | given | ({} if node.id in self._original.kept.vertices else self._own_looks(vertex))
        if self._page.halves is None:
            # A point shows no label of its own, so an external one repeats it.
            middle = (
                node.position + label_middle(np.zeros(2), node.label, self._page.sides[vertex]) * self._font / FONT_SIZE
            )
            beside = {"xlabel": own.get("xlabel") or label(node.label), "xlp": quoted(point(middle))}
            return own | {"shape": "point" if "shape" in own else None} | (beside if self._look.labelled else {})
        width, height = 2 * (self._page.halves[vertex] - _SECOND_RING * (self._boxes[vertex].shape == "doublecircle"))
        is_free = given.keys().isdisjoint(("width", "height")) and not self._look.graph.of_vertex(vertex).rows
        return {"width": _inches(width), "height": _inches(height), "fixedsize": "shape" if is_free else None} | own

    def _own_looks(self, vertex: int) -> Attributes:
        look, own = self._look, self._look.graph.of_vertex(vertex)
        words, colour = (own.style or "").split(), self._colour(own.color)
        looks: Attributes = {"label": label("" if "unlabelled" in words else look.graph.labels[vertex])}
        looks |= {"color" if "outlined" in words else "fillcolor": colour} if colour else {}
        if not self._boxes:
            return looks
        box = self._boxes[vertex]
        styles = [word for word in words if word in ("dashed", "dotted", "bold")]
        styles += ["rounded"] * (box.shape == "rounded")
        styles += ["filled"] * ("fillcolor" in looks or not self._original.parser)
        return looks | {"shape": SHAPES[box.shape].in_dot, "style": quoted(",".join(styles)) if styles else None}

    def _colour(self, given: str | None) -> str | None:
        """The colour as a quoted value. A name stays where Graphviz means the same by it."""
        rgb = self._look.rgb(given)
        is_known = given and given.isalnum() and len(given) > 2 and as_rgb(given, x11=True) == rgb
        return rgb and quoted(str(given) if is_known else rgb)

    def _subgraph(self, subgraph: Subgraph, frames: dict[str, tuple[Points, Points]], indent: str) -> Iterator[str]:
        yield f"{indent}subgraph {quoted(name(subgraph.name))} {{" if subgraph.name else f"{indent}{{"
        own = dict(subgraph.attributes)
        if subgraph.name in frames:
            low, high = frames[subgraph.name]
            title = np.array([(low[0] + high[0]) / 2, high[1] - 0.8 * LEADING * self._font])
            own |= {"bb": quoted(f"{point(low)},{point(high)}"), "lp": quoted(point(title))}
        yield from [f"{indent}  graph {attribute_list(own)};"] * any(own.values())
        for inner in subgraph.inner:
            yield from self._subgraph(inner, frames, indent + "  ")
        yield from (f"{indent}  {self._ids[member]};" for member in subgraph.members if member in self._ids)
        yield f"{indent}}}"

    def _edge(self, curve: Curve) -> str:
        page, described = self._page, self._look.graph.of_edge(curve.edge)
        ends, heads, points = [curve.source, curve.target], page.heads(curve), curve.points
        first, own = self._original.first_end(curve.edge), self._original.of_edge(curve.edge)
        if described.backwards if first is None else first != page.diagram.nodes[curve.source].id:
            ends, heads, points = ends[::-1], tuple(1 - side for side in heads), points[::-1]
        elif curve.source == curve.target and own.get("dir") == '"back"' and heads == (1,):
            heads, points = (0,), points[::-1]
        if first is None:
            text, weight = page.label(curve), described.weight
            own |= {"label": text and label(text), "color": self._colour(described.color)}
            own |= {"style": described.style and quoted(name(described.style.replace(" ", ",")))}
            own |= {"weight": None if weight is None else quoted(str(weight))}
            own |= {"dir": ("none", None, "both")[len(heads)] if self._directed else None}
        own |= {"pos": quoted(self._spline(points, ends, heads))}
        if page.label(curve) and curve.edge in page.edge_labels:
            own["lp" if own.get("label") not in (None, '""') else "xlp"] = quoted(point(page.edge_labels[curve.edge]))
        own |= {"edge": str(curve.edge)} if page.diagram.planarized else {}
        tail, head = (self._ids[page.diagram.nodes[end].id] for end in ends)
        return f"  {tail} {'->' if self._directed else '--'} {head} {attribute_list(own)};"

    def _spline(self, points: Points, ends: list[int], heads: tuple[int, ...]) -> str:
        """The `pos` of an edge, as cubic curves whose handles lie on their ends, and so are straight lines.

        Graphviz knows only cubics, and clips nothing, so the curve stops at the boxes and before the arrowheads.
        """
        length, hidden = float(travelled(points)[-1]), [0.0, 0.0]
        for side, end in enumerate(ends):
            if self._page.halves is not None and end < len(self._boxes):
                shape = outline(self._boxes[end].shape, self._page.halves[end], self._font)
                hidden[side] = way_out(points[:: -1 if side else 1], shape)
            elif side in heads:
                hidden[side] = VERTEX.size / 2
        tips = points_at(points, np.array([hidden[0], length - hidden[1]]))
        start, stop = hidden[0] + _ARROW * (0 in heads), length - hidden[1] - _ARROW * (1 in heads)
        shown = stretch(points, start, max(start, stop)) if any(hidden) else points
        arrows = [f"{'se'[side]},{point(tips[side])}" for side in sorted(heads)]
        return " ".join([*arrows, *map(point, np.repeat(shown, 3, axis=0)[1:-1])])


def _inches(points: float) -> str:
    return f"{points / _POINTS_PER_INCH:.3f}"
