"""What DOT's attributes say about the figure: colours, styles, records and tables, clusters, and the flow."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from crossviz.formats.readers.colors import as_color
from crossviz.formats.readers.markup import without_tags
from crossviz.formats.readers.standard.dot_tokens import Token, color_text, shown_text
from crossviz.model.attributes import LINE_IN_CELL, Group

_FLOWS = {"TB": "down", "LR": "right", "BT": "up", "RL": "left"}
_FIELD_PARTS = re.compile(r"<[^<>]*>|[{|}]|(?:\\.|[^{|}<\\])+|.", re.DOTALL)
_BREAK = re.compile(r"(?i)<br\b[^<>]*>")


def flow_of(attributes: Mapping[str, Token]) -> str:
    return _FLOWS.get(_text(attributes, "rankdir").upper(), "")


def group_of(name: str, attributes: Mapping[str, Token], parent: str) -> Group:
    label = shown_text(attributes["label"], {"G": name}).strip() if "label" in attributes else ""
    colors = (color_text(attributes.get(key)) for key in ("fillcolor", "bgcolor", "color", "pencolor"))
    return Group(name, label, as_color(next(filter(None, colors), "")) or "", parent)


def style_of(attributes: Mapping[str, Token], *further: str) -> str | None:
    words = [word for word in ("rounded", "dashed", "dotted", "bold") if word in _text(attributes, "style")]
    return " ".join([*words, *further]) or None


def vertex_looks(attributes: Mapping[str, Token], vertex: str, graph: str, flow: str) -> dict[str, str | None]:
    fill, line = color_text(attributes.get("fillcolor")), color_text(attributes.get("color"))
    shape, label = _text(attributes, "shape"), attributes.get("label")
    further = {
        "outlined": line and not fill and "filled" not in _text(attributes, "style"),
        "unlabelled": label and not label.text.strip() and "xlabel" not in attributes,
    }
    rows: list[list[str]] = []
    if label and label.kind == "html":
        rows = _table(label.text)
    elif label and shape.lower() in ("record", "mrecord"):
        rows = _record(label, {"N": vertex, "G": graph}, stacked=flow in ("right", "left"))
    text = "\n".join("\t".join(row) for row in rows).strip()
    return {
        "color": fill or line,
        "shape": shape or None,
        "rows": text if re.search(f"[\n\t{LINE_IN_CELL}]", text) else None,
        "style": style_of(attributes, *filter(further.get, further)),
    }


def _text(attributes: Mapping[str, Token], key: str) -> str:
    return attributes[key].text if key in attributes else ""


def _cell(lines: Iterator[str]) -> str:
    return LINE_IN_CELL.join(filter(None, (" ".join(line.split()) for line in lines)))


def _table(html: str) -> list[list[str]]:
    """The rows of cells in an HTML label. The rows of a table within a table follow as rows of the outer one."""
    rows = (re.split(r"(?i)<td\b[^<>]*>", row) for row in re.split(r"(?i)<tr\b[^<>]*>", html))
    cells = ([_cell(map(without_tags, _BREAK.split(cell))) for cell in row[1:] or row] for row in rows)
    return [row for row in cells if any(row)]


def _record(label: Token, names: dict[str, str], stacked: bool) -> list[list[str]]:
    """The rows of cells in the label of a record.

    Each pair of braces turns the fields from side by side to stacked, or back. What lies deeper becomes lines.
    """
    pieces: list[tuple[int, str]] = []  # Each with its depth.
    depth = 0
    for part in _FIELD_PARTS.findall(label.text):
        depth += {"{": 1, "}": -1}.get(part, 0)
        if part.strip() and part not in "{}" and part[0] != "<":
            pieces.append((depth, part))
    outermost = min((depth for depth, part in pieces if part == "|"), default=0)
    has_rows = (outermost + stacked) % 2 == 1
    rows = [[""]]
    for depth, part in pieces:
        if part != "|":
            rows[-1][-1] += shown_text(label._replace(text=part), names)
        elif has_rows and depth == outermost:
            rows.append([""])
        elif depth == outermost + has_rows:
            rows[-1].append("")
        else:
            rows[-1][-1] += "\n"
    return [[_cell(iter(cell.splitlines())) for cell in row] for row in rows]
