"""The JSON API, its description, its limits and the headers on every reply."""

import gzip
import re

import brotli
import pytest
from helpers import PLAIN, fields_of, long_run, reply
from jsonschema import Draft202012Validator
from openapi_spec_validator import OpenAPIV31SpecValidator
from pytest import approx

from calculators.inputs.fields import FIELDS

API = "/api/v1/head-loss"


def faults(response):
    assert response.status_code == 400
    return {error["field"]: error["message"] for error in response.json["errors"]}


def test_the_documented_shape(client):
    body = client.get(f"{API}?{PLAIN}").json
    assert (body["url"], body["equation"]) == ("/?flow=50&diameter=2&c=130", "hazen-williams")
    assert body["results"]["loss_per_100"] == {"value": approx(6.158815379502849, rel=1e-14), "unit": "ft/100 ft"}
    assert body["results"]["flow"] == {"value": 50, "unit": "gpm"}


def test_get_post_and_python_agree(client):
    posted = client.post(API, json={"flow": 50, "diameter": "2", "c": 130, "length": None}).json
    assert posted == client.get(f"{API}?{PLAIN}").json == reply(PLAIN)


def test_post_takes_a_list_of_segments(client):
    segments = [{"diameter": 2, "c": 130}, {"length": 500}]
    found = client.post(API, json={"flow": 50, "segments": segments}).json
    assert found == reply(f"{PLAIN}&s2.length=500") == reply(flow=50, segments=segments)
    assert list(faults(client.post(API, json={"flow": 50, "c": 99, "segments": segments}))) == ["c"]
    assert list(faults(client.post(API, json={"flow": 50, "segments": [[1]]}))) == ["segments"]
    assert list(faults(client.post(API, json={"flow": 50, "segments": segments[0]}))) == ["segments"]


def test_all_errors_come_at_once(client):
    found = faults(client.get(f"{API}?flow=-1&diameter=x&lenght=5&s2.k=1"))
    assert set(found) == {"flow", "diameter", "c", "lenght", "s2.length"}
    assert "Did you mean “length”" in found["lenght"]
    assert set(faults(client.get(API))) == {"flow", "diameter", "c"}


@pytest.mark.parametrize(
    "query",
    [
        PLAIN.replace("&", "&amp;"),
        PLAIN.replace("&", "&amp;amp;"),
        PLAIN.replace("&", "&amp%3B"),
        f"{PLAIN}&flow=50&flow=&&",
    ],
)
def test_mangled_links_are_read_rightly(client, query):
    assert client.get(f"{API}?{query}").json == reply(PLAIN)


def test_a_repeated_field_is_explained(client):
    assert "“50” and “60”" in faults(client.get(f"{API}?{PLAIN}&flow=60"))["flow"]
    assert "given twice" in faults(client.post(API, data='{"flow": 1, "flow": 2, "diameter": 2, "c": 99}'))["flow"]
    assert "given twice" in faults(client.post(f"{API}?flow=60", json=fields_of(PLAIN)))["flow"]


@pytest.mark.parametrize("body", ["", "{", "[]", "5", "[" * 30000, '{"a":' * 9000, b"\xff\xfe\xfd"], ids=range(7))
def test_a_bad_body(client, body):
    assert list(faults(client.post(API, data=body))) == ["body"]


@pytest.mark.parametrize("value", ["NaN", "Infinity", "1e999", "9" * 5000, "true", "{}", '"\\ud800"'], ids=range(7))
def test_a_bad_json_value(client, value):
    assert list(faults(client.post(API, data=f'{{"flow": {value}, "diameter": 2, "c": 130}}'))) == ["flow"]


def test_a_flood_of_unknown_names_gets_a_short_reply(client):
    assert len(faults(client.get(f"{API}?{PLAIN}&" + "&".join(f"x{n}=1" for n in range(5000))))) == 21


def test_a_run_whose_link_could_not_be_opened_is_refused(client):
    fields = {name: "é" * 200 if name.endswith("label") else value for name, value in long_run(50).items()}
    with pytest.raises(ValueError, match="64 KiB link"):
        reply(**fields)


def test_raw_bytes_in_the_address(client):
    response = client.get(API, environ_overrides={"QUERY_STRING": "flow=1\xbd&diameter=2&c=130"})
    assert list(faults(response)) == ["flow"]


@pytest.mark.parametrize("prefix", ["", "/api/v1"])
def test_http_errors_are_friendly(client, prefix):
    target = API if prefix else "/"
    replies = {
        404: client.get(f"{prefix}/nothing"),
        405: client.delete(target),
        413: client.post(target, data={"title": "x" * 66000}),
        414: client.get(f"{target}?title={'x' * 66000}"),
    }
    for status, response in replies.items():
        assert response.status_code == status
        assert response.json["errors"][0]["message"] if prefix else "Open the calculator" in response.text
    assert "POST" in replies[405].headers["Allow"]


@pytest.mark.parametrize("path", ["/", "/healthz", API, "/nothing", f"/export.csv?{PLAIN}"])
def test_headers(client, path):
    headers = client.get(path).headers
    assert "script-src 'self';" in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert "Set-Cookie" not in headers


@pytest.mark.parametrize(("encoding", "unpack"), [("br", brotli.decompress), ("gzip", gzip.decompress)])
def test_plotly_is_compressed_and_kept_for_good(client, encoding, unpack):
    address = re.search(r'data-plotly="(.*?)"', client.get("/").text)[1]
    response = client.get(address, headers={"Accept-Encoding": encoding})
    assert len(response.data) < 1_600_000
    assert unpack(response.data) == client.get(address).data
    assert "immutable" in response.headers["Cache-Control"]
    assert client.get("/static/old/plotly.min.js").headers["Cache-Control"] == "no-cache"


def test_openapi_document_is_valid_and_complete(client):
    document = client.get("/api/v1/openapi.json").json
    OpenAPIV31SpecValidator(document).validate()
    assert list(document["components"]["schemas"]["Fields"]["properties"]) == [*FIELDS, "segments", "z"]


@pytest.mark.parametrize(
    ("schema", "path"),
    [
        ("Report", f"{API}?{PLAIN}"),
        ("Report", f"{API}?flow=90&pipe=pex&solve=diameter&loss=900&equation=darcy-weisbach&pump=50:90&fittings=exit"),
        ("Report", f"{API}?diameter=2&c=130&outlet=K5.6&outlets=3&end_pressure=7&efficiency=70"),
        ("Errors", API),
        ("Errors", "/api/nothing"),
        ("Catalogue", "/api/v1/pipes"),
    ],
)
def test_replies_match_the_document(client, schema, path):
    schemas = client.get("/api/v1/openapi.json").json["components"]["schemas"]
    body = client.get(path).json
    Draft202012Validator(schemas[schema]).validate(body)
    assert set(body) <= set(schemas[schema]["properties"])


def test_requests_match_the_document(client):
    validator = Draft202012Validator(client.get("/api/v1/openapi.json").json["components"]["schemas"]["Fields"])
    assert validator.is_valid(long_run(200))
    assert not validator.is_valid(long_run(201))
