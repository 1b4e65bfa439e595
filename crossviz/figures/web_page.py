"""A run as one web page that needs no network. `resources/player` has its script and its style.

The script knows nothing of roles and layers: each step brings its shapes for every choice of the layers that matter
to it. Only a shape of a user's own layer names that, and is hidden with it. Shapes are lists of numbers into the points
and curves of a picture, and each is written once.
"""

from __future__ import annotations

import html
import itertools
import json
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from crossviz.figures.sheet import Viewport, arrange_within
from crossviz.geometry.layout import Layout, Points
from crossviz.model.wording import shortened
from crossviz.narration.glossary import MEANINGS
from crossviz.narration.outline import stage_heading
from crossviz.narration.own import is_own
from crossviz.narration.phrases import Phrase, Stretch, stretches
from crossviz.support.resources import RESOURCES
from crossviz.view.layers import ROLES, layer_title
from crossviz.view.lecture import reading_seconds
from crossviz.view.playback import Playback
from crossviz.view.scene import Scene
from crossviz.view.shapes import Area, Dots, Plates, Word
from crossviz.view.swatch import SWATCH, ground_of, swatch_scene
from crossviz.view.term_pictures import term_picture
from crossviz.view.theme import Theme

_WIDTH, _HEIGHT = 900, 560
_TERM_SIZE = 170, 120
_GRAIN = 8  # Coordinates are whole numbers of this fraction of a pixel.


class _Pool:
    """A numbering of things in the order in which they come, in which equal things share a number."""

    def __init__(self) -> None:
        self.numbers: dict[Hashable, int] = {}

    def number(self, thing: Hashable) -> int:
        return self.numbers.setdefault(thing, len(self.numbers))


class _Picture:
    """A layout in pixels. Its first points are the vertices and its first curves the edges, so that they can move."""

    def __init__(self, layout: Layout, viewport: Viewport, factor: float, paths: _Pool) -> None:
        self.layout, self.viewport, self.factor, self._paths = layout, viewport, factor, paths
        self.parts: list[int] = []
        self._places: dict[bytes, int] = {}
        for points in (*layout.positions[:, None], *layout.curves):
            self._add(points)

    def place_of(self, points: Points) -> int:
        place = self._places.get(points.astype(float).tobytes())
        return self._add(points) if place is None else place

    def _add(self, points: Points) -> int:
        pixels = np.rint(self.viewport.place(points) * _GRAIN).astype(int)
        self.parts.append(self._paths.number(tuple(np.diff(pixels, axis=0, prepend=0).ravel().tolist())))
        self._places[points.astype(float).tobytes()] = len(self.parts) - 1
        return len(self.parts) - 1


class _Page:
    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self.paths, self.styles, self.shapes, self.scenes, self.words = (_Pool() for _ in range(5))
        self.pictures: list[_Picture] = []
        self._picture_numbers: dict[tuple[Layout, bool], int] = {}
        self.colours: set[str] = set()
        self.terms: dict[str, Any] = {}
        self.swatches: dict[str, Any] = {}

    def step(self, playback: Playback) -> dict[str, Any]:
        step, view = playback.step, playback.view
        scene, marks = playback.scene(), playback.marks()
        picture = self._picture(scene, _WIDTH, _HEIGHT)
        sheet = arrange_within(scene, self.pictures[picture].viewport, keeps_all=True)
        present = {ROLES[mark.role].layer for mark in marks}
        layers = [layer for layer in playback.offered_layers if layer in present and not is_own(layer)]
        overlays = list(filter(is_own, playback.offered_layers))
        choices = []
        for switches in itertools.product((False, True), repeat=len(layers)):
            own = playback.copy()
            own.chosen_layers, own.chosen_view = frozenset([*itertools.compress(layers, switches), *overlays]), view
            for name in (legend := own.legend()):
                self._note_swatch(name)
            shown = own.scene()
            texts = set(shown.tag_texts)
            tags = tuple(self._word(word) for word in sheet.tags if word.text in texts)
            words = self.words.number(tuple(legend.items())), self.words.number(tags)
            choices.append([self._scene(shown, picture), *words, self.words.number(own.crossings_in_words())])
        key = tuple(self._word(Word("■", *spot, colour=colour)) for colour, spot in sheet.key)
        labels = key + tuple(map(self._word, sheet.labels))
        return {
            "number": playback.index,
            "stage": step.stage,
            "title": step.title,
            "caption": self._with_terms(step.caption, playback.graph.labels, step.phrases),
            "phrases": [
                (
                    self._scene(playback.scene(selected=[*playback.sight().lit(each)]), picture),
                    ground_of(each, self.theme),
                )
                for each in step.phrases
            ],
            "source": self._with_terms(step.source),
            "checks": [(check.claim, check.holds) for check in step.checks],
            "seconds": round(reading_seconds(step), 1),
            "picture": picture,
            "labels": self.words.number(labels),
            "letters": round(sheet.letters, 1),
            "layers": layers,
            "on": sorted(playback.layers),
            "choices": choices,
        }

    def data(self) -> dict[str, Any]:
        pools = {name: list(pool.numbers) for name, pool in vars(self).items() if isinstance(pool, _Pool)}
        pictures = [
            {
                "parts": each.parts,
                "own": len(each.layout.positions) + len(each.layout.curves),
                "factor": round(each.factor, 3),
                "size": (each.viewport.width, each.viewport.height),
            }
            for each in self.pictures
        ]
        return {**pools, "pictures": pictures, "terms": self.terms, "swatches": self.swatches, "grain": _GRAIN}

    def _picture(self, scene: Scene, width: int, height: int) -> int:
        if (key := (scene.layout, bool(scene.copies))) not in self._picture_numbers:
            viewport, self._picture_numbers[key] = Viewport.fitted(scene, width, height), len(self.pictures)
            self.pictures.append(_Picture(scene.layout, viewport, scene.factor(viewport.scale), self.paths))
        return self._picture_numbers[key]

    def _scene(self, scene: Scene, picture: int) -> int:
        numbers = []
        own = self.pictures[picture]
        for shape in scene.shapes_at(own.viewport.scale, own.factor):
            parts: Iterable[Points]
            if isinstance(shape, Dots):
                kind, parts = shape.style.shape, shape.points[:, None]
                look: tuple[object, ...] = kind, shape.style.colour, shape.style.outline
            else:
                parts = shape.outlines if isinstance(shape, Area) else shape.curves
                look = "area" if isinstance(shape, Area) else "line", shape.style.colour, shape.style.dashes
            if isinstance(shape, Plates):
                look = "plate", shape.style.colour, (shape.style.outline, shape.style.dashes)
            self.colours.update(filter(None, (shape.style.colour, shape.style.outline)))
            style = self.styles.number((*look, shape.style.size, shape.style.least, shape.style.layer))
            if places := tuple(map(own.place_of, parts)):
                numbers.append(self.shapes.number((style, *places)))
        return self.scenes.number(tuple(numbers))

    def _word(self, word: Word) -> tuple[object, ...]:
        """A word as the player reads it: its text and place, and then its look if that is not the usual one."""
        self.colours.add(word.colour)
        look = word.colour, word.bold, word.flush_left
        return word.text, round(word.x, 1), round(word.y, 1), *(look if look != ("ink", False, False) else ())

    def _with_terms(self, text: str, names: Sequence[str] = (), phrases: Sequence[Phrase] = ()) -> list[Stretch]:
        found = list(stretches(text, phrases, names))
        for term in (term for _, term, _ in found if term and term not in self.terms):
            self.terms[term] = {"meaning": MEANINGS[term]}
            if scene := term_picture(term):
                picture = self._picture(scene, *_TERM_SIZE)
                self.terms[term] |= {"picture": picture, "scene": self._scene(scene, picture)}
        return found

    def _note_swatch(self, role: str) -> None:
        if role not in self.swatches:
            scene = swatch_scene(ROLES[role])
            self.pictures.append(_Picture(scene.layout, Viewport(0, 0, 1, SWATCH, 20), 0.8, self.paths))
            picture = len(self.pictures) - 1
            self.swatches[role] = {"picture": picture, "scene": self._scene(scene, picture), "layer": ROLES[role].layer}


def web_page(run: Playback, visits: Iterable[Playback], theme: Theme) -> str:
    """The HTML of a page that plays the run. `visits` is the run at each step that the page is to have."""
    page = _Page(theme)
    steps = [page.step(visit) for visit in visits]
    data = page.data() | {
        "steps": steps,
        "last": run.last,
        "method": run.method.title,
        "stages": {stage: (stage_heading(stage, run.stages), run.stages[stage].purpose) for stage in run.stages},
        "outline": run.outline(),
        "layers": {layer: layer_title(layer) for layer in run.offered_layers},
        "colours": {name: theme[name] for name in sorted(page.colours)},
    }
    fillings = {
        "title": html.escape(shortened(run.graph.name, 200)),
        "colours": "".join(f"--{name.replace(' ', '-')}:{value};" for name, value in theme.items()),
        "style": _resource("player.css"),
        "script": _resource("player.js"),
        # No label can end the script element that holds it.
        "data": json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
    }
    return _resource("player.html").format_map(fillings).encode(errors="replace").decode()


def _resource(name: str) -> str:
    return (RESOURCES / "player" / name).read_text(encoding="utf-8")
