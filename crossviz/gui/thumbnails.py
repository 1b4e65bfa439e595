"""Small pictures of graphs: their input layouts, painted as the canvas paints them."""

from __future__ import annotations

from PySide6.QtCore import QSize
from PySide6.QtGui import QPixmap

from crossviz.gui.painting import fitted_camera, shapes_image
from crossviz.layout.input_layout import input_layout
from crossviz.model.graph import Graph
from crossviz.support.control import Control
from crossviz.view.layers import size_factor
from crossviz.view.scene import Scene, compose
from crossviz.view.sight import Sight


def input_scene(graph: Graph, control: Control) -> Scene:
    return compose(Sight(input_layout(graph, control), [], []), graph.labels)


def thumbnail(scene: Scene, size: QSize, pixel_ratio: float, dot: float) -> QPixmap:
    """A small picture of a scene. `dot` is the greatest size of the vertices, as a share of the ordinary one."""
    camera = fitted_camera(scene, size.width(), size.height(), margin=3, greatest_scale=size.height())
    return QPixmap.fromImage(shapes_image(scene, camera, pixel_ratio, min(dot, 1.4 * size_factor(camera.scale))))
