"""A condition bound to one shard. It can list the rows that meet it, or test given rows."""

from collections.abc import Callable, Sequence

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import NO_ROWS, Array
from treemine.engine.columns import bitsets, costs
from treemine.engine.columns.frames import Frame, Run, test_in_pieces

Listing = tuple[Array, bool]
"""Rows, and whether they are distinct and ascending."""


class Matcher:
    size: float
    """About how many rows match."""
    work: float
    """The cost of `found`."""
    cost: float
    """The cost of `test` for each row."""
    element: str | None = None
    """The name of every row that matches, if that is known."""
    is_only_name = False
    """Whether every element of that name matches."""
    risky = False
    """Whether it may defer many documents unless what is written before it runs first."""
    scans = False
    """Whether `bits` is an index, or is made of those. Then `mask` is made from it."""

    _listing: Listing | None = None
    _mask: Array | None = None
    _bits: Array | None = None
    _is_whole = False
    """Whether there is a mask, or there are bits."""
    _ranks: bitsets.Ranks | None = None
    _verdicts: Array | None = None
    _spent = 0.0

    def __init__(self, run: Run) -> None:
        self.run, self.shard = run, run.shard

    def listing(self) -> Listing:
        """All rows that match. Sorting is left for later, when fewer may be left."""
        if self._listing is None:
            rows, is_ordered = self._list_whole() if self._is_whole else self._list()
            self._listing = rows.astype(np.intp, copy=False), is_ordered
            self.size, self.work = len(rows), 0.0
        return self._listing

    def listing_with(self, others: "Sequence[Matcher]") -> "tuple[Listing, Matcher | None]":
        """`listing`; or, if that is quicker, only what also meets one of `others`, and which."""
        return self.listing(), None

    def found(self) -> Array:
        """All rows that match, in any order, and some perhaps more than once."""
        return self.listing()[0]

    def select(self) -> Array:
        """All rows that match, ascending."""
        rows, is_ordered = self.listing()
        if not is_ordered:
            rows = arrays.distinct(rows, self.shard.size) if len(rows) > 1 else rows
            self._listing, self.size = (rows, True), len(rows)
        return rows

    def test(self, rows: Array) -> Array:
        """A mask over `rows`, in any order. Once tests have cost more than `mask`, it is used."""
        if not self._is_whole:
            self._spent += (len(rows) + costs.CALL) * (self.cost - costs.READ)
            if not self.worth_masking(self._spent - self.shard.size * costs.UNPACKED):
                return self._test(rows)
        elif self._mask is None and len(rows) * 30 < self.shard.size:
            return bitsets.hold(self.bits(), rows)
        return self.mask().take(rows)

    def test_once(self, rows: Array) -> Array:
        """`test`, for rows that repeat, as ancestors do: no row is tested twice."""
        if self.cost < 20 or self._is_whole or len(rows) * self.cost < self.shard.size / 4:
            return self.test(rows)
        if self._verdicts is None:
            self._verdicts = np.zeros(self.shard.size, np.int8)
        new = arrays.distinct(arrays.kept(rows, self._verdicts.take(rows) == 0), self.shard.size)
        self._verdicts[new] = self.test(new) + np.int8(1)
        found: Array = self._verdicts.take(rows) == 2
        return found

    def keep(self, rows: Array) -> Array:
        return arrays.kept(rows, self.test(rows)) if len(rows) else rows

    def mask(self) -> Array:
        """By row: whether it matches."""
        if self.scans:
            self.bits()  # Which may come by way of a mask.
        if self._mask is None and self._bits is not None:
            self._mask = bitsets.unpacked(self._bits, self.shard.size)
        elif self._mask is None:
            self._mask, self._is_whole = self._all_rows(), True
        return self._mask

    def bits(self) -> Array:
        """The same, as `bitsets` has it."""
        if self._bits is None:
            self._bits = self._all_bits() if self._mask is None else bitsets.packed(self._mask)
            self._is_whole = True
        return self._bits

    def mask_work(self) -> float:
        """The cost of `mask` or of `bits`, whichever is less."""
        return self.shard.size * costs.COMBINED if self._is_whole else self._masking()

    def test_work(self, rows: float) -> float:
        """The cost of `test` for so many rows."""
        testing = (rows + costs.CALL) * self.cost
        if self.cost <= costs.LOOKED_UP or not self.may_list:
            return testing
        return min(testing, self.mask_work() + self.shard.size * costs.UNPACKED + rows * costs.READ)

    def refine(self) -> None:
        """Do that part of the listing after which `size` and `work` are better known."""

    def before(self, rows: Array) -> Array:
        """For each of `rows`, how many earlier ones match: its place in `select()`."""
        if self._ranks is None:
            if self._searching(len(rows)) < self._ranking(len(rows)):
                return self.select().searchsorted(rows)
            self._ranks = bitsets.Ranks(self.bits())
        return self._ranks.before(rows)

    def before_work(self, rows: float) -> float:
        return min(self._searching(rows), self._ranking(rows))

    def charge(self, cost: float) -> float:
        """Add to what has been spent on testing rows one by one, and return the total."""
        self._spent += cost
        return self._spent

    @property
    def may_list(self) -> bool:
        return not self.risky or self._listing is not None

    def worth_selecting(self, alternative: float) -> bool:
        return self.work < alternative and self.may_list

    def worth_masking(self, alternative: float) -> bool:
        return alternative > 0 and self.mask_work() < alternative and self.may_list

    def _searching(self, rows: float) -> float:
        return self.work + rows * costs.SEARCHED

    def _ranking(self, rows: float) -> float:
        making = self.mask_work() + self.shard.size * costs.UNPACKED if self._ranks is None else 0
        return making + rows * costs.RANKED + 6 * costs.CALL

    def _masking(self) -> float:
        return self.work + self.size * costs.MARKED + self.shard.size * costs.UNPACKED

    def _list_whole(self) -> Listing:
        if self.work < picking(self.shard.size, self.size):
            return self._list()
        return self._list_bits()

    def _list_bits(self) -> Listing:
        return bitsets.listed(bits := self.bits(), bitsets.count(bits)), True

    def _list(self) -> Listing:
        return arrays.where(self._test(np.arange(self.shard.size))), True

    def _all_rows(self) -> Array:
        return arrays.marked(self.found(), self.shard.size)

    def _all_bits(self) -> Array:
        self._mask = self._all_rows()
        return bitsets.packed(self._mask)

    def _test(self, rows: Array) -> Array:
        raise NotImplementedError


def picking(rows: int, members: float) -> float:
    """The cost of listing a set of bits."""
    return rows * costs.UNPACKED + min(members * costs.PICKED, rows * costs.SCANNED)


class Known(Matcher):
    """A set of bits that is at hand."""

    scans = _is_whole = True

    def __init__(self, run: Run, bits: Array) -> None:
        super().__init__(run)
        self._bits, self.size, self.cost = bits, bitsets.count(bits), costs.READ
        self.work = picking(self.shard.size, self.size)

    def _list_whole(self) -> Listing:
        return bitsets.listed(self.bits(), int(self.size)), True


class Constant(Matcher):
    def __init__(self, run: Run, value: bool) -> None:
        super().__init__(run)
        self.value = value
        self.size = self.work = self.shard.size * value
        self.cost = 0.0

    def _list(self) -> Listing:
        return np.arange(self.shard.size) if self.value else NO_ROWS, True

    def _all_rows(self) -> Array:
        return np.full(self.shard.size, self.value)

    def test(self, rows: Array) -> Array:
        return np.full(len(rows), self.value)


def is_constant(matcher: Matcher, value: bool) -> bool:
    return isinstance(matcher, Constant) and matcher.value == value


class Documents(Matcher):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.size, self.work, self.cost = self.shard.documents, 0.0, costs.READ

    def _list(self) -> Listing:
        return self.shard.document_rows, True

    def test(self, rows: Array) -> Array:
        found: Array = self.shard.depth.take(rows) == 0
        return found


class AtLeast(Matcher):
    """A number that each row has, such as its depth, is at least `least`."""

    scans = True

    def __init__(self, run: Run, by_row: Array, least: int) -> None:
        super().__init__(run)
        self._by_row, self._least, self.cost = by_row, least, costs.READ
        sample = by_row[len(by_row) // 2 :][:20_000]
        self.size = (np.count_nonzero(sample >= least) + 1) * len(by_row) / (len(sample) + 1)
        self.work = self._masking() + picking(self.shard.size, self.size)

    def _masking(self) -> float:
        return self.shard.size * costs.COMPARED

    def _list(self) -> Listing:
        return self._list_bits()

    def _all_rows(self) -> Array:
        return self._by_row >= self._least

    def test(self, rows: Array) -> Array:
        return self._by_row.take(rows) >= self._least


class Evaluated(Matcher):
    """Any other predicate, evaluated for each row."""

    def __init__(self, run: Run, test: Callable[[Frame], Array], cost: float, risky: bool) -> None:
        super().__init__(run)
        self._test_frame, self.cost, self.risky = test, cost, risky
        self.size, self.work = self.shard.size / 2, self.shard.size * cost

    def _test(self, rows: Array) -> Array:
        return test_in_pieces(self._test_frame, Frame(self.run, rows))
