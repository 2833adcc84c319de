"""Count the hits in many shards, on all cores."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from treemine.base import heap, settings
from treemine.base.errors import TreemineError
from treemine.base.workers.partners import Partner, partners
from treemine.base.workers.placing import roam
from treemine.engine.columns.frames import Run
from treemine.engine.columns.matches import Count
from treemine.engine.plan.query import Query
from treemine.store.folder import Snapshot
from treemine.store.settings import CACHE_MB
from treemine.store.shard import open_shard

_SHARDS_A_TURN = 32
_SMALL_SHARD = 100_000
"""Elements. A corpus that begins with a smaller one is counted before a partner has woken."""
_LONGEST_QUERY = 20_000
"""Characters. A longer one fills the pipe, and takes long to plan a second time."""


class Sharing:
    """The partners of one count. They need only its text, so they begin before it is planned here.

    A shard always goes to the same process, so only that one checks and keeps parts of it.
    """

    def __init__(self) -> None:
        self._others: list[Partner] = []
        self._asked: tuple[str, Sequence[Path]] | None = None

    def __enter__(self) -> "Sharing":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._others:
            try:
                if error is None or isinstance(error, TreemineError):
                    self._answers()
            finally:
                partners().give_back(self._others)

    def begin(self, text: str, snapshot: Snapshot) -> None:
        if (sharers := _sharers(text, snapshot)) > 1:
            self._ask(text, snapshot.paths[: _SHARDS_A_TURN * sharers], sharers)

    def counts(
        self, query: Query, snapshot: Snapshot, alone: Callable[[Sequence[Path]], Iterable[Count]]
    ) -> Iterator[Count]:
        """In no particular order. `alone` counts shards in this process, whatever that takes."""
        sharers = 1 if query.keys else _sharers(query.text, snapshot)
        if sharers < 2:
            yield from alone(snapshot.paths)
            return
        for start in range(0, len(snapshot.paths), turn := _SHARDS_A_TURN * sharers):
            left = snapshot.paths[start : start + turn]
            if self._ask(query.text, left, sharers):
                found, left = self._shared(query, left)
                yield from found
            else:
                partners().wish_for(sharers - 1, prepare)
            if left:
                yield from alone(left)

    def _ask(self, text: str, paths: Sequence[Path], sharers: int) -> bool:
        """Whether partners are now at work on their shares of these."""
        if self._asked == (text, paths):
            return True
        self._answers()
        self._others = self._others or partners().borrow(sharers - 1)
        if not self._others:
            return False
        every = len(self._others) + 1
        room = {CACHE_MB.name: str(max(CACHE_MB.get() // every, 1)), settings.WORKERS.name: "1"}
        calls = [
            (str(text), [str(path.absolute()) for path in paths[first::every]])
            for first in range(1, every)
        ]
        self._asked = text, paths
        partners().ask(self._others, _count_each, calls, room)
        return True

    def _answers(self) -> list[list[Count | None] | None]:
        asked, self._asked = self._asked, None
        return [partner.answer() for partner in self._others if asked]

    def _shared(self, query: Query, paths: Sequence[Path]) -> tuple[list[Count], list[Path]]:
        """The counts, and the shards that have none yet."""
        every, found = len(self._others) + 1, list[Count | None]([None] * len(paths))
        found[::every] = [on_columns(query, Run(open_shard(path))) for path in paths[::every]]
        for first, answer in enumerate(self._answers(), 1):
            if answer is not None:
                found[first::every] = answer
        if not all(partner.is_ready for partner in self._others):
            partners().give_back(self._others)
            self._others = []
        left = [path for path, count in zip(paths, found, strict=True) if count is None]
        return [count for count in found if count is not None], left


def prepare() -> bool:
    """For a partner, which has then imported all that it needs."""
    heap.warm().join()
    return True


def on_columns(query: Query, run: Run) -> Count | None:
    """Of one shard. None if a document has to go to Saxon."""
    if (count := query.count(run)) is not None:
        return count
    found, undecided = query.evaluate(run.shard, None, run)
    return None if len(undecided) else found.count()


def _sharers(text: str, snapshot: Snapshot) -> int:
    shards = snapshot.record.shards
    if shards[0].elements < _SMALL_SHARD or len(text) > _LONGEST_QUERY:
        return 1
    return min(settings.WORKERS.get(), len(shards))


def _count_each(text: str, paths: list[str]) -> list[Count | None] | None:
    roam()
    query = Query(text)
    if not query.on_columns:
        return None
    return [on_columns(query, Run(open_shard(Path(path)))) for path in paths]
