"""The syntax tree of XPath and XQuery. `start` and `end` are offsets in the text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions"
REVERSE_AXES = frozenset(
    {"parent", "ancestor", "ancestor-or-self", "preceding", "preceding-sibling"}
)
AXES = REVERSE_AXES | {
    "child",
    "descendant",
    "descendant-or-self",
    "attribute",
    "self",
    "following",
    "following-sibling",
    "namespace",
}
GENERAL_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
VALUE_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge")
_POSITIONAL = frozenset({"position", "last", "function-lookup"})
ORDER_COMPARISONS = frozenset(GENERAL_COMPARISONS[2:] + VALUE_COMPARISONS[2:])


@dataclass(slots=True, eq=False)
class Node:
    start: int
    end: int
    positional: bool | None = field(default=None, init=False, repr=False)
    """Kept by `rewrites.is_positional`, which every pass asks."""

    def children(self) -> "list[Node]":
        return []


@dataclass(slots=True, eq=False)
class Literal(Node):
    type: str
    """string, integer, decimal or double."""
    value: str


@dataclass(slots=True, eq=False)
class Variable(Node):
    name: str


@dataclass(slots=True, eq=False)
class ContextItem(Node):
    pass


@dataclass(slots=True, eq=False)
class Root(Node):
    """A leading `/`."""


@dataclass(slots=True, eq=False)
class Step(Node):
    axis: str
    test: str
    """A name, a wildcard, or a kind test with its brackets, such as `text()`."""
    predicates: list[Node] = field(default_factory=list)

    def children(self) -> list[Node]:
        return self.predicates


@dataclass(slots=True, eq=False)
class Path(Node):
    """Two or more expressions joined by `/`; `//` has become a step."""

    steps: list[Node]

    def children(self) -> list[Node]:
        return self.steps


@dataclass(slots=True, eq=False)
class Filter(Node):
    base: Node
    predicates: list[Node]

    def children(self) -> list[Node]:
        return [self.base, *self.predicates]


@dataclass(slots=True, eq=False)
class Call(Node):
    name: str
    """Without its prefix if it is a standard function."""
    arguments: list[Node]
    name_span: tuple[int, int] = (0, 0)

    def children(self) -> list[Node]:
        return self.arguments


@dataclass(slots=True, eq=False)
class FunctionReference(Node):
    """`name#arity`"""

    name: str
    name_span: tuple[int, int]
    arity: int = 0


@dataclass(slots=True, eq=False)
class Binary(Node):
    operator: str
    left: Node
    right: Node

    def children(self) -> list[Node]:
        return [self.left, self.right]


@dataclass(slots=True, eq=False)
class Chain(Node):
    """`and`, `or` or `union` over any number of operands."""

    operator: str
    operands: list[Node]

    def children(self) -> list[Node]:
        return self.operands


@dataclass(slots=True, eq=False)
class Sequence(Node):
    """Items between commas, or one in parentheses."""

    items: list[Node]

    def children(self) -> list[Node]:
        return self.items


@dataclass(slots=True, eq=False)
class If(Node):
    condition: Node
    then: Node
    otherwise: Node

    def children(self) -> list[Node]:
        return [self.condition, self.then, self.otherwise]


@dataclass(slots=True)
class Window:
    sliding: bool
    only_end: bool
    names: list[dict[str, str]]
    """For its start, and its end if it has one: the variables, by item, at, previous and next."""


@dataclass(slots=True)
class Key:
    """A key of `order by`, or of `group by`, where it may be just a variable."""

    value: Node | None
    modifiers: list[str]
    """Such as `descending`, `greatest` and `collation`; `as` if it declares a type."""


@dataclass(slots=True, eq=False)
class Clause(Node):
    keyword: str
    """for, let, some, every; in XQuery also where, order, group, count and window."""
    variables: list[str]
    """The one that it binds, then any others, such as a position."""
    operands: list[Node]
    plain: bool = True
    """False with a type, `at` or `allowing empty`."""
    type: str = ""
    keys: list[Key] = field(default_factory=list)
    window: "Window | None" = None

    def children(self) -> list[Node]:
        return self.operands


@dataclass(slots=True, eq=False)
class Bindings(Node):
    """Clauses, and what follows their `return` or `satisfies`."""

    clauses: list[Clause]
    result: Node

    def children(self) -> list[Node]:
        return [*self.clauses, self.result]


@dataclass(slots=True, eq=False)
class Other(Node):
    """Any other construct. Analysis needs only its kind and its parts."""

    kind: str
    operands: list[Node]
    detail: str = ""
    variables: list[str] = field(default_factory=list)
    """Those that it binds."""

    def children(self) -> list[Node]:
        return self.operands


@dataclass(slots=True, eq=False)
class InlineFunction(Other):
    """`variables` are its parameters, and `detail` is the type of its result."""

    types: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Case:
    tests: list[Node]
    types: list[str]
    """Those of a `typeswitch`, or the errors that a `catch` names. A `default` has neither."""
    variable: str | None
    result: Node | None


@dataclass(slots=True, eq=False)
class Cases(Other):
    """`switch`, `typeswitch` or `try`."""

    subject: Node | None = None
    cases: list[Case] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Constructor(Other):
    """`detail` is what it makes. `operands` are all expressions in it, in nested markup too."""

    name: str | Node = ""
    attributes: list[tuple[str, list[str | Node]]] = field(default_factory=list)
    content: list[str | Node] = field(default_factory=list)
    """Text is as it is written, with its references and boundary space."""


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in the order of the text."""
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(node.children()))


def same_focus(node: Node) -> list[Node]:
    """The parts of `node` that are evaluated with its own context item and position."""
    found, stack = [], [node]
    while stack:
        found.append(node := stack.pop())
        if isinstance(node, (Step, Literal)):
            continue
        if isinstance(node, (Path, Filter)) or (isinstance(node, Binary) and node.operator == "!"):
            stack.append(node.children()[0])
        elif not (isinstance(node, Other) and node.kind == "function"):
            stack += node.children()
    return found


def uses_position(node: Node) -> bool:
    for part in same_focus(node):
        if isinstance(part, (Call, FunctionReference)) and part.name in _POSITIONAL:
            return True
    return False


def free_variables(node: Node) -> list[Variable]:
    """The uses of variables that `node` does not bind itself."""
    if isinstance(node, Variable):
        return [node]
    if isinstance(node, Bindings):
        free = free_variables(node.result)
        for clause in reversed(node.clauses):
            free = free_variables(clause) + [v for v in free if v.name not in clause.variables]
        return free
    free = [variable for child in node.children() for variable in free_variables(child)]
    return [v for v in free if v.name not in node.variables] if isinstance(node, Other) else free


def quoted_strings(node: Node) -> list[str] | None:
    """The values of `"a"` or `("a", "b")`."""
    if isinstance(node, Literal):
        return [node.value] if node.type == "string" else None
    if not isinstance(node, Sequence):
        return None
    values = []
    for item in node.items:
        found = quoted_strings(item)
        if found is None:
            return None
        values += found
    return values


def unwrapped(node: Node) -> Node:
    """`((a))` -> `a`"""
    while isinstance(node, Sequence) and len(node.items) == 1:
        node = node.items[0]
    return node
