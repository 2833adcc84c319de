"""A query, planned once and evaluated on any shard."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeGuard

import numpy as np

from treemine.base import arrays, settings
from treemine.base.arrays import NO_ROWS, Array
from treemine.base.errors import QueryError
from treemine.engine.columns import bitsets, conditions, costs, outlines, paths, texts
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.frames import Frame, Run, Seq, TooWideError
from treemine.engine.columns.matches import Count, Items, Key, Matches
from treemine.engine.columns.unsupported import UnsupportedError
from treemine.engine.language.sandbox import refuse_ways_out
from treemine.engine.language.syntax import Node, free_variables
from treemine.engine.language.xpath_grammar import Parser
from treemine.engine.plan import algebra
from treemine.engine.plan.compiler import Compiler
from treemine.engine.plan.scope import TOP
from treemine.store.shard import Shard


@dataclass(slots=True)
class Part:
    """A stage of a pipeline, or a key."""

    text: str
    """What `tree` was parsed from."""
    tree: Node
    plan: Expression | None = None
    """For a stage that the columns cannot evaluate, this picks the candidate documents."""
    obstacle: UnsupportedError | None = None


class Query:
    """An XPath or pipeline with its macros expanded, and `keys` to evaluate from each hit."""

    def __init__(self, text: str, keys: Sequence[str] = (), sandboxed: bool = False) -> None:
        self.text, self.sandboxed = text, sandboxed or settings.SANDBOX.get() is not None
        compiler = Compiler(text)
        self.stages = [_stage(compiler, tree) for tree in Parser(text).pipeline()]
        self.keys = [self._key(key) for key in keys]
        self.on_columns = not any(part.obstacle for part in (*self.stages, *self.keys))
        for part in () if self.on_columns else (*self.stages, *self.keys):
            if self.sandboxed:
                refuse_ways_out(part.text)
            for variable in free_variables(part.tree):
                cause = f"the variable ${variable.name} is not bound by for, let, some or every"
                raise QueryError.at(cause, part.text, variable.start)

    def __reduce__(self) -> tuple[object, ...]:
        return Query, (self.text, [key.text for key in self.keys], self.sandboxed)

    def estimate(self, run: Run) -> float:
        """About what the query costs, as `costs` counts. `run` keeps what this has bound."""
        plan = head = self.stages[0].plan
        while isinstance(head, paths.Path):
            head = head.left
        if plan is None or not isinstance(head, paths.Select):
            return run.shard.size
        matcher = head.condition.bind(run)
        calls = len(run.memo) * 25 * costs.CALL
        return calls + matcher.work + matcher.size * (plan.cost + 10 * len(self.keys))

    def count(self, run: Run) -> Count | None:
        """For a query that is one condition. None for any other, or where that is not sure."""
        plan, shard = self.stages[0].plan, run.shard
        if len(self.stages) > 1 or self.keys or not self.on_columns:
            return None
        if not isinstance(plan, paths.Select) or plan.condition.risky:
            return None
        matcher = plan.condition.bind(run)
        listing = matcher.work + matcher.size * costs.COUNTED - shard.size * costs.COMPARED
        try:
            if matcher.worth_masking(listing):
                hits, lasts = matcher.bits(), outlines.last_rows(shard)
                documents = bitsets.to_stretch_ends(hits, lasts) & lasts
                count = Count(bitsets.count(hits), bitsets.count(documents))
            else:
                count = Count.of(shard, matcher.select())
        except TooWideError:
            return None
        if run.deferred:
            return None
        run.let_go()
        return count

    def evaluate(
        self, shard: Shard, documents: Array | None = None, run: Run | None = None
    ) -> tuple[Matches, Array]:
        """The hits that the columns are sure of, and the documents that are left to Saxon.

        `documents`, ascending, limits the search to those.
        """
        run = run or Run(shard)
        rows = shard.document_rows if documents is None else shard.document_rows.take(documents)
        try:
            for stage in self.stages[: -1 if self.on_columns else None]:
                rows = _passing(stage, Frame(run, rows))
            if self.on_columns:
                found = self._matches(Frame(run, rows))
            else:
                run.defer(rows)
                found = self._nothing(shard)
        except TooWideError:
            run.let_go()
            return self._evaluate_in_halves(shard, documents)
        run.let_go()
        undecided = run.deferred_documents()
        if not len(undecided):
            return found, undecided
        if documents is not None:
            undecided = np.intersect1d(undecided, documents, assume_unique=True)
        return found.without(undecided), undecided

    def _evaluate_in_halves(self, shard: Shard, documents: Array | None) -> tuple[Matches, Array]:
        documents = np.arange(shard.documents) if documents is None else documents
        if len(documents) == 1:
            return self._nothing(shard), documents
        halves = [self.evaluate(shard, half) for half in np.array_split(documents, 2)]
        found, undecided = zip(*halves, strict=True)
        return Matches.merge(list(found)), np.concatenate(undecided)

    def _nothing(self, shard: Shard) -> Matches:
        return Matches(shard, Items(NO_ROWS), [Key(NO_ROWS, Items(NO_ROWS)) for _ in self.keys])

    def _matches(self, frame: Frame) -> Matches:
        plan = self.stages[-1].plan
        assert plan is not None
        if (rows := _rows(plan, frame)) is not None:
            hits = Frame(frame.run, rows)
        else:
            last = plan
            if _ends_in_values(plan) and (rows := _rows(plan.left, frame)) is not None:
                frame, last = Frame(frame.run, rows), plan.right
            hits = frame.focus(last.evaluate(frame), plan.kind in ex.NODES, False)
        found = Matches(frame.run.shard, _items(plan, hits))
        for key in self.keys:
            assert key.plan is not None
            values = key.plan.evaluate(hits)
            inner = hits.focus(values, key.plan.kind in ex.NODES, False)
            found.keys.append(Key(values.owners(), _items(key.plan, inner)))
        return found

    def _key(self, text: str) -> Part:
        parser = Parser(text)
        part = Part(text, parser.expression())
        if parser.kind != "end":
            raise parser.unexpected("an operator or the end of the column")
        hits = self.stages[-1]
        try:
            if hits.plan is not None and hits.obstacle is None:
                part.plan = Compiler(text).expression(part.tree, TOP.on(hits.plan))
        except UnsupportedError as error:
            part.obstacle = error
        return part


def _stage(compiler: Compiler, tree: Node) -> Part:
    try:
        return Part(compiler.text, tree, compiler.predicates.selection(tree))
    except UnsupportedError as error:
        needed = compiler.predicates.needed_for_items(tree)
        candidates = paths.Select(algebra.all_of([conditions.DOCUMENT, needed]))
        return Part(compiler.text, tree, candidates, error)


def _rows(plan: Expression, frame: Frame) -> Array | None:
    """The nodes of a path from a `Select`, for all documents at once; None for any other plan.

    A row tells which document it is in, so no step has to keep track of that.
    """
    if isinstance(plan, paths.Select):
        return plan.rows(frame)
    if not (isinstance(plan, paths.Path) and plan.is_stepwise and plan.kind == ex.NODE):
        return None
    if (rows := _rows(plan.left, frame)) is None:
        return None
    rows = plan.right.evaluate(Frame(frame.run, rows)).items
    return rows if (rows[1:] > rows[:-1]).all() else arrays.distinct(rows, frame.run.shard.size)


def _ends_in_values(plan: Expression) -> TypeGuard[paths.Path]:
    """Whether its last step keeps the order of the nodes that it starts from."""
    if not (isinstance(plan, paths.Path) and plan.is_stepwise):
        return False
    return plan.kind not in ex.NODES or (
        isinstance(plan.right, paths.Own) and plan.kind == ex.ATTRIBUTE
    )


def _passing(stage: Part, frame: Frame) -> Array:
    """The rows of the documents in which the stage finds something."""
    plan = stage.plan
    assert plan is not None
    if (rows := _rows(plan, frame)) is not None:
        return arrays.without_repeats(frame.run.shard.tree.roots(rows))
    found = plan.evaluate(frame)
    if plan.kind == ex.BOOLEAN:
        found = found.where(found.items)
    return frame.rows.take(arrays.without_repeats(found.owners()))


def _items(plan: Expression, frame: Frame) -> Items:
    """The context items of `frame`, which came from `plan`."""
    if plan.kind == ex.NODE:
        return Items(frame.rows)
    item = ex.ContextItem(plan.kind, plan.column)
    values: Seq = texts.as_strings(paths.atomized(item)).evaluate(frame)
    shard = frame.run.shard
    if plan.kind in ex.NODES:
        return Items(frame.rows, values)
    return Items(shard.tree.roots(frame.rows), values)
