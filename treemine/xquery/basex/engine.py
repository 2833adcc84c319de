"""Run a plan on BaseX."""

import re
import time
from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from contextlib import closing
from itertools import accumulate
from pathlib import Path
from urllib.parse import unquote

import numpy as np

from treemine.arrays import Array
from treemine.errors import LimitError, TreemineError
from treemine.xquery.assembly import ENGINE, OUTPUT, Assembly, Target, assemble, script_error
from treemine.xquery.basex import copies, settings
from treemine.xquery.basex.connect import connect
from treemine.xquery.basex.engine_module import REPLACES, Share, Shares, engine_module
from treemine.xquery.basex.errors import Refusal, ServerError
from treemine.xquery.basex.push import push
from treemine.xquery.basex.scratch import Scratch
from treemine.xquery.basex.session import ENDED, Session
from treemine.xquery.edits import literal
from treemine.xquery.plan import Plan, Read

# The words before a place are in the server's language.
_FAILURE = re.compile(
    r"(?:(?P<place>[^\n]*, \d+/\d+):\r?\n)?\[(?P<code>[^\]\s]+)\] ?(?P<cause>.*?)"
    r"(?:\r?\n\r?\n[^\n]*:(?P<trace>(?:\r?\n- [^\n]*)+)\s*)?",
    re.DOTALL,
)
_PLACE = re.compile(r"^(.*), (\d+)/\d+", re.MULTILINE)


class _NotLoaded(Exception):
    """The script asked for a corpus by a name that it computed."""


class _OutOfOrder(Exception):
    """Another session holds some of a corpus's databases open, and not those before them."""


def run(
    plan: Plan, read: Read, store: Path, cluster: Executor | None
) -> Generator[str, None, None]:
    with connect(store, plan.limits.deadline) as session, closing(Scratch(session)) as scratch:
        engine = _Engine(plan, read, store, session, scratch)
        if plan.splitting or (plan.each and not plan.uses):
            items = engine.in_pieces()
            yield from [str(sum(map(int, items)))] if plan.splitting == "sum" else items
        else:
            yield from engine.at_once()


class _Engine:
    def __init__(
        self, plan: Plan, read: Read, store: Path, session: Session, scratch: Scratch
    ) -> None:
        self._plan, self._read, self._store = plan, read, store
        self._session, self._scratch = session, scratch

    def in_pieces(self) -> Iterator[str]:
        """One database at a time, since BaseX uses no index on a sequence of them."""
        corpora = self._plan.corpora
        pieces = [{name: [share]} for name in corpora for share in self._shares(name)]
        # A mistake in the script is an error even if there are no documents.
        for shares in pieces or [{name: [] for name in corpora}]:
            yield from self._items(shares)

    def at_once(self) -> Iterator[str]:
        """A run that must begin again passes over the items that were already given."""
        shares = {name: self._shares(name) for name in self._plan.likely_corpora(self._read)}
        given, patience = 0, time.monotonic() + settings.WAIT_SECONDS.get()
        while True:
            try:
                with closing(self._items(shares)) as items:
                    for number, item in enumerate(items):
                        if number == given:
                            given += 1
                            yield item
                return
            except _NotLoaded as request:
                name = self._plan.corpus_of(str(request)) or str(request)
                shares[name] = self._shares(name)
            except _OutOfOrder:
                if time.monotonic() > patience:
                    raise ServerError(
                        f"another session on BaseX at {self._session.address} holds a part of "
                        "this corpus open, which upsets the order of the documents. "
                        "Try again when it is done"
                    ) from None
                time.sleep(0.2)

    def _shares(self, corpus: str) -> list[Share]:
        snapshot = self._read(corpus)
        chosen: dict[Path, list[Array]] = {path: [] for path in snapshot.paths}
        for shard, documents in self._plan.documents(snapshot):
            chosen[shard.path].append(documents.astype(np.int64))
        push(self._session, self._store, snapshot)
        sizes = dict(zip(snapshot.paths, snapshot.record.shards, strict=True))
        shares = []
        for part in copies.parts_of(self._store, snapshot):
            starts = accumulate((sizes[path].documents for path in part.shards), initial=0)
            runs = [
                run + start
                for path, start in zip(part.shards, starts, strict=False)
                for run in chosen[path]
            ]
            if size := sum(map(len, runs)):
                shares.append(Share(part, None if size == part.documents else np.concatenate(runs)))
        return shares

    def _items(self, shares: Shares) -> Generator[str, None, None]:
        plan = self._plan
        if plan.each and plan.analysis.prolog_reads_context():
            # Each document must be the context item of a query of its own.
            assembly = assemble(plan, self._target(shares if plan.uses else _named(shares)), False)
            address = self._scratch.publish(self._target(shares).module)
            query = (
                f'import module "urn:treemine:engine" at {literal(address)}; '
                f"(for ${OUTPUT}document in {ENGINE}documents() return xquery:eval("
                f"{literal(assembly.main)}, map {{ '': ${OUTPUT}document }}, "
                "map { 'pass': true() })[position() < last()]), ''"
            )
        else:
            assembly = assemble(plan, self._target(shares), plan.each)
            query = assembly.main
        try:
            yield from self._session.items(query)
        except Refusal as refusal:
            raise self._error(refusal, assembly) from None

    def _target(self, shares: Shares) -> Target:
        plan = self._plan
        by_uri = any(use.name is None or plan.corpus_of(use.name) is None for use in plan.uses)
        module = engine_module(self._session.dialect, shares, plan.request.corpus, by_uri)
        return Target(module, self._scratch.publish, ENDED, REPLACES, catches=False)

    def _error(self, refusal: Refusal, assembly: Assembly) -> Exception:
        if re.search("Out of Main Memory|OutOfMemoryError", refusal.said, re.IGNORECASE):
            return LimitError(
                "the script needs more memory than BaseX has. Give it fewer documents with "
                f"--where. For treemine's own server, raise {settings.MEMORY_MB.name} and run: "
                "treemine basex stop"
            )
        failure = _FAILURE.fullmatch(refusal.said.strip())
        if failure is None:
            return refusal
        if failure["code"] == "engine:not-loaded":
            return _NotLoaded(unquote(failure["cause"]))
        if failure["code"] == "engine:out-of-order":
            return _OutOfOrder()
        return self._placed(failure, assembly)

    def _placed(self, failure: re.Match[str], assembly: Assembly) -> TreemineError:
        """At the innermost place that is in the user's files; failing that, in the library."""
        program = self._plan.program
        modules = {Scratch.name(address): module for module, address in assembly.addresses.items()}
        places = []
        for file, line in _PLACE.findall(f"{failure['place'] or ''}{failure['trace'] or ''}"):
            name = Scratch.name(file)
            if name in modules or not self._scratch.has(name):
                places.append((modules.get(name, program.main), int(line)))
        module, line = min(
            places, key=lambda place: program.is_library(place[0]), default=(program.main, None)
        )
        cause = re.sub(r"(?:Q\{urn:treemine:engine\}|engine:)", "", failure["cause"])
        code = re.split("[:}]", failure["code"])[-1]
        return script_error(self._plan, module, line, f"{cause} [{code}]")


def _named(shares: Shares) -> Shares:
    """The same databases, without the lists of documents, which take long to parse."""
    return {name: [Share(share.part, None) for share in own] for name, own in shares.items()}
