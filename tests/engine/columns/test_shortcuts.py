"""Ways to an answer that need wider, deeper or odder trees than the generated ones."""

import random
import re

import pytest
from lxml import etree

import treemine
from treemine.engine.columns import costs

WORDS = ["Echter", "echter", "ÉÉN", "één", "gezegd", "get", "ge", "a.b", "", "zegge"]


def tree(rng):
    def element(depth):
        width = rng.choice([0, 0, 1, 2, 3, 150 * (rng.random() < 0.1)]) if depth < 4 else 0
        marks = f'r="{rng.choice("hhsmmxyz")}" i="{rng.randrange(40)}" j="{rng.randrange(90)}"'
        name = rng.choice("nnnnnnnnnnnp")
        inside = "".join(element(depth + 1 + 2 * (width > 9)) for _ in range(width))
        return f'<{name} {marks} w="{rng.choice(WORDS)}">{inside}</{name}>'

    return f'<top i="1"><p>{"".join(element(0) for _ in range(6))}</p></top>'


@pytest.fixture(scope="module")
def trees(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("shortcuts"), random.Random(0)
    texts = [tree(rng) for _ in range(20)]
    (folder / "xml").mkdir()
    for number, text in enumerate(texts):
        (folder / "xml" / f"{number}.xml").write_text(text, "utf-8")
    corpus = treemine.Store(folder / "store").ingest("c", folder / "xml")
    return corpus, [etree.fromstring(text) for text in texts]


@pytest.mark.parametrize("call", [0.0, costs.CALL, 1e5])
@pytest.mark.parametrize(
    "xpath",
    [
        "//n[ancestor::p[2]/@r = 'h']",
        "//n[count(ancestor-or-self::p) = 2]",
        "//*[ancestor::p[@r = 's'] and not(ancestor::top/@j)]",
        "//*[count(n) > 130] | //*[count(.//*) >= 140] | //n[count(ancestor::*) = 6]",
        "//*[*[@r = 's']/@i = *[@r = 'h']/@j]",
        "//*[n[@r = 'x' and @i > 20] and not(n[@r = 'y'])]",
        "//*/n[1][@r = 'h'] | //*/n[last()][@r = 's']",
        "//*[@i = //n[@r = 's']/@j]",
        "//*[@i = ancestor::top//n[@r = 'x']/@i]",
        "//*[@i = ancestor::top//*/@i]",
        "//n[*/@j = //p/n/@i]",
        "//*[count(*[@r = 'h']) > 20] | //*[count(*[@r = 'm']) = 2]",
        "//*[@r = 'x']/*[@r = 'h'][2] | //*[@r = 'y']/*[@r = 'h']",
        "//n[ancestor::p[1]/@r = 's' or count(ancestor::p) = 3]",
        "//*[following-sibling::*[@r = 'x'] and not(preceding-sibling::p[@r = 'h'])]",
        "//*/following-sibling::p[1] | //p/following::n[1] | //p/descendant::*[@r = 'z'][last()]",
        "//p[1][@r = 'h'] | //*[not(*)][@r = 'x']",
        "//p[//n[@i = 3 and @j < 20 and @r = 'h']]",
    ],
)
def test_they_agree_with_libxml2(trees, xpath, call, monkeypatch):
    monkeypatch.setattr(costs, "CALL", call)
    corpus, roots = trees
    found = [len(root.xpath(xpath)) for root in roots]
    assert sum(found) and corpus.count(xpath) == (sum(found), sum(map(bool, found)))
    assert "wholly on the columns" in corpus.explain(xpath)


@pytest.mark.parametrize(
    "pattern",
    [
        "^ge.+[dt]$",
        "^ge$",
        "ge?t",
        "g(e|a)z",
        "er$|^g",
        r"a\.b",
        "e{2}|é",
        "^[^g]+$",
        r"\S\W",
        "^.e.?$",
    ],
)
def test_the_fixed_parts_of_a_pattern_drop_no_match(trees, pattern):
    corpus, roots = trees
    words = [word for root in roots for word in root.xpath("//@w")]
    expected = sum(re.search(pattern, word) is not None for word in words)
    assert corpus.count(f'//*[matches(@w, "{pattern}")]').hits == expected > 0


@pytest.mark.parametrize("odd", ["Één", "İk", "Straße"])
def test_case_is_folded_in_a_whole_dictionary(store, write, odd):
    """The last two take other room in the other case."""
    words = [odd, "Echter", "echter", "@[`{", *(f"w{number}" for number in range(500))]
    elements = "".join(f'<e w="{word}"/>' for word in words)
    corpus = store.ingest("c", write({"1.xml": f"<a>{elements}</a>".encode()}))
    for name, fold in ("lower-case", str.lower), ("upper-case", str.upper):
        for word, hits in (odd, 1), ("ECHTER", 2), ("@[`{", 1):
            assert corpus.count(f'//e[{name}(@w) = "{fold(word)}"]').hits == hits
            assert corpus.count(f'//e[ends-with({name}(@w), "{fold(word[1:])}")]').hits == hits


@pytest.mark.parametrize(
    "outside",
    ["<t><n/></t>", "<t><p><n><n/></n></p></t>", "<t><n><p/></n></t>", "<t><n/><n/></t>", "<n/>"],
    ids=["alike", "deeper", "holding another", "side by side", "outermost"],
)
def test_the_outline_of_a_name_is_used_only_where_it_holds(store, write, outside, monkeypatch):
    monkeypatch.setattr(costs, "INVESTED", 0.0)
    texts = [*["<t><n><n><n/><n/></n><n/><n/></n><s/></t>"] * 5, outside]
    corpus = store.ingest("c", write({f"{n}.xml": text.encode() for n, text in enumerate(texts)}))
    for test in "count(n) = 1", "count(n) = 0", "count(ancestor::n) = 1", "not(n)":
        found = [len(etree.fromstring(text).xpath(f"//*[{test}]")) for text in texts]
        assert corpus.count(f"//*[{test}]") == (sum(found), sum(map(bool, found))), test


def test_two_attributes_are_compared_byte_for_byte(store, write):
    rng = random.Random(1)
    pairs = [("", ""), ("ß", "SS"), ("a", None), (None, None)]
    for _ in range(3000):
        word = "".join(rng.choices("aAé😀", k=rng.randrange(20)))
        pairs.append((word, rng.choice([word, word.upper(), word[:-1] + "a", word + "a"])))
    root = etree.Element("t")
    for pair in pairs:
        etree.SubElement(
            root, "e", {k: v for k, v in zip("ab", pair, strict=True) if v is not None}
        )
    corpus = store.ingest("c", write({"1.xml": etree.tostring(root, encoding="utf-8")}))
    for test, holds in {
        "@a = @b": lambda a, b: b is not None and a == b,
        "@a != @b": lambda a, b: b is not None and a != b,
        "upper-case(@a) = string(@b)": lambda a, b: (a or "").upper() == (b or ""),
    }.items():
        assert corpus.count(f"//e[{test}]").hits == sum(holds(*pair) for pair in pairs), test
