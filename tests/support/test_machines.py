"""What differs on other people's machines, as far as it can be simulated."""

import errno
import os
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import networkx as nx
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

import crossviz
from crossviz import cli
from crossviz.batch import local
from crossviz.figures import fonts
from crossviz.figures.settings import figure_settings
from crossviz.gui import preflight
from crossviz.support import kernel_cache


@pytest.mark.parametrize("record", [False, True])
def test_the_main_thread_never_waits_without_a_time_out(monkeypatch, record):
    """On Windows, Ctrl+C would not end such a wait."""
    endless, wait, join = [], threading.Condition.wait, threading.Thread.join

    def waiting(self, timeout=None):
        if timeout is None and threading.current_thread() is threading.main_thread():
            endless.append(sys._getframe(1).f_code.co_name)
        return wait(self, timeout)

    def joining(self, timeout=None):
        if timeout is None and self.name == "crossviz-run":
            endless.append("join")
        return join(self, timeout)

    monkeypatch.setattr(threading.Condition, "wait", waiting)
    monkeypatch.setattr(threading.Thread, "join", joining)
    assert crossviz.solve(nx.complete_graph(8), method="search", threads=2, record=record).crossings == 18
    assert set(endless) <= {"wait"}  # `Thread.start` waits for the thread to begin.


def test_more_pipes_are_waited_for_than_windows_takes_at_once(monkeypatch):
    def wait(handles, timeout):
        assert len(handles) <= 63 and timeout is not None
        return [handle for handle in handles if handle in (5, 199)]

    monkeypatch.setattr(local, "wait", wait)
    assert local._ready(list(range(200))) == [5, 199]


def cached_kernel(folder):
    import numba

    def double(number):
        return 2 * number

    dispatcher = numba.njit(double)
    kernel_cache.keep_in(folder, dispatcher)
    return dispatcher


def is_loaded(folder):
    kernel = cached_kernel(folder)
    assert kernel(2) == 4
    return bool(kernel.stats.cache_hits)


@pytest.mark.parametrize(("ending", "kept"), [("nbi", 0), ("nbi", 30), ("nbc", 0), ("nbc", 200)])
def test_a_damaged_file_in_the_cache_is_replaced(tmp_path, ending, kept):
    assert not is_loaded(tmp_path)
    (file,) = tmp_path.rglob(f"*.{ending}")
    file.write_bytes(file.read_bytes()[:kept])
    assert [is_loaded(tmp_path), is_loaded(tmp_path)] == [False, True]


@pytest.mark.parametrize("failing", ["IndexDataCacheFile._save_index", "IndexDataCacheFile._save_data", "os.makedirs"])
def test_a_full_disk_spoils_neither_this_run_nor_the_next(tmp_path, monkeypatch, failing):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(f"numba.core.caching.{failing}", full)
        assert not is_loaded(tmp_path)
    assert tmp_path in kernel_cache.unsaved
    assert [is_loaded(tmp_path), is_loaded(tmp_path)] == [False, True]


@pytest.mark.parametrize("host_first", [True, False])
def test_the_host_program_may_use_highs_with_any_number_of_threads(monkeypatch, host_first):
    import highspy

    from crossviz.proof import simplex

    def host():
        solver = highspy.Highs()
        solver.silent()
        solver.setOptionValue("threads", 3)
        solver.addVar(0, 1)
        assert solver.run() == highspy.HighsStatus.kOk

    def program():
        if host_first:
            host()
        crossviz.solve(nx.petersen_graph(), planarizer="exact", threads=1)
        host()
        highspy.Highs.resetGlobalScheduler(True)

    solved, solve = [], simplex.solve
    monkeypatch.setattr(simplex, "solve", lambda *given: solved.append(solve(*given)) or solved[-1])
    with ThreadPoolExecutor(1) as pool:
        pool.submit(program).result()
    assert solved and None not in solved


@pytest.mark.parametrize("ending", ["png", "svg", "pdf"])
def test_the_callers_matplotlib_settings_neither_leak_nor_change(tmp_path, ending):
    result = crossviz.solve(nx.complete_graph(5))
    result.save(tmp_path / f"plain.{ending}")
    theirs = {"font.style": "italic", "lines.antialiased": False, "path.sketch": (3, 9, 2), "savefig.bbox": "tight"}
    theirs |= {"markers.fillstyle": "left", "text.usetex": True, "pdf.compression": 0, "font.sans-serif": ["STIX"]}
    with matplotlib.rc_context(theirs):
        before = matplotlib.rcParams.copy()
        result.save(tmp_path / f"styled.{ending}")
        assert dict.items(matplotlib.rcParams) == dict.items(before)
    assert (tmp_path / f"styled.{ending}").read_bytes() == (tmp_path / f"plain.{ending}").read_bytes()


def test_figures_may_be_made_at_overlapping_times():
    first, second = figure_settings(), figure_settings()
    with matplotlib.rc_context({"svg.fonttype": "path"}):
        first.__enter__()
        second.__enter__()
        first.__exit__(None, None, None)
        assert matplotlib.rcParams["svg.fonttype"] == "none"
        second.__exit__(None, None, None)
        assert matplotlib.rcParams["svg.fonttype"] == "path"


def write_font(path, name, letter):
    pen, builder = TTGlyphPen(None), FontBuilder(1000, isTTF=True)
    pen.moveTo((0, 0))
    pen.lineTo((1500, 700))
    pen.lineTo((3000, 0))
    pen.closePath()
    builder.setupGlyphOrder([".notdef", "letter"])
    builder.setupCharacterMap({ord(letter): "letter"})
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "letter": pen.glyph()})
    builder.setupHorizontalMetrics({".notdef": (500, 0), "letter": (3000, 0)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


def test_a_newly_installed_font_is_found_by_its_letters(tmp_path, monkeypatch):
    letter = "\U000f1234"  # For private use, so that no real font has it.
    write_font(tmp_path / "rare.ttf", "Rare", letter)
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: [str(tmp_path / "rare.ttf")])
    monkeypatch.setattr(fonts.fontManager, "ttflist", list(fonts.fontManager.ttflist))
    monkeypatch.setattr(fonts, "_unlisted", fonts._unlisted.__wrapped__)
    assert fonts.font(10, text=f"a{letter}").get_family()[:2] == ["DejaVu Sans", "Rare"]
    assert fonts.text_width(letter, 10) == pytest.approx(30, abs=0.1)


def test_letters_that_no_font_has_give_one_plain_note(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(fonts, "_warned_of", set())
    monkeypatch.setattr(fonts, "_family_with", lambda letter: None)
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text("source,target\nहिन्दी,กรุงเทพ\n", encoding="utf-8")
    with warnings.catch_warnings(record=True, action="always") as others:
        assert cli.main(["solve", "g.csv", "-o", "g.png", "-o", "g.pdf", "-o", "g.svg"]) == 0
    (note,) = [line for line in capsys.readouterr().err.splitlines() if "font" in line]
    assert note.startswith("note: No usable font has U+0939 DEVANAGARI LETTER HA")
    assert not others


def test_joiners_reach_the_figure(tmp_path):
    labels = ["می\u200cخواهم", "👩\u200d🔬"]
    crossviz.solve(nx.Graph([labels])).save(tmp_path / "g.svg")
    assert all(label in (tmp_path / "g.svg").read_text(encoding="utf-8") for label in labels)


@pytest.mark.skipif(sys.platform != "linux", reason="only there does Qt need libraries of the system")
@pytest.mark.parametrize(
    ("chosen", "plugin", "library"),
    [
        ("", "libqwayland", "libwayland-cursor.so.0"),
        ("wayland", "wayland-egl", "libwayland-egl.so.1"),
        ("wayland;xcb", "xdg-shell", "libwayland-client.so.0"),
        ("minimal", "libqminimal", "libfreetype.so.6"),
    ],
)
def test_a_platforms_missing_library_is_named(tmp_path, monkeypatch, chosen, plugin, library):
    def load(path):
        if plugin in path:
            raise OSError(f"{library}: cannot open shared object file")

    (tmp_path / "wayland-0").touch()
    monkeypatch.setattr(preflight.ctypes, "CDLL", load)
    settings = {"QT_QPA_PLATFORM": chosen, "WAYLAND_DISPLAY": "wayland-0", "XDG_RUNTIME_DIR": tmp_path, "DISPLAY": ""}
    for name, value in settings.items():
        monkeypatch.setenv(name, str(value))
    with pytest.raises(crossviz.WindowError, match=f"{library}.*apt-get install .*libwayland-cursor0 libwayland-egl1"):
        preflight.usable_platform(offscreen_will_do=False)
    monkeypatch.setenv("DISPLAY", "an X server beside it")
    if chosen in ("", "wayland;xcb"):
        assert preflight.usable_platform(offscreen_will_do=False) == "xcb"


def test_the_install_script_and_the_manual_list_the_libraries_that_the_message_names():
    root = Path(__file__).parents[2]
    for page in (".ci/install", "docs/installing.md"):
        assert set(preflight._DEBIAN_PACKAGES.split()) <= set((root / page).read_text(encoding="utf-8").split())


SCHEDULER = """
import asyncio, sys
sys.modules["crossviz"] = None
from distributed import Scheduler
async def serve():
    async with Scheduler(host="127.0.0.1", port=0, dashboard_address="127.0.0.1:0") as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(serve())
"""


@pytest.mark.slow
def test_dasks_scheduler_needs_no_crossviz(tmp_path):
    (tmp_path / "k5.g6").write_text("D~{\n")
    quiet = {"stderr": subprocess.DEVNULL, "cwd": tmp_path}
    root = {"PYTHONPATH": str(Path(crossviz.__file__).parents[1])}
    with subprocess.Popen([sys.executable, "-c", SCHEDULER], stdout=subprocess.PIPE, text=True, **quiet) as scheduler:
        address = scheduler.stdout.readline().strip()
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny", "--host", "127.0.0.1"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", "dask"]
        with subprocess.Popen(command, env=os.environ | root, **quiet) as worker:
            try:
                status = cli.main(
                    ["batch", str(tmp_path / "k5.g6"), "-o", str(tmp_path / "t.csv"), "--scheduler", address]
                )
            finally:
                worker.kill()
                scheduler.kill()
    assert status == 0
    assert ",5,10,1,1,true," in (tmp_path / "t.csv").read_text()
