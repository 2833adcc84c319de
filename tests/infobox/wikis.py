"""Invented pages, and the files that hold them."""

from xml.sax.saxutils import escape, quoteattr

HEADER = ("page", "template", "attribute", "value")


def tuple_file(rows):
    rows = [row if len(row) == 4 else (row[0], "box", *row[1:]) for row in rows]
    return "".join("\t".join(row) + "\n" for row in [HEADER, *rows])


def dump(code, pages):
    """Pages get the ids 1, 2, 3. A text that begins with > is a redirect."""
    prefix = {"en": "Template", "nl": "Sjabloon"}[code]
    parts = [
        f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" xml:lang="{code}">',
        f'<siteinfo><namespaces><namespace key="10">{prefix}</namespace></namespaces></siteinfo>',
    ]
    for number, (title, text) in enumerate(pages.items(), 1):
        redirect = f"<redirect title={quoteattr(text[1:])}/>" if text.startswith(">") else ""
        parts.append(
            f"<page><title>{escape(title)}</title><ns>{10 * title.startswith(prefix)}</ns>"
            f"<id>{number}</id>{redirect}<revision><text>{escape(text)}</text></revision></page>"
        )
    return "\n".join([*parts, "</mediawiki>"])


def pairs(table):
    return {(row["source_attribute"], row["target_attribute"]): row["matches"] for row in table}


def _mount(n):
    template = ["Infobox mountain", "infobox_mountain", "Template:Mountain box"][n % 3]
    return (
        f"{{{{{template}\n| height = {{{{convert|{n},200|m}}}}<ref>{{{{cite web|url=u{n}}}}}</ref>"
        f"\n| range = [[Grey Hills]]\n| first_ascent = {{{{start date|190{n}|5|{n}}}}}"
        f"\n| climber = {{{{nowrap|Climber {'ABCDEFGHIJ'[n]}}}}}\n| photo = <!-- none -->\n}}}}"
        f"{{{{Register|{n}77}}}} Text."
        + (f"[[nl:Berg {n}]]" if n != 2 else "<!-- [[nl:Berg 1]] -->")
    )


def _berg(n, height=None, date=None):
    date = f"[[{n} mei]] [[190{n}]]" if date is None else date
    return (
        f"{{{{Infobox berg|hoogte={height or f'{n}.200 m'}|gebergte=[[Grijze Heuvels]]"
        f"|beklommen={date}|klimmer=[[Climber {'ABCDEFGHIJ'[n]}]]}}}}{{{{Lijst|{n}77}}}}"
    )


ENGLISH = {f"Mount {n}": _mount(n) for n in range(1, 10)} | {
    "Grey Hills": ">Grey Range",
    "Grey Range": "[[nl:Grijze Heuvels]]",
    "Template:Mountain box": ">Template:Infobox mountain",
    **{f"Lake {n}": f"{{{{Infobox lake|elevation={n}5 m}}}}[[nl:Meer {n}]]" for n in range(1, 6)},
}
DUTCH = {
    **{f"Berg {n}": _berg(n) for n in (1, 4, 5, 6)},
    "Berg 2": _berg(2) + "[[en:Mount_2]]",
    "Berg 3": ">Derde berg",
    "Derde berg": _berg(3),
    "Berg 7": _berg(7, height="7.950 m", date="1907"),
    "Berg 8": _berg(8, date=" <!-- onbekend --> "),
    **{f"Meer {n}": f"{{{{Infobox meer|hoogte={n}5 meter}}}}" for n in range(1, 6)},
}
