"""A condition bound to one shard. It can list the rows that meet it, or test given rows.

Costs are in passes over one row. They choose between two ways to the same answer, so a bad
estimate costs time and nothing else.
"""

from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from treemine import arrays
from treemine.arrays import NO_ROWS, Array
from treemine.store.column import Column
from treemine.xpath.columns import axes
from treemine.xpath.columns.frames import Frame, Run, test_in_pieces

CALL = 600.0
"""What a call into NumPy costs before it touches a row."""


class Matcher:
    size: float
    """About how many rows match."""
    work: float
    """The cost of `select`."""
    cost: float
    """The cost of `test` for each row."""
    element: str | None = None
    """The name of every row that matches, if that is known."""
    risky = False
    """Whether it may defer many documents unless what is written before it runs first."""

    scans = False
    """Whether `mask` is one comparison of a column."""

    _selected: Array | None = None
    _mask: Array | None = None
    _verdicts: Array | None = None
    _spent = 0.0

    def __init__(self, run: Run) -> None:
        self.run, self.shard = run, run.shard

    def select(self) -> Array:
        """All rows that match, ascending."""
        if self._selected is None:
            self._selected = self._select()
            self.size, self.work = len(self._selected), 0.0
        return self._selected

    def test(self, rows: Array) -> Array:
        """A mask over `rows`, in any order. Once tests have cost more than `select`, it is used."""
        if self._mask is None:
            spent = self.charge((len(rows) + CALL) * (self.cost - 1))
            if not self.worth_selecting(spent - self.size - self.shard.size / 40):
                return self._test(rows)
        return self.mask().take(rows)

    def test_once(self, rows: Array) -> Array:
        """`test`, for rows that repeat, as ancestors do: no row is tested twice."""
        if self.cost < 10 or self._mask is not None or len(rows) * self.cost < self.shard.size / 4:
            return self.test(rows)
        if self._verdicts is None:
            self._verdicts = np.zeros(self.shard.size, np.int8)
        new = arrays.distinct(arrays.kept(rows, self._verdicts.take(rows) == 0), self.shard.size)
        self._verdicts[new] = self.test(new) + np.int8(1)
        found: Array = self._verdicts.take(rows) == 2
        return found

    def mask(self) -> Array:
        """By row: whether it matches."""
        if self._mask is None:
            self._mask = self._all_rows()
        return self._mask

    def _all_rows(self) -> Array:
        return arrays.marked(self.select(), self.shard.size)

    def charge(self, cost: float) -> float:
        """Add to what has been spent on testing rows one by one, and return the total."""
        self._spent += cost
        return self._spent

    def worth_selecting(self, alternative: float) -> bool:
        return self.work < alternative and not (self.risky and self._selected is None)

    def keep(self, rows: Array) -> Array:
        return arrays.kept(rows, self.test(rows)) if len(rows) else rows

    def _select(self) -> Array:
        return self._test(np.arange(self.shard.size)).nonzero()[0]

    def _test(self, rows: Array) -> Array:
        raise NotImplementedError


class Constant(Matcher):
    def __init__(self, run: Run, value: bool) -> None:
        super().__init__(run)
        self.value = value
        self.size = self.work = self.shard.size * value
        self.cost = 0.0

    def _select(self) -> Array:
        return np.arange(self.shard.size) if self.value else NO_ROWS

    def _test(self, rows: Array) -> Array:
        return np.full(len(rows), self.value)


def is_constant(matcher: Matcher, value: bool) -> bool:
    return isinstance(matcher, Constant) and matcher.value == value


class Rows(Matcher):
    """Rows that are already known."""

    def __init__(self, run: Run, rows: Array) -> None:
        super().__init__(run)
        self._selected = self._rows = rows
        self.size, self.work, self.cost = len(rows), 0.0, 12.0

    def _test(self, rows: Array) -> Array:
        found: Array = self._rows.take(self._rows.searchsorted(rows), mode="clip") == rows
        return found


class Documents(Matcher):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.size, self.work, self.cost = self.shard.documents, 0.0, 1.0

    def _select(self) -> Array:
        return self.shard.document_rows

    def _test(self, rows: Array) -> Array:
        return self.shard.parent.take(rows) < 0


class Code(Matcher):
    """A column has one value."""

    def __init__(self, run: Run, column: Column, code: int) -> None:
        super().__init__(run)
        self.column, self.code = column, code
        self.size, self.cost, self.element = column.frequencies.item(code), 1.0, column.element
        self.work = self.size * 0.5 if column.is_listed(code) else self.shard.size * 0.6
        self.scans = column.is_direct

    def _select(self) -> Array:
        return self.column.rows_with_code(self.code)

    def _all_rows(self) -> Array:
        return self.column.by_row() == self.code if self.scans else super()._all_rows()

    def test(self, rows: Array) -> Array:
        found: Array = self.column.codes(rows) == self.code
        return found


class Present(Matcher):
    """A column has any value."""

    def __init__(self, run: Run, column: Column) -> None:
        super().__init__(run)
        self.column, self.size, self.element = column, column.present, column.element
        self.work, self.cost = min(self.shard.size / 2, column.present * 6), 1.0
        self.scans = column.is_direct

    def _select(self) -> Array:
        return self.column.rows_with_value()

    def _all_rows(self) -> Array:
        return self.column.by_row() != 0 if self.scans else super()._all_rows()

    def test(self, rows: Array) -> Array:
        found: Array = self.column.codes(rows) != 0
        return found


class Codes(Matcher):
    """A column has one of several values. `wanted` is a mask by code, in which 0 is absence."""

    def __init__(self, run: Run, column: Column, wanted: Array) -> None:
        super().__init__(run)
        self.column, self._wanted = column, wanted
        self._codes = wanted.nonzero()[0]
        self.size = int(column.frequencies.take(self._codes).sum())
        self.work, self.cost = min(self.shard.size, self.size * 5 + 3 * CALL), 1.5
        if wanted[0]:
            self.size += self.shard.size - column.present
            self.work = self.shard.size
        else:
            self.element = column.element

    def _select(self) -> Array:
        if self._wanted[0]:
            return self.column.look_up(self._wanted, None).nonzero()[0]
        return self.column.rows_with_codes(self._codes)

    def test(self, rows: Array) -> Array:
        return self.column.look_up(self._wanted, rows)


class Not(Matcher):
    def __init__(self, run: Run, inner: Matcher) -> None:
        super().__init__(run)
        self._inner, self.risky, self.scans = inner, inner.risky, inner.scans
        self.size = max(self.shard.size - inner.size, self.shard.size / 20)
        self.work = inner.work + inner.size + self.shard.size
        self.cost = inner.cost + 0.1

    def _select(self) -> Array:
        return self.mask().nonzero()[0]

    def _all_rows(self) -> Array:
        return ~self._inner.mask()

    def test(self, rows: Array) -> Array:
        return ~self._inner.test(rows)


class All(Matcher):
    """Start from the part that is cheapest to list, and test the others on the survivors.

    A hint follows from the parts, so it may give the start but need not be tested.
    """

    def __init__(self, run: Run, parts: Sequence[Matcher], hints: Sequence[Matcher]) -> None:
        super().__init__(run)
        total = self.shard.size
        safe = [part for part in parts if not part.risky]
        safe.sort(key=lambda part: part.cost / (1.05 - min(part.size / total, 1.0)))
        self.risky = len(safe) < len(parts)
        self._parts = safe + [part for part in parts if part.risky]
        if hints and self._parts[-1].cost > 12:
            cheap = [hint for hint in hints if hint.cost <= 1.5 and hint.size < total / 2]
            place = sum(part.cost <= 12 for part in safe)
            self._parts[place:place] = cheap
        self.cost, share = 0.0, 1.0
        for part in self._parts:
            self.cost += share * (part.cost + 0.7)
            share *= max(min(part.size / total, 1.0), 0.05) ** 0.5
            self.element = self.element or part.element
        heavy = max(part.cost for part in parts)
        per_row = 2.0 + len(parts) * 0.5 + heavy * 0.4
        self._seed = min(
            [*safe, *hints] or parts[:1], key=lambda part: part.work + part.size * per_row
        )
        self.work = self._seed.work + (self._seed.size + CALL) * per_row
        sizes = sorted(part.size for part in (*parts, *hints))
        self.size = sizes[0] * (max(sizes[1] / total, 0.02) ** 0.4 if len(sizes) > 1 else 1.0)

    def _select(self) -> Array:
        seed, rest = self._seed, [part for part in self._parts if part is not self._seed]
        scanned = [part for part in rest if part.scans]
        if seed.scans and seed.size * 25 > self.shard.size and scanned:
            # Comparing whole columns is quicker than listing the rows of a common value.
            rows = reduce(np.logical_and, [part.mask() for part in (seed, *scanned)]).nonzero()[0]
            rest = [part for part in rest if not part.scans]
        else:
            rows = seed.select()
        if len(rest) > 1:
            rows = rows.astype(np.intp, copy=False)
        for part in rest:
            rows = part.keep(rows)
        return rows

    def _test(self, rows: Array) -> Array:
        return _narrow(self._parts, rows, True)


class Some(Matcher):
    def __init__(self, run: Run, parts: Sequence[Matcher]) -> None:
        super().__init__(run)
        self.risky = any(part.risky for part in parts)
        self._parts = sorted(parts, key=lambda part: np.inf if part.risky else part.cost)
        self.size = min(self.shard.size, sum(part.size for part in parts))
        self.work = sum(part.work + part.size * 3 for part in parts)
        self.cost = sum(part.cost + 0.5 for part in parts)
        if all(part.element == parts[0].element for part in parts):
            self.element = parts[0].element

    def _select(self) -> Array:
        if self.risky:
            return super()._select()
        return arrays.union([part.select() for part in self._parts], self.shard.size)

    def _all_rows(self) -> Array:
        if self.risky or self._selected is not None or len(self._parts) > 8:
            return super()._all_rows()
        return reduce(np.logical_or, [part.mask() for part in self._parts])

    def _test(self, rows: Array) -> Array:
        return _narrow(self._parts, rows, False)


def _narrow(parts: Sequence[Matcher], rows: Array, going_on: bool) -> Array:
    """Test each part only on the rows for which all earlier ones gave `going_on`."""
    undecided = parts[0].test(rows)
    if not going_on:
        undecided = ~undecided
    for part in parts[1:]:
        left = np.count_nonzero(undecided)
        if not left:
            break
        if (part.cost <= 1.6 and left * 4 > len(rows)) or left == len(rows):
            found = part.test(rows)
            undecided = undecided & (found if going_on else ~found)
        else:
            indexes = undecided.nonzero()[0]
            found = part.test(rows.take(indexes))
            undecided[indexes] = found if going_on else ~found
    return undecided if going_on else ~undecided


class Related(Matcher):
    """Some row on an axis matches."""

    def __init__(self, run: Run, axis: str, inner: Matcher) -> None:
        super().__init__(run)
        self._axis, self._inner, self.risky = axis, inner, inner.risky
        back = axes.INVERSE[axis]
        spread = self.shard.size / self.shard.documents if axis == "root" else axes.FAN_OUT[back]
        self.size = min(inner.size * spread, self.shard.size)
        self.work = inner.work + self.size * (5 if axis == "child" else 8) + 8 * CALL
        fan_out = axes.FAN_OUT[axis]
        self.cost = 4 + fan_out * (3 + inner.cost)
        if fan_out == 1:  # All rows of a document share the test of its root.
            self.cost = 1.5 + (min(inner.cost, 3) if axis == "root" else inner.cost)

    def _all_rows(self) -> Array:
        if self._axis == "root":
            by_document = self._inner.test(self.shard.document_rows)
            return by_document.repeat(np.diff(self.shard.document_rows, append=self.shard.size))
        if self._axis != "child" or self._selected is not None:
            return super()._all_rows()
        # The last place takes the parent of a document.
        return arrays.marked(self.shard.parent.take(self._inner.select()), self.shard.size + 1)[:-1]

    def _select(self) -> Array:
        rows = self._inner.select()
        if self._axis == "root":
            rows = arrays.kept(rows, self.shard.parent.take(rows) < 0)
        return axes.reach(self.shard, axes.INVERSE[self._axis], rows)

    def _test(self, rows: Array) -> Array:
        return test_in_pieces(self._test_frame, Frame(self.run, rows))

    def _test_frame(self, frame: Frame) -> Array:
        rows, inner = frame.rows, self._inner
        if self._axis in axes.SPANS:
            starts, ends = axes.span(self.shard, self._axis, rows)
            if selecting_pays(inner, starts, ends):
                listed = inner.select()
                if not len(listed):
                    return np.zeros(len(rows), bool)
                first = listed.take(listed.searchsorted(starts.astype(listed.dtype)), mode="clip")
                found: Array = (first >= starts) & (first < ends)
                return found
        owner, reached = axes.pairs(self.shard, self._axis, rows)
        found = inner.test(reached) if self._axis == "child" else inner.test_once(reached)
        return found if owner is None else arrays.marked(arrays.kept(owner, found), len(rows))


class Evaluated(Matcher):
    """Any other predicate, evaluated for each row."""

    def __init__(self, run: Run, test: Callable[[Frame], Array], cost: float, risky: bool) -> None:
        super().__init__(run)
        self._test_frame, self.cost, self.risky = test, cost, risky
        self.size, self.work = self.shard.size / 2, self.shard.size * cost

    def _test(self, rows: Array) -> Array:
        return test_in_pieces(self._test_frame, Frame(self.run, rows))


class ByValue(Evaluated):
    """A predicate on one attribute alone: it can be evaluated once for each of the values."""

    _PER_VALUE = 40

    def __init__(self, run: Run, test: Callable[[Frame], Array], column: Column) -> None:
        super().__init__(run, test, 3.0, False)
        self._column = column
        self._values = len(column.frequencies)
        self.size = column.present / 20
        self.work = self._values * self._PER_VALUE + self.size * 5
        self._resolved: Matcher | None = None

    def resolved(self) -> Matcher:
        if self._resolved is None:
            trial = Run(self.shard)
            wanted = test_in_pieces(self._test_frame, Frame(trial, self._column.first_rows()))
            if trial.deferred:
                self._resolved = Evaluated(self.run, self._test_frame, 20.0, True)
            elif wanted.any():
                self._resolved = Codes(self.run, self._column, wanted)
            else:
                self._resolved = Constant(self.run, False)
        return self._resolved

    def _select(self) -> Array:
        return self.resolved().select()

    def test(self, rows: Array) -> Array:
        if self._resolved is None and self.charge(len(rows) + CALL) < self._values * 4:
            return self._test(rows)
        return self.resolved().test(rows)


def selecting_pays(matcher: Matcher, starts: Array, ends: Array) -> bool:
    walked = float((ends - starts).sum(dtype=np.intp))
    if walked < 5 * len(starts) and matcher.work:
        return False
    return matcher.worth_selecting(matcher.charge(walked * (3 + matcher.cost)))
