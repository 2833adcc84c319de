"""Changes to a module that make BaseX give the standard's answer, in Saxon's spelling."""

from collections.abc import Iterator

from treemine.xpath.language import syntax
from treemine.xquery.assembly import ENGINE, replaced_calls
from treemine.xquery.edits import Edit
from treemine.xquery.parser import Module

_REPLACED = frozenset({"collection", "base-uri", "document-uri", "serialize"})


def rewrites(module: Module) -> Iterator[Edit]:
    yield from replaced_calls(module, _REPLACED)
    for node in module.nodes():
        if isinstance(node, syntax.Clause) and node.keyword == "for allowing empty":
            yield from _without_allowing_empty(node)


def _without_allowing_empty(clause: syntax.Clause) -> Iterator[Edit]:
    """BaseX 9.7 optimizes the empty row away.

    `$x allowing empty in E` -> `$row in or-empty(E) let $x := $row(1) for $once in 1`
    """
    (source,), row = clause.operands, f"${ENGINE}row"
    lets = "".join(f" let ${name} := {row}({n})" for n, name in enumerate(clause.variables, 1))
    yield clause.start, source.start, f"{row} in {ENGINE}or-empty(("
    yield source.end, source.end, f")){lets} for ${ENGINE}once in 1 "
