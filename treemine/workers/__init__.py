"""Parallel work: threads for the columns, and processes that can be killed for the rest."""

from treemine.workers.ordered import ordered_map, threads
from treemine.workers.pool import NO_LIMITS, Limits, WorkerPool, processes

__all__ = ["NO_LIMITS", "Limits", "WorkerPool", "ordered_map", "processes", "threads"]
