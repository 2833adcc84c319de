"""Processes that work beside the caller on a task of a few milliseconds.

Threads gain little on such a task, since they hand the GIL over at every call into NumPy. The
pool's queue and attending threads would take as long as the task. So the caller writes to a
partner itself, does its own share, and then reads the answer. Nothing depends on a partner:
whatever is not ready, is busy or fails, the caller does itself.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from treemine.base import heap, settings
from treemine.base.workers.placing import keep_apart

_CHILD = "treemine.base.workers.child"
_START = f"import sys; sys.path[:] = sys.argv[2:]; from {_CHILD} import serve; serve()"
_IDLE_SECONDS = 300


class Partner:
    def __init__(self, prepare: Callable[[], bool]) -> None:
        self._used = time.monotonic()
        self._process: subprocess.Popen[bytes] | None = None
        self._dismissed = threading.Event()
        self.is_ready = self.has_failed = self.owes_answer = False
        threading.Thread(target=self._attend, args=(prepare,), daemon=True).start()

    @property
    def is_gone(self) -> bool:
        return self._dismissed.is_set()

    @property
    def pid(self) -> int:
        assert self._process
        return self._process.pid

    def ask(
        self, function: Callable[..., Any], arguments: Sequence[Any], env: Mapping[str, str]
    ) -> None:
        call = pickle.dumps((function, arguments, {}, env), pickle.HIGHEST_PROTOCOL)
        assert self._process and self._process.stdin
        self.owes_answer = True
        with contextlib.suppress(OSError, ValueError):  # Then there will be no answer.
            self._process.stdin.write(len(call).to_bytes(8, "big") + call)
            self._process.stdin.flush()

    def answer(self) -> Any:
        """None if the call raised an error, or the process is lost."""
        assert self._process and self._process.stdout
        try:
            failed, value = pickle.load(self._process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.dismiss()
            return None
        self.owes_answer, self._used = False, time.monotonic()
        return None if failed else value

    def dismiss(self) -> None:
        self.is_ready = False
        self._dismissed.set()
        if self._process is not None:
            self._process.kill()

    def _attend(self, prepare: Callable[[], bool]) -> None:
        """Linux kills the process when the thread that started it ends, so this one stays."""
        has_started = False
        with (
            contextlib.suppress(OSError),
            subprocess.Popen(
                [sys.executable, "-c", _START, str(os.getpid()), *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            ) as self._process,
        ):
            self.ask(prepare, [], {})
            self.is_ready = has_started = bool(self.answer())
            while self.is_ready and not self._dismissed.wait(_IDLE_SECONDS / 10):
                if time.monotonic() - self._used > _IDLE_SECONDS and not self.owes_answer:
                    break
            self.dismiss()
        self.has_failed = not has_started
        self.dismiss()


class Partners:
    """One fewer than there are workers, for one caller at a time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._all: list[Partner] = []
        self._wishes = 0

    def wish_for(self, count: int, prepare: Callable[[], bool]) -> None:
        """The second wish starts them, in the background: a command that asks once needs none.

        A process that is itself a worker has none either, as its fellows use the other cores.
        Each is ready once `prepare` has returned true there.
        """
        self._wishes += 1
        if self._wishes < 2 or _CHILD in sys.modules or not self._lock.acquire(blocking=False):
            return
        try:
            own = self._all
            for place in range(min(count, settings.WORKERS.get() - 1)):
                if not own:
                    heap.warm()
                if place == len(own):
                    own.append(Partner(prepare))
                elif own[place].is_gone and not own[place].has_failed:
                    own[place] = Partner(prepare)
        finally:
            self._lock.release()

    def borrow(self, count: int) -> list[Partner]:
        """That many, always in the same order; or none, unless they are all ready and free."""
        if not count or not self._lock.acquire(blocking=False):
            return []
        chosen = [partner for partner in self._all[:count] if partner.is_ready]
        if len(chosen) == count:
            return chosen
        self._lock.release()
        return []

    def ask(
        self,
        borrowed: Sequence[Partner],
        function: Callable[..., Any],
        calls: Sequence[Sequence[Any]],
        env: Mapping[str, str],
    ) -> None:
        """Each with its own arguments, and on a core of its own until `function` calls `roam`."""
        keep_apart([partner.pid for partner in borrowed if partner.is_ready])
        for partner, arguments in zip(borrowed, calls, strict=True):
            partner.ask(function, arguments, env)

    def give_back(self, borrowed: Sequence[Partner]) -> None:
        for partner in borrowed:
            if partner.owes_answer:  # It would go to the next caller.
                partner.dismiss()
        self._lock.release()

    def dismiss(self) -> None:
        dismissed, self._all = self._all, []
        for partner in dismissed:
            partner.dismiss()


@cache
def partners() -> Partners:
    return Partners()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=partners.cache_clear)
