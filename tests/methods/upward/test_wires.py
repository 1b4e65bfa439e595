"""The kernels for wiring diagrams, against a plain replay of their events."""

import random

import numpy as np
import pytest

from crossviz.methods.upward.drawing import UpwardDrawing
from crossviz.methods.upward.wires import CROSSING, EVENTS, FULL, WHO, move_vertices, sort_into_rows
from crossviz.support.control import Control
from tests.helpers.kinds import random_acyclic


def empty_wires(order, arcs):
    return UpwardDrawing(order, arcs, random.Random(0), Control())._wires


def replayed(wires, events=None):
    """The pairs of arcs that cross. Each arc between drawn vertices must run from its tail up to its head."""
    line, crossed, arrived, met = [], [], [], []
    for who, place, ins, outs in (wires.events[: wires.tally[EVENTS]] if events is None else events).tolist():
        assert 0 <= place <= len(line) - ins
        ending = line[place : place + ins]
        if who == CROSSING:
            beginning = ending[::-1]
            crossed.append(sorted(ending))
        else:
            beginning = wires.leaving[wires.firsts[who] :][:outs].tolist()
            assert (wires.ends[ending, 1] == who).all() and (wires.ends[beginning, 0] == who).all()
            arrived += ending
            met.append(who)
        line[place : place + ins] = beginning
    assert not line and sorted(met) == np.flatnonzero(wires.drawn).tolist()
    assert sorted(arrived) == np.flatnonzero(wires.drawn[wires.ends].all(axis=1)).tolist()
    return sorted(crossed)


@pytest.mark.parametrize("temperature", [0.01, 0.6, 20.0])
@pytest.mark.parametrize("seed", range(4))
def test_the_events_are_a_drawing_after_each_addition_and_each_move(seed, temperature):
    order, arcs = random_acyclic(seed)
    wires = empty_wires(order, arcs)
    for turn, vertex in enumerate([*range(order), *random.Random(seed).choices(range(order), k=40)]):
        move_vertices(wires, np.array([vertex]), temperature, turn)
        assert len(replayed(wires)) == wires.tally[EVENTS] - min(turn + 1, order)


@pytest.mark.parametrize("seed", range(4))
def test_a_move_changes_no_crossing_among_the_other_arcs(seed):
    order, arcs = random_acyclic(seed)
    wires = empty_wires(order, arcs)
    move_vertices(wires, np.arange(order), 5.0, seed)
    for vertex in range(order):
        before = replayed(wires)
        move_vertices(wires, np.array([vertex]), 5.0, vertex)
        old, new = ([pair for pair in each if vertex not in wires.ends[pair]] for each in (before, replayed(wires)))
        assert old == new


@pytest.mark.parametrize("seed", range(6))
def test_sorting_into_rows_keeps_the_drawing_and_lets_every_arc_rise(seed):
    order, arcs = random_acyclic(seed)
    wires = empty_wires(order, arcs)
    move_vertices(wires, np.arange(order), 1.0, seed)
    events = wires.events[: wires.tally[EVENTS]].copy()
    sort_into_rows(events, keys := (events[:, WHO] == CROSSING).astype(np.int64))
    assert replayed(wires, events) == replayed(wires)
    assert (np.diff(keys) >= 0).all() and (keys % 2 == (events[:, WHO] == CROSSING)).all()
    key = dict(zip(events[:, WHO], keys, strict=True))
    assert all(key[tail] < key[head] for tail, head in arcs)


def test_too_little_room_for_the_paths_is_reported():
    order, arcs = random_acyclic(0)
    wires = empty_wires(order, arcs)._replace(nodes=np.empty((2, 3), np.int32))
    move_vertices(wires, np.arange(order), 0.01, 0)
    assert wires.tally[FULL]
