"""A candidate definition, and its features in the configurations of Fahmi and Bouma (2006)."""

import re
from itertools import pairwise
from typing import NamedTuple

_BASE = ("words", "bigrams")
CONFIGURATIONS = {
    1: ("words",),
    2: ("bigrams",),
    3: _BASE,
    4: (*_BASE, "syntax"),
    5: (*_BASE, "syntax", "names"),
    6: (*_BASE, "position"),
    7: (*_BASE, "roots"),
    8: (*_BASE, "syntax", "position"),
    9: (*_BASE, "syntax", "position", "names"),
    10: (*_BASE, "syntax", "position", "roots"),
    11: (*_BASE, "syntax", "position", "roots", "names"),
}
BEST_CONFIGURATION = 8


class Candidate(NamedTuple):
    id: str
    node: str
    term: str
    definition: str
    position: int | None
    subject_position: str
    subject_determiner: str
    predicate_determiner: str
    subject_class: str
    sentence: str
    words: str
    roots: str
    passes: bool

    def features(self, configuration: int) -> set[str]:
        words = re.sub(r"\d+", "DIGITS", self.words.lower()).split()
        kinds = {
            "words": words,
            "bigrams": [" ".join(pair) for pair in pairwise(words)],
            "roots": self.roots.lower().split(),
            "syntax": [
                f"{self.subject_position} subject",
                f"{self.subject_determiner} subject",
                f"{self.predicate_determiner} predicate",
            ],
            "position": ["first" if self.position == 1 else "other"],
            "names": [self.subject_class],
        }
        return {f"{kind}={v}" for kind in CONFIGURATIONS[configuration] for v in kinds[kind]}
