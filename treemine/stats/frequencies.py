"""Frequency tables and cross tables."""

from collections import Counter
from typing import Any

from treemine.charts import Chart, HeatMap, Shares
from treemine.errors import LimitError, UsageError
from treemine.grouping import Value, of_sentence
from treemine.manifest import query_as_json
from treemine.stats import tables
from treemine.stats.counting import By, Corpora, Values, named, select, tally, words_by
from treemine.stats.settings import MAX_CROSS_CELLS
from treemine.table import Table

_FIGURES = {"hits": int, "sentences": int, "percent": float, "per_million": float}
MISSING = "(none)"
"""The column of a cross table for hits that lack the second key."""


def frequencies(
    corpora: Corpora,
    xpath: str,
    by: By = (),
    *,
    split: bool = False,
    cross: bool = False,
    min_hits: int = 1,
    top: int | None = None,
    **options: Any,
) -> Table:
    """A row for each value of the keys, the commonest first. Hits that lack a key have None.

    `percent` is of all hits. `per_million` is of the words searched; where keys such as `:file`
    divide the corpus, of the words in that part. With `cross`, the second key's values are columns.
    """
    keys = named(by)
    if cross and len(keys) != 2:
        raise UsageError(f"a cross table needs two keys, not {len(keys)}")
    columns = tables.distinct_columns([*keys, *_FIGURES])
    selection = select(corpora, xpath, list(keys.values()), options).warn()
    dividing = [place for place, key in enumerate(selection.keys) if of_sentence(key)]
    with selection.snapshots() as snapshots, selection.holding(snapshots):
        counts = tally(selection, split)
        words = words_by(selection, [selection.keys[place] for place in dividing], split)
        all_words = (words_by(selection, [], False) if dividing else words)[()]
    notes = counts.notes(list(keys), split)
    manifest = selection.manifest(
        "frequencies",
        xpath=query_as_json(selection.xpath),
        by=dict(zip(keys, selection.keys, strict=True)),
        split=split,
        cross=cross,
        min_hits=min_hits,
        top=top,
    )
    manifest["totals"] = counts.total._asdict() | {"words": all_words}
    hits: dict[Values, int] = counts.hits if keys else {(): counts.total.hits}
    if cross:
        columns, rows = _crossed(columns[0], hits, min_hits, top, notes)
        types = dict.fromkeys(columns, int) | {columns[0]: str}
        return Table(columns, rows, notes, manifest, types, HeatMap(columns[0], None, "hits"))
    rows, total, sentences = [], counts.total.hits, counts.sentences
    for values in tables.first(tables.frequent(hits, min_hits, notes), top, notes):
        count = hits[values]
        size = words[tuple(values[place] for place in dividing)] if dividing else all_words
        percent, rate = 100 * count / total if total else None, count * 1e6 / size if size else None
        rows.append((*values, count, sentences.get(values, 0), percent, rate))
    chart = _chart(list(keys), len(dividing) == len(keys) and all_words > 0)
    return Table(columns, rows, notes, manifest, dict.fromkeys(keys, str) | _FIGURES, chart)


def _chart(names: list[str], of_parts: bool) -> Chart:
    if of_parts:
        return Shares(names, "hits", "per_million", 1_000_000, "hits per million words")
    if len(names) == 2:
        return HeatMap(names[0], names[1], "hits")
    return Shares(names, "hits", "percent", 100, "percent of hits")


def _crossed(
    name: str, hits: dict[Values, int], min_hits: int, top: int | None, notes: list[str]
) -> tuple[list[str], list[tuple[Any, ...]]]:
    down, across = Counter[Values](), Counter[Values]()
    for values, count in hits.items():
        down[values[:1]] += count
        across[values[1:]] += count
    shown = tables.first(tables.frequent(down, min_hits, notes), top, notes)
    heads = tables.commonest_first(across)
    if len(shown) * len(heads) > MAX_CROSS_CELLS.get():
        raise LimitError(
            f"this cross table would have {len(shown):,} rows of {len(heads):,} cells. "
            f"Use --top or --min-hits, leave out --cross, or raise {MAX_CROSS_CELLS.name}"
        )
    rows = [(*row, *(hits.get(row + head, 0) for head in heads)) for row in shown]
    return _headings(name, [value for (value,) in heads]), rows


def _headings(name: str, values: list[Value]) -> list[str]:
    """A value may read the same as another heading, and then gets brackets."""
    headings = {name: None}
    for value in values:
        heading = MISSING if value is None else value or '""'
        while heading in headings:
            heading = f"({heading})"
        headings[heading] = None
    return list(headings)
