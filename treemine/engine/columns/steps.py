"""The rows on an axis that match. For many contexts, it pays to start from the rows that match."""

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.engine.columns import axes, costs, enclosing, outlines
from treemine.engine.columns.children import Children
from treemine.engine.columns.enclosing import Enclosing
from treemine.engine.columns.expressions import NODE, interleave
from treemine.engine.columns.frames import Seq, expand
from treemine.engine.columns.matchers import Matcher, is_constant

_MOST_TRIES = 6


def along(axis: str, rows: Array, matcher: Matcher) -> Seq:
    """For each of `rows`, in document order."""
    shard = matcher.shard
    if axis == "child":
        return Children.of(matcher).along(rows)
    if axis in axes.SPANS:
        starts, ends = axes.span(shard.tree, axis, rows)
        if matcher.size * 2.5 < shard.size and placing_pays(matcher, starts, ends, matcher.work):
            listed, first = matcher.select(), matcher.before(starts)
            owner, places = expand(first, matcher.before(ends) - first)
            return Seq(owner, listed.take(places))
        return _matching(Seq(*expand(starts, ends - starts)), matcher)
    if axis == "ancestor" and outlines.is_document_element(matcher):
        elements = shard.tree.roots(rows) + 1
        return Seq(None, elements).where(rows > elements)
    if axis in axes.UPWARD and enclosing.pays(axis, rows, matcher):
        return Enclosing.of(matcher).along(axis, rows)
    return _matching(Seq(*axes.pairs(shard, axis, rows)), matcher)


def outermost(axis: str, rows: Array, matcher: Matcher, last: bool) -> Seq:
    """Of `along`, the first for each of `rows` or the last."""
    if axis == "child":
        return Children.of(matcher).outermost(rows, last)
    if axis in axes.UPWARD and last and enclosing.pays(axis, rows, matcher):
        return Enclosing.of(matcher).nearest(axis, rows)
    is_nearest = last if axis in axes.UPWARD else not last
    is_common = matcher.size * 4 > matcher.shard.size or axis not in axes.SPANS
    if is_nearest and is_common and axis in axes.STEPWISE and not matcher.risky:
        return _nearest(axis, rows, matcher, last)
    if axis in axes.SPANS:
        starts, ends = axes.span(matcher.shard.tree, axis, rows)
        if placing_pays(matcher, starts, ends, matcher.work):
            first, after = matcher.before(starts), matcher.before(ends)
            found = Seq(None, after - 1 if last else first).where(first < after)
            return Seq(found.owner, matcher.select().take(found.items))
    return along(axis, rows, matcher).outermost(last)


def _nearest(axis: str, rows: Array, matcher: Matcher, last: bool) -> Seq:
    """Try the nearest row on the axis, and then the next, for as long as many are left."""
    tree, parts = matcher.shard.tree, []
    tried = Seq(*axes.first_step(tree, axis, rows))
    for _ in range(_MOST_TRIES):
        is_match = matcher.test(tried.items)
        parts.append(tried.where(is_match))
        tried = tried.take(arrays.where(~is_match))
        if len(tried.items) <= costs.CALL / 2:
            break
        own = rows.take(tried.owners())
        tried = Seq(*axes.next_step(tree, axis, own, tried.items)).under(tried.owner)
    if len(left := tried.owners()):
        parts.append(along(axis, rows.take(left), matcher).outermost(last).under(left))
    if len(parts) == 1 or len(rows) < costs.CALL:
        return interleave(parts, NODE)
    by_context = np.full(len(rows), -1)
    for part in parts:
        by_context[part.owners()] = part.items
    return Seq(None, by_context).where(by_context >= 0)


def count_along(axis: str, rows: Array, matcher: Matcher) -> Array:
    tree = matcher.shard.tree
    if axis in axes.SPANS:
        starts, ends = axes.span(tree, axis, rows)
        if placing_pays(matcher, starts, ends):
            counts: Array = matcher.before(ends) - matcher.before(starts)
            return counts
    elif axis in ("child", "ancestor") and (known := _by_outline(axis, rows, matcher)) is not None:
        return known
    elif axis == "child":
        return Children.of(matcher).count(rows)
    elif axis in axes.UPWARD and enclosing.pays(axis, rows, matcher):
        return Enclosing.of(matcher).count(axis, rows)
    elif axis in axes.UPWARD and matcher.cost < costs.HEAVY and len(rows) > costs.CALL:
        counts = np.zeros(len(rows), np.intp)
        for owner, reached in axes.levels(tree, rows, axis != "ancestor"):
            counts[slice(None) if owner is None else owner] += matcher.test(reached)
        return counts
    return _matching(Seq(*axes.pairs(matcher.shard, axis, rows)), matcher).counts(len(rows))


def _by_outline(axis: str, rows: Array, matcher: Matcher) -> Array | None:
    """`count(node)` and `count(ancestor::node)`, where a `node` holds nothing else."""
    tree, walking = matcher.shard.tree, costs.OPENED + axes.FAN_OUT[axis] * costs.STEPPED
    outline = outlines.closed_outline(matcher, (len(rows) + costs.CALL) * walking)
    if outline is None:
        return None
    if axis == "ancestor":
        if outline.depth is None:
            return None
        above: Array = (tree.depth.take(rows).astype(np.intp) - outline.depth) * matcher.test(rows)
        return above
    counts = tree.child_counts.take(rows).astype(np.intp)
    if len(others := arrays.where(~matcher.test(rows))):
        counts[others] = Children.of(matcher).count(rows.take(others))
    return counts


def placing_pays(matcher: Matcher, starts: Array, ends: Array, extra: float = 0.0) -> bool:
    """Whether to look up these stretches of rows among all that match, instead of walking them."""
    walked = float(ends.sum(dtype=np.intp) - starts.sum(dtype=np.intp))
    walking = len(starts) * costs.OPENED + walked * (costs.STEPPED + matcher.cost)
    looking = matcher.before_work(2 * len(starts)) + extra
    if not matcher.may_list or len(starts) * 2 * costs.RANKED > walking:
        return False
    return looking < matcher.charge(walking)


def _matching(reached: Seq, matcher: Matcher) -> Seq:
    if is_constant(matcher, True) or not len(reached.items):
        return reached
    return reached.where(matcher.test(reached.items))
