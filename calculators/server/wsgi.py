"""Wrappers that apply to every request, whatever its route."""

import socket
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

# Plotly styles its chart inline, and makes the PNG from a blob.
CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
SECURITY_HEADERS = [
    ("Content-Security-Policy", CONTENT_POLICY),
    ("X-Content-Type-Options", "nosniff"),
    ("X-Frame-Options", "DENY"),
    ("Referrer-Policy", "no-referrer"),
    ("Permissions-Policy", "camera=(), microphone=(), geolocation=()"),
]


def with_security_headers(inner: WSGIApplication) -> WSGIApplication:
    def outer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return inner(
            environ, lambda status, headers, *error: start_response(status, headers + SECURITY_HEADERS, *error)
        )

    return outer


def under_prefix(inner: WSGIApplication, prefix: str) -> WSGIApplication:
    """Serves the app under `prefix`, whether or not the proxy strips it from the path."""

    def outer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path == prefix or path.startswith(prefix + "/"):
            path = path.removeprefix(prefix)
        return inner(environ | {"SCRIPT_NAME": prefix, "PATH_INFO": path or "/"}, start_response)

    return outer


def has_hung_up(environ: WSGIEnvironment) -> bool:
    """Whether the client has closed its connection. Under a server that cannot tell, it never has."""
    if client_disconnected := environ.get("waitress.client_disconnected"):
        return bool(client_disconnected())
    connection = environ.get("gunicorn.socket")
    if type(connection) is not socket.socket:  # an encrypted socket cannot be peeked into
        return False
    try:
        return connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b""
    except BlockingIOError:
        return False
    except OSError:
        return True
