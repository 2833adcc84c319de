"""What the tables of all statistics share: their order, their cuts and their columns."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from typing import Any, TypeVar

from treemine.arrays import Array
from treemine.errors import UsageError
from treemine.phrases import counted
from treemine.stats.counting import Values

Row = TypeVar("Row")


def commonest_first(counts: Mapping[Values, int]) -> list[Values]:
    """Equal counts are in the order of their values, with a missing value last."""
    whole: list[Any] = [values for values in counts if None not in values]
    whole.sort()
    if len(whole) < len(counts):
        lacking = [values for values in counts if None in values]
        whole += sorted(lacking, key=lambda values: [(v is None, v or "") for v in values])
    return sorted(whole, key=counts.__getitem__, reverse=True)


def frequent(counts: Mapping[Values, int], min_hits: int, notes: list[str]) -> list[Values]:
    """The commonest first. What is left out is noted."""
    ordered = commonest_first(counts)
    kept = ordered if min_hits <= 1 else [each for each in ordered if counts[each] >= min_hits]
    if left := len(ordered) - len(kept):
        notes.append(f"left out: {counted(left, 'row')} with fewer than {min_hits:,} hits")
    return kept


def first(rows: list[Row], top: int | None, notes: list[str]) -> list[Row]:
    if top is not None and top < 0:
        raise UsageError("the number of rows cannot be negative")
    if top is not None and top < len(rows):
        notes.append(f"cut to the first {top:,} of {len(rows):,} rows")
    return rows[:top]


def distinct_columns(names: Iterable[str]) -> list[str]:
    columns = list(names)
    for name, times in Counter(columns).items():
        if times > 1:
            raise UsageError(f"two columns would be called {name!r}. Choose another NAME=")
    return columns


def rows_of(values: Sequence[Values], columns: Iterable[Array]) -> list[tuple[Any, ...]]:
    """The keys, then the figures. A figure that is not defined is None."""
    figures = [
        [value if isfinite(value) else None for value in column.tolist()] for column in columns
    ]
    return [(*keys, *rest) for keys, *rest in zip(values, *figures, strict=True)]


def types_of(keys: Iterable[str], figures: Mapping[str, Array]) -> dict[str, type]:
    kinds: dict[str, type] = {
        name: float if column.dtype.kind == "f" else int for name, column in figures.items()
    }
    return {**dict.fromkeys(keys, str), **kinds}


def choice(what: str, given: str, choices: Iterable[str]) -> str:
    if given not in choices:
        raise UsageError(f"there is no {what} {given!r}. Choose from: {', '.join(choices)}")
    return given
