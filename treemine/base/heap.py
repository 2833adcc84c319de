"""Keep the memory of large arrays quick to get. This is for glibc, and harmless elsewhere."""

import numpy as np


def prepare() -> None:
    """Once it has freed a block of this size, glibc keeps smaller ones for reuse. Otherwise it
    gives each large array back to the system, and page faults take a third of a query's time."""
    np.empty(31 << 20, np.uint8)
    len([np.empty(28 << 20, np.uint8), np.empty(28 << 20, np.uint8)])


def keep_ahead() -> None:
    """For when the heap has grown. NumPy asks for huge pages for an array of this size, and that
    holds for whatever lies there later. Nothing is touched, so no memory is used."""
    np.empty(28 << 20, np.uint8)
