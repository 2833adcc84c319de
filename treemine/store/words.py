"""The words of nodes and sentences, from the columns."""

import numpy as np

from treemine import arrays
from treemine.arrays import NO_ROWS, Array
from treemine.store.shard import TEXT, Shard


def attribute_values(shard: Shard, name: str, rows: Array) -> list[str | None]:
    column = shard.column(name)
    if column is None:
        return [None] * len(rows)
    codes = column.codes(rows)
    values = column.dictionary.decode(codes)
    return [value if code else None for value, code in zip(values, codes.tolist(), strict=True)]


def word_rows(shard: Shard, rows: Array) -> tuple[Array, Array]:
    """The words at or under each of `rows`, by `@begin`: which row each is under, and its own."""
    words, begins = shard.column("word"), shard.column("begin")
    if words is None:
        return NO_ROWS, NO_ROWS
    owner, below = arrays.ranges(rows, shard.end.take(rows) - rows)
    is_word = words.codes(below) != 0
    if words.element is None and (node := shard.names.dictionary.find("node")):
        is_word &= shard.names.codes(below) == node
    owner, below = arrays.kept(owner, is_word), arrays.kept(below, is_word)
    if begins is None:
        return owner, below
    positions = begins.dictionary.derived.get("positions")
    if positions is None:
        numbers = [
            int(text) if text.isdecimal() and len(text) < 9 else 0
            for text in begins.dictionary.values
        ]
        positions = begins.dictionary.derived["positions"] = np.array(numbers, np.int64)
    order = (owner << 32 | positions.take(begins.codes(below))).argsort(kind="stable")
    return owner, below.take(order)


def yields(shard: Shard, rows: Array) -> list[str]:
    """Each row's words. An element that has none gives its text, if it holds only text."""
    owner, below = word_rows(shard, rows)
    column = shard.column("word")
    words = column.dictionary.decode(column.codes(below)) if column else []
    ends = np.bincount(owner, minlength=len(rows)).cumsum().tolist()
    found = [" ".join(words[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
    if all(found):
        return found
    texts = attribute_values(shard, TEXT, rows)
    return [words or (text or "").strip() for words, text in zip(found, texts, strict=True)]


def sentences(shard: Shard, documents: Array) -> list[str]:
    """The text of each document's `sentence` element; without one, its words."""
    documents, repeats = np.unique(documents, return_inverse=True)
    first = shard.document_rows.take(documents)
    found: list[str | None] = [None] * len(documents)
    if code := shard.names.dictionary.find("sentence"):
        listed = shard.names.dictionary.derived.get("sentences")
        if listed is None:
            listed = shard.names.dictionary.derived["sentences"] = shard.names.rows_with_code(code)
        rows = listed.take(listed.searchsorted(first), mode="clip")
        own = shard.document_of.take(rows) == documents
        found = attribute_values(shard, TEXT, np.where(own, rows, 0))
    missing = [place for place, text in enumerate(found) if text is None]
    if missing:
        for place, text in zip(missing, yields(shard, first.take(missing)), strict=True):
            found[place] = text
    return [(found[place] or "").strip() for place in repeats.tolist()]
