import random

import pytest

from treemine.parsers.wikipedia.language import language
from treemine.parsers.wikipedia.titles import canonical_title, linked_title
from treemine.parsers.wikipedia.values import read_value

VALUES = [
    ("en", "1,234.5", "number 1234.5"),
    ("en", "1.234", "number 1.234"),
    ("nl", "1.234", "number 1234"),
    ("nl", "1,234", "number 1.234"),
    ("nl", "1.5", "number 1.5"),
    ("nl", "80,154,140", "number 80154140"),
    ("nl", "23 400", "number 23400"),
    ("en", "0,125", "number 0.125"),
    ("en", "−04", "number -4"),
    ("en", "1.2.3", "text 1.2.3"),
    ("de", "3,5 Millionen", "number 3500000"),
    ("en", "288 pp ''(first edition)''", "number 288"),
    ("en", "20th Century Fox", "text 20th Century Fox"),
    ("en", "1990s", "text 1990s"),
    ("ja", "1950年", "number 1950"),
    ("en", "10 mi", "quantity 16093.44 m"),
    ("en", "10 mi (16 km)", "quantity 16000 m"),
    ("en", "6 ft 2 in", "quantity 1.8796 m"),
    ("en", "{{convert|6|ft|2|in|m}}", "quantity 1.8796 m"),
    ("en", "{{convert|1|sqmi|km2}}", "quantity 2589988.1103 m2"),
    ("en", "{{convert|212|F}}", "quantity 100 °C"),
    ("nl", "{{convert|1.234|km}}", "quantity 1234 m"),
    ("en", "12 km<sup>2</sup>", "quantity 12000000 m2"),
    ("ru", "12 км", "quantity 12000 m"),
    ("en", "approx. 44&nbsp;minutes per episode", "quantity 2640 s"),
    ("nl", "US$ 109,7 miljoen", "quantity 109700000 USD"),
    ("en", "April 27, 1901", "date 1901-04-27"),
    ("en", "November, [[1971 in literature|1971]]", "date 1971-11"),
    ("nl", "{{NL-VLAG}} [[22 september]] [[1958]]", "date 1958-09-22"),
    ("nl", "2-1-1978", "date 1978-01-02"),
    ("en", "01/02/2003", "text 01/02/2003"),
    ("en", "30 February 2001", "text 30 February 2001"),
    ("en", "2001-02", "text 2001-02"),
    ("fr", "1er avril 1965", "date 1965-04-01"),
    ("fr", "{{date|2|janvier|1950}}", "date 1950-01-02"),
    ("es", "2 de enero de 1950", "date 1950-01-02"),
    ("ru", "2 января 1950 года", "date 1950-01-02"),
    ("hu", "1950. január 2.", "date 1950-01-02"),
    ("ja", "[[1950年]][[1月2日]]", "date 1950-01-02"),
    ("en", "{{death date and age|df=y|2001|02|10|1912|06|27}}", "date 2001-02-10"),
    ("en", "{{Film date|1942|8|9|Here|1942|8|13|There}}", "date 1942-08-09 | date 1942-08-13"),
    ("en", "Ely, [[Kent]], May 5, 1900", "text Ely | link Kent | date 1900-05-05"),
    ("en", "{{plainlist|\n* [[A|a]]\n* B (x, y)}}", "link a | text B"),
    ("nl", "[[A]] en [[B]]<BR/>C en D", "link A | link B | text C en D"),
    ("en", "[[One, Two]]", "link One, Two"),
    ("en", "X<ref name=a>{{cite web|title=b}}</ref><!-- c -->{{sfn|D|1}}", "text X"),
    ("en", "{{nowrap|{{lang|fr|''Oui''}}}}", "text Oui"),
    ("nl", "{{US}} <br /> {{IE}}", "text Verenigde Staten | text Ierland"),
    ("en", "{{coord|1|2|N|3|4|E|type:city}}", "text {{coord|1|2|N|3|4|E}}"),
    ("en", "[[File:a_b, c.jpg|thumb|x]]", "file A b, c.jpg"),
    ("en", "{{ISBN|0-306-40615-2}}", "isbn 9780306406157"),
    ("en", "[http://www.example.org/ Site]", "url example.org"),
    ("en", "<!-- later -->", ""),
]


@pytest.mark.parametrize(("code", "raw", "expected"), VALUES)
def test_normalised(code, raw, expected):
    items = [reading.item for reading in read_value(raw, language(code))]
    assert " | ".join(f"{item.type} {item.shown}" for item in items) == expected


def test_titles():
    assert canonical_title(" the_grey  Hills ") == "The grey Hills"
    assert canonical_title("e\u0301cole &amp; co%2C") == "École & co,"
    assert canonical_title("ßeta") == "ßeta"
    assert linked_title(":kent#History") == "Kent"


def test_any_mixture_of_markup_is_read():
    pieces = [
        "{{",
        "}}",
        "[[",
        "]]",
        "|",
        "=",
        "(",
        ")",
        "<br>",
        "<ref>",
        "</ref>",
        "<!--",
        "''",
        ",",
        ".",
        "-",
        "0",
        "1",
        "12",
        "1950",
        "99999999999999999999999",
        "000",
        "May",
        "mei",
        "km",
        "ft",
        "in",
        "°F",
        "$",
        "%",
        "million",
        "convert",
        "date",
        "ISBN",
        "X",
        "&#0;",
        "²",
        "٣",
        "*",
        "a.jpg",
        "年",
        ":",
        "#",
        "formatnum:",
    ] + [" "] * 12
    chance = random.Random(1)
    for _ in range(4000):
        raw = "".join(chance.choices(pieces, k=chance.randint(1, 9)))
        for reading in read_value(raw, language(chance.choice(["en", "nl"]))):
            if reading.item.type in ("number", "quantity"):
                assert float(reading.item.margin or 0) >= 0, raw
                assert "E" not in reading.item.value, raw
