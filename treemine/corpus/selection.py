"""One query over one or more corpora. Search, counting and the mining packages all start here."""

import random
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from typing import Any, TypeVar

import numpy as np

from treemine.base.errors import UsageError, warn
from treemine.base.workers import NO_LIMITS, Limits
from treemine.corpus.advice import absent, key_called
from treemine.corpus.grouping import Grouping
from treemine.corpus.hit import HIT_COLUMNS, Hit, Layout
from treemine.corpus.hits import Finder, Hits
from treemine.corpus.keys import Key, is_xpath, named, named_columns
from treemine.corpus.manifest import query_as_json, snapshot_facts
from treemine.corpus.options import Files, Ids, Keys, Meta
from treemine.corpus.planning import Planned, label_columns
from treemine.corpus.sampling import sampled
from treemine.corpus.showing import hits_of
from treemine.corpus.sorting import Order
from treemine.corpus.subcorpus import Both, Subcorpus, metadata_fields
from treemine.corpus.words import Extent
from treemine.corpus.workspace import Workspace
from treemine.engine.columns.matches import Count, Matches
from treemine.engine.counting import Sharing
from treemine.engine.cql.language import CQL, as_query, with_macros
from treemine.engine.language.macros import Macros, expand_macros
from treemine.engine.language.words import Words
from treemine.engine.patterns.advice import explanation
from treemine.engine.patterns.query import PatternQuery
from treemine.engine.patterns.search import PatternSearch
from treemine.engine.search import Restriction, Search
from treemine.store.files import Lock
from treemine.store.folder import Snapshot
from treemine.tables.table import Table

Result = TypeVar("Result")


class Selection:
    """Making one parses and plans the query, so a mistake in it is raised at once.

    `corpus.options` describes most of the options. `keys` are what hits will be grouped by.
    `having` keeps the hits for which each key has a value: those of one row of a frequency table.
    `thorough` looks through whole dictionaries for what a misspelled value was meant to be, which
    takes longer than most searches do. With `sharing`, other cores begin on the count at once.
    """

    def __init__(
        self,
        workspace: Workspace,
        corpora: str | Sequence[str],
        xpath: str,
        *,
        columns: Keys | None = None,
        meta_columns: bool = False,
        sort: str | Sequence[str] | None = None,
        reverse: bool = False,
        keys: Sequence[Key] = (),
        having: Iterable[Sequence[Any]] = (),
        macros: Macros = None,
        meta: Meta = None,
        files: Files = None,
        ids: Ids = None,
        expand_index: bool = False,
        kwic: bool = False,
        context: int = 0,
        restriction: Restriction | None = None,
        sandboxed: bool = False,
        limits: Limits = NO_LIMITS,
        thorough: bool = False,
        sharing: Sharing | None = None,
    ) -> None:
        names = corpora.split(",") if isinstance(corpora, str) else corpora
        self.workspace = workspace
        self.corpora = list(dict.fromkeys(name.strip() for name in names))
        having = list(having)
        if having and keys:
            raise UsageError("`having` chooses among hits to show, and cannot be grouped again")
        self._wanted = tuple(value for _, value in having)
        expanded = _macro_expander(workspace, macros)
        self.xpath = expanded(as_query(xpath))
        is_whole = not (meta or files or ids is not None or restriction or having)
        is_plain = not (expand_index or keys or columns or meta_columns or sort)
        if sharing and is_whole and is_plain:
            self._begin(sharing)
        self.columns = {name: expanded(key) for name, key in named_columns(columns or {}).items()}
        self.keys = [
            expanded(key) if isinstance(key, str) else key
            for key in keys or [key for key, _ in having]
        ]
        if isinstance(self.xpath, CQL) and not keys:
            self.columns = label_columns(self.xpath, self.columns) | self.columns
        self._held: list[Snapshot] | None = None
        self._read: list[Snapshot] = []
        if meta_columns:
            self.columns |= self._meta_columns(
                Layout(list(self.columns), kwic=kwic, context=context)
            )
        by = [sort] if isinstance(sort, str) else sort or ()
        sorting = [self.columns.get(key) or expanded(*named(key).values()) for key in by]
        self._order = Order(sorting, reverse)
        every_key = [*self.columns.values(), *sorting, *self.keys]
        further = [key for key in every_key if isinstance(key, str) and is_xpath(key)]
        planned = Planned(self.xpath, further, sandboxed, expand_index)
        self.query, extent = planned.query, Extent(expand_index)
        self.layout = Layout(list(self.columns), list(self.columns.values()), extent, kwic, context)
        self._part, self._limits = Subcorpus.of(meta, files, ids), limits
        self._repeatable = restriction is None
        both = self._part and restriction and Both(self._part, restriction)
        self.restriction: Restriction | None = both or self._part or restriction
        with self.snapshots() as snapshots:
            meant = partial(key_called, keys=every_key, snapshots=snapshots)
            self.warnings = planned.warnings(snapshots, thorough, meant)
            self.warnings += absent(self._part, every_key, snapshots)

    def warn(self) -> "Selection":
        for message in self.warnings:
            warn(message)
        return self

    def snapshots(self) -> "_Reading":
        """The corpora as they are now, held until the block ends."""
        return _Reading(self)

    @contextmanager
    def holding(self, snapshots: list[Snapshot]) -> Iterator[None]:
        """Within the block, every search is of these snapshots, whatever is written meanwhile."""
        earlier, self._held = self._held, snapshots
        try:
            yield
        finally:
            self._held = earlier

    def search(self, snapshot: Snapshot) -> Search | PatternSearch:
        if isinstance(self.query, PatternQuery):
            return PatternSearch(self.query, snapshot.name, self.restriction, self._limits)
        return Search(self.query, snapshot.name, self.restriction, self._limits)

    def count(self, sharing: Sharing | None = None) -> Count:
        if sharing is None:
            with Sharing() as own:
                return self.count(own)
        hits = sentences = 0
        for count in self._counts(sharing):
            hits, sentences = hits + count.hits, sentences + count.sentences
        return Count(hits, sentences)

    def count_table(self) -> Table:
        count = self.count()
        manifest = self.manifest("count", **self._search_options()) | {"totals": count._asdict()}
        return Table(Count._fields, [count], manifest=manifest, single=True)

    def manifest(self, call: str, **options: object) -> dict[str, Any]:
        """Of the last search. `call` and the options say how to repeat it."""
        shared: dict[str, Any] = self._part.options()
        if self.layout.extent.through_index:
            shared["expand_index"] = True
        return {
            "call": call if self._repeatable else None,
            "query": self.query.text,
            "options": options | shared,
            "corpora": snapshot_facts(self._read),
        }

    def summaries(self, summarise: Callable[[Matches], Result]) -> Iterator[tuple[str, Result]]:
        """The corpus and `summarise` of each run of hits. It must pickle, and may run elsewhere."""
        with self.snapshots() as snapshots:
            for snapshot in snapshots:
                search = self.search(snapshot)
                for summary in search.summaries(snapshot, summarise, self.workspace.cluster()):
                    yield snapshot.name, summary

    def matches(self) -> Generator[tuple[str, Matches], None, None]:
        """The corpus and each run of hits, lazily. No sentence is split between two runs."""
        with self.snapshots() as snapshots:
            yield from self._matches(snapshots)

    def hits(
        self, limit: int | None = None, sample: int | None = None, seed: int | None = None
    ) -> Hits:
        if min(limit or 0, sample or 0, self.layout.context) < 0:
            raise UsageError("a limit, a sample size or a context cannot be negative")
        if taken := set(self.columns) & {*HIT_COLUMNS, *self.layout.added()}:
            raise UsageError(f"every hit already has a column {taken.pop()!r}. Use another name")
        if sample is not None and seed is None:
            seed = random.randrange(1_000_000)
        given = {"limit": limit, "sample": sample, "seed": seed}
        options = {name: value for name, value in given.items() if value is not None}
        manifest = self.manifest("search", **self._search_options(), **options)
        searched: list[Any] = []

        def find(most: int | None) -> Generator[Hit, None, None]:
            with self.snapshots() as snapshots, closing(self._matches(snapshots)) as every:
                manifest["corpora"] = snapshot_facts(snapshots)
                if searched and searched != manifest["corpora"]:
                    warn(
                        f"{', '.join(self.corpora)} has changed, so these are its hits as it is now"
                    )
                searched[:] = manifest["corpora"]
                runs = every if sample is None else sampled(every, sample, seed)
                paths = {snapshot.name: snapshot.paths for snapshot in snapshots}
                if self._order:
                    yield from self._order.hits(runs, paths, self.layout, most)
                    return
                for corpus, found in runs:
                    yield from hits_of(corpus, paths[corpus], found, self.layout)

        finder = Finder(find, self.count, self.query.on_columns, not self._order)
        return Hits(finder, self.layout, limit, manifest)

    def explain(self) -> str:
        from treemine.engine.explain import explain

        with self.snapshots() as snapshots:
            self.search(snapshots[0]).check()
            if isinstance(query := self.query, PatternQuery):
                return "\n\n".join(explanation(query, snapshot) for snapshot in snapshots)
            return "\n\n".join(explain(query, snapshot) for snapshot in snapshots)

    def _begin(self, sharing: Sharing) -> None:
        if not isinstance(self.xpath, CQL | Words) and not self.workspace.scheduler:
            for name in self.corpora[:1]:
                if (snapshot := self.workspace.folder.last_seen(name)) is not None:
                    sharing.begin(self.xpath, snapshot)

    def _counts(self, sharing: Sharing) -> Iterator[Count]:
        with self.snapshots() as snapshots:
            if self._wanted:
                yield from (found.count() for _, found in self._matches(snapshots))
                return
            for snapshot in snapshots:
                search, cluster = self.search(snapshot), self.workspace.cluster()
                if isinstance(search, PatternSearch):
                    yield from search.counts(snapshot, cluster)
                else:
                    yield from search.counts(snapshot, cluster, sharing)

    def _search_options(self) -> dict[str, Any]:
        options = {
            "xpath": query_as_json(self.xpath),
            "columns": self.columns,
            "having": self._wanted and list(zip(self.keys, self._wanted, strict=True)),
            "sort": self._order.keys,
            "reverse": self._order.reverse,
            "kwic": self.layout.kwic,
            "context": self.layout.context,
        }
        return {name: value for name, value in options.items() if value}

    def _meta_columns(self, layout: Layout) -> dict[str, str]:
        """Each has its field's name, unless another column has that."""
        with self.snapshots() as snapshots:
            fields = metadata_fields(shard for each in snapshots for shard in each.shards())
        # A database takes `ID` and `id` for one column.
        taken, columns = {name.casefold() for name in layout.names()}, {}
        for field in fields:
            name = field
            while name.casefold() in taken or (name != field and name in fields):
                name = f"meta.{name}"
            if self.columns.get(field) != f":meta.{field}":
                columns[name] = f":meta.{field}"
                taken.add(name.casefold())
        if not fields:
            warn(f"{', '.join(self.corpora)} has no metadata to add as columns")
        return columns

    def _having(self, corpus: str, found: Matches) -> Matches:
        if not self._wanted:
            return found
        grouping = Grouping(self.keys, self.layout.extent)
        groups = grouping(found)
        wanted = [values == self._wanted for values in grouping.values(corpus, groups)]
        return found.take(np.array(wanted, bool).take(groups.codes).nonzero()[0])

    def _matches(self, snapshots: list[Snapshot]) -> Generator[tuple[str, Matches], None, None]:
        for snapshot in snapshots:
            runs = self.search(snapshot).matches(snapshot, self.workspace.cluster())
            with closing(runs):
                for found in runs:
                    yield snapshot.name, self._having(snapshot.name, found)


class _Reading:
    """Spelt out, since `contextlib` would take a tenth of the time of a selective count."""

    def __init__(self, selection: Selection) -> None:
        self._selection, self._locks = selection, list[Lock]()

    def __enter__(self) -> list[Snapshot]:
        selection, snapshots = self._selection, []
        try:
            for name in () if selection._held else selection.corpora:
                snapshot, lock = selection.workspace.folder.hold(name)
                snapshots.append(snapshot)
                self._locks.append(lock)
        except BaseException:
            self.__exit__()
            raise
        selection._read = selection._held or snapshots
        return selection._read

    def __exit__(self, *error: object) -> None:
        for lock in self._locks:
            lock.release()


def matching_documents(
    workspace: Workspace, corpus: str, where: str | None, macros: Macros
) -> Selection:
    """A selection with one hit for each document that matches."""
    if where is not None and isinstance(as_query(where), CQL):
        found = Selection(workspace, [corpus], where, macros=macros).warn()
        assert isinstance(found.query, PatternQuery)
        holders = PatternSearch(found.query, corpus).documents
        return Selection(workspace, [corpus], "/", restriction=holders)
    if where is not None:
        Selection(workspace, [corpus], where, macros=macros).warn()
    xpath = "/" if where is None else f"{where}\n+|+ /"
    return Selection(workspace, [corpus], xpath, macros=macros)


def _macro_expander(workspace: Workspace, macros: Macros) -> Callable[[str], str]:
    """Macros are read only if they are given or may be used."""
    read: list[dict[str, str]] = []

    def expanded(text: str) -> str:
        if isinstance(text, CQL):
            return with_macros(text, expanded)
        if isinstance(text, Words) or text.startswith(":"):
            return text
        if not read and (macros or "%" in text):
            read.append(workspace.macros(macros))
        return expand_macros(text, read[0] if read else {})

    return expanded
