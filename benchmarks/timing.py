"""Timing and reporting."""

import platform
import statistics
import time
from collections.abc import Callable
from typing import TypeVar

import psutil

from treemine import settings

Result = TypeVar("Result")


def timed(action: Callable[..., Result], *arguments: object) -> tuple[float, Result]:
    """The seconds that a call took, and its result."""
    start = time.perf_counter()
    result = action(*arguments)
    return time.perf_counter() - start, result


def median_time(action: Callable[..., object], *arguments: object, runs: int = 5) -> float:
    return statistics.median(timed(action, *arguments)[0] for _ in range(runs))


def machine() -> str:
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{settings.WORKERS.get()} cores ({platform.machine()}), {memory:.0f} GiB, "
        f"Python {platform.python_version()}"
    )
