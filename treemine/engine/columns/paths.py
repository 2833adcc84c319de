"""Expressions over nodes: steps, paths, predicates, set operators and the nodes' values."""

from collections.abc import Sequence

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import NO_ROWS, Array
from treemine.engine.columns import axes, conditions, costs, markup, matchers, steps, strings
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.conditions import Condition
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.frames import Frame, Seq, test_in_pieces
from treemine.store import shard as stored


class Step(Expression):
    """The elements or documents on an axis that meet a condition."""

    def __init__(self, axis: str, condition: Condition) -> None:
        super().__init__(ex.NODE, cost=2 + 5 * axes.FAN_OUT[axis])
        self.axis, self.condition = axis, condition
        self.many = axis not in ("self", "parent", "root")
        self.reads, self.risky = None, condition.risky
        self.fruitful: Condition | None = None
        """The condition, with what the rest of the path needs. Other rows may be left out."""

    def evaluate(self, frame: Frame) -> Seq:
        matcher = self.condition.bind(frame.run)
        walked = frame.count * axes.FAN_OUT[self.axis]
        if self.fruitful is not None and self.many and walked > 3 * costs.CALL:
            fewer = self.fruitful.bind(frame.run)
            if fewer.size * 2 < matcher.size and fewer.work < walked * 2 * costs.STEPPED:
                matcher = fewer
        if matchers.is_constant(matcher, False):
            return Seq(NO_ROWS, NO_ROWS)
        return steps.along(self.axis, frame.rows, matcher)

    def count(self, frame: Frame) -> Array:
        matcher = self.condition.bind(frame.run)
        return steps.count_along(self.axis, frame.rows, matcher)


class Select(Expression):
    """From a frame of documents, in order: all their rows that meet a condition."""

    def __init__(self, condition: Condition) -> None:
        super().__init__(ex.NODE)
        self.condition, self.many, self.reads = condition, True, None

    def rows(self, frame: Frame) -> Array:
        shard, matcher = frame.run.shard, self.condition.bind(frame.run)
        if frame.count == shard.documents:
            return matcher.select()
        return steps.along("descendant-or-self", frame.rows, matcher).items

    def evaluate(self, frame: Frame) -> Seq:
        shard, rows = frame.run.shard, self.rows(frame)
        context_of = np.empty(shard.size, np.int32)
        context_of[frame.rows] = np.arange(frame.count)
        return Seq(context_of.take(shard.tree.roots(rows)).astype(np.intp), rows)


class Meets(ex.Test):
    """The context node meets a condition."""

    def __init__(self, condition: Condition) -> None:
        super().__init__(cost=6.0)
        self.condition, self.risky = condition, condition.risky
        self.reads = None
        if isinstance(condition, conditions.Values) and not condition.column.startswith("#"):
            self.reads = frozenset({condition.column})

    def test(self, frame: Frame) -> Array:
        return self.condition.bind(frame.run).test(frame.rows)


class Own(Expression):
    """An attribute of the context node, or its one text node."""

    def __init__(self, kind: str, column: str) -> None:
        super().__init__(kind)
        self.column = column
        self.reads = frozenset({column}) if kind == ex.ATTRIBUTE else None

    def evaluate(self, frame: Frame) -> Seq:
        coded = self.coded(frame)
        rows = frame.rows if coded.owner is None else frame.rows.take(coded.owner)
        return Seq(coded.owner, rows)

    def coded(self, frame: Frame) -> Seq:
        """The values."""
        if self.kind == ex.TEXT:
            # A document has no text of its own.
            is_element = frame.run.shard.depth.take(frame.rows) > 0
            rows = arrays.kept(frame.rows, is_element)
            frame.run.defer(arrays.kept(rows, ~markup.is_leaf(frame.run.shard, rows)))
        column = frame.run.shard.column(self.column)
        if column is None:
            return Seq(NO_ROWS, NO_ROWS)
        codes = column.codes(frame.rows)
        return Seq(None, codes, column.dictionary).where(codes != 0)


class OwnValue(Expression):
    def __init__(self, own: Own) -> None:
        super().__init__(ex.UNTYPED, own, cost=0.0)
        self.own = own

    def evaluate(self, frame: Frame) -> Seq:
        return self.own.coded(frame)


class AllAttributeValues(Expression):
    """The values of `@*`, in no particular order."""

    def __init__(self) -> None:
        super().__init__(ex.UNTYPED, cost=200.0)
        self.many, self.reads = True, None

    def evaluate(self, frame: Frame) -> Seq:
        parts = [Own(ex.ATTRIBUTE, name).coded(frame) for name in frame.run.shard.attributes]
        return ex.interleave([Seq(NO_ROWS, NO_ROWS), *parts], self.kind)


def atomized(operand: Expression) -> Expression:
    if operand.kind not in ex.NODES:
        return operand
    if isinstance(operand, Own):
        return OwnValue(operand)
    if isinstance(operand, Path) and isinstance(operand.right, Own) and operand.left.ordered:
        return Path(operand.left, OwnValue(operand.right))
    name = operand.column or stored.TEXT

    def values(frame: Frame, nodes: Seq) -> Seq:
        shard = frame.run.shard
        if (column := shard.column(name)) is None:
            found = Seq(nodes.owner, np.zeros(len(nodes.items), np.intp))
        else:
            found = Seq(nodes.owner, column.codes(nodes.items), column.dictionary)
        mixed = (
            np.flatnonzero(~markup.is_leaf(shard, nodes.items))
            if operand.kind == ex.NODE
            else NO_ROWS
        )
        if not len(mixed):
            return found
        texts, codes = strings.used(found.table, found.items)
        rows, repeats = np.unique(nodes.items.take(mixed), return_inverse=True)
        codes = codes.astype(np.intp)
        codes[mixed] = repeats + len(texts)
        texts = list(texts)
        for documents, places in markup.batches(shard, rows):
            texts += documents.strings(rows.take(places))
        return Seq(nodes.owner, codes, strings.Computed(texts))

    return ex.Operation(ex.UNTYPED, values, operand, many=operand.many)


class Path(Expression):
    """`left/right`; or `left!right`, which leaves nodes as they come."""

    def __init__(self, left: Expression, right: Expression, sort: bool = True) -> None:
        super().__init__(right.kind, left)
        self.depend_on(right, own_focus=True)
        self.left, self.right = left, right
        self.column, self.many = right.column, left.many or right.many
        keeps_order = (left.ordered and isinstance(right, Own)) or (right.ordered and not left.many)
        self._sorts = sort and right.kind in ex.NODES and not keeps_order
        self.ordered = keeps_order or self._sorts
        self.is_stepwise = sort and left.kind == ex.NODE and ex.POSITION not in right.free
        """Whether `right` gives the same for a node, whichever sequence that is in."""

    def in_any_order(self) -> None:
        """Leave out the sorting that only restores order, for a caller that needs none."""
        right = self.right
        if ex.POSITION not in right.free and not (
            isinstance(right, Step) and right.axis != "child"
        ):
            self._sorts = False
            if isinstance(self.left, Path):
                self.left.in_any_order()

    def evaluate(self, frame: Frame) -> Seq:
        left = self.left.evaluate(frame)
        inner = frame.focus(left, self.left.kind in ex.NODES, ex.POSITION in self.right.free)
        found = self.right.evaluate(inner).under(left.owner)
        return in_document_order(found) if self._sorts else found


class Filter(Expression):
    """`base[predicate]`. On a reverse axis, positions count from the end."""

    def __init__(self, base: Expression, predicate: Expression, reverse: bool = False) -> None:
        super().__init__(base.kind, base, cost=4.0)
        self.depend_on(predicate, own_focus=True)
        self.like(base)
        self.base, self._predicate, self._reverse = base, predicate, reverse
        fixed = isinstance(predicate, ex.Constant) and not predicate.many
        last = isinstance(predicate, ex.Position) and predicate.last
        if predicate.kind in ex.NUMBERS and (fixed or last):
            self.many = False
        first = isinstance(predicate, ex.Constant) and predicate.values == [1]
        self._end = last != reverse if predicate.kind in ex.NUMBERS and (first or last) else None
        """For `[1]` and `[last()]`: whether the item wanted is the last in document order."""
        self._passed = 0
        """For `[2]` and the like: how many items come before the one that is wanted."""
        if isinstance(predicate, ex.Constant) and predicate.kind == ex.INTEGER and fixed:
            self._passed = max(int(sum(predicate.values)) - 1, 0)

    def evaluate(self, frame: Frame) -> Seq:
        if self._end is not None and isinstance(step := self.base, Step) and step.many:
            return steps.outermost(step.axis, frame.rows, step.condition.bind(frame.run), self._end)
        base, predicate = self.base.evaluate(frame), self._predicate
        if not len(base.items):
            return base
        if self._end is not None:
            return base.outermost(self._end)
        if self._passed:
            return base.at(self._passed, self._reverse)
        numeric = predicate.kind in ex.NUMBERS
        inner = frame.focus(base, self.kind in ex.NODES, numeric or ex.POSITION in predicate.free)
        if self._reverse and inner.position is not None and inner.last is not None:
            inner.position = inner.last + 1 - inner.position
        return base.where(test_in_pieces(self._is_at if numeric else predicate.test, inner))

    def _is_at(self, frame: Frame) -> Array:
        wanted = ex.at_most_one(frame, self._predicate.evaluate(frame))
        found: Array = ex.filled(frame, wanted, np.nan) == frame.position
        return found


class SetOperation(Expression):
    def __init__(self, operator: str, operands: Sequence[Expression]) -> None:
        super().__init__(operands[0].kind, *operands, cost=15.0 * len(operands))
        self.column, self.many = operands[0].column, operator == "union" or operands[0].many
        self._operator, self._operands = operator, operands

    def evaluate(self, frame: Frame) -> Seq:
        parts = [operand.evaluate(frame) for operand in self._operands]
        if self._operator == "union":
            owner = np.concatenate([part.owners() for part in parts])
            return in_document_order(Seq(owner, np.concatenate([part.items for part in parts])))
        left, right = in_document_order(parts[0]), _keys(in_document_order(parts[1]))
        keys = _keys(left)
        shared = (
            right.take(right.searchsorted(keys), mode="clip") == keys if len(right) else keys < 0
        )
        return left.where(shared if self._operator == "intersect" else ~shared)


def in_document_order(nodes: Seq) -> Seq:
    if nodes.owner is None or len(nodes.owner) < 2:
        return nodes
    keys = _keys(nodes)
    if (keys[1:] > keys[:-1]).all():
        return nodes
    keys.sort()
    keys = arrays.without_repeats(keys)
    return Seq(keys >> 32, keys & 0xFFFFFFFF)


def _keys(nodes: Seq) -> Array:
    keys: Array = nodes.owners().astype(np.int64, copy=False) << 32
    keys |= nodes.items
    return keys
