"""A lock that admits one writer to a folder. The system releases it when its process ends."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bladefem.errors import InputError

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


LOCK = ".batch.lock"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    path = folder / LOCK
    try:
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise InputError(f"{folder}: cannot write there: {error.strerror or error}") from error
    if not _taken(descriptor, path):
        os.close(descriptor)
        raise InputError(
            f"{folder}: another batch is writing there; wait for it, or name another folder"
        )
    try:
        yield
    finally:
        # Windows removes no open file; elsewhere it must go while it is still held.
        if sys.platform == "win32":
            os.close(descriptor)
        with suppress(OSError):
            path.unlink()
        if sys.platform != "win32":
            os.close(descriptor)


def _taken(descriptor: int, path: Path) -> bool:
    try:
        _lock(descriptor)
        # Its last holder may have removed the file since it was opened.
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except OSError as error:
        # Any other error is a file system without locks, which must not stop a batch.
        return error.errno not in (errno.EACCES, errno.EAGAIN, errno.ENOENT)
