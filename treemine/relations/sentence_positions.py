"""Where a sentence stands in its text, as far as its id tells."""

import re
from collections import Counter
from collections.abc import Iterable

_LASSY = re.compile(r"(.*)\.p\.\d+\.s\.\d+")
_NUMBERED = re.compile(r"(.*?)(\d{1,12})(?:~\d+)?")


def positions(ids: Iterable[str]) -> dict[str, int]:
    """By id, from 1. An id ends in the sentence's number, and what precedes that names the text.

    Lassy's `TEXT.p.3.s.1` is counted through the paragraphs. An id with no number has no position.
    """
    counted: Counter[str] = Counter()
    found, numbered = {}, {}
    for name in ids:
        if match := _LASSY.fullmatch(name):
            counted[match[1]] += 1
            opens = name.endswith(".p.1.s.1")
            found[name] = 1 if opens else max(counted[match[1]], 2)
        elif match := _NUMBERED.fullmatch(name):
            numbered[name] = match[1], int(match[2])
    from_zero = {text for text, number in numbered.values() if number == 0}
    return found | {name: n + (text in from_zero) for name, (text, n) in numbered.items()}
