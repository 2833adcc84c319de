"""Functions of strings. Each is called once for each distinct combination of its arguments."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any

import numpy as np

from treemine.base.arrays import Array
from treemine.engine.columns import expressions as ex
from treemine.engine.columns import strings
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.frames import Frame, Seq, expand
from treemine.engine.columns.scans import Scan, Scannable
from treemine.engine.columns.strings import Computed
from treemine.store.shard import NAME

_SPACE = re.compile(r"[ \t\r\n]+")
_INTEGER = re.compile(r"[ \t\r\n]*[+-]?[0-9]{1,12}[ \t\r\n]*")


class Mapped(Expression):
    """A Python function of one item from each operand. A result of None is left to Saxon.

    An operand without an item counts as the empty string, or with `optional` gives no result.
    With `many`, the function returns a list. `scan` is the same function of the first operand.
    """

    def __init__(
        self,
        kind: str,
        function: Callable[..., Any],
        operands: Sequence[Expression],
        *,
        optional: bool = False,
        many: bool = False,
        scan: Scan | None = None,
    ) -> None:
        super().__init__(kind, *operands, cost=10.0)
        self._function, self._operands = function, operands
        self._optional, self.many, self._scan = optional, many, scan
        self.calls_python |= scan is None

    def evaluate(self, frame: Frame) -> Seq:
        first, *others = self._operands
        if isinstance(first, ex.Constant) and not self._optional:
            return self._apply(frame, [_argument(frame, operand) for operand in self._operands])
        found = first.evaluate(frame)
        if self._optional:
            return self._apply(frame.take(found.owner), [_listed(found, first.kind)]).under(
                found.owner
            )
        table = found.table
        if self._scan and isinstance(table, Scannable):
            by_code = self._scanned(frame, self._scan, table, len(found.items))
            codes = ex.filled(frame, found, 0)
            if isinstance(by_code, Computed):
                return Seq(None, codes, by_code)
            if by_code is not None:
                return Seq(None, by_code.take(codes))
        arguments = [_argument(frame, operand) for operand in others]
        return self._apply(frame, [_completed(frame, found, first.kind), *arguments])

    def _scanned(
        self, frame: Frame, scan: Scan, table: Scannable, items: int
    ) -> Array | Computed | None:
        """Once for a run, and only if enough of the values are asked for."""
        memo = frame.run.memo
        if (self, table) not in memo and items * 8 > len(table):
            memo[self, table] = scan(table)
        by_code: Array | Computed | None = memo.get((self, table))
        return by_code

    def _apply(self, frame: Frame, arguments: list[tuple[list[Any], Array | None]]) -> Seq:
        varying = [codes for _, codes in arguments if codes is not None]
        columns: list[Any]
        if len(varying) == 1:
            codes = varying[0]
            columns = [repeat(values[0]) if own is None else values for values, own in arguments]
        else:
            codes = np.zeros(frame.count, np.intp)
            for values, own in arguments:
                combined = codes if own is None else codes * len(values) + own
                _, first, codes = np.unique(combined, return_index=True, return_inverse=True)
            columns = [
                [values[0]] * len(first) if own is None else [values[code] for code in own[first]]
                for values, own in arguments
            ]
        results = list(map(self._function, *columns))
        if None in results:
            undecided = np.array([result is None for result in results])
            frame.defer(Seq(None, codes), undecided.take(codes))
            stand_in: Any = [] if self.many else "" if self.kind in ex.STRINGS else 0
            results = [stand_in if result is None else result for result in results]
        if self.many:
            counts = np.array([len(result) for result in results], np.intp)
            owner, places = expand((counts.cumsum() - counts).take(codes), counts.take(codes))
            return Seq(owner, places, Computed([item for each in results for item in each] or [""]))
        if self.kind in ex.STRINGS:
            return Seq(None, codes, Computed(results or [""]))
        return Seq(None, np.array(results, bool if self.kind == ex.BOOLEAN else float).take(codes))


def _argument(frame: Frame, operand: Expression) -> tuple[list[Any], Array | None]:
    """The distinct values, and each context's index into them; None if there is but one."""
    if isinstance(operand, ex.Constant):
        return operand.values or [""], None
    return _completed(frame, operand.evaluate(frame), operand.kind)


def _completed(frame: Frame, found: Seq, kind: str) -> tuple[list[Any], Array]:
    values, codes = _listed(found, kind)
    if len(codes) == frame.count:
        return values, codes
    absent = "" if kind in ex.STRINGS else None
    return [*values, absent], ex.filled(frame, Seq(found.owner, codes.astype(np.intp)), len(values))


def _listed(found: Seq, kind: str) -> tuple[list[Any], Array]:
    if kind in ex.STRINGS:
        return strings.used(found.table, found.items)
    # By their bits, since 0 and -0 are equal but are written differently.
    bits, codes = np.unique(found.items.astype(float).view(np.int64), return_inverse=True)
    return bits.view(float).tolist(), codes


def as_strings(operand: Expression) -> Expression:
    """Each atomic item cast to a string."""
    if operand.kind in ex.STRINGS:
        return operand

    def cast(frame: Frame, found: Seq) -> Seq:
        values, codes = _listed(found, operand.kind)
        if operand.kind == ex.BOOLEAN:
            texts = ["true" if value else "false" for value in values]
        else:
            texts = [strings.format_number(value, operand.kind == ex.DOUBLE) for value in values]
        if operand.kind == ex.DECIMAL:  # Saxon writes 1 div 3 with more digits than a double has.
            frame.defer(found, np.array([len(text) > 13 for text in texts], bool).take(codes))
        return Seq(found.owner, codes, Computed(texts or [""]))

    return ex.Operation(ex.STRING, cast, operand, many=operand.many, cost=15.0)


def retyped(operand: Expression, kind: str) -> Expression:
    return ex.Operation(kind, lambda frame, found: found, operand, many=operand.many, cost=0.0)


def string(operand: Expression) -> Expression:
    """At most one string; the empty string for none."""

    def fill(frame: Frame, found: Seq) -> Seq:
        if len(found.items) == frame.count:
            return Seq(None, found.items, found.table)
        if not isinstance(found.table, Computed):
            return Seq(None, ex.filled(frame, found, 0), found.table)
        codes = ex.filled(frame, Seq(found.owner, found.items.astype(np.intp)), len(found.table))
        return Seq(None, codes, Computed([*found.table.values, ""]))

    return ex.Operation(ex.STRING, fill, operand)


def joined(operand: Expression, separator: str) -> Expression:
    def join(frame: Frame, found: Seq) -> Seq:
        values, ends = found.table.decode(found.items), found.counts(frame.count).cumsum().tolist()
        texts = [separator.join(values[a:b]) for a, b in zip([0, *ends], ends, strict=False)]
        return Seq(None, np.arange(frame.count), Computed(texts or [""]))

    return ex.Operation(ex.STRING, join, operand, cost=100.0)


def distinct_values(operand: Expression) -> Expression:
    def first_of_each(frame: Frame, found: Seq) -> Seq:
        if operand.kind in ex.STRINGS:
            (ranks,) = strings.ranks((found.table, found.items))
        else:
            ranks = np.unique(found.items, return_inverse=True)[1]
        keys = found.owners().astype(np.int64) << 32 | ranks
        return found.take(np.sort(np.unique(keys, return_index=True)[1]))

    return ex.Operation(operand.kind, first_of_each, operand, many=True, cost=40.0)


def element_name(operand: Expression, local: bool) -> Expression:
    def clark_names(frame: Frame, nodes: Seq) -> Seq:
        column = frame.run.shard.column(NAME)
        assert column is not None
        return Seq(nodes.owner, column.codes(nodes.items), column.dictionary)

    def written(name: str) -> str | None:
        """The columns do not keep prefixes."""
        return name.rpartition("}")[2] if local or "}" not in name else None

    return Mapped(ex.STRING, written, [ex.Operation(ex.STRING, clark_names, operand)])


def substring(text: str, start: float | None, length: float | None = math.inf) -> str | None:
    if start is None or length is None:
        return None
    if not (math.isfinite(start) and (math.isfinite(length) or length > 0)):
        return "" if start != start or length != length else None
    return text[span(start, length)]


def span(start: float, length: float) -> slice:
    first = math.floor(start + 0.5) - 1
    end = None if math.isinf(length) else max(first + math.floor(length + 0.5), 0)
    return slice(max(first, 0), end)


def substring_before(text: str, mark: str) -> str:
    return text[: max(text.find(mark), 0)]


def substring_after(text: str, mark: str) -> str:
    return text.partition(mark)[2] if mark else text


def normalize_space(text: str) -> str:
    return (text if has_single_spaces(text) else _SPACE.sub(" ", text)).strip(" ")


def words(text: str) -> list[str]:
    text = normalize_space(text)
    return text.split(" ") if text else []


def has_single_spaces(text: str) -> bool:
    """And no other white space. Then `str`'s methods will do, several times as fast as `re`."""
    return not ("  " in text or "\n" in text or "\t" in text or "\r" in text)


def translation(old: str, new: str) -> dict[int, str]:
    return {ord(letter): new[place : place + 1] for place, letter in reversed(list(enumerate(old)))}


def to_integer(text: str) -> int | None:
    return int(text) if _INTEGER.fullmatch(text) else None


def reversed_items(frame: Frame, found: Seq) -> Seq:
    position, last = found.positions()
    return (
        found.take(np.arange(len(position)) + last + 1 - 2 * position) if len(position) else found
    )
