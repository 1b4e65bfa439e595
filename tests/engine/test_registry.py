"""The tables of methods, options and formats, and what has to follow them."""

import ast
import inspect
import shutil
from pathlib import Path
from pkgutil import resolve_name

import crossviz
from crossviz.engine.options import OPTIONS
from crossviz.engine.registry import METHODS, code_of
from crossviz.engine.warmup import ALL_KERNELS
from crossviz.formats.readers.options import READ_OPTIONS
from crossviz.formats.table import FORMATS
from crossviz.view.layers import LAYER_TITLES, ROLES
from tests.helpers.commands import python

PACKAGE = Path(crossviz.__file__).parent
NEW_SPEC = """
from crossviz.engine.method import KIND, Method
from crossviz.model.option import Option
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style
from crossviz.heuristics.spec import CORE, SEARCH

LOOKS = Option("whole", "Looks", "how often to look", name="looks", usual=1)
STAGE = Stage("looking", "Looking", "Have a look", ("looking",), (Line("look", "Look at a vertex"),))
LAYER = Layer("looking", "Looks", 55, {"seen": Role("vertices seen", dot=(Style("piece 0", 12),))})
METHOD = Method("novel", "Novel", "Looks first.", KIND, rank=5, example="k5", stages=run_of(STAGE, CORE, SEARCH),
                options=(LOOKS,), layers=(LAYER,))
"""
NEW_CODE = """
from crossviz.methods.novel.spec import LOOKS
from crossviz.methods.search.method import run as search
from crossviz.narration.marks import Mark
from crossviz.narration.steps import Step

def run(job):
    job.begin("looking")
    for vertex in range(job.options[LOOKS]):
        job.recorder.tell(Step("looking", "look", "A look", "", "", "input", added=(Mark("seen", (vertex,)),)))
    return search(job)
"""


def keywords(function):
    return [name for name, each in inspect.signature(function).parameters.items() if each.kind == each.KEYWORD_ONLY]


def test_each_option_is_a_named_keyword():
    assert set(keywords(crossviz.solve)) == {*OPTIONS, "record"}
    assert set(keywords(crossviz.read_graph)) == {*READ_OPTIONS, "graph"}


def test_each_pointer_leads_to_a_function():
    pointers = [pointer for method in METHODS.values() for pointer in (code_of(method), method.figure)]
    pointers += [kernels.warm_up for kernels in ALL_KERNELS]
    pointers += [pointer for each in FORMATS.values() for pointer in (each.reader, each.detector, each.writer)]
    assert all(callable(resolve_name(pointer)) for pointer in pointers if pointer)


def test_a_row_names_only_what_exists():
    for name, method in METHODS.items():
        assert (PACKAGE / "methods" / name / "spec.py").exists()
        assert {each for each in (*method.options, *method.needs) if isinstance(each, str)} <= set(OPTIONS)
        for stage in method.stages.values():
            assert {*stage.layers, *stage.brings} <= set(LAYER_TITLES)
            assert len({line.name for line in stage.lines}) == len(stage.lines) > 0


def test_no_two_methods_declare_one_role():
    declared = [name for method in METHODS.values() for layer in method.layers for name in layer.roles]
    assert len(set(declared)) == len(declared) and set(declared) < set(ROLES)


def test_no_code_asks_for_the_name_of_a_method():
    def asks(node):
        if isinstance(node, ast.Subscript) and ast.unparse(node.value) == "METHODS":
            return isinstance(node.slice, ast.Constant)
        names = {each.value for each in ast.walk(node) if isinstance(each, ast.Constant)} & METHODS.keys()
        return isinstance(node, ast.Compare) and names and ast.unparse(node.left).endswith(("method", "method.name"))

    trees = {path: ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")}
    kinds = ast.Subscript | ast.Compare
    assert not [(p.name, n.lineno) for p, t in trees.items() for n in ast.walk(t) if isinstance(n, kinds) and asks(n)]


def test_a_new_method_is_one_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(PACKAGE, "crossviz", ignore=shutil.ignore_patterns("*.pyc"))
    shutil.copytree(PACKAGE.parent / "resources", "resources")
    Path("crossviz/methods/novel").mkdir()
    for name, text in (("__init__", ""), ("spec", NEW_SPEC), ("method", NEW_CODE)):
        Path(f"crossviz/methods/novel/{name}.py").write_text(text)
    # The copy would compile every kernel anew, so it is told that they are ready and runs them as plain Python.
    program = "import sys, crossviz.support.compiled as c; c.Kernels.is_cold = False; import crossviz.cli; "
    program += "sys.exit(crossviz.cli.main(sys.argv[1:]))"
    Path("g.txt").write_text("a b\nb c\n")
    words = ["solve", "g.txt", "--method", "novel", "--looks", "2", "--effort", "quick", "--run", "run.html"]
    done = python("-c", program, *words, NUMBA_DISABLE_JIT="1", CROSSVIZ_CACHE=str(tmp_path / "cache"))
    assert done.returncode == 0, done.stderr
    page = Path("run.html").read_text(encoding="utf-8")
    assert '["looking","Look at a vertex",[1,2]]' in page and "vertices seen (2)" in page
