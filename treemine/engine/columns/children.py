"""The children that match.

Walking all children of a row takes a dozen passes. A *table* takes one: for each row it has the
distance to its one matching child. A table for one value of an attribute, such as a head's, is an
index like that value's posting list. So it is made once walking has cost about as much, and stays
with the shard while there is room. A table for any other condition lasts for one run.
"""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import axes, costs
from treemine.engine.columns.combined import All
from treemine.engine.columns.expressions import NODE, interleave
from treemine.engine.columns.frames import Seq
from treemine.engine.columns.matchers import Matcher, is_constant
from treemine.engine.columns.values import Code
from treemine.store.shard import Shard

_SEVERAL = 255
"""In a table. It also stands for one child that is too far away."""
_PIECE = 1 << 15
"""Rows that are entered at once. More would take fresh memory, and leave the cache."""


class Table:
    def __init__(self, matcher: Matcher) -> None:
        self.by_row = np.zeros(matcher.shard.size, np.uint8)
        """0 for a row without such a child."""
        listed = matcher.found()
        pieces = (listed[start : start + _PIECE] for start in range(0, len(listed), _PIECE))
        self.is_sharp = 3 * sum(self._enter(matcher.shard, each) for each in pieces) <= len(listed)
        """Whether most of the children can be read from it."""

    def _enter(self, shard: Shard, rows: Array) -> int:
        """Returns how many of them cannot be read back."""
        owner, parents = axes.pairs(shard, "parent", rows)
        distances = (rows if owner is None else rows.take(owner)) - parents
        near = np.minimum(distances, _SEVERAL, out=distances).astype(np.uint8)
        is_lost = (self.by_row.take(parents) != 0) | (near == _SEVERAL)
        self.by_row[parents] = near
        lost = arrays.kept(parents, is_lost | (self.by_row.take(parents) != near))
        self.by_row[lost] = _SEVERAL
        return len(lost)


class Children:
    """Those that `matcher` accepts."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._own: Table | None = None
        parts = matcher.parts if isinstance(matcher, All) else [matcher]
        most = matcher.shard.size / 3
        codes = [p for p in parts if isinstance(p, Code) and p.is_direct and p.size < most]
        # The attribute that most rows have is the one that tells siblings apart.
        self._key = max(codes, key=lambda code: code.column.present, default=None)
        self._rest = [part for part in parts if part is not self._key]

    @staticmethod
    def of(matcher: Matcher) -> "Children":
        memo = matcher.run.memo
        found: Children | None = memo.get((matcher, "children"))
        if found is None:
            found = memo[matcher, "children"] = Children(matcher)
        return found

    def cost(self) -> float:
        """Of `exist`, for each row."""
        table = self._kept()
        if table is not None and not self._rest:
            return costs.READ
        if table is not None and table.is_sharp:
            return 4 + sum([part.cost for part in self._rest])
        return self._walking()

    def mask(self) -> Array | None:
        """By row, `exist`; or None if that is better had from the list of the matches."""
        table = None if self._rest else self._keyed(self._matcher.size * costs.TABLED)
        return None if table is None else table.by_row != 0

    def exist(self, rows: Array) -> Array:
        table = self._keyed(len(rows) * self._walking())
        if table is not None and not self._rest:
            return table.by_row.take(rows) > 0
        if table is not None and table.is_sharp:
            found, several = self._looked_up(table, rows, self._rest)
            exist = arrays.marked(found.owners(), len(rows))
            if len(several):
                exist[several.take(self._walked(rows.take(several)).owners())] = True
            return exist
        owner, children = axes.pairs(self._matcher.shard, "child", rows)
        assert owner is not None
        return arrays.marked(arrays.kept(owner, self._matcher.test(children)), len(rows))

    def along(self, rows: Array) -> Seq:
        """For each of `rows`, in document order."""
        table, rest = self._keyed(len(rows) * self._walking()), self._rest
        if table is None or not table.is_sharp:
            table, rest = self._for_this_run(len(rows)), []
        if table is None:
            return self._walked(rows)
        found, several = self._looked_up(table, rows, rest)
        if not len(several):
            return found
        return interleave([found, self._walked(rows.take(several)).under(several)], NODE)

    def outermost(self, rows: Array, last: bool) -> Seq:
        """The first, or the last. If most rows match, try the very first or last child."""
        matcher, tree = self._matcher, self._matcher.shard.tree
        if matcher.size * 2 < matcher.shard.size or matcher.risky:
            return self.along(rows).outermost(last)
        slots, counts = tree.child_slots(rows)
        found = Seq(None, slots + counts - 1 if last else slots).where(counts != 0)
        found.items = tree.rows_at(found.items)
        is_match = matcher.test(found.items)
        if is_match.all():
            return found
        others = found.where(~is_match).owners()
        further = self._walked(rows.take(others)).outermost(last).under(others)
        return interleave([found.where(is_match), further], NODE)

    def _walking(self) -> float:
        return costs.OPENED + axes.FAN_OUT["child"] * (costs.STEPPED + self._matcher.cost)

    def _walked(self, rows: Array) -> Seq:
        reached = Seq(*axes.pairs(self._matcher.shard, "child", rows))
        if is_constant(self._matcher, True) or not len(reached.items):
            return reached
        return reached.where(self._matcher.test(reached.items))

    @staticmethod
    def _looked_up(table: Table, rows: Array, tests: list[Matcher]) -> tuple[Seq, Array]:
        """The only children that pass the tests, and the places of the rows that have several."""
        near = table.by_row.take(rows)
        found = Seq(None, np.add(rows, near, dtype=np.intp)).where(near + np.uint8(1) > 1)
        for test in tests:
            if len(found.items):
                found = found.where(test.test(found.items))
        return found, arrays.where(near == _SEVERAL)

    def _kept(self) -> Table | None:
        if (key := self._key) is None:
            return None
        table: Table | None = key.column.dictionary.derived.get(f"children {key.code}")
        return table

    def _keyed(self, alternative: float) -> Table | None:
        """The key's table, if this and earlier queries have spent enough without it."""
        table, key = self._kept(), self._key
        if table is None and key is not None:
            derived, name = key.column.dictionary.derived, f"spent on children {key.code}"
            spent = derived[name] = derived.get(name, 0.0) + alternative
            work = _tabling(key)
            if key.column.account.stays():  # Later queries will probably gain as much again.
                work = (work + key.shard.size * costs.KEPT) / 2
            if spent > work:
                table = derived[f"children {key.code}"] = Table(key)
        return table

    def _for_this_run(self, rows: int) -> Table | None:
        matcher = self._matcher
        if self._own is None and self._rest and matcher.size * 3 < matcher.shard.size:
            spent = matcher.charge((rows + costs.CALL) * (self._walking() - 4))
            if matcher.may_list and _tabling(matcher) < spent:
                self._own = Table(matcher)
        return self._own


def _tabling(matcher: Matcher) -> float:
    return matcher.work + matcher.size * costs.TABLED + matcher.shard.size * costs.COMPARED
