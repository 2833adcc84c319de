"""The names and values that a query spells out."""

from collections.abc import Iterable, Iterator

from treemine.engine.language import syntax
from treemine.engine.language.syntax import Step
from treemine.engine.plan.query import Part
from treemine.store.shard import NAME

EQUALITIES = ("=", "!=", "eq", "ne")
_NOT_IN_A_NAME = frozenset("*(:{")


def mentions(parts: Iterable[Part]) -> Iterator[tuple[str | None, str]]:
    """(None, attribute name), (NAME, element name) and (attribute name, value)."""
    stack = [part.tree for part in parts][::-1]
    while stack:
        node = stack.pop()
        if isinstance(node, Step):
            if is_plain(node):
                yield None if node.axis == "attribute" else NAME, node.test
        elif isinstance(node, syntax.Binary) and node.operator in EQUALITIES:
            for side, other in (node.left, node.right), (node.right, node.left):
                if name := attribute_of(side):
                    for value in filter(None, syntax.quoted_strings(other) or ()):
                        yield name, value
        stack += node.children()[::-1]


def attribute_of(node: syntax.Node) -> str | None:
    last = node.steps[-1] if isinstance(node, syntax.Path) else node
    is_attribute = isinstance(last, Step) and last.axis == "attribute" and is_plain(last)
    return last.test if isinstance(last, Step) and is_attribute else None


def is_plain(step: Step) -> bool:
    return step.axis != "namespace" and _NOT_IN_A_NAME.isdisjoint(step.test)
