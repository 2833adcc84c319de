"""The workbench, in Chromium."""

import csv
import shutil
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

SUBJECTS = '//node[@rel="su"]'
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--no-proxy-server"])


@pytest.fixture
def page(browser, server):
    """It may load nothing from outside, and no script may fail."""
    page, faults = browser.new_page(base_url=server.url), []
    page.set_default_timeout(60_000)
    own = "http://127.0.0.1:", "blob:", "data:"
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    yield page
    page.close()
    assert not faults


def visit(page, **state):
    page.goto(f"/#{urlencode({'corpora': 'sample', **state})}")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def expect_total(page, count):
    expect(page.locator("h2")).to_contain_text(f"{count.hits:,} hit")
    expect(page.locator("h2")).to_contain_text(f" in {count.sentences:,} sentence")


def downloaded(page):
    with page.expect_download() as waiting:
        press(page, "Download all")
    with waiting.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_from_a_query_to_a_tree_a_table_and_a_download(page, served):
    visit(page, view="xpath")
    page.get_by_role("textbox", name="XPath").fill(SUBJECTS)
    press(page, "Search")
    total = served.count("sample", SUBJECTS)
    expect_total(page, total)
    expect(page.locator(".hits li")).to_have_count(25)
    press(page, "More hits")
    expect(page.locator(".hits li")).to_have_count(50)
    assert len(downloaded(page)) == total.hits > 50

    expect(page.locator(".hits mark").first).to_have_text("De brug")
    page.locator(".hits button").first.click()
    expect(page.locator(".tree svg .hit")).to_have_count(3)
    page.reload()
    expect(page.locator(".tree svg .hit")).to_have_count(3)

    page.get_by_label("Group by").fill("@cat")
    press(page, "Group")
    expect(page.locator(".chart button").first).to_be_visible()
    assert sum(int(row["hits"]) for row in downloaded(page)) == total.hits
    for value, condition in ("np", '@cat="np"'), ("(none)", "not(@cat)"):
        page.locator("tbody").get_by_role("button", name=value, exact=True).click()
        expect_total(page, served.count("sample", f"{SUBJECTS}[{condition}]"))
        page.go_back()


def test_search_by_example(page, served):
    visit(page, view="example")
    page.get_by_label("Pick a sentence").fill("door de storm")
    press(page, "Find")
    page.locator(".hits button", has=page.locator("mark")).click()
    for node in "mod pp", "hd vz door", "hd ww verwoest":
        press(page, node)
    page.get_by_label("lemma = door").check()
    press(page, "Search")
    pp = 'node[@rel="mod" and @cat="pp" and node[@rel="hd" and @pt="vz" and @lemma="door"]]'
    verb = 'node[@rel="hd" and @pt="ww"]'
    expect_total(page, served.count("sample", f"//node[{pp} and {verb}]"))
    expect(page.locator(".hits li").first).to_contain_text("De brug werd door de storm")

    page.get_by_label("keep the order").check()
    press(page, "Search")
    page.reload()
    expect(page.locator("[aria-pressed=true]")).to_have_count(3)
    expect(page.get_by_role("textbox", name="XPath")).to_contain_text("number(@begin) <")
    expect_total(page, served.count("sample", f"//node[{pp}/@begin < {verb}/@begin]"))

    page.get_by_role("textbox", name="XPath").fill(SUBJECTS)
    press(page, "Search")
    expect_total(page, served.count("sample", SUBJECTS))


def test_each_example_of_the_first_visit_works(page):
    visit(page)
    links = page.locator(".examples a")
    expect(links.nth(5)).to_be_visible()
    for address in [link.get_attribute("href") for link in links.all()]:
        page.goto("about:blank")
        page.goto(f"/{address}")
        expect(page.locator(".hits li, tbody tr, .items li, .nodes").first).to_be_visible()
        expect(page.get_by_role("alert")).to_be_empty()


def test_completion_macros_and_errors_by_keyboard(page, served):
    visit(page, view="xpath")
    editor, offered = page.get_by_role("textbox", name="XPath"), page.get_by_role("listbox")
    editor.focus()
    for typed, label in ("//node[@lem", "lemma"), ('a="bru', "brug"), ('g" and %sub', "subject"):
        page.keyboard.type(typed.replace("@lem", "@lemm"))
        expect(offered.get_by_role("option").first).to_contain_text(label)
    editor.fill("//node[%subject%]")
    page.keyboard.press("Control+Enter")
    expect_total(page, served.count("sample", SUBJECTS))
    expect(page.locator(".hits li").first).to_be_visible()
    for _ in range(20):
        if not page.locator(".hits :focus").count():
            page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator(".tree h3")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator(".hits button").first).to_be_focused()

    editor.fill('//node[contians(@word, "a")]')
    page.keyboard.press("Control+Enter")
    expect(page.locator(".cm-lintRange-error")).to_have_text("contians")
    expect(page.get_by_role("alert")).to_contain_text("contains")


def test_a_script_with_a_variable(page):
    visit(page, view="xquery", q="declare variable $n external; <b>{$n}</b>", variables="n=a=b")
    expect(page.locator(".items li")).to_have_text(["<b>a=b</b>"])


def test_statements(page):
    visit(page, view="statements")
    page.get_by_label("Predicate").fill("verwoesten")
    press(page, "Search")
    expect(page.locator("tbody tr").first).to_contain_text("storm")
    page.locator("tbody button").first.click()
    expect(page.locator(".tree svg")).to_contain_text("verwoest")


def test_an_alignment_with_its_evidence(page):
    visit(page, view="alignment")
    press(page, "Align")
    press(page, "author")
    expect(page.locator(".panel")).to_contain_text("Evidence for author = auteur")
    expect(page.locator(".panel tbody")).to_contain_text("Writer A")


def test_corpus_text_stays_text_and_fits_a_narrow_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    id = '["awkward", "a b/é#1?"]'
    for state, shown in [
        ({"view": "xpath", "q": "//node[@word]", "tree": id}, ".tree svg"),
        ({"view": "xpath", "q": "//node[@word]", "by": "@word"}, ".chart"),
        ({"view": "example", "sentence": id, "picked": '{"2": ["word"], "4": ["word"]}'}, ".nodes"),
    ]:
        visit(page, corpora="awkward", **state)
        expect(page.locator(shown)).to_contain_text("<img/src=x")
        assert not page.locator("img:not(.cm-widgetBuffer)").count()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
    press(page, "Search")
    expect(page.locator("h2")).to_have_text("1 hit in 1 sentence")


def test_a_token_limits_the_corpora(page, server):
    visit(page)
    expect(page.locator("#corpora")).to_contain_text("licensed")
    press(page, "Token")
    page.get_by_label("Your token").fill(server.tokens.create("in-a-browser", ["sample"]))
    press(page, "Use token")
    expect(page.locator("#corpora label")).to_have_text(["sample64 sentences"])


def test_the_api_s_docs_work_offline(page):
    page.goto("/docs")
    expect(page.get_by_text("Count the hits").first).to_be_visible()


def test_a_page_on_another_port_cannot_use_the_server(page, server, http, tmp_path):
    other = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=other.serve_forever, daemon=True).start()
    jobs = len(http.get("/jobs").json())
    try:
        page.goto(f"http://127.0.0.1:{other.server_port}/")
        outcomes = page.evaluate(
            """api => Promise.allSettled([
              fetch(`${api}/corpora`),
              fetch(`${api}/jobs`, {
                method: "POST", mode: "no-cors", body: new Blob(['{"kind":"xquery","script":"1"}'])
              }),
            ]).then(all => all.map(each => each.status))""",
            f"{server.url}/api/v1",
        )
    finally:
        other.shutdown()
        other.server_close()
    assert outcomes[0] == "rejected" and len(http.get("/jobs").json()) == jobs
