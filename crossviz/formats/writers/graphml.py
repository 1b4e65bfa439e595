"""GraphML with yEd's graphics, and with plain data for the programs that ignore those. y runs downwards."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from crossviz.formats.export import Export
from crossviz.formats.writers.diagram import Curve, Node
from crossviz.formats.writers.graphml_original import GraphmlOriginal
from crossviz.formats.writers.page import Page, hex_colour, page_of
from crossviz.formats.writers.spelling import distinct_ids, writable
from crossviz.layout.diagram.boxes import halves_of
from crossviz.layout.diagram.shapes import SHAPES
from crossviz.model.attributes import as_json
from crossviz.narration.roles import CROSSING
from crossviz.view.layers import EDGE, VERTEX
from crossviz.view.look import Look

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns http://www.yworks.com/xml/schema/graphml/1.1/ygraphml.xsd">
  <key id="shape" for="node" yfiles.type="nodegraphics"/>
  <key id="curve" for="edge" yfiles.type="edgegraphics"/>
"""
# The plain data: each key's id, with its domain, name and type.
_KEYS = {
    "label": ("node", "label", "string"),
    "x": ("node", "x", "double"),
    "y": ("node", "y", "double"),
    "color": ("node", "color", "string"),
    "form": ("node", "shape", "string"),
    "group": ("node", "group", "string"),
    "crossing": ("node", "crossing", "boolean"),
    "edge_label": ("edge", "label", "string"),
    "edge_color": ("edge", "color", "string"),
    "weight": ("edge", "weight", "double"),
    "edge": ("edge", "edge", "int"),
}


def write_graphml(export: Export) -> bytes:
    look = Look(export.record.drawn_graph(), export.record.options)
    original = GraphmlOriginal.of(look.graph) if export.subject == "drawing" else None
    halves = None if export.record.final_layout().boxes is None else halves_of(look.boxes)
    if original and (given := original.halves(look.graph.ids) / look.font_size).any():
        halves = np.where(given > 0, given, halves_of(look.boxes))
    text = "\n".join(_lines(page_of(export, look, look.font_size, halves)))
    return (original.with_layout(text) if original else text).encode()


def _lines(page: Page) -> list[str]:
    diagram, body, used = page.diagram, [], {"label", "x", "y"}
    ids = [quoteattr(name) for name in distinct_ids([node.id for node in diagram.nodes], writable)]

    def plain(data: Mapping[str, object]) -> Iterator[str]:
        """The plain data. It must follow the graphics, or networkx takes the label and a corner's place from those."""
        for key, value in data.items():
            if value is not None:
                used.add(key)
                yield f'<data key="{key}">{_text(str(value))}</data>'

    for vertex, (name, node) in enumerate(zip(ids, diagram.nodes, strict=True)):
        data = [*_node_graphics(page, vertex, node), *plain(_node_data(page, vertex, node))]
        body += [f"    <node id={name}>", *_indented(data), "    </node>"]
    for number, curve in enumerate(diagram.curves):
        own, heads, text = page.look.graph.of_edge(curve.edge), page.heads(curve), page.label(curve)
        if own.backwards:
            curve = Curve(curve.target, curve.source, curve.points[::-1], curve.edge)
            heads = tuple(1 - side for side in heads)
        facts = {"edge_label": text, "edge_color": own.color, "weight": as_json(own.weight)}
        facts["edge"] = curve.edge if diagram.planarized else None
        data = [*_edge_graphics(page, curve, heads, text), *plain(facts)]
        body += [f'    <edge id="e{number}" source={ids[curve.source]} target={ids[curve.target]}>']
        body += [*_indented(data), "    </edge>"]
    keys = [
        f'  <key id="{key}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>'
        for key, (domain, name, kind) in _KEYS.items()
        if key in used
    ]
    # networkx refuses a graph with both kinds of edges. As in yEd, the arrows then tell.
    start = f'  <graph id="G" edgedefault="{"directed" if page.look.heads else "undirected"}">'
    return [_HEAD.rstrip(), *keys, start, *body, "  </graph>", "</graphml>", ""]


def _node_data(page: Page, vertex: int, node: Node) -> dict[str, object]:
    x, y = node.position
    data: dict[str, object] = {"label": node.label, "x": f"{x:.3f}", "y": f"{-y:.3f}"}
    if not node.crossing:
        own = page.look.graph.of_vertex(vertex)
        data |= {"color": own.color, "form": own.shape, "group": own.group}
    return data | {"crossing": str(node.crossing).lower() if page.diagram.planarized else None}


def _node_graphics(page: Page, vertex: int, node: Node) -> Iterator[str]:
    look, (x, y) = page.look, node.position
    style, shape, text = CROSSING if node.crossing else VERTEX, "ellipse", node.label * look.labelled
    across = up = style.size / 2
    if node.crossing:
        place = ""
    elif page.halves is None:
        style, place = look.dot_styles.get(vertex, style), f'modelName="eight_pos" modelPosition="{page.sides[vertex]}"'
    else:
        (across, up), style, box = page.halves[vertex], look.box_styles[vertex], look.boxes[vertex]
        shape, place, rows = SHAPES[box.shape].in_yed, 'modelName="internal" modelPosition="c"', dict[float, str]()
        for line in box.lines:
            rows[line.y] = f"{rows[line.y]}  {line.text}" if line.y in rows else line.text
        text = "\n".join(rows[height] for height in sorted(rows, reverse=True))
    yield '<data key="shape"><y:ShapeNode>'
    yield f'  <y:Geometry x="{x - across:.3f}" y="{-y - up:.3f}" width="{2 * across:.3f}" height="{2 * up:.3f}"/>'
    yield f'  <y:Fill color="{hex_colour(style.colour)}" transparent="false"/>'
    yield f'  <y:BorderStyle color="{hex_colour(style.outline or style.colour)}" type="line" width="1.0"/>'
    yield from [_label("NodeLabel", place, text, page)] * bool(text)
    yield f'  <y:Shape type="{shape}"/>'
    yield "</y:ShapeNode></data>"


def _edge_graphics(page: Page, curve: Curve, heads: tuple[int, ...], text: str | None) -> Iterator[str]:
    words = page.look.graph.of_edge(curve.edge).style or ""
    line = next((word for word in ("dashed", "dotted") if word in words), "line")
    colour = hex_colour(page.look.edge_styles.get(curve.edge, EDGE).colour)
    source, target = ("standard" if side in heads else "none" for side in (0, 1))
    yield '<data key="curve"><y:PolyLineEdge>'
    yield '  <y:Path sx="0.0" sy="0.0" tx="0.0" ty="0.0">'
    yield from (f'    <y:Point x="{x:.3f}" y="{-y:.3f}"/>' for x, y in curve.points[1:-1].tolist())
    yield "  </y:Path>"
    yield f'  <y:LineStyle color="{colour}" type="{line}" width="{2.0 if "bold" in words else 1.0}"/>'
    yield f'  <y:Arrows source="{source}" target="{target}"/>'
    if text and page.look.labelled:
        yield _label("EdgeLabel", 'modelName="two_pos" modelPosition="head"', text, page)
    yield '  <y:BendStyle smoothed="false"/>'
    yield "</y:PolyLineEdge></data>"


def _label(tag: str, place: str, text: str, page: Page) -> str:
    """A label element for yEd. A space of no width keeps yEd from rendering a text that begins with <html>."""
    shown = "\u200b" + text if text.lstrip().lower().startswith("<html") else text
    look = f'fontSize="{max(1, round(page.font_size))}" textColor="{hex_colour("ink")}"'
    return f'  <y:{tag} {place} {look} xml:space="preserve">{_text(shown)}</y:{tag}>'


def _indented(lines: list[str]) -> list[str]:
    return [f"      {line}" for line in lines]


def _text(text: str) -> str:
    return escape(writable(text), {"\r": "&#13;"})
