"""Write a source value as the target language would."""

import re
from collections.abc import Callable

from treemine.infobox.bridge import Bridge
from treemine.parsers.wikipedia.amounts import write_amount
from treemine.parsers.wikipedia.dates import dates, write_date
from treemine.parsers.wikipedia.titles import canonical_title, linked_title
from treemine.parsers.wikipedia.values import LINK, Reading, read_value

_LETTER = re.compile(r"[^\W\d_]")
_QUALIFIER = re.compile(r" \([^()]*\)$")

Localised = tuple[str, bool]
"""Wikitext, and whether some of it may still need translating."""


def link_to(title: str) -> str:
    label = _QUALIFIER.sub("", title)
    return f"[[{title}]]" if label == title else f"[[{title}|{label}]]"


class Localiser:
    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        self._source, self._target = bridge.source.language, bridge.target.language

    def value(self, raw: str, is_used: Callable[[str], bool]) -> Localised:
        """`is_used` says whether the target attribute has a text on any page."""
        parts, doubtful = [], False
        for reading in read_value(raw, self._source):
            text, doubt = self._item(reading, is_used)
            parts += [self._joint(reading.joint), reading.before, text, reading.after]
            doubtful |= doubt or bool(_LETTER.search(reading.before + reading.after))
            if reading.note:
                note, doubt = self._note(reading.note)
                parts.append(f" ({note})")
                doubtful |= doubt
        return _as_parameter("".join(parts)), doubtful

    def _joint(self, joint: str) -> str:
        if joint == "\n":
            return "<br />"
        if self._source.conjunction in joint.split():
            return f" {self._target.conjunction} "
        return joint

    def _item(self, reading: Reading, is_used: Callable[[str], bool]) -> Localised:
        item = reading.item
        if item.type == "date":
            return write_date(item.value, self._target), False
        if reading.amount is not None:
            return write_amount(reading.amount, self._target), False
        if item.type == "file":
            return (reading.text if "[[" not in reading.text else item.value), False
        if item.type not in ("text", "link"):
            return reading.text, False
        if item.type == "text" and "[[" in reading.text:
            return self._prose(reading.text)
        if title := self._title(item.link or canonical_title(item.value)):
            if item.link:
                same = title == item.link
                return (reading.text if same and "|" not in reading.text else link_to(title)), False
            if title != canonical_title(item.value):
                return _QUALIFIER.sub("", title), False
        name = self._target.names.get(self._source.name_codes.get(item.value.casefold(), ""))
        if name and is_used(name):
            return (link_to(name) if item.link else name), False
        if is_used(item.link or item.value):
            return reading.text, False
        return self._prose(reading.text)

    def _note(self, note: str) -> Localised:
        (reading, *others) = read_value(note, self._source) or [None]
        if reading and not (others or reading.before or reading.after or reading.note):
            return self._item(reading, lambda text: False)
        return self._prose(note)

    def _prose(self, text: str) -> Localised:
        """Links and dates are converted, and the words between them stay."""
        parts, untouched, start = [], [], 0
        for link in [*LINK.finditer(text), None]:
            between = text[start : link.start() if link else None]
            position = 0
            for left, right, date in dates(self._source).within(between):
                untouched.append(between[position:left])
                parts += [untouched[-1], write_date(date, self._target)]
                position = right
            untouched.append(between[position:])
            parts.append(untouched[-1])
            if link:
                title = self._title(linked_title(link[1]))
                parts.append(link_to(title) if title else link[0])
                untouched.append("" if title else link[0])
                start = link.end()
        return "".join(parts), bool(_LETTER.search("".join(untouched)))

    def _title(self, title: str) -> str | None:
        """The target's page for a source title, if it is known to have one."""
        bridge = self._bridge
        title = bridge.source.resolve(title)
        there = bridge.target.resolve(title)
        return bridge.counterpart(title) or (there if there in bridge.target.pages else None)


def _as_parameter(text: str) -> str:
    """A stray bar or brace would end the parameter, or the template, in which this is pasted."""
    pieces = re.split(r"(\[\[[^\[\]{}]*\]\]|\{\{[^{}]*\}\})", text)
    pieces[::2] = [
        re.sub(
            r"[|{}]|\[\[|<(?!br />)", lambda found: f"&#{ord(found[0][0])};" * len(found[0]), piece
        )
        for piece in pieces[::2]
    ]
    return "".join(pieces)
