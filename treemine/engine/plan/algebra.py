"""Combine conditions, and simplify them on the way."""

from collections.abc import Iterable
from typing import Any

from treemine.engine.columns.conditions import (
    ALWAYS,
    DOCUMENT,
    NEVER,
    All,
    Condition,
    Constant,
    Not,
    Related,
    Some,
    Values,
)


def all_of(parts: Iterable[Condition], hints: Iterable[Condition] = ()) -> Condition:
    """`A and (B and A)` -> `A and B`"""
    parts = [part for part in parts if part is not ALWAYS]
    if len(parts) == 1 and not hints:
        return parts[0]
    flat: dict[Condition, None] = {}
    starts: dict[Condition, None] = {}
    for part in parts:
        if isinstance(part, All):
            flat |= dict.fromkeys(part.parts)
            starts |= dict.fromkeys(part.hints)
        elif part is NEVER:
            return NEVER
        else:
            flat[part] = None
    for hint in hints:
        starts |= dict.fromkeys((*hint.parts, *hint.hints) if isinstance(hint, All) else (hint,))
    useful = tuple([h for h in starts if h is not ALWAYS and h not in flat and not h.risky])
    if not flat or (len(flat) == 1 and not useful):
        return next(iter(flat), ALWAYS)
    return All(tuple(flat), useful)


def any_of(parts: Iterable[Condition]) -> Condition:
    """`@a="x" or @a="y"` -> `@a=("x", "y")`, and `node[A] or node[B]` -> `node[A or B]`"""
    groups: dict[object, list[Any]] = {}
    for part in parts:
        for each in part.parts if isinstance(part, Some) else (part,):
            if each is ALWAYS:
                return ALWAYS
            if isinstance(each, Values) and not each.other:
                groups.setdefault(("values", each.column), []).append(each)
            elif isinstance(each, Related) and not each.risky:
                groups.setdefault(("axis", each.axis), []).append(each)
            elif each is not NEVER:
                groups[each] = [each]
    merged = [_merged(group) for group in groups.values()]
    if len(merged) <= 1:
        return merged[0] if merged else NEVER
    return _factored(merged)


def _merged(group: list[Any]) -> Condition:
    first: Condition = group[0]
    if len(group) > 1 and isinstance(first, Values):
        return Values(first.column, frozenset().union(*(part.values for part in group)))
    if len(group) > 1 and isinstance(first, Related):
        return related(first.axis, any_of(part.inner for part in group))
    return first


def _factored(branches: list[Condition]) -> Condition:
    """`(A and B) or (A and C)` -> `A and (B or C)`, for the A that most branches share."""
    result: list[Condition] = []
    for _ in range(8):
        sharing: dict[Condition, list[Condition]] = {}
        for branch in branches:
            for part in _conjuncts(branch):
                if not part.risky:
                    sharing.setdefault(part, []).append(branch)
        common, group = max(sharing.items(), key=lambda item: len(item[1]), default=(NEVER, []))
        if len(group) < 2 or (len(group) < len(branches) and any(b.risky for b in branches)):
            break
        shared = [part for part in _conjuncts(group[0]) if not part.risky]
        shared = [part for part in shared if set(sharing[part]) >= set(group)] or [common]
        rests = [
            all_of(
                (part for part in _conjuncts(branch) if part not in shared),
                # A hint may follow from a shared part; then the rest alone does not imply it,
                # but every row that it wrongly drops fails that shared part anyway.
                branch.hints if isinstance(branch, All) else (),
            )
            for branch in group
        ]
        result.append(all_of([*shared, any_of(rests)]))
        taken = set(group)
        branches = [branch for branch in branches if branch not in taken]
    result += branches
    return result[0] if len(result) == 1 else Some(tuple(result))


def _conjuncts(condition: Condition) -> tuple[Condition, ...]:
    return condition.parts if isinstance(condition, All) else (condition,)


def negation(inner: Condition) -> Condition:
    """`not(not(A))` -> `A`"""
    if isinstance(inner, Constant):
        return NEVER if inner.value else ALWAYS
    return inner.inner if isinstance(inner, Not) else Not(inner)


def related(axis: str, inner: Condition) -> Condition:
    """`self::*[A]` -> `A`, and an axis that is sure to find its match -> true"""
    if axis == "self" or inner is NEVER:
        return inner
    if inner is ALWAYS and axis in ("root", "descendant-or-self", "ancestor-or-self"):
        return ALWAYS
    if inner is DOCUMENT and axis == "ancestor-or-self":
        return ALWAYS
    return Related(axis, inner)
