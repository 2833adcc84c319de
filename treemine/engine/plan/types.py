"""XPath's conversion rules, and the operators that they govern."""

from collections.abc import Sequence

import numpy as np

from treemine.engine.columns import expressions as ex
from treemine.engine.columns import numbers, paths, texts
from treemine.engine.columns.comparisons import Comparison
from treemine.engine.columns.expressions import Expression
from treemine.engine.columns.joins import document_join
from treemine.engine.columns.unsupported import UnsupportedError
from treemine.engine.language import syntax

MIRRORED = {"<": ">", "<=": ">=", "lt": "gt", "le": "ge"}
MIRRORED |= {after: before for before, after in MIRRORED.items()}


def one_atom(operand: Expression) -> Expression:
    return ex.single(paths.atomized(operand))


def one_string(operand: Expression) -> Expression:
    """For a parameter of type `xs:string?`."""
    if operand.kind not in ex.STRINGS | ex.NODES:
        raise UnsupportedError(f"a value of type {operand.kind} where a string is needed")
    return one_atom(operand)


def any_as_string(operand: Expression) -> Expression:
    return texts.as_strings(one_atom(operand))


def all_numbers(operand: Expression) -> Expression:
    operand = paths.atomized(operand)
    if operand.kind == ex.UNTYPED:
        return numbers.cast_to_double(operand)
    if operand.kind not in ex.NUMBERS:
        raise UnsupportedError(f"a value of type {operand.kind} where a number is needed")
    return operand


def one_number(operand: Expression) -> Expression:
    return ex.single(all_numbers(operand))


def one_integer(operand: Expression) -> Expression:
    """A cast to `xs:integer`."""
    operand = one_atom(operand)
    if operand.kind in ex.STRINGS:
        return texts.Mapped(ex.INTEGER, texts.to_integer, [operand], optional=True)
    return numbers.Arithmetic("idiv", one_number(operand), ex.Constant(ex.INTEGER, [1.0]))


def of_one_kind(operands: Sequence[Expression]) -> list[Expression]:
    """The operands, with `()` given the type of the others."""
    typed = [operand for operand in operands if not ex.is_nothing(operand)] or operands
    if len({(operand.kind, operand.column) for operand in typed}) > 1:
        raise UnsupportedError("a sequence that mixes types, or attributes of several names")
    nothing = ex.Constant(typed[0].kind, [])
    nothing.column = typed[0].column
    return [nothing if ex.is_nothing(operand) else operand for operand in operands]


def concatenation(operands: Sequence[Expression]) -> Expression:
    operands = of_one_kind(operands) if operands else [ex.Constant(ex.NODE, [])]
    constants = [operand for operand in operands if isinstance(operand, ex.Constant)]
    if len(operands) > 1 and len(constants) == len(operands):
        return ex.Constant(operands[0].kind, [v for each in constants for v in each.values])
    return operands[0] if len(operands) == 1 else ex.Concatenation(operands)


def comparison(operator: str, left: Expression, right: Expression, numerals: bool) -> Expression:
    """A general or value comparison of atoms."""
    general = operator in syntax.GENERAL_COMPARISONS
    if not general:
        left, right = ex.single(left), ex.single(right)
    is_cheaper = (
        right.cost < left.cost and left.many >= right.many and not isinstance(right, ex.Constant)
    )
    if isinstance(left, ex.Constant) or is_cheaper:
        operator, left, right = MIRRORED.get(operator, operator), right, left
    kinds = {left.kind, right.kind}
    if general and ex.UNTYPED in kinds and kinds & ex.NUMBERS:
        left, right = _as_numbers(left), _as_numbers(right)
    elif not (kinds <= ex.STRINGS or kinds <= ex.NUMBERS or kinds == {ex.BOOLEAN}):
        raise UnsupportedError(f"a comparison of {left.kind} with {right.kind}")
    joined = document_join(left, right) if operator == "=" else None
    return joined or Comparison(operator, left, right, general, numerals)


def _as_numbers(side: Expression) -> Expression:
    """The cast goes into a path's last step, so that a join can still see the path."""
    if isinstance(side, paths.Path) and isinstance(side.right, paths.OwnValue):
        return paths.Path(side.left, all_numbers(side.right))
    return all_numbers(side)


def node_comparison(operator: str, left: Expression, right: Expression) -> Expression:
    if not left.kind == right.kind == ex.NODE:
        raise UnsupportedError(f"'{operator}' on anything but elements")
    return Comparison(operator, ex.single(left), ex.single(right), False, False)


def set_operation(operator: str, operands: Sequence[Expression]) -> Expression:
    operands = of_one_kind(operands)
    if operands[0].kind not in ex.NODES:
        raise UnsupportedError(f"'{operator}' on anything but nodes")
    return paths.SetOperation(operator, operands)


def signed(sign: str, operand: Expression) -> Expression:
    operand = one_number(operand)
    if sign == "+":
        return operand
    if isinstance(operand, ex.Constant) and all(operand.values):
        return ex.Constant(operand.kind, [-value for value in operand.values])
    return numbers.each(operand, np.negative)


def integer_range(low: Expression, high: Expression) -> Expression:
    bounds = [one_atom(bound) for bound in (low, high)]
    if not {bound.kind for bound in bounds} <= {ex.INTEGER, ex.UNTYPED}:
        raise UnsupportedError("a range between values that are not integers")
    return numbers.integer_range(*map(one_integer, bounds))
