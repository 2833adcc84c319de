"""The ancestors that match, found among all matches instead of by climbing.

A match encloses a row if it begins before the row and ends after it.
"""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.base.caching import once
from treemine.engine.columns import axes, costs
from treemine.engine.columns.frames import Seq, expand
from treemine.engine.columns.matchers import Matcher

_MOST_LOOKS = 16


def work(matcher: Matcher, rows: float) -> float:
    """The cost of `Enclosing.exist`."""
    is_ready = (matcher, "enclosing") in matcher.run.memo
    preparing = 0 if is_ready else matcher.size * (costs.FOLLOWED + 3) + matcher.work
    return preparing + matcher.before_work(rows) + rows * 2 + 8 * costs.CALL


def pays(axis: str, rows: Array, matcher: Matcher) -> bool:
    if not matcher.may_list or matcher.size * 10 > matcher.shard.size:
        return False
    walking = (len(rows) + costs.CALL) * axes.FAN_OUT[axis] * (2 * costs.STEPPED + matcher.cost)
    return work(matcher, len(rows)) + len(rows) * 15 < matcher.charge(walking)


class Enclosing:
    """The matches have *numbers* from 1, in document order. Number 0 stands for none."""

    def __init__(self, matcher: Matcher) -> None:
        self._matcher, listed = matcher, matcher.select()
        self._rows = np.concatenate(([0], listed))
        self._ends = np.concatenate(([0], matcher.shard.tree.ends(listed)))
        self._furthest = np.maximum.accumulate(self._ends)
        """By number: the furthest end of the matches up to that one."""

    @staticmethod
    def of(matcher: Matcher) -> "Enclosing":
        memo = matcher.run.memo
        found: Enclosing | None = memo.get((matcher, "enclosing"))
        if found is None:
            found = memo[matcher, "enclosing"] = Enclosing(matcher)
        return found

    def exist(self, axis: str, rows: Array) -> Array:
        found: Array = self._furthest.take(self._latest(axis, rows)) > rows
        return found

    def nearest(self, axis: str, rows: Array) -> Seq:
        found = self._innermost(self._latest(axis, rows), rows)
        return Seq(found.owner, self._rows.take(found.items))

    def count(self, axis: str, rows: Array) -> Array:
        found, counts = (
            self._innermost(self._latest(axis, rows), rows),
            np.zeros(len(rows), np.intp),
        )
        counts[slice(None) if found.owner is None else found.owner] = self._depths.take(found.items)
        return counts

    def along(self, axis: str, rows: Array) -> Seq:
        """For each of `rows`, in document order."""
        found = self._innermost(self._latest(axis, rows), rows)
        counts = self._depths.take(found.items)
        if counts.max(initial=1) == 1:
            return Seq(found.owner, self._rows.take(found.items))
        owner, _ = expand(counts, counts)
        numbers = found.items.take(owner)
        # Each row's share is filled from its end, one level at a time.
        going = arrays.where(counts > 1)
        places, current = counts.cumsum().take(going) - 1, found.items.take(going)
        while len(places):
            places -= 1
            numbers[places] = current = self._around.take(current)
            going = arrays.where(self._depths.take(current) > 1)
            places, current = places.take(going), current.take(going)
        return Seq(owner, self._rows.take(numbers)).under(found.owner)

    def _latest(self, axis: str, rows: Array) -> Array:
        """The number of the last match that begins early enough."""
        return self._matcher.before(rows if axis == "ancestor" else rows + 1)

    def _innermost(self, latest: Array, rows: Array) -> Seq:
        """From that match outwards, the first that encloses the row."""
        found = Seq(None, latest).where(self._furthest.take(latest) > rows)
        rows = rows if found.owner is None else rows.take(found.owner)
        numbers = found.items
        going = arrays.where(self._ends.take(numbers) <= rows)
        while len(going):
            numbers[going] = outer = self._around.take(numbers.take(going))
            going = arrays.kept(going, self._ends.take(outer) <= rows.take(going))
        return found

    @once
    def _depths(self) -> Array:
        """By number: how many matches are it, or are around it."""
        depths = np.ones(len(self._rows), np.intp)
        inner = self._nested
        if len(inner):
            # Those that lie within one outermost match follow it without a break.
            ended = np.sort(self._ends.take(inner)).searchsorted(self._rows.take(inner), "right")
            depths[inner] = np.arange(2, len(inner) + 2) - ended
        return depths

    @once
    def _nested(self) -> Array:
        """The numbers of the matches that lie within another."""
        return arrays.where(self._furthest[:-1] > self._rows[1:]) + 1

    @once
    def _around(self) -> Array:
        """By number: the innermost other match that encloses it."""
        around, going = np.zeros(len(self._rows), np.intp), self._nested
        guess = going - 1
        for _ in range(_MOST_LOOKS):
            if not len(going):
                return around
            around[going] = guess
            wrong = arrays.where(self._ends.take(guess) <= self._rows.take(going))
            going, guess = going.take(wrong), guess.take(wrong) - 1
        # These have many matches before them in a large subtree. Climbing is quicker.
        tree, rows = self._matcher.shard.tree, self._rows.take(going)
        while len(going):
            rows = tree.parents(rows)
            around[going] = numbers = self._rows[1:].searchsorted(rows, "right")
            wrong = arrays.where(self._rows.take(numbers) != rows)
            going, rows = going.take(wrong), rows.take(wrong)
        return around
