"""Arguments and flags that several commands share."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from treemine.errors import UsageError
from treemine.outfiles import is_database_url

if TYPE_CHECKING:
    from treemine.database import Store


class _DatabaseUrl(type(Path())):  # type: ignore[misc]
    """A `Path` would merge its slashes."""

    url = ""

    def __str__(self) -> str:
        return self.url or str(super().__str__())


def output_target(text: str) -> Path:
    if not is_database_url(str(text)):
        return Path(text)
    target = _DatabaseUrl("database")
    target.url = str(text)
    return target


CorpusName = Annotated[str, typer.Argument(metavar="CORPUS", help="The name of a corpus.")]
CorpusNames = Annotated[
    str, typer.Argument(metavar="CORPUS[,CORPUS]", help="One corpus, or several with commas.")
]
Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        metavar="FORMAT",
        help="table (on a terminal), tsv (in a pipe), csv, json, jsonl, xlsx, parquet, latex or "
        "markdown. With -o, the default follows the file's suffix.",
    ),
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        parser=output_target,
        help="Write to this file. Rows can also go to a database: URL#TABLE.",
    ),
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
