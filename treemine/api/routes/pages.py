"""The workbench, and the page that shows the OpenAPI document."""

import gzip
from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from xxhash import xxh3_64_hexdigest

router = APIRouter(include_in_schema=False)

_FOLDER = Path(__file__).parents[1] / "workbench"
_FILES = {
    path.relative_to(_FOLDER).as_posix().removesuffix(".gz"): path for path in _FOLDER.rglob("*.*")
}
_MEDIA_TYPES = {"html": "text/html", "js": "text/javascript", "css": "text/css"}
# CodeMirror and Swagger UI write style elements. No script runs but the server's own files.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)


@router.api_route("/", methods=["GET", "HEAD"])
def workbench(request: Request) -> Response:
    return static(request, "index.html")


@router.get("/docs")
def docs(request: Request) -> Response:
    return static(request, "docs.html")


@router.get("/static/{name:path}")
def static(request: Request, name: str) -> Response:
    if name not in _FILES:
        raise HTTPException(404)
    body = _FILES[name].read_bytes()
    headers = {
        "content-security-policy": _POLICY,
        "cache-control": "no-cache",
        "etag": f'W/"{xxh3_64_hexdigest(body)}"',
        "vary": "accept-encoding",
    }
    if request.headers.get("if-none-match") == headers["etag"]:
        return Response(None, 304, headers)
    if _FILES[name].suffix == ".gz":
        if "gzip" in request.headers.get("accept-encoding", ""):
            headers["content-encoding"] = "gzip"
        else:
            body = gzip.decompress(body)
    return Response(body, 200, headers, _MEDIA_TYPES.get(name.rpartition(".")[2], "text/plain"))
