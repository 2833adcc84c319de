"""Sets of rows as a bit each, in words of 64. The row after the last has a bit too, which is 0.

Two such sets are combined in a tenth of the time that it takes to compare a column with a value.
"""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array

_LOWER_BITS = (np.uint64(1) << np.arange(64, dtype=np.uint64)) - np.uint64(1)
_FEW_BYTES = 4000
_FULL = ~np.uint64(0)


def packed(mask: Array) -> Array:
    bits = np.packbits(mask, bitorder="little")
    words = np.zeros(len(mask) // 64 + 1, "<u8")
    words.view(np.uint8)[: len(bits)] = bits
    return words


def of_rows(rows: Array, size: int) -> Array:
    return packed(arrays.marked(rows, size))


def unpacked(words: Array, size: int | None = None) -> Array:
    return np.unpackbits(words.view(np.uint8), count=size, bitorder="little").view(bool)


def inverted(words: Array, size: int) -> Array:
    others = ~words
    others[-1] &= _LOWER_BITS[size & 63]
    return others


def count(words: Array) -> int:
    return int(np.bitwise_count(words).sum(dtype=np.uint32))


def listed(words: Array, members: int) -> Array:
    """The rows, ascending. Of a sparse set, only the bytes that have one are looked at."""
    if members > 7 * len(words):
        return arrays.where(unpacked(words))
    places = arrays.where((octets := words.view(np.uint8)) != 0)
    octets, parts = octets.take(places), []
    places <<= 3
    while len(places) > _FEW_BYTES:  # Most have one member or two. Take the first of each.
        less = octets - np.uint8(1)
        parts.append(places + np.bitwise_count(less & ~octets))
        octets &= less
        going = arrays.where(octets != 0)
        places, octets = places.take(going), octets.take(going)
    found = unpacked(octets).nonzero()[0]
    found = places.take(found >> 3) + (found & 7)
    if parts:
        (found := np.concatenate([*parts, found])).sort(kind="stable")  # It merges the runs.
    return found


def hold(words: Array, rows: Array) -> Array:
    octets = words.view(np.uint8).take(rows >> 3)
    octets >>= rows.astype(np.uint8) & np.uint8(7)
    octets &= np.uint8(1)
    return octets.view(bool)


def to_stretch_ends(words: Array, lasts: Array) -> Array:
    """Rows lie in stretches, which end at `lasts`. These are the rows from a member to such an end.

    Add the set to one in which only the last rows are missing. A stretch's first member then
    causes a carry that runs up to its last row, and stops there.
    """
    inside = ~lasts
    sums = inside + (words & inside)
    carries = sums < inside
    if (passing := sums == _FULL).any():  # A carry goes right through such a word.
        sources = np.arange(len(sums))
        sources[passing] = 0
        carries = carries.take(np.maximum.accumulate(sources, out=sources))
    sums[1:] += carries[:-1]
    sums ^= inside
    sums |= words
    return sums


class Ranks:
    """How many rows of a set come before a row, from a running count for each word.

    The matches in a subtree are then `before(end) - before(row)`, however large it is.
    """

    def __init__(self, words: Array) -> None:
        self._words = words
        self._earlier = np.zeros(len(words), np.intp)
        self._earlier[1:] = np.bitwise_count(words[:-1])
        self._earlier.cumsum(out=self._earlier)

    def before(self, rows: Array) -> Array:
        """A row may be the one after the last."""
        places = rows >> 6
        words = self._words.take(places)
        words &= _LOWER_BITS.take(rows & 63)
        found = self._earlier.take(places)
        found += np.bitwise_count(words)
        return found
