"""Indexes that are made when queries need them, and stay with the shard while there is room.

Each is about one value of one column, as a posting list is. None is the answer to a query.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from treemine.engine.columns import costs
from treemine.engine.columns.frames import Run
from treemine.store.column import Column

Index = TypeVar("Index")


def existing(column: Column, name: str) -> Any:
    return column.dictionary.derived.get(name)


def made(column: Column, name: str, make: Callable[[], Index]) -> Index:
    derived = column.dictionary.derived
    index: Index | None = derived.get(name)
    if index is None:
        index = derived[name] = make()
    return index


def share(run: Run, work: float) -> float:
    """What one query is charged for making an index. If that stays, later ones gain from it too."""
    return work * costs.INVESTED if run.keeps else work


def is_due(run: Run, column: Column, name: str, work: float, saving: float) -> bool:
    """Whether the index would by now have saved this and earlier queries their share of it."""
    missed = column.dictionary.missed
    total = missed[name] = missed.get(name, 0.0) + saving
    return total > work * costs.INVESTED and total > share(run, work)
