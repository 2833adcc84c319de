"""The table of formats, and the stream of documents from a user's paths."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from treemine.errors import InputError
from treemine.parsers import plain_xml, treebank, wikipedia
from treemine.parsers.base import Document, Format, ReadOptions, SourceFile
from treemine.parsers.containers import READ_ERRORS, PassedOver, Walker, unreadable

FORMATS: dict[str, Format] = {
    "treebank": treebank,
    **wikipedia.FORMATS,
    "xml": plain_xml,
}
"""The first that recognises a file reads it."""


def read_documents(
    walker: Walker, paths: Sequence[Path], options: ReadOptions
) -> Iterator[Document | PassedOver | InputError]:
    """A fault is yielded, not raised, so that the caller can go on to the next file."""
    for found in walker.walk(paths):
        if isinstance(found, SourceFile):
            try:
                yield from _read_file(found, options)
            except InputError as error:
                yield error
            except READ_ERRORS as error:
                yield unreadable(found.place, error)
        else:
            yield found


def _read_file(file: SourceFile, options: ReadOptions) -> Iterator[Document | PassedOver]:
    reader = next((reader for reader in FORMATS.values() if reader.recognises(file)), None)
    if reader is not None:
        yield from reader.read(file, options)
    elif file.named:
        raise InputError("is not XML, nor an archive of XML files", file.place, 1)
    else:
        yield PassedOver(file.place, "not in a known format")
