"""The `headloss` command."""

import argparse
import errno
import logging
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from wsgiref.types import WSGIApplication

from waitress.server import create_server

from ..version import __version__
from .address import DEFAULT_HOST, DEFAULT_PORT, PublicUrl, public_url


def public_url_or_exit() -> PublicUrl | None:
    try:
        return public_url()
    except ValueError as bad_setting:
        sys.exit(str(bad_setting))


def serve(app: WSGIApplication, host: str, port: int) -> None:
    """Runs the app until it is stopped, and prints its address. It exits with a message if it cannot listen."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        # Bound here because waitress, on Windows, would share a port that is in use.
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as cause:
        if getattr(cause, "errno", None) == errno.EADDRINUSE:
            sys.exit(f"Port {port} is already in use. Stop what is using it, or choose another with --port.")
        sys.exit(f"Cannot listen on {host}, port {port}: {cause}")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # Waitress buffers a body before the app can refuse it, so it gets a cap of its own.
    # Only by reading ahead does it see that a client has hung up, so that the client's calculation can stop.
    server = create_server(app, sockets=[listener], max_request_body_size=16 * 1024 * 1024, channel_request_lookahead=1)
    shown = {"0.0.0.0": DEFAULT_HOST, "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    print(f"Headloss is at http://{shown}:{listener.getsockname()[1]}/  (Ctrl+C stops it)", flush=True)
    server.run()


def run_command(app: WSGIApplication, speak_mcp: Callable[[PublicUrl | None], None]) -> None:
    parser = argparse.ArgumentParser(prog="headloss", description="A calculator for friction loss in water pipes.")
    parser.add_argument("command", nargs="?", choices=["mcp"], help="speak MCP on standard input and output instead")
    parser.add_argument("--host", default=DEFAULT_HOST, help="address to listen on (default %(default)s)")
    parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="port to listen on (default %(default)s)")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    arguments = parser.parse_args()
    with suppress(KeyboardInterrupt):
        if arguments.command == "mcp":
            speak_mcp(public_url())
        else:
            serve(app, arguments.host, arguments.port)
