import pytest

import treemine
from tests.api.servers import Server, sentence
from tests.paths import SAMPLE


@pytest.fixture(scope="package")
def served(tmp_path_factory):
    """The sample in several shards, a `licensed` corpus, one of awkward words, two wikis."""
    folder = tmp_path_factory.mktemp("served")
    store = treemine.Store(folder / "store")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TREEMINE_SHARD_NODES", "300")
        store.ingest("sample", SAMPLE)
    markup = "&lt;img/src=x/onerror=document.title='owned'&gt;"
    corpora = {
        "licensed": {"1.xml": sentence("confidential", "words")},
        "awkward": {"a b/é#1?.xml": sentence(markup, "=1+1", "&quot;", "a" * 60 + "!")},
    }
    for name, files in corpora.items():
        for file, text in files.items():
            (folder / name / file).parent.mkdir(parents=True)
            (folder / name / file).write_text(text, "utf-8")
        store.ingest(name, folder / name)
    for lang, names in ("en", ("book", "author")), ("nl", ("boek", "auteur")):
        rows = [("page", "template", "attribute", "value")]
        rows += [(f"Title {n}", *names, f"Writer {'ABCDEFG'[n]}") for n in range(6)]
        rows += [("Title 6", *names, f"Writer {lang}"), (f"Only {lang}", *names, "Nobody")]
        (folder / f"{lang}.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))
        store.ingest(f"wiki-{lang}", folder / f"{lang}.tsv", lang=lang)
    (store.path / "macros.txt").write_text('subject = """@rel="su" """')
    return store


@pytest.fixture(scope="package")
def server(served):
    with Server(served, CANARY="canary-in-the-environment") as running:
        yield running


@pytest.fixture(scope="package")
def http(server):
    return server.http


@pytest.fixture(scope="package")
def writer(server):
    return server.client_with("writer", write=True)
