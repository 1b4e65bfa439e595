"""Compiling kernels with numba, and the folder that keeps the compiled code."""

from __future__ import annotations

import atexit
import contextlib
import functools
import hashlib
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple, TypeVar, cast

import platformdirs

from crossviz.model import half_edges

Array = Any  # In a kernel, where numpy's types would only be in the way.
Function = TypeVar("Function", bound=Callable[..., Any])
CACHE_VARIABLE = "CROSSVIZ_CACHE"
_FLAGS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).resolve().parents[1]
_IMPORT = re.compile(rb"\n *from crossviz\.([\w.]+) import (\([^)]*|.*)")


class Kernels(NamedTuple):
    """Kernels that are compiled together, ahead of the first run that needs them."""

    purpose: str  # What they do, to follow "setting up".
    warm_up: str  # A function that calls each of them once, as "module:function".

    @property
    def is_cold(self) -> bool:
        """Whether one of the kernels may have to be compiled instead of loaded."""
        return not os.access(self._marker, os.F_OK)

    def load(self) -> None:
        """Compile the kernels in this process, or load them if they are in the cache."""
        from crossviz.support.kernel_cache import unsaved

        resolve_name(self.warm_up)()
        if not unsaved:
            with contextlib.suppress(OSError):
                self._marker.touch()

    @property
    def _marker(self) -> Path:
        module, function = self.warm_up.split(":")
        return _folder(module) / f"{function}.done"


def kernel(function: Function) -> Function:
    """Compile the function on its first call, to run without the GIL, and keep the code on disk."""
    return _compile(function)


def lean_kernel(function: Function) -> Function:
    """Compile a kernel that allocates nothing, and so can skip the reference counts that dominate short calls."""
    return _compile(function, _nrt=False)


def inner_kernel(function: Function) -> Function:
    """Compile a lean kernel that only other kernels call. Without a way in from Python it compiles faster."""
    return _compile(function, _nrt=False, no_cpython_wrapper=True, kept=False)


def inlined_kernel(function: Function) -> Function:
    """Compile an inner kernel into its callers. A call would copy a `DartMap`'s arrays, and double a loop's time."""
    return _compile(function, _nrt=False, no_cpython_wrapper=True, kept=False, forceinline=True)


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
def _folder(module: str) -> Path:
    """The cache folder for this state of a module and all that it imports. numba misses edits to other files."""
    name = module.removeprefix("crossviz.")
    reached = [name]
    for each in reached:
        reached += [other for other in _source(each)[1] if other not in reached]
    prefix = f"{name}-{_digest([_PACKAGE, sys.prefix, sys.version])}"
    folder = cache_root() / f"{prefix}-{_digest([_numba_version(), *(_source(each)[0] for each in reached)])}"
    if not os.access(folder, os.F_OK):
        for stale in cache_root().glob(f"{prefix}-*"):
            if stale != folder:
                shutil.rmtree(stale, ignore_errors=True)
        with contextlib.suppress(OSError):
            folder.mkdir(exist_ok=True)
    return folder


@functools.cache
def _source(module: str) -> tuple[str, list[str]]:
    """A digest of the file of one of our modules, and the names of our modules that it imports."""
    path = _PACKAGE.joinpath(*module.split("."))
    path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    if not path.exists():  # A name that was imported from a package, and is no module.
        return "", []
    text, imported = path.read_bytes(), []
    for origin, names in ((each.decode() for each in found) for found in _IMPORT.findall(text)):
        members = re.findall(r"\w+", names) if _PACKAGE.joinpath(*origin.split(".")).is_dir() else []
        imported += [origin, *(f"{origin}.{member}" for member in members)]
    # numba itself compiles again when the time of a file has changed.
    return f"{path.stat().st_mtime} {hashlib.sha256(text).hexdigest()}", list(dict.fromkeys(imported))


@functools.cache
def _numba_version() -> str:
    from importlib.metadata import version

    return version("numba")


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

    from crossviz.support.kernel_cache import keep_in

    for formula in half_edges.FOR_KERNELS:
        _inline(formula)
    dispatcher = numba.njit(**_FLAGS | flags)(function)
    if kept and dispatcher is not function:  # NUMBA_DISABLE_JIT leaves the function as it is.
        keep_in(_folder(function.__module__), dispatcher)
    return cast(Function, dispatcher)
