"""Plug-ins that are installed by writing their metadata, as pip would."""

import shutil
from pathlib import Path

ENTRY_POINTS = """[crossviz.methods]
ring = crossviz_ring:ring
broken = crossviz_broken:draw
quitter = crossviz_quitter:draw
number = crossviz_other:NUMBER
search = crossviz_ring:ring
failing = crossviz_other:failing
"""
OTHER = """
from pathlib import Path

Path(__file__).with_name("was loaded").touch()
NUMBER = 3

def failing(graph, story):
    story.step("So far, so good")
    return {}["missing"]
"""


def install(folder):
    """One that works, and one for each way to fail."""
    (folder / "crossviz_ring-1.0.dist-info").mkdir(parents=True)
    (folder / "crossviz_ring-1.0.dist-info" / "METADATA").write_text("Name: crossviz-ring\nVersion: 1.0\n")
    (folder / "crossviz_ring-1.0.dist-info" / "entry_points.txt").write_text(ENTRY_POINTS)
    shutil.copy(Path(__file__).parents[1] / "plug_in" / "crossviz_ring.py", folder)
    (folder / "crossviz_broken.py").write_text("import no_such_library\n")
    (folder / "crossviz_quitter.py").write_text("raise SystemExit(3)\n")
    (folder / "crossviz_other.py").write_text(OTHER)
