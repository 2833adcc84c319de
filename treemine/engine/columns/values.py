"""Matchers of the values in one column."""

from collections.abc import Callable
from functools import reduce
from typing import Any, cast

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.base.caching import once
from treemine.engine.columns import bitsets, costs, indexes
from treemine.engine.columns.frames import Frame, Run, test_in_pieces
from treemine.engine.columns.matchers import Constant, Evaluated, Listing, Matcher, picking
from treemine.store.column import Column
from treemine.store.shard import Shard

_FEW_CODES = 6
"""Comparing with each of so many is quicker than a look-up in a table."""
_RAREST_AS_BITS = 400
"""A value on fewer than one in so many rows is quicker to list, and gets no index of bits."""


class Code(Matcher):
    """A column has one value."""

    def __init__(self, run: Run, column: Column, code: int) -> None:
        self.run, self.shard = run, run.shard
        self.column, self.code, self.element = column, code, column.element
        self.size = size = column.frequencies.item(code)
        self.is_direct, rows = column.is_direct, run.shard.size
        self.scans = size * _RAREST_AS_BITS > rows
        if self.is_direct:
            self.cost = costs.READ
            self.work = size * costs.LISTED if size * 8 <= rows else rows * costs.SCANNED
        else:
            self.cost, self.work = costs.LOOKED_UP, min(size * costs.MERGED, rows * costs.LOOKED_UP)

    def _list(self) -> Listing:
        if self.size * 8 > self.shard.size:
            return self._list_bits()
        return self.column.listing(np.array([self.code]))

    def _masking(self) -> float:
        if not self.scans:
            return super()._masking()
        rows = self.shard.size
        if indexes.existing(self.column, f"bits {self.code}") is not None:
            return rows * costs.COMBINED
        making = rows * costs.COMPARED if self.is_direct else super()._masking()
        return indexes.share(self.run, making + rows * costs.KEPT / 8)

    def _all_rows(self) -> Array:
        if self.is_direct and self.scans:
            found: Array = self.column.by_row() == self.code
            return found
        if self.size * 8 > self.shard.size:
            return self.column.look_up(
                arrays.marked([self.code], len(self.column.dictionary)), None
            )
        return super()._all_rows()

    def _all_bits(self) -> Array:
        if not self.scans:
            return super()._all_bits()
        return indexes.made(self.column, f"bits {self.code}", super()._all_bits)

    def test(self, rows: Array) -> Array:
        found: Array = self.column.codes(rows) == self.code
        return found


class Present(Matcher):
    """A column has any value."""

    scans = True

    def __init__(self, run: Run, column: Column) -> None:
        super().__init__(run)
        self.column, self.size, self.element = column, column.present, column.element
        self.work = min(self.shard.size * costs.SCANNED, column.present * costs.MERGED)
        self.cost = costs.READ
        if self.element is not None:
            names = self.shard.names
            self.is_only_name = self.size == names.frequencies[names.dictionary.find(self.element)]

    def _list(self) -> Listing:
        return self.column.rows_with_value(), True

    def _masking(self) -> float:
        rows = self.shard.size
        if indexes.existing(self.column, "bits") is not None:
            return rows * costs.COMBINED
        making = rows * costs.COMPARED if self.column.marks_presence else super()._masking()
        return indexes.share(self.run, making + rows * costs.KEPT / 8)

    def _all_rows(self) -> Array:
        return self.column.has_value(None) if self.column.marks_presence else super()._all_rows()

    def _all_bits(self) -> Array:
        return indexes.made(self.column, "bits", super()._all_bits)

    def test(self, rows: Array) -> Array:
        return self.column.has_value(rows)


class Codes(Matcher):
    """A column has one of several values. `wanted` is a mask by code, in which 0 is absence."""

    def __init__(self, run: Run, column: Column, wanted: Array) -> None:
        super().__init__(run)
        self.column, self._wanted = column, wanted
        self._codes = wanted.nonzero()[0]
        self.size = int(column.frequencies.take(self._codes).sum())
        self._negated = len(self._codes) > _FEW_CODES >= len(wanted) - len(self._codes) > 0
        few = (~wanted).nonzero()[0] if self._negated else self._codes
        self._few: list[int] = few.tolist() if len(few) <= _FEW_CODES else []
        self._compares = column.is_direct and bool(self._few)
        self.cost = costs.READ if self._compares else costs.LOOKED_UP
        self.work = self.shard.size * (costs.SCANNED + (0 if self._compares else costs.READ))
        if wanted[0]:
            self.size += self.shard.size - column.present
        else:
            self.element = column.element
            self.work = min(self.work, self.size * costs.MERGED + 10 * costs.CALL)
        self.scans = bool(self._few) and self.size * _RAREST_AS_BITS > self.shard.size

    @once
    def _each(self) -> list[Matcher]:
        """For code 0, the rows that do not have it."""
        run, column = self.run, self.column
        return [Code(run, column, code) if code else Present(run, column) for code in self._few]

    def among(self, codes: Array) -> Array:
        """Which of these codes are wanted."""
        if not self._few or len(codes) < costs.CALL:
            return self._wanted.take(codes)
        found: Array = reduce(np.logical_or, [codes == code for code in self._few])
        return ~found if self._negated else found

    def _list(self) -> Listing:
        if self.scans and self._masking() + picking(self.shard.size, self.size) < self.work:
            return self._list_bits()
        if self._wanted[0]:
            return arrays.where(self.mask()), True
        return self.column.listing(self._codes)

    def _masking(self) -> float:
        return sum([each.mask_work() for each in self._each]) if self.scans else super()._masking()

    def _all_rows(self) -> Array:
        if self._wanted[0] or self.size * 4 > self.shard.size:
            return self.column.look_up(self._wanted, None)
        return super()._all_rows()

    def _all_bits(self) -> Array:
        if not self.scans:
            return super()._all_bits()
        sets = [each.bits() for each in self._each]
        if not self._few[0]:
            sets[0] = bitsets.inverted(sets[0], self.shard.size)
        found: Array = reduce(np.bitwise_or, sets)
        return bitsets.inverted(found, self.shard.size) if self._negated else found

    def test(self, rows: Array) -> Array:
        if self._compares:
            return self.among(self.column.codes(rows))
        return self.column.look_up(self._wanted, rows)


class ByValue(Evaluated):
    """A predicate on one attribute alone: it can be evaluated once for each of the values."""

    def __init__(
        self, run: Run, test: Callable[[Frame], Array], column: Column, calls_python: bool
    ) -> None:
        super().__init__(run, test, 10.0 if calls_python else 3.0, False)
        self._column = column
        values = len(column.dictionary)
        self._enough = values * 4 if calls_python else values / 8
        """Testing so many rows costs about what evaluating all values does."""
        self.size = column.present / 20
        each = costs.COMPUTED if calls_python else costs.COMPUTED / 10
        self.work = values * each + self.size * costs.MERGED
        self._resolved: Matcher | None = None

    def resolved(self) -> Matcher:
        if self._resolved is None:
            trial = Run(cast(Shard, _EachValue(self.shard, self._column)))
            every = Frame(trial, np.arange(len(self._column.dictionary)))
            wanted = test_in_pieces(self._test_frame, every)
            trial.let_go()
            if trial.deferred:
                self._resolved = Evaluated(self.run, self._test_frame, 20.0, True)
            elif wanted.any():
                self._resolved = Codes(self.run, self._column, wanted)
            else:
                self._resolved = Constant(self.run, False)
        return self._resolved

    def refine(self) -> None:
        resolved = self.resolved()
        self.size, self.work = resolved.size, resolved.work

    def _list(self) -> Listing:
        return self.resolved().listing()

    def test(self, rows: Array) -> Array:
        if self._resolved is None and self.charge(len(rows) + costs.CALL) < self._enough:
            return self._test(rows)
        return self.resolved().test(rows)


class _EachValue:
    """A shard in which row `n` has code `n` in one column. Nothing else of it may be asked."""

    def __init__(self, shard: Shard, column: Column) -> None:
        self._shard, self._column = shard, column

    def column(self, name: str) -> Column | None:
        column = self._shard.column(name)
        is_ours = column is not None and column.key == self._column.key
        return self._column.one_row_a_code() if is_ours else column

    def __getattr__(self, name: str) -> Any:
        return getattr(self._shard, name)
