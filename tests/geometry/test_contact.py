"""The kernels on links, points and boxes, held against shapely."""

import numpy as np
import pytest
import shapely

from crossviz.geometry import contact
from tests.helpers.layouts import rectangle


@pytest.fixture(autouse=True)
def uncompiled(monkeypatch):
    """Python cannot call an inner kernel, so the tests run its source."""
    for name in ("crossing_share", "nearest_on_link", "gap_to_link", "gap_between"):
        kernel = getattr(contact, name)
        monkeypatch.setattr(contact, name, getattr(kernel, "py_func", kernel))


def samples(count):
    return np.random.default_rng(0).uniform(-2, 2, (300, count, 2))


def test_the_share_of_a_crossing_is_where_the_links_meet():
    crossed = 0
    for points in samples(4):
        one, other = shapely.LineString(points[:2]), shapely.LineString(points[2:])
        wanted = one.project(one.intersection(other), normalized=True) if one.crosses(other) else -1
        assert contact.crossing_share(points, 0, 1, 2, 3) == pytest.approx(wanted)
        crossed += one.crosses(other)
    assert crossed > 30


def test_links_with_a_common_end_do_not_cross():
    for points in samples(3):
        for ends in (0, 1, 0, 2), (0, 1, 2, 0), (1, 0, 0, 2), (1, 0, 2, 0):
            assert contact.crossing_share(points, *ends) == -1


def test_the_nearest_spot_on_a_link():
    for points in samples(3):
        link, point = shapely.LineString(points[1:]), shapely.Point(points[0])
        x, y, share = contact.nearest_on_link(points, 0, 1, 2)
        assert share == pytest.approx(link.project(point, normalized=True))
        assert np.allclose(points[0] - (x, y), link.interpolate(link.project(point)).coords[0])


def test_a_link_without_length_is_a_point():
    assert contact.nearest_on_link(np.array([[4.0, 6.0], [1.0, 2.0]]), 0, 1, 1) == (3, 4, 0)


def test_the_gap_between_boxes_is_their_distance_and_closes_against_its_direction():
    for centre, one, other in samples(3):
        one, other = np.abs(one) / 2, np.abs(other) / 2
        gap, *away = contact.gap_between(*centre, *(one + other))
        fixed = rectangle((0, 0), other)
        assert max(gap, 0) == pytest.approx(rectangle(centre, one).distance(fixed))
        assert rectangle(centre + (0.01 - gap) * np.array(away), one).distance(fixed) == pytest.approx(0.01)


def test_a_box_gets_clear_of_a_link_in_the_direction_given():
    met = 0
    for *points, half in samples(4):
        points, half = np.array(points), np.abs(half) / 2
        box, link = rectangle(points[0], half), shapely.LineString(points[1:])
        gap, *away = contact.gap_to_link(points, half[None], 0, 1, 2)
        assert (gap < 0) == box.intersects(link) and gap <= box.distance(link) + 1e-12
        assert rectangle(points[0] + (0.01 - gap) * np.array(away), half).distance(link) > 0.01 - 1e-9
        met += gap < 0
    assert 30 < met < 270
