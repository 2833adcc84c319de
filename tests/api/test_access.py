import json
import socket

import pytest

from tests.api.servers import Server, job_in, ok, problem, sentence

COUNT = "/corpora/sample/count?xpath=/"


@pytest.fixture(scope="module")
def student(server):
    return server.client_with("student", ["sample", "own"], write=True)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "rebound.example:8000"},
        {"Host": "localhost.example"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document"},
    ],
)
def test_another_web_page_is_refused(http, headers):
    for response in (
        http.get(COUNT, headers=headers),
        http.post("/xquery", json={"script": "1"}, headers=headers),
    ):
        problem(response, 403)
        assert "access-control-allow-origin" not in response.headers


def test_another_page_may_link_to_the_workbench_but_not_frame_it(server, http):
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert http.get(server.url, headers=link).status_code == 200
    problem(http.get(server.url, headers=link | {"Sec-Fetch-Dest": "iframe"}), 403)


def test_a_form_cannot_post_a_script(http):
    headers = {"Content-Type": "text/plain"}
    problem(http.post("/xquery", content='{"script": "1"}', headers=headers), 415)


def test_a_proxy_that_was_not_declared_opens_nothing(http, writer):
    forwarded = {"X-Forwarded-For": "192.0.2.1"}
    problem(http.get(COUNT, headers=forwarded), 401)
    ok(writer.get(COUNT, headers=forwarded))


def test_writing_needs_a_token_that_may_write_that_corpus(server, http, student):
    for client, status in (http, 401), (server.client_with("reader"), 403), (student, 403):
        problem(client.put("/corpora/new", content=sentence("a")), status)
        problem(client.delete("/corpora/licensed"), status)
    problem(http.post("/jobs", json={"kind": "ingest", "corpus": "new"}), 422)
    job = ok(student.put("/corpora/own", content=sentence("a")))
    assert job_in(student, job)["state"] == "done"
    assert student.delete("/corpora/own").status_code == 204


def test_a_limited_token_sees_only_its_corpora(student):
    assert [corpus["name"] for corpus in ok(student.get("/corpora"))] == ["sample"]
    for path in (
        "/corpora/licensed",
        "/corpora/licensed/documents/1",
        "/corpora/licensed/values?attribute=word",
        "/corpora/sample,licensed/search?xpath=/",
        "/corpora/sample, licensed/stats/freq?xpath=//node&by=@word",
        "/corpora/sample/stats/keyness?reference=licensed",
        "/corpora/licensed/relations/statements",
        "/corpora/sample/infobox/align?target=wiki-nl",
    ):
        problem(student.get(path), 404)
    assert "licensed" not in problem(student.get("/corpora/licenced"), 404)["detail"]


@pytest.mark.parametrize(
    "script",
    [
        "collection('licensed')",
        "collection(string-join(reverse(('sed', 'licen'))))",
        "let $f := collection#1 return $f('licensed')",
        "try { collection(substring('licensed', count(collection()/..) + 1)) } catch * { error() }",
        "declare namespace f = 'http://www.w3.org/2005/xpath-functions'; f:collection('licensed')",
        "collection('treemine:/licensed')",
        "doc('treemine:/licensed/1')",
    ],
)
def test_the_limit_binds_scripts(student, script):
    response = student.post("/xquery", json={"script": script, "corpus": "sample"})
    assert response.status_code in (400, 404) and "confidential" not in response.text


def test_the_limit_binds_layers(server, served, tmp_path):
    (tmp_path / "1.xml").write_text(sentence("a"))
    served.ingest("layered", tmp_path / "1.xml")
    (tmp_path / "1.xml").write_text(sentence("confidential"))
    served.ingest("layered", tmp_path / "1.xml", layer="own")
    script = "import module namespace s = 'standoff.xq'; collection() ! (., s:layer(., 'own'))"
    asked = {"script": script, "corpus": "layered"}
    assert "confidential" in server.http.post("/xquery", json=asked).text
    limited = server.client_with("layered", ["layered"])
    assert "confidential" not in limited.post("/xquery", json=asked).text


def test_the_limit_binds_jobs_and_a_job_is_its_owner_s(http, writer, student):
    script = {"kind": "xquery", "script": "string(collection('licen' || 'sed'))"}
    problem(student.post("/jobs", json={"kind": "count", "corpus": "licensed", "xpath": "/"}), 404)
    assert job_in(student, ok(student.post("/jobs", json=script)))["error"]["status"] == 404
    job = job_in(writer, ok(writer.post("/jobs", json=script)))
    assert "confidential" in writer.get(f"/jobs/{job['id']}/result").text
    for other in http, student:
        assert job["id"] not in other.get("/jobs").text
        problem(other.get(f"/jobs/{job['id']}/result"), 404)
        problem(other.delete(f"/jobs/{job['id']}"), 404)


def test_tokens_from_the_command_line(server, served, cli):
    secret = cli(served, "token", "create", "ann", "--corpus", "sample", "--days", 7).stdout.strip()
    assert secret.encode() not in (served.path / "catalog.sqlite").read_bytes()
    ok(server.client(secret).get(COUNT))
    listed = json.loads(cli(served, "token", "list", "--format", "json").stdout)[-1]
    assert (listed["name"], listed["corpora"], listed["write"]) == ("ann", "sample", False)
    cli(served, "token", "revoke", "ann")
    refused = server.client(secret).get(COUNT)
    problem(refused, 401)
    assert refused.headers["www-authenticate"] == "Bearer"
    problem(server.client(server.tokens.create("late", days=-1)).get(COUNT), 401)


def test_an_open_address_needs_tokens_or_the_flag(store, cli):
    assert "--public" in cli(store, "serve", "--host", "0.0.0.0", status=2, timeout=60).stderr


def test_a_port_in_use_is_named(store, cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port}" in cli(store, "serve", "--port", port, status=1, timeout=60).stderr


def test_behind_a_proxy(served, writer):
    host = {"Host": "corpora.example"}
    with Server(served, "--proxy-url", "https://corpora.example/treemine/") as proxied:
        ok(proxied.http.get("/health", headers=host))
        problem(proxied.http.get(COUNT, headers=host), 401)
        ok(
            proxied.http.get(
                COUNT, headers=host | {"Authorization": writer.headers["Authorization"]}
            )
        )
        assert ok(proxied.http.get("/openapi.json"))["servers"] == [{"url": "/treemine"}]


def test_public_reading_counts_requests_by_address(served):
    flags = "--public", "--proxy-url", "https://corpora.example"
    with Server(served, *flags, CLIENT_REQUESTS=3) as public:
        first, second = ({"X-Forwarded-For": f"192.0.2.{n}"} for n in (1, 2))
        answers = [public.http.get("/queries", headers=first) for _ in range(8)]
        assert [answer.status_code for answer in answers[:3]] == [200] * 3
        problem(answers[-1], 429)
        assert int(answers[-1].headers["retry-after"]) > 0
        ok(public.http.get("/queries", headers=second))
        problem(public.http.delete("/corpora/sample", headers=second), 401)
