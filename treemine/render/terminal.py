"""Tables and hits for a person at a terminal."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import TextIO

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from treemine.hits import Hit
from treemine.render.cells import rounded
from treemine.table import Table

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_ROWS_AT_ONCE = 1000


def as_text(value: str, style: str = "") -> Text:
    """Corpus text is never markup, and never drives the terminal."""
    return Text(_CONTROLS.sub("\ufffd", value), style)


def console_on(out: TextIO) -> Console:
    return Console(file=out, highlight=False, width=None if out.isatty() else 200)


def write_table(table: Table, out: TextIO) -> None:
    console, rows, first = console_on(out), iter(table.rows), True
    while (page := list(islice(rows, _ROWS_AT_ONCE))) or first:
        grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for place, name in enumerate(table.columns):
            numeric = any(isinstance(row[place], int | float) for row in page)
            grid.add_column(as_text(name), justify="right" if numeric else "left", overflow="fold")
        for row in page:
            grid.add_row(*(as_text(rounded(value)) for value in row))
        console.print(grid)
        first = False


def write_hits(hits: Iterable[Hit], out: TextIO, name_corpus: bool) -> None:
    """A line for each hit: its sentence, with the hit's words marked."""
    console = console_on(out)
    for hit in hits:
        line = as_text(f"{hit.corpus}:{hit.id}" if name_corpus else hit.id, "cyan")
        line = Text.assemble(
            line, " " if hit.node_id is None else as_text(f" #{hit.node_id} ", "dim")
        )
        words = hit.marked()
        for word, inside in words:
            shown = f"[{word}]" if inside and console.color_system is None else word
            line.append(" ").append(as_text(shown, "bold yellow" if inside else ""))
        extra = dict(hit.columns)
        if hit.match and hit.match != " ".join(word for word, inside in words if inside):
            extra = {"match": hit.match, **extra}
        for name, value in extra.items():
            line.append(as_text(f"  {name}=", "dim")).append(as_text(value or "", "green"))
        console.print(line, soft_wrap=True)
