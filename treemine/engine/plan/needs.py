"""From a script's text, an expression that is empty for each document that it has no use for."""

from collections.abc import Mapping

from treemine.engine.language import syntax
from treemine.engine.language.edits import Edit, edited, literal
from treemine.engine.language.syntax import Node, unwrapped
from treemine.engine.plan import rewrites
from treemine.engine.plan.shapes import is_attribute, stays_in_document, uses_focus

_HERE = "self::node()"


class Needs:
    def __init__(self, text: str, parents: Mapping[Node, Node], bound: Mapping[str, str]) -> None:
        """`bound` has the variables that are one known string throughout the module."""
        self._text, self._parents, self._bound = text, parents, bound

    def of_use(self, head: Node) -> str | None:
        """For a call of `collection`, or a variable that holds one."""
        if not isinstance(head, syntax.Call | syntax.Variable):
            return None
        node: Node = head
        # Go up while the items are nodes of the document; a last `for` may then ask more of them.
        while (parent := self._parents.get(node)) is not None:
            if isinstance(parent, syntax.Path) and parent.steps[0] is node:
                steps = parent.steps[1:]
                staying = next((n for n, s in enumerate(steps) if not stays_in_document(s)), None)
                if staying is not None:
                    real = [s for s in steps[:staying] if self._text[s.start : s.end] != "//"]
                    edits = [(head.start, head.end, _HERE), *self._constants(parent)]
                    return edited(
                        self._text, edits, parent.start, real[-1].end if real else node.end
                    )
            elif isinstance(parent, syntax.Filter) and parent.base is node:
                if any(map(rewrites.is_positional, parent.predicates)):
                    break
            elif not (isinstance(parent, syntax.Sequence) and len(parent.items) == 1):
                break
            node = parent
        edits = [(head.start, head.end, _HERE), *self._constants(node)]
        if isinstance(parent, syntax.Clause) and parent.keyword == "for":
            loop = self._parents[parent]
            assert isinstance(loop, syntax.Bindings)
            edits += self._constants(loop)
            return self._surviving(loop, loop.clauses.index(parent), edits)
        return edited(self._text, edits, node.start, node.end)

    def of_body(self, body: Node) -> str:
        """For a script that has each document as its context item."""
        node, edits = unwrapped(body), self._constants(body)
        if isinstance(node, syntax.Bindings) and node.clauses[0].keyword == "for":
            return self._surviving(node, 0, edits)
        return edited(self._text, edits, node.start, node.end)

    def _surviving(self, loop: syntax.Bindings, place: int, edits: list[Edit]) -> str:
        """`for $x in A where $x/b return ...` -> `(A)[self::node()/b]`"""
        clause = loop.clauses[place]
        (source,), name = clause.operands, clause.variables[0]
        text = f"({edited(self._text, edits, source.start, source.end)})"
        if len(clause.variables) > 1 or ":" in name or "Q{" in self._text:
            return text

        def as_focus(node: Node) -> list[Edit] | None:
            """The edits that make `$x` the context item of `node`, if that is all it takes."""
            everywhere = [n for n in syntax.walk(node) if _is_variable(n, name)]
            direct = [n for n in syntax.same_focus(node) if _is_variable(n, name)]
            rebound = any(name in getattr(n, "variables", ()) for n in syntax.walk(node))
            if not direct or len(direct) < len(everywhere) or rebound or uses_focus(node):
                return None
            return [*edits, *((n.start, n.end, self._here(n)) for n in direct)]

        def test(condition: Node) -> str:
            return "".join(
                f"[({edited(self._text, changes, part.start, part.end)}) and true()]"
                for part in rewrites.conjuncts(condition)
                if (changes := as_focus(part)) is not None
            )

        for later, other in enumerate(loop.clauses[place + 1 :], place + 1):
            if other.keyword == "where":
                text += test(other.operands[0])
            elif other.keyword == "for" and (changes := as_focus(other.operands[0])) is not None:
                text += f"[exists({self._surviving(loop, later, changes)})]"
            if name in other.variables or other.keyword not in ("for", "let", "where", "order"):
                return text
        match unwrapped(loop.result):
            case syntax.If(condition=condition, otherwise=syntax.Sequence(items=[])):
                text += test(condition)
            case syntax.Path() as result if (changes := as_focus(result)) is not None:
                text += f"[exists({edited(self._text, changes, result.start, result.end)})]"
        return text

    def _here(self, variable: Node) -> str:
        """A step needs brackets before a lookup or a call: `$x?key`, `$x(1)`."""
        return f"({_HERE})" if isinstance(self._parents.get(variable), syntax.Other) else _HERE

    def _constants(self, within: Node) -> list[Edit]:
        """`@lemma = $lemma` -> `@lemma = "fiets"`, for a variable given with --bind."""
        edits = []
        for node in syntax.walk(within):
            if isinstance(node, syntax.Binary) and node.operator in ("=", "eq"):
                for side, other in (node.left, node.right), (node.right, node.left):
                    if (
                        isinstance(side, syntax.Variable)
                        and side.name in self._bound
                        and is_attribute(rewrites.steps_of(other)[-1])
                    ):
                        edits.append((side.start, side.end, literal(self._bound[side.name])))
        return edits


def _is_variable(node: Node, name: str) -> bool:
    return isinstance(node, syntax.Variable) and node.name == name
