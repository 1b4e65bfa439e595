import csv
import multiprocessing
import os
import shutil
import socket

import networkx as nx
import pytest

import crossviz
from crossviz.batch import cluster
from crossviz.batch.table import Table
from crossviz.batch.task import WORKER_LOST, Task, perform
from crossviz.cli import main
from crossviz.engine.options import OPTIONS
from crossviz.model.graph import Graph
from crossviz.model.options import Options

CROSSINGS_OF_COMPLETE = {4: 0, 5: 1, 6: 3, 7: 9, 8: 18}


def write_complete(path, *orders):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(b"".join(nx.to_graph6_bytes(nx.complete_graph(order), header=False) for order in orders))
    return path


def batch(table, *words):
    return main(["batch", *map(str, words), "--method", "search", "-o", str(table)])


def rows_of(table):
    with table.open(newline="", encoding="utf-8") as file:
        return sorted(csv.DictReader(file), key=lambda row: (row["file"], int(row["number"])))


def cells(table, *columns):
    return [tuple(row[column] for column in columns) for row in rows_of(table)]


def after_rows(monkeypatch, count, action):
    add, added = Table.add, []

    def adding(table, row):
        add(table, row)
        added.append(row)
        if len(added) == count:
            action()

    monkeypatch.setattr(Table, "add", adding)


@pytest.mark.parametrize("method", [method for method in OPTIONS["method"].choices if method != "rotation"])
def test_each_method_fills_a_row(method, tmp_path):
    graph, table = nx.DiGraph(nx.complete_graph(5).edges), tmp_path / "table.csv"
    expected = crossviz.solve(graph, method=method)
    Table(str(table), "").add(perform(Task("k5", 1, Graph.from_networkx(graph), Options(method))))
    assert cells(table, "crossings", "area") == [(str(expected.crossings), str(expected.area or ""))]


def test_a_folder_gives_a_row_for_each_graph_and_one_for_a_bad_file(tmp_path, capsys):
    many, table = write_complete(tmp_path / "deeper" / "many.g6", 4, 6, 7), tmp_path / "table.csv"
    random_graph = nx.gnm_random_graph(20, 60, seed=1)
    nx.write_graphml(random_graph, tmp_path / "=1+1.graphml")
    (tmp_path / "bad.gml").write_text("graph [\n node [ id 0 ]\n edge [ source 0")
    for name in ("README.md", ".hidden"):
        (tmp_path / name).write_text("Some graphs")
    expected = crossviz.solve(crossviz.read_graph(tmp_path / "=1+1.graphml"), method="search", seed=3)

    assert batch(table, tmp_path, many, "--seed", 3) == 1
    assert "4 graphs drawn, 1 failed" in capsys.readouterr().out
    assert cells(table, "file", "number", "edges", "crossings", "optimal") == [
        ("'=1+1.graphml", "1", "60", str(expected.crossings), "false"),
        ("bad.gml", "1", "", "", ""),
        ("deeper/many.g6", "1", "6", "0", "true"),
        ("deeper/many.g6", "2", "15", "3", "true"),
        ("deeper/many.g6", "3", "21", "9", "false"),
    ]
    assert "bad.gml, line " in rows_of(table)[1]["error"]

    (tmp_path / "bad.gml").write_text("graph [ node [ id 0 ] ]")
    assert batch(table, tmp_path, "--seed", 3) == 0
    assert "1 graph drawn, 4 kept" in capsys.readouterr().out
    assert cells(table, "error") == [("",)] * 5


@pytest.mark.slow
def test_an_interrupted_run_resumes_even_elsewhere_and_after_a_torn_row(tmp_path, monkeypatch, capsys):
    def interrupt():
        raise KeyboardInterrupt

    graphs = write_complete(tmp_path / "here" / "k.g6", *CROSSINGS_OF_COMPLETE)
    after_rows(monkeypatch, 3, interrupt)
    assert batch(tmp_path / "here" / "t.csv", graphs, "--threads", 1) == 130
    assert not multiprocessing.active_children()

    shutil.move(tmp_path / "here", tmp_path / "there")
    monkeypatch.chdir(tmp_path / "there")
    table = tmp_path / "there" / "t.csv"
    first_two = rows_of(table)[:2]
    table.write_bytes(table.read_bytes()[:-9])
    assert batch("t.csv", "k.g6") == 0
    assert "3 graphs drawn, 2 kept" in capsys.readouterr().out
    assert rows_of(table)[:2] == first_two
    assert [int(row["crossings"]) for row in rows_of(table)] == list(CROSSINGS_OF_COMPLETE.values())


@pytest.mark.slow
def test_a_process_that_dies_costs_one_row(tmp_path, monkeypatch):
    def kill():
        for child in multiprocessing.active_children():
            child.kill()
            child.join()

    after_rows(monkeypatch, 1, kill)
    assert batch(tmp_path / "t.csv", write_complete(tmp_path / "k.g6", 5, 6, 7), "--threads", 1) == 1
    assert cells(tmp_path / "t.csv", "crossings", "error") == [("1", ""), ("", WORKER_LOST), ("9", "")]


def test_refusals_name_the_cause_and_leave_the_files_as_they_were(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    write_complete(tmp_path / "k.g6", 5)
    (tmp_path / "mine.csv").write_text("a,b\n")
    (tmp_path / "empty").mkdir()
    Table("t.csv", "method=search seed=1").add({"file": "k.g6", "number": 1, "crossings": 1})
    before = {path: path.read_bytes() for path in tmp_path.glob("*.*")}
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for words, cause in [
            (["t.csv", "k.g6"], "made with 'method=search seed=1', not 'method=search'"),
            (["mine.csv", "k.g6"], "is not a table as batch writes it"),
            (["mine.csv", "."], "one of the input files"),
            (["new.csv", "k.g7"], "no file or folder 'k.g7'"),
            (["new.csv", "empty"], "no graph file in empty"),
            (["new.txt", "k.g6"], "must end in .csv"),
            (["new.csv", "k.g6", "--encoding", "runes"], "not 'runes'"),
            (["new.csv", "k.g6", "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}"], "no Dask scheduler answers"),
        ]:
            assert batch(*words) == 2
            assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.glob("*.*")} == before


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_dask_cluster_finishes_though_a_worker_is_killed(tmp_path, monkeypatch):
    from distributed import LocalCluster

    orders = [*CROSSINGS_OF_COMPLETE] * 6
    graphs, table = write_complete(tmp_path / "k.g6", *orders), tmp_path / "t.csv"
    monkeypatch.setattr(cluster, "LEAST_QUEUED", 1)  # So that the queue is refilled too.
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": str(tmp_path / "dask")}
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as local:
        victim = local.workers[0].pid
        after_rows(monkeypatch, 2, lambda: os.kill(victim, 9))
        assert batch(table, graphs, "--scheduler", local.scheduler_address) == 0
        assert local.workers[0].pid != victim
    assert [int(row["crossings"]) for row in rows_of(table)] == [CROSSINGS_OF_COMPLETE[order] for order in orders]
