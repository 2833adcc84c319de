"""The store: a folder of corpora."""

import dataclasses
import os
import warnings
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from treemine.base import settings
from treemine.base.errors import StoreError, UsageError
from treemine.base.options import with_checked_keywords, with_defaults, with_options, without
from treemine.corpus.corpus import Corpus
from treemine.corpus.hits import Hits
from treemine.corpus.layers.family import layer_corpus, layer_names
from treemine.corpus.options import DrawOptions, ScopeOptions, ScriptOptions, SearchOptions, selects
from treemine.corpus.selection import Selection, matching_documents
from treemine.corpus.workspace import Workspace
from treemine.engine.columns.matches import Count
from treemine.engine.counting import Sharing
from treemine.engine.language.macros import Macros
from treemine.store.folder import StoreFolder

if TYPE_CHECKING:
    from treemine.corpus.layers.attach import Found
    from treemine.engine.language.request import Request, Script
    from treemine.ingest.jobs.planning import Files

PathLike = str | os.PathLike[str]
Progress = Callable[[int, int, int], None]
"""Called with the documents read, the files read, and the files found so far."""


@with_checked_keywords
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
        folder = StoreFolder(self.path, catalog_url or settings.CATALOG_URL.get())
        self.workspace = Workspace(folder, scheduler or settings.SCHEDULER.get())
        """For treemine's own packages; not part of the public interface."""

    def __repr__(self) -> str:
        return f"Store({str(self.path)!r})"

    def corpora(self) -> list[Corpus]:
        return [Corpus(self, record.name) for record in self.workspace.folder.catalog.corpora()]

    def corpus(self, name: str) -> Corpus:
        self.workspace.folder.snapshot(name)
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
        layer: str | None = None,
        lang: str | None = None,
        document: str | None = None,
        progress: Progress | None = None,
    ) -> Corpus:
        """Load files, folders and archives as the corpus `name`, all or nothing.

        `format` overrides what the content suggests. With `layer`, the documents become that layer
        of `name`, attached by id, and the layer is returned. `document` names the XML element of
        which each is a document.

        What was skipped, passed over or renamed is warned of, and is in the corpus's `report`.
        If the call is stopped, making it again goes on from where it was.
        """
        from treemine.ingest.jobs.planning import Files
        from treemine.parsers.base import ReadOptions

        files = [
            Path(path).expanduser()
            for each in paths
            for path in ([each] if isinstance(each, str | os.PathLike) else each)
        ]
        if not files:
            raise UsageError("name at least one file or folder to ingest")
        globs = [include] if isinstance(include, str) else include
        source = Files(files, globs, ReadOptions(lang, format, document))

        def tell(read: int) -> None:
            if progress:
                progress(read, *source.progress())

        return self._write(
            name,
            layer,
            source,
            {"lang": lang} if lang else {},
            append=append,
            replace=replace,
            skip_bad=skip_bad,
            progress=tell,
        )

    def upgrade(self, name: str | None = None, *, progress: Progress | None = None) -> list[Corpus]:
        """Rewrite a corpus and its layers in the newest format; by default, every corpus.

        Each is done all or nothing, and keeps its fingerprint. Returns those that needed it.
        `progress` is called with the documents, the shards that are done, and all its shards.
        """
        from treemine.corpus.writing import upgrade

        return [Corpus(self, each) for each in upgrade(self.workspace, name, progress)]

    def drop(self, name: str) -> None:
        """Remove a corpus with its layers, or one layer, as `CORPUS+LAYER`.

        What a load of it that was stopped has left goes too.
        """
        if not self.workspace.folder.loads.has(name):
            self.workspace.folder.snapshot(name)
        with self.workspace.folder.writing():
            self.workspace.folder.loads.clear(name)
            for layer in layer_names(self.workspace.folder, name):
                self.workspace.folder.catalog.remove(layer_corpus(name, layer))
            self.workspace.folder.catalog.remove(name)

    @selects
    def count(
        self, corpora: str | Sequence[str], xpath: str, **options: Unpack[ScopeOptions]
    ) -> Count:
        """`Corpus.count`, over several corpora."""
        with Sharing() as sharing:
            selection = Selection(self.workspace, corpora, xpath, sharing=sharing, **options)
            return selection.warn().count(sharing)

    @selects
    def search(
        self, corpora: str | Sequence[str], xpath: str, **options: Unpack[SearchOptions]
    ) -> Hits:
        """`Corpus.search`, over several corpora in turn."""
        selection = Selection(self.workspace, corpora, xpath, **without(DrawOptions, options))
        return selection.warn().hits(**with_defaults(DrawOptions, options))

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
        skip_errors: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> Generator[str, None, None]:
        """The items of a script's result, as strings. See `Corpus.xquery`."""
        from treemine.engine.language.request import Request, load_script

        source, known = load_script(script), self.workspace.macros(macros)
        request = Request(source, corpus, bind or {}, each, where, known, narrow, timeout)
        return self._run(
            dataclasses.replace(request, skip_errors=skip_errors, progress=progress), engine
        )

    @with_options
    def explain_xquery(
        self, script: "Script", *, corpus: str | None = None, **options: Unpack[ScriptOptions]
    ) -> str:
        """Which parts of a script run on the columns, and which line keeps a part off them."""
        from treemine.engine.language.request import Request, load_script
        from treemine.engine.run import explain_script

        if options.get("engine", "embedded") != "embedded":
            raise UsageError("only the embedded engine has parts that run in several places")
        request = Request(
            load_script(script),
            corpus,
            options.get("bind") or {},
            options.get("each", False),
            options.get("where"),
            self.workspace.macros(options.get("macros")),
            options.get("narrow", True),
            options.get("timeout"),
        )
        return explain_script(request, self.workspace.folder)

    def xquery_into(
        self,
        name: str,
        script: "Script",
        *,
        layer: str | None = None,
        replace: bool = False,
        corpus: str | None = None,
        bind: Mapping[str, object] | None = None,
        each: bool = False,
        where: str | None = None,
        macros: Macros = None,
        narrow: bool = True,
        engine: str = "embedded",
        timeout: float | None = None,
        skip_errors: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> Corpus:
        """Store the elements that a script returns as the corpus `name`, or as a layer of it.

        Each gets the id of the document that it came from; a new one that has none, its `@id`.
        """
        from treemine.corpus.derived import provenance, results
        from treemine.engine.language.request import Request, load_script
        from treemine.engine.plan.script import Plan

        source, known = load_script(script), self.workspace.macros(macros)
        request = Request(source, corpus, bind or {}, each, where, known, narrow, timeout)
        with warnings.catch_warnings(action="ignore"):  # The run repeats them.
            plan = Plan(request)
        options = {"bind": dict(request.bind), "each": plan.each, "where": where, "engine": engine}
        made = provenance.record(self.workspace.folder, "xquery", source, plan.corpora, options)
        request = dataclasses.replace(
            request,
            source=results.labelled(plan),
            each=plan.each,
            skip_errors=skip_errors,
            progress=progress,
        )
        with closing(self._run(request, engine)) as items:
            documents = results.documents(items, source.name, name, gather=layer is not None)
            return self._write(name, layer, documents, made, replace=replace)

    def xslt_into(
        self,
        name: str,
        stylesheet: PathLike,
        *,
        corpus: str,
        layer: str | None = None,
        replace: bool = False,
        bind: Mapping[str, object] | None = None,
        where: str | None = None,
        macros: Macros = None,
        timeout: float | None = None,
    ) -> Corpus:
        """Store the results of `Corpus.xslt` as the corpus `name`, or as a layer of it."""
        from treemine.corpus.derived import provenance, xslt
        from treemine.parsers.base import Document

        source, chosen = (
            xslt.load_stylesheet(stylesheet),
            matching_documents(self.workspace, corpus, where, macros),
        )
        options = {"bind": dict(bind or {}), "where": where}
        made = provenance.record(self.workspace.folder, "xslt", source, [corpus], options)
        results = xslt.transform(
            source, chosen, bind or {}, True, timeout, self.workspace.cluster()
        )
        with closing(results):
            documents = (
                Document(each.id, each.text.encode(), each.source, f"the result for {each.id}")
                for each in results
            )
            return self._write(name, layer, documents, made, replace=replace)

    def _run(self, request: "Request", engine: str) -> Generator[str, None, None]:
        from treemine.engine.run import run_script

        items = run_script(request, self.workspace.folder, engine, self.workspace.cluster())
        if request.corpus is not None and "standoff.xq" in request.source.text:
            from treemine.corpus.derived.results import warn_of_absent_layers

            warn_of_absent_layers(request.source, self.corpus(request.corpus).layers())
        return items

    def _write(
        self,
        name: str,
        layer: str | None,
        documents: "Iterable[Found] | Files",
        properties: dict[str, str],
        **options: Any,
    ) -> Corpus:
        from treemine.corpus.writing import write

        return Corpus(self, *write(self.workspace, name, layer, documents, properties, **options))
