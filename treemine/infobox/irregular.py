"""Aligned attributes whose values differ, in the paper's four kinds."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from treemine.infobox.alignment import Aligned
from treemine.infobox.bridge import Bridge, PagePair
from treemine.infobox.counting import Pair
from treemine.infobox.matching import WORDS, Match, Matcher, Value, copies, folded, squeezed
from treemine.infobox.wiki import Fact, Slot
from treemine.parsers.wikipedia.amounts import read_number, write_number
from treemine.parsers.wikipedia.language import Language
from treemine.parsers.wikipedia.titles import canonical_title
from treemine.parsers.wikipedia.values import Reading, read_value, unlinked

KINDS = FORMATTING, TRANSLATION, SPECIFICITY, INCONSISTENT = (
    "formatting",
    "translation",
    "specificity",
    "inconsistent",
)
_UNDECIDED = ""
"""Different words: a translation, unless the attribute holds names, which are not translated."""
_COGNATE = 66
_WORD = re.compile(r"\w+")


class Conflict(NamedTuple):
    kind: str
    source_page: str
    target_page: str
    source_template: str
    source_attribute: str
    target_template: str
    target_attribute: str
    source_value: str
    target_value: str


def find_conflicts(bridge: Bridge, alignment: Sequence[Aligned]) -> list[Conflict]:
    """By kind, and within a kind in the source's order."""
    judge = _Judge(bridge)
    targets: dict[Slot, list[Slot]] = defaultdict(list)
    for each in alignment:
        targets[each.source].append(each.target)
    found: list[Conflict] = []
    copied: Counter[Pair] = Counter()
    reworded: Counter[Pair] = Counter()
    for pages in bridge.page_pairs():
        here, there = _by_slot(pages.source_facts), _by_slot(pages.target_facts)
        titles = bridge.source.shown(pages.source), bridge.target.shown(pages.target)
        for source in here:
            for target in targets.get(source, ()):
                if target not in there:
                    continue
                ours, theirs = here[source], there[target]
                kind = judge.kind(ours, theirs, pages)
                if ours.items[0].type in WORDS:
                    copied[source, target] += ours.items[0].value == theirs.items[0].value
                    reworded[source, target] += kind in (TRANSLATION, _UNDECIDED)
                if kind is not None:
                    found.append(Conflict(kind, *titles, *source, *target, ours.raw, theirs.raw))
    for number, conflict in enumerate(found):
        if conflict.kind == _UNDECIDED:
            pair = Slot(*conflict[3:5]), Slot(*conflict[5:7])
            kind = INCONSISTENT if copied[pair] > reworded[pair] else TRANSLATION
            found[number] = conflict._replace(kind=kind)
    return sorted(found, key=lambda conflict: KINDS.index(conflict.kind))


def _by_slot(facts: list[Fact]) -> dict[Slot, Fact]:
    """An attribute that repeats is one list."""
    merged: dict[Slot, Fact] = {}
    for fact in facts:
        if earlier := merged.get(fact.slot):
            items = [*earlier.items, *fact.items]
            fact = fact._replace(raw=f"{earlier.raw}<br />{fact.raw}", items=items)
        if fact.items:
            merged[fact.slot] = fact
    return merged


class _Judge:
    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._exact, self._loose = Matcher(bridge, loose=False), Matcher(bridge, loose=True)

    def kind(self, source: Fact, target: Fact, pages: PagePair) -> str | None:
        """None if the values are the same, and each is in its own language's form."""
        here, there = source.items, target.items
        if source.raw == target.raw and (here == there or any(copies([source], [target]))):
            return None
        if self._exact.matches([here], [there]):
            return self._of_equals(source, target)
        match = self._loose.matches([here], [there]).get((0, 0))
        if match is Match.TRANSLATED:
            return TRANSLATION
        if match is Match.UNIT or squeezed(_words(here)) == squeezed(_words(there)) != "":
            return FORMATTING if _signs(here) == _signs(there) else INCONSISTENT
        if match is Match.PRECISION:
            return SPECIFICITY
        if match is Match.SIMILAR and here[0].type != "file":
            ours, theirs = self._word_sets(here, there)
            return SPECIFICITY if ours < theirs or theirs < ours else FORMATTING
        if match is Match.OVERLAP:
            matched = self._loose.matched_items(here, there)
            here = [item for number, item in enumerate(here) if number not in matched[0]]
            there = [item for number, item in enumerate(there) if number not in matched[1]]
            if not (here and there):
                return SPECIFICITY
        return self._of_others(here, there, pages)

    def _of_equals(self, source: Fact, target: Fact) -> str | None:
        notes = [folded("".join(sorted(i.note for i in fact.items))) for fact in (source, target)]
        if notes[0] != notes[1]:
            return TRANSLATION if all(notes) else SPECIFICITY
        languages = self._bridge.source.language, self._bridge.target.language
        sides = read_value(source.raw, languages[0]), read_value(target.raw, languages[1])
        tails = [{each.after.strip(" .").lower() for each in side} - {""} for side in sides]
        if all(tails) and tails[0] != tails[1]:
            return TRANSLATION
        here, there = (sorted(unlinked(each.text) for each in side) for side in sides)
        if here == there:
            entities = ("&#" in source.raw) != ("&#" in target.raw)
            return FORMATTING if entities else None
        if [*map(folded, here)] == [*map(folded, there)]:
            return FORMATTING
        for side, language in zip(sides, languages, strict=True):
            if not all(_is_regular(reading, language) for reading in side):
                return FORMATTING
        return FORMATTING if source.items and source.items[0].type == "isbn" else None

    def _of_others(self, here: Value, there: Value, pages: PagePair) -> str:
        types = {item.type for item in (*here, *there)}
        if types == {"file"}:
            return SPECIFICITY  # As in the paper: two pictures do not contradict each other.
        ours, theirs = self._word_sets(here, there)
        if types & set(WORDS) and ours and theirs and (ours < theirs or theirs < ours):
            return SPECIFICITY
        if not types <= set(WORDS) or _numerals(ours) != _numerals(theirs):
            return INCONSISTENT
        bridge = self._bridge
        if self._are_other_pages(here, there):
            return INCONSISTENT
        codes = [
            wiki.language.name_codes.get(_words(side).casefold())
            for wiki, side in ((bridge.source, here), (bridge.target, there))
        ]
        if all(codes):
            return INCONSISTENT
        titled = pages.source.startswith(canonical_title(_words(here)))
        return TRANSLATION if titled or _cognates(ours - theirs, theirs - ours) else _UNDECIDED

    def _word_sets(self, here: Value, there: Value) -> list[set[str]]:
        wikis = self._bridge.source, self._bridge.target
        conjunctions = {wiki.language.conjunction for wiki in wikis}
        return [set(_WORD.findall(folded(_words(side)))) - conjunctions for side in (here, there)]

    def _are_other_pages(self, here: Value, there: Value) -> bool:
        """Whether the links are known not to lead to each other's counterparts."""
        bridge = self._bridge
        ours = [bridge.source.resolve(item.link) for item in here]
        theirs = [bridge.target.resolve(item.link) for item in there]
        return (all(theirs) and all(title in bridge.links for title in ours)) or (
            all(title in bridge.pages for title in ours)
            and all(title in bridge.target.pages for title in theirs)
        )


def _words(value: Value) -> str:
    return " ".join(item.shown for item in value)


def _signs(value: Value) -> list[str]:
    """`1.5` is not `15`, nor `-4` `4`, though their digits are the same."""
    return [item.amount or item.value for item in value if item.type in ("number", "quantity")]


def _numerals(words: set[str]) -> set[str]:
    return {word for word in words if word.isdecimal()}


def _cognates(ours: set[str], theirs: set[str]) -> bool:
    """`African` and `Afrikaanse`"""
    return any(
        min(len(one), len(other)) > 4 and fuzz.ratio(one, other) >= _COGNATE
        for one in ours
        for other in theirs
    )


def _is_regular(reading: Reading, language: Language) -> bool:
    """Whether a number has its language's marks, and a date is in words."""
    if reading.amount is None:
        return reading.item.type != "date" or not re.fullmatch(r"\d+\W\d+\W\d{4}", reading.text)
    numeral = reading.amount.numeral.replace("−", "-")
    number = read_number(numeral, language)
    assert number is not None
    return numeral in [write_number(number, language, grouped) for grouped in (True, False)]
