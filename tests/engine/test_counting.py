"""A count that partner processes share in is the same count, whatever becomes of them."""

import os
import subprocess
import sys
import time

import psutil
import pytest

import treemine
from tests.paths import SAMPLE
from treemine.base.workers.partners import Partner, partners
from treemine.corpus.selection import Selection
from treemine.engine import counting

QUERIES = [
    '//node[@rel="su" and ../node[@getal="ev"]]',
    "//node[@word]",
    '//node[@cat="np"]/node[1]/@rel',
    '//node[@lemma="de" and 1 div count(../node) = 0.5 or number(@end) * 0.1 = 0.1]',
]


def ready():
    for _ in range(1200):
        partners().wish_for(2, counting.prepare)
        if others := partners().borrow(2):
            partners().give_back(others)
            return others
        time.sleep(0.1)
    pytest.fail("the partners did not start")


@pytest.fixture
def corpus(store, monkeypatch):
    monkeypatch.setenv("TREEMINE_SHARD_NODES", "110")
    corpus = store.ingest("c", SAMPLE)
    assert corpus.info().shards > 6
    monkeypatch.setenv("TREEMINE_WORKERS", "3")
    for name, value in ("_SMALL_SHARD", 0), ("_SHARDS_A_TURN", 2):
        monkeypatch.setattr(counting, name, value)
    yield corpus
    partners().dismiss()


def test_counts_are_the_same_with_partners_and_after_losing_them(corpus, monkeypatch):
    def listed(xpath):
        ids = [hit.id for hit in corpus.search(xpath)]
        return len(ids), len(set(ids))

    expected, answers, answer = list(map(listed, QUERIES)), [], Partner.answer
    first, second = ready()
    monkeypatch.setattr(Partner, "answer", lambda p: answers.append(answer(p)) or answers[-1])
    assert list(map(corpus.count, QUERIES)) == expected
    shards = [count for each in answers for count in each]
    assert any(count and count.hits for count in shards), "they counted some"
    assert None in shards, "and gave back one that needs Saxon"

    answers.clear()
    with pytest.raises(treemine.QueryError):
        corpus.count("//node[this is no query")
    assert answers and not first.is_gone, "a typing error costs no partner"
    with counting.Sharing() as sharing:
        sharing.begin(QUERIES[2], corpus.store.workspace.folder.snapshot("c"))
        other = Selection(corpus.store.workspace, "c", QUERIES[0])
        assert other.count(sharing) == expected[0], "an answer goes to its own query"
    assert corpus.count(QUERIES[1], ids=[]).hits == 0

    psutil.Process(first._process.pid).kill()
    assert corpus.count(QUERIES[0]) == expected[0]
    assert first.is_gone

    def interrupted(*_):
        raise KeyboardInterrupt

    assert ready()[1] is second
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(counting, "on_columns", interrupted)
        corpus.count(QUERIES[0])
    assert second.is_gone, "or its answer would go to the next query"
    assert corpus.count(QUERIES[1]) == expected[1]


def test_a_corpus_that_another_process_replaced_is_counted_as_it_is_now(corpus):
    ready()
    before = corpus.count(QUERIES[1])
    command = [sys.executable, "-m", "treemine", "--store", corpus.store.path, "ingest", "c"]
    subprocess.run([*command, SAMPLE, SAMPLE, "--replace"], check=True, capture_output=True)
    assert corpus.count(QUERIES[1]).hits == 2 * before.hits


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux is told where to wake them")
def test_partners_may_use_every_core_again_once_they_are_awake(corpus):
    others = ready()
    corpus.count(QUERIES[1])
    assert [os.sched_getaffinity(each.pid) for each in others] == [os.sched_getaffinity(0)] * 2


def test_damage_in_the_share_of_a_partner_is_reported(corpus):
    ready()
    path = corpus.store.workspace.folder.snapshot("c").paths[1]
    path.write_bytes(path.read_bytes()[:-3])
    with pytest.raises(treemine.StoreError, match=path.name):
        corpus.count("//node")
