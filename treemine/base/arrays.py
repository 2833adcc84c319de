"""Operations on arrays of row numbers."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

NO_ROWS: Array = np.empty(0, np.intp)


_MANY = 2000
"""Below this, the number of calls into NumPy matters more than what they do for each item."""


def where(mask: Array) -> Array:
    """`mask.nonzero()[0]`.

    Unless over a tenth of a mask is true, NumPy jumps from one true item to the next, at 15 ns
    each. From a thirtieth on it is quicker to add true items at the end, and drop those again.
    """
    size = len(mask)
    if size > 8 * _MANY and size < 30 * (count := int(np.count_nonzero(mask))) <= 3 * size:
        padding = np.ones((size - 10 * count) // 9 + 8, bool)
        return np.concatenate((mask, padding)).nonzero()[0][:count]
    return mask.nonzero()[0]


def ranges(starts: Array, counts: Array) -> tuple[Array, Array]:
    """All numbers in the ranges, after which range each is in.

    starts [5, 20], counts [2, 1] -> [0, 0, 1], [5, 6, 20]
    """
    counts = counts.astype(np.intp, copy=False)
    ends = counts.cumsum()
    firsts = ends - counts
    if len(counts) < _MANY or not ends[-1]:
        owner = np.arange(len(starts)).repeat(counts)
    else:  # A running sum takes half the time of `repeat`, and lets other threads work.
        owner = np.zeros(ends[-1], np.intp)
        if counts.all():
            owner[ends[:-1]] = 1
        else:
            filled = where(counts != 0)
            owner[firsts.take(filled[1:])] = filled[1:] - filled[:-1]
            owner[0] = filled[0]
        owner.cumsum(out=owner)
    members = (starts - firsts).take(owner)
    members += np.arange(len(owner))
    return owner, members


def run_starts(values: Array) -> Array:
    """Where each run of equal values begins."""
    first = np.empty(len(values), bool)
    first[:1] = True
    np.not_equal(values[1:], values[:-1], out=first[1:])
    return where(first)


def without_repeats(ascending: Array) -> Array:
    if len(ascending) < 2:
        return ascending
    first = np.empty(len(ascending), bool)
    first[0] = True
    np.not_equal(ascending[1:], ascending[:-1], out=first[1:])
    return ascending.copy() if len(first) > _MANY and first.all() else kept(ascending, first)


def distinct(values: Array, bound: int) -> Array:
    """The distinct values, ascending. All are below `bound`."""
    if len(values) * 10 > bound:
        return where(marked(values, bound))
    if len(values) > _MANY and values.itemsize > 4 and bound < 1 << 31:  # It sorts twice as fast.
        narrow = values.astype(np.int32)
        narrow.sort()
        return without_repeats(narrow).astype(values.dtype)
    return without_repeats(np.sort(values))


def union(parts: Sequence[Array], bound: int) -> Array:
    """The union of ascending arrays."""
    parts = [part for part in parts if len(part)]
    if len(parts) <= 1:
        return parts[0] if parts else NO_ROWS
    return distinct(np.concatenate(parts), bound)


def marked(indexes: Array | list[int], size: int) -> Array:
    mask = np.zeros(size, bool)
    mask[indexes] = True
    return mask


def kept(values: Array, mask: Array) -> Array:
    """`values[mask]`, but several times faster on masks without a pattern."""
    return values.take(where(mask) if len(mask) > 8 * _MANY else mask.nonzero()[0])


def narrowest(values: Array) -> Array:
    """Whole numbers from 0, in the smallest type that holds them."""
    return values.astype(np.min_scalar_type(int(values.max(initial=0))), copy=False)
