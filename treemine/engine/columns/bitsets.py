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


def stretches_with_any(words: Array, lasts: Array) -> int:
    """Of the stretches of rows that end at each of `lasts`, how many have a member.

    Add the set to one in which only the last row of each stretch is missing. Any member then
    causes a carry that runs up to that row, and stops there.
    """
    inside = ~lasts
    sums = inside + (words & inside)
    stopping = (sums != _FULL).nonzero()[0]  # A carry passes through the other words.
    carries = (sums < inside).take(stopping)
    reached = sums.take(stopping)
    reached[1:] += carries[:-1]
    reached |= words.take(stopping)
    reached &= lasts.take(stopping)
    return count(reached)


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
