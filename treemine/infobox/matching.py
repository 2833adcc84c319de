"""Which values of a source page match which values of its counterpart."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum

from rapidfuzz import fuzz, process

from treemine.infobox.bridge import Bridge
from treemine.infobox.wiki import Fact, Wiki
from treemine.parsers.wikipedia.titles import canonical_title
from treemine.parsers.wikipedia.values import Item

WORDS = ("text", "link")
"""The types of item that are in a language."""

_NUMERIC = ("number", "quantity")
_SAME_SIGNS = str.maketrans("‐‑‒–—−‘’“”", "------''\"\"")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_DIGITS = re.compile(r"\d+")
_SIMILAR = 85
"""Out of 100, in characters that need no edit."""
_SHORTEST_SIMILAR = 6
_EPSILON = 1e-9

Value = Sequence[Item]
Place = tuple[int, int]
"""The number of a value, and of an item in it."""


class Match(StrEnum):
    """From the closest to the loosest. The paper knows only the first."""

    EQUAL = "equal"
    TRANSLATED = "translated"
    UNIT = "unit"
    SIMILAR = "similar"
    PRECISION = "precision"
    OVERLAP = "overlap"


_RANK = {match: rank for rank, match in enumerate(Match)}


def folded(text: str) -> str:
    return text.lower() if text.isascii() else text.lower().translate(_SAME_SIGNS)


def squeezed(text: str) -> str:
    """Only the letters and digits, without accents."""
    text = text if text.isascii() else unicodedata.normalize("NFKD", text)
    return _NOT_ALPHANUMERIC.sub("", text.casefold())


def copies(source: Sequence[Fact], target: Sequence[Fact]) -> Iterator[Place]:
    """The same wikitext is the same value, though a language may read `{{US}}` its own way.

    Numbers are the exception: `1,500` is not the same everywhere.
    """
    index: dict[str, list[int]] = {}
    for j, fact in enumerate(target):
        index.setdefault(fact.raw, []).append(j)
    for i, fact in enumerate(source):
        for j in index.get(fact.raw, ()) if fact.items else ():
            if not any(item.type in _NUMERIC for item in fact.items):
                yield i, j


class Matcher:
    """Unless it is `loose`, it finds only the values that are equal."""

    def __init__(self, bridge: Bridge, loose: bool) -> None:
        self._bridge, self._loose = bridge, loose

    def matches(self, source: Sequence[Value], target: Sequence[Value]) -> dict[Place, Match]:
        """By the number of the source value and that of the target value."""
        best: dict[Place, tuple[dict[int, Match], dict[int, Match]]] = {}
        for (i, a), (j, b), match in self._item_matches(source, target):
            if (i, j) not in best:
                best[i, j] = {a: match}, {b: match}
                continue
            for seen, item in zip(best[i, j], (a, b), strict=True):
                seen[item] = min(seen.get(item, match), match, key=_RANK.__getitem__)
        found = {}
        for (i, j), (here, there) in best.items():
            if len(here) == len(source[i]) and len(there) == len(target[j]):
                found[i, j] = max((*here.values(), *there.values()), key=_RANK.__getitem__)
            else:
                found[i, j] = Match.OVERLAP
        found.update(dict.fromkeys(_equal_as_wholes(source, target), Match.EQUAL))
        if self._loose:
            return found
        return {pair: match for pair, match in found.items() if match is Match.EQUAL}

    def matched_items(self, source: Value, target: Value) -> tuple[set[int], set[int]]:
        """The numbers of the items that have a match on the other side."""
        found = list(self._item_matches([source], [target]))
        return {here[1] for here, _, _ in found}, {there[1] for _, there, _ in found}

    def _item_matches(
        self, source: Sequence[Value], target: Sequence[Value]
    ) -> Iterator[tuple[Place, Place, Match]]:
        here, there = _placed(source), _placed(target)
        for a, b in _joined(here, there, self._source_keys, self._target_keys):
            yield a, b, Match.EQUAL
        if self._loose or any(item.converted for _, item in here + there):
            yield from _within_margin(here, there)
        if not self._loose:
            return
        for match, source_keys, target_keys in (
            (Match.TRANSLATED, _name_keys(self._bridge.source), _name_keys(self._bridge.target)),
            (Match.UNIT, _bare_keys("quantity"), _bare_keys("number")),
            (Match.UNIT, _bare_keys("number"), _bare_keys("quantity")),
            (Match.PRECISION, _coarser_dates, _date_keys),
            (Match.PRECISION, _date_keys, _coarser_dates),
        ):
            for a, b in _joined(here, there, source_keys, target_keys):
                yield a, b, match
        for a, b in _similar(here, there):
            yield a, b, Match.SIMILAR

    def _source_keys(self, item: Item) -> Sequence[str]:
        if item.type not in WORDS:
            return (folded(item.shown),)
        title = self._bridge.source.resolve(item.link or canonical_title(item.value))
        keys = {folded(item.value), folded(title)}
        if counterpart := self._bridge.counterpart(title):
            keys.add(folded(counterpart))
        return tuple(keys)

    def _target_keys(self, item: Item) -> Sequence[str]:
        if item.type not in WORDS:
            return (folded(item.shown),)
        title = self._bridge.target.resolve(item.link or canonical_title(item.value))
        return tuple({folded(item.value), folded(item.link or title), folded(title)})


_Placed = list[tuple[Place, Item]]
_Keys = Callable[[Item], Sequence[str]]


def _placed(values: Sequence[Value]) -> _Placed:
    return [((i, a), item) for i, value in enumerate(values) for a, item in enumerate(value)]


def _joined(
    here: _Placed, there: _Placed, source_keys: _Keys, target_keys: _Keys
) -> Iterator[tuple[Place, Place]]:
    index: dict[str, list[Place]] = {}
    for place, item in there:
        for key in target_keys(item):
            index.setdefault(key, []).append(place)
    for place, item in here if index else ():
        for key in source_keys(item):
            for other in index.get(key, ()):
                yield place, other


def _equal_as_wholes(source: Sequence[Value], target: Sequence[Value]) -> Iterator[Place]:
    """A title with a comma is one item as a link, and several as text."""
    index: dict[str, list[int]] = {}
    for j, value in enumerate(target):
        if len(value) > 1 or (value and ", " in value[0].value):
            index.setdefault(_whole(value), []).append(j)
    for i, value in enumerate(source if index else ()):
        for j in index.get(_whole(value), ()):
            yield i, j


def _whole(value: Value) -> str:
    return folded(", ".join([item.shown for item in value]))


def _name_keys(wiki: Wiki) -> _Keys:
    codes = wiki.language.name_codes

    def keys(item: Item) -> Sequence[str]:
        code = codes.get(item.value.casefold()) or codes.get(item.link.casefold())
        return (code,) if code else ()

    return keys


def _bare_keys(kind: str) -> _Keys:
    """One template asks for `124 minutes`, and the other adds the unit itself."""
    return lambda item: (item.amount or item.value,) if item.type == kind else ()


def _date_keys(item: Item) -> Sequence[str]:
    return (item.value,) if item.type in ("date", "number") else ()


def _coarser_dates(item: Item) -> Sequence[str]:
    return (item.value[:4].lstrip("0"), item.value[:7]) if item.type == "date" else ()


def _within_margin(here: _Placed, there: _Placed) -> Iterator[tuple[Place, Place, Match]]:
    """One number rounds to the other. If that one was converted, they count as equal."""
    sides = [
        sorted((float(i.value), place, i) for place, i in side if i.type in _NUMERIC)
        for side in (here, there)
    ]
    for coarse, fine in sides, sides[::-1]:
        numbers = [number for number, _, _ in fine]
        for number, place, item in coarse:
            margin = float(item.margin or 0.5) * (1 + _EPSILON)
            low, high = (
                bisect_left(numbers, number - margin),
                bisect_right(numbers, number + margin),
            )
            for _, other_place, other in fine[low:high]:
                if other.unit == item.unit:
                    match = Match.EQUAL if item.converted or other.converted else Match.PRECISION
                    if coarse is sides[0]:
                        yield place, other_place, match
                    else:
                        yield other_place, place, match


def _similar(here: _Placed, there: _Placed) -> Iterator[tuple[Place, Place]]:
    """Near-equal strings that hold the same numbers: `Part 7` is not `Part 8`."""
    sides = [
        [(place, squeezed(item.value)) for place, item in side if item.type in (*WORDS, "file")]
        for side in (here, there)
    ]
    choices = [text for _, text in sides[1]]
    for place, text in sides[0] if choices else ():
        cutoff = _SIMILAR if len(text) >= _SHORTEST_SIMILAR else 100
        close = process.extract(text, choices, scorer=fuzz.ratio, score_cutoff=cutoff, limit=None)
        for other, _, number in close if text else ():
            if other == text or _DIGITS.findall(other) == _DIGITS.findall(text):
                yield place, sides[1][number][0]
