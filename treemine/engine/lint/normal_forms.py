"""Unicode writes é as one character or as two, and to XPath those are different strings."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from treemine.engine.language import syntax
from treemine.engine.lint.mentions import EQUALITIES, attribute_of
from treemine.engine.plan.query import Part
from treemine.store.shard import Shard

_SEARCHES_TEXT = ("contains", "starts-with", "ends-with", "contains-token", "matches")


def in_another_form(parts: Iterable[Part], shards: Iterable[Shard]) -> Iterator[tuple[str, str]]:
    """The attributes and strings of which the corpus has an equivalent that XPath tells apart."""
    for name, value, whole in dict.fromkeys(_accented(parts)):
        others = {unicodedata.normalize(form, value) for form in ("NFC", "NFD")} - {value}
        dictionaries = (column.dictionary for s in shards if others and (column := s.column(name)))
        if any(
            each.find(other) if whole else other.lower() in "\0".join(each.values).lower()
            for each in dictionaries
            for other in others
        ):
            yield name, value


def _accented(parts: Iterable[Part]) -> Iterator[tuple[str, str, bool]]:
    """An attribute, a string that it is tested for, and whether that must be its whole value."""
    for node in [
        node for part in parts if not part.text.isascii() for node in syntax.walk(part.tree)
    ]:
        if isinstance(node, syntax.Binary) and node.operator in EQUALITIES:
            sides = [(node.left, node.right), (node.right, node.left)]
        elif isinstance(node, syntax.Call) and node.name in _SEARCHES_TEXT and node.arguments[1:]:
            sides = [(node.arguments[0], node.arguments[1])]
        else:
            continue
        for side, other in sides:
            whole = isinstance(node, syntax.Binary) and not isinstance(side, syntax.Call)
            while (
                isinstance(side, syntax.Call)
                and side.name != "normalize-unicode"
                and side.arguments
            ):
                side = side.arguments[0]
            if name := attribute_of(side):
                for value in syntax.quoted_strings(other) or ():
                    pieces = [value] if whole else re.split(r"[!-@\[-`{-~]", value)
                    yield from ((name, piece, whole) for piece in pieces if not piece.isascii())
