"""Kernels for an upward drawing as a wiring diagram.

A line sweeps upwards, and meets the arcs as wires from left to right. At each event, some wires that lie side by side
end and others begin: at a vertex, or where two of them cross. Slot s is the gap on the left of wire s. Events that
touch nothing of each other may change places, so no vertex is tied to a layer.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from crossviz.support.chance import below, cheap_choice, whole
from crossviz.support.compiled import Array, inlined_kernel, inner_kernel, lean_kernel

WHO, PLACE, INS, OUTS = range(4)  # Of an event: its vertex, its leftmost wire, and how many wires end and begin.
CROSSING = -1
EVENTS, NODES, FULL, RIGHTMOST = range(4)  # Of the tally. With the last, ties go right and to the top.
HEIGHTS = 6  # So many are tried for a vertex.
# Of a node. Its way is a step to the left or right, or 0 for passing right of a source.
_TIME, _WAY, _PARENT = range(3)
_FAR = 1 << 28


class Wires(NamedTuple):
    """An acyclic graph, the drawing of some of it, and room to work in."""

    ends: Array  # (arcs, 2)
    firsts: Array  # (vertices + 1,) where each vertex begins in `around` and in `leaving`
    around: Array  # Arcs.
    leaving: Array  # The drawn arcs that leave each vertex, from left to right.
    drawn: Array  # (vertices,)
    events: Array
    tally: Array
    spare: Array  # Like `events`.
    costs: Array  # (slots,) of reaching each,
    ways: Array  # (slots,) and the last node of that path. A negative number names the slot at its tail.
    nodes: Array
    totals: Array  # (heights * slots,)
    heights: Array  # (heights + 1, 2): a time, and where its slots begin in `totals`


@inner_kernel
def _time_of(wires: Wires, vertex: int) -> int:
    time = 0
    while wires.events[time, WHO] != vertex:
        time += 1
    return time


@inner_kernel
def _width_before(wires: Wires, time: int) -> int:
    width = 0
    for earlier in range(time):
        width += wires.events[earlier, OUTS] - wires.events[earlier, INS]
    return width


@inlined_kernel
def _put(events: Array, time: int, who: int, place: int, ins: int, outs: int) -> None:
    events[time, WHO], events[time, PLACE], events[time, INS], events[time, OUTS] = who, place, ins, outs


@inner_kernel
def _shift_events(wires: Wires, start: int, by: int) -> None:
    events, count = wires.events, wires.tally[EVENTS]
    for step in range(count - start if by else 0):
        time = start + step if by < 0 else count - 1 - step
        _put(events, time + by, events[time, WHO], events[time, PLACE], events[time, INS], events[time, OUTS])
    wires.tally[EVENTS] += by


@inner_kernel
def _lift(wires: Wires, arc: int) -> None:
    events, tail, head = wires.events, wires.ends[arc, 0], wires.ends[arc, 1]
    start, first, rank = _time_of(wires, tail), wires.firsts[tail], 0
    while wires.leaving[first + rank] != arc:
        rank += 1
    events[start, OUTS] -= 1
    for later in range(first + rank, first + events[start, OUTS]):
        wires.leaving[later] = wires.leaving[later + 1]
    wire, time, kept = events[start, PLACE] + rank, start + 1, start + 1
    while events[time, WHO] != head:
        who, place, ins, outs = events[time, WHO], events[time, PLACE], events[time, INS], events[time, OUTS]
        if place <= wire < place + ins:
            wire = 2 * place + 1 - wire
        else:
            _put(events, kept, who, place - (place > wire), ins, outs)
            wire, kept = wire + (outs - ins if place <= wire else 0), kept + 1
        time += 1
    events[time, INS] -= 1
    _shift_events(wires, time, kept - time)


@inlined_kernel
def _node(nodes: Array, tally: Array, time: int, way: int, parent: int) -> int:
    number = min(tally[NODES], len(nodes) - 1)
    nodes[number, _TIME], nodes[number, _WAY], nodes[number, _PARENT] = time, way, parent
    tally[NODES] += 1
    return int(number)


@inner_kernel
def _spread(wires: Wires, slot: int, way: int, width: int, time: int) -> None:
    costs, ways = wires.costs, wires.ways
    while 0 <= slot + way <= width and costs[slot] + 1 < costs[slot + way]:
        costs[slot + way], ways[slot + way] = costs[slot] + 1, _node(wires.nodes, wires.tally, time, way, ways[slot])
        slot += way


@inner_kernel
def _begin(wires: Wires, time: int, upwards: bool) -> int:
    """Start paths at the vertex of this event. Returns the number of wires beyond it."""
    place, fan = wires.events[time, PLACE], wires.events[time, OUTS if upwards else INS]
    width = _width_before(wires, time + upwards)
    wires.tally[NODES] = 0
    for slot in range(width + 1):
        wires.costs[slot], wires.ways[slot] = 0 if place <= slot <= place + fan else _FAR, place - slot - 1
    _spread(wires, place, whole(-1), width, time + 1)
    _spread(wires, place + fan, whole(1), width, time + 1)
    return width


@inner_kernel
def _sweep(wires: Wires, start: int, stop: int, width: int) -> int:
    """Carry the paths over the events between two times, upwards or downwards. Returns the new number of wires."""
    events, costs, ways, upwards = wires.events, wires.costs, wires.ways, start < stop
    coin = -1 if wires.tally[RIGHTMOST] else below(1 << 30)
    for step in range(abs(stop - start)):
        time, side = start + step if upwards else start - 1 - step, 1 - 2 * (coin >> step % 30 & 1)
        place = events[time, PLACE]
        ins, outs = events[time, INS if upwards else OUTS], events[time, OUTS if upwards else INS]
        if events[time, WHO] == CROSSING:
            side = side if costs[place] == costs[place + 2] else 1 if costs[place] < costs[place + 2] else -1
            costs[place + 1] = costs[place + 1 - side] + 1
            ways[place + 1] = _node(wires.nodes, wires.tally, time + 1, side, ways[place + 1 - side])
            continue
        cost, way = costs[place], ways[place]
        for moved in range(width + 1 - place - ins if ins != outs else 0):
            slot = width - moved if outs > ins else place + ins + moved
            costs[slot + outs - ins], ways[slot + outs - ins] = costs[slot], ways[slot]
        width += outs - ins
        if not outs and (cost < costs[place] or (cost == costs[place] and side > 0)):
            costs[place], ways[place] = cost, way
        if outs and not ins:
            ways[place + outs] = _node(wires.nodes, wires.tally, time, 0, way)
        for slot in range(place + 1, place + outs):
            costs[slot] = _FAR
        for turn in (side, -side):
            _spread(wires, place if turn > 0 else place + outs, turn, width, time + 1)
    return width


@inner_kernel
def _choice(wires: Wires, costs: Array, count: int, temperature: float) -> int:
    if not wires.tally[RIGHTMOST]:
        return cheap_choice(costs, count, temperature)
    chosen = 0
    for place in range(count):
        chosen = place if costs[place] <= costs[chosen] else chosen
    return chosen


@inner_kernel
def _insert(wires: Wires, arc: int) -> None:
    """Draw the arc along a rising path with the fewest crossings."""
    events, spare, nodes, tail = wires.events, wires.spare, wires.nodes, wires.ends[arc, 0]
    start, stop = _time_of(wires, tail), _time_of(wires, wires.ends[arc, 1])
    _sweep(wires, start + 1, stop, _begin(wires, start, start >= 0))
    slot = events[stop, PLACE] + _choice(wires, wires.costs[events[stop, PLACE] :], events[stop, INS] + 1, 0.01)
    if wires.tally[NODES] > len(nodes) or wires.tally[EVENTS] + wires.costs[slot] + 1 >= len(events):
        wires.tally[FULL] = 1
        return
    node, following = wires.ways[slot], -1
    while node >= 0:  # Now each names the next, and no longer the one before.
        nodes[node, _PARENT], following, node = following, node, nodes[node, _PARENT]
    rank, first, count = -1 - node, wires.firsts[tail], 0
    for later in range(first + events[start, OUTS], first + rank, -1):
        wires.leaving[later] = wires.leaving[later - 1]
    wires.leaving[first + rank], wire = arc, events[start, PLACE] + rank
    for time in range(start + 1, stop + 1):
        passes_right = False
        while following >= 0 and nodes[following, _TIME] == time:
            way, following = nodes[following, _WAY], nodes[following, _PARENT]
            if way:
                _put(spare, count, CROSSING, min(wire, wire + way), 2, 2)
                wire, count = wire + way, count + 1
            passes_right = not way
        if time < stop:
            place, ins, outs = events[time, PLACE], events[time, INS], events[time, OUTS]
            passes_right |= wire > place
            _put(spare, count, events[time, WHO], place + (not passes_right), ins, outs)
            wire, count = wire + (outs - ins) * passes_right, count + 1
    events[start, OUTS] += 1
    events[stop, INS] += 1
    _shift_events(wires, stop, start + 1 + count - stop)
    for time in range(count):
        _put(events, start + 1 + time, spare[time, WHO], spare[time, PLACE], spare[time, INS], spare[time, OUTS])


@inner_kernel
def _choose_heights(wires: Wires, vertex: int, old: int) -> int:
    """Choose times between the vertex's neighbours, with both extremes and the old one. Returns their slot count."""
    low, high, heights = 0, wires.tally[EVENTS], wires.heights
    for slot in range(wires.firsts[vertex], wires.firsts[vertex + 1]):
        tail, head = wires.ends[wires.around[slot], 0], wires.ends[wires.around[slot], 1]
        if tail != vertex and wires.drawn[tail]:
            low = max(low, _time_of(wires, tail) + 1)
        elif head != vertex and wires.drawn[head]:
            high = min(high, _time_of(wires, head))
    heights[0, 1] = 0
    for number in range(HEIGHTS):
        span = high - low + 1
        start, stop = low + span * (number - 1) // (HEIGHTS - 2), low + span * number // (HEIGHTS - 2)
        time = old if start <= old < stop else start + below(stop - start)
        heights[number, 0] = low if number == 0 else high if number == HEIGHTS - 1 else time
        heights[number + 1, 1] = heights[number, 1] + _width_before(wires, heights[number, 0]) + 1
    return int(heights[HEIGHTS, 1])


@inner_kernel
def _move(wires: Wires, vertex: int, temperature: float) -> None:
    """Take the vertex out if it is drawn, and put it in with its arcs to the drawn vertices."""
    first, last, ends, heights, old = wires.firsts[vertex], wires.firsts[vertex + 1], wires.ends, wires.heights, -1
    for slot in range(first, last):
        if wires.drawn[ends[wires.around[slot], 0]] and wires.drawn[ends[wires.around[slot], 1]]:
            _lift(wires, wires.around[slot])
    if wires.drawn[vertex]:
        old = _time_of(wires, vertex)
        _shift_events(wires, old + 1, whole(-1))
    slots = _choose_heights(wires, vertex, old)
    for slot in range(slots):
        wires.totals[slot] = 0
    for slot in range(first, last):
        other = ends[wires.around[slot], 0] + ends[wires.around[slot], 1] - vertex
        if wires.drawn[other]:
            upwards, time = ends[wires.around[slot], 0] == other, _time_of(wires, other)
            width, time = _begin(wires, time, upwards), time + upwards
            for step in range(HEIGHTS):
                number = step if upwards else HEIGHTS - 1 - step
                width, time = _sweep(wires, time, heights[number, 0], width), heights[number, 0]
                for gap in range(width + 1):
                    wires.totals[heights[number, 1] + gap] += wires.costs[gap]
    chosen, number = _choice(wires, wires.totals, slots, temperature), 0
    while heights[number + 1, 1] <= chosen:
        number += 1
    _shift_events(wires, heights[number, 0], whole(1))
    _put(wires.events, heights[number, 0], vertex, chosen - heights[number, 1], 0, 0)
    wires.drawn[vertex], offset = True, below(last - first)
    for step in range(last - first):
        arc = wires.around[first + (offset + step) % (last - first)]
        if wires.drawn[ends[arc, 0]] and wires.drawn[ends[arc, 1]] and not wires.tally[FULL]:
            _insert(wires, arc)


@inlined_kernel
def _place_if_earlier(events: Array, time: int, place: int, ins: int, leftwards: bool) -> int:
    """The place that an event just after this one would have before it, or -1 if it depends on it."""
    is_left, is_right = place + ins <= events[time, PLACE], place >= events[time, PLACE] + events[time, OUTS]
    if is_left and (leftwards or not is_right):
        return place
    return int(place - events[time, OUTS] + events[time, INS]) if is_right else -1


@inner_kernel
def _swap(events: Array, time: int, leftwards: bool) -> bool:
    """Swap the event with the one after it, unless that depends on it. Returns whether they were swapped."""
    who, old, ins, outs = events[time + 1, WHO], events[time + 1, PLACE], events[time + 1, INS], events[time + 1, OUTS]
    place = _place_if_earlier(events, time, old, ins, leftwards)
    if place >= 0:
        is_left = old + ins <= events[time, PLACE] and (leftwards or old < events[time, PLACE] + events[time, OUTS])
        theirs = events[time, PLACE] + (outs - ins) * is_left
        _put(events, time + 1, events[time, WHO], theirs, events[time, INS], events[time, OUTS])
        _put(events, time, who, place, ins, outs)
    return place >= 0


@inner_kernel
def _shuffle(wires: Wires) -> None:
    """Change the events' heights but not the drawing: some of them sink or rise for as long as they can."""
    count, sinks = wires.tally[EVENTS], below(2)
    for _ in range(8 + min(count // 8, 64)):
        time, leftwards = below(count - 1), below(2) > 0
        for _ in range(1 + below(min(count, 256))):
            if not (0 <= time < count - 1 and _swap(wires.events, time, leftwards)):
                break
            time += -1 if sinks else 1


@lean_kernel
def move_vertices(wires: Wires, movers: Array, temperature: float, seed: int) -> None:
    """Move each vertex to a cheap place. A new one needs room between its drawn neighbours. An overflow sets `FULL`."""
    np.random.seed(seed)
    for vertex in movers:
        if not wires.tally[FULL]:
            if not wires.tally[RIGHTMOST]:
                _shuffle(wires)
            _move(wires, vertex, temperature)


@inner_kernel
def _lowest_key(events: Array, keys: Array, time: int, key: int, leftwards: bool) -> int:
    place, is_crossing = events[time, PLACE], events[time, WHO] == CROSSING
    for earlier in range(time - 1, -1, -1):
        if keys[earlier] < key:
            break
        place = _place_if_earlier(events, earlier, place, events[time, INS], leftwards)
        if place < 0:
            return int(keys[earlier] | 1 if is_crossing else (keys[earlier] | 1) + 1)
    return key


@lean_kernel
def sort_into_rows(events: Array, keys: Array) -> None:
    """Sort the events by their keys, each of which is raised as far as it must be.

    A vertex has twice its row as key, and a crossing the odd number between two rows. No vertex depends on its own row.
    """
    for time in range(len(keys)):
        left = _lowest_key(events, keys, time, keys[time], time >= 0)
        right = _lowest_key(events, keys, time, keys[time], time < 0)
        place, key = time, min(left, right)
        while place and keys[place - 1] > key:
            _swap(events, place - 1, left <= right)
            keys[place], place = keys[place - 1], place - 1
        keys[place] = key
