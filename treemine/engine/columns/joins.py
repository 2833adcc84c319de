"""`@a = //b/@c`: a value of the context is looked up among those of its whole document.

To pair each context with each `b` of its document takes their product. Instead the values of all
`b` in the shard go into one table, by document and value, and each context looks there once.
"""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import conditions, costs, outlines, paths
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.comparisons import Comparison
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.frames import Frame, Run, Seq, TooWideError
from treemine.engine.columns.strings import Table
from treemine.store.column import Dictionary

_MOST_NUMBER = 60_000
_MOST_TRANSLATED = 2000
_PAIRED, _ENTERED = 90.0, 15.0
"""The cost for each context without the table, and for each row that goes into it."""


class _Entries:
    """A set of pairs of a document's row and a number from 1. The pair is kept at their sum."""

    def __init__(self, roots: Array, numbers: Array, size: int) -> None:
        self.most = int(numbers.max(initial=0))
        self._shared = self.most + 1
        places = roots + numbers
        self._at = np.zeros(size + self._shared, np.min_scalar_type(self._shared))
        self._at[places] = narrow = numbers.astype(self._at.dtype)
        self._at[arrays.kept(places, self._at.take(places) != narrow)] = self._shared
        crowded = arrays.where(self._at.take(places) == self._shared)
        self._others = np.sort(roots.take(crowded) << 32 | numbers.take(crowded))

    def hold(self, roots: Array, numbers: Array) -> Array:
        """`numbers` are from 1 to `most`."""
        entries = self._at.take(roots + numbers)
        found: Array = entries == numbers
        if len(self._others) and len(crowded := arrays.where(entries == self._shared)):
            keys = roots.take(crowded) << 32 | numbers.take(crowded)
            found[crowded] = self._others.take(self._others.searchsorted(keys), mode="clip") == keys
        return found


class DocumentJoin(Comparison):
    """`own = far`, where `far` goes up to the document or its element, and down from there."""

    def __init__(self, own: Expression, far: Expression, parts: list[Expression]) -> None:
        super().__init__("=", own, far, general=True, numerals=False)
        up, down, *self._rest = parts
        assert isinstance(up, paths.Step) and isinstance(down, paths.Step)
        self._own, self._up, self._down = own, up, down

    def test(self, frame: Frame) -> Array:
        made = self._entries(frame)
        if made is None:
            return super().test(frame)
        (entries, table), own = made, self._own.evaluate(frame)
        if (numbers := self._numbers(own, table)) is None:
            return super().test(frame)
        own = Seq(own.owner, numbers).where((numbers > 0) & (numbers <= entries.most))
        rows = frame.rows if own.owner is None else frame.rows.take(own.owner)
        roots = frame.run.shard.tree.roots(rows)
        found = entries.hold(roots, own.items)
        if self._up.axis == "ancestor":
            found &= rows > roots + 1
        return ex.for_any(frame, own.owner, found)

    def _entries(self, frame: Frame) -> tuple[_Entries, Table] | None:
        run = frame.run
        if self not in run.memo:
            matcher = (self._down.fruitful or self._down.condition).bind(run)
            spent = run.memo[self, "spent"] = run.memo.get((self, "spent"), 0) + frame.count
            work = matcher.work + matcher.size * _ENTERED + run.shard.size * costs.CLEARED
            if work > (spent + costs.CALL) * _PAIRED:
                return None
            try:
                run.memo[self] = self._made(run, matcher.found(), matcher.element)
            except TooWideError:
                run.memo[self] = None
        made: tuple[_Entries, Table] | None = run.memo[self]
        return made

    def _made(self, run: Run, rows: Array, element: str | None) -> tuple[_Entries, Table] | None:
        if self._up.axis == "ancestor":
            up = self._up.condition.bind(run)
            if not outlines.is_document_element(up) or element in (None, up.element):
                return None
        elif element is None:
            rows = arrays.kept(rows, run.shard.depth.take(rows) > 0)
        roots, found = run.shard.tree.roots(rows), Seq(None, rows)
        for part in self._rest:
            found = part.evaluate(Frame(run, found.items)).under(found.owner)
        numbers = self._numbers(found, found.table)
        if numbers is None:
            return None
        if self._own.kind in ex.NUMBERS and not np.isnan(found.items[numbers == 0]).all():
            return None
        usable = Seq(found.owner, numbers).where(numbers > 0)
        roots = roots if usable.owner is None else roots.take(usable.owner)
        return _Entries(roots, usable.items, run.shard.size), found.table

    def _numbers(self, found: Seq, table: Table) -> Array | None:
        """Equal values get one number from 1, and 0 is for a value that the table cannot have."""
        if self._own.kind in ex.NUMBERS:
            is_small = (found.items >= 0) & (found.items < _MOST_NUMBER)
            whole = np.where(is_small, found.items, -1).astype(np.intp)
            numbers: Array = (whole + 1) * (whole == found.items)
            return numbers
        ours = found.table
        if not (isinstance(ours, Dictionary) and isinstance(table, Dictionary)):
            return None
        if not found.items.all():  # The empty string for an absent value.
            return None
        if ours is table:
            return found.items.astype(np.intp)
        if len(ours) > _MOST_TRANSLATED:
            return None
        return np.array(list(map(table.find, ours.values))).take(found.items)


def document_join(left: Expression, right: Expression) -> DocumentJoin | None:
    """For `left = right`, if a side has the form. Both are strings, or both numbers."""
    for own, far in (left, right), (right, left):
        if far.free or far.risky or isinstance(own, ex.Constant) or own.kind == ex.BOOLEAN:
            continue
        parts, head = list[Expression](), far
        while isinstance(head, paths.Path):
            parts.insert(0, head.right)
            head = head.left
        match parts := [head, *parts]:
            case [paths.Step(axis="root" | "ancestor") as up, paths.Step(axis="descendant"), _, *_]:
                if up.axis == "root" and up.condition is not conditions.ALWAYS:
                    continue
                if all(p.kind == ex.NODE for p in parts[:-1]) and not any(p.free for p in parts):
                    return DocumentJoin(own, far, parts)
    return None
