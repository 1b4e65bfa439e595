"""A small picture for each term, in the look that the thing has in a run.

A picture is written as its vertices, its edges and its marks. `a03` is the vertex a at (0, 3). `abc` is a path, and
`ab)` an edge that bows to the left. A mark lists paths and single vertices; a tint takes the polygon.
"""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from functools import cache

import numpy as np

from crossviz.geometry.layout import Layout, Points, Sketch
from crossviz.layout.input_layout import arc
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.narration.marks import Mark
from crossviz.view.layers import LAYER_TITLES, ROLES
from crossviz.view.look import Look
from crossviz.view.scene import Scene, compose
from crossviz.view.sight import Sight

Picture = tuple[str, str, Mapping[str, str]]
_BOW = 0.9
_ARC = Graph(("a", "b"), ("", ""), ((0, 1),), oriented=True).as_arcs()

_SQUARE = "a00 b50 c55 d05"
_K5 = "a45 b73 c60 d20 e13", "abcdea acebda"
_K5_AT_BEST = "a00 b90 c47 d32 e62", "abca adeb dce ae db"
_K33 = "a05 b45 c85 d00 e40 f80", "adbecfa ae bf cd"
_BOWTIE = "a00 b04 c42 d84 e80", "abcdeca"
_PAIR = "a03 b46 c40 d74 e72 f23", "abfca af bdec be dc"
_WHEEL = "a03 b26 c66 d83 e60 f20 g43", "abcdefa agd bge cgf"
_TWO = "a00 b04 c32 d62 e94 f90", "abca cd defd be"
_HUNG = "a00 b70 c76 d06 e33 f53", "abcda ae de ef bf cf"
_NESTED = "a06 b00 c36 d30 e65 f61 g93", "ab ac bd cd ce df ef egf"
_TREE = "a46 b23 c63 d10 e30 f50 g70", "dbe bac fcg"
_ISLE = "a00 b90 c96 d06 e32 f62 g44", "abcda efge ae bf gd gc"
_TUBE = "a00 b30 c60 d90", "abcd ac) bd)"
_TYPE_2: Picture = (*_WHEEL, {"type 2": "abcdefa agd bge cgf", "terminal": "a c e"})
_TYPE_1: Picture = (*_TWO, {"type 1": "abca", "terminal": "b c", "added": "cd be", "pale": "defd"})
_CUT: Picture = (*_TWO, {"one side": "abca a b c", "other side": "defd d e f", "tree cut": "cd be"})
_IN_A_FACE: Picture = (*_ISLE, {"disc": "abcd", "type 2": "abcda", "type 1": "efge", "added": "ae bf gd gc"})

_PICTURES: dict[str, Picture] = {
    "graph": (*_BOWTIE, {}),
    "crossing": (_SQUARE, "ac bd", {}),
    "crossing number": (*_K5_AT_BEST, {}),
    "planar": ("a00 b80 c46 d42", "abca adb dc", {}),
    "face": (*_HUNG, {"disc": "defc"}),
    "K5": (*_K5, {}),
    "K3,3": (*_K33, {"corner": "a b c"}),
    "refinement": ("a03 b30 c63 d34", "abcda bd ac)", {"moved": "ac"}),
    "separation pair": (*_PAIR, {"focus": "b c"}),
    "embedding": (*_WHEEL, {}),
    "dual graph": (_SQUARE + " e14 f41 g82", "abcda ac efg", {"stub": "efg", "terminal": "e f g", "crossing": ""}),
    "core": (*_PAIR, {"core": "abfca af", "shrunk": "bdec be dc"}),
    "island": _IN_A_FACE,
    "apex": (*_K5_AT_BEST, {"focus": "d", "removed": "ade dc db"}),
    "annealing": ("a03 b30 c63 d34 e93", "abcda ac bed", {"moved": "e bed"}),
    "arc": ("a00 b64", "ab", {}),
    "spine": ("a02 b32 c62 d92", "abcd ac) db)", {"page above": "ac", "page below": "db"}),
    "net": ("a03 b33 c36 d63 e96 f90", "abc bde df", {"context": "abc bde df", "terminal": "a c e f"}),
    "bifurcator": (*_TREE, {"tree cut": "bac"}),
    "block": (*_BOWTIE, {"context": "abca"}),
    "bridge": (*_HUNG, {"candidate": "abcda", "context": "aed ef bfc"}),
    "canonical drawing": _IN_A_FACE,
    "cluster": (*_TWO, {"type 1": "abca defd", "added": "cd be"}),
    "cut vertex": (*_BOWTIE, {"cut vertex": "c"}),
    "decomposition tree": (*_TREE, {}),
    "disc": (*_HUNG, {"disc": "abcd", "context": "aed ef bfc"}),
    "E′": (*_K5_AT_BEST, {"removed": "ae"}),
    "E″": (*_K5_AT_BEST, {"removed": "ae", "added": "dce"}),
    "estimator": (*_TREE, {"context": "dbe"}),
    "fake edge": ("a00 b06 c46 d40 e74 f72", "dabc ac cefd cd", {"type 2": "dabc ac", "fake": "cd", "pale": "cefd"}),
    "genus": (*_TUBE, {"context": "ac", "crossing": ""}),
    "handle": (*_TUBE, {"context": "ac", "crossing": ""}),
    "instance": ("a00 b90 c96 d06 e43", "abcda ae be ce de", {"disc": "abcd", "rim": "abcda", "rotation": "e"}),
    "laminar": (*_NESTED, {"context": "cegfd ef", "focus": "egf"}),
    "leg": (*_HUNG, {"candidate": "abcda", "context": "aed ef bfc", "focus": "a b c d"}),
    "lower bound": (*_K33, {"context": _K33[1]}),
    "piece": (_K5_AT_BEST[0] + " f86", _K5_AT_BEST[1] + " bfc", {"piece": _K5_AT_BEST[1], "planar block": "bfc"}),
    "rotation": (_WHEEL[0], "agd bge cgf", {"rotation": "g"}),
    "separator": _CUT,
    "skeleton": (*_ISLE, {"type 2": "abcda", "type 1": "efge", "pale": "ae bf gd gc"}),
    "skeleton of paths": ("a03 b93 c46 d43 e40", "acb adb aeb", {"focus": "acb adb aeb"}),
    "sparsity": (*_TWO, {"context": "abca", "focus": "cd be", "terminal": "a b e f"}),
    "bundle": ("a03 b83", "ab ab) ba)", {"focus": "a b"}),
    "SPQR tree": (*_PAIR, {"piece": "abfca af", "context": "bdec be dc", "focus": "b c"}),
    "subdivision": (_K33[0] + " g02 h83", "agdbechfa ae bf cd", {"context": "agd chf", "corner": "a b c d e f"}),
    "terminal": (*_K5_AT_BEST, {"removed": "ae", "terminal": "a e"}),
    "tunnel": (*_NESTED, {"tunnel": "acegfdb cd ef", "tunnel end": "a b c d e f"}),
    "two-ended block": (*_PAIR, {"tunnel": "bdec be dc", "tunnel end": "b c"}),
    "type 1": _TYPE_1,
    "type 2": _TYPE_2,
    "virtual edge": (*_PAIR, {"piece": "abfca af", "virtual": "bdec be dc"}),
    "well-linked": _TYPE_2,
    "2-connected": (*_HUNG, {}),
    "α": _CUT,
    "μ": _TYPE_1,
}


@cache
def term_picture(term: str) -> Scene | None:
    """The picture of a term, or None if it has none, as with the name of a paper."""
    if term not in _PICTURES:
        return None
    points, paths, roles = _PICTURES[term]
    names = [word[0] for word in points.split()]
    positions = np.array([(int(word[1]), int(word[2])) for word in points.split()]) / 2.5

    def vertices(path: str) -> list[int]:
        return [names.index(letter) for letter in path if letter in names]

    curves: dict[frozenset[int], Points] = {}
    for path in paths.split():
        *straight, last = itertools.pairwise(vertices(path))
        for (u, v), bow in [*((pair, 0.0) for pair in straight), (last, _BOW * path.endswith(")"))]:
            curves[frozenset((u, v))] = arc(positions[u], positions[v], bow)
    numbers, sketches = {ends: edge for edge, ends in enumerate(curves)}, {}
    marks = []
    for role, words in {"crossing": paths, **roles}.items():
        if ROLES[role].tint:
            sketches[role] = Sketch((positions[vertices(words + words[0])],))
            marks.append(Mark(role, sketches=(role,)))
            continue
        walks = [vertices(word) for word in words.split()]
        edges = [numbers[frozenset(pair)] for walk in walks for pair in itertools.pairwise(walk)]
        marks.append(Mark(role, tuple(walk[0] for walk in walks if len(walk) == 1), tuple(edges)))
    found = [
        (spot, (e, f))
        for (one, e), (other, f) in itertools.combinations(numbers.items(), 2)
        if not one & other
        for spot in _meetings(curves[one], curves[other])
    ]
    spots, pairs = (np.array([each[part] for each in found]).reshape(-1, 2) for part in (0, 1))
    layout = Layout(positions, list(curves.values()), spots, pairs.astype(np.int64), counted=True, sketches=sketches)
    look = Look(_ARC, Options()) if term == "arc" else None
    return compose(Sight(layout, marks, LAYER_TITLES), [""] * len(names), look)


def _meetings(one: Points, other: Points) -> list[Points]:
    """The points where two curves cross. `recount` would do, but the first screen cannot wait for compiled code."""
    spots = []
    for (a, b), (c, d) in itertools.product(itertools.pairwise(one), itertools.pairwise(other)):
        if abs(np.linalg.det(directions := np.stack([b - a, c - d], axis=1))) > 1e-12:
            shares = np.linalg.solve(directions, c - a)
            spots += [a + shares[0] * (b - a)] if ((shares >= 0) & (shares < 1)).all() else []
    return spots
