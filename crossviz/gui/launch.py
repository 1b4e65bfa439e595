"""Opening the window. Qt is imported only once it is known to work."""

from __future__ import annotations

import builtins
import contextlib
import gc
import signal
import sys
import threading
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from crossviz.document.model import Document
from crossviz.formats.origin import Origin
from crossviz.gui.preflight import usable_platform
from crossviz.model.errors import InputError, WindowError
from crossviz.model.graph import Graph
from crossviz.model.options import Options
from crossviz.support.files import write_whole
from crossviz.view.playback import Framing

if TYPE_CHECKING:
    from crossviz.gui.window import Window

_SECONDS_FOR_THE_GRAPH = 0.4


def open_window(
    content: Graph | Document | None,
    options: Options,
    framing: Framing | None = None,
    screenshot: str | None = None,
    theme: str | None = None,
    origin: Origin | None = None,
    welcome: bool = False,
) -> None:
    """Show the window until it is closed or, with `screenshot`, until the run has ended and the image is saved.

    A screenshot neither reads nor changes the user's preferences. With `welcome`, the first screen covers `content`.
    Without `content`, the window reads `origin` itself once it is up, and so can ask how.
    """
    if threading.current_thread() is not threading.main_thread():
        raise WindowError("the window can only be opened from the main thread")
    platform = usable_platform(offscreen_will_do=screenshot is not None)
    from PySide6.QtCore import QEventLoop, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    from crossviz.gui.commands import Commands
    from crossviz.gui.look import lend_look
    from crossviz.gui.preferences import preferences_path
    from crossviz.gui.window import Window

    if QApplication.instance() is None:
        if platform == "offscreen":  # It would report each thing that only a real screen can do.
            qInstallMessageHandler(lambda *_: None)
        QApplication(["crossviz", *(["-platform", platform] if platform else [])]).setApplicationName("crossviz")
    restore_look = lend_look()
    if screenshot is None:
        window = Window(options, memory=preferences_path(), theme=theme)
    else:
        window = Window(options, animated=False, theme=theme or "light")
    Commands(window)
    if welcome:
        window.greet()
    loop = QEventLoop()
    window.closed.connect(loop.quit)
    if screenshot is not None:
        window.runner.ended.connect(loop.quit)
    interrupted = threading.Event()

    def interrupt(*_: object) -> None:
        interrupted.set()
        if dialog := QApplication.activeModalWidget():
            dialog.close()
        window.close_unasked()

    handler = signal.signal(signal.SIGINT, interrupt)
    try:
        with responsive_interpreter():
            if content and origin:
                window.opening.show(lambda: (content, origin), origin.path, options, framing)
            elif content:
                window.open(lambda: content, options, framing)
            _prepare_unseen(window)
            window.show()
            if origin and not content:
                window.opening.open(origin)
            if not (interrupted.is_set() or (screenshot is not None and not window.runner.busy)):
                loop.exec()
        if interrupted.is_set():
            raise KeyboardInterrupt
        if screenshot is not None:
            if window.runs.trouble:
                raise (InputError if window.runs.trouble.bad_input else WindowError)(window.runs.trouble.message)
            if not (isinstance(content, Document) or (window.viewer.playback and window.viewer.playback.finished)):
                raise WindowError("the run was stopped before its end, so no screenshot was saved")
            write_whole(screenshot, window.picture())
    finally:
        signal.signal(signal.SIGINT, handler or signal.SIG_DFL)
        window.close_unasked()
        window.join()
        window.deleteLater()
        restore_look()


def _prepare_unseen(window: Window) -> None:
    """Paint the window before it is up, as the first painting loads fonts and styles and would stall it."""
    from PySide6.QtCore import QCoreApplication

    from crossviz.gui.painting import rehearse_painting

    rehearse_painting()
    deadline = time.monotonic() + _SECONDS_FOR_THE_GRAPH
    while window.runner.opening and time.monotonic() < deadline:
        QCoreApplication.processEvents()
        time.sleep(0.005)
    window.grab()


@contextlib.contextmanager
def responsive_interpreter() -> Iterator[None]:
    """Make workers hand the GIL over quickly, and leave the collecting of garbage to the `Runner`.

    A collection in a worker would stall the window, and could destroy a widget on the wrong thread.
    """
    interval, collecting, importer = sys.getswitchinterval(), gc.isenabled(), builtins.__import__
    # PySide's import hook reads the source of each module loaded, and the run is about to load hundreds.
    builtins.__import__ = getattr(builtins, "__orig_import__", importer)
    sys.setswitchinterval(0.0005)
    gc.disable()
    try:
        yield
    finally:
        sys.setswitchinterval(interval)
        builtins.__import__ = importer
        if collecting:
            gc.enable()
