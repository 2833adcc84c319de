"""Keep the memory of large arrays quick to get. This is for glibc, and harmless elsewhere.

Memory that is new to a process takes a millisecond a megabyte in a virtual machine, or two.
"""

import threading

import numpy as np

_BLOCK = 28 << 20


def prepare() -> None:
    """Once it has freed a block of this size, glibc keeps smaller ones for reuse. Otherwise it
    gives each large array back to the system, and page faults take a third of a query's time."""
    np.empty(31 << 20, np.uint8)
    # These then come from the heap. NumPy asks for huge pages for them, and that holds for whatever
    # lies there later. Nothing is touched, so no memory is used.
    len([np.empty(_BLOCK, np.uint8), np.empty(_BLOCK, np.uint8)])


def warm() -> threading.Thread:
    """Have the system supply the memory for this thread's next queries, in the background."""
    blocks = [np.empty(_BLOCK, np.uint8), np.empty(_BLOCK, np.uint8)]

    def touch() -> None:
        while blocks:
            blocks.pop()[::4096] = 0

    thread = threading.Thread(target=touch, daemon=True)
    thread.start()
    return thread
