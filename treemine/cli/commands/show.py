"""The `show` command."""

import sys
from typing import Annotated

import typer

from treemine.cli.options import CorpusName, Output, open_store
from treemine.cli.output import opened
from treemine.errors import UsageError
from treemine.outfiles import replacing


def show(
    context: typer.Context,
    corpus: CorpusName,
    id: Annotated[str, typer.Argument(metavar="ID", help="A sentence's id, as search shows it.")],
    xml: Annotated[bool, typer.Option("--xml", help="The same as --format xml.")] = False,
    format: Annotated[
        str | None, typer.Option("--format", metavar="FORMAT", help="tree (the default) or xml.")
    ] = None,
    output: Output = None,
) -> None:
    """Show one sentence as a tree, or as its XML."""
    from treemine.parsers.safe_xml import parse
    from treemine.render.outline import outline
    from treemine.render.terminal import console_on

    if format not in (None, "tree", "xml"):
        raise UsageError(f"there is no format {format!r}. Choose from: tree, xml")
    document = open_store(context).corpus(corpus).document(id)
    if not (xml or format == "xml" or (format is None and output and output.suffix == ".xml")):
        with opened(output) as out:
            console = console_on(out)
            for line in outline(parse(document.xml)):
                console.print(line, soft_wrap=True)
    elif output is None:
        sys.stdout.buffer.write(document.xml)
    else:
        with replacing(output) as aside:
            aside.write_bytes(document.xml)


def register(app: typer.Typer) -> None:
    app.command()(show)
