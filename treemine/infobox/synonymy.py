"""Attribute names of one language that align with the same name in the other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from treemine.infobox.alignment import Aligned


class Synonym(NamedTuple):
    side: str
    """Whether `attribute` is a name in the source or in the target."""
    language: str
    aligned_with: str
    attribute: str
    templates: int
    """How many templates have it in that sense."""
    matches: int


def find_synonyms(alignment: Sequence[Aligned], languages: Sequence[str]) -> Iterator[Synonym]:
    """Groups of two names or more, the commonest first. Numbered parameters are not names."""
    for side, name in enumerate(("source", "target")):
        groups: dict[str, dict[str, list[Aligned]]] = defaultdict(lambda: defaultdict(list))
        for each in alignment:
            slots = each.source, each.target
            own, other = slots[side].attribute, slots[1 - side].attribute
            if not (own.isdecimal() or other.isdecimal()):
                groups[other][own].append(each)
        for other, names in sorted(groups.items()):
            rows = [
                Synonym(
                    name,
                    languages[side],
                    other,
                    own,
                    len({(each.source, each.target)[side].template for each in pairs}),
                    sum(each.matches for each in pairs),
                )
                for own, pairs in names.items()
            ]
            if len(rows) > 1:
                yield from sorted(rows, key=lambda row: (-row.templates, -row.matches, row))
