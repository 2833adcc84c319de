"""The table of output formats. To add one, add a row."""

from collections.abc import Callable
from pathlib import Path
from typing import TextIO

from treemine.errors import UsageError
from treemine.render import plain
from treemine.table import Table


def _write_table(table: Table, out: TextIO) -> None:
    from treemine.render.terminal import write_table

    write_table(table, out)


WRITERS: dict[str, Callable[[Table, TextIO], None]] = {
    "table": _write_table,
    "tsv": plain.write_tsv,
    "csv": plain.write_csv,
    "json": plain.write_json,
    "jsonl": plain.write_jsonl,
}


def choose_format(name: str | None, path: Path | None, terminal: bool) -> str:
    """The one named; else that of the file's suffix; else a table on a terminal, and TSV."""
    if name is not None:
        if name not in WRITERS:
            raise UsageError(f"there is no format {name!r}. Choose from: {', '.join(WRITERS)}")
        return name
    if path is not None:
        suffix = path.suffix.lower().removeprefix(".")
        return suffix if suffix in WRITERS else "tsv"
    return "table" if terminal else "tsv"
