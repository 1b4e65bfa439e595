"""A run as plain values, told only through what the window uses, so that a live run and a reopened one compare."""

import dataclasses
import gzip
import inspect
import json
from pathlib import Path

import numpy as np

from crossviz.document.head import VERSION
from crossviz.document.kinds import HELD
from crossviz.document.runs import StoredRun
from crossviz.document.stand_ins import Listener, SavedItem
from crossviz.engine.options import OPTIONS, checked_options
from crossviz.engine.record import Outcome
from crossviz.engine.registry import METHODS
from crossviz.geometry.layout import Layout
from crossviz.model.options import Options
from crossviz.narration.catalogue import Catalogue
from crossviz.narration.items import OUTLINE_TITLES, Closeup, Condition, Details, Item, Outline, Snapshot
from crossviz.narration.steps import VIEW_TITLES, marks_after
from crossviz.plane.planarization import Planarization
from crossviz.support.control import Control
from crossviz.view.layers import LAYER_TITLES, ROLES
from crossviz.view.playback import Playback

SAMPLES = Path(__file__).parents[1] / "samples"
CURRENT = SAMPLES / f"version-{VERSION}"
SAMPLE = CURRENT / "comparison.crossviz"


def sample_tree():
    return json.loads(gzip.decompress(SAMPLE.read_bytes()))


def edited(folder, path, value):
    tree = place = sample_tree()
    *way, last = (int(key) if key.lstrip("-").isdecimal() else key for key in path.split("."))
    for key in way:
        place = place[key]
    place[last] = value(place[last]) if callable(value) else value
    (folder / "edited.crossviz").write_text(json.dumps(tree))
    return folder / "edited.crossviz"


def options_for(method, network, **further):
    rotation = {vertex: around(network, vertex) for vertex in network} if method == "rotation" else None
    return checked_options(method=method, rotation=rotation, **further)


def around(network, vertex):
    """A neighbour for each end of an edge."""
    return [other for _, other in network.edges(vertex) for _ in range(1 + (other == vertex))]


def names_in_use():
    """Those that a document may hold, and a reader must know."""
    stages = {stage for method in METHODS.values() for stage in method.stages}
    lists = {"role": ROLES, "layer": LAYER_TITLES, "stage": stages, "view": VIEW_TITLES, "tree": OUTLINE_TITLES}
    lists |= {name: option.choices for name, option in OPTIONS.items()}
    return {f"{kind}: {name}" for kind, names in lists.items() for name in names}


def keys_used(documents):
    """The pairs of a class and an attribute that is somewhere not at its default."""
    used, seen, pending = set(), set(), list(documents)
    for thing in pending:
        if id(thing) in seen:
            continue
        seen.add(id(thing))
        if type(thing) in HELD or isinstance(thing, Options):
            for name, parameter in inspect.signature(type(thing)).parameters.items():
                pending.append(value := getattr(thing, name))
                is_default = type(value) is type(parameter.default) and value == parameter.default
                if not is_default and not (isinstance(value, list | dict | np.ndarray) and not len(value)):
                    used.add((type(thing), name))
            pending += [thing.known] if isinstance(thing, SavedItem) else []
            pending += thing.rows if isinstance(thing, Outline) else []
            pending += [thing.verdict] if isinstance(thing, Outcome) else []
        elif isinstance(thing, Playback):
            pending.append(StoredRun.of(thing))
        elif isinstance(thing, list | tuple | dict):
            pending += thing.values() if isinstance(thing, dict) else thing
    return used


def portrait(run):
    """Of a playback."""
    pictures = {
        view: plain([layout, layout.cells and run.drawings[view]], run.options) for view, layout in run.layouts.items()
    }
    state = run.graph, run.options, run.stages, run.index, run.layers, run.view, run.finished
    return state, pictures, story(run.snapshot(), run.options)


def story(snapshot, options):
    catalogue = snapshot.catalogue
    items = [item for step in catalogue.steps for item in step.subjects]
    items += [row.item for tree in catalogue.trees.values() for row in tree]
    standing = [marks_after(catalogue.steps[: end + 1]) for end in range(len(catalogue.steps))]
    details = [item.details(snapshot) for item in dict.fromkeys(items)]
    urgent = [[condition is each.urgent for condition in each.conditions] for each in details]
    homes = [catalogue.around(edges=[edge]) for edge in range(len(snapshot.graph.edges))]
    return plain([catalogue.steps, standing, details, urgent, homes], options)


def plain(value, options):
    if isinstance(value, Item):
        return value.kind, value.title, value.summary, plain(value.mark, options)
    if isinstance(value, Outline):
        return value.title, plain(value.rows, options)
    if isinstance(value, Closeup):
        heard = Listener()
        summary = value.run(dataclasses.replace(options, refine=False), Control(), heard)
        nowhere = Layout(np.zeros((len(value.graph.ids), 2)), [])
        told = story(Snapshot(value.graph, nowhere, Catalogue(tuple(heard.steps))), options)
        return summary, told, plain([vars(value) | {"run": None}, heard.drawings], options)
    if isinstance(value, Planarization):  # The names of its crossings mean nothing.
        other = {entry: edge for edge, route in value.routes.items() for entry in route}
        return value.rotation, {edge: [(other[-c], c > 0) for c in route] for edge, route in value.routes.items()}
    if isinstance(value, Condition):
        value = dataclasses.replace(value, witness=[*map(in_order, value.witness)])
    if isinstance(value, Details):
        value = dataclasses.replace(value, extent=value.extent and in_order(value.extent))
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name), options) for field in dataclasses.fields(value)}
    if isinstance(value, dict):
        return {key: plain(inner, options) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [plain(inner, options) for inner in value]
    return value.tolist() if isinstance(value, np.ndarray) else value


def in_order(mark):
    return dataclasses.replace(mark, vertices=sorted({*mark.vertices}), edges=sorted({*mark.edges}))
