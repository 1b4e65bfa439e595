import os
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import crossviz
from crossviz.model import half_edges
from tests.helpers.commands import python

SHOW = "from crossviz.support.compiled import cache_root; print(cache_root(), flush=True)"
CALLEE = """
from crossviz.support.compiled import inner_kernel

@inner_kernel
def number():
    return {}
"""
MIDDLE = """
from crossviz.plane.callee import number
from crossviz.support.compiled import lean_kernel

@lean_kernel
def twice():
    return 2 * number()
"""
CALLER = """
from crossviz.geometry.middle import twice
from crossviz.support.compiled import kernel

@kernel
def answer():
    return twice() + 1
"""
ASK = """
from crossviz.layout.caller import answer
from crossviz.support.compiled import Kernels
kernels = Kernels("", "crossviz.layout.caller:answer")
was_cold = kernels.is_cold
kernels.load()
print(was_cold, answer(), bool(answer.stats.cache_hits))
"""
EVERY_KIND_OF_RUN = """
import sys
from numba.core import event
from crossviz.cli import main
from crossviz.engine.registry import METHODS

runs = [[f"example:{method.example}", "--method", name] for name, method in METHODS.items()]
runs += [["example:k6", "--method", name, "--vertices", "boxes"] for name in ("clusters", "straight", "book")]
runs += [["example:petersen", "--planarizer", name] for name in ("separator", "exact")]
runs += [["example:complete:7", "--method", "exact"], ["long.txt", "--method", "search"]]
runs += [["example:grid", "--time-limit", "0.5"], ["example:polygon"], ["example:les-miserables"], [sys.argv[1]]]
with event.install_recorder("numba:compile") as heard:
    assert all(main(["solve", *run, "-o", "run.crossviz", "-o", "run.svg"]) == 0 for run in runs)
print("compiled:", sorted({each.data["dispatcher"].py_func.__qualname__ for _, each in heard.buffer}))
"""


def test_where_the_cache_cannot_be_written_child_processes_share_a_temporary_one(tmp_path):
    (tmp_path / "file").touch()
    program = f"{SHOW}; import subprocess, sys; subprocess.run([sys.executable, '-c', {SHOW!r}], check=True)"
    settings = os.environ | {"CROSSVIZ_CACHE": str(tmp_path / "file" / "cache")}
    parent, child = subprocess.check_output([sys.executable, "-c", program], env=settings, text=True).splitlines()
    assert parent == child
    assert not Path(parent).exists()


def test_a_kernel_may_call_any_other_and_an_edit_to_the_callee_renews_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(Path(crossviz.__file__).parent, "crossviz", ignore=shutil.ignore_patterns("*.pyc"))
    for name, text in (("plane/callee", CALLEE.format(1)), ("geometry/middle", MIDDLE), ("layout/caller", CALLER)):
        Path(f"crossviz/{name}.py").write_text(text)

    def ask(edited=None, text=""):
        if edited:
            with Path(f"crossviz/{edited}.py").open("a", encoding="utf-8") as source:
                source.write(text)
        done = python("-c", ASK, CROSSVIZ_CACHE=str(tmp_path / "cache"))
        return done.stdout.strip() or done.stderr

    assert ask() == "True 3 False"
    assert ask("plane/darts", "# No callee is here.\n") == "False 3 True"
    assert ask("plane/callee", CALLEE.format(10)) == "True 21 False"
    assert ask("model/half_edges", "# Its formulas are written into kernels.\n") == "True 21 False"
    assert len(list((tmp_path / "cache").iterdir())) == 2  # Stale folders are gone.


@pytest.mark.slow
def test_prepare_leaves_nothing_to_compile(tmp_path, monkeypatch):
    """In a cache of its own, as other tests may have added to the usual one."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CROSSVIZ_CACHE", str(tmp_path / "cache"))
    assert subprocess.call([sys.executable, "-m", "crossviz", "prepare"]) == 0
    nx.write_edgelist(nx.circulant_graph(90, [1, 3]), "long.txt", data=False)  # For the beam search.
    diagram = Path(__file__).parents[2] / "screenshots" / "parcel.dot"
    said = subprocess.check_output([sys.executable, "-c", EVERY_KIND_OF_RUN, diagram], text=True)
    assert said.splitlines()[-1] == "compiled: []"


@pytest.mark.parametrize("formula", half_edges.FOR_KERNELS, ids=lambda formula: formula.__name__)
def test_a_half_edge_name_means_the_same_in_a_kernel(formula):
    import numba

    import crossviz.plane.darts  # noqa: F401  The first kernel teaches numba the names.

    count = formula.__code__.co_argcount
    compiled = numba.njit(lambda *values: formula(*values))
    for value in (-1, 0, 6, 7, 2**31 - 1):
        assert compiled(*(np.int32(value), True)[:count]) == formula(*(value, True)[:count])
