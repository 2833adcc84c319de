import pytest

from tests.relations.trees import alpino, transitive
from treemine import relations


@pytest.fixture(scope="module")
def triples(written):
    found = {}
    for corpus in ("alpino", "ud", "rmrs"):
        for row in relations.triples(written.corpus(corpus)):
            triple = "{head} {relation} {dependent}".format(**row)
            found.setdefault(f"{corpus}/{row['id']}", []).append(triple)
    return found


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "alpino/relative",
            "brief det de, brief mod schrijven, schrijven obj1 brief, schrijven su Anna",
        ),
        ("alpino/gapping", "eten su Anna, eten obj1 kaas, eten su Bas, eten obj1 vis"),
        (
            "alpino/conjuncts",
            "Anna cnj Bas Smit, geven su Anna, geven su Bas Smit, geven obj2 Kees, "
            "geven obj1 geld, geld det geen",
        ),
        ("ud/relative", "letter acl:relcl write, write obj letter, write nsubj Ann"),
        (
            "ud/coordinated",
            "buy nsubj Ann, buy conj eat, buy obj bread, eat nsubj Ann, eat obj bread",
        ),
        ("ud/recipient", "give nsubj Ann Lee, give obj tea, give obl Bob, Bob case to"),
        (
            "rmrs/conjuncts",
            "write ARG1 Ann, write ARG1 Bob, write ARG2 letter, in ARG1 write, in ARG2 Rome",
        ),
    ],
)
def test_triples_are_resolved(triples, sentence, expected):
    assert ", ".join(triples[sentence]) == expected


def test_an_index_that_leads_in_a_circle_or_nowhere_ends(corpus_of):
    circle = alpino("[--:smain su#2 hd:ziet//v [obj1:conj#1 cnj#1 crd:en cnj:vis//n]]")
    corpus = corpus_of([circle])
    assert [row["dependent"] for row in relations.triples(corpus)] == ["vis"]
    assert [row["object"] for row in relations.statements(corpus)] == ["vis"]


def test_a_path_has_one_count_whatever_the_word_order(corpus_of):
    corpus = corpus_of(
        [
            transitive("bier", "bevatten", "hop"),
            alpino("[--:smain obj1:hop//n hd:bevatten//v su:bier//n]"),
            alpino(
                "[--:np hd:hop//n [mod:rel rhd:die//r#1"
                " [body:ssub obj1#1 su:bier//n hd:bevatten//v]]]"
            ),
            transitive("thee", "bevatten", "looizuur"),
            alpino("[--:np hd:dak//n [mod:pp hd:van//p obj1:Artis//N]]"),
        ]
    )
    path = "X <-su- bevatten -obj1-> Y"
    assert [row[:6] for row in relations.paths(corpus).rows] == [
        ("bier", path, "hop", 3, "c", "1"),
        ("thee", path, "looizuur", 1, "c", "4"),
        ("Artis", "X <-obj1- van <-mod- Y", "dak", 1, "c", "5"),
    ]
    assert [(r["path"], r["count"]) for r in relations.paths(corpus, by="path", min_count=2)] == [
        (path, 4)
    ]
    assert list(relations.paths(corpus, max_length=1)) == []


def test_a_ud_path_keeps_the_preposition(written):
    rows = [row for row in relations.paths(written.corpus("ud")) if row["id"] == "recipient"]
    assert len(rows) == 3
    assert ("Bob", "X <-obl:to- give -nsubj-> Y", "Ann Lee") in [
        (row["first"], row["path"], row["second"]) for row in rows
    ]
