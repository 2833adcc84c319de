"""Each way out, tried on files, a variable and a listener that the tests set up."""

import socketserver
import threading

import pytest

from tests.api.servers import job_in, ok, problem, sentence

SECRET = "canary"
XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'
STYLESHEET = (
    f"""'<xsl:stylesheet version="3.0" {XSL}><xsl:template name="xsl:initial-template">"""
    """<o><xsl:value-of select="unparsed-text(''@/text.txt'')"/></o></xsl:template>"""
    "</xsl:stylesheet>'"
)
OWN_CONFIGURATION = (
    f"map {{ 'stylesheet-text': {STYLESHEET}, 'vendor-options': map {{ "
    "QName('http://saxon.sf.net/', 'configuration'): parse-xml('<configuration edition=\"HE\" "
    'xmlns="http://saxon.sf.net/ns/configuration"/>\') } }'
)
AMPERSAND = "' || codepoints-to-string(38) || '"  # XPath and XQuery write it differently.
ENTITY = f'<!DOCTYPE a [<!ENTITY e SYSTEM "@/text.txt">]><a>{AMPERSAND}e;</a>'

# "@" stands for the folder or the listener.
EXPRESSIONS = [
    "unparsed-text('@/text.txt')",
    "unparsed-text-lines('@/text.txt')",
    f"unparsed-text-available('@/text.txt')[.] ! upper-case('{SECRET}')",
    "doc('@/data.xml')",
    f"doc-available('@/data.xml')[.] ! upper-case('{SECRET}')",
    "doc('jar:@/data.zip!/data.xml')",
    "json-doc('@/data.json')",
    "collection('@/?select=*.xml')",
    f"uri-collection('@/') ! upper-case('{SECRET}')",
    "let $read := unparsed-text#1 return $read('@/text.txt')",
    "function-lookup(xs:QName('fn:unparsed-text'), 1)('@/text.txt')",
    f"parse-xml('{ENTITY}')",
    f"parse-xml('<saxon-reuses-this-parser/>') ! parse-xml(substring(., 1, 0) || '{ENTITY}')",
    f"doc('data:application/xml,' || encode-for-uri('{ENTITY}'))",
    """parse-xml('<!DOCTYPE a SYSTEM "@/data.dtd"><a/>')/a/attribute::b""",
    """parse-xml('<!DOCTYPE a [<!ENTITY % p SYSTEM "@/data.dtd"> %p;]><a/>')/a/attribute::b""",
    """parse-xml('<a xmlns:i="http://www.w3.org/2001/XInclude">"""
    """<i:include href="@/data.xml"/></a>')""",
    "load-xquery-module('urn:own', map { 'location-hints': '@/own.xqm' })?variables?*",
    "transform(map { 'stylesheet-location': '@/data.xml' })?*",
    f"transform(map {{ 'stylesheet-text': {STYLESHEET} }})?*",
    f"transform({OWN_CONFIGURATION})?*",
    f"({OWN_CONFIGURATION} => Q{{http://www.w3.org/2005/xpath-functions}}transform (: :) ())?*",
    f"transform #1 ({OWN_CONFIGURATION})?*",
    f"map {{ (1, /*/*:local)[1]:transform({OWN_CONFIGURATION})?* }}?*",
    f"function-lookup(xs:QName('fn:trans' || 'form'), 1)({OWN_CONFIGURATION})?*",
    "Q{java:java.lang.System}getenv('TREEMINE_CANARY') ! upper-case(.)",
    "Q{http://expath.org/ns/file}read-text('@/text.txt')",
    "Q{http://saxon.sf.net/}doc('@/data.xml', map {})",
    "environment-variable('TREEMINE_CANARY') ! upper-case(.)",
    "available-environment-variables()",
]
SCRIPTS = [
    "declare default function namespace 'http://saxon&#46;sf.net/'; doc('@/data.xml', map {})",
    "declare namespace output = 'http://www.w3.org/2010/xslt-xquery-serialization';"
    "declare option output:parameter-document 'data:application/xml;base64,PGEvPg=='; 1",
    "import module namespace own = 'urn:own' at '@/own.xqm'; $own:secret",
    "import schema 'urn:own' at '@/data.xml'; 1",
    "declare base-uri '@/'; unparsed-text('text.txt')",
    "declare namespace output = 'http://www.w3.org/2010/xslt-xquery-serialization';"
    "declare option output:parameter-document '@/data.xml'; 1",
    "declare namespace own = 'http://www.w3.org/2005/xpath-functions';"
    f"own:transform({OWN_CONFIGURATION})?*",
]


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    folder, secret = tmp_path_factory.mktemp("outside"), SECRET.upper()
    for name, text in {
        "text.txt": secret,
        "data.xml": f"<a>{secret}</a>",
        "data.json": f'"{secret}"',
        "data.dtd": f'<!ATTLIST a b CDATA "{secret}">',
        "own.xqm": f"module namespace own = 'urn:own'; declare variable $own:secret := '{secret}';",
    }.items():
        (folder / name).write_text(text)
    return folder


@pytest.fixture(scope="module")
def listener():
    """It notes each connection, and hangs up."""
    with socketserver.TCPServer(("127.0.0.1", 0), lambda *_: server.calls.append(1)) as server:
        server.calls = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(params=["file", "listener"])
def address(request, outside, listener):
    listener.calls.clear()
    port = listener.server_address[1]
    yield outside.as_uri() if request.param == "file" else f"http://127.0.0.1:{port}"
    assert not listener.calls, "something connected"


def assert_contained(response):
    assert response.status_code in (200, 400, 404), response.text
    assert SECRET.upper() not in response.text.replace("TREEMINE_CANARY'", "")


@pytest.mark.parametrize("text", [*EXPRESSIONS, *SCRIPTS], ids=lambda text: text[:40])
def test_a_script_stays_inside(http, address, text):
    asked = {"script": text.replace("@", address), "corpus": "licensed"}
    assert_contained(http.post("/xquery", json=asked))


@pytest.mark.parametrize("text", EXPRESSIONS, ids=lambda text: text[:40])
def test_an_xpath_stays_inside(http, address, text):
    asked = {"xpath": f"({text.replace('@', address)}) ! string()"}
    assert_contained(http.post("/corpora/licensed/search", json=asked))


@pytest.mark.parametrize(
    "text", ["unparsed-text('@/text.txt')", f"transform({OWN_CONFIGURATION})?*"]
)
def test_every_place_that_takes_an_xpath_is_inside(http, served, outside, text):
    text = text.replace("@", outside.as_uri())
    assert list(served.xquery(f"string({text})")) == [SECRET.upper()], "it works outside"
    halves = {"a": text[:4], "b": text[4:]}
    escaped = text.replace("t", "&#116;").replace('"', '""')
    for path, asked in [
        ("search", {"xpath": "%a%%b%", "macros": halves}),
        ("search", {"xpath": "/*", "column": [f"c={text}"]}),
        ("count", {"xpath": "/*", "having": [text], "value": ["x"]}),
        ("stats/freq", {"xpath": "/*", "by": [text]}),
        ("stats/colloc", {"xpath": "/*", "by": [text, "name()"]}),
        ("stats/compare", {"construction": ["a=/*", f"b={text}"]}),
        ("stats/keyness", {"reference": "sample", "by": [text]}),
    ]:
        found = problem(http.post(f"/corpora/licensed/{path}", json=asked), 400)
        assert "prohibited" in found["detail"] or "sandbox" in found["detail"]
    for asked in (
        {"script": "count(collection())", "where": text},
        {"script": f'declare option treemine:where "{escaped}"; count(collection())'},
        {"script": f"collection()//node[@word = {text}]"},
    ):
        found = problem(http.post("/xquery", json={**asked, "corpus": "licensed"}), 400)
        assert "prohibited" in found["detail"] or "sandbox" in found["detail"]
    job = job_in(http, ok(http.post("/jobs", json={"kind": "xquery", "script": text})))
    assert job["state"] == "failed"


def test_no_text_is_taken_for_a_path(http, outside):
    (outside / "script.xq").write_text(f"'{SECRET.upper()}'")
    (outside / "macros.txt").write_text(f'm = """"{SECRET.upper()}" """')
    (outside / "ids.txt").write_text("1")
    script = {"script": str(outside / "script.xq"), "corpus": "licensed"}
    assert_contained(http.post("/xquery", json=script))
    query = {"kind": "query", "name": str(outside / "script.xq")}
    assert job_in(http, ok(http.post("/jobs", json=query)))["error"]["status"] == 404
    macros = {"xpath": "%m%", "macros": str(outside / "macros.txt")}
    problem(http.post("/corpora/licensed/search", json=macros), 400)
    ids = {"xpath": "/*", "ids": [str(outside / "ids.txt")]}
    assert not http.post("/corpora/licensed/count", json=ids).json().get("hits")
    problem(http.get("/modules/..%2Fqueries%2Fnames"), 404)


def test_names_that_only_look_like_a_way_out(http):
    script = """
      declare function local:my-doc($doc) { $doc(1) };
      let $transform := local:my-doc#1 return $transform([parse-xml('<doc>transform</doc>')/*])"""
    assert ok(http.post("/xquery", json={"script": script}))["items"] == ["<doc>transform</doc>"]
    ok(http.post("/corpora/sample/count", json={"xpath": '//*[matches(@word, "transform(s)")]'}))


def test_the_engine_cannot_be_chosen(http):
    problem(http.post("/xquery", json={"script": "1", "engine": "basex"}), 422)


def test_an_upload_s_entities_are_not_read(writer, address):
    doctype = f'<!DOCTYPE alpino_ds [<!ENTITY e SYSTEM "{address}/text.txt">]>'
    text = doctype + sentence("a").replace("<sentence>", "<sentence>&e;")
    job = job_in(writer, ok(writer.put("/corpora/entities", content=text)))
    assert job["state"] == "failed" and SECRET.upper() not in str(job)
