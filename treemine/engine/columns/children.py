"""The children that match.

Walking all children of a row takes a dozen passes. A *table* takes one: for each row it has the
distance to its one matching child, or else how many match. A table for one value of an attribute,
such as a head's, is one of the `indexes`. A table for any other condition lasts for one run.
"""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import axes, costs, indexes
from treemine.engine.columns.combined import All
from treemine.engine.columns.expressions import NODE, interleave
from treemine.engine.columns.frames import Seq
from treemine.engine.columns.matchers import Matcher, is_constant
from treemine.engine.columns.values import Code

_SEVERAL = 224
"""In a table, this and then some stands for that many children."""
_UNKNOWN = 255
"""At least one, but too many or too far away."""
_COUNTS = np.array([0] + [1] * (_SEVERAL - 1) + [*range(256 - _SEVERAL)], np.intp)
_PIECE = 1 << 15
"""Rows that are entered at once. More would take fresh memory, and leave the cache."""


class Table:
    def __init__(self, matcher: Matcher) -> None:
        tree, listed = matcher.shard.tree, matcher.select()
        self.by_row = by_row = np.zeros(matcher.shard.size, np.uint8)
        """0 for a row without such a child."""
        further, far = [arrays.NO_ROWS], [arrays.NO_ROWS]
        for start in range(0, len(listed), _PIECE):
            rows = listed[start : start + _PIECE]
            owner, parents = axes.pairs(matcher.shard, "parent", rows)
            distances = (rows if owner is None else rows.take(owner)) - parents
            if distances.max(initial=0) >= _SEVERAL:
                far.append(parents[distances >= _SEVERAL])
                distances = distances.clip(max=_UNKNOWN)
            near = distances.astype(np.uint8)
            # A parent that comes before this piece may have a child in an earlier one.
            if start:
                earlier = arrays.kept(parents, parents < rows[0])
                further.append(arrays.distinct(earlier[by_row.take(earlier) != 0], len(by_row)))
            by_row[parents] = near
            further.append(arrays.kept(parents, by_row.take(parents) != near))
        if len(parents := np.concatenate(further)):
            by_row[parents] = _SEVERAL + 1
            np.add.at(by_row, parents, np.uint8(1))
            far.append(arrays.kept(parents, tree.child_counts.take(parents) >= _UNKNOWN - _SEVERAL))
        by_row[np.concatenate(far)] = _UNKNOWN
        self.is_sharp = 2 * len(parents) < len(listed)
        """Whether most of the children can be read from it."""


class Children:
    """Those that `matcher` accepts."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher = matcher
        self._own: Table | None = None
        parts, most = (
            matcher.parts if isinstance(matcher, All) else [matcher],
            matcher.shard.size / 3,
        )
        codes = [p for p in parts if isinstance(p, Code) and p.is_direct and p.size < most]
        # The attribute that most rows have is the one that tells siblings apart.
        self._key = max(codes, key=lambda code: code.column.present) if codes else None
        self._rest = [part for part in parts if part is not self._key]
        self._walking = costs.OPENED + axes.FAN_OUT["child"] * (costs.STEPPED + matcher.cost)

    @staticmethod
    def of(matcher: Matcher) -> "Children":
        memo = matcher.run.memo
        found: Children | None = memo.get((matcher, "children"))
        if found is None:
            found = memo[matcher, "children"] = Children(matcher)
        return found

    def is_keyed(self) -> bool:
        """Whether there is a table that leads to them."""
        return self._kept() is not None

    def cost(self) -> float:
        """Of `exist`, for each row."""
        table = self._kept()
        if table is None:
            return self._walking
        if not self._rest:
            return costs.READ
        return 4 + sum([part.cost for part in self._rest]) if table.is_sharp else self._walking / 2

    def mask(self) -> Array | None:
        """By row, `exist`; or None if that is better had from the list of the matches."""
        table = None if self._rest else self._kept()
        return None if table is None else table.by_row != 0

    def exist(self, rows: Array) -> Array:
        table = self._keyed(len(rows))
        if table is not None and not self._rest:
            return table.by_row.take(rows) > 0
        if table is None:
            return arrays.marked(self._walked(rows).owners(), len(rows))
        found, several = self._looked_up(table, rows, self._rest)
        exist = arrays.marked(found.owners(), len(rows))
        if len(several):
            exist[several.take(self._walked(rows.take(several)).owners())] = True
        return exist

    def along(self, rows: Array) -> Seq:
        """For each of `rows`, in document order."""
        table, rest = self._keyed(len(rows)), self._rest
        if table is None:
            table, rest = self._for_this_run(len(rows)), []
        if table is None:
            return self._walked(rows)
        found, several = self._looked_up(table, rows, rest)
        if not len(several):
            return found
        return interleave([found, self._walked(rows.take(several)).under(several)], NODE)

    def count(self, rows: Array) -> Array:
        table = None if self._rest else self._keyed(len(rows))
        if (table := table or self._for_this_run(len(rows))) is None:
            return self.along(rows).counts(len(rows))
        near = table.by_row.take(rows)
        counts = _COUNTS.take(near)
        if len(unknown := (near == _UNKNOWN).nonzero()[0]):
            counts[unknown] = self._walked(rows.take(unknown)).counts(len(unknown))
        return counts

    def outermost(self, rows: Array, last: bool) -> Seq:
        """The first, or the last. If most rows match, try the very first or last child."""
        matcher, tree = self._matcher, self._matcher.shard.tree
        if matcher.size * 2 < matcher.shard.size or matcher.risky:
            return self.along(rows).outermost(last)
        if last:
            slots, counts = tree.child_slots(rows)
            found = Seq(None, slots + counts - 1).where(counts != 0)
            found.items = tree.rows_at(found.items)
        else:
            found = Seq(None, rows + 1).where(tree.child_counts.take(rows) != 0)
        is_match = matcher.test(found.items)
        if is_match.all():
            return found
        others = found.where(~is_match).owners()
        further = self._walked(rows.take(others)).outermost(last).under(others)
        return interleave([found.where(is_match), further], NODE)

    def _walked(self, rows: Array) -> Seq:
        reached = Seq(*axes.pairs(self._matcher.shard, "child", rows))
        if is_constant(self._matcher, True) or not len(reached.items):
            return reached
        return reached.where(self._matcher.test(reached.items))

    @staticmethod
    def _looked_up(table: Table, rows: Array, tests: list[Matcher]) -> tuple[Seq, Array]:
        """Only children that pass the tests, and the places of the rows that are to be walked."""
        near = table.by_row.take(rows)
        has_any, several = near != 0, arrays.where(near > _SEVERAL)
        if len(several):
            if len(several) * 2 + costs.CALL / 4 > np.count_nonzero(has_any):
                return Seq(arrays.NO_ROWS, arrays.NO_ROWS), arrays.where(has_any)
            has_any[several] = False
        found = Seq(None, np.add(rows, near, dtype=np.intp)).where(has_any)
        for test in tests:
            if len(found.items):
                found = found.where(test.test(found.items))
        return found, several

    def _kept(self) -> Table | None:
        if (key := self._key) is None:
            return None
        table: Table | None = indexes.existing(key.column, f"children {key.code}")
        return table

    def _keyed(self, rows: int) -> Table | None:
        """The key's table, if this and earlier queries have spent enough without it."""
        table, key = self._kept(), self._key
        if table is None and key is not None:
            name, work = f"children {key.code}", _tabling(key) + key.shard.size * costs.KEPT / 2
            if indexes.is_due(key.run, key.column, name, work, rows * self._walking):
                return indexes.made(key.column, name, lambda: Table(key))
        return table

    def _for_this_run(self, rows: int) -> Table | None:
        matcher = self._matcher
        if self._own is None and self._rest and matcher.size * 3 < matcher.shard.size:
            spent = matcher.charge((rows + costs.CALL) * (self._walking - 4))
            if matcher.may_list and _tabling(matcher) < spent:
                self._own = Table(matcher)
        return self._own


def _tabling(matcher: Matcher) -> float:
    return matcher.work + matcher.size * costs.TABLED + matcher.shard.size * costs.COMPARED
