"""Run a query over the shards of a corpus: the columns first, then Saxon for what is left."""

import re
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain
from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING, TypeVar, cast

from treemine.base import settings
from treemine.base.arrays import Array
from treemine.base.errors import QueryError
from treemine.base.spelling import did_you_mean
from treemine.base.workers import NO_LIMITS, Limits, ordered_map, processes, threads
from treemine.engine.columns.frames import Run
from treemine.engine.columns.matches import Count, Matches
from treemine.engine.counting import Sharing
from treemine.engine.language import syntax
from treemine.engine.plan.functions import FUNCTIONS
from treemine.engine.plan.query import Query
from treemine.store.folder import Snapshot
from treemine.store.shard import Shard, open_shard

if TYPE_CHECKING:
    from treemine.engine.saxon.xpath import Fallback

Result = TypeVar("Result")
Restriction = Callable[[Shard], Array]
"""The documents of a shard to search, ascending. It must pickle."""

# Below these, threads lose more to the GIL than they gain.
_SECONDS_FOR_A_THREAD, _WORK_FOR_A_THREAD = 0.002, 1_200_000
_FIRST_BATCH, _LARGEST_BATCH = 1 << 18, 4 << 20


@dataclass(frozen=True)
class Search:
    query: Query
    corpus: str
    restriction: Restriction | None = None
    limits: Limits = NO_LIMITS
    """On the work that goes to Saxon."""

    def matches(
        self, snapshot: Snapshot, cluster: Executor | None = None
    ) -> Generator[Matches, None, None]:
        """Lazily, in corpus order."""
        if cluster is not None:
            yield from self.summaries(snapshot, _unchanged, cluster)
            return
        self.check()
        with closing(_map_locally(self._on_columns, snapshot.paths)) as results:
            for found, undecided in results:
                yield from self._completed(found, undecided)

    def summaries(
        self,
        snapshot: Snapshot,
        summarise: Callable[[Matches], Result],
        cluster: Executor | None = None,
    ) -> Iterator[Result]:
        """`summarise` of each run of hits, computed where the hits are found."""
        if cluster is None and not self.query.on_columns:
            return map(summarise, self.matches(snapshot))
        self.check()
        if cluster is not None:
            task = partial(self._summarise_shard, summarise)
            return chain.from_iterable(ordered_map(cluster, task, snapshot.paths))
        return self._summarise_here(summarise, snapshot.paths)

    def counts(
        self, snapshot: Snapshot, cluster: Executor | None, sharing: Sharing
    ) -> Iterator[Count]:
        if cluster is not None or self.restriction is not None or not self.query.on_columns:
            return self.summaries(snapshot, Matches.count, cluster)
        return sharing.counts(self.query, snapshot, partial(self._summarise_here, Matches.count))

    def check(self) -> None:
        """A mistake is an error even if no document is a candidate."""
        if not self.query.on_columns:
            future = processes().submit_within(self.limits, self._fallback.check)
            try:
                future.result()
            except QueryError as error:
                raise _placed(error, self.query) from None
            finally:
                future.cancel()

    @cached_property
    def _fallback(self) -> "Fallback":
        from treemine.engine.saxon.xpath import Fallback

        return Fallback.of(self.query)

    def _on_columns(self, path: Path, run: Run | None = None) -> tuple[Matches, Array]:
        shard = run.shard if run else open_shard(path)
        return self.query.evaluate(shard, self.restriction and self.restriction(shard), run)

    def _summarise_here(
        self, summarise: Callable[[Matches], Result], paths: Sequence[Path]
    ) -> Iterator[Result]:
        task, (first, *rest) = partial(self._summarise_shard, summarise), paths
        run = Run(open_shard(first))
        if rest and settings.WORKERS.get() > 1 and self.query.estimate(run) > _WORK_FOR_A_THREAD:
            begun = ordered_map(threads(), lambda p: task(p, run if p is first else None), paths)
            return chain.from_iterable(begun)
        return chain(task(first, run), chain.from_iterable(_map_locally(task, rest)))

    def _summarise_shard(
        self, summarise: Callable[[Matches], Result], path: Path, run: Run | None = None
    ) -> list[Result]:
        if summarise is Matches.count and self.restriction is None:
            run = run or Run(open_shard(path))
            if (count := self.query.count(run)) is not None:
                return [cast(Result, count)] if count.hits else []
        return [summarise(found) for found in self._completed(*self._on_columns(path, run))]

    def _completed(self, found: Matches, undecided: Array) -> Iterator[Matches]:
        """`found`, with Saxon's hits in the undecided documents put in their places."""
        done = 0
        if len(undecided):
            shard, documents = found.shard, found.documents()
            batches = shard.batches(undecided.tolist(), _FIRST_BATCH, _LARGEST_BATCH)
            tasks = ((self.corpus, shard, batch) for batch in batches)
            pool = processes().within(self.limits)
            with closing(ordered_map(pool, self._fallback, tasks)) as answers:
                for answer in filter(len, answers):
                    upto = int(documents.searchsorted(answer.documents()[-1]))
                    yield Matches.merge([found.slice(done, upto), answer])
                    done = upto
        if done < len(found):
            yield found.slice(done, len(found))


def _unchanged(found: Matches) -> Matches:
    return found


def _map_locally(
    task: Callable[[Path], Result], paths: list[Path]
) -> Generator[Result, None, None]:
    """Stay on this thread while shards take less time than handing them over would."""
    for done, path in enumerate(paths, 1):
        start = perf_counter()
        result = task(path)
        took = perf_counter() - start
        yield result
        if took > _SECONDS_FOR_A_THREAD and len(paths) - done > 1 and settings.WORKERS.get() > 1:
            yield from ordered_map(threads(), task, paths[done:])
            return


def _placed(error: QueryError, query: Query) -> QueryError:
    """Saxon says what is wrong but not where. The planner has seen where."""
    function = re.search(
        r"function named (?:Q\{[^}]*\})?([\w.-]+)|Function \S*?([\w.-]+)\(", error.cause
    )
    name = function and (function[1] or function[2])
    cause = error.cause.replace(f"Q{{{syntax.FUNCTIONS_NAMESPACE}}}", "")
    parts = [*query.stages, *query.keys]
    for part in parts:
        for node in syntax.walk(part.tree):
            if isinstance(node, syntax.Call) and node.name.rpartition(":")[2] == name:
                advice = "" if name in FUNCTIONS else did_you_mean(node.name, FUNCTIONS)
                return QueryError.at(f"{cause}.{advice}", part.text, node.name_span[0])
    for part in parts:
        if part.obstacle is not None and part.obstacle.node is not None:
            return QueryError.at(cause, part.text, part.obstacle.node.start)
    return error
