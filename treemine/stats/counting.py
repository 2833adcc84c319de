"""Count hits, sentences and words by the values of keys. Every statistic starts from these."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from treemine import arrays
from treemine.arrays import Array
from treemine.corpus import Corpus
from treemine.errors import UsageError
from treemine.grouping import VALUE_SEPARATOR, Grouping, Key, Value
from treemine.phrases import counted
from treemine.selection import Selection
from treemine.store.shard import Shard
from treemine.store.words import words_by_document
from treemine.xpath.matches import Count, Items, Matches

Corpora = Corpus | Sequence[Corpus]
By = str | Sequence[str] | Mapping[str, str]
Values = tuple[Value, ...]

_NAMED = re.compile(r"\s*(\w[\w .-]*?)\s*=(?!>)(.+)", re.DOTALL)


def named(given: By, what: str = "key") -> dict[str, str]:
    """`["verb=@lemma", "@pt"]` -> `{"verb": "@lemma", "@pt": "@pt"}`"""
    if isinstance(given, Mapping):
        return dict(given)
    found: dict[str, str] = {}
    for text in [given] if isinstance(given, str) else given:
        parts = _NAMED.fullmatch(text)
        name, value = (parts[1], parts[2].strip()) if parts else (text, text)
        if name in found:
            raise UsageError(f"the {what} {name!r} is given twice")
        found[name] = value
    return found


def select(
    corpora: Corpora, xpath: str, keys: Sequence[Key], options: Mapping[str, Any]
) -> Selection:
    corpora = [corpora] if isinstance(corpora, Corpus) else corpora
    if not corpora or not all(isinstance(corpus, Corpus) for corpus in corpora):
        raise UsageError("give a corpus, or a list of them, as Store.corpus(NAME) returns it")
    if len({corpus.store.path for corpus in corpora}) > 1:
        raise UsageError("corpora that are counted together must be in one store")
    names = [corpus.name for corpus in corpora]
    return Selection(corpora[0].store, names, xpath, keys=keys, **options)


@dataclass
class Tally:
    hits: dict[Values, int] = field(default_factory=dict)
    sentences: dict[Values, int] = field(default_factory=dict)
    total: Count = field(default=Count(0, 0))
    several: Counter[int] = field(default_factory=Counter)
    """By the number of a key, the hits with more than one value."""

    def notes(self, names: Sequence[str], split: bool) -> list[str]:
        effect = (
            "Each counts once for every different value, so the rows can add up to more"
            if split
            else f"Each counts once, under its values joined by {VALUE_SEPARATOR.strip()!r}. "
            "--split counts it for every value"
        )
        return [
            f"{name} has several values for {counted(self.several[place], 'hit')}. {effect}"
            for place, name in enumerate(names)
            if self.several[place]
        ]


def tally(selection: Selection, split: bool) -> Tally:
    grouping, result = Grouping(selection.keys, selection.layout.extent, split), Tally()
    numbers: dict[Values, int] = {}
    sums = np.zeros((2, 0), np.int64)
    for corpus, run in selection.summaries(partial(_count, grouping)):
        values, counts, total, several = run
        places = [numbers.setdefault(each, len(numbers)) for each in grouping.named(corpus, values)]
        if len(numbers) > sums.shape[1]:
            sums = np.pad(sums, ((0, 0), (0, len(numbers))))
        sums[:, np.array(places, np.intp)] += counts
        result.total = Count(
            result.total.hits + total.hits, result.total.sentences + total.sentences
        )
        result.several.update(dict(enumerate(several)))
    result.hits, result.sentences = (dict(zip(numbers, row, strict=False)) for row in sums.tolist())
    return result


def _count(grouping: Grouping, found: Matches) -> tuple[list[Values], Array, Count, list[int]]:
    groups, documents = grouping(found), found.documents()
    if groups.hits is not None:
        documents = documents.take(groups.hits)
    size, width = len(groups.values), found.shard.documents.bit_length()
    kind: Any = np.uint32 if size << width < 1 << 32 else np.uint64
    pairs = groups.codes.astype(kind) << kind(width) | documents.astype(kind)
    pairs.sort()
    once = (arrays.without_repeats(pairs) >> kind(width)).astype(np.intp)
    counts = np.array([np.bincount(codes, minlength=size) for codes in (groups.codes, once)])
    return groups.values, counts, found.count(), groups.several


def searched(selection: Selection) -> Iterator[tuple[str, Shard, Array]]:
    """The corpus, each shard, and the documents of it that the selection searches."""
    restriction = selection.restriction
    with selection.snapshots() as snapshots:
        for snapshot in snapshots:
            for shard in snapshot.shards():
                documents = restriction(shard) if restriction else np.arange(shard.documents)
                yield snapshot.name, shard, documents


def words_by(selection: Selection, keys: Sequence[Key], split: bool) -> Counter[Values]:
    """The words searched, in each part of the corpus that keys of whole sentences make."""
    grouping, sizes = Grouping(keys, split=split), Counter[Values]()
    for corpus, shard, documents in searched(selection):
        groups = grouping(Matches(shard, Items(shard.document_rows.take(documents))))
        members = documents if groups.hits is None else documents.take(groups.hits)
        words = np.bincount(groups.codes, words_by_document(shard).take(members))
        for values, count in zip(grouping.named(corpus, groups.values), words, strict=True):
            sizes[values] += int(count)
    return sizes


def per_million(hits: int, words: int) -> float | None:
    return hits * 1e6 / words if words else None
