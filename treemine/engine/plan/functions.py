"""The functions that run on the columns. To add one, add a row to `FUNCTIONS`."""

import operator
import unicodedata
from collections.abc import Callable
from typing import Any

import numpy as np

from treemine.engine.columns import conditions, numbers, paths, scans, texts
from treemine.engine.columns import expressions as ex
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.regexes import Pattern
from treemine.engine.columns.unsupported import UnsupportedError
from treemine.engine.plan import types

Builder = Callable[..., Expression]

ON_CONTEXT_ITEM = frozenset(
    {"string", "number", "data", "name", "local-name", "root", "string-length", "normalize-space"}
)
"""With no argument, these take the context item."""


def _constant(operand: Expression) -> str:
    if (
        not (isinstance(operand, ex.Constant) and operand.kind == ex.STRING)
        or len(operand.values) != 1
    ):
        raise UnsupportedError("a pattern, flag or separator that is not a quoted string")
    return str(operand.values[0])


def _of_strings(kind: str, function: Callable[..., Any], scan: scans.Scan | None = None) -> Builder:
    return lambda *each: texts.Mapped(kind, function, [*map(types.one_string, each)], scan=scan)


def _substring_test(function: Callable[[str, str], bool], **anchors: bool) -> Builder:
    def build(text: Expression, part: Expression) -> Expression:
        quoted = isinstance(part, ex.Constant) and part.kind == ex.STRING and len(part.values) == 1
        scan = scans.containing(_constant(part), **anchors) if quoted else None
        return _of_strings(ex.BOOLEAN, function, scan)(text, part)

    return build


def _pattern(pattern: Expression, flags: tuple[Expression, ...]) -> Pattern:
    return Pattern(_constant(pattern), "".join(map(_constant, flags)))


def _matches(text: Expression, pattern: Expression, *flags: Expression) -> Expression:
    compiled = _pattern(pattern, flags)
    return _of_strings(ex.BOOLEAN, compiled.matches(), scans.matching(compiled))(text)


def _replace(text: Expression, old: Expression, new: Expression, *flags: Expression) -> Expression:
    return _of_strings(ex.STRING, _pattern(old, flags).replace(_constant(new)))(text)


def _tokenize(text: Expression, *rest: Expression) -> Expression:
    split = _pattern(rest[0], rest[1:]).tokenize() if rest else texts.words
    return texts.Mapped(ex.STRING, split, [types.one_string(text)], many=True)


def _translate(text: Expression, old: Expression, new: Expression) -> Expression:
    table = texts.translation(_constant(old), _constant(new))
    return _of_strings(ex.STRING, lambda value: value.translate(table))(text)


def _substring(text: Expression, *bounds: Expression) -> Expression:
    operands = [types.one_string(text), *map(types.one_number, bounds)]
    return texts.Mapped(ex.STRING, texts.substring, operands)


def _concat(*operands: Expression) -> Expression:
    parts = [types.any_as_string(operand) for operand in operands]
    return texts.Mapped(ex.STRING, lambda *values: "".join(values), parts)


def _string_join(items: Expression, *separator: Expression) -> Expression:
    strings = texts.as_strings(paths.atomized(items))
    return texts.joined(strings, "".join(map(_constant, separator)))


def _count_is(comparison: str) -> Builder:
    zero = ex.Constant(ex.INTEGER, [0.0])
    return lambda items: types.comparison(comparison, ex.Count(items), zero, False)


def _elements(operand: Expression) -> Expression:
    if operand.kind != ex.NODE:
        raise UnsupportedError("the name or root of anything but an element")
    return ex.single(operand)


def _reverse(items: Expression) -> Expression:
    result = ex.Operation(items.kind, texts.reversed_items, items, many=items.many)
    result.column, result.ordered = items.column, not items.many
    return result


def _tail(items: Expression) -> Expression:
    later = types.comparison(">", ex.Position(False), ex.Constant(ex.INTEGER, [1.0]), False)
    return paths.Filter(items, later)


def _to_double(operand: Expression) -> Expression:
    operand = types.one_atom(operand)
    if operand.kind in ex.STRINGS:
        return numbers.cast_to_double(operand)
    return texts.retyped(types.one_number(operand), ex.DOUBLE)


def _to_int(operand: Expression) -> Expression:
    def within_32_bits(value: float) -> float | None:
        return value if abs(value) < 2**31 else None

    return texts.Mapped(ex.INTEGER, within_32_bits, [types.one_integer(operand)], optional=True)


def _each(function: Callable[..., Any]) -> Builder:
    return lambda operand: numbers.each(types.one_number(operand), function)


def _normalized_case(function: Callable[[str], str]) -> Builder:
    # Python and Java differ on when a capital sigma ends a word.
    return _of_strings(
        ex.STRING, lambda text: None if "Σ" in text else function(text), scans.recased(function)
    )


def _normalize_unicode(text: Expression, *form: Expression) -> Expression:
    name: Any = _constant(form[0]).strip().upper() if form else "NFC"
    if name not in ("NFC", "NFD", "NFKC", "NFKD"):
        raise UnsupportedError(f"the normal form {name!r}")
    return _of_strings(ex.STRING, lambda value: unicodedata.normalize(name, value))(text)


FUNCTIONS: dict[str, tuple[range | tuple[int, ...], Builder]] = {
    "true": ((0,), lambda: ex.Constant(ex.BOOLEAN, [True])),
    "false": ((0,), lambda: ex.Constant(ex.BOOLEAN, [False])),
    "boolean": ((1,), lambda operand: ex.Truth(operand, negated=False)),
    "not": ((1,), lambda operand: ex.Truth(operand, negated=True)),
    "position": ((0,), lambda: ex.Position(last=False)),
    "last": ((0,), lambda: ex.Position(last=True)),
    "exists": ((1,), _count_is(">")),
    "empty": ((1,), _count_is("=")),
    "count": ((1,), ex.Count),
    "head": ((1,), lambda items: paths.Filter(items, ex.Constant(ex.INTEGER, [1.0]))),
    "tail": ((1,), _tail),
    "reverse": ((1,), _reverse),
    "distinct-values": ((1,), lambda items: texts.distinct_values(paths.atomized(items))),
    "data": ((1,), paths.atomized),
    "name": ((1,), lambda node: texts.element_name(_elements(node), local=False)),
    "local-name": ((1,), lambda node: texts.element_name(_elements(node), local=True)),
    "root": ((1,), lambda node: paths.Path(_elements(node), paths.Step("root", conditions.ALWAYS))),
    "number": ((1,), lambda operand: numbers.number(types.one_atom(operand))),
    "sum": ((1,), lambda items: numbers.total(types.all_numbers(items), average=False)),
    "avg": ((1,), lambda items: numbers.total(types.all_numbers(items), average=True)),
    "min": ((1,), lambda items: numbers.extreme(types.all_numbers(items), np.minimum)),
    "max": ((1,), lambda items: numbers.extreme(types.all_numbers(items), np.maximum)),
    "abs": ((1,), _each(np.abs)),
    "floor": ((1,), _each(np.floor)),
    "ceiling": ((1,), _each(np.ceil)),
    "round": ((1,), _each(numbers.round_half_up)),
    "string": ((1,), lambda operand: texts.string(types.any_as_string(operand))),
    "concat": (range(2, 1000), _concat),
    "string-join": ((1, 2), _string_join),
    "string-length": ((1,), _of_strings(ex.INTEGER, len, scans.lengths)),
    "contains": ((2,), _substring_test(operator.contains)),
    "starts-with": ((2,), _substring_test(str.startswith, at_start=True)),
    "ends-with": ((2,), _substring_test(str.endswith, at_end=True)),
    "substring": ((2, 3), _substring),
    "substring-before": ((2,), _of_strings(ex.STRING, texts.substring_before)),
    "substring-after": ((2,), _of_strings(ex.STRING, texts.substring_after)),
    "normalize-space": ((1,), _of_strings(ex.STRING, texts.normalize_space)),
    "normalize-unicode": ((1, 2), _normalize_unicode),
    "upper-case": ((1,), _of_strings(ex.STRING, str.upper, scans.recased(str.upper))),
    "lower-case": ((1,), _normalized_case(str.lower)),
    "translate": ((3,), _translate),
    "matches": ((2, 3), _matches),
    "replace": ((3, 4), _replace),
    "tokenize": ((1, 2, 3), _tokenize),
    "xs:string": ((1,), lambda operand: texts.retyped(types.any_as_string(operand), ex.STRING)),
    "xs:double": ((1,), _to_double),
    "xs:integer": ((1,), types.one_integer),
    "xs:int": ((1,), _to_int),
}
"""By name: the numbers of arguments, and what builds the expression from them."""
