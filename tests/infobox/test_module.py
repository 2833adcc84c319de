from treemine import infobox

SCRIPT = """
let $en := infobox:wiki(collection("en")), $nl := infobox:wiki(collection("nl"))
for $page in collection("en")/page
for $one in infobox:tuples($page), $other in infobox:tuples(infobox:counterpart($page, $nl))
where infobox:values-match($one, $other, $en, $nl)
return string-join(($page/@title, root($other)/page/@title, $one/@name, $other/@name), "|")
"""
IMPORT = 'import module namespace infobox = "infobox.xq"'


def by_python(corpora):
    return sorted(
        "|".join([row["source_page"], row["target_page"], pair[1], pair[3]])
        for pair in infobox.align(*corpora).rows
        for row in infobox.evidence(*corpora, *pair[:4])
    )


def test_the_module_matches_what_python_does(mountains, engine):
    found = sorted(mountains[0].xquery(f"{IMPORT}; {SCRIPT}", engine=engine))
    assert len(found) == 42
    assert found == by_python(mountains)


def test_values_without_links(wikis, engine):
    source, _ = wikis(
        [("P", "a", "10 mi"), ("P", "b", "[[X]], y"), ("P", "c", "1,500"), ("P", "d", "[[X]]")],
        [("p", "a", "16 km"), ("p", "b", "Y<br>x"), ("p", "c", "1,500"), ("p", "d", "X, Z")],
    )
    script = f"""{IMPORT};
        for $page in collection("source")/page
        return for-each-pair(
          infobox:tuples($page),
          infobox:tuples(infobox:counterpart($page, collection("target"))),
          infobox:values-match#2
        )"""
    assert list(source.xquery(script, engine=engine)) == ["true", "true", "false", "false"]
