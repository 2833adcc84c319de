"""Matchers that are made of others by logic."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.base.caching import once
from treemine.engine.columns import bitsets, costs
from treemine.engine.columns.frames import Run
from treemine.engine.columns.matchers import Known, Listing, Matcher, picking

_SEEDS_TRIED = 4
_SAMPLE = 200


class Not(Matcher):
    def __init__(self, run: Run, inner: Matcher) -> None:
        super().__init__(run)
        self._inner, self.risky, self.scans = inner, inner.risky, inner.scans
        self.size = max(self.shard.size - inner.size, self.shard.size / 20)
        self.work = inner.mask_work() + picking(self.shard.size, self.size)
        self.cost = inner.cost + 0.1

    def _masking(self) -> float:
        return self._inner.mask_work() + self.shard.size * costs.COMBINED

    def test_work(self, rows: float) -> float:
        return self._inner.test_work(rows)

    def _list(self) -> Listing:
        return self._list_bits()

    def _all_rows(self) -> Array:
        return ~self._inner.mask()

    def _all_bits(self) -> Array:
        return bitsets.inverted(self._inner.bits(), self.shard.size)

    def test(self, rows: Array) -> Array:
        return ~self._inner.test(rows)


class All(Matcher):
    """List one part, the *seed*, and test the others on the survivors.

    The seed is the part for which all that is expected to cost least. Where that is still much,
    the parts that have bits are first combined into one. A hint follows from the parts, so it may
    be the seed but need not be tested.
    """

    def __init__(self, run: Run, parts: Sequence[Matcher], hints: Sequence[Matcher]) -> None:
        self.run, self.shard = run, run.shard
        total, safe, risky, scans = run.shard.size, [], [], not hints
        for part in parts:
            if part.risky:
                risky.append(part)
            else:
                safe.append(part)
            scans = scans and part.scans
        safe.sort(key=lambda part: part.cost / (1.05 - min(part.size / total, 1.0)))
        self.parts, self.risky, self.scans = safe + risky, bool(risky), scans
        if hints and self.parts[-1].cost > costs.HEAVY:
            cheap = [h for h in hints if h.cost <= costs.LOOKED_UP and h.size < total / 2]
            place = sum([part.cost <= costs.HEAVY for part in safe])
            self.parts[place:place] = cheap
        cost, share, self._tests = 0.0, 1.0, []
        for part in self.parts:
            cost += share * (part.cost + costs.NARROWED)
            # Parts of a query go together far more often than chance would have it.
            fraction = part.size / total
            passing = 0.3 if fraction < 0.05 else 1.0 if fraction > 1 else fraction**0.4
            passing = 0.4 if passing > 0.4 and part.cost > 3 * costs.HEAVY else passing
            share *= passing
            self._tests.append((part, passing))
            self.element = self.element or part.element
        # A hint may also drop rows that are only known to be of no use. Then `mask` must agree
        # with `select`, so it is made from that.
        self.cost, self._hints = cost, hints
        self._seeds = [*safe, *hints] or [parts[0]]
        sizes = sorted([part.size for part in (*parts, *hints)])
        self.size = sizes[0] * (max(sizes[1] / total, 0.02) ** 0.4 if len(sizes) > 1 else 1.0)
        self._seed, self.work = self._best_seed()
        if scans and self.work > total * costs.UNPACKED:
            self.work = min(self.work, self._combining + picking(total, self.size))

    def _best_seed(self) -> tuple[Matcher, float]:
        best, *others = sorted(self._seeds, key=_rough_work)[:_SEEDS_TRIED]
        least = self._work_from(best)
        for seed in others:
            if seed.work + 2 * seed.size < least and (work := self._work_from(seed)) < least:
                best, least = seed, work
        return best, least

    def _work_from(self, seed: Matcher) -> float:
        work, rows = seed.work, seed.size
        for part, passing in self._tests:
            if part is not seed:
                # A test can still turn to the part's list, once it knows how many rows are left.
                is_light = part.cost <= costs.LOOKED_UP or rows < costs.CALL / 4
                testing = (rows + costs.CALL) * part.cost if is_light else part.test_work(rows)
                work += 0.8 * testing + rows * costs.NARROWED + 2 * costs.CALL
                rows *= passing
        return work + rows * costs.FOLLOWED

    @once
    def _combining(self) -> float:
        """The cost of making the bits from those of the parts."""
        if self._hints or self.risky:
            return np.inf
        return sum([part.mask_work() for part in self.parts])

    def _masking(self) -> float:
        marking = super()._masking()
        return (
            marking if marking < self.shard.size * costs.COMPARED else min(marking, self._combining)
        )

    def _all_bits(self) -> Array:
        if super()._masking() < self._combining:
            self._mask = super()._all_rows()
            return bitsets.packed(self._mask)
        return reduce(np.bitwise_and, [part.bits() for part in self.parts])

    def _all_rows(self) -> Array:
        if super()._masking() < self._combining:
            return super()._all_rows()
        return bitsets.unpacked(self.bits(), self.shard.size)

    def _list(self) -> Listing:
        seed = self._seed
        if seed.work > 50 * costs.CALL and len(self._seeds) > 1 and not seed.risky:
            if (merged := self._merged()) is not None:
                return merged.listing()
            seed.refine()
            seed = self._best_seed()[0]
        (rows, is_ordered), second = seed.listing_with(self.parts)
        for part in self.parts:
            if part is seed or part is second or not len(rows):
                continue
            if part.cost > 2 * costs.HEAVY and len(rows) > 8 * costs.CALL:
                rows = self._sifted(rows, part.cost, seed)
            if not is_ordered and part.cost > 3 * costs.HEAVY and len(rows) > costs.CALL:
                rows, is_ordered = arrays.distinct(rows, self.shard.size), True
            rows = arrays.kept(rows, part.test(rows))
        return rows, is_ordered

    def _sifted(self, rows: Array, cost: float, seed: Matcher) -> Array:
        """Before a dear test: drop the rows that fail a hint, where a sample shows that to pay."""
        for hint in self._hints:
            if hint is seed or hint in self.parts or hint.size * 1.5 > self.shard.size:
                continue
            if (work := hint.test_work(len(rows))) * 4 < len(rows) * cost:
                sample = hint.test(rows[:: len(rows) // _SAMPLE + 1].copy())
                if work * 2 < len(rows) * cost * (1 - np.count_nonzero(sample) / len(sample)):
                    rows = hint.keep(rows)
            if not len(rows):
                break
        return rows

    def _merged(self) -> Matcher | None:
        """The same, with one set of bits for the parts that have those for less than a test."""
        seed = self._seed
        testing = seed.size * (costs.READ + costs.NARROWED)
        chosen = dict.fromkeys(
            part
            for part in self._seeds
            if part.scans
            and not part.risky
            and part.mask_work() < (testing + seed.work if part is seed else testing)
        )
        if len(chosen) < 2 or any(isinstance(part, Known) for part in self.parts):
            return None
        known = Known(self.run, reduce(np.bitwise_and, [part.bits() for part in chosen]))
        hints = [hint for hint in self._hints if hint not in chosen]
        rest = [part for part in self.parts if part not in chosen and part not in hints]
        if seed in chosen and seed.work + testing < known.work:  # Its own list is the quicker.
            hints.append(seed)
        return All(self.run, [known, *rest], hints) if rest or hints else known

    def _test(self, rows: Array) -> Array:
        return _narrow(self.parts, rows, True)


def _rough_work(seed: Matcher) -> float:
    return seed.work + 2 * seed.size


class Some(Matcher):
    def __init__(self, run: Run, parts: Sequence[Matcher]) -> None:
        super().__init__(run)
        self.risky = any(part.risky for part in parts)
        self._parts = sorted(parts, key=lambda part: np.inf if part.risky else part.cost)
        self._estimate()
        self.cost = sum(part.cost + 0.5 for part in parts)
        self.scans = len(parts) <= 6 and all(part.scans for part in parts)
        if all(part.element == parts[0].element for part in parts):
            self.element = parts[0].element

    def _estimate(self) -> None:
        self.size = min(self.shard.size, sum([part.size for part in self._parts]))
        self.work = sum([part.work + part.size for part in self._parts])

    def refine(self) -> None:
        if self._listing is None:
            for part in self._parts:
                part.refine()
            self._estimate()

    def _masking(self) -> float:
        return super()._masking() if self._listing is not None else self._combining[0]

    @once
    def _combining(self) -> tuple[float, list[Matcher], list[Matcher]]:
        """The cost of the bits, the parts that give their own, and those that give their rows."""
        work, whole, listed = 0.0, list[Matcher](), list[Matcher]()
        for part in self._parts:
            marking = part.work + part.size * costs.MARKED
            is_whole = len(self._parts) <= 16 and part.mask_work() < marking
            (whole if is_whole else listed).append(part)
            work += part.mask_work() if is_whole else marking
        return work + bool(listed) * self.shard.size * costs.UNPACKED, whole, listed

    def _list(self) -> Listing:
        if self.risky:
            return super()._list()
        if self.size * 8 > self.shard.size:
            return self._list_bits()
        return np.concatenate([part.found() for part in self._parts]), False

    def _all_rows(self) -> Array:
        if self.risky or self._listing is not None:
            return super()._all_rows()
        return bitsets.unpacked(self.bits(), self.shard.size)

    def _all_bits(self) -> Array:
        if self.risky or self._listing is not None:
            return super()._all_bits()
        _, whole, listed = self._combining
        sets = [part.bits() for part in whole]
        if listed:
            mask = np.zeros(self.shard.size, bool)
            for part in listed:
                mask[part.found()] = True
            sets.append(bitsets.packed(mask))
        return reduce(np.bitwise_or, sets)

    def _test(self, rows: Array) -> Array:
        return _narrow(self._parts, rows, False)


def _narrow(parts: Sequence[Matcher], rows: Array, going_on: bool) -> Array:
    """Test each part only on the rows for which all earlier ones gave `going_on`."""
    undecided = parts[0].test(rows)
    if not going_on:
        undecided = ~undecided
    for part in parts[1:]:
        left = np.count_nonzero(undecided)
        if not left:
            break
        is_cheap = part.cost <= costs.LOOKED_UP and (left * 5 > len(rows) or len(rows) < costs.CALL)
        if is_cheap or left == len(rows):
            found = part.test(rows)
            undecided = undecided & (found if going_on else ~found)
        else:
            indexes = arrays.where(undecided)
            found = part.test(rows.take(indexes))
            undecided[indexes] = found if going_on else ~found
    return undecided if going_on else ~undecided
