"""Many Alpino sentences under one `<treebank>` element."""

from collections.abc import Iterator

from lxml import etree

from treemine.parsers.base import Document, ReadOptions, SourceFile
from treemine.parsers.names import document_id
from treemine.parsers.safe_xml import root_name, stream_children


def recognises(file: SourceFile) -> bool:
    return root_name(file.head) == "treebank"


def read(file: SourceFile, options: ReadOptions) -> Iterator[Document]:
    for number, element in enumerate(stream_children(file), 1):
        sentence = element.find("sentence")
        own_id = element.get("id") or (None if sentence is None else sentence.get("sentid"))
        yield Document(
            own_id or f"{document_id(file.name)}:{number}",
            etree.tostring(element, encoding="UTF-8", with_tail=False) + b"\n",
            file.name,
            file.place,
            element.sourceline or 1,
        )
