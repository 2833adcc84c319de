"""The `export` command."""

from pathlib import Path
from typing import Annotated

import typer

from treemine.cli.options import CorpusName, MacroFiles, Where, open_store
from treemine.cli.output import say
from treemine.phrases import counted


def export(
    context: typer.Context,
    corpus: CorpusName,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="A new folder. Default: ./CORPUS"),
    ] = None,
    where: Where = None,
    macros: MacroFiles = None,
) -> None:
    """Write the documents to files, as they came in."""
    output = output or Path(corpus)
    written = open_store(context).corpus(corpus).export(output, where=where, macros=macros)
    say(f"wrote {counted(written, 'document')} to {output}")


def register(app: typer.Typer) -> None:
    app.command()(export)
