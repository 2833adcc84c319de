"""Arguments and flags that several commands share."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from treemine.errors import UsageError

if TYPE_CHECKING:
    from treemine.database import Store

CorpusName = Annotated[str, typer.Argument(metavar="CORPUS", help="The name of a corpus.")]
CorpusNames = Annotated[
    str, typer.Argument(metavar="CORPUS[,CORPUS]", help="One corpus, or several with commas.")
]
Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="FORMAT",
        help="table (on a terminal), tsv (in a pipe), csv, json or jsonl.",
    ),
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write to this file."),
]
MacroFiles = Annotated[
    list[Path] | None,
    typer.Option("--macros", metavar="FILE", help="Load macros, after the store's macros.txt."),
]
Where = Annotated[
    str | None, typer.Option(metavar="XPATH", help="Use only the sentences that match.")
]


@dataclass(frozen=True)
class Globals:
    """The flags before the command."""

    store: Path | None


def open_store(context: typer.Context) -> "Store":
    from treemine.database import Store

    return Store(context.obj.store)


def named_values(flag: str, given: Sequence[str] | None) -> dict[str, str]:
    """`["a=1", "b=2"]` -> `{"a": "1", "b": "2"}`"""
    values: dict[str, str] = {}
    for each in given or ():
        name, equals, value = each.partition("=")
        name = name.strip()
        if not equals or not name or any(mark in name for mark in "@[(/\"'"):
            raise UsageError(f"{flag} needs a name, an = and a value, but got {each!r}")
        if name in values:
            raise UsageError(f"{flag} gives {name!r} twice")
        values[name] = value
    return values
