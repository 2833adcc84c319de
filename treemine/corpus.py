"""A corpus: ask it questions, look into it, and get its documents back."""

import os
from collections.abc import Generator, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from treemine.errors import NotFoundError
from treemine.hits import Hits
from treemine.selection import Selection
from treemine.store.catalog import ShardRecord
from treemine.table import Table
from treemine.xpath.language.macros import Macros
from treemine.xpath.matches import Count

if TYPE_CHECKING:
    from treemine.database import Store
    from treemine.ingest.pipeline import IngestReport
    from treemine.xquery.request import Script


class Info(NamedTuple):
    corpus: str
    sentences: int
    words: int
    elements: int
    xml_bytes: int
    disk_bytes: int
    shards: int
    updated: str
    fingerprint: str


class Document(NamedTuple):
    id: str
    source: str
    """The file that it came from."""
    xml: bytes


class Corpus:
    """Get one from a `Store`. Each call sees the corpus as it is when that call begins."""

    def __init__(self, store: "Store", name: str, report: "IngestReport | None" = None) -> None:
        self.store, self.name = store, name
        self.report = report
        """On the corpus that `Store.ingest` returns: what that write did."""

    def __repr__(self) -> str:
        return f"Corpus({self.name!r})"

    def __len__(self) -> int:
        return self.info().sentences

    def count(self, xpath: str, *, macros: Macros = None) -> Count:
        """The hits, and the sentences that have one. `macros` is a file, files or a dictionary."""
        return self.store.count([self.name], xpath, macros=macros)

    def search(
        self,
        xpath: str,
        *,
        limit: int | None = None,
        sample: int | None = None,
        seed: int | None = None,
        columns: Mapping[str, str] | None = None,
        macros: Macros = None,
    ) -> Hits:
        """The hits in corpus order. `columns` names further XPaths, evaluated from each hit."""
        return self.store.search(
            [self.name],
            xpath,
            limit=limit,
            sample=sample,
            seed=seed,
            columns=columns,
            macros=macros,
        )

    def explain(self, xpath: str, *, macros: Macros = None) -> str:
        """Which way the query goes, and why."""
        return Selection(self.store, [self.name], xpath, macros=macros).explain()

    def xquery(self, script: "Script", **options: Any) -> Generator[str, None, None]:
        """The items of a script's result, as strings, with this corpus as `collection()`.

        `script` is XQuery text, a `Path`, or the name of a ready-made query. The options are
        those of `Store.xquery`: `bind` gives external variables their values, `each` runs the
        script once for each document, and `where` keeps the documents that match an XPath.
        """
        return self.store.xquery(script, corpus=self.name, **options)

    def info(self) -> Info:
        snapshot = self.store._folder.snapshot(self.name)
        shards: tuple[ShardRecord, ...] = snapshot.record.shards
        return Info(
            self.name,
            sum(shard.documents for shard in shards),
            sum(shard.words for shard in shards),
            sum(shard.elements for shard in shards),
            sum(shard.xml_bytes for shard in shards),
            sum(shard.disk_bytes for shard in shards),
            len(shards),
            snapshot.record.updated,
            snapshot.fingerprint,
        )

    def attributes(self, top: int = 5) -> Table:
        """For each attribute: how many elements have it, its distinct values and the commonest."""
        from treemine.store.inspection import attribute_rows

        with self.store._folder.reading(self.name) as snapshot:
            columns = "attribute", "elements", "values", "commonest"
            return Table(columns, list(attribute_rows(snapshot, top)))

    def check(self) -> None:
        """Verify every byte against its checksum. A `StoreError` names each damaged shard."""
        from treemine.store.inspection import check

        with self.store._folder.reading(self.name) as snapshot:
            check(snapshot)

    def document(self, id: str) -> Document:
        with self.store._folder.reading(self.name) as snapshot:
            for shard in snapshot.shards():
                if (number := shard.find_document(id)) is not None:
                    return Document(id, shard.sources(np.array([number]))[0], shard.xml(number))
            (first,) = next(snapshot.shards()).ids(np.array([0]))
        raise NotFoundError(f"{self.name} has no sentence {id!r}. Its first has the id {first!r}")

    def documents(self, where: str | None = None, *, macros: Macros = None) -> Iterator[Document]:
        """The documents in order, as they came in: all, or those that match `where`."""
        xpath = "/" if where is None else f"{where}\n+|+ /"
        if where is not None:
            Selection(self.store, [self.name], where, macros=macros).warn()
        for _, found in Selection(self.store, [self.name], xpath, macros=macros).matches():
            shard, numbers = found.shard, found.documents()
            labels = zip(numbers.tolist(), shard.ids(numbers), shard.sources(numbers), strict=True)
            for number, name, source in labels:
                yield Document(name, source, shard.xml(number))

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        to: str | None = None,
        where: str | None = None,
        macros: Macros = None,
    ) -> int:
        """Write the documents to `path`, and return how many there were.

        `to` is xml (a folder with each document as it came in), zip, compact, conllu, brackets
        or discbrackets. By default the suffix of `path` decides, and else it is xml.
        """
        from treemine.export.formats import export

        return export(self.documents(where, macros=macros), Path(path).expanduser(), to)
