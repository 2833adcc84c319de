"""The `xslt` command."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from treemine.cli.commands.xquery import Into, Layer, Replace, Timeout, say_stored, storing
from treemine.cli.options import MacroFiles, Output, Where, named_values, open_store
from treemine.cli.output import opened


def xslt(
    context: typer.Context,
    stylesheet: Annotated[Path, typer.Argument(metavar="STYLESHEET", help="XSLT 1.0 to 3.0.")],
    corpus: Annotated[
        str, typer.Option("--corpus", metavar="CORPUS", help="The documents to transform.")
    ],
    bind: Annotated[
        list[str] | None,
        typer.Option("--bind", "--param", metavar="NAME=VALUE", help="Set a parameter."),
    ] = None,
    where: Where = None,
    macros: MacroFiles = None,
    timeout: Timeout = None,
    into: Into = None,
    layer: Layer = None,
    replace: Replace = False,
    output: Output = None,
) -> None:
    """Run a stylesheet over each document, and print or store the results."""
    store, values = open_store(context), named_values("--bind", bind)
    if name := storing(into, layer, replace, corpus, output):
        say_stored(
            store.xslt_into(
                name,
                stylesheet,
                corpus=corpus,
                layer=layer,
                replace=replace,
                bind=values,
                where=where,
                macros=macros,
                timeout=timeout,
            )
        )
        return
    results = store.corpus(corpus).xslt(
        stylesheet, bind=values, where=where, macros=macros, timeout=timeout
    )
    with closing(results), opened(output) as out:
        for text in results:
            out.write(text if text.endswith("\n") else text + "\n")


def register(app: typer.Typer) -> None:
    app.command()(xslt)
