"""A graph's original GraphML file, which gets the layout and stays as it is otherwise."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from xml.dom import minidom
from xml.parsers.expat import ExpatError

import numpy as np

from crossviz.formats.readers.standard.graphml import read_graphml
from crossviz.formats.readers.text import Source
from crossviz.formats.writers.diagram import unused
from crossviz.formats.writers.original import Kept, kept_of
from crossviz.geometry.layout import Points
from crossviz.model.attributes import as_number
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph

_YED = "http://www.yworks.com/xml/graphml"
_GRAPHICS = "nodegraphics", "edgegraphics"
Element = minidom.Element


class GraphmlOriginal:
    """The GraphML file that a graph came from, without the file's other graphs."""

    def __init__(self, document: minidom.Document, number: int, kept: Kept) -> None:
        assert document.documentElement is not None
        self._document, self._root, self._kept = document, document.documentElement, kept
        graphs = _children(self._root, "graph")
        self._graph = graphs.pop(number - 1)
        for other in graphs:
            self._root.removeChild(other)
        self._nodes = {node.getAttribute("id"): node for node in _members(self._graph, "node")}
        self._edges = list(_members(self._graph, "edge"))

    @classmethod
    def of(cls, graph: Graph) -> GraphmlOriginal | None:
        if graph.original is None or graph.original.format != "graphml":
            return None
        text, number = graph.original.text, graph.original.number
        try:
            records = next(itertools.islice(read_graphml(Source(graph.name, text)), number - 1, None))
            return cls(minidom.parseString(text.lstrip()), number, kept_of(graph, records))
        except (InputError, ExpatError, StopIteration, IndexError, ValueError):  # A document may hold any text.
            return None

    def halves(self, ids: Sequence[str]) -> Points:
        """Half the size of each vertex's box in yEd's graphics, or 0. A group has 0, as its members give its size."""
        sizes = np.zeros((len(ids), 2))
        for vertex, name in enumerate(ids):
            if (node := self._nodes.get(name)) and not _children(node, "graph"):
                for geometry in _graphics(node, "Geometry")[:1]:
                    sizes[vertex] = [_number(geometry, "width"), _number(geometry, "height")]
        return np.asarray(sizes.clip(0, 1e5) / 2)

    def with_layout(self, text: str) -> str:
        """The original file with the layout of `text`, which is the file as it would be written without an original."""
        fresh = minidom.parseString(text).documentElement
        assert fresh is not None
        self._fresh_keys = {key.getAttribute("id"): key for key in _children(fresh, "key")}
        self._key_ids: dict[str, str] = {}
        self._root.setAttribute("xmlns:y", _YED)
        for node in _members(_children(fresh, "graph")[0], "node"):
            name = node.getAttribute("id")
            self._update(
                self._nodes.pop(name) if name in self._nodes else self._added(node), node, name in self._kept.vertices
            )
        gone = dict(enumerate(self._edges))
        for number, edge in enumerate(_members(_children(fresh, "graph")[0], "edge")):
            is_kept = number in self._kept.edges and number not in self._kept.changed_edges
            own = gone.pop(self._kept.edges[number]) if number in self._kept.edges else self._added(edge)
            for end in () if is_kept else ("source", "target"):
                own.setAttribute(end, edge.getAttribute(end))
            self._update(own, edge, is_kept)
        for element in (*gone.values(), *self._nodes.values()):
            if (parent := element.parentNode) is not None:
                for inner in _children(element, "graph"):  # The members of a group outlive it.
                    for member in (*_children(inner, "node"), *_children(inner, "edge")):
                        self._graph.appendChild(member)
                parent.removeChild(element)
        return self._document.toxml(encoding="UTF-8").decode() + "\n"

    def _added(self, fresh: Element) -> Element:
        element = self._document.createElement(fresh.tagName)
        for name in ("id",) if fresh.tagName == "node" else ():
            element.setAttribute(name, fresh.getAttribute(name))
        self._graph.appendChild(element)
        return element

    def _update(self, element: Element, fresh: Element, is_kept: bool) -> None:
        is_turned = element.getAttribute("source") != fresh.getAttribute("source")
        for data in _children(fresh, "data"):
            meaning = _meaning(self._fresh_keys[data.getAttribute("key")])
            if meaning in _GRAPHICS and is_kept and _move(element, fresh, is_turned):
                continue
            if meaning in (*_GRAPHICS, "x", "y") or not is_kept:
                if is_turned and meaning in _GRAPHICS:
                    _turn_around(data)
                data.setAttribute("key", key := self._key_id(data.getAttribute("key")))
                old = [each for each in _children(element, "data") if each.getAttribute("key") == key]
                # Graphics come first, so that the plain data has the last word.
                first = _children(element, "data" if meaning in _GRAPHICS else "graph")
                element.insertBefore(self._document.importNode(data, True), next(iter(old + first), None))
                for each in old:
                    element.removeChild(each)

    def _key_id(self, fresh_id: str) -> str:
        """The id of the file's key with the same meaning as this fresh key. It is added if there is none."""
        if fresh_id not in self._key_ids:
            wanted, keys = self._fresh_keys[fresh_id], _children(self._root, "key")
            domains = wanted.getAttribute("for"), "all", ""
            key = next((k for k in keys if _meaning(k) == _meaning(wanted) and k.getAttribute("for") in domains), None)
            if key is None:
                key = self._document.importNode(wanted, True)
                key.setAttribute("id", unused(fresh_id, {each.getAttribute("id") for each in keys}))
                self._root.insertBefore(key, self._graph)
            elif key.getAttribute("attr.type") in ("int", "long") and wanted.getAttribute("attr.type") == "double":
                key.setAttribute("attr.type", "double")
            self._key_ids[fresh_id] = key.getAttribute("id")
        return self._key_ids[fresh_id]


def _move(element: Element, fresh: Element, is_turned: bool) -> bool:
    """Move the element's own graphics to where the fresh ones are, and return whether it has any."""
    for geometry in (boxes := _graphics(element, "Geometry")):
        new = _graphics(fresh, "Geometry")[0]
        for corner, size in (("x", "width"), ("y", "height")):
            middle = _number(new, corner) + _number(new, size) / 2
            geometry.setAttribute(corner, f"{middle - _number(geometry, size) / 2:.3f}")
    lines = [line for data in _children(element, "data") for line in _children(data) if line.namespaceURI == _YED]
    for line in lines if element.localName == "edge" else ():
        if is_turned:
            _turn_around(fresh)
        assert line.ownerDocument is not None
        path = line.ownerDocument.importNode(_graphics(fresh, "Path")[0], True)
        for old in _children(line, "Path"):
            line.removeChild(old)
        line.insertBefore(path, line.firstChild)
        return True
    return bool(boxes)


def _turn_around(holder: Element) -> None:
    for path in holder.getElementsByTagNameNS(_YED, "Path"):
        for point in _children(path)[::-1]:
            path.appendChild(point)
    for arrows in holder.getElementsByTagNameNS(_YED, "Arrows"):
        source, target = arrows.getAttribute("source"), arrows.getAttribute("target")
        arrows.setAttribute("source", target)
        arrows.setAttribute("target", source)


def _meaning(key: Element) -> str:
    return (key.getAttribute("yfiles.type") or key.getAttribute("attr.name") or key.getAttribute("id")).lower()


def _number(element: Element, name: str) -> float:
    return as_number(element.getAttribute(name)) or 0


def _children(element: Element, tag: str | None = None) -> list[Element]:
    inner = (child for child in element.childNodes if isinstance(child, Element))
    return [child for child in inner if tag is None or (child.localName or "").lower() == tag.lower()]


def _graphics(element: Element, tag: str) -> list[Element]:
    return [found for data in _children(element, "data") for found in data.getElementsByTagNameNS(_YED, tag)]


def _members(holder: Element, tag: str) -> Iterator[Element]:
    """The elements with this tag in the order of the file, with those of nested graphs."""
    for child in _children(holder):
        name = (child.localName or "").lower()
        yield from [child] * (name == tag)
        if name in ("node", "edge", "graph"):
            yield from _members(child, tag)
