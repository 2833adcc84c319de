import csv
import gzip
import io
import json

import pytest
from lxml import etree

import treemine
from tests.infobox.wikis import HEADER, dump, tuple_file
from treemine import InputError, TreemineWarning, UsageError, infobox

ROWS = [
    ("Één", "box", "name", 'The "first", by far; yes'),
    ("Twee", "box", "size", "1,5 km"),
    ("Één", "box", "name", "=again"),
    ("Twee", "box", "blank", ""),
]


def saved(delimiter, order=(0, 1, 2, 3), header=HEADER, quoting=csv.QUOTE_MINIMAL):
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, quoting=quoting)
    writer.writerows([row[n] for n in order] for row in [header, *ROWS])
    return out.getvalue()


def raws(corpus):
    return [hit.match for hit in corpus.search("//attribute/@raw")]


SAVED = {
    "bom": tuple_file(ROWS).encode("utf-8-sig"),
    "crlf": tuple_file(ROWS).replace("\n", "\r\n"),
    "cr": tuple_file(ROWS).replace("\n", "\r"),
    "utf-16": saved("\t").encode("utf-16"),
    "all quoted": saved("\t", quoting=csv.QUOTE_ALL),
    "commas": saved(","),
    "semicolons": "sep=;\r\n" + saved(";") + ";;;\r\n",
    "order and case": saved(",", (3, 1, 0, 2), ("Page", "TEMPLATE", " Attribute", "Value")),
    "compressed": gzip.compress(tuple_file(ROWS).encode()),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_tuple_file_as_a_spreadsheet_saves_it(store, write, form):
    folder = write({"clean.tsv": tuple_file(ROWS), "saved.csv": SAVED[form]})
    clean, other = (store.ingest(f.stem, f, lang="nl") for f in sorted(folder.iterdir()))
    assert raws(clean) == [ROWS[0][3], "=again", "1,5 km"]
    assert [(d.id, d.xml) for d in other.documents()] == [(d.id, d.xml) for d in clean.documents()]


@pytest.mark.parametrize(
    "values",
    [
        ['"Whole"', '"never closed'],
        ['"Whole"', '"Part" of it'],
        ['"Whole"', '5" disk'],
        ['"opens here', "between", 'and closes here"'],
    ],
)
def test_quotes_are_text_unless_all_is_strict_csv(store, write, values):
    folder = write({"t.tsv": tuple_file([("P", "a", value) for value in values])})
    assert raws(store.ingest("t", folder, lang="en")) == values


def test_a_quoted_cell_may_hold_a_line_break(store, write):
    folder = write({"t.tsv": tuple_file([("P", "a", '"one\ntwo"'), ("P", "b", "x")])})
    assert raws(store.ingest("t", folder, lang="en")) == ["one\ntwo", "x"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tuple_file(ROWS) + "P\tbox\n", "line 6: the header has 4 columns, and this row has 2"),
        (tuple_file(ROWS) + "P\tb\ta\tv\tw\n", "line 6: .* this row has 5"),
        (tuple_file([("", "a", "v")]), "line 2: this row has no page"),
        (tuple_file([("P", "a", "\x0b.\x01")]), "line 2: .* U\\+0001"),
        (tuple_file(ROWS).encode("cp1252"), "line 2: byte 0xC9 is not valid UTF-8"),
        ("page\ttemplate\tvalue\nP\tb\tv\n", "needs a header with the columns"),
        (dump("en", {"A": "x"})[:-30], "not well-formed"),
        ("INSERT INTO `langlinks` VALUES (1,'nl','A'),(2,'n", "line 1: expected"),
        ('[\n{"id":"Q1","sitelinks":{}},\n{"id":"Q2","sit', "line 3: is not a whole Wikidata"),
    ],
)
def test_bad_input(store, write, content, message):
    with pytest.raises(InputError, match=message):
        store.ingest("t", write({"t": content}) / "t", lang="en")


def test_the_language(store, write):
    folder = write({"t.tsv": tuple_file(ROWS), "d.xml": dump("nl", {"A": "{{B|c=1,5}}"})})
    with pytest.raises(UsageError, match="--lang"):
        store.ingest("t", folder / "t.tsv")
    with pytest.raises(UsageError, match="not a language code"):
        store.ingest("t", folder / "t.tsv", lang="Dutch")
    with pytest.warns(TreemineWarning, match="formats of 'qqq' are not known"):
        store.ingest("t", folder / "t.tsv", lang="qqq")
    assert store.ingest("d", folder / "d.xml").count('/page[@lang="nl"]//item[@value=1.5]').hits


def test_a_page_of_a_dump(store, write):
    text = (
        "{{DEFAULTSORT:X}}<nowiki>{{No}}</nowiki>{{#if:1|{{Inner|one|two}}}}"
        "{{sjabloon:box_a<!-- c -->|k=old|k={{nowrap|new}}|m={{Part|p=''q}}}}[[en:a_b]][[:de:C]]"
    )
    corpus = store.ingest("d", write({"d.xml": dump("nl", {"A": text})}))
    page = etree.fromstring(corpus.document("A").xml)
    assert [(t.get("name"), t.get("inline")) for t in page.iter("template")] == [
        ("Inner", None),
        ("Box a", None),
        ("Nowrap", "yes"),
        ("Part", None),
    ]
    assert page.xpath("template/attribute/@name") == ["1", "2", "k", "m"]
    assert page.xpath("template/attribute/@value") == ["one", "two", "new"]
    assert [dict(link.attrib) for link in page.iter("langlink")] == [{"lang": "en", "title": "A b"}]


def _entity(here, there):
    sites = {"enwiki": {"title": here}, "nlwiki": {"title": there}, "nlwikiquote": {"title": "X"}}
    return json.dumps({"id": "Q1", "sitelinks": sites})


LINKS = {
    "tabs": "it's,_here\tDaar; ja\n",
    "header and quotes": 'en,nl\r\n"It\'s, here","Daar; ja"\r\n'.encode("utf-16"),
    "sql": gzip.compress(b"INSERT INTO `langlinks` VALUES (1,'de','Da'),(1,'nl','Daar; ja');\n"),
    "sql of the target": "INSERT INTO `langlinks` VALUES\n(2,'en','It\\'s, here');\n",
    "wikidata": "[\n" + _entity("It's, here", "Daar; ja") + ',\n{"id":"P1"}\n]\n',
}


@pytest.mark.parametrize("form", LINKS)
def test_link_files(store, write, form):
    folder = write(
        {
            "en.xml": dump("en", {"It's, here": "{{A|b=7}}"}),
            "nl.xml": dump("nl", {"Ander": "{{C|e=7}}", "Daar; ja": "{{C|d=7}}"}),
            "links": LINKS[form],
        }
    )
    en, nl = (store.ingest(code, folder / f"{code}.xml") for code in ("en", "nl"))
    expected = [("A", "b", "C", "d", 1, 1.0, "It's, here")]
    assert infobox.align(en, nl, min_count=1).rows == []
    assert infobox.align(en, nl, min_count=1, links=folder / "links").rows == expected
    if form.startswith(("sql", "wikidata")):
        code = "nl" if "target" in form else "en"
        store.ingest(code, folder / "links", lang=code, append=True)
        assert infobox.align(en, nl, min_count=1).rows == expected


def test_the_real_dumps_and_link_files(data, store):
    folder = data / "wikipedia"
    en = store.ingest("en", folder / "enwiki-shortened.xml.bz2", lang="en")
    nl = store.ingest("nl", next(folder.glob("nlwiki*")), lang="nl")
    assert (len(en), len(nl)) == (206, 21)
    assert en.count('/page[@title="Abraham Lincoln"]//attribute[@value="1809-02-12"]').hits
    links = [folder / "wikidatawiki-langlinks.sql.gz", folder / "wikidata-piece.json.bz2"]
    with pytest.warns(treemine.TreemineWarning, match="page ids of wikidatawiki"):
        table = infobox.align(en, nl, links=links)
    assert "no links between" in table.notes[0]
    loaded = store.ingest("links", links, lang="en")
    assert loaded.count('//langlink[@id][@lang="nl"]').hits == 969
    assert loaded.count('//langlink[@page="Universe"][@lang="de"][@title="Universum"]').hits == 1
