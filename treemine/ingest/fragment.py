"""Parse a batch of documents into columns. This is most of the work of an ingest."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import numpy as np
import zstandard

from treemine import arrays, settings
from treemine.arrays import NO_ROWS, Array
from treemine.errors import InputError
from treemine.parsers import base, safe_xml
from treemine.parsers.base import Document
from treemine.store.shard import MIXED, NAME, TEXT

_BLOCK_BYTES = 1 << 17


@dataclass
class Coded:
    """Some rows of a column, with codes from 0 into `values`."""

    values: list[str]
    rows: Array
    codes: Array


@dataclass
class Fragment:
    """A run of documents, with rows counted from its own start."""

    ids: list[str] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)
    blocks: list[tuple[int, bytes]] = field(default_factory=list)
    """How many documents each block of XML holds, and the compressed block."""
    parent: Array = field(default_factory=lambda: NO_ROWS)
    end: Array = field(default_factory=lambda: NO_ROWS)
    columns: dict[str, Coded] = field(default_factory=dict)
    faults: list[InputError] = field(default_factory=list)


def build_fragment(
    max_bytes: int, max_depth: int, batch: Sequence[Document | InputError]
) -> Fragment:
    fragment, table, texts = Fragment(), _Table(), []
    for document in batch:
        if isinstance(document, InputError):
            fragment.faults.append(document)
            continue
        try:
            xml = document.data if document.convert is None else document.convert(document)
            if len(xml) > max_bytes:
                raise base.too_large(document.place, document.line)
            root = safe_xml.parse(xml, document.place, document.line)
            if xml.count(b"<") > max_depth or b"<!ENTITY" in xml:
                _check_depth(root, max_depth, document)
        except InputError as error:
            fragment.faults.append(error)
            continue
        table.add_document(root)
        texts.append(xml)
        fragment.ids.append(document.id)
        fragment.sources.append(document.source)
        fragment.sizes.append(len(xml))
    fragment.blocks = _compress(texts)
    fragment.parent = np.array(table.parent, np.int32)
    fragment.end = np.array(table.end, np.int32)
    fragment.columns = table.columns()
    return fragment


class _Table:
    """Elements with the same name and attribute names are gathered, and transposed at the end."""

    def __init__(self) -> None:
        self.parent: list[int] = []
        self.end: list[int] = []
        self._shapes: dict[tuple[Any, ...], tuple[list[int], list[str]]] = {}
        self._leaves: dict[str, tuple[list[int], list[str]]] = {TEXT: ([], []), MIXED: ([], [])}

    def add_document(self, root: safe_xml.Element) -> None:
        parent, end, shapes = self.parent, self.end, self._shapes
        text_rows, texts = self._leaves[TEXT]
        first = len(parent)
        parent.append(-1)
        end.append(0)
        above, left, stack = first, 1, []
        element: Any
        for element in root.iter():
            left -= 1
            tag = element.tag
            if tag.__class__ is str:
                row = len(parent)
                parent.append(above)
                end.append(row + 1)
                shape = (tag, *element.keys())
                gathered = shapes.get(shape)
                if gathered is None:
                    gathered = shapes[shape] = [], []
                gathered[0].append(row)
                gathered[1].extend(element.values())
                if children := len(element):
                    stack.append((above, left))
                    above, left = row, children
                elif text := element.text:
                    text_rows.append(row)
                    texts.append(text)
            elif not left and above == len(parent) - 1:
                self._leaves[MIXED][0].append(above)
                self._leaves[MIXED][1].append("")
            while not left and stack:
                end[above] = len(parent)
                above, left = stack.pop()
        end[first] = len(parent)

    def columns(self) -> dict[str, Coded]:
        gathered: dict[str, tuple[list[Array], list[str]]] = defaultdict(lambda: ([], []))
        for (tag, *names), (row_list, values) in self._shapes.items():
            rows = np.array(row_list, np.int32)
            gathered[NAME][0].append(rows)
            gathered[NAME][1].extend([tag] * len(rows))
            for offset, name in enumerate(names):
                gathered[name][0].append(rows)
                gathered[name][1].extend(values[offset :: len(names)])
        for name, (row_list, values) in self._leaves.items():
            if values:
                gathered[name] = [np.array(row_list, np.int32)], values
        return {name: _code(*parts) for name, parts in gathered.items()}


def _code(rows: list[Array], values: list[str]) -> Coded:
    known: dict[str, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(known.__getitem__, values), np.int32, len(values))
    return Coded(list(known), arrays.narrowest(np.concatenate(rows)), arrays.narrowest(codes))


def _compress(texts: list[bytes]) -> list[tuple[int, bytes]]:
    compressor = zstandard.ZstdCompressor(level=3, write_checksum=True)
    blocks, start, size = [], 0, 0
    for end, text in enumerate(texts, 1):
        size += len(text)
        if size >= _BLOCK_BYTES or end == len(texts):
            blocks.append((end - start, compressor.compress(b"".join(texts[start:end]))))
            start, size = end, 0
    return blocks


def _check_depth(root: safe_xml.Element, limit: int, document: Document) -> None:
    level = [root]
    for _ in range(limit):
        level = [child for element in level for child in element.iterchildren("*")]
        if not level:
            return
    raise InputError(
        f"elements are nested more than {limit} deep. Raise {settings.MAX_DEPTH.name} to allow it",
        document.place,
        document.line + (level[0].sourceline or 1) - 1,
    )
