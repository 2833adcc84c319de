"""The `demo` command: the main job, on the bundled sample."""

import shlex
import sys
import tempfile
from contextlib import redirect_stderr
from pathlib import Path

import typer

from treemine.cli.options import open_store

SAMPLE = Path(__file__).parents[2] / "sample"

_PASSIVE = '//node[@cat="ppart" and node[@rel="obj1"]/@index = ../node[@rel="su"]/@index]'
_TOUR = [
    ("Count the passives.", ["search", "demo", _PASSIVE, "--count"]),
    (
        "Find relative clauses, with the noun that each belongs to.",
        [
            *("search", "demo", '//node[@cat="rel"]', "--limit", "5"),
            *("--column", 'noun=../node[@rel="hd"]/@lemma'),
        ],
    ),
    ("Look at a tree.", ["show", "demo", "1"]),
    ("Extract facts with a ready-made XQuery script.", ["xquery", "died-how", "--corpus", "demo"]),
]


def demo(context: typer.Context) -> None:
    """Load a bundled sample as the corpus `demo`, then search and mine it."""
    store = open_store(context)
    sample = {path.read_bytes() for path in SAMPLE.glob("*.xml")}
    taken = any(
        corpus.name == "demo" and any(each.xml not in sample for each in corpus.documents())
        for corpus in store.corpora()
    )
    with tempfile.TemporaryDirectory() as scratch:
        if taken:
            print("You have a corpus of your own called demo, so this uses a temporary store.\n")
        load = ("Load model-written Dutch sentences.", ["ingest", "demo", str(SAMPLE), "--replace"])
        for comment, arguments in load, *_TOUR:
            print(f"# {comment}\n$ treemine {shlex.join(arguments)}", flush=True)
            shown = ["--format", "table"] if arguments[0] == "search" else []
            call = ["--store", scratch if taken else str(store.path), *arguments, *shown]
            with redirect_stderr(sys.stdout):
                context.find_root().command.main(call, standalone_mode=False)
            print(flush=True)
    print("Next, load a treebank of your own: treemine ingest NAME FOLDER")


def register(app: typer.Typer) -> None:
    app.command()(demo)
