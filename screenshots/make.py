"""Remakes the screenshots in this folder from the real window: `xvfb-run -a python screenshots/make.py`."""

from pathlib import Path

from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from crossviz.gui.look import dress
from crossviz.gui.window import Window
from crossviz.options import Options
from crossviz.story.playback import Framing

# File name: the example, and the title of the step to show.
SHOTS = {
    "planarizing": ("shortcuts", "Planar part"),
    "blocks": ("patchwork", "Pieces"),
    "clusters": ("telescope", "Acceptable clusters"),
    "face-merge": ("dumbbell", "Face merge"),
    "faces": ("cylinder", "Faces solved"),
    "drawing": ("tutte-coxeter", "Refined drawing"),
}


def main():
    application = QApplication([])
    dress(application)
    window, loop = Window(Options(), Framing(), animated=False), QEventLoop()
    window.runner.ended.connect(loop.quit)
    window.show()
    for name, (example, title) in SHOTS.items():
        window.open_example(example)
        loop.exec()
        window.viewer.go([step.title for step in window.viewer.playback.steps].index(title))
        application.processEvents()
        Path(__file__).with_name(f"{name}.png").write_bytes(window.picture())
    window.close()
    window.runner.join()


if __name__ == "__main__":
    main()
