import os
import re
import subprocess
import sys
import zipfile

import schemathesis

import treemine
from tests.api.servers import Server, job_in, ok
from tests.paths import ROOT, SAMPLE
from treemine.api import settings

EXAMPLES = os.environ.get("SCHEMATHESIS_EXAMPLES", "4")
# Most requests name a corpus that exists, so that they get past the first check.
CONFIGURATION = """
[parameters]
"path.name" = "sample"
"query.target" = "sample"
"query.reference" = "sample"

[[operations]]
include-method = ["PUT", "DELETE"]
parameters = { "path.name" = "scratch" }
"""


def test_schemathesis_finds_no_server_error(store, tmp_path):
    store.ingest("sample", [SAMPLE / "1.xml", SAMPLE / "2.xml"])
    (tmp_path / "schemathesis.toml").write_text(CONFIGURATION)
    with Server(store) as server:
        secret = server.tokens.create("fuzzer", write=True)
        command = [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/api/v1/openapi.json"),
            *("--header", f"Authorization: Bearer {secret}", "--request-timeout", "120"),
            *("--checks", "not_a_server_error,response_schema_conformance"),
            *("--phases", os.environ.get("SCHEMATHESIS_PHASES", "examples,fuzzing")),
            *("--max-examples", EXAMPLES, "--seed", "1", "--suppress-health-check", "all"),
        ]
        local = {**os.environ, "NO_PROXY": "127.0.0.1"}
        run = subprocess.run(command, cwd=tmp_path, env=local, capture_output=True, text=True)
    print(run.stdout[-3000:])
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(re.search(r"Tested: (\d+)", run.stdout)[1]) > 50


def test_the_document_describes_a_json_download(http):
    document = schemathesis.openapi.from_dict(ok(http.get("/openapi.json")))
    for route in "search", "stats/freq":
        path = f"/api/v1/corpora/{{name}}/{route}"
        for asked in {"xpath": "/*"}, {"xpath": "/*", "format": "json"}:
            response = http.get(f"/corpora/sample/{route}", params=asked)
            document[path]["GET"].validate_response(response.raise_for_status())


def test_the_manual_names_every_route_and_setting(http):
    manual = (ROOT / "docs" / "service.md").read_text("utf-8")
    for path in ok(http.get("/openapi.json"))["paths"]:
        own = path.removeprefix("/api/v1").removeprefix("/corpora/{name}/")
        assert f"{own}`" in manual
    for setting in settings.ALL:
        assert setting.name in manual


def test_the_manual_s_examples_run(server, tmp_path):
    manual = (ROOT / "docs" / "service.md").read_text("utf-8")
    manual = manual.replace("http://127.0.0.1:8000", server.url).replace("demo", "sample")

    def run(heading, *program):
        code = re.search(rf"## {heading}\n\n```\w+\n(.*?)```", manual, re.DOTALL)[1]
        local = {**os.environ, "no_proxy": "127.0.0.1"}
        return subprocess.check_output([*program, code], cwd=tmp_path, env=local, text=True)

    printed = run("From curl", "sh", "-ec")
    assert '"sentences"' in printed and '"truncated":false' in printed and "problem" not in printed
    assert zipfile.is_zipfile(tmp_path / "subjects.xlsx")
    assert "die Anna schreef" in run("From Python", sys.executable, "-c")
    assert "verwoest" in (tmp_path / "triples.tsv").read_text("utf-8")


def test_tokens_and_jobs_in_postgresql(postgres, tmp_path):
    store = treemine.Store(tmp_path / "store", catalog_url=postgres)
    with Server(store, CATALOG_URL=postgres) as server:
        http = server.client_with("writer", ["first"], write=True)
        upload = ok(http.put("/corpora/first", content=(SAMPLE / "1.xml").read_bytes()))
        assert job_in(http, upload)["state"] == "done"
        job = ok(http.post("/jobs", json={"kind": "count", "corpus": "first", "xpath": "/"}))
        job_in(http, job)
        assert ok(http.get(f"/jobs/{job['id']}/result")) == {"hits": 1, "sentences": 1}
        assert [each["id"] for each in ok(http.get("/jobs"))] == [upload["id"], job["id"]]
        for path in "/corpora/%00", "/jobs/%00":
            assert server.http.get(path).status_code == 404
        server.tokens.revoke("writer")
        assert http.get("/corpora").status_code == 401
    assert not (store.path / "catalog.sqlite").exists()
