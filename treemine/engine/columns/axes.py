"""The axes, over rows of documents and elements. `root` leads to a row's own document."""

from collections.abc import Callable, Iterator

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns.frames import expand
from treemine.store.shard import Shard
from treemine.store.tree import ListedTree, Listing, Tree

Pairs = tuple[Array | None, Array]
"""For each row reached, the index of the row that it was reached from (None: its own), and it."""

INVERSE = {
    "self": "self",
    "child": "parent",
    "descendant": "ancestor",
    "descendant-or-self": "ancestor-or-self",
    "following": "preceding",
    "following-sibling": "preceding-sibling",
}
INVERSE |= {backward: forward for forward, backward in INVERSE.items()}
INVERSE["root"] = "descendant-or-self"

FAN_OUT = {
    "self": 1.0,
    "parent": 1.0,
    "root": 1.0,
    "child": 3.0,
    "following-sibling": 3.0,
    "preceding-sibling": 3.0,
    "ancestor": 6.0,
    "ancestor-or-self": 7.0,
    "descendant": 10.0,
    "descendant-or-self": 11.0,
    "following": 20.0,
    "preceding": 20.0,
}
"""About how many rows an axis passes from one, in a treebank. It only steers the plan."""

SPANS = frozenset({"descendant", "descendant-or-self", "following"})
UPWARD = frozenset({"ancestor", "ancestor-or-self"})
STEPWISE = SPANS | UPWARD | {"following-sibling"}
"""The axes on which each row leads to the next."""


def pairs(shard: Shard | Listing, axis: str, rows: Array) -> Pairs:
    """All rows on the axis of each of `rows`, in document order."""
    return _PAIRS[axis](shard.tree if isinstance(shard, Shard) else ListedTree(shard), rows)


def span(tree: Tree, axis: str, rows: Array) -> tuple[Array, Array]:
    """The first row, and the one after the last, of an axis that is one stretch of rows."""
    if axis == "following":
        return tree.ends(rows), tree.ends(tree.roots(rows))
    return rows + 1 if axis == "descendant" else rows, tree.ends(rows)


def reach(shard: Shard, axis: str, rows: Array) -> tuple[Array, bool]:
    """The rows on the axis of any of `rows`, and whether they are distinct and ascending.

    `rows` must be that, unless the axis leads up.
    """
    tree = shard.tree
    if axis == "self" or not len(rows):
        return rows, True
    if axis in SPANS:
        starts, ends = span(tree, axis, rows)
        if axis == "following":
            order = starts.argsort(kind="stable")
            starts, ends = starts.take(order), ends.take(order)
        # Begin each stretch where the earlier ones have ended.
        covered = np.concatenate(([0], np.maximum.accumulate(ends)[:-1]))
        starts = np.maximum(starts, covered)
        return arrays.ranges(starts, np.maximum(ends - starts, 0))[1], True
    if axis in UPWARD:
        return _all_ancestors(shard, rows, axis != "ancestor"), True
    if axis == "preceding":
        last_of_document = arrays.run_starts(tree.roots(rows[::-1]))
        return _preceding(tree, rows[::-1].take(last_of_document)[::-1], arrays.ranges)[1], True
    if axis.endswith("sibling"):
        # Of several siblings, the outermost reaches all that the others do.
        rows = arrays.kept(rows, tree.depth.take(rows) > 0)
        rows = rows if axis == "following-sibling" else rows[::-1]
        rows = rows.take(np.unique(tree.parents(rows), return_index=True)[1])
    return _PAIRS[axis](tree, rows)[1], False


def first_step(tree: Tree, axis: str, rows: Array) -> Pairs:
    """The nearest row on a `STEPWISE` axis."""
    if axis.endswith("self"):
        return None, rows
    if axis == "following":
        ends = tree.ends(rows)
        return _only(ends, (tree.depth.take(ends, mode="clip") > 0) & (ends < len(tree.depth)))
    return next_step(tree, axis, rows, rows)


def next_step(tree: Tree, axis: str, rows: Array, reached: Array) -> Pairs:
    """On the axis of each of `rows`, the row that comes after the one that was reached."""
    if axis in UPWARD:
        return _parent(tree, reached)
    after = tree.ends(reached) if axis == "following-sibling" else reached + 1
    depths, own = tree.depth.take(after, mode="clip"), tree.depth.take(rows)
    if axis == "following-sibling":
        is_on_axis = (depths == own) & (own > 0)
    else:
        is_on_axis = depths > (0 if axis == "following" else own)
    return _only(after, is_on_axis & (after < len(tree.depth)))


def _only(rows: Array, wanted: Array) -> Pairs:
    owner = arrays.where(wanted)
    return (None, rows) if len(owner) == len(rows) else (owner, rows.take(owner))


def levels(tree: Tree, rows: Array, include_self: bool) -> Iterator[Pairs]:
    """The parents, then the grandparents of those rows that have one, and so on."""
    owner, depths, level = None, tree.depth.take(rows), 0
    if include_self:
        yield owner, rows
    least, most = (int(depths.min()), int(depths.max())) if len(rows) else (0, 0)
    for level in range(most):
        if level >= least:
            climbing = arrays.where(depths > level)
            owner = climbing if owner is None else owner.take(climbing)
            rows, depths = rows.take(climbing), depths.take(climbing)
        rows = tree.parents(rows)
        yield owner, rows


def _parent(tree: Tree, rows: Array) -> Pairs:
    parents = tree.parents(rows)
    is_element = parents != rows
    if np.count_nonzero(is_element) == len(rows):
        return None, parents
    owner = is_element.nonzero()[0]
    return owner, parents.take(owner)


def _children(tree: Tree, rows: Array) -> tuple[Array, Array]:
    owner, slots = expand(*tree.child_slots(rows))
    return owner, tree.rows_at(slots)


def _stretch(axis: str) -> Callable[[Tree, Array], Pairs]:
    def stretch(tree: Tree, rows: Array) -> Pairs:
        starts, ends = span(tree, axis, rows)
        return expand(starts, ends - starts)

    return stretch


def _preceding(
    tree: Tree, rows: Array, ranges: Callable[[Array, Array], tuple[Array, Array]] = expand
) -> tuple[Array, Array]:
    starts = tree.roots(rows)
    owner, earlier = ranges(starts, rows - starts)
    closed = (tree.ends(earlier) <= rows.take(owner)).nonzero()[0]
    return owner.take(closed), earlier.take(closed)


def _siblings(side: np.ufunc) -> Callable[[Tree, Array], Pairs]:
    def siblings(tree: Tree, rows: Array) -> Pairs:
        with_parent, parents = _parent(tree, rows)
        owner, found = _children(tree, parents)
        if with_parent is not None:
            owner = with_parent.take(owner)
        wanted = side(found, rows.take(owner)).nonzero()[0]
        return owner.take(wanted), found.take(wanted)

    return siblings


def _ancestors(include_self: bool) -> Callable[[Tree, Array], Pairs]:
    def ancestors(tree: Tree, rows: Array) -> Pairs:
        counts = tree.depth.take(rows).astype(np.intp) + include_self
        owner, _ = expand(counts, counts)
        found = np.empty(len(owner), np.intp)
        # Fill each row's share from its end, one level at a time.
        last = counts.cumsum() - 1
        for level, (climbing, reached) in enumerate(levels(tree, rows, include_self)):
            found[(last if climbing is None else last.take(climbing)) - level] = reached
        return owner, found

    return ancestors


def _all_ancestors(shard: Shard, rows: Array, include_self: bool) -> Array:
    tree, seen = shard.tree, np.zeros(shard.size, bool)
    current = rows if include_self else _parent(tree, rows)[1]
    reached = [current]
    while len(current):
        seen[current] = True
        current = tree.parents(current)
        reached.append(current := arrays.kept(current, ~seen.take(current)))
    if len(rows) * 400 < shard.size:
        return arrays.distinct(np.concatenate(reached), shard.size)
    return arrays.where(seen)


_PAIRS: dict[str, Callable[[Tree, Array], Pairs]] = {
    "self": lambda tree, rows: (None, rows),
    "root": lambda tree, rows: (None, tree.roots(rows)),
    "parent": _parent,
    "child": _children,
    "ancestor": _ancestors(False),
    "ancestor-or-self": _ancestors(True),
    "preceding": _preceding,
    "following-sibling": _siblings(np.greater),
    "preceding-sibling": _siblings(np.less),
    **{axis: _stretch(axis) for axis in SPANS},
}
