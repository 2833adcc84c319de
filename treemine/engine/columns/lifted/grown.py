"""Constructed nodes as a shard in memory, for a script that takes steps into them."""

from collections.abc import Sequence
from itertools import islice

import numpy as np
from lxml import etree

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import axes, conditions
from treemine.engine.columns.conditions import Condition
from treemine.engine.columns.lifted.doubts import Doubt
from treemine.parsers import safe_xml
from treemine.store.shard import MIXED, NAME, TEXT
from treemine.store.tree import ListedTree, Tree


class _Dictionary:
    def __init__(self) -> None:
        self.codes: dict[str, int] = {}

    def __len__(self) -> int:
        return len(self.codes) + 1

    def read_all(self) -> list[str]:
        return ["", *self.codes]

    def decode(self, codes: Array) -> list[str]:
        return list(map(self.read_all().__getitem__, codes.tolist()))


class _Column:
    def __init__(self, rows: list[int], values: list[str], size: int) -> None:
        self.dictionary = _Dictionary()
        known = self.dictionary.codes
        self._codes = np.zeros(size, np.int32)
        self._codes[rows] = [known.setdefault(value, len(known) + 1) for value in values]

    def codes(self, rows: Array) -> Array:
        return self._codes.take(rows)


class Grown:
    """It reads as a `Shard` does, but has no posting lists. Each tree has a row above it, which is
    the parent of the tree only if that is a document."""

    def __init__(self, markups: Sequence[str], are_documents: bool) -> None:
        self.markups, self.are_documents = markups, are_documents
        self._values: dict[str, tuple[list[int], list[str]]] = {}
        parents, depths, tops, ends, path = (
            list[int](),
            list[int](),
            list[int](),
            list[int](),
            list[int](),
        )
        whole = etree.fromstring(f"<all><top>{'</top><top>'.join(markups)}</top></all>", _PARSER)
        for event, element in islice(etree.iterwalk(whole, ("start", "end"), tag="*"), 1, None):
            if event == "start":
                if path:
                    self._note(len(parents), element)
                elif element.text or any(each.tail for each in element) or len(element) != 1:
                    raise Doubt("a step into a constructed document that is not one element")
                tops += [] if path else [len(parents)]
                depth = max(len(path) - (not are_documents), 0)
                path.append(len(parents))
                parents.append(path[-2] if depth else -1)
                depths.append(depth)
                ends.append(0)
            elif path:
                ends[path.pop()] = len(parents)
        self.size, self.documents = len(parents), len(markups)
        self.parent, self.depth, self.document_rows = map(np.array, (parents, depths, tops))
        self.end = np.array(ends)
        self.document_of = np.arange(len(tops)).repeat(np.diff(tops, append=self.size))
        below = np.flatnonzero(self.parent >= 0)
        self.children = below.take(self.parent.take(below).argsort(kind="stable"))
        counts = np.bincount(self.parent.take(below), minlength=self.size)
        self.child_offsets = np.concatenate([[0], counts.cumsum()])
        self.xml_sizes = np.fromiter(map(len, markups), np.intp)
        self.attributes = [name for name in self._values if not name.startswith("#")]
        self._columns = {name: _Column(*own, self.size) for name, own in self._values.items()}

    def __reduce__(self) -> tuple[object, ...]:
        return Grown, (self.markups, self.are_documents)

    @property
    def tree(self) -> Tree:
        return ListedTree(self)

    def column(self, name: str) -> _Column | None:
        return self._columns.get(name)

    def xml(self, document: int) -> bytes:
        return self.markups[document].encode()

    def holds(self, condition: Condition, rows: Array) -> Array:
        """A mask over `rows`."""
        match condition:
            case conditions.Values() | conditions.LocalName():
                if (column := self.column(condition.column)) is None:
                    return np.zeros(len(rows), bool)
                wanted = [False, *map(condition.accepts, column.dictionary.codes)]
                return np.array(wanted).take(column.codes(rows))
            case conditions.Not():
                return ~self.holds(condition.inner, rows)
            case conditions.All() | conditions.Some():
                combine = np.all if isinstance(condition, conditions.All) else np.any
                return np.asarray(combine([self.holds(p, rows) for p in condition.parts], axis=0))
            case conditions.Related():
                owner, reached = self.along(condition.axis, rows)
                return arrays.marked(owner[self.holds(condition.inner, reached)], len(rows))
            case conditions.IsDocument():
                return np.asarray((self._columns[NAME].codes(rows) == 0) & self.are_documents)
        return np.full(len(rows), condition is conditions.ALWAYS)

    def along(self, axis: str, rows: Array) -> tuple[Array, Array]:
        owner, reached = axes.pairs(self, axis, rows)
        if axis == "root" and not self.are_documents:
            reached = reached + 1
        return np.arange(len(rows)) if owner is None else owner, reached

    def _note(self, row: int, element: safe_xml.Element) -> None:
        values = [(NAME, str(element.tag)), *element.items()]
        if not len(element) and element.text:
            values.append((TEXT, element.text))
        elif len(element):
            values.append((MIXED, "1"))
        for name, value in values:
            rows, texts = self._values.setdefault(name, ([], []))
            rows.append(row)
            texts.append(value)


_PARSER = etree.XMLParser(huge_tree=True, resolve_entities=False, collect_ids=False)
