"""The grammar of XPath 3.1. `xquery_grammar` extends it."""

from treemine.base import settings
from treemine.base.errors import LimitError
from treemine.base.spelling import did_you_mean
from treemine.engine.language import syntax
from treemine.engine.language.nesting import make_room
from treemine.engine.language.scanner import Scanner
from treemine.engine.language.syntax import Node, Other, Step

_COMPARISON = 3
_PRECEDENCE = {
    "or": 1,
    "and": 2,
    **dict.fromkeys(
        (*syntax.GENERAL_COMPARISONS, *syntax.VALUE_COMPARISONS, "is", "<<", ">>"), _COMPARISON
    ),
    "||": 4,
    "to": 5,
    **dict.fromkeys(("+", "-"), 6),
    **dict.fromkeys(("*", "div", "idiv", "mod"), 7),
    **dict.fromkeys(("|", "union"), 8),
    **dict.fromkeys(("intersect", "except"), 9),
    "instance": 10,
    "treat": 11,
    "castable": 12,
    "cast": 13,
    "=>": 14,
}
_KIND_TESTS = frozenset(
    {"node", "text", "comment", "element", "attribute", "document-node", "namespace-node"}
    | {"processing-instruction", "schema-element", "schema-attribute"}
)
_STEP_SYMBOLS = frozenset({"@", ".", "..", "*", "(", "$", "[", "?"})


class Parser(Scanner):
    def __init__(self, text: str, file: str | None = None) -> None:
        super().__init__(text, file)
        self._depth = 0

    def pipeline(self) -> list[Node]:
        """The whole text: expressions between `+|+`."""
        stages = [self.expression()]
        while self.accept("+|+"):
            stages.append(self.expression())
        if self.kind != "end":
            raise self.unexpected("an operator or the end of the query")
        return stages

    def expression(self) -> Node:
        start, items = self.start, [self.single()]
        while self.token == ",":
            self.advance()
            items.append(self.single())
        return items[0] if len(items) == 1 else syntax.Sequence(start, self.last_end, items)

    def single(self) -> Node:
        depth = self._depth
        self.descend()
        node = (self.keyword_expression() if self.kind == "name" else None) or self._binary(0)
        self._depth = depth
        return node

    def descend(self) -> None:
        """Count a level of the tree, and make room for the passes that recurse over it."""
        self._depth += 1
        if self._depth >= 16:
            limit = settings.MAX_QUERY_DEPTH
            if self._depth > limit.get():
                raise LimitError(
                    f"the query is nested more than {limit.get()} deep. "
                    f"Simplify it, or raise {limit.name}"
                )
            make_room(self._depth)

    def keyword_expression(self) -> Node | None:
        start, keyword = self.start, self.token
        if keyword == "if" and self.peek() == "(":
            self.advance()
            condition = self.parenthesized()
            self.expect("then")
            then = self.single()
            self.expect("else")
            otherwise = self.single()
            return syntax.If(start, self.last_end, condition, then, otherwise)
        if keyword in ("some", "every", "for", "let") and self.peek() == "$":
            clauses = self.bindings(self.advance())
            self.expect("satisfies" if keyword in ("some", "every") else "return")
            result = self.single()
            return syntax.Bindings(start, self.last_end, clauses, result)
        return None

    def bindings(self, keyword: str) -> list[syntax.Clause]:
        clauses: list[syntax.Clause] = []
        while not clauses or self.accept(","):
            self.descend()
            clause = syntax.Clause(self.start, 0, keyword, [self.variable_name()], [])
            self.binding_options(clause)
            self.expect(":=" if keyword == "let" else "in")
            clause.operands.append(self.single())
            clause.end = self.last_end
            clauses.append(clause)
        return clauses

    def binding_options(self, clause: syntax.Clause) -> None:
        """XPath has nothing between a variable and its value."""

    def variable_name(self) -> str:
        self.expect("$")
        return self.take("name", "the name of a variable").removeprefix("Q{}")

    def _binary(self, above: int) -> Node:
        start, left = self.start, self._unary()
        while (level := _PRECEDENCE.get(self.token, 0)) > above:
            operator = self.advance()
            if operator in ("or", "and", "|", "union"):
                operands = [left, self._binary(level)]
                while _PRECEDENCE.get(self.token) == level:
                    self.advance()
                    operands.append(self._binary(level))
                name = "union" if operator == "|" else operator
                left = syntax.Chain(start, self.last_end, name, operands)
                continue
            if level != _COMPARISON:
                self.descend()
            if operator == "=>":
                left = self._arrow(left)
            elif operator in ("instance", "treat", "castable", "cast"):
                self.expect("of" if operator == "instance" else "as")
                target = self.sequence_type("?" if operator.startswith("cast") else "?*+")
                left = Other(start, self.last_end, operator, [left], target)
            else:
                depth, right = self._depth, self._binary(level)
                self._depth = depth
                left = syntax.Binary(start, self.last_end, operator, left, right)
                if level == _COMPARISON == _PRECEDENCE.get(self.token):
                    raise self.error("comparisons cannot be chained. Join them with 'and'")
                if operator == "to" == self.token:
                    raise self.error("a range has one 'to'")
        return left

    def _arrow(self, left: Node) -> Node:
        if self.kind == "name":
            span, name = (self.start, self.end), self.function_name(self.advance())
            arguments = [left, *self.arguments()]
            return syntax.Call(left.start, self.last_end, name, arguments, span)
        operands = [self.primary(), left, *self.arguments()]
        return Other(left.start, self.last_end, "dynamic call", operands)

    def _unary(self) -> Node:
        start = self.start
        if self.token in ("-", "+"):
            self.descend()
            sign, operand = self.advance(), self._unary()
            return Other(start, self.last_end, "sign", [operand], sign)
        left = self._path()
        while self.token == "!":
            self.advance()
            self.descend()
            right = self._path()
            left = syntax.Binary(start, self.last_end, "!", left, right)
        return left

    def _path(self) -> Node:
        start = self.start
        steps: list[Node]
        if self.token in ("/", "//"):
            steps = [syntax.Root(start, start + 1)]
            if self.token == "/":
                self.advance()
                if self.kind in ("symbol", "end") and not self.opens_step():
                    return steps[0]
                steps.append(self._step())
        else:
            steps = [self._step()]
            if self.token not in ("/", "//"):
                return steps[0]
        depth = self._depth
        while self.token in ("/", "//"):
            self.descend()
            if self.token == "//":
                steps.append(Step(self.start, self.end, "descendant-or-self", "node()"))
            self.advance()
            steps.append(self._step())
        self._depth = depth
        return syntax.Path(start, self.last_end, steps)

    def opens_step(self) -> bool:
        """Whether the next token, a symbol, goes on from a leading `/`."""
        return self.token in _STEP_SYMBOLS

    def _step(self) -> Node:
        start, token = self.start, self.token
        if token == "@":
            self.advance()
            axis, test = "attribute", self._node_test()
        elif token == "..":
            self.advance()
            axis, test = "parent", "node()"
        elif token == "*":
            axis, test = "child", self.advance()
        elif self.kind != "name":
            return self._postfix(self.primary())
        elif (following := self.peek()) == "::":
            if token not in syntax.AXES:
                raise self.error(f"there is no axis '{token}'.{did_you_mean(token, syntax.AXES)}")
            axis = self.advance()
            self.advance()
            test = self._node_test()
        elif following == "(" and token in _KIND_TESTS:
            axis, test = "attribute" if "attribute" in token else "child", self._node_test()
        elif following in ("(", "#") or self.opens_constructor(following):
            return self._postfix(self.primary())
        else:
            axis, test = "child", self.advance()
        predicates = self._predicates() if self.token == "[" else []
        return Step(start, self.last_end, axis, test, predicates)

    def opens_constructor(self, following: str) -> bool:
        """Whether the next token, a name, begins something other than a step."""
        return following == "{" and self.token in ("map", "array")

    def _node_test(self) -> str:
        name = self.advance() if self.token == "*" else self.take("name", "a name")
        return name + self._bracketed() if self.token == "(" and name in _KIND_TESTS else name

    def _bracketed(self) -> str:
        """The arguments of a type, which hold no expressions, without their spaces."""
        tokens, depth = [self.advance()], 1
        while depth:
            if self.kind == "end":
                raise self.unexpected("')'")
            depth += (self.token == "(") - (self.token == ")")
            tokens.append(self.advance())
        return "".join(tokens)

    def sequence_type(self, occurrences: str = "?*+") -> str:
        self.annotations()
        name = "" if self.token == "(" else self.take("name", "a type")
        text = name + self._bracketed() if self.token == "(" else name
        if name == "function" and self.accept("as"):
            self.descend()
            return f"{text} as {self.sequence_type()}"
        return text + self.advance() if self.token in tuple(occurrences) else text

    def annotations(self) -> None:
        """XPath has none."""

    def _predicates(self) -> list[Node]:
        predicates, depth = [], self._depth
        while self.accept("["):
            predicates.append(self.expression())
            self.expect("]")
            self.descend()
        self._depth = depth
        return predicates

    def _postfix(self, node: Node) -> Node:
        while self.token in ("[", "(", "?"):
            self.descend()
            if self.token == "[":
                predicates = self._predicates()
                node = syntax.Filter(node.start, self.last_end, node, predicates)
            elif self.token == "(":
                operands = [node, *self.arguments()]
                node = Other(node.start, self.last_end, "dynamic call", operands)
            else:
                node = self._lookup(node)
        return node

    def _lookup(self, base: Node) -> Node:
        """The key is its second operand, or else its detail: a name, a number or `*`."""
        self.advance()
        if self.token == "(":
            operands = [base, self.parenthesized()]
            return Other(base.start, self.last_end, "lookup", operands)
        if self.kind not in ("name", "number") and self.token != "*":
            raise self.unexpected("a key")
        key = self.token.partition(":")[0]  # A key has no prefix: map { $m?a:b }
        self.resume(self.start + len(key))
        return Other(base.start, self.last_end, "lookup", [base], key)

    def primary(self) -> Node:
        start, end, token = self.start, self.end, self.token
        if self.kind == "string":
            return syntax.Literal(start, end, "string", self.string())
        if self.kind == "number":
            self.advance()
            if self.kind == "name" and self.start == end:
                raise self.error("a space is needed between a number and a name")
            kind = "double" if "e" in token.lower() else "decimal" if "." in token else "integer"
            return syntax.Literal(start, end, kind, token)
        if token == "(":
            return self.parenthesized()
        if token == "$":
            name = self.variable_name()
            return syntax.Variable(start, self.last_end, name)
        if self.accept("."):
            return syntax.ContextItem(start, end)
        if token == "?":
            return self._lookup(syntax.ContextItem(start, start))
        if self.accept("["):
            operands: list[Node] = []
            while self.token != "]" if not operands else self.accept(","):
                operands.append(self.single())
            self.expect("]")
            return Other(start, self.last_end, "array", operands, "square")
        if self.kind != "name":
            raise self.unexpected("an expression")
        self.advance()
        if self.accept("#"):
            if not (self.token.isascii() and self.token.isdigit() and len(self.token) < 6):
                raise self.unexpected("the number of arguments")
            name, arity = self.function_name(token), int(self.advance())
            return syntax.FunctionReference(start, self.last_end, name, (start, end), arity)
        if token == "function":
            names, types, result = self.signature()
            body = self.enclosed()
            return syntax.InlineFunction(start, self.last_end, token, body, result, names, types)
        if self.token == "{":
            operands = self._map_entries() if token == "map" else self.enclosed()
            return Other(start, self.last_end, token, operands)
        operands = self.arguments()
        return syntax.Call(start, self.last_end, self.function_name(token), operands, (start, end))

    def string(self) -> str:
        token = self.take("string", "a string")
        return token[1:-1].replace(token[0] * 2, token[0])

    def function_name(self, written: str) -> str:
        return written.removeprefix("fn:").removeprefix(f"Q{{{syntax.FUNCTIONS_NAMESPACE}}}")

    def parenthesized(self) -> Node:
        start, items = self.start, self.arguments()
        return syntax.Sequence(start, self.last_end, items)

    def arguments(self) -> list[Node]:
        self.expect("(")
        arguments: list[Node] = []
        while self.token != ")" if not arguments else self.accept(","):
            if self.token == "?" and self.peek() in (",", ")"):
                arguments.append(Other(self.start, self.end, "partial application", []))
                self.advance()
            else:
                arguments.append(self.single())
        self.expect(")")
        return arguments

    def signature(self) -> tuple[list[str], list[str], str]:
        """The names of a function's parameters, their types, and the type of its result."""
        self.expect("(")
        names, types = list[str](), list[str]()
        while self.token != ")" if not names else self.accept(","):
            names.append(self.variable_name())
            types.append(self.declared_type())
        self.expect(")")
        return names, types, self.declared_type()

    def declared_type(self) -> str:
        return self.sequence_type() if self.accept("as") else ""

    def enclosed(self) -> list[Node]:
        self.expect("{")
        operands = [] if self.token == "}" else [self.expression()]
        self.expect("}")
        return operands

    def _map_entries(self) -> list[Node]:
        self.advance()
        operands: list[Node] = []
        while self.token != "}" if not operands else self.accept(","):
            operands.append(self.single())
            self.expect(":")
            operands.append(self.single())
        self.expect("}")
        return operands
