"""Changes to a planarization that follow its own curves, and need no search for a route."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence

from crossviz.model.half_edges import direction_from, edge_of, is_target_end, source_end, target_end, twin
from crossviz.plane.planarization import Planarization, new_crossing, restricted, starting_at


def subdrawing(drawing: Planarization, edges: Container[int]) -> Planarization:
    """A copy with only these edges and their vertices."""
    routes = {edge: route for edge, route in drawing.routes.items() if edge in edges}
    kept = {entry for route in routes.values() for entry in route}
    return Planarization(
        {vertex: ends for vertex, ends in restricted(drawing.rotation, edges).items() if ends},
        {edge: [entry for entry in route if -entry in kept] for edge, route in routes.items()},
    )


def smoothed(drawing: Planarization, paths: Mapping[int, Sequence[int]]) -> Planarization:
    """A drawing in which each path is the edge that it is listed under, and all else is erased.

    A path lists the end by which it leaves each of its vertices. Paths share no inner vertex.
    """
    part = subdrawing(drawing, {edge_of(end) for path in paths.values() for end in path})
    backwards = (edge_of(end) for path in paths.values() for end in path if is_target_end(end))
    sign = _signs(entry for edge in backwards for entry in part.routes[edge])
    renamed = {path[0]: source_end(edge) for edge, path in paths.items()}
    renamed |= {twin(path[-1]): target_end(edge) for edge, path in paths.items()}
    whole = Planarization(
        {vertex: [renamed[end] for end in ends] for vertex, ends in part.rotation.items() if ends[0] in renamed},
        {
            edge: [c * sign.get(abs(c), 1) for end in path for c in part.routes[edge_of(end)][:: direction_from(end)]]
            for edge, path in paths.items()
        },
    )
    whole.untangle()
    return whole


def slide(drawing: Planarization, vertex: int, end: int) -> None:
    """Move the vertex along the edge at this end until that is uncrossed. What crossed it crosses its other edges."""
    carried = starting_at(drawing.rotation[vertex], end)[1:]
    passed = drawing.routes[edge_of(end)][:: direction_from(end)]
    drawing.routes[edge_of(end)] = []
    trails: dict[int, list[int]] = {each: [] for each in carried}
    instead = {}
    for entry in passed:
        side = (1 if entry > 0 else -1) * direction_from(end)  # 1 if the other edge comes from the right.
        made = [new_crossing() * side * direction_from(each) for each in carried]
        instead[-entry] = made[::-side]
        for each, crossing in zip(carried, made, strict=True):
            trails[each].append(-crossing)
    if instead:
        drawing.routes = {
            e: [c for old in route for c in instead.get(old, [old])] for e, route in drawing.routes.items()
        }
        for each, trail in trails.items():
            _begin_with(drawing, each, trail[::-1])
        drawing.untangle()


def contract(drawing: Planarization, vertex: int, end: int, into: int) -> None:
    """Slide the vertex along the edge at this end, all the way into the vertex at the other."""
    slide(drawing, vertex, end)
    ends = drawing.rotation[into]
    place = ends.index(twin(end))
    drawing.rotation[into] = ends[:place] + starting_at(drawing.rotation.pop(vertex), end)[1:] + ends[place + 1 :]
    del drawing.routes[edge_of(end)]


def sort_ends(drawing: Planarization, vertex: int, order: Sequence[int]) -> None:
    """Give the vertex this circular order, or its reverse. Each swap of two neighbouring ends is a crossing."""
    ends = drawing.rotation[vertex]
    rank = min((_best_cut(ends, list(way)) for way in (order, order[::-1])), key=lambda found: found[0])[1]
    ends = drawing.rotation[vertex] = list(ends)
    for last in range(1, len(ends)):
        for place in range(last, 0, -1):
            one, other = ends[place - 1 : place + 1]
            if rank[one] < rank[other]:
                break
            ends[place - 1 : place + 1] = other, one
            crossing = new_crossing() * direction_from(one) * direction_from(other)
            _begin_with(drawing, one, [crossing])
            _begin_with(drawing, other, [-crossing])
    drawing.untangle()


def _best_cut(ends: list[int], order: list[int]) -> tuple[int, dict[int, int]]:
    """The fewest swaps that sort `ends` into `order`, opened anywhere, and the rank of each end there."""
    size, place = len(ends), {end: index for index, end in enumerate(ends)}
    places = [place[end] for end in order]
    swaps = sum(earlier > later for index, later in enumerate(places) for earlier in places[:index])
    best = swaps, 0
    for start, first in enumerate(places, 1):
        swaps += size - 1 - 2 * first  # The first of the order becomes its last.
        best = min(best, (swaps, start))
    return best[0], {end: (index - best[1]) % size for index, end in enumerate(order)}


def uncross_pairs(drawing: Planarization, weights: Mapping[int, int]) -> None:
    """Let two edges of equal weight that cross twice swap what lies between, which saves both crossings (CMT §7.3)."""
    routes = drawing.routes
    while True:
        pairs = Counter((min(pair), max(pair)) for pair in drawing.crossing_pairs())
        twice = (pair for pair, times in pairs.items() if times > 1 and len({weights.get(e, 1) for e in pair}) == 1)
        if (found := next(twice, None)) is None:
            return
        one, other = (routes[edge] for edge in found)
        on_other = {-entry: place for place, entry in enumerate(other)}
        first, second = [place for place, entry in enumerate(one) if entry in on_other][:2]
        start, stop = on_other[one[first]], on_other[one[second]]
        way, low, high = 1 if start < stop else -1, min(start, stop), max(start, stop)
        own, theirs = one[first + 1 : second], other[low + 1 : high]
        routes[found[0]] = one[:first] + theirs[::way] + one[second + 1 :]
        routes[found[1]] = other[:low] + own[::way] + other[high + 1 :]
        sign = _signs(own + theirs if way < 0 else ())
        drawing.routes = {edge: [c * sign.get(abs(c), 1) for c in route] for edge, route in routes.items()}
        drawing.untangle()
        routes = drawing.routes


def _signs(reversed_entries: Iterable[int]) -> dict[int, int]:
    """The factor for each of these crossings, whose sign changes each time one of its two edges is walked backwards."""
    return {name: (-1) ** times for name, times in Counter(map(abs, reversed_entries)).items()}


def _begin_with(drawing: Planarization, end: int, crossings: list[int]) -> None:
    """Add these crossings to an edge's route, so that they come first and in this order from this end."""
    route = drawing.routes[edge_of(end)]
    drawing.routes[edge_of(end)] = route + crossings[::-1] if is_target_end(end) else crossings + route
