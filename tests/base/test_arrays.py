"""The ways that only long arrays take give what plain NumPy does."""

import numpy as np
import pytest

from treemine.base import arrays
from treemine.engine.columns.bitsets import Ranks, packed


@pytest.mark.parametrize("share", [0, 0.01, 0.04, 0.0999, 0.1, 0.11, 1])
@pytest.mark.parametrize("size", [1, 64, 20_000, 64 * 700])
def test_the_rows_of_a_mask_and_their_ranks(size, share):
    mask = np.random.default_rng(0).permutation(size) < share * size
    assert np.array_equal(arrays.where(mask), np.flatnonzero(mask))
    assert np.array_equal(Ranks(packed(mask)).before(np.arange(size + 1)), [0, *mask.cumsum()])


@pytest.mark.parametrize(("least", "most"), [(0, 0), (0, 1), (0, 200), (1, 3)])
@pytest.mark.parametrize("size", [0, 5, 3000])
def test_ranges(size, least, most):
    rng = np.random.default_rng(1)
    starts, counts = rng.integers(0, 9999, size), rng.integers(least, most + 1, size)
    counts[: 2 * (not least)] = 0
    owner, members = arrays.ranges(starts, counts.astype(np.uint8))
    assert np.array_equal(owner, np.arange(size).repeat(counts))
    pairs = zip(starts.tolist(), counts.tolist(), strict=True)
    assert members.tolist() == [n for start, count in pairs for n in range(start, start + count)]


@pytest.mark.parametrize("bound", [50, 100_000, 1 << 40])
def test_distinct(bound):
    values = np.random.default_rng(2).integers(0, bound, 3000)
    assert np.array_equal(arrays.distinct(values, bound), np.unique(values))
