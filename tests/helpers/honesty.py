"""Holds what each step says against the picture that it shows.

`python -m tests.helpers.honesty METHOD [EXAMPLE ...]` lists the faults of a method, on random graphs or examples.
"""

import colorsys
import random
import re
import sys

import networkx as nx
import numpy as np
from matplotlib.colors import to_rgb
from shapely import LineString, Point, STRtree

from crossviz.engine.options import checked_options, refused_by
from crossviz.engine.registry import METHODS
from crossviz.examples import example_graph, example_options
from crossviz.figures.sheet import Viewport, arrange_within
from crossviz.model.graph import Graph
from crossviz.run.recording import record_run
from crossviz.view.labels import tag_halves
from crossviz.view.layers import ROLES
from crossviz.view.theme import THEMES
from tests.helpers.documents import options_for
from tests.helpers.graphs import random_knotted, random_nested, random_triconnected, shuffled, suited

HUES = {
    "red": (345, 375),
    "orange": (18, 42),
    "yellow": (44, 62),
    "green": (90, 172),
    "teal": (165, 190),
    "blue": (195, 225),
    "violet": (255, 295),
}


def has_hue(word, style):
    hue, saturation, _ = colorsys.rgb_to_hsv(*to_rgb(THEMES["light"][style.colour]))
    least, most = HUES[word]
    return saturation > 0.06 and least <= least + (360 * hue - least) % 360 <= most and style.colour not in GREYS


GREYS = {"ink", "edge", "faint", "rule", "candidate", "ground"}
LOOKS = {
    **{word: lambda role, style, word=word: has_hue(word, style) for word in HUES},
    "grey": lambda role, style: style.colour in GREYS - {"ink", "ground"},
    "pale": lambda role, style: style.colour in ("rule", "faint"),
    "coloured": lambda role, style: style.colour not in GREYS,
    "dashed": lambda role, style: bool(style.dashes),
    "dotted": lambda role, style: bool(style.dashes),
    "bold": lambda role, style: style in role.line and style.size >= 2.4,
    "lighter": lambda role, style: style.colour.startswith("virtual"),
    "tinted": lambda role, style: style in role.tint,
}
LOOK_WORDS = re.compile(rf"\b({'|'.join(LOOKS)})\b", re.IGNORECASE)
COUNT = re.compile(r"(?:(?:the|these|its|all|just|only) )*(no|[0-9][0-9,]*) ([^(.,:]+)", re.IGNORECASE)
NEEDS_A_NAME = {"focus", "context", "moved"}


def faults_of(run, *stages):
    """Those of every step, or of the steps of these stages, each with the step's number and title."""
    found = []
    for index, step in enumerate(run.steps):
        if step.stage in stages or not stages:
            run.go(index)
            found += [f"step {index}, {step.title}: {fault}" for fault in faults(run)]
    return found


def faults(run):
    step, sight = run.step, run.sight()
    if run.view != step.view:
        yield f"it is shown in the view {run.view!r}, not in {step.view!r}"
    if re.search("[\x02\x03\x1f]", step.title + step.caption):
        yield "a reference is left in its words"
    # Step 0 quotes the graph's own notes.
    for word in LOOK_WORDS.finditer(step.caption if run.index or step.line != "start" else ""):
        if not any(phrase.start <= word.start() < phrase.stop for phrase in step.phrases):
            yield f"{word[0]!r} refers to no mark"
    for phrase in step.phrases:
        words = step.caption[phrase.start : phrase.stop]
        yield from (f"{words!r} {fault}" for fault in phrase_faults(sight, phrase, words))
    for role in NEEDS_A_NAME:
        seen = [mark for mark in sight.shown if mark.role == role and role in sight.legend() and sight.painted(mark)]
        if any(mark.vertices or mark.edges or mark.sketches for mark in seen) and not any(mark.name for mark in seen):
            yield f"the legend has no name for its {role}"
    yield from count_faults(run, sight)
    yield from tag_faults(run)


def phrase_faults(sight, phrase, words):
    meant = sight.meant(phrase)
    if {mark.role for mark in meant} | set(phrase.roles) == {"crossing"}:
        own = {number for mark in phrase.marks for number in sight.crossings_of(mark).tolist()}
        count = len(own) if phrase.marks else len(sight.crossings)
        if (said := number_in(words)) not in (None, count) or (said is None and not count):
            yield f"is said of {count} crossings"
        if count and sight.has_dots and "crossing" not in sight.legend():
            yield "speaks of crossings that are not marked"
        return
    seen = [mark for mark in meant if sight.painted(mark)]
    if not seen or any(mark not in seen for mark in phrase.marks):
        yield "speaks of something that cannot be seen"
        return
    for word in (word.lower() for word in LOOK_WORDS.findall(words)):
        if not any(has_look(word, mark) for mark in seen):
            yield f"is said of nothing that is {word}"
        # Else a viewer cannot tell which of the things in that colour is meant.
        rivals = [m for m in sight.shown if m.role in {each.role for each in seen} and has_look(word, m)]
        if word in HUES and members(sight, rivals) - members(sight, seen):
            yield f"is said of only some of what is {word}"
    if (said := number_in(words)) is not None:
        noun, parts = COUNT.match(words)[2], [sight.painted(mark) for mark in seen]
        counts = {sum(map(sight.amount, seen))}
        if re.search(r"\b(edge|arc|chord)", noun):
            counts.add(len({edge for part in parts for edge in part.edges}))
        elif re.search(r"\b(vert|terminal|corner|pole|leg)", noun):
            counts.add(len({vertex for part in parts for vertex in part.vertices}))
        else:
            counts.add(len(seen))
        if said not in counts:
            yield f"is said of {sorted(counts)}"


def number_in(words):
    found = COUNT.match(words)
    return None if not found else 0 if found[1].lower() == "no" else int(found[1].replace(",", ""))


def has_look(word, mark):
    role = ROLES[mark.role]
    styles = [part[mark.tone % len(part)] for part in (role.halo, role.line, role.dot, role.tint) if part]
    return any(LOOKS[word](role, style) for style in styles) or (word == "dashed" and bool(mark.links))


def members(sight, marks):
    parts = filter(None, map(sight.painted, marks))
    return {
        (kind, each) for part in parts for kind in ("vertices", "edges", "sketches") for each in getattr(part, kind)
    }


def count_faults(run, sight):
    """The header against the legend, and against the crossings that shapely finds among the lines in sight."""
    if not (header := sight.crossings_in_words()):
        return
    numbers = [0 if word == "no" else int(word.replace(",", "")) for word in re.findall(r"\bno\b|[0-9][0-9,]*", header)]
    if (entry := sight.legend().get("crossing")) and not entry.endswith(f"({numbers[0]:,})"):
        yield f"the header has {numbers[0]} crossings, and the legend {entry}"
    if len(sight.layout.links) < 20_000 and sum(numbers) != (count := crossings_in_sight(sight)):
        yield f"{count} crossings are in sight, but the header says: {header}"


def crossings_in_sight(sight):
    layout = sight.layout
    curves = [curve for edge, curve in enumerate(layout.curves) if edge not in sight.hidden_edges]
    curves += [
        line for sketch in sight.sketches(*(m for m in sight.shown if ROLES[m.role].is_edge)) for line in sketch.lines
    ]
    curves += [sight.link(ends) for mark in sight.shown if ROLES[mark.role].line for ends in mark.links]
    lines = [LineString(curve) for curve in curves if np.ptp(curve, axis=0).any()]
    count = 0
    for one, other in STRtree(lines).query(lines, "intersects").T.tolist() if lines else ():
        if one < other:
            met = lines[one].intersection(lines[other])
            ends = [Point(lines[each].coords[end]) for each in (one, other) for end in (0, -1)]
            parts = getattr(met, "geoms", [met])
            count += sum(part.geom_type == "Point" and min(map(part.distance, ends)) > 1e-6 for part in parts)
    return count


def tag_faults(run):
    """A tag may stand in for a vertex, but it must not hide one."""
    scene, hidden = run.scene(), run.sight().hidden_vertices
    if not scene.tag_texts or len(scene.labels) > 40 or scene.layout.em:
        return
    viewport = Viewport.fitted(scene, 980, 620)
    sheet = arrange_within(scene, viewport)
    dots = viewport.place(np.delete(scene.layout.positions, sorted(hidden), axis=0))
    for tag, half in zip(sheet.tags, tag_halves([tag.text for tag in sheet.tags], sheet.letters), strict=True):
        offsets = np.abs(dots - (tag.x, tag.y))
        if ((offsets < half).all(axis=1) & (offsets.max(axis=1) > 1e-6)).any():
            yield f"the tag {tag.text!r} hides a vertex"


def random_graph(seed):
    """In turn: nested blocks, a knotted mesh, a rigid graph, and a loose one with several components."""
    rng = random.Random(seed)
    makers = [
        lambda: random_nested(rng),
        lambda: random_knotted(rng),
        lambda: shuffled(random_triconnected(rng, 18), rng),
        lambda: nx.gnm_random_graph(rng.randint(9, 22), rng.randint(18, 34), seed),
    ]
    return makers[seed % len(makers)]()


def random_run(method, seed, **options):
    # `grid` takes degrees up to 4.
    network = (
        nx.random_regular_graph(3 + seed % 2, 14, seed) if method == "grid" else suited(method, random_graph(seed))
    )
    limit = {"time_limit": 3} if METHODS[method].proves else {}
    return record_run(Graph.from_networkx(network), options_for(method, network, effort="quick", **limit | options))


def example_run(name, **options):
    network, own = example_graph(name), example_options(name)
    method = options.pop("method", own.pop("method", "clusters"))
    own = {key: value for key, value in own.items() if key not in refused_by(METHODS[method])} | options
    chosen = checked_options(method=method, **own) if "rotation" in own else options_for(method, network, **own)
    return record_run(Graph.from_networkx(network if "flow" in own else suited(method, network)), chosen)


if __name__ == "__main__":
    method, *names = sys.argv[1:]
    for name in names or range(8):
        run = example_run(name, method=method) if names else random_run(method, name)
        print(*(f"{name}: {fault}" for fault in faults_of(run)), f"{name}: {len(run.steps)} steps", sep="\n")
