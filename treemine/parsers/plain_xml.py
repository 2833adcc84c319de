"""Any XML file, as one document, byte for byte."""

from collections.abc import Iterator

from treemine.parsers import base
from treemine.parsers.base import Document, ReadOptions, SourceFile
from treemine.parsers.names import document_id, uncompressed_name


def recognises(file: SourceFile) -> bool:
    if uncompressed_name(file.name).lower().endswith(".xml"):
        return True
    return file.root is not None and (file.named or file.root.lower() != "html")


def read(file: SourceFile, options: ReadOptions) -> Iterator[Document]:
    data = file.head
    if len(data) == base.HEAD_BYTES:
        limit = base.document_limit()
        data = file.stream.read(limit + 1)
        if len(data) > limit:
            raise base.too_large(file.place)
    yield Document(document_id(file.name), data, file.name, file.place)
