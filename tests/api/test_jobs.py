import io
import zipfile

from tests.api.servers import RUNAWAY, Server, eventually, has_ended, job_in, ok, problem, sentence
from tests.paths import SAMPLE


def test_a_job_gives_what_its_route_gives(http):
    asked = {"xpath": '//node[@rel="su"]', "format": "tsv"}
    submitted = http.post("/jobs", json={"kind": "search", "corpus": "sample", **asked})
    job = job_in(http, ok(submitted))
    assert submitted.status_code == 202
    assert submitted.headers["location"] == f"/api/v1/jobs/{job['id']}"
    assert job["id"] in [each["id"] for each in ok(http.get("/jobs"))]
    result = http.get(f"/jobs/{job['id']}/result")
    assert result.content == http.post("/corpora/sample/search", json=asked).content
    assert ok(http.post(f"/jobs/{job['id']}/cancel"))["state"] == "done"
    assert http.delete(f"/jobs/{job['id']}").status_code == 204
    problem(http.get(f"/jobs/{job['id']}"), 404)


def test_a_failed_job_gives_its_problem(http):
    job = job_in(http, ok(http.post("/jobs", json={"kind": "xquery", "script": "1,\n)"})))
    assert job["error"]["line"] == problem(http.get(f"/jobs/{job['id']}/result"), 400)["line"] == 2


def test_progress_and_cancelling(server, http):
    script = f"for $s in collection()//sentence return if ($s/@sentid = 64) then {RUNAWAY} else 1"
    job = ok(http.post("/jobs", json={"kind": "xquery", "script": script, "corpus": "sample"}))
    eventually(lambda: (ok(http.get(f"/jobs/{job['id']}"))["progress"] or {}).get("done"))
    problem(http.get(f"/jobs/{job['id']}/result"), 409)
    runaway = server.runaway()
    assert ok(http.post(f"/jobs/{job['id']}/cancel"))["state"] == "cancelled"
    eventually(lambda: has_ended(runaway), 30)


def test_uploads(http, writer, served):
    def upload(query="", **body):
        return job_in(writer, ok(writer.put(f"/corpora/uploaded?{query}", **body)))

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.write(SAMPLE / "1.xml", "1.xml")
        archive.writestr("2.xml", "<a>\n<b></a>")
    error = upload("filename=mine.zip", content=packed.getvalue())["error"]
    assert (error["file"], error["line"]) == ("mine.zip:2.xml", 2)
    problem(http.get("/corpora/uploaded"), 404)

    job = upload("filename=mine.zip&skip_bad=true", content=packed.getvalue())
    assert job["notes"][0].startswith("skipped mine.zip:2.xml")
    problem(writer.put("/corpora/uploaded", content=sentence("a")), 409)
    files = [("file", ("../b.xml", sentence("b"))), ("file", ("a.xml", sentence("a")))]
    job = upload("mode=append", files=files)
    assert ok(writer.get(f"/jobs/{job['id']}/result"))["added"] == 2
    assert [document.id for document in served.corpus("uploaded").documents()] == ["1", "a", "b"]
    assert not list(served.path.glob("jobs/*/upload"))
    problem(writer.put("/corpora/other?filename=..", content=sentence("a")), 400)
    problem(writer.put("/corpora/other?filename=../a.xml", content=sentence("a")), 422)
    assert writer.delete("/corpora/uploaded").status_code == 204
    problem(writer.delete("/corpora/uploaded"), 404)


def test_jobs_survive_a_crash_and_expire(store):
    store.ingest("sample", SAMPLE)
    count = {"kind": "count", "corpus": "sample", "xpath": "/"}
    with Server(store, CLIENT_RUNNING_JOBS=1) as server:
        http, leaver = server.http, server.client_with("leaver")
        done = job_in(http, ok(http.post("/jobs", json=count)))
        running = ok(http.post("/jobs", json={"kind": "xquery", "script": RUNAWAY}))
        queued = ok(http.post("/jobs", json=count))
        revoked = ok(leaver.post("/jobs", json={"kind": "xquery", "script": RUNAWAY}))
        started = job_in(http, running, "running")["started"]
        workers = server.workers()
        server.process.kill()
        eventually(lambda: all(map(has_ended, workers)), 30)
    server.tokens.revoke("leaver")
    with Server(store, JOB_KEEP_SECONDS=3) as server:
        http = server.http
        assert job_in(http, queued)["state"] == "done"
        for job in queued, done:
            assert ok(http.get(f"/jobs/{job['id']}/result")) == {"hits": 64, "sentences": 64}
        assert job_in(http, running, "running")["started"] != started
        eventually(lambda: not (store.path / "jobs" / queued["id"]).exists())
        problem(http.get(f"/jobs/{queued['id']}"), 404)
        eventually(lambda: not (store.path / "jobs" / revoked["id"]).exists(), 30)
