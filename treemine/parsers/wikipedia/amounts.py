"""Numbers, sums of money and quantities, as a language writes them."""

import re
from decimal import Decimal
from typing import NamedTuple

from treemine.parsers.wikipedia.language import Language
from treemine.parsers.wikipedia.units import Unit, find_unit

NUMERAL = re.compile(r"[-−+]?\d{1,24}(?:[ '’]\d{3}(?!\d)|[.,]\d{1,24}){0,8}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:(?:\D\d{3})+|(?:,\d\d)+,\d{3})")
_MARK = re.compile(r"\D")
_CURRENCY = re.compile(r"([A-Z]{0,3} ?[$€£¥₹₩₽]|[A-Z]{3}\b) ?")
_EXACT_BELOW = 10_000
"""Zeros at the end of a smaller number, such as a year, are no sign of rounding."""


class Amount(NamedTuple):
    number: Decimal
    """As written, with a word such as `million` multiplied in."""
    margin: Decimal
    """How far off a number can be, and still round to this one."""
    numeral: str
    scale: int = 1
    unit: Unit | None = None
    symbol: str = ""
    """A currency's code, or `%`."""
    compound: bool = False
    """Whether it was written in two units, as `6 ft 2 in` is."""


def plain(number: Decimal) -> str:
    """No exponent, and no zeros at the end of a fraction."""
    text = f"{number:f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def read_number(numeral: str, language: Language) -> Decimal | None:
    """Either decimal mark is read. The language decides only where both fit, as in `1.234`."""
    digits = numeral.lstrip("-−+")
    sign = "-" if numeral[0] in "-−" else ""
    marks = _MARK.findall(digits)
    if not marks:
        return Decimal(sign + digits)
    grouped = len(set(marks)) == 1 and _GROUPED.fullmatch(digits)
    if grouped and marks != [language.decimal_mark]:
        return Decimal(sign + _MARK.sub("", digits))
    whole, mark, fraction = digits.rpartition(marks[-1])
    if mark not in ".," or mark in whole or (len(marks) > 1 and not _GROUPED.fullmatch(whole)):
        return None
    return Decimal(f"{sign}{_MARK.sub('', whole)}.{fraction}")


def read_amount(text: str, language: Language) -> tuple[Amount, str] | None:
    """The amount with which `text` begins, and the text after it."""
    symbol = ""
    if found := _CURRENCY.match(text):
        symbol, text = language.currencies.get(found[1].replace(" ", ""), ""), text[found.end() :]
        if not symbol:
            return None
    found = NUMERAL.match(text)
    number = read_number(found[0], language) if found else None
    if found is None or number is None:
        return None
    numeral, rest = found[0], text[found.end() :].removeprefix(",-")
    word, _, after = rest.lstrip().partition(" ")
    scale = language.scales.get(word.lower(), 1)
    rest = f" {after}" if scale > 1 else rest
    margin = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1) * scale
    number *= scale
    if abs(number) >= _EXACT_BELOW:
        rounded = Decimal(5).scaleb(int(number.normalize().as_tuple().exponent) - 1)
        margin = max(margin, min(rounded, abs(number) / 200))
    amount = Amount(number, margin, numeral, scale, symbol=symbol)
    return (amount, rest) if symbol or not rest.strip() else _with_unit(amount, rest, language)


def _with_unit(amount: Amount, rest: str, language: Language) -> tuple[Amount, str]:
    words = rest.split()
    if symbol := "%" if words[0] == "%" else language.currencies.get(words[0]):
        return amount._replace(symbol=symbol), " ".join(["", *words[1:]])
    for count in range(min(len(words), 3), 0, -1):
        name, after = " ".join(words[:count]), " ".join(words[count:])
        unit = None if words[count - 1][0].isdigit() else find_unit(name, language)
        # Neither `1990s` nor `2 in the series` is a quantity.
        if unit is None or rest == "s" or (name == "in" and after):
            continue
        amount = amount._replace(unit=unit)
        second = read_amount(after, language) if after[:1].isdigit() and len(after) < 30 else None
        if second and (smaller := second[0].unit) and smaller.kind == unit.kind and smaller != unit:
            total = smaller.from_base(unit.to_base(amount.number)) + second[0].number
            return second[0]._replace(number=round(total, 6), compound=True), second[1]
        return amount, f" {after}"
    return amount, rest


def write_number(number: Decimal, language: Language, grouped: bool) -> str:
    """With as many decimals as `number` has."""
    text = f"{number:,f}" if grouped else f"{number:f}"
    group = " " if language.group_mark.isspace() else language.group_mark
    return text.translate({ord(","): group, ord("."): language.decimal_mark})


def write_amount(amount: Amount, language: Language) -> str:
    """In metric units, to the precision that it had."""
    from babel.numbers import get_currency_symbol
    from babel.units import format_unit

    number, unit = amount.number, amount.unit
    grouped = len(_MARK.findall(amount.numeral.lstrip("-−+"))) > (number % 1 != 0)
    grouped = grouped and abs(number) >= 1000
    if unit and (amount.compound or not unit.is_metric):
        base = unit.to_base(number)
        step = abs(unit.to_base(number + amount.margin) - base)
        unit = unit.metric_for(base)
        number = unit.from_base(base)
        place = (unit.from_base(base + step) - number).adjusted()
        number = Decimal(plain(round(number, -min(place, 0, number.adjusted() - 2))))
        grouped = abs(number) >= _EXACT_BELOW
    elif amount.scale > 1:
        number, grouped = Decimal(plain(number)), True
    text = write_number(number, language, grouped)
    if amount.numeral.isdecimal() and number == Decimal(amount.numeral):
        text = amount.numeral  # An identifier keeps its leading zeros.
    if unit:
        length = "long" if unit.kind == "duration" else "short"
        name = f"{unit.kind}-{unit.name}"
        form = format_unit(number, name, length, "0", language.locale)  # type: ignore[arg-type]
        return " ".join(re.sub("-?[0-9]+", text, form, count=1).split())
    if amount.symbol in ("", "%"):
        return text + amount.symbol
    before = language.locale.currency_formats["standard"].pattern.partition("#")[0]
    symbol = get_currency_symbol(amount.symbol, language.locale)
    written = before.replace("¤", symbol) + text if "¤" in before else f"{text} {symbol}"
    return " ".join(written.split())
