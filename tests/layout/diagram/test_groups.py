"""Nested groups and their frames."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import shapely

from crossviz.layout.diagram.groups import MARGIN, Groups
from crossviz.model.attributes import Group, VertexAttributes
from crossviz.model.graph import Graph
from tests.helpers.layouts import rectangle


def grouped(homes, groups=()):
    attributes = tuple(VertexAttributes(group=home) for home in homes)
    return Groups.of(
        replace(Graph.from_networkx(nx.path_graph(len(homes))), vertex_attributes=attributes, groups=tuple(groups))
    )


def random_groups(seed):
    """The groups, and a forest with an arc from each group to the groups and vertices right inside it."""
    rng, names = random.Random(seed), "abcde"
    parents = {name: rng.choice(["", *names[:place]]) for place, name in enumerate(names)}
    homes = [rng.choice([None, *names]) for _ in range(9)]
    forest = nx.DiGraph((outer, inner) for inner, outer in [*parents.items(), *enumerate(homes)] if outer)
    return grouped(homes, (Group(name, "A title", parent=parents[name]) for name in reversed(names))), forest


@pytest.mark.parametrize("seed", range(6))
def test_a_group_holds_all_that_lies_below_it(seed):
    groups, forest = random_groups(seed)
    names = [group.name for group in groups.groups]
    assert set(names) == {name for vertex in range(9) if vertex in forest for name in nx.ancestors(forest, vertex)}
    for number, name in enumerate(names):
        inside, around = nx.descendants(forest, name), nx.ancestors(forest, name)
        assert groups.members[number].tolist() == [vertex in inside for vertex in range(9)]
        assert groups.nested[number].tolist() == [other in {name, *inside, *around} for other in names]
        assert around <= set(names[:number])


@pytest.mark.parametrize("seed", range(6))
def test_a_frame_keeps_a_margin_around_its_boxes_and_inner_frames(seed):
    groups, forest = random_groups(seed)
    at, halves = np.random.default_rng(seed).uniform(0, 40, (9, 2)), np.full((9, 2), (3, 1))
    shapes = dict(enumerate(map(rectangle, at, halves)))
    shapes |= zip((group.name for group in groups.groups), map(rectangle, *groups.frames(at, halves)), strict=True)
    for outer, inner in forest.subgraph(shapes).edges:
        assert shapes[outer].contains(shapely.buffer(shapes[inner], MARGIN - 1e-6))


@pytest.mark.parametrize(("x", "framed"), [(5, [False, True]), (20, [True, True])])
def test_a_group_around_a_stranger_has_no_frame(x, framed):
    at = np.array([(0, 0), (10, 0), (x, 0), (0, 30)], float)
    assert grouped(["a", "a", None, "b"]).have_frames(at, np.ones((4, 2))).tolist() == framed


def test_groups_that_name_each_other_as_parents_come_to_an_end():
    groups = grouped(["a", "b", None], [Group("a", parent="b"), Group("b", parent="a")])
    assert groups.members.tolist() == [[True, True, False]] * 2
