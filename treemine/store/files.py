"""What the store asks of the file system: links, durability and locks."""

import os
import shutil
import sys
from pathlib import Path

if sys.platform != "win32":
    import fcntl


def bring(file: Path, folder: Path, may_move: bool) -> None:
    """By a link where there are links, so that a writer who is killed now loses nothing."""
    try:
        os.link(file, folder / file.name)
    except OSError:
        if may_move:
            file.replace(folder / file.name)
        else:
            with file.open("rb") as source, (folder / file.name).open("wb") as copy:
                shutil.copyfileobj(source, copy)
                copy.flush()
                os.fsync(copy.fileno())


def sync_folder(folder: Path) -> None:
    """Make the names of new files durable."""
    if sys.platform != "win32":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


class Lock:
    """Readers share the lock on a corpus's folder; a writer takes it only if it is free."""

    def __init__(self, folder: Path, exclusive: bool) -> None:
        self._descriptor, self.is_held = None, True
        if sys.platform == "win32":  # There, a mapped file cannot be deleted.
            self.is_held = folder.exists()
            return
        try:
            self._descriptor = os.open(folder, os.O_RDONLY)
            manner = fcntl.LOCK_EX | fcntl.LOCK_NB if exclusive else fcntl.LOCK_SH
            fcntl.flock(self._descriptor, manner)
        except BlockingIOError:
            self.is_held = False
        except OSError:  # If the folder is there, its file system has no such locks.
            self.is_held = self._descriptor is not None

    def __enter__(self) -> bool:
        return self.is_held

    def __exit__(self, *error: object) -> None:
        self.release()

    def release(self) -> None:
        descriptor, self._descriptor = self._descriptor, None
        if descriptor is not None:
            os.close(descriptor)

    __del__ = release
