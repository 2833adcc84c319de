"""`some`, `every` and `let` without their variable, so that indexes and joins can answer them.

some $c in node satisfies $c/@cat = "np"      ->  node[./@cat = "np"]
every $c in node satisfies $c/@cat            ->  not(node[not(./@cat)])
some $c in node satisfies $c/@begin > @begin  ->  node/@begin > @begin
let $i := @index return //node[@index = $i]   ->  //node/@index = @index

Conditions are told apart by their text. So a changed part keeps its text only where that still
says all: in `$c/@cat = "np"` the one variable can only have become `.`.
"""

from dataclasses import replace

from treemine.engine.language import syntax
from treemine.engine.language.syntax import Binary, Node, Step, unwrapped
from treemine.engine.plan import rewrites
from treemine.engine.plan.shapes import uses_focus


def without_variable(node: syntax.Bindings) -> Node | None:
    """An expression with the same truth, or None. `node` has no free variables."""
    (clause, *others), body = node.clauses, node.result
    if others or not clause.plain or syntax.uses_position(node):
        return None
    name, source = clause.variables[0], clause.operands[0]
    found = None
    if clause.keyword == "let":
        found = _let(source, body, name)
    elif clause.keyword in ("some", "every") and rewrites.gives_nodes(source):
        found = (_some if clause.keyword == "some" else _every)(source, body, name)
    return None if found is None else replace(found, start=node.start, end=node.end)


def _every(source: Node, body: Node, name: str) -> Node | None:
    test = _on_focus(body, name)
    return None if test is None else _call("not", _filtered(source, _call("not", test)))


def _some(source: Node, body: Node, name: str) -> Node | None:
    left = []
    for part in rewrites.conjuncts(body):
        if (test := _on_focus(part, name)) is None:
            left.append(part)
        else:
            source = _filtered(source, _call("boolean", test))
    if not left:
        return source
    if len(left) > 1 or (test := _as_comparison(left[0], name)) is None:
        return None
    # A general comparison itself asks whether some item on a side will do.
    for own, other in (test.left, test.right), (test.right, test.left):
        value = None if _uses(other, name) else _on_focus(own, name)
        if value is not None and (path := _values_from(source, value)) is not None:
            return _with_side(test, own, path)
    return None


def _let(source: Node, body: Node, name: str) -> Node | None:
    if (test := _as_comparison(body, name)) is not None:
        for own, other in (test.left, test.right), (test.right, test.left):
            if isinstance(unwrapped(own), syntax.Variable) and not _uses(other, name):
                return _with_side(test, own, source)
    return None


def _as_comparison(node: Node, name: str) -> Binary | None:
    """The node itself, or `a[b and @c = $x]` -> `a[b]/@c = $x`."""
    if isinstance(node := unwrapped(node), Binary):
        return node if node.operator in syntax.GENERAL_COMPARISONS else None
    *before, last = rewrites.steps_of(node)
    if not isinstance(last, Step) or rewrites.has_positions(last):
        return None
    parts = [part for each in last.predicates for part in rewrites.conjuncts(each)]
    tests = [part for part in parts if _uses(part, name)]
    if len(tests) != 1 or not isinstance(test := tests[0], Binary):
        return None
    rest: list[Node] = [_call("boolean", part) for part in parts if part is not test]
    step = replace(last, start=0, end=0, predicates=rest)
    source = syntax.Path(0, 0, [*before, step]) if before else step
    for own, other in (test.left, test.right), (test.right, test.left):
        if test.operator in syntax.GENERAL_COMPARISONS and not uses_focus(other):
            path = _values_from(source, own)
            if path is not None and not _uses(path, name):
                return _with_side(test, own, path)
    return None


def _values_from(source: Node, value: Node) -> Node | None:
    """`source/value`, where `value` is `a/@b`, `a/number(@b)` or `number(a/@b)`."""
    *before, last = steps = rewrites.steps_of(value)
    before = [step for step in before if not isinstance(step, syntax.ContextItem)]
    if any(map(syntax.uses_position, steps)) or not all(isinstance(s, Step) for s in before):
        return None
    match last:
        case Step(axis="attribute") | syntax.Call(name="number", arguments=[_]):
            return syntax.Path(0, 0, [*rewrites.steps_of(source), *before, last])
    return None


def _with_side(test: Binary, side: Node, new: Node) -> Binary:
    left, right = (new, test.right) if side is test.left else (test.left, new)
    return Binary(0, 0, test.operator, left, right)


def _on_focus(node: Node, name: str) -> Node | None:
    """With `.` for the variable, if that is all that it takes from around it."""
    if uses_focus(node) or not _uses(node, name):
        return None
    moved = _moved(node, name)
    return None if _uses(moved, name) else moved


def _moved(node: Node, name: str) -> Node:
    match node := unwrapped(node):
        case syntax.Variable() if node.name == name:
            return syntax.ContextItem(node.start, node.end)
        case syntax.Path(steps=[first, *rest]):
            return replace(node, steps=[_moved(first, name), *rest])
        case Binary(operator=operator, left=left, right=right) if operator != "!":
            return replace(node, left=_moved(left, name), right=_moved(right, name))
        case syntax.Chain(operands=operands):
            return replace(node, operands=[_moved(each, name) for each in operands])
        case syntax.Call(arguments=arguments):
            return replace(node, arguments=[_moved(each, name) for each in arguments])
    return node


def _uses(node: Node, name: str) -> bool:
    return any(variable.name == name for variable in syntax.free_variables(node))


def _filtered(source: Node, test: Node) -> Node:
    return syntax.Filter(0, 0, source, [test])


def _call(name: str, argument: Node) -> Node:
    return syntax.Call(0, 0, name, [argument])
