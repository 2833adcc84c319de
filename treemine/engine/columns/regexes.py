"""XPath's regular expressions, for Python. What might differ is left to Saxon."""

import re
from collections.abc import Callable
from functools import partial
from operator import itemgetter
from typing import Any

from treemine.base.caching import once
from treemine.engine.columns.texts import has_single_spaces
from treemine.engine.columns.unsupported import UnsupportedError

_CATEGORY = r"\\[pP]\{(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?)\}"
_ESCAPED = r"\\[nrt\\|.?*+(){}$\-\[\]^]"
_CLASS_ESCAPE = rf"\\[sSdDwW]|{_CATEGORY}"
_LETTER = rf"(?:[^\\\[\]-]|{_ESCAPED})"
_MEMBER = re.compile(rf"({_LETTER})(?:-({_LETTER}))?|({_CLASS_ESCAPE})|-")
_PIECE = re.compile(
    rf"(?P<group>\[\^?+(?!\])-?(?:{_LETTER}-{_LETTER}|{_LETTER}|{_CLASS_ESCAPE})*+-?\])"
    rf"|(?P<escape>{_CLASS_ESCAPE})"
    r"|(?P<repeat>(?:[?*+]|\{[0-9]{1,3}(?:,[0-9]{0,3})?\})\??)"
    r"|(?P<structure>\(\?:|[()|^$.])"
    rf"|(?P<letter>{_ESCAPED}|[^\\\[\]{{}}])"
)
_CLASSES = {
    r"\s": r"[ \t\n\r]",
    r"\S": r"[^ \t\n\r]",
    r"\d": r"\p{Nd}",
    r"\D": r"\P{Nd}",
    r"\w": r"[^\p{P}\p{Z}\p{C}]",
    r"\W": r"[\p{P}\p{Z}\p{C}]",
}
_AFTER_NUL = r"(?<=\x00)"
_PLAIN = re.compile(r"[\w \t,;:/_=#-]+")
_SPACES = (r"\s", r"\s+", " +", "[ ]+", r"[\s]+")
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_REPLACEMENT = re.compile(r"\\([\\$])|\$([0-9])(?![0-9])|([^\\$]+)|(.)", re.DOTALL)
_ODD_CASE = re.compile(
    "[\u0130\u0131\u017f\u212a\u212b\u2126\u00b5\u1e9e\u0345-\u1dff\u1f00-\u1fff]"
)


class Pattern:
    """Its methods return None for a text that Saxon should decide."""

    def __init__(self, pattern: str, flags: str) -> None:
        if set(flags) - set("isq"):
            raise UnsupportedError(f"the flags {flags!r} of a regular expression")
        self._ignore_case, self._literal = "i" in flags, "q" in flags
        if self._ignore_case and (_ODD_CASE.search(pattern) or re.search(r"\\[pP]", pattern)):
            raise UnsupportedError("this regular expression with the flag i")
        source = re.escape(pattern) if self._literal else _translate(pattern, "s" in flags)
        self._compiled, self._dot_all = self._compile(source), "s" in flags
        self._source = pattern
        self.parts = [] if self._ignore_case or self._literal else _fixed_parts(pattern)
        """Text that every match holds, each with whether it is at the start and at the end."""
        self._repeats_group = bool(re.search(r"\)[*+{]", pattern))

    def matches(self) -> Callable[[str], bool | None]:
        search = self._compiled.search
        if self._ignore_case:
            return lambda text: None if self._odd(text) else search(text) is not None
        return lambda text: search(text) is not None

    def ends_of_matching(self, values: str) -> list[int] | None:
        """`values` has a NUL around each. For those that match, the place of the one after it."""
        if self._literal or self._compiled.search("") or self._odd(values):
            return None
        return [match.end() for match in self._among_values.finditer(values)]

    @once
    def _among_values(self) -> Any:
        source = _translate(self._source, self._dot_all, among_values=True)
        if source.startswith(_AFTER_NUL) and "|" not in _outside_groups(self._source):
            source = r"\x00" + source.removeprefix(_AFTER_NUL)  # A search skips to a first letter.
        return self._compile(rf"(?:{source})[^\x00]*")

    def _compile(self, source: str) -> Any:
        engine: Any = re
        if re.search(r"\\[pP]|\[[^\]]*\[", source):  # Categories, or a set within a set.
            import regex as engine
        options = "(?V1-f)" if engine is not re else ""
        try:
            return engine.compile(options + ("(?i)" if self._ignore_case else "") + source)
        except engine.error:
            raise UnsupportedError("this regular expression") from None

    def replace(self, replacement: str) -> Callable[[str], str | None]:
        self._must_consume()
        template = ""
        for escaped, group, text, stray in _REPLACEMENT.findall(replacement):
            if self._literal:
                template = replacement.replace("\\", "\\\\")
            elif stray or (group and (self._repeats_group or int(group) > self._compiled.groups)):
                raise UnsupportedError("this replacement text")
            else:
                template += rf"\g<{group}>" if group else (escaped + text).replace("\\", "\\\\")
        # Python fills in a template far more slowly than it calls this.
        alone = re.fullmatch(r"\\g<([0-9])>", template)
        substitute = partial(self._compiled.sub, itemgetter(int(alone[1])) if alone else template)
        if self._ignore_case:
            return lambda text: None if self._odd(text) else substitute(text)
        return substitute

    def tokenize(self) -> Callable[[str], list[str] | None]:
        self._must_consume()
        split, step = self._compiled.split, self._compiled.groups + 1
        if not self._ignore_case and _PLAIN.fullmatch(mark := self._source):
            return lambda text: text.split(mark) if text else []
        if not self._literal and self._source in _SPACES:
            return lambda text: (
                (text.split(" ") if has_single_spaces(text) else split(text)) if text else []
            )
        return lambda text: None if self._odd(text) else split(text)[::step] if text else []

    def _odd(self, text: str) -> bool:
        """Engines disagree on which letters differ only in case, outside the Latin ones."""
        return self._ignore_case and not text.isascii() and _ODD_CASE.search(text) is not None

    def _must_consume(self) -> None:
        if self._compiled.search(""):
            raise UnsupportedError("a regular expression that matches the empty string")


def _translate(pattern: str, dot_all: bool, among_values: bool = False) -> str:
    """With `among_values`, a NUL stands for the ends of the text, and nothing matches it."""
    structure = {"$": r"\Z", ".": r"(?s:.)" if dot_all else r"[^\n\r]"}
    if among_values:
        structure = {"^": _AFTER_NUL, "$": r"(?=\x00)", ".": r"[^\x00]" if dot_all else r"[^\n\r]"}
    parts, position, can_repeat = [], 0, False
    while position < len(pattern):
        piece = _PIECE.match(pattern, position)
        if piece is None or (piece["repeat"] and not can_repeat):
            raise UnsupportedError("this regular expression")
        text, position = piece[0], piece.end()
        if piece["group"]:
            negated = text.startswith("[^")
            parts.append(text[: 1 + negated] + _MEMBER.sub(_member, text[1 + negated : -1]) + "]")
        elif piece["letter"]:
            parts.append(_letter(text))
        else:
            parts.append(_CLASSES.get(text) or structure.get(text, text))
        if among_values and parts[-1].startswith("[^"):
            parts[-1] = r"[^\x00" + parts[-1][2:]
        elif among_values and (piece["group"] or piece["escape"]) and re.search(r"\\[SDWP]", text):
            parts[-1] = rf"(?:(?!\x00){parts[-1]})"
        can_repeat = not piece["repeat"] and text not in ("(", "(?:", "|", "^", "$")
    return "".join(parts)


def _outside_groups(pattern: str) -> list[str]:
    """Its pieces, with the empty string for each that belongs to a group."""
    outside, depth = [], 0
    for piece in _PIECE.finditer(pattern):
        depth += bool(piece["structure"]) * (piece[0].startswith("(") - (piece[0] == ")"))
        outside.append("" if depth or piece[0] == ")" else piece[0])
    return outside


def _fixed_parts(pattern: str) -> list[tuple[str, bool, bool]]:
    """`^ge.+(en|t)e?$` -> "ge" at the start. Groups are passed over."""
    pieces, runs = _outside_groups(pattern), [""]
    if "|" in pieces:
        return []
    for text, following in zip(pieces, [*pieces[1:], ""], strict=False):
        if _kind(text) == "letter" and _kind(following) != "repeat":
            runs[-1] += _CONTROLS.get(text[1], text[1]) if len(text) == 2 else text
        else:
            runs.append("")
    starts, ends = pattern.startswith("^"), pieces[-1:] == ["$"]
    parts = [
        (run, starts and place == 1, ends and place == len(runs) - 2)
        for place, run in enumerate(runs)
        if run
    ]
    return sorted(parts, key=lambda part: -len(part[0]) - part[1] - part[2])[:2]


def _kind(text: str) -> str | None:
    piece = _PIECE.match(text)
    return piece and piece.lastgroup


def _member(member: re.Match[str]) -> str:
    low, high, escape = member.groups()
    if escape:
        return _CLASSES.get(escape, escape)
    return "-".join(_letter(each) for each in (low or "-", high) if each)


def _letter(written: str) -> str:
    letter = _CONTROLS.get(written[1], written[1]) if len(written) == 2 else written
    return letter if letter.isalnum() else f"\\U{ord(letter):08x}"
