"""Time and memory of the infobox commands, at a size and at a quarter of it.

python -m benchmarks.infobox_scale [TUPLES A SIDE]

The pages are generated. Every one has a counterpart under another title, which is the most work,
and most values are different, so that no cache helps. Memory is that of the command and its
workers together.
"""

import random
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import machine, peak_memory

MOST_MEMORY_MB = 2000
MOST_GROWTH = 5.0
"""For four times the tuples."""
TEMPLATES = 40
MONTHS = [("January", "januari"), ("May", "mei"), ("August", "augustus"), ("October", "oktober")]
COMMANDS = {
    "ingest en": "ingest en en.tsv --lang en",
    "ingest nl": "ingest nl nl.tsv --lang nl",
    "align": "infobox align en nl --links links.tsv -o paper.tsv",
    "align extended": "infobox align en nl --links links.tsv --method extended -o extended.tsv",
    "complete": "infobox complete en nl --links links.tsv --alignment paper.tsv -o added.tsv",
    "conflicts": "infobox conflicts en nl --links links.tsv --alignment paper.tsv -o differ.tsv",
}


def values(chance: random.Random, pages: int) -> list[tuple[str, str]]:
    """One page's, in English and in Dutch."""

    def name() -> str:
        return " ".join("".join(chance.choices("aeioubdklmnrst", k=6)).title() for _ in range(2))

    number, other = chance.randrange(10_000, 10**7), chance.randrange(pages)
    day, month, year = chance.randint(1, 28), chance.choice(MONTHS), chance.randint(1500, 2020)
    first, second, third, fourth, fifth = (name() for _ in range(5))
    length = chance.randint(10, 9999)
    return [
        (first, f"''{first}''"),
        (f"[[{second}]]", f"[[{second}]]"),
        (f"[[{third}]]<br />[[{fourth}]]", f"[[{fourth}]], [[{third}]]"),
        (f"[[Page {other}]]", f"[[Pagina {other}]]"),
        (f"{number:,}", f"{number:,}".replace(",", ".")),
        (f"{month[0]} {day}, {year}", f"[[{day} {month[1]}]] [[{year}]]"),
        (f"{length} ft", f"{length * 0.3048:.0f} m"),
        (f"{fifth}.jpg", f"{fifth}.jpg"),
        (f"{day + 100} (first edition)", f"{day + 100}"),
        (name(), name()),
    ]


def generate(folder: Path, tuples: int) -> None:
    """Each page has ten tuples. A tenth of the Dutch pages lack one, and have another instead."""
    chance, pages = random.Random(1), tuples // 10
    with (
        (folder / "en.tsv").open("w") as en,
        (folder / "nl.tsv").open("w") as nl,
        (folder / "links.tsv").open("w") as links,
    ):
        for file in en, nl:
            file.write("page\ttemplate\tattribute\tvalue\n")
        for page in range(pages):
            links.write(f"Page {page}\tPagina {page}\n")
            kind, gap = page % TEMPLATES, chance.randrange(100)
            for number, (english, dutch) in enumerate(values(chance, pages)):
                en.write(f"Page {page}\tBox {kind}\tfield{number}\t{english}\n")
                name, value = ("overig", "x") if number == gap else (f"veld{number}", dutch)
                nl.write(f"Pagina {page}\tKader {kind}\t{name}\t{value}\n")


def run(tuples: int) -> dict[str, tuple[float, float]]:
    with tempfile.TemporaryDirectory() as work:
        folder = Path(work)
        generate(folder, tuples)
        figures = {
            name: peak_memory("--store", "store", *command.split(), folder=folder)
            for name, command in COMMANDS.items()
        }
        for file in "paper.tsv", "extended.tsv":
            rows = [line.split("\t") for line in (folder / file).read_text().splitlines()[1:]]
            if len(rows) != 9 * TEMPLATES or any(row[1][-1] != row[3][-1] for row in rows):
                sys.exit(f"{file} does not hold the {9 * TEMPLATES} pairs that were planted")
        return figures


def main(tuples: int = 1_000_000) -> int:
    print(machine())
    small, large = run(tuples // 4), run(tuples)
    print(f"{'tuples a side':16}{tuples // 4:>20,}{tuples:>20,}   growth")
    missed = False
    for name in COMMANDS:
        growth = large[name][0] / small[name][0]
        missed |= growth > MOST_GROWTH or large[name][1] >= MOST_MEMORY_MB
        cells = (f"{size[name][0]:9.1f} s{size[name][1]:6.0f} MB" for size in (small, large))
        print(f"{name:16}{''.join(cells)}{growth:8.1f}x")
    print(f"targets: growth at most {MOST_GROWTH}x, memory under {MOST_MEMORY_MB} MB")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
