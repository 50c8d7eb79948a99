"""A calculation stops when its client hangs up, so that typing cannot jam the server."""

import asyncio
import socket
import time
from itertools import count
from threading import Event, Thread
from urllib.parse import urlencode

import pytest
from helpers import PLAIN, fields_of, needs_posix
from mcp_client import with_client
from sized_trees import Tree

import app
from calculators.hydraulics.interruption import Abandoned, stop_if_abandoned
from calculators.server import command
from calculators.server.wsgi import has_hung_up
from calculators.service import mcp_server

SIZING = urlencode(Tree(0, "sprinklers", 20, ("steel-40",)).fields())


@pytest.mark.parametrize("route", ["/", "/api/v1/head-loss", "/export.csv"])
def test_a_search_stops_at_its_next_step_once_the_client_has_gone(client, route):
    asked = []

    def gone_at_the_fifth_asking():
        asked.append(True)
        return len(asked) >= 5

    response = client.get(f"{route}?{SIZING}", environ_base={"waitress.client_disconnected": gone_at_the_fifth_asking})
    assert (response.status_code, len(asked)) == (499, 5)
    assert "6.159" in client.get(f"/?{PLAIN}").text


def call_over_http(client, query, has_gone=lambda: False):
    params = {"name": "head_loss", "arguments": fields_of(query)}
    return client.post(
        "/mcp",
        json={"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": params},
        headers={"Accept": "application/json, text/event-stream"},
        environ_base={"waitress.client_disconnected": has_gone},
    ).json["result"]


def test_an_mcp_call_stops_at_its_next_step_once_the_client_has_gone(client):
    askings = count(1)
    result = call_over_http(client, SIZING, has_gone=lambda: next(askings) >= 5)
    assert (result["isError"], next(askings)) == (True, 6)
    assert "structuredContent" in call_over_http(client, PLAIN)


def test_an_mcp_call_is_answered_while_another_is_at_work(client):
    at_work, answered, was_released = Event(), Event(), []

    def hold_up_the_solver():
        at_work.set()
        was_released.append(answered.wait(30))
        return True

    slow = Thread(target=call_over_http, args=(client.application.test_client(), SIZING, hold_up_the_solver))
    slow.start()
    assert at_work.wait(30)
    assert "structuredContent" in call_over_http(client, PLAIN)
    answered.set()
    slow.join()
    assert was_released == [True]


def test_an_mcp_call_that_is_cancelled_stops(monkeypatch):
    at_work, stopped = Event(), Event()

    def work_until_stopped(pairs):
        at_work.set()
        try:
            for _ in range(3000):
                stop_if_abandoned()
                time.sleep(0.01)
        except Abandoned:
            stopped.set()
            raise

    async def call_and_cancel(client):
        call = asyncio.create_task(client.call_tool("head_loss", {}))
        assert await asyncio.to_thread(at_work.wait, 30)
        call.cancel()
        return await asyncio.to_thread(stopped.wait, 30)

    monkeypatch.setattr(mcp_server, "answer_for", work_until_stopped)
    assert with_client(mcp_server.build_server(lambda context: mcp_server.Caller("")), call_and_cancel, mode="legacy")


@needs_posix
def test_a_hang_up_is_seen_on_the_socket_that_gunicorn_gives():
    ours, theirs = socket.socketpair()
    with ours:
        assert not has_hung_up({"gunicorn.socket": ours})
        theirs.sendall(b"GET")
        assert not has_hung_up({"gunicorn.socket": ours})
        assert ours.recv(3) == b"GET"
        theirs.close()
        assert has_hung_up({"gunicorn.socket": ours})


def test_the_start_command_sees_a_hang_up(monkeypatch):
    started, at_work, stopped, servers = Event(), Event(), Event(), []

    def wait_for_hang_up(environ, start_response):
        at_work.set()
        while not has_hung_up(environ) and not stopped.wait(0.01):
            pass
        stopped.set()
        return app.Response(status=499)(environ, start_response)

    def create_and_keep(*arguments, create=command.create_server, **options):
        servers.append(create(*arguments, **options))
        started.set()
        return servers[0]

    monkeypatch.setattr(command, "create_server", create_and_keep)
    Thread(target=command.serve, args=(wait_for_hang_up, "127.0.0.1", 0), daemon=True).start()
    assert started.wait(30)
    with socket.create_connection(("127.0.0.1", int(servers[0].effective_port))) as connection:
        connection.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert at_work.wait(30)
        assert not stopped.is_set()
    assert stopped.wait(30)
    servers[0].trigger.pull_trigger(servers[0].close)
