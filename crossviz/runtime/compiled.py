"""Compiling kernels with numba, and the folder that keeps the compiled code."""

from __future__ import annotations

import atexit
import contextlib
import functools
import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import platformdirs

from crossviz.model import half_edges

Function = TypeVar("Function", bound=Callable[..., Any])
CACHE_VARIABLE = "CROSSVIZ_CACHE"
_FLAGS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).resolve().parents[1]
# The parts that are compiled one by one, and their packages. A kernel may call only kernels of its own package.
_PARTS = {
    "plane": "plane",
    "planarity": "plane",
    "variable": "plane",
    "geometry": "geometry",
    "proof": "proof",
    "symmetry": "placement",
    "boxes": "placement",
    "straight": "placement",
    "upward": "orders",
    "book": "orders",
}


def kernel(function: Function) -> Function:
    """Compile on first call, without the GIL, and keep the code on disk."""
    return _compile(function)


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so can skip the reference counts that dominate short calls."""
    return _compile(function, _nrt=False)


def inner_kernel(function: Function) -> Function:
    """A lean kernel that only other kernels call. Without a way in from Python it compiles faster."""
    return _compile(function, _nrt=False, no_cpython_wrapper=True, kept=False)


def inlined_kernel(function: Function) -> Function:
    """An inner kernel of the innermost loops. A call would copy each array of a `DartMap`, and double their time."""
    return _compile(function, _nrt=False, no_cpython_wrapper=True, kept=False, forceinline=True)


def cold_parts() -> list[str]:
    """Those with a kernel that may have to be compiled instead of loaded."""
    return [part for part, package in _PARTS.items() if not os.access(_folder(package) / f"{part}.done", os.F_OK)]


def mark_warm(part: str) -> None:
    from crossviz.runtime.kernel_cache import unsaved

    if (folder := _folder(_PARTS[part])) not in unsaved:
        with contextlib.suppress(OSError):
            (folder / f"{part}.done").touch()


@functools.cache
def wanted_cache_root() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("crossviz", appauthor=False))


@functools.cache
def cache_root() -> Path:
    """The user's cache folder or, where that cannot be written, one that lasts as long as the process."""
    root = wanted_cache_root()
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        with contextlib.suppress(OSError):  # On a full disk, nothing is kept.
            root = Path(tempfile.mkdtemp(prefix="crossviz-"))
            atexit.register(shutil.rmtree, root, ignore_errors=True)
            os.environ[CACHE_VARIABLE] = str(root)  # Or each child process would compile into a folder of its own.
    return root


@functools.cache
def _folder(package: str) -> Path:
    """One folder per state of a package's kernels: numba alone misses edits to a callee in another file."""
    from importlib.metadata import version

    sources = [path for path in sorted((_PACKAGE / package).glob("*.py")) if b"kernel\ndef " in _source(path)]
    sources += [Path(half_edges.__file__), Path(__file__)]
    state = [version("numba"), *((path.stat().st_mtime, _source(path)) for path in sources)]
    prefix = f"{package}-{_digest([_PACKAGE, sys.prefix, sys.version])}"
    folder = cache_root() / f"{prefix}-{_digest(state)}"
    if not os.access(folder, os.F_OK):
        for stale in cache_root().glob(f"{prefix}-*"):
            if stale != folder:
                shutil.rmtree(stale, ignore_errors=True)
        with contextlib.suppress(OSError):
            folder.mkdir(exist_ok=True)
    return folder


def _source(path: Path) -> bytes:
    return path.read_bytes().replace(b"\r\n", b"\n")


def _digest(parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


class _Traced:
    """An integer in a kernel that is being compiled: an operator on it writes its LLVM instruction."""

    def __init__(self, builder: Any, value: Any) -> None:
        self._builder, self.value = builder, value

    def _write(self, instruction: str, other: _Traced | int) -> _Traced:
        operand = other.value if isinstance(other, _Traced) else self.value.type(other)
        return _Traced(self._builder, getattr(self._builder, instruction)(self.value, operand))

    __add__ = functools.partialmethod(_write, "add")
    __and__ = functools.partialmethod(_write, "and_")
    __rmul__ = functools.partialmethod(_write, "mul")
    __rshift__ = functools.partialmethod(_write, "ashr")
    __xor__ = functools.partialmethod(_write, "xor")


@functools.cache
def _inline(function: Callable[..., Any]) -> None:
    """Let kernels call a formula on integers. Compiling each as a kernel would slow the first launch by seconds."""
    from numba import extending, types

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        wide = (context.cast(builder, v, kind, types.int64) for v, kind in zip(values, signature.args, strict=True))
        return function(*(_Traced(builder, value) for value in wide)).value

    extending.type_callable(function)(lambda _: lambda first, second=None: types.int64)
    extending.lower_builtin(function, types.VarArg(types.Any))(lower)


def _compile(function: Function, kept: bool = True, **flags: bool) -> Function:
    import numba

    from crossviz.runtime.kernel_cache import keep_in

    for formula in half_edges.FOR_KERNELS:
        _inline(formula)
    dispatcher = numba.njit(**_FLAGS | flags)(function)
    if kept and dispatcher is not function:  # NUMBA_DISABLE_JIT leaves the function as it is.
        keep_in(_folder(function.__module__.split(".")[1]), dispatcher)
    return cast(Function, dispatcher)
