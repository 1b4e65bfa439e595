"""Kernels that anneal a drawing by moving one vertex at a time, with its edges, into another face.

A move first draws how much it may add to the cost, and then looks only for faces within that budget. Most moves may
add nothing, so that a vertex without crossings costs next to no time, and any other only its neighbourhood.
"""

from __future__ import annotations

import math

from crossviz.model.half_edges import dart_at, edge_of, forward_dart, segment_of, side_of, source_end, target_end, twin
from crossviz.plane.darts import (
    NONE,
    DartMap,
    copy_drawing,
    degree_at,
    end_of,
    face_of,
    lift_edge,
    onward_from,
    random_below,
)
from crossviz.plane.frontier import UNLIMITED, dequeue, enqueue_corners
from crossviz.plane.moves import is_crossed, lift_star
from crossviz.plane.routing import FREE, UNCROSSABLE, enqueue_beyond, insert_edge
from crossviz.support.compiled import Array, inner_kernel, lean_kernel

_SLACK = 4.8  # Times the temperature.
_WORK_PER_TURN = 6
_STAYS_PER_REROUTING = 4  # Rerouting the edges of a vertex that stays seldom gains anything.
_COPIES_APART = 4  # Work between two copies of the best drawing, for each of its darts.


@inner_kernel
def _gather_star(plane: DartMap, vertex: int) -> tuple[int, int]:
    """Put the vertex's ends into `star`, the lightest and then most crossed first. Returns their count and cost."""
    darts, weight, star = plane.darts, plane.weight, plane.star
    first = corner = plane.vertex_dart[vertex]
    degree = cost = longest = lightest = 0
    while degree == 0 or corner != first:
        end, length, dart = end_of(plane, corner), 0, corner
        while darts[twin(dart)].origin == NONE:
            length += weight[darts[darts[twin(dart)].next].edge]
            dart = onward_from(plane, dart)
        cost += length * weight[edge_of(end)]
        star[degree] = end
        own = UNLIMITED if weight[edge_of(end)] == UNCROSSABLE else weight[edge_of(end)]
        if degree == 0 or (own, -length) < (lightest, -longest):
            star[degree], star[0], lightest, longest = star[0], end, own, length
        degree += 1
        corner = darts[corner].next
    return degree, cost


@inner_kernel
def _narrow_homes(plane: DartMap, end: int, weight: int, budget: int, limit: int, opening: int) -> tuple[int, int]:
    """Add this edge's price to each face still viable, and keep in `homes` those that stay within the budget.

    `opening` is the search that priced the star's first edge. No edge is lighter than that one, so a cheapest way to
    a viable face passes only faces that those two edges alone can afford. Returns their count and least total.
    """
    darts, tally = plane.darts, plane.tally[0]
    tally.search += 1
    search, corner, count, least = tally.search, plane.ends[end].dart, 0, budget
    enqueue_corners(plane, corner, degree_at(plane, corner))
    while True:
        first = dequeue(plane)
        if first == NONE:
            return count, least
        face, price = plane.faces[darts[first].face], tally.distance * weight
        if search == opening:
            face.settled, face.viable, face.first_share, face.total = search, search - 1, price, 0
        elif face.settled != opening or face.first_share + price > budget:
            continue
        if face.viable == search - 1 and face.total + price <= budget:
            face.viable, face.total = search, face.total + price
            plane.homes[count], count, least = darts[first].face, count + 1, min(least, face.total)
        enqueue_beyond(plane, first, tally.distance, limit)


@inner_kernel
def _find_home(plane: DartMap, degree: int, budget: int, slack: int) -> int:
    """A random face, other than where the vertex is, that takes its star within the budget; or NONE.

    It costs at most `slack` more than the best such face, or else a dense drawing would improve only in small steps.
    The star is not lifted for this. Its edges only count as free to cross.
    """
    star, weight, tally = plane.star, plane.weight, plane.tally[0]
    for index in range(degree):
        star[degree + index], weight[edge_of(star[index])] = weight[edge_of(star[index])], FREE
    opening, count, least = tally.search + 1, 0, 0
    for index in range(degree):
        own = budget + 1 if star[degree + index] == UNCROSSABLE else star[degree + index]
        count, least = _narrow_homes(plane, twin(star[index]), own, budget, (budget - least) // own, opening)
    for index in range(degree):
        weight[edge_of(star[index])] = star[degree + index]
        plane.faces[face_of(plane, plane.ends[star[index]].dart)].viable = 0
    chosen, ties = NONE, 0
    for index in range(count):
        if plane.faces[plane.homes[index]].viable:
            budget = min(budget, plane.faces[plane.homes[index]].total + slack)
    for index in range(count):
        if plane.faces[plane.homes[index]].viable and plane.faces[plane.homes[index]].total <= budget:
            ties += 1
            if random_below(plane, ties) == 0:
                chosen = plane.homes[index]
    return chosen


@inner_kernel
def _lasting_dart(plane: DartMap, face: int, vertex: int) -> int:
    """A dart of the face that lifting the star of `vertex` leaves in place, or NONE."""
    darts, ends = plane.darts, plane.ends
    first = dart = plane.faces[face].dart
    while True:
        edge = darts[dart].edge
        if ends[source_end(edge)].vertex != vertex and ends[target_end(edge)].vertex != vertex:
            # Where a crossing goes, the segment before it stays.
            forward = forward_dart(segment_of(dart))
            while darts[forward].origin == NONE:
                crosser = darts[darts[forward].next].edge
                if ends[source_end(crosser)].vertex != vertex and ends[target_end(crosser)].vertex != vertex:
                    break
                forward = twin(onward_from(plane, twin(forward)))
            return dart_at(segment_of(forward), side_of(dart))
        dart = darts[twin(dart)].previous
        if dart == first:
            return NONE


@inner_kernel
def _move(plane: DartMap, vertex: int, degree: int, budget: int, slack: int) -> bool:
    """Move or reroute the vertex's star. False if the map had no room for an edge. The vertex keeps at least one."""
    face = _find_home(plane, degree, budget, slack)
    home = NONE if face == NONE else _lasting_dart(plane, face, vertex)
    if home != NONE:
        lift_star(plane, vertex)
    elif random_below(plane, _STAYS_PER_REROUTING):
        return True
    for index in range(degree):
        if home == NONE:
            if not is_crossed(plane, edge_of(plane.star[index])):
                continue
            lift_edge(plane, edge_of(plane.star[index]))
        if not insert_edge(plane, plane.star[index], home if index == 0 else NONE):
            return False
    return True


@lean_kernel
def anneal(plane: DartMap, best: DartMap, vertices: Array, temperature: float, until: int, floor: int) -> bool:
    """Give `vertices` their turns, round and round, until the tally's work reaches `until` or the cost `floor`.

    The graph must be 2-connected. `best` keeps the cheapest drawing noticed. False if the map is too small to go on;
    some edges may then be lifted.
    """
    tally, kept = plane.tally[0], best.tally[0]
    level = (1 - math.exp(-1 / temperature)) * (1 << 30)  # A draw below this allows no rise.
    slack = int(_SLACK * temperature)
    while tally.work < until and kept.cost > floor:
        tally.turn += 1
        tally.work += _WORK_PER_TURN
        vertex, draw = vertices[tally.turn % len(vertices)], random_below(plane, 1 << 30)
        degree, budget = _gather_star(plane, vertex)
        if draw >= level:
            budget += int(-temperature * math.log(1 - draw / (1 << 30)))
        if budget:
            longest_route = min(budget, len(plane.darts) // 2 - tally.spare_count)
            if tally.spare_count <= 2 * longest_route + degree or not _move(plane, vertex, degree, budget, slack):
                return False
        if tally.cost < kept.cost and (
            tally.cost <= floor or tally.work - kept.work > _COPIES_APART * len(plane.darts)
        ):
            copy_drawing(plane, best)
            kept.work = tally.work
    return True
