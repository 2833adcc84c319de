"""Run a stylesheet over each document, in worker processes."""

import os
import re
import time
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treemine import settings
from treemine.errors import QueryError, UsageError
from treemine.parsers import safe_xml
from treemine.selection import Selection
from treemine.spelling import did_you_mean
from treemine.store.shard import Shard
from treemine.textfiles import read_bytes
from treemine.workers import Limits, killable, ordered_map
from treemine.xquery.request import Source

_XSL = "{http://www.w3.org/1999/XSL/Transform}"
_FIRST_BATCH, _LARGEST_BATCH = 1 << 19, 4 << 20


class Result(NamedTuple):
    id: str
    source: str
    text: str


def load_stylesheet(stylesheet: str | os.PathLike[str]) -> Source:
    """From its text, or from a file in any encoding that XML allows."""
    if isinstance(stylesheet, str) and stylesheet.lstrip().startswith("<"):
        text = re.sub(r"\A\s*<\?xml\s.*?\?>", "", stylesheet, flags=re.DOTALL)
        safe_xml.parse(text.encode(), "stylesheet")
        return Source(text, "stylesheet")
    path = Path(stylesheet).expanduser()
    data = read_bytes(path)
    safe_xml.parse(data, str(path))
    return Source(safe_xml.engine_text(data), str(path), path.absolute())


def transform(
    source: Source,
    selection: Selection,
    bind: Mapping[str, object],
    as_xml: bool,
    timeout: float | None,
    cluster: Executor | None,
) -> Generator[Result, None, None]:
    """The results that are not empty. `as_xml` overrides the stylesheet's output method."""
    values = {
        name.removeprefix("$"): str(value).lower() if isinstance(value, bool) else str(value)
        for name, value in bind.items()
    }
    _check_parameters(source, values)
    limits = Limits(
        None if timeout is None else time.time() + timeout,
        settings.SCRIPT_MEMORY_MB.get(),
        f"Raise {settings.SCRIPT_MEMORY_MB.name}",
    )
    job = _Job(source, source.path or Path.cwd() / "stylesheet", values, as_xml)
    return _results(job, selection, killable(cluster, limits))


def _results(job: "_Job", selection: Selection, pool: Executor) -> Generator[Result, None, None]:
    def batches() -> Iterator[tuple[str, Shard, list[int]] | None]:
        yield None  # A mistake in the stylesheet is an error even if no document is chosen.
        for corpus, found in selection.matches():
            numbers = found.documents().tolist()
            for batch in found.shard.batches(numbers, _FIRST_BATCH, _LARGEST_BATCH):
                yield corpus, found.shard, batch

    corpus = selection.corpora[0]
    with (
        selection.store._folder.reading(corpus),
        closing(ordered_map(pool, job, batches())) as done,
    ):
        for results in done:
            yield from results


def _check_parameters(source: Source, values: Mapping[str, str]) -> None:
    root = safe_xml.parse(source.text.encode(), source.name)
    if root.find(f"{_XSL}import") is None and root.find(f"{_XSL}include") is None:
        declared = [parameter.get("name", "") for parameter in root.findall(f"{_XSL}param")]
        for name in values:
            if name not in declared:
                advice = did_you_mean(name, declared) or f' Add: <xsl:param name="{name}"/>'
                raise UsageError(f"{source.name} has no parameter {name}.{advice}")


@dataclass(frozen=True)
class _Job:
    source: Source
    base: Path
    values: dict[str, str]
    as_xml: bool

    def __call__(self, batch: tuple[str, Shard, list[int]] | None) -> list[Result]:
        from treemine import saxon

        engine = saxon.processor(False)
        executable = self._compiled(engine)
        if batch is None:
            return []
        corpus, shard, numbers = batch
        nodes = saxon.parse_documents(engine, corpus, [(shard, numbers)])
        rows, results = np.array(numbers), []
        for node, name, source in zip(nodes, shard.ids(rows), shard.sources(rows), strict=True):
            try:
                executable.set_global_context_item(xdm_item=node)
                text = executable.apply_templates_returning_string(xdm_value=node, encoding="UTF-8")
            except saxon.SaxonError as error:
                raise self._error(str(error), f" (in the document {name})") from None
            if text and text.strip():
                results.append(Result(name, source, text))
        return results

    def _compiled(self, engine: Any) -> Any:
        from treemine import saxon

        compiler = engine.new_xslt30_processor()
        for name, value in self.values.items():
            compiler.set_parameter(name, engine.make_atomic_value("untypedAtomic", value))
        try:
            builder = engine.new_document_builder()
            builder.set_base_uri(self.base.as_uri())
            builder.set_line_numbering(True)
            tree = builder.parse_xml(xml_text=self.source.text, encoding="UTF-8")
            executable = compiler.compile_stylesheet(stylesheet_node=tree)
        except saxon.SaxonError as error:
            raise self._error(str(error), "") from None
        executable.set_property("!encoding", "UTF-8")
        executable.set_property("!omit-xml-declaration", "yes")
        if self.as_xml:
            executable.set_property("!method", "xml")
        return executable

    def _error(self, message: str, where: str) -> QueryError:
        line = re.search(r"[Ll]ine(?: number)?:? (\d+)", message)
        return QueryError(
            " ".join(message.split()) + where, self.source.name, line and int(line[1])
        )
