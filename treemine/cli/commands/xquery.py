"""The `xquery` and `queries` commands."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from treemine.cli.options import Format, MacroFiles, Output, Where, named_values, open_store
from treemine.cli.output import opened, print_table
from treemine.errors import UsageError


def xquery(
    context: typer.Context,
    script: Annotated[
        str | None, typer.Argument(metavar="[FILE | NAME]", help="A script, or a ready-made query.")
    ] = None,
    expression: Annotated[
        str | None, typer.Option("--expression", "-e", metavar="TEXT", help="The script itself.")
    ] = None,
    corpus: Annotated[
        str | None, typer.Option("--corpus", metavar="CORPUS", help="What collection() means.")
    ] = None,
    bind: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Set an external variable.")
    ] = None,
    each: Annotated[bool, typer.Option("--each", help="Run once for each document.")] = False,
    where: Where = None,
    macros: MacroFiles = None,
    no_narrow: Annotated[
        bool, typer.Option("--no-narrow", help="Give the script every document, in one run.")
    ] = False,
    engine: Annotated[str, typer.Option(metavar="NAME", help="embedded or basex.")] = "embedded",
    timeout: Annotated[
        float | None,
        typer.Option(min=0, metavar="SECONDS", help="Stop the script after this long."),
    ] = None,
    output: Output = None,
) -> None:
    """Run an XQuery script, and print each item of its result on a line."""
    from treemine.xquery.library import find_query
    from treemine.xquery.request import Source

    if (script is None) == (expression is None):
        raise UsageError("give one script: a FILE, the NAME of a ready-made query, or -e TEXT")
    if script is None:
        source = Source.of_text(expression or "")
    else:
        is_file = Path(script).exists() and not Path(script).is_dir()
        source = Source.of_file(Path(script) if is_file else find_query(script))
    items = open_store(context).xquery(
        source,
        corpus=corpus,
        bind=named_values("--bind", bind),
        each=each,
        where=where,
        macros=macros,
        narrow=not no_narrow,
        engine=engine,
        timeout=timeout,
    )
    with closing(items), opened(output) as out:
        for item in items:
            out.write(item + "\n")


def queries(format: Format = None, output: Output = None) -> None:
    """List the ready-made queries that `xquery` runs by name."""
    from treemine.xquery.library import query_table

    print_table(query_table(), format, output)


def register(app: typer.Typer) -> None:
    app.command()(xquery)
    app.command()(queries)
