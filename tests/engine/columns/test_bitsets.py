import numpy as np
import pytest

from treemine.engine.columns import bitsets


@pytest.mark.parametrize("size", [1, 63, 64, 65, 1000, 200_000])
@pytest.mark.parametrize("share", [0, 0.002, 0.06, 0.5, 1])
def test_bits_hold_what_the_mask_does(size, share):
    rng = np.random.default_rng(size)
    mask, rows = rng.random(size) < share, rng.integers(0, size, 500)
    words = bitsets.packed(mask)
    assert bitsets.count(words) == mask.sum()
    assert bitsets.count(bitsets.inverted(words, size)) == size - mask.sum()
    assert np.array_equal(bitsets.unpacked(words, size), mask)
    assert np.array_equal(bitsets.listed(words, bitsets.count(words)), mask.nonzero()[0])
    assert np.array_equal(bitsets.hold(words, rows), mask[rows])
    assert np.array_equal(bitsets.Ranks(words).before(rows + 1), mask.cumsum()[rows])


@pytest.mark.parametrize("size", [64, 640, 5001])
@pytest.mark.parametrize("length", [1, 3, 64, 500])
@pytest.mark.parametrize("share", [0.002, 0.1, 1])
def test_a_carry_runs_to_the_end_of_its_stretch(size, length, share):
    rng = np.random.default_rng(size + length)
    members, lasts = rng.random(size) < share, rng.random(size) < 1 / length
    lasts[-1] = True
    expected, is_running = [], False
    for is_member, is_last in zip(members, lasts, strict=True):
        expected.append(is_running or is_member)
        is_running = expected[-1] and not is_last
    found = bitsets.to_stretch_ends(bitsets.packed(members), bitsets.packed(lasts))
    assert np.array_equal(found, bitsets.packed(np.array(expected)))
