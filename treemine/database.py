"""The store: a folder of corpora."""

import os
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING, Any

from treemine import settings
from treemine.corpus import Corpus
from treemine.errors import StoreError, UsageError, warn
from treemine.hits import Hits
from treemine.selection import Selection
from treemine.store.folder import StoreFolder
from treemine.xpath.language.macros import Macros, load_macros
from treemine.xpath.matches import Count

if TYPE_CHECKING:
    from treemine.ingest.pipeline import IngestReport
    from treemine.xquery.request import Script

PathLike = str | os.PathLike[str]
Progress = Callable[[int, int, int], None]
"""Called with the documents read, the files read, and the files found so far."""


class Store:
    """The store in `path`; by default that of TREEMINE_STORE, else in the user's data folder.

    Nothing is created before the first write. `scheduler` is the address of a Dask cluster.
    """

    def __init__(
        self,
        path: PathLike | None = None,
        *,
        catalog_url: str | None = None,
        scheduler: str | None = None,
    ) -> None:
        if path is None and (path := settings.STORE.get()) is None:
            from platformdirs import user_data_path

            path = user_data_path("treemine")
        self.path = Path(path).expanduser().absolute()
        if self.path.is_file():
            raise StoreError(f"the store {self.path} is a file, and must be a folder")
        self._folder = StoreFolder(self.path, catalog_url or settings.CATALOG_URL.get())
        self._scheduler = scheduler or settings.SCHEDULER.get()

    def __repr__(self) -> str:
        return f"Store({str(self.path)!r})"

    def corpora(self) -> list[Corpus]:
        return [Corpus(self, record.name) for record in self._folder.catalog.corpora()]

    def corpus(self, name: str) -> Corpus:
        self._folder.snapshot(name)
        return Corpus(self, name)

    def ingest(
        self,
        name: str,
        *paths: PathLike | Iterable[PathLike],
        append: bool = False,
        replace: bool = False,
        skip_bad: bool = False,
        include: str | Sequence[str] = (),
        format: str | None = None,
        lang: str | None = None,
        progress: Progress | None = None,
    ) -> Corpus:
        """Load files, folders and archives as the corpus `name`, all or nothing.

        What was skipped, passed over or renamed is warned of, and is in the corpus's `report`.
        """
        from treemine.ingest.pipeline import write_corpus
        from treemine.parsers.base import ReadOptions
        from treemine.parsers.containers import Walker
        from treemine.parsers.formats import read_documents
        from treemine.workers import processes

        files = [
            Path(path).expanduser()
            for each in paths
            for path in ([each] if isinstance(each, str | os.PathLike) else each)
        ]
        if not files:
            raise UsageError("name at least one file or folder to ingest")
        walker = Walker([include] if isinstance(include, str) else include)
        report = write_corpus(
            self._folder,
            name,
            read_documents(walker, files, ReadOptions(lang, format)),
            self._cluster() or processes(),
            append=append,
            replace=replace,
            skip_bad=skip_bad,
            properties={"lang": lang} if lang else None,
            progress=progress and (lambda read: progress(read, walker.done, walker.total)),
        )
        return self._written(name, report)

    def drop(self, name: str) -> None:
        self._folder.snapshot(name)
        with self._folder.writing():
            self._folder.catalog.remove(name)

    def count(self, corpora: str | Sequence[str], xpath: str, **options: Any) -> Count:
        """`Corpus.count`, over several corpora."""
        return Selection(self, corpora, xpath, **options).warn().count()

    def search(
        self,
        corpora: str | Sequence[str],
        xpath: str,
        *,
        limit: int | None = None,
        sample: int | None = None,
        seed: int | None = None,
        **options: Any,
    ) -> Hits:
        """`Corpus.search`, over several corpora in turn."""
        return Selection(self, corpora, xpath, **options).warn().hits(limit, sample, seed)

    def xquery(
        self,
        script: "Script",
        *,
        corpus: str | None = None,
        bind: Mapping[str, object] | None = None,
        each: bool = False,
        where: str | None = None,
        macros: Macros = None,
        narrow: bool = True,
        engine: str = "embedded",
        timeout: float | None = None,
    ) -> Generator[str, None, None]:
        """The items of a script's result, as strings. See `Corpus.xquery`."""
        from treemine.xquery.request import Request, load_script
        from treemine.xquery.run import run_script

        request = Request(
            load_script(script),
            corpus,
            bind or {},
            each,
            where,
            self._macros(macros),
            narrow,
            timeout,
        )
        return run_script(request, self._folder, engine, self._cluster())

    def _macros(self, macros: Macros) -> dict[str, str]:
        own = self.path / "macros.txt"
        return (load_macros(own) if own.exists() else {}) | load_macros(macros)

    def _cluster(self) -> Executor | None:
        from treemine.workers import cluster_at

        return cluster_at(self._scheduler) if self._scheduler else None

    def _written(self, name: str, report: "IngestReport") -> Corpus:
        for message in report.messages():
            warn(message)
        return Corpus(self, name, report)
