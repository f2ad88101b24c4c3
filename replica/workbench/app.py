"""The routes, and the guards before them."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import Any

from flask import (
    Blueprint,
    Flask,
    Response,
    current_app,
    jsonify,
    render_template,
    request,
    send_file,
)
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from replica import progress
from replica.api.calculator import calc
from replica.errors import ReplicaError
from replica.files.decoding import LARGEST_FILE
from replica.resources import bundled
from replica.workbench import desk as desks
from replica.workbench.desk import MALFORMED, desk_of, field, handout_of, without_assets
from replica.workbench.marking import checked

LARGEST_REQUEST = LARGEST_FILE + 1_000_000
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
SUFFIXES = {"pdf": "pdf", "html": "html", "tei": "xml", "xlsx": "xlsx"}
routes = Blueprint("workbench", __name__)


class Superseded(Exception):
    """The page that asked for a check has since asked for another."""


def new_app(port: int) -> Flask:
    app = Flask(__name__)
    app.config |= {
        "MAX_CONTENT_LENGTH": LARGEST_REQUEST,
        "HOSTS": [f"{host}:{port}".removesuffix(":80") for host in ("127.0.0.1", "localhost")],
        "JOBS": {},
    }
    app.register_blueprint(routes)
    return app


@routes.before_app_request
def only_from_its_own_page() -> tuple[Response, int] | None:
    """Another site can make a browser send here, by a form or by a name that it points here."""
    host, origin = request.headers.get("Host"), request.headers.get("Origin")
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if (
        host not in current_app.config["HOSTS"]
        or origin not in (None, f"http://{host}")
        or (is_foreign and request.path != "/")
    ):
        return jsonify(error="The workbench answers only its own page."), 403
    return None


@routes.after_app_request
def guarded(response: Response) -> Response:
    response.headers.update(HEADERS)
    return response


@routes.app_errorhandler(ReplicaError)
def refused(error: ReplicaError) -> Response:
    """Bad input is an answer like any other, and no failure of the request."""
    return jsonify(error=str(error))


@routes.app_errorhandler(Superseded)
def superseded(_: Superseded) -> Response:
    return jsonify(error="A newer check has taken its place.")


@routes.app_errorhandler(HTTPException)
def failed(error: HTTPException) -> tuple[Response, int]:
    messages = {
        RequestEntityTooLarge.code: f"It is over {LARGEST_FILE // 10**6} MB. Split it into parts.",
        500: "replica failed on this text. The terminal has the details, for a report.",
    }
    return jsonify(error=messages.get(error.code or 0, MALFORMED)), error.code or 500


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    """A job's progress is kept under its name. A later job of that name stops it."""
    jobs: dict[str, list[str]] = current_app.config["JOBS"]
    jobs[name] = own = [""]

    def hear(what: str) -> None:
        if jobs.get(name) is not own:
            raise Superseded
        own[0] = what

    try:
        with progress.heard(hear if name else None):
            yield
    finally:
        if jobs.get(name) is own:
            del jobs[name]


def _asked() -> Any:
    return request.get_json()


def _job() -> str:
    return request.args.get("job", "")[:80]


def _attached(content: bytes, stem: str, format: str) -> Response:
    name = f"{stem}.{SUFFIXES[format]}"
    return send_file(io.BytesIO(content), "application/octet-stream", True, name)


@routes.get("/")
def page() -> str:
    return render_template("workbench.html", largest=LARGEST_FILE, **desks.choices())


@routes.get("/report.css")
def style() -> Response:
    return Response((bundled("templates") / "html/style.css").read_bytes(), mimetype="text/css")


@routes.get("/progress")
def how_far() -> Response:
    return jsonify(doing=current_app.config["JOBS"].get(_job(), [""])[0])


@routes.post("/open")
def open_file() -> Response:
    return jsonify(desks.opened_file(request.args.get("name", ""), request.get_data()))


@routes.post("/bundled")
def open_bundled() -> Response:
    return jsonify(desks.opened_bundle(field(_asked(), "name", str)))


@routes.post("/check")
def check() -> Response:
    with _reporting(_job()):
        return jsonify(checked(desk_of(_asked())))


@routes.post("/download")
def download() -> Response:
    desk, format = desk_of(_asked()), field(_asked(), "format", str)
    if format not in SUFFIXES:
        raise ReplicaError(MALFORMED)
    with _reporting(_job()):
        content = desk.sheet() if format == "xlsx" else desk.diff(desk.source()).to_bytes(format)
    what = {"xlsx": "sheet", "tei": "marked"}.get(format, "report")
    return _attached(content, f"{PurePath(desk.own.name).stem}-{what}", format)


@routes.post("/handout")
def handout() -> Response:
    desk, format = desk_of(_asked()), field(_asked(), "format", str, "")
    with _reporting(_job()):
        report = handout_of(desk, _asked())
        if format not in ("pdf", "html"):
            return jsonify(html=without_assets(report), notices=report.notices)
        stem = f"{PurePath(desk.own.name).stem}-{field(_asked(), 'kind', str)}"
        return _attached(report.to_bytes(format), stem, format)


@routes.post("/calc")
def calculate() -> Response:
    return jsonify(html=without_assets(calc(field(_asked(), "expression", str).strip())))
