"""What a query found in one shard."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.frames import Seq
from treemine.store.shard import Shard


class Count(NamedTuple):
    hits: int
    sentences: int

    @staticmethod
    def of(shard: Shard, rows: Array) -> "Count":
        """Of hits in corpus order."""
        if len(rows) < 2:
            return Count(len(rows), len(rows))
        roots = shard.tree.roots(rows)
        return Count(len(rows), 1 + int(np.count_nonzero(roots[1:] != roots[:-1])))


@dataclass(slots=True)
class Items:
    """Results. An attribute or text has its element's row, an atomic value its document's."""

    rows: Array
    values: Seq | None = None
    """Strings for the items that are not elements or documents; `owner` says which those are."""

    def take(self, indexes: Array) -> "Items":
        values = self.values and self.values.of(indexes, len(self.rows), bounded=False)
        return Items(self.rows.take(indexes), values)

    def slice(self, start: int, end: int) -> "Items":
        values = self.values
        if values is not None and values.owner is None:
            values = Seq(None, values.items[start:end], values.table)
        elif values is not None and values.owner is not None:
            low, high = values.owner.searchsorted([start, end])
            values = Seq(values.owner[low:high] - start, values.items[low:high], values.table)
        return Items(self.rows[start:end], values)

    @staticmethod
    def join(parts: "list[Items]") -> "Items":
        values, start = [], 0
        for part in parts:
            if part.values is not None:
                values.append(
                    Seq(part.values.owners() + start, part.values.items, part.values.table)
                )
            start += len(part.rows)
        rows = np.concatenate([part.rows for part in parts])
        return Items(rows, ex.interleave(values, ex.STRING) if values else None)


@dataclass(slots=True)
class Key:
    """The value of a further XPath from each hit: `hits[i]` is the hit that has item `i`."""

    hits: Array
    items: Items


@dataclass(slots=True)
class Matches:
    """Hits in corpus order."""

    shard: Shard
    items: Items
    keys: list[Key] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.items.rows)

    def documents(self) -> Array:
        """Each hit's."""
        return self.shard.document_of.take(self.items.rows)

    def count(self) -> Count:
        return Count.of(self.shard, self.items.rows)

    def take(self, indexes: Array) -> "Matches":
        keys = []
        for key in self.keys:
            chosen = Seq(key.hits, np.arange(len(key.hits))).of(indexes, len(self), bounded=False)
            keys.append(Key(chosen.owners(), key.items.take(chosen.items)))
        return Matches(self.shard, self.items.take(indexes), keys)

    def slice(self, start: int, end: int) -> "Matches":
        keys = []
        for key in self.keys:
            low, high = key.hits.searchsorted([start, end])
            keys.append(Key(key.hits[low:high] - start, key.items.slice(low, high)))
        return Matches(self.shard, self.items.slice(start, end), keys)

    def without(self, documents: Array) -> "Matches":
        dropped = arrays.marked(documents, self.shard.documents)
        return self.take((~dropped.take(self.documents())).nonzero()[0])

    @staticmethod
    def merge(parts: "list[Matches]") -> "Matches":
        """The hits of parts that share no document."""
        starts = np.cumsum([0, *map(len, parts)])
        keys = [
            Key(
                np.concatenate(
                    [key.hits + start for key, start in zip(same, starts, strict=False)]
                ),
                Items.join([key.items for key in same]),
            )
            for same in zip(*(part.keys for part in parts), strict=True)
        ]
        joined = Matches(parts[0].shard, Items.join([part.items for part in parts]), keys)
        return joined.take(joined.documents().argsort(kind="stable"))
