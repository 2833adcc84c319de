"""Results go to stdout or a file; everything else goes to stderr."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from treemine.outfiles import replacing
from treemine.render.formats import WRITERS, choose_format
from treemine.table import Table


def say(message: str) -> None:
    sys.stdout.flush()
    print(message, file=sys.stderr)


def format_of(name: str | None, path: Path | None) -> str:
    return choose_format(name, path, sys.stdout.isatty())


@contextmanager
def opened(path: Path | None) -> Iterator[TextIO]:
    if path is None or str(path) == "-":
        yield sys.stdout
        return
    with replacing(path) as aside, aside.open("w", encoding="utf-8", newline="") as file:
        yield file


def print_table(table: Table, format_name: str | None, path: Path | None) -> None:
    write = WRITERS[format_of(format_name, path)]
    with opened(path) as out:
        write(table, out)
    for note in table.notes:
        say(note)


@contextmanager
def progress_bar(action: str) -> Iterator[Callable[[int, int, int], None]]:
    """On a terminal, a bar. It is told the sentences so far, and the steps done and in all."""
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn("{task.fields[sentences]:,} sentences"),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    with bar:
        task = bar.add_task(action, total=None, sentences=0)
        yield lambda sentences, done, total: bar.update(
            task, sentences=sentences, completed=done, total=total if total > 1 else None
        )
