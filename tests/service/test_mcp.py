import json
import subprocess
import sys

import pytest
from helpers import PLAIN, ROOT, Html, fields_of, long_run, packed, reply
from hypothesis import given, settings
from mcp import StdioServerParameters
from mcp_client import call, with_client
from mcp_types.version import LATEST_HANDSHAKE_VERSION, LATEST_PROTOCOL_VERSION
from pytest import approx
from strategies import requests

from app import create_app
from calculators.server.address import PublicUrl

STDIO = StdioServerParameters(command=sys.executable, args=[str(ROOT / "app.py"), "mcp"])
ACCEPT = {"Accept": "application/json, text/event-stream"}


def post(client, arguments, path="/mcp", **headers):
    message = {
        "jsonrpc": "2.0",
        "id": 1,
        "method": "tools/call",
        "params": {"name": "head_loss", "arguments": arguments},
    }
    return client.post(path, json=message, headers=ACCEPT | headers)


@pytest.mark.parametrize(("mode", "version"), [("auto", LATEST_PROTOCOL_VERSION), ("legacy", LATEST_HANDSHAKE_VERSION)])
@pytest.mark.parametrize("transport", ["http", "stdio"])
def test_both_transports_and_protocol_versions(server, transport, mode, version):
    async def session(client):
        tools = (await client.list_tools()).tools
        return (
            client.protocol_version,
            tools,
            await client.call_tool("head_loss", {"flow": 50, "diameter": "2 in", "c": 130}),
        )

    spoken, tools, result = with_client(f"{server}/mcp" if transport == "http" else STDIO, session, mode=mode)
    assert spoken == version
    assert [(tool.name, tool.annotations.read_only_hint) for tool in tools] == [
        ("head_loss", True),
        ("list_pipes", True),
    ]
    assert result.structured_content["results"]["loss_per_100"]["value"] == approx(6.1588, abs=5e-5)
    assert json.loads(result.content[0].text) == result.structured_content
    root = server if transport == "http" else "http://127.0.0.1:8000"
    assert result.structured_content["url"] == f"{root}/?flow=50&diameter=2+in&c=130"


def test_page_api_mcp_and_python_agree(server, client):
    fields = long_run(3)
    expected = reply(**fields)
    assert client.post("/api/v1/head-loss", json=fields).json == expected
    assert call(f"{server}/mcp", "head_loss", fields).structured_content == expected | {"url": server + expected["url"]}
    assert (
        f"Outlet pressure {expected['results']['outlet_pressure']['value']:.4g} psi"
        in Html(client.get(expected["url"]).text).text
    )


def test_segments_as_a_list(server):
    run = [
        {"length": 300, "diameter": 4, "c": 120, "k": 2, "draw": 100},
        {"length": 200, "diameter": 3, "c": 150, "k": 1.5},
    ]
    result = call(f"{server}/mcp", "head_loss", {"equation": "epanet", "flow": 250, "segments": run})
    assert result.structured_content["results"]["total_loss"]["value"] == approx(26.54, abs=0.01)


def test_a_packed_link_and_a_trade_name(server):
    found = call(f"{server}/mcp", "head_loss", {"z": packed("flow=50&size=2"), "pipe": "PVC Sch 40"}).structured_content
    assert found["url"] == f"{server}/?flow=50&pipe=pvc-40&size=2"


def test_list_pipes(server, client):
    assert call(f"{server}/mcp", "list_pipes", {}).structured_content == client.get("/api/v1/pipes").json
    assert [
        family["pipe"] for family in call(f"{server}/mcp", "list_pipes", {"pipe": "pex"}).structured_content["pipes"]
    ] == ["pex"]


@pytest.mark.parametrize(
    ("tool", "arguments", "field"),
    [
        ("head_loss", {"flow": -1, "diameter": 2, "c": 130}, "flow"),
        ("head_loss", fields_of(PLAIN) | {"lenght": 5}, "lenght"),
        ("head_loss", {"flow": 5, "segments": "two"}, "segments"),
        ("head_loss", {"flow": 5, "segments": [{"length": 1}] * 201}, "segments"),
        ("head_loss", {"flow": 5, "segments": [{"flow": 6}]}, "flow"),
        ("head_loss", fields_of(PLAIN) | {"segments": [{"length": 5}]}, "diameter"),
        ("head_loss", {"flow": 5, "segments": [{"diameter": 2, "c": 99}, {"k": 1}]}, "s2.length"),
        ("list_pipes", {"pipe": "lead"}, "pipe"),
    ],
)
def test_bad_input_is_a_tool_error_that_names_the_field(server, tool, arguments, field):
    result = call(f"{server}/mcp", tool, arguments)
    assert result.is_error
    assert f"[{field}]" in result.content[0].text


@settings(max_examples=60)
@given(requests())
def test_any_fields_give_the_apis_verdict(client, fields):
    result, api = post(client, fields).json["result"], client.post("/api/v1/head-loss", json=fields).json
    assert result.get("structuredContent", {}).get("results") == api.get("results")


@pytest.mark.parametrize("version", [LATEST_PROTOCOL_VERSION, LATEST_HANDSHAKE_VERSION])
@pytest.mark.parametrize(
    ("body", "status"), [("{", 400), ("[" * 30000, 400), (b"\xff", 400), (" " * 66000, 413)], ids=range(4)
)
def test_bad_bodies(client, body, status, version):
    headers = ACCEPT | {"MCP-Protocol-Version": version}
    assert client.post("/mcp", data=body, content_type="application/json", headers=headers).status_code == status


def test_no_event_stream_is_opened(client):
    assert client.get("/mcp", headers=ACCEPT).status_code == 405


def test_host_and_origin_protection(client):
    fields = fields_of(PLAIN)
    assert post(client, fields, Host="tools.example.com").status_code == 421
    assert post(client, fields, Origin="https://elsewhere.example").status_code == 403
    assert "takes MCP calls only on localhost" in client.get("/", headers={"Host": "tools.example.com"}).text

    deployed = create_app(PublicUrl("https", "tools.example.com", "", "/pipes")).test_client()
    for path in ("/mcp", "/pipes/mcp"):
        result = post(deployed, fields, path, Host="tools.example.com", Origin="https://tools.example.com").json[
            "result"
        ]
        assert result["structuredContent"]["url"] == f"https://tools.example.com/pipes/?{PLAIN}"
    assert post(deployed, fields, Host="elsewhere.example").status_code == 421


def test_heavy_imports_wait_for_first_use():
    script = (
        "import sys, app; app.app.test_client().get('/?flow=9&pipe=pex&equation=darcy-weisbach&solve=diameter&loss=9');"
        "app.app.test_client().get('/?pipe=hose&size=5/8&pressure=40&outlet=K1&outlets=20');"
        "print(sorted({'mcp', 'scipy', 'plotly', 'openpyxl', 'charset_normalizer'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"


def test_a_system_is_given_as_a_list_with_numbers_for_names(client):
    twin = {"from": 2, "to": 3, "length": 2000}
    first = {"from": 1, "to": 2, "length": 3000, "diameter": 12, "c": 120}
    segments = [first, twin, twin | {"length": 2500, "diameter": 8}]
    body = post(client, {"equation": "epanet", "flow": 2000, "segments": segments}).json["result"]["structuredContent"]
    assert (body["governing_point"], body["path"], body["segments"][2]["from"]) == ("3", [1, 2], "2")
    assert body["results"]["total_loss"]["value"] == pytest.approx(44.80, abs=0.005)


def test_a_closed_circuit_is_given_as_a_list_of_segments(server):
    segments = [
        {"pipe": "copper-l", "size": "1", "length": 150, "rise": 20},
        {"size": "1/2", "length": 150, "to": "Inlet"},
    ]
    arguments = {"circuit": "closed", "flow": 2, "equation": "darcy-weisbach", "temperature": 130, "pressure": 15}
    found = call(f"{server}/mcp", "head_loss", arguments | {"segments": segments}).structured_content["results"]
    assert found["total_dynamic_head"]["value"] == approx(10.35, rel=2e-3)


def test_the_description_fits_a_client_that_cuts_it_and_leads_with_the_checks(server):
    description = with_client(f"{server}/mcp", lambda client: client.list_tools()).tools[0].description
    assert len(description.encode()) <= 2048
    assert "pass on the reply's checks and warnings" in description[:150]


def test_a_reply_can_be_pinned_beside_the_next(server):
    first = call(f"{server}/mcp", "head_loss", fields_of(PLAIN)).structured_content
    second = call(f"{server}/mcp", "head_loss", fields_of(PLAIN) | {"diameter": 3, "pin1": first["url"]})
    (pin,) = second.structured_content["pins"]
    assert (pin["url"], pin["results"]["total_loss"]["value"]) == (first["url"], approx(6.1588, abs=1e-4))
