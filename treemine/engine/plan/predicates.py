"""From predicates and paths to conditions, which the posting lists can answer.

`condition` is exact. The `needed_for` methods never fail: they give a condition that every
match meets, to start a search from or to pick the documents that Saxon must see.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from treemine.engine.columns import axes, conditions, paths
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.conditions import ALWAYS, Condition
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.unsupported import UnsupportedError
from treemine.engine.language import syntax
from treemine.engine.language.syntax import Node, Step, unwrapped
from treemine.engine.plan import node_tests, rewrites, types
from treemine.engine.plan.algebra import all_of, any_of, negation, related
from treemine.engine.plan.quantifiers import without_variable
from treemine.engine.plan.scope import TOP, Scope
from treemine.store.shard import MIXED, TEXT

if TYPE_CHECKING:
    from treemine.engine.plan.compiler import Compiler

_COMPARISONS = frozenset((*syntax.GENERAL_COMPARISONS, *syntax.VALUE_COMPARISONS))
_STRICT = _COMPARISONS | {"+", "-", "*", "div", "idiv", "mod", "is", "<<", ">>", "intersect"}
_DEAR_STEPS = 45
_LEAST = {">": 1, "gt": 1, ">=": 0, "ge": 0, "=": 0, "eq": 0}
_KEEP_EMPTY = frozenset(
    {"min", "max", "avg", "data", "head", "reverse", "distinct-values", "xs:integer", "xs:int"}
)


class Predicates:
    def __init__(self, compiler: "Compiler") -> None:
        self._compiler = compiler
        self._known: dict[str | Node, Condition | UnsupportedError] = {}
        self._needed: dict[Node, Condition] = {}

    def is_condition(self, node: Node, scope: Scope, positions: bool = True) -> bool:
        """Whether the truth of `node` depends on a context element alone."""
        if scope.kind != ex.NODE or (positions and syntax.uses_position(node)):
            return False
        return not (scope.variables and syntax.free_variables(node))

    def condition(self, node: Node) -> Condition:
        """`node` is true. Text that was seen before is not planned again."""
        key = self._text(node) or node
        known = self._known.get(key)
        if known is None:
            try:
                known = self._condition(unwrapped(node))
            except UnsupportedError as error:
                known = error
            self._known[key] = known
        if isinstance(known, UnsupportedError):
            raise known.with_traceback(None)
        return known

    def selection(self, node: Node) -> Expression:
        """`node`, for a frame of documents in order. As much as possible is one condition.

        //a[p]/b[q] -> the rows that are b and q, with a parent that is a and p
        """
        node = unwrapped(node)
        if isinstance(node, syntax.Chain | syntax.Binary) and node.operator in (
            "union",
            "intersect",
            "except",
        ):
            parts = [self.selection(part) for part in node.children()]
            sets = [part.condition for part in parts if isinstance(part, paths.Select)]
            if len(sets) < len(parts):
                return types.set_operation(node.operator, parts)
            if node.operator == "except":
                sets[1] = negation(sets[1])
            return paths.Select(any_of(sets) if node.operator == "union" else all_of(sets))
        steps = rewrites.steps_of(node)
        if isinstance(steps[0], syntax.Root):
            steps = steps[1:]
        elif not isinstance(steps[0], Step):
            if len(steps) == 1:
                return self._compiler.expression(node, TOP)
            return self._compiler.path(steps[1:], TOP, self.selection(steps[0]))
        reached: Condition = conditions.DOCUMENT
        while steps and isinstance(step := steps[0], Step) and not node_tests.own_node(step):
            if rewrites.has_positions(step):
                break
            steps = steps[1:]
            test, _ = self._compiler.leading_condition(step, steps[0] if steps else None, TOP)
            if reached is conditions.DOCUMENT and step.axis == "descendant":
                anywhere = step.test not in ("node()", "document-node()")
                origin = ALWAYS if anywhere else negation(reached)
            else:
                origin = related(axes.INVERSE[step.axis], reached)
            reached = all_of([origin, test])
        plan = self._compiler.path(steps, TOP, start := paths.Select(reached))
        if steps and not any(map(syntax.uses_position, steps)):
            # To test what the remaining steps need is worth it only if those are dear.
            needed = self._needed_for_steps(steps)
            is_dear = plan.cost > _DEAR_STEPS or reached is ALWAYS
            start.condition = all_of([reached, needed]) if is_dear else all_of([reached], [needed])
        return plan

    def _condition(self, node: Node) -> Condition:
        found = None
        match node:
            case syntax.Binary(operator=operator) if operator in _COMPARISONS:
                found = self._compared(node, operator, node.left, node.right) or self._compared(
                    node, types.MIRRORED.get(operator, operator), node.right, node.left
                )
            case syntax.Chain(operator="and" | "or"):
                combine = all_of if node.operator == "and" else any_of
                return combine([self.condition(operand) for operand in node.operands])
            case syntax.If():
                test, then, otherwise = map(self.condition, node.children())
                return any_of([all_of([test, then]), all_of([negation(test), otherwise])])
            case Step(axis="child", test="node()", predicates=[]):
                return any_of([related("child", ALWAYS), *map(conditions.has, (TEXT, MIXED))])
            case syntax.Bindings() if (simpler := without_variable(node)) is not None:
                with suppress(UnsupportedError):
                    return self._condition(simpler)
            case syntax.Call(name="true" | "false", arguments=[]):
                return ALWAYS if node.name == "true" else conditions.NEVER
            case syntax.Call(name="not" | "boolean", arguments=[argument]):
                found = self.condition(argument)
                return negation(found) if node.name == "not" else found
            case syntax.Call(name="exists" | "empty", arguments=[argument]):
                if rewrites.gives_nodes(argument):
                    found = self.condition(argument)
                    return negation(found) if node.name == "empty" else found
            case _ if rewrites.gives_nodes(node):
                parts = rewrites.alternatives(node)
                if len(parts) != 1:
                    return any_of([self.condition(part) for part in parts])
                found = self._exists(rewrites.steps_of(node), ALWAYS)
        return found or self._evaluated(node)

    def _evaluated(self, node: Node, text: str = "") -> Condition:
        test = conditions.Evaluated(
            self._compiler.expression(node, TOP), text or self._text(node) or f"#{id(node)}"
        )
        self._known[node] = test  # Its id is in use for as long as it is kept here.
        return all_of([test], [self._implied(node)])

    def _text(self, node: Node) -> str:
        """Its source. A node that a rewrite made has none."""
        return self._compiler.text[node.start : node.end]

    def _compared(self, node: Node, operator: str, side: Node, other: Node) -> Condition | None:
        """a/b/@c = "x" -> a/b[@c = "x"], and count(a) > 0 -> a"""
        if not rewrites.is_constant(other):
            return None
        side, values = unwrapped(side), syntax.quoted_strings(other)
        if operator == "=" and values is not None and _is_attribute(side):
            assert isinstance(side, Step)
            return conditions.Values(node_tests.stored_name(side), frozenset(values))
        if isinstance(side, syntax.Call) and side.name == "count" and len(side.arguments) == 1:
            test = operator, self._text(other)
            if rewrites.gives_nodes(side.arguments[0]):
                if test in ((">", "0"), (">=", "1"), ("!=", "0")):
                    return self.condition(side.arguments[0])
                if test in (("=", "0"), ("<", "1")):
                    return negation(self.condition(side.arguments[0]))
            return None
        *before, last = rewrites.steps_of(side)
        general = operator in syntax.GENERAL_COMPARISONS
        if before and (not general or syntax.uses_position(last)):
            return None
        if _is_attribute(last) and values is not None and (general or len(values) == 1):
            assert isinstance(last, Step)
            name = node_tests.stored_name(last)
            if operator in ("=", "eq"):
                return self._exists(before, conditions.Values(name, frozenset(values)), last)
            if operator in ("!=", "ne") and len(values) == 1:
                return self._exists(before, conditions.Values(name, frozenset(values), True), last)
        if not before or not (_is_attribute(last) or isinstance(last, syntax.Call)):
            return None
        if not all(isinstance(step, Step) and step.axis != "attribute" for step in before):
            return None
        text = f"{self._text(last)} {operator} {self._text(other)}"
        inner = self._evaluated(syntax.Binary(0, 0, operator, last, other), text)
        return self._exists(before, inner, last)

    def _exists(
        self, steps: Sequence[Node], final: Condition, following: Node | None = None
    ) -> Condition | None:
        """The path leads to a row that meets `final`. None if it is not made of plain steps."""
        for place in reversed(range(len(steps))):
            step = steps[place]
            if isinstance(step, syntax.Root):
                final = related("root", final)
            elif following is None and _is_attribute(step):
                assert isinstance(step, Step)
                final = conditions.has(node_tests.stored_name(step))
            elif (
                not isinstance(step, Step)
                or node_tests.own_node(step) is not None
                or rewrites.has_positions(step)
            ):
                return None
            else:
                test, _ = self._compiler.leading_condition(step, following, TOP)
                final = related(step.axis, all_of([test, final]))
            following = step
        return final

    def needed_for_truth(self, node: Node) -> Condition:
        """What a context element must meet for `node` to be true, or a position."""
        node = unwrapped(node)
        if node not in self._needed:
            self._needed[node] = self._needed_for_truth(node)
        return self._needed[node]

    def _needed_for_truth(self, node: Node) -> Condition:
        if isinstance(node, syntax.Chain) and node.operator != "union":
            combine = all_of if node.operator == "and" else any_of
            return combine([self.needed_for_truth(operand) for operand in node.operands])
        if isinstance(node, syntax.Literal):
            return ALWAYS
        if not syntax.free_variables(node) and not syntax.uses_position(node):
            try:
                exact = self.condition(node)
                if not exact.risky:
                    return exact
            except UnsupportedError:
                pass
        return self._implied(node)

    def _implied(self, node: Node) -> Condition:
        """What follows from the truth of `node` by its form alone."""
        match node:
            case syntax.Binary(operator=operator) if operator in _COMPARISONS:
                unequal = operator in ("!=", "ne")
                needs = [self._needed_to_compare(side, unequal) for side in node.children()]
                mirrored = types.MIRRORED.get(operator, operator)
                needs.append(self._needed_to_count(node.left, operator, node.right))
                return all_of([*needs, self._needed_to_count(node.right, mirrored, node.left)])
            case syntax.Call(name="exists", arguments=[argument]):
                return self.needed_for_items(argument)
            case syntax.Bindings(clauses=[syntax.Clause(keyword="some") as first, *_]):
                return self.needed_for_items(first.operands[0])
        return self.needed_for_items(node)

    def _needed_to_compare(self, side: Node, unequal: bool) -> Condition:
        """`number(a)` is NaN without an `a`, and NaN compares false except with `!=`."""
        *before, last = rewrites.steps_of(side)
        if (
            isinstance(last, syntax.Call)
            and last.name == "number"
            and last.arguments
            and not unequal
        ):
            return self._needed_for_steps([*before, last.arguments[0]])
        return self.needed_for_items(side)

    def _needed_to_count(self, side: Node, operator: str, other: Node) -> Condition:
        """`count(a) > 6` needs an `a`, and at least seven children."""
        side, other = unwrapped(side), unwrapped(other)
        if not (isinstance(side, syntax.Call) and side.name == "count" and operator in _LEAST):
            return ALWAYS
        if not (isinstance(other, syntax.Literal) and other.type == "integer"):
            return ALWAYS
        if len(side.arguments) != 1 or len(other.value) > 9:
            return ALWAYS
        least = min(int(other.value) + _LEAST[operator], conditions.Roomy.MOST)
        needs = [self.needed_for_items(side.arguments[0])] if least else []
        match rewrites.steps_of(side.arguments[0]):
            case [Step(axis=axis, test=test)] if axis in conditions.Roomy.AXES and least > 1:
                if "(" not in test:  # Text has no rows. Above all elements is their document.
                    needs.append(conditions.Roomy(axis, least + (axis == "ancestor")))
        return all_of(needs)

    def needed_for_items(self, node: Node) -> Condition:
        """What a context element must meet for `node` not to be empty."""
        match node := unwrapped(node):
            case syntax.Sequence() | syntax.Chain(operator="union"):
                return any_of([self.needed_for_items(part) for part in node.children()])
            case syntax.Binary(operator="except" | "!"):
                return self.needed_for_items(node.left)
            case syntax.Binary(operator=operator) if operator in _STRICT:
                if operator not in syntax.GENERAL_COMPARISONS:
                    return all_of([self.needed_for_items(part) for part in node.children()])
            case syntax.Call(name=name, arguments=[argument]) if name in _KEEP_EMPTY:
                return self.needed_for_items(argument)
            case syntax.Bindings(clauses=[syntax.Clause(keyword="for", plain=True) as first, *_]):
                return self.needed_for_items(first.operands[0])
            case syntax.Path() | Step() | syntax.Filter():
                return self._needed_for_steps(rewrites.steps_of(node))
        return ALWAYS

    def _needed_for_steps(self, steps: Sequence[Node]) -> Condition:
        if not steps:
            return ALWAYS
        step, rest = steps[0], steps[1:]
        if isinstance(step, syntax.Root):
            return related("root", self._needed_for_steps(rest))
        if isinstance(step, syntax.Filter):
            return self.needed_for_items(step.base)
        if not isinstance(step, Step):
            return self.needed_for_items(step)
        try:
            if (own := node_tests.own_node(step)) is not None:
                return conditions.has(own.column) if own.kind == ex.ATTRIBUTE else ALWAYS
            test = node_tests.element_test(step, rest[0] if rest else None)
        except UnsupportedError:
            return ALWAYS
        parts = [test, *map(self.needed_for_truth, step.predicates), self._needed_for_steps(rest)]
        return related(step.axis, all_of(parts))


def _is_attribute(node: Node) -> bool:
    """A plain `@name`."""
    if not isinstance(node, Step) or node.axis != "attribute":
        return False
    return not node.predicates and "*" not in node.test and "(" not in node.test
