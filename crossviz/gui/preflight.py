"""Checks that turn what would abort inside Qt into a plain message."""

from __future__ import annotations

import ctypes
import os
import sys
from pathlib import Path

from crossviz.model.errors import WindowError

_DEBIAN_PACKAGES = (
    "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 "
    "libwayland-client0 libwayland-cursor0 libwayland-egl1"
)
# What Qt loads for a platform, beside the platform's own plugin.
_HELPERS = {"wayland": ("wayland-shell-integration/libxdg-shell.so", "wayland-graphics-integration-client/*-egl.so")}
_INSTEAD = "Without a window, 'crossviz solve INPUT -o drawing.svg' draws the graph into a file."


def usable_platform(offscreen_will_do: bool) -> str | None:
    """The Qt platform to ask for, or None where Qt's own choice stands. Raises `WindowError` if none works."""
    try:
        from PySide6 import QtCore, QtWidgets  # noqa: F401 - loading QtWidgets is the check
    except ImportError as error:
        raise _missing_library(error) from None
    if sys.platform != "linux":
        return None
    plugins = Path(QtCore.QLibraryInfo.path(QtCore.QLibraryInfo.LibraryPath.PluginsPath))
    chosen = [name for name in os.environ.get("QT_QPA_PLATFORM", "").split(";") if name]
    troubles = []
    for platform in chosen or (["wayland", "xcb"] if _has_wayland() else ["xcb"]):
        try:
            _check(platform.partition(":")[0], plugins)
        except WindowError as trouble:
            troubles.append(trouble)
        else:
            return platform if troubles or platform == "xcb" else None
    if offscreen_will_do:
        return "offscreen"
    raise troubles[0]


def _has_wayland() -> bool:
    display = os.environ.get("WAYLAND_DISPLAY", "")
    socket = Path(os.environ.get("XDG_RUNTIME_DIR", ""), display)
    return "WAYLAND_SOCKET" in os.environ or bool(display and socket.exists())


def _check(platform: str, plugins: Path) -> None:
    display = os.environ.get("DISPLAY")
    if platform == "xcb" and not display:
        raise WindowError(f"there is no display to open a window on (DISPLAY is not set). {_INSTEAD}")
    kind = "wayland" if platform.startswith("wayland") else platform
    own = "platforms/libqwayland*.so" if kind == "wayland" else f"platforms/libq{platform}.so"
    try:
        for pattern in (own, *_HELPERS.get(kind, ())):
            for plugin in plugins.glob(pattern):
                ctypes.CDLL(str(plugin))
        xcb = ctypes.CDLL("libxcb.so.1") if platform == "xcb" else None
    except OSError as error:
        raise _missing_library(error) from None
    if xcb:
        xcb.xcb_connect.restype = ctypes.c_void_p
        # The connection stays open: a server with no other client would reset on its closing, just as Qt connects.
        if xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None))):
            raise WindowError(f"the display '{display}' cannot be reached. {_INSTEAD}")


def _missing_library(error: Exception) -> WindowError:
    advice = f" On Debian or Ubuntu: sudo apt-get install {_DEBIAN_PACKAGES}." if sys.platform == "linux" else ""
    return WindowError(f"the window needs a library that is missing ({error}).{advice} {_INSTEAD}")
