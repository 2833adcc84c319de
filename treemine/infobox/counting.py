"""The paper's first two steps: the matching tuples, and their count for each pair of attributes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from treemine.infobox.bridge import Bridge, PagePair
from treemine.infobox.matching import Match, Matcher, Place, copies
from treemine.infobox.usage import Usage, common
from treemine.infobox.wiki import Fact, Slot

_MOST_RIVALS = 3
"""A value that matches more tuples than this, such as `yes`, says nothing of any of them."""

Pair = tuple[Slot, Slot]


class Evidence(NamedTuple):
    source: Fact
    target: Fact
    match: Match
    clear: bool
    """Whether neither tuple has another match that is as good."""


@dataclass(slots=True)
class Tally:
    exact: int = 0
    """The tuples that the paper counts."""
    matches: int = 0
    clear: int = 0
    pages: int = 0
    example: str = ""


def page_evidence(pages: PagePair, matcher: Matcher, extended: bool) -> Iterator[Evidence]:
    here, there = pages.source_facts, pages.target_facts
    found = matcher.matches([fact.items for fact in here], [fact.items for fact in there])
    found.update(dict.fromkeys(copies(here, there), Match.EQUAL))
    equal = _Degrees([pair for pair, match in found.items() if match is Match.EQUAL])
    every = _Degrees(list(found)) if extended else equal
    for (i, j), match in sorted(found.items()):
        rivals = (equal if match is Match.EQUAL else every).highest(i, j)
        if rivals == 1 or (extended and rivals <= _MOST_RIVALS):
            yield Evidence(here[i], there[j], match, rivals == 1)


class _Degrees:
    def __init__(self, pairs: list[Place]) -> None:
        self._source = Counter([i for i, _ in pairs])
        self._target = Counter([j for _, j in pairs])

    def highest(self, i: int, j: int) -> int:
        return max(self._source[i], self._target[j])


class Counts:
    """One pass over the pages that match."""

    def __init__(self, bridge: Bridge, extended: bool) -> None:
        self.tallies: dict[Pair, Tally] = defaultdict(Tally)
        self.source, self.target = Usage(), Usage()
        matcher = Matcher(bridge, loose=extended)
        for pages in bridge.page_pairs():
            self.source.add(pages.source_facts)
            self.target.add(pages.target_facts)
            seen = set()
            for here, there, match, clear in page_evidence(pages, matcher, extended):
                pair = here.slot, there.slot
                tally = self.tallies[pair]
                exact = clear and match is Match.EQUAL
                if not tally.matches or (exact and not tally.exact):
                    tally.example = bridge.source.shown(pages.source)
                tally.matches += 1
                tally.clear += clear
                tally.exact += exact
                tally.pages += pair not in seen
                seen.add(pair)

    def confidence(self, pair: Pair) -> float:
        """Of the pages that have both attributes, the share on which they match."""
        both = common(self.source.pages(pair[0]), self.target.pages(pair[1]))
        return self.tallies[pair].pages / both
