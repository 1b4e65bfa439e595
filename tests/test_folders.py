"""How the source and the tests are laid out."""

import ast
from pathlib import Path

TESTS = Path(__file__).parent
SOURCE = TESTS.parent / "crossviz"


def test_each_folder_of_tests_mirrors_a_package():
    folders = {path.parent.relative_to(TESTS) for path in TESTS.rglob("test_*.py")} - {Path("releases")}
    assert len(folders) > 15 and [folder for folder in folders if not (SOURCE / folder).is_dir()] == []


def test_no_test_module_imports_another():
    nodes = [node for path in TESTS.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    imports = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert len(imports) > 500 and [line for line in imports if ".test_" in line or " test_" in line] == []
