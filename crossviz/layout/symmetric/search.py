"""The search for an exactly symmetric drawing of a small graph, among those with a given number of crossings."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence

import numpy as np

from crossviz.geometry.curves import points_at, station_of
from crossviz.geometry.layout import ASPECT, Layout, Points, distances_to
from crossviz.geometry.links import pair_keys
from crossviz.layout.bundles import Bundles
from crossviz.layout.diagram.wireframe import Wireframe
from crossviz.layout.symmetric.automorphisms import Automorphisms, Symmetry
from crossviz.layout.symmetric.orbits import SymmetricDrawing
from crossviz.model import limits
from crossviz.model.graph import Pair
from crossviz.support.control import Control

_MOST_EDGES = 120
_EFFORTS = {"quick": 0.25, "normal": 1, "thorough": 4}
_WORK = 32_000_000  # About a second.
_FIRST_TURNS, _MOST_TURNS, _POLISHING_TURNS = 16, 64, 150
_MOST_ROUNDS = 40
_LOPSIDED_MERIT = 0.05  # Below that of any drawing that is wholly symmetric.
_EXACT, _NEARLY = 1e-9, 0.1  # As shares of the picture's radius.
_AMPLE_CLEARANCE, _LEAST_ANGLE = 0.03, math.radians(18)


def symmetric(
    plain: Layout, edges: Sequence[Pair], rng: random.Random, effort: str, control: Control, bends: bool = True
) -> Layout | None:
    """A symmetric layout, counted and without cells: `plain` itself if no other is more so, and None if none is.

    Without `bends`, the edges of a new drawing are straight.
    """
    order, crossings = len(plain.positions), len(plain.crossings)
    bundles = Bundles(order, edges)
    if not (2 < order <= limits.SYMMETRIC_VERTICES and 0 < len(bundles.ends) <= _MOST_EDGES) or bundles.loops:
        return None
    exact = _shown(plain, bundles, _EXACT) if all(len(curve) == 2 for curve in plain.curves) else None
    if exact and not crossings:
        return plain  # A grid or a polyhedron in its usual picture.
    symmetries = [each for each in Automorphisms(bundles, rng).symmetries(crossings) if bends or not each.lopsided]
    search = _Search(plain, bundles, math.log2(exact[0].order) if exact else 0)
    if not exact and (nearly := _shown(plain, bundles, _NEARLY)):
        search.judge(SymmetricDrawing(bundles, nearly[0], False, rng, nearly[1] * 1.5 / plain.typical_length))
    # Each kind of symmetry gets a short run. Those that come near the crossings get more and longer ones.
    fewest = {(n, bend): math.inf for n, each in enumerate(symmetries) for bend in {False, bends and not each.lopsided}}
    turns = _FIRST_TURNS
    for done in range(_MOST_ROUNDS):
        for number, may_bend in fewest:
            control.checkpoint()
            if control.budget.out_of_time or search.work > _EFFORTS[effort] * _WORK / (1 + bool(search.merit)):
                return search.best
            if _merit(symmetries[number], may_bend / 4) > search.merit:
                drawing = SymmetricDrawing(bundles, symmetries[number], may_bend, rng)
                drawing.search(turns)
                search.work += (turns * drawing.freedom + 60) * drawing.turn_work * (1 + symmetries[number].lopsided)
                fewest[number, may_bend] = min(fewest[number, may_bend], drawing.crossings)
                search.judge(drawing)
        most = crossings + 1 + (2 * crossings + 6) / (done + 1) ** 1.2
        fewest = {each: fewest[each] for each in sorted(fewest, key=fewest.__getitem__) if fewest[each] <= most}
        turns = min(2 * turns, _MOST_TURNS)
    return search.best


def _merit(symmetry: Symmetry, bent_share: float) -> float:
    """How good a drawing with this symmetry is. Bent edges take away, but less than twice the symmetry adds."""
    if symmetry.lopsided:
        return _LOPSIDED_MERIT
    return math.log2(symmetry.order) - min(0.25 + 1.4 * bent_share, 0.9) * (bent_share > 0)


class _Search:
    """The best symmetric drawing so far, and the work spent on finding it."""

    def __init__(self, plain: Layout, bundles: Bundles, merit: float) -> None:
        self.best, self.merit, self.work = plain if merit else None, merit, 0.0
        self._plain, self._bundles = plain, bundles
        self._least_clearance = min(_AMPLE_CLEARANCE, 0.6 * _clearance(plain, bundles.edges))

    def judge(self, drawing: SymmetricDrawing) -> None:
        crossings = len(self._plain.crossings)
        if drawing.crossings != crossings or self._polylines(drawing) is None:
            return
        drawing.polish(_POLISHING_TURNS)
        self.work += _POLISHING_TURNS * drawing.freedom * drawing.turn_work
        merit, polylines = _merit(drawing.symmetry, float(drawing.bent.mean())), self._polylines(drawing)
        if polylines is None or merit <= self.merit:
            return
        upright = polylines.transformed(_upright(polylines, drawing.symmetry) / polylines.typical_length)
        layout = Wireframe(upright, self._bundles.edges).smoothed(np.full_like(upright.positions, 0.08))
        if layout and len(layout.crossings) == crossings and self._is_legible(layout):
            self.best, self.merit = layout, merit

    def _polylines(self, drawing: SymmetricDrawing) -> Layout | None:
        return self._bundles.layout(drawing.points, drawing.bent, len(self._plain.crossings), width=0.2)

    def _is_legible(self, layout: Layout) -> bool:
        at, size = layout.crossings @ np.array([1, 1j]), np.ptp(layout.positions, axis=0).max()
        apart = np.abs(at[:, None] - at)[np.triu_indices(len(at), 1)].min(initial=size) / size
        for point, pair in zip(layout.crossings, layout.crossing_edges.tolist(), strict=True):
            curves = (layout.curves[edge] for edge in pair)
            one, other = (
                np.diff(points_at(c, station_of(c, point) + np.array([-1e-3, 1e-3])) @ (1, 1j)) for c in curves
            )
            if abs(np.sin(np.angle(one / other)[0])) < math.sin(_LEAST_ANGLE):
                return False
        return bool(min(3 * apart, _clearance(layout, self._bundles.edges)) >= self._least_clearance)


def _clearance(layout: Layout, edges: Sequence[Pair]) -> float:
    """The least distance from a vertex to an edge that does not end there, as a share of the picture's size."""
    ends, (low, high) = np.array(edges)[layout.link_edges], layout.bounds
    foreign = ((layout.links[(ends != vertex).all(axis=1)], at) for vertex, at in enumerate(layout.positions))
    return float(min(distances_to(links, at).min(initial=math.inf) for links, at in foreign) / max(high - low))


def _shown(layout: Layout, bundles: Bundles, tolerance: float) -> tuple[Symmetry, Points] | None:
    """The symmetry that the vertices have, and their places with its centre at the origin and its axis upright."""
    at = (layout.positions - layout.positions.mean(axis=0)) @ np.array([1, 1j])
    slack, keys = tolerance * np.abs(at).max(), np.sort(pair_keys(np.array(bundles.edges)))

    def automorphism(moved: np.ndarray) -> np.ndarray | None:
        errors = np.abs(moved[:, None] - at)
        images = errors.argmin(axis=1).astype(np.int64)
        fits = errors.min(axis=1).max() <= slack and len(set(images.tolist())) == len(at)
        return images if fits and np.array_equal(np.sort(pair_keys(images[np.array(bundles.edges)])), keys) else None

    turns = ((fold, automorphism(at * np.exp(2j * math.pi / fold))) for fold in range(len(at), 0, -1))
    fold, turn = next((fold, turn) for fold, turn in turns if turn is not None)
    farthest = at[np.abs(at).argmax()]
    for image in at[np.abs(at) >= abs(farthest) - slack]:
        twice = np.exp(1j * np.angle(image * farthest))
        if (mirror := automorphism(twice * at.conj())) is not None:
            upright = at * 1j / np.sqrt(twice)
            return Symmetry(fold, turn, mirror), np.stack([upright.real, upright.imag], axis=1)
    return (Symmetry(fold, turn), np.stack([at.real, at.imag], axis=1)) if fold > 1 else None


def _upright(layout: Layout, symmetry: Symmetry) -> Points:
    """The turn after which an axis is upright, and the figure rests on a wide base or else lies lengthwise."""
    at = layout.positions @ np.array([1, 1j])
    if symmetry.mirror is not None:
        angles = math.pi * np.arange(2 * symmetry.fold) / symmetry.fold
        angles = np.append(angles, angles + math.pi / 2) if symmetry.fold == 2 else angles
    else:
        farthest = np.angle(at[np.abs(at).argmax()])
        sides = np.angle([complex(*(curve[-1] - curve[0])) for curve in layout.curves])
        angles = -sides if symmetry.fold == 2 else np.array([-math.pi / 2 - math.pi / symmetry.fold - farthest])
    turned = at * np.exp(1j * angles)[:, None]
    lowest = turned.imag < turned.imag.min(axis=1, keepdims=True) + 1e-6
    bases = np.where(lowest, turned.real, -math.inf).max(axis=1) - np.where(lowest, turned.real, math.inf).min(axis=1)
    sizes = np.maximum(np.ptp(turned.real, axis=1), ASPECT * np.ptp(turned.imag, axis=1))
    angle = angles[(sizes - 0.3 * bases).round(6).argmin()]
    return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]]).round(16)
