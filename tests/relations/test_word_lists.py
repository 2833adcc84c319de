import pytest

import treemine
from treemine.relations.definition_labels import read_labels
from treemine.relations.word_lists import read_pairs, read_synonyms


@pytest.fixture
def file(write):
    return lambda content: write({"f.csv": content}) / "f.csv"


@pytest.mark.parametrize(
    "content",
    [
        "wiel\tfiets\nDen Haag\tcafé",
        "# seeds, two\n\npart,whole\nwiel, fiets\nDen Haag , café\n,\n",
        '\ufeffsep=;\r\n"Whole";"Part"\r\n"fiets";"wiel";\r\n"café";"Den Haag";\r\n',
        "My seeds\nkind,part,whole\nx,wiel,fiets\ny,Den Haag,café\n",
        "wiel\tfiets\t\rDen Haag\tcafé\t\rwiel\tfiets".encode("utf-16"),
    ],
)
def test_seeds_as_people_save_them(file, content):
    assert read_pairs(file(content)) == [("wiel", "fiets"), ("Den Haag", "café")]


@pytest.mark.parametrize(
    ("read", "content", "message"),
    [
        (read_pairs, "a,b\nc,d,e\n", "line 2: expected a part and a whole"),
        (read_pairs, "# none\n", "has no seeds"),
        (read_pairs, 'a,b\n"c,d\ne,f\n', "line 2: a quotation mark is never closed"),
        (read_pairs, "a,b\ncafé,d".encode("latin-1"), "line 2: byte 0xE9"),
        (read_synonyms, "kopen\n", "has no synonyms"),
        (read_labels, "1\tyes\n2\tperhaps\n", "line 2: 'perhaps' is no label"),
        (read_labels, "1\tyes\n1\tno\n", "line 2: 1 is labelled both ways"),
        (read_labels, "id\tterm\n1\tx\n", "no column `label`"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(file, read, content, message):
    with pytest.raises(treemine.InputError, match=message):
        read(file(content))


@pytest.mark.parametrize("content", ["buy, Get", "buy get", "buy: get", "buy\tget", "buy = get"])
def test_synonyms(file, content):
    assert read_synonyms(file(content))["get"] == {"buy", "get"}


def test_labels_beside_the_commands_own_columns(file):
    text = 'id\tnode\tsentence\tLabel\n7\t3\t" Ja , zo\tNon-definition\n8\t4\tx\tTRUE\n9\t2\ty\t\n'
    assert read_labels(file(text)) == {("7", "3"): False, ("8", "4"): True}
