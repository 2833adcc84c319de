"""The matcher of rows that have a match on an axis."""

from collections.abc import Sequence

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import axes, bitsets, costs, enclosing, indexes, outlines, steps
from treemine.engine.columns.children import Children
from treemine.engine.columns.frames import Frame, Run, test_in_pieces
from treemine.engine.columns.matchers import Listing, Matcher
from treemine.engine.columns.values import Code
from treemine.store.column import Column

_BACKWARDS = {"child": 3.5, "parent": 12.0, "ancestor": 7.0, "ancestor-or-self": 7.0, "root": 9.0}
_BACKWARDS |= {"following-sibling": 30.0, "preceding-sibling": 30.0}
"""The cost of each row that is reached from a match, where it is not `_OTHERWISE`."""
_OTHERWISE = 8.0


class Related(Matcher):
    _axis: str
    _inner: Matcher

    def __init__(self, run: Run, axis: str, inner: Matcher) -> None:
        super().__init__(run)
        if axis == "root" and isinstance(inner, Related) and inner._axis == "descendant":
            inner = _Holding(inner, inner._inner)
        self._axis, self._inner, self.risky = axis, inner, inner.risky
        self._estimate()
        if (fan_out := axes.FAN_OUT[axis]) == 1:  # All rows of a document share its root's test.
            self.cost = costs.FOLLOWED + (min(inner.cost, 6) if axis == "root" else inner.cost)
        elif axis == "child":
            self.cost = Children.of(inner).cost()
            self.scans = isinstance(inner, Code) and inner.scans
        else:
            self.cost = costs.OPENED + fan_out * (costs.STEPPED + inner.cost)

    def _estimate(self) -> None:
        axis, back = self._axis, axes.INVERSE[self._axis]
        spread = self.shard.size / self.shard.documents if axis == "root" else axes.FAN_OUT[back]
        self.size = min(self._inner.size * spread, self.shard.size)
        calls = 80 if back in axes.UPWARD else 5 if axis == "child" else 15
        reaching = self.size * _BACKWARDS.get(axis, _OTHERWISE) + calls * costs.CALL
        self.work = self._inner.work + reaching

    def refine(self) -> None:
        if self._listing is None:
            self._inner.listing()
            self._estimate()

    def _masking(self) -> float:
        if self._axis == "root":
            return self._inner.test_work(self.shard.documents) + self.shard.size * costs.COMPARED
        if not self.scans:
            return super()._masking()
        if indexes.existing(*self._index()) is not None:
            return self.shard.size * costs.COMBINED
        has_table = self.cost <= costs.READ
        making = self.shard.size * costs.COMPARED if has_table else super()._masking()
        return indexes.share(self.run, making + self.shard.size * costs.KEPT / 8)

    def _all_bits(self) -> Array:
        if self._axis == "root":
            documents = self._inner.keep(self.shard.document_rows.astype(np.intp))
            firsts = bitsets.of_rows(documents, self.shard.size)
            return bitsets.to_stretch_ends(firsts, outlines.last_rows(self.shard))
        return (
            indexes.made(*self._index(), super()._all_bits) if self.scans else super()._all_bits()
        )

    def _index(self) -> tuple[Column, str]:
        """Of the rows that have a child with one value."""
        assert isinstance(self._inner, Code)
        return self._inner.column, f"parents {self._inner.code}"

    def test_work(self, rows: float) -> float:
        work = super().test_work(rows)
        if self._axis in axes.SPANS and not self.risky:
            return min(work, self._inner.before_work(2 * rows) + rows * 2)
        if self._axis in axes.UPWARD and not self.risky:
            return min(work, enclosing.work(self._inner, rows))
        if self._axis in ("parent", "root"):
            return min(work, rows * costs.FOLLOWED + self._inner.test_work(rows))
        return work

    def _list(self) -> Listing:
        back = axes.INVERSE[self._axis]
        rows = self._inner.found() if back in ("parent", *axes.UPWARD) else self._inner.select()
        if self._axis == "root":
            rows = arrays.kept(rows, self.shard.depth.take(rows) == 0)
        return axes.reach(self.shard, back, rows)

    def listing_with(self, others: Sequence[Matcher]) -> tuple[Listing, Matcher | None]:
        for other in others if self._axis == "parent" and self._listing is None else ():
            if isinstance(other, Code) and (children := Children.of(other)).is_keyed():
                return (children.along(self._inner.select()).items, False), other
        return self.listing(), None

    def _all_rows(self) -> Array:
        if self._axis == "child" and (mask := Children.of(self._inner).mask()) is not None:
            return mask
        if self._axis == "child" and outlines.closed_outline(self._inner, self.work):
            is_named, tree = self._inner.mask(), self.shard.tree
            has_any: Array = is_named & (tree.child_counts != 0)
            has_any[tree.parents(arrays.where(is_named[1:] > is_named[:-1]) + 1)] = True
            return has_any
        if self._axis != "root":
            return super()._all_rows()
        return bitsets.unpacked(self.bits(), self.shard.size)

    def test(self, rows: Array) -> Array:
        if not self._is_whole and not self.risky:
            # Where the places of the matches answer, no mask of our own would be quicker.
            inner, count = self._inner, len(rows)
            walking = (count + costs.CALL) * self.cost
            if self._axis in axes.SPANS and inner.before_work(2 * count) < walking:
                return self._holds_any(rows)
            if self._axis in axes.UPWARD:
                looking = enclosing.work(inner, count)
                if looking < min(inner.charge(walking / 2) + walking / 2, self.mask_work()):
                    return enclosing.Enclosing.of(inner).exist(self._axis, rows)
            if self._axis.endswith("sibling"):
                looking = inner.work + inner.size * 2 * costs.FOLLOWED + self.shard.size / 4
                if (self, "edges") in self.run.memo or looking < inner.charge(walking):
                    return self._has_sibling(rows)
        return super().test(rows)

    def _has_sibling(self, rows: Array) -> Array:
        """Compare with the last matching child of the parent, or with the first."""
        follows, tree = self._axis == "following-sibling", self.shard.tree
        if (edges := self.run.memo.get((self, "edges"))) is None:
            matches = self._inner.select()
            owner, parents = axes.pairs(self.shard, "parent", matches)
            distances = (matches if owner is None else matches.take(owner)) - parents
            edges = self.run.memo[self, "edges"] = np.zeros(self.shard.size, np.int32)
            # For the first, the one that is furthest from the end.
            marks = distances if follows else self.shard.size - distances
            np.maximum.at(edges, parents, marks.astype(np.int32))
        parents = tree.parents(rows)
        own, edge = rows - parents, edges.take(parents)
        found: Array = (own > 0) & (edge > (own if follows else self.shard.size - own))
        return found

    def _holds_any(self, rows: Array) -> Array:
        starts, ends = axes.span(self.shard.tree, self._axis, rows)
        found: Array = self._inner.before(starts) < self._inner.before(ends)
        return found

    def _test(self, rows: Array) -> Array:
        if self._axis == "root":
            return self._test_shared(self.shard.tree.roots(rows))
        if self._axis == "parent":
            parents = self.shard.tree.parents(rows)
            found: Array = self._test_shared(parents) & (parents != rows)
            return found
        return test_in_pieces(self._test_frame, Frame(self.run, rows))

    def _test_shared(self, rows: Array) -> Array:
        """Neighbours have the same root, and often the same parent. It is tested once."""
        if len(rows) > costs.CALL and self._inner.test_work(len(rows)) > len(rows) * costs.HEAVY:
            is_new = np.ones(len(rows), bool)
            np.not_equal(rows[1:], rows[:-1], out=is_new[1:])
            if np.count_nonzero(is_new) * 3 < len(rows) * 2:
                places = is_new.astype(np.intp).cumsum() - 1
                return np.asarray(self._inner.test(arrays.kept(rows, is_new)).take(places))
        return self._inner.test(rows)

    def _test_frame(self, frame: Frame) -> Array:
        rows, inner = frame.rows, self._inner
        if self._axis in axes.SPANS:
            starts, ends = axes.span(self.shard.tree, self._axis, rows)
            if steps.placing_pays(inner, starts, ends):
                return self._holds_any(rows)
        if self._axis == "child":
            return Children.of(inner).exist(rows)
        owner, reached = axes.pairs(self.shard, self._axis, rows)
        found = inner.test_once(reached)
        return found if owner is None else arrays.marked(arrays.kept(owner, found), len(rows))


class _Holding(Matcher):
    """The documents that have a match. Only documents may be tested."""

    def __init__(self, above: Related, inner: Matcher) -> None:
        super().__init__(above.run)
        self._above, self._inner, self.risky, self.cost = above, inner, inner.risky, above.cost
        self.size = min(inner.size, self.shard.documents)
        self.work = inner.work + inner.size * costs.FOLLOWED + 5 * costs.CALL

    def _list(self) -> Listing:
        rows = self._inner.found()
        roots = self.shard.tree.roots(rows)
        return arrays.kept(roots, roots != rows), False

    def _test(self, rows: Array) -> Array:
        return self._above.test(rows)
