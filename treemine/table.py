"""Rows with named columns: what every command that prints rows gets from the library."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Table:
    """`rows` is a list, or a stream that can be read once. Iterating gives dictionaries."""

    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]
    notes: list[str] = field(default_factory=list)
    """What a reader must know of these rows, such as that they were cut."""

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)
