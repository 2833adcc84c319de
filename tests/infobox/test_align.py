import random
from collections import Counter

import pytest

from benchmarks.infobox_quality import is_right
from tests.infobox.wikis import pairs
from treemine import NotFoundError, TreemineError, UsageError, infobox


def pages(attribute, value, numbers=range(5)):
    return [(f"P{n}", attribute, value.format(n=n)) for n in numbers]


def by_the_paper(source, target, min_count):
    """The three steps, word for word, on values that need no normalising."""
    counts = Counter()
    for page, *here, value in source:
        ours, theirs = (
            [t for t in side if (t[0], t[3]) == (page, value)] for side in (source, target)
        )
        if len(ours) == len(theirs) == 1:
            counts[tuple(here), theirs[0][1:3]] += 1
    ranked = sorted((-n, pair) for pair, n in counts.items() if n >= min_count)
    return {
        (*pair[0], *pair[1], -n)
        for n, pair in ranked
        if all(next(p for _, p in ranked if p[side] == pair[side]) == pair for side in (0, 1))
    }


@pytest.mark.parametrize("seed", range(4))
def test_the_default_is_the_papers_method(wikis, seed, monkeypatch):
    monkeypatch.setenv("TREEMINE_SHARD_NODES", "400")
    chance = random.Random(seed)
    source, target = (
        [
            (f"P{chance.randrange(70)}", *map(chance.choice, ("TU", "abc", "klmnopqr")))
            for _ in range(500)
        ]
        for _ in range(2)
    )
    expected = by_the_paper(source, target, 3)
    assert expected
    found = infobox.align(*wikis(source, target), min_count=3)
    assert {row[:5] for row in found.rows} == expected


def test_counts_are_of_tuples_and_confidence_is_of_pages(wikis):
    source = [("P0", "a", name) for name in "klmno"] + [("P1", "a", "x")]
    target = [("P0", "b", name) for name in "klmno"] + [("P1", "b", "y")]
    assert infobox.align(*wikis(source, target)).rows == [("box", "a", "box", "b", 5, 0.5, "P0")]


def test_the_same_wikitext_matches_unless_it_is_another_number(wikis):
    same = pages("country", "{{{{US}}}}") + pages("cost", "$2 million") + pages("size", "1,500")
    assert set(pairs(infobox.align(*wikis(same, same)))) == {("country",) * 2, ("cost",) * 2}


def test_values_match_through_links_and_conversion(wikis):
    source = pages("lang", "[[Elvish language|Elvish]]") + pages("length", "10 mi")
    corpora = wikis(source, pages("taal", "[[Elfs]]") + pages("lengte", "16,1 km"))
    assert pairs(infobox.align(*corpora)) == {("length", "lengte"): 5}
    linked = infobox.align(*corpora, links={"elvish_language": "elfs"})
    assert pairs(linked) == {("length", "lengte"): 5, ("lang", "taal"): 5}


@pytest.mark.parametrize(
    ("ours", "theirs", "match"),
    [
        ("[[A{n}]]<br>[[B]]", "[[C]], [[A{n}]]", "overlap"),
        ("May 3, 190{n}", "190{n}", "precision"),
        ("$12{n}.4 million", "US$ 12{n} miljoen", "precision"),
        ("9{n} minutes", "9{n}", "unit"),
        ("J. R. Tolkin {n}", "J.R. Tolkien {n}", "similar"),
        ("Germany", "Duitsland", "translated"),
        ("Chapter 1{n}", "Chapter 2{n}", None),
        ("1990", "1992", None),
        ("10 km", "10 kg", None),
    ],
)
def test_what_only_the_extended_method_matches(wikis, ours, theirs, match):
    corpora = wikis(pages("a", ours), pages("b", theirs))
    assert pairs(infobox.align(*corpora)) == {}
    assert pairs(infobox.align(*corpora, method="extended")) == ({("a", "b"): 5} if match else {})
    found = infobox.evidence(*corpora, "Box", "a", "box", "b", method="extended")
    assert [row["match"] for row in found] == ([match] * 5 if match else [])


def test_several_sources_for_one_target_but_no_chance_pairs(wikis):
    films, own = range(20), range(8)
    source = pages("director", "D{n}", range(12)) + pages("directed_by", "D{n}", range(12, 20))
    source += pages("producer", "D{n}", own) + pages("producer", "Q{n}", range(8, 20))
    target = pages("regie", "D{n}", films)
    target += pages("producent", "D{n}", own) + pages("producent", "Q{n}", range(8, 20))
    corpora = wikis(source, target)
    assert set(pairs(infobox.align(*corpora, method="extended"))) == {
        ("director", "regie"),
        ("directed_by", "regie"),
        ("producer", "producent"),
    }
    assert infobox.synonyms(*corpora, method="extended").rows == [
        ("source", "en", "regie", "director", 1, 12),
        ("source", "en", "regie", "directed_by", 1, 8),
    ]


def test_an_empty_answer_says_why(wikis, write):
    def why(source, target, **options):
        table = infobox.align(*wikis(source, target), **options)
        assert table.rows == []
        return " ".join(table.notes)

    assert "no pages match" in why([("A", "a", "1")], [("B", "b", "1")])
    assert "no pages match" in why([("Grey hill", "a", "1")], [("Grey Hill", "b", "1")])
    swapped = write({"links.tsv": "B\tA\n"}) / "links.tsv"
    assert "target title first" in why([("A", "a", "1")], [("B", "b", "1")], links=swapped)
    assert "no values match" in why([("A", "a", "1")], [("a", "b", "2")])
    assert "has 1 of the 5" in why([("A", "a", "1")], [("A", "b", "1")])


def test_wrong_calls(mountains, sample):
    with pytest.raises(UsageError, match="paper, extended"):
        infobox.align(*mountains, method="best")
    with pytest.raises(UsageError, match="1 or more"):
        infobox.align(*mountains, min_count=0)
    with pytest.raises(TreemineError, match="sample holds no Wikipedia pages"):
        infobox.align(sample, mountains[1])
    with pytest.raises(NotFoundError, match="Did you mean 'Infobox berg~hoogte'"):
        infobox.evidence(*mountains, "Infobox mountain", "height", "Infobox berg", "hogte")


@pytest.mark.parametrize(("method", "least"), [("paper", 25), ("extended", 32)])
def test_the_books(books, method, least):
    found = pairs(infobox.align(*books, method=method))
    assert len(found) >= least
    assert sum(is_right(*pair) for pair in found) >= 0.9 * len(found)
    behind = infobox.evidence(*books, "infobox", "author", "infobox", "auteur", method=method)
    assert len(behind.rows) == found["author", "auteur"]
