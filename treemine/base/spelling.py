"""Suggestions for a name that was not found."""

from collections.abc import Iterable
from functools import partial

from treemine.base.ordering import unaccented

_FEW_COMPARISONS = 1000
"""Of letters. Importing rapidfuzz takes longer than these do, and longer than a search does."""


def nearest(wanted: str, known: Iterable[str]) -> str | None:
    """The known name most like `wanted`. One that differs only in case, or else in accents,
    comes first.
    """
    folded: dict[str, str] = {}
    for name in known:
        if abs(len(name) - len(wanted)) <= max(3, len(wanted) // 2):
            folded.setdefault(name.casefold(), name)
    key = wanted.casefold()
    if key in folded:
        return folded[key]
    bare = unaccented(key)
    if alike := next((name for name in folded if unaccented(name) == bare), None):
        return folded[alike]
    if len(key) * sum(map(len, folded)) <= _FEW_COMPARISONS:
        best = max(folded, key=partial(similarity, key), default=None)
        return folded[best] if best is not None and similarity(key, best) >= 0.5 else None
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    close = process.extractOne(
        key, list(folded), scorer=OSA.normalized_similarity, score_cutoff=0.5
    )
    return folded[close[0]] if close else None


def similarity(one: str, other: str) -> float:
    """1 less the share of letters that are added, dropped, changed or swapped with the next."""
    if not one or not other:
        return float(one == other)
    places: dict[str, int] = {}
    for place, letter in enumerate(one):
        places[letter] = places.get(letter, 0) | 1 << place
    # Hyyrö's method (2003): a column of distances, as the bits where they go up or down.
    edits, last, up, down, level, before = len(one), 1 << len(one) - 1, -1, 0, 0, 0
    for letter in other:
        same = places.get(letter, 0)
        level = ((same & up) + up ^ up) | same | down | (~level & same) << 1 & before
        gains, losses, before = down | ~(level | up), level & up, same
        edits += bool(gains & last) - bool(losses & last)
        gains = gains << 1 | 1
        up, down = losses << 1 | ~(level | gains), level & gains
    return 1 - edits / max(len(one), len(other))


def did_you_mean(wanted: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing."""
    name = nearest(wanted, known)
    return "" if name is None else f" Did you mean {name!r}?"
