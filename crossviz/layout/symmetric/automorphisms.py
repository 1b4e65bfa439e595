"""The automorphisms of a small graph that a picture could show as a turn about its centre, or as a mirror."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossviz.geometry.layout import Indices
from crossviz.layout.bundles import Bundles
from crossviz.model.graph import Pair, components

_MOST_CHOICES = 120  # Of one search, which then gives up.
_TRIES, _MIRROR_TRIES, _TRIES_FOR_EACH_TURN = 30, 30, 6
_MOST_OFF_AXIS = 2

Domains = NDArray[np.bool_]  # Whether a vertex may still go to another.


class Symmetry(NamedTuple):
    """A cyclic or dihedral group, by where its generators take each vertex."""

    fold: int  # A turn by 1 / fold of the circle, counter-clockwise,
    turn: Indices
    mirror: Indices | None = None  # and perhaps the reflection in the y axis.
    lopsided: bool = False  # An edge or two between vertices on the axis must leave it, and have no mirror image.

    @property
    def order(self) -> int:
        return self.fold * (1 if self.mirror is None else 2)


class Automorphisms:
    """Random searches for maps of the vertices that keep all distances and the number of edges between any two."""

    def __init__(self, bundles: Bundles, rng: random.Random) -> None:
        self._bundles, self._rng, order = bundles, rng, bundles.order
        copies = np.zeros((order, order), np.int64)
        copies[tuple(bundles.ends.T)] = bundles.weights
        distances = np.where(copies + copies.T, 1, order) * (1 - np.eye(order, dtype=np.int64))
        for via in range(order):
            distances = np.minimum(distances, distances[:, via, None] + distances[via])
        self._relation: Indices = distances + (order + 1) * (copies + copies.T)
        kinds = np.zeros(order, np.int64)
        for _ in range(4):
            views = np.sort(self._relation * order + kinds, axis=1)
            kinds = np.unique(views, axis=0, return_inverse=True)[1].ravel()
        self._alike: Domains = kinds[:, None] == kinds
        self._class_sizes = np.bincount(kinds)

    def symmetries(self, crossings: int) -> list[Symmetry]:
        """One symmetry of each kind found that suits so many crossings, which come in orbits but for a central one."""
        if self._class_sizes.max() == 1:
            return []
        order, found = self._bundles.order, []
        still = np.arange(order, dtype=np.int64)
        for fold in range(order, 1, -1):
            if (self._class_sizes % fold).sum() <= 1 and crossings % fold in (0, int(fold in (2, 4))):
                found += self._distinct(Symmetry(fold, turn) for turn in self._turns(fold))
        excesses = ((mirror, self._off_axis(mirror)) for mirror in self._mirrors(still, _MIRROR_TRIES))
        mirrored = [Symmetry(1, still, mirror, excess > 0) for mirror, excess in excesses if excess <= _MOST_OFF_AXIS]
        mirrored = [each for each in mirrored if np.any(each.mirror != still)]
        for fold, turn, *_ in found:
            mirrors = self._mirrors(turn, _TRIES_FOR_EACH_TURN)
            mirrored += [Symmetry(fold, turn, m) for m in mirrors if not (self._off_axis(m) or self._off_axis(turn[m]))]
        return found + self._distinct(iter(mirrored))

    def _turns(self, fold: int) -> Iterator[Indices]:
        """Random automorphisms in which every cycle has the length `fold`, but for a vertex at the centre."""
        has_centre = self._bundles.order % fold == 1

        def implied(images: Indices, vertex: int, image: int) -> list[Pair] | None:
            first, last, length = vertex, image, 2
            while (before := np.flatnonzero(images == first)).size and before[0] != vertex:
                first, length = int(before[0]), length + 1
            if vertex == image:
                return [(vertex, image)] if has_centre and not (images == np.arange(len(images))).any() else None
            while images[last] >= 0 and last != vertex:
                last, length = int(images[last]), length + 1
            if image == first or length > fold:
                return None
            return [(vertex, image), (last, first)] if length == fold else [(vertex, image)]

        return self._samples(implied, _TRIES)

    def _mirrors(self, turn: Indices, tries: int) -> Iterator[Indices]:
        """Involutions that reverse the turn. Few of them leave many vertices on an axis, so some tries aim at that."""
        back = np.argsort(turn)

        def implied(_: Indices, vertex: int, image: int) -> list[Pair]:
            pairs: list[Pair] = []
            while not pairs or (vertex, image) != pairs[0]:
                pairs += [(vertex, image), (image, vertex)]
                vertex, image = int(turn[vertex]), int(back[image])
            return pairs

        stays, parity = np.arange(len(turn)), self._relation[0] % (len(turn) + 1) % 2
        aimed = np.where(parity, stays, turn), np.where(parity, turn, stays)
        yield from (mirror for favourites in aimed for mirror in self._samples(implied, 1, favourites))
        yield from self._samples(implied, tries)

    def _off_axis(self, mirror: Indices) -> int:
        """A lower bound on the edges between the mirror's fixed vertices that do not fit on one line."""
        stays = mirror == np.arange(len(mirror))
        ends = self._bundles.ends[stays[self._bundles.ends].all(axis=1)]
        parts = components(np.flatnonzero(stays).tolist(), dict(enumerate(map(tuple, ends.tolist()))))
        cycles = len(ends) - int(stays.sum()) + len(parts)
        return max(cycles, int(np.maximum(np.bincount(ends.ravel()) - 2, 0).sum()))

    def _samples(
        self, implied: Callable[[Indices, int, int], list[Pair] | None], tries: int, favourites: Indices | None = None
    ) -> Iterator[Indices]:
        """Random automorphisms, found depth first. `implied` gives what follows from an image, or None if barred."""
        order, failures = self._bundles.order, 0
        for _ in range(tries):
            stack = [(np.full(order, -1, np.int64), self._alike, list[Pair]())]
            for _ in range(_MOST_CHOICES):
                if not stack:
                    return  # There is none at all.
                images, domains, pairs = stack.pop()
                images, domains = self._assigned(images.copy(), domains, pairs)
                if images.min() >= 0 and domains.any(axis=1).all():
                    yield images
                    break
                counts = np.where(images < 0, domains.sum(axis=1), order + 1)
                vertex = int(counts.argmin())
                choices = np.flatnonzero(domains[vertex]).tolist() if domains.any(axis=1).all() else []
                self._rng.shuffle(choices)
                choices.sort(key=int(-1 if favourites is None else favourites[vertex]).__eq__)  # The last comes first.
                stack += [(images, domains, more) for image in choices if (more := implied(images, vertex, image))]
            else:
                if (failures := failures + 1) > 2:
                    return

    def _assigned(self, images: Indices, domains: Domains, pairs: list[Pair]) -> tuple[Indices, Domains]:
        for vertex, image in pairs:
            if images[vertex] != image:
                images[vertex] = image
                domains = domains & (self._relation[vertex][:, None] == self._relation[image])
        return images, domains

    def _distinct(self, symmetries: Iterator[Symmetry]) -> list[Symmetry]:
        """One symmetry of each kind, where those that move the vertices equally far count as one."""
        kinds: dict[object, Symmetry] = {}
        for symmetry in symmetries:
            fold, turn, mirror, _ = symmetry
            maps = [turn, turn[turn], *([] if mirror is None else [mirror, turn[mirror]])]
            moves = np.stack([self._relation[np.arange(len(turn)), images] for images in maps], axis=1)
            forms = [moves] if mirror is None else [moves, moves[:, [0, 1, 3, 2]]]
            kinds.setdefault((fold, min(tuple(sorted(map(tuple, form.tolist()))) for form in forms)), symmetry)
        return list(kinds.values())
