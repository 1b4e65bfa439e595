import os
import sys
import threading

import pytest
from hypothesis import HealthCheck, settings
from PySide6.QtCore import QCoreApplication, QEvent

from crossviz.engine.plug_ins import installed
from crossviz.engine.warmup import compile_ahead
from crossviz.model.options import Options
from crossviz.support.control import Control
from tests.helpers.plug_ins import install

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart():
    """Before xdist starts its workers, which would each compile the same kernels."""
    compile_ahead(Control())


@pytest.fixture(autouse=True)
def own_preferences(tmp_path, monkeypatch):
    monkeypatch.setenv("CROSSVIZ_CONFIG", str(tmp_path / "config"))


@pytest.fixture
def launch(qtbot):
    """Opens windows, and afterwards makes sure that none has left a thread behind."""
    from crossviz.gui.commands import Commands
    from crossviz.gui.window import Window
    from tests.helpers.driver import User

    windows = []

    def launch(**settings):
        windows.append(Window(Options(), **settings))
        return User(qtbot, windows[-1], Commands(windows[-1]))

    yield launch
    for window in windows:
        window.close_unasked()
        window.join()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("crossviz")]


@pytest.fixture
def user(launch):
    """At a window without animations, which would only be waited for."""
    return launch(animated=False)


@pytest.fixture
def plug_ins(tmp_path, monkeypatch):
    """The folder in which those of `helpers/plug_ins.py` are installed, for this process and its children."""
    install(folder := tmp_path / "site")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(filter(None, (str(folder), os.environ.get("PYTHONPATH")))))
    installed.cache_clear()
    yield folder
    installed.cache_clear()
    sys.modules.pop("crossviz_other", None)
