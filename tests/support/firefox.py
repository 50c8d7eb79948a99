"""Real Firefox, through its Marionette port: Playwright can neither drive a stock build nor print from one."""

import base64
import json
import os
import shutil
import socket
from contextlib import contextmanager

import pytest
from helpers import free_port, shell_server

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
needs_firefox = pytest.mark.skipif(not (FIREFOX or os.environ.get("CI")), reason="Firefox is not installed")
_WAIT_FOR_CHART = """const done = arguments[0];
setInterval(() => document.querySelector("#chart .scatterlayer") && done(), 50);"""


def _receive(stream):
    length = b"".join(iter(lambda: stream.read(1), b":"))
    return json.loads(stream.read(int(length)))


@contextmanager
def firefox_printer(profile):
    """Yields a function from an address to the printed page with its working, as a PDF."""
    port = free_port()
    # With no proxy listening, Firefox's own calls home never leave this machine.
    settings = {"marionette.port": port, "network.proxy.type": 1, "network.proxy.socks": "127.0.0.1"}
    settings |= {"network.proxy.socks_port": free_port(), "network.proxy.failover_direct": False}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in settings.items())
    (profile / "user.js").write_text("\n".join(lines))
    command = f"{FIREFOX} --headless --marionette --no-remote --profile {profile} >/dev/null 2>&1"
    with shell_server(command, port, patience=90), socket.create_connection(("127.0.0.1", port), 120) as connection:
        stream = connection.makefile("rb")
        _receive(stream)

        def ask(name, **parameters):
            message = json.dumps([0, 0, f"WebDriver:{name}", parameters]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            _, _, error, result = _receive(stream)
            assert error is None, error
            return result

        def printed(address):
            ask("Navigate", url=address)
            ask("ExecuteAsyncScript", script=_WAIT_FOR_CHART, args=[])
            ask("ExecuteScript", script='document.getElementById("print-working").checked = true', args=[])
            return base64.b64decode(ask("Print")["value"])

        ask("NewSession")
        yield printed
