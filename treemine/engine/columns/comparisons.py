"""General, value and node comparisons."""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import expressions as ex
from treemine.engine.columns import scans, strings
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.frames import Frame, Seq

OPERATORS: dict[str, np.ufunc] = {
    name: function
    for function, names in {
        np.equal: ("=", "eq", "is"),
        np.not_equal: ("!=", "ne"),
        np.less: ("<", "lt", "<<"),
        np.less_equal: ("<=", "le"),
        np.greater: (">", "gt", ">>"),
        np.greater_equal: (">=", "ge"),
    }.items()
    for name in names
}

# Some number is less than another if the least of them is.
_EXTREMES: dict[str, np.ufunc] = {"<": np.fmin, "<=": np.fmin, ">": np.fmax, ">=": np.fmax}
_SMALL_TABLES = 600


class Comparison(Expression):
    """Some pair of items compares true. Both sides are strings, numbers, booleans or nodes.

    With `numerals`, two strings that both hold numbers compare as numbers. Unless `general`,
    each side has at most one item, and without a pair the result is empty.
    """

    def __init__(
        self, operator: str, left: Expression, right: Expression, general: bool, numerals: bool
    ) -> None:
        super().__init__(ex.BOOLEAN, left, right, cost=10.0 if left.many and right.many else 4.0)
        self._compare, self._left, self._right = OPERATORS[operator], left, right
        self._general, self._numerals = general, numerals
        is_scanned = isinstance(right, ex.Constant) and operator in ("=", "!=", "eq", "ne")
        self.calls_python |= left.kind in ex.STRINGS and not is_scanned
        self._extreme = _EXTREMES.get(operator) if left.many and left.kind in ex.NUMBERS else None

    def evaluate(self, frame: Frame) -> Seq:
        return Seq(None, self.test(frame)) if self._general else self._pairs(frame)

    def test(self, frame: Frame) -> Array:
        found = self._pairs(frame)
        return ex.for_any(frame, found.owner, found.items)

    def _pairs(self, frame: Frame) -> Seq:
        left, right = self._left.evaluate(frame), self._right
        if isinstance(right, ex.Constant) and right.values:
            if right.kind not in ex.STRINGS and len(right.values) == 1:
                return Seq(left.owner, self._compare(left.items, right.values[0]))
            if self._compare is np.equal:
                return Seq(left.owner, _is_among(left, right))
            if self._compare is np.not_equal and len(right.values) == 1:
                return Seq(left.owner, ~_is_among(left, right))
        if self._extreme is not None and left.owner is not None and len(left.owner):
            starts = arrays.run_starts(left.owner)
            if len(starts) * 2 < len(left.owner):
                left = Seq(left.owner.take(starts), self._extreme.reduceat(left.items, starts))
        left, other = paired(frame, left, right)
        return Seq(left.owner, self._compare_items(left, other))

    def _compare_items(self, left: Seq, right: Seq) -> Array:
        if self._left.kind not in ex.STRINGS:
            return np.asarray(self._compare(left.items, right.items))
        if self._compare in (np.equal, np.not_equal) and left.table is not right.table:
            equal = _are_equal(left, right)
            return equal if self._compare is np.equal else ~equal
        if self._numerals:
            numbers = [strings.numbers(side.table, side.items) for side in (left, right)]
            words = np.isnan(numbers[0]) | np.isnan(numbers[1])
            found = np.asarray(self._compare(*numbers))
            if not words.any():
                return found
        in_order = self._compare(
            *strings.ranks((left.table, left.items), (right.table, right.items))
        )
        return np.where(words, in_order, found) if self._numerals else np.asarray(in_order)


def paired(frame: Frame, left: Seq, right: Expression) -> tuple[Seq, Seq]:
    """Each item of `left` beside each of `right` in its context, where `left` has any."""
    if left.owner is None:
        other = right.evaluate(frame)
        pairs = other.owner
    else:
        contexts = arrays.without_repeats(left.owner)
        other = right.evaluate(frame if len(contexts) == frame.count else frame.take(contexts))
        if len(contexts) < len(left.owner):
            changes = np.zeros(len(left.owner), np.intp)
            np.not_equal(left.owner[1:], left.owner[:-1], out=changes[1:])
            other = other.of(changes.cumsum(), len(contexts))
        pairs = other.owner
    return left if pairs is None else left.take(pairs), other


def _are_equal(left: Seq, right: Seq) -> Array:
    """Strings from two tables, pair by pair."""
    one, other, pairs = left.table, right.table, len(left.items)
    values = len(one) + len(other)
    are_many = _SMALL_TABLES < values < pairs * 200
    if are_many and isinstance(one, scans.Scannable) and isinstance(other, scans.Scannable):
        return scans.equal(one, left.items, other, right.items)
    if values > max(_SMALL_TABLES, pairs / 2):
        texts = one.decode(left.items), other.decode(right.items)
        return np.fromiter(map(str.__eq__, *texts), bool, pairs)
    ranks = strings.ranks((one, left.items), (other, right.items))
    found: Array = ranks[0] == ranks[1]
    return found


def _is_among(items: Seq, constant: ex.Constant) -> Array:
    if constant.kind not in ex.STRINGS:
        return np.isin(items.items, constant.values)
    table, few = items.table, len(constant.values) <= 8 and all(constant.values)
    if few and isinstance(table, scans.Recased):
        by_code = [scans.holding(table, value, True, True) for value in constant.values]
        return np.asarray(np.logical_or.reduce(by_code).take(items.items))
    if len(constant.values) == 1:
        return strings.equals(items.table, items.items, constant.values[0])
    values, codes = strings.used(items.table, items.items)
    wanted = set(constant.values)
    return np.array([value in wanted for value in values], bool).take(codes)
