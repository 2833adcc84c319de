"""Relation extraction: does time grow linearly, and is a stored search 100 times faster?

    python -m benchmarks.relations [TIMES] [--all]

It compares cdb and openboek with TIMES (10) their size. Extraction is timed for statements, which
clusters and searches then read. `--all` adds the other commands, which takes five times as long.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial

from benchmarks.corpora import loaded
from benchmarks.timing import machine, median_time, timed
from treemine import Corpus, Table, relations
from treemine.relations.statement_store import forget_statements

MOST_GROWTH = 1.3
"""Of the time for a sentence."""
LEAST_SPEED_UP = 100

Command = Callable[[Corpus], Table]
COMMANDS: dict[str, Command] = {"statements": relations.statements, "clusters": relations.clusters}
OTHERS: dict[str, Command] = {
    "triples": relations.triples,
    "paths": relations.paths,
    "learn": partial(relations.learn, seeds="nl-located-in"),
    "definitions": relations.definitions,
    "classes": relations.classes,
}
SEARCHES = (
    {"predicate": "zeggen"},
    {"subject": "minister"},
    {"subject": "hij", "predicate": "hebben"},
    {"object": "brief"},
)


def rows(command: Command, corpus: Corpus) -> int:
    return sum(1 for _ in command(corpus).rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("times", nargs="?", type=int, default=10)
    parser.add_argument("--all", action="store_true")
    arguments = parser.parse_args()
    small, large = loaded("x1"), loaded(f"x{arguments.times}")
    print(machine())
    rows(relations.classes, small)  # Start the workers.
    for corpus in (small, large):
        forget_statements(corpus)

    missed, extraction = [], {}
    print(f"{'':12}{'rows':>10}{'x1 (s)':>9}{'rows':>11}{large.name + ' (s)':>10}{'growth':>8}")
    for name, command in (COMMANDS | OTHERS if arguments.all else COMMANDS).items():
        (short, few), (long, many) = (timed(rows, command, corpus) for corpus in (small, large))
        print(
            f"{name:12}{few:10,}{short:9.2f}{many:11,}{long:10.2f}{long / short:8.1f}", flush=True
        )
        if long / short > arguments.times * MOST_GROWTH:
            missed.append(f"{name} grows faster than the corpus")
        if name == "statements":
            extraction = {small: short, large: long}
            if many != few * arguments.times:
                missed.append("the larger corpus has the wrong number of statements")

    print(f"\n{'stored search':42}{'rows':>7}{'ms':>8}{'faster than extracting':>24}")
    for corpus, extracting in extraction.items():
        for filters in SEARCHES:
            search = partial(rows, partial(relations.statements, **filters), corpus)
            seconds, found = median_time(search), search()
            label = f"{corpus.name} " + " ".join(f"--{k} {v}" for k, v in filters.items())
            print(f"{label:42}{found:7,}{seconds * 1000:8.1f}{extracting / seconds:23,.0f}x")
            if not found or extracting / seconds < LEAST_SPEED_UP:
                missed.append(f"{label} finds nothing, or is not {LEAST_SPEED_UP} times faster")
    for miss in missed:
        print(f"MISSED: {miss}")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
