"""Headloss on the web: the factory and the routes."""

import gc
import json
import re
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Blueprint, Flask, Response, abort, current_app, redirect, request
from flask_compress import Compress
from werkzeug.exceptions import HTTPException

from calculators import InputError, __version__
from calculators.exports import MEDIA_TYPES
from calculators.exports.csv_file import csv_file
from calculators.exports.epanet.inp_file import epanet_file
from calculators.hydraulics.interruption import Abandoned, stopping_when
from calculators.inputs.fields import MAX_SEGMENTS
from calculators.inputs.json_body import json_pairs
from calculators.inputs.links import MAX_REQUEST_BYTES, query_pairs, query_to_share
from calculators.inputs.reader import units_only
from calculators.inputs.schedule import read_schedule
from calculators.inputs.schedule.grid import MAX_FILE_BYTES
from calculators.page.assets import COMPRESSORS, Assets
from calculators.page.context import Page, page_context, template_environment, work_out
from calculators.page.edits.posting import form_from_post
from calculators.page.state.form import form_from_link, holds_more_than_its_link
from calculators.pipeline import answer_for
from calculators.results.answer import Answer
from calculators.results.report import catalogue_report, report, schedule_report
from calculators.server.address import LOCAL_HOSTS, PublicUrl, link_to
from calculators.server.command import public_url_or_exit, run_command
from calculators.server.wsgi import has_hung_up, under_prefix, with_security_headers
from calculators.service.on_first_use import mcp_endpoint, speak_mcp
from calculators.service.openapi import openapi_document

HERE = Path(__file__).parent
MAX_FORM_BYTES = MAX_FILE_BYTES + 8 * MAX_REQUEST_BYTES  # a schedule, beside the longest run's controls
CLIENT_CLOSED_REQUEST = 499  # the status that nginx logs for it; nobody is there to read the reply
HTTP_MESSAGES = {
    404: "There is nothing at this address. If it came in a message, part of it may have been cut off.",
    405: "This address does not take that kind of request.",
    413: "The request is larger than the limit: 64 KiB, or 1 MiB for a schedule.",
    414: "The address is longer than the limit of 64 KiB.",
    500: "Something went wrong on the server, so there is no result.",
}

routes = Blueprint("headloss", __name__)
assets = Assets(HERE / "static")
templates = template_environment(HERE / "templates", assets.address)


def public() -> PublicUrl | None:
    setting: PublicUrl | None = current_app.config["PUBLIC_URL"]
    return setting


def link_root(absolute: bool = False) -> str:
    if setting := public():
        return setting.root
    return f"{request.scheme}://{request.host}{request.script_root}" if absolute else request.script_root


def link_pairs() -> list[tuple[str, str]]:
    query = request.query_string
    if len(query) > MAX_REQUEST_BYTES:
        abort(414)
    return query_pairs(query)


def json_reply(body: object, status: int = 200) -> Response:
    text = json.dumps(body, allow_nan=False, check_circular=False, separators=(",", ":"))
    return Response(text, status, mimetype="application/json")


def page_reply(page: Page, template: str = "index.html", error_status: int = 400) -> Response:
    context = page_context(page, link_root(absolute=True)) | {
        "root": request.script_root,
        "mcp_reachable": bool(public()) or re.sub(r":\d+$", "", request.host) in LOCAL_HOSTS,
    }
    return Response(templates.get_template(template).render(context), error_status if page.has_faults else 200)


def posted_page() -> Page:
    file = request.files.get("schedule.file")
    upload = file.read(MAX_FILE_BYTES + 1) if file else None
    return work_out(form_from_post(list(request.form.items(multi=True)), upload))


@routes.route("/", methods=["GET", "POST"])
def index() -> Any:
    if request.query_string:  # a form that a 307 has sent on
        request.max_content_length = MAX_FORM_BYTES
    # Some clients follow a 307 without sending the form again.
    if request.method != "POST" or (request.query_string and not request.form):
        return page_reply(work_out(form_from_link(link_pairs())))
    return calculated()


@routes.post("/_long")
def long_form() -> Any:
    """Takes the form of a long run without JavaScript, since its controls may come to more than `/` takes."""
    request.max_content_length = MAX_FORM_BYTES
    return calculated()


def calculated() -> Any:
    """Answers a posted form by sending the browser to its link, or with the form again if it has no answer."""
    page = posted_page()
    if page.answer is None or page.form.arrival.unused_names:
        return page_reply(page)
    link = link_to(request.script_root, query_to_share(page.job.query, link_root(absolute=True)))
    if not holds_more_than_its_link(page.form):
        return redirect(link, 303)
    # 307 has the browser post the form again, to the link: the address is then right, and nothing is lost.
    return page_reply(page) if request.query_string else redirect(link, 307)


@routes.post("/_live")
def live() -> Response:
    """Gives the form and its results alone, for the page's own script. It is not part of the public interface."""
    request.max_content_length = MAX_FORM_BYTES
    return page_reply(posted_page(), "calculator.html", error_status=200)


@routes.post("/_edit")
def edit() -> Response:
    """Takes the buttons that can be undone when there is no JavaScript. A redirect would lose the offer to undo."""
    request.max_content_length = MAX_FORM_BYTES
    return page_reply(posted_page(), error_status=200)


@routes.route("/api/v1/head-loss", methods=["GET", "POST"])
def head_loss() -> Response:
    body = json_pairs(request.get_data()) if request.method == "POST" else []
    answer = answer_for([*link_pairs(), *body])
    return json_reply(report(answer, link_to(link_root(), answer.job.query)))


@routes.post("/api/v1/schedule")
def schedule() -> Response:
    request.max_content_length = MAX_FILE_BYTES
    return json_reply(schedule_report(read_schedule(request.get_data(), units_only(link_pairs()))))


@routes.get("/api/v1/pipes")
def pipes() -> Response:
    return json_reply(catalogue_report())


@routes.get("/api/v1/openapi.json")
def openapi() -> Response:
    return json_reply(openapi_document(link_root()))


def attachment(body: bytes, title: str, extension: str) -> Response:
    name = re.sub(r"[^a-z0-9]+", "-", title.lower())[:60].strip("-") or "headloss"
    headers = {"Content-Disposition": f'attachment; filename="{name}.{extension}"'}
    return Response(body, mimetype=MEDIA_TYPES[extension], headers=headers)


def download(write: Callable[[Answer, str], bytes], extension: str) -> Response:
    answer = answer_for(link_pairs(), allow_tracking=True)
    root = link_root(absolute=True)
    link = link_to(root, query_to_share(answer.job.query, root))
    return attachment(write(answer, link), answer.job.title, extension)


@routes.get("/export.csv")
def export_csv() -> Response:
    return download(csv_file, "csv")


@routes.get("/export.inp")
def export_inp() -> Response:
    return download(epanet_file, "inp")


@routes.get("/export.xlsx")
def export_xlsx() -> Response:
    from calculators.exports.workbook import workbook_file  # openpyxl is slow to import

    return download(workbook_file, "xlsx")


@routes.get("/template.xlsx")
def schedule_template() -> Response:
    from calculators.exports.workbook import template_file

    return attachment(template_file(units_only(link_pairs())), "Pipe schedule", "xlsx")


@routes.get("/healthz")
def healthz() -> Response:
    return json_reply({"status": "ok", "version": __version__})


@routes.get("/static/<version>/<name>")
def static_file(version: str, name: str) -> Response:
    if name not in assets.versions:
        abort(404)
    encoding = request.accept_encodings.best_match(COMPRESSORS, default="identity")
    response = Response(
        assets.body(name, encoding), mimetype=assets.media_type(name), headers={"Vary": "Accept-Encoding"}
    )
    if encoding != "identity":
        response.content_encoding = encoding
    current = version == assets.versions[name]
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable" if current else "no-cache"
    return response


# POST only: a GET would open an event stream, and hold one of the server's few threads for good.
@routes.post("/mcp")
def mcp() -> Any:
    endpoint = mcp_endpoint(public())
    environ = endpoint.environ(request.environ, request.get_data(), link_root(absolute=True))
    return Response.from_app(endpoint.wsgi_app, environ, buffered=True)


def error_page(heading: str, message: str, status: int) -> Response:
    context = {"root": request.script_root, "heading": heading, "message": message}
    return Response(templates.get_template("error.html").render(context), status)


@routes.app_errorhandler(InputError)
def bad_input(error: InputError) -> Response:
    if request.endpoint == "headloss.index":  # a packed link; the form shows every other fault itself
        return error_page("This link cannot be opened", error.errors[0]["message"], 400)
    return json_reply({"errors": error.errors}, 400)


@routes.app_errorhandler(HTTPException)
def http_error(error: HTTPException) -> Response:
    status = error.code or 500
    message = HTTP_MESSAGES.get(status, "The request could not be understood.")
    if request.path.split("/")[1] in ("api", "mcp"):
        response = json_reply({"errors": [{"field": "request", "message": message}]}, status)
    else:
        response = error_page(error.name, message, status)
    response.headers.extend((name, value) for name, value in error.get_headers() if name == "Allow")
    return response


@routes.app_errorhandler(Abandoned)
def abandoned(error: Abandoned) -> Response:
    return Response(status=CLIENT_CLOSED_REQUEST)


def stopping_for_hang_ups(inner: WSGIApplication) -> WSGIApplication:
    """Wraps the app so that a calculation stops once its client has gone."""

    def outer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with stopping_when(partial(has_hung_up, environ)):
            return inner(environ, start_response)

    return outer


def create_app(setting: PublicUrl | None = None) -> Flask:
    """Makes the Flask app. `setting` is the public address, if the app stands behind a proxy."""
    flask_app = Flask(__name__, static_folder=None)
    flask_app.config.update(
        PUBLIC_URL=setting,
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=MAX_FORM_BYTES,
        MAX_FORM_PARTS=40 * MAX_SEGMENTS,
        COMPRESS_MIMETYPES=["text/html", "application/json"],  # static files are compressed once, and kept
        COMPRESS_ZSTD_LEVEL=5,  # a page is a kilobyte smaller than by default, for a millisecond
        COMPRESS_BR_LEVEL=5,
        COMPRESS_EVALUATE_CONDITIONAL_REQUEST=False,  # no reply has an ETag or a date to compare
    )
    flask_app.register_blueprint(routes)
    Compress(flask_app)
    wsgi_app = with_security_headers(stopping_for_hang_ups(flask_app.wsgi_app))
    if setting and setting.prefix:
        wsgi_app = under_prefix(wsgi_app, setting.prefix)
    flask_app.wsgi_app = wsgi_app  # type: ignore[method-assign,assignment]
    return flask_app


app = create_app(public_url_or_exit())
gc.freeze()  # or a long line's many small objects have the collector go through all that is loaded, again and again


def main() -> None:
    run_command(app, speak_mcp)


if __name__ == "__main__":
    main()
