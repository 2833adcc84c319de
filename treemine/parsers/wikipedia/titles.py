"""Titles, as MediaWiki compares them."""

import html
import re
import unicodedata
from urllib.parse import unquote

_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
_ENTITY = re.compile(r"&#?\w+;")


def unescaped(text: str) -> str:
    """Unlike a browser, MediaWiki wants the semicolon: `?a&copy=1` stays as it is."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def canonical_title(title: str) -> str:
    """` the_Hobbit ` -> `The Hobbit`. Only the first letter's case is free."""
    if "%" in title:
        try:
            title = unquote(title, errors="strict")
        except UnicodeDecodeError:
            title = title.strip()
    title = unescaped(title)
    if not title.isascii():
        title = _DIRECTION_MARKS.sub("", unicodedata.normalize("NFC", title))
    title = " ".join(title.replace("_", " ").split()).removeprefix(":").lstrip()
    first = title[:1].upper()
    # Georgian has capitals in Unicode, but not in titles.
    return first + title[1:] if len(first) == 1 and not "ა" <= title[0] <= "ჿ" else title


def linked_title(target: str) -> str:
    """The page that `[[target]]` leads to; empty for a section of the same page."""
    return canonical_title(unescaped(target).partition("#")[0])
