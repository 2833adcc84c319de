"""What the columns do not hold, read from the documents' XML: mixed text, and markup to print.

The documents are first spelled as Saxon would print them. Then every `<` opens a tag, the start
tags are the rows in order, and an element is one slice of the bytes.
"""

import re
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from lxml import etree

from treemine.base import arrays
from treemine.base.arrays import Array
from treemine.parsers import safe_xml
from treemine.store.shard import MIXED, Shard

MOST_XML = 32 << 20
"""Bytes of documents that are spelled out at once."""

_RARE = "\r\x7f-\x9f\u2028"
_RARE_CONTROL = re.compile(rb"\xc2[\x80-\x9f]")
_RARE_CHARACTER = re.compile(f"[{_RARE}]")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;"}
_ESCAPES |= {"\n": "&#xA;", "\t": "&#x9;", "\r": "&#xD;"}
_REFERENCE = re.compile(r"&(?:amp|lt|gt|#34|#x([0-9a-fA-F]+));")
_UNESCAPED = {written: character for character, written in _ESCAPES.items()}

_AS_PRINTED = re.compile(
    rb"""(?:<[\w.:-]++(?: [\w.:-]++="[^"<>\t\n]*+")*+(?:/>|>(?!</))|</[\w.:-]++>|[^<>]++)*+"""
)
_OTHERWISE_PRINTED = re.compile(rb"&(?!amp;|lt;|gt;|#34;[^<>]*+>)")
_QUOTE_IN_TAG = re.compile(rb"&quot;(?=[^<>]*+>)")
_REMARK = re.compile(r"(<!--.*?-->|<\?.*?\?>)", re.DOTALL)
_LIBXML_SPELLINGS = {"&quot;": "&#34;", "&#10;": "&#xA;", "&#9;": "&#x9;", "&#13;": "&#xD;"}
# Within a comment or instruction, these stand for the brackets, so that it counts as one tag.
_HIDDEN, _SHOWN = str.maketrans("<>", "\1\2"), str.maketrans("\1\2", "<>")
_TAG = re.compile(r"<[^>\0]*>")
_ATTRIBUTE_NAME = re.compile(r' ([^ =]+)="[^"]*"')


def escaped(texts: list[str], in_attribute: bool) -> list[str]:
    """As Saxon prints them; the same list if that changes nothing."""
    whole = "\0".join(texts)
    size = len(whole)
    for special in '&<>"\n\t' if in_attribute else "&<>":
        whole = whole.replace(special, _ESCAPES[special])
    if _has_rare_character(whole.encode(errors="surrogatepass")):
        whole = _RARE_CHARACTER.sub(_reference, whole)
    return whole.split("\0") if len(whole) > size else texts


def string_values(markups: list[str]) -> list[str]:
    """The text in each piece of printed XML."""
    whole = "\0".join(markups)
    if "<!" in whole or "<?" in whole:
        whole = _REMARK.sub("", whole)
    return _REFERENCE.sub(_character, _TAG.sub("", whole)).split("\0") if markups else []


def _reference(special: re.Match[str]) -> str:
    return _ESCAPES.get(special[0]) or f"&#x{ord(special[0]):x};"


def _character(reference: re.Match[str]) -> str:
    return chr(int(reference[1], 16)) if reference[1] else _UNESCAPED[reference[0]]


def as_printed(data: bytes) -> bytes:
    """A stored document as Saxon prints it, but for the order of namespace declarations."""
    if plain := safe_xml.PLAIN_START.match(data):
        body = data[plain.end() :].strip().replace(b'" />', b'"/>')
        if b"&quot;" in body or b"&apos;" in body:
            body = _QUOTE_IN_TAG.sub(b"&#34;", body.replace(b"&apos;", b"'"))
            body = body.replace(b"&quot;", b'"')
        usual = _AS_PRINTED.fullmatch(body) and not _OTHERWISE_PRINTED.search(body)
        if usual and not _has_rare_character(body):
            return body
    root = safe_xml.parse(data)
    nodes = [*reversed(list(root.itersiblings(preceding=True))), root, *root.itersiblings()]
    whole = "".join(etree.tostring(node, encoding="unicode", with_tail=False) for node in nodes)
    parts = _REMARK.split(whole)
    for place in range(0, len(parts), 2):
        for theirs, ours in _LIBXML_SPELLINGS.items():
            parts[place] = parts[place].replace(theirs, ours)
        parts[place] = _RARE_CHARACTER.sub(_reference, parts[place])
    parts[1::2] = [f"<{remark[1:-1].translate(_HIDDEN)}>" for remark in parts[1::2]]
    return "".join(parts).encode()


def _has_rare_character(data: bytes) -> bool:
    if b"\r" in data or b"\x7f" in data:
        return True
    return not data.isascii() and bool(b"\xe2\x80\xa8" in data or _RARE_CONTROL.search(data))


class Markup:
    """Some documents of a shard. Its methods take rows of those documents."""

    def __init__(self, shard: Shard, documents: Array) -> None:
        """`documents` are ascending."""
        self.documents = documents
        texts = [as_printed(shard.xml(document)) for document in documents.tolist()]
        # A tag around each document stands for its row.
        self._bytes = b"<d>" + b"</d><d>".join(texts) + b"</d>"
        data = np.frombuffer(self._bytes, np.uint8)
        self._starts, self._ends = (np.flatnonzero(data == ord(mark)) for mark in "<>")
        self._ends += 1
        second = data.take(self._starts + 1)
        closes, remarks = second == ord("/"), (second == ord("!")) | (second == ord("?"))
        self._opening = np.flatnonzero(~(closes | remarks))
        self._is_empty = (data.take(self._ends - 2) == ord("/")) & ~remarks
        first = shard.document_rows.take(documents)
        self._rows = arrays.ranges(first, shard.end.take(first) - first)[1]
        self._parents = shard.parent.take(self._rows)
        self._is_document = np.isin(self._rows, first)
        self._closing = self._opening.copy()
        full = np.flatnonzero(~self._is_empty.take(self._opening))
        innermost_first = np.lexsort((-full, shard.end.take(self._rows.take(full))))
        self._closing[full.take(innermost_first)] = np.flatnonzero(closes)
        self.has_remarks = bool(remarks.any())
        """Whether there is a comment or a processing instruction."""
        self.has_namespaces = b"xmlns" in self._bytes

    def size(self, rows: Array) -> int:
        """Of their XML, in bytes."""
        starts, ends = self._extents(rows)
        return int((ends - starts).sum())

    def xml(self, rows: Array) -> list[str]:
        found = self._slices(*self._extents(rows))
        return [text.translate(_SHOWN) for text in found] if self.has_remarks else found

    def strings(self, rows: Array) -> list[str]:
        return string_values(self.xml(rows))

    def attribute_names(self, rows: Array) -> list[list[str]]:
        """As they are written, and in that order."""
        tags = self._opening.take(self._rows.searchsorted(rows))
        texts = self._slices(self._starts.take(tags), self._ends.take(tags))
        return list(map(_ATTRIBUTE_NAME.findall, texts))

    @cached_property
    def texts(self) -> tuple[Array, Array, Array]:
        """Each text node: the last row that began before it, the ends since, and its parent."""
        tags = np.flatnonzero(self._starts[1:] > self._ends[:-1])
        last = self._opening.searchsorted(tags, "right") - 1
        opening = self._opening.take(last)
        ends = tags - opening + self._is_empty.take(opening)
        # The parent is the innermost row whose end tag is still to come.
        parents, climbing = last.copy(), np.flatnonzero(ends)
        above = self._rows.searchsorted(self._parents)
        while len(climbing):
            parents[climbing] = above.take(parents.take(climbing))
            closed = self._closing.take(parents.take(climbing)) <= tags.take(climbing)
            climbing = arrays.kept(climbing, closed)
        return self._rows.take(last), ends, self._rows.take(parents)

    def text_values(self, rows: Array, ends: Array) -> list[str]:
        """Of the text nodes that `texts` gives with these rows and ends."""
        opening = self._opening.take(self._rows.searchsorted(rows))
        tags = opening + ends - self._is_empty.take(opening)
        return string_values(self._slices(self._ends.take(tags), self._starts.take(tags + 1)))

    def _extents(self, rows: Array) -> tuple[Array, Array]:
        places = self._rows.searchsorted(rows)
        whole = self._is_document.take(places)
        starts = self._starts.take(self._opening.take(places)) + len("<d>") * whole
        return starts, self._ends.take(self._closing.take(places)) - len("</d>") * whole

    def _slices(self, starts: Array, ends: Array) -> list[str]:
        pieces = map(self._bytes.__getitem__, map(slice, starts.tolist(), ends.tolist()))
        return b"\0".join(pieces).decode().split("\0") if len(starts) else []


def is_leaf(shard: Shard, rows: Array) -> Array:
    """Whether each holds nothing but text, which is then in the columns."""
    leaves: Array = shard.tree.ends(rows) == rows + 1
    marks = shard.column(MIXED)
    return leaves if marks is None else leaves & (marks.codes(rows) == 0)


def batches(shard: Shard, rows: Array) -> Iterator[tuple[Markup, Array]]:
    """The documents of `rows`, a bounded size at a time, each with the places of its own rows."""
    of_row = shard.document_of.take(rows)
    documents = arrays.distinct(of_row, shard.documents)
    batch = shard.xml_sizes.take(documents).cumsum() // MOST_XML
    for own in np.split(documents, arrays.run_starts(batch)[1:]) if len(rows) else ():
        yield Markup(shard, own), np.flatnonzero((of_row >= own[0]) & (of_row <= own[-1]))
