"""Conditions: predicates that depend on the context node alone, so that each is a set of rows.

Equal conditions hash alike, and a run binds each to its shard once: a repeated subexpression is
evaluated once.
"""

from typing import TYPE_CHECKING, Any

from treemine.base import arrays
from treemine.engine.columns import combined, matchers, related, values
from treemine.engine.columns.frames import Run
from treemine.engine.columns.matchers import Matcher, is_constant
from treemine.store.column import Column
from treemine.store.shard import NAME

if TYPE_CHECKING:
    from treemine.engine.columns.expressions import Expression

_EAGER_VALUES = 400


class Condition:
    __slots__ = ("_hash", "_key", "risky")

    def __init__(self, *key: Any, risky: bool = False) -> None:
        self._key = key
        self._hash = hash((self.__class__, key))
        self.risky = risky

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: Any) -> bool:
        return self is other or (
            self.__class__ is other.__class__
            and self._hash == other._hash
            and self._key == other._key
        )

    def __reduce__(self) -> Any:
        """Hashes differ between processes, and the constants are told by their identity."""
        return _CONSTANTS.get(self) or (type(self), self._key)

    def bind(self, run: Run) -> Matcher:
        matcher: Matcher | None = run.memo.get(self)
        if matcher is None:
            matcher = run.memo[self] = self._bind(run)
        return matcher

    def _bind(self, run: Run) -> Matcher:
        raise NotImplementedError

    def describe(self) -> tuple[str, tuple["Condition", ...]]:
        """A line for `--explain`, and the conditions under it."""
        raise NotImplementedError


class Constant(Condition):
    def __init__(self, value: bool) -> None:
        super().__init__(value)
        self.value = value

    def _bind(self, run: Run) -> Matcher:
        return matchers.Constant(run, self.value)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return "any node" if self.value else "nothing", ()


class IsDocument(Condition):
    def _bind(self, run: Run) -> Matcher:
        return matchers.Documents(run)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return "the document node", ()


ALWAYS, NEVER, DOCUMENT = Constant(True), Constant(False), IsDocument()
_CONSTANTS: dict[Condition, str] = {ALWAYS: "ALWAYS", NEVER: "NEVER", DOCUMENT: "DOCUMENT"}


class Values(Condition):
    """The column has one of `values`; or, if `other`, a value that is not one of them."""

    def __init__(self, column: str, values: frozenset[str], other: bool = False) -> None:
        super().__init__(column, values, other)
        self.column, self.values, self.other = column, values, other

    def _bind(self, run: Run) -> Matcher:
        column = run.shard.column(self.column)
        if column is None:
            return NEVER.bind(run)
        if len(self.values) == 1 and not self.other:
            (value,) = self.values
            if not (code := column.dictionary.find(value)):
                return NEVER.bind(run)
            matcher = values.Code(run, column, code)
            if self.column == NAME:
                matcher.element, matcher.is_only_name = value, True
            return matcher
        found = {value: code for value in self.values if (code := column.dictionary.find(value))}
        if not found:
            return values.Present(run, column) if self.other else NEVER.bind(run)
        if len(found) == 1 and not self.other:
            return Values(self.column, frozenset(found)).bind(run)
        return self._bind_codes(run, column, list(found.values()))

    def accepts(self, value: str) -> bool:
        return (value in self.values) != self.other

    def _bind_codes(self, run: Run, column: Column, codes: Any) -> Matcher:
        wanted = arrays.marked(codes, len(column.dictionary))
        if self.other:
            wanted = ~wanted
            wanted[0] = False
        return values.Codes(run, column, wanted)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        subject = "element name" if self.column == NAME else f"@{self.column}"
        if not self.values:
            return "any element" if self.column == NAME else f"has {subject}", ()
        shown = ", ".join(f'"{value}"' for value in sorted(self.values)[:5])
        more = f" and {len(self.values) - 5} more" if len(self.values) > 5 else ""
        return f"{subject} {'is not' if self.other else 'is'} {shown}{more} (index)", ()


class LocalName(Condition):
    """An element has this name, in whatever namespace."""

    column = NAME

    def __init__(self, local: str) -> None:
        super().__init__(local)
        self.local = local

    def accepts(self, name: str) -> bool:
        return name.rpartition("}")[2] == self.local

    def _bind(self, run: Run) -> Matcher:
        names = filter(self.accepts, run.shard.names.dictionary.values)
        return Values(NAME, frozenset(names)).bind(run)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return f'local name is "{self.local}" (index)', ()


def has(column: str) -> Condition:
    return Values(column, frozenset(), other=True)


class Not(Condition):
    def __init__(self, inner: Condition) -> None:
        super().__init__(inner, risky=inner.risky)
        self.inner = inner

    def _bind(self, run: Run) -> Matcher:
        inner = self.inner.bind(run)
        if isinstance(inner, matchers.Constant):
            return matchers.Constant(run, not inner.value)
        return combined.Not(run, inner)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return "not", (self.inner,)


class All(Condition):
    """`hints` follow from the parts. They only offer further places to start from."""

    def __init__(self, parts: tuple[Condition, ...], hints: tuple[Condition, ...]) -> None:
        super().__init__(parts, hints, risky=True in [part.risky for part in parts])
        self.parts, self.hints = parts, hints

    def _bind(self, run: Run) -> Matcher:
        parts, names, implied = [], [], set()
        for part in self.parts:
            matcher = part.bind(run)
            if matcher.is_only_name:
                names.append(matcher)
            elif not isinstance(matcher, matchers.Constant):
                parts.append(matcher)
                implied.add(matcher.element)
            elif not matcher.value:
                return matcher
        # `node[@rel="su"]` needs no test of the name where only `node` elements have `rel`.
        for name in names:
            if name.element not in implied:
                parts.append(name)
                implied.add(name.element)
        hints = []
        for hint in self.hints:
            if is_constant(matcher := hint.bind(run), False):
                return matcher
            if not (matcher.is_only_name and matcher.element in implied) and matcher not in parts:
                hints.append(matcher)
        if not parts:
            return ALWAYS.bind(run)
        return parts[0] if len(parts) == 1 and not hints else combined.All(run, parts, hints)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return "all of, rarest first", self.parts


class Some(Condition):
    def __init__(self, parts: tuple[Condition, ...]) -> None:
        super().__init__(parts, risky=any(part.risky for part in parts))
        self.parts = parts

    def _bind(self, run: Run) -> Matcher:
        parts = []
        for part in self.parts:
            matcher = part.bind(run)
            if is_constant(matcher, True):
                return matcher
            if not is_constant(matcher, False):
                parts.append(matcher)
        if len(parts) <= 1:
            return parts[0] if parts else NEVER.bind(run)
        return combined.Some(run, parts)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return "any of", self.parts


class Related(Condition):
    def __init__(self, axis: str, inner: Condition) -> None:
        super().__init__(axis, inner, risky=inner.risky)
        self.axis, self.inner = axis, inner

    def _bind(self, run: Run) -> Matcher:
        inner = self.inner.bind(run)
        return inner if is_constant(inner, False) else related.Related(run, self.axis, inner)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return f"on the {self.axis} axis", (self.inner,)


class Roomy(Condition):
    """An axis has at least so many rows. That takes no walk, so it is a hint for counts."""

    AXES = ("child", "ancestor", "descendant")
    MOST = 120

    def __init__(self, axis: str, least: int) -> None:
        super().__init__(axis, least)
        self.axis, self.least = axis, least

    def _bind(self, run: Run) -> Matcher:
        tree = run.shard.tree
        if self.axis == "descendant":
            return matchers.AtLeast(run, tree.extents, self.least + 1)
        by_row = tree.child_counts if self.axis == "child" else tree.depth
        return matchers.AtLeast(run, by_row, self.least)

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        return f"at least {self.least} nodes on the {self.axis} axis", ()


class Evaluated(Condition):
    """An expression is true. `text` is its source, which also says when two are the same."""

    def __init__(self, expression: "Expression", text: str) -> None:
        super().__init__(text, risky=expression.risky)
        self.expression, self.text = expression, text

    def _bind(self, run: Run) -> Matcher:
        expression = self.expression
        column = (
            None if expression.reads is None else run.shard.column(next(iter(expression.reads), ""))
        )
        if column is None or expression.reads is None or len(expression.reads) != 1:
            return matchers.Evaluated(run, expression.test, expression.cost, self.risky)
        matcher = values.ByValue(run, expression.test, column, expression.calls_python)
        return matcher.resolved() if len(column.dictionary) < _EAGER_VALUES else matcher

    def describe(self) -> tuple[str, tuple[Condition, ...]]:
        once = self.expression.reads is not None and len(self.expression.reads) == 1
        text = " ".join(self.text[:200].split())
        return f"{text} ({'once for each value' if once else 'computed'})", ()
