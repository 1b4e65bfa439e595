"""Remakes the pictures in this folder from the real window, and those of the methods in `resources`.

The pair for the README needs Graphviz.

xvfb-run -a -s "-screen 0 1920x1080x24" python screenshots/make.py
"""

import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps
from PySide6.QtCore import QEventLoop, QSize
from PySide6.QtWidgets import QApplication

import crossviz
from crossviz.engine.registry import METHODS
from crossviz.gui.commands import Commands
from crossviz.gui.thumbnails import thumbnail
from crossviz.gui.window import Window
from crossviz.layout.motion import Motion
from crossviz.model.options import Options
from crossviz.support.resources import RESOURCES

FOLDER = Path(__file__).parent
MOTION_FRAMES = 5
SHOWN_IN_THE_ANIMATION = {
    "The graph",
    "Edge set aside",
    "Planar part",
    "Why not just put the edges back?",
    "A bottleneck",
    "Acceptable clusters",
    "Why fix the clusters?",
    "Face instance",
    "Islands shrink",
    "Edges that fit",
    "An edge finds its way",
    "Islands open",
    "Island flipped",
    "Face filled",
    "A copy of K3,3",
    "Optimal",
}

METHOD_STEPS = {  # Of its example. The other methods are shown by their last step.
    "clusters": "Faces solved",
    "canonize": "Acceptable clusters",
    "insertion": "Block flipped",
    "bisection": "Linear drawing",
    "planarize": "Edge inserted",
    "exact": "Obstruction",
    "book": "Hill's pattern on two pages",
}


class Studio:
    def __init__(self):
        self.window = Window(Options(), animated=False, theme="light")
        self.commands = Commands(self.window)
        self.viewer = self.window.viewer
        self.window.resize(1280, 800)
        self.window.show()

    def settle(self):
        while any(pane.runner.busy for pane in self.viewer.panes) or not self.viewer.settled:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)

    def stage(self, example, title):
        self.window.open_example(example)
        self.settle()
        self.viewer.tabs.setCurrentIndex(0)
        self.go(title)

    def go(self, title):
        self.viewer.go([step.title for step in self.viewer.playback.steps].index(title))

    def command(self, *names):
        for name in names:
            self.commands.named[name].trigger()
            self.settle()

    def image(self):
        return Image.open(io.BytesIO(self.window.picture())).convert("RGB")

    def save(self, name):
        self.settle()
        self.image().save(FOLDER / f"{name}.png", optimize=True)


def stills(studio):
    studio.window.greet()
    studio.window.open_example("petersen")
    studio.save("welcome")
    studio.window.show_viewer()
    studio.command("Make it planar", "Run or check what you have made")
    studio.save("exercise")
    studio.stage("petersen", "Edge set aside")
    edge = studio.viewer.playback.step.subjects[0]
    studio.go("Planar part")
    studio.window.selection.select(edge)
    studio.save("planarizing")
    for name, example, title in (
        ("clusters", "telescope", "Acceptable clusters"),
        ("faces", "two-wheels", "Islands shrink"),
        ("tunnel", "tunnel", "Block flipped"),
        ("spine", "comet", "Linear drawing"),
        ("proof", "proof", "Obstruction"),
        ("drawing", "les-miserables", "Refined drawing"),
    ):
        studio.stage(example, title)
        studio.save(name)

    studio.stage("two-wheels", "A bottleneck")
    studio.command("What if not?")
    studio.save("what-if")
    studio.command("Close the second pane")

    studio.command("Trees")
    studio.stage("patchwork", "SPQR tree")
    studio.viewer.trees.setCurrentIndex(1)
    studio.save("blocks")
    studio.command("Trees")

    studio.stage("dumbbell", "A bottleneck")
    studio.command("What this step is about")
    studio.save("conditions")

    studio.stage("torus", "Face instance")
    studio.command("What this step is about", "Open in a view of its own", "Go to method")
    studio.viewer.canvas.setFocus()
    studio.go("Edges that fit")
    studio.save("instance")

    studio.stage("walls", "Canonical drawing")
    studio.command("Compare")
    studio.window.runs.change_option("planarizing_set", [("i1", "i6")])
    studio.settle()
    studio.go("Canonical drawing")
    studio.save("compare")
    studio.command("Compare")  # With it goes the set, which the window would ask to save.

    studio.stage("heawood", "The graph")
    studio.window.runs.change_option("method", "planarize")
    studio.settle()
    studio.go("Edge inserted")
    studio.viewer.go(studio.viewer.playback.index + 2)
    studio.save("dual")
    studio.window.runs.change_option("method", "clusters")
    studio.settle()

    studio.window.show_twist()
    studio.window.twist.resize(1180, 800)
    studio.settle()
    studio.window.twist.grab().save(str(FOLDER / "twist.png"))
    studio.window.twist.reject()

    studio.window.show_gallery()
    studio.settle()
    studio.window.gallery.grab().save(str(FOLDER / "gallery.png"))
    studio.window.gallery.reject()

    studio.stage("dumbbell", "A bottleneck")
    studio.command("Dark", "Present from this step")
    studio.window.resize(1920, 1080)
    studio.window.way_out.hide()
    studio.save("presenting")
    studio.command("Present", "Light")


def animation(studio):
    """The moves are the window's own, taken at even stages so that the machine's speed does not matter."""
    studio.window.resize(1100, 720)
    studio.stage("two-wheels", "The graph")
    playback, frames = studio.viewer.playback, []
    firsts = {step.title: index for index, step in reversed(list(enumerate(playback.steps)))}
    for index in sorted(firsts[title] for title in SHOWN_IN_THE_ANIMATION):
        before = playback.layout
        studio.viewer.go(index)
        if playback.layout is not before:
            motion = Motion(before, playback.layout)
            for share in (frame / MOTION_FRAMES for frame in range(1, MOTION_FRAMES)):
                studio.viewer.canvas.show_scene(playback.scene(motion.at(share)))
                frames.append((studio.image(), 80))
            studio.viewer.canvas.show_scene(playback.scene())
        frames.append((studio.image(), 4500))
    images = [image.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE) for image, _ in frames]
    durations = [duration for _, duration in frames]
    images[0].save(FOLDER / "run.gif", save_all=True, append_images=images[1:], duration=durations, loop=0)


def method_pictures(studio):
    for name, method in METHODS.items():
        studio.window.open_example(method.example, method=name)
        studio.settle()
        studio.go(METHOD_STEPS.get(name) or studio.viewer.playback.steps[-1].title)
        path = RESOURCES / "methods" / f"{name}.png"
        thumbnail(studio.viewer.playback.scene(), QSize(150, 120), 2, dot=0.45).save(str(path))
        Image.open(path).convert("RGB").quantize(128, dither=Image.Dither.NONE).save(path, optimize=True)


def beside_dot():
    source, pair = FOLDER / "parcel.dot", Image.new("RGB", (1500, 800), "white")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["dot", "-Tpng", "-Gdpi=200", source, "-o", f"{folder}/dot.png"], check=True)
        crossviz.solve(crossviz.read_graph(source)).save(f"{folder}/crossviz.png")
        for left, name in ((0, "dot"), (750, "crossviz")):
            figure = Image.open(f"{folder}/{name}.png").convert("RGB")
            pair.paste(ImageOps.pad(figure, (720, 740), Image.Resampling.LANCZOS, "white"), (left + 15, 50))
            ImageDraw.Draw(pair).text((left + 375, 25), name, "black", ImageFont.load_default(28), anchor="mm")
    pair.save(FOLDER / "beside-dot.png", optimize=True)


def main():
    QApplication([])
    studio = Studio()
    stills(studio)
    animation(studio)
    method_pictures(studio)
    beside_dot()
    studio.window.close_unasked()
    studio.window.join()


if __name__ == "__main__":
    main()
