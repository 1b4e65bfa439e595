import itertools
import random
import threading
from collections import Counter

import networkx as nx
import pytest

import crossviz
from crossviz.engine.job import Job
from crossviz.examples import example_graph
from crossviz.heuristics import race
from crossviz.heuristics.edge_order import likely_planar_first
from crossviz.model.graph import Graph, only, without
from crossviz.model.options import Options
from crossviz.narration.grouping import SINGLE_STEPS, Grouping
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Step, marks_after
from crossviz.plane.editor import Editor
from crossviz.plane.planarity import greedy_rejects, is_planar
from crossviz.plane.planarization import Planarization
from crossviz.run.solver import run
from crossviz.support.control import Control
from tests.helpers.graphs import Listener, Recording, assert_drawing_of, numbered, random_nested, shuffled
from tests.helpers.judge import assert_sound


def guy(n):
    return (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4


def zarankiewicz(m, n):
    return (m // 2) * ((m - 1) // 2) * (n // 2) * ((n - 1) // 2)


KNOWN = {
    **{f"complete:{n}": guy(n) for n in (5, 6, 8, 11)},
    **{f"bipartite:{m},{n}": zarankiewicz(m, n) for m, n in ((3, 5), (5, 5), (6, 7))},
    **{f"torus-grid:{m},{n}": (m - 2) * n for m, n in ((3, 5), (5, 6), (6, 8))},
    **{"hypercube:4": 8, "hypercube:5": 56, "heawood": 3, "pappus": 5, "desargues": 6, "mcgee": 8},
    **{"coxeter": 11, "tutte-coxeter": 13, "walls": 2},
}


def knotted_grid(side, extra, rng):
    graph = nx.grid_2d_graph(side, side)
    while graph.number_of_edges() < 2 * side * (side - 1) + extra:
        x, y = rng.randrange(3, side - 3), rng.randrange(side - 3)
        graph.add_edge((x, y), (x + rng.randint(-3, 3), y + rng.randint(1, 3)))
    return graph


def sphere_drawing(result):
    return result._record.final_drawing()


@pytest.mark.slow
@pytest.mark.parametrize("name", KNOWN)
def test_the_best_known_value_is_reached_in_any_vertex_order(name):
    assert crossviz.solve(shuffled(example_graph(name), random.Random(1)), method="search").crossings == KNOWN[name]


@pytest.mark.parametrize("options", [{"method": "search"}, {}, {"method": "planarize", "refine": True}])
def test_refined_drawings_are_good(options):
    rng = random.Random(6)
    for number in range(25):
        graph = random_nested(rng) if number % 2 else nx.gnm_random_graph(16, 44, seed=number)
        result = crossviz.solve(graph, effort="quick", time_limit=1e-9 if number % 5 == 0 else None, **options)
        drawing, edges = sphere_drawing(result), Graph.from_networkx(graph).edges
        assert_drawing_of(drawing, dict(enumerate(edges)))
        assert drawing.crossings == result.crossings <= result.crossings_before_refinement
        assert all(times == 1 for times in Counter(map(frozenset, drawing.crossing_pairs())).values())
        assert all(set(edges[one]).isdisjoint(edges[other]) for one, other in drawing.crossing_pairs())


def test_the_drawing_file_of_a_search_is_sound():
    graph = example_graph("patchwork")
    assert_sound(crossviz.solve(graph, method="search").to_dict(), graph)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"method": "search"}, {"method": "planarize", "permutations": 6}])
def test_threads_do_not_change_the_result(options):
    graph = nx.disjoint_union_all([nx.petersen_graph(), nx.gnm_random_graph(20, 50, seed=1), nx.complete_graph(6)])
    one, *others = (Recording(graph, threads=threads, **options) for threads in (1, 2, 5))
    for other in others:
        assert other.result.to_dict() == one.result.to_dict()
        assert [step.caption for step in other.steps] == [step.caption for step in one.steps]


def test_a_search_stops_at_the_lower_bound():
    recording = Recording(nx.complete_graph(6), method="search", effort="thorough", time_limit=1000)
    assert "ran 1 time," in recording.steps[recording.titles.index("Annealing")].caption
    assert recording.result.optimal


def test_settling_for_the_best_so_far_ends_an_endless_search(monkeypatch):
    control, cooling, answers = Control(), race.cooling, []
    calls = itertools.count()

    def interrupted(*arguments):
        for level in cooling(*arguments):
            if next(calls) == 40:
                answers.extend(control.budget.settle_for_best() for _ in range(2))
            yield level

    monkeypatch.setattr(race, "cooling", interrupted)
    assert not control.budget.settle_for_best()
    options = Options("search", effort="thorough", time_limit=1e6)
    assert run(Job(Graph.from_networkx(nx.complete_graph(9)), options, control)).outcome.crossings == 36
    assert answers == [True, False]
    assert not [thread for thread in threading.enumerate() if "search" in thread.name]


def test_a_large_nearly_planar_graph_is_not_left_twisted():
    graph = knotted_grid(45, 30, random.Random(1))
    along_the_grid = sum(abs(u[0] - v[0]) + abs(u[1] - v[1]) - 1 for u, v in graph.edges)
    assert (
        crossviz.solve(shuffled(graph, random.Random(2)), method="search", effort="quick").crossings <= along_the_grid
    )


class Entrant:
    """Has these costs after each annealing."""

    def __init__(self, *costs):
        self.to_come, self.cost = list(costs), 1000

    def anneal(self, schedule, floor):
        self.cost = self.to_come.pop(0)


@pytest.mark.parametrize(
    ("time_gone", "bound", "winner", "rounds_left"),
    [(0, 0, 2, [2, 1, 0, 2]), (0, 20, 1, [2, 2, 3, 3]), (1, 0, 0, [0, 3, 3, 3])],
    ids=["the best go on", "one meets the bound", "time is up"],
)
def test_a_race(time_gone, bound, winner, rounds_left):
    field = [Entrant(40, 40, 40), Entrant(20, 19, 18), Entrant(25, 12, 11), Entrant(30, 30, 30)]
    rounds = [race.Round(4, 1), race.Round(2, 2), race.Round(1, 4)]
    assert race.race(iter(field), rounds, lambda share: time_gone, bound) is field[winner]
    assert [len(entrant.to_come) for entrant in field] == rounds_left


@pytest.mark.slow
def test_the_pipeline_mends_many_bridges_of_a_large_component_together():
    graph = knotted_grid(24, 14, random.Random(3))
    recording = Recording(graph, refine=False)
    assert "Face merges" in recording.titles
    assert_sound(recording.result.to_dict(), graph)


def test_screening_rejects_just_what_the_plain_greedy_pass_does():
    rng = random.Random(4)
    graph = knotted_grid(40, 25, rng)
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(4))
    edges = numbered(graph, rng)
    order = likely_planar_first(edges, rng, Control())
    rejects = greedy_rejects(only(edges, order), Control())
    assert len(edges) > 3000
    assert is_planar(without(edges, rejects))
    for edge in rejects:
        assert not is_planar(without(only(edges, order[: order.index(edge) + 1]), set(rejects) - {edge}))


def test_annealing_hot_makes_room_and_keeps_the_count():
    edges = numbered(nx.complete_graph(9))
    editor = Editor(Planarization(), edges, random.Random(1), Control(), {0: 7, 5: 40})
    editor.insert(edges)
    before = editor.cost
    editor.anneal([(500.0, 400_000)])
    assert_drawing_of(editor.drawing(), edges)
    assert editor.drawing().cost({0: 7, 5: 40}) == editor.cost <= before


def test_grouping_bounds_the_steps_and_loses_no_mark():
    listener, steps, standing = Listener(None), [], []
    for number in range(5000):
        standing.append(Mark("added", edges=(number,)))
        dropped = (standing.pop(len(standing) // 2),) if number % 3 == 2 and len(standing) > 2 else ()
        steps.append(Step("clusters", f"Kind {number % 2}", "", "", "planar", (), (standing[-1],), dropped, gain=2))
    grouping = Grouping(listener)
    for step in steps:
        grouping.tell(step)
    grouping.flush()
    assert len(listener.steps) <= SINGLE_STEPS + 13
    assert (marks_after(listener.steps), listener.steps[-1]) == (marks_after(steps), steps[-1])
    assert sum(step.gain for step in listener.steps) == 10_000
