"""The state of an evaluation: many contexts at once, and a sequence for each of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from treemine.base import arrays, heap
from treemine.base.arrays import NO_ROWS, Array
from treemine.base.caching import once
from treemine.engine.columns.strings import Computed, Table, used
from treemine.store.shard import Shard

MAX_PAIRS = 1 << 23
_MAX_CONTEXTS = 1 << 16
NO_STRINGS = Computed([""])

heap.prepare()


class TooWideError(Exception):
    """A step would give more than `MAX_PAIRS` items. Fewer contexts at a time will do."""


class Run:
    """One query on one shard."""

    def __init__(self, shard: Shard) -> None:
        self.shard = shard
        self.memo: dict[Any, Any] = {}
        self.deferred: list[Array] = []

    @once
    def keeps(self) -> bool:
        """Whether an index that is made now can serve a later query too."""
        return self.shard.account.stays()

    def let_go(self) -> None:
        """Its matchers point back to it, so their arrays would wait for the collector of cycles.

        Freed at once, that memory serves the next shard while it is still in the cache.
        """
        self.memo.clear()

    def defer(self, rows: Array) -> None:
        """Leave the documents of `rows` to Saxon.

        Evaluation goes on with any value. No expression looks outside its document, so only
        results in these documents can be wrong, and they are dropped. Saxon then gives either
        the answer or the error, which also makes any order of evaluation safe.
        """
        if len(rows):
            self.deferred.append(self.shard.document_of.take(rows))

    def deferred_documents(self) -> Array:
        if not self.deferred:
            return NO_ROWS
        return arrays.distinct(np.concatenate(self.deferred), self.shard.documents)


@dataclass(slots=True)
class Seq:
    """The sequences of all contexts of a frame, end to end."""

    owner: Array | None
    """Each item's context, ascending. None if every context has exactly one item."""
    items: Array
    """Rows for nodes (an attribute's is its element's), codes for strings, else the values."""
    table: Table = NO_STRINGS

    def __reduce__(self) -> tuple[object, ...]:
        """To another process go the strings that are used, not a column's dictionary."""
        if isinstance(self.table, Computed):
            return Seq, (self.owner, self.items, self.table)
        values, codes = used(self.table, self.items)
        return Seq, (self.owner, codes, Computed(values or [""]))

    def owners(self) -> Array:
        return np.arange(len(self.items)) if self.owner is None else self.owner

    def counts(self, contexts: int) -> Array:
        if self.owner is None:
            return np.ones(contexts, np.intp)
        return np.bincount(self.owner, minlength=contexts)

    def take(self, indexes: Array) -> "Seq":
        owner = indexes if self.owner is None else self.owner.take(indexes)
        return Seq(owner, self.items.take(indexes), self.table)

    def where(self, mask: Array) -> "Seq":
        return self if np.count_nonzero(mask) == len(mask) else self.take(arrays.where(mask))

    def outermost(self, last: bool) -> "Seq":
        """The first item of each sequence, or the last."""
        if self.owner is None or len(self.owner) < 2:
            return self
        is_end = np.ones(len(self.owner), bool)
        np.not_equal(self.owner[1:], self.owner[:-1], out=is_end[:-1] if last else is_end[1:])
        return self.where(is_end)

    def at(self, place: int, from_end: bool) -> "Seq":
        """Of each sequence, the item that has so many before it, or after it: at least one."""
        if self.owner is None or place >= len(self.owner):
            return self.take(NO_ROWS)
        is_end = np.ones(len(self.owner), bool)
        np.not_equal(self.owner[1:], self.owner[:-1], out=is_end[:-1] if from_end else is_end[1:])
        wanted = self.owner[place:] == self.owner[:-place]
        wanted &= is_end[place:] if from_end else is_end[:-place]
        return self.take(arrays.where(wanted) + (0 if from_end else place))

    def under(self, contexts: Array | None) -> "Seq":
        """The same items, where our contexts belong to `contexts` of an outer frame."""
        if contexts is None:
            return self
        owner = contexts if self.owner is None else contexts.take(self.owner)
        return Seq(owner, self.items, self.table)

    def of(self, contexts: Array, total: int, bounded: bool = True) -> "Seq":
        """The sequences of `contexts`, which may repeat, out of our `total`."""
        if self.owner is None:
            return Seq(None, self.items.take(contexts), self.table)
        if total < 4 * len(contexts) and (self.owner[1:] > self.owner[:-1]).all():
            places = np.full(total, -1)  # No context has several items.
            places[self.owner] = np.arange(len(self.owner))
            found = Seq(None, places := places.take(contexts)).where(places >= 0)
            return Seq(found.owners(), self.items.take(found.items), self.table)
        counts = self.counts(total)
        ranges = expand if bounded else arrays.ranges
        owner, indexes = ranges((counts.cumsum() - counts).take(contexts), counts.take(contexts))
        return Seq(owner, self.items.take(indexes), self.table)

    def positions(self) -> tuple[Array, Array]:
        """Each item's position in its sequence, from 1, and that sequence's length."""
        if self.owner is None or not len(self.owner):
            ones = np.ones(len(self.items), np.intp)
            return ones, ones
        counts = np.bincount(self.owner)
        before = (counts.cumsum() - counts).take(self.owner)
        return np.arange(1, len(self.owner) + 1) - before, counts.take(self.owner)


def expand(starts: Array, counts: Array) -> tuple[Array, Array]:
    """`arrays.ranges`, within the bound on memory."""
    if counts.sum(dtype=np.intp) > MAX_PAIRS:
        raise TooWideError
    return arrays.ranges(starts, counts)


@dataclass(slots=True)
class Binding:
    """A variable's value in the frame that bound it, and our contexts' places in that frame."""

    value: Seq
    total: int
    contexts: Array | None = None

    def take(self, indexes: Array) -> "Binding":
        contexts = indexes if self.contexts is None else self.contexts.take(indexes)
        return Binding(self.value, self.total, contexts)


class Frame:
    """Contexts. `rows` has a row in each one's document: for a node, its own."""

    __slots__ = ("atoms", "count", "last", "position", "rows", "run", "variables")

    def __init__(self, run: Run, rows: Array) -> None:
        self.run, self.rows, self.count = run, rows, len(rows)
        self.atoms: Seq | None = None
        """The context items, if they are not nodes."""
        self.position: Array | None = None
        self.last: Array | None = None
        self.variables: dict[str, Binding] = {}

    def take(self, indexes: Array | None) -> "Frame":
        """Some of the contexts, or all for None."""
        taken = self._moved(self.rows if indexes is None else self.rows.take(indexes), indexes)
        if indexes is None:
            taken.atoms, taken.position, taken.last = self.atoms, self.position, self.last
            return taken
        if self.atoms is not None:
            taken.atoms = Seq(None, self.atoms.items.take(indexes), self.atoms.table)
        if self.position is not None and self.last is not None:
            taken.position, taken.last = self.position.take(indexes), self.last.take(indexes)
        return taken

    def slice(self, start: int, end: int) -> "Frame":
        if self.variables or self.atoms is not None or self.position is not None:
            return self.take(np.arange(start, min(end, self.count)))
        return Frame(self.run, self.rows[start:end])

    def focus(self, items: Seq, nodes: bool, positions: bool) -> "Frame":
        """A context for each of `items`."""
        if nodes:
            inner = self._moved(items.items, items.owner)
        else:
            rows = self.rows if items.owner is None else self.rows.take(items.owner)
            inner = self._moved(rows, items.owner)
            inner.atoms = Seq(None, items.items, items.table)
        if positions:
            inner.position, inner.last = items.positions()
        return inner

    def defer(self, items: Seq, doubtful: Array) -> None:
        """Leave to Saxon the contexts of the items that the mask marks."""
        if doubtful.any():
            indexes = doubtful.nonzero()[0]
            contexts = indexes if items.owner is None else items.owner.take(indexes)
            self.run.defer(self.rows.take(contexts))

    def _moved(self, rows: Array, indexes: Array | None) -> "Frame":
        moved = Frame(self.run, rows)
        if self.variables:
            moved.variables = {
                name: binding if indexes is None else binding.take(indexes)
                for name, binding in self.variables.items()
            }
        return moved


def test_in_pieces(test: Callable[[Frame], Array], frame: Frame) -> Array:
    """`test(frame)`, on few enough contexts at a time for the cache and for `MAX_PAIRS`."""
    if frame.count <= _MAX_CONTEXTS:
        try:
            return test(frame)
        except TooWideError:
            if frame.count == 1:
                frame.run.defer(frame.rows)
                return np.zeros(1, bool)
    pieces = -(-frame.count // _MAX_CONTEXTS) if frame.count > _MAX_CONTEXTS else 4
    size = -(-frame.count // pieces)
    starts = range(0, frame.count, size)
    return np.concatenate([test_in_pieces(test, frame.slice(at, at + size)) for at in starts])
