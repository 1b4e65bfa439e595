"""Whatever goes wrong while a file is written, the old one stays whole and nothing is left beside it."""

import errno
import os
import signal
import stat
from pathlib import Path

import pytest

from crossviz import InputError
from crossviz.support.files import write_whole

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links, modes, pipes and resource limits")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "work.crossviz").write_bytes(b"old")
    return tmp_path / "work.crossviz"


def assert_refused(old, cause):
    with pytest.raises(InputError, match=f"cannot write .*work.crossviz: {cause}"):
        write_whole(old, b"new" * 100_000)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


@posix_only
def test_room_runs_out_halfway(old):
    import resource

    limit, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, limit[1]))
    try:
        assert_refused(old, "File too large")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limit)
        signal.signal(signal.SIGXFSZ, handler)


def test_a_full_disk_shows_only_at_the_sync(old, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    assert_refused(old, "No space left")


def test_a_read_only_folder(old, monkeypatch):
    old.parent.chmod(0o555)
    if os.access(old.parent, os.W_OK):  # As for root.
        real = Path.open
        monkeypatch.setattr(
            Path, "open", lambda path, mode, **rest: (real if "r" in mode else failing(errno.EACCES))(path, mode)
        )
    assert_refused(old, "Permission denied")
    old.parent.chmod(0o755)


def test_a_read_only_file(old, monkeypatch):
    old.chmod(0o444)
    if os.access(old, os.W_OK):
        monkeypatch.setattr(os, "access", lambda *_: False)
    assert_refused(old, "the file is read-only")


def test_a_refused_renaming(old, monkeypatch):
    monkeypatch.setattr(Path, "replace", failing(errno.EBUSY))
    assert_refused(old, os.strerror(errno.EBUSY))


@posix_only
def test_a_link_is_followed_and_the_mode_is_kept(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_whole(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (True, b"new", 0o640)
    assert set(old.parent.iterdir()) == {old, link}


@posix_only
def test_a_pipe_stays_a_pipe_and_a_circle_of_links_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_whole(tmp_path / "pipe", b"new")
    assert os.read(reader, 9) == b"new"
    os.close(reader)
    (tmp_path / "circle").symlink_to("circle")
    with pytest.raises(InputError, match="symbolic links"):
        write_whole(tmp_path / "circle", b"new")
