"""Reading a file's bytes, unzipped and within the limits, and writing a file whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import gzip
import io
import os
import secrets
import stat
import sys
import zlib
from pathlib import Path

from crossviz.model import limits
from crossviz.model.errors import InputError

_GZIP = b"\x1f\x8b"
_BEGINNING = 4096


def name_of(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def load(path: str | os.PathLike[str]) -> bytes:
    """The bytes of a file, unzipped and within the limit of size. The path `-` is standard input."""
    name = name_of(path)
    try:
        if path == "-":
            data = sys.stdin.buffer.read(limits.BYTES + 1)
        else:
            check_size(name, Path(path).stat().st_size)
            with Path(path).open("rb") as file:
                data = file.read(limits.BYTES + 1)  # A pipe states no size.
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {getattr(error, 'strerror', None) or error}") from None
    check_size(name, len(data))
    return _unzipped(name, data) if data.startswith(_GZIP) else data


def beginning(path: str | os.PathLike[str]) -> bytes:
    """A file's first bytes, unzipped. Empty for a pipe, which can be read only once, and where `load` would fail."""
    try:
        if path == "-" or not Path(path).is_file():
            return b""
        with Path(path).open("rb") as file:
            data = file.read(_BEGINNING)
        return zlib.decompressobj(wbits=31).decompress(data, _BEGINNING) if data.startswith(_GZIP) else data
    except (OSError, ValueError, zlib.error):
        return b""


def check_size(name: str, size: int, when: str = "") -> None:
    if size > limits.BYTES:
        raise InputError(f"{name}: {when}the file is larger than the limit of {limits.BYTES // 2**20} MiB")


def _unzipped(name: str, data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            # Measured first and kept only then, so that a refusal needs no memory.
            while file.read(2**20):
                check_size(name, file.tell(), "unzipped, ")
            file.seek(0)
            return file.read()
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{name}: the gzip data is damaged or cut short ({error})") from None


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write a file whole or not at all: beside the old one, which it then replaces.

    A symbolic link is followed, and the file keeps its permissions.
    """
    try:
        _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot write {os.fspath(path)}: {getattr(error, 'strerror', None) or error}") from None


def _replace(target: Path, data: bytes) -> None:
    try:
        old = target.stat()
    except FileNotFoundError:
        old = None
    if old and not stat.S_ISREG(old.st_mode):  # A pipe or a device is written to, and never replaced.
        target.write_bytes(data)
        return
    if old and not os.access(target, os.W_OK):  # Renaming would ask only the folder.
        raise PermissionError(errno.EACCES, "the file is read-only")
    draft = target.with_name(f".crossviz-{secrets.token_hex(6)}")
    file = draft.open("xb")
    try:
        with file:
            if old:
                _inherit(draft, old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # Otherwise a crash could leave the new name on an empty file.
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
    with contextlib.suppress(OSError):  # Not every system can sync a folder.
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _inherit(draft: Path, old: os.stat_result) -> None:
    """Give the draft the old file's owner and permissions, as far as this user and this file system allow."""
    if hasattr(os, "chown"):
        for owner in ((-1, old.st_gid), (old.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(draft, *owner)
    with contextlib.suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
