"""Write a user's file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from treemine.errors import TreemineError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which becomes `path` if the block ends well."""
    try:
        if path.exists() and not path.is_file():  # A device or a pipe.
            yield path
            return
        target = path.resolve()
        aside = target.with_name(f".{target.stem[:100]}.{os.getpid()}.part{target.suffix}")
        try:
            yield aside
            aside.replace(target)
        finally:
            aside.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise TreemineError(f"cannot write {path}: {error.strerror or error}") from error
