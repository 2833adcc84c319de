"""A bound on the memory that open shards hold in unpacked form.

A query goes through a corpus from its start, so dropping the least recently used would drop each
shard just before it is needed again. Instead the first to come stay. Once the room is taken,
others only pass through: they keep what they unpack until a few more have come.
"""

import os
import threading
import time
import weakref
from collections.abc import Callable
from itertools import islice
from typing import Any, Generic, TypeVar

import numpy as np

from treemine.base import settings
from treemine.store.settings import CACHE_MB

Value = TypeVar("Value")

_IDLE_SECONDS = 600
_BYTES_PER_OBJECT = 70


class Account:
    """What one shard holds. `forget` is its method that lets go of all of it."""

    def __init__(self, forget: Callable[[], None]) -> None:
        self.forget = weakref.WeakMethod(forget)
        self.size = 0
        self.used = time.monotonic()

    def add(self, value: object) -> None:
        if size := _size_of(value):
            _ledger.add(self, size)

    def give_up(self) -> None:
        """Let go of it all now."""
        _ledger.release(self)

    def stays(self) -> bool:
        """Whether what is unpacked now can serve a later query too."""
        return _ledger.has_room(self)


class _Ledger:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._staying: dict[Account, None] = {}
        self._passing: dict[Account, None] = {}
        self._total = 0

    def renew_lock(self) -> None:
        self._lock = threading.Lock()

    def has_room(self, account: Account) -> bool:
        room = CACHE_MB.get() * settings.MB
        return account not in self._passing and self._total < 0.9 * room

    def add(self, account: Account, size: int) -> None:
        room = CACHE_MB.get() * settings.MB
        with self._lock:
            if account not in self._passing:
                if self._total + size > 0.9 * room:
                    self._release_idle()
                if self._total + size <= (room if account in self._staying else 0.9 * room):
                    self._staying[account] = None
                    self._total += size
                else:
                    self._leave(account)
                    self._passing[account] = None
            account.size += size
            while len(self._passing) > 2 * settings.WORKERS.get() + 2:
                self._release(next(iter(self._passing)))

    def release(self, account: Account) -> None:
        with self._lock:
            self._release(account)

    def _release_idle(self) -> None:
        """Each call looks at the next few, since a corpus may have thousands of shards."""
        long_ago = time.monotonic() - _IDLE_SECONDS
        for account in list(islice(self._staying, 16)):
            if account.used < long_ago or account.forget() is None:
                self._release(account)
            else:
                self._staying[account] = self._staying.pop(account)

    def _leave(self, account: Account) -> None:
        if account in self._staying:
            del self._staying[account]
            self._total -= account.size

    def _release(self, account: Account) -> None:
        self._leave(account)
        self._passing.pop(account, None)
        account.size = 0
        if forget := account.forget():
            forget()


_ledger = _Ledger()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_ledger.renew_lock)


class Kept(Generic[Value]):
    """A cached property that is charged to its owner's `account`.

    Unlike `functools.cached_property` on Python 3.11, it lets threads unpack side by side.
    """

    def __init__(self, make: Callable[[Any], Value]) -> None:
        self._make, self.__doc__ = make, make.__doc__

    def __get__(self, owner: Any, kind: type | None = None) -> Value:
        if owner is None:
            return self  # type: ignore[return-value]
        value = owner.__dict__[self._make.__name__] = self._make(owner)
        if owner.account is not None:
            owner.account.add(value)
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
        return value


class KeptByName(dict[str, Any]):
    """A dictionary whose values are charged to an account."""

    def __init__(self, account: Account) -> None:
        self._account = account

    def __setitem__(self, name: str, value: Any) -> None:
        super().__setitem__(name, value)
        self._account.add(value)


def _size_of(value: object) -> int:
    """Roughly. An array that is mapped from the file is read-only, and costs nothing."""
    if isinstance(value, np.ndarray):
        each = _BYTES_PER_OBJECT if value.dtype == object else 0
        return (value.nbytes + each * value.size) * value.flags.writeable
    if isinstance(value, tuple | list) and len(value) < 10:
        return sum(map(_size_of, value))
    if isinstance(value, list | dict):
        texts = value[:: len(value) // 8] if isinstance(value, list) else []
        length = sum(len(text) for text in texts if isinstance(text, str)) // (len(texts) or 1)
        return len(value) * (_BYTES_PER_OBJECT + length)
    if isinstance(value, bytes):
        return len(value)
    parts = getattr(value, "__dict__", {}).values()
    return sum(_size_of(part) for part in parts if isinstance(part, np.ndarray | list))
