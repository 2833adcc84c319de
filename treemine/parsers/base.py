"""What every format takes and gives."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Protocol

from treemine import settings
from treemine.errors import InputError

HEAD_BYTES = 1 << 16


@dataclass(slots=True)
class SourceFile:
    """One file, out of its archive and decompressed."""

    name: str
    """Its path within the folder or archive."""
    place: str
    """Where it is, as a message names it."""
    stream: IO[bytes]
    """All of it, readable once."""
    head: bytes
    """Its first `HEAD_BYTES`."""
    named: bool = False
    """Whether the user named it, rather than a folder or archive that holds it."""


@dataclass(slots=True)
class Document:
    id: str
    data: bytes
    """The XML, or what `convert` makes XML of."""
    source: str
    place: str
    line: int = 1
    """The line of its file on which it begins."""
    convert: Callable[["Document"], bytes] | None = None
    """A picklable function for work that is worth doing in a worker."""


@dataclass(frozen=True)
class ReadOptions:
    """What the user said about the files."""

    lang: str | None = None


class Format(Protocol):
    """A module of this package."""

    def recognises(self, file: SourceFile) -> bool:
        """Judge by `file.head`, leaving the stream alone."""

    def read(self, file: SourceFile, options: ReadOptions) -> Iterator[Document]:
        """Stream the documents. A fault raises `InputError`."""


def document_limit() -> int:
    return settings.MAX_DOCUMENT_MB.get() * settings.MB


def too_large(place: str, line: int | None = None) -> InputError:
    limit = settings.MAX_DOCUMENT_MB
    return InputError(
        f"the document is larger than {limit.get()} MB. Split it, or raise {limit.name}",
        place,
        line,
    )
