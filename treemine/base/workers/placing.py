"""Have a sleeping process wake on another core than ours.

Linux expects whoever writes to a pipe to wait for the answer, so it tends to wake the reader on
the writer's core. The two then take turns there for some milliseconds, beside an idle core. In a
virtual machine that happens nine times in ten. Other systems are left to themselves.
"""

import ctypes
import os
import sys
from collections.abc import Callable, Sequence

_current_core: Callable[[], int] | None = None
if sys.platform == "linux":
    _current_core = getattr(ctypes.CDLL(None), "sched_getcpu", None)


def keep_apart(processes: Sequence[int]) -> None:
    """Deal the other cores out among them. That holds until each calls `roam`."""
    if sys.platform == "linux" and _current_core is not None:
        try:
            others = sorted(os.sched_getaffinity(0) - {_current_core()})
            for place, process in enumerate(processes if others else ()):
                os.sched_setaffinity(process, others[place % len(others) :: len(processes)])
        except OSError:
            pass


def roam() -> None:
    """In a process that has woken: it may move to any core that its parent may use."""
    if sys.platform == "linux":
        try:  # noqa: SIM105
            os.sched_setaffinity(0, os.sched_getaffinity(os.getppid()))
        except OSError:
            pass
