"""Where labels and tags go, for any painter."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Indices, Points
from crossviz.layout.diagram.lettering import LEADING, width_of, wrapped
from crossviz.narration.roles import Style
from crossviz.view.boxing import Label, edge_labels
from crossviz.view.layers import VERTEX
from crossviz.view.scene import Scene
from crossviz.view.shapes import Dots, Word

# Where nothing else decides, an earlier direction is preferred. y runs downwards.
_TURNS = np.radians([-45, -135, 45, 135, -90, 0, 180, 90, -67, -113, -22, -158, 22, 158, 67, 113])
_DIRECTIONS = np.stack([np.cos(_TURNS), np.sin(_TURNS)], axis=1)
_BESIDE = np.array([(0, 0), (0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1), (0, -2), (0, 2)])
_CELL = 3  # Pixels; everything claims squares of this side.
_MOST_SAMPLES = 200  # Of one link, which may run far outside the window.


def tag_halves(texts: Sequence[str], letters: float) -> Points:
    """Half the width and height of each tag's plate, at this font size."""
    sizes = [(max(1.5, width_of(text, True) + 0.6), 1.5) for text in texts]
    return np.asarray(np.reshape(sizes, (-1, 2)) * letters / 2, float)


def place_tags(choices: Points, halves: Points, dots: Points, gap: float) -> Points:
    """The place of each tag, in pixels: the first that keeps `gap` away from the dots, and clear of earlier tags.

    A tag tries its choices along its edge, and then beside them. `halves` has half the width and height of each.
    """
    placed, is_fixed = choices[:, 0].copy(), np.ptp(choices, axis=1).max(axis=1, initial=0) == 0
    for tag in np.flatnonzero(~is_fixed).tolist():
        tries = (choices[tag] + _BESIDE[:, None] * (halves[tag] + gap)).reshape(-1, 2)
        earlier = is_fixed | (np.arange(len(placed)) < tag)
        others = np.concatenate([placed[earlier], dots])
        reach = halves[tag] + np.concatenate([halves[earlier], np.full_like(dots, gap)])
        near = ((others + reach >= tries.min(axis=0)) & (others - reach <= tries.max(axis=0))).all(axis=1)
        room = (np.abs(tries[:, None] - others[near]) - reach[near]).max(axis=2).min(axis=1, initial=0)
        placed[tag] = tries[room.argmax()]
    return placed


def place_labels(
    scene: Scene,
    to_pixels: Callable[[Points], Points],
    window: tuple[float, float],
    gap: float,
    measure: Callable[[str], tuple[float, float]],
    tags: tuple[Points, Points] | None = None,
    letters: float = 10,
) -> Iterator[tuple[Label, bool]]:
    """Each label in sight in a scene of dots, and whether it has found room. That of a vertex is `gap` away from it.

    A label with room covers no vertex, tag or other label. Of the places left, it takes that with the least edge in it.
    `measure` gives the size of a line, `tags` has their places and half their sizes, and `letters` is the font size.
    """

    def half_size(text: str) -> tuple[float, float]:
        sizes = [measure(line) for line in text.split("\n")]
        return max(width for width, _ in sizes) / 2, (sizes[0][1] + LEADING * letters * (len(sizes) - 1)) / 2

    spots, owners = to_pixels(scene.spots), [*range(len(scene.layout.positions)), *scene.copies]
    in_sight = ((spots >= 0) & (spots <= window)).all(axis=1)
    settled = list(_on_edges(scene, to_pixels, window, letters))
    for moved in scene.layout.moved_labels:
        if not moved.of_edge and scene.labels[moved.number]:
            x, y = (spots[moved.number] + np.multiply(letters, (moved.right, -moved.up))).tolist()
            settled.append((Label("\n".join(wrapped(scene.labels[moved.number])), x, y, False, moved.number), True))
    yield from settled
    done = {label.owner for label, _ in settled}
    visible = [v for v in np.flatnonzero(in_sight).tolist() if v not in done and scene.labels[owners[v]].strip()]
    if not visible:
        return
    texts = ["\n".join(wrapped(scene.labels[owners[spot]])) for spot in visible]
    halves = np.array(list(map(half_size, texts)))[:, None]
    # The box's corner or side, and not its centre, keeps the distance.
    gaps = gap * np.array([max(1, 0.5 + scene.dot_sizes.get(owners[spot], 0) / 2 / VERTEX.size) for spot in visible])
    centres = spots[visible, None] + gaps[:, None, None] * _DIRECTIONS + halves * np.clip(1.5 * _DIRECTIONS, -1, 1)
    grid = np.ceil(np.divide(window, _CELL)).astype(np.int64) + 1
    boxes = _boxes(centres, halves, grid)
    left, top, right, bottom = np.moveaxis(boxes, 2, 0)
    links = np.concatenate([scene.layout.links, *([[*scene.textbook.curves.values()]] if scene.textbook else [])])
    ink = np.pad(_inked(to_pixels(links), grid).cumsum(0).cumsum(1), ((1, 0), (1, 0)))
    cost = ink[right, bottom] - ink[left, bottom] - ink[right, top] + ink[left, top]
    inside = ((centres >= halves) & (centres + halves <= window)).all(axis=2)

    taken = np.zeros(grid, bool)
    obstacles: list[tuple[Points, Any]] = [(spots[in_sight], (0.6 * gap,) * 2), *([] if tags is None else [tags])]
    obstacles += [(np.array([[label.x, label.y]]), half_size(label.text)) for label, has_room in settled if has_room]
    for x0, y0, x1, y1 in np.concatenate([_boxes(at, np.array(half), grid) for at, half in obstacles]).tolist():
        taken[x0:x1, y0:y1] = True
    # Labels of vertices on one line read best in a row below it.
    rank = 2 * cost + (np.ptp(spots[:, 1]) == 0) * (_DIRECTIONS[:, 1] < 1)
    for place, sides in enumerate(np.argsort(rank, axis=1, kind="stable").tolist()):
        for side in sides:
            x0, y0, x1, y1 = boxes[place, side].tolist()
            if inside[place, side] and not taken[x0:x1, y0:y1].any():
                taken[max(0, x0 - 1) : x1 + 1, max(0, y0 - 1) : y1 + 1] = True
                has_room = True
                break
        else:
            side, has_room = next((side for side in sides if inside[place, side]), sides[0]), False
        x, y = centres[place, side].tolist()
        yield Label(texts[place], x, y, bool(cost[place, side]) or not has_room, owners[visible[place]]), has_room


def _on_edges(
    scene: Scene, to_pixels: Callable[[Points], Points], window: tuple[float, float], letters: float
) -> Iterator[tuple[Label, bool]]:
    if scene.look and scene.labelled_edges:
        curves = ((edge, to_pixels(scene.layout.curves[edge])) for edge in scene.labelled_edges)
        edges = [edge for edge, line in curves if ((line.max(axis=0) >= 0) & (line.min(axis=0) <= window)).all()]
        scale = float(np.ptp(to_pixels(np.eye(2))[:, 0]))
        for label, is_clear in edge_labels(scene.layout, scene.look, edges, letters / scale):
            x, y = to_pixels(np.array([label.x, label.y])).tolist()
            yield label._replace(x=x, y=y), is_clear


def place_key(
    scene: Scene, left: float, top: float, width: float, letters: float, measure: Callable[[str], float]
) -> tuple[list[Dots], list[Word]]:
    """A swatch and the title of each group, in rows. The swatches' sizes are in pixels."""
    swatches, words, x, y = [], [], left, top + letters
    for title, colour in scene.key:
        length = 1.4 * letters + measure(title)
        if x > left and x + length > left + width:
            x, y = left, y + 1.6 * letters
        swatches.append(Dots(Style(colour, shape="square", least=letters), np.array([[x + letters / 2, y]])))
        words.append(Word(title, x + 1.4 * letters, y, flush_left=True))
        x += length + 1.4 * letters
    return swatches, words


def _boxes(centres: Points, halves: Points, grid: Indices) -> Indices:
    """The left, top, right and bottom of each box, in cells of the grid."""
    corners = [np.clip(np.round((centres + way * halves) / _CELL), 0, grid) for way in (-1, 1)]
    return np.concatenate(corners, axis=-1).astype(np.int64)


def _inked(links: Points, grid: Indices) -> NDArray[np.int32]:
    """A grid with 1 in each cell that a link passes through."""
    links = links[((links.max(axis=1) >= 0) & (links.min(axis=1) <= grid * _CELL)).all(axis=1)] / _CELL
    along = links[:, 1] - links[:, 0]
    counts = np.minimum(np.abs(along).max(axis=1, initial=0), _MOST_SAMPLES).astype(np.int64) + 1
    owner = np.repeat(np.arange(len(links)), counts)
    shares = (np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[owner]
    cells = np.floor(links[owner, 0] + shares[:, None] * along[owner]).astype(np.int64)
    inked = np.zeros(grid, np.int32)
    inked[tuple(cells[((cells >= 0) & (cells < grid)).all(axis=1)].T)] = 1
    return inked
