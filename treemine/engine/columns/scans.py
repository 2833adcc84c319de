"""String functions on the bytes of a whole dictionary. Each gives a result by code."""

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.base.caching import once
from treemine.engine.columns.strings import Computed
from treemine.store.column import Dictionary

if TYPE_CHECKING:
    from treemine.engine.columns.regexes import Pattern

_LOWER_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)
_FEW_PAIRS = 50


class Recased(Computed):
    """A dictionary's values in another case, still as bytes, so that they too can be scanned."""

    def __init__(self, blob: Array, bounds: Array) -> None:
        self.blob, self.bounds, self.derived = blob, bounds, {}

    def __len__(self) -> int:
        return len(self.bounds)

    def decode(self, codes: Array) -> list[str]:
        if len(codes) * 10 > len(self) or not codes.all():
            return super().decode(codes)
        return _joined(self, codes.astype(np.intp))[0].tobytes().decode().split("\0")[1:-1]

    @once
    def values(self) -> list[str]:
        return self.blob.tobytes().decode().split("\0")[:-1]


Scannable = Dictionary | Recased
Scan = Callable[[Scannable], Array | Computed | None]
"""None sends the values through the function one by one."""


def containing(text: str, at_start: bool = False, at_end: bool = False) -> Scan:
    return lambda table: holding(table, text, at_start, at_end) if text else None


def holding(table: Scannable, text: str, at_start: bool, at_end: bool) -> Array:
    """`text` is not empty. A NUL stands on both sides of each value, so it anchors the search."""
    needle = b"\0" * at_start + text.encode() + b"\0" * at_end
    blob, bounds, first = table.blob, table.bounds, int(at_start)
    room = max(len(blob) - len(needle) + 1, 0)
    # Whole passes are cheap, and after three of them few places are left.
    passes = min(len(needle), 3)
    begins = blob[:room] == needle[0]
    for offset in range(1, passes):
        begins &= blob[offset : offset + room] == needle[offset]
    places = arrays.where(begins)
    for offset in range(passes, len(needle)):
        if len(places):
            places = arrays.kept(places, blob[offset:].take(places) == needle[offset])
    codes = bounds.searchsorted((places + first).astype(bounds.dtype))
    return arrays.marked(codes, len(bounds))


def matching(pattern: "Pattern") -> Scan:
    """Only values that hold the pattern's fixed parts can match. Where that leaves many, one
    search goes through them all."""

    def scan(table: Scannable) -> Array | None:
        found = None
        if pattern.parts:
            found = np.logical_and.reduce([holding(table, *part) for part in pattern.parts])
        if found is not None and np.count_nonzero(found) * 8 < len(table):
            codes = found.nonzero()[0]
            blob, ends = _joined(table, codes)
        else:
            codes, blob, ends = None, table.blob, table.bounds
        places = pattern.ends_of_matching(blob.tobytes().decode())
        if places is None:
            return None
        ends = ends - _continuing(blob).searchsorted(ends)
        numbers = ends.searchsorted(np.array(places, np.intp))
        return arrays.marked(numbers if codes is None else codes.take(numbers - 1), len(table))

    return scan


def _joined(table: Scannable, codes: Array) -> tuple[Array, Array]:
    """The blob and the bounds of only these values."""
    starts = table.bounds.take(codes - 1).astype(np.intp)
    sizes = table.bounds.take(codes) - starts
    blob = np.append(table.blob.take(arrays.ranges(starts, sizes)[1]), np.uint8(0))
    return blob, np.append(0, sizes.cumsum())


def _continuing(blob: Array) -> Array:
    """The places of the bytes that begin no character."""
    return arrays.where(blob.view(np.int8) < -64)


def equal(one: Scannable, codes: Array, other: Scannable, other_codes: Array) -> Array:
    """Pair by pair, eight bytes at a time. Code 0 is the empty string."""
    (starts, sizes), (other_starts, other_sizes) = _spans(one, codes), _spans(other, other_codes)
    found: Array = sizes == other_sizes
    going = arrays.where(found & (sizes > 0))
    starts, other_starts, sizes = starts.take(going), other_starts.take(going), sizes.take(going)
    words, other_words = _words(one.blob), _words(other.blob)
    while len(going):
        differing = words[starts] ^ other_words[other_starts]
        is_same = differing & _LOWER_BYTES.take(sizes, mode="clip") == 0
        found[going] = is_same
        left = arrays.where(is_same & (sizes > 8))
        going, sizes = going.take(left), sizes.take(left) - 8
        starts, other_starts = starts.take(left) + 8, other_starts.take(left) + 8
        if len(going) < _FEW_PAIRS:
            pairs = one.decode(codes.take(going)), other.decode(other_codes.take(going))
            found[going] = list(map(operator.eq, *pairs))
            break
    return found


def _spans(table: Scannable, codes: Array) -> tuple[Array, Array]:
    codes = codes.astype(np.intp, copy=False)
    starts = table.bounds.take(codes - 1, mode="clip").astype(np.intp) + 1
    return starts, np.maximum(table.bounds.take(codes) - starts, 0)


def _words(blob: Array) -> Array:
    """At each place, the eight bytes from there."""
    return np.ndarray(len(blob), "<u8", np.append(blob, np.zeros(7, np.uint8)), strides=(1,))


def lengths(table: Scannable) -> Array:
    sizes = np.zeros(len(table.bounds))
    sizes[1:] = table.bounds[1:] - table.bounds[:-1] - 1
    continuing = _continuing(table.blob)
    np.subtract.at(sizes, table.bounds.searchsorted(continuing.astype(table.bounds.dtype)), 1.0)
    return sizes


def recased(function: Callable[[str], str]) -> Scan:
    """`str.lower` or `str.upper`. Only values with other letters than ASCII's go through it."""
    first_letter = ord("A" if function("A") != "A" else "a")

    def scan(table: Scannable) -> Computed | None:
        blob, bounds = table.blob, table.bounds
        beyond = arrays.where(blob >= 0xC0)
        places: Array | slice = slice(None)
        if len(beyond) * 40 < len(blob):
            codes = arrays.without_repeats(bounds.searchsorted(beyond.astype(bounds.dtype)))
            starts = bounds.take(codes - 1).astype(np.intp)
            places = arrays.ranges(starts, bounds.take(codes) - starts)[1]
        before = blob[places]
        if "Σ" in (text := before.tobytes().decode()):
            return None
        after = np.frombuffer(function(text).encode(), np.uint8)
        if not np.array_equal(before == 0, after == 0):  # A letter takes other room than it did.
            changed = np.frombuffer(function(blob.tobytes().decode()).encode(), np.uint8)
            return Recased(changed, arrays.where(changed == 0))
        changed = blob ^ (blob - np.uint8(first_letter) < 26).view(np.uint8) * np.uint8(32)
        changed[places] = after
        return Recased(changed, bounds)

    return scan
