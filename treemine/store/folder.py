"""The store's folder: snapshots for readers, one writer at a time, and clearing leftovers."""

import os
import re
import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path

from treemine.base import settings
from treemine.base.errors import NotFoundError, StoreError
from treemine.base.spelling import did_you_mean
from treemine.store import FORMAT_VERSION, digest
from treemine.store.catalog import Catalog, CorpusRecord, ShardRecord
from treemine.store.files import Lock, bring, sync_folder
from treemine.store.loads import Loads
from treemine.store.sections import format_of
from treemine.store.shard import Shard, forget_shards, open_shard

_OUR_FOLDER = re.compile(r"[0-9a-f]{32}")


class Snapshot:
    """A corpus as it was at one moment."""

    def __init__(self, record: CorpusRecord, folder: Path) -> None:
        self.record = record
        self.name = record.name
        self.folder = folder
        self.paths = [folder / shard.file for shard in record.shards]

    def shards(self) -> Iterator[Shard]:
        return map(open_shard, self.paths)

    @cached_property
    def fingerprint(self) -> str:
        """It changes whenever the documents, their ids or their order do."""
        return digest.fingerprint(self.record.shards)

    @property
    def format(self) -> int:
        """The earliest that one of its shards has."""
        return min(format_of(path.name) for path in self.paths)

    @property
    def outdated(self) -> list[int]:
        """The places of the shards that are in an earlier format."""
        return [n for n, path in enumerate(self.paths) if format_of(path.name) < FORMAT_VERSION]


class StoreFolder:
    def __init__(self, path: Path, catalog_url: str | None = None) -> None:
        self.path = path
        self.catalog = Catalog(path, catalog_url)
        self.shards = path / "shards"
        self.loads = Loads(path / "loads")
        self._changes = str(path / "changes")
        self._known: dict[str, tuple[object, Snapshot]] = {}

    @contextmanager
    def reading(self, name: str) -> Iterator[Snapshot]:
        """The corpus as it is now. No writer deletes its shards before the block ends."""
        snapshot, lock = self.hold(name)
        with lock:
            yield snapshot

    def hold(self, name: str) -> tuple[Snapshot, Lock]:
        """`reading`, until the lock is released."""
        snapshot = self.snapshot(name)  # Never `last_seen`: the service checks access in this.
        while True:
            lock = Lock(snapshot.folder, exclusive=False)
            if lock.is_held and self._is_current(name, snapshot):
                return snapshot, lock
            self._known.pop(name, None)
            try:
                previous, snapshot = snapshot, self.snapshot(name)
            except BaseException:
                lock.release()
                raise
            if snapshot.folder == previous.folder:
                return snapshot, lock
            lock.release()

    def snapshot(self, name: str) -> Snapshot:
        known = self._known.get(name)
        if known is not None and self._is_current(name, known[1]):
            return known[1]
        stamp = self._stamp()
        records = self.catalog.corpora(name)
        if not records:
            raise self.no_such_corpus(name)
        snapshot = Snapshot(records[0], self.shards / records[0].folder)
        self._known[name] = stamp, snapshot
        return snapshot

    def last_seen(self, name: str) -> Snapshot | None:
        """A guess at the corpus, which costs nothing. It may have been replaced since."""
        known = self._known.get(name)
        return known and known[1]

    def no_such_corpus(self, name: str) -> NotFoundError:
        names = [record.name for record in self.catalog.corpora()]
        advice = did_you_mean(name, names) or (
            " `treemine corpora` lists them." if names else " Load one with `treemine ingest`."
        )
        return NotFoundError(f"there is no corpus {name!r} in {self.path}.{advice}")

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Be the only writer. Shards that the catalog does not name are cleared on both sides."""
        from filelock import FileLock, Timeout

        wait = settings.WRITE_WAIT_SECONDS
        try:
            self.shards.mkdir(parents=True, exist_ok=True)
            with FileLock(self.path / "write.lock", timeout=wait.get()):
                self._set_up()
                self._sweep()
                self._mark(writing=True)
                try:
                    yield
                except Exception:  # After Ctrl-C, even a short load is kept.
                    self.loads.sweep()
                    raise
                else:
                    self.loads.sweep()
                finally:
                    self._known.clear()
                    with suppress(OSError, StoreError):
                        self._mark(writing=False)
                    with suppress(OSError, StoreError):
                        self._sweep()
        except Timeout:
            raise StoreError(
                f"another process has been writing to {self.path} for {wait.get()} s. "
                f"Try again when it is done, or raise {wait.name}"
            ) from None
        except OSError as error:
            raise StoreError(
                f"cannot write to the store {self.path}: {error.strerror or error}. "
                "The store is as it was"
            ) from error

    def publish(
        self,
        name: str,
        shards: Sequence[tuple[Path, ShardRecord]],
        properties: dict[str, str],
        after: Snapshot | None = None,
        indexes_of: Snapshot | None = None,
    ) -> None:
        """While writing: make a corpus of these shards, each given with the folder that has it.

        They follow those of `after`. `indexes_of` has the same documents, so what was derived
        from them and stored beside its shards still holds.
        """
        folder = after.folder if after else self.shards / uuid.uuid4().hex
        folder.mkdir(exist_ok=True)
        for source, shard in shards:
            if not (source / shard.file).exists():
                raise StoreError(f"the workers do not share the folder {self.path}")
            bring(source / shard.file, folder, may_move=source.parent != self.shards)
        for index in indexes_of.folder.glob("*.sqlite") if indexes_of else ():
            bring(index, folder, may_move=False)
        sync_folder(folder)
        sync_folder(self.shards)
        records = [*(after.record.shards if after else ()), *(shard for _, shard in shards)]
        self.catalog.publish(name, folder.name, records, properties)

    def _set_up(self) -> None:
        """Refuse a catalog that is not this folder's, since a sweep would delete every shard."""
        mark = self.path / "store.id"
        own = self.catalog.identity()
        expected = mark.read_text().strip() if mark.exists() else ""
        if expected and expected != own:
            raise StoreError(
                f"the catalog is missing, or is not the one that describes the shards in "
                f"{self.path}. Restore catalog.sqlite, or check {settings.CATALOG_URL.name}"
            )
        if not expected:
            if own is not None and not any(self.shards.iterdir()) and self.catalog.corpora():
                raise StoreError(f"the catalog describes another store than {self.path}")
            aside = mark.with_suffix(".new")
            aside.write_text(own or self.catalog.set_up())
            aside.replace(mark)

    def _stamp(self) -> object:
        """Asking SQLite costs more than a selective query does, so writers also touch a file."""
        if self.catalog.file is None:
            return object()
        try:
            status = os.stat(self._changes)  # noqa: PTH116
        except OSError:
            return None
        return (
            object() if status.st_size % 2 else (status.st_ino, status.st_size, status.st_mtime_ns)
        )

    def _is_current(self, name: str, snapshot: Snapshot) -> bool:
        known = self._known.get(name)
        return known is not None and known[1] is snapshot and known[0] == self._stamp()

    def _mark(self, writing: bool) -> None:
        """The file's size is odd during a write, and stays so if the writer is killed."""
        with Path(self._changes).open("ab") as file:
            file.write(b"." * (file.tell() % 2 != writing))

    def _sweep(self) -> None:
        live = {record.folder: record for record in self.catalog.corpora()}
        for folder in self.shards.iterdir():
            if folder.name in live:
                files = {shard.file for shard in live[folder.name].shards}
                for path in folder.glob("*.shard"):
                    if path.name not in files:
                        path.unlink()
            elif _OUR_FOLDER.fullmatch(folder.name):
                with Lock(folder, exclusive=True) as held:
                    if held:
                        forget_shards(folder)
                        shutil.rmtree(folder, ignore_errors=True)
