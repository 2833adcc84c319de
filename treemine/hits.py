"""Hits, as a user sees them."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from treemine.parsers import safe_xml
from treemine.store import words
from treemine.store.shard import Shard
from treemine.table import Table
from treemine.xpath.matches import Count, Items, Matches

HIT_COLUMNS = ("corpus", "id", "node", "match", "sentence")
VALUE_SEPARATOR = " | "


@dataclass(eq=False)
class Hit:
    corpus: str
    id: str
    """The sentence's."""
    node_id: str | None
    """The `@id` of `node`."""
    match: str
    """The words of an element; the value of an attribute, a text or an atomic result."""
    sentence: str
    columns: dict[str, str | None]
    """The further XPaths that were asked for. Several values are joined by ` | `."""
    _shard: Shard = field(repr=False)
    _row: int = field(repr=False)
    _has_value: bool = field(repr=False)

    @cached_property
    def node(self) -> safe_xml.Element | None:
        """The element, in its whole tree. An attribute or text gives its element, a value None."""
        document = int(self._shard.document_of[self._row])
        place = self._row - int(self._shard.document_rows[document])
        if not place and self._has_value:
            return None
        root = safe_xml.parse(self._shard.xml(document))
        return next(islice(root.iter("*"), max(place - 1, 0), None))

    def marked(self) -> list[tuple[str, bool]]:
        """The words of the sentence, each with whether it is part of the hit."""
        shard = self._shard
        first = int(shard.document_rows[shard.document_of[self._row]])
        _, rows = words.word_rows(shard, np.array([first]))
        if not len(rows) or first == self._row:
            return [(word, False) for word in self.sentence.split()]
        inside = ((rows >= self._row) & (rows < shard.end[self._row])).tolist()
        forms = [form or "" for form in words.attribute_values(shard, "word", rows)]
        # Some treebanks leave punctuation out of the tree; the sentence has it.
        tree, marked = list(zip(forms, inside, strict=True))[::-1], []
        for token in self.sentence.split():
            marked.append(tree.pop() if tree and tree[-1][0] == token else (token, False))
        return list(zip(forms, inside, strict=True)) if tree else marked

    def row(self) -> tuple[Any, ...]:
        return self.corpus, self.id, self.node_id, self.match, self.sentence, *self.columns.values()


class Hits(Iterator[Hit]):
    """A stream of hits in corpus order. Each is found when it is asked for."""

    def __init__(
        self, hits: Generator[Hit, None, None], columns: Sequence[str], limit: int | None = None
    ) -> None:
        self._hits, self._limit = hits, limit
        self._given = self._sentences = 0
        self._last: tuple[str, str] | None = None
        self.columns = (*HIT_COLUMNS, *columns)
        self.cut = False
        """Once the stream has ended: whether the limit kept a hit back."""

    def __next__(self) -> Hit:
        hit = next(self._hits)
        if self._given == self._limit:
            self.cut = True
            self.close()
            raise StopIteration
        self._given += 1
        self._sentences += self._last != (hit.corpus, hit.id)
        self._last = hit.corpus, hit.id
        return hit

    @property
    def seen(self) -> Count:
        """What the stream has given so far."""
        return Count(self._given, self._sentences)

    def close(self) -> None:
        """Stop searching."""
        self._hits.close()

    def table(self) -> Table:
        return Table(self.columns, map(Hit.row, self))


def hits_of(corpus: str, found: Matches, columns: Sequence[str]) -> Iterator[Hit]:
    """A few at first, since often only a few are wanted."""
    start, size = 0, 32
    while start < len(found):
        yield from _hits(corpus, found.slice(start, start + size), columns)
        start, size = start + size, min(size * 4, 4096)


def item_texts(shard: Shard, items: Items) -> list[str]:
    """The value of each item, or the words of an element."""
    values = items.values
    if values is not None and len(values.items) == len(items.rows):
        return values.table.decode(values.items)
    texts = words.yields(shard, items.rows)
    if values is not None:
        for place, text in zip(values.owners(), values.table.decode(values.items), strict=True):
            texts[place] = text
    return texts


def _hits(corpus: str, found: Matches, columns: Sequence[str]) -> Iterator[Hit]:
    shard, rows, documents = found.shard, found.items.rows, found.documents()
    extra: list[dict[str, Any]] = [dict.fromkeys(columns) for _ in rows]
    for name, key in zip(columns, found.keys, strict=True):
        for hit, text in zip(key.hits.tolist(), item_texts(shard, key.items), strict=True):
            before = extra[hit][name]
            extra[hit][name] = text if before is None else before + VALUE_SEPARATOR + text
    values = found.items.values
    for *shown, row, has_value in zip(
        shard.ids(documents),
        words.attribute_values(shard, "id", rows),
        item_texts(shard, found.items),
        words.sentences(shard, documents),
        extra,
        rows.tolist(),
        [0] * len(rows) if values is None else values.counts(len(rows)).tolist(),
        strict=True,
    ):
        yield Hit(corpus, shown[0], shown[1], shown[2], shown[3], shown[4], shard, row, has_value)
