"""Rewrite a program for an engine. Every line stays where the user wrote it.

Imports get the engine's addresses, `collection()` becomes the engine's own function, bound
variables get their values, and each item of the result becomes a string.
"""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from treemine.errors import QueryError
from treemine.xpath.language import syntax
from treemine.xquery.edits import Edit, edited, literal
from treemine.xquery.parser import GlobalVariable, Module
from treemine.xquery.plan import OPTIONS_NAMESPACE, Plan

OUTPUT = "Q{urn:treemine:output}"
ENGINE = "Q{urn:treemine:engine}"
"""An engine's module has `collection#0`, `collection#1` and `documents#0`, which --each visits."""

_FAILURE = re.compile(r"treemine-failure(\{.*\})treemine-failure", re.DOTALL)
_ERRORS = "$Q{http://www.w3.org/2005/xqt-errors}"
_CATCH = (
    f"}} catch * {{ {OUTPUT}fail("
    + ", ".join(_ERRORS + name for name in ("code", "description", "module", "line-number"))
    + ") }"
)


@dataclass(frozen=True)
class Assembly:
    main: str
    addresses: dict[Module, str]
    """Of the imported modules, in the order of `Program.modules`."""


def own_module(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


def assemble(
    plan: Plan, engine_module: str, publish: Callable[[str], str], per_item: str, each: bool
) -> Assembly:
    """`publish` gives a module's text an address. `per_item` wraps the sequence of strings.

    With `each`, the body is run on each of the engine's documents.
    """
    program = plan.program
    imports = {
        name: f'import module "urn:treemine:{name}" at {literal(publish(text))}; '
        for name, text in (("engine", engine_module), ("output", own_module("output.xqm")))
    }
    addresses: dict[Module, str] = {}
    for module in program.modules:
        edits = list(_edits(plan, module, addresses, imports["engine"], ""))
        addresses[module] = publish(edited(module.text, edits))
    main = program.main
    edits = list(_edits(plan, main, addresses, imports["engine"], imports["output"]))
    for variable in main.variables:
        if variable.name in plan.values and variable.external_span:
            value = f":= try {{ {_value(variable, plan.values[variable.name])} {_CATCH}"
            edits.append((*variable.external_span, value))
        elif variable.value is not None:  # A `try` in the body does not catch these errors.
            edits += _around(variable.value, " try { ", f" {_CATCH}")
    assert main.body is not None
    before, after = per_item.split("...")
    focus = f"{ENGINE}documents() ! " if each else ""
    # Not `body ! show(.)`: Saxon 13 drops that if the body is a function that always fails.
    edits += _around(
        main.body,
        f" try {{ {before}for ${OUTPUT}item in {focus}(",
        f") return {OUTPUT}show(${OUTPUT}item){after} {_CATCH}",
    )
    return Assembly(edited(main.text, edits), addresses)


def reported_failure(message: str) -> dict[str, str] | None:
    """The code, description, module and line of a dynamic error, if `message` reports one."""
    match = _FAILURE.search(message)
    return dict(json.loads(match[1].replace("\n", ""))) if match else None


def script_error(plan: Plan, module: Module, line: int | None, cause: str) -> QueryError:
    """An error on a line of a module. One in the library is shown where the script calls it."""
    program = plan.program
    if program.is_library(module):
        cause += f" (in {module.file}, line {line})"
        inside = {
            function.name.rpartition(":")[2]
            for function in module.functions
            if module.line(function.span[0]) <= (line or 0) <= module.line(function.span[1])
        }
        calls = [
            (node.name.rpartition(":")[2] not in inside, own.line(node.start), own)
            for own in reversed(program.own_modules())
            for node in own.nodes()
            if isinstance(node, syntax.Call)
            and own.namespaces.get(node.name.rpartition(":")[0]) == module.namespace
        ]
        _, line, module = min(calls, key=lambda call: call[0], default=(True, None, program.main))
    lines = module.text.split("\n")
    if not line or not 0 < line <= len(lines):
        return QueryError(cause, module.file)
    return QueryError(cause, module.file, line, None, f"  {lines[line - 1].strip()[:120]}")


def _edits(
    plan: Plan, module: Module, addresses: dict[Module, str], engine_import: str, prolog: str
) -> Iterator[Edit]:
    calls = [
        node
        for node in module.nodes()
        if isinstance(node, syntax.Call | syntax.FunctionReference) and node.name == "collection"
    ]
    if calls or module is plan.program.main:
        prolog += engine_import
    if "treemine" not in module.namespaces:
        prolog += f'declare namespace treemine = "{OPTIONS_NAMESPACE}"; '
    if "base-uri" not in module.declares and not plan.program.is_library(module):
        prolog += f"declare base-uri {literal(plan.program.paths[module].as_uri())}; "
    yield *module.version_span, ""
    yield module.prolog_start, module.prolog_start, prolog
    for wanted in module.imports:
        targets = [literal(addresses[target]) for target in plan.program.targets[id(wanted)]]
        yield *wanted.location_span, f" at {', '.join(targets)}" if targets else ""
    for call in calls:
        yield *call.name_span, f"{ENGINE}collection"


def _around(node: syntax.Node, before: str, after: str) -> list[Edit]:
    return [(node.start, node.start, before), (node.end, node.end, after)]


def _value(variable: GlobalVariable, values: list[str]) -> str:
    """Untyped, so that it serves as a string or a number, unless a type is declared."""
    declared = variable.type.rstrip("?*+")
    castable = declared.startswith("xs:") and declared not in ("xs:anyAtomicType", "xs:numeric")
    target = declared if castable else "xs:untypedAtomic"
    return "(" + ", ".join(f"{literal(value)} cast as {target}" for value in values) + ")"
