"""Rewrites of the syntax tree that keep its meaning and suit the columns better."""

from collections.abc import Sequence

from treemine.engine.language import syntax
from treemine.engine.language.syntax import Node, Step, unwrapped

_COMPARISONS = frozenset((*syntax.GENERAL_COMPARISONS, *syntax.VALUE_COMPARISONS, "is", "<<", ">>"))
_BOOLEAN_FUNCTIONS = frozenset(
    {"not", "boolean", "exists", "empty", "true", "false", "deep-equal", "lang"}
    | {"contains", "starts-with", "ends-with", "matches", "contains-token", "has-children"}
)


def gives_nodes(node: Node) -> bool:
    """Whether every item is sure to be a node."""
    match unwrapped(node):
        case Step() | syntax.Root() | syntax.Chain(operator="union"):
            return True
        case syntax.Binary(operator="intersect" | "except"):
            return True
        case syntax.Path(steps=[*_, last]):
            return isinstance(last, syntax.ContextItem) or gives_nodes(last)
        case syntax.Filter(base=base):
            return gives_nodes(base)
        case syntax.Sequence(items=items):
            return all(map(gives_nodes, items))
    return False


def is_positional(predicate: Node) -> bool:
    """Whether a predicate may depend on the position of the item: `[2]`, `[position() > 1]`."""
    if predicate.positional is None:
        predicate.positional = _is_positional(predicate)
    return predicate.positional


def _is_positional(predicate: Node) -> bool:
    match unwrapped(predicate):
        case syntax.Chain() | syntax.Other(kind="instance" | "castable"):
            never_a_number = True
        case syntax.Binary(operator=operator) if operator in _COMPARISONS:
            never_a_number = True
        case syntax.Call(name=name):
            never_a_number = name in _BOOLEAN_FUNCTIONS
        case syntax.Bindings(clauses=[first, *_], result=result):
            never_a_number = first.keyword in ("some", "every") or not is_positional(result)
        case syntax.If(then=then, otherwise=otherwise):
            never_a_number = not (is_positional(then) or is_positional(otherwise))
        case _:
            never_a_number = gives_nodes(predicate)
    return not never_a_number or syntax.uses_position(predicate)


def has_positions(step: Step) -> bool:
    return any(map(is_positional, step.predicates))


def steps_of(node: Node) -> list[Node]:
    """The steps of a path, simplified; any other expression is a path of one step."""
    if isinstance(node, Step):
        return [node]
    steps: list[Node] = []
    for step in _flattened(node):
        previous = steps[-1] if steps else None
        if not isinstance(step, Step) or not _is_double_slash(previous):
            steps.append(step)
        elif step.axis in ("child", "descendant") and not has_positions(step):
            # descendant-or-self::node()/child::a[b] -> descendant::a[b]
            steps[-1] = Step(step.start, step.end, "descendant", step.test, step.predicates)
        else:
            steps.append(step)
    # ./a -> a
    if len(steps) > 1 and isinstance(steps[0], syntax.ContextItem) and isinstance(steps[1], Step):
        return steps[1:]
    return steps


def _flattened(node: Node) -> Sequence[Node]:
    node = unwrapped(node)
    if isinstance(node, syntax.Filter) and not any(map(is_positional, node.predicates)):
        # (a/b)[c] -> a/b[c]
        *before, last = _flattened(node.base)
        if isinstance(last, Step):
            predicates = [*last.predicates, *node.predicates]
            return [*before, Step(last.start, last.end, last.axis, last.test, predicates)]
    if not isinstance(node, syntax.Path):
        return [node]
    # (a/b)/c -> a/b/c
    return [*_flattened(node.steps[0]), *map(unwrapped, node.steps[1:])]


def _is_double_slash(node: Node | None) -> bool:
    return (
        isinstance(node, Step)
        and (node.axis, node.test) == ("descendant-or-self", "node()")
        and not node.predicates
    )


def alternatives(node: Node) -> list[Node]:
    """The parts of a union or sequence, for where order and repeats do not matter."""
    node = unwrapped(node)
    if isinstance(node, syntax.Sequence) or (
        isinstance(node, syntax.Chain)
        and node.operator == "union"
        and all(map(gives_nodes, node.operands))
    ):
        return [part for each in node.children() for part in alternatives(each)]
    return [node]


def conjuncts(node: Node) -> list[Node]:
    node = unwrapped(node)
    if isinstance(node, syntax.Chain) and node.operator == "and":
        return [part for operand in node.operands for part in conjuncts(operand)]
    return [node]


def is_constant(node: Node) -> bool:
    if isinstance(node, syntax.Sequence):
        return all(map(is_constant, node.items))
    return isinstance(node, syntax.Literal)
