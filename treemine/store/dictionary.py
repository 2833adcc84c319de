"""The distinct values of a column, sorted, and coded from 1."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
import zstandard

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.store.cache import Account, Kept, KeptByName
from treemine.store.sections import Sections

_BLOCK = 1 << 16
_ONE_BY_ONE = 100
"""Values. More than these lie in most of the blocks, so all of those are unpacked."""


def dictionary_sections(key: str, values: Sequence[bytes], compress: bool) -> dict[str, Array]:
    """The values with a NUL around each, and the place of each NUL."""
    data = b"\0".join([b"", *values, b""]) if values else b"\0"
    blob = np.frombuffer(data, np.uint8)
    sections = {f"{key}.bounds": arrays.narrowest((blob == 0).nonzero()[0])}
    if not compress:
        return sections | {f"{key}.values": blob}
    compressor = zstandard.ZstdCompressor(5)
    blocks = [compressor.compress(data[at : at + _BLOCK]) for at in range(0, len(data), _BLOCK)]
    return sections | {
        f"{key}.blocks": np.frombuffer(b"".join(blocks), np.uint8),
        f"{key}.block_offsets": np.array(list(accumulate(map(len, blocks), initial=0))),
    }


def open_dictionary(sections: Sections, key: str, account: Account) -> "Dictionary":
    return (_Compressed if f"{key}.blocks" in sections else Dictionary)(sections, key, account)


class Dictionary:
    def __init__(self, sections: Sections, key: str, account: Account) -> None:
        self._sections, self._key, self.account = sections, key, account
        self.bounds = sections[f"{key}.bounds"]
        self._bounds = self.bounds.data
        self.derived: dict[str, Any] = KeptByName(account)
        """Other forms of the values, such as their numbers, kept for as long as there is room."""
        self.missed: dict[str, float] = {}
        """By the name of such a form that is not made yet: the work that it would have saved."""
        self._last_found = "", 0

    def __len__(self) -> int:
        """The number of codes, 0 included."""
        return len(self.bounds)

    def __getitem__(self, code: int) -> str:
        return self._encoded(code).decode() if code else ""

    @Kept
    def blob(self) -> Array:
        """The values as UTF-8, with a NUL around each. `bounds` has the places of those."""
        return self.read_blob()

    def read_blob(self) -> Array:
        """`blob`, without keeping it."""
        return self._sections[f"{self._key}.values"]

    @Kept
    def values(self) -> list[str]:
        """By code, with the empty string for 0."""
        return self.read_all()

    def read_all(self) -> list[str]:
        """`values`, without keeping them."""
        return self.read_blob().tobytes().decode().split("\0")[:-1]

    def around(self, value: str, reach: int) -> list[str]:
        """The values that sort next to `value`."""
        code = self._place(value.encode("utf-8", "replace"))
        return [self[near] for near in range(max(1, code - reach), min(len(self), code + reach))]

    def decode(self, codes: Array) -> list[str]:
        few = "values" not in self.__dict__ and len(codes) * 10 < len(self)
        if few and len(codes) > _ONE_BY_ONE:
            codes = codes.astype(np.intp)
            starts, ends = self.bounds.take(codes - 1).astype(np.intp) + 1, self.bounds.take(codes)
            pieces = map(self._bytes.__getitem__, map(slice, starts.tolist(), ends.tolist()))
            return b"\0".join(pieces).decode().split("\0")
        return list(map((self if few else self.values).__getitem__, codes.tolist()))

    def find(self, value: str) -> int:
        """The code of `value`, or 0."""
        if len(self.bounds) < 2000:
            return self._codes.get(value, 0)
        last, code = self._last_found  # A value is checked for its spelling, and then looked for.
        if value != last or not code:
            code = self._place(wanted := value.encode("utf-8", "replace"))
            code = code if code < len(self.bounds) and self._encoded(code) == wanted else 0
            self._last_found = value, code
        return code

    @Kept
    def _codes(self) -> dict[str, int]:
        return {value: code for code, value in enumerate(self.values)}

    @Kept
    def _bytes(self) -> memoryview:
        return self.blob.data

    def _place(self, value: bytes) -> int:
        """Spelt out, since a call for each step would be half the time of a selective query."""
        data, bounds, low, high = self._bytes, self._bounds, 1, len(self.bounds)
        while low < high:
            middle = (low + high) >> 1
            if data[bounds[middle - 1] + 1 : bounds[middle]].tobytes() < value:
                low = middle + 1
            else:
                high = middle
        return low

    def _encoded(self, code: int) -> bytes:
        return self._bytes[self._bounds[code - 1] + 1 : self._bounds[code]].tobytes()


class _Compressed(Dictionary):
    """In blocks, so that a few values are read without the rest."""

    def __init__(self, sections: Sections, key: str, account: Account) -> None:
        super().__init__(sections, key, account)
        self._offsets = sections[f"{key}.block_offsets"]
        self._last = -1, b""
        self._reads = 0

    def read_blob(self) -> Array:
        if "blob" in self.__dict__:
            return self.blob
        blob = np.empty(self._bounds[-1] + 1, np.uint8)
        blocks = self._sections[f"{self._key}.blocks"].data
        reader = zstandard.ZstdDecompressor().stream_reader(blocks, read_across_frames=True)
        done = 0
        while done < len(blob) and (count := reader.readinto(blob.data[done:])):
            done += count
        return blob

    def _place(self, value: bytes) -> int:
        return bisect_left(range(len(self)), value, 1, key=self._encoded)

    def _encoded(self, code: int) -> bytes:
        start, end = self._bounds[code - 1] + 1, self._bounds[code]
        if self._reads > len(self._offsets) // 2 or "blob" in self.__dict__:
            return super()._encoded(code)
        first = start // _BLOCK
        data = b"".join(map(self._block, range(first, end // _BLOCK + 1)))
        return data[start - first * _BLOCK : end - first * _BLOCK]

    def _block(self, wanted: int) -> bytes:
        number, block = self._last
        if number != wanted:
            start, end = self._offsets[wanted : wanted + 2]
            block = zstandard.decompress(self._sections[f"{self._key}.blocks"][start:end].data)
            self._last, self._reads = (wanted, block), self._reads + 1
        return block
