import errno
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

import treemine
from tests.relations import sentences
from tests.relations.trees import transitive
from treemine import relations
from treemine.relations import statement_store

CASES = {"alpino": sentences.ALPINO, "ud": sentences.UD, "rmrs": sentences.RMRS}


def written_out(row):
    cells = (row[name] for name in ("subject", "predicate", "object", "second_object", "adjuncts"))
    return "not " * row["negated"] + ", ".join(cells).rstrip(", ")


def ids(corpus, **filters):
    return [row["id"] for row in relations.statements(corpus, **filters)]


@pytest.mark.parametrize(("corpus", "name"), [(c, name) for c in CASES for name in CASES[c]])
def test_a_sentence_gives_its_statements(written, corpus, name):
    rows = [row for row in relations.statements(written.corpus(corpus)) if row["id"] == name]
    assert "; ".join(map(written_out, rows)) == CASES[corpus][name][-1]
    assert {row["corpus"] for row in rows} == {corpus}


def test_the_erg_gives_one_statement_for_active_passive_and_relative(data, store):
    erg = store.ingest("erg", data / "semantics" / "erg-gold.tar.xz")
    rows = list(relations.statements(erg, subject="abrams", predicate="hire", object="programmer"))
    for form in (r"^Abrams \w+ \w+ \w+\.$", r"^Which .* by ", r"^The \w+ who .* by "):
        found = {written_out(row) for row in rows if re.search(form, row["sentence"])}
        assert "Abrams, hire, programmer" in found, form


def test_filters_match_lemmas_in_any_case(written):
    alpino = written.corpus("alpino")
    forms = {"active", "passive", "relative", "passive-relative", "reduced-relative"}
    assert set(ids(alpino, subject="ANNA", predicate="Schrijven", object="brief")) == forms
    assert ids(alpino, object="brieven") == ids(alpino, subject="brief") == []
    assert ids(alpino, subject="smit") == ids(alpino, subject="bas  smit") == ["conjuncts"]
    assert ids(alpino, object="kees") == ["conjuncts"]
    assert ids(alpino, predicate="opstaan") == ids(alpino, predicate="op_staan") == ["modal"]
    assert ids(alpino, adjunct="gent") == ["perfect-is-not-passive"]
    assert ids(alpino, subject="' or 1 --") == ids(alpino, subject="%") == []
    assert ids(alpino, object="brood", negated=False) == []


def test_phrases_show_the_words(written):
    rows = relations.statements(written.corpus("alpino"), predicate="schrijven", phrases=True)
    assert {row["id"]: row["object"] for row in rows}.items() >= {
        ("active", "de brieven"),
        ("relative", "de brief"),
    }


def test_synonyms_widen_the_predicate_one_step(written, write):
    alpino, groups = written.corpus("alpino"), [["Nuttigen", "eten"], ["eten", "bakken"]]
    file = write({"s.txt": "# verbs\nNuttigen, eten\neten, bakken\n"}) / "s.txt"
    for synonyms in (groups, file):
        found = relations.statements(alpino, predicate="nuttigen", synonyms=synonyms)
        assert {row["predicate"] for row in found} == {"eten"}
    with pytest.raises(treemine.UsageError, match="give a predicate"):
        relations.statements(alpino, synonyms=groups)


@pytest.fixture
def extractions(monkeypatch):
    calls, extract = [], statement_store.extract
    monkeypatch.setattr(statement_store, "extract", lambda *a: calls.append(a) or extract(*a))
    return calls


def stored_files(store):
    return list(store.path.glob("shards/*/statements-*"))


def test_statements_are_extracted_once_and_again_after_a_change(
    store, write, corpus_of, extractions, monkeypatch
):
    corpus = corpus_of([transitive("Anna", "zien", "Bas")])
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(ids, [corpus] * 3)) == [["1"]] * 3
    assert len(extractions) == 1
    store.ingest("c", write({"2.xml": transitive("Bas", "zien", "Anna")}, "more"), append=True)
    assert (ids(corpus), len(extractions), len(stored_files(store))) == (["1", "2"], 2, 1)
    monkeypatch.setattr(statement_store, "_rules", lambda: "other")
    assert (ids(corpus), len(extractions), len(stored_files(store))) == (["1", "2"], 3, 1)
    store.drop("c")
    assert stored_files(store) == []


def test_a_damaged_file_is_made_again(store, corpus_of):
    corpus = corpus_of([transitive("Anna", "zien", "Bas")])
    ids(corpus)
    (file,) = stored_files(store)
    for damaged in (b"", b"nonsense" * 1000, file.read_bytes()[:-4096]):
        file.write_bytes(damaged)
        assert ids(corpus, subject="anna") == ["1"]


def test_a_read_only_store_answers_with_a_warning(store, corpus_of, monkeypatch):
    def refuse(*arguments, **options):
        raise OSError(errno.EROFS, "Read-only file system")

    corpus = corpus_of([transitive("Anna", "zien", "Bas")])
    monkeypatch.setattr("filelock.FileLock.acquire", refuse)  # Permissions do not bind root.
    with pytest.warns(treemine.TreemineWarning, match="cannot be stored"):
        assert ids(corpus) == ["1"]
    assert stored_files(store) == []


def test_both_engines_give_the_same_relations(written, basex):
    script = """import module namespace r = "relations.xq";
        for $s in collection()/*
        return (r:triples($s), r:statements($s), r:labels($s), r:definitions($s), r:names($s))"""
    for corpus in map(written.corpus, CASES):
        assert list(corpus.xquery(script, engine="basex")) == list(corpus.xquery(script)) != []
