"""One XPath over one or more corpora. Search, counting and the mining packages all start here."""

import random
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from treemine.errors import UsageError, warn
from treemine.hits import HIT_COLUMNS, Hit, Hits, hits_of
from treemine.store.folder import Snapshot
from treemine.workers import NO_LIMITS, Limits
from treemine.xpath.language.macros import Macros, expand_macros
from treemine.xpath.lint import misspellings
from treemine.xpath.matches import Count, Matches
from treemine.xpath.query import Query
from treemine.xpath.search import Restriction, Search

if TYPE_CHECKING:
    from treemine.database import Store

Result = TypeVar("Result")


class Selection:
    """Making one parses and plans the query, so a mistake in it is raised at once.

    `columns` names further XPaths, evaluated from each hit. `thorough` looks through whole
    dictionaries for what a misspelled value was meant to be, which takes longer than most
    searches do.
    """

    def __init__(
        self,
        store: "Store",
        corpora: str | Sequence[str],
        xpath: str,
        *,
        columns: Mapping[str, str] | None = None,
        macros: Macros = None,
        restriction: Restriction | None = None,
        sandboxed: bool = False,
        limits: Limits = NO_LIMITS,
        thorough: bool = False,
    ) -> None:
        names = corpora.split(",") if isinstance(corpora, str) else corpora
        self.store, self.corpora = store, list(dict.fromkeys(name.strip() for name in names))
        self.columns = list(columns or ())
        texts = [xpath, *(columns or {}).values()]
        defined = store._macros(macros) if macros or "%" in "".join(texts) else {}
        text, *keys = (expand_macros(text, defined) for text in texts)
        self.query = Query(text, keys, sandboxed)
        self._restriction, self._limits = restriction, limits
        with self.snapshots() as snapshots:
            self.warnings = misspellings(self.query, snapshots, thorough)

    def warn(self) -> "Selection":
        for message in self.warnings:
            warn(message)
        return self

    @contextmanager
    def snapshots(self) -> Iterator[list[Snapshot]]:
        """The corpora as they are now, held until the block ends."""
        with ExitStack() as stack:
            yield [stack.enter_context(self.store._folder.reading(name)) for name in self.corpora]

    def search(self, snapshot: Snapshot) -> Search:
        return Search(self.query, snapshot.name, self._restriction, self._limits)

    def count(self) -> Count:
        hits = sentences = 0
        for _, count in self.summaries(Matches.count):
            hits, sentences = hits + count.hits, sentences + count.sentences
        return Count(hits, sentences)

    def summaries(self, summarise: Callable[[Matches], Result]) -> Iterator[tuple[str, Result]]:
        """The corpus and `summarise` of each run of hits. It must pickle, and may run elsewhere."""
        with self.snapshots() as snapshots:
            for snapshot in snapshots:
                search = self.search(snapshot)
                for summary in search.summaries(snapshot, summarise, self.store._cluster()):
                    yield snapshot.name, summary

    def matches(self) -> Generator[tuple[str, Matches], None, None]:
        """The corpus and each run of hits, lazily. No sentence is split between two runs."""
        with self.snapshots() as snapshots:
            for snapshot in snapshots:
                runs = self.search(snapshot).matches(snapshot, self.store._cluster())
                with closing(runs):
                    for found in runs:
                        yield snapshot.name, found

    def hits(
        self, limit: int | None = None, sample: int | None = None, seed: int | None = None
    ) -> Hits:
        if (limit or 0) < 0 or (sample or 0) < 0:
            raise UsageError("a limit or a sample size cannot be negative")
        if taken := set(self.columns) & set(HIT_COLUMNS):
            raise UsageError(f"every hit already has a column {taken.pop()!r}. Use another name")
        runs = self.matches() if sample is None else self._sample(sample, seed)
        return Hits(self._hits(runs), self.columns, limit)

    def explain(self) -> str:
        from treemine.xpath.explain import explain

        with self.snapshots() as snapshots:
            self.search(snapshots[0]).check()
            return "\n\n".join(explain(self.query, snapshot) for snapshot in snapshots)

    def _hits(self, runs: Generator[tuple[str, Matches], None, None]) -> Generator[Hit, None, None]:
        with closing(runs):
            for corpus, found in runs:
                yield from hits_of(corpus, found, self.columns)

    def _sample(self, size: int, seed: int | None) -> Generator[tuple[str, Matches], None, None]:
        """Give each hit a random number and keep the lowest, however the hits come in runs."""
        # NumPy keeps the stream of RandomState the same in every version.
        numbers = np.random.RandomState(random.Random(seed).getrandbits(32))
        kept: list[tuple[str, Matches]] = []
        lots = np.empty(0)
        for corpus, found in self.matches() if size else ():
            kept.append((corpus, found))
            lots = np.concatenate([lots, numbers.random_sample(len(found))])
            if len(lots) > size:
                wins = np.zeros(len(lots), bool)
                wins[lots.argpartition(size - 1)[:size]] = True
                shares = np.split(wins, np.cumsum([len(found) for _, found in kept])[:-1])
                kept = [
                    (name, found.take(share.nonzero()[0]))
                    for (name, found), share in zip(kept, shares, strict=True)
                    if share.any()
                ]
                lots = lots[wins]
        yield from kept
